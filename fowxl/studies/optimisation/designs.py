"""Whole designs of one farm: positions are sought, get their cables, and then follow those."""

import math
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from fowxl.core.problems import InputError
from fowxl.model.energy.layout import layout_frame, placed_turbines, places_m
from fowxl.model.grid.design.automatic import shoreward
from fowxl.model.moorings.quantities import footprint_radius_m
from fowxl.model.project import Project
from fowxl.model.site.coordinates import Points
from fowxl.model.site.lease_area import area_of
from fowxl.model.site.tables import EXCLUSION
from fowxl.studies.optimisation.budget import FREE, GRID, Budget
from fowxl.studies.optimisation.cables.grid import GridDesign
from fowxl.studies.optimisation.cables.substations import hub_berth_m, hub_choices, middles_of_gaps
from fowxl.studies.optimisation.cables.transmission import best_transmission
from fowxl.studies.optimisation.layout.lattices import is_regular
from fowxl.studies.optimisation.layout.region import Region, as_rows
from fowxl.studies.optimisation.layout.search import LayoutSearch, matched
from fowxl.studies.optimisation.layout.worth import EstimatedCables, LaidCables, Worth
from fowxl.studies.optimisation.prices import cable_prices, lcoe_of, with_network
from fowxl.studies.optimisation.siting import Outline, Siting, widened, with_positions

# Of the budget, for the search of positions.
_SHARES = {FREE: 0.62, GRID: 0.65}
# What is then left goes into rounds of cabling. For this share of each, the positions follow it.
_USUAL_ROUNDS, _MOST_ROUNDS, _FOLLOWING = 3, 12, 0.3
# A round is worth starting if there is time for so many full runs, and ample with so many steps.
_RUNS_PER_ROUND, _STEPS_PER_TURBINE = 6, 30
# If a round leaves more than this share of the LCOE, a substation tries one of these nearest gaps.
_PROGRESS, _NEAR_GAPS = 0.9998, slice(4, 16)
# Layouts that get a full run, and all the runs that are to come after the search.
_FINALISTS, _RUNS_TO_COME = 2, 6
# A start that was typed or imported may trespass by this much.
_TOLERANCE_M = 5.0
_MANY_STRINGS = 1.25


class Design(NamedTuple):
    lcoe: float
    project: Project
    notes: list[str]
    feeds: Sequence[int] = ()

    @property
    def warnings(self) -> int:
        return sum(each.startswith("Warning:") for each in self.notes)

    @property
    def rank(self) -> tuple[int, float]:
        return self.warnings, self.lcoe

    def noting(self, *notes: str) -> "Design":
        return self._replace(notes=[*notes, *self.notes])


class _Round(NamedTuple):
    design: Design
    # The turbines, and then the substations backwards.
    nodes: Points


class Designs:
    """Points are in the metres of the present layout."""

    def __init__(self, project: Project, seed: int) -> None:
        inputs, self._seed, started = project.inputs(), seed, time.monotonic()
        self._radius_m, self._shoreward = footprint_radius_m(inputs), shoreward(inputs)
        ungridded = project.replace(grid_nodes=[], grid_links=[])
        self.automatic = with_positions(ungridded, places_m(placed_turbines(inputs)))
        self._points = places_m(placed_turbines(self.automatic.inputs()))
        self._frame = layout_frame(self.automatic.inputs())
        self._lcoe, self._run_s = lcoe_of(self.automatic), time.monotonic() - started
        hull = shapely.multipoints(as_rows(self._points)).convex_hull
        self._outline = Outline(hull, self._radius_m)
        self._prices = cable_prices(self.automatic)
        self._transmission = best_transmission(self.automatic)
        self._shares_anchors = project.anchors_per_floater < project.mooring_lines_per_floater

    @cached_property
    def _present_region(self) -> Region | None:
        return Siting(self.automatic, self._outline).region(self._radius_m)

    def layout_fault(self, layout: str) -> str | None:
        """Of the present one. Footprints that share anchors overlap by design."""
        region, points = self._present_region, self._points
        if not region or not Region(region.area, 2 * _TOLERANCE_M).is_valid(points, _TOLERANCE_M):
            return "its anchors leave the free area"
        spacing_m = min(region.spacing_m, 1.5 * self._radius_m if self._shares_anchors else np.inf)
        if not Region(region.area, spacing_m).is_valid(points, _TOLERANCE_M):
            return "its turbines stand too near to one another"
        is_irregular = layout == GRID and not is_regular(points, _TOLERANCE_M)
        return "it is no regular grid" if is_irregular else None

    def placed(self, layout: str, budget: Budget, *, is_valid: bool) -> Design:
        """A present layout that is valid stays, if no other is possible or seems better."""
        moving, notes = self.automatic, []
        if self._shares_anchors:
            moving = moving.replace(anchors_per_floater=moving.mooring_lines_per_floater)
            notes.append("Floaters that move cannot share anchors, so each line has its own.")
        siting, staying = Siting(moving, self._outline), ["The turbines stay where they are."]
        try:
            region, start = siting.fitting(on_a_grid=layout == GRID)
            worth = siting.worth(self._lcoe)
            found = self._layouts(layout, region, start, worth, budget)
            lcoe, points, said = self._cheapest(moving, found)
            if lcoe <= self._lcoe or not is_valid:
                best = None
                if layout == FREE:
                    best = self._followed(moving, siting, points, region, worth, budget)
                best = best or self.cabled(with_positions(moving, points), budget, region)
                return best.noting(*notes, *said)
        except InputError as error:
            if not is_valid:
                raise
            staying.append(f"If they moved: {error.problems[0].message.rstrip('.')}.")
        return self.cabled(self.automatic, budget).noting(*staying)

    def _layouts(
        self,
        layout: str,
        region: Region,
        start: Points,
        worth: Callable[..., Worth],
        budget: Budget,
    ) -> list[tuple[Points, list[str]]]:
        """The best first. A regular grid comes with its description."""
        prices, shares = self._prices, self._transmission.shares
        cables = EstimatedCables(prices.array, prices.export, shares, self._shoreward)
        search = LayoutSearch(worth(cables), region, start, self._seed)
        budget = budget.part(
            _SHARES[layout], saving_s=min(_RUNS_TO_COME * self._run_s, budget.seconds_left / 2)
        )
        if layout == GRID:
            return [(points, [lattice.description()]) for lattice, points in search.grids(budget)]
        return [(points, []) for points in search.free(budget)]

    def _cheapest(
        self, moving: Project, found: list[tuple[Points, list[str]]]
    ) -> tuple[float, Points, list[str]]:
        """By full runs with the quick grid."""
        rivals, problem = [], InputError("No valid layout was found.")
        for unordered, said in found[:_FINALISTS]:
            points = matched(self._points, unordered)
            try:
                rivals.append((lcoe_of(with_positions(moving, points)), points, said))
            except InputError as error:
                problem = error
        if not rivals:
            raise problem
        return min(rivals, key=lambda each: each[0])

    def _followed(
        self,
        moving: Project,
        siting: Siting,
        points: Points,
        region: Region,
        worth: Callable[..., Worth],
        budget: Budget,
    ) -> Design | None:
        """The turbines make way for the substations, and then all follow the cables that they get.

        None if there is no room for that.
        """
        prices, count, chance = self._prices, len(points), np.random.default_rng(self._seed)
        hubs = self._hub_choices(points, region.spots(chance), 0)[0]
        berth_m = hub_berth_m(moving, siting.radius_m) + 1
        region = Region(region.area, region.spacing_m, len(hubs), berth_m)
        circuits = np.array([each.circuits for each in self._transmission.exports[::-1]])
        ashore = self._shoreward * prices.export * circuits / circuits.mean()

        def cabled(nodes: Points | None, turn: Budget, feeds: Sequence[int] = ()) -> _Round | None:
            if nodes is None:
                return None
            placed = with_positions(moving, nodes[:count])
            with suppress(InputError):
                return _Round(self._around(placed, [nodes[count:][::-1]], turn, feeds), nodes)
            return None

        rounds, is_stuck = self._rounds(budget, count), False
        first = cabled(region.mended(np.append(points, hubs[::-1])), budget.part(1 / rounds))
        if not first:
            return None
        done = [first]
        for left in range(rounds - 1, 0, -1):
            if budget.is_spent:
                break
            turn = budget.part(1 / left)
            if is_stuck and left > 1:
                design, start = min(done, key=lambda each: each.design.rank)
                nodes = self._with_a_hub_moved(start, len(hubs), region, chance)
            else:
                design, start = done[-1]
                laid = worth(LaidCables(design.feeds, prices.array, ashore), len(hubs))
                search = LayoutSearch(laid, region, start, self._seed)
                nodes = search.polished(turn.part(_FOLLOWING))
            if budget.is_spent:
                break
            if latest := cabled(nodes, turn, design.feeds):
                done.append(latest)
            # A substation that has just moved gets a round to settle.
            is_stuck = not latest or (not is_stuck and latest.design.lcoe > _PROGRESS * design.lcoe)
        return min((each.design for each in done), key=lambda each: each.rank)

    def _rounds(self, budget: Budget, turbines: int) -> int:
        """A few if there is time for their full runs, and more if each is then still ample."""
        affordable = budget.seconds_left / (_RUNS_PER_ROUND * self._run_s)
        ample = budget.steps_left / (_STEPS_PER_TURBINE * turbines)
        return int(max(min(affordable, max(ample, _USUAL_ROUNDS), _MOST_ROUNDS), 1))

    @staticmethod
    def _with_a_hub_moved(
        nodes: Points, hubs: int, region: Region, chance: np.random.Generator
    ) -> Points | None:
        """Past the turbines around it, which a polish cannot do."""
        at, moved = len(nodes) - 1 - chance.integers(hubs), nodes.copy()
        gaps = middles_of_gaps(nodes[:-hubs]) if len(nodes) - hubs > 2 else nodes[:0]
        gaps = gaps[region.holds(gaps)]
        near = gaps[np.argsort(np.abs(gaps - nodes[at]))[_NEAR_GAPS]]
        moved[at] = chance.choice(near) if len(near) else moved[at]
        return region.mended(moved)

    def _hub_choices(self, points: Points, spots: Points, berth_m: float) -> list[Points]:
        shares = self._transmission.shares
        return hub_choices(points, shares, spots, self._prices, self._shoreward, berth_m)

    def cabled(self, placed: Project, budget: Budget, region: Region | None = None) -> Design:
        """The turbines stay, and the substations go between them."""
        region, own, notes = region or self._present_region, placed.inputs(), []
        berth_m, chance = (
            hub_berth_m(placed, footprint_radius_m(own)),
            np.random.default_rng(self._seed),
        )
        given = layout_frame(own).from_metres(places_m(placed_turbines(own)))
        points = self._frame.to_metres(*given)
        spots = region.spots(chance) if region else points[:0]
        is_roomy = region and region.room_m(points, spots).max() > berth_m / 2
        if region and is_roomy and region.area.area >= self._radius_m**2:
            spots = np.append(spots, (gaps := middles_of_gaps(points))[region.holds(gaps)])
        else:
            # A farm of one row has no room within its outline.
            zones = widened(area_of(own, self._frame, EXCLUSION), self._radius_m)
            around = widened(shapely.multipoints(as_rows(points)).convex_hull, 1.1 * berth_m)
            spots = Region(around.difference(zones) or around, 1).spots(chance)
            notes.append("The area has no room for a substation, so it may lie outside.")
        best = self._around(placed, self._hub_choices(points, spots, berth_m), budget)
        return best._replace(notes=best.notes + notes * bool(placed.offshore_substation_count))

    def _around(
        self, placed: Project, choices: list[Points], budget: Budget, start: Sequence[int] = ()
    ) -> Design:
        """A layout in degrees has its own middle, from which the grid's metres count."""
        frame = layout_frame(placed.inputs())
        choices = [frame.to_metres(*self._frame.from_metres(each)).round(1) for each in choices]
        designer = GridDesign(placed, self._transmission, self._prices)
        grid = designer.best(choices, budget.part(1, saving_s=2 * self._run_s), self._seed, start)
        rows = [
            {**row.cells, "anchor_bearing_deg": node.anchor_bearing_deg}
            for row, node in zip(placed.tables["layout"].rows, grid.network.nodes, strict=False)
        ]
        project = with_network(placed, grid.network).replace(layout=rows)
        notes = grid.notes + self._note_on_strings(grid.feeds)
        return Design(grid.lcoe, project, notes, grid.feeds)

    def _note_on_strings(self, feeds: Sequence[int]) -> list[str]:
        strings, most = sum(node < 0 for node in feeds), len(self._prices.array)
        fewest = sum(math.ceil(share / most) for share in self._transmission.shares)
        note = (
            f"It has {strings} strings where {fewest} would do, as short ones lose less in a "
            "failure. A substation's price does not count its strings, so add any extra switchgear."
        )
        return [note] if strings > _MANY_STRINGS * fewest else []
