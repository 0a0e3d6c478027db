"""Routes cables round floaters, exclusion zones and one another."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import shapely

from fowxl.core.arithmetic import Array
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.layout.region import as_rows

Route: TypeAlias = tuple[complex, ...]
# What a bend goes round, and how many cables have room within it.
_Lane: TypeAlias = tuple[complex, int]

# Bends lie on a polygon around each floater, and none so near in bearing to its own cables.
_CORNER_STEP, _BESIDE = math.radians(40), math.radians(75)
# One after another: the share of the radii that is kept, how much longer than the straight line a
# route may be, and how many bends are tried.
_SEARCHES = ((1, 0.02, 80), (1, 0.1, 80), (0.3, 0.1, 60), (1, 0.5, 80), (0.3, 5, 80))
_LAST_RESORTS = ((0.1, 1, 300), (0.1, 200, 1000))
_SHORTEST_M, _ON_IT_M, _NEAREST_LINES = 0.01, 1e-6, 40


def distances_m(points: Any, starts: Any, ends: Any) -> Array:
    """From points to straight lines; the arguments broadcast."""
    offsets, spans = points - starts, ends - starts
    along = np.clip((offsets / np.where(spans == 0, 1, spans)).real, 0, 1)
    return np.asarray(np.abs(offsets - along * spans))


def cross(starts: Any, ends: Any, other_starts: Any, other_ends: Any) -> Any:
    """Whether straight lines cross; sharing an end does not count. The arguments broadcast.

    A point on a line counts as right of it. So a route that crosses at a bend does so on one leg.
    """

    def straddled(start: Any, end: Any, one: Any, other: Any) -> Any:
        along = np.conj(end - start) / np.maximum(np.abs(end - start), _SHORTEST_M)
        return (((one - start) * along).imag > _ON_IT_M) != (
            ((other - start) * along).imag > _ON_IT_M
        )

    is_crossed = straddled(starts, ends, other_starts, other_ends)
    is_crossed &= straddled(other_starts, other_ends, starts, ends)
    return is_crossed & (starts != other_ends) & (ends != other_starts)


def segments_of(routes: Iterable[Route]) -> Points:
    """A row for each: its start and its end."""
    return np.array([ends for route in routes for ends in pairwise(route)], complex).reshape(-1, 2)


def drawn(segments: Points) -> Any:
    """As shapely's lines."""
    return shapely.linestrings(as_rows(segments.ravel()).reshape(-1, 2, 2))


def any_cross(segments: Points) -> bool:
    one, other = shapely.STRtree(shapes := drawn(segments)).query(shapes)
    return bool(cross(*segments[one].T, *segments[other].T).any())


class Seabed:
    """`radii_m` are kept free around the nodes; `zones` are rings that no cable enters.

    A cable that finds no short way may squeeze past a node, as near as `nearest_m`.
    """

    def __init__(
        self,
        nodes_m: Points,
        radii_m: Array,
        gap_m: float,
        zones: Sequence[Points] = (),
        nearest_m: float = math.inf,
    ) -> None:
        self.nodes_m, self._radii_m, self._gap_m = nodes_m, radii_m, gap_m
        self._nearest_m = nearest_m
        # All copies share this.
        self._lanes_of: dict[Route, list[_Lane]] = {}
        self._lines: list[tuple[complex, complex]] = []
        self._bearings: dict[complex, list[float]] = defaultdict(list)
        # Points at which a cable may bend, each with the way out from its obstacle.
        self._corners: list[tuple[complex, complex]] = []
        self._taken: dict[complex, frozenset[int]] = {}
        for ring in zones:
            self._lines += pairwise([*ring.tolist(), complex(ring[0])])
            before, after = ring - np.roll(ring, 1), np.roll(ring, -1) - ring
            outwards = before / np.abs(before) - after / np.abs(after)
            # With the zone on the left, only a turn to the left juts out.
            juts = (after / before).imag > 1e-9
            self._corners += zip(ring[juts], outwards[juts] / np.abs(outwards[juts]), strict=True)

    def copy(self) -> "Seabed":
        twin = Seabed(self.nodes_m, self._radii_m, self._gap_m, nearest_m=self._nearest_m)
        twin._lines, twin._corners = [*self._lines], self._corners
        twin._bearings.update({node: [*each] for node, each in self._bearings.items()})
        twin._taken, twin._lanes_of = {**self._taken}, self._lanes_of
        return twin

    def with_routes(self, routes: Iterable[Route]) -> "Seabed":
        twin = self.copy()
        for route in routes:
            twin.lay(route)
        return twin

    def lay(self, route: Route) -> None:
        self._lines += pairwise(route)
        for pivot, lane in self._lanes_of.get(route, ()):
            self._taken[pivot] = self._taken.get(pivot, frozenset()) | {lane}
        for end, towards in (route[:2], route[:-3:-1]):
            self._bearings[end].append(float(np.angle(towards - end)))

    def are_clear(self, starts: Points, ends: Points) -> Any:
        """For straight links between nodes."""
        lines, clear = np.array(self._lines).reshape(-1, 2).T, []
        for part in np.array_split(np.arange(len(starts)), 1 + len(starts) // 200):
            one, other = starts[part, np.newaxis], ends[part, np.newaxis]
            is_near = distances_m(self.nodes_m, one, other) < self._radii_m
            is_near &= (self.nodes_m != one) & (self.nodes_m != other)
            clear.append(~(is_near.any(axis=1) | cross(one, other, *lines).any(axis=1)))
        return np.concatenate(clear)

    def is_walled(self, start: complex, end: complex) -> bool:
        """Whether a zone or a cable lies across the straight line."""
        return bool(cross(start, end, *np.array(self._lines).reshape(-1, 2).T).any())

    def route(self, start: complex, end: complex, *, is_needed: bool = True) -> Route | None:
        """The shortest that is clear. One that is needed is sought for longer."""
        for berth, detour, tries in _SEARCHES + _LAST_RESORTS * is_needed:
            if found := self._within(start, end, berth, detour, tries):
                return found
        return None

    def _within(
        self, start: complex, end: complex, berth: float, detour: float, tries: int
    ) -> Route | None:
        straight_m, lines = abs(end - start), np.array(self._lines).reshape(-1, 2).T
        radii_m = np.minimum(self._radii_m, np.maximum(berth * self._radii_m, self._nearest_m))
        longest_m, gap_m = straight_m * (1 + detour) + self._gap_m, berth * self._gap_m
        # No point of such a route lies further than this from the straight line.
        reach_m = math.sqrt(longest_m**2 - straight_m**2) / 2 + radii_m.max()
        is_other = (self.nodes_m != start) & (self.nodes_m != end)
        near = np.flatnonzero(is_other & (distances_m(self.nodes_m, start, end) < reach_m))
        apart_m = np.minimum(*distances_m(lines, start, end)) - np.abs(lines[1] - lines[0]) / 2
        lines, circles = lines[:, apart_m < reach_m], (self.nodes_m[near], radii_m[near])
        lanes, bends = self._bends(*circles, gap_m)
        fits = np.flatnonzero(np.abs(bends - start) + np.abs(bends - end) < longest_m)
        if lines.size:
            fits = fits[distances_m(bends[fits, np.newaxis], *lines).min(axis=1) > gap_m / 4]
        points = np.array([start, *bends[fits], end])
        if not (found := _shortest(points, lines, circles, longest_m, tries)):
            return None
        route = tuple(points[found].tolist())
        self._lanes_of[route] = [lanes[fits[at - 1]] for at in found[1:-1]]
        return route

    def _free_lanes(self, pivot: complex) -> set[int]:
        """The innermost, and the one outside all cables that bend there."""
        if not (taken := self._taken.get(pivot)):
            return {0}
        return {min({*range(max(taken) + 2)} - taken), max(taken) + 1}

    def _bends(self, nodes: Points, radii_m: Array, gap_m: float) -> tuple[list[_Lane], Points]:
        found = [
            ((corner, lane), corner + out * gap_m * (1 + lane))
            for corner, out in self._corners
            for lane in self._free_lanes(corner)
        ]
        for node, radius_m in zip(nodes.tolist(), radii_m.tolist(), strict=True):
            headings = _bending_headings(tuple(self._bearings[node]))
            for lane in self._free_lanes(node):
                out_m = radius_m / math.cos(_CORNER_STEP / 2) + gap_m * lane + 0.1
                found += [((node, lane), node + out_m * each) for each in headings]
        return [lane for lane, _ in found], np.array([bend for _, bend in found], complex)


@lru_cache(maxsize=4096)
def _bending_headings(bearings: tuple[float, ...]) -> list[complex]:
    """From a floater with cables at these bearings, to where others may bend round it."""
    gaps = pairwise([*sorted(bearings), min(bearings) + 2 * math.pi]) if bearings else [(0, 8.9)]
    headings = []
    for first, last in gaps:
        if (span := last - first - 2 * _BESIDE) >= 0:
            steps = math.ceil(span / _CORNER_STEP) or 1
            angles = (first + _BESIDE + span * at / steps for at in range(steps + 1))
            headings += [cmath.rect(1, each) for each in angles]
    return headings


def _shortest(
    points: Points, lines: Points, circles: tuple[Points, Array], longest_m: float, tries: int
) -> list[int]:
    """From the first point to the last by A*. Empty if there is no way."""
    centres, radii_m = circles
    so_far_m, to_go_m = np.full(len(points), np.inf), np.abs(points - points[-1])
    so_far_m[0], is_open, before = 0, np.ones(len(points), bool), np.zeros(len(points), int)
    for _ in range(tries):
        if np.isinf((whole_m := np.where(is_open, so_far_m + to_go_m, np.inf)).min()):
            break
        if (at := int(whole_m.argmin())) == len(points) - 1:
            path = [at]
            while path[-1]:
                path.append(before[path[-1]])
            return path[::-1]
        is_open[at] = False
        # A bend has to be worth a metre.
        via_m = so_far_m[at] + np.abs(points - points[at]) + bool(at)
        limit_m = np.minimum(longest_m, so_far_m[-1]) - to_go_m
        seen = np.flatnonzero(is_open & (via_m < np.minimum(so_far_m, limit_m)))
        # The nearest few lines hide most points, and are quickly tried.
        by_distance = np.argsort(distances_m(points[at], *lines))
        for some in (by_distance[:_NEAREST_LINES], by_distance[_NEAREST_LINES:]):
            if len(some):
                seen = seen[
                    ~cross(points[at], points[seen, np.newaxis], *lines[:, some]).any(axis=1)
                ]
        apart_m = distances_m(centres, points[at], points[seen, np.newaxis])
        seen = seen[(apart_m >= radii_m).all(axis=1)]
        so_far_m[seen], before[seen] = via_m[seen], at
    return []
