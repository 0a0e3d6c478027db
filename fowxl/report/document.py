"""A report's pages: chapters of text, tables and pictures."""

import io
from collections.abc import Mapping
from datetime import date
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import inch, mm
from reportlab.platypus import CondPageBreak, Image, KeepTogether, SimpleDocTemplate, Spacer, Table

from fowxl.core.chart_style import NAVY, RULE
from fowxl.report import typesetting as type_
from fowxl.report.charts import chart_picture
from fowxl.report.typesetting import paragraph, text_width
from fowxl.studies.study_tables import Exhibit
from fowxl.version import __version__
from fowxl.workbook.make import styles
from fowxl.workbook.write.atomic_save import AUTHOR

_MARGIN, _PADDING = 18 * mm, 3
WIDTH = A4[0] - 2 * _MARGIN - 12
WIDTH_IN = WIDTH / inch
_USUAL, _SMALL, _UNBROKEN_ROWS = 7.5, 6.5, 18


class Document:
    def __init__(self, title: str, subtitle: str) -> None:
        self._title, self._chapters = title, 0
        long_title = type_.TITLE if len(title) < 90 else type_.CHAPTER
        self._story = [
            paragraph(title, long_title),
            paragraph(f"{subtitle} · {date.today():%Y-%m-%d}", type_.NOTE),
        ]

    def chapter(self, title: str) -> None:
        self._chapters += 1
        heading = paragraph(f"{self._chapters}. {title}", type_.CHAPTER)
        self._story += [CondPageBreak(70 * mm), heading]

    def text(self, text: str) -> None:
        self._story.append(paragraph(text, type_.BODY))

    def picture(self, png: bytes) -> None:
        self._story += [Image(io.BytesIO(png), WIDTH, A4[1], kind="proportional"), Spacer(0, 4)]

    def charts(self, exhibit: Exhibit) -> None:
        for chart in exhibit.charts if exhibit.rows else ():
            self.picture(chart_picture(exhibit, chart, WIDTH_IN))

    def table(self, exhibit: Exhibit, fills: Mapping[tuple[int, int], str] | None = None) -> None:
        """`fills` colours cells of the body, by row and column. A wide table goes on below."""
        columns = [at for at, each in enumerate(exhibit.headings) if each.label != "Key"]
        parts = _parts(exhibit, columns) if exhibit.rows else []
        flow = [x for part in parts for x in (_table(exhibit, part, fills or {}), Spacer(0, 3))]
        flow += [paragraph(note, type_.NOTE) for note in exhibit.notes]
        headings = [paragraph(exhibit.title, type_.CAPTION)]
        if len(exhibit.rows) > _UNBROKEN_ROWS:
            caption = paragraph(exhibit.title, type_.LOOSE_CAPTION)
            self._story += [CondPageBreak(60 * mm), caption, *flow]
        elif flow:
            while self._story[-1].getKeepWithNext():
                headings.insert(0, self._story.pop())
            self._story.append(KeepTogether(headings + flow))

    def exhibit(self, exhibit: Exhibit) -> None:
        self.charts(exhibit)
        if not exhibit.is_for_charts:
            self.table(exhibit.for_reading())

    def pdf(self) -> bytes:
        content = io.BytesIO()
        margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), _MARGIN)
        document = SimpleDocTemplate(
            content, pagesize=A4, title=self._title, author="", creator=AUTHOR, **margins
        )
        document.build(self._story, self._footer, self._footer)
        return content.getvalue()

    def _footer(self, canvas: Any, document: Any) -> None:
        name = self._title if len(self._title) < 55 else f"{self._title[:54]}…"
        footer = paragraph(f"{name} · fowxl {__version__} · page {document.page}", type_.NOTE)
        footer.wrap(WIDTH, _MARGIN)
        footer.drawOn(canvas, _MARGIN + 6, _MARGIN / 2)


def _parts(exhibit: Exhibit, columns: list[int]) -> list[list[int]]:
    """As many columns as fit without breaking a word or number. Each part repeats the first."""
    labels, texts = [each.label for each in exhibit.headings], exhibit.texts()
    least = {at: _least_width(labels[at], [row[at] for row in texts], _SMALL) for at in columns}
    parts = [columns[:1]]
    for at in columns[1:]:
        if sum(least[each] for each in (*parts[-1], at)) > WIDTH:
            parts.append(columns[:1])
        parts[-1].append(at)
    return parts


def _least_width(label: str, texts: list[str], size: float) -> float:
    words = [text_width(word, size, type_.BOLD) for word in label.split()]
    words += [text_width(word, size) for text in texts for word in text.split()]
    return float(min(max(words, default=0), WIDTH / 5) + 2 * _PADDING + 1)


def _table(exhibit: Exhibit, columns: list[int], fills: Mapping[tuple[int, int], str]) -> Any:
    size = _USUAL if len(columns) < 7 else _SMALL
    headings = [exhibit.headings[at] for at in columns]
    body = [[row[at] for at in columns] for row in exhibit.texts()]
    units = [each.unit.replace("%", "") for each in headings]
    numeric = [each.decimals is not None for each in headings]
    labels = [each.label for each in headings]

    def cells(texts: list[str], colour: str, font: str = type_.REGULAR) -> list[Any]:
        looks = (type_.cell_style(size, colour, font, is_number=each) for each in numeric)
        return list(map(paragraph, texts, looks))

    rows = [cells(labels, "white", type_.BOLD), *[cells(units, NAVY)] * any(units)]
    rows += [cells(texts, "black") for texts in body]
    top = 1 + any(units)
    verdicts = {
        (r, c): verdict["bg_color"]
        for r, row in enumerate(body)
        for c, text in enumerate(row)
        if (verdict := styles.verdict_look(labels[c], text))
    }
    filled = {**verdicts, **fills}
    look = [
        ("BACKGROUND", (0, 0), (-1, top - 1), styles.PALE_BLUE),
        ("BACKGROUND", (0, 0), (-1, 0), NAVY),
        ("LINEBELOW", (0, top), (-1, -1), 0.4, RULE),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *((f"{side}PADDING", (0, 0), (-1, -1), _PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 2) for side in ("TOP", "BOTTOM")),
        *(("BACKGROUND", (c, top + r), (c, top + r), fill) for (r, c), fill in filled.items()),
    ]
    widths = _widths(labels, [units, *body], size)
    return Table(rows, widths, style=look, repeatRows=top, splitInRow=1)


def _widths(labels: list[str], body: list[list[str]], size: float) -> list[float]:
    """No word is broken if that can be helped; what room is left goes to the long texts."""
    least, wanted = [], []
    for label, *texts in zip(labels, *body, strict=True):
        least.append(_least_width(label, texts, size))
        longest = max(
            text_width(label, size, type_.BOLD) / 2, *(text_width(x, size) for x in texts)
        )
        wanted.append(max(min(longest + 2 * _PADDING + 1, WIDTH), least[-1]))
    if sum(wanted) <= WIDTH:
        return [each + (WIDTH - sum(wanted)) / len(wanted) for each in wanted]
    if sum(least) >= WIDTH:
        return [each * WIDTH / sum(least) for each in least]
    low, high = 0.0, WIDTH
    for _ in range(20):
        cap = (low + high) / 2
        widths = [max(a, min(b, cap)) for a, b in zip(least, wanted, strict=True)]
        low, high = (cap, high) if sum(widths) < WIDTH else (low, cap)
    return widths
