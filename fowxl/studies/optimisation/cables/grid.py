"""A whole grid for a layout: the export, the substations' places, and the cables' routes."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from fowxl.core.arithmetic import Array
from fowxl.core.problems import first_few
from fowxl.model.energy.layout import layout_frame, neighbours, placed_turbines, places_m
from fowxl.model.grid.design import automatic
from fowxl.model.grid.design.routing import as_given
from fowxl.model.grid.network import Network, Node, length_m
from fowxl.model.grid.tables import CONVERTER, TRANSFORMER
from fowxl.model.moorings.quantities import footprint_radius_m
from fowxl.model.project import Project
from fowxl.model.site.coordinates import Points
from fowxl.model.site.lease_area import area_of, free_area
from fowxl.model.site.tables import EXCLUSION, LeasePoint
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.cables.anchors import Moorings
from fowxl.studies.optimisation.cables.clearances import are_apart, led_clear
from fowxl.studies.optimisation.cables.seabed import Route, Seabed
from fowxl.studies.optimisation.cables.search import best_cabling
from fowxl.studies.optimisation.cables.strings import LinkCost
from fowxl.studies.optimisation.cables.transmission import Transmission
from fowxl.studies.optimisation.cables.wedges import wedges
from fowxl.studies.optimisation.layout.region import as_rows, rings_of
from fowxl.studies.optimisation.prices import CablePrices, lcoe_of, with_network

# The search keeps this share of the spacing free around a floater, and this gap between cables.
# That settles on which side they pass; they get their full clearances afterwards.
_BERTH, _GAP_M = 0.2, 15
# A cable that squeezes past keeps this far off all the same.
_NEAREST_M = 50
_MOST_UNGATED, _NEAR_THE_WAY_M, _FAR_M, _COARSE_M = 3, 3000, 2000, 30


class DesignedGrid(NamedTuple):
    lcoe: float
    network: Network
    notes: list[str]
    # For each turbine, the node that it feeds; substations count from -1.
    feeds: list[int]


class GridDesign:
    def __init__(self, project: Project, transmission: Transmission, prices: CablePrices) -> None:
        self._project, self._transmission, self._prices = project, transmission, prices
        self._inputs = project.inputs()
        self._turbines = placed_turbines(self._inputs)
        self._points, self._radius_m = places_m(self._turbines), footprint_radius_m(self._inputs)
        self._zones = area_of(self._inputs, layout_frame(self._inputs), EXCLUSION)
        self._shoreward = automatic.shoreward(self._inputs)

    def best(
        self, choices: Sequence[Points], budget: Budget, seed: int, start: Sequence[int] = ()
    ) -> DesignedGrid:
        """Around the first of these sets of substations from which every cable finds a way.

        `start` has the node that each turbine feeds.
        """
        for at in np.flatnonzero(shapely.intersects_xy(self._zones, *as_rows(self._points).T)):
            message = (
                f"{self._turbines[at].name} stands in an exclusion zone, where no cable may go"
            )
            raise self._inputs.table_refusal(LeasePoint, message)
        for hubs in choices:
            if best := self._around(hubs, budget, seed, start):
                return best
        message = (
            "no way was found for a cable from every turbine to the shore. Do zones shut one in, "
            "or cover the landfall? The Grid sheet has the direction of the shore. If neither, "
            "allow more time, or try another seed"
        )
        raise self._inputs.table_refusal(LeasePoint, message)

    def _radii_m(self, nodes_m: Points) -> Array:
        """What the search keeps free around each node."""
        nearest_m = np.partition(np.abs(nodes_m[:, np.newaxis] - nodes_m), 1)[:, 1]
        widest_m = self._radius_m + self._inputs.cable_clearance_m
        return np.asarray(np.minimum(widest_m, _BERTH * nearest_m))

    def _obstacles(self, shore: complex) -> Any:
        """The exclusion zones, and the footprints of the neighbours that lie in the way."""
        others = places_m(neighbours(self._inputs, self._turbines))
        way = shapely.multipoints(as_rows(np.append(self._points, shore))).convex_hull
        others = others[shapely.dwithin(way, shapely.points(as_rows(others)), _NEAR_THE_WAY_M)]
        berth_m = (self._radius_m + self._inputs.cable_clearance_m) / math.cos(math.pi / 8)
        every = np.append(others, self._points)
        footprints = (
            shapely.Point(x.real, x.imag).buffer(
                min(berth_m, 0.45 * np.partition(np.abs(every - x), 1)[1]), quad_segs=2
            )
            for x in others
        )
        return shapely.union_all([self._zones, *footprints])

    def _around(
        self, hubs: Points, budget: Budget, seed: int, start: Sequence[int]
    ) -> DesignedGrid | None:
        nodes_m, middle = np.append(self._points, hubs[::-1]), complex(self._points.mean())
        # The route is drawn to beyond the farm, even if the shore is said to be nearer.
        beyond_m = np.abs(nodes_m - middle).max() + 4 * self._radius_m + 1000
        shore = middle + self._shoreward * max(1000 * self._inputs.distance_to_shore_km, beyond_m)
        blocked = self._obstacles(shore)
        rings = _coarse_rings(blocked, nodes_m)
        bare = Seabed(nodes_m, self._radii_m(nodes_m), _GAP_M, rings, _NEAREST_M)
        if not (exports := self._exports(bare.copy(), hubs, shore)):
            return None
        limits = self._transmission.hub_limits(self._project, per_string := len(self._prices.array))
        headings = [route[1] - route[0] for route in exports.values()]
        # A start comes from an earlier design, so this one is not worth an overrun.
        may_give_up, start = bool(start), start or wedges(bare, per_string, limits, headings)
        # The exports go between the strings of the start, to cut none off, unless that is far.
        links = [(nodes_m[at], nodes_m[node]) for at, node in enumerate(start) if node >= 0]
        between = self._exports(bare.with_routes(links), hubs, shore)
        if between and all(length_m(between[x]) < length_m(exports[x]) + _FAR_M for x in exports):
            exports = between
        else:
            start = wedges(bare.with_routes(exports.values()), per_string, limits, headings)
        seabed = bare.with_routes(exports.values())
        pairs = np.column_stack([self._prices.array, self._prices.per_link]) / self._prices.array[0]
        costs = list(map(LinkCost._make, pairs.tolist()))
        budget = budget.part(0.95)
        cabling = best_cabling(seabed, costs, limits, budget, seed, start, may_give_up=may_give_up)
        if not cabling:
            return None
        feeds, routes = map(list, zip(*cabling.feeds(), strict=True))
        groups = as_given(hubs.tolist(), feeds)
        network = self._transmission.network(self._project, groups, hubs.tolist())
        routes += [exports[each.substation] for each in groups]
        network, routes, notes = self._moored(network, blocked, routes)
        network = self._routed(network, routes, abs(shore - middle))
        lcoe = lcoe_of(with_network(self._project, network))
        return DesignedGrid(lcoe, network, notes, feeds)

    def _exports(self, seabed: Seabed, hubs: Points, shore: complex) -> dict[complex, Route]:
        """Laid on the seabed, by substation. Empty unless all find a way."""
        exports = {}
        for hub in hubs.tolist():
            # Side by side until they have left the farm, several leave each other's strings alone.
            ahead_m = ((seabed.nodes_m - hub) / self._shoreward).real.max() + 2 * self._radius_m
            gate = hub + self._shoreward * (ahead_m + 100)
            is_open = not shapely.intersects_xy(self._zones, gate.real, gate.imag)
            stops = [hub, *[gate] * (len(hubs) > _MOST_UNGATED and is_open), shore]
            if not all(legs := [seabed.route(*ends) for ends in pairwise(stops)]):
                return {}
            exports[hub] = (hub, *(x for leg in filter(None, legs) for x in leg[1:]))
            seabed.lay(exports[hub])
        return exports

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

    def _moored(
        self, network: Network, blocked: Any, routes: list[Route]
    ) -> tuple[Network, list[Route], list[str]]:
        """Substations are turned first, since they have the most cables to avoid."""
        inputs = self._inputs
        floats = inputs.offshore_substations_float == "yes"
        hubs = [x for x in network.nodes if x.kind in (TRANSFORMER, CONVERTER) and floats]
        floaters = [*hubs, *network.nodes[: len(self._points)]]
        places, lines = np.array([x.place_m for x in floaters]), inputs.mooring_lines_per_floater
        area = free_area(inputs, layout_frame(inputs))
        moorings = Moorings(places, self._radius_m, int(lines), routes, area, blocked)
        routes = led_clear(routes, moorings.lines, blocked, inputs.cable_clearance_m)
        turned = {
            x.name: x._replace(anchor_bearing_deg=deg)
            for x, deg in zip(floaters, moorings.bearings_deg, strict=True)
        }
        faults = {
            "touches a cable or another line": moorings.touching(routes),
            "leaves the lease area, or enters a zone,": moorings.straying(),
        }
        notes = [
            f"Warning: a mooring line {fault} at "
            f"{first_few([floaters[at].name for at in some], 5)}."
            for fault, some in faults.items()
            if some
        ]
        if not are_apart(routes, self._zones):
            notes.append("Warning: a cable touches another, or an exclusion zone.")
        apart_m = np.abs(places[: len(hubs), np.newaxis] - self._points)
        if apart_m.size and apart_m.min() < 2 * self._radius_m:
            notes.append(
                "A substation has no room of its own, so its lines lie between its neighbours'."
            )
        nodes = tuple(turned.get(x.name, x) for x in network.nodes)
        return network._replace(nodes=nodes), routes, notes


def _coarse_rings(blocked: Any, nodes_m: Points) -> list[Points]:
    """A little wider, except at the nodes. Corners slow the search, and a circle has dozens."""
    coarse = blocked.buffer(_COARSE_M, join_style="mitre").simplify(0.9 * _COARSE_M)
    spared = shapely.multipoints(as_rows(nodes_m)).buffer(3 * _COARSE_M, quad_segs=1)
    return rings_of(blocked.union(coarse.difference(spared))) if blocked else []


def _moved(node: Node, place: complex) -> Node:
    return node._replace(x_m=round(place.real, 2), y_m=round(place.imag, 2))
