"""A whole grid for a layout: the export, the substations' places, and the cables' routes."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from fowxl.core.problems import InputError, first_few
from fowxl.model.energy.layout import layout_frame, placed_turbines, places_m
from fowxl.model.grid.design import automatic
from fowxl.model.grid.design.automatic import Export
from fowxl.model.grid.design.routing import as_given, collections
from fowxl.model.grid.network import Network, Node, length_m
from fowxl.model.grid.tables import CONVERTER, TRANSFORMER
from fowxl.model.moorings.quantities import footprint_radius_m
from fowxl.model.project import Project
from fowxl.model.site.coordinates import Points
from fowxl.model.site.lease_area import area_of
from fowxl.model.site.tables import EXCLUSION, LeasePoint
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.cables.anchors import anchor_bearings
from fowxl.studies.optimisation.cables.seabed import Route, Seabed
from fowxl.studies.optimisation.cables.search import best_cabling
from fowxl.studies.optimisation.layout.region import rings_of
from fowxl.studies.optimisation.prices import CablePrices, lcoe_of, with_network

# An export that costs this much more to build than the cheapest cannot make up for it in losses.
_DEAREST_EXPORT, _EXPORTS_TRIED = 1.4, 3
# Of the least spacing: the most that is kept free around a floater, so that cables can pass.
_WIDEST_BERTH = 0.4
_TOUCHING_M = 5


class Transmission(NamedTuple):
    hubs: int
    export: Export


class DesignedGrid(NamedTuple):
    lcoe: float
    network: Network
    notes: list[str]
    # For each turbine, the node that it feeds; substations count from -1.
    feeds: list[int]


def best_transmission(project: Project) -> Transmission:
    """Of the few that cost least to build, the one with the lowest LCOE."""
    inputs = project.inputs()
    turbines, options = placed_turbines(inputs), []
    for direct in automatic.technologies(inputs):
        hubs = automatic.substation_count(inputs, turbines, direct)
        per_string = automatic.turbines_per_string(inputs, turbines)
        groups = collections(tuple(places_m(turbines).tolist()), hubs, per_string)
        largest_mw = max(automatic.group_mw(turbines, each) for each in groups)
        for export in automatic.exports(inputs, largest_mw, direct)[:_EXPORTS_TRIED]:
            options.append((hubs * export.cost, groups, export))
    options = [x for x in options if x[0] <= _DEAREST_EXPORT * min(each[0] for each in options)]
    lcoes = [math.inf] * len(options)
    for at, (_, groups, export) in enumerate(options if options[1:] else ()):
        with suppress(InputError):
            lcoes[at] = lcoe_of(with_network(project, _assembled(project, groups, export)))
    _, groups, export = options[int(np.argmin(lcoes))]
    return Transmission(len(groups), export)


def _assembled(project: Project, groups: Any, like: Export) -> Network:
    inputs = project.inputs()
    turbines = placed_turbines(inputs)
    powers_mw = (automatic.group_mw(turbines, each) for each in groups)
    ways = (automatic.export_by(inputs, mw, like.cable, like.sections) or like for mw in powers_mw)
    return automatic.assembled(inputs, turbines, list(zip(groups, ways, strict=True)))


class GridDesign:
    def __init__(self, project: Project, transmission: Transmission, prices: CablePrices) -> None:
        self._project, self._transmission, self._prices = project, transmission, prices
        self._inputs = project.inputs()
        self._turbines = placed_turbines(self._inputs)
        self._points, self._radius_m = places_m(self._turbines), footprint_radius_m(self._inputs)
        self._shoreward = automatic.shoreward(self._inputs)

    def best(self, choices: Sequence[Points], budget: Budget, seed: int) -> DesignedGrid:
        """Around the first of these sets of substations from which every cable finds a way."""
        for hubs in choices:
            if designed := self._around(hubs, budget, seed):
                return designed
        message = "no way was found for a cable from every turbine to the shore"
        raise self._inputs.table_refusal(LeasePoint, message)

    def _seabed(self, hubs: Points) -> Seabed:
        nodes_m, clearance_m = np.append(self._points, hubs[::-1]), self._inputs.cable_clearance_m
        apart_m = np.abs(nodes_m[:, np.newaxis] - nodes_m) + np.diag(np.full(len(nodes_m), np.inf))
        # Cables pass between two turbines, but end at a substation.
        apart_m[: len(self._points), len(self._points) :] *= 2.2
        radii_m = np.minimum(self._radius_m + clearance_m, _WIDEST_BERTH * apart_m.min(axis=1))
        zones = area_of(self._inputs, layout_frame(self._inputs), EXCLUSION)
        return Seabed(nodes_m, radii_m, clearance_m, rings_of(zones) if zones else ())

    def _hub_limit(self) -> int:
        """A few turbines more than an even share, if the same export cables carry them."""
        (hubs, like), count = self._transmission, len(self._points)
        even, rating_mw = math.ceil(count / hubs), max(each.rating_mw for each in self._turbines)

        def is_carried(turbines: int) -> bool:
            way = automatic.export_by(self._inputs, turbines * rating_mw, like.cable, like.sections)
            return way is not None and way.circuits <= like.circuits

        return max(filter(is_carried, range(even, even + len(self._prices.array))), default=even)

    def _around(self, hubs: Points, budget: Budget, seed: int) -> DesignedGrid | None:
        seabed, middle, exports = self._seabed(hubs), complex(self._points.mean()), {}
        # The route is drawn to beyond the farm, even if the shore is said to be nearer.
        beyond_m = np.abs(seabed.nodes_m - middle).max() + 4 * self._radius_m + 1000
        shore = middle + self._shoreward * max(1000 * self._inputs.distance_to_shore_km, beyond_m)
        for hub in hubs.tolist():
            if not (route := seabed.route(hub, shore)):
                return None
            seabed.lay(route)
            exports[hub] = route
        limits = [self._hub_limit()] * len(hubs)
        costs = [each / self._prices.array[0] for each in self._prices.array]
        if not (cabling := best_cabling(seabed, costs, limits, budget, seed)):
            return None
        feeds, routes = map(list, zip(*cabling.feeds(), strict=True))
        groups = as_given(hubs.tolist(), feeds)
        network = _assembled(self._project, groups, self._transmission.export)
        exported = [exports[each.substation] for each in groups]
        network = self._routed(network, routes + exported, abs(shore - middle))
        network, notes = self._moored(network, routes + exported)
        return DesignedGrid(lcoe_of(with_network(self._project, network)), network, notes, feeds)

    def _routed(self, network: Network, routes: list[Route], drawn_m: float) -> Network:
        """The distance to shore counts from the farm's middle; each export differs by its route."""
        nodes, links = {node.name: node for node in network.nodes}, []
        by_start, distance_m = {x[0]: x for x in routes}, 1000 * self._inputs.distance_to_shore_km
        for link in network.links:
            route, share = by_start.get(nodes[link.start].place_m or 0j), link.shore_share
            if route and share is not None:
                longer = (length_m(route) - drawn_m) / distance_m if distance_m else 0
                share = max(share + longer, share / 5)
                # A platform halfway takes the shore's place on the last straight.
                nodes[link.end] = _moved(nodes[link.end], (route[-2] + route[-1]) / 2)
                nodes[automatic.SHORE] = _moved(nodes[automatic.SHORE], route[-1])
            links.append(link._replace(shore_share=share, bends=route[1:-1] if route else ()))
        return Network(tuple(nodes.values()), tuple(links))

    def _moored(self, network: Network, routes: list[Route]) -> tuple[Network, list[str]]:
        """Substations choose first, since they have the most cables to avoid."""
        floats = self._inputs.offshore_substations_float == "yes"
        hubs = [x for x in network.nodes if x.kind in (TRANSFORMER, CONVERTER) and floats]
        floaters = [*hubs, *network.nodes[: len(self._points)]]
        places = np.array([each.place_m for each in floaters])
        lines = int(self._inputs.mooring_lines_per_floater)
        bearings_deg, clearances_m = anchor_bearings(places, self._radius_m, lines, routes)
        turned = {
            x.name: x._replace(anchor_bearing_deg=deg)
            for x, deg in zip(floaters, bearings_deg.tolist(), strict=True)
        }
        notes, least_m = [], min(_TOUCHING_M, self._radius_m / 200)
        if touching := [x.name for x, m in zip(floaters, clearances_m, strict=True) if m < least_m]:
            names = first_few(touching, 5)
            notes.append(
                f"Warning: however they are turned, a line touches a cable or a line at {names}."
            )
        apart_m = np.abs(places[: len(hubs), np.newaxis] - self._points)
        if apart_m.size and apart_m.min() < 2 * self._radius_m:
            notes.append(
                "A substation has no room of its own, so its lines lie between its neighbours'."
            )
        return network._replace(nodes=tuple(turned.get(x.name, x) for x in network.nodes)), notes


def _moved(node: Node, place: complex) -> Node:
    return node._replace(x_m=round(place.real, 2), y_m=round(place.imag, 2))
