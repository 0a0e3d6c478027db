"""Drives a running Excel through the installed add-in, and compares it with file mode."""

import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from fowxl import library
from fowxl.functions.registry import BAD_INPUT
from fowxl.hosts.desktop.findings import Finding
from fowxl.hosts.desktop.log import log_path
from fowxl.hosts.excel.addin.vba_source import fit_for_vba
from fowxl.hosts.excel.addin.xlam import FILE_NAME
from fowxl.hosts.excel.bare_xlwings import xw
from fowxl.hosts.excel.cell_values import from_excel
from fowxl.hosts.excel.host import XlwingsHost
from fowxl.studies.results import assess
from fowxl.workbook.cells import Cell
from fowxl.workbook.files import WorkbookFile, calculated_workbook
from fowxl.workbook.formulas.calculator import same_value
from fowxl.workbook.make.function_sheet import SHEET

_PATIENCE_S = 60
_DEPTH_M = 345


def findings(app: xw.App, folder: Path, *, has_functions: bool) -> Iterator[Finding]:
    """`app` has the add-in open. The user closes the two messages that the buttons show."""
    fix = f"Run `fowxl doctor`, and see {log_path()}."
    quick = library.new_project().replace(samples=200)
    content, _ = calculated_workbook(quick, with_functions=True)
    (folder / "trial.xlsx").write_bytes(content)
    file, book = WorkbookFile(content), app.books.open(str(folder / "trial.xlsx"))
    deeper = assess(file.project.replace(water_depth_m=_DEPTH_M)).lcoe_per_mwh

    def at(cell: Cell) -> Any:
        return book.sheets[cell.sheet].range(cell.address)

    def shows(cell: Cell, expected: Any) -> bool:
        value = from_excel(at(cell).options(err_to_str=True).value)
        return same_value("" if value is None else value, fit_for_vba(expected))

    def press(claim: str, has_worked: Callable[[], bool], *job: str) -> Finding:
        book.activate()
        app.macro(f"{FILE_NAME}!FowStartJob")(*job)
        finding = Finding(_soon(has_worked), claim, fix)
        _soon(lambda: not app.status_bar)
        return finding

    def opens(name_part: str) -> Callable[[], bool]:
        return lambda: any(name_part in each.name for each in app.books)

    def goes_to(sheet: str) -> Callable[[], bool]:
        return lambda: book.sheets.active.name == sheet

    stored, depth = file.layout.book, file.layout.answers["water_depth_m"]["value"]
    calls = [
        c for c in stored.formula_cells() if c.sheet == SHEET and "FOW_" in str(stored.formula(c))
    ]
    if has_functions:
        # Going away and back proves that the values are calculated, not the stored ones.
        at(depth).value = "unknown"
        yield Finding(shows(calls[0], BAD_INPUT), "Bad input gives an error value", fix)
        at(depth).value = stored.value(depth)
        for name in dict.fromkeys(_function_in(stored.formula(cell)) for cell in calls):
            own = [cell for cell in calls if _function_in(stored.formula(cell)) == name]
            yield Finding(
                all(shows(c, stored.value(c)) for c in own), f"{name} agrees with file mode", fix
            )
    at(depth).value = _DEPTH_M
    if has_functions:
        yield Finding(shows(calls[0], deeper), "FOW_LCOE follows an edit", fix)

    reference = str(XlwingsHost(book).defined_name("", "lcoe_per_mwh")).replace("$", "")
    lcoe = book.sheets["Results"].range(reference.rpartition("!")[2])
    yield press("Calculate writes the results", lambda: same_value(lcoe.value, deeper), "calculate")
    is_restored = app.calculation == "automatic" and app.enable_events
    yield Finding(is_restored, "It restores Excel's settings", fix)
    new = folder / "new.xlsx"
    yield press("The new button opens its workbook", opens(new.name), "new", "demo", str(new))
    yield press("The help button opens its workbook", opens("-help"), "help")
    yield press("Uncertainty shows its table", goes_to("LCOE range"), "uncertainty")
    at(depth).value = "unknown"
    yield press("Check inputs finds a problem", goes_to(depth.sheet), "check")


def _function_in(formula: str | None) -> str:
    return "FOW_" + str(formula).partition("FOW_")[2].partition("(")[0]


def _soon(condition: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + _PATIENCE_S
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.2)
    return True
