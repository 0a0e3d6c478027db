"""Reads a workbook from within a cell function, while Excel is calculating it.

Excel takes each value that a function reads for a precedent. Reading the calling cell, or one that
depends on it, is a circular reference. A formula that Excel has not reached reads as empty, and
Excel then calls the function again later. So sheets are first read as their formula bars show them,
and values only where inputs stand and where the inputs' formulas point.
"""

from collections import ChainMap, defaultdict
from dataclasses import replace
from functools import partial
from typing import Any

from fowxl.core.arithmetic.tokens import function_name, tokenize
from fowxl.core.problems import InputError, Problem
from fowxl.functions import CELL_FUNCTIONS, ProjectSource, bound_functions
from fowxl.hosts.excel.host import XlwingsHost, has_spill, with_values
from fowxl.workbook.cells import Area, Book, Cell, Sheet, rectangles
from fowxl.workbook.formulas.calculator import Calculator
from fowxl.workbook.formulas.failing_calls import calling_cells, failing_calls
from fowxl.workbook.formulas.references import REACH_ANY_CELL, Resolver
from fowxl.workbook.read.cell_terms import FOR_THE_SPREADSHEET_ALONE, outside_references
from fowxl.workbook.read.input_areas import input_areas
from fowxl.workbook.read.layout import format_version

_READS_PROJECT = frozenset(name for name, each in CELL_FUNCTIONS.items() if each.reads_project)
_SKIP_NO_ARGUMENT = frozenset({"ABS", "AVERAGE", "MAX", "MIN", "ROUND", "SUM", *CELL_FUNCTIONS})
_NOT_REACHED = "Excel has not calculated this formula yet; press F9"
_UNFOLLOWED = (
    "a cell function cannot tell whether this formula reads fowxl's own results; refer to the "
    "cells directly, without INDIRECT, OFFSET, a relative name or a table's special parts"
)
_SPILLS_RESULTS = "it spills fowxl's own results into cells that an input reads"


class CalculatingHost(XlwingsHost):
    def __init__(self, book: Any) -> None:
        super().__init__(book)
        # The users' formulas that were read before Excel had calculated them.
        self.unreached: list[Cell] = []

    def read_sheet(self, name: str) -> Sheet:
        return self._as_entered(name)

    def is_calculated(self, cell: Cell) -> bool:
        return self._values(cell.area)[0][0] is not None

    def calls_made_by(self, area: Area, function: str) -> int:
        """How often one calculation of this formula is sure to call the function."""
        tokens = tokenize(self._entries(area)[0][0])
        names = [function_name(each) for each in tokens if each.kind == "function"]
        return names.count(function) if _SKIP_NO_ARGUMENT.issuperset(names) else 1

    def with_input_values(self, entered: Book) -> Book:
        entered = self._with_tables(entered)
        areas, formulas, spills = self._behind(entered, input_areas(entered))
        self._refuse_concealed(area.sheet for area in areas)
        resolver = Resolver(entered)
        if unfollowed := [cell for cell in formulas if _may_read_any_cell(resolver, cell)]:
            raise InputError([Problem(_UNFOLLOWED, place=cell.place) for cell in unfollowed])
        book, barred = self._with_values(entered, areas, formulas, spills)
        self.unreached = [c for c in formulas if c not in barred and book.value(c) is None]
        problems = [Problem(_SPILLS_RESULTS, place=c.place) for c in spills if c in barred]
        problems += [
            Problem(_NOT_REACHED, place=c.place) for c in _beyond(book, self.unreached, spills)
        ]
        if problems:
            raise InputError(problems)
        return book

    def failing_calls(self, entered: Book, source: ProjectSource) -> list[str]:
        entered, calls = self._with_tables(entered), [c.area for c in calling_cells(entered)]
        behind = self._behind(entered, input_areas(entered) + calls)
        return failing_calls(self._with_values(entered, *behind)[0], source)

    def _with_values(
        self, entered: Book, areas: list[Area], formulas: list[Cell], spills: dict[Cell, Area]
    ) -> tuple[Book, set[Cell]]:
        """Also gives the cells that were passed over."""
        barred = self._depending_on_results(entered, formulas, spills)
        by_sheet: dict[str, list[tuple[Area, Any]]] = defaultdict(list)
        for area in areas:
            parts = [area]
            if any(area.meets(cell.area) for cell in barred):
                parts = rectangles(cell for cell in area.cells() if cell not in barred)
            by_sheet[area.sheet] += [(part, self._values(part)) for part in parts]
        sheets = {name: with_values(entered.sheets[name], read) for name, read in by_sheet.items()}
        return replace(entered, sheets=ChainMap(sheets, entered.sheets)), barred  # type: ignore[arg-type]  # Never written to.

    def _behind(
        self, entered: Book, wanted: list[Area]
    ) -> tuple[list[Area], list[Cell], dict[Cell, Area]]:
        """These areas and all that their formulas read; the users' formulas and spills in them."""
        resolver, version = Resolver(entered), format_version(entered)
        areas: list[Area] = []
        formulas: dict[Cell, None] = {}
        spills: dict[Cell, Area] = {}
        while wanted:
            reached: list[Area] = []
            for area in self._unread(entered, wanted, areas):
                areas.append(area)
                sheet = entered.sheets[area.sheet]
                own = sheet.remembered(("own", version), partial(_own_formulas, sheet, version))
                for cell in (c for c in own if area.holds(c.row, c.column) and c not in formulas):
                    formulas[cell] = None
                    reached += resolver.of_cell(cell).areas
                if any(cell.row <= area.bottom and cell.column <= area.right for cell in own):
                    self._find_spills(area, spills)
            wanted = reached + [cell.area for cell in spills if cell not in formulas]
        return areas, list(formulas), spills

    def _unread(self, entered: Book, wanted: list[Area], read: list[Area]) -> list[Area]:
        """Single cells are joined, since a column of formulas points at a column of cells."""
        extents = {name: self._extents[entered.sheets[name].name] for name, *_ in wanted}
        parts = dict.fromkeys(area.within(extents[area.sheet]) for area in wanted)
        new = [part for part in parts if part and not any(part.within(x) == part for x in read)]
        cells = (area.first_cell for area in new if area.size == 1)
        return [area for area in new if area.size > 1] + rectangles(cells)

    def _find_spills(self, area: Area, found: dict[Cell, Area]) -> None:
        if any(area.within(spill) == area for spill in found.values()):
            return
        if not has_spill(cells := self._range(area).api):
            return
        if area.size > 1:
            for half in area.halves():
                self._find_spills(half, found)
        else:
            spill = Area.parse(area.sheet, cells.SpillParent.SpillingToRange.Address)
            found[spill.first_cell] = spill

    def _depending_on_results(
        self, entered: Book, formulas: list[Cell], spills: dict[Cell, Area]
    ) -> set[Cell]:
        """The cells that may be being calculated, or be waiting for one that is."""
        calculator = Calculator(entered)
        new = {
            cell
            for cell in formulas
            if calculator.resolver.of_cell(cell).functions & _READS_PROJECT
            # Text that starts with an equals sign looks the same.
            and self._range(cell.area).api.HasFormula
        }
        barred: set[Cell] = set()
        while new:
            barred |= new | calculator.dependents(new)
            new = {c for anchor in barred & spills.keys() for c in spills[anchor].cells()} - barred
        return barred


def _own_formulas(sheet: Sheet, version: int) -> list[Cell]:
    """Those that read more than answers and catalogues, which are read in any case."""
    formulas = sheet.formulas.items()
    return [
        Cell(sheet.name, *at)
        for at, text in formulas
        if outside_references(text, version) != () and not _is_a_unit(text)
    ]


def _is_a_unit(formula: str) -> bool:
    return all(each.kind == "text" or each.text in ("&", "currency") for each in tokenize(formula))


def _may_read_any_cell(resolver: Resolver, cell: Cell) -> bool:
    formula = resolver.of_cell(cell)
    has_unknown_table = any(each.kind == "table" for each in tokenize(formula.text))
    return bool(formula.functions & REACH_ANY_CELL) or (formula.open_ended and has_unknown_table)


def _beyond(book: Book, unreached: list[Cell], spills: dict[Cell, Area]) -> list[Cell]:
    """Those that fowxl cannot calculate in Excel's stead."""
    calculator = Calculator(book, functions=bound_functions(None))

    def is_calculable(cell: Cell) -> bool:
        formula = calculator.resolver.of_cell(cell)
        above, left = cell._replace(row=cell.row - 1), cell._replace(column=cell.column - 1)
        # Excel gives every cell of an array formula the same text.
        is_array = cell in spills or book.formula(cell) in map(book.formula, (above, left))
        return not (is_array or formula.open_ended or formula.functions & FOR_THE_SPREADSHEET_ALONE)

    evaluated = calculator.evaluate(list(filter(is_calculable, unreached))) if unreached else {}
    return [cell for cell in unreached if cell not in evaluated]
