"""What Excel and xlwings do on one system only, against stand-ins and xlwings' own source."""

import ast
import datetime
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
import xlwings as xw

from fowxl.core.problems import InputError
from fowxl.core.terms import ErrorValue
from fowxl.functions import CELL_FUNCTIONS, ProjectSource
from fowxl.hosts.desktop.log import log_path
from fowxl.hosts.excel import host, launch
from fowxl.hosts.excel.cell_values import from_excel
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean

MISSING_VALUE = object()
SPILL, CALC, NEWER = -2146826243, -2146826238, -2146826230


def from_xlwings_for_mac():
    """Its module cannot be imported here, so the code that reads cells is lifted out of it."""
    tree = ast.parse((Path(xw.__file__).parent / "_xlmac.py").read_text(encoding="utf-8"))
    wanted = ("raw_value", "clean_value_data", "_clean_value_data_element")
    found = {
        "kw": SimpleNamespace(missing_value=MISSING_VALUE),
        "dt": datetime,
        "cell_errors": ("#N/A",),
    }
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and node.name in wanted and node.name not in found:
            node.decorator_list = []
            exec(ast.unparse(node), found)
    return SimpleNamespace(**found)


def mac_book(values, shown, formulas):
    mac = from_xlwings_for_mac()

    class Cells:
        address = "$A$1:$C$2"
        formula, raw_value = formulas, property(mac.raw_value)
        api = xl = SimpleNamespace(
            value=SimpleNamespace(get=lambda: values),
            string_value=SimpleNamespace(get=lambda: shown),
        )

    cells = xw.Range(impl=Cells())
    api = SimpleNamespace(protect_contents=SimpleNamespace(get=lambda: False))
    sheet = SimpleNamespace(name="Mac", used_range=cells, range=lambda address: cells, api=api)
    engine = SimpleNamespace(name="excel", impl=mac)
    return SimpleNamespace(sheets=[sheet], app=SimpleNamespace(engine=engine))


def test_a_sheet_is_read_on_macos_with_its_errors(monkeypatch):
    monkeypatch.setattr(host, "_IS_MACOS", True)
    book = mac_book(
        [[1e9, MISSING_VALUE, ""], ["#1", MISSING_VALUE, MISSING_VALUE]],
        [["####", "#N/A", ""], ["#1", "#WERT!", ""]],
        [["1000000000", "=NA()", ""], ["#1", "#WERT!", ""]],
    )
    assert host.XlwingsHost(book).read_sheet("Mac").values == {
        (1, 1): 1e9,
        (1, 2): ErrorValue("#N/A"),
        (2, 1): "#1",
        (2, 2): ErrorValue("#WERT!"),
    }
    one_cell = mac_book(MISSING_VALUE, "#SPILL!", "=A2:A3")
    assert host.XlwingsHost(one_cell).read_sheet("Mac").values == {(1, 1): ErrorValue("#SPILL!")}


@pytest.fixture
def cell(excel, book):
    return excel.open(OpenpyxlSpreadsheet(book)).sheets["Project"].range("Z1")


@pytest.mark.parametrize(
    ("number", "text"), [(SPILL, "#SPILL!"), (CALC, "#CALC!"), (NEWER, "#UNKNOWN!")]
)
def test_a_newer_error_is_no_number(excel, cell, number, text):
    with pytest.raises(InputError, match=text):
        excel.call(cell, "FOW_LCOE_SIMPLE", 1000, 100, 10, 0, 2, number)
    assert from_excel(float(number)) == number


def test_no_text_is_too_long_for_vba(excel, cell):
    name = "🌊" * 150
    assert excel.call(cell, "FOW_RESULT", "project_name", "project_name", name) == "🌊" * 127 + "…"
    rows = excel.call(cell, "FOW_EXPLAIN", "lcoe_per_mwh")
    assert max(len(value) for row in rows for value in row if isinstance(value, str)) <= 255


def test_a_long_problem_goes_on_in_the_next_row():
    problem = " ".join(["word"] * 100)
    rows = CELL_FUNCTIONS["FOW_CHECK"].cell_value(ProjectSource(InputError(problem)))
    assert [len(text) <= 255 for (text,) in rows] == [True, True]
    assert " ".join(text.strip() for (text,) in rows) == problem


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    "module", ["fowxl_udfs", "fowxl.hosts.excel.macros", "fowxl.hosts.excel.trial"]
)
def test_xlwings_does_nothing_to_excel_when_python_ends(module):
    ran = python(
        "import atexit, sys, types, xlwings\n"
        "class Apps: cleanup = lambda: print('killed')\n"
        "for name in ('xlwings._xlwindows', 'xlwings._xlmac'):\n"
        "    hook = atexit.register(lambda: print('ran'))\n"
        "    sys.modules[name] = types.SimpleNamespace(cleanup=hook, Apps=Apps)\n"
        f"import {module}\n"
        "Apps.cleanup()"
    )
    assert (ran.returncode, ran.stdout) == (0, "")


@pytest.mark.parametrize("broken", ["xlwings", "numpy"])
def test_a_broken_installation_is_one_message_and_a_log_entry(broken):
    ran = python(
        f"import sys; sys.modules['{broken}'] = None\n"
        "from fowxl.hosts.excel import launch\n"
        "launch._alert = print\n"
        "sys.exit(launch.main([]))"
    )
    assert (ran.returncode, ran.stdout.count("could not start"), ran.stderr) == (1, 1, "")
    assert f"import of {broken} halted" in log_path().read_text(encoding="utf-8")


def test_an_excel_out_of_reach_is_one_message(excel, monkeypatch):
    monkeypatch.setattr(launch, "_alert", (messages := []).append)
    assert launch.main([f"x{each.encode('utf-16-be').hex()}" for each in ("check", "7", "a")]) == 1
    assert [str(log_path()) in message for message in messages] == [True]
