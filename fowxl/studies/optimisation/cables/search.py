"""Regroups one part of a farm after another, and keeps what is cheapest once it is routed."""

import math
import random
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from fowxl.model.grid.network import length_m
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.cables.annealing import Annealing
from fowxl.studies.optimisation.cables.partition import OUTRIGHT, Problem, regrouped, turbines_of
from fowxl.studies.optimisation.cables.seabed import Route, Seabed, cross, distances_m
from fowxl.studies.optimisation.cables.strings import Links, String, cost_of, priced, strings_of
from fowxl.studies.optimisation.cables.wedges import wedges

_NEIGHBOURS, _LARGEST_PART, _ROUTING_ORDERS = 12, 200, 4
# A link that has to bend is taken to be so much longer, as a share of the turbines' spacing.
_BEND = 0.1
# A detour of this length is better than a cable that squeezes past a floater.
_SQUEEZE_M = 5000


class Cabling(NamedTuple):
    cost: float
    strings: list[String]
    # By link. One that found no way has none.
    routes: dict[int, Route]
    squeezed: set[int]

    def feeds(self) -> list[tuple[int, Route]]:
        """For each turbine: the node that it feeds, and the route there."""
        joints = sorted(joint for each in self.strings for joint in each.joints)
        return [
            (feeds, self.routes[link][:: -1 if 0 <= feeds < turbine else 1])
            for turbine, feeds, link in joints
        ]


def best_cabling(
    seabed: Seabed,
    cost_per_m: Sequence[float],
    hub_limits: Sequence[int],
    budget: Budget,
    seed: int,
    start: Sequence[int] = (),
) -> Cabling | None:
    """The seabed's nodes are the turbines, and then the substations backwards.

    `cost_per_m` is by the turbines that a link carries, and `start` has the node that each feeds.
    None if the obstacles leave no way.
    """
    count = len(seabed.nodes_m) - len(hub_limits)
    start = start or wedges(seabed, min(len(cost_per_m), count), hub_limits)
    problem = Problem(_links(seabed, start, budget.part(0.2)), cost_per_m[:count], hub_limits)
    search = _Search(problem, seabed, budget, random.Random(seed))
    first = strings_of(start, problem.links, cost_per_m)
    best, waiting = search.routed(first, orders=1), set(range(count))
    while waiting and not budget.is_spent:
        turbine, share = min(waiting), 0.7 * min(_LARGEST_PART / len(waiting), 1)
        waiting -= turbines_of(search.around(best.strings, turbine, _LARGEST_PART)[1])
        best = search.improved(best, turbine, _LARGEST_PART, budget.part(share))
    fruitless, search.may_squeeze = 0, math.isinf(best.cost)
    while fruitless < (count if count > OUTRIGHT else 3) and not budget.is_spent:
        latest = search.improved(best, *search.next_part(best), budget)
        best, fruitless = latest, 0 if latest.cost < best.cost else fruitless + 1
    for strings in (best.strings, first):
        if math.isinf(best.cost):
            search.may_squeeze = True
            best = search.routed(strings)
    return best if math.isfinite(best.cost) else None


def _links(seabed: Seabed, start: Sequence[int], budget: Budget) -> Links:
    """Those of the start, between neighbours that see each other, and to each substation."""
    nodes_m, count = seabed.nodes_m, len(start)
    given = {(min(pair), max(pair)) for pair in enumerate(start) if pair[1] >= 0}
    tree = KDTree(np.column_stack([nodes_m.real, nodes_m.imag])[:count])
    apart_m, nearest = tree.query(tree.data, range(1, min(_NEIGHBOURS + 1, count) + 1))
    pairs = {(min(a, b), max(a, b)) for a, row in enumerate(nearest.tolist()) for b in row[1:]}
    pairs |= given
    feeders = [(at, -hub) for at in range(count) for hub in range(1, len(nodes_m) - count + 1)]
    ends = [*sorted(pairs), *feeders]
    starts_m, ends_m = nodes_m[np.array(ends)].T
    is_clear = seabed.are_clear(starts_m, ends_m)
    bend_m = _BEND * np.median(apart_m[:, min(count - 1, 1)])
    lengths_m = np.abs(ends_m - starts_m) + bend_m * ~is_clear
    for at in np.flatnonzero(~is_clear[len(pairs) :]) + len(pairs):
        turbine, hub = complex(starts_m[at]), complex(ends_m[at])
        if seabed.is_walled(turbine, hub):
            is_nearest = abs(hub - turbine) <= np.abs(nodes_m[count:] - turbine).min()
            route = (
                seabed.copy().route(turbine, hub) if is_nearest and not budget.is_spent else None
            )
            lengths_m[at] = length_m(route) if route else 2 * lengths_m[at]
    kept = [at for at, pair in enumerate(ends) if is_clear[at] or pair[1] < 0 or pair in given]
    return Links([ends[at] for at in kept], lengths_m[kept].tolist())


class _Search:
    """A link that has had to bend is expected to be as long again."""

    def __init__(
        self, problem: Problem, seabed: Seabed, budget: Budget, chance: random.Random
    ) -> None:
        self._budget, self._has_a_way, self.may_squeeze = budget, False, False
        self._problem, self._seabed, self._chance = problem, seabed, chance
        self._places = seabed.nodes_m[np.array(problem.links.ends)]
        self._straight_m = np.abs(np.diff(self._places)).ravel().tolist()
        self._crossed = cache(self._links_crossed)

    def next_part(self, best: Cabling) -> tuple[int, int]:
        """A turbine and a size. Mostly it is a small part around a long detour."""
        (ends, lengths_m), chance = self._problem.links, self._chance
        links = [joint.link for each in best.strings for joint in each.joints]
        for link, route in best.routes.items():
            lengths_m[link] = length_m(route) + _SQUEEZE_M * (link in best.squeezed)
        detours_m = [max(lengths_m[x] - self._straight_m[x], 0) for x in links]
        if chance.random() < min(200 * sum(detours_m) / sum(lengths_m[x] for x in links), 0.85):
            return ends[chance.choices(links, detours_m)[0]][0], chance.randint(15, OUTRIGHT - 6)
        size = chance.randint(OUTRIGHT // 2, 45) if len(links) > OUTRIGHT else len(links)
        return chance.randrange(len(links)), size

    def around(
        self, strings: list[String], turbine: int, size: int
    ) -> tuple[list[String], list[String]]:
        """The other strings, and those nearest to the turbine's link that hold so many turbines."""
        nodes_m = self._seabed.nodes_m
        own = next(x for each in strings for x in each.joints if x.turbine == turbine)
        points = np.linspace(nodes_m[turbine], nodes_m[own.feeds], 6)[:-2, np.newaxis]

        def apart_m(string: String) -> float:
            outer, inner, _ = np.transpose(string.joints)
            each_m = distances_m(points, nodes_m[outer], nodes_m[inner]).min(axis=1)
            return float(each_m.min() + each_m[0] / 2)

        near = sorted(strings, key=apart_m)
        freed = int(np.searchsorted(np.cumsum([len(each.joints) for each in near]), size)) + 1
        return near[freed:], near[:freed]

    def improved(self, best: Cabling, turbine: int, size: int, budget: Budget) -> Cabling:
        """With so many turbines around this one regrouped, if that pays."""
        lengths_m, cost_per_m = self._problem.links.lengths_m, self._problem.cost_per_m
        strings = [priced(each.joints, lengths_m, cost_per_m) for each in best.strings]
        kept, freed = self.around(strings, turbine, size)
        annealing = Annealing(self._problem, self._crossed, kept, freed)
        annealed = annealing.run(budget.part(0.3), self._chance)
        solved = regrouped(self._problem, kept, annealed, annealing.last_seen, budget.part(0.75))
        if len(turbines_of(freed)) > OUTRIGHT:
            solved = Annealing(self._problem, self._crossed, kept, solved).run(
                budget, self._chance, is_mending=True
            )
        for found in sorted([annealed, solved][: 1 + (solved is not annealed)], key=cost_of):
            # Its detours may be shorter than expected.
            if set(found) != set(freed) and cost_of(kept + found) < 1.003 * best.cost:
                latest = self.routed(kept + found)
                best = (
                    latest
                    if latest.cost < best.cost * (1 - 1e-9) or math.isinf(best.cost)
                    else best
                )
        return best

    def _links_crossed(self, link: int) -> int:
        flags = cross(*self._places[link], *self._places.T)
        return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")

    def routed(self, strings: list[String], orders: int = _ROUTING_ORDERS) -> Cabling:
        """Short links go first. One that this sends a long way round gets a turn at the front."""
        (ends, lengths_m), tries = self._problem.links, []
        links = [joint.link for each in strings for joint in each.joints]
        order = sorted(links, key=lambda x: (ends[x][1] < 0, round(self._straight_m[x], 3), x))
        first: list[int] = []
        for _ in range(orders):
            routes, failed, squeezed = self._laid(first, [x for x in order if x not in first])
            routed_m = [*lengths_m]
            for link, route in routes.items():
                routed_m[link] = length_m(route) + _SQUEEZE_M * (route in squeezed)
            for link in failed:
                routed_m[link] = math.inf
            cost = cost_of(priced(x.joints, routed_m, self._problem.cost_per_m) for x in strings)
            self._has_a_way |= math.isfinite(cost)
            self.may_squeeze &= math.isinf(cost) or bool(squeezed)
            tries.append((cost, routed_m, routes, {x for x in routes if routes[x] in squeezed}))
            worst = max(links, key=lambda x: (routed_m[x] - self._straight_m[x]) * (x not in first))
            is_slight = routed_m[worst] - self._straight_m[worst] < self._straight_m[order[0]] / 2
            if worst in first or is_slight or self._is_late:
                break
            first.append(worst)
        cost, routed_m, routes, tight = min(tries, key=lambda each: each[0])
        for link in links:
            lengths_m[link] = min(max(routed_m[link], lengths_m[link]), 3 * self._straight_m[link])
        return Cabling(cost, strings, routes, tight)

    @property
    def _is_late(self) -> bool:
        return self._has_a_way and self._budget.is_spent

    def _laid(
        self, first: list[int], others: list[int]
    ) -> tuple[dict[int, Route], list[int], list[Route]]:
        """Of each group, the straight ones go first. It stops at, and gives, one that fails."""
        seabed, routes, ends = self._seabed.copy(), dict[int, Route](), self._problem.links.ends
        between = [x for x in others if ends[x][1] >= 0]
        is_early = all(ends[x][1] < 0 for x in first)
        for group in (
            between * is_early,
            first,
            [x for x in others if not is_early or ends[x][1] < 0],
        ):
            bent = []
            for link in group:
                if seabed.are_clear(*self._places[link, :, np.newaxis])[0]:
                    routes[link] = tuple(self._places[link].tolist())
                    seabed.lay(routes[link])
                else:
                    bent.append(link)
            for link in bent:
                self._budget.step(3)
                start, end = self._places[link].tolist()
                if self._is_late or not (
                    route := seabed.route(start, end, is_needed=self.may_squeeze)
                ):
                    return routes, [link], seabed.squeezed
                routes[link] = route
                seabed.lay(route)
        return routes, [], seabed.squeezed
