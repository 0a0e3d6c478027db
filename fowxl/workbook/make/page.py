"""A worksheet with the house style. Rows and columns count from 1, as they do when read."""

import io
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import xlsxwriter

from fowxl.core.kinds import MONEY, Choice, Kind, Listing, Quantity, RowName
from fowxl.core.terms import ErrorValue, Formula, Term
from fowxl.model.tabs import FIRST_SHEET
from fowxl.workbook.cells import Area, column_letters, quoted
from fowxl.workbook.make import styles
from fowxl.workbook.make.styles import Style
from fowxl.workbook.read.blocks import MARKER
from fowxl.workbook.write.atomic_save import PROPERTIES
from fowxl.workbook.xlsx.limits import HIGHEST_ROW_POINTS, storable
from fowxl.workbook.xlsx.package import escaped

CHOICES_SHEET = "Choices"
_A4 = 9
_WIDEST_PORTRAIT, _ROWS_OF_A_LONG_SHEET = 130, 70
_LINE_POINTS, _ROW_POINTS = 12, 17
# Excel's limit for a validation's messages and lists.
_LONGEST_MESSAGE = 255


class Pages:
    def __init__(self, workbook: Any, home: str) -> None:
        self.workbook, self.home = workbook, home
        # The finished file.
        self.content = b""
        self._formats: dict[frozenset[Any], Any] = {}
        self._latest: tuple[Any, Any] = None, None
        self.repeats: list[tuple[Any, int, int]] = []
        self.long_choices: dict[tuple[str, ...], int] = {}

    def add(self, name: str) -> "Page":
        return Page(self, name)

    def choices(self, options: tuple[str, ...]) -> list[str] | str:
        """What is too long for a validation to hold goes on a hidden sheet."""
        if len(",".join(options)) <= _LONGEST_MESSAGE:
            return list(options)
        column = self.long_choices.setdefault(options, len(self.long_choices) + 1)
        return f"={Area(CHOICES_SHEET, 1, column, len(options), column).reference}"

    def add_choices(self) -> None:
        page = self.add(CHOICES_SHEET)
        for options, column in self.long_choices.items():
            for row, option in enumerate(options, start=1):
                page.put(row, column, option)
        page.sheet.hide()

    def format(self, *layers: Style) -> Any:
        # A table's cells come one after another in the same layers.
        if layers != self._latest[0]:
            style = {key: value for layer in layers for key, value in layer.items()}
            if (identity := frozenset(style.items())) not in self._formats:
                self._formats[identity] = self.workbook.add_format(style)
            self._latest = layers, self._formats[identity]
        return self._latest[1]


@contextmanager
def new_workbook(title: str, home: str = FIRST_SHEET) -> Iterator[Pages]:
    buffer = io.BytesIO()
    options = {"in_memory": True, "default_format_properties": {"font_size": 10}}
    workbook = xlsxwriter.Workbook(buffer, options)
    workbook.set_properties({"title": title, **PROPERTIES})
    workbook.set_size(24_000, 14_000)
    pages = Pages(workbook, home)
    yield pages
    if pages.long_choices:
        pages.add_choices()
    for sheet, first_row, last_row in pages.repeats:
        if sheet.dim_rowmax > _ROWS_OF_A_LONG_SHEET:
            sheet.repeat_rows(first_row - 1, last_row - 1)
    workbook.close()
    pages.content = buffer.getvalue()


class Page:
    def __init__(self, pages: Pages, name: str) -> None:
        self.pages, self.name = pages, name
        self.sheet = pages.workbook.add_worksheet(name)
        self.sheet.hide_gridlines(2)
        self.sheet.set_landscape()
        self.sheet.set_paper(_A4)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.6)
        self.sheet.set_footer("&L&8&F&C&8&A&R&8Page &P of &N")

    def widths(self, widths: Sequence[float]) -> None:
        for index, width in enumerate(widths):
            self.sheet.set_column(index, index, width)
        if sum(widths) < _WIDEST_PORTRAIT:
            self.sheet.set_portrait()

    def height(self, row: int, points: float) -> None:
        self.sheet.set_row(row - 1, min(points, HIGHEST_ROW_POINTS))

    def fit_height(
        self, row: int, *texts_and_widths: tuple[str, float], line_points: int = _LINE_POINTS
    ) -> None:
        """For wrapped text in the small font, of which a column holds a little over its width."""
        counts = (math.ceil(len(text) / (width * 1.1)) for text, width in texts_and_widths)
        lines = max(counts, default=1)
        self.height(row, max(_ROW_POINTS, lines * line_points + 3))

    def paragraph(self, row: int, last_column: int, text: str, width: float) -> None:
        look = {**styles.NOTE, "text_wrap": True}
        self.sheet.merge_range(row - 1, 0, row - 1, last_column - 1, "", self.pages.format(look))
        self.put(row, 1, text, look)
        self.fit_height(row, (text, width), line_points=13)

    def put(self, row: int, column: int, content: Term, *layers: Style, stored: Any = "") -> None:
        """Text is always written as text. `stored` is a formula's value, if that is known."""
        at, style = (row - 1, column - 1), self.pages.format(*layers)
        if isinstance(content, Formula):
            self.sheet.write_formula(*at, f"={content.text}", style, _as_result(stored))
        elif content is None or content == "":
            self.sheet.write_blank(*at, None, style)
        elif isinstance(content, str):
            self.sheet.write_string(*at, storable(content), style)
        else:
            self.sheet.write_number(*at, content, style)

    def formula(self, row: int, column: int, text: str, stored: Any, *layers: Style) -> None:
        self.put(row, column, Formula(text), *layers, stored=stored)

    def band(self, row: int, columns: range, text: Term, style: Style) -> None:
        for column in columns:
            self.put(row, column, text if column == columns[0] else None, style)

    def link(self, row: int, column: int, sheet: str, text: str, *layers: Style) -> None:
        style = self.pages.format(*layers, styles.LINK)
        self.sheet.write_url(row - 1, column - 1, f"internal:{quoted(sheet)}!A1", style, text)

    def title(self, text: Term, note: Term, link_column: int) -> None:
        self.plain_title(text, note)
        self.height(2, 18)
        if self.name != (home := self.pages.home):
            self.link(1, link_column, home, f"Back to {home}", styles.RIGHT)

    def plain_title(self, text: Term, note: Term) -> None:
        self.height(1, 28)
        self.put(1, 1, text, styles.TITLE)
        self.put(2, 1, note, styles.NOTE)

    def marker(self, row: int, column: int, name: str) -> None:
        self.put(row, column, MARKER + name, styles.MARKER)

    def name_area(self, name: str, top: int, column: int, bottom: int | None = None) -> None:
        area = Area(self.name, top, column, bottom or top, column)
        self.pages.workbook.define_name(name, f"={area.reference}")

    def repeat_if_long(self, first_row: int, last_row: int) -> None:
        """On each printed page. LibreOffice takes 0.15 s longer to open each such sheet."""
        self.pages.repeats.append((self.sheet, first_row, last_row))

    def highlight(self, area: Area, formula: str, style: Style) -> None:
        """`formula` is written for the area's first cell."""
        rule = {"type": "formula", "criteria": f"={formula}", "format": self.pages.format(style)}
        self.sheet.conditional_format(*_zero_based(area), rule)

    def plain_decimals(self, area: Area) -> None:
        """A number format has two conditions only, so these get formats of their own."""
        value = f"N({column_letters(area.left)}{area.top})"
        for condition, shown in (
            (f"ABS({value})>=1E7", styles.MILLIONS),
            (f"OR({value}<=-1,{value}=0)", "#,##0.00"),
            (f"AND(ABS({value})>=0.001,ABS({value})<1)", "0.0000"),
        ):
            self.highlight(area, condition, {"num_format": shown})

    def area(self, top: int, left: int, bottom: int, right: int) -> Area:
        return Area(self.name, top, left, bottom, right)

    def validate(self, area: Area, kind: Kind, prompt: str = "") -> None:
        rule: dict[str, Any] = {"validate": "any"}
        if isinstance(kind, Quantity):
            rule = {
                "validate": "integer" if kind.whole else "decimal",
                "criteria": "between",
                "minimum": kind.least,
                "maximum": kind.most,
                "error_message": f"Enter {kind.expected}.",
            }
        elif isinstance(kind, Choice):
            rule = {"validate": "list", "source": self.pages.choices(kind.options)}
        elif isinstance(kind, RowName):
            rule = {"validate": "list", "source": f"={kind.table}_name"}
        elif isinstance(kind, Listing):
            # It offers one name, and lets a list of several be typed.
            rule = {"validate": "list", "source": f"={kind.table}_name", "show_error": False}
        if prompt:
            rule["input_message"] = prompt[:_LONGEST_MESSAGE]
        if len(rule) > 1:
            self.sheet.data_validation(*_zero_based(area), rule)


def _as_result(value: Any) -> Any:
    """XlsxWriter writes a formula's value as it gets it, whatever XML or Excel forbids."""
    value = storable(value)
    return escaped(str(value)) if isinstance(value, str | ErrorValue) else value


def _zero_based(area: Area) -> tuple[int, int, int, int]:
    return area.top - 1, area.left - 1, area.bottom - 1, area.right - 1


def unit_text(unit: str) -> Term:
    """A unit of money follows the project's currency."""
    if MONEY not in unit:
        return unit
    rest = unit.removeprefix(MONEY)
    return Formula(f'currency&"{rest}"' if rest else "currency")
