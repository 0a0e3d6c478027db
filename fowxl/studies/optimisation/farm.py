"""The layout and the grid with the lowest LCOE, judged by full runs."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import combinations
from typing import Any, NamedTuple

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
from fowxl.model.site.lease_area import area_of
from fowxl.model.site.tables import EXCLUSION
from fowxl.studies.optimisation.budget import FREE, GRID, KEPT, Budget
from fowxl.studies.optimisation.cables.faults import CROSSING, NEAR_A_TURBINE, grid_fault
from fowxl.studies.optimisation.cables.grid import GridDesign
from fowxl.studies.optimisation.cables.substations import hub_berth_m, hub_choices, middles_of_gaps
from fowxl.studies.optimisation.cables.transmission import best_transmission
from fowxl.studies.optimisation.layout.lattices import is_regular
from fowxl.studies.optimisation.layout.region import Region, as_rows
from fowxl.studies.optimisation.layout.search import LayoutSearch, matched
from fowxl.studies.optimisation.layout.worth import EstimatedCables, LaidCables, Worth
from fowxl.studies.optimisation.prices import cable_prices, lcoe_of, with_network
from fowxl.studies.optimisation.siting import Outline, Siting, fitted, widened, with_positions

# Of the budget, for the search of positions.
_SHARES = {FREE: 0.6, GRID: 0.7}
# Layouts that get a full run, rounds of cabling them, and all the runs that this takes.
_FINALISTS, _ROUNDS, _RUNS_TO_COME = 2, 2, 6
# A start that was typed or imported may trespass by this much.
_TOLERANCE_M = 5.0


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
    fault = None if layout == KEPT else farm.layout_fault(layout)
    if layout == KEPT:
        best = farm.cabled(farm.automatic, budget)
    else:
        best = farm.placed(layout, budget, is_valid=not fault)
    if best.lcoe >= lcoe_before and not fault:
        fault = grid_fault(project)
        # The quick design's cables only stand for routes, unless routes are what is asked for.
        is_sketch = (
            fault in (CROSSING, NEAR_A_TURBINE) and not is_entered(inputs) and layout != KEPT
        )
        if not fault or is_sketch:
            return _unchanged(project, lcoe_before, fault)
    if best.lcoe > lcoe_before:
        notes.insert(0, f"The present farm costs less, but {fault}.")
    if inputs.farm_area_km2 is None:
        notes.append(f"The area of the farm is held at {project.farm_area_km2:,.0f} km².")
    notes.append("The grid is fixed now. Clear Nodes and Links before you try another farm.")
    return Optimised(best.project, lcoe_before, best.lcoe, notes + best.notes)


def _unchanged(project: Project, lcoe: float, fault: str | None) -> Optimised:
    same = with_positions(project, places_m(placed_turbines(project.inputs())))
    if not is_entered(inputs := same.inputs()):
        same = with_network(same, designed_network(inputs, placed_turbines(inputs)))
    notes = ["Nothing cheaper than the present farm was found, so it stays as it is."]
    if fault:
        notes.append(f"Warning: it has the quick grid, and {fault}. Allow more time.")
    return Optimised(same, lcoe, lcoe_of(same), notes)


class _Design(NamedTuple):
    lcoe: float
    project: Project
    notes: list[str]
    feeds: Sequence[int] = ()


class _Farm:
    """Points are in the metres of the present layout."""

    def __init__(self, project: Project, seed: int) -> None:
        inputs, self._seed, started = project.inputs(), seed, time.monotonic()
        self._radius_m, self._shoreward = footprint_radius_m(inputs), shoreward(inputs)
        ungridded = project.replace(grid_nodes=[], grid_links=[])
        self.automatic = with_positions(ungridded, places_m(placed_turbines(inputs)))
        self.points = places_m(placed_turbines(self.automatic.inputs()))
        self._frame = layout_frame(self.automatic.inputs())
        self._lcoe, self._run_s = lcoe_of(self.automatic), time.monotonic() - started
        self._outline = Outline(
            shapely.multipoints(as_rows(self.points)).convex_hull, self._radius_m
        )
        self._prices = cable_prices(self.automatic)
        self._transmission = best_transmission(self.automatic)
        self._siting = Siting(self.automatic, self._outline)
        self._shares_anchors = project.anchors_per_floater < project.mooring_lines_per_floater

    def layout_fault(self, layout: str) -> str | None:
        """Of the present one. Footprints that share anchors overlap by design."""
        if not (region := self._siting.region(self._radius_m)):
            return "its anchors leave the free area"
        spacing_m = min(region.spacing_m, 1.5 * self._radius_m if self._shares_anchors else np.inf)
        faults = {
            "its anchors leave the free area": Region(region.area, 2 * _TOLERANCE_M),
            "its turbines stand too near to one another": Region(region.area, spacing_m),
        }
        for fault in (
            x for x, each in faults.items() if not each.is_valid(self.points, _TOLERANCE_M)
        ):
            return fault
        is_irregular = layout == GRID and not is_regular(self.points, _TOLERANCE_M)
        return "it is no regular grid" if is_irregular else None

    def placed(self, layout: str, budget: Budget, *, is_valid: bool) -> _Design:
        moving, siting, count, notes = self.automatic, self._siting, len(self.points), []
        if self._shares_anchors:
            moving = moving.replace(anchors_per_floater=moving.mooring_lines_per_floater)
            siting = Siting(moving, self._outline)
            notes.append("Floaters that move cannot share anchors, so each line has its own.")
        try:
            region = siting.fitting(on_a_grid=layout == GRID)
        except InputError as error:
            if not is_valid:
                raise
            best = self._staying(budget)
            return best._replace(
                notes=[*best.notes, f"If they moved: {error.problems[0].message}."]
            )
        worth, prices = siting.worth(self._lcoe), self._prices
        estimate = EstimatedCables(
            prices.array, prices.export, self._transmission.hubs, self._shoreward
        )
        search = LayoutSearch(worth(estimate), region, count, self._seed)
        searching = budget.part(_SHARES[layout], saving_s=_RUNS_TO_COME * self._run_s)
        if layout == GRID:
            found = [(x, [lattice.description()]) for lattice, x in search.grids(searching)]
        else:
            is_inside = region.is_valid(self.points)
            start = self.points if is_inside else fitted(region, count, on_a_grid=False)
            found = [(x, []) for x in search.free(start, searching)]
        rivals, problem = [], InputError("No valid layout was found.")
        for unordered, said in found[:_FINALISTS]:
            try:
                moved = with_positions(moving, points := matched(self.points, unordered))
                rivals.append((lcoe_of(moved), points, moved, notes + said))
            except InputError as error:
                problem = error
        if is_valid and all(self._lcoe < each[0] for each in rivals):
            return self._staying(budget)
        if not rivals:
            raise problem
        _, points, moved, notes = min(rivals, key=lambda each: each[0])
        refined = layout == FREE and self._with_berths(moving, points, region, worth, budget)
        try:
            best = refined or self.cabled(moved, budget, region)
        except InputError:
            if not is_valid:
                raise
            return self._staying(budget)
        return best._replace(notes=notes + best.notes)

    def _staying(self, budget: Budget) -> _Design:
        best = self.cabled(self.automatic, budget)
        return best._replace(notes=["The turbines stay where they are.", *best.notes])

    def _with_berths(
        self,
        moving: Project,
        points: Points,
        region: Region,
        worth: Callable[[Any], Worth],
        budget: Budget,
    ) -> _Design | None:
        """The turbines make way for the substations, and then follow the cables that they get."""
        spots, count = region.spots(np.random.default_rng(self._seed)), self._transmission.hubs
        hubs = hub_choices(points, count, spots, self._prices, self._shoreward, 0)[0]
        berth_m = hub_berth_m(moving, footprint_radius_m(moving.inputs()))
        area = region.area.difference(widened(shapely.multipoints(as_rows(hubs)), berth_m + 1))
        is_apart = all(abs(one - other) > berth_m for one, other in combinations(hubs, 2))
        if not is_apart or area.area < 1:
            return None
        region, designs = Region(area, region.spacing_m), list[_Design]()
        places = region.mended(points)
        with suppress(InputError):
            while (
                places is not None and len(designs) < _ROUNDS and not (designs and budget.is_spent)
            ):
                share = 1 / (_ROUNDS - len(designs))
                designs.append(
                    self._around(
                        with_positions(moving, places),
                        [hubs],
                        budget.part(share),
                        designs[-1].feeds if designs else (),
                    )
                )
                if len(designs) < _ROUNDS:
                    feeds = designs[-1].feeds
                    cables = LaidCables(
                        feeds, np.array(self._prices.array)[_loads(feeds) - 1], hubs
                    )
                    search = LayoutSearch(worth(cables), region, len(points), self._seed)
                    places = search.polished(places, budget.part(0.3))
        return min(designs, key=lambda each: each.lcoe, default=None)

    def cabled(self, placed: Project, budget: Budget, region: Region | None = None) -> _Design:
        region = region or self._siting.region(self._radius_m)
        own, notes = placed.inputs(), []
        berth_m = hub_berth_m(placed, footprint_radius_m(own))
        points = self._frame.to_metres(
            *layout_frame(own).from_metres(places_m(placed_turbines(own)))
        )
        spots = region.spots(np.random.default_rng(self._seed)) if region else points[:0]
        is_roomy = region and region.room_m(points, spots).max() > berth_m / 2
        if not is_roomy or (region and region.area.area < self._radius_m**2):
            # A farm of one row has no room within its outline.
            zones = widened(area_of(own, self._frame, EXCLUSION), self._radius_m)
            around = widened(shapely.multipoints(as_rows(points)).convex_hull, 1.1 * berth_m)
            spots = Region(around.difference(zones) or around, 1).spots(
                np.random.default_rng(self._seed)
            )
            notes.append("The area has no room for a substation, so it may lie outside.")
        elif region:
            spots = np.append(spots, (gaps := middles_of_gaps(points))[region.holds(gaps)])
        hubs = self._transmission.hubs
        choices = hub_choices(points, hubs, spots, self._prices, self._shoreward, berth_m)
        best = self._around(placed, choices, budget)
        return best._replace(notes=best.notes + notes * bool(placed.offshore_substation_count))

    def _around(
        self, placed: Project, choices: list[Points], budget: Budget, start: Sequence[int] = ()
    ) -> _Design:
        """A layout in degrees has its own middle, from which the grid's metres count."""
        frame = layout_frame(placed.inputs())
        choices = [frame.to_metres(*self._frame.from_metres(each)).round(1) for each in choices]
        budget = budget.part(1, saving_s=2 * self._run_s)
        grid = GridDesign(placed, self._transmission, self._prices).best(
            choices, budget, self._seed, start
        )
        rows = [
            {**row.cells, "anchor_bearing_deg": node.anchor_bearing_deg}
            for row, node in zip(placed.tables["layout"].rows, grid.network.nodes, strict=False)
        ]
        project = with_network(placed, grid.network).replace(layout=rows)
        return _Design(grid.lcoe, project, grid.notes, grid.feeds)


def _loads(feeds: Sequence[int]) -> Any:
    """The turbines that each one's cable carries."""
    loads = np.zeros(len(feeds), int)
    for source in range(len(feeds)):
        node = source
        while node >= 0:
            loads[node], node = loads[node] + 1, feeds[node]
    return loads
