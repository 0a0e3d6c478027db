"""Where turbines may stand, and how near to one another."""

from typing import Any

import numpy as np
import shapely
from scipy.optimize import minimize
from scipy.spatial import KDTree

from fowxl.core.arithmetic import Array
from fowxl.model.site.coordinates import Points

_SPOTS = 4000
# Positions are written to the centimetre, and have to be valid after that.
SLACK_M = 0.02


def as_rows(points: Points) -> Array:
    return np.ascontiguousarray(points, complex).view(float).reshape(-1, 2)


def corners_of(shapes: Any) -> Points:
    return np.asarray(shapely.get_coordinates(shapes) @ np.array([1, 1j]))


def rings_of(area: Any) -> list[Points]:
    """Each with the area on its left, and without its closing corner."""
    polygons = (x for x in shapely.get_parts(shapely.remove_repeated_points(area)) if x.area)
    rings = shapely.get_rings([shapely.geometry.polygon.orient(each) for each in polygons] or None)
    return [corners_of(each)[:-1] for each in rings]


class Region:
    """`area` is a shapely geometry that is not empty.

    The last `hubs` points of a layout are substations, which keep `berth_m` from the others.
    """

    def __init__(self, area: Any, spacing_m: float, hubs: int = 0, berth_m: float = 0) -> None:
        self.area, self.spacing_m, self._hubs, self._berth_m = area, spacing_m, hubs, berth_m
        self._inner = inner if (inner := area.buffer(-SLACK_M, join_style="mitre")).area else area
        shapely.prepare([self.area, self._inner])
        rings = rings_of(self._inner)
        self._starts = np.concatenate(rings)
        self._sides = np.concatenate([np.roll(each, -1) - each for each in rings])
        self.corners = np.array(area.bounds).view(complex)

    def holds(self, points: Points) -> Any:
        return shapely.intersects_xy(self._inner, points.real, points.imag)

    def nearest_inside(self, points: Points) -> Points:
        inside, outside = points.copy(), np.flatnonzero(~self.holds(points))
        offsets = points[outside, np.newaxis] - self._starts
        gaps = offsets - np.clip((offsets / self._sides).real, 0, 1) * self._sides
        inside[outside] -= gaps[np.arange(len(gaps)), (gaps.real**2 + gaps.imag**2).argmin(axis=1)]
        return inside

    def _crowded(self, points: Points, margin_m: float) -> tuple[Any, Any, Array]:
        """The pairs that lie too near, and how far apart each should be."""
        widest_m = max(self.spacing_m, self._berth_m) + margin_m
        one, other = KDTree(as_rows(points)).query_pairs(widest_m, output_type="ndarray").T
        least_m = np.where(other < len(points) - self._hubs, self.spacing_m, self._berth_m)
        is_near = np.abs(points[one] - points[other]) <= least_m + margin_m
        return one[is_near], other[is_near], least_m[is_near] + margin_m

    def is_valid(self, points: Points, tolerance_m: float = SLACK_M / 2) -> bool:
        is_inside = shapely.dwithin(self.area, shapely.points(as_rows(points)), tolerance_m).all()
        return bool(is_inside) and not len(self._crowded(points, -tolerance_m)[0])

    def strain(self, points: Points, margin_m: float) -> tuple[float, Points]:
        """The squares of all trespasses in m², and their gradient."""
        outside = points - self.nearest_inside(points)
        one, other, least_m = self._crowded(points, margin_m)
        value, gradient = float(np.vdot(outside, outside).real), 2 * outside
        if len(one):
            offsets = points[one] - points[other] + 1e-9 * np.exp(1j * one)
            short_m = least_m - np.abs(offsets)
            pushes = 2 * short_m * offsets / np.abs(offsets)
            np.add.at(gradient, np.append(other, one), np.append(pushes, -pushes))
            value += float(short_m @ short_m)
        return value, gradient

    def mended(self, points: Points) -> Points | None:
        """A valid layout nearby, if there is one."""

        def strain(flat: Array) -> tuple[float, Array]:
            value, gradient = self.strain(flat.view(complex), 10 * SLACK_M)
            return value, gradient.view(float)

        points = self.nearest_inside(points)
        if len(self._crowded(points, 2 * SLACK_M)[0]):
            options = {"maxiter": 200, "gtol": SLACK_M / 10}
            found = minimize(
                strain, points.view(float), jac=True, method="L-BFGS-B", options=options
            )
            points = self.nearest_inside(found.x.view(complex))
        return None if len(self._crowded(points, 2 * SLACK_M)[0]) else points

    def room_m(self, points: Points, spots: Points) -> Array:
        """From each spot to its nearest turbine."""
        return np.asarray(KDTree(as_rows(points)).query(as_rows(spots))[0])

    def spots(self, chance: np.random.Generator) -> Points:
        """Thousands at random, half of them on the edge, where the wind is freest."""
        ends_m = np.abs(self._sides).cumsum()
        along_m = chance.uniform(0, ends_m[-1], _SPOTS // 2)
        side = ends_m.searchsorted(along_m)
        back = (ends_m[side] - along_m) / np.abs(self._sides[side])
        edge = self._starts[side] + (1 - back) * self._sides[side]
        anywhere = (
            chance.uniform(self.area.bounds[:2], self.area.bounds[2:], (4 * _SPOTS, 2))
            .view(complex)
            .ravel()
        )
        corners = self._starts[:: 1 + len(self._starts) // 100]
        return np.concatenate([corners, edge, anywhere[self.holds(anywhere)][: _SPOTS // 2]])
