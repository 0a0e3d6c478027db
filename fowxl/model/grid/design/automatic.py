"""Designs a grid for a layout: strings, cables, substations, export and compensation."""

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from fowxl.model.energy.layout import Turbine, places_m
from fowxl.model.energy.tables import TurbinePosition
from fowxl.model.grid.cables import Cable, catalogue, current_a, line_constants
from fowxl.model.grid.design.routing import (
    Collection,
    around,
    as_given,
    carried,
    collections,
    even_shares,
)
from fowxl.model.grid.network import Link, Network, Node, turbine_nodes
from fowxl.model.grid.questions import GridInputs
from fowxl.model.grid.tables import COMPENSATION, CONNECTION, CONVERTER, ONSHORE, TRANSFORMER

SHORE = "Shore"
# Assumed: under load, the voltage rises and the charging current no longer divides evenly.
_CHARGING_ALLOWANCE = 1.15


class Export(NamedTuple):
    """One way to bring one substation's power ashore."""

    cost: float
    cable: Cable
    circuits: int
    charging_mvar: float
    # Two if a platform halfway compensates too.
    sections: int


def designed_network(inputs: GridInputs, turbines: tuple[Turbine, ...]) -> Network:
    points, per_string = tuple(places_m(turbines).tolist()), turbines_per_string(inputs, turbines)

    def grouped(direct: bool) -> Sequence[Collection]:
        shares = even_shares(len(points), substation_count(inputs, turbines, direct))
        return collections(points, shares, per_string)

    return _cheapest_network(inputs, turbines, grouped)


def network_around(
    inputs: GridInputs, turbines: tuple[Turbine, ...], hubs: list[complex], feeds: list[int] | None
) -> Network:
    """With these substations, and these array cables if there are any."""
    points = places_m(turbines).tolist()
    groups = (
        as_given(hubs, feeds)
        if feeds
        else around(points, hubs, turbines_per_string(inputs, turbines))
    )
    return _cheapest_network(inputs, turbines, lambda _: groups)


def turbines_per_string(inputs: GridInputs, turbines: tuple[Turbine, ...]) -> int:
    array_cables = _array_cables(inputs)
    largest_a = _design_current_a(
        inputs, max(each.rating_mw for each in turbines), inputs.array_voltage_kv
    )
    per_string = math.floor(round(max(cable.rating_a for cable in array_cables) / largest_a, 9))
    if per_string < 1:
        raise inputs.refusal(
            "array_voltage_kv", "no cable of this voltage can carry even one turbine"
        )
    return min(per_string, int(inputs.most_turbines_per_string))


def _cheapest_network(
    inputs: GridInputs,
    turbines: tuple[Turbine, ...],
    grouped: Callable[[bool], Sequence[Collection]],
) -> Network:
    def plan(direct: bool) -> list[tuple[Collection, Export]] | None:
        groups = grouped(direct)
        ways = [exports(inputs, group_mw(turbines, group), direct) for group in groups]
        return [(g, x[0]) for g, x in zip(groups, ways, strict=True)] if all(ways) else None

    plans = [each for direct in technologies(inputs) if (each := plan(direct))]
    if not plans:
        message = "no cable in the catalogue can export the power so far with this technology"
        raise inputs.refusal("export_current", message)
    cheapest = min(plans, key=lambda each: sum(export.cost for _, export in each))
    return assembled(inputs, turbines, cheapest)


def technologies(inputs: GridInputs) -> list[bool]:
    """For each that may be chosen, whether it is direct current."""
    return {"HVAC": [False], "HVDC": [True]}.get(inputs.export_current, [False, True])


def _array_cables(inputs: GridInputs) -> list[Cable]:
    """Those of the lowest voltage class that will do, cheapest first."""
    fit = [
        c
        for c in catalogue(inputs).values()
        if c.current == "AC" and c.voltage_kv >= inputs.array_voltage_kv
    ]
    if not fit:
        raise inputs.refusal(
            "array_voltage_kv", "the cable catalogue has no AC cable for this voltage"
        )
    lowest_kv = min(cable.voltage_kv for cable in fit)
    return sorted(
        (c for c in fit if c.voltage_kv == lowest_kv), key=lambda cable: cable.price_eur_m
    )


def _design_current_a(
    inputs: GridInputs, power_mw: float, voltage_kv: float, direct: bool = False
) -> float:
    amperes = current_a(power_mw, voltage_kv, 0 if direct else 1, inputs.power_factor)
    return float(amperes * (1 + inputs.cable_current_margin))


def group_mw(turbines: tuple[Turbine, ...], group: Collection) -> float:
    return sum(turbines[number].rating_mw for string in group.strings for number in string)


def substation_count(inputs: GridInputs, turbines: tuple[Turbine, ...], direct: bool) -> int:
    wanted = int(inputs.offshore_substation_count)
    if direct and inputs.export_current != "HVDC":
        # Converters are dear, so an automatic design takes as few as the largest link allows.
        power_mw = sum(each.rating_mw for each in turbines)
        links = (
            _design_current_a(inputs, power_mw, c.voltage_kv, True) / c.rating_a
            for c in catalogue(inputs).values()
            if c.current == "DC"
        )
        wanted = min(wanted, math.ceil(min(links, default=1)))
    return min(max(wanted, 1), len(turbines))


def exports(inputs: GridInputs, power_mw: float, direct: bool) -> list[Export]:
    """In the order of their capital cost: cable, laying, reactors, platforms and substations."""
    if inputs.offshore_substation_count == 0:
        cables = [] if direct else _array_cables(inputs)
    else:
        kind, least_kv = ("DC", 0) if direct else ("AC", _array_cables(inputs)[0].voltage_kv)
        cables = [
            c for c in catalogue(inputs).values() if c.current == kind and c.voltage_kv > least_kv
        ]
    options = (
        export_by(inputs, power_mw, cable, sections)
        for cable in cables
        for sections in ((1,) if direct or inputs.offshore_substation_count == 0 else (1, 2))
    )
    return sorted(filter(None, options), key=lambda each: each.cost)


def _export_kv(inputs: GridInputs, cable: Cable) -> float:
    return (
        float(inputs.array_voltage_kv)
        if inputs.offshore_substation_count == 0
        else cable.voltage_kv
    )


def export_by(inputs: GridInputs, power_mw: float, cable: Cable, sections: int) -> Export | None:
    direct, voltage_kv = cable.current == "DC", _export_kv(inputs, cable)
    hertz = 0 if direct else inputs.grid_frequency_hz
    sea_km, land_km = inputs.distance_to_shore_km, inputs.onshore_cable_length_km
    nf_km = line_constants(cable, hertz, 90).capacitance_nf_km
    charging_mvar = 2 * math.pi * hertz * nf_km * 1e-9 * (sea_km + land_km) * voltage_kv**2
    # Reactors at both ends of a section each take half of its charging current; without a
    # substation, the shore takes all of it.
    ends = 2 * sections if inputs.offshore_substation_count else 1
    charging_a = current_a(charging_mvar / ends, voltage_kv, 1, 1) * _CHARGING_ALLOWANCE
    if charging_a >= cable.rating_a:
        return None
    useful_a = math.sqrt(cable.rating_a**2 - charging_a**2)
    circuits = math.ceil(
        round(_design_current_a(inputs, power_mw, voltage_kv, direct) / useful_a, 9)
    )
    price_per_m = inputs.export_cable_price_per_m
    if price_per_m is None:
        price_per_m = cable.price_eur_m * inputs.eur_2024
    per_sea_m = (
        price_per_m * inputs.export_cable_price_factor
        + inputs.export_cable_vessel_day_rate / inputs.export_laying_m_per_day
    )
    per_land_m = inputs.onshore_cable_price_per_m + inputs.onshore_laying_price_per_m
    per_mw = inputs.converter_price_per_mw if direct else inputs.offshore_substation_price_per_mw
    cost = (
        circuits
        * (
            1000 * (sea_km * per_sea_m + land_km * per_land_m)
            + charging_mvar * inputs.reactor_price_per_mvar
        )
        + (sections - 1) * inputs.compensation_platform_price
        + power_mw * per_mw * (1 + inputs.onshore_substation_share)
    )
    return Export(cost, cable, circuits, circuits * charging_mvar, sections)


def shoreward(inputs: GridInputs) -> complex:
    return 1j * cmath.exp(-1j * math.radians(inputs.shore_direction_deg))


def assembled(
    inputs: GridInputs,
    turbines: tuple[Turbine, ...],
    plan: list[tuple[Collection, Export]],
) -> Network:
    array_cables = _array_cables(inputs)
    middle = sum(places_m(turbines).tolist()) / len(turbines)
    shore = middle + shoreward(inputs) * 1000 * inputs.distance_to_shore_km
    nodes, links, shore_mvar = list(turbine_nodes(turbines)), [], 0.0
    for number, (group, export) in enumerate(plan, start=1):
        direct = export.cable.current == "DC"
        end_mvar = export.charging_mvar / (2 * export.sections)
        kind = (
            CONVERTER if direct else TRANSFORMER if inputs.offshore_substation_count else CONNECTION
        )
        hub = _node(
            f"{'Hub' if kind == CONNECTION else 'Substation'} {number}", kind, group.substation
        )
        if kind != CONNECTION:
            rating_mva = group_mw(turbines, group) / (1 if direct else inputs.power_factor)
            hub = hub._replace(
                rating_mva=math.ceil(rating_mva), reactor_mvar=round(end_mvar) or None
            )
        stops = [hub]
        if export.sections == 2:
            halfway = _node(f"Reactor {number}", COMPENSATION, (group.substation + shore) / 2)
            stops.append(halfway._replace(reactor_mvar=round(2 * end_mvar)))
        nodes += stops
        shore_mvar += end_mvar * (2 if kind == CONNECTION else 1)
        kv, hertz = _export_kv(inputs, export.cable), 0 if direct else inputs.grid_frequency_hz
        share = 1 / export.sections
        links += [
            Link(start, end, export.cable, kv, hertz, export.circuits, shore_share=share)
            for start, end in pairwise([*(stop.name for stop in stops), SHORE])
        ]
        links += _array_links(inputs, turbines, group.feeds(), hub.name, array_cables)
    nodes.append(_node(SHORE, ONSHORE, shore)._replace(reactor_mvar=round(shore_mvar) or None))
    taken = {node.name.casefold() for node in nodes[len(turbines) :]}
    for index in (i for i, each in enumerate(turbines) if each.name.casefold() in taken):
        raise inputs.cell_refusal(
            TurbinePosition, index, "id", "the grid needs this name for a node"
        )
    return Network(tuple(nodes), tuple(links))


def _node(name: str, kind: str, place: complex) -> Node:
    return Node(name, kind, round(place.real, 2), round(place.imag, 2))


def _array_links(
    inputs: GridInputs,
    turbines: tuple[Turbine, ...],
    feeds: dict[int, int],
    hub: str,
    cables: list[Cable],
) -> list[Link]:
    """Each takes the cheapest cable that carries the turbines beyond it. LIFES50+ D2.2 §4.4.4.2."""
    voltage_kv, hertz = inputs.array_voltage_kv, inputs.grid_frequency_hz
    per_mw_a, links = _design_current_a(inputs, 1, voltage_kv), []
    carried_mw = carried(feeds, [each.rating_mw for each in turbines])
    for outer, inner in feeds.items():
        amperes, name = round(per_mw_a * carried_mw[outer], 6), turbines[outer].name
        if not (cable := next((each for each in cables if each.rating_a >= amperes), None)):
            message = (
                f"no cable of this voltage carries the {carried_mw[outer]:g} MW that leave {name}"
            )
            raise inputs.refusal("array_voltage_kv", message)
        links.append(
            Link(name, hub if inner < 0 else turbines[inner].name, cable, voltage_kv, hertz)
        )
    return links
