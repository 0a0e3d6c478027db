"""The cell functions in a real headless LibreOffice."""

import time

import pytest

from fowxl import assess, library
from fowxl.hosts.libreoffice import installation
from fowxl.hosts.libreoffice.notation import in_excel_notation
from support.books import answer, editing, fowxl
from support.loading import load_workbook
from support.spreadsheets import LibreOffice
from support.xlwings_engine import ERROR_NUMBERS

pytestmark = pytest.mark.lean


def enter(sheet, row, formula):
    sheet.write("Project", row, 16, [[formula]])
    return value(sheet, row)


def value(sheet, row):
    return sheet.read("values", "Project", row, 16, row, 16)[0][0]


def command_line(book, *what_ifs):
    sets = [part for each in what_ifs for part in ("--set", each)]
    return pytest.approx(
        fowxl("run", book, *sets, "--no-write", "--json").json["lcoe_per_mwh"], rel=1e-13
    )


def test_the_cell_follows_the_depth_and_survives_a_round_trip(libreoffice, book, tmp_path):
    sheet = libreoffice.open(book)
    assert enter(sheet, 1, "=FOW_LCOE()") == command_line(book)
    sheet.set("water_depth_m", 450)
    assert value(sheet, 1) == command_line(book, "water_depth_m=450")

    saved = sheet.save_as(tmp_path / "saved.xlsx")
    assert load_workbook(saved)["Project"]["P1"].value == "=FOW_LCOE()"
    sheet.close()
    sheet = libreoffice.open(saved)
    sheet.set("turbine", "IEA 22 MW")
    assert value(sheet, 1) == command_line(book, "water_depth_m=450", "turbine=IEA 22 MW")


def test_a_stored_call_comes_alive_in_a_libreoffice_that_has_made_none(book, tmp_path):
    with editing(book) as workbook:
        workbook["Project"]["P1"] = "=FOW_LCOE()"
    assert fowxl("run", book).status == 0
    office = LibreOffice(tmp_path / "profile")
    try:
        sheet = office.open(book)
        sheet.set("water_depth_m", 450)
        assert value(sheet, 1) == command_line(book, "water_depth_m=450")
    finally:
        office.ask("close_all")
        office.close()
    assert fowxl("doctor", "--libreoffice", "--profile", tmp_path / "profile").status == 0
    assert fowxl("uninstall", "--libreoffice", "--profile", tmp_path / "profile").status == 0
    left = [
        p
        for p in (tmp_path / "profile").rglob("*")
        if p.is_file() and b"owxl" in p.name.encode() + p.read_bytes()
    ]
    assert [
        path.name for path in left if "backup" not in path.parts and "pack" not in path.parts
    ] == []
    assert fowxl("doctor", "--libreoffice", "--profile", tmp_path / "profile").status == 1


def test_bad_input_is_a_real_error_and_check_says_why(libreoffice, book):
    sheet = libreoffice.open(book)
    assert enter(sheet, 1, '=FOW_LCOE("depth",1)') == ERROR_NUMBERS["#VALUE!"]
    assert enter(sheet, 2, "=FOW_CHECK()").startswith("Project!P1, FOW_LCOE: depth: no answer")
    sheet.set("discount_rate", 6)
    assert value(sheet, 2).startswith("Project!B20 (discount_rate): found 6")


def test_two_open_projects_never_mix(libreoffice, make_book, project):
    farms = {"italy-tlp": library.example("italy-tlp"), None: project}
    sheets = {name: libreoffice.open(make_book(name, f"{name}.xlsx")) for name in farms}
    for sheet in sheets.values():
        enter(sheet, 1, "=FOW_LCOE()")
    for name, sheet in sheets.items():
        sheet.set("water_depth_m", 250)
        farms[name] = farms[name].replace(water_depth_m=250)
        assert {n: value(s, 1) for n, s in sheets.items()} == pytest.approx(
            {n: assess(f).lcoe_per_mwh for n, f in farms.items()}
        )
    sheets[None].calculate_from_scratch()
    for _ in range(300):
        if (shown := value(sheets[None], 1)) != ERROR_NUMBERS["#N/A"]:
            break
        time.sleep(0.1)
    assert shown == pytest.approx(assess(farms[None]).lcoe_per_mwh)


def test_an_answer_may_be_a_formula_over_another_sheet(libreoffice, book):
    with editing(answer(book, water_depth_m="=MEDIAN('My site'!A1:A3)")) as workbook:
        mine = workbook.create_sheet("My site")
        for depth in (100, 300, 900):
            mine.append([depth])
    sheet = libreoffice.open(book)
    assert enter(sheet, 1, '=FOW_RESULT("water_depth_m")') == 300
    sheet.write("My site", 2, 1, [[350]])
    assert value(sheet, 1) == 350


def test_a_workbook_cannot_choose_what_runs(libreoffice, book, tmp_path, monkeypatch):
    for name in ("fowxl.py", "fowxl_udfs.py", "farm.py"):
        (tmp_path / name).write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    with editing(book) as workbook:
        conf = workbook.create_sheet("xlwings.conf")
        for row in (
            ["Interpreter", "evil"],
            ["PYTHONPATH", str(tmp_path)],
            ["UDF Modules", "farm"],
        ):
            conf.append(row)
        workbook.create_sheet("fowxl.py")["A1"] = f"open({str(tmp_path / 'ran')!r}, 'w')"
    monkeypatch.chdir(tmp_path)
    assert enter(libreoffice.open(book), 1, "=FOW_LCOE()") == command_line(book)
    assert not (tmp_path / "ran").exists()


def test_install_keeps_the_users_own_macros(tmp_path):
    listing, settings = (
        tmp_path / "user/basic/Standard/script.xlb",
        tmp_path / "user/registrymodifications.xcu",
    )
    listing.parent.mkdir(parents=True)
    listing.write_text(
        '<library:library>\n <library:element library:name="Mine"/>\n</library:library>'
    )
    settings.write_text(
        "<oor:items>\n<item>ApplicationEvents OnViewCreated script:Mine</item>\n</oor:items>"
    )
    before = listing.read_text(), settings.read_text()
    for _ in range(2):
        installation.install(tmp_path)
    assert (listing.read_text().count("fowxl"), settings.read_text().count('"OnLoadFinished"')) == (
        1,
        1,
    )
    installation.uninstall(tmp_path)
    assert (listing.read_text(), settings.read_text()) == before


@pytest.mark.parametrize(
    ("calc", "excel"),
    [
        (
            "IF($Site.B2>1.5;\"a;b.C1\";$'My site'.$A$1:$A$3)",
            "IF(Site!B2>1.5,\"a;b.C1\",'My site'!$A$1:$A$3)",
        ),
        ("SUM($S.A1:$S.B2;$S.C:C)", "SUM(S!A1:B2,S!C:C)"),
        ("STDEV.P({1;2|3;4})+COM.MICROSOFT.CONCAT(A1)", "STDEV.P({1,2;3,4})+CONCAT(A1)"),
    ],
)
def test_notation(calc, excel):
    assert in_excel_notation(calc) == excel
