"""Runs a whole network through a year of flow cases, and adds up what it loses."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.model.grid.cables import line_constants
from fowxl.model.grid.flow.buses import Buses, split_into_buses
from fowxl.model.grid.flow.power_flow import Circuit, Flow, Line, Transformer, solve
from fowxl.model.grid.network import Link, Network, Node
from fowxl.model.grid.tables import ONSHORE

LOSS_KINDS = ("conductor", "dielectric", "transformer", "converter", "standstill")


class Equipment(NamedTuple):
    """What holds for a substation whose own row does not say. Losses are shares of the rating."""

    short_circuit_voltage: float
    copper_loss: float
    iron_loss: float
    converter_efficiency: float
    onshore_efficiency: float
    grid_frequency_hz: float


class Element(NamedTuple):
    name: str
    what: str
    length_km: float | None
    highest_loading: float | None
    lowest_voltage_pu: float
    highest_voltage_pu: float
    mean_loss_mw: float


@dataclass(frozen=True)
class GridYear:
    """Mean powers. Standstill is all that is drawn from the shore while no turbine produces."""

    sent_mw: float
    losses_mw: dict[str, float]
    # Of all losses: the part that needs no load, and the part that grows in step with it.
    idle_loss_mw: float
    proportional_loss_mw: float
    elements: tuple[Element, ...]


def grid_year(
    network: Network, equipment: Equipment, made_mw: Array, drawn_mw: Array, probabilities: Array
) -> GridYear:
    """What each turbine makes and draws, with a row per case. In the first, none produces."""
    run = _Run(network, equipment, made_mw - drawn_mw, probabilities)
    for buses in run.split.circuits:
        run.solve(buses)
    producing = probabilities * (made_mw.max(axis=1) > 0)
    all_mw = np.sum(list(run.losses_mw.values()), axis=0)
    # What idle turbines draw while others run is standstill consumption too.
    consumed_mw = float(drawn_mw.sum(axis=1) @ probabilities)
    losses_mw = {kind: float(run.losses_mw[kind] @ producing) for kind in LOSS_KINDS[:-1]}
    return GridYear(
        float(made_mw.sum(axis=1) @ probabilities),
        losses_mw | {"standstill": consumed_mw + float(all_mw @ (probabilities - producing))},
        consumed_mw + float(all_mw[0]),
        float(run.proportional_mw @ producing),
        tuple(run.elements[key] for key in sorted(run.elements)),
    )


class _Run:
    def __init__(
        self, network: Network, equipment: Equipment, turbines_mw: Array, probabilities: Array
    ) -> None:
        self.network, self.equipment, self.probabilities = network, equipment, probabilities
        self.split: Buses = split_into_buses(network)
        self.injections_mw = np.zeros((len(probabilities), len(self.split.buses)))
        for index, bus in enumerate(self.split.buses):
            if bus.node < turbines_mw.shape[1]:
                self.injections_mw[:, index] = turbines_mw[:, bus.node]
        self.losses_mw: dict[str, Array] = defaultdict(lambda: np.zeros(len(probabilities)))
        self.proportional_mw = np.zeros(len(probabilities))
        # Substations first, then the links in their own order.
        self.elements: dict[tuple[bool, int], Element] = {}

    def _node(self, bus: int) -> Node:
        return self.network.nodes[self.split.buses[bus].node]

    def solve(self, buses: tuple[int, ...]) -> None:
        split, local = self.split, {bus: index for index, bus in enumerate(buses)}
        hertz = split.buses[buses[0]].frequency_hz
        links = [index for index, ends in enumerate(split.link_ends) if ends[0] in local]
        steps = [ends for ends in split.transformers if ends[0] in local]
        slacks = [
            bus for bus in buses if bus in split.converters or self._node(bus).kind == ONSHORE
        ]
        circuit = Circuit(
            # A DC pair behaves as a three-phase line of twice the voltage and twice the resistance.
            tuple(split.buses[bus].voltage_kv * (1 if hertz else 2) for bus in buses),
            tuple(map(self._reactor_mvar, buses)),
            tuple(
                _line(self.network.links[k], *(local[bus] for bus in split.link_ends[k]))
                for k in links
            ),
            tuple(self._transformer(lower, local[lower], local[upper]) for lower, upper in steps),
            tuple(local[bus] for bus in slacks),
            hertz or 50,
        )
        flow = solve(circuit, self.injections_mw[:, buses])
        self._count_links(circuit, flow, links)
        for column, transformer in enumerate(circuit.transformers):
            self.losses_mw["transformer"] += flow.transformer_loss_mw[:, column]
            loading = flow.transformer_mva[:, column].max() / transformer.rating_mva
            voltages = flow.voltage_pu[:, [transformer.start, transformer.end]]
            self._note(steps[column][0], loading, voltages, flow.transformer_loss_mw[:, column])
        for column, bus in enumerate(slacks):
            self._pass_on(bus, -flow.slack_mw[:, column])

    def _reactor_mvar(self, bus: int) -> float:
        """A node's reactor is on its AC bus of the highest voltage."""
        if not (mvar := self._node(bus).reactor_mvar):
            return 0.0
        this = self.split.buses[bus]
        own = (each for each in self.split.buses if each.node == this.node and each.frequency_hz)
        return mvar * (max(own, key=lambda each: each.voltage_kv, default=None) == this)

    def _transformer(self, lower_bus: int, start: int, end: int) -> Transformer:
        node, usual = self._node(lower_bus), self.equipment
        # A substation with several lower voltages shares its rating evenly between them.
        mva = (node.rating_mva or 0) / sum(
            self._node(lower) is node for lower, _ in self.split.transformers
        )
        uk = node.short_circuit_voltage or usual.short_circuit_voltage
        copper_kw, iron_kw = 1000 * mva * usual.copper_loss, 1000 * mva * usual.iron_loss
        return Transformer(node.name, start, end, mva, uk, copper_kw, iron_kw)

    def _count_links(self, circuit: Circuit, flow: Flow, links: list[int]) -> None:
        _, starts, ends, _, _, farads, tan_deltas = map(np.array, zip(*circuit.lines, strict=True))
        siemens = 2 * math.pi * circuit.frequency_hz * farads * tan_deltas
        kv_squared = (flow.voltage_pu * circuit.voltages_kv) ** 2
        dielectric_mw = (kv_squared[:, starts] + kv_squared[:, ends]) @ siemens / 2
        self.losses_mw["dielectric"] += dielectric_mw
        self.losses_mw["conductor"] += flow.line_loss_mw.sum(axis=1) - dielectric_mw
        lowest, highest = flow.voltage_pu.min(axis=0), flow.voltage_pu.max(axis=0)
        columns = (
            flow.line_current_a.max(axis=0),
            np.minimum(lowest[starts], lowest[ends]),
            np.maximum(highest[starts], highest[ends]),
            self.probabilities @ flow.line_loss_mw,
        )
        for index, (amperes, *figures) in zip(
            links, np.column_stack(columns).tolist(), strict=True
        ):
            link = self.network.links[index]
            loading = (
                amperes
                * (1 if link.frequency_hz else math.sqrt(3))
                / (link.circuits * link.cable.rating_a)
            )
            what = f"{link.circuits} × " * (link.circuits > 1) + link.cable.name
            self.elements[True, index] = Element(link.name, what, link.length_km, loading, *figures)

    def _pass_on(self, bus: int, arriving_mw: Array) -> None:
        """Through a converter or an onshore substation, whose loss is a share of what flows."""
        node, usual = self._node(bus), self.equipment
        converts = (
            node.kind != ONSHORE or self.split.buses[bus].frequency_hz != usual.grid_frequency_hz
        )
        efficiency = node.efficiency or (
            usual.converter_efficiency if converts else usual.onshore_efficiency
        )
        leaving_mw = np.where(arriving_mw > 0, arriving_mw * efficiency, arriving_mw / efficiency)
        self.losses_mw["converter" if converts else "transformer"] += arriving_mw - leaving_mw
        self.proportional_mw += arriving_mw - leaving_mw
        if bus in self.split.converters:
            self.injections_mw[:, self.split.converters[bus]] += leaving_mw
        loading = float(np.abs(arriving_mw).max() / node.rating_mva) if node.rating_mva else None
        self._note(bus, loading, np.ones(1), arriving_mw - leaving_mw)

    def _note(self, bus: int, loading: float | None, voltages_pu: Array, loss_mw: Array) -> None:
        node, extremes = self._node(bus), (float(voltages_pu.min()), float(voltages_pu.max()))
        what = f"{node.kind}, {self.split.buses[bus].voltage_kv:g} kV"
        self.elements[False, bus] = Element(
            node.name, what, None, loading, *extremes, float(loss_mw @ self.probabilities)
        )


def _line(link: Link, start: int, end: int) -> Line:
    ohm, reactance, nanofarad, tan_delta = line_constants(
        link.cable, link.frequency_hz, link.temperature_c or 0
    )
    series_km = link.length_km / link.circuits * (1 if link.frequency_hz else 2)
    farad = nanofarad * 1e-9 * link.length_km * link.circuits
    return Line(link.name, start, end, ohm * series_km, reactance * series_km, farad, tan_delta)
