import openpyxl
import pytest

from fowxl import InputError, assess, load
from fowxl.formats.options import ImportOptions
from fowxl.formats.recognition import imported
from fowxl.hosts.excel import macros
from support.books import answer, fowxl, stored
from support.lean_books import FARM_SHEETS
from support.projects import rows_of
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean(*FARM_SHEETS)

TAB = "Mast\n56.0 3.0 80\n4 1.0 0\n10 20 30 40\n4 500 0 0 250\n10 500 1000 400 750\n16 0 0 600 0\n"
SERIES = "time,wind speed 120 m,direction\n1,8.1,350\n2,8.3,10\n3,12,181\n4,,90\n5,999,90\n6,0,\n"
PLANT = """
wind_farm:
  layouts:
    - coordinates: {x: [0, 1800, 3600], y: [0, 100, 0]}
      turbine_identifiers: [A, "=1+1", C]
  turbines: !include turbine.yaml
site:
  energy_resource:
    wind_resource:
      wind_direction: [0, 180]
      sector_probability: {data: [0.4, 0.6], dims: [wind_direction]}
      weibull_a: {data: [9, 11], dims: [wind_direction]}
      weibull_k: {data: [2, 2.2], dims: [wind_direction]}
"""
TURBINE = """
name: Trial 12
hub_height: 140
rotor_diameter: 220
performance:
  power_curve: {power_wind_speeds: [3, 11, 25], power_values: [0, 12e6, 12e6]}
  Ct_curve: {Ct_wind_speeds: [3, 12, 25], Ct_values: [0.8, 0.7, 0.1]}
"""


@pytest.fixture
def read(tmp_path, project):
    def read(name, content, **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        edits = imported(tmp_path / name, project, ImportOptions(**options))
        cases = [tuple(row.values()) for row in edits.replacing["wind_frequencies"]]
        return edits.answers.get("wind_height_m"), [case for case in cases if case[2]]

    return read


def test_a_tab_file_gives_the_middles_of_its_bins(read):
    cases = [
        (0, 2, 5),
        (0, 7, 5),
        (90, 7, 20),
        (180, 7, 12),
        (180, 13, 18),
        (270, 2, 10),
        (270, 7, 30),
    ]
    assert read("mast.tab", TAB) == (80, cases)


@pytest.mark.parametrize(
    "content",
    [
        SERIES,
        SERIES.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("utf-8-sig"),
        SERIES.replace(",", "\t").encode("utf-16"),
        ("Mât 3°, export of wind speed\n\n" + SERIES).encode("cp1252"),
    ],
)
def test_a_series_keeps_its_calms_and_its_mean_and_drops_its_gaps(read, content):
    assert read("log.csv", content) == (120, [(0, 0, 0.25), (0, 8.2, 0.5), (180, 12, 0.25)])


def test_a_series_in_a_workbook_may_be_in_knots(read, tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["WDIR", "WSPD", "Gust speed"], ["deg", "kn", "kn"], [90, 18, 30]):
        workbook.active.append(row)
    workbook.save(tmp_path / "log.xlsx")
    assert read("log.xlsx", (tmp_path / "log.xlsx").read_bytes()) == (None, [(90, 9.26, 1)])


def test_a_matrix_has_directions_across_and_speeds_down(read):
    matrix = "m/s;0;90;180;270\n5;10;;0;15\n10;25;0;50;0\nTotal;35;0;50;15\n"
    assert read("rose.csv", matrix)[1] == [(0, 5, 10), (0, 10, 25), (180, 10, 50), (270, 5, 15)]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.tab", TAB[:-14], "cut short|expected 5 numbers"),
        ("a.csv", "ws,ws\n5,7\n", "column 2.*choose one with --speed-column 1"),
        ("a.csv", "speed,dir\n5,5,270\n", "row 2 has more values"),
        ("a.csv", "speed,0,n/a,180,270\n5,1,2,3,4\n", "found no column"),
        ("a.csv", "speed,0,90,180,270,360\n5,1,2,3,4,1\n", "found no column"),
        ("a.csv", "wd,ws,ti\n0,5,.2\n0,6,.3\n90,5,.1\n90,6,.4\n", "look like bins"),
        ("a.csv", "dir,frequency,mean speed\n0,.4,8\n180,.6,9\n", "add Weibull A and k"),
        ("a.csv", "time,u100 (m/s)\n1,-3\n", "found no column"),
        ("a.csv", "a,b\n1,2\n", "found no column"),
        ("a.csv", "speed,dir\n7,90\nx,5\ny,6\n", "only 1 of its 3"),
        ("a.yaml", "a: !!python/object/apply:print [1]", "no valid YAML"),
        ("a.yaml", "site: !include a.yaml", "include each other"),
        ("a.yaml", "layouts: [{coordinates: {x: [0, 1], y: [0]}}]", "x and y differ in length"),
        ("a.pdf", "", "expected a .tab"),
    ],
)
def test_a_bad_file_is_refused_by_name(read, name, content, message):
    with pytest.raises(InputError, match=f"^{name}: .*({message})"):
        read(name, content)


@pytest.fixture
def plant(tmp_path):
    (tmp_path / "turbine.yaml").write_text(TURBINE)
    (tmp_path / "plant.yaml").write_text(PLANT)
    return tmp_path / "plant.yaml"


def test_a_windio_plant_brings_layout_turbine_and_wind(book, plant):
    assert fowxl("import", book, plant).status == 0
    project = load(book)
    assert (project.turbine_count, project.turbine_rating_mw, project.wind_height_m) == (3, 12, 140)
    assert [row["id"] for row in rows_of(project, "layout")] == ["A", "=1+1", "C"]
    assert [row["scale_m_s"] for row in rows_of(project, "wind_sectors")] == [9, 11]
    assert stored(book)["By turbine"]["B7"].value == "=1+1"


def test_an_import_replaces_rows_only_when_asked_and_never_leaves_a_broken_book(
    book, plant, tmp_path
):
    fowxl("import", book, plant)
    before, tab = book.read_bytes(), tmp_path / "mast.tab"
    tab.write_text(TAB.replace("10 20 30 40", "10 20 30 30"))
    assert "--replace" in fowxl("import", book, tab).err
    assert "add up to 90" in fowxl("import", book, tab, "--replace").err
    assert book.read_bytes() == before
    tab.write_text(TAB)
    assert fowxl("import", book, tab, "--replace").status == 0
    assert [len(rows_of(load(book), key)) for key in ("wind_sectors", "wind_frequencies")] == [0, 7]


@pytest.mark.parametrize(
    "answers",
    [{}, {"distance_to_shore_km": 250}, {"distance_to_shore_km": 220, "export_current": "HVAC"}],
)
def test_filling_in_the_grid_keeps_the_result(book, answers):
    designed = assess(load(answer(book, **answers))).lcoe_per_mwh
    assert fowxl("fill-grid", book).status == 0
    assert len(rows_of(load(book), "grid_links")) > 50
    assert assess(load(book)).lcoe_per_mwh == pytest.approx(designed, rel=1e-8)


def test_the_buttons_import_and_fill_in_and_ask_before_they_replace(excel, book, plant):
    live = excel.open(OpenpyxlSpreadsheet(book))
    macros.import_file(live, str(plant))
    macros.fill_in_grid(live)
    links = live.sheets["Links"]
    assert {"A", "=1+1", "C"} < set(links.range("A8:A11").value)
    links.range("C9").value = "66 kV 630 mm2"
    links.range("F9").value = 2
    macros.fill_in_grid(live)
    assert links.range("F9").value == 2
    live.app.impl.reply = "yes"
    macros.fill_in_grid(live)
    assert links.range("F9").value == 1


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("knots at 80 m,N,E,S,W,Total\n18,40,0,60,0,100\n", (80, [(0, 9.26, 40), (180, 9.26, 60)])),
        (
            "wind speed,hours\n4,1\n6,1\n8,4\n9,2\n",
            (None, [(0, 4, 0.125), (0, 6, 0.125), (0, 8, 0.5), (0, 9, 0.25)]),
        ),
        ("YY MM DD WDIR WSPD\n20 01 09 270 7.5\n", (None, [(270, 7.5, 1)])),
        ("time,WS 10min avg (ft/s),direction (rad)\n1,10,3.14\n", (None, [(180, 3.048, 1)])),
        ("time,speed,direction\n1,7,W\n", (None, [(270, 7, 1)])),
    ],
)
def test_headings_tell_the_kind_of_table_and_its_units(read, content, expected):
    assert read("wind.csv", content) == expected


def test_a_table_of_weibull_sectors_is_read_as_one(tmp_path, project):
    (tmp_path / "a.csv").write_text(
        "Direction,Frequency,A,k,Mean speed\n0,40,9,2,8\n180,60,11,2.2,9.7\n"
    )
    rows = imported(tmp_path / "a.csv", project, ImportOptions()).replacing["wind_sectors"]
    assert [tuple(row.values()) for row in rows] == [(0, 40, 9, 2), (180, 60, 11, 2.2)]
