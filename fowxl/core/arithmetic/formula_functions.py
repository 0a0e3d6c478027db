"""Operators and functions of the formula language, with a spreadsheet's rules for blanks and text.

A range is a tuple of values, and a blank is None.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from fowxl.core.arithmetic.guards import decides, pinned
from fowxl.core.arithmetic.operations import (
    SUSPECTS,
    Number,
    anywhere,
    ceil,
    floor,
    log,
    maximum,
    minimum,
    plain,
    total,
    where,
)
from fowxl.core.arithmetic.traced import INFIX, Traced


class FormulaError(Exception):
    """A formula gave an error value, such as #N/A."""


def numeric(value: Any) -> Number:
    if type(value) is float:
        return value
    if value is None:
        return 0.0
    if isinstance(value, str | tuple):
        raise FormulaError("#VALUE!")
    return value * 1.0 if np.asarray(plain(value)).dtype == bool else value


def choose(test: Any, if_true: Callable[[], Any], if_false: Callable[[], Any]) -> Any:
    test = numeric(test)
    if isinstance(test, int | float):
        return if_true() if test else if_false()
    if isinstance(test, Traced):
        return _traced_choice(test, if_true, if_false)
    if not anywhere(test == 0):
        return if_true()
    if not anywhere(test != 0):
        return if_false()
    branches = if_true(), if_false()
    SUSPECTS.set(test != 0)
    return where(test != 0, *map(numeric, branches))


def _traced_choice(test: Traced, if_true: Callable[[], Any], if_false: Callable[[], Any]) -> Any:
    """If the other branch gives no number here, the trace holds only while the test does."""
    taken = (if_true if test.value else if_false)()
    with suppress(FormulaError, ArithmeticError, ValueError):
        other = numeric((if_false if test.value else if_true)())
        if math.isfinite(plain(other)):
            branches = (numeric(taken), other)
            return where(test, *(branches if test.value else branches[::-1]))
    decides(maximum(test, -test) > 0, "An answer's formula takes the same branch")
    return taken


def _equal(left: Any, right: Any) -> Any:
    if isinstance(left, str) or isinstance(right, str):
        texts = ["" if side is None else side for side in (left, right)]
        return all(isinstance(text, str) for text in texts) and (
            texts[0].casefold() == texts[1].casefold()
        )
    left, right = numeric(left), numeric(right)
    return numeric(left >= right) * numeric(left <= right)


def _arithmetic(symbol: str) -> Callable[[Any, Any], Number]:
    def apply(left: Any, right: Any) -> Number:
        result = INFIX[symbol](numeric(left), numeric(right))
        if isinstance(plain(result), complex):
            raise FormulaError("#NUM!")
        return result

    return apply


def _numbers(arguments: tuple[Any, ...]) -> list[Number]:
    """Blanks and text are passed over, as SUM and its kin do."""
    values = [v for each in arguments for v in (each if isinstance(each, tuple) else (each,))]
    return [numeric(value) for value in values if not isinstance(value, str | None)]


def _rounding(name: str, whole: Callable[[Number], Number]) -> Callable[[Any, Any], Number]:
    """Spreadsheets round the magnitude and keep the sign."""

    def apply(value: Any, digits: Any) -> Number:
        if isinstance(value, Traced):
            return Traced(apply(value.value, plain(digits)), name, (value, numeric(digits)))
        value, scale = numeric(value), 10.0 ** numeric(digits)
        if not isinstance(plain(value), np.ndarray) and plain(value) >= 0:
            return whole(value * scale) / scale
        return where(value < 0, -1.0, 1.0) * whole(maximum(value, -value) * scale) / scale

    return apply


def _match(wanted: Any, column: Any, match_type: Any) -> float:
    if match_type or not isinstance(wanted, str) or not isinstance(column, tuple):
        raise FormulaError("a MATCH that is not an exact search for text")
    for position, value in enumerate(column, start=1):
        if isinstance(value, str) and value.casefold() == wanted.casefold():
            return float(position)
    raise FormulaError("#N/A")


def _index(column: Any, position: Any) -> Any:
    if not (isinstance(column, tuple) and isinstance(position, float)):
        raise FormulaError("#VALUE!")
    if not 1 <= position <= len(column):
        raise FormulaError("#REF!")
    return column[int(position) - 1]


def _sum_ifs(values: Any, *criteria: Any) -> Number:
    """With criteria of equality alone."""
    columns, wanted = criteria[::2], criteria[1::2]
    if not all(isinstance(each, tuple) and len(each) == len(values) for each in (values, *columns)):
        raise FormulaError("#VALUE!")
    rows, tests = list(range(len(values))), list(zip(columns, wanted, strict=True))
    if isinstance(wanted[0], str):
        name, texts = wanted[0].casefold(), enumerate(tests.pop(0)[0])
        rows = [at for at, text in texts if isinstance(text, str) and text.casefold() == name]
    # A trace keeps the one row that is looked up, and holds what chose it.
    tests = [(column, pinned(criterion, "a look-up by year")) for column, criterion in tests]
    terms = []
    for at in rows:
        term = numeric(values[at])
        for column, criterion in tests:
            cell = plain(column[at])
            is_plain = type(cell) is type(criterion) is float
            is_met = cell == criterion if is_plain else _equal(cell, criterion)
            if is_met is False:
                break
            term = term if is_met is True else term * is_met
        else:
            terms.append(term)
    return total(terms)


class Function(NamedTuple):
    apply: Callable[..., Any]
    argument_counts: range


_ONE, _TWO, _ANY = range(1, 2), range(2, 3), range(1, 256)

OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    **{symbol: _arithmetic(symbol) for symbol in INFIX},
    "=": _equal,
    "<>": lambda left, right: 1 - numeric(_equal(left, right)),
}

FUNCTIONS = {
    "SUM": Function(lambda *each: total(_numbers(each)), _ANY),
    "SUMIFS": Function(_sum_ifs, range(3, 8, 2)),
    "AVERAGE": Function(lambda *each: total(_numbers(each)) / len(_numbers(each)), _ANY),
    "MIN": Function(lambda *each: minimum(*_numbers(each) or [0.0]), _ANY),
    "MAX": Function(lambda *each: maximum(*_numbers(each) or [0.0]), _ANY),
    "ABS": Function(lambda value: maximum(numeric(value), -numeric(value)), _ONE),
    "SQRT": Function(lambda value: OPERATORS["^"](value, 0.5), _ONE),
    "POWER": Function(OPERATORS["^"], _TWO),
    "LN": Function(lambda value: log(numeric(value)), _ONE),
    "EXP": Function(lambda value: math.e ** numeric(value), _ONE),
    "PI": Function(lambda: math.pi, range(1)),
    "INT": Function(lambda value: floor(numeric(value)), _ONE),
    "ROUND": Function(_rounding("ROUND", lambda value: floor(value + 0.5)), _TWO),
    "ROUNDUP": Function(_rounding("ROUNDUP", ceil), _TWO),
    "ROUNDDOWN": Function(_rounding("ROUNDDOWN", floor), _TWO),
    "MATCH": Function(_match, range(3, 4)),
    "INDEX": Function(_index, _TWO),
}
