"""Searches for the best layout: among regular grids, and from the best of those freely."""

import math
from contextlib import suppress
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy.optimize import linear_sum_assignment, minimize

from fowxl.core.arithmetic import Array
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.layout.lattices import Lattice, fullest_lattice
from fowxl.studies.optimisation.layout.region import SLACK_M, Region

_FINALISTS, _SPOTS_TRIED = 6, 150
# Under the usual pull, a turbine trespasses by this share of the spacing. Less would be slower.
_GIVE = 0.01


class Objective(Protocol):
    """What a layout is worth, counted in turbines without wakes."""

    def each(self, points: Points) -> Array: ...
    def with_gradient(self, points: Points) -> tuple[float, Points]: ...
    def gains(self, points: Points, spots: Points) -> Array: ...


def matched(old: Points, new: Points) -> Points:
    """Each turbine takes a place near its old one, so that its name still says where it is."""
    return np.asarray(new[linear_sum_assignment(np.abs(old[:, np.newaxis] - new) ** 2)[1]])


class _SpentError(Exception):
    pass


class LayoutSearch:
    """`start` is valid."""

    def __init__(self, objective: Objective, region: Region, start: Points, seed: int) -> None:
        self._objective, self._region, self._start = objective, region, start
        self._count, self._chance = len(start), np.random.default_rng(seed)
        self._spots = region.spots(self._chance)
        even_m = math.sqrt(region.area.area / self._count)
        self._usual_m = min(max(even_m, region.spacing_m), 8 * region.spacing_m)

    @cached_property
    def _stiffness(self) -> float:
        """What a trespass costs, for each square metre. The start may rest, so it is shaken."""
        shake_m = self._usual_m * self._chance.uniform(-0.2, 0.2, 2 * self._count).view(complex)
        pulls = np.abs(self._objective.with_gradient(self._start + shake_m)[1])
        return max(float(np.median(pulls)), 1e-9) / (2 * _GIVE * self._usual_m)

    def _worth(self, points: Points, budget: Budget) -> float:
        budget.step()
        return float(self._objective.each(points).sum())

    def _on(self, lattice: Lattice, budget: Budget, margin_m: float = 0) -> tuple[float, Points]:
        """Of a few nodes too many, the poorest go; of more, those furthest from the origin."""
        is_wide = abs(lattice.along) >= self._region.spacing_m + SLACK_M
        nodes = lattice.nodes(self._region, margin_m) if is_wide else self._spots[:0]
        if len(nodes) < self._count:
            budget.step()
            return -math.inf, nodes
        nodes = nodes[: math.ceil(1.08 * self._count)]
        nodes = self._region.nearest_inside(nodes) if margin_m else nodes
        if len(nodes) > self._count:
            budget.step()
            nodes = nodes[np.sort(np.argsort(-self._objective.each(nodes))[: self._count])]
        return self._worth(nodes, budget), nodes

    def grids(self, budget: Budget, *, may_bend: bool = False) -> list[tuple[Lattice, Points]]:
        """The best first. If they may bend, nodes just outside move onto the edge."""
        region, chance, found, scouting = self._region, self._chance, [], budget.part(0.6)
        lattice: Lattice | None = fullest_lattice(region, self._count)
        margin_m = 0.0
        for _ in range(40 * self._count**2):
            if lattice:
                found.append((*self._on(lattice, budget, margin_m), lattice, margin_m))
            budget.step()
            if scouting.is_spent:
                break
            margin_m = may_bend * chance.uniform(0, 0.5) * self._usual_m
            lattice = Lattice.at_random(region, chance.choice(self._spots), self._count, chance)
            lattice = lattice.widest(region, self._count, margin_m)
            # In a roomy lease, a compact farm may cost less.
            lattice = lattice and lattice.scaled(
                chance.uniform(0.2, 1) if chance.random() < 0.2 else 1
            )
        found = sorted((x for x in found if x[0] > -math.inf), key=lambda x: -x[0])[:24]
        for turn in range(20 * self._count**2 if found else 0):
            if budget.is_spent:
                break
            at = turn % math.ceil(len(found) * (1 if may_bend else max(1 - budget.used, 0.01)))
            worth, _, lattice, margin_m = found[at]
            trial = lattice.nudged(10 ** chance.uniform(-2.7, -1.3), chance)
            if (tried := self._on(trial, budget, margin_m))[0] > worth:
                found[at] = (*tried, trial, margin_m)
                found.sort(key=lambda x: -x[0])
        return [(lattice, points) for _, points, lattice, _ in found]

    def free(self, budget: Budget) -> list[Points]:
        """Valid layouts, the best first."""
        found = [(self._worth(self._start, budget), self._start)]
        # In a large farm, there is little time for more than this.
        found += self._polished(self._start, budget.part(0.3), 40)
        grids = [points for _, points in self.grids(budget.part(0.2), may_bend=True)]
        polishing = budget.part(0.15)
        for at, points in enumerate(grids):
            found += self._polished(points, polishing if at else budget.part(0.3), 60)
            if polishing.is_spent:
                break
        # Ever fewer of the best go on, each for longer.
        rivals = sorted(found, key=lambda each: -each[0])[:4]
        while len(rivals) > 1:
            turn = budget.part(0.3)
            rivals = [
                self._hopped(*x, turn.part(1 / (len(rivals) - at))) for at, x in enumerate(rivals)
            ]
            found += (rivals := sorted(rivals, key=lambda each: -each[0]))
            rivals = rivals[: len(rivals) // 2]
        found.append(self._hopped(*rivals[0], budget.part(0.96)))
        found += self._polished(found[-1][1], budget, 300, stiffening=30)
        return [points for _, points in sorted(found, key=lambda each: -each[0])[:_FINALISTS]]

    def polished(self, budget: Budget) -> Points | None:
        """The peak that is nearest to the start."""
        points = self._start
        for stiffening in (1, 30):
            if not (found := self._polished(points, budget.part(0.7), 150, stiffening)):
                return None
            points = found[0][1]
        return points

    def _polished(
        self, points: Points, budget: Budget, most_steps: int, stiffening: float = 1
    ) -> list[tuple[float, Points]]:
        """Uphill by L-BFGS. Empty if that ends where the turbines have no room."""
        scale_m, stiffness = self._usual_m, self._stiffness * stiffening
        lowest = math.inf, points

        def loss(flat: Array) -> tuple[float, Array]:
            nonlocal lowest
            if budget.is_spent:
                raise _SpentError
            budget.step(2)
            places = flat.view(complex) * scale_m
            worth, uphill = self._objective.with_gradient(places)
            strain, outwards = self._region.strain(places, 0)
            if (value := stiffness * strain - worth) < lowest[0]:
                lowest = value, places
            return value, ((stiffness * outwards - uphill) * scale_m).view(float)

        options = {"maxfun": most_steps, "maxiter": most_steps, "ftol": 1e-8}
        with suppress(_SpentError):
            minimize(
                loss, (points / scale_m).view(float), jac=True, method="L-BFGS-B", options=options
            )
        mended = self._region.mended(lowest[1])
        return [] if mended is None else [(self._worth(mended, budget), mended)]

    def _moved(self, points: Points, budget: Budget, *, may_stay: bool) -> Points:
        """A turbine, most likely a poor one, goes to the best of some free spots."""
        chance, each = self._chance, self._objective.each(points)
        at = min(chance.integers(len(points), size=2), key=lambda at: each[at])
        rest, spots = np.delete(points, at), chance.choice(self._spots, 3 * _SPOTS_TRIED)
        is_free = (
            self._region.room_m(rest if may_stay else points, spots) > self._region.spacing_m + 1
        )
        spots = np.append(
            spots[is_free][:_SPOTS_TRIED], points[at : at + (may_stay or not is_free.any())]
        )
        budget.step(2 + 2 * len(spots) // len(points))
        return np.insert(rest, at, spots[self._objective.gains(rest, spots).argmax()])

    def _hopped(self, worth: float, points: Points, budget: Budget) -> tuple[float, Points]:
        """Basin hopping: move a few, polish, and now and then accept a little less."""
        best, fruitless = (worth, points), 0
        while not budget.is_spent and fruitless < self._count**2 and self._count > 1:
            trial, fruitless = points, fruitless + 1
            for move in range(1 + self._chance.integers(4)):
                trial = self._moved(trial, budget, may_stay=move > 0)
            heat = 0.006 * max(1 - budget.used, 0)
            for found in self._polished(trial, budget, 30):
                if found[0] > worth - heat * self._chance.exponential():
                    worth, points = found
                if found[0] > best[0] + 1e-6:
                    best, fruitless = found, 0
        return best
