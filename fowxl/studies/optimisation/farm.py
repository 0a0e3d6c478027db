"""The layout and the grid with the lowest LCOE, judged by full runs."""

import time
from typing import NamedTuple

import numpy as np
import shapely

from fowxl.core.arithmetic import plain
from fowxl.core.problems import InputError
from fowxl.model.energy.layout import farm_area_km2, layout_frame, placed_turbines, places_m
from fowxl.model.energy.tables import DirectionalWakeLoss
from fowxl.model.grid.design.automatic import designed_network, shoreward
from fowxl.model.grid.design.entered import is_entered
from fowxl.model.moorings.quantities import footprint_radius_m
from fowxl.model.project import Project
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.budget import GRID, KEPT, Budget
from fowxl.studies.optimisation.cables.grid import (
    GridDesign,
    best_transmission,
    hub_berth_m,
    hub_places,
)
from fowxl.studies.optimisation.layout.lattices import is_regular
from fowxl.studies.optimisation.layout.region import Region, as_rows
from fowxl.studies.optimisation.layout.search import LayoutSearch, matched
from fowxl.studies.optimisation.layout.worth import strips
from fowxl.studies.optimisation.prices import cable_prices, lcoe_of, with_network
from fowxl.studies.optimisation.siting import Siting, fitted, widened, with_positions

_LAYOUT_SHARE, _FINALISTS = 0.72, 2
# A start that was typed or imported may trespass by this much.
_TOLERANCE_M = 5.0
_BESIDE_A_ROW_M = 300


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
    lcoe_before = lcoe_of(project)
    if inputs.farm_area_km2 is None:
        # The estimate follows the spacing, and so would reward a huddle.
        project = project.replace(farm_area_km2=round(plain(farm_area_km2(inputs)), 6))
    farm = _Farm(project, seed)
    start = with_positions(project, farm.points)
    placed, is_valid = farm.automatic, True
    if layout != KEPT:
        placed, is_valid = farm.placed(layout, budget, notes)
    designed, lcoe_after, of_grid = farm.cabled(placed, budget)
    if is_valid and lcoe_after >= lcoe_before:
        if not is_entered(inputs):
            own = start.inputs()
            start = with_network(start, designed_network(own, placed_turbines(own)))
        kept = "Nothing better than the present farm was found, so it stays as it is."
        return Optimised(start, lcoe_before, lcoe_of(start), [kept])
    if inputs.farm_area_km2 is None:
        notes.append(f"The area of the farm is held at {project.farm_area_km2:,.0f} km².")
    if not is_valid:
        notes.insert(0, "The present layout breaks a limit, so the result may cost more than it.")
    return Optimised(designed, lcoe_before, lcoe_after, notes + of_grid)


class _Farm:
    def __init__(self, project: Project, seed: int) -> None:
        inputs, self._seed, started = project.inputs(), seed, time.monotonic()
        self.points, self._radius_m = places_m(placed_turbines(inputs)), footprint_radius_m(inputs)
        self.automatic = with_positions(project.replace(grid_nodes=[], grid_links=[]), self.points)
        self._frame = layout_frame(inputs)
        # The positions of a generated grid may have moved the origin.
        self.points = self._in_own_metres(self.points, self.automatic)
        self._frame = layout_frame(self.automatic.inputs())
        self._lcoe, self._run_s = lcoe_of(self.automatic), time.monotonic() - started
        hull = shapely.multipoints(as_rows(self.points)).convex_hull
        self._outline = widened(hull, self._radius_m + 1)
        self._prices, self._transmission = (
            cable_prices(self.automatic),
            best_transmission(self.automatic),
        )
        self._hubs: Points = np.zeros(0, complex)
        self._region: Region | None = None

    def _in_own_metres(self, points: Points, project: Project) -> Points:
        return layout_frame(project.inputs()).to_metres(*self._frame.from_metres(points))

    def placed(self, layout: str, budget: Budget, notes: list[str]) -> tuple[Project, bool]:
        """With the automatic grid; and whether the present layout is valid."""
        moving, count = self.automatic, len(self.points)
        if shares := moving.anchors_per_floater < moving.mooring_lines_per_floater:
            moving = moving.replace(anchors_per_floater=moving.mooring_lines_per_floater)
        siting = Siting(moving, self._outline)
        present = Siting(self.automatic, self._outline) if shares else siting
        is_valid = _is_valid(present.region(self._radius_m), self.points, self._radius_m * shares)
        is_valid = is_valid and (layout != GRID or is_regular(self.points, _TOLERANCE_M))
        try:
            self._region = siting.fitting(on_a_grid=layout == GRID)
        except InputError:
            if not is_valid:
                raise
            notes.append("The turbines stay where they are: no other layout was found to fit.")
            return self.automatic, True
        start = self.points
        if not self._region.is_valid(start) or layout == GRID:
            start = fitted(self._region, count, on_a_grid=layout == GRID)
        region, start = self._with_berths(self._region, start, siting.radius_m, layout == GRID)
        worth = siting.worth(self._lcoe, self._prices, self._transmission.hubs)
        search = LayoutSearch(worth, region, count, self._seed)
        searching = budget.part(_LAYOUT_SHARE, saving_s=(_FINALISTS + 3) * self._run_s)
        if layout == GRID:
            found = [(x, [lattice.description()]) for lattice, x in search.grids(searching)]
        else:
            found = [(x, []) for x in search.free(start, searching)]
        rivals = [(self._lcoe, self.automatic, ["The turbines stay where they are."])] * is_valid
        problem = None
        for points, said in found[:_FINALISTS]:
            try:
                moved = with_positions(moving, matched(self.points, points))
                unshared = ["Floaters that move cannot share anchors, so each line has its own."]
                rivals.append((lcoe_of(moved), moved, said + unshared * shares))
            except InputError as error:
                problem = error
        if not rivals:
            raise problem or InputError("No valid layout was found.")
        _, best, said = min(rivals, key=lambda each: each[0])
        notes += said
        return best, is_valid

    def _with_berths(
        self, region: Region, start: Points, radius_m: float, on_a_grid: bool
    ) -> tuple[Region, Points]:
        """Room is kept for the substations, if the turbines still fit."""
        spread = fitted(
            Region(region.area, 0.8 * (region.area.area / len(start)) ** 0.5),
            2 * len(start),
            on_a_grid=True,
        )
        spread = start if region.is_valid(self.points) or len(spread) < len(start) else spread
        ashore, berth_m = shoreward(self.automatic.inputs()), hub_berth_m(self.automatic, radius_m)
        groups = strips(spread, self._transmission.hubs, 1j * ashore)
        prices = self._prices._replace(export=self._prices.export * len(spread) / len(start))
        spots = region.spots(np.random.default_rng(self._seed))
        hubs = hub_places(spread, groups, spots, prices, ashore)[1]
        area = region.area.difference(widened(shapely.multipoints(as_rows(hubs)), berth_m + 1))
        if area.area > 1:
            smaller = Region(area, region.spacing_m)
            points = None if on_a_grid else smaller.mended(start)
            points = fitted(smaller, len(start), on_a_grid=on_a_grid) if points is None else points
            if len(points) == len(start):
                self._hubs = hubs
                return smaller, points
        return region, start

    def cabled(self, placed: Project, budget: Budget) -> tuple[Project, float, list[str]]:
        region = self._region or Siting(self.automatic, self._outline).region(self._radius_m)
        spots = np.append(
            self._hubs, region.spots(np.random.default_rng(self._seed)) if region else []
        )
        if not region or region.area.area < self._radius_m**2:
            # A farm of one row has no room within its outline.
            around = Region(widened(self._outline, self._radius_m + _BESIDE_A_ROW_M), 1)
            spots = around.spots(np.random.default_rng(self._seed))
        spots = self._in_own_metres(spots, placed)
        design = GridDesign(placed, self._transmission, self._prices, spots)
        lcoe, network, notes = design.best(budget.part(1, saving_s=2 * self._run_s), self._seed)
        rows = [
            {**row.cells, "anchor_bearing_deg": node.anchor_bearing_deg}
            for row, node in zip(placed.tables["layout"].rows, network.nodes, strict=False)
        ]
        return with_network(placed, network).replace(layout=rows), lcoe, notes


def _is_valid(region: Region | None, points: Points, shared_m: float) -> bool:
    """Footprints that share anchors overlap by design."""
    if region and shared_m:
        region = Region(region.area, min(region.spacing_m, 1.5 * shared_m))
    return bool(region and region.is_valid(points, _TOLERANCE_M))
