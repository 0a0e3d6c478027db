"""The sheets with a row for each input, constant, pasted value or step."""

import math
from collections.abc import Iterator

import numpy as np

from fowxl.core.kinds import MONEY, SHARE, Quantity
from fowxl.core.kinds import MONTHS as MONTH_NAMES
from fowxl.core.terms import Formula
from fowxl.core.units import is_money
from fowxl.model.finance.questions import FIRST_YEAR, LAST_YEAR
from fowxl.model.lca.tables import ImpactCategory, ImpactFactor
from fowxl.model.project.cell_keys import question_of
from fowxl.model.questionnaire import TABLES, ProjectInputs
from fowxl.workbook.cells import Cell, column_letters
from fowxl.workbook.export.expression_graph import Node
from fowxl.workbook.export.formulas import COLUMN, VALUE_COLUMN
from fowxl.workbook.export.row_model import (
    CONSTANTS,
    FIRST_ROW,
    INPUTS,
    MONTHS,
    PASTED,
    YEARS,
    Model,
)
from fowxl.workbook.make import styles
from fowxl.workbook.make.page import Page

_CHECKING = ("Changed", "Stale", "Invalid")
_INPUT_HEADINGS = ("Status", "As exported", "Least", "Most", *_CHECKING, "Note", "Key")
CHANGED, STALE, INVALID = (column_letters(VALUE_COLUMN + offset) for offset in (5, 6, 7))
_NOTES = {
    INPUTS: "Type over a yellow cell. A grey one has to stay, since pasted values rest on it.",
    CONSTANTS: "The figures in the equations. They are not meant to be changed.",
    PASTED: "What fowxl worked out from wakes, grid and weather. It does not follow the inputs.",
    MONTHS: "Each row has one formula, across the months.",
    YEARS: "Each row has one formula, across the years. Year 0 is the last of construction.",
}
_NO_UNIT = "–"
_LABEL_WIDTH, _SOURCE_WIDTH = 60, 48
_FIXED = {**styles.INPUT, "font_color": "black", "bg_color": "#E5E7EB"}
_FOLLOWING = {**styles.INPUT, "font_color": "black"}


def value_format(unit: str, size: float) -> styles.Style:
    if unit == SHARE:
        return styles.number_format(SHARE, 2)
    if size and size < 1e-3:
        return styles.fitting_format(size)
    return styles.number_format("", min(max(3 - math.floor(math.log10(size)), 0), 5) if size else 0)


def _unit(inputs: ProjectInputs, node: Node) -> str:
    """A table's price is in its row's currency, and a factor in its category's unit."""
    if "." not in node.key:
        return node.unit.replace(MONEY, inputs.currency)
    table, number = node.key.partition(".")[0], int(node.key.partition("#")[2][:-1])
    row = inputs.rows(TABLES[table].record)[number - 1]
    if isinstance(row, ImpactFactor):
        return f"{inputs.chosen(ImpactCategory.unit, row.category)}/{row.per}"
    if is_money(node.unit) and hasattr(row, "currency"):
        return f"{row.currency or inputs.currency} {node.unit}"
    return node.unit.removeprefix("blank: one")


def _rows(
    model: Model, page: Page, headings: list[str | float], widths: list[float]
) -> Iterator[tuple[int, Node]]:
    """Writes the headings and what stands left of the values."""
    page.widths([_LABEL_WIDTH, 15, _SOURCE_WIDTH, *widths])
    note = _NOTES.get(
        page.name, "One step in each row. An answer is read by its name, and a step by its row."
    )
    page.title(page.name, note, 3)
    first = "Item" if page.name in (INPUTS, CONSTANTS, PASTED) else "Step"
    for column, heading in enumerate([first, "Unit", "Source", *headings], start=1):
        is_text = column < VALUE_COLUMN or heading in ("Status", "Note", "Key")
        side = {} if column == 1 else styles.INDENTED if is_text else styles.RIGHT
        page.put(FIRST_ROW - 1, column, heading, styles.HEADING, side)
    page.sheet.freeze_panes(FIRST_ROW - 1, 1)
    page.sheet.repeat_rows(FIRST_ROW - 2)
    plain = model.project.inputs()
    for title, nodes in model.sheets[page.name].items():
        above = model.spots[nodes[0]].row - 1
        page.band(above, range(1, VALUE_COLUMN + len(headings)), title, styles.SECTION)
        for node in nodes:
            _, row, name = model.spots[node]
            page.put(row, 1, node.label, styles.LABEL, {"text_wrap": True})
            page.put(row, 2, _unit(plain, node) or _NO_UNIT, styles.QUIET, {"shrink": True})
            page.put(row, 3, node.source, styles.WRAPPED)
            if len(node.label) > _LABEL_WIDTH or len(node.source) > _SOURCE_WIDTH:
                texts = (node.label, _LABEL_WIDTH * 0.9), (node.source, _SOURCE_WIDTH)
                page.fit_height(row, *texts, line_points=13)
            if name:
                page.name_area(name, row, VALUE_COLUMN)
            yield row, node


def fill_steps(model: Model, page: Page) -> None:
    lengths = {node.length for nodes in model.sheets[page.name].values() for node in nodes}
    headings: list[str | float] = ["Value"]
    if page.name == YEARS:
        headings = list(range(FIRST_YEAR, LAST_YEAR + 1))
        page.sheet.fit_to_pages(0, 0)
        page.sheet.set_print_scale(55)
        page.sheet.repeat_columns(0, 1)
    elif any(lengths):
        headings = [
            f"Value, or {month}" if 0 in lengths and not at else month
            for at, month in enumerate(MONTH_NAMES)
        ]
    width = 11 if page.name == MONTHS else 17
    for row, node in _rows(model, page, headings, [width] * len(headings)):
        values = np.ravel(node.value).astype(float).tolist()
        shown = value_format(node.unit, max(map(abs, values)))
        if node.operation in ("constant", "axis"):
            shown = {"num_format": "General"}
        is_typed = node.operation in ("constant", "computed", "axis")
        is_pasted = is_typed and page.name == PASTED
        look = page.pages.format(_FIXED if is_pasted else styles.LABEL, shown)
        text = "" if is_typed else model.formulas.inside(node, page.name)
        for column, value in enumerate(values, start=VALUE_COLUMN):
            if is_typed:
                page.sheet.write_number(row - 1, column - 1, value, look)
            else:
                formula = text.replace(COLUMN, column_letters(column))
                page.sheet.write_formula(row - 1, column - 1, formula, look, value)


def fill_inputs(model: Model, page: Page) -> None:
    page.sheet.set_tab_color(styles.INPUT_TAB)
    widths: list[float] = [17, 17, 15, 10, 12, 9, 8, 8, 62, 36]
    for row, node in _rows(model, page, ["Value", *_INPUT_HEADINGS], widths):
        if node.operation == "price":
            _write_source_price(page, row, node)
            continue
        kind, reason = question_of(node.key, model.project.tables).kind, model.fixed.get(node.key)
        is_number = isinstance(node.value, float)
        look = _FOLLOWING if node.operands else styles.INPUT
        shown = _typed_format(node) if is_number else {**styles.RIGHT, "shrink": True}
        content = Formula(model.formulas.inside(node, INPUTS)) if node.operands else node.value
        page.put(row, 4, content, _FIXED if reason else look, shown, stored=node.value)
        page.put(row, 6, node.value, styles.QUIET, shown, {"indent": 0})
        changed = f"IF(D{row}=F{row},0,1)"
        if is_number and isinstance(kind, Quantity):
            page.put(row, 7, kind.least, styles.QUIET, styles.RIGHT)
            page.put(row, 8, kind.most, styles.QUIET, styles.RIGHT)
            page.validate(Cell(INPUTS, row, VALUE_COLUMN).area, kind)
            changed = f"IF(ISNUMBER(D{row}),IF(ABS(D{row}-F{row})<=noise*ABS(F{row}),0,1),1)"
            whole = f",D{row}=INT(D{row})" * kind.whole
            invalid = f"IF(ISNUMBER(D{row}),IF(AND(D{row}>=G{row},D{row}<=H{row}{whole}),0,1),1)"
            page.put(row, 11, Formula(invalid), styles.QUIET, styles.RIGHT, stored=0)
        page.put(row, 9, Formula(changed), styles.QUIET, styles.RIGHT, stored=0)
        if reason:
            page.put(row, 10, Formula(f"{CHANGED}{row}"), styles.QUIET, styles.RIGHT, stored=0)
        usual = "fixed" if reason else "live"
        status = f'IF({INVALID}{row}>0,"INVALID",IF({STALE}{row}>0,"EXPORT AGAIN","{usual}"))'
        page.put(row, 5, Formula(status), styles.QUIET, stored=usual)
        note = "It follows other inputs, until you type over it." * bool(node.operands)
        page.put(row, 12, f"Fixed: {reason}." if reason else note, styles.QUIET, {"shrink": True})
        page.put(row, 13, node.key, styles.KEY)
    body = page.area(FIRST_ROW, VALUE_COLUMN, row, VALUE_COLUMN + 1)
    page.highlight(body, f"${STALE}{FIRST_ROW}+${INVALID}{FIRST_ROW}>0", styles.BAD)
    page.highlight(body._replace(right=VALUE_COLUMN), f"${CHANGED}{FIRST_ROW}>0", styles.CHANGED)
    page.sheet.print_area(0, 0, row - 1, VALUE_COLUMN)
    page.sheet.set_portrait()


def _write_source_price(page: Page, row: int, node: Node) -> None:
    page.put(row, 4, node.value, styles.INPUT, shown := _typed_format(node))
    page.put(row, 5, Formula(f'IF({INVALID}{row}>0,"INVALID","live")'), styles.QUIET, stored="live")
    page.put(row, 6, node.value, styles.QUIET, shown, {"indent": 0})
    for column, test in ((9, f"D{row}=F{row}"), (11, f"ISNUMBER(D{row})")):
        page.put(row, column, Formula(f"IF({test},0,1)"), styles.QUIET, styles.RIGHT, stored=0)
    page.put(row, 12, "The next row converts and indexes it.", styles.QUIET)


def _typed_format(node: Node) -> styles.Style:
    is_year = node.key.partition("[")[0].endswith("year") and 1900 <= node.value <= 2200
    is_short = abs(node.value) < 1000 and round(node.value, 4) == node.value
    if node.unit != SHARE and (is_year or is_short):
        return {"num_format": "General", **styles.RIGHT}
    return value_format(node.unit, abs(node.value))
