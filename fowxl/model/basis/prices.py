"""Brings a table's price to the project's currency and price year."""

from typing import Any, Protocol

import numpy as np

from fowxl.core.arithmetic import (
    Number,
    between,
    maximum,
    minimum,
    named,
    pinned,
    plain,
    total,
    where,
)
from fowxl.core.tables import Column
from fowxl.model.basis.questions import BasisInputs
from fowxl.model.basis.tables import Currency, PriceLevel, YearlyRate


class Priced(Protocol):
    @property
    def currency(self) -> str | None: ...
    @property
    def price_year(self) -> Number | None: ...


def conversion(inputs: BasisInputs, row: Priced) -> Number:
    """What one unit of the row's money is worth in the project's."""
    currency, year = row.currency or inputs.currency, row.price_year
    if isinstance(value := plain(year), np.ndarray):
        return _worth(inputs, currency, year)
    # The rows of one year share a step, so an export holds their years as they are.
    pinned(year, "the price year of its row")
    return inputs.once(("worth", currency, value), lambda: _worth(inputs, currency, year))


def per_eur(inputs: BasisInputs, currency: str, year: Number) -> Number:
    """Zero if the Prices sheet lacks it."""
    fixed = inputs.chosen(Currency.per_eur, currency)
    return _of_year(year, _listed(inputs, currency, YearlyRate.per_eur)) if fixed is None else fixed


def levels(inputs: BasisInputs, currency: str) -> list[tuple[Number, Number]]:
    """Years with their price levels: the currency's own, or else the euro's."""
    own = _listed(inputs, currency, YearlyRate.level)
    return own or [(row.year, row.level) for row in inputs.rows(PriceLevel)]


def _listed(inputs: BasisInputs, currency: str, column: Column[Any]) -> list[tuple[Number, Number]]:
    def find() -> list[tuple[Number, Number]]:
        cells = zip(inputs.rows(YearlyRate), inputs.column(column), strict=True)
        return [(row.year, x) for row, x in cells if row.currency == currency and x is not None]

    return inputs.of_table(YearlyRate, (currency, column.key), find)


def _worth(inputs: BasisInputs, currency: str, year: Number | None) -> Number:
    factor: Number = 1
    if currency != inputs.currency:
        factor = inputs.currency_per_eur / per_eur(inputs, currency, inputs.rate_year)
        factor = named(f"Exchange rate of {currency}", factor, f"{inputs.currency}/{currency}")
    if year is None:
        return factor
    start = _level(inputs, currency, year, f"{np.max(plain(year)):g}")
    end = _level(inputs, currency, inputs.price_year, "the price year")
    # A year that the index lacks has passed the checks only if it is the project's own.
    indexation = where(start > 0, end / where(start > 0, start, 1), 1.0)
    return factor * named(f"Indexation of {currency} from {np.max(plain(year)):g}", indexation)


def _level(inputs: BasisInputs, currency: str, year: Number, when: str) -> Number:
    listed = levels(inputs, currency)
    if not inputs.row_count(YearlyRate):
        inputs.used_untraced.add("price_year")
        return named(f"Price level of {when}", _of_year(year, listed))
    known = minimum(year, maximum(*(plain(each) for each, _ in listed)))
    level = _of_year(known, listed) * (1 + inputs.later_inflation) ** (year - known)
    if not _listed(inputs, currency, YearlyRate.level):
        level = level * per_eur(inputs, currency, known)
    return named(f"Price level of {currency} in {when}", level)


def _of_year(wanted: Number, listed: list[tuple[Number, Number]]) -> Number:
    """A trace keeps the one row that is looked up, and holds what chose it."""
    if not isinstance(wanted := pinned(wanted, "a look-up by year"), np.ndarray):
        return next((value for year, value in listed if plain(year) == wanted), 0.0)
    return total(between(year, wanted, wanted, value) for year, value in listed)
