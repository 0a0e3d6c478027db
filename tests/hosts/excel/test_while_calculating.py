"""Cell functions under Excel's rules of calculation. The engine fails a call that breaks one."""

import pytest
from openpyxl.worksheet.table import Table

from fowxl import InputError, assess
from fowxl.functions import CELL_FUNCTIONS, project_source
from fowxl.hosts.excel.jobs import project_in
from fowxl.workbook.cells import Area, Cell
from support.books import find, named_cell
from support.spreadsheets import OpenpyxlSpreadsheet
from support.xlwings_engine import ComError

pytestmark = pytest.mark.lean

DEPTH = Cell("Project", 11, 2)


@pytest.fixture
def live(excel, book):
    spreadsheet = OpenpyxlSpreadsheet(book)
    for workbook in (spreadsheet.entries, spreadsheet.values):
        workbook.create_sheet("Mine")
    return excel.open(spreadsheet)


def at(live, reference):
    sheet, address = reference.split("!")
    return live.sheets[sheet].range(address)


def enter(live, reference, entry, value=None):
    """A formula's `value` is the one that Excel would give it."""
    sheet, address = reference.split("!")
    live.api.entries[sheet][address] = entry
    live.api.values[sheet][address] = entry if value is None else value
    return at(live, reference).impl.area


def spill(live, reference, formula, rows):
    sheet, address = reference.split("!")
    area = Area.parse(sheet, address)
    live.api.write(sheet, area.top, area.left, rows)
    live.api.entries[sheet].cell(area.top, area.left).value = formula
    live.impl.spills.append(area)
    return area


def lcoe(project, **answers):
    return pytest.approx(assess(project.replace(**answers)).lcoe_per_mwh, rel=1e-12)


def test_the_engine_holds_a_function_to_the_rules(excel, live, monkeypatch):
    cell = at(live, "Project!P1")
    breaches = {
        "circular reference": lambda *_: cell.sheet.used_range.value,
        "changed 'Mine'": lambda *_: setattr(at(live, "Mine!A1"), "value", 1),
        "changed status_bar": lambda *_: setattr(live.app, "status_bar", "busy"),
    }
    for depth_m, (fault, breach) in enumerate(breaches.items(), start=300):
        monkeypatch.setattr(project_source, "assess", breach)
        with pytest.raises(AssertionError, match=fault):
            excel.call(cell, "FOW_LCOE", "water_depth_m", float(depth_m))


def test_no_parameter_makes_xlwings_use_generated_bindings(excel):
    module = excel.udfs.get_udf_module("fowxl_udfs", None)
    names = {name for each in CELL_FUNCTIONS for name in getattr(module, each).__xlfunc__["argmap"]}
    assert "what_if" in names
    assert "caller" not in names


def test_an_addin_that_passes_no_cell_still_finds_its_workbook(excel, live, make_book, project):
    excel.open(OpenpyxlSpreadsheet(make_book("italy-tlp", "active.xlsx")))
    assert excel.call_udf(at(live, "Mine!A1"), "FOW_LCOE", [None]) == [[lcoe(project)]]


def test_a_call_from_a_macro_is_not_answered_from_the_active_workbook(excel, live):
    with pytest.raises(InputError, match="stand in a cell"):
        excel.call(None, "FOW_LCOE")


@pytest.mark.whole
def test_a_function_may_stand_on_any_sheet(excel, live, project):
    for sheet in [*live.api.entries.worksheets[::4], live.api.entries["Scenarios"]]:
        # Any column beside the scenarios is another scenario.
        row = 2 if sheet.title == "Scenarios" else 7
        cell = live.sheets[sheet.title].range((row, sheet.max_column + 2))
        assert excel.call(cell, "FOW_LCOE") == lcoe(project)


def test_only_the_cells_of_answers_and_tables_are_read(excel, live, project):
    side = enter(live, "Project!P11", "=SUM(1,2)", 3)
    excel.call(at(live, "Mine!A1"), "FOW_LCOE")
    assert any(area.meets(DEPTH.area) for area in live.impl.read_areas)
    assert not any(area.meets(side) for area in live.impl.read_areas)
    assert not {"Mine", "Results", "Ledger"} & {area.sheet for area in live.impl.read_areas}


@pytest.mark.parametrize("place", ["between sections", "own column", "total"])
def test_a_function_may_stand_among_the_inputs(excel, live, project, place):
    if place == "between sections":
        rows = range(8, 22)
        key_column = find(live.api.entries["Project"], "water_depth_m").column
        row = next(r for r in rows if not live.api.entries["Project"].cell(r, key_column).value)
        reference = f"Project!B{row}"
    elif place == "own column":
        last = live.api.entries["Catalogues"].max_column
        marker = find(live.api.entries["Catalogues"], "IEA 15 MW")
        reference = f"Catalogues!{marker.offset(0, last).coordinate}"
    else:
        row = live.api.entries["Vessels"].max_row + 1
        enter(live, f"Vessels!A{row}", "Total")
        reference = f"Vessels!C{row}"
        follower = enter(live, f"Vessels!D{row}", f"=C{row}*2", 1)
        live.impl.dependents.add(Cell(*follower[:3]))
    enter(live, reference, "=FOW_LCOE()", 1)
    assert excel.call(at(live, reference), "FOW_LCOE") == lcoe(project)


def test_a_sheet_that_is_formatted_to_its_end_is_measured_without_values(
    excel, live, project, monkeypatch
):
    used = live.api.used_area
    whole = {"Project": (1, 1, 1_048_576, 16_384)}
    monkeypatch.setattr(live.api, "used_area", lambda sheet: whole.get(sheet) or used(sheet))
    assert excel.call(at(live, "Project!P90"), "FOW_LCOE") == lcoe(project)


def test_an_answer_that_rests_on_the_function_is_refused_without_a_circle(excel, live):
    enter(live, "Mine!A1", "=FOW_LCOE()", 100)
    enter(live, "Mine!A2", "=A1*2", 200)
    enter(live, "Project!B11", "=Mine!A2", 200)
    live.impl.dependents |= {DEPTH, Cell("Mine", 2, 1)}
    with pytest.raises(InputError, match=r"Project!B11.*own results"):
        excel.call(at(live, "Mine!A1"), "FOW_LCOE")
    assert "Project!B11" in str(excel.call(at(live, "Mine!C1"), "FOW_CHECK"))


def test_an_answer_that_rests_on_the_functions_spill_is_refused(excel, live):
    spill(live, "Mine!A1:A2", '=FOW_LCOE("water_depth_m",C1:C2)', [[100.0], [110.0]])
    enter(live, "Project!B11", "=IFERROR(Mine!A2,300)", 110)
    live.impl.dependents.add(DEPTH)
    with pytest.raises(InputError, match=r"Mine!A1.*own results"):
        excel.call(at(live, "Mine!A1"), "FOW_LCOE")


def test_no_default_needs_to_be_calculated_first(excel, live, project):
    enter(live, "Project!B7", "IEA 22 MW")
    for sheet in live.api.entries:
        cells = (x for x in sheet._cells.values() if str(x.value).startswith("="))
        live.impl.uncalculated |= {Cell(sheet.title, x.row, x.column) for x in cells}
    assert excel.call(at(live, "Mine!A1"), "FOW_LCOE") == lcoe(project, turbine="IEA 22 MW")


@pytest.mark.parametrize("formula", ["=Mine!A1*2", "=MEDIAN(0,Mine!A1*2,999)", "=SUM(Mine!A:A)*2"])
def test_an_uncalculated_answer_is_worked_out(excel, live, project, formula):
    enter(live, "Mine!B1", 150)
    enter(live, "Mine!A1", "=B1", 150)
    enter(live, "Project!B11", formula, 300)
    live.impl.uncalculated |= {DEPTH, Cell("Mine", 1, 1)}
    assert excel.call(at(live, "Mine!D1"), "FOW_LCOE") == lcoe(project, water_depth_m=300)


@pytest.mark.parametrize(
    ("answer", "behind"),
    [
        ("=DEPTH_FROM_MAP(1)", None),
        ("='[survey.xlsx]Sea'!$B$2", None),
        ("=SUBTOTAL(101,Mine!A1:A2)", "=100*3"),
        ("=MAX(Mine!A1,100)", '=IFERROR(VALUE("300,0"),100)'),
        ("=RANDBETWEEN(100,900)", None),
        ("=IFERROR(Mine!A1,100)", "=DEPTH_FROM_MAP(1)"),
        ("=MAX(Mine!A1,100)", "=DEPTH_FROM_MAP(1)"),
    ],
)
def test_an_answer_that_only_excel_can_calculate_is_waited_for(
    excel, live, project, answer, behind
):
    enter(live, "Project!B11", answer, 300)
    enter(live, "Mine!A1", behind, 300)
    live.impl.uncalculated |= {DEPTH, Cell("Mine", 1, 1)}
    excel.begin_recalculation()
    for reference in ("Mine!D1", "Mine!D2"):
        with pytest.raises(InputError, match="has not calculated"):
            excel.call(at(live, reference), "FOW_LCOE")
        # Only then does Excel repeat the call.
        assert excel.app.has_read_uncalculated
    live.impl.uncalculated.clear()
    for reference in ("Mine!D3", "Mine!D2", "Mine!D1"):
        assert excel.call(at(live, reference), "FOW_LCOE") == lcoe(project, water_depth_m=300)


def test_a_spilt_answer_is_read_once_it_is_calculated(excel, live, project):
    area = spill(live, "Mine!A1:A3", "=SEQUENCE(3,1,100,100)", [[100.0], [200.0], [300.0]])
    enter(live, "Project!B11", "=50+Mine!A3", 350)
    live.impl.uncalculated |= {DEPTH, *area.cells()}
    with pytest.raises(InputError, match=r"Mine!A1.*has not calculated"):
        excel.call(at(live, "Mine!D1"), "FOW_LCOE")
    live.impl.uncalculated.clear()
    assert excel.call(at(live, "Mine!D1"), "FOW_LCOE") == lcoe(project, water_depth_m=350)


def test_check_sees_the_spilt_arguments_of_other_calls(excel, live):
    spill(live, "Mine!A1:A2", "=SEQUENCE(2,1,300,-400)", [[300.0], [-100.0]])
    enter(live, "Mine!B2", '=FOW_LCOE("water_depth_m",A2)', 1)
    enter(live, "Mine!D1", "=FOW_CHECK()", "OK")
    assert "found -100" in str(excel.call(at(live, "Mine!D1"), "FOW_CHECK"))


@pytest.mark.parametrize(
    "formula",
    [
        "=SUBTOTAL(101,Mine!A1:A2)",
        '=IFERROR(VALUE("250,5"),100)',
        "=RANDBETWEEN(100,900)",
        "=MEDIAN(Mine!A1:A2)",
    ],
)
def test_excels_value_of_an_answer_stands(excel, live, project, formula):
    enter(live, "Mine!A1", 250.5)
    enter(live, "Mine!A2", 900)
    enter(live, "Project!B11", formula, 250.5)
    assert excel.call(at(live, "Mine!D1"), "FOW_LCOE") == lcoe(project, water_depth_m=250.5)


@pytest.mark.parametrize(
    "formula", ['=INDIRECT("Mine!A1")', "=OFFSET(Mine!B1,0,-1)", "=beside", "=SUM(Own[#All])"]
)
def test_an_answer_that_might_read_any_cell_is_refused_unread(excel, live, monkeypatch, formula):
    monkeypatch.setattr(live.api, "refers_to", {"beside": "Mine!C9"}.get)
    enter(live, "Mine!A1", "=FOW_LCOE()", 100)
    enter(live, "Project!B11", formula, 100)
    live.impl.dependents.add(DEPTH)
    with pytest.raises(InputError, match=r"Project!B11.*refer to the cells directly"):
        excel.call(at(live, "Mine!A1"), "FOW_LCOE")


@pytest.mark.parametrize("formula", ["=SUM(Own[Depth])", "=SUM(Own)"])
def test_a_reference_to_a_table_is_followed(excel, live, project, formula):
    live.api.entries["Mine"].add_table(Table(displayName="Own", ref="A1:A2"))
    enter(live, "Mine!A1", "Depth")
    enter(live, "Mine!A2", 300)
    enter(live, "Project!B11", formula, 300)
    assert excel.call(at(live, "Mine!D1"), "FOW_LCOE") == lcoe(project, water_depth_m=300)
    enter(live, "Mine!A2", "=FOW_LCOE()", 300)
    with pytest.raises(InputError, match=r"Project!B11.*own results"):
        project_in(live)
    live.impl.dependents.add(DEPTH)
    with pytest.raises(InputError, match="a formula that reads fowxl's own results"):
        excel.call(at(live, "Mine!A2"), "FOW_LCOE")


def test_an_excel_without_dynamic_arrays_is_read(excel, live, project):
    excel.app.has_dynamic_arrays = False
    enter(live, "Project!B11", "=MEDIAN(100,300,500)", 300)
    assert excel.call(at(live, "Mine!D1"), "FOW_LCOE") == lcoe(project, water_depth_m=300)


def test_the_function_wizard_may_call_at_every_keystroke(excel, live, project, monkeypatch):
    runs = []
    monkeypatch.setattr(project_source, "assess", lambda farm: runs.append(farm) or assess(farm))
    cell, key = at(live, "Project!P1"), "water_depth_m"
    for typed in (key[:2], key[:6], key):
        with pytest.raises(InputError):
            excel.call(cell, "FOW_LCOE", typed)
    for _ in range(4):
        excel.begin_recalculation()
        assert excel.call(cell, "FOW_LCOE", key, 300.0) == lcoe(project, water_depth_m=300)
    assert len(runs) == 1


def test_in_manual_mode_an_old_value_is_used_with_a_warning(excel, live, project):
    excel.app.calculation = "manual"
    enter(live, "Mine!A1", 150)
    enter(live, "Project!B11", "=MEDIAN(0,Mine!A1*2,999)", 250)
    assert excel.call(at(live, "Mine!D1"), "FOW_LCOE") == lcoe(project, water_depth_m=250)
    assert "fowxl calculates 300" in str(excel.call(at(live, "Mine!D2"), "FOW_CHECK"))
    assert excel.app.calculation == "manual"


@pytest.mark.parametrize("formula", [False, True])
def test_a_price_shown_as_currency_keeps_its_digits(excel, live, formula):
    excel.app.has_decimal_comma = True
    price = named_cell(live.api.entries, "steel_price_per_t")
    entry = "=PRICE_FROM_BROKER()" if formula else 1234.56789
    area = enter(live, f"{price.parent.title}!{price.coordinate}", entry, 1234.56789)
    live.impl.currency.add(Cell(*area[:3]))
    assert excel.call(at(live, "Mine!A1"), "FOW_RESULT", "steel_price_per_t") == 1234.56789


def test_protected_and_hidden_sheets_are_read(excel, live, project):
    live.impl.protected = live.impl.hidden = set(live.api.sheet_names())
    live.impl.concealed.add("Mine")
    with pytest.raises(ComError):
        _ = at(live, "Mine!A1").formula
    assert excel.call(at(live, "Project!P1"), "FOW_LCOE") == lcoe(project)


@pytest.mark.parametrize("sheet", ["Mine", "Grid"])
def test_hidden_formulas_that_an_answer_needs_are_refused(excel, live, sheet):
    enter(live, "Mine!A1", "=100*2", 200)
    enter(live, "Project!B11", "=100+Mine!A1", 300)
    live.impl.concealed.add(sheet)
    with pytest.raises(InputError, match=f"'{sheet}' is protected with its formulas hidden"):
        excel.call(at(live, "Project!P1"), "FOW_LCOE")
    with pytest.raises(InputError, match=f"'{sheet}' is protected with its formulas hidden"):
        project_in(live)


def test_a_job_refuses_hidden_formulas_on_a_renamed_input_sheet_only(live):
    live.impl.concealed |= {"Mine", "Wiring"}
    project_in(live)
    for workbook in (live.api.entries, live.api.values):
        workbook["Grid"].title = "Wiring"
    with pytest.raises(InputError, match="'Wiring' is protected with its formulas hidden"):
        project_in(live)
