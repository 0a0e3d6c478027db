"""The ribbon's jobs in an Excel that is busy, manual or German, or whose sheets resist writing."""

import ast
import random
import subprocess
import sys
from pathlib import Path
from types import MethodType, SimpleNamespace

import pytest
import xlwings as xw

from fowxl import assess, library
from fowxl.hosts.excel import launch, macros
from fowxl.hosts.excel.addin.ribbon import GROUPS
from fowxl.hosts.excel.host import XlwingsHost
from fowxl.workbook.cells import Area
from fowxl.workbook.live import write_cells
from support.books import named_cell
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean


@pytest.fixture
def live(excel, book, monkeypatch):
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    excel.app.books.open_file = OpenpyxlSpreadsheet
    live = excel.open(OpenpyxlSpreadsheet(book))
    live.sheets["Project"].range("B11").value = 300
    live.impl.calls.clear()
    return live


@pytest.fixture
def deeper(project):
    return pytest.approx(assess(project.replace(water_depth_m=300)).lcoe_per_mwh)


def shown_lcoe(live):
    return named_cell(live.api.values, "lcoe_per_mwh").value


def has_written(live):
    return any(kind == "write" for kind, _ in live.impl.calls)


def settings(app):
    return app.calculation, app.enable_events, app.screen_updating, app.status_bar


def test_a_job_waits_whenever_excel_is_busy(excel, live, deeper):
    calls = range(excel.app.calls + 1, 3000)
    excel.app.busy_at = {calls[0], *random.Random(1).sample(calls, len(calls) // 5)}
    macros.calculate()
    excel.app.busy_at = ()
    assert (excel.app.alerts, shown_lcoe(live)) == ([], deeper)
    assert settings(excel.app) == ("automatic", True, True, False)


def test_a_job_gives_up_on_an_excel_that_stays_busy(excel, live, monkeypatch):
    monkeypatch.setattr("fowxl.hosts.excel.busy.PATIENCE_S", -1)
    excel.app.busy_at = {excel.app.calls + 9}
    macros.calculate()
    assert "Excel stayed busy. Finish editing the cell" in excel.app.alerts[0]
    assert not has_written(live)


def test_an_answer_typed_while_a_job_waits_stops_it_from_writing(excel, live, monkeypatch):
    def assess_then_edit(project):
        excel.app.busy_at = {excel.app.calls + 1}
        return assess(project)

    def type_an_answer(seconds):
        live.api.write("Project", 11, 2, [[500]])
        monkeypatch.setattr(macros, "_TIME_FOR_AN_EDIT_S", -1)

    monkeypatch.setattr(macros, "_TIME_FOR_AN_EDIT_S", 1e9)
    monkeypatch.setattr(macros, "_PROGRESS_EVERY_S", 1e9)
    monkeypatch.setattr(macros, "assess", assess_then_edit)
    monkeypatch.setattr("time.sleep", type_an_answer)
    macros.calculate()
    assert ("answers changed" in excel.app.alerts[0], has_written(live)) == (True, False)


def test_a_busy_excel_still_has_its_names_and_workbooks(excel, live):
    excel.app.busy_at = {excel.app.calls + 1}
    assert XlwingsHost(live).defined_name("", "water_depth_m").endswith("!$B$11")
    excel.app.busy_at = {excel.app.calls + 1}
    arguments = [f"x{each.encode('utf-16-be').hex()}" for each in ("check", "1", live.name)]
    assert launch.main(arguments) == 0


def test_a_job_waits_for_the_calculation_and_finishes_a_pending_one(
    excel, live, deeper, monkeypatch
):
    live.api.write("Project", 11, 2, [["=DEPTH_FROM_MAP(1)"]])
    depth = live.api.values["Project"]["B11"]
    monkeypatch.setattr(live.api, "calculate", lambda: setattr(depth, "value", 300))
    excel.app.states = [1, 1, 2]
    macros.calculate()
    assert (excel.app.alerts, shown_lcoe(live)) == ([], deeper)


@pytest.mark.parametrize("formula", ["=PRICE_FROM_BROKER()", "=RANDBETWEEN(1000,2000)"])
def test_a_formula_without_a_value_never_becomes_the_default(excel, live, formula):
    price = named_cell(live.api.entries, "steel_price_per_t")
    live.api.write(price.parent.title, price.row, price.column, [[formula]])
    macros.calculate()
    assert ("no stored value" in excel.app.alerts[0], has_written(live)) == (True, False)


def test_xlwings_loses_no_rejected_call():
    """Its Windows module cannot be imported here, so its retrying wrapper is lifted out of it."""
    code = (
        "import sys, types, xlwings\n"
        "windows = sys.modules['xlwings._xlwindows'] = types.SimpleNamespace(N_COM_ATTEMPTS=0)\n"
        "windows.Apps = type('Apps', (), {})\n"
        "import fowxl.hosts.excel.bare_xlwings\n"
        "print(windows.N_COM_ATTEMPTS)"
    )
    attempts = int(subprocess.check_output([sys.executable, "-c", code]))
    rejection = type("Rejection", (Exception,), {"hresult": -2147418111})
    module = dict.fromkeys(("CDispatch", "CoClassBaseClass", "DispatchBaseClass"), set) | {
        "N_COM_ATTEMPTS": attempts,
        "pywintypes": SimpleNamespace(com_error=rejection),
        "types": SimpleNamespace(MethodType=MethodType),
    }
    tree = ast.parse((Path(xw.__file__).parent / "_xlwindows.py").read_text(encoding="utf-8"))
    (wrapper,) = (x for x in tree.body if getattr(x, "name", "") == "COMRetryObjectWrapper")
    exec(ast.unparse(wrapper), module)

    def busy_cells(row, column):
        raise rejection

    with pytest.raises(rejection):
        module["COMRetryObjectWrapper"](busy_cells)(1, 1)


def test_manual_mode_is_calculated_first_and_stays_manual(excel, live, deeper, monkeypatch):
    excel.app.calculation = "manual"
    live.api.write("Project", 11, 2, [["=DEPTH_FROM_MAP(1)"]])
    depth = live.api.values["Project"]["B11"]
    depth.value = 200
    monkeypatch.setattr(live.api, "calculate", lambda: setattr(depth, "value", 300))
    macros.calculate()
    assert (shown_lcoe(live), excel.app.calculation) == (deeper, "manual")


@pytest.mark.parametrize("state", ["protected", "filtered"])
@pytest.mark.whole
def test_a_sheet_that_cannot_take_its_results_stops_all_writing(excel, live, state):
    getattr(live.impl, state).add("Ledger")
    macros.calculate()
    assert excel.app.alerts[0].startswith("Ledger!A")
    assert {"protected": "unprotect it", "filtered": "clear it"}[state] in excel.app.alerts[0]
    assert not has_written(live)
    assert settings(excel.app) == ("automatic", True, True, False)


def test_protected_inputs_and_unlocked_or_hidden_results_stop_nothing(excel, live, deeper):
    live.impl.protected |= {"Project", "Grid", "Results"}
    live.impl.unlocked |= set(Area("Results", 1, 1, 400, 20).cells())
    live.impl.hidden |= {"LCOE range", "Ledger", "Grid"}
    live.impl.has_locked_structure = True
    macros.uncertainty()
    assert (shown_lcoe(live), live.sheets.active.name) == (deeper, "Project")
    live.api.write("Grid", 7, 2, [["high"]])
    macros.check_inputs()
    assert excel.app.alerts[1].startswith("Grid!B7")


@pytest.mark.whole
def test_a_job_writes_into_its_own_of_two_questionnaires(excel, live, make_book, deeper):
    other = excel.open(OpenpyxlSpreadsheet(make_book("italy-tlp", "other.xlsx")))
    other.activate()
    macros.calculate(live)
    assert (shown_lcoe(live), has_written(other)) == (deeper, False)
    assert shown_lcoe(other) == pytest.approx(assess(library.example("italy-tlp")).lcoe_per_mwh)


def test_a_new_project_with_an_open_ones_name_is_saved_and_explained(excel, live, tmp_path):
    (folder := tmp_path / "other").mkdir()
    macros.new_project(live, "project", str(folder / live.name))
    assert (folder / live.name).exists()
    assert "no two workbooks of one name" in excel.app.alerts[0]


def test_a_decimal_comma_changes_no_formula_and_no_text(excel, live, deeper):
    excel.app.has_decimal_comma = True
    macros.calculate()
    assert (excel.app.alerts, shown_lcoe(live)) == ([], deeper)
    texts = ["wahr", "1,5", "2", "=A1", "'a"]
    cells = list(Area("Project", 1, 20, len(texts), 20).cells())
    write_cells(XlwingsHost(live), dict(zip(cells, texts, strict=True)))
    assert live.sheets["Project"].range("T1:T5").value == texts


def test_a_web_address_is_never_taken_for_a_file(excel, live, tmp_path, monkeypatch):
    def unmapped(book):
        raise xw.XlwingsError("Couldn't find your local OneDrive file")

    monkeypatch.setattr(type(live.impl), "fullname", property(unmapped))
    macros.JOBS["values"](live, str(tmp_path / "copy"))
    macros.new_project(live, "project", "https://example.com/farm.xlsx")
    assert ["on this computer" in alert for alert in excel.app.alerts] == [True, True]


def test_a_button_and_fow_check_name_a_library_that_does_not_load(excel, live, monkeypatch):
    monkeypatch.setitem(sys.modules, "formualizer", None)
    live.api.write("Project", 11, 2, [["=MEDIAN(100,300,500)"]])
    macros.calculate()
    assert "formualizer" in excel.app.alerts[0]
    assert "formualizer" in str(excel.call(live.sheets["Project"].range("P1"), "FOW_CHECK"))


@pytest.mark.whole
def test_the_ribbon_shows_hidden_sheets_and_so_does_an_entry(excel, live):
    live.impl.hidden |= {"Grid", "Vessels", "Links", "Nodes", "Repairs"}
    (menu,) = (each for each in GROUPS["Sheets"] if each.label == "Catalogues and studies")
    macros.JOBS[next(each.job for each in menu.buttons if each.label == "Vessels")]()
    assert live.sheets.active.name == "Vessels"
    macros.fill_in_grid()
    assert live.impl.hidden == {"Grid", "Repairs"}
    macros.show_all_sheets()
    assert not live.impl.hidden
