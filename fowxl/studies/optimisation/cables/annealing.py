"""Trades turbines between neighbouring strings, by simulated annealing.

It suits regular grids, whose many equal choices leave the relaxed problem undecided.
"""

import math
import random
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.cables.partition import Problem, turbines_of
from fowxl.studies.optimisation.cables.strings import Joint, String, Strings, cost_of

_MOVES_PER_STEP, _STRINGS_SEEN = 50, 3
# As shares of the cost of a usual link.
_HOT, _WARM, _COLD, _CROSSING = 0.3, 0.1, 0.03, 0.2
_NOTHING: frozenset[int] = frozenset()


def _beyond(string: String, turbine: int) -> frozenset[int]:
    found = {turbine}
    for outer, inner, _ in string.joints:
        if inner in found:
            found.add(outer)
    return frozenset(found)


class _Group(NamedTuple):
    string: String
    turbines: frozenset[int]
    # Sets of links, as the bits of integers.
    links: int
    crossed: int


_NO_GROUP = _Group(String(0.0, (Joint(-1, -1, -1),)), _NOTHING, 0, 0)


class Annealing:
    """Of the turbines of the `freed` strings. `crossed` gives the links that a link crosses.

    On the way, a string may hold one turbine too many, at a price that rises while any does.
    """

    def __init__(
        self,
        problem: Problem,
        crossed: Callable[[int], int],
        kept: list[String],
        freed: list[String],
    ) -> None:
        (links, link_costs, limits), self._turbines = problem, sorted(turbines_of(freed))
        self._most, self._room, self._crossed = len(link_costs), [*limits], crossed
        self._search = Strings(links, [*link_costs, link_costs[-1]], len(limits), {*self._turbines})
        for each in (*kept, *freed):
            self._room[-1 - each.hub] -= len(each.joints)
        self._of = {x: group for group in map(self._group, freed) for x in group.turbines}
        self._used = sum(self._group(each).links for each in (*kept, *freed))
        lengths_m = [links.lengths_m[joint.link] for each in freed for joint in each.joints]
        self._usual = float(np.median(lengths_m)) * link_costs[0].per_m
        self._cost, self._too_long = cost_of(freed), 0
        self._through = cache(self._shortest)
        self._seen: dict[String, None] = {}

    @property
    def last_seen(self) -> list[String]:
        return list(self._seen)[-_STRINGS_SEEN * len(self._turbines) :]

    def run(
        self, budget: Budget, chance: random.Random, *, is_mending: bool = False
    ) -> list[String]:
        best, fine = self._state(), self._usual
        hot, steps = (
            _WARM if is_mending else _HOT,
            math.ceil(len(self._turbines) ** 2 / (30 if is_mending else 8)),
        )
        for step in range(steps):
            if (done := max(budget.used, step / steps)) >= 1:
                break
            budget.step()
            heat = self._usual * hot * (_COLD / hot) ** done
            fine = max(fine * (1.02 if self._too_long else 0.98), self._usual / 10)
            for _ in range(_MOVES_PER_STEP):
                has_moved = self._move(chance, fine, -heat * math.log(1 - chance.random()))
                if has_moved and not self._too_long and self._cost < best[0] - 1e-6:
                    best = min(best, self._state())
        return best[1]

    def _state(self) -> tuple[float, list[String]]:
        groups = {id(each): each for each in self._of.values()}.values()
        crossings = sum((each.crossed & self._used).bit_count() for each in groups) / 2
        return self._cost + _CROSSING * self._usual * crossings, [each.string for each in groups]

    def _group(self, string: String) -> _Group:
        links = crossed = 0
        for joint in string.joints:
            links, crossed = links | 1 << joint.link, crossed | self._crossed(joint.link)
        return _Group(string, string.turbines, links, crossed)

    def _shortest(self, turbines: frozenset[int]) -> _Group | None:
        if not turbines:
            return _NO_GROUP
        string = self._search.shortest(turbines)
        return string and self._group(string)

    def _move(self, chance: random.Random, fine: float, allowed_rise: float) -> bool:
        """A turbine, or all beyond one, goes to a neighbour's string, and some may come back."""

        def some(group: _Group, turbine: int) -> frozenset[int]:
            return _beyond(group.string, turbine) if draw() < 0.5 else frozenset((turbine,))

        draw, most, turbine = chance.random, self._most, chance.choice(self._turbines)
        near = self._search.neighbours[turbine] or [turbine]
        one, other = self._of[turbine], self._of[near[int(draw() ** 1.5 * len(near))]]
        if other is one and draw() > 0.1:
            return False
        other = _NO_GROUP if other is one else other
        gives_back = other.turbines and draw() < 0.7
        taken = some(other, chance.choice(other.string.joints).turbine) if gives_back else _NOTHING
        given = some(one, turbine)
        first, second = one.turbines - given | taken, other.turbines - taken | given
        if max(len(first), len(second)) > most + 1:
            return False
        if not (new := self._through(first)) or not (new_other := self._through(second)):
            return False
        rise, longer, crossings, room = 0.0, 0, 0, [*self._room]
        rest = self._used ^ one.links ^ other.links
        for sign, each, beside in (
            (-1, one, other.links),
            (-1, other, 0),
            (1, new, new_other.links),
            (1, new_other, 0),
        ):
            rise += sign * each.string.cost
            longer += sign * (len(each.turbines) > most)
            crossings += sign * (each.crossed & (rest | beside)).bit_count()
            room[-1 - each.string.hub] -= sign * len(each.turbines)
        if (
            rise + fine * longer + _CROSSING * self._usual * crossings > allowed_rise
            or min(room) < 0
        ):
            return False
        self._room, self._used = room, rest | new.links | new_other.links
        self._cost, self._too_long = self._cost + rise, self._too_long + longer
        for each in (new, new_other):
            self._of |= dict.fromkeys(each.turbines, each)
            if 0 < len(each.turbines) <= most:
                self._seen[each.string] = self._seen.pop(each.string, None)
        return True
