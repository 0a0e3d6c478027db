"""Edits workbook files as a user's script would, and runs the command line."""

import json
import zipfile
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from io import StringIO

import pytest

from fowxl.hosts.cli import main
from support.loading import load_workbook, save_workbook


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


def fowxl(*arguments):
    out, err = StringIO(), StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        status = main([str(argument) for argument in arguments])
    return Run(status, out.getvalue(), err.getvalue())


def close_to(expected, rel=1e-12):
    """Equal, give or take the rounding of floats."""
    if isinstance(expected, list):
        return [close_to(each, rel) for each in expected]
    return pytest.approx(expected, rel=rel) if isinstance(expected, float) else expected


def named_cell(workbook, name):
    ((sheet, address),) = workbook.defined_names[name].destinations
    return workbook[sheet][address.replace("$", "")]


def place_of(path, name):
    cell = named_cell(stored(path), name)
    return f"{cell.parent.title}!{cell.coordinate}"


def find(sheet, text):
    return next(cell for row in sheet.iter_rows() for cell in row if cell.value == text)


@contextmanager
def editing(path):
    """Saving with openpyxl also drops every stored formula value."""
    workbook = load_workbook(path)
    yield workbook
    save_workbook(workbook, path)


def answer(path, **answers):
    with editing(path) as workbook:
        for name, value in answers.items():
            named_cell(workbook, name).value = value
    return path


def stored(path):
    return load_workbook(path, data_only=True, cells_only=True)


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewrite_parts(path, parts):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def with_macros(book, path):
    """A macro-enabled copy. The macros are any bytes, as fowxl never looks into them."""
    parts = parts_of(book)
    kind = b'<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/>'
    parts["[Content_Types].xml"] = (
        parts["[Content_Types].xml"]
        .replace(b"<Default", kind + b"<Default", 1)
        .replace(
            b"openxmlformats-officedocument.spreadsheetml.sheet.main",
            b"ms-excel.sheet.macroEnabled.main",
        )
    )
    link = (
        b'<Relationship Id="rId900" Target="vbaProject.bin" '
        b'Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject"/></Relationships>'
    )
    links = "xl/_rels/workbook.xml.rels"
    parts[links] = parts[links].replace(b"</Relationships>", link)
    rewrite_parts(path, parts | {"xl/vbaProject.bin": bytes(range(256))})
    return path
