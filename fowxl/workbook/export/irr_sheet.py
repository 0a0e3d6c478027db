"""The IRR in plain formulas. IRR() may find any root, or none; fowxl's is the highest."""

from typing import Any

import numpy as np

from fowxl.core.kinds import SHARE
from fowxl.workbook.cells import column_letters
from fowxl.workbook.export.expression_graph import Node
from fowxl.workbook.export.row_model import Model
from fowxl.workbook.make import styles
from fowxl.workbook.make.page import Page

SHEET, NONE = "IRR", "none"
_RATES = np.geomspace(0.01, 21, 400) - 1
_NEWTON_STEPS = 8
_FOUND, _LOW, _HIGH, _FIRST_STEP = 5, 6, 7, 9
_RESULT = _FIRST_STEP + _NEWTON_STEPS + 1
_SCAN = _RESULT + 3


def fill(model: Model, page: Page, flows: dict[str, Node]) -> dict[str, tuple[str, Any]]:
    """By the same keys, each IRR's reference and value."""
    page.widths([46, *[20] * 2 * len(flows)])
    note = "A scan finds the highest rate where the NPV changes sign. Newton's method refines it."
    page.title(SHEET, note, 5)
    page.put(4, 1, "Step", styles.HEADING)
    labels = {_FOUND: "Row of the highest change of sign", _LOW: "Rate below it"}
    labels |= {_HIGH: "Rate above it", _FIRST_STEP - 1: "First guess", _RESULT: "IRR"}
    labels |= {_FIRST_STEP + step: f"Newton step {step + 1}" for step in range(_NEWTON_STEPS)}
    for row, label in labels.items():
        page.put(row, 1, label, styles.LABEL, {"bold": row == _RESULT})
    page.put(_SCAN - 1, 1, "Rate", styles.HEADING, styles.RIGHT)
    for row, rate in enumerate(_RATES.tolist(), start=_SCAN):
        page.put(row, 1, rate, styles.LABEL, styles.number_format(SHARE, 2))
    years = model.graph.node(model.outcome.cash_flow.years)
    page.sheet.print_area(0, 0, _RESULT, 2 * len(flows))
    return {
        key: _column(model, page, 2 + 2 * at, flow, years)
        for at, (key, flow) in enumerate(flows.items())
    }


def _column(model: Model, page: Page, column: int, flow: Node, axis: Node) -> tuple[str, Any]:
    own, marks = column_letters(column), column_letters(column + 1)
    flows, years = (model.formulas.reference(x, SHEET, whole_row=True) for x in (flow, axis))
    amounts, times, last = np.ravel(flow.value), np.ravel(axis.value), _SCAN + len(_RATES) - 1

    def put(row: int, formula: str, value: Any, look: styles.Style, at: int = column) -> None:
        page.formula(row, at, formula, value, styles.LABEL, look)

    def npv(rate: str) -> str:
        return f"SUMPRODUCT({flows}/(1+{rate})^{years})"

    page.band(4, range(column, column + 2), flow.label, {**styles.HEADING, **styles.RIGHT})
    page.put(_SCAN - 1, column, "NPV", styles.HEADING, styles.RIGHT)
    page.put(_SCAN - 1, column + 1, "Row, if its sign changes", styles.HEADING, styles.RIGHT)
    npvs, found = ((1 + _RATES[:, None]) ** -times @ amounts).tolist(), 0
    for at, row in enumerate(range(_SCAN, last + 1)):
        put(row, npv(f"$A{row}"), npvs[at], {"num_format": "0.000E+00"})
        if row < last:
            mark = row * ((npvs[at] > 0) != (npvs[at + 1] > 0))
            put(row, f"IF(({own}{row}>0)=({own}{row + 1}>0),0,ROW())", mark, {}, column + 1)
            found = mark or found
    rate_look, at = styles.number_format(SHARE, 6), max(found - _SCAN, 0)
    low, high = _RATES[at : at + 2].tolist()
    start = f"MAX({own}{_FOUND},ROW($A${_SCAN}))"
    put(_FOUND, f"MAX({marks}{_SCAN}:{marks}{last})", found, {})
    put(_LOW, f"INDEX($A$1:$A${last},{start})", low, rate_look)
    put(_HIGH, f"INDEX($A$1:$A${last},{start}+1)", high, rate_look)
    put(_FIRST_STEP - 1, f"({own}{_LOW}+{own}{_HIGH})/2", rate := (low + high) / 2, rate_look)
    for row in range(_FIRST_STEP, _FIRST_STEP + _NEWTON_STEPS):
        before = f"{own}{row - 1}"
        stepped = f"{before}+{npv(before)}/SUMPRODUCT({years}*{flows}/(1+{before})^({years}+1))"
        if found:
            factors = (1 + rate) ** -times
            step = (1 + rate) * (factors @ amounts) / (factors @ (times * amounts))
            rate = float(np.clip(rate + step, low, high))
        bounded = f"MEDIAN({own}${_LOW},{stepped},{own}${_HIGH})"
        put(row, f"IF({own}${_FOUND}>0,{bounded},{before})", rate, rate_look)
    result = rate if found else NONE
    put(_RESULT, f'IF({own}{_FOUND}>0,{own}{row},"{NONE}")', result, {**rate_look, "bold": True})
    return f"{SHEET}!${own}${_RESULT}", result
