"""A farm's energy as a smooth function of its positions, with its gradient.

Each wake of the chosen model is stood in for by the Gaussian with the same area and width, and
every rotor has the thrust of the free wind. For the model of IEA Task 37, that is exact.
"""

from typing import Any, NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.model.energy.power_curve import PowerCurve
from fowxl.model.energy.wakes.models import WakeModel, Wakes
from fowxl.model.site.coordinates import Points

_DISTANCES, _DEFICITS, _ACROSS = 1024, 256, 200
# A far wake is so narrow that coarser directions would leave gaps to hide in.
_MOST_DIRECTIONS = 180
# In standard deviations of a wake.
_REACH = 5.0
# A wake with an edge is followed only so far beyond that.
_PAST_ITS_EDGE = 1.4
_FURTHEST_M = 400_000


class Wind(NamedTuple):
    """One entry for each flow case."""

    directions_deg: Array
    speeds_m_s: Array
    probabilities: Array


class _Shading(NamedTuple):
    """One entry for each pair and direction in which a source's wake reaches a target."""

    sources: Any
    targets: Any
    directions: Any
    amounts: Array
    # Of the amount, as the source moves.
    slopes: Points


class SmoothWakes:
    """Energy is counted in turbines without wakes."""

    def __init__(
        self,
        model: WakeModel,
        curve: PowerCurve,
        rotor_m: tuple[float, float],
        wind: Wind,
        neighbours_m: Points,
    ) -> None:
        """`rotor_m` is the radius and the hub height."""
        self._model, self._rotor_m, self._neighbours_m = model, rotor_m, neighbours_m
        directions = wind.directions_deg % 360
        if len(np.unique(directions)) > _MOST_DIRECTIONS:
            step = 360 / _MOST_DIRECTIONS
            directions = (np.floor(directions / step + 1e-9) + 0.25) * step
        directions, row = np.unique(directions, return_inverse=True)
        self._angles = np.radians(directions)
        self._turns = np.conj(1j * np.exp(-1j * self._angles))
        on_curve = curve.power_kw_and_thrust(wind.speeds_m_s)
        gain = curve.power_kw(1.01 * wind.speeds_m_s) - curve.power_kw(0.9 * wind.speeds_m_s)
        weights = wind.probabilities * np.maximum(gain, 1e-9) + 1e-300
        usual_ct = np.array([max(np.average(on_curve.imag, weights=weights), 0.05)])
        self._tabulate_wake(usual_ct)
        # How strong each flow case's wakes are beside the usual ones, seven diameters behind.
        behind_m = np.full(1, 14 * rotor_m[0])
        strengths = self._deficit(self._amounts(behind_m, 0 * behind_m, on_curve.imag)[0])
        strengths = strengths / self._deficit(self._amounts(behind_m, 0 * behind_m, usual_ct)[0])
        power = np.array(
            [
                np.bincount(
                    row, wind.probabilities * curve.power_kw(wind.speeds_m_s * (1 - x * strengths))
                )
                for x in np.linspace(0, 1, _DEFICITS + 1)
            ]
        ).T
        power = power / max(power[:, 0].sum(), 1e-300)
        self._power, self._power_slope = power[:, :-1].ravel(), np.diff(power).ravel()
        self._rows = np.arange(len(directions)) * _DEFICITS

    def _amounts(self, downwind_m: Array, across_m: Array, ct: Array) -> Array:
        """What the model adds up: a row for each place, and a column for each thrust."""
        radius_m, height_m = (np.full(len(downwind_m), each) for each in self._rotor_m)
        wakes = Wakes(downwind_m, across_m, across_m, radius_m, radius_m, 2 * height_m)
        ones = np.ones((len(downwind_m), len(ct)))
        terms = self._model.rotor_terms(ct * ones, ones.copy(), ones.copy())
        return self._model.contribution(
            terms, [x[:, np.newaxis] for x in self._model.geometry(wakes)]
        )

    def _deficit(self, sums: Array) -> Array:
        return np.sqrt(sums + 1e-24) if self._model.adds_squares else sums

    def _tabulate_wake(self, ct: Array) -> None:
        """By the root of the distance: the logarithm of the peak, and -0.5 over the variance."""
        self._per_root_m = (_DISTANCES - 2) / _FURTHEST_M**0.5
        downwind_m = (np.arange(_DISTANCES) / self._per_root_m) ** 2 + 1e-3
        radii_m = np.full(_DISTANCES, self._rotor_m[0])
        step_m = self._model.reach_m(downwind_m, radii_m, radii_m) / _ACROSS
        across_m = np.outer(step_m, np.arange(_ACROSS) + 0.5)
        amounts = self._amounts(downwind_m.repeat(_ACROSS), across_m.ravel(), ct)
        amounts = np.maximum(amounts.reshape(across_m.shape), 1e-200)
        variance = (amounts * across_m**2).sum(axis=1) / amounts.sum(axis=1)
        peak = 2 * step_m * amounts.sum(axis=1) / np.sqrt(2 * np.pi * variance)
        self._wake = np.log(peak), -0.5 / variance
        self._wake_slopes = tuple(np.gradient(each) for each in self._wake)
        reach_m = np.minimum(_REACH * np.sqrt(variance), _PAST_ITS_EDGE * _ACROSS * step_m)
        self._sweeps = np.arcsin(np.minimum(reach_m / downwind_m, 1))

    def _place(self, distances_m: Array) -> Array:
        return np.asarray(np.sqrt(np.minimum(distances_m, _FURTHEST_M)) * self._per_root_m)

    def _shading(self, sources: Points, targets: Points, *, slopes: bool = False) -> _Shading:
        offsets = (sources[:, np.newaxis] - targets).ravel()
        apart_m = np.abs(offsets)
        sweeps = np.minimum(self._sweeps.take(self._place(apart_m).astype(np.intp)), 1.57)
        starts = np.arctan2(offsets.real, offsets.imag) - sweeps + 2 * np.pi
        rounds = np.concatenate([self._angles + turn * 2 * np.pi for turn in range(3)])
        first = rounds.searchsorted(starts)
        counts = (rounds.searchsorted(starts + 2 * sweeps) - first) * (apart_m > 0)
        pair = np.arange(len(counts)).repeat(counts)
        direction = (np.arange(len(pair)) + (first - counts.cumsum() + counts).take(pair)) % len(
            self._angles
        )
        turns = self._turns.take(direction)
        turned = offsets.take(pair) * turns
        downwind_m, across_m = np.maximum(turned.real, 1e-3), turned.imag
        place = self._place(downwind_m)
        at = (place + 0.5).astype(np.intp)
        peak_slope, falloff_slope = (each.take(at) for each in self._wake_slopes)
        beyond, squared = place - at, across_m**2
        falloff = self._wake[1].take(at) + beyond * falloff_slope
        amounts = np.exp(self._wake[0].take(at) + beyond * peak_slope + falloff * squared)
        moves = turned[:0]
        if slopes:
            along = (peak_slope + falloff_slope * squared) * place / (2 * downwind_m)
            moves = (along + 2j * falloff * across_m) * (amounts * np.conj(turns))
        source = pair // len(targets)
        return _Shading(source, pair - source * len(targets), direction, amounts, moves)

    def _sums(self, shading: _Shading, count: int) -> Array:
        """By target and direction."""
        cells = shading.targets * len(self._angles) + shading.directions
        return (
            np.bincount(cells, shading.amounts, count * len(self._angles))
            .reshape(count, -1)
            .astype(float)
        )

    def _powers(self, sums: Array, rows: Any) -> tuple[Array, Array]:
        """And their slopes, as the sums rise."""
        deficits = self._deficit(sums)
        place = np.minimum(deficits, 1 - 1e-9) * _DEFICITS
        at = place.astype(np.intp)
        slopes = self._power_slope.take(rows + at)
        powers = self._power.take(rows + at) + (place - at) * slopes
        return powers, slopes * _DEFICITS / (2 * deficits if self._model.adds_squares else 1)

    def each(self, points: Points) -> Array:
        """The energy of each turbine."""
        shading = self._shading(np.append(points, self._neighbours_m), points)
        return np.asarray(self._powers(self._sums(shading, len(points)), self._rows)[0].sum(axis=1))

    def with_gradient(self, points: Points) -> tuple[float, Points]:
        sources = np.append(points, self._neighbours_m)
        shading = self._shading(sources, points, slopes=True)
        powers, slopes = self._powers(self._sums(shading, len(points)), self._rows)
        moves = shading.slopes * slopes.take(
            shading.targets * len(self._angles) + shading.directions
        )

        def total(turbines: Any) -> Points:
            east, north = (np.bincount(turbines, x, len(sources)) for x in (moves.real, moves.imag))
            return np.asarray(east + 1j * north)[: len(points)]

        return float(powers.sum()), total(shading.sources) - total(shading.targets)

    def gains(self, points: Points, spots: Points) -> Array:
        """What one more turbine would add at each spot, less what it takes from the others."""
        sources = np.append(points, self._neighbours_m)
        own = self._powers(self._sums(self._shading(sources, spots), len(spots)), self._rows)[0]
        sums, cast = (
            self._sums(self._shading(sources, points), len(points)),
            self._shading(spots, points),
        )
        cells = cast.targets * len(self._angles) + cast.directions
        after = self._powers(sums.take(cells) + cast.amounts, self._rows.take(cast.directions))[0]
        lost = self._powers(sums, self._rows)[0].take(cells) - after
        return np.asarray(own.sum(axis=1) - np.bincount(cast.sources, lost, len(spots)))
