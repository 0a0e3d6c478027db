"""Spreadsheets for the test engine: one over openpyxl, and one over a running LibreOffice."""

import json
import os
import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import pytest

from fowxl.hosts.libreoffice import installation
from fowxl.hosts.libreoffice.notation import in_excel_notation
from fowxl.workbook.cells import Area
from fowxl.workbook.xlsx.package import Package
from support.lean_books import without_print_titles
from support.loading import found_in, load_workbook, when_read
from support.xlwings_engine import ERROR_NUMBERS


class OpenpyxlSpreadsheet:
    """It calculates nothing: formulas keep the values that the file stored."""

    def __init__(self, path):
        self.name, self.path = Path(path).name, str(path)
        self.entries = load_workbook(path, cells_only=True)
        self.values = load_workbook(path, data_only=True, cells_only=True)

    def sheet_names(self):
        return self.entries.sheetnames

    def used_area(self, sheet):
        own = self.entries[sheet]
        return found_in(own, "area", lambda: (1, 1, own.max_row, own.max_column))

    def read(self, what, sheet, top, left, bottom, right):
        own, convert = (
            (self.values[sheet], _as_com_value)
            if what == "values"
            else (self.entries[sheet], _as_entry)
        )

        def rows():
            # openpyxl's public ways create every empty cell that they pass, which is slow.
            cells, columns, blank = own._cells, range(left, right + 1), convert(None)
            return [
                tuple(convert(cells[row, x].value) if (row, x) in cells else blank for x in columns)
                for row in range(top, bottom + 1)
            ]

        return found_in(own, (what, top, left, bottom, right), rows)

    def write(self, sheet, top, left, rows):
        for own, has_formulas in ((self.entries[sheet], True), (self.values[sheet], False)):
            when_read(own, partial(_type_in, own, top, left, rows, has_formulas))

    def merges(self, sheet):
        own = self.entries[sheet]
        merged = found_in(own, "merges", lambda: list(map(str, own.merged_cells.ranges)))
        return [Area.parse(sheet, each) for each in merged]

    def refers_to(self, name):
        found = self.entries.defined_names.get(name)
        return found and found.attr_text

    def calculate(self):
        pass

    def set_automatic(self, automatic):
        pass


def _type_in(sheet, top, left, rows, has_formulas):
    for row, contents in enumerate(rows, start=top):
        for column, typed in enumerate(contents, start=left):
            entry = typed
            if isinstance(typed, str):
                is_hidden = typed.startswith("=") and not has_formulas
                entry = None if is_hidden else typed.removeprefix("'") or None
            if entry is not None or (row, column) in sheet._cells:
                sheet.cell(row, column).value = entry


def _as_com_value(value):
    return float(value) if type(value) is int else ERROR_NUMBERS.get(value, value)


def _as_entry(value):
    return "" if value is None else str(value)


def _as_excel_entry(entry):
    return in_excel_notation(entry) if entry.startswith("=") else entry


def _python_with_uno(soffice):
    program = Path(soffice).resolve().parent
    for python in (program / "python.exe", program / "../Resources/python", "/usr/bin/python3"):
        if Path(python).exists() and not subprocess.call([python, "-c", "import uno"]):
            return python
    return None


class LibreOffice:
    """A headless LibreOffice with a profile of its own, driven through its own Python."""

    def __init__(self, profile):
        soffice = shutil.which("soffice")
        python = soffice and _python_with_uno(soffice)
        if not python:
            pytest.skip("needs LibreOffice Calc and its Python bridge")
        installation.install(Path(profile))
        driver = Path(__file__).with_name("uno_driver.py")
        self._process = subprocess.Popen(
            [python, driver, soffice, Path(profile).as_uri()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            env={key: value for key, value in os.environ.items() if not key.startswith("PYTHON")},
        )

    def ask(self, action, *arguments):
        print(json.dumps([action, *arguments]), file=self._process.stdin, flush=True)
        reply = json.loads(self._process.stdout.readline())
        if "error" in reply:
            raise RuntimeError(reply["error"])
        return reply["result"]

    def open(self, path, options=None):
        return LibreOfficeSpreadsheet(self, path, {"Hidden": True} if options is None else options)

    def close(self):
        self._process.communicate(timeout=60)


def _quick_to_open(path):
    if (
        path.suffix != ".xlsx"
        or b"_xlnm.Print_T" not in Package(path.read_bytes()).parts["xl/workbook.xml"]
    ):
        return path
    copy = Path(tempfile.mkdtemp(dir=path.parent)) / path.name
    copy.write_bytes(without_print_titles(path.read_bytes()))
    return copy


class LibreOfficeSpreadsheet:
    def __init__(self, office, path, options):
        self.name, self.path, self._office = Path(path).name, str(path), office
        self._handle = office.ask("open", _quick_to_open(Path(path)).as_uri(), options)

    def __getattr__(self, action):
        return lambda *arguments: self._office.ask(action, self._handle, *arguments)

    def read(self, what, *area):
        rows = self._office.ask("read", self._handle, what, *area)
        return rows if what == "values" else [list(map(_as_excel_entry, row)) for row in rows]

    def merges(self, sheet):
        return []

    def refers_to(self, name):
        definition = self._office.ask("refers_to", self._handle, name)
        return definition and in_excel_notation(definition)

    def save_as(self, path):
        self.save(Path(path).as_uri())
        return path
