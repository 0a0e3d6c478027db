"""How often the workbook is read and the model is run, and that no result is stale."""

import pytest

from fowxl import assess, library
from fowxl.functions import project_source, study_functions
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean


@pytest.fixture
def live(excel, book):
    return excel.open(OpenpyxlSpreadsheet(book))


@pytest.fixture
def runs(monkeypatch):
    farms = []
    monkeypatch.setattr(project_source, "assess", lambda farm: farms.append(farm) or assess(farm))
    return farms


def recalculate(excel, live, cells=30):
    excel.begin_recalculation()
    sheet = live.sheets["Project"]
    return [excel.call(sheet.range(f"P{row}"), "FOW_LCOE") for row in range(1, cells + 1)]


@pytest.mark.whole
def test_each_sheet_is_read_once_per_recalculation(excel, live):
    live.api.entries.create_sheet("Mine")
    live.api.values.create_sheet("Mine")
    recalculate(excel, live, 1)
    assert live.impl.calls["read", "Mine"] == live.impl.calls["read", "Ledger"] == 1
    live.impl.calls.clear()
    recalculate(excel, live, 1)
    for_one_cell = live.impl.calls.copy()
    assert for_one_cell.total() <= 3 * len(for_one_cell)
    live.impl.calls.clear()
    recalculate(excel, live)
    assert live.impl.calls == for_one_cell
    assert not {("read", "Mine"), ("read", "Ledger")} & live.impl.calls.keys()


def test_an_unchanged_project_is_never_recomputed(excel, live, runs):
    recalculate(excel, live)
    live.sheets["Project"].range("Q1").value = "a note"
    recalculate(excel, live)
    assert len(runs) == 1
    live.sheets["Project"].range("B11").value = 300
    recalculate(excel, live)
    assert len(runs) == 2


def test_a_study_is_run_again_only_for_another_project_or_result(excel, live, monkeypatch):
    studied, tornado = [], study_functions.tornado
    monkeypatch.setattr(study_functions, "tornado", lambda *x: studied.append(x) or tornado(*x))
    sheet, tables = live.sheets["Project"], []
    for depth_m, name in ((200, "capex"), (200, "capex"), (200, "net_gwh"), (300, "capex")):
        sheet.range("B11").value = depth_m
        excel.begin_recalculation()
        tables.append(excel.call(sheet.range("P1"), "FOW_TORNADO", name))
    assert (len(studied), [each == tables[0] for each in tables]) == (3, [True, True, False, False])


def test_an_unannounced_recalculation_is_not_stale(excel, live, project):
    recalculate(excel, live)
    live.sheets["Project"].range("B11").value = 300
    lcoe = excel.call(live.sheets["Project"].range("P1"), "FOW_LCOE")
    assert lcoe == assess(project.replace(water_depth_m=300)).lcoe_per_mwh


@pytest.mark.parametrize(
    ("formula", "calls"),
    [
        ("=FOW_LCOE(A1,A2)", 1),
        ("=FOW_LCOE(A1,A2)-FOW_LCOE(A1,A3)", 2),
        ("=IF(A4,FOW_LCOE(A1,A2),FOW_LCOE(A1,A3))", 1),
    ],
)
def test_goal_seek_may_move_an_input_and_an_argument(excel, live, project, formula, calls):
    sheet = live.sheets["Project"]
    sheet.range("P1").value = formula
    excel.begin_recalculation()
    for depth_m in (200.0, 400.0, 800.0):
        sheet.range("B11").value = depth_m
        for price in (5 * depth_m, 6 * depth_m)[:calls]:
            expected = assess(project.replace(water_depth_m=depth_m, steel_price_per_t=price))
            lcoe = excel.call(sheet.range("P1"), "FOW_LCOE", "steel_price_per_t", price)
            assert lcoe == expected.lcoe_per_mwh


def test_a_call_that_excel_repeats_hides_no_later_round(excel, live, project):
    sheet = live.sheets["Project"]
    recalculate(excel, live, 2)
    excel.call(sheet.range("P2"), "FOW_LCOE")
    sheet.range("B11").value = 300
    deeper = assess(project.replace(water_depth_m=300))
    assert excel.call(sheet.range("P1"), "FOW_LCOE") == deeper.lcoe_per_mwh


def test_a_formula_with_two_calls_costs_no_second_reading(excel, live):
    cell = live.sheets["Project"].range("P1")
    cell.value = "=FOW_LCOE(A1,A2)-FOW_LCOE()"
    recalculate(excel, live, 1)
    live.impl.calls.clear()
    excel.call(cell, "FOW_LCOE")
    assert live.impl.calls.total() == 1


def test_two_open_projects_never_mix(excel, live, make_book, project):
    other = excel.open(OpenpyxlSpreadsheet(make_book("italy-tlp", "other.xlsx")))
    excel.begin_recalculation()
    for row in (1, 2):
        for book, farm in ((live, project), (other, library.example("italy-tlp"))):
            cell = book.sheets["Project"].range(f"P{row}")
            assert excel.call(cell, "FOW_LCOE") == assess(farm).lcoe_per_mwh
