"""What is too large is refused with little memory, and what is only formatted costs nothing."""

import subprocess
import sys
import zipfile

import pytest

from fowxl import InputError, assess, load
from fowxl.hosts.excel.host import XlwingsHost
from support.books import editing, fowxl, parts_of, rewrite_parts, stored
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean("Development costs")

CAPPED = """
import os, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
from fowxl.hosts.cli import main
sys.exit(main(sys.argv[1:]))
"""


def refusal_within_1_gb(*arguments):
    command = [sys.executable, "-c", CAPPED, *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 2, run.stderr
    return run.stderr


def with_more_rows(book, rows):
    parts, part = parts_of(book), "xl/worksheets/sheet1.xml"
    parts[part] = parts[part].replace(b"</sheetData>", rows + b"</sheetData>")
    rewrite_parts(book, parts)
    return part


def test_a_huge_file(tmp_path):
    with (path := tmp_path / "huge.xlsx").open("wb") as file:
        file.truncate(5_000_000_000)
    assert "larger than 200 MB" in refusal_within_1_gb("run", path)
    path.unlink()


def test_a_file_that_unpacks_to_too_much(book):
    with (
        zipfile.ZipFile(book, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/media/zeros.bin", "w") as part,
    ):
        for _ in range(51):
            part.write(bytes(10_000_000))
    assert "more than 500 MB" in refusal_within_1_gb("run", book)


def test_too_many_parts(book):
    rewrite_parts(book, parts_of(book) | {f"xl/media/{at}": b"" for at in range(20_000)})
    assert "more than 20,000 parts" in fowxl("run", book).err


def test_too_many_cells(book):
    with_more_rows(book, (b"<row>" + b"<c><v>1</v></c>" * 100 + b"</row>") * 20_001)
    assert "over 2,000,000 filled cells" in refusal_within_1_gb("run", book)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (["turbine_count=5001"], "from 1 to 5,000"),
        (["samples=10000001"], "to 10,000,000"),
        (["turbine_count=2001"], "at most 2,000 turbines"),
        (["turbine_count=2000", "direction_step_deg=0.1"], "too many flow cases"),
    ],
)
def test_too_large_a_job(book, settings, message):
    assert message in refusal_within_1_gb("run", book, *(f"--set={each}" for each in settings))


def test_too_many_rows(book):
    with editing(book) as workbook:
        for _ in range(20_001):
            workbook["Development costs"].append(["surveys"])
    with pytest.raises(InputError, match="fowxl takes 20,000 at most"):
        load(book)


def test_formatted_rows_are_passed_over_and_kept(book, project):
    row = b'<row r="%d" s="1" customFormat="1"><c r="A%d" s="1"/></row>'
    rows = b"".join(row % (number, number) for number in range(1_000_000, 1_048_577))
    part = with_more_rows(book, rows)
    changed = project.replace(water_depth_m=300)
    assert fowxl("run", book, "--set", "water_depth_m=300", "--out", book).status == 0
    assert rows in parts_of(book)[part]
    assert stored(book)["Project"]["B11"].value == 300
    assert assess(load(book)).lcoe_per_mwh == assess(changed).lcoe_per_mwh


def test_excel_hands_over_only_the_filled_part_of_a_formatted_sheet(book, excel, monkeypatch):
    spreadsheet = OpenpyxlSpreadsheet(book)
    clean = XlwingsHost(excel.open(spreadsheet)).read_sheet("Project")
    monkeypatch.setattr(spreadsheet, "used_area", lambda sheet: (1, 1, 1_048_576, 16_384))
    assert XlwingsHost(excel.open(spreadsheet)).read_sheet("Project").values == clean.values
