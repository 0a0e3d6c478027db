"""Builds the .xlam from the add-in template of the installed xlwings, on any system."""

import sys
import sysconfig
import tempfile
from importlib import metadata
from pathlib import Path

from pyopenvba import ExcelFile

from fowxl.hosts.desktop.folders import SAFE_PYTHON_OPTIONS
from fowxl.hosts.excel.addin import vba_source
from fowxl.hosts.excel.addin.ribbon import RELATIONSHIP, ribbon_xml
from fowxl.version import __version__
from fowxl.workbook.cells import Cell, Writes
from fowxl.workbook.xlsx.package import Package, links_part
from fowxl.workbook.xlsx.patch import patch
from fowxl.workbook.xlsx.read import read_book

FILE_NAME = "fowxl.xlam"
_SETTINGS_SHEET = "fowxl.conf"


def current_settings() -> dict[str, str]:
    """Absolute paths, so that neither PATH nor a workbook decides which Python runs."""
    python = Path(sys.executable)
    without_console = python.with_name("pythonw.exe")
    bases = (sysconfig.get_path("data"), sysconfig.get_config_var("userbase") or sys.prefix)
    dll_folder = next((base for base in bases if any(Path(base).glob("xlwings*.dll"))), bases[0])
    return {
        "Interpreter": str(without_console if without_console.exists() else python),
        "Options": " ".join(SAFE_PYTHON_OPTIONS),
        "DLL folder": dll_folder,
        "fowxl version": __version__,
        "xlwings version": metadata.version("xlwings"),
    }


def settings_of(addin: bytes) -> dict[str, str]:
    (sheet,) = read_book(Package(addin)).sheets.values()
    rows = (row for row, column in sheet.values if column == 1)
    return {sheet.values[row, 1]: sheet.values.get((row, 2), "") for row in rows}


def build_addin() -> bytes:
    package = Package(_with_fowxl_vba())
    _put_ribbon(package)
    workbook = package.xml(package.workbook_part)
    workbook.find("{*}sheets/{*}sheet").set("name", _SETTINGS_SHEET)
    # The folder in which the template was saved, no names, and a resolution beyond the schema.
    unused = ("}AlternateContent", "}definedNames", "}extLst")
    workbook[:] = [each for each in workbook if not each.tag.endswith(unused)]
    package.put(package.workbook_part, workbook)
    properties = package.xml("docProps/core.xml")
    properties[:] = []
    package.put("docProps/core.xml", properties)
    book = read_book(package)
    writes: Writes = {
        Cell(_SETTINGS_SHEET, *at): None for at in book.sheets[_SETTINGS_SHEET].values
    }
    for row, (key, value) in enumerate(current_settings().items(), start=1):
        writes |= {Cell(_SETTINGS_SHEET, row, 1): key, Cell(_SETTINGS_SHEET, row, 2): value}
    patch(package, book, writes, {})
    # Only the template's settings used them.
    for strings in package.linked(package.workbook_part, "sharedStrings"):
        package.remove(strings, owner=package.workbook_part)
    return package.to_bytes()


def _put_ribbon(package: Package) -> None:
    """The template links its ribbon by the type of another namespace than it is written in."""
    (ribbon,) = (link for link in package.links("") if link.kind == "extensibility")
    package.parts[ribbon.part] = ribbon_xml()
    links = package.xml(links_part(""))
    links.find(f"*[@Id='{ribbon.identifier}']").set("Type", RELATIONSHIP)
    package.put(links_part(""), links)


def _with_fowxl_vba() -> bytes:
    template = metadata.distribution("xlwings").locate_file("xlwings/quickstart_addin_ribbon.xlam")
    with tempfile.TemporaryDirectory() as folder, ExcelFile(str(template)) as addin:
        project = addin.vba_project()
        sources = vba_source.modules(addin.get_module("xlwings"))
        for unused in ("RibbonMyAddin", "Dictionary"):
            project.delete_module(unused)
        for name, source in sources.items():
            write = addin.set_module if name in addin.module_names() else project.add_module
            write(name, source.replace("\n", "\r\n"))
        built = Path(folder) / FILE_NAME
        addin.save(built)
        return built.read_bytes()
