"""Reads and writes an open workbook through xlwings, a whole sheet or block at a time."""

import re
import sys
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from itertools import chain
from typing import Any

from fowxl.core.problems import InputError, Problem
from fowxl.hosts.excel.busy import BusyError, means_busy, patient
from fowxl.hosts.excel.cell_values import as_rows, for_excel, from_excel, from_macos
from fowxl.model.questionnaire import ANSWER_TABS, TABLE_TABS
from fowxl.workbook.cells import Area, Book, FormulaWrite, ListTable, Sheet, quoted
from fowxl.workbook.formulas.calculator import Calculator
from fowxl.workbook.formulas.references import shifted
from fowxl.workbook.live import OnDemand, read_live_book, sheet_from
from fowxl.workbook.read.input_areas import input_areas
from fowxl.workbook.read.layout import Layout, locate

_IS_MACOS = sys.platform == "darwin"
_MOST_CELLS_READ_AS_USED = 200_000
_CALCULATING, _PENDING = 1, 2
_DISP_E_UNKNOWNNAME = 0x80020006 - 2**32
_INPUT_SHEETS = {tab.name for tab in (*ANSWER_TABS, *TABLE_TABS)}
# Excel gives a name's relative references as seen from the active cell, not from A1. No engine
# evaluates this stand-in, so a formula with such a name keeps Excel's value in a job.
_RELATIVE_NAME = "INDIRECT(RELATIVE_NAME())"


class XlwingsHost:
    """For a job. A cell function may not read every value, and has the CalculatingHost."""

    def __init__(self, book: Any) -> None:
        self.book = book
        # The protected sheets whose formulas Excel hides.
        self._concealed: set[str] = set()
        self._extents: dict[str, Area] = {}

    def read_layout(self) -> Layout:
        self.finish_calculating()
        layout = locate(book := self._with_tables(read_live_book(self)))
        if self._concealed:
            inputs = (cell for area in input_areas(book) for cell in book.filled_cells(area))
            read = Calculator(book).precedents(inputs, stop=lambda cell: False)
            self._refuse_concealed({*layout.blocks.input_sheets(), *(cell.sheet for cell in read)})
        return layout

    @patient
    def finish_calculating(self) -> None:
        app = self.book.app
        state = None if self._is_on_macos else app.api.CalculationState
        if state == _CALCULATING:
            raise BusyError
        if state == _PENDING or app.calculation == "manual":
            app.calculate()

    @cached_property
    @patient
    def _sheets(self) -> dict[str, Any]:
        return {sheet.name: sheet for sheet in self.book.sheets}

    def _range(self, area: Area) -> Any:
        return self._sheets[area.sheet].range(area.reference.rpartition("!")[2])

    def sheet_names(self) -> list[str]:
        return list(self._sheets)

    @patient
    def read_sheet(self, name: str) -> Sheet:
        sheet, area = self._as_entered(name), self._extents[name]
        return with_values(sheet, [(area, self._values(area))])

    def _as_entered(self, name: str) -> Sheet:
        """Without formulas' values, and with a guess at whether each constant is a number."""
        area = self._extents[name] = self._filled(name)
        return sheet_from(_entered_sheet, name, area, self._entries(area))

    @cached_property
    @patient
    def _table_bodies(self) -> dict[str, Area]:
        return {
            table.name.lower(): Area.parse(name, body.address)
            for name, sheet in self._sheets.items()
            for table in sheet.tables
            if table.show_headers and (body := table.data_body_range) is not None
        }

    def _with_tables(self, book: Book) -> Book:
        def table(name: str) -> ListTable:
            body = self._table_bodies[name]
            above = body._replace(top=body.top - 1, bottom=body.top - 1).cells()
            return ListTable(body, tuple(str(book.value(cell)).casefold() for cell in above))

        return replace(book, list_tables=OnDemand(lambda: self._table_bodies, table))

    def _filled(self, name: str) -> Area:
        """The used range counts formatted cells too, which may reach down to the last row."""
        used = Area.parse(name, self._sheets[name].used_range.address)
        if _IS_MACOS or used.size <= _MOST_CELLS_READ_AS_USED:
            return used
        count = self.book.app.api.WorksheetFunction.CountA

        def is_empty(top: int = used.top, left: int = used.left) -> bool:
            cells = self._range(used._replace(top=top, left=left)).api
            # Counting would read the value of a formula, which may be the calling one.
            has_constants_only = cells.HasFormula is False and not has_spill(cells)
            return has_constants_only and not count(cells)

        rows, columns = range(used.top, used.bottom + 1), range(used.left, used.right + 1)
        bottom = rows[max(bisect_left(rows, True, key=lambda at: is_empty(top=at)) - 1, 0)]
        right = columns[max(bisect_left(columns, True, key=lambda at: is_empty(left=at)) - 1, 0)]
        return used._replace(bottom=bottom, right=right)

    def _entries(self, area: Area) -> Any:
        """What the formula bar shows, in US notation. It is no reading of a value."""
        cells = self._range(area)
        if not (self._is_protected(area.sheet) and self._flag(cells, "FormulaHidden") is not False):
            return as_rows(cells.formula)
        self._concealed.add(area.sheet)
        self._refuse_concealed(_INPUT_SHEETS)
        return [[""] * (area.right - area.left + 1)] * (area.bottom - area.top + 1)

    def _refuse_concealed(self, sheets: Iterable[str]) -> None:
        for name in sorted(self._concealed.intersection(sheets)):
            raise InputError(
                f"The sheet '{name}' is protected with its formulas hidden, so fowxl cannot read "
                "it. Unprotect it, or untick Hidden under Format Cells > Protection."
            )

    def _values(self, area: Area) -> Any:
        """None for a blank cell, and for a formula that is not calculated yet; "" on macOS."""
        cells = self._range(area)
        rows = as_rows(cells.raw_value)
        if self._is_on_macos:
            pairs = zip(rows, as_rows(cells.api.string_value.get()), strict=True)
            return [[from_macos(*cell) for cell in zip(*pair, strict=True)] for pair in pairs]
        if Decimal not in map(type, chain.from_iterable(rows)):
            return rows
        # A cell shown as currency arrives rounded to four decimals.
        return [
            [exact if type(value) is Decimal else value for value, exact in zip(*pair, strict=True)]
            for pair in zip(rows, as_rows(cells.api.Value2), strict=True)
        ]

    @cached_property
    def _is_on_macos(self) -> bool:
        return _IS_MACOS and self.book.app.engine.name == "excel"

    def _flag(self, owner: Any, name: str) -> Any:
        """A property that xlwings does not wrap. For a mixed range it is neither True nor False."""
        if self._is_on_macos:
            return getattr(owner.api, re.sub(r"\B([A-Z])", r"_\1", name).lower()).get()
        return getattr(owner.api, name)

    def _is_protected(self, sheet: str) -> bool:
        return self._flag(self._sheets[sheet], "ProtectContents") is True

    @patient
    def merged_in(self, area: Area) -> list[Area]:
        cells = self._range(area)
        if cells.merge_cells is False:
            return []
        if area.size == 1:
            return [Area.parse(area.sheet, cells.merge_area.address)]
        return list(dict.fromkeys(each for half in area.halves() for each in self.merged_in(half)))

    @patient
    def defined_name(self, sheet: str, name: str) -> str | None:
        for spelling in (f"{quoted(sheet)}!{name}", name) if sheet else (name,):
            try:
                text = str(self.book.names[spelling].refers_to).removeprefix("=")
            except Exception as error:
                # Asking `in` alone would take a busy Excel's answer for no.
                if means_busy(error) or spelling in self.book.names:
                    raise
            else:
                return text if shifted(text, 1, 1) == shifted(text, 0, 0) else _RELATIVE_NAME
        return None

    @patient
    def require_writable(self, areas: Iterable[Area]) -> None:
        by_sheet: dict[str, list[Area]] = defaultdict(list)
        for area in areas:
            by_sheet[area.sheet].append(area)
        problems = []
        for name, own in by_sheet.items():
            if self._flag(self._sheets[name], "FilterMode") is True:
                # Excel would put a block's first row into every row that is shown.
                message = "a filter hides rows on this sheet; clear it, so that fowxl can write"
                problems.append(Problem(message, place=own[0].first_cell.place))
            elif self._is_protected(name):
                locked = [a for a in own if self._flag(self._range(a), "Locked") is not False]
                message = "the sheet is protected; unprotect it, so that fowxl can write here"
                problems += [Problem(message, place=a.first_cell.place) for a in locked[:1]]
        if problems:
            raise InputError(problems)

    @patient
    def write_block(self, area: Area, rows: list[list[Any]]) -> None:
        """Only `Formula` is documented to take US notation, whatever the user's own is."""
        block = [list(map(for_excel, row)) for row in rows]
        if FormulaWrite in map(type, chain.from_iterable(rows)):
            self._range(area).formula = block
        else:
            self._range(area).raw_value = block

    @patient
    def show_sheets(self, shows: Mapping[str, bool]) -> None:
        for name, is_shown in shows.items():
            try:
                self._sheets[name].visible = is_shown
            except Exception as error:
                # A workbook whose structure is protected refuses, and its results still count.
                if means_busy(error):
                    raise


def has_spill(cells: Any) -> bool:
    try:
        return cells.HasSpill is not False
    except Exception as error:
        # Excel 2016 and 2019 lack the property, which xlwings reports as a COM error.
        if isinstance(error, AttributeError) or getattr(error, "hresult", 0) == _DISP_E_UNKNOWNNAME:
            return False
        raise


def _entered_sheet(name: str, area: Area, entries: Any) -> Sheet:
    sheet = Sheet(name)
    for row, texts in enumerate(entries, start=area.top):
        for column, text in enumerate(texts, start=area.left):
            if text and text[0] == "=":
                sheet.formulas[row, column] = text[1:]
            elif text:
                sheet.values[row, column] = _number_or_text(text)
    return sheet


def _number_or_text(entry: str) -> float | str:
    try:
        return float(entry) if entry[0] in "-0123456789" else entry
    except ValueError:
        return entry


def with_values(entered: Sheet, read: list[tuple[Area, Any]]) -> Sheet:
    """The same sheet again for the same values, so that what was found in it stays known."""
    last: list[Any] = entered.remembered("values", lambda: [None, None])
    if last[0] == read:
        known: Sheet = last[1]
        return known
    sheet = Sheet(entered.name, dict(entered.values), dict(entered.formulas))
    for area, rows in read:
        for row, values in enumerate(rows, start=area.top):
            for column, value in enumerate(values, start=area.left):
                # Text that starts with an equals sign is its own value.
                if type(value) is str and value == f"={sheet.formulas.get((row, column))}":
                    sheet.formulas.pop((row, column), None)
                if value is not None and (value != "" or (row, column) in sheet.formulas):
                    sheet.values[row, column] = value if type(value) is float else from_excel(value)
    last[:] = read, sheet
    return sheet
