"""A workbook of exhibits, with native charts."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby

from fowxl.core.chart_style import NAVY
from fowxl.core.results import Heading
from fowxl.studies.study_tables import Exhibit
from fowxl.workbook.cells import LONGEST_SHEET_NAME
from fowxl.workbook.make import declared_charts, styles
from fowxl.workbook.make.page import Page, Pages, new_workbook
from fowxl.workbook.xlsx.limits import cut

_NUMBER_WIDTH, _WIDEST_TEXT, _LEAST_SHEET_WIDTH = 14, 60, 95
_ROWS_ON_A_PAGE = 50
_NOT_IN_A_SHEET_NAME = re.compile(r"[\[\]:*?/\\'\x00-\x1f\ufffe\uffff]")


def exhibit_workbook(
    title: str,
    exhibits: Sequence[Exhibit],
    after_first: Callable[[Pages], None] = lambda pages: None,
) -> bytes:
    """Neighbours with the same sheet share it. `after_first` may add a second sheet."""
    groups = [(name, list(each)) for name, each in groupby(exhibits, lambda e: e.sheet or e.title)]
    names = _sheet_names([name for name, _ in groups])
    with new_workbook(title, names[0]) as pages:
        for name, (_, group) in zip(names, groups, strict=True):
            _fill(pages.add(name), title, group)
            if name == names[0]:
                after_first(pages)
    return pages.content


def _sheet_names(wanted: list[str]) -> list[str]:
    names: list[str] = []
    for text in wanted:
        name = cut(_NOT_IN_A_SHEET_NAME.sub(" ", text), LONGEST_SHEET_NAME).strip()
        if not name or name.casefold() in (*map(str.casefold, names), "history"):
            name = f"{cut(name, LONGEST_SHEET_NAME - 4)} {len(names) + 1}"
        names.append(name)
    return names


def _widths(exhibits: list[Exhibit]) -> list[float]:
    widths = [float(_NUMBER_WIDTH)] * max(len(each.headings) for each in exhibits)
    for exhibit in exhibits:
        for index, heading in enumerate(exhibit.headings):
            texts = [row[index] for row in exhibit.rows if isinstance(row[index], str)]
            # A heading wraps, but not within a word.
            label = max([min(len(heading.label), 13), *map(len, heading.label.split())]) - 1
            longest = max([*map(len, texts), label, len(heading.unit)])
            widths[index] = max(widths[index], min(longest + 3, _WIDEST_TEXT))
    return [*widths, max(_LEAST_SHEET_WIDTH - sum(widths), 1)]


def _fill(page: Page, title: str, exhibits: list[Exhibit]) -> None:
    widths = _widths(exhibits)
    page.widths(widths)
    page.sheet.set_tab_color(NAVY)
    page.plain_title(page.name, title)
    row, breaks = 2, [0]
    if is_gallery := all(each.is_for_charts for each in exhibits):
        row += 1 + declared_charts.ROWS * len(exhibits)
        page.sheet.print_area(0, 0, row - 1, len(widths) - 1)
    for number, exhibit in enumerate(exhibits):
        charts_row = 4 + number * declared_charts.ROWS if is_gallery else None
        bottom = _write(page, row + 2, exhibit, widths, charts_row)
        if bottom - breaks[-1] > _ROWS_ON_A_PAGE and row > 2:
            breaks.append(row + 1)
        row = bottom
    if any(each.charts for each in exhibits):
        page.sheet.set_portrait()
    page.sheet.set_h_pagebreaks(breaks[1:])
    page.sheet.freeze_panes(2, 0)


def _write(
    page: Page, row: int, exhibit: Exhibit, widths: list[float], charts_row: int | None
) -> int:
    """The charts stand above the table, unless they have a row. Returns the last row."""
    page.put(row, 1, exhibit.title, styles.SUBTITLE)
    for note in exhibit.notes:
        row += 1
        page.paragraph(row, len(widths), note, sum(widths))
    if not exhibit.rows:
        return row
    row += 1
    if charts_row is None:
        charts_row, row = row, row + declared_charts.ROWS * len(exhibit.charts)
    labels = ((x.label, width * 0.8) for x, width in zip(exhibit.headings, widths, strict=False))
    page.fit_height(row, *labels, line_points=14)
    has_units = any(each.unit for each in exhibit.headings)
    top = row + 1 + has_units
    for column, heading in enumerate(exhibit.headings, start=1):
        page.put(row, column, heading.label, styles.HEADING, styles.side(heading))
        if has_units:
            page.put(row + 1, column, heading.unit, styles.UNITS, styles.side(heading))
    for at, values in enumerate(exhibit.rows, start=top):
        for column, (value, heading) in enumerate(zip(values, exhibit.headings, strict=True), 1):
            page.put(at, column, value, styles.LABEL, _look(value, heading))
        texts = ((v, w * 0.88) for v, w in zip(values, widths, strict=False) if isinstance(v, str))
        page.fit_height(at, *texts, line_points=13)
    charted = exhibit.rows[: exhibit.charted_rows]
    body = page.area(top, 1, top + len(charted) - 1, len(exhibit.headings))
    for number, chart in enumerate(exhibit.charts if charted else ()):
        at = charts_row + number * declared_charts.ROWS
        declared_charts.insert(page, at, 0, chart, exhibit.headings, body, charted, row)
    return top + len(exhibit.rows) - 1


def _look(value: object, heading: Heading) -> styles.Style:
    if isinstance(value, str) or heading.decimals is None:
        verdict = styles.verdict_look(heading.label, value)
        return {**styles.side(heading), "text_wrap": True, **verdict}
    return styles.fitted(heading, value)
