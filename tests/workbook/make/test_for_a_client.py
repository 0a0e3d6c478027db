"""What a newcomer sees, and what leaves the product."""

import io
from collections import Counter

import pytest
from pypdf import PdfReader

from fowxl import InputError, assess, load
from fowxl.model.questionnaire import QUESTIONS, questions_on
from fowxl.model.tabs import FIRST_TAB
from fowxl.report.project_report import project_report
from fowxl.studies.explanation import one_screen
from fowxl.studies.scenarios import scenario_exhibits
from fowxl.workbook.xlsx.package import Package
from fowxl.workbook.xlsx.sheet_states import shown_sheets
from support.books import editing, find, fowxl, stored
from support.projects import checked, with_rows


def shown(path):
    return [name for name, is_shown in shown_sheets(Package(path.read_bytes())).items() if is_shown]


def test_a_new_workbook_shows_twelve_sheets_and_others_when_they_are_wanted(book):
    assert shown(book)[:3] == ["Project", "Dashboard", "Contents"]
    assert (len(shown(book)), len(questions_on(FIRST_TAB))) == (12, 16)
    assert "Vessels             hidden" in fowxl("show", book).out
    assert fowxl("show", book, "vessels").status == 0
    assert "did you mean 'Layout'" in fowxl("show", book, "Layuot").err
    before = {*shown(book)}
    assert fowxl("run", book, "--set", "sizing_method=by the catalogue", "--out", book).status == 0
    assert (before ^ {*shown(book)}, "Vessels" in before) == ({"Sizing", "Moorings"}, True)


def test_the_dashboard_holds_the_results(book, project):
    results, values = assess(project), list(stored(book)["Dashboard"].values)
    assert values[4][1] == pytest.approx(results.lcoe_per_mwh)
    assert find(stored(book)["Dashboard"], "Error of CAPEX estimates").offset(0, 2).value > 10


def test_every_label_stands_alone():
    labels = Counter(question.label for question in QUESTIONS.values())
    leaning = ("It ", "Its ", "They ", "Or:", "The same")
    assert [x for x in labels if labels[x] > 1 or x.startswith(leaning) or "that " in x[-9:]] == []


def test_unused_sheets_may_be_deleted_but_a_lost_marker_is_refused(book, project):
    with editing(book) as workbook:
        for name in ("Parts", "Layout", "Hull", "KPIs", "Scenarios", "Ledger", "Dashboard", "Map"):
            del workbook[name]
    assert fowxl("run", book, "--json").json["lcoe_per_mwh"] == assess(project).lcoe_per_mwh
    with editing(book) as workbook:
        workbook["Activities"].title = "Plan"
        find(workbook["Plan"], "fowxl:activities").value = None
    assert "no cell holds its marker" in fowxl("run", book).err


@pytest.mark.parametrize(
    ("heading", "currency", "message"),
    [
        ("Price (EUR)", None, ""),
        ("Price (EUR)", "USD", "not all in"),
        ("Price (USD)", None, "not all in"),
        ("Price (MEUR)", None, "does not read"),
    ],
)
@pytest.mark.lean("Development costs")
def test_a_heading_may_name_the_currency_of_its_prices(book, heading, currency, message):
    with editing(book) as workbook:
        sheet = workbook["Development costs"]
        cells = {"Counts as": "development", "Item": "Surveys", "Price": 9e7, "Currency": currency}
        for label, value in cells.items():
            find(sheet, label).offset(2).value = value
        find(sheet, "Price").value = heading
    if message:
        with pytest.raises(InputError, match=message):
            load(book)
    else:
        assert load(book).tables["development_costs"].rows[0].cells["price"] == 9e7


@pytest.mark.parametrize(("usual", "listed"), [("Rebar", "reinforcing steel"), ("S355", "steel")])
def test_materials_go_by_their_usual_names(estimated, usual, listed):
    def carbon(material):
        row = {"package": "floaters", "item": "Hull", "material": material, "mass_t": 9e4}
        return assess(checked(with_rows(estimated, "parts", [row]))).figure("gwp_per_mwh")

    assert carbon(usual) == carbon(listed)


def test_one_bad_scenario_leaves_the_others(estimated):
    rows = [{"input": "water_depth_m", "open:Bad": "deep", "open:Good": 300.0}]
    table = scenario_exhibits(with_rows(estimated, "scenarios", rows))[0]
    deeper = assess(estimated.replace(water_depth_m=300)).lcoe_per_mwh
    assert table.rows[0][3:] == [None, deeper]
    assert "Bad has no result" in table.notes[0]


def test_a_concept_without_risks_has_no_risk_score(estimated):
    areas = assess(estimated.replace(samples=50)).to_dict()["concept"]["risk"]
    assert {each["after"] for each in areas} == {None}


def test_explain_fits_a_screen_and_goes_down_from_any_step(estimated):
    results = assess(estimated)
    screen = one_screen(results, "lcoe_per_mwh")
    assert len(screen) < 23 and max(map(len, screen)) <= 100
    assert [line.split()[0] for line in screen[2:4]] == ["Turbines", "Floaters"]
    assert "Price of one floater" in " ".join(one_screen(results, "Floaters"))
    assert "Yard labour rate" in " ".join(one_screen(results, "Hull labour"))


def test_the_report_embeds_the_fonts_of_its_name(estimated):
    pdf = project_report(assess(estimated.replace(project_name="浮体式 Frøya", samples=0)))
    fonts = PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values()
    descriptors = [x.get_object().get("/FontDescriptor") for x in fonts]
    if any(each.get_object()["/Subtype"] == "/Type0" for each in fonts):
        pytest.skip("needs a TrueType font with Chinese characters")
    assert (
        len({each["/FontName"][7:] for each in descriptors if each and "/FontFile2" in each}) == 3
    )


def test_every_source_of_a_built_in_table_reaches_its_sheet(book, project):
    def sources(each):
        tables = each.tables.items()
        return {key: [row.cells.get("source") or None for row in x.rows] for key, x in tables}

    assert sources(load(book)) == sources(project)
