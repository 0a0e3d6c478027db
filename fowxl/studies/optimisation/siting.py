"""A project's layout as a search: where its turbines may stand, and what each place is worth."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
import shapely

from fowxl.core.arithmetic import Array
from fowxl.model.assessment import Outcome
from fowxl.model.energy.layout import layout_frame, neighbours, placed_turbines, places_m
from fowxl.model.energy.production import chosen_wake_model
from fowxl.model.energy.tables import TurbinePosition
from fowxl.model.moorings.quantities import footprint_radius_m
from fowxl.model.project import Project
from fowxl.model.site.coordinates import Points
from fowxl.model.site.lease_area import area_of, depths_at, has_points
from fowxl.model.site.tables import BOUNDARY, EXCLUSION, SOUNDING
from fowxl.studies.optimisation.layout.lattices import fullest_lattice, packed
from fowxl.studies.optimisation.layout.region import Region, as_rows
from fowxl.studies.optimisation.layout.smooth_wakes import SmoothWakes, Wind
from fowxl.studies.optimisation.layout.worth import Worth
from fowxl.studies.optimisation.prices import DepthPrices, depth_prices

# Circles are drawn as polygons, whose sides lie this much nearer than their corners.
_QUARTER_SIDES, _SAGGING = 16, 1.0013
# Between the depths that were tried, a footprint may be a little wider.
_BETWEEN_DEPTHS, _MUCH_WIDER = 1.03, 1.1
# A floater where no mooring holds costs as much as so many turbines earn.
_UNMOORED = 2.0
_SMALLEST_AREA_M2, _LEEWAY_M = 0.1, 0.3


def widened(geometry: Any, by_m: float) -> Any:
    return geometry.buffer(by_m * _SAGGING, quad_segs=_QUARTER_SIDES)


def with_positions(project: Project, points: Points) -> Project:
    """`points` are in the metres of the project's own layout. Each turbine keeps its row."""
    inputs = project.inputs()
    frame, old = layout_frame(inputs), inputs.rows(TurbinePosition)
    decimals = 8 if frame.system == "longitude and latitude" else 2
    rows = [
        {"id": turbine.name, "x": round(x, decimals), "y": round(y, decimals)}
        for turbine, x, y in zip(
            placed_turbines(inputs), *(x.tolist() for x in frame.from_metres(points)), strict=True
        )
    ]
    for row, earlier in zip(rows, old, strict=False):
        row |= {"turbine": earlier.turbine, "hub_height_m": earlier.hub_height_m}
    return project.replace(layout=rows, coordinates=frame.system)


class Outline(NamedTuple):
    """Of a layout: the convex hull of its turbines, and how far their anchors reach beyond."""

    hull: Any
    radius_m: float


class Siting:
    """In the metres of the project's layout. `outline` stands in for a boundary that it lacks."""

    def __init__(self, project: Project, outline: Outline) -> None:
        self._project, self._inputs = project, project.inputs()
        self._frame, self._turbines = layout_frame(self._inputs), placed_turbines(self._inputs)
        self._outline, self._zones = outline, area_of(self._inputs, self._frame, EXCLUSION)
        boundary = area_of(self._inputs, self._frame, BOUNDARY) or outline.hull.buffer(
            outline.radius_m
        )
        self._area = boundary.difference(self._zones)

    @cached_property
    def _depths(self) -> DepthPrices | None:
        if not has_points(self._inputs, SOUNDING) or not self._area.area:
            return None
        spots = Region(self._area, 1).spots(np.random.default_rng(0))
        depths_m = depths_at(self._inputs, self._frame, spots)
        return depth_prices(self._project, depths_m.min(), depths_m.max())

    @cached_property
    def radius_m(self) -> float:
        """Of the widest footprint anywhere in the area."""
        widest_m = _BETWEEN_DEPTHS * self._depths.widest_footprint_m if self._depths else 0
        return max(footprint_radius_m(self._inputs), widest_m)

    def region(self, radius_m: float) -> Region | None:
        """For footprints so wide. None if there is no room for one."""
        diameter_m = max(each.rotor_diameter_m for each in self._turbines)
        least_m = self._inputs.least_spacing_diameters * diameter_m
        if has_points(self._inputs, BOUNDARY):
            area = widened(self._area, -radius_m)
        else:
            # Widening and narrowing again would lose a farm of one row.
            area = self._outline.hull.buffer(self._outline.radius_m - radius_m + _LEEWAY_M)
            area = area.difference(widened(self._zones, radius_m))
        if others := neighbours(self._inputs, self._turbines):
            nearby = shapely.multipoints(as_rows(places_m(others)))
            area = area.difference(widened(nearby, max(2 * radius_m, least_m)))
        return Region(area, max(2 * radius_m, least_m)) if area.area > _SMALLEST_AREA_M2 else None

    def fitting(self, *, on_a_grid: bool) -> tuple[Region, Points]:
        """With a valid layout. Raises InputError unless all turbines fit."""
        radius_m, points = self.radius_m, places_m(self._turbines)
        region, count = self.region(radius_m), len(points)
        if not region:
            points = points[:0]
        elif on_a_grid:
            points = fullest_lattice(region, count).nodes(region)[:count]
        elif not region.is_valid(points):
            points = packed(region, count)
        if region and len(points) == count:
            return region, points
        is_leased = has_points(self._inputs, BOUNDARY)
        where = "the lease area" if is_leased else "the outline of the present layout"
        apart = f", {region.spacing_m:,.0f} m apart" if region else ""
        message = (
            f"{count} turbines do not fit in {where}{' on a regular grid' * on_a_grid}; "
            f"{len(points)} would. They stand {radius_m:,.0f} m from its edge for their "
            f"anchors{apart}"
        )
        if self._depths and radius_m > _MUCH_WIDER * footprint_radius_m(self._inputs):
            message += (
                f", as the deepest water there is {self._depths.depths_m[-1]:,.0f} m. An exclusion "
                "zone over it makes room"
            )
        if not is_leased:
            message += ". Give a boundary on the Lease area sheet, or optimise the cables alone"
        raise self._inputs.refusal("turbine_count", message)

    def wakes(self) -> SmoothWakes:
        """Every turbine is taken to be like the first."""
        inputs, first = self._inputs, self._turbines[0]
        farm = Outcome(inputs).placed
        if not farm or not (made := farm.production) or not farm.climate:
            raise inputs.refusal("wake_loss", "a layout is optimised on computed wakes; clear this")
        sectors = farm.climate.sub_directions(inputs.direction_step_deg)
        counts = [len(each) for each in sectors]
        shares = (made.probabilities / np.c_[counts]).repeat(counts, axis=0)
        directions_deg, speeds_m_s = np.meshgrid(
            np.concatenate(sectors), made.speeds_m_s, indexing="ij"
        )
        wind = Wind(directions_deg.ravel(), speeds_m_s.ravel(), shares.ravel())
        rotor_m = first.rotor_diameter_m / 2, first.hub_height_m
        others = places_m(neighbours(inputs, self._turbines))
        return SmoothWakes(chosen_wake_model(inputs), made.curve, rotor_m, wind, others)

    def worth(self, lcoe: float) -> Callable[..., Worth]:
        """For any cables whose costs are in LCOE."""
        wakes, count = self.wakes(), len(self._turbines)

        def of_depth(points: Points) -> Array:
            if not self._depths:
                return np.zeros(len(points))
            costs = np.nan_to_num(self._depths.lcoes - lcoe, nan=_UNMOORED * lcoe) / count
            own_m = depths_at(self._inputs, self._frame, points)
            return np.asarray(np.interp(own_m, self._depths.depths_m, costs))

        return partial(Worth, wakes, wakes.each(places_m(self._turbines)).sum() / lcoe, of_depth)
