"""The layout and the grid with the lowest LCOE, judged by full runs."""

from typing import NamedTuple

from fowxl.core.arithmetic import plain
from fowxl.core.problems import InputError
from fowxl.model.energy.layout import farm_area_km2, placed_turbines, places_m
from fowxl.model.energy.tables import DirectionalWakeLoss, TurbinePosition
from fowxl.model.grid.design.automatic import designed_network
from fowxl.model.grid.design.entered import is_entered
from fowxl.model.project import Project
from fowxl.model.site.lease_area import has_points
from fowxl.model.site.tables import SOUNDING
from fowxl.studies.optimisation.budget import KEPT, Budget
from fowxl.studies.optimisation.cables.faults import OF_A_SKETCH, OF_MOORINGS, grid_fault
from fowxl.studies.optimisation.designs import Designs
from fowxl.studies.optimisation.prices import lcoe_of, with_network
from fowxl.studies.optimisation.siting import with_positions


class Optimised(NamedTuple):
    project: Project
    lcoe_before: float
    lcoe_after: float
    notes: list[str]

    def summary(self) -> list[str]:
        before, after = self.lcoe_before, self.lcoe_after
        change = f"{before:,.2f} to {after:,.2f} {self.project.currency}/MWh"
        return [f"The LCOE goes from {change} ({after / before - 1:+.2%}).", *self.notes]


def optimised(project: Project, layout: str, budget: Budget) -> Optimised:
    """Raises InputError if the turbines do not fit, or their places could not count."""
    inputs, notes, seed = project.inputs(), [], int(project.seed)
    if layout != KEPT and inputs.wake_loss is not None:
        raise inputs.refusal("wake_loss", "a layout is optimised on computed wakes; clear this")
    if layout != KEPT and inputs.row_count(DirectionalWakeLoss):
        message = "a layout is optimised on computed wakes; clear this table"
        raise inputs.table_refusal(DirectionalWakeLoss, message)
    if inputs.grid_method != "power flow":
        notes.append("Both LCOEs rest on a power flow, in place of the grid's quick estimate.")
        project = project.replace(grid_method="power flow")
    lcoe_before = _starting_lcoe(project)
    if inputs.farm_area_km2 is None:
        # The estimate follows the spacing, and so would reward a huddle.
        project = project.replace(farm_area_km2=round(plain(farm_area_km2(inputs)), 6))
    farm = Designs(project, seed)
    fault = layout_fault = None if layout == KEPT else farm.layout_fault(layout)
    if layout == KEPT:
        best = farm.cabled(farm.automatic, budget)
    else:
        best = farm.placed(layout, budget, is_valid=not fault)
    if best.lcoe >= lcoe_before and not fault:
        fault = grid_fault(project)
        # The quick design's cables only stand for routes, unless routes are what is asked for.
        is_sketch = fault in OF_A_SKETCH and not is_entered(inputs) and layout != KEPT
        if not fault or is_sketch or (fault in OF_MOORINGS and best.warnings):
            return _unchanged(project, lcoe_before, fault)
    if best.lcoe > lcoe_before:
        advice = " More time may find a cheaper layout." * bool(layout_fault)
        notes.insert(0, f"The present farm costs less, but {fault}.{advice}")
    if inputs.farm_area_km2 is None:
        notes.append(f"The area of the farm is held at {project.farm_area_km2:,.0f} km².")
    notes.append("The grid is fixed now. Clear Nodes and Links before you try another farm.")
    return Optimised(best.project, lcoe_before, best.lcoe, notes + best.notes)


def _starting_lcoe(project: Project) -> float:
    try:
        return lcoe_of(project)
    except InputError as error:
        inputs = project.inputs()
        if inputs.row_count(TurbinePosition) or not has_points(inputs, SOUNDING):
            raise
        advice = "Optimise starts from a regular grid in the middle; list a better start here"
        raise InputError([*error.problems, inputs.table_problem(TurbinePosition, advice)]) from None


def _unchanged(project: Project, lcoe: float, fault: str | None) -> Optimised:
    same, inputs = project, project.inputs()
    if not inputs.row_count(TurbinePosition):
        same = with_positions(project, places_m(placed_turbines(inputs)))
    if is_quick := not is_entered(inputs := same.inputs()):
        same = with_network(same, designed_network(inputs, placed_turbines(inputs)))
    notes = ["Nothing cheaper than the present farm was found, so it stays as it is."]
    if fault and is_quick:
        notes.append(f"Warning: it has the quick grid, and {fault}. Allow more time.")
    elif fault:
        notes.append(f"Warning: {fault}, and no design was found without such a fault.")
    return Optimised(same, lcoe, lcoe_of(same), notes)
