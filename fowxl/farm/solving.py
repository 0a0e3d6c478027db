"""Solves one farm, for plain numbers. `cases` extends that to ranges, samples and traces."""

from dataclasses import dataclass, field

import numpy as np

from fowxl.arithmetic import anywhere, plain
from fowxl.energy.climate import Climate, has_directions, wind_climate
from fowxl.energy.fleet import other_types
from fowxl.energy.gross import given_capacity_factor
from fowxl.energy.layout import Turbine, placed_turbines
from fowxl.energy.power_curve import STANDARD_AIR_KG_M3
from fowxl.energy.production import Production, production
from fowxl.grid.buses import WiringError, split_into_buses
from fowxl.grid.design import designed_network
from fowxl.grid.network import Network, entered_network, is_entered, turbine_nodes, with_lengths
from fowxl.grid.operation import Equipment, GridYear, grid_year
from fowxl.grid.power_flow import NoSolutionError, reachable
from fowxl.project import InputError, Inputs, Problem
from fowxl.project.tables.farm import COMPENSATION, CONVERTER, ONSHORE, TRANSFORMER

_MOST_NAMED = 5


@dataclass
class SolvedFarm:
    turbines: tuple[Turbine, ...]
    climate: Climate | None = None
    production: Production | None = None
    network: Network | None = None
    grid_year: GridYear | None = None
    # What the equations of energy and cost go on from, by label.
    numbers: dict[str, float] = field(default_factory=dict)


def has_network(inputs: Inputs) -> bool:
    return inputs.grid_method == "power flow"


def has_flow(inputs: Inputs) -> bool:
    return has_network(inputs) and inputs.grid_loss is None


def has_production(inputs: Inputs) -> bool:
    """Whether any result needs the power of each turbine in each wind."""
    if inputs.wake_loss is None or has_flow(inputs):
        return True
    return given_capacity_factor(inputs) is None and not has_plain_gross_energy(inputs)


def has_plain_gross_energy(inputs: Inputs) -> bool:
    """One Weibull wind on one power curve, which takes samples and ranges without any solving."""
    is_mixed = other_types(inputs) or any(
        each is not None for each in inputs.column("layout", "hub_height_m")
    )
    is_other_air = anywhere(plain(inputs.air_density_kg_m3) != STANDARD_AIR_KG_M3)
    return not (has_directions(inputs) or is_mixed or is_other_air)


def design_of(inputs: Inputs) -> Network | None:
    """None if the grid is entered or estimated."""
    if not has_network(inputs) or is_entered(inputs):
        return None
    return designed_network(inputs, placed_turbines(inputs))


def solve_farm(inputs: Inputs, design: Network | None) -> SolvedFarm:
    """The design comes from outside, so that samples can share one."""
    farm = SolvedFarm(placed_turbines(inputs))
    if has_production(inputs):
        farm.climate = wind_climate(inputs)
        farm.production = made = production(
            inputs, farm.turbines, farm.climate, counts_standstill=has_flow(inputs)
        )
        gross_kw, electrical_kw = made.gross_kw.sum(), made.electrical_kw.sum()
        if not made.net_kw.sum() > 0:
            raise inputs.refusal("turbine", "in this wind, its power curve gives no energy")
        farm.numbers |= {
            "Mean power of the farm": float(gross_kw / 1000),
            "Turbine loss": float(1 - electrical_kw / gross_kw),
            "Wake loss of the layout": max(
                0.0, round(float(1 - made.net_kw.sum() / electrical_kw), 14)
            ),
        }
    if has_network(inputs):
        farm.network = with_lengths(inputs, _network(inputs, design, farm.turbines))
        farm.numbers |= _quantities(inputs, farm.network)
        if farm.production and has_flow(inputs):
            farm.grid_year = year = _grid_year(inputs, farm.network, farm.turbines, farm.production)
            _warn_of_strain(inputs, year)
            rest_mw = sum(year.losses_mw.values()) - year.idle_loss_mw - year.proportional_loss_mw
            farm.numbers |= {
                "Grid loss without load": year.idle_loss_mw / year.sent_mw,
                "Grid loss in step with load": year.proportional_loss_mw / year.sent_mw,
                "Grid loss with the square of load": rest_mw / year.sent_mw,
            }
    return farm


def _network(inputs: Inputs, design: Network | None, turbines: tuple[Turbine, ...]) -> Network:
    if design:
        return design._replace(nodes=turbine_nodes(turbines) + design.nodes[len(turbines) :])
    network = entered_network(inputs, turbines)
    try:
        split_into_buses(network)
    except WiringError as error:
        raise InputError(_wiring_problem(inputs, *fault) for fault in error.faults) from None
    return network


def _wiring_problem(inputs: Inputs, name: str, message: str) -> Problem:
    names = inputs.column("grid_nodes", "id")
    if name in names:
        return inputs.cell_problem("grid_nodes", names.index(name), "id", message)
    return inputs.table_problem("grid_links" if name else "grid_nodes", message)


def export_links(network: Network) -> list[bool]:
    """For each link, whether it lies beyond every turbine and collecting substation."""
    number = {node.name: index for index, node in enumerate(network.nodes)}
    passable = {index for index, node in enumerate(network.nodes) if node.kind != "turbine"}
    ends = [(number[link.start], number[link.end]) for link in network.links]
    shore = {index for index, node in enumerate(network.nodes) if node.kind == ONSHORE}
    collecting = {bus for pair in ends if not passable.issuperset(pair) for bus in pair} - shore
    outer = reachable(shore, [pair for pair in ends if not collecting.intersection(pair)])
    return [bool(outer.intersection(pair)) for pair in ends]


def _quantities(inputs: Inputs, network: Network) -> dict[str, float]:
    totals = {
        f"{part} cable {what}": 0.0
        for part in ("Array", "Export")
        for what in ("length", "price in euros", "mass")
    }
    premium, shore = (
        inputs.dynamic_cable_premium,
        {node.name for node in network.nodes if node.kind == ONSHORE},
    )
    for link, exports in zip(network.links, export_links(network), strict=True):
        part, sea_m = "Export" if exports else "Array", 1000 * link.circuits * (link.sea_km or 0)
        dynamic_m = 1000 * link.circuits * (link.dynamic_km or 0)
        totals[f"{part} cable length"] += sea_m
        totals[f"{part} cable price in euros"] += (
            sea_m + premium * dynamic_m
        ) * link.cable.price_eur_m
        totals[f"{part} cable mass"] += sea_m * link.cable.mass_kg_m / 1000

    def of_kind(kind: str) -> list[float]:
        return [node.rating_mva or 0 for node in network.nodes if node.kind == kind]

    return totals | {
        "Onshore cable length": sum(
            1000 * link.circuits * (link.land_km or 0) for link in network.links
        ),
        "Export cables": sum(
            link.circuits for link in network.links if shore & {link.start, link.end}
        ),
        "Offshore substations": len(
            of_kind(TRANSFORMER) + of_kind(CONVERTER) + of_kind(COMPENSATION)
        ),
        "Transformer power": sum(of_kind(TRANSFORMER)) * inputs.power_factor,
        "Converter power": sum(of_kind(CONVERTER)),
        "Reactor power": sum(node.reactor_mvar or 0 for node in network.nodes),
        "Compensation platforms": len(of_kind(COMPENSATION)),
    }


def equipment_of(inputs: Inputs) -> Equipment:
    return Equipment(
        inputs.transformer_short_circuit_voltage,
        inputs.transformer_copper_loss,
        inputs.transformer_iron_loss,
        inputs.converter_efficiency,
        inputs.onshore_substation_efficiency,
        inputs.grid_frequency_hz,
    )


def _grid_year(
    inputs: Inputs, network: Network, turbines: tuple[Turbine, ...], made: Production
) -> GridYear:
    """One flow for each sector and speed; those with the same powers are solved once."""
    cases_mw = made.waked_kw.reshape(len(turbines), -1).T / 1000
    weights = made.probabilities.ravel()
    merged: dict[bytes, tuple[int, float]] = {}
    for index, fingerprint in enumerate(cases_mw.round(3)):
        first, weight = merged.get(fingerprint.tobytes(), (index, 0.0))
        merged[fingerprint.tobytes()] = first, weight + weights[index]
    rows, shares = map(list, zip(*merged.values(), strict=True))
    idle_mw = inputs.standstill_consumption * np.array([each.rating_mw for each in turbines])
    at_rest = np.zeros(len(turbines))
    running = np.vstack([at_rest, made.running.reshape(len(turbines), -1).T[rows]])
    try:
        return grid_year(
            network,
            equipment_of(inputs),
            np.vstack([at_rest, cases_mw[rows]]),
            idle_mw * (1 - running),
            np.array([max(1 - weights.sum(), 0), *shares]),
        )
    except NoSolutionError as error:
        if is_entered(inputs):
            raise InputError([inputs.table_problem("grid_links", str(error))]) from None
        raise inputs.refusal("export_current", str(error)) from None


def _warn_of_strain(inputs: Inputs, year: GridYear) -> None:
    band = inputs.voltage_band
    overloaded = [
        f"{e.name} ({e.highest_loading:.0%})" for e in year.elements if (e.highest_loading or 0) > 1
    ]
    out_of_band = [
        f"{each.name} ({worst:.3f} pu)"
        for each in year.elements
        if abs((worst := max(each[4:6], key=lambda pu: abs(pu - 1))) - 1) > band
    ]
    for what, names in (
        ("Overloaded", overloaded),
        (f"Voltage more than {band:.0%} off", out_of_band),
    ):
        if names:
            more = f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)
            inputs.warn(f"{what}: {', '.join(names[:_MOST_NAMED])}{more}.")
