"""Weather windows counted in an hourly series, and the form in which a workbook keeps one."""

import calendar
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fowxl.core.arithmetic import Array, plain
from fowxl.core.kinds import MONTHS
from fowxl.model.site.questions import SiteInputs
from fowxl.model.site.tables import SeaHours

GAP = "-"
HIGHEST = {"waves": 30.0, "winds": 100.0}
_LEAST_HOURS_PER_MONTH = 240


@dataclass(frozen=True, eq=False)
class Series:
    """The hours that have both readings, one after another. January is month 0."""

    month: NDArray[np.int64]
    wave_m: Array
    wind_m_s: Array

    def windows(self, wave_m: float, wind_m_s: float, window_h: int) -> tuple[Array, Array]:
        """By month: the share of the hours in whole windows, and the mean wait for one."""
        calm = (self.wave_m <= wave_m) & (self.wind_m_s <= wind_m_s)
        hours, count = np.arange(len(calm)), len(calm)
        since = hours - np.maximum.accumulate(np.where(calm, -1, hours))
        ahead = _first_from(np.where(calm, count, hours)) - hours
        usable = calm & (since <= (since + ahead - 1) // window_h * window_h)
        opens = ahead >= window_h
        # After the last window, the series starts again.
        again = count + (np.argmax(opens) if opens.any() else count)
        wait_h = _first_from(np.where(opens, hours, again)) - hours
        in_month = np.bincount(self.month)
        return (
            np.bincount(self.month, usable) / in_month,
            np.bincount(self.month, wait_h) / in_month,
        )


def _first_from(hours: NDArray[Any]) -> NDArray[Any]:
    return np.minimum.accumulate(hours[::-1])[::-1]


def as_text(readings: Array, decimals: int) -> str:
    """A month to a cell: a row per hour would slow every recalculation of the workbook."""
    return " ".join(GAP if np.isnan(each) else f"{each:g}" for each in readings.round(decimals))


def entered_series(sampled: SiteInputs) -> Series | None:
    """None without one, or with one that lacks a season."""
    if not (inputs := sampled.central).row_count(SeaHours):
        return None
    columns = (inputs.cells("sea_hours", key) for key in ("year", "month", "waves", "winds"))
    rows = tuple((int(plain(year)), *rest) for year, *rest in zip(*columns, strict=True))
    try:
        return _series(rows)
    except _FaultError as fault:
        message, row, column = fault.args
        if row is None:
            sampled.warn(f"{inputs.table_problem(SeaHours, message)}. So it is not used.")
            return None
        raise inputs.cell_refusal(SeaHours, row, column, message) from None


class _FaultError(ValueError):
    """Its arguments are the message, and the row and column if there are any."""


@lru_cache(maxsize=4)
def _series(rows: tuple[tuple[Any, ...], ...]) -> Series:
    months = {}
    for index, (year, month_name, *texts) in enumerate(rows):
        month = MONTHS.index(month_name)
        hours = 24 * calendar.monthrange(year, month + 1)[1]
        readings = [
            _readings(text, hours, index, column)
            for column, text in zip(HIGHEST, texts, strict=True)
        ]
        months[year, month] = np.array([np.full(hours, month), *readings])
    table = np.hstack([months[key] for key in sorted(months)])
    month_of_hour, wave_m, wind_m_s = table[:, ~np.isnan(table).any(axis=0)]
    counts = np.bincount(month_of_hour.astype(int), minlength=len(MONTHS))
    if short := [MONTHS[i] for i in np.flatnonzero(counts < _LEAST_HOURS_PER_MONTH)]:
        message = f"each month of the year needs ten days of readings, unlike {', '.join(short)}"
        raise _FaultError(message, None, None)
    return Series(month_of_hour.astype(int), wave_m, wind_m_s)


def _readings(text: str, hours: int, row: int, column: str) -> Array:
    try:
        values = np.array([np.nan if each == GAP else float(each) for each in text.split()])
    except ValueError:
        values = np.array([])
    if len(values) != hours or (values < 0).any() or (values > HIGHEST[column]).any():
        expected = f"{hours} readings from 0 to {HIGHEST[column]:g}, or {GAP} for a gap"
        raise _FaultError(f"expected {expected}, with spaces between them", row, column)
    return values
