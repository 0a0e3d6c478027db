"""The answers as equations see them: followed through their rules, checked, and perhaps sampled."""

from collections import ChainMap
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, Self, TypeAlias, TypeVar

import numpy as np

from fowxl.core.arithmetic import Number, Traced, anywhere, decides, plain
from fowxl.core.arithmetic.formula import compile_formula
from fowxl.core.arithmetic.formula_functions import FormulaError
from fowxl.core.arithmetic.operations import LAST_CONDITION
from fowxl.core.kinds import MONEY, Choice, Kind, Listing, Quantity, RefusedError, RowName
from fowxl.core.problems import InputError, Place, Problem
from fowxl.core.questions import Answer, Question
from fowxl.core.tables import Column, Record, TableSpec
from fowxl.core.terms import ErrorValue, ExternalFormula, Formula, Row, Table, Term, Varied
from fowxl.core.units import currencies_in, is_money

# From a key and its low, central and high values to that input's samples.
Draw: TypeAlias = Callable[[str, Number, Number, Number], Number]

Result = TypeVar("Result")
Value = TypeVar("Value")
Typed = TypeVar("Typed", bound=Record)

_MOST_CASES_FOR_A_SPREADSHEET_ENGINE = 200


@dataclass(frozen=True)
class Questionnaire:
    """Every question and table by its key, in the order of the workbook."""

    questions: dict[str, Question[Any]]
    tables: dict[str, TableSpec]

    @cached_property
    def named_columns(self) -> dict[str, tuple[str, str]]:
        """The names by which formulas read a catalogue's columns, such as turbines_rating_mw."""
        catalogues = (spec for spec in self.tables.values() if spec.is_catalogue)
        return {f"{x.key}_{c.key}": (x.key, c.key) for x in catalogues for c in x.columns}


class Inputs:
    """Each topic's subclass adds its questions to those of the topic before it.

    An answer is worked out when it is first read, so `used` tells what a result rests on.
    """

    questionnaire: Questionnaire

    def __init__(
        self,
        answers: Mapping[str, Answer],
        tables: Mapping[str, Table],
        *,
        draw: Draw | None = None,
        traced: bool = False,
        settled: Mapping[str, Any] | None = None,
        taken_from: "Inputs | None" = None,
    ) -> None:
        self.answers, self.tables = answers, tables
        self.used: set[str] = set()
        # Those of them that ordinary code read, which a trace does not show.
        self.used_untraced: set[str] = set()
        self.warnings: list[str] = []
        # For many cases at once: the condition that each warning followed.
        self.warned_cases: dict[str, Any] = {}
        # The formulas that kept their stored value although an answer behind them changed.
        self.unfollowed: list[Problem] = []
        # As a share of the energy, if the farm's numbers were interpolated for samples.
        self.interpolation_error: float | None = None
        self._draw, self._traced, self._taken_from = draw, traced, taken_from
        # By key, by (table, column), or by the identity of a helper cell's formula.
        self._known: dict[Any, Any] = dict(settled or {})
        self._open: set[str] = set()

    @cached_property
    def _unsampled(self) -> Self:
        return type(self)(self.answers, self.tables)

    @property
    def central(self) -> Self:
        """The same inputs without sampling."""
        return self._unsampled if self._draw else self

    def unsampled_with(self, **values: float) -> Self:
        """Neither sampled nor traced, and with these answers, which the defaults follow."""
        changed = {key: replace(self.answers[key], value=value) for key, value in values.items()}
        return type(self)(ChainMap(changed, self.answers), self.tables)  # type: ignore[arg-type]  # Never written to.

    @cached_property
    def is_plain(self) -> bool:
        """One case, of ordinary numbers."""
        if self._taken_from:
            return self._taken_from.is_plain
        kinds = {type(each.value) for each in self.answers.values()}
        return not (self._draw or self._traced or np.ndarray in kinds)

    def question(self, key: str) -> Question[Any]:
        return self.answers[key].question or self.questionnaire.questions[key]

    def answer(self, key: str) -> Any:
        if key not in self._known:
            if key in self._open:
                raise self.refusal(key, "its formula depends on its own value")
            self._open.add(key)
            try:
                self._known[key] = self._work_out(key)
            finally:
                self._open.discard(key)
        return self._known[key]

    def default(self, key: str) -> Any:
        """What the answer would be if it were untouched; None if there is no such value."""
        try:
            return self._accept(
                self.answers[key].default, self.questionnaire.questions[key].kind, key, None, True
            )
        except InputError:
            return None

    def bounds(self, key: str) -> tuple[Number, Number]:
        """The low and high values of a number; one that is left blank equals the answer."""
        answer, question, central = self.answers[key], self.question(key), self.answer(key)
        low, high = (
            self._accept(term, question.kind, key, answer.places.get(side), optional=True)
            for side, term in (("low", answer.low), ("high", answer.high))
        )
        return central if low is None else low, central if high is None else high

    def settled(self) -> dict[str, Any]:
        """The answers that have been worked out so far."""
        return {
            key: value for key, value in self._known.items() if key in self.questionnaire.questions
        }

    def of_table(self, table: type[Record], what: Hashable, work: Callable[[], Result]) -> Result:
        """Anything that follows from one table alone, worked out as seldom as can be."""
        is_shared = self.tables[table.spec.key].is_constant and not self._traced
        return self._kept(table.spec.key, what, work, is_shared)

    def once(self, what: Hashable, work: Callable[[], Result]) -> Result:
        """For what several equations need, and a trace should show once."""
        return self._kept("", what, work, is_shared=False)

    def designed(self, condition: Callable[[Self], Number], check: str) -> bool:
        """A choice of design, which all samples share. `check` says what holds while it stands.

        What-ifs that differ in it are refused together, and so run apart.
        """
        holds = condition(self.central)
        is_mixed = isinstance(holds, np.ndarray) and holds.any() and not holds.all()
        if decides(holds, check) and is_mixed:
            raise InputError(f"These cases differ in whether: {check}.")
        return anywhere(holds)

    def _kept(
        self, table_key: str, what: Hashable, work: Callable[[], Result], is_shared: bool
    ) -> Result:
        """What is shared stays with its table, for all the inputs that have that table.

        Traces share a table's cells too, since those hold nothing but their own labels.
        """
        store = self.tables[table_key].accepted if is_shared else self._known
        if (key := (table_key, what, self._traced)) not in store:
            store[key] = work()
        result: Result = store[key]
        return result

    def cells(self, table_key: str, column_key: str) -> tuple[Any, ...]:
        if (table_key, column_key) not in self._known:
            what = (column_key, self._names_behind(table_key))
            work_out = partial(self._work_out_column, table_key, column_key)
            is_constant = column_key not in self.tables[table_key].varying_columns
            self._known[table_key, column_key] = self._kept(table_key, what, work_out, is_constant)
        cells: tuple[Any, ...] = self._known[table_key, column_key]
        return cells

    def cell(self, row: Row, column_key: str, kind: Kind, name: str) -> Any:
        """A cell whose kind depends on the input that its row names. None if it is blank."""
        return self._accept(row.cells.get(column_key), kind, name, row.places.get(column_key), True)

    def column(self, column: Column[Value]) -> tuple[Value, ...]:
        return self.cells(column.table, column.key)

    def row_count(self, table: type[Record]) -> int:
        return len(self.tables[table.spec.key].rows)

    def rows(self, table: type[Typed]) -> list[Typed]:
        def work_out() -> list[Typed]:
            keys = [column.key for column in table.spec.columns]
            cells = zip(*map(self.column, table.spec.columns), strict=True)
            return [table(index, zip(keys, row, strict=True)) for index, row in enumerate(cells)]

        key = table.spec.key
        return self._kept(key, self._names_behind(key), work_out, self.tables[key].is_constant)

    def _names_behind(self, table_key: str) -> tuple[Any, ...]:
        """A table that names rows of a catalogue is sound only while that catalogue has them."""
        return tuple(
            self.cells(other, "name")
            for other in self.questionnaire.tables[table_key].catalogues_named
        )

    def chosen(self, column: Column[Value], name: str) -> Value:
        """A catalogue's cell in the row of that name."""
        return self.column(column)[self.cells(column.table, "name").index(name)]

    def constant(self, label: str, value: float, unit: str, source: str) -> Number:
        """A figure that a choice stands for."""
        return Traced(value, "constant", (), label, unit, source) if self._traced else value

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
            self.warned_cases[message] = LAST_CONDITION.get()
        LAST_CONDITION.set(None)

    def problem(self, key: str, message: str, side: str = "value") -> Problem:
        return Problem(message, key, self.answers[key].places.get(side))

    def cell_problem(self, table: type[Record], row: int, column: str, message: str) -> Problem:
        cells = self.tables[table.spec.key]
        return Problem(message, table.spec.title, cells.rows[row].places.get(column) or cells.place)

    def table_problem(self, table: type[Record], message: str) -> Problem:
        return Problem(message, table.spec.title, self.tables[table.spec.key].place)

    def table_refusal(self, table: type[Record], message: str) -> InputError:
        return InputError([self.table_problem(table, message)])

    def cell_refusal(self, table: type[Record], row: int, column: str, message: str) -> InputError:
        return InputError([self.cell_problem(table, row, column, message)])

    def refusal(self, key: str, message: str) -> InputError:
        return InputError([self.problem(key, message)])

    def _work_out(self, key: str) -> Any:
        if self._taken_from:
            return self._taken_from.answer(key)
        answer, question = self.answers[key], self.question(key)
        self.used.add(key)
        place = answer.places.get("value")
        value = self._accept(answer.value, question.kind, key, place, question.optional)
        if value is None or not isinstance(question.kind, Quantity):
            return value
        if self._traced:
            if MONEY in (unit := question.unit):
                unit = unit.replace(MONEY, self.answer("currency"))
            origin = "entered" if answer.entered else answer.source
            return _labelled(value, question.label, unit, origin, key)
        if self._draw and (answer.low is not None or answer.high is not None):
            # A range such as =depth*0.9 reads the central value, which nothing else may keep.
            known = self._known
            self._known = {**known, key: value}
            low, high = self.bounds(key)
            self._known = known
            value = self._draw(key, low, value, high)
            return np.round(value) if question.kind.whole else value
        return value

    def _work_out_column(self, table_key: str, column_key: str) -> tuple[Any, ...]:
        table, spec = self.tables[table_key], self.questionnaire.tables[table_key]
        column = spec.column(column_key)
        name = f"{spec.title}, {column.label}"
        values: list[Any] = []
        problems: list[Problem] = []
        for number, row in enumerate(table.rows, start=1):
            term, place = row.cells.get(column_key), row.places.get(column_key)
            try:
                currency = row.cells.get("currency")
                value = self._accept(term, column.kind, name, place, column.optional, currency)
            except InputError as error:
                problems += error.problems
                continue
            if self._traced and value is not None and isinstance(column.kind, Quantity):
                label = f"{column.label} of {row_name(row, spec)}"
                source, key = row.cells.get("source"), f"{table_key}.{column_key}[#{number}]"
                value = _labelled(value, label, column.unit, source or spec.title, key)
            values.append(value)
        if problems:
            raise InputError(problems)
        return tuple(values)

    def _accept(
        self,
        term: Term,
        kind: Kind,
        name: str,
        place: Place | None,
        optional: bool,
        currency: Term = None,
    ) -> Any:
        try:
            value = self._evaluate(term, place or name)
        except FormulaError as error:
            reason = str(error)
            value = ErrorValue(f"a formula that gives {reason}" if reason[0] == "#" else reason)
        if isinstance(value, str) and not value.strip():
            value = None
        if value is None and optional:
            return None
        if isinstance(kind, RowName):
            kind = Choice(self.cells(kind.table, "name"), kind.synonyms)
        elif isinstance(kind, Listing):
            kind = Listing(kind.table, self.cells(kind.table, "name"))
        try:
            accepted = kind.accept(plain(value))
            if isinstance(value, str) and isinstance(kind, Quantity) and is_money(kind.unit):
                self._require_currency(value, "EUR" if "EUR" in kind.unit else currency)
        except RefusedError as error:
            raise InputError([Problem(str(error), name, place)]) from None
        return value if isinstance(value, Traced) and isinstance(kind, Quantity) else accepted

    def _require_currency(self, price: str, own: Term) -> None:
        """`own` is the currency of the price's row, if that names one."""
        if codes := currencies_in(price):
            named = own.strip().upper() if isinstance(own, str) else ""
            wanted = named or self.answer("currency")
            if wanted not in codes:
                raise RefusedError(price, f"an amount in {wanted}")

    def _evaluate(self, term: Term, where: Place | str) -> Any:
        if isinstance(term, Formula):
            return compile_formula(term.text)(lambda name: self._read(name, term, where))
        if isinstance(term, Varied):
            own = 1.0 if term.own is None else self._evaluate(term.own, where)
            return self.answer(term.key) if term.own is None else own * self.answer(term.key)
        if isinstance(term, ExternalFormula):
            return self._evaluate_externally(term, where)
        if isinstance(term, tuple):
            return tuple(self._linked(each, where) for each in term)
        return term

    def _read(self, name: str, formula: Formula, where: Place | str) -> Any:
        if name in formula.links:
            return self._linked(formula.links[name], where)
        name = name.lower()
        if name in self.questionnaire.questions:
            return self.answer(name)
        if name in self.questionnaire.named_columns:
            return self.cells(*self.questionnaire.named_columns[name])
        raise FormulaError("#NAME?")

    def _linked(self, term: Term, where: Place | str) -> Any:
        if isinstance(term, ErrorValue):
            raise FormulaError(term.code)
        if not isinstance(term, Formula | ExternalFormula | tuple):
            return term
        if id(term) not in self._known:
            self._known[id(term)] = self._evaluate(term, where)
        return self._known[id(term)]

    def _evaluate_externally(self, formula: ExternalFormula, where: Place | str) -> Any:
        read = {key: plain(self.answer(key)) for key in formula.reads}
        self.used_untraced.update(read)
        varying = {key: value for key, value in read.items() if isinstance(value, np.ndarray)}
        case_count = max(map(len, varying.values()), default=1)
        values = [None]
        if not varying or (case_count <= _MOST_CASES_FOR_A_SPREADSHEET_ENGINE and not self._draw):
            values = [
                formula.evaluate(read | {key: float(each[case]) for key, each in varying.items()})
                for case in range(case_count)
            ]
        if varying and all(isinstance(value, float) for value in values):
            return np.array(values)
        if not varying and values[0] is not None:
            return self._linked(values[0], where)
        message = (
            f"the formula ={formula.text} cannot be followed for changed or sampled "
            f"values of {', '.join(varying or read)}"
        )
        self.unfollowed.append(Problem(message, str(where)))
        self.warn(f"{where}: {message}, so it keeps its stored value.")
        return self._linked(formula.stored, where)


def _labelled(value: Number, label: str, unit: str, source: str, key: str) -> Traced:
    if isinstance(value, Traced):
        return Traced(value.value, "step", (value,), label, unit, source, key)
    return Traced(value, "input", (), label, unit, source, key)


def row_name(row: Row, spec: TableSpec) -> str:
    names = [c for c in spec.columns if c.key in ("item", "activity", "step", "input")]
    columns = spec.columns[: spec.identifying_columns] or names or spec.columns[:2]
    cells = (row.cells.get(column.key) for column in columns)
    return ", ".join(f"{c:g}" if isinstance(c, float) else str(c) for c in cells if c is not None)
