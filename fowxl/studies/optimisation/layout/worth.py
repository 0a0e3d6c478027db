"""A layout's energy less what its cables and depths cost, all counted in turbines' energy."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree

from fowxl.core.arithmetic import Array
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.layout.smooth_wakes import SmoothWakes

# A string's turbines lie this share of their links' length further out than its feeder reaches.
_OUTWARD_SHARE = 0.4
_SLOPE_STEP_M = 100


def strips(points: Points, count: int, along: complex | None = None) -> list[np.ndarray]:
    """Equal groups, side by side along this direction or the farm's long side."""
    centred = points - points.mean()
    along = along or np.exp(0.5j * np.angle((centred**2).sum()))
    return np.array_split(np.argsort((centred / along).real, kind="stable"), count)


class Worth:
    """Cables are estimated: the shortest tree, and a share of a feeder for each turbine.

    `cable_per_m` is by the turbines that a cable carries. `of_depth` gives what a floater costs
    at some points.
    """

    def __init__(
        self,
        wakes: SmoothWakes,
        cable_per_m: Sequence[float],
        hubs: int,
        of_depth: Callable[[Points], Array] | None = None,
    ) -> None:
        most, fullest = len(cable_per_m), cable_per_m[-1]
        lighter = np.mean(cable_per_m[:-1] or cable_per_m)
        self._link_per_m = max(lighter - _OUTWARD_SHARE * fullest, 0) * (most - 1) / most
        self._wakes, self._feeder_per_m, self._hubs = wakes, fullest / most, hubs
        self._of_depth = of_depth or (lambda points: np.zeros(len(points)))

    def _costs(self, points: Points) -> tuple[Array, Points]:
        """Of each turbine, and the gradient of their sum."""
        one, other = minimum_spanning_tree(
            np.triu(np.abs(points[:, np.newaxis] - points))
        ).nonzero()
        outwards = np.empty_like(points)
        for group in strips(points, min(self._hubs, len(points))):
            outwards[group] = points[group] - points[group].mean()
        costs = self._feeder_per_m * np.abs(outwards)
        gradient = self._feeder_per_m * np.exp(1j * np.angle(outwards))
        links, ends = points[one] - points[other], np.append(one, other)
        pulls = self._link_per_m * links / np.abs(links)
        np.add.at(gradient, ends, np.append(pulls, -pulls))
        np.add.at(costs, ends, np.tile(self._link_per_m * np.abs(links) / 2, 2))
        return costs + self._of_depth(points), gradient

    def each(self, points: Points) -> Array:
        return self._wakes.each(points) - self._costs(points)[0]

    def with_gradient(self, points: Points) -> tuple[float, Points]:
        (energy, uphill), (costs, dearer) = self._wakes.with_gradient(points), self._costs(points)
        sides = np.array([1, -1, 1j, -1j])
        around = self._of_depth(np.add.outer(points, _SLOPE_STEP_M * sides).ravel()).reshape(-1, 4)
        return energy - costs.sum(), uphill - dearer - around @ sides / (2 * _SLOPE_STEP_M)

    def gains(self, points: Points, spots: Points) -> Array:
        hubs = [points[each].mean() for each in strips(points, min(self._hubs, len(points)))]
        link_m, feeder_m = (np.abs(spots[:, np.newaxis] - x).min(axis=1) for x in (points, hubs))
        costs = self._link_per_m * link_m + self._feeder_per_m * feeder_m + self._of_depth(spots)
        return np.asarray(self._wakes.gains(points, spots) - costs)
