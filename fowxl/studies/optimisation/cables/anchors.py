"""Turns each floater so that its mooring lines keep clear of cables, zones and other lines."""

from typing import Any

import numpy as np
import shapely

from fowxl.core.arithmetic import Array
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.cables.seabed import Route, cross, distances_m, drawn, segments_of
from fowxl.studies.optimisation.layout.region import as_rows

# Nearer to the floater than this share of their reach, its lines and cables meet in any case.
NEAR_THE_HULL = 0.2
_STEP_DEG = 1
# A line touches what is nearer than this, and than this share of its reach.
_TOUCHING_M, _TOUCHING = 5, 0.005
# A clearance is ample at this share of the reach. Lines cannot give way as cables do.
_AMPLE, _LINES_BEFORE_CABLES = 0.2, 100


class Moorings:
    """Lines should stay in `area`, and no cable enters `zones`. Both are shapely's."""

    def __init__(
        self,
        floaters_m: Points,
        radius_m: float,
        line_count: int,
        routes: list[Route],
        area: Any,
        zones: Any,
    ) -> None:
        self._floaters_m, self._radius_m = floaters_m, radius_m
        self._area, self._edge, self._zones = area, area.boundary, zones
        options_deg = np.arange(0, 360 / line_count, _STEP_DEG)
        bearings_deg = np.add.outer(options_deg, 360 / line_count * np.arange(line_count))
        self._reaches = radius_m * 1j * np.exp(-1j * np.radians(bearings_deg))
        self._chosen, cables = dict[int, int](), segments_of(routes)
        self._strays = strays = [self._straying(each) for each in floaters_m.tolist()]
        beside_zones = [self._beside_zones(each) for each in floaters_m.tolist()]
        # A second round lets each answer those that came after it.
        for at in [*range(len(floaters_m))] * 2:
            to_cables, to_lines = (
                (np.maximum(_AMPLE * radius_m - x.min(axis=1), 0) ** 2).sum(axis=1)
                for x in self._clearances_m(at, cables, self._reaches)
            )
            faults = to_cables + _LINES_BEFORE_CABLES * (to_lines + beside_zones[at])
            self._chosen[at] = int(np.lexsort((faults, strays[at]))[0])
        self.bearings_deg: list[float] = options_deg[list(self._chosen.values())].tolist()

    def _straying(self, place: complex) -> Any:
        """For each way to turn a floater there, how many of its lines leave the area."""
        point = shapely.Point(place.real, place.imag)
        if self._area.contains(point) and self._edge.distance(point) > self._radius_m:
            return np.zeros(len(self._reaches), int)
        lines = drawn(place + np.outer(self._reaches, [0, 1]))
        return (~shapely.covers(self._area, lines)).reshape(self._reaches.shape).sum(axis=1)

    def _beside_zones(self, place: complex) -> Any:
        """For each way to turn a floater there, how little room its anchors leave for cables."""
        ample_m = _AMPLE * self._radius_m
        if not self._zones.dwithin(shapely.Point(place.real, place.imag), self._radius_m + ample_m):
            return 0
        apart_m = shapely.distance(self._zones, shapely.points(as_rows(place + self._reaches)))
        return (np.maximum(ample_m - apart_m, 0).reshape(self._reaches.shape) ** 2).sum(axis=1)

    def straying(self) -> list[int]:
        """The floaters with a line that leaves the area."""
        return [at for at, option in self._chosen.items() if self._strays[at][option]]

    def touching(self, routes: list[Route]) -> list[int]:
        """The floaters with a line that touches a cable or another line."""
        cables, least_m = segments_of(routes), min(_TOUCHING_M, _TOUCHING * self._radius_m)
        return [
            at
            for at, option in self._chosen.items()
            if any(
                (x < least_m).any() for x in self._clearances_m(at, cables, self._reaches[[option]])
            )
        ]

    def _clearances_m(self, at: int, cables: Points, reaches: Points) -> tuple[Array, Array]:
        """From cables, and from others' lines: by way to turn this floater, own line and other.

        What crosses a line counts as negative, by how far it lies from the anchor.
        """
        place = self._floaters_m[at]
        near = np.flatnonzero(np.abs(self._floaters_m - place) < 2 * self._radius_m + _TOUCHING_M)
        lines = self._lines([x for x in near.tolist() if x != at and x in self._chosen])
        inner, outer = ((place + x * reaches)[..., np.newaxis] for x in (NEAR_THE_HULL, 1))

        def from_m(others: Points) -> Array:
            starts, ends = others[distances_m(place, *others.T) < 2 * self._radius_m + 1].T
            to_anchor_m = distances_m(outer, starts, ends)
            apart_m = np.minimum.reduce(
                [to_anchor_m, distances_m(inner, starts, ends)]
                + [distances_m(x, inner, outer) for x in (starts, ends)]
            )
            return np.where(cross(inner, outer, starts, ends), -to_anchor_m, apart_m)

        return from_m(cables), from_m(lines)

    def _lines(self, floaters: list[int]) -> Points:
        """A row for each: its floater and its anchor."""
        reaches = self._reaches[[self._chosen[each] for each in floaters]]
        hulls = self._floaters_m[floaters].repeat(reaches.shape[1])
        return np.column_stack([hulls, hulls + reaches.ravel()])

    @property
    def lines(self) -> Points:
        return self._lines(list(self._chosen))
