"""The network that the Nodes and Links tables describe, with its rows checked."""

import math
from types import SimpleNamespace

from fowxl.energy.layout import Turbine
from fowxl.grid.buses import WiringError, split_into_buses
from fowxl.grid.cables import catalogue
from fowxl.grid.network import Link, Network, Node, turbine_nodes, with_lengths
from fowxl.project import InputError, Inputs, Problem
from fowxl.project.problems import did_you_mean
from fowxl.project.tables.farm import CONVERTER, ONSHORE, TRANSFORMER

# So near to a turbine's own coordinates, a node's position is in the same system.
_SAME_SYSTEM_DEG, _SAME_SYSTEM_M = 10, 400_000


def is_entered(inputs: Inputs) -> bool:
    return bool(inputs.tables["grid_nodes"].rows or inputs.tables["grid_links"].rows)


def entered_network(inputs: Inputs, turbines: tuple[Turbine, ...]) -> Network:
    """With its lengths. Raises InputError for names, cables and connections that do not fit."""
    problems: list[Problem] = []
    nodes = {node.name.casefold(): node for node in turbine_nodes(turbines)}
    for index, row in enumerate(inputs.rows("grid_nodes")):
        faults = _node_faults(inputs, row, row.id.casefold() in nodes)
        problems += [inputs.cell_problem("grid_nodes", index, *fault) for fault in faults.items()]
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
        } or _link_faults(link, [node for node in ends if node])
        problems += [inputs.cell_problem("grid_links", index, *fault) for fault in faults.items()]
        links.append(link)
    if problems:
        raise InputError(problems)
    return _sound(inputs, with_lengths(inputs, Network(tuple(nodes.values()), tuple(links))))


def _sound(inputs: Inputs, network: Network) -> Network:
    try:
        split_into_buses(network)
    except WiringError as error:
        raise InputError(_wiring_problem(inputs, *fault) for fault in error.faults) from None
    if problems := [
        inputs.cell_problem(
            "grid_links", index, "dynamic_km", "this is more than the length at sea"
        )
        for index, link in enumerate(network.links)
        if (link.dynamic_km or 0) > (link.sea_km or 0)
    ]:
        raise InputError(problems)
    return network


def _wiring_problem(inputs: Inputs, name: str, message: str) -> Problem:
    names = inputs.column("grid_nodes", "id")
    if name in names:
        return inputs.cell_problem("grid_nodes", names.index(name), "id", message)
    return inputs.table_problem("grid_links" if name else "grid_nodes", message)


def _node_faults(inputs: Inputs, row: SimpleNamespace, is_taken: bool) -> dict[str, str]:
    """By the column that is at fault."""
    faults = {
        "id": (is_taken, "a turbine has this name"),
        "rating_mva": (
            row.kind in (TRANSFORMER, CONVERTER) and row.rating_mva is None,
            f"{row.id} needs a rating",
        ),
        "efficiency": (
            row.efficiency and row.kind not in (CONVERTER, ONSHORE),
            "only a converter or an onshore substation has one",
        ),
        "short_circuit_voltage": (
            row.short_circuit_voltage and row.kind != TRANSFORMER,
            "only a transformer has one",
        ),
        "x_m": (
            _is_in_the_layouts_system(inputs, row),
            "expected metres from the farm's middle, as on the By turbine sheet",
        ),
    }
    return {column: message for column, (is_faulty, message) in faults.items() if is_faulty}


def _is_in_the_layouts_system(inputs: Inputs, node: SimpleNamespace) -> bool:
    layout = inputs.rows("layout")
    if not layout or inputs.coordinates == "metres" or not (node.x_m and node.y_m):
        return False
    near = _SAME_SYSTEM_M if inputs.coordinates.startswith("UTM") else _SAME_SYSTEM_DEG
    return math.dist((node.x_m, node.y_m), (layout[0].x, layout[0].y)) < near


def _link_faults(link: Link, ends: list[Node]) -> dict[str, str]:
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
    }
    return {column: message for column, (is_faulty, message) in faults.items() if is_faulty}
