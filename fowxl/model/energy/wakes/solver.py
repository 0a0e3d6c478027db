"""Steps through a farm from the wind's side, for many directions and speeds at once.

Only a few per cent of all pairs of turbines can wake each other in one direction. They are found
from each pair's bearing, and nothing is computed for the rest.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fowxl.core.arithmetic import Array
from fowxl.model.energy.power_curve import PowerCurve
from fowxl.model.energy.wakes.models import WakeModel, Wakes

# Directions go through in blocks, so that memory stays flat and the cache warm.
_BLOCK_VALUES = 2_000_000
# NumPy sorts 16-bit numbers in linear time.
_MOST_SLOTS = 2**16
_LEAST_DOWNWIND_M = 1e-6


@dataclass(frozen=True, eq=False)
class Rotors:
    x_m: Array
    y_m: Array
    radius_m: Array
    hub_height_m: Array
    # The free wind at each hub, over the wind speed of a flow case.
    speed_ratio: Array
    curves: tuple[PowerCurve, ...]
    curve_index: NDArray[np.intp]

    def look_up(
        self, read: Callable[[PowerCurve, Array], Array], speeds: Array, index: NDArray[np.intp]
    ) -> Array:
        """From each row of speeds, on the curve that `index` gives for that row."""
        if len(self.curves) == 1:
            return read(self.curves[0], speeds)
        values = np.empty(speeds.shape, read(self.curves[0], speeds[:0]).dtype)
        for number, curve in enumerate(self.curves):
            values[index == number] = read(curve, speeds[index == number])
        return values

    def power_kw(self, speeds_m_s: Array) -> Array:
        """With the turbines along the first axis."""
        return self.look_up(PowerCurve.power_kw, speeds_m_s, self.curve_index)


def in_wakes(
    rotors: Rotors,
    model: WakeModel,
    directions_deg: Array,
    speeds_m_s: Array,
    *,
    as_speeds: bool = False,
) -> Iterator[tuple[slice, Array]]:
    """For each block of directions, the kW (or speeds) by turbine, direction and free speed.

    `speeds_m_s` has a row for each direction.
    """
    pairs = _Pairs(rotors, model)
    size = max(1, min(_BLOCK_VALUES // speeds_m_s.shape[1], _MOST_SLOTS) // len(rotors.x_m))
    for start in range(0, len(directions_deg), size):
        block = slice(start, start + size)
        angles = np.radians(directions_deg[block] % 360)
        yield block, _solve(rotors, model, pairs, angles, speeds_m_s[block], as_speeds)


class _Pairs:
    """Each pair of turbines, with the sweep of wind directions in which one may wake the other."""

    def __init__(self, rotors: Rotors, model: WakeModel) -> None:
        self.target, self.source = np.nonzero(~np.eye(len(rotors.x_m), dtype=bool))
        self.east = rotors.x_m[self.source] - rotors.x_m[self.target]
        self.north = rotors.y_m[self.source] - rotors.y_m[self.target]
        apart = np.hypot(self.east, self.north)
        reach = model.reach_m(apart, rotors.radius_m[self.source], rotors.radius_m[self.target])
        half_sweep = np.arcsin(np.minimum(reach / apart, 1))
        self._first = (np.arctan2(self.east, self.north) - half_sweep) % (2 * np.pi)
        self._last = self._first + 2 * half_sweep

    def in_directions(self, angles: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Each pair's number, once for each direction within its sweep, and that direction's."""
        order = np.argsort(angles)
        twice_round = np.concatenate([angles[order], angles[order] + 2 * np.pi])
        first = np.searchsorted(twice_round, self._first)
        counts = np.searchsorted(twice_round, self._last, side="right") - first
        pair = np.repeat(np.arange(len(counts)), counts)
        place = np.arange(len(pair)) + np.repeat(first - (np.cumsum(counts) - counts), counts)
        return pair, np.tile(order, 2)[place]


def _solve(
    rotors: Rotors, model: WakeModel, pairs: _Pairs, angles: Array, speeds: Array, as_speeds: bool
) -> Array:
    count, directions = len(rotors.x_m), len(angles)
    sine, cosine, every = np.sin(angles), np.cos(angles), np.arange(directions)
    upwind = np.outer(rotors.x_m - rotors.x_m[0], sine) + np.outer(
        rotors.y_m - rotors.y_m[0], cosine
    )
    turbine_at = np.argsort(-upwind, axis=0)
    # A turbine's slot in one direction is its rank from the wind's side, then the direction.
    slot = np.empty((count, directions), dtype=np.intp)
    slot[turbine_at, every] = np.arange(count * directions).reshape(count, directions)

    pair, direction = pairs.in_directions(angles)
    order = np.argsort(slot[pairs.target[pair], direction].astype(np.uint16), kind="stable")
    pair, direction = pair[order], direction[order]
    east, north = pairs.east[pair], pairs.north[pair]
    downwind = east * sine[direction] + north * cosine[direction]
    behind = downwind > _LEAST_DOWNWIND_M
    sideways = np.abs(east * cosine[direction] - north * sine[direction])[behind]
    pair, direction = pair[behind], direction[behind]
    source, target = pairs.source[pair], pairs.target[pair]
    heights, radii = rotors.hub_height_m, rotors.radius_m
    off_axis = np.sqrt(sideways**2 + (heights[source] - heights[target]) ** 2)
    wakes = Wakes(
        downwind[behind],
        sideways,
        off_axis,
        radii[source],
        radii[target],
        heights[source] + heights[target],
    )
    geometry = [each[:, np.newaxis] for each in model.geometry(wakes)]
    source_slot, target_slot = slot[source, direction], slot[target, direction]
    first_of_rank = np.searchsorted(target_slot, np.arange(count + 1) * directions)
    case_numbers = np.arange(speeds.size).reshape(speeds.shape)

    outcome = np.empty((count, *speeds.shape))
    terms: list[Array] = []
    is_level = (rotors.speed_ratio == 1).all()
    for rank, turbines in enumerate(turbine_at):
        here = free = speeds if is_level else speeds * rotors.speed_ratio[turbines, np.newaxis]
        first, last = first_of_rank[rank : rank + 2]
        if last > first:
            upstream = [term.take(source_slot[first:last], axis=0) for term in terms]
            each = model.contribution(upstream, [part[first:last] for part in geometry])
            cases = case_numbers.take(direction[first:last], axis=0)
            sums = np.bincount(cases.ravel(), each.ravel(), speeds.size).reshape(speeds.shape)
            deficit = np.sqrt(sums, out=sums) if model.adds_squares else sums
            here = np.subtract(free, deficit, out=deficit)
        on_curve = rotors.look_up(
            PowerCurve.power_kw_and_thrust, here, rotors.curve_index[turbines]
        )
        outcome[turbines, every] = here if as_speeds else on_curve.real
        own = model.rotor_terms(on_curve.imag, free, here)
        terms = terms or [np.empty((count * directions, speeds.shape[1])) for _ in own]
        for term, values in zip(terms, own, strict=True):
            term[rank * directions : (rank + 1) * directions] = values
    return outcome
