"""The losses of the grid, the load on each of its elements, and the map."""

from typing import Protocol

from fowxl.core.arithmetic import HOURS_PER_YEAR
from fowxl.core.kinds import SHARE
from fowxl.core.results import Heading, ResultTable, Rows
from fowxl.core.tabs import Tab
from fowxl.model.energy.layout import layout_frame
from fowxl.model.energy.loss_chain import LossChain
from fowxl.model.grid.farm.delivery import Farm
from fowxl.model.grid.flow.yearly_losses import LOSS_KINDS
from fowxl.model.grid.map_points import footprint_points, map_points
from fowxl.model.grid.questions import GridInputs
from fowxl.model.moorings.quantities import footprint_radius_m, is_sized
from fowxl.model.site.coordinates import Points
from fowxl.model.site.lease_area import outlines
from fowxl.model.tabs import RESULTS_TAB

_LOSSES_WITHOUT_LOAD = ("dielectric", "standstill")
MAP_TAB = Tab("Map", 90, "The turbines and cables, and the wind rose")
_POWER_FLOW_TAB = Tab(
    "Power flow", 120, "Loading, voltage and loss of each cable and substation",
    (30, 28, 11, 15, 15, 15, 12),
)
_POINTS_TAB = Tab("Map points", 125, "", (16,) * 8)
_FOOTPRINTS_TAB = Tab("Footprint points", 126, "", (16,) * 4)


class GridOutcome(Protocol):
    @property
    def inputs(self) -> GridInputs: ...
    @property
    def farm(self) -> Farm: ...
    @property
    def energy(self) -> LossChain: ...


def _footprint_m(outcome: GridOutcome) -> float:
    return footprint_radius_m(outcome.inputs) if is_sized(outcome.inputs) else 0.0


def _lease(outcome: GridOutcome) -> list[Points]:
    return [each.corners_m for each in outlines(outcome.inputs, layout_frame(outcome.inputs))]


def _footprints(outcome: GridOutcome) -> Rows:
    lines = int(outcome.inputs.mooring_lines_per_floater)
    return footprint_points(outcome.farm.solved, _footprint_m(outcome), lines, _lease(outcome))


def _grid_losses(outcome: GridOutcome) -> Rows:
    farm, loss = outcome.farm.solved, outcome.energy["grid"]
    total = ["Total", loss.share, loss.lost_mwh / 1000]
    if not farm or not (year := farm.grid_year) or outcome.inputs.grid_loss is not None:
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


def _grid_elements(outcome: GridOutcome) -> Rows:
    farm = outcome.farm.solved
    elements = farm.grid_year.elements if farm and farm.grid_year else ()
    return [[*each[:-1], each.mean_loss_mw * HOURS_PER_YEAR] for each in elements]


def _east_and_north(*series: str) -> tuple[Heading, ...]:
    return tuple(Heading(f"{x} {axis}", "km", 3) for x in series for axis in ("east", "north"))


TABLES: dict[str, ResultTable[GridOutcome]] = {
    "grid_losses": ResultTable(
        "Grid losses",
        (Heading("Kind"), Heading("Share lost", SHARE, 2), Heading("Lost", "GWh/year", 2)),
        _grid_losses, RESULTS_TAB, room=len(LOSS_KINDS) + 1, place=3, fill="with total",
    ),
    "grid": ResultTable(
        "Power flow with every turbine available",
        (
            Heading("Element"), Heading("Kind"), Heading("Length", "km", 2),
            Heading("Highest loading", SHARE, 0), Heading("Lowest voltage", "pu", 3),
            Heading("Highest voltage", "pu", 3), Heading("Loss", "MWh/year", 0),
        ),
        _grid_elements, _POWER_FLOW_TAB, is_long=True,
    ),
    "map": ResultTable(
        "Points of the map", _east_and_north("Cable", "Turbine", "Substation", "Frame"),
        lambda outcome: map_points(outcome.farm.solved, _footprint_m(outcome), _lease(outcome)),
        _POINTS_TAB,
    ),
    "footprints": ResultTable(
        "Points of the footprints", _east_and_north("Footprint", "Lease area"),
        _footprints, _FOOTPRINTS_TAB, since=2,
    ),
}
