import datetime

import openpyxl
import pytest

from fowxl import InputError, assess, load
from fowxl.workbook.make.first_sheet import UP_TO_DATE
from support.books import (
    answer,
    editing,
    find,
    fowxl,
    named_cell,
    parts_of,
    place_of,
    rewrite_parts,
    stored,
)

pytestmark = pytest.mark.lean


def lcoe(project):
    return assess(project).lcoe_per_mwh


@pytest.mark.whole
def test_a_rearranged_workbook_gives_the_same_result(libreoffice, book, tmp_path, project):
    sheet = libreoffice.open(book)
    for name in ("Project", "Supply", "Catalogues", "Results", "Ledger"):
        sheet.insert(name, "Rows", 9, 2)
        sheet.insert(name, "Rows", 1, 1)
        sheet.insert(name, "Columns", 2, 1)
        sheet.rename(name, f"{name} d'Ørsted")
    sheet.move("Project d'Ørsted", 9)
    sheet.add_sheet("Mine")
    sheet.write("Mine", 1, 1, [["Key", "Answer"], ["water_depth_m", 999]])
    sheet.set("water_depth_m", 300)
    moved = sheet.save_as(tmp_path / "moved.xlsx")

    expected = assess(project.replace(water_depth_m=300)).to_dict()
    assert fowxl("run", moved, "--json").json == expected
    reopened = libreoffice.open(moved)
    reopened.calculate_from_scratch()
    assert reopened.get("results_status") == UP_TO_DATE
    assert reopened.get("lcoe_per_mwh") == pytest.approx(expected["lcoe_per_mwh"])


def test_rows_inserted_by_a_script_that_moves_no_names(book, project):
    with editing(book) as workbook:
        for name in ("Project", "Supply"):
            workbook[name].insert_rows(7, 3)
            workbook[name].insert_cols(2)
    assert lcoe(load(book)) == lcoe(project)


def test_a_copied_sheet_is_not_read(book, project):
    with editing(book) as workbook:
        copy = workbook.copy_worksheet(workbook["Project"])
        copy[named_cell(workbook, "water_depth_m").coordinate] = 900
        workbook.move_sheet(copy, -len(workbook.sheetnames))
    results = assess(load(book))
    assert results.lcoe_per_mwh == lcoe(project)
    assert results.warnings == ["The sheet 'Project Copy' is a copy, and is not read."]


def test_formulas_of_every_kind_follow_what_ifs(book, project):
    halves = {
        "distance_to_port_km": "=water_depth_m/2",
        "distance_to_shore_km": "=B11/2",
        "hull_steel_t": "=Mine!A2",
        "hull_concrete_t": "=SUM(Mine!A2:A9)",
        "steel_price_per_t": "=half_depth",
        "mooring_price_per_m": "=VLOOKUP(1,Mine!C1:D1,2,FALSE)*water_depth_m",
        "concrete_price_per_t": "=MEDIAN(0,Mine!A2,5000)",
    }
    with editing(book) as workbook:
        mine = workbook.create_sheet("Mine")
        mine.append(["=water_depth_m", None, 1, 0.5])
        mine["A2"] = "=A1*D1"
        workbook.defined_names.add(
            openpyxl.workbook.defined_name.DefinedName("half_depth", attr_text="Mine!$A$2")
        )
        for key, formula in halves.items():
            named_cell(workbook, key).value = formula
    without_stored_values = load(book)
    assert fowxl("run", book, "--samples", 0).status == 0
    for farm in (without_stored_values, load(book)):
        assert {key: getattr(farm, key) for key in halves} == dict.fromkeys(halves, 100)
        deeper = farm.replace(water_depth_m=500)
        assert lcoe(deeper) == lcoe(
            project.replace(water_depth_m=500, **dict.fromkeys(halves, 250))
        )


@pytest.mark.parametrize(
    ("formula", "followed"), [("=water_depth_m/2", True), ("=MEDIAN(0,water_depth_m/2,999)", False)]
)
def test_samples_reach_a_formula_or_say_that_they_do_not(book, formula, followed):
    with editing(book) as workbook:
        named_cell(workbook, "distance_to_port_km").value = formula
        named_cell(workbook, "water_depth_m").offset(0, 3).value = 900
    project = load(book)
    results, fixed = assess(project), assess(project.replace(distance_to_port_km=100))
    assert (results.figure("lcoe_mean") > fixed.figure("lcoe_mean")) == followed
    assert any("Project!B12" in w and "stored value" in w for w in results.warnings) != followed


def test_a_bad_cell_is_named(book):
    faults = {
        "water_depth_m": (None, "found a blank"),
        "distance_to_port_km": ("#REF!", "found #REF!"),
        "lifetime_years": (datetime.date(2030, 1, 1), "found a date"),
        "steel_price_per_t": ("=1/0", "#DIV/0!"),
        "concrete_price_per_t": ("=concrete_price_per_t+1", "its own value"),
        "mooring_price_per_m": ("=lcoe_per_mwh", "own results"),
        "hull_steel_t": ("=FOW_LCOE()", "own results"),
        "distance_to_shore_km": ("=Z99", "found a blank"),
        "hull_concrete_t": ("=IFERROR(MY_MACRO(),200)", "cannot evaluate"),
        "converter_price_per_mw": ("=[1]Other!A1", "cannot evaluate"),
        "reactor_price_per_mvar": ("=no_such_name", "#NAME?"),
    }
    with pytest.raises(InputError) as error:
        load(answer(book, **{key: value for key, (value, _) in faults.items()}))
    workbook = openpyxl.load_workbook(book)
    assert sorted(problem.key for problem in error.value.problems) == sorted(faults)
    for problem in error.value.problems:
        cell = named_cell(workbook, problem.key)
        assert str(problem.place) == f"{cell.parent.title}!{cell.coordinate}"
        assert faults[problem.key][1] in problem.message


def test_every_problem_is_listed_at_once_and_nothing_is_written(book):
    bad = {
        "discount_rate": 6,
        "turbine": "Haliade",
        "steel_price_per_t": "TBC",
        "floater_type": "raft",
    }
    with editing(answer(book, **bad)) as workbook:
        named_cell(workbook, "wake_loss").offset(0, 2).value = 0.5
        workbook["Curves"]["C9"] = -1
    before = book.read_bytes()
    run = fowxl("run", book, "--json")
    assert (run.status, run.out, book.read_bytes()) == (2, "", before)
    for place in (*(place_of(book, key) for key in bad), "Energy!D7", "Curves!C9"):
        assert place in run.err
    assert "6 problems" in run.err


def test_a_cleared_detail_falls_back_on_the_default_beside_it(book, project):
    results = assess(load(answer(book, hull_steel_t=None)))
    assert results.lcoe_per_mwh == lcoe(project)
    assert "(hull_steel_t) is blank" in results.warnings[0]


@pytest.mark.parametrize(
    ("sheet", "text", "becomes", "message"),
    [
        ("Supply", "hull_steel_t", "hull_steal_t", "did you mean 'hull_steel_t'"),
        ("Supply", "hull_steel_t", "solid_ballast_t", "also stands beside"),
        ("Supply", "hull_steel_t", None, "the row of 'Hull steel' is missing"),
        ("Supply", "Answer", "Svar", "no column is headed 'Answer'"),
        ("Catalogues", "fowxl:floaters", None, "'Floater catalogue' is missing"),
        ("Contents", 2, 3, "install a newer fowxl"),
    ],
)
def test_a_broken_structure_is_explained(book, sheet, text, becomes, message):
    with editing(book) as workbook:
        find(workbook[sheet], text).value = becomes
    with pytest.raises(InputError, match=message):
        load(book)


def test_a_users_own_turbine_in_the_spare_rows(book, project):
    with editing(answer(book, turbine="Mine")) as workbook:
        last = find(workbook["Catalogues"], "IEA 22 MW")
        for column, value in enumerate(["Mine", 12, 220, 140, "electrical", 160, 600, 900]):
            last.offset(1, column).value = value
        for speed, kw in ((3, 0), (11, 12000), (25, 12000)):
            workbook["Curves"].append(["Mine", speed, kw])
    assert fowxl("run", book, "--json").json["capacity_mw"] == 600
    assert named_cell(stored(book), "rotor_diameter_m").value == 220


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "not an .xlsx"),
        (b"a,b\n1,2\n", "not an .xlsx"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "old .xls workbook, or has a password"),
    ],
)
def test_other_files_are_refused(tmp_path, content, message):
    path = tmp_path / "other.xlsx"
    path.write_bytes(content)
    run = fowxl("run", path)
    assert run.status == 2
    assert message in run.err


def test_missing_truncated_and_foreign_workbooks_are_refused(book, tmp_path):
    assert "Could not read" in fowxl("run", tmp_path / "absent.xlsx").err
    book.write_bytes(book.read_bytes()[:-4000])
    assert "damaged" in fowxl("run", book).err
    openpyxl.Workbook().save(book)
    assert "not a fowxl questionnaire" in fowxl("run", book).err


@pytest.mark.whole
def test_xml_entities_are_not_followed(book, tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("private")
    parts = parts_of(book)
    declaration = f'<!DOCTYPE sst [<!ENTITY e SYSTEM "{secret.as_uri()}">]><sst'.encode()
    strings = parts["xl/sharedStrings.xml"].replace(b"<sst", declaration)
    rewrite_parts(book, parts | {"xl/sharedStrings.xml": strings.replace(b"New floating", b"&e;")})
    run = fowxl("run", book)
    assert run.status == 2
    assert "private" not in run.out + run.err
