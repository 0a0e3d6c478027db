import errno
import os
import re

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.worksheet.formula import ArrayFormula, DataTableFormula
from openpyxl.worksheet.table import Table
from PIL import Image as Picture

from fowxl import load
from fowxl.workbook.make.first_sheet import UP_TO_DATE
from fowxl.workbook.write import atomic_save
from support.books import answer, editing, find, fowxl, named_cell, parts_of, rewrite_parts, stored
from support.loading import load_workbook


def numbered_rows(sheet):
    return [row for row in sheet.iter_rows(min_row=6, values_only=True) if row[0]]


@pytest.mark.parametrize("years", [8, 45])
def test_the_sheets_show_the_json(book, years):
    data = fowxl("run", answer(book, lifetime_years=years), "--json").json
    workbook = stored(book)
    assert named_cell(workbook, "lcoe_per_mwh").value == data["lcoe_per_mwh"]
    assert named_cell(workbook, "lcoe_p90").value == data["uncertainty"]["percentiles"]["90"]
    flow = [(row[1], row[5], row[6]) for row in numbered_rows(workbook["Cash flow"])]
    assert flow == [tuple(row.values()) for row in data["cash_flow"]]
    assert [row[6] for row in numbered_rows(workbook["Ledger"])] == [
        x["amount"] for x in data["ledger"]
    ]
    assert workbook["Cash flow"].cell(years + 6, 4).number_format.startswith('#,##0.0,," M"')


def test_the_loss_table_adds_up(book):
    sheet = stored(book)["Results"]
    top = find(sheet, "Step").row + 2
    gross, *losses, net = sheet.iter_rows(top, top + 6, 2, 5, values_only=True)
    assert gross[3] - sum(row[2] for row in losses) == pytest.approx(net[3])


def test_running_again_changes_nothing(book):
    before = parts_of(book)
    assert fowxl("run", book).status == 0
    assert parts_of(book) == before


def test_set_writes_only_to_out(book, tmp_path, libreoffice):
    before, out = book.read_bytes(), tmp_path / "out.xlsx"
    what_ifs = (
        "--set",
        "turbine=iea 22 mw",
        "--set",
        "discount_rate=8%",
        "--set",
        "project_name==1+1",
    )
    data = fowxl("run", book, *what_ifs, "--json").json
    assert fowxl("run", book, *what_ifs, "--out", out, "--json").json == data
    assert book.read_bytes() == before
    assert fowxl("run", out, "--no-write", "--json").json == data
    assert named_cell(stored(out), "hull_steel_t").value == load(out).hull_steel_t > 5000
    sheet = libreoffice.open(out)
    sheet.calculate_from_scratch()
    assert (sheet.get("results_status"), sheet.get("project_name")) == (UP_TO_DATE, "=1+1")


@pytest.fixture
def users_book(book, tmp_path, libreoffice):
    """With the user's own work in it, calculated and saved by a real spreadsheet program."""
    Picture.new("RGB", (8, 8), "red").save(tmp_path / "logo.png")
    with editing(book) as workbook:
        mine = workbook.create_sheet("Mine")
        mine.append(["Item", "Value"])
        mine.append(["doubled", "=2*lcoe_per_mwh"])
        mine.append(["chained", "=B2+1"])
        mine["D1"], mine["D2"] = "=6*7", '=TEXT(capex/1e9,"0.00")&" bn"'
        mine["D3"], mine["D4"] = "=SUM(Costs[Value])", "=SUM('Cash flow'!F:F)"
        mine["F1"] = ArrayFormula("F1:F2", "=B2:B3*10")
        mine["D1"].comment = Comment("Checked", "A. User")
        mine.add_table(Table(displayName="Costs", ref="A1:B3"))
        mine.add_image(Image(tmp_path / "logo.png"), "H1")
        chart = BarChart()
        chart.add_data(Reference(mine, 2, 2, 2, 3))
        mine.add_chart(chart, "A8")
        workbook.create_sheet("Notes")["A1"] = "=1+2"
        workbook["Ledger"]["N8"] = "ask the yard"
    sheet = libreoffice.open(book)
    sheet.set("water_depth_m", 600)
    sheet.calculate_from_scratch()
    return sheet.save_as(tmp_path / "users.xlsx")


def test_nothing_of_the_users_is_lost_or_stale(users_book):
    before, formulas = parts_of(users_book), list(load_workbook(users_book)["Mine"].values)
    data = fowxl("run", users_book, "--json").json
    after, values, lcoe = parts_of(users_book), stored(users_book), data["lcoe_per_mwh"]
    assert data["warnings"] == fowxl("run", users_book, "--no-write", "--json").json["warnings"]
    assert after.keys() == before.keys()
    changed = {re.sub(r"\d", "", name) for name in before if before[name] != after[name]}
    assert changed == {"xl/workbook.xml", "xl/worksheets/sheet.xml", "xl/charts/chart.xml"}
    notes = f"xl/worksheets/sheet{values.sheetnames.index('Notes') + 1}.xml"
    assert after[notes] == before[notes]
    assert [row[:4] for row in load_workbook(users_book)["Mine"].values] == [
        r[:4] for r in formulas
    ]

    mine = values["Mine"]
    assert (mine["D1"].value, mine["D1"].comment.text.strip()) == (42, "Checked")
    assert mine["D2"].value == f"{data['capex'] / 1e9:.2f} bn"
    assert [mine[address].value for address in ("B2", "B3", "D3", "D4", "F2")] == pytest.approx(
        [
            2 * lcoe,
            2 * lcoe + 1,
            4 * lcoe + 1,
            sum(r["cost"] for r in data["cash_flow"]),
            20 * lcoe + 10,
        ]
    )
    assert any(
        f">{2 * lcoe!r}<".encode() in xml for name, xml in after.items() if "charts/chart" in name
    )
    assert values["Ledger"]["N8"].value == "ask the yard"


def with_stored_formula(book, formula, value):
    with editing(book) as workbook:
        workbook.create_sheet("Mine")["A1"] = formula
    parts = parts_of(book)
    name = next(name for name, xml in parts.items() if formula[1:].encode() in xml)
    rewrite_parts(
        book, parts | {name: re.sub(rb"<v ?/>|<v></v>", f"<v>{value}</v>".encode(), parts[name])}
    )


@pytest.mark.lean
def test_a_dependent_formula_that_cannot_be_evaluated_loses_its_stale_value(book):
    with_stored_formula(book, "=MY_MACRO(lcoe_per_mwh)", 5)
    warnings = fowxl("run", book, "--json").json["warnings"]
    assert "Mine!A1" in warnings[0]
    assert stored(book)["Mine"]["A1"].value is None
    assert load_workbook(book)["Mine"]["A1"].value == "=MY_MACRO(lcoe_per_mwh)"


@pytest.mark.lean
def test_an_unrelated_formula_that_cannot_be_evaluated_keeps_its_value(book):
    with_stored_formula(book, "=MY_MACRO(1)", 5)
    assert fowxl("run", book, "--json").json["warnings"] == []
    assert stored(book)["Mine"]["A1"].value == 5


def test_a_growing_table_does_not_overwrite_the_users_cells(book):
    with editing(answer(book, lifetime_years=40)) as workbook:
        workbook["Cash flow"]["C35"] = "=SUM(C6:C32)"
    before, run = book.read_bytes(), fowxl("run", book)
    assert (run.status, book.read_bytes()) == (2, before)
    assert "Cash flow!C35" in run.err


def assert_refused(book, message):
    before, listing = book.read_bytes(), sorted(book.parent.iterdir())
    run = fowxl("run", book)
    assert (run.status, book.read_bytes(), sorted(book.parent.iterdir())) == (1, before, listing)
    assert message in run.err
    assert "The file is as it was" in run.err


@pytest.mark.parametrize("lock", ["~$farm.xlsx", ".~lock.farm.xlsx#"])
@pytest.mark.lean
def test_an_open_workbook_is_left_alone(book, lock):
    book.with_name(lock).touch()
    assert_refused(book, "it is open in Excel or LibreOffice")


@pytest.mark.lean
def test_a_full_disk_leaves_the_file_as_it_was(book, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    assert_refused(book, os.strerror(errno.ENOSPC))


@pytest.mark.lean
def test_a_read_only_file_is_left_alone(book):
    book.chmod(0o444)
    assert_refused(book, "read-only")


def test_a_file_that_was_saved_meanwhile_is_left_alone(book):
    with pytest.raises(atomic_save.SaveError, match="changed while"):
        atomic_save.save_atomically(book, b"results", expected=b"what was read")
    assert load(book).turbine_count == 50


def test_a_users_numbered_row_under_a_table_is_kept(book):
    with editing(book) as workbook:
        workbook["Ledger"]["A60"], workbook["Ledger"]["D60"] = 50, "Contingency"
    assert fowxl("run", book).status == 0
    assert stored(book)["Ledger"]["D60"].value == "Contingency"


@pytest.mark.lean
def test_out_does_not_replace_a_file_that_is_no_questionnaire(book, tmp_path):
    openpyxl.Workbook().save(other := tmp_path / "other.xlsx")
    before = other.read_bytes()
    assert (fowxl("run", book, "--out", other).status, other.read_bytes()) == (2, before)


@pytest.mark.lean
def test_a_data_table_over_a_result_loses_its_stale_values(book):
    with editing(book) as workbook:
        mine = workbook.create_sheet("Mine")
        for row in ([1, "=lcoe_per_mwh*A1"], [1, DataTableFormula("B2:B3", r1="A1")], [2, 219.0]):
            mine.append(row)
    assert "Mine!B3" in fowxl("run", book, "--json").json["warnings"][0]
    assert stored(book)["Mine"]["B3"].value is None
