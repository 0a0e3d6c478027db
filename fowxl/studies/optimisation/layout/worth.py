"""A layout's energy less what its cables and depths cost, all counted in turbines' energy."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree

from fowxl.core.arithmetic import Array
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.layout.smooth_wakes import SmoothWakes

# A string's turbines lie this share of their links' length further out than its feeder reaches.
_OUTWARD_SHARE = 0.4
# How far a substation moves from its turbines' middle, in their mean distance from there, if the
# export pulls as hard as all feeders. It is 1.5 in a disc and 2 in a strip.
_LEAN = 1.7
_SLOPE_STEP_M = 100


def strips(points: Points, count: int, along: complex | None = None) -> list[np.ndarray]:
    """Equal groups, side by side along this direction or the farm's long side."""
    centred = points - points.mean()
    along = along or np.exp(0.5j * np.angle((centred**2).sum()))
    return np.array_split(np.argsort((centred / along).real, kind="stable"), count)


def _of_links(points: Points, ends: tuple[Any, Any], per_m: Any) -> tuple[Array, Points]:
    links, both = points[ends[0]] - points[ends[1]], np.append(*ends)
    pulls, gradient = per_m * np.exp(1j * np.angle(links)), np.zeros_like(points)
    np.add.at(gradient, both, np.append(pulls, -pulls))
    return np.bincount(both, np.tile(per_m * np.abs(links) / 2, 2), len(points)).astype(
        float
    ), gradient


class EstimatedCables:
    """The shortest tree, a share of a feeder for each turbine, and substations that lean ashore.

    `per_m` is by the turbines that a cable carries.
    """

    def __init__(
        self, per_m: Sequence[float], export_per_m: float, hubs: int, shoreward: complex
    ) -> None:
        most, fullest, lighter = len(per_m), per_m[-1], np.mean(per_m[:-1] or per_m)
        self._link_per_m = max(lighter - _OUTWARD_SHARE * fullest, 0) * (most - 1) / most
        self._feeder_per_m, self._export_per_m = fullest / most, export_per_m
        self._hubs, self._shoreward = hubs, shoreward

    def _groups(self, points: Points) -> Iterator[tuple[Any, complex, float]]:
        """Each with its substation, and how far that lies shorewards of its middle."""
        for group in strips(points, min(self._hubs, len(points)), 1j * self._shoreward):
            middle, pull = (
                points[group].mean(),
                self._export_per_m / self._feeder_per_m / len(group),
            )
            lean_m = _LEAN * min(pull, 1) * np.abs(points[group] - middle).mean()
            yield group, middle + lean_m * self._shoreward, lean_m

    def costs(self, points: Points) -> tuple[Array, Points]:
        """Of each turbine, and the gradient of their sum."""
        tree = minimum_spanning_tree(np.triu(np.abs(points[:, np.newaxis] - points)))
        costs, gradient = _of_links(points, tree.nonzero(), self._link_per_m)
        for group, hub, lean_m in self._groups(points):
            saved = min(self._export_per_m / len(group), self._feeder_per_m) * lean_m
            costs[group] += self._feeder_per_m * np.abs(points[group] - hub) - saved
            pulls = self._feeder_per_m * np.exp(1j * np.angle(points[group] - hub))
            gradient[group] += pulls - pulls.mean()
        return costs, gradient

    def at(self, points: Points, spots: Points) -> Array:
        """Of one more turbine at each spot."""
        hubs = [hub for _, hub, _ in self._groups(points)]
        link_m, feeder_m = (np.abs(spots[:, np.newaxis] - x).min(axis=1) for x in (points, hubs))
        ashore_m = (spots / self._shoreward).real
        export_per_m = min(self._export_per_m * len(hubs) / len(points), self._feeder_per_m)
        return np.asarray(
            self._link_per_m * link_m + self._feeder_per_m * feeder_m + export_per_m * ashore_m
        )


class LaidCables:
    """Straight links: the node that each turbine feeds, at its cost per metre."""

    def __init__(self, feeds: Sequence[int], per_m: Array, hubs: Points) -> None:
        self._ends, self._per_m, self._hubs = (np.arange(len(feeds)), np.array(feeds)), per_m, hubs

    def costs(self, points: Points) -> tuple[Array, Points]:
        nodes, (outer, inner) = np.append(points, self._hubs[::-1]), self._ends
        costs, gradient = _of_links(nodes, (outer, inner % len(nodes)), self._per_m)
        return costs[: len(points)] + costs[len(points) :].sum() / len(points), gradient[
            : len(points)
        ]


class Worth:
    """`per_cost` turns a cost into turbines. `of_depth` gives a floater's cost at some points."""

    def __init__(
        self, wakes: SmoothWakes, per_cost: float, of_depth: Callable[[Points], Array], cables: Any
    ) -> None:
        self._wakes, self._per_cost, self._of_depth, self._cables = (
            wakes,
            per_cost,
            of_depth,
            cables,
        )

    def each(self, points: Points) -> Array:
        costs = self._cables.costs(points)[0] + self._of_depth(points)
        return np.asarray(self._wakes.each(points) - self._per_cost * costs)

    def with_gradient(self, points: Points) -> tuple[float, Points]:
        energy, uphill = self._wakes.with_gradient(points)
        (costs, dearer), sides = self._cables.costs(points), np.array([0, 1, -1, 1j, -1j])
        around = self._of_depth(np.add.outer(points, _SLOPE_STEP_M * sides).ravel()).reshape(-1, 5)
        dearer = dearer + around @ sides / (2 * _SLOPE_STEP_M)
        return energy - self._per_cost * (
            costs + around[:, 0]
        ).sum(), uphill - self._per_cost * dearer

    def gains(self, points: Points, spots: Points) -> Array:
        costs = self._cables.at(points, spots) + self._of_depth(spots)
        return np.asarray(self._wakes.gains(points, spots) - self._per_cost * costs)
