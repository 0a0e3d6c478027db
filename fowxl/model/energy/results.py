"""The energy in all, by turbine and by direction. Each table adds up to the chain of losses."""

from collections.abc import Callable
from itertools import zip_longest
from typing import Any, Protocol

import numpy as np

from fowxl.core.arithmetic import HOURS_PER_YEAR, Array, Number
from fowxl.core.results import Figure, FigureGroup, Heading, ResultTable, Rows
from fowxl.core.tabs import Tab
from fowxl.core.units import SHARE
from fowxl.model.energy.loss_chain import LossChain
from fowxl.model.energy.placed_farm import PlacedFarm
from fowxl.model.tabs import RESULTS_TAB

ROSE_SECTORS = 12
_BY_TURBINE_TAB = Tab(
    "By turbine", 100, "Energy and wake loss of each turbine", (14, 20, *[13] * 6)
)
_BY_DIRECTION_TAB = Tab("By direction", 110, "Energy and wake loss of each wind sector", (14,) * 6)


class EnergyOutcome(Protocol):
    @property
    def capacity_mw(self) -> Number: ...
    @property
    def placed(self) -> PlacedFarm | None: ...
    @property
    def energy(self) -> LossChain: ...


def _capacity_factor(
    energy_mwh: Callable[[EnergyOutcome], Number],
) -> Callable[[EnergyOutcome], Number]:
    return lambda outcome: energy_mwh(outcome) / (outcome.capacity_mw * HOURS_PER_YEAR)


def _losses(outcome: EnergyOutcome) -> Rows:
    energy = outcome.energy
    return [
        ["Gross energy", None, None, energy.gross_mwh / 1000],
        *([x.label, x.share, x.lost_mwh / 1000, x.left_mwh / 1000] for _, x in energy.losses),
        ["Net energy", None, None, energy.net_mwh / 1000],
    ]


def _energy_gwh(outcome: EnergyOutcome, axis: int) -> Rows:
    """Gross energy, wake loss and energy after wakes, summed over turbines (0) or sectors (1)."""
    farm, chain = outcome.placed, outcome.energy
    if not farm or not (made := farm.production):
        return []

    def scaled(kw: Array, to_mwh: float) -> Array:
        return np.asarray(kw.sum(axis) * (to_mwh / 1000 / kw.sum() if to_mwh else 0))

    before = scaled(made.electrical_kw, chain["turbine"].left_mwh)
    lost = scaled(made.electrical_kw - made.net_kw, chain["wake"].lost_mwh)
    share = np.divide(lost, before, out=np.zeros_like(lost), where=before > 0)
    columns = (scaled(made.gross_kw, chain.gross_mwh), share, before - lost)
    rows: Rows = np.column_stack(columns).tolist()
    return rows


def _turbines(outcome: EnergyOutcome) -> Rows:
    farm = outcome.placed
    pairs: Any = zip_longest(farm.turbines if farm else (), _energy_gwh(outcome, axis=1))
    return [
        [t.name, t.model, t.x_m, t.y_m, t.hub_height_m, *(gwh or [None] * 3)] for t, gwh in pairs
    ]


def _sectors(outcome: EnergyOutcome) -> Rows:
    farm = outcome.placed
    if not farm or not (wind := farm.climate):
        return []
    given = np.column_stack(
        [wind.directions_deg, wind.frequencies, wind.mean_speeds_m_s()]
    ).tolist()
    return [[*one, *gwh] for one, gwh in zip(given, _energy_gwh(outcome, axis=0), strict=True)]


def _wind_rose(outcome: EnergyOutcome) -> Rows:
    """Always the same sectors, into which the given ones are spread by their widths."""
    farm, width_deg = outcome.placed, 360 / ROSE_SECTORS
    labels = [f"{index * width_deg:g}°" for index in range(ROSE_SECTORS)]
    if not farm or not (wind := farm.climate):
        return [[label, None, None] for label in labels]
    shares = np.zeros((ROSE_SECTORS, 2))
    for slices, (_, time, *_, gwh) in zip(
        wind.sub_directions(0.25), _sectors(outcome), strict=True
    ):
        sectors = np.round(np.array(slices) / width_deg).astype(int) % ROSE_SECTORS
        np.add.at(shares, sectors, np.array([time, gwh]) / len(slices))
    return [
        [label, *row]
        for label, row in zip(labels, (shares / shares.sum(axis=0)).tolist(), strict=True)
    ]


_ENERGY = (
    Heading("Gross", "GWh/year", 2), Heading("Wake loss", SHARE, 2),
    Heading("After wakes", "GWh/year", 2),
)
FIGURES = (
    FigureGroup[EnergyOutcome](
        "Energy", 10,
        {
            "capacity_mw": Figure("Capacity", "MW", 0, lambda o: o.capacity_mw),
            "gross_gwh": Figure("Gross AEP", "GWh/year", 1, lambda o: o.energy.gross_mwh / 1000),
            "net_gwh": Figure("Net AEP", "GWh/year", 1, lambda o: o.energy.net_mwh / 1000),
            "gross_capacity_factor": Figure(
                "Gross capacity factor", SHARE, 1,
                _capacity_factor(lambda o: o.energy["turbine"].left_mwh),
            ),
            "net_capacity_factor": Figure(
                "Net capacity factor", SHARE, 1, _capacity_factor(lambda o: o.energy.net_mwh)
            ),
            "farm_wake_loss": Figure("Wake loss", SHARE, 2, lambda o: o.energy["wake"].share),
            "tilt_loss": Figure("Tilt loss", SHARE, 2, lambda o: o.energy.tilt_loss),
            "farm_grid_loss": Figure("Grid loss", SHARE, 2, lambda o: o.energy["grid"].share),
            "farm_availability": Figure(
                "Availability", SHARE, 1, lambda o: 1 - o.energy["downtime"].share
            ),
        },
    ),
)
TABLES: dict[str, ResultTable[EnergyOutcome]] = {
    "losses": ResultTable(
        "From gross to net energy",
        (
            Heading("Step"), Heading("Share lost", SHARE, 2), Heading("Lost", "GWh/year", 1),
            Heading("Left", "GWh/year", 1),
        ),
        _losses, RESULTS_TAB, room=7, place=2, fill="with total",
    ),
    "wind_rose": ResultTable(
        "Wind rose", (Heading("Wind from"), Heading("Time", SHARE, 1), Heading("Energy", SHARE, 1)),
        _wind_rose, RESULTS_TAB, room=ROSE_SECTORS, place=5, fill="full",
    ),
    "turbines": ResultTable(
        "Energy by turbine",
        (
            Heading("Turbine"), Heading("Type"), Heading("East", "m", 0), Heading("North", "m", 0),
            Heading("Hub height", "m", 0), *_ENERGY,
        ),
        _turbines, _BY_TURBINE_TAB, is_long=True,
    ),
    "sectors": ResultTable(
        "Energy by direction",
        (
            Heading("Wind from", "°", 1), Heading("Time", SHARE, 1),
            Heading("Mean speed", "m/s", 2), *_ENERGY,
        ),
        _sectors, _BY_DIRECTION_TAB,
    ),
}
