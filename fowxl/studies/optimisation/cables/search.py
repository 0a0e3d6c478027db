"""Regroups one part of a farm after another, and keeps what is cheapest once it is routed."""

import math
import random
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from fowxl.model.grid.network import length_m
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.cables.annealing import Annealing
from fowxl.studies.optimisation.cables.partition import OUTRIGHT, Problem, regrouped, turbines_of
from fowxl.studies.optimisation.cables.seabed import Route, Seabed, cross, distances_m
from fowxl.studies.optimisation.cables.strings import Joint, Links, String, cost_of, priced

_NEIGHBOURS, _LARGEST_PART, _ROUTING_ORDERS = 12, 200, 4
_MOST_RESCUES = 10
# A link that has to bend is taken to be so much longer, as a share of the turbines' spacing.
_BEND = 0.1


class Cabling(NamedTuple):
    cost: float
    strings: list[String]
    # By link. One that found no way has none.
    routes: dict[int, Route]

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
) -> Cabling | None:
    """The seabed's nodes are the turbines, and then the substations backwards.

    `cost_per_m` is by the turbines that a link carries. None if the obstacles leave no way.
    """
    count = len(seabed.nodes_m) - len(hub_limits)
    problem = Problem(_links(seabed, count, budget.part(0.2)), cost_per_m[:count], hub_limits)
    search = _Search(problem, seabed, random.Random(seed))
    best, waiting = Cabling(math.inf, _swept(problem, count), {}), set(range(count))
    while waiting and not (budget.is_spent and best.routes):
        share = 0.7 * min(_LARGEST_PART / len(waiting), 1)
        turbine = min(waiting)
        waiting -= turbines_of(search.around(best.strings, turbine, _LARGEST_PART)[1])
        best = search.improved(best, turbine, _LARGEST_PART, budget.part(share))
    fruitless = 0
    while fruitless < (count if count > OUTRIGHT else 3):
        if budget.is_spent and (math.isfinite(best.cost) or fruitless > _MOST_RESCUES):
            break
        latest = search.improved(best, *search.next_part(best), budget)
        best, fruitless = latest, 0 if latest.cost < best.cost else fruitless + 1
    return best if math.isfinite(best.cost) else None


def _links(seabed: Seabed, count: int, budget: Budget) -> Links:
    """Between neighbours that see each other, and from each turbine to each substation."""
    nodes_m = seabed.nodes_m
    tree = KDTree(np.column_stack([nodes_m.real, nodes_m.imag])[:count])
    apart_m, nearest = tree.query(tree.data, range(1, min(_NEIGHBOURS + 1, count) + 1))
    pairs = {(min(a, b), max(a, b)) for a, row in enumerate(nearest.tolist()) for b in row[1:]}
    feeders = [(at, -hub) for at in range(count) for hub in range(1, len(nodes_m) - count + 1)]
    ends = [*sorted(pairs), *feeders]
    starts_m, ends_m = nodes_m[np.array(ends)].T
    is_clear = seabed.are_clear(starts_m, ends_m)
    bend_m = _BEND * np.median(apart_m[:, min(count - 1, 1)])
    lengths_m = np.abs(ends_m - starts_m) + bend_m * ~is_clear
    for at in np.flatnonzero(~is_clear[len(pairs) :]) + len(pairs):
        start, end = complex(starts_m[at]), complex(ends_m[at])
        if seabed.is_walled(start, end):
            is_nearest = abs(end - start) <= np.abs(nodes_m[count:] - start).min()
            route = seabed.copy().route(start, end) if is_nearest and not budget.is_spent else None
            lengths_m[at] = length_m(route) if route else 2 * lengths_m[at]
    kept = [at for at, pair in enumerate(ends) if is_clear[at] or pair[1] < 0]
    return Links([ends[at] for at in kept], lengths_m[kept].tolist())


def _swept(problem: Problem, count: int) -> list[String]:
    """A poor but valid start: each string runs from the furthest turbine left towards its hub."""
    (ends, lengths_m), cost_per_m, limits = problem
    room, left, strings = [*limits], set(range(count)), []
    link_of = {pair: link for link, each in enumerate(ends) for pair in (each, each[::-1])}
    while left:
        hubs = [-1 - at for at, each in enumerate(room) if each]
        feeders = {x: min((lengths_m[link_of[x, hub]], hub) for hub in hubs) for x in left}
        path = [max(sorted(left), key=feeders.__getitem__)]
        hub = feeders[path[0]][1]
        left.remove(path[0])
        while len(path) < min(len(cost_per_m), room[-1 - hub]):
            onward = ((x, link_of[x, path[-1]]) for x in left if (x, path[-1]) in link_of)
            if not (near := [(lengths_m[link] - feeders[x][0] / 4, x) for x, link in onward]):
                break
            path.append(min(near)[1])
            left.remove(path[-1])
        room[-1 - hub] -= len(path)
        joints = [Joint(b, a, link_of[a, b]) for a, b in pairwise([hub, *path[::-1]])]
        strings.append(priced(joints, lengths_m, cost_per_m))
    return strings


class _Search:
    """A link that has had to bend is expected to be as long again."""

    def __init__(self, problem: Problem, seabed: Seabed, chance: random.Random) -> None:
        self._problem, self._seabed, self._chance = problem, seabed, chance
        self._places = seabed.nodes_m[np.array(problem.links.ends)]
        self._straight_m = np.abs(np.diff(self._places)).ravel().tolist()
        self._crossed = cache(self._links_crossed)

    def next_part(self, best: Cabling) -> tuple[int, int]:
        """A turbine and a size. Mostly it is a small part around a long detour."""
        (ends, lengths_m), chance = self._problem.links, self._chance
        links = [joint.link for each in best.strings for joint in each.joints]
        for link, route in best.routes.items():
            lengths_m[link] = length_m(route)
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
            is_new = set(found) != set(freed) or not best.routes
            if is_new and cost_of(kept + found) < best.cost * (1 + 0.003):
                latest = self.routed(kept + found, budget)
                best = (
                    latest
                    if latest.cost < best.cost * (1 - 1e-9) or math.isinf(best.cost)
                    else best
                )
        return best

    def _links_crossed(self, link: int) -> int:
        flags = cross(*self._places[link], *self._places.T)
        return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")

    def routed(self, strings: list[String], budget: Budget) -> Cabling:
        """Short links go first. One that this sends a long way round gets a turn at the front."""
        (ends, lengths_m), tries = self._problem.links, []
        links = [joint.link for each in strings for joint in each.joints]
        order = sorted(links, key=lambda x: (ends[x][1] < 0, round(self._straight_m[x], 3), x))
        first: list[int] = []
        for _ in range(_ROUTING_ORDERS):
            routes = self._laid(first, [x for x in order if x not in first], budget)
            routed_m = [*lengths_m]
            for link in links:
                routed_m[link] = length_m(routes[link]) if link in routes else math.inf
            cost = cost_of(priced(x.joints, routed_m, self._problem.cost_per_m) for x in strings)
            tries.append((cost, routed_m, routes))
            worst = max(links, key=lambda x: (routed_m[x] - self._straight_m[x]) * (x not in first))
            is_slight = routed_m[worst] - self._straight_m[worst] < self._straight_m[order[0]] / 2
            if worst in first or is_slight or (budget.is_spent and math.isfinite(cost)):
                break
            first.append(worst)
        cost, routed_m, routes = min(tries, key=lambda each: each[0])
        for link in links:
            lengths_m[link] = min(max(routed_m[link], lengths_m[link]), 10 * self._straight_m[link])
        return Cabling(cost, strings, routes)

    def _laid(self, first: list[int], others: list[int], budget: Budget) -> dict[int, Route]:
        """Of each group, all that can lie straight do so before any bends."""
        seabed, routes, ends = self._seabed.copy(), {}, self._problem.links.ends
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
                budget.step(3)
                if route := seabed.route(*self._places[link].tolist()):
                    routes[link] = route
                    seabed.lay(route)
        return routes
