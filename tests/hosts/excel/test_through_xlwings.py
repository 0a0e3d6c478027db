"""Real xlwings calls on a test engine, over openpyxl and over a running LibreOffice."""

import pytest

from fowxl import InputError, assess
from fowxl.hosts.excel import macros
from fowxl.workbook.make.first_sheet import OUT_OF_DATE, UP_TO_DATE
from support.books import answer, close_to, fowxl, stored
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean


@pytest.fixture(params=["openpyxl", "libreoffice"])
def open_file(request):
    return (
        OpenpyxlSpreadsheet
        if request.param == "openpyxl"
        else request.getfixturevalue("libreoffice").open
    )


def test_fow_lcoe_follows_edits_and_what_ifs(excel, open_file, book, project):
    sheet = excel.open(open_file(book)).sheets["Project"]
    cell = sheet.range("P1")
    assert excel.call(cell, "FOW_LCOE") == assess(project).lcoe_per_mwh
    sheet.range("P2").value = 450
    what_if = excel.call(
        cell, "FOW_LCOE", "water_depth_m", sheet.range("P2"), "floater_type", "spar"
    )
    assert what_if == assess(project.replace(water_depth_m=450, floater_type="spar")).lcoe_per_mwh
    assert sheet.range("B11").value == 200
    sheet.range("B7").value = "IEA 22 MW"
    assert excel.call(cell, "FOW_LCOE") == assess(project.replace(turbine="IEA 22 MW")).lcoe_per_mwh


def test_fow_lcoe_simple(excel, book):
    cell = excel.open(OpenpyxlSpreadsheet(book)).sheets["Project"].range("P1")
    assert excel.call(cell, "FOW_LCOE_SIMPLE", 1000, 100, 10, 0.1, 2) == pytest.approx(
        67.619, abs=5e-4
    )
    assert excel.call(cell, "FOW_LCOE_SIMPLE", 1000, 100, 10, 0, 2, 200) == 70
    with pytest.raises(InputError, match="rate: found 6"):
        excel.call(cell, "FOW_LCOE_SIMPLE", 1000, 100, 10, 6, 2)


@pytest.mark.whole
def test_calculate_writes_what_file_mode_writes(excel, open_file, make_book):
    changes = {"lifetime_years": 12, "floater_type": "tlp", "distance_to_shore_km": 150}
    live = excel.open(open_file(make_book()))
    for address, value in zip(("B21", "B9", "B13"), changes.values(), strict=True):
        live.sheets["Project"].range(address).value = value
    macros.calculate()

    path = answer(make_book(name="file.xlsx"), **changes)
    assert fowxl("run", path).status == 0
    written = stored(path)
    for name in ("Results", "Ledger", "Cash flow", "By turbine", "Power flow", "Warnings"):
        rows = [list(row) for row in written[name].iter_rows(min_row=6, values_only=True)]
        cells = live.sheets[name].range((6, 1), (5 + len(rows), len(rows[0])))
        assert cells.options(ndim=2).value == close_to(rows)
    assert (live.app.calculation, live.app.enable_events, live.app.screen_updating) == (
        "automatic",
        True,
        True,
    )


@pytest.mark.whole
def test_calculate_lowers_the_flag(excel, libreoffice, book):
    spreadsheet = libreoffice.open(book)
    excel.open(spreadsheet)
    spreadsheet.set("turbine", "DTU 10 MW")
    assert spreadsheet.get("results_status") == OUT_OF_DATE
    macros.calculate()
    assert spreadsheet.get("results_status") == UP_TO_DATE
