"""The built .xlam: checked statically, and its VBA run on pyOpenVBA's interpreter."""

import re
import shlex
import sys
from datetime import datetime

import pytest
from lxml import etree
from oletools.olevba import VBA_Parser
from pyopenvba import ExcelFile, check_file
from pyopenvba.apps.excel import ExcelApplication, _plain
from pyopenvba.interpreter._objects import VBAObject
from pyopenvba.interpreter._parse import parse_module
from pyopenvba.interpreter._values import MISSING, VBAArray, VBAErrorValue
from pyvbaanalysis import analyze_office_file

from fowxl import InputError, assess
from fowxl.functions import CELL_FUNCTIONS
from fowxl.hosts.excel import launch
from fowxl.hosts.excel.addin import vba_source
from fowxl.hosts.excel.macros import JOBS
from support.books import fowxl, parts_of
from support.spreadsheets import OpenpyxlSpreadsheet
from support.xlwings_engine import MISSING as COM_MISSING

pytestmark = pytest.mark.lean


@pytest.fixture(scope="module")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "fowxl.xlam"
    assert fowxl("addin", "--out", path).status == 0
    return path


@pytest.fixture(scope="module")
def modules(addin):
    found = VBA_Parser(str(addin)).extract_macros()
    return {name.rpartition(".")[0]: code for _, _, name, code in found}


def test_both_checkers_accept_the_vba(addin, modules):
    problems = [
        (name, p.message)
        for name, found in analyze_office_file(addin).items()
        for p in found
        if p.severity.value == "error"
    ]
    assert problems == []
    assert check_file(addin).ok
    with ExcelFile(addin) as file:
        assert set(file.module_names()) == modules.keys()
        for name in file.module_names():
            parse_module(file.get_module(name), name=name)


def test_every_callback_and_function_resolves(addin, modules, excel):
    public = set(
        re.findall(r"^Public (?:Sub|Function) (\w+)", "\n".join(modules.values()), re.MULTILINE)
    )
    controls = list(
        etree.fromstring(parts_of(addin)["customUI/customUI.xml"]).iter("{*}button", "{*}menu")
    )
    assert {each.get("onAction") for each in controls} - {None} <= public
    assert {
        each.get("tag") for each in controls if each.get("onAction") not in (None, "FowNewButton")
    } | {"new"} == JOBS.keys() - {"weather"}  # Only an earlier add-in has its button.
    large = [each for each in controls if each.get("size")]
    assert all(each.get("imageMso") and each.get("supertip") for each in large)
    labels = {"New project", "Open example", "Check inputs", "Calculate", "Uncertainty", "Help"}
    assert labels <= {each.get("label") for each in large}
    assert len({each.get("id") for each in controls}) == len(controls)
    udfs = excel.udfs.get_udf_module("fowxl_udfs", None)
    for name in CELL_FUNCTIONS:
        assert name in public
        assert getattr(udfs, name).__xlfunc__["name"] == name


def test_the_wizard_has_room_for_all_help():
    texts = [
        t for f in CELL_FUNCTIONS.values() for t in (f.help, *(each.help for each in f.arguments))
    ]
    assert max(map(len, texts)) <= vba_source.LONGEST_WIZARD_TEXT


def test_the_vba_holds_nothing_that_a_workbook_could_steer(modules):
    code = "\n".join(
        line for text in modules.values() for line in text.splitlines() if not line.startswith("'")
    )
    assert not re.search(
        r"GetConfig|prepare_sys_path|embedded_code|xlwings\.pro|cmd\.exe|\.conf", code
    )
    assert re.findall(r"ActiveWorkbook\.\w+", code) == ["ActiveWorkbook.Name"]
    assert "Zoomer Analytics" in modules["xlwings"]


class PythonServer(VBAObject):
    """Stands in for xlwings' DLL and COM server, and hands each call to xlwings' own call_udf."""

    def __init__(self, excel, cell):
        self.excel, self.cell, self.called = excel, cell, []

    def vba_member(self, name):
        return True

    def vba_get(self, name, args=(), named=None):
        module, function, arguments = args[:3]
        assert module == "fowxl_udfs"
        self.called.append(function)
        stand_ins = {id(MISSING): COM_MISSING, id(self): self.cell.impl}
        values = [stand_ins.get(id(each)) or _plain(each) for each in arguments.elements()]
        self.passed = values
        try:
            rows = self.excel.call_udf(self.cell, function, values)
        except InputError:
            return self.vba.evaluate("1 / 0")
        if len(rows) == 1:
            return (
                rows[0][0]
                if len(rows[0]) == 1
                else VBAArray([(0, len(rows[0]) - 1)], items=list(rows[0]))
            )
        table = VBAArray([(0, len(rows) - 1), (0, len(rows[0]) - 1)])
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                table.set([row, column], value)
        return table


@pytest.fixture
def vba(addin, modules, excel, book):
    """The add-in's own modules, with stand-ins only for what the interpreter lacks."""
    app = ExcelApplication.open(addin, with_vba=False)
    server = PythonServer(
        excel, excel.open(OpenpyxlSpreadsheet(book)).sheets["Project"].range("P1")
    )
    server.vba = app
    app.add_module(
        """Public Bridge As Object
        Public Sub Connect(given As Object): Set Bridge = given: End Sub""",
        name="StandIns",
    )
    stand_ins = {
        "Application.Caller": "Bridge",
        "= XLPy()": "= Bridge",
    }
    for name in ("xlwings", "FowFunctions", "FowJobs", "FowWatching"):
        code = modules[name]
        for real, stand_in in stand_ins.items():
            code = code.replace(real, stand_in)
        app.add_module(code, name=name)
    app.run("Connect", server)
    app.server = server
    app.freeze_clock(datetime(2030, 1, 1))
    return app


def test_the_wrappers_pass_arguments_and_results(vba, project):
    def lcoe(**answers):
        return pytest.approx(assess(project.replace(**answers)).lcoe_per_mwh)

    assert vba.evaluate("FOW_LCOE()") == lcoe()
    assert vba.server.passed == [vba.server.cell.impl]
    for address, value in (("D1", 300), ("D2", -1), ("E1", 400)):
        vba.sheet(1).set_value(address, value)
    bad = VBAErrorValue(2015)
    assert vba.evaluate('FOW_LCOE("water_depth_m", Range("D1:D2"))') == [
        [lcoe(water_depth_m=300)],
        [bad],
    ]
    assert vba.evaluate('FOW_LCOE("water_depth_m", Range("D1:E1"))')[1] == lcoe(water_depth_m=400)
    assert vba.evaluate('FOW_RESULT("turbine", "water_depth_m", Range("D1"))') == "IEA 15 MW"
    assert vba.evaluate('FOW_RESULT("corrected_lcoe_per_mwh")') == VBAErrorValue(2042)
    assert vba.evaluate('FOW_LCA("gpw")') == bad
    assert vba.evaluate("FOW_LCOE_SIMPLE(1000, 100, 10, 0, 2)") == 60
    assert vba.server.called.count("begin_recalculation") == 1
    vba.run("FowOnCalculate")
    vba.evaluate("FOW_LCOE()")
    vba.freeze_clock(datetime(2030, 1, 1, second=1))
    vba.evaluate("FOW_LCOE()")
    assert vba.server.called.count("begin_recalculation") == 3


def test_a_hostile_workbook_changes_no_command(vba, excel, book):
    honest = vba.evaluate("FowServerCommand()")
    assert shlex.split(honest.replace("\\", "/"))[1:] == [
        "-P",
        "-E",
        "-c",
        "from fowxl.excel.bare_xlwings import xw; xw.serve('$(CLSID)')",
    ]
    assert honest.startswith(f'"{sys.executable.removesuffix(".exe")}')
    hostile = vba.add_workbook()
    hostile.name = name = 'a" & calc & "$(b)\';ø中.xlsx'
    for sheet in ("xlwings.conf", "fowxl.conf"):
        vba.add_module(
            f"""Sub Make()
            Worksheets.Add.Name = "{sheet}"
            Range("A1:B1").Value = Array("Interpreter", "evil.exe")
            End Sub""",
            name="Maker",
        )
        vba.run("Make")
    assert vba.evaluate("FowServerCommand()") == honest

    arguments = vba.evaluate('FowJobArguments("check", "1", "", "")')
    assert re.fullmatch(r"(x[0-9A-F]* ?){5}", arguments)
    excel.app.books[0].spreadsheet.name = name
    launch.main(arguments.split())
    assert excel.app.alerts == ["The inputs have no problems."]
