"""Runs under LibreOffice's Python: starts the program, and obeys one JSON request per line."""

import json
import subprocess
import sys
import time
import traceback
import uuid
from functools import cache

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

EXCEL_ERRORS = {532: -2146826281, 32767: -2146826246, 525: -2146826259, 524: -2146826265}
VALUE_ERROR = -2146826273
ERROR_RESULTS = 4


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def in_calc_notation(formula):
    """For calls of Basic functions, which the parser of Excel's notation cannot build."""
    return formula.replace(",", ";").replace("!", ".")


def constant(typed):
    if typed is None or isinstance(typed, str):
        return "" if not typed or typed.startswith("=") else typed.removeprefix("'")
    return float(typed)


def connect(soffice, profile):
    address = f"pipe,name={uuid.uuid4().hex};urp;"
    arguments = [f"-env:UserInstallation={profile}", "--headless", "--norestore"]
    process = subprocess.Popen([soffice, *arguments, f"--accept={address}"], stdout=sys.stderr)
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext(
        "com.sun.star.bridge.UnoUrlResolver", local
    )
    for _ in range(1200):
        try:
            context = resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
            return process, context.getByName("/singletons/com.sun.star.frame.theDesktop")
        except NoConnectException:
            time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


class Document:
    """Formulas come in Excel's notation, and leave in Calc's."""

    def __init__(self, desktop, url, options):
        self.document = desktop.loadComponentFromURL(url, "_blank", 0, properties(**options))
        self.sheets = self.document.Sheets
        self.excel = self.document.createInstance("com.sun.star.sheet.FormulaParser")
        mapper = self.document.createInstance("com.sun.star.sheet.FormulaOpCodeMapper")
        self.excel.CompileEnglish = True
        self.excel.FormulaConvention = 3
        self.excel.OpCodeMap = mapper.getAvailableMappings(5, 0x7FFFFFFF)
        self._forget_objects()

    def _forget_objects(self):
        """The bridge takes some milliseconds to get to know each new one, so they are kept."""
        self._sheet = cache(self.sheets.getByName)
        self._cursor = cache(lambda sheet: self._sheet(sheet).createCursor())
        self._range = cache(self._new_range)

    def _new_range(self, sheet, top, left, bottom, right):
        return self._sheet(sheet).getCellRangeByPosition(left - 1, top - 1, right - 1, bottom - 1)

    def _named(self, name):
        return self.document.NamedRanges[name].ReferredCells.getCellByPosition(0, 0)

    def _enter(self, cell, typed):
        if isinstance(typed, str) and typed.startswith("=") and "FOW_" in typed:
            cell.Formula = in_calc_notation(typed)
        elif isinstance(typed, str) and typed.startswith("="):
            cell.setTokens(self.excel.parseFormula(typed[1:], cell.CellAddress))
        elif typed in (None, ""):
            cell.Formula = ""
        elif isinstance(typed, str):
            cell.String = typed.removeprefix("'")
        else:
            cell.Value = typed

    def sheet_names(self):
        return self.sheets.ElementNames

    def used_area(self, sheet):
        self._cursor(sheet).gotoEndOfUsedArea(False)
        end = self._cursor(sheet).getRangeAddress()
        return 1, 1, end.EndRow + 1, end.EndColumn + 1

    def read(self, what, sheet, top, left, bottom, right):
        cells = self._range(sheet, top, left, bottom, right)
        rows = [list(row) for row in cells.getDataArray()]
        if what == "formulas":
            return [
                [e if e.startswith(("=", "{=")) else str(v) for v, e in zip(*pair, strict=True)]
                for pair in zip(rows, cells.getFormulaArray(), strict=True)
            ]
        has_errors = any(None in row for row in rows)
        for cell in cells.queryFormulaCells(ERROR_RESULTS).Cells if has_errors else ():
            at = cell.CellAddress
            value = EXCEL_ERRORS.get(cell.getError(), VALUE_ERROR)
            rows[at.Row - top + 1][at.Column - left + 1] = value
        return rows

    def write(self, sheet, top, left, rows):
        cells = self._range(sheet, top, left, top + len(rows) - 1, left + len(rows[0]) - 1)
        # As in Excel, a job's writes under manual calculation start no recalculation.
        if not self.document.isAutomaticCalculationEnabled():
            self.document.disableSetModified()
        cells.setDataArray([[constant(typed) for typed in row] for row in rows])
        for down, row in enumerate(rows):
            for across, typed in enumerate(row):
                if str(typed).startswith("="):
                    self._enter(cells.getCellByPosition(across, down), typed)
        self.document.enableSetModified()

    def write_array(self, sheet, address, formula):
        self.sheets[sheet].getCellRangeByName(address).ArrayFormula = in_calc_notation(formula)

    def refers_to(self, name):
        if not self.document.NamedRanges.hasByName(name):
            return None
        return self.document.NamedRanges[name].Content

    def define(self, name, formula, sheet=None):
        names = (self.sheets[sheet] if sheet else self.document).NamedRanges
        names.addNewByName(name, in_calc_notation(formula), self.sheets[0]["A1"].CellAddress, 0)

    def filter_out(self, sheet, row):
        self.sheets[sheet].Rows[row - 1].IsFiltered = True
        self.sheets[sheet].Rows[row - 1].IsVisible = False

    def get(self, name):
        return self._named(name).DataArray[0][0]

    def set(self, name, typed):
        self._enter(self._named(name), typed)

    def errors(self):
        found = (
            sheet.queryFormulaCells(ERROR_RESULTS).RangeAddressesAsString
            for sheet in self.document.Sheets
        )
        return [each for each in found if each]

    def insert(self, sheet, what, before, count):
        getattr(self.sheets[sheet], what).insertByIndex(before - 1, count)
        self._forget_objects()

    def add_sheet(self, name):
        self.sheets.insertNewByName(name, 0)
        self._forget_objects()

    def rename(self, sheet, name):
        self.sheets[sheet].Name = name
        self._forget_objects()

    def move(self, sheet, index):
        self.sheets.moveByName(sheet, index)
        self._forget_objects()

    def set_automatic(self, automatic):
        self.document.enableAutomaticCalculation(automatic)

    def calculate(self):
        self.document.calculate()

    def calculate_from_scratch(self):
        self.document.calculateAll()

    def save(self, url):
        kind = "calc8" if url.endswith(".ods") else "Calc MS Excel 2007 XML"
        self.document.storeToURL(url, properties(FilterName=kind))

    def close(self):
        if self.document:
            self.document.close(True)
        self.document = None


def main():
    process, desktop = connect(*sys.argv[1:])
    documents = []
    try:
        for line in sys.stdin:
            action, *arguments = json.loads(line)
            try:
                if action == "open":
                    documents.append(Document(desktop, *arguments))
                    reply = {"result": len(documents) - 1}
                elif action == "close_all":
                    reply = {"result": [each.close() for each in documents]}
                    documents.clear()
                else:
                    reply = {"result": getattr(documents[arguments[0]], action)(*arguments[1:])}
            except Exception:
                reply = {"error": traceback.format_exc()}
            print(json.dumps(reply), flush=True)
    finally:
        try:
            desktop.terminate()
        except Exception:
            process.terminate()
        process.wait(30)


main()
