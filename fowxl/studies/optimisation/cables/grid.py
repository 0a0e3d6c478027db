"""A whole grid for a layout: the export, the substations' places, and the cables' routes."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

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
from fowxl.model.site.lease_area import area_of
from fowxl.model.site.tables import EXCLUSION, LeasePoint
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.cables.anchors import anchor_bearings
from fowxl.studies.optimisation.cables.seabed import Route, Seabed
from fowxl.studies.optimisation.cables.search import best_cabling
from fowxl.studies.optimisation.cables.transmission import Transmission
from fowxl.studies.optimisation.layout.region import as_rows, rings_of
from fowxl.studies.optimisation.prices import CablePrices, lcoe_of, with_network

# Of the spacing: the most that is kept free around a floater, so that cables can pass.
_BERTH, _WIDENINGS = 0.4, 2
_MOST_UNGATED = 3
_TOUCHING_M, _NEAR_THE_WAY_M = 5, 3000


class DesignedGrid(NamedTuple):
    lcoe: float
    network: Network
    notes: list[str]
    # For each turbine, the node that it feeds; substations count from -1.
    feeds: list[int]
    # The turbines whose lines find no clear bearing.
    touching: list[int]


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
            radii_m = self._radii_m(hubs, _BERTH)
            if not (best := self._around(hubs, radii_m, budget.part(0.9), seed, start)):
                continue
            # Cables give a wider berth to a floater whose lines they leave no room.
            for _ in range(_WIDENINGS * bool(best.touching)):
                radii_m[best.touching] = self._radii_m(hubs, 0.9)[best.touching]
                wider = self._around(hubs, radii_m, budget.part(0.5), seed, best.feeds)
                if not wider or len(wider.touching) > len(best.touching):
                    break
                if not (best := wider).touching:
                    break
            return best
        message = "no way was found for a cable from every turbine to the shore"
        raise self._inputs.table_refusal(LeasePoint, message)

    def _radii_m(self, hubs: Points, berth: float) -> Array:
        """What is kept free around each node; `berth` is a share of the way to the nearest."""
        nodes_m = np.append(self._points, hubs[::-1])
        apart_m = np.abs(nodes_m[:, np.newaxis] - nodes_m) + np.diag(np.full(len(nodes_m), np.inf))
        shares = np.full(apart_m.shape, berth)
        # Cables pass between two turbines, but end at a substation.
        shares[: len(self._points), len(self._points) :] = min(2.2 * berth, 0.9)
        widest_m = self._radius_m + self._inputs.cable_clearance_m
        return np.asarray(np.minimum(widest_m, (shares * apart_m).min(axis=1)))

    def _obstacles(self, shore: complex) -> list[Points]:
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
        blocked = shapely.union_all([self._zones, *footprints])
        return rings_of(blocked) if blocked else []

    def _around(
        self, hubs: Points, radii_m: Array, budget: Budget, seed: int, start: Sequence[int]
    ) -> DesignedGrid | None:
        nodes_m, middle, exports = (
            np.append(self._points, hubs[::-1]),
            complex(self._points.mean()),
            {},
        )
        # The route is drawn to beyond the farm, even if the shore is said to be nearer.
        beyond_m = np.abs(nodes_m - middle).max() + 4 * self._radius_m + 1000
        shore = middle + self._shoreward * max(1000 * self._inputs.distance_to_shore_km, beyond_m)
        seabed = Seabed(nodes_m, radii_m, self._inputs.cable_clearance_m, self._obstacles(shore))
        for hub in hubs.tolist():
            # Side by side until they have left the farm, several leave each other's strings alone.
            ahead_m = ((nodes_m - hub) / self._shoreward).real.max() + 2 * self._radius_m + 100
            gate = hub + self._shoreward * ahead_m
            is_gated = len(hubs) > _MOST_UNGATED and not self._zones.intersects(
                shapely.Point(gate.real, gate.imag)
            )
            legs = [seabed.route(*ends) for ends in pairwise((hub, *[gate] * is_gated, shore))]
            if not (
                route := (hub, *(x for leg in filter(None, legs) for x in leg[1:]))
                if all(legs)
                else ()
            ):
                return None
            seabed.lay(route)
            exports[hub] = route
        limits = self._transmission.hub_limits(self._project, len(self._prices.array))
        costs = [each / self._prices.array[0] for each in self._prices.array]
        if not (cabling := best_cabling(seabed, costs, limits, budget, seed, start)):
            return None
        feeds, routes = map(list, zip(*cabling.feeds(), strict=True))
        groups = as_given(hubs.tolist(), feeds)
        network = self._transmission.network(self._project, groups, hubs.tolist())
        exported = [exports[each.substation] for each in groups]
        network = self._routed(network, routes + exported, abs(shore - middle))
        network, notes, touching = self._moored(network, routes + exported)
        lcoe = lcoe_of(with_network(self._project, network))
        return DesignedGrid(lcoe, network, notes, feeds, touching)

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
        self, network: Network, routes: list[Route]
    ) -> tuple[Network, list[str], list[int]]:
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
        return (
            network._replace(nodes=tuple(turned.get(x.name, x) for x in network.nodes)),
            notes,
            np.flatnonzero(clearances_m[len(hubs) :] < least_m).tolist(),
        )


def _moved(node: Node, place: complex) -> Node:
    return node._replace(x_m=round(place.real, 2), y_m=round(place.imag, 2))
