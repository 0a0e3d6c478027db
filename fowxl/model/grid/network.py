"""A grid as its tables describe it: nodes, and the cables that link them. COREWIND D6.1 §3.2.5."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fowxl.model.energy.layout import Turbine, layout_frame
from fowxl.model.grid.cables import Cable, hanging_length_per_depth
from fowxl.model.grid.graph import reachable
from fowxl.model.grid.questions import WAVE_LENGTH, WAVE_SPAN, GridInputs
from fowxl.model.grid.tables import COMPENSATION, CONVERTER, ONSHORE, TRANSFORMER
from fowxl.model.site.lease_area import depths_at, has_points
from fowxl.model.site.tables import SOUNDING

TURBINE = "turbine"
FLOATING_KINDS = (TURBINE, TRANSFORMER, COMPENSATION, CONVERTER)
_SAME_PLACE_KM = 0.01


class Node(NamedTuple):
    name: str
    kind: str
    x_m: float | None = None
    y_m: float | None = None
    rating_mva: float | None = None
    short_circuit_voltage: float | None = None
    reactor_mvar: float | None = None
    efficiency: float | None = None
    anchor_bearing_deg: float | None = None

    @property
    def place_m(self) -> complex | None:
        return None if self.x_m is None or self.y_m is None else complex(self.x_m, self.y_m)


class Link(NamedTuple):
    start: str
    end: str
    cable: Cable
    voltage_kv: float
    # Zero for direct current.
    frequency_hz: float
    circuits: int = 1
    sea_km: float | None = None
    dynamic_km: float | None = None
    land_km: float | None = None
    temperature_c: float | None = None
    # Of a designed export link: its part of the way to the shore.
    shore_share: float | None = None
    # From its start on, in metres east + i north.
    bends: tuple[complex, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.start} – {self.end}"

    @property
    def length_km(self) -> float:
        return (self.sea_km or 0) + (self.land_km or 0)


class Network(NamedTuple):
    """The turbines come first among the nodes, in the order of the layout."""

    nodes: tuple[Node, ...]
    links: tuple[Link, ...]


def length_m(route: Sequence[complex]) -> float:
    return sum(abs(end - start) for start, end in pairwise(route))


def turbine_nodes(turbines: tuple[Turbine, ...]) -> tuple[Node, ...]:
    return tuple(Node(each.name, TURBINE, each.x_m, each.y_m) for each in turbines)


def on_land(network: Network) -> set[str]:
    """The onshore substations, and the nodes that reach one without a length at sea."""
    land = {node.name for node in network.nodes if node.kind == ONSHORE}
    turbines = {node.name for node in network.nodes if node.kind == TURBINE}
    dry = [(link.start, link.end) for link in network.links if link.sea_km == 0]
    return reachable(land, [ends for ends in dry if turbines.isdisjoint(ends)])


def _risers_km(inputs: GridInputs, nodes: Sequence[Node]) -> dict[str, tuple[float, float]]:
    """The span and the length of the cable between each node and the seabed."""
    depths_m = np.full(len(nodes), mean_m := inputs.water_depth_m)
    if has_points(inputs, SOUNDING):
        placed = [at for at, node in enumerate(nodes) if node.place_m is not None]
        points = np.array([nodes[at].place_m for at in placed])
        depths_m[placed] = depths_at(inputs, layout_frame(inputs), points)
    if inputs.lazy_wave_length_m is None:
        share = inputs.cable_touchdown_share
        spans_m, lengths_m = share * depths_m, hanging_length_per_depth(share) * depths_m
    else:
        # The answers are for the mean depth, and change with it as their defaults do.
        given = (inputs.lazy_wave_span_m, WAVE_SPAN), (inputs.lazy_wave_length_m, WAVE_LENGTH)
        spans_m, lengths_m = (x * ((a + b * depths_m) / (a + b * mean_m)) for x, (a, b) in given)
    both_km = zip((spans_m / 1000).tolist(), (lengths_m / 1000).tolist(), strict=True)
    return dict(zip((node.name for node in nodes), both_km, strict=True))


def with_lengths(inputs: GridInputs, network: Network) -> Network:
    """Fills in the blanks. A cable hangs from each floater, and lies on the seabed between."""
    nodes = {node.name: node for node in network.nodes}
    risers_km = _risers_km(inputs, network.nodes)
    temperature_c = inputs.conductor_temperature_c

    def over_water_km(link: Link) -> float:
        start, end = nodes[link.start].place_m, nodes[link.end].place_m
        if link.shore_share is not None:
            return float(link.shore_share * inputs.distance_to_shore_km)
        if start is None or end is None:
            return 0
        return length_m((start, *link.bends, end)) / 1000 - (link.land_km or 0)

    def is_dry(link: Link) -> bool:
        is_at_sea = TURBINE in (nodes[link.start].kind, nodes[link.end].kind)
        return (
            link.sea_km is None
            and bool(link.land_km)
            and not is_at_sea
            and over_water_km(link) < _SAME_PLACE_KM
        )

    links = tuple(link._replace(sea_km=0.0) if is_dry(link) else link for link in network.links)
    floating = {name for name, node in nodes.items() if node.kind in FLOATING_KINDS} - on_land(
        Network(network.nodes, links)
    )

    def filled(link: Link) -> Link:
        ends = [risers_km[name] for name in (link.start, link.end) if name in floating]
        touchdown_km, hanging_km = (sum(each[at] for each in ends) for at in (0, 1))
        sea_km, dynamic_km, land_km = link.sea_km, link.dynamic_km, link.land_km or 0.0
        if link.shore_share is not None and nodes[link.end].kind == ONSHORE:
            land_km = inputs.onshore_cable_length_km
        if sea_km is None:
            sea_km = hanging_km + max(over_water_km(link) - touchdown_km, 0)
        if dynamic_km is None:
            dynamic_km = min(hanging_km, sea_km)
        heat_c = temperature_c if link.temperature_c is None else link.temperature_c
        return Link(*link[:6], sea_km, dynamic_km, land_km, heat_c, bends=link.bends)

    return Network(network.nodes, tuple(map(filled, links)))
