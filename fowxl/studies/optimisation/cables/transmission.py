"""How each substation's power goes ashore: the cables with the lowest LCOE, losses included."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import NamedTuple

from fowxl.core.problems import InputError
from fowxl.model.energy.layout import placed_turbines, places_m
from fowxl.model.grid.design import automatic
from fowxl.model.grid.design.automatic import Export
from fowxl.model.grid.design.routing import Collection, collections, even_shares
from fowxl.model.grid.network import Network
from fowxl.model.grid.questions import GridInputs
from fowxl.model.project import Project
from fowxl.studies.optimisation.prices import lcoe_of, with_network

# An export that costs this much more to build than the cheapest cannot make up for it in losses.
_DEAREST_EXPORT, _EXPORTS_TRIED = 1.4, 4


class Transmission(NamedTuple):
    """By substation."""

    exports: tuple[Export, ...]
    # Of the turbines.
    shares: tuple[int, ...]

    @property
    def cost(self) -> float:
        return sum(each.cost for each in self.exports)

    def hub_limits(self, project: Project, most_more: int) -> list[int]:
        """A few turbines more than each one's share, if the same export cables carry them."""
        inputs = project.inputs()
        rating_mw = max(each.rating_mw for each in placed_turbines(inputs))

        def limit(like: Export, share: int) -> int:
            way = _by_turbines(inputs, like, rating_mw)
            return max(_most_on(like.circuits, way, share + most_more), share)

        return list(map(limit, self.exports, self.shares))

    def network(
        self, project: Project, groups: Sequence[Collection], hubs: list[complex]
    ) -> Network:
        """Substations without turbines have no group."""
        inputs, likes = project.inputs(), dict(zip(hubs, self.exports, strict=True))
        turbines = placed_turbines(inputs)
        plan = [
            (x, _export_like(inputs, likes[x.substation], automatic.group_mw(turbines, x)))
            for x in groups
        ]
        return automatic.assembled(inputs, turbines, plan)


def best_transmission(project: Project) -> Transmission:
    """Of the few that cost least to build."""
    inputs = project.inputs()
    turbines = placed_turbines(inputs)
    options = [x for direct in automatic.technologies(inputs) for x in _options(inputs, direct)]
    options = [x for x in options if x.cost <= _DEAREST_EXPORT * min(y.cost for y in options)]
    points = tuple(places_m(turbines).tolist())

    def lcoe(option: Transmission) -> float:
        per_string = automatic.turbines_per_string(inputs, turbines)
        groups = collections(points, option.shares, per_string)
        try:
            network = option.network(project, groups, [each.substation for each in groups])
            return lcoe_of(with_network(project, network))
        except InputError:
            return math.inf

    return min(options, key=lcoe) if options[1:] else options[0]


def _options(inputs: GridInputs, direct: bool) -> list[Transmission]:
    """Even shares, and uneven ones where those save a circuit."""
    turbines = placed_turbines(inputs)
    even = even_shares(len(turbines), automatic.substation_count(inputs, turbines, direct))
    rating_mw, options = sum(each.rating_mw for each in turbines) / len(turbines), set()
    for like in automatic.exports(inputs, even[0] * rating_mw, direct):
        way = _by_turbines(inputs, like, rating_mw)
        for shares in (even, _on_fewest_circuits(way, even)):
            options.add(Transmission(tuple(map(way, shares)), shares))
    return sorted(options, key=lambda each: (each.cost, each.shares))[:_EXPORTS_TRIED]


def _export_like(inputs: GridInputs, like: Export, power_mw: float) -> Export:
    return automatic.export_by(inputs, power_mw, like.cable, like.sections) or like


def _by_turbines(inputs: GridInputs, like: Export, rating_mw: float) -> Callable[[int], Export]:
    return lambda turbines: _export_like(inputs, like, turbines * rating_mw)


def _most_on(circuits: int, way: Callable[[int], Export], count: int) -> int:
    return bisect_right(range(1, count + 1), circuits, key=lambda share: way(share).circuits)


def _on_fewest_circuits(way: Callable[[int], Export], even: tuple[int, ...]) -> tuple[int, ...]:
    """The turbines of each substation, as evenly as that allows."""
    count, hubs = sum(even), len(even)
    for circuits in range(hubs, sum(way(each).circuits for each in even)):
        rooms = [_most_on(each, way, count) for each in even_shares(circuits, hubs)]
        if sum(rooms) >= count and all(rooms):
            while sum(rooms) > count:
                rooms[rooms.index(max(rooms))] -= 1
            return tuple(rooms)
    return even
