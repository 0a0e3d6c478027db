"""Turns a cell into a term, so that a formula in it follows what-ifs and samples."""

import re
from collections.abc import Mapping
from functools import cache, cached_property, lru_cache
from typing import Any

from fowxl.core.arithmetic.formula import NotPlainError, compile_formula
from fowxl.core.arithmetic.tokens import function_name, tokenize
from fowxl.core.terms import DateNumber, ErrorValue, ExternalFormula, Formula, Term
from fowxl.functions import CELL_FUNCTIONS, bound_functions
from fowxl.model.questionnaire import QUESTIONS, TABLES, ProjectInputs
from fowxl.workbook.cells import Area, Cell
from fowxl.workbook.formulas.calculator import Calculator, same_value
from fowxl.workbook.read.layout import Layout

_DEEPEST_PLAIN_CHAIN = 12
_LARGEST_PLAIN_RANGE = 500
_DATED_LOOK_UP = re.compile(r'SUMIFS\((price_index|yearly_rates)_\w+(,(\w+|"[A-Z]+"))+\)')
_CIRCULAR = ErrorValue("a formula that reads fowxl's own results")
_NO_VALUE = ErrorValue(
    "a formula that has no stored value and that fowxl cannot evaluate "
    "(calculate and save the workbook in a spreadsheet program)"
)
# Their values follow chance, the clock, the user's locale or which rows are hidden.
FOR_THE_SPREADSHEET_ALONE = frozenset(
    {"RAND", "RANDBETWEEN", "RANDARRAY", "NOW", "TODAY", "CELL", "INFO", "SUBTOTAL", "AGGREGATE"}
    | {"VALUE", "NUMBERVALUE", "DATEVALUE", "TIMEVALUE", "TEXT", "VALUETOTEXT", "FIXED", "DOLLAR"}
)


@cache
def own_names(version: int) -> frozenset[str]:
    """A name that came with a later format may be the user's in this one."""
    columns = ProjectInputs.questionnaire.named_columns
    later = tuple(f"{key}_" for key, spec in TABLES.items() if spec.since > version)
    keys = (key for key, question in QUESTIONS.items() if question.since <= version)
    return frozenset({*keys, *(name for name in columns if not name.startswith(later))})


@lru_cache(maxsize=8192)
def outside_references(formula: str, version: int) -> tuple[str, ...] | None:
    """What a plain formula reads besides answers and catalogues; None if it is not plain."""
    try:
        compile_formula(formula)
    except NotPlainError:
        return None
    tokens = tokenize(formula)
    known = {"true", "false", *own_names(version)}
    outside = tuple(
        t.text for t in tokens if t.kind in ("name", "area") and t.text.lower() not in known
    )
    called = {function_name(token) for token in tokens if token.kind == "function"}
    # The plain look-ups know only a catalogue's columns, and no criterion but equality.
    if "SUMIFS" in called and (outside or "SUMIFS" in _DATED_LOOK_UP.sub("", formula).upper()):
        return None
    return None if outside and called & {"INDEX", "MATCH"} else outside


class CellTerms:
    def __init__(self, layout: Layout) -> None:
        self._layout, self._book = layout, layout.book
        self._terms: dict[Cell, Term] = {}
        self.notes: list[str] = []

    @cached_property
    def _keys(self) -> dict[Cell, str]:
        return {cells["value"]: key for key, cells in self._layout.answers.items()}

    @cached_property
    def _calculator(self) -> Calculator:
        names = {key: cells["value"].area for key, cells in self._layout.answers.items()}
        return Calculator(self._book, names, bound_functions(None))

    def term(self, cell: Cell, depth: int = 0) -> Term:
        formula = self._book.formula(cell)
        if formula is None:
            return self._book.value(cell)
        if cell not in self._terms:
            self._terms[cell] = ErrorValue("a formula that depends on its own value")
            self._terms[cell] = self._of_formula(cell, formula, depth)
        return self._terms[cell]

    def _of_formula(self, cell: Cell, formula: str, depth: int) -> Term:
        if depth == 0 and isinstance(self._book.value(cell), DateNumber):
            return self._book.value(cell)
        references = outside_references(formula, self._layout.version)
        if references is None or (references and depth >= _DEEPEST_PLAIN_CHAIN):
            return self._external(cell, formula)
        areas = {reference: self._plain_area(reference, cell) for reference in references}
        if None in areas.values():
            return self._external(cell, formula)
        links = {name: self._link(area, depth) for name, area in areas.items() if area}
        return Formula(formula, links)

    def _plain_area(self, reference: str, cell: Cell) -> Area | None:
        resolved = self._calculator.resolver.of_text(reference, cell)
        area = resolved.areas[0] if resolved.areas else None
        is_plain = area and resolved.text == area.reference and area.size <= _LARGEST_PLAIN_RANGE
        return area if is_plain else None

    def _link(self, area: Area, depth: int) -> Term:
        def one(cell: Cell) -> Term:
            if cell in self._keys:
                return Formula(self._keys[cell])
            return _CIRCULAR if self._is_result(cell) else self.term(cell, depth + 1)

        terms = tuple(map(one, area.cells()))
        return terms[0] if area.size == 1 else terms

    def _is_result(self, cell: Cell) -> bool:
        return cell.sheet in self._layout.blocks.output_sheets

    def _external(self, cell: Cell, formula: str) -> Term:
        calculator = self._calculator
        read = calculator.precedents([cell], stop=self._keys.__contains__)
        answers = {each: self._keys[each] for each in read if each in self._keys}
        between = {each for each in read - answers.keys() if self._book.formula(each)} | {cell}
        resolved = [calculator.resolver.of_cell(each) for each in between]
        called = {name for each in resolved for name in each.functions} & CELL_FUNCTIONS.keys()
        if any(map(self._is_result, read)) or any(CELL_FUNCTIONS[n].reads_project for n in called):
            return _CIRCULAR
        if any(each.open_ended for each in resolved):
            self.notes.append(
                f"{cell.place}: fowxl cannot tell all that the formula ={formula} reads, "
                "so a what-if or a sample may not reach it."
            )
        stored = self._book.value(cell)
        moving = between & (calculator.dependents(answers) if answers else set()) | {cell}
        needed = moving | {each for each in between if self._book.value(each) is None}
        used = {name for each in needed for name in calculator.resolver.of_cell(each).functions}
        is_calculable = not used & FOR_THE_SPREADSHEET_ALONE
        recalculated = calculator.evaluate(moving).get(cell) if is_calculable else None
        follows = recalculated is not None and (stored is None or same_value(stored, recalculated))
        if recalculated is not None and not follows:
            self.notes.append(
                f"{cell.place}: the formula ={formula} stores {stored}, which is used, but fowxl "
                f"calculates {recalculated}. Recalculate and save the workbook."
            )
        if stored is None:
            stored = _NO_VALUE if recalculated is None else recalculated
        if not answers:
            return stored

        def evaluate(values: Mapping[str, Any]) -> Any:
            given = {each: values[key] for each, key in answers.items()}
            if all(same_value(value, self._book.value(each)) for each, value in given.items()):
                return stored
            return calculator.evaluate(moving, given).get(cell) if follows else None

        behind = {each: self._book.formula(each) or self._book.value(each) for each in read}
        return ExternalFormula(formula, tuple(sorted(answers.values())), evaluate, stored, behind)
