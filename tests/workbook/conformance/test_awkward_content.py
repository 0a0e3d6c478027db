"""What users put in a workbook, and that Excel would not take back as fowxl first has it."""

import io
import math
from datetime import datetime, time
from pathlib import Path

import openpyxl
import pytest
from lxml import etree
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900, to_excel
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from fowxl import InputError
from fowxl.core.results import Heading
from fowxl.core.terms import ErrorValue, Formula
from fowxl.studies.study_tables import Exhibit
from fowxl.workbook.cells import Cell, FormulaWrite, position_of
from fowxl.workbook.make.page import new_workbook
from fowxl.workbook.make.study_book import exhibit_workbook
from fowxl.workbook.upgrade.migration import upgraded
from fowxl.workbook.xlsx.package import Package
from fowxl.workbook.xlsx.patch import patch
from fowxl.workbook.xlsx.read import read_book
from support.office_files import OfficeFile, zipped
from support.repair_rules import broken_rules

LONGEST_TEXT = 32_767
AWKWARD = {
    "control characters": ("a\x0bb _x0041_", "a\x0bb _x0041_"),
    "long text": ("x" * 40_000, "x" * (LONGEST_TEXT - 1) + "…"),
    "emoji": ("🌊" * 20_000, "🌊" * (LONGEST_TEXT // 2) + "…"),
    "infinity": (math.inf, ErrorValue("#NUM!")),
    "no number": (math.nan, ErrorValue("#NUM!")),
    "unknown error": (ErrorValue("Err:502"), ErrorValue("#VALUE!")),
}
awkward = pytest.mark.parametrize(("value", "kept"), AWKWARD.values(), ids=AWKWARD)


def saved(workbook):
    workbook.save(buffer := io.BytesIO())
    return buffer.getvalue()


def values_of(content):
    return next(iter(read_book(Package(content)).sheets.values())).values


def with_cell(content, cell, xml):
    """The cell, which has to exist, in place of what it was."""
    file, package = OfficeFile(content), Package(content)
    root = file.xml(part := dict(file.sheets)[cell.sheet])
    old = root.find(f".//{{*}}c[@r='{cell.address}']")
    new = f'<c xmlns="{root.nsmap[None]}" r="{cell.address}" {xml}</c>'
    old.getparent().replace(old, etree.fromstring(new))
    package.put(part, root)
    return package.to_bytes()


@pytest.fixture
def own():
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    for row in (("Name", "Price"), ("Chain", 3)):
        sheet.append(row)
    sheet.add_table(Table(displayName="Prices", ref="A1:B2"))
    sheet["D1"] = ArrayFormula("D1:D2", "={1;2}")
    sheet["E1"] = ArrayFormula("E1", "=SUM(D1:D2*D1:D2)")
    return saved(workbook)


def patched(content, **cells):
    package = Package(content)
    writes = {Cell("Sheet", *position_of(address)): value for address, value in cells.items()}
    patch(package, read_book(package), writes, {})
    assert broken_rules(package.to_bytes()) == []
    return package.to_bytes()


@awkward
def test_a_patched_cell_holds_the_nearest_value_that_excel_takes(own, value, kept):
    values = values_of(patched(own, A5=value, B5=FormulaWrite("A5", value)))
    assert [values[5, 1], values[5, 2]] == [kept, kept]


@awkward
def test_so_does_a_formula_of_a_new_workbook(value, kept):
    with new_workbook("Awkward") as pages:
        pages.add("Cover").put(1, 1, Formula("B1"), stored=value)
    assert broken_rules(pages.content) == []
    assert values_of(pages.content)[1, 1] == kept


def test_a_study_fits_its_sheet_names_rows_and_texts():
    text = "🌊" * 20_000
    exhibit = Exhibit("key", "🌊" * 31, (Heading("Name"),), [[text]], notes=(text,))
    assert broken_rules(exhibit_workbook("Waves", [exhibit])) == []


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"B1": 4.0}, "B1.*heading of your table 'Prices'"),
        ({"A1": None}, "A1.*heading of your table 'Prices'"),
        ({"D2": FormulaWrite("1", 1.0)}, "D2.*array formula of D1"),
        ({"A5": FormulaWrite("1" + "+1" * 4096, 1.0)}, "A5.*8,192 characters"),
    ],
)
def test_a_write_that_excel_would_call_damage_is_refused(own, cells, message):
    with pytest.raises(InputError, match=message):
        patched(own, **cells)


def test_a_table_s_body_and_a_whole_array_may_be_written(own):
    values = values_of(patched(own, A1="Name", B2=4.0, D1=5.0, D2=6.0))
    assert [values[2, 2], values[2, 4]] == [4, 6]


def test_an_array_formula_of_one_cell_stays_one(own):
    content = patched(own, E1=FormulaWrite("SUM(D1:D2*2)", 6.0))
    formula = openpyxl.load_workbook(io.BytesIO(content)).active["E1"].value
    assert (formula.ref, formula.text) == ("E1", "=SUM(D1:D2*2)")


def test_text_over_a_picture_in_a_cell_drops_the_picture(own):
    patched(with_cell(own, Cell("Sheet", 2, 1), 't="e" vm="1"><v>#VALUE!</v>'), A2="Rope")


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
def test_a_date_stored_as_text_is_read_as_its_number(epoch):
    workbook, moments = openpyxl.Workbook(iso_dates=True), (datetime(2030, 5, 17, 6), time(18))
    workbook.epoch = epoch
    workbook.active.append(moments)
    assert list(values_of(saved(workbook)).values()) == [to_excel(x, epoch) for x in moments]


def place_of(content, name):
    sheet, address = read_book(Package(content)).defined_name("", name).split("!")
    return Cell(sheet.strip("'"), *position_of(address.replace("$", "")))


@pytest.fixture
def template():
    return (Path(__file__).parents[3] / "workbook_templates" / "italy-semi.xlsx").read_bytes()


def test_an_upgrade_refuses_answers_that_share_an_array_formula(template):
    low = place_of(template, "water_depth_m")._replace(column=4)
    xml = f'><f t="array" ref="D{low.row}:E{low.row}">{{50,900}}</f><v>50</v>'
    content = with_cell(with_cell(template, low, xml), low._replace(column=5), "><v>900</v>")
    with pytest.raises(InputError, match=f"D{low.row}.*move this array formula"):
        upgraded(content)


def test_an_upgrade_refuses_the_strict_dialect(template):
    parts = OfficeFile(template).parts
    for usual, strict in (
        (b"spreadsheetml/2006/main", b"spreadsheetml/main"),
        (b"officeDocument/2006/relationships", b"officeDocument/relationships"),
    ):
        old, new = b"schemas.openxmlformats.org/" + usual, b"purl.oclc.org/ooxml/" + strict
        parts = {name: content.replace(old, new) for name, content in parts.items()}
    with pytest.raises(InputError, match="Save it as an Excel Workbook"):
        upgraded(zipped(parts))
