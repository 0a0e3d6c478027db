"""Calls that Calc hides or distorts, in a real headless LibreOffice."""

import time

import pytest
from openpyxl.worksheet.formula import ArrayFormula

from fowxl import assess
from fowxl.hosts.libreoffice.omitted_arguments import Omissions
from support.books import editing, fowxl
from support.spreadsheets import LibreOffice
from support.xlwings_engine import ERROR_NUMBERS

pytestmark = pytest.mark.lean

BAD_INPUT = ERROR_NUMBERS["#VALUE!"]


@pytest.fixture
def lcoe(project):
    return lambda **answers: pytest.approx(assess(project.replace(**answers)).lcoe_per_mwh)


def opened(office, path):
    document = office.open(path)
    document.add_sheet("Mine")
    return document


def enter(document, formula, row=2):
    document.write("Mine", row, 1, [[formula]])
    return shown(document, row)


def shown(document, row=2):
    return document.read("values", "Mine", row, 1, row, 1)[0][0]


def settled(document, row=2):
    deadline = time.monotonic() + 20
    while shown(document, row) == ERROR_NUMBERS["#N/A"] and time.monotonic() < deadline:
        time.sleep(0.1)
    return shown(document, row)


@pytest.mark.parametrize("place", ["name", "sheet's name", "second line", "filtered row"])
def test_a_hidden_call_follows_its_own_document(libreoffice, make_book, lcoe, place):
    other, document = (opened(libreoffice, make_book(name=f"{name}.xlsx")) for name in "ab")
    enter(other, "=FOW_LCOE()")
    if "name" in place:
        document.define("mine", "FOW_LCOE()", "Mine" if "sheet" in place else None)
    enter(
        document,
        {"second line": "=1*\nFOW_LCOE()", "filtered row": "=FOW_LCOE()"}.get(place, "=mine"),
    )
    if place == "filtered row":
        document.filter_out("Mine", 2)
    document.set("water_depth_m", 450)
    assert (settled(document), settled(other)) == (lcoe(water_depth_m=450), lcoe())
    document.calculate_from_scratch()
    assert settled(document) == lcoe(water_depth_m=450)


def test_an_omitted_argument_is_blank(libreoffice, book, lcoe):
    document = opened(libreoffice, book)
    assert enter(document, '=FOW_LCOE("discount_rate",0)') == lcoe(discount_rate=0)
    assert enter(document, '=FOW_LCOE("discount_rate",)') == BAD_INPUT
    assert enter(document, "=FOW_LCOE_SIMPLE(1000,,10,0,2)") == BAD_INPUT
    assert enter(document, "=FOW_LCOE_SIMPLE(1000,100,10,0,2,)", row=3) == 60
    document.define("mine", "FOW_LCOE_SIMPLE(1000,100,10, ,2)")
    assert enter(document, "=mine") == BAD_INPUT


def test_a_zero_that_may_be_an_omission_is_read_both_ways():
    arguments = [[["key"]], [[0.0]]]
    assert Omissions(['F("other",)', 'F("key",A1)']).readings("F", arguments) == [arguments]
    assert Omissions(['F("key",)', 'F("key",1)']).readings("F", arguments) == [
        [[["key"]], [[None]]]
    ]
    assert len(Omissions(['F("key",)', 'F("key",A1)']).readings("F", arguments)) == 2


def test_the_wrong_number_of_arguments_is_an_error(libreoffice, book):
    document = opened(libreoffice, book)
    for call in ("LCA()", "LCOE_SIMPLE(1,2)", "LCOE_SIMPLE(1000,100,10,0.1,2,1,1)"):
        assert enter(document, f"=FOW_{call}") == BAD_INPUT, call


def test_no_result_is_stale_with_autocalculate_off(libreoffice, book, lcoe):
    document = opened(libreoffice, book)
    enter(document, "=FOW_LCOE()")
    document.set_automatic(False)
    time.sleep(0.6)
    document.set("water_depth_m", 450)
    document.calculate()
    assert shown(document) == lcoe(water_depth_m=450)
    for depth in range(500, 510):
        document.set("water_depth_m", depth)
    assert shown(document) in (ERROR_NUMBERS["#N/A"], lcoe(water_depth_m=509))
    document.calculate_from_scratch()
    assert shown(document) == lcoe(water_depth_m=509)
    document.set("water_depth_m", 600)
    assert shown(document) in (ERROR_NUMBERS["#N/A"], lcoe(water_depth_m=600))
    document.set_automatic(True)
    assert shown(document) == lcoe(water_depth_m=600)


def test_a_document_whose_macros_are_disallowed_is_watched(book, tmp_path, lcoe):
    with editing(book) as workbook:
        workbook.create_sheet("Mine")["A2"] = "=FOW_LCOE()"
    assert fowxl("run", book).status == 0
    office = LibreOffice(tmp_path / "profile")
    try:
        for path, depth in ((book, 450), (tmp_path / "saved.ods", 550)):
            document = office.open(path, {})
            document.set("water_depth_m", depth)
            assert settled(document) == lcoe(water_depth_m=depth)
            if path == book:
                document.save_as(tmp_path / "saved.ods")
            document.close()
    finally:
        office.ask("close_all")
        office.close()


def test_calls_as_excel_saves_them(libreoffice, book, lcoe):
    with editing(book) as workbook:
        mine = workbook.create_sheet("Mine")
        mine["B1"], mine["B2"] = 300, 400
        mine["A1"] = '=IF(B1>0,[1]!FOW_LCOE("water_depth_m",Mine!B1),0.5)'
        mine["A2"] = ArrayFormula("A2:A3", '=[1]!FOW_LCOE("water_depth_m",B1:B2)')
        mine["A4"] = "=[1]!FOW_LCOE()"
        mine["A5"] = r"=('C:\x y\fowxl.xlam'!FOW_LCOE()+_xludf.FOW_LCOE())/2"
        mine["A6"] = '="[1]!FOW_LCOE()"&[1]!FOW_RESULT("water_depth_m")'
    document = libreoffice.open(book)
    document.set("water_depth_m", 450)
    assert [shown(document, row) for row in range(1, 7)] == [
        *(lcoe(water_depth_m=depth) for depth in (300, 300, 400, 450, 450)),
        "[1]!FOW_LCOE()450",
    ]
