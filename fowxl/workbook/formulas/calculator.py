"""Evaluates a workbook's formulas without a spreadsheet program, with the formualizer engine."""

import math
from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cache, cached_property
from typing import Any, TypeAlias

from fowxl.core.arithmetic.tokens import tokenize
from fowxl.core.terms import ErrorValue
from fowxl.workbook.cells import Area, Book, Cell
from fowxl.workbook.formulas.arrays import ARRAY_FUNCTIONS, RESIZED
from fowxl.workbook.formulas.calls import calls_in
from fowxl.workbook.formulas.references import Resolved, Resolver

Functions: TypeAlias = Mapping[str, Callable[..., Any]]

_ERROR_CODES = {
    "Div": "#DIV/0!",
    "Na": "#N/A",
    "Name": "#NAME?",
    "Null": "#NULL!",
    "Num": "#NUM!",
    "Ref": "#REF!",
    "Value": "#VALUE!",
}
_ERROR_KINDS = {code: kind for kind, code in _ERROR_CODES.items()} | {RESIZED.code: "Spill"}
_REMEMBERED_CALLS = 8
_OMITTED = "OMITTED_ARGUMENT"
_HELPERS: Functions = {**ARRAY_FUNCTIONS, _OMITTED: lambda: None}


def same_value(first: Any, second: Any) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-12)
    return bool(first == second)


class Calculator:
    def __init__(
        self,
        book: Book,
        known_names: Mapping[str, Area] | None = None,
        functions: Functions | None = None,
    ) -> None:
        self.book, self.functions = book, functions or {}
        self.resolver = Resolver(book, known_names)
        self._filled = cache(book.filled_cells)

    def precedents(self, cells: Iterable[Cell], stop: Callable[[Cell], bool]) -> set[Cell]:
        """All that these formulas read, however indirectly, looking no further than `stop`."""
        found: set[Cell] = set()
        searched: set[Area] = set()
        waiting = list(cells)
        while waiting:
            for area in set(self.resolver.of_cell(waiting.pop()).areas) - searched:
                searched.add(area)
                new = set([*area.cells()] if area.size == 1 else self._filled(area)) - found
                found |= new
                waiting += [cell for cell in new if self.book.formula(cell) and not stop(cell)]
        return found

    def dependents(self, changed: Iterable[Cell]) -> set[Cell]:
        """The formulas that read these cells, however indirectly."""
        of_cell, of_range = self._readers
        unreached = {sheet: dict(ranges) for sheet, ranges in of_range.items()}
        found: set[Cell] = set()
        waiting = list(changed)
        while waiting:
            cell = waiting.pop()
            ranges = unreached.get(cell.sheet, {})
            reached = [area for area in ranges if area.holds(cell.row, cell.column)]
            readers = [*of_cell.get(cell, ()), *(c for area in reached for c in ranges.pop(area))]
            waiting += set(readers) - found
            found.update(readers)
        return found

    @cached_property
    def _readers(self) -> tuple[dict[Cell, list[Cell]], dict[str, dict[Area, list[Cell]]]]:
        of_cell: dict[Cell, list[Cell]] = defaultdict(list)
        of_range: dict[str, dict[Area, list[Cell]]] = defaultdict(lambda: defaultdict(list))
        for reader in self.book.formula_cells():
            for area in self.resolver.of_cell(reader).areas:
                if area.size == 1:
                    of_cell[area.first_cell].append(reader)
                else:
                    of_range[area.sheet][area].append(reader)
        return of_cell, of_range

    def evaluate(
        self, cells: Collection[Cell], given: Mapping[Cell, Any] | None = None
    ) -> dict[Cell, Any]:
        """Calculate these formulas afresh; a cell that cannot be is left out of the result.

        Other cells have their `given` or stored values, and are calculated only for lack of both.
        """
        given = given or {}

        def has_value(cell: Cell) -> bool:
            return cell in given or self.book.value(cell) is not None

        read = self.precedents(cells, stop=has_value)
        if any(self.resolver.of_cell(cell).open_ended for cell in cells):
            read |= set(self.book.formula_cells())
            for sheet in self.book.sheets.values():
                read |= {Cell(sheet.name, *position) for position in sheet.values}
        formulas = set(cells) | {c for c in read if self.book.formula(c) and not has_value(c)}
        engine = self._engine()
        for cell in read - formulas:
            if (value := given.get(cell, self.book.value(cell))) is not None:
                engine.set_value(*cell, _for_engine(value))
        beyond = {cell for cell in formulas if not self._load(engine, cell)}
        values = {cell: _calculate(engine, cell) for cell in sorted(formulas - beyond)}
        beyond |= {cell for cell, value in values.items() if value is None}
        if beyond:
            beyond |= self.dependents(beyond)
        return {cell: values[cell] for cell in cells if cell not in beyond}

    def _engine(self) -> Any:
        import formualizer

        engine = formualizer.Workbook()
        engine.set_temporal_egress("serial")
        for name in self.book.sheets:
            engine.add_sheet(name)
        for name, function in {**_HELPERS, **self.functions}.items():
            engine.register_function(name, _for_engine_calls(function))
        return engine

    def _load(self, engine: Any, cell: Cell) -> bool:
        formula = self.resolver.of_cell(cell)
        others = formula.functions - self.functions.keys() - _HELPERS.keys()
        if not (formula.complete and all(map(_is_built_in, others))):
            return False
        try:
            engine.set_formula(*cell, f"={self._engine_text(formula)}")
        except Exception:  # The engine's exceptions share no base class.
            return False
        return True

    def _engine_text(self, formula: Resolved) -> str:
        """The engine would pass 0 for an omitted argument, and spill a table over other cells."""
        if not formula.functions & self.functions.keys():
            return formula.text
        tokens = tokenize(formula.text)
        texts = [token.text for token in tokens]
        ranges = {i for i, token in enumerate(tokens) if token.kind == "area" and ":" in token.text}
        for call in calls_in(tokens):
            if call.name in self.functions:
                ranges -= set(range(call.start, call.end))
                for argument, end in zip(call.arguments, call.argument_ends, strict=True):
                    if not argument:
                        texts[end] = f"{_OMITTED}(){texts[end]}"
        # One cell shows an array's first element; of a range it would show the one in its own row.
        return "".join(texts) if ranges else f"INDEX({''.join(texts)},1,1)"


def _calculate(engine: Any, cell: Cell) -> Any:
    try:
        return _from_engine(engine.evaluate_cell(*cell))
    except Exception:  # As above.
        return None


@cache
def _is_built_in(function: str) -> bool:
    """Asked beforehand, since IFERROR would turn an unknown function into a wrong value."""
    import formualizer

    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    probe.set_formula("probe", 1, 1, f"={function}(1)")
    return bool(_calculate(probe, Cell("probe", 1, 1)) != ErrorValue("#NAME?"))


def _for_engine(value: Any) -> Any:
    import formualizer

    if isinstance(value, list):
        return [_for_engine(each) for each in value]
    if isinstance(value, ErrorValue):
        return formualizer.LiteralValue.error(_ERROR_KINDS.get(value.code, "Value"), None)
    return float(value) if isinstance(value, float) else value


def _from_engine(value: Any) -> Any:
    """None for an error that no file can store, such as a circular reference."""
    if isinstance(value, list):
        return [_from_engine(each) for each in value]
    if isinstance(value, dict):
        code = _ERROR_CODES.get(value.get("kind", ""))
        return ErrorValue(code) if code else None
    return float(value) if type(value) is int else value


def _for_engine_calls(function: Callable[..., Any]) -> Callable[..., Any]:
    """Each cell of an array formula makes the same call."""
    latest: deque[tuple[str, Any]] = deque(maxlen=_REMEMBERED_CALLS)

    def call(*arguments: Any) -> Any:
        # As text, TRUE differs from 1.
        if (key := repr(arguments)) not in dict(latest):
            latest.append((key, _for_engine(function(*map(_from_engine, arguments)))))
        return dict(latest)[key]

    return call
