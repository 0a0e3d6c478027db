"""What `fowxl run` stores for calls that omit arguments or give arrays."""

import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from fowxl import assess
from fowxl.functions import textbook_lcoe
from support.books import editing, fowxl, parts_of, rewrite_parts, stored

pytestmark = pytest.mark.lean

# Gives 60 and 70.
TWO_CASES = "[1]!FOW_LCOE_SIMPLE({1000;1200},100,10,0,2)"


def run(book, formulas, *, spilling=()):
    """The stored values, and the warning about formulas that could not be evaluated."""
    with editing(book) as workbook:
        mine = workbook.create_sheet("Mine")
        workbook.defined_names["mine"] = DefinedName("mine", attr_text='FOW_LCOE("discount_rate",)')
        for address, formula in formulas.items():
            first = address.partition(":")[0]
            mine[first] = ArrayFormula(address, formula) if ":" in address else formula
    parts = parts_of(book)
    name = f"xl/worksheets/sheet{len(workbook.sheetnames)}.xml"
    for address in spilling:
        parts[name] = parts[name].replace(
            f'r="{address}"'.encode(), f'r="{address}" cm="1"'.encode()
        )
    rewrite_parts(book, parts)
    warnings = [w for w in fowxl("run", book, "--json").json["warnings"] if "cannot evaluate" in w]
    return [list(row) for row in stored(book)["Mine"].values], "".join(warnings)


def test_an_omitted_argument_is_blank(book):
    formulas = [
        '=FOW_LCOE("discount_rate",)',
        "=FOW_LCOE_SIMPLE(1000, ,10,0,2)",
        "=mine",
        "=FOW_LCOE_SIMPLE(1000,IF(TRUE,,1),10,0,2,)",
    ]
    values, warning = run(book, {f"A{row}": text for row, text in enumerate(formulas, start=1)})
    assert (values, warning) == ([["#VALUE!"]] * 3 + [[50]], "")


def test_an_array_formula_is_filled_as_excel_fills_it(book):
    values, warning = run(book, {"A1:B3": f"={TWO_CASES}", "C1:C3": '=FOW_LCA("gpw")'})
    assert values == [[60, 60, "#VALUE!"], [70, 70, "#VALUE!"], ["#N/A", "#N/A", "#VALUE!"]]
    assert not warning


def test_an_array_formula_calls_its_function_once(book, monkeypatch):
    calls, solve = [], textbook_lcoe.simple_lcoe
    monkeypatch.setattr(textbook_lcoe, "simple_lcoe", lambda *x: calls.append(x) or solve(*x))
    values, _ = run(book, {"A1:A2": f"={TWO_CASES}", "B1:B2": f"={TWO_CASES.replace('2)', '1)')}"})
    assert (values, len(calls)) == ([[60, 110], [70, 130]], 2)


@pytest.mark.parametrize("spilling", [(), ("A1",)])
def test_a_reference_to_a_spill(book, spilling):
    formulas = {"A1:A2": f"={TWO_CASES}", "B1": "=SUM(_xlfn.ANCHORARRAY(A1))"}
    values, warning = run(book, formulas | {"B2": "=SUM(_xlfn.ANCHORARRAY(B1))"}, spilling=spilling)
    assert values == [[60, 130], [70, None]]
    assert "in Mine!B2." in warning


def test_a_spill_that_has_grown_is_reported(book):
    formulas = {
        "A1:A2": "=FOW_LCOE_SIMPLE({1000;1200;1400},100,10,0,2)",
        "B1": "=IFERROR(SUM(_xlfn.ANCHORARRAY(A1)),0)",
    }
    values, warning = run(book, formulas, spilling=["A1"])
    assert values[0] == [None, None]
    assert "Mine!A1, Mine!B1" in warning


def test_one_cell_shows_the_first_element(book, project):
    formulas = {
        "A1": f"={TWO_CASES}",
        "A2": "=_xlfn.SINGLE([1]!FOW_LCOE())",
        "A3": f"=_xlfn.SINGLE({TWO_CASES})+1",
        "B1": f"={TWO_CASES}*2",
        "B3": "=B2+_xlfn.SINGLE(A1:A3)",
    }
    values, warning = run(book, formulas)
    assert values == [[60, 120], [pytest.approx(assess(project).lcoe_per_mwh), None], [61, 61]]
    assert not warning
