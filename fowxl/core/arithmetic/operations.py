"""The functions that an equation may use besides operators."""

import math
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from functools import reduce
from operator import add
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fowxl.core.arithmetic.traced import Traced
from fowxl.core.arithmetic.traced import plain as plain

# A float, a NumPy array with one element per sample, or a Traced. No static type covers the
# arithmetic of all three, so the alias only documents.
Number: TypeAlias = Any
Array: TypeAlias = NDArray[np.float64]

HOURS_PER_YEAR = 8760
# A quotient that is whole on paper can come out a hair beside it in floating point.
ROUNDING_DIGITS = 9
# The cases in which the last check held. After a refusal, it hints at which ones to try apart.
SUSPECTS: ContextVar[Any] = ContextVar("suspects", default=None)
# The same, but only until the next check: the cases that a warning is about.
LAST_CONDITION: ContextVar[Any] = ContextVar("last condition", default=None)


def _apply(name: str, function: Callable[..., Any], *operands: Number) -> Number:
    is_traced = Traced in map(type, operands)
    value = function(*(map(plain, operands) if is_traced else operands))
    if getattr(value, "ndim", None) == 0:
        value = value.item()
    return Traced(value, name, operands) if is_traced else value


def _are_scalars(numbers: tuple[Number, ...]) -> bool:
    """NumPy takes many times as long as Python for these."""
    kinds = set(map(type, numbers))
    return float in kinds and kinds <= {float, int} and math.isfinite(sum(numbers))


def minimum(*numbers: Number) -> Number:
    if _are_scalars(numbers):
        return float(min(numbers))
    return _apply("MIN", lambda *values: reduce(np.minimum, values), *numbers)


def maximum(*numbers: Number) -> Number:
    if _are_scalars(numbers):
        return float(max(numbers))
    return _apply("MAX", lambda *values: reduce(np.maximum, values), *numbers)


def _rounded(value: Any) -> Any:
    """As np.round, which is several times slower for a single number."""
    return np.rint(value * 10.0**ROUNDING_DIGITS) / 10.0**ROUNDING_DIGITS


def ceil(number: Number) -> Number:
    return _apply("CEILING", lambda value: np.ceil(_rounded(value)), number)


def floor(number: Number) -> Number:
    return _apply("INT", lambda value: np.floor(_rounded(value)), number)


def log(number: Number) -> Number:
    return _apply("LN", np.log, number)


def where(condition: Number, if_true: Number, if_false: Number) -> Number:
    """Both branches are evaluated, so both must be finite."""
    return _apply("IF", np.where, condition, if_true, if_false)


def between(number: Number, first: Number, last: Number, value: Number = 1.0) -> Number:
    """A mask: `value` from the first to the last, and zero elsewhere."""
    return where(number >= first, where(number <= last, value, 0.0), 0.0)


def total(numbers: Iterable[Number]) -> Number:
    """Since Python 3.12, `sum` rounds floats otherwise than it does samples."""
    terms = tuple(numbers)
    if set(map(type, terms)) <= {float}:
        return reduce(add, terms, 0.0)
    return _apply("SUM", lambda *values: reduce(add, values, 0.0), *terms)


def ratio(part: Number, whole: Number) -> Number:
    """part / whole, for a part that is zero whenever the whole is."""
    return part / where(whole > 0, whole, 1)


def named(label: str, number: Number, unit: str = "", source: str = "") -> Number:
    """Mark an intermediate result as a step of its own in an explanation."""
    if isinstance(number, Traced):
        return Traced(number.value, "step", (number,), label, unit, source)
    return number


def computed(
    label: str, function: Callable[..., Any], *numbers: Number, unit: str = "", source: str = ""
) -> Number:
    """Run ordinary code on plain values; a trace keeps the result and what it came from."""
    result = _apply("computed", function, *numbers)
    if isinstance(result, Traced):
        return Traced(result.value, "computed", numbers, label, unit, source)
    return result


def clipped(number: Number, least: Number, most: Number) -> Number:
    return minimum(maximum(number, least), most)


def given(number: Number | None, otherwise: Number) -> Number:
    """For a cell that may be blank; `or` would branch on the number."""
    return otherwise if number is None else number


def year_axis(first: int, last: int, like: Number) -> Number:
    """Years as a column, so that they broadcast against a row of samples."""
    years = np.arange(first, last + 1.0)[:, np.newaxis]
    return Traced(years, "axis", label="Year") if isinstance(like, Traced) else years


def month_axis(like: Number) -> Number:
    """January is 0."""
    months = np.arange(12.0)[:, np.newaxis]
    return Traced(months, "axis", label="Month") if isinstance(like, Traced) else months


def running_total(along_axis: Number) -> Number:
    return _apply("running SUM", lambda values: values.cumsum(axis=0), along_axis)


def sum_over_axis(along_axis: Number) -> Number:
    def add_rows(values: Any) -> Any:
        sums = values.sum(axis=0)
        return sums[0] if sums.size == 1 else sums

    return _apply("SUM", add_rows, along_axis)


sum_over_years = sum_over_months = sum_over_axis


def least_over_years(along_axis: Number) -> Number:
    return _apply("MIN", lambda values: values.min(), along_axis)


def anywhere(condition: Number) -> bool:
    """Whether a condition holds in any sample. For checks and warnings, not for equations."""
    value = plain(condition)
    holds = bool(value.any() if isinstance(value, np.ndarray) else value)
    LAST_CONDITION.set(value if holds else None)
    if holds and isinstance(value, np.ndarray):
        SUSPECTS.set(value)
    return holds
