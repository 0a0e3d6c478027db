"""Results by turbine, direction and element of the grid. Each adds up to the chain of losses."""

from __future__ import annotations

from itertools import zip_longest
from typing import TYPE_CHECKING, Any

import numpy as np

from fowxl.energy.gross import HOURS_PER_YEAR
from fowxl.energy.power_curve import Array
from fowxl.grid.operation import LOSS_KINDS
from fowxl.project.kinds import SHARE
from fowxl.results.declaring import Heading, ResultTable, Rows
from fowxl.results.map_points import map_points

if TYPE_CHECKING:
    from fowxl.results.results import Results

ROSE_SECTORS = 12
_LOSSES_WITHOUT_LOAD = ("dielectric", "standstill")


def _energy_gwh(results: Results, axis: int) -> Rows:
    """Gross energy, wake loss and energy after wakes, summed over turbines (0) or sectors (1)."""
    farm, chain = results.outcome.farm.solved, results.outcome.energy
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


def _turbines(results: Results) -> Rows:
    farm = results.outcome.farm.solved
    pairs: Any = zip_longest(farm.turbines if farm else (), _energy_gwh(results, axis=1))
    return [
        [t.name, t.model, t.x_m, t.y_m, t.hub_height_m, *(gwh or [None] * 3)] for t, gwh in pairs
    ]


def _sectors(results: Results) -> Rows:
    farm = results.outcome.farm.solved
    if not farm or not (wind := farm.climate):
        return []
    given = np.column_stack(
        [wind.directions_deg, wind.frequencies, wind.mean_speeds_m_s()]
    ).tolist()
    return [[*one, *gwh] for one, gwh in zip(given, _energy_gwh(results, axis=0), strict=True)]


def _wind_rose(results: Results) -> Rows:
    """Always the same sectors, into which the given ones are spread by their widths."""
    farm, width_deg = results.outcome.farm.solved, 360 / ROSE_SECTORS
    labels = [f"{index * width_deg:g}°" for index in range(ROSE_SECTORS)]
    if not farm or not (wind := farm.climate):
        return [[label, None, None] for label in labels]
    shares = np.zeros((ROSE_SECTORS, 2))
    for slices, (_, time, *_, gwh) in zip(
        wind.sub_directions(0.25), _sectors(results), strict=True
    ):
        sectors = np.round(np.array(slices) / width_deg).astype(int) % ROSE_SECTORS
        np.add.at(shares, sectors, np.array([time, gwh]) / len(slices))
    return [
        [label, *row]
        for label, row in zip(labels, (shares / shares.sum(axis=0)).tolist(), strict=True)
    ]


def _grid_losses(results: Results) -> Rows:
    farm, loss = results.outcome.farm.solved, results.outcome.energy["grid"]
    total = ["Total", loss.share, loss.lost_mwh / 1000]
    if not farm or not (year := farm.grid_year) or results.outcome.inputs.grid_loss is not None:
        return [*([kind.capitalize(), None, None] for kind in LOSS_KINDS), total]
    # Downtime and the other losses lighten the load, on which only some kinds depend.
    mwh = {kind: year.losses_mw[kind] * HOURS_PER_YEAR for kind in LOSS_KINDS}
    fixed_mwh = sum(mwh[kind] for kind in _LOSSES_WITHOUT_LOAD)
    scale = (loss.lost_mwh - fixed_mwh) / (sum(mwh.values()) - fixed_mwh)
    mwh = {
        kind: each * (1 if kind in _LOSSES_WITHOUT_LOAD else scale) for kind, each in mwh.items()
    }
    sent_mwh = loss.lost_mwh + loss.left_mwh
    return [
        *([kind.capitalize(), each / sent_mwh, each / 1000] for kind, each in mwh.items()),
        total,
    ]


def _grid_elements(results: Results) -> Rows:
    farm = results.outcome.farm.solved
    elements = farm.grid_year.elements if farm and farm.grid_year else ()
    return [[*each[:-1], each.mean_loss_mw * HOURS_PER_YEAR] for each in elements]


def _map(results: Results) -> Rows:
    return map_points(results.outcome.farm.solved)


_ENERGY = (
    Heading("Gross", "GWh/year", 2),
    Heading("Wake loss", SHARE, 2),
    Heading("After wakes", "GWh/year", 2),
)

FARM_TABLES = {
    "grid_losses": ResultTable(
        "Grid losses",
        (Heading("Kind"), Heading("Share lost", SHARE, 2), Heading("Lost", "GWh/year", 2)),
        _grid_losses,
    ),
    "wind_rose": ResultTable(
        "Wind rose",
        (Heading("Wind from"), Heading("Time", SHARE, 1), Heading("Energy", SHARE, 1)),
        _wind_rose,
    ),
    "turbines": ResultTable(
        "Energy by turbine",
        (
            Heading("Turbine"),
            Heading("Type"),
            Heading("East", "m", 0),
            Heading("North", "m", 0),
            Heading("Hub height", "m", 0),
            *_ENERGY,
        ),
        _turbines,
    ),
    "sectors": ResultTable(
        "Energy by direction",
        (
            Heading("Wind from", "°", 1),
            Heading("Time", SHARE, 1),
            Heading("Mean speed", "m/s", 2),
            *_ENERGY,
        ),
        _sectors,
    ),
    "grid": ResultTable(
        "Power flow with every turbine available",
        (
            Heading("Element"),
            Heading("Kind"),
            Heading("Length", "km", 2),
            Heading("Highest loading", SHARE, 0),
            Heading("Lowest voltage", "pu", 3),
            Heading("Highest voltage", "pu", 3),
            Heading("Loss", "MWh/year", 0),
        ),
        _grid_elements,
    ),
    "map": ResultTable(
        "Points of the map",
        tuple(
            Heading(f"{what} {axis}", "km", 3)
            for what in ("Cable", "Turbine", "Substation", "Frame")
            for axis in ("east", "north")
        ),
        _map,
    ),
}
