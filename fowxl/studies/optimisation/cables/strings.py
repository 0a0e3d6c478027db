"""Strings of turbines, and the search for cheap ones."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from typing import Any, NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array

# With its own, a floater then holds three cables.
_MOST_FED_BY = 2
_NEIGHBOURS = 10


class Links(NamedTuple):
    """Those to choose from. Turbines count from 0, and substations from -1."""

    # A turbine, and a turbine or a substation.
    ends: list[tuple[int, int]]
    lengths_m: list[float]


class LinkCost(NamedTuple):
    """Of a link that carries so many turbines. A list of them goes from one up to the most."""

    per_m: float
    fixed: float = 0.0


class Joint(NamedTuple):
    turbine: int
    feeds: int
    link: int


class String(NamedTuple):
    """It may fork."""

    cost: float
    # From the substation outwards.
    joints: tuple[Joint, ...]

    @property
    def hub(self) -> int:
        return self.joints[0].feeds

    @property
    def turbines(self) -> frozenset[int]:
        return frozenset([each[0] for each in self.joints])


def priced(
    joints: Sequence[Joint], lengths_m: Sequence[float], costs: Sequence[LinkCost]
) -> String:
    loads, cost = dict[int, int](), 0.0
    for outer, inner, link in reversed(joints):
        load = loads.get(outer, 0) + 1
        loads[inner] = loads.get(inner, 0) + load
        per_m, fixed = costs[load - 1]
        cost += lengths_m[link] * per_m + fixed
    return String(cost, tuple(joints))


def strings_of(feeds: Sequence[int], links: Links, costs: Sequence[LinkCost]) -> list[String]:
    """From the node that each turbine feeds."""
    link_of = {pair: link for link, each in enumerate(links.ends) for pair in (each, each[::-1])}
    fed_by, strings = defaultdict(list), []
    for turbine, node in enumerate(feeds):
        fed_by[max(node, -1)].append(Joint(turbine, node, link_of[turbine, node]))
    for joints in ([feeder] for feeder in fed_by[-1]):
        for joint in joints:
            joints.extend(fed_by[joint.turbine])
        strings.append(priced(joints, links.lengths_m, costs))
    return strings


def cost_of(strings: Iterable[String]) -> float:
    return sum(each.cost for each in strings)


def _best_of_each(groups: Any, costs: Array, count: int) -> Any:
    order = np.argsort(costs)
    order = order[np.argsort(groups[order].astype(np.uint16), kind="stable")]
    places = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return order[(places < count) & np.isfinite(costs[order])]


class Strings:
    """Those that these turbines can form."""

    def __init__(
        self, links: Links, costs: Sequence[LinkCost], hubs: int, turbines: set[int]
    ) -> None:
        self._links, self._costs = links, costs
        self._near: dict[int, list[tuple[float, int, int, int]]] = {each: [] for each in turbines}
        self._feeders = np.full((max(turbines) + 1, hubs), -1)
        self._shortest_feeders: dict[int, tuple[float, Joint]] = {}
        for link, ((one, other), length_m) in enumerate(zip(*links, strict=True)):
            if one not in turbines:
                continue
            if other < 0:
                self._feeders[one, -1 - other], feeder = link, (length_m, Joint(one, other, link))
                self._shortest_feeders[one] = min(self._shortest_feeders.get(one, feeder), feeder)
            elif other in turbines:
                self._near[one].append((length_m, other, one, link))
                self._near[other].append((length_m, one, other, link))
        self._next, self._by = np.full((2, len(self._feeders), _NEIGHBOURS), -1)
        for turbine, near in self._near.items():
            for place, (_, other, _, link) in enumerate(sorted(near)[:_NEIGHBOURS]):
                self._next[turbine, place], self._by[turbine, place] = other, link
        self.neighbours = {x: [y for y in self._next[x].tolist() if y >= 0] for x in turbines}
        self._marks = np.random.default_rng(0).integers(1, 2**40, len(self._feeders))
        self._tried: set[tuple[int, ...]] = set()

    def usual_prizes(self) -> Array:
        """A guess at what each turbine adds to the cost: a link, and its share of a feeder."""
        lengths_m, most = np.append(self._links.lengths_m, np.inf), len(self._costs)
        feeder_m = lengths_m[self._feeders].min(axis=1)
        link_m = np.minimum(lengths_m[self._by[:, 0]], feeder_m)
        per_m, fixed = np.transpose(self._costs)
        prizes = 0.6 * link_m * per_m.mean() + feeder_m * per_m[-1] / most + fixed.mean()
        return np.where(np.isfinite(prizes), prizes, 0)

    def promising(self, prizes: Array, dues: Array, width: int, each: int) -> list[String]:
        """New ones that cost least, given a prize for each turbine and its dues at each substation.

        A beam search from the far end inwards keeps `width` paths to every turbine, and gives
        `each` of those that leave for a substation from there.
        """
        lengths_m = np.append(self._links.lengths_m, np.inf)
        paths = np.array(sorted(self._near))[:, np.newaxis]
        by, costs = paths[:, :0], -prizes[paths[:, 0]]
        closed: list[tuple[Any, Any, Any]] = []
        for per_m, fixed in self._costs:
            link_costs, last = lengths_m * per_m + fixed, paths[:, -1]
            for feeders, due in zip(self._feeders[last].T, dues, strict=True):
                whole = costs + link_costs[feeders] + due * paths.shape[1]
                closed.append((paths, np.column_stack([by, feeders]), whole))
            onward, links = self._next[last], self._by[last]
            is_new = (onward[..., np.newaxis] != paths[:, np.newaxis]).all(axis=2)
            path, place = np.nonzero(is_new & (links >= 0))
            onward, links = onward[path, place], links[path, place]
            longer = costs[path] + link_costs[links] - prizes[onward]
            # Of the paths through the same turbines to the same end, only the cheapest counts.
            kept = _best_of_each(onward, longer, 2 * width)
            marks = self._marks[paths].sum(axis=1)[path[kept]] + 3 * self._marks[onward[kept]]
            kept = kept[np.unique(marks, return_index=True)[1]]
            kept = kept[_best_of_each(onward[kept], longer[kept], width)]
            paths = np.column_stack([paths[path[kept]], onward[kept]])
            by, costs = np.column_stack([by[path[kept]], links[kept]]), longer[kept]
        starts = np.cumsum([0, *(len(x[0]) for x in closed)])
        lasts, totals = np.hstack([x[0][:, -1] for x in closed]), np.hstack([x[2] for x in closed])
        best = _best_of_each(lasts, totals, each)
        found = []
        for at, level in zip(best, np.searchsorted(starts, best, "right") - 1, strict=True):
            turbines, links = (x[at - starts[level]][::-1].tolist() for x in closed[level][:2])
            if tuple(links) not in self._tried:
                self._tried.add(tuple(links))
                feeds = [self._links.ends[links[0]][1], *turbines[:-1]]
                joints = list(map(Joint, turbines, feeds, links))
                plain = priced(joints, self._links.lengths_m, self._costs)
                found.append(min(plain, self.shortest(turbines, joints[0]) or plain))
        return found

    def shortest(self, turbines: Iterable[int], feeder: Joint | None = None) -> String | None:
        """By Prim's method, from this feeder or the shortest. None if no links join them all."""
        left, joints = set(turbines), []
        feeder = feeder or min(map(self._shortest_feeders.__getitem__, left))[1]
        edge, fed_by = [(0.0, *feeder)], {feeder.feeds: 0}
        while left and edge:
            _, outer, inner, link = heappop(edge)
            if outer in left and fed_by[inner] < _MOST_FED_BY:
                left.remove(outer)
                fed_by[inner], fed_by[outer] = fed_by[inner] + 1, 0
                joints.append(Joint(outer, inner, link))
                for each in self._near[outer]:
                    if each[1] in left:
                        heappush(edge, each)
        return None if left else priced(joints, self._links.lengths_m, self._costs)
