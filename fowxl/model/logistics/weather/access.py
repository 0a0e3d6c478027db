"""What the weather means for work with given limits, as numbers on an axis of months."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from fowxl.core.arithmetic import (
    Array,
    Number,
    Traced,
    anywhere,
    ceil,
    computed,
    plain,
    sum_over_months,
)
from fowxl.model.logistics.questions import VesselInputs
from fowxl.model.logistics.weather.statistics import HOURS_PER_MONTH as HOURS_PER_MONTH
from fowxl.model.logistics.weather.statistics import Statistics, chosen_figures, statistics_of
from fowxl.model.site.sea_series import Series, entered_series

NO_LIMIT = 1000.0
# Below this share of the year, work would take a hundred times as long.
_LEAST_WORKABLE = 0.01
# Beyond so many different samples, each range is rounded to so many steps.
_MOST_EXACT_CASES, _STEPS = 200, 40
_MOST_CASES = 2500


class Limits(NamedTuple):
    wave_m: Number
    wind_m_s: Number
    window_h: Number

    @property
    def apply(self) -> bool:
        return anywhere(self.wave_m < NO_LIMIT) or anywhere(self.wind_m_s < NO_LIMIT)

    def __str__(self) -> str:
        wave_m, wind_m_s, window_h = (float(np.max(plain(each))) for each in self)
        limits = [f"waves up to {wave_m:g} m"] * (wave_m < NO_LIMIT)
        limits += [f"wind up to {wind_m_s:g} m/s"] * (wind_m_s < NO_LIMIT)
        return f"{window_h:.0f} h of {' and '.join(limits)}"


@dataclass(frozen=True)
class Access:
    """By month."""

    limits: Limits
    # The share of the time that windows fill when one follows another.
    workable: Number
    # From any moment until a window opens.
    wait_h: Number

    @property
    def yearly_workable(self) -> Number:
        return sum_over_months(self.workable) / 12

    @property
    def yearly_wait_h(self) -> Number:
        return sum_over_months(self.wait_h) / 12

    @property
    def fault(self) -> str | None:
        if anywhere(self.yearly_workable < _LEAST_WORKABLE):
            return f"the weather hardly ever gives {self.limits}"
        return None


def access(inputs: VesselInputs, limits: Limits) -> Access:
    series = entered_series(inputs)
    source = "the hourly series" if series else f"the statistics of {inputs.sea}"
    limits = limits._replace(window_h=ceil(limits.window_h))
    figures = [] if series else chosen_figures(inputs)
    workable, wait_h = _by_case(inputs, series, [*map(plain, limits), *figures])
    if Traced not in map(type, limits):
        return Access(limits, workable, wait_h)

    def traced(label: str, values: Array, unit: str) -> Number:
        label = f"{label} for {limits}"
        return computed(label, lambda *_: values, *limits, unit=unit, source=source)

    return Access(limits, traced("Workable share", workable, "%"), traced("Wait", wait_h, "h"))


def _by_case(inputs: VesselInputs, series: Series | None, numbers: list[Any]) -> list[Array]:
    """From the limits and the statistics: tables with a row per month, and a column per case."""

    def windows(case: list[Any]) -> tuple[Array, Array]:
        return _windows(series or statistics_of(case[3:]), *case[:3])

    if np.ndarray not in map(type, numbers):
        return [each[:, np.newaxis] for each in windows(numbers)]
    varying = [at for at, each in enumerate(numbers) if isinstance(each, np.ndarray)]
    cases = np.array([numbers[at] for at in varying])
    distinct, places = _distinct(cases)
    if distinct.shape[1] > _MOST_EXACT_CASES and inputs is not inputs.central:
        least = cases.min(axis=1, keepdims=True)
        step = np.ptp(cases, axis=1, keepdims=True) / _STEPS
        step[np.equal(varying, 2)] = np.ceil(step[np.equal(varying, 2)])
        steps = (cases - least) / np.maximum(step, 1e-300)
        distinct, places = _distinct(least + steps.round(6).round() * step)
        inputs.warn(f"weather limits and statistics are rounded to 1/{_STEPS} of their ranges.")
    if distinct.shape[1] > _MOST_CASES:
        raise inputs.refusal("sea", "too many limits and statistics of one job vary at once")
    cells = (dict(zip(varying, case, strict=True)) for case in distinct.T.tolist())
    tables = np.array([windows([x.get(at, n) for at, n in enumerate(numbers)]) for x in cells])
    return [tables[:, which].T[:, places] for which in (0, 1)]


def _distinct(cases: Array) -> tuple[Array, Any]:
    if len(cases) == 1:
        distinct, places = np.unique(cases[0], return_inverse=True)
        return distinct[np.newaxis], places
    distinct, places = np.unique(cases, axis=1, return_inverse=True)
    return distinct, places.ravel()


@lru_cache(maxsize=4096)
def _windows(
    weather: Series | Statistics, wave_m: float, wind_m_s: float, window_h: float
) -> tuple[Array, Array]:
    workable, wait_h = weather.windows(wave_m, wind_m_s, int(window_h))
    # A month without a window must not divide by zero.
    return np.maximum(workable, 1e-6), wait_h
