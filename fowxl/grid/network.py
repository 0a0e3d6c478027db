"""A grid as its tables describe it: nodes, and the cables that link them. COREWIND D6.1 §3.2.5."""

import math
from typing import NamedTuple

from fowxl.energy.layout import Turbine
from fowxl.grid.cables import Cable, catalogue, hanging_length_per_depth
from fowxl.project import InputError, Inputs, Problem
from fowxl.project.problems import did_you_mean
from fowxl.project.tables.farm import COMPENSATION, CONVERTER, ONSHORE, TRANSFORMER

TURBINE = "turbine"
FLOATING_KINDS = (TURBINE, TRANSFORMER, COMPENSATION, CONVERTER)


class Node(NamedTuple):
    name: str
    kind: str
    x_m: float | None = None
    y_m: float | None = None
    rating_mva: float | None = None
    short_circuit_voltage: float | None = None
    reactor_mvar: float | None = None
    efficiency: float | None = None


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


def turbine_nodes(turbines: tuple[Turbine, ...]) -> tuple[Node, ...]:
    return tuple(Node(each.name, TURBINE, each.x_m, each.y_m) for each in turbines)


def is_entered(inputs: Inputs) -> bool:
    return bool(inputs.tables["grid_nodes"].rows or inputs.tables["grid_links"].rows)


def entered_network(inputs: Inputs, turbines: tuple[Turbine, ...]) -> Network:
    """Raises InputError for names and cables that do not fit; `buses` checks the connections."""
    problems: list[Problem] = []
    nodes = {node.name.casefold(): node for node in turbine_nodes(turbines)}
    for index, row in enumerate(inputs.rows("grid_nodes")):
        if row.id.casefold() in nodes:
            problems.append(
                inputs.cell_problem("grid_nodes", index, "id", "a turbine has this name")
            )
        if row.kind in (TRANSFORMER, CONVERTER) and row.rating_mva is None:
            problems.append(
                inputs.cell_problem("grid_nodes", index, "rating_mva", f"{row.id} needs a rating")
            )
        nodes[row.id.casefold()] = Node(row.id, *(getattr(row, key) for key in Node._fields[1:]))
    links, names = [], [node.name for node in nodes.values()]
    for index, row in enumerate(inputs.rows("grid_links")):
        cable = catalogue(inputs)[row.cable]
        ends = [nodes.get(name.casefold()) for name in (row.start, row.end)]
        usual_hz = 0 if cable.current == "DC" else inputs.grid_frequency_hz
        link = Link(
            start=ends[0].name if ends[0] else "",
            end=ends[1].name if ends[1] else "",
            cable=cable,
            voltage_kv=row.voltage_kv or cable.voltage_kv,
            frequency_hz=usual_hz if row.frequency_hz is None else row.frequency_hz,
            circuits=int(row.circuits or 1),
            **{
                key: getattr(row, key)
                for key in ("sea_km", "dynamic_km", "land_km", "temperature_c")
            },
        )
        faults = {
            column: f"no turbine or node is called {name!r}{did_you_mean(name, names)}"
            for column, name, node in zip(("start", "end"), (row.start, row.end), ends, strict=True)
            if node is None
        } or _faults(link, [node for node in ends if node])
        problems += [inputs.cell_problem("grid_links", index, *fault) for fault in faults.items()]
        links.append(link)
    if problems:
        raise InputError(problems)
    return Network(tuple(nodes.values()), tuple(links))


def _faults(link: Link, ends: list[Node]) -> dict[str, str]:
    """By the column that is at fault."""
    cable, has_places = link.cable, all(None not in (node.x_m, node.y_m) for node in ends)
    faults = {
        "end": (link.start == link.end, "a link cannot end where it starts"),
        "voltage_kv": (
            link.voltage_kv > cable.voltage_kv,
            f"{cable.name} is rated {cable.voltage_kv:g} kV",
        ),
        "frequency_hz": (
            (link.frequency_hz == 0) != (cable.current == "DC"),
            f"{cable.name} is for {cable.current}",
        ),
        "sea_km": (
            link.sea_km is None and not has_places,
            "give a length, or positions for both ends",
        ),
        "dynamic_km": (
            (link.dynamic_km or 0) > (link.sea_km or math.inf),
            "this is more than the length at sea",
        ),
    }
    return {column: message for column, (is_faulty, message) in faults.items() if is_faulty}


def with_lengths(inputs: Inputs, network: Network) -> Network:
    """Fills in the blanks. A cable hangs from each floater, and lies on the seabed between."""
    nodes = {node.name: node for node in network.nodes}
    touchdown_km = inputs.cable_touchdown_share * inputs.water_depth_m / 1000
    hanging_km = (
        hanging_length_per_depth(inputs.cable_touchdown_share) * inputs.water_depth_m / 1000
    )
    temperature_c = inputs.conductor_temperature_c

    def filled(link: Link) -> Link:
        start, end = nodes[link.start], nodes[link.end]
        floating_ends = (start.kind in FLOATING_KINDS) + (end.kind in FLOATING_KINDS)
        sea_km, land_km = link.sea_km, link.land_km or 0.0
        if link.shore_share is not None and end.kind == ONSHORE:
            land_km = inputs.onshore_cable_length_km
        if sea_km is None:
            if link.shore_share is None:
                apart_km = (
                    math.dist((start.x_m or 0, start.y_m or 0), (end.x_m or 0, end.y_m or 0)) / 1000
                )
            else:
                apart_km = link.shore_share * inputs.distance_to_shore_km
            sea_km = floating_ends * hanging_km + max(apart_km - floating_ends * touchdown_km, 0)
        dynamic_km = (
            min(floating_ends * hanging_km, sea_km) if link.dynamic_km is None else link.dynamic_km
        )
        heat_c = temperature_c if link.temperature_c is None else link.temperature_c
        return Link(*link[:6], sea_km, dynamic_km, land_km, heat_c)

    return Network(network.nodes, tuple(map(filled, network.links)))
