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
from fowxl.studies.optimisation.cables.strings import (
    LinkCost,
    Links,
    String,
    cost_of,
    priced,
    strings_of,
)
from fowxl.studies.optimisation.cables.wedges import wedges
from fowxl.studies.optimisation.layout.region import as_rows

_NEIGHBOURS, _LARGEST_PART, _ROUTING_ORDERS = 12, 200, 4
# A link that has to bend is taken to be so much longer, as a share of the turbines' spacing.
_BEND = 0.1
# Until it is mended, a link that finds no way counts as a detour of this length.
_NO_WAY_M, _MOST_FAILURES = 10_000, 5
# Once the time is up: how often a part without a way is regrouped, and in how many steps.
_MENDINGS, _MOST_MENDINGS, _MENDING_STEPS = 4, 12, 60
# A cabling that promises this share of the cost may overrun by so many steps.
_WORTH_OVERRUNNING, _MOST_OVERRUN = 0.97, 2400


class Cabling(NamedTuple):
    cost: float
    strings: list[String]
    # By link. One that found no way has none.
    routes: dict[int, Route]
    failed: list[int]

    def feeds(self) -> list[tuple[int, Route]]:
        """For each turbine: the node that it feeds, and the route there."""
        joints = sorted(joint for each in self.strings for joint in each.joints)
        return [
            (feeds, self.routes[link][:: -1 if 0 <= feeds < turbine else 1])
            for turbine, feeds, link in joints
        ]


def best_cabling(
    seabed: Seabed,
    link_costs: Sequence[LinkCost],
    hub_limits: Sequence[int],
    budget: Budget,
    seed: int,
    start: Sequence[int] = (),
    *,
    may_give_up: bool = False,
) -> Cabling | None:
    """The seabed's nodes are the turbines, and then the substations backwards.

    `start` has the node that each turbine feeds. None if the obstacles leave no way, or if it may
    give up and has found none in time.
    """
    count = len(seabed.nodes_m) - len(hub_limits)
    start = start or wedges(seabed, min(len(link_costs), count), hub_limits)
    problem = Problem(_links(seabed, start, budget.part(0.2)), link_costs[:count], hub_limits)
    search = _Search(problem, seabed, budget, random.Random(seed))
    first = strings_of(start, problem.links, link_costs)
    best, waiting = search.routed(first, {}, orders=1), set(range(count))
    while waiting and not budget.is_spent:
        turbine, share = min(waiting), 0.75 * min(_LARGEST_PART / len(waiting), 1)
        waiting -= turbines_of(search.around(best.strings, turbine, _LARGEST_PART)[1])
        best = search.improved(best, turbine, _LARGEST_PART, budget.part(share))
    fruitless = 0
    while fruitless < (count if count > OUTRIGHT else 3) and not budget.is_spent:
        latest = search.improved(best, *search.next_part(best), budget)
        best, fruitless = latest, 0 if latest.cost < best.cost else fruitless + 1
    return search.whole if may_give_up else search.finished(best, first)


def _links(seabed: Seabed, start: Sequence[int], budget: Budget) -> Links:
    """Those of the start, between neighbours that see each other, and to each substation."""
    nodes_m, count = seabed.nodes_m, len(start)
    given = {(min(pair), max(pair)) for pair in enumerate(start) if pair[1] >= 0}
    tree = KDTree(as_rows(nodes_m[:count]))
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
            is_sought = is_nearest and not budget.is_spent
            route = seabed.route(turbine, hub, is_needed=False) if is_sought else None
            lengths_m[at] = length_m(route) if route else 2 * lengths_m[at]
    kept = [at for at, pair in enumerate(ends) if is_clear[at] or pair[1] < 0 or pair in given]
    return Links([ends[at] for at in kept], lengths_m[kept].tolist())


class _Search:
    """A link that has had to bend is expected to be as long again."""

    def __init__(
        self, problem: Problem, seabed: Seabed, budget: Budget, chance: random.Random
    ) -> None:
        self._budget, self._is_needed = budget, False
        # The cheapest in which every link has a way.
        self.whole: Cabling | None = None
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
        if best.failed and math.isfinite(best.cost):
            return ends[chance.choice(best.failed)][0], chance.randint(8, OUTRIGHT - 6)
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
        lengths_m, link_costs = self._problem.links.lengths_m, self._problem.link_costs
        strings = [priced(each.joints, lengths_m, link_costs) for each in best.strings]
        kept, freed = self.around(strings, turbine, size)
        links = {joint.link for each in kept for joint in each.joints}
        staying = {link: route for link, route in best.routes.items() if link in links}
        annealing = Annealing(self._problem, self._crossed, kept, freed)
        annealed = annealing.run(budget.part(0.2), self._chance)
        solved = regrouped(self._problem, kept, annealed, annealing.last_seen, budget.part(0.8))
        if len(turbines_of(freed)) > OUTRIGHT:
            solved = Annealing(self._problem, self._crossed, kept, solved).run(
                budget, self._chance, is_mending=True
            )
        for found in sorted([annealed, solved][: 1 + (solved is not annealed)], key=cost_of):
            # Its detours may be shorter than expected.
            is_new = set(found) != set(freed) or best.failed
            if is_new and cost_of(kept + found) < 1.003 * best.cost:
                latest = self.routed(kept + found, staying)
                best = latest if latest.cost < best.cost * (1 - 1e-9) else best
        return best

    def _promises_much(self, cost: float) -> bool:
        """If so, it is followed up even beyond the budget."""
        may_overrun = self._budget.steps_left > -_MOST_OVERRUN
        return not self.whole or (may_overrun and cost < _WORTH_OVERRUNNING * self.whole.cost)

    def finished(self, best: Cabling, first: list[String]) -> Cabling | None:
        """Mends the links of the best that lack a way, if that is worth more time."""

        def is_unfinished() -> bool:
            penalty = len(best.failed) * _NO_WAY_M * self._problem.link_costs[0].per_m
            return self._promises_much(best.cost - penalty)

        for turn in range(_MOST_MENDINGS):
            self._is_needed = turn >= _MENDINGS
            if not self.whole or (turn < _MENDINGS and is_unfinished()):
                best = self.improved(best, *self.next_part(best), Budget.of(0, _MENDING_STEPS))
        self._is_needed = True
        if is_unfinished():
            self.routed(best.strings, best.routes, orders=1)
        for strings in (first, best.strings):
            if not self.whole:
                self.routed(strings, {})
        return self.whole

    def _links_crossed(self, link: int) -> int:
        flags = cross(*self._places[link], *self._places.T)
        return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")

    def routed(
        self, strings: list[String], staying: dict[int, Route], orders: int = _ROUTING_ORDERS
    ) -> Cabling:
        """Short links go first. One that this sends a long way round gets a turn at the front."""
        (ends, lengths_m), straight_m, tries = self._problem.links, self._straight_m, []
        links = [joint.link for each in strings for joint in each.joints]
        order = sorted(
            {*links} - staying.keys(), key=lambda x: (ends[x][1] < 0, round(straight_m[x], 3), x)
        )
        first: list[int] = []
        for turn in range(orders):
            is_long = turn > 1 and len(order) > 2 * OUTRIGHT
            may_stop = not self._promises_much(cost_of(strings)) or (is_long and bool(self.whole))
            routes = self._laid(staying, first, [x for x in order if x not in first], may_stop)
            if routes is None:
                break
            routed_m, failed = [*lengths_m], [x for x in order if x not in routes]
            for link in links:
                is_laid = link in routes
                routed_m[link] = length_m(routes[link]) if is_laid else straight_m[link] + _NO_WAY_M
            cost = cost_of(priced(x.joints, routed_m, self._problem.link_costs) for x in strings)
            tries.append((cabling := Cabling(cost, strings, routes, failed), routed_m))
            if not failed and (not self.whole or cost < self.whole.cost):
                self.whole = cabling
            detours_m = {x: routed_m[x] - straight_m[x] for x in order if x not in first}
            if max(detours_m.values(), default=0) <= min(straight_m[x] for x in links) / 2:
                break
            first.append(max(detours_m, key=detours_m.__getitem__))
        if not tries:
            return Cabling(math.inf, strings, {}, links)
        cabling, routed_m = min(tries, key=lambda each: each[0].cost)
        for link in order:
            expected_m = min(max(routed_m[link], lengths_m[link]), 3 * straight_m[link])
            lengths_m[link] = routed_m[link] if link in cabling.failed else expected_m
        return cabling

    def _laid(
        self, staying: dict[int, Route], first: list[int], others: list[int], may_stop: bool
    ) -> dict[int, Route] | None:
        """Of each group, the straight ones go first. None if time runs out or too many fail."""
        seabed, ends = self._seabed.with_routes(staying.values()), self._problem.links.ends
        is_early, routes, failures = all(ends[x][1] < 0 for x in first), {**staying}, 0
        early = [x for x in others if is_early and ends[x][1] >= 0]
        for group in (early, first, [x for x in others if not is_early or ends[x][1] < 0]):
            bent = []
            for link in group:
                if seabed.are_clear(*self._places[link, :, np.newaxis])[0]:
                    routes[link] = tuple(self._places[link].tolist())
                    seabed.lay(routes[link])
                else:
                    bent.append(link)
            for link in bent:
                self._budget.step(3)
                if may_stop and self._budget.is_spent:
                    return None
                if route := seabed.route(*self._places[link].tolist(), is_needed=self._is_needed):
                    routes[link] = route
                    seabed.lay(route)
                elif (failures := failures + 1) > _MOST_FAILURES:
                    return None
        return routes
