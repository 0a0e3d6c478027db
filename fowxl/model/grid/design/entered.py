"""The network that the Nodes and Links tables describe, with its rows checked."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from fowxl.core.arithmetic import Number, anywhere
from fowxl.core.problems import InputError, Problem, did_you_mean
from fowxl.model.energy.layout import Turbine
from fowxl.model.energy.tables import TurbinePosition
from fowxl.model.grid.cables import catalogue
from fowxl.model.grid.flow.buses import WiringError, split_into_buses
from fowxl.model.grid.network import (
    TURBINE,
    Link,
    Network,
    Node,
    length_m,
    turbine_nodes,
    with_lengths,
)
from fowxl.model.grid.questions import GridInputs
from fowxl.model.grid.tables import CONVERTER, ONSHORE, TRANSFORMER, GridLink, GridNode
from fowxl.model.site.tables import COORDINATE

# So near to a turbine's own coordinates, a node's position is in the same system.
_SAME_SYSTEM_DEG, _SAME_SYSTEM_M = 10, 400_000
# Assumed: how much nearer to the shore a substation may lie than the farm's middle.
_WITHIN_A_FARM_KM = 15


def is_entered(inputs: GridInputs) -> bool:
    return bool(inputs.row_count(GridNode) or inputs.row_count(GridLink))


def entered_network(inputs: GridInputs, turbines: tuple[Turbine, ...]) -> Network:
    """With its lengths. Raises InputError for names, cables and connections that do not fit."""
    problems: list[Problem] = []
    nodes = {node.name.casefold(): node for node in turbine_nodes(turbines)}
    for each in inputs.rows(GridNode):
        faults = _node_faults(inputs, each, each.id.casefold() in nodes)
        problems += [inputs.cell_problem(GridNode, each.index, *fault) for fault in faults]
        nodes[each.id.casefold()] = Node(each.id, *(getattr(each, key) for key in Node._fields[1:]))
    links, names = [], [node.name for node in nodes.values()]
    for index, row in enumerate(inputs.rows(GridLink)):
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
            bends=_bends(inputs, row),
        )
        unknown = [
            (column, f"no turbine or node is called {name!r}{did_you_mean(name, names)}")
            for column, name, node in zip(("start", "end"), (row.start, row.end), ends, strict=True)
            if node is None
        ]
        found = unknown or _link_faults(link, [node for node in ends if node])
        problems += [inputs.cell_problem(GridLink, index, *fault) for fault in found]
        links.append(link)
    if problems:
        raise InputError(problems)
    return _sound(inputs, with_lengths(inputs, Network(tuple(nodes.values()), tuple(links))))


def misfit_export(
    distance_km: Number, network: Network, numbers: Mapping[str, float]
) -> float | None:
    """The km of an export cable, if even without its detours it misfits the distance to shore."""
    length_km = numbers["Export cable length"] / numbers["Export cables"] / 1000
    places = {x.name: x.place_m for x in network.nodes if x.kind != TURBINE}
    detours_m = (
        link.circuits * (length_m((start, *link.bends, end)) - abs(end - start))
        for link in network.links
        if (start := places.get(link.start)) is not None
        and (end := places.get(link.end)) is not None
    )
    direct_km = length_km - sum(detours_m) / numbers["Export cables"] / 1000
    is_far = anywhere(abs(direct_km - distance_km) > max(length_km / 4, _WITHIN_A_FARM_KM))
    return length_km if is_far else None


def network_rows(inputs: GridInputs, network: Network) -> dict[str, list[dict[str, Any]]]:
    """Lengths between placed nodes stay blank, so that they go on following depth and layout."""
    own = (node for node in network.nodes if node.kind != TURBINE)
    nodes = [dict(zip(("id", *Node._fields[1:]), node, strict=True)) for node in own]
    links = []
    for link, measured in zip(network.links, with_lengths(inputs, network).links, strict=True):
        row = {key: getattr(link, key) for key in ("start", "end", "voltage_kv", "circuits")}
        if link.shore_share is not None:
            row |= {"sea_km": round(measured.sea_km or 0, 6), "land_km": measured.land_km or None}
        bends = "; ".join(f"{each.real:.1f} {each.imag:.1f}" for each in link.bends)
        links.append({**row, "cable": link.cable.name, "route_bends": bends or None})
    return {GridNode.spec.key: nodes, GridLink.spec.key: links}


def _bends(inputs: GridInputs, row: GridLink) -> tuple[complex, ...]:
    pairs = [each.split() for each in (row.route_bends or "").split(";") if each.strip()]
    with suppress(ValueError):
        bends = tuple(complex(float(east), float(north)) for east, north in pairs)
        if all(abs(each) < COORDINATE[1] for each in bends):
            return bends
    message = f"found {row.route_bends!r}; expected metres east and north, such as 100 -250; 900 40"
    raise inputs.cell_refusal(GridLink, row.index, "route_bends", message)


def _sound(inputs: GridInputs, network: Network) -> Network:
    try:
        split_into_buses(network)
    except WiringError as error:
        raise InputError(_wiring_problem(inputs, *fault) for fault in error.faults) from None
    if problems := [
        inputs.cell_problem(GridLink, index, "dynamic_km", "this is more than the length at sea")
        for index, link in enumerate(network.links)
        if (link.dynamic_km or 0) > (link.sea_km or 0)
    ]:
        raise InputError(problems)
    return network


def _wiring_problem(inputs: GridInputs, name: str, message: str) -> Problem:
    names = inputs.column(GridNode.id)
    if name in names:
        return inputs.cell_problem(GridNode, names.index(name), "id", message)
    return inputs.table_problem(GridLink if name else GridNode, message)


def _node_faults(inputs: GridInputs, row: GridNode, is_taken: bool) -> Iterator[tuple[str, str]]:
    """Each with the column that is at fault."""
    if is_taken:
        yield "id", "a turbine has this name"
    if row.kind in (TRANSFORMER, CONVERTER) and row.rating_mva is None:
        yield "rating_mva", f"{row.id} needs a rating"
    if row.efficiency and row.kind not in (CONVERTER, ONSHORE):
        yield "efficiency", "only a converter or an onshore substation has one"
    if row.short_circuit_voltage and row.kind != TRANSFORMER:
        yield "short_circuit_voltage", "only a transformer has one"
    if _is_in_the_layouts_system(inputs, row):
        yield "x_m", "expected metres from the farm's middle, as on the By turbine sheet"


def _is_in_the_layouts_system(inputs: GridInputs, node: GridNode) -> bool:
    layout = inputs.rows(TurbinePosition)
    if not layout or inputs.coordinates == "metres" or not (node.x_m and node.y_m):
        return False
    near = _SAME_SYSTEM_M if inputs.coordinates.startswith("UTM") else _SAME_SYSTEM_DEG
    return math.dist((node.x_m, node.y_m), (layout[0].x, layout[0].y)) < near


def _link_faults(link: Link, ends: list[Node]) -> Iterator[tuple[str, str]]:
    """Each with the column that is at fault."""
    cable = link.cable
    if link.start == link.end:
        yield "end", "a link cannot end where it starts"
    if link.voltage_kv > cable.voltage_kv:
        yield "voltage_kv", f"{cable.name} is rated {cable.voltage_kv:g} kV"
    if (link.frequency_hz == 0) != (cable.current == "DC"):
        yield "frequency_hz", f"{cable.name} is for {cable.current}"
    if link.sea_km is None and any(node.place_m is None for node in ends):
        yield "sea_km", "give a length, or positions for both ends"
