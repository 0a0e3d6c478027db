"""Tables and files as they come back from other companies and programs."""

import csv
import re
import signal
import subprocess
import sys

import openpyxl
import pytest

from fowxl import InputError, assess, load
from fowxl.hosts.excel import macros
from support.books import answer, editing, find, fowxl, named_cell, parts_of, stored, with_macros
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean("Development costs")

SHEET = "Development costs"
HEADINGS = ["Counts as", "Item", "Quantity", "Per", "Price"]
# Two million, and 3 × 10,000 for each of 50 turbines.
ROWS = [
    ["other development", "Lidar", 1, "farm", 2e6],
    ["other development", "Core", 3, "turbine", 1e4],
]
ADDED = 3.5e6


def fill(book, rows, headings=HEADINGS, merges=(), above=()):
    """Rows and columns of `merges` count from the first cell of `rows`."""
    with editing(book) as workbook:
        sheet = workbook[SHEET]
        top = find(sheet, "Counts as").row
        sheet.delete_rows(top, 50)
        for row, values in enumerate([*above, headings, *rows], start=top):
            for column, value in enumerate(values, start=1):
                sheet.cell(row, column, value)
        first = top + len(above) + 1
        for row, column, last in merges:
            sheet.merge_cells(None, first + row, column + 1, first + last, column + 1)
    return book


def own_costs(project):
    return sum(x.amount for x in assess(project).outcome.ledger if x.package == "other development")


@pytest.mark.parametrize(
    "how",
    [
        {"rows": [[], ROWS[0], [], [], ROWS[1]], "above": [["Costs, revision C"], []]},
        {"rows": [*[[]] * 40, *ROWS]},
        {"rows": [["x", *row[::-1]] for row in ROWS], "headings": ["Checked", *HEADINGS[::-1]]},
        {"rows": [*ROWS, ["Total", None, None, None, 2.01e6]]},
        {"rows": [*ROWS, [], [None, "SUM", None, None, "=SUM(E5:E7)"]]},
        {"rows": [ROWS[0], [None, *ROWS[1][1:]]], "merges": [(0, 0, 1)]},
        {
            "rows": [
                [" OTHER  Development", "Lidar", "1", "Overall", "€2,000,000"],
                ["other development", "Core", "3,0", "unit ", "10\xa0000"],
            ],
            "headings": ["COUNTS AS ", "item", "Quantity (no.)", "Per", "Price [each]"],
        },
    ],
    ids=["gaps", "far below", "columns", "total", "sum", "merged", "spelling"],
)
def test_an_ordinary_table_gives_the_clean_result(book, how):
    assert own_costs(load(fill(book, **how))) == pytest.approx(ADDED)


def test_a_merged_amount_is_refused(book):
    with pytest.raises(InputError, match=r"E\d+.*merged over several rows"):
        load(fill(book, ROWS, merges=[(0, 4, 1)]))


def test_open_workbooks_read_merged_cells_as_files_do(book, excel, libreoffice):
    fill(book, [ROWS[0], [None, *ROWS[1][1:]]], merges=[(0, 0, 1)])
    expected = pytest.approx(assess(load(book)).lcoe_per_mwh)
    spreadsheet = OpenpyxlSpreadsheet(book)
    excel.open(spreadsheet)
    macros.calculate()
    assert named_cell(spreadsheet.values, "lcoe_per_mwh").value == expected
    sheet = libreoffice.open(book)
    sheet.add_sheet("Mine")
    sheet.write("Mine", 1, 1, [["=FOW_LCOE()"]])
    assert sheet.read("values", "Mine", 1, 1, 1, 1) == [[expected]]


def test_macros_are_kept_in_a_folder_with_accents(book, tmp_path):
    (folder := tmp_path / "Trænä vest (rév. 2)").mkdir()
    path = with_macros(answer(book, water_depth_m="0,3 km"), folder / "Frøya banken.XLSM")
    before = parts_of(path)
    assert fowxl("run", path).status == 0
    assert load(path).water_depth_m == 300
    for part in ("xl/vbaProject.bin", "[Content_Types].xml"):
        assert parts_of(path)[part] == before[part]


@pytest.mark.whole
def test_a_name_stays_text_in_everything_that_is_written(book, tmp_path):
    name, sites = "=1+1", tmp_path / "sites.csv"
    assert fowxl("run", book, "--set", f"project_name={name}", "--out", book).status == 0
    sites.write_text(f"name,+note,water_depth_m\n{name},@SUM(1),200\n")
    commands = {
        "export": [book],
        "export-inventory": [book],
        "break-even": [book, "steel_price_per_t", 125],
        "batch": [book, sites],
    }
    written = [book]
    for command, arguments in commands.items():
        written.append(tmp_path / f"{command}.xlsx")
        assert fowxl(command, *arguments, "--out", written[-1]).status == 0
    for path in written:
        content = b"".join(parts_of(path).values())
        assert b"=1+1" in content, path
        assert not re.search(rb"<f[^>]*>=?1\+1", content), path
    assert name in next(
        openpyxl.load_workbook(written[-1]).worksheets[0].iter_cols(1, 1, values_only=True)
    )
    assert fowxl("batch", book, sites, "--out", tmp_path / "out.csv").status == 0
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        heading, row = csv.reader(file)
    assert (heading[1], *row[:2]) == ("'+note", "'=1+1", "'@SUM(1)")


KILLED_AT = """
import os, signal, sys
from fowxl.hosts.cli import main
def killing(*arguments, real=getattr(os, sys.argv[2])):
    if sys.argv[3] == "after":
        real(*arguments)
    os.kill(os.getpid(), signal.SIGTERM)
setattr(os, sys.argv[2], killing)
main(["run", sys.argv[1]])
"""


@pytest.mark.parametrize(("call", "when"), [("fsync", "before"), ("replace", "after")])
def test_a_killed_run_leaves_the_old_file_or_the_new(book, call, when):
    old = answer(book, water_depth_m=500, samples=0).read_bytes()
    status = subprocess.call([sys.executable, "-c", KILLED_AT, book, call, when])
    assert abs(status) == signal.SIGTERM
    if when == "before":
        assert book.read_bytes() == old
    else:
        assert named_cell(stored(book), "lcoe_per_mwh").value == assess(load(book)).lcoe_per_mwh
