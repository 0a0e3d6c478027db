"""The sheets of input tables, stacked one under another."""

from fowxl.project import Project
from fowxl.project.kinds import SHARE, Quantity
from fowxl.project.tables import TABLES, Column, TableSpec
from fowxl.project.terms import Table
from fowxl.results.tables import SIGNIFICANT
from fowxl.workbook.making import styles
from fowxl.workbook.making.page import Page

_NUMBER_WIDTH, _LEAST_TEXT_WIDTH, _LEAST_LAST_WIDTH = 13, 11, 55.0
_EXPECTED_TEXT_LENGTH = 20


def fill(page: Page, project: Project) -> None:
    specs = [spec for spec in TABLES.values() if spec.sheet == page.name]
    widths = _widths(specs, project)
    page.sheet.set_tab_color(styles.INPUT_TAB)
    page.widths(widths)
    page.title(
        page.name, "To add an item, use a spare row or insert one within the table.", len(widths)
    )
    row = 2
    for spec in specs:
        row = _write_table(page, row + 2, spec, project.tables[spec.key], len(widths))
    if len(specs) == 1:
        page.sheet.freeze_panes(7, 0)
        page.sheet.repeat_rows(5, 6)
    else:
        page.sheet.freeze_panes(2, 0)


def _column_numbers(spec: TableSpec, column_count: int) -> dict[str, int]:
    """Sources are long, so those of all tables on a sheet share its last column."""
    return {
        column.key: column_count if column.key == "source" else number
        for number, column in enumerate(spec.columns, start=1)
    }


def _widths(specs: list[TableSpec], project: Project) -> list[float]:
    count = max(sum(column.key != "source" for column in spec.columns) for spec in specs) + 1
    widths = [float(_NUMBER_WIDTH)] * (count - 1) + [_LEAST_LAST_WIDTH]
    for spec in specs:
        for key, number in _column_numbers(spec, count).items():
            texts = [row.cells[key] for row in project.tables[spec.key].rows]
            longest = max((len(text) for text in texts if isinstance(text, str)), default=0)
            if not texts and not isinstance(spec.column(key).kind, Quantity):
                longest = _EXPECTED_TEXT_LENGTH
            widths[number - 1] = max(widths[number - 1], longest * 0.9 + 3, _LEAST_TEXT_WIDTH)
    return widths


def _write_table(page: Page, row: int, spec: TableSpec, table: Table, column_count: int) -> int:
    """Returns the last row."""
    page.put(row, 1, spec.title, styles.SUBTITLE)
    page.marker(row, column_count, spec.key)
    page.put(row + 1, 1, spec.help, styles.NOTE)
    numbers = _column_numbers(spec, column_count)
    page.height(row + 2, 28)
    page.band(row + 2, range(1, max(numbers.values()) + 1), None, styles.HEADING)
    page.band(row + 3, range(1, max(numbers.values()) + 1), None, styles.UNITS)
    top, bottom = row + 4, row + 3 + len(table.rows) + spec.spare_rows
    for column in spec.columns:
        number = numbers[column.key]
        side = styles.RIGHT if isinstance(column.kind, Quantity) else styles.INDENTED
        page.put(row + 2, number, column.label, styles.HEADING, side)
        page.put(row + 3, number, column.unit, styles.UNITS, side)
        values = [each.cells[column.key] for each in table.rows]
        look = _cell_style(column, values)
        for offset, value in enumerate(values + [None] * spec.spare_rows):
            page.put(top + offset, number, value, look, side)
        page.validate(page.area(top, number, bottom, number), column.kind)
        if spec.is_catalogue:
            page.name_area(f"{spec.key}_{column.key}", top, number, bottom)
    return bottom


def _cell_style(column: Column, values: list[object]) -> styles.Style:
    if column.key == "source":
        return styles.QUIET
    numbers = [value for value in values if isinstance(value, float)]
    if column.unit == SHARE:
        return {**styles.INPUT, **styles.number_format(SHARE, 1)}
    for decimals in range(6):
        if numbers and all(round(number, decimals) == number for number in numbers):
            return {**styles.INPUT, **styles.number_format("", decimals)}
    return {**styles.INPUT, **styles.number_format("", SIGNIFICANT)} if numbers else styles.INPUT
