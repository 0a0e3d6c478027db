"""A copy of a user's own workbook that needs no add-in: each FOW_ call becomes its value."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from fowxl.core.arithmetic.tokens import tokenize
from fowxl.core.problems import InputError, Problem
from fowxl.functions import CELL_FUNCTIONS, ProjectSource, bound_functions
from fowxl.studies.results import Results
from fowxl.workbook.cells import LAST_COLUMN, LAST_ROW, Book, Cell, FormulaWrite, Writes
from fowxl.workbook.files import WorkbookFile
from fowxl.workbook.formulas.calculator import Calculator
from fowxl.workbook.formulas.calls import calls_in
from fowxl.workbook.formulas.failing_calls import calling_cells, calls_fowxl, failing_calls
from fowxl.workbook.xlsx.package import Package, links_part
from fowxl.workbook.xlsx.patch import patch
from fowxl.workbook.xlsx.read import read_book

_NO_VALUE = "fowxl cannot evaluate this call. Calculate and save it in Excel, or remove it"
_ADDIN = re.compile(r"fowxl[^/\\]*\.xlam", re.IGNORECASE)
_LONGEST_LITERAL = 255
_OUTSIDE_CELLS = ("definedName", "formula", "formula1", "formula2")


def values_workbook(file: WorkbookFile, results: Results) -> bytes:
    package = Package(file.with_results(results, ())[0])
    book = read_book(package)
    source = ProjectSource(results.project, partial(failing_calls, book), results)
    functions = bound_functions(source)

    def literal(cell: Cell, call: str) -> str | None:
        """None unless the call gives one value."""
        found = []
        for formula in (f"ROWS({call})*COLUMNS({call})", call):
            trial = book.changed({cell: FormulaWrite(formula, None)})
            found.append(Calculator(trial, functions=functions).evaluate([cell]).get(cell))
        return None if isinstance(found[0], float) and found[0] > 1 else _as_literal(found[1])

    writes, problems = _cell_writes(book, literal)
    corner = Cell(next(iter(book.sheets)), LAST_ROW, LAST_COLUMN)
    if problems := problems + _freeze_elsewhere(package, partial(literal, corner)):
        raise InputError(problems)
    patch(package, book, writes, {})
    _remove_addin_links(package)
    return package.to_bytes()


def _as_literal(value: Any) -> str | None:
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"' if len(value) <= _LONGEST_LITERAL else None
    if isinstance(value, float):
        return f"({value!r})" if value < 0 else repr(value)
    return None if value is None else str(value).upper()


def _frozen(formula: str, literal: Callable[[str], str | None]) -> str | None:
    """The formula around its calls stays. None if nothing is left of it, or a call has no value."""
    tokens, parts, done = tokenize(formula), [], 0
    for call in (each for each in calls_in(tokens) if each.name in CELL_FUNCTIONS):
        if call.start < done:
            continue
        is_whole = call.start == 0 and call.end == len(tokens)
        text = "".join(token.text for token in tokens[call.start : call.end])
        if is_whole or not (value := literal(text)):
            return None
        parts += [*(t.text for t in tokens[done : call.start]), value]
        done = call.end
    return "".join([*parts, *(t.text for t in tokens[done:])])


def _cell_writes(
    book: Book, literal: Callable[[Cell, str], str | None]
) -> tuple[Writes, list[Problem]]:
    writes: Writes = {}
    problems = []
    arrays = (area for sheet in book.sheets.values() for area in sheet.arrays.values())
    in_arrays = {cell for area in arrays for cell in area.cells()}
    for cell in calling_cells(book):
        if (value := book.value(cell)) is None:
            problems.append(Problem(_NO_VALUE, place=cell.place))
        formula = book.formula(cell) or ""
        rest = None if cell in in_arrays else _frozen(formula, partial(literal, cell))
        writes[cell] = FormulaWrite(rest, value) if rest else value
    for cell in (each for each in book.formula_cells() if each not in writes):
        formula = book.formula(cell) or ""
        if (direct := _without_spills(book, cell, formula, writes)) != formula:
            value = book.value(cell)
            writes[cell] = value if cell in in_arrays else FormulaWrite(direct, value)
    return writes, problems


def _without_spills(book: Book, cell: Cell, formula: str, frozen: Writes) -> str:
    """A1# refers to a spill, which a frozen call no longer is."""

    def as_range(match: re.Match[str]) -> str:
        areas = Calculator(book).resolver.of_text(match[1], cell).areas
        if not areas or (first := areas[0].first_cell) not in frozen:
            return match[0]
        return book.sheets[first.sheet].arrays.get(first[1:], first.area).reference

    return re.sub(r"_xlfn\.ANCHORARRAY\(([^()]+)\)", as_range, formula)


def _formula_elements(package: Package, *tags: str) -> Iterable[tuple[str, Any, list[Any]]]:
    for part in (package.workbook_part, *package.sheet_parts().values()):
        root = package.xml(part)
        yield part, root, [each for tag in tags for each in root.iter(f"{{*}}{tag}") if each.text]


def _freeze_elsewhere(package: Package, literal: Callable[[str], str | None]) -> list[Problem]:
    """In names, conditional formats and validations."""
    problems = []
    for part, root, elements in _formula_elements(package, *_OUTSIDE_CELLS):
        for element in (each for each in elements if calls_fowxl(each.text)):
            if frozen := _frozen(f"({element.text})", literal):
                element.text = frozen[1:-1]
                package.put(part, root)
            else:
                message = "its call gives no single value; move it to a cell"
                problems.append(Problem(message, element.get("name") or element.text))
    return problems


def _remove_addin_links(package: Package) -> None:
    """Formulas count their links from 1, so the later ones move up."""
    workbook = package.workbook_part
    targets = {link.identifier: link.part for link in package.links(workbook)}
    while True:
        root = package.xml(workbook)
        entries = list(root.iter("{*}externalReference"))
        parts = [targets.get(next(iter(entry.values()), ""), "") for entry in entries]
        links = (package.parts.get(links_part(x), b"").decode(errors="replace") for x in parts)
        if (index := next((at for at, x in enumerate(links) if _ADDIN.search(x)), None)) is None:
            return
        listing = entries[index].getparent()
        listing.remove(entries[index])
        if not len(listing):
            root.remove(listing)
        package.put(workbook, root)
        package.remove(parts[index], owner=workbook)
        del package.parts[links_part(parts[index])]
        if index < len(entries) - 1:
            _renumber(package, index + 1)


def _renumber(package: Package, removed: int) -> None:
    def moved(match: re.Match[str]) -> str:
        return f"[{int(match[1]) - (int(match[1]) > removed)}]"

    for part, root, elements in _formula_elements(package, "f", *_OUTSIDE_CELLS):
        for element in (each for each in elements if "[" in each.text):
            element.text = "".join(
                t.text if t.kind in ("text", "table") else re.sub(r"\[(\d+)\]", moved, t.text)
                for t in tokenize(element.text)
            )
        package.put(part, root)
