"""A layout's energy less what its cables and depths cost, all counted in turbines' energy."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from fowxl.core.arithmetic import Array
from fowxl.model.grid.design.routing import carried
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.layout.smooth_wakes import SmoothWakes

# A string's turbines lie this share of their links' length further out than its feeder reaches.
_OUTWARD_SHARE = 0.4
# How far a substation moves from its turbines' middle, in their mean distance from there, if the
# export pulls as hard as all feeders. It is 1.5 in a disc and 2 in a strip.
_LEAN = 1.7
_SLOPE_STEP_M = 100


def strips(points: Points, shares: Sequence[int], along: complex | None = None) -> list[np.ndarray]:
    """Groups of so many, side by side along this direction or the farm's long side."""
    centred = points - points.mean()
    along = along or np.exp(0.5j * np.angle((centred**2).sum()))
    return np.split(np.argsort((centred / along).real, kind="stable"), np.cumsum(shares)[:-1])


def _of_links(points: Points, ends: tuple[Any, Any], per_m: Any) -> tuple[Array, Points]:
    links, both = points[ends[0]] - points[ends[1]], np.append(*ends)
    pulls, gradient = per_m * np.exp(1j * np.angle(links)), np.zeros_like(points)
    np.add.at(gradient, both, np.append(pulls, -pulls))
    return np.bincount(both, np.tile(per_m * np.abs(links) / 2, 2), len(points)).astype(
        float
    ), gradient


class EstimatedCables:
    """The shortest tree, a share of a feeder for each turbine, and substations that lean ashore.

    `per_m` is by the turbines that a cable carries, and `shares` are those of each substation.
    """

    def __init__(
        self, per_m: Sequence[float], export_per_m: float, shares: Sequence[int], shoreward: complex
    ) -> None:
        most, fullest, lighter = len(per_m), per_m[-1], np.mean(per_m[:-1] or per_m)
        self._link_per_m = max(lighter - _OUTWARD_SHARE * fullest, 0) * (most - 1) / most
        self._feeder_per_m, self._export_per_m = fullest / most, export_per_m
        self._shares, self._shoreward = shares, shoreward

    def _groups(self, points: Points) -> Iterator[tuple[Any, complex, float]]:
        """Each with its substation, and how far that lies shorewards of its middle."""
        for group in filter(len, strips(points, self._shares, 1j * self._shoreward)):
            middle, pull = (
                points[group].mean(),
                self._export_per_m / self._feeder_per_m / len(group),
            )
            lean_m = _LEAN * min(pull, 1) * np.abs(points[group] - middle).mean()
            yield group, middle + lean_m * self._shoreward, lean_m

    def costs(self, points: Points) -> tuple[Array, Points]:
        """Of each turbine, and the gradient of their sum."""
        tree = minimum_spanning_tree(csr_array(np.triu(np.abs(points[:, np.newaxis] - points))))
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
    """Straight links, to the node that each turbine feeds. The points end with the substations.

    Those are in reverse, and `ashore` has what a metre east and north saves each in export.
    """

    def __init__(self, feeds: Sequence[int], per_m: Sequence[float], ashore: Points) -> None:
        loads = carried(dict(enumerate(feeds)), [1] * len(feeds)).values()
        self._per_m = np.array([per_m[int(each) - 1] for each in loads])
        self._ends = np.arange(len(feeds)), np.array(feeds) % (len(feeds) + len(ashore))
        # The distance to shore counts from the turbines' middle.
        self._slopes = np.append(np.full(len(feeds), ashore.sum() / len(feeds)), -ashore)

    def costs(self, points: Points) -> tuple[Array, Points]:
        costs, gradient = _of_links(points, self._ends, self._per_m)
        return costs + (points * self._slopes.conj()).real, gradient + self._slopes


@dataclass(frozen=True)
class Worth:
    """The last `hubs` of the points are substations, which neither earn nor cast a wake."""

    wakes: SmoothWakes
    # Turns a cost into turbines.
    per_cost: float
    # A floater's cost at some points.
    of_depth: Callable[[Points], Array]
    cables: Any
    hubs: int = 0

    def each(self, points: Points) -> Array:
        worths = -self.per_cost * (self.cables.costs(points)[0] + self.of_depth(points))
        worths[: -self.hubs or None] += self.wakes.each(points[: -self.hubs or None])
        return np.asarray(worths)

    def with_gradient(self, points: Points) -> tuple[float, Points]:
        energy, uphill = self.wakes.with_gradient(points[: -self.hubs or None])
        (costs, dearer), sides = self.cables.costs(points), np.array([0, 1, -1, 1j, -1j])
        around = self.of_depth(np.add.outer(points, _SLOPE_STEP_M * sides).ravel()).reshape(-1, 5)
        gradient = -self.per_cost * (dearer + around @ sides / (2 * _SLOPE_STEP_M))
        gradient[: -self.hubs or None] += uphill
        return energy - self.per_cost * (costs + around[:, 0]).sum(), gradient

    def gains(self, points: Points, spots: Points) -> Array:
        costs = self.cables.at(points, spots) + self.of_depth(spots)
        return np.asarray(self.wakes.gains(points, spots) - self.per_cost * costs)
