"""Whether a present grid keeps the limits that a designed one has to."""

from typing import cast

import numpy as np
import shapely

from fowxl.model.assessment import Outcome
from fowxl.model.energy.layout import layout_frame, neighbours, places_m
from fowxl.model.grid.design.entered import misfit_export
from fowxl.model.grid.farm.solver import SolvedFarm
from fowxl.model.grid.map_points import anchor_offsets_m, floaters
from fowxl.model.moorings.quantities import footprint_radius_m
from fowxl.model.project import Project
from fowxl.model.questionnaire import ProjectInputs
from fowxl.model.site.coordinates import Points
from fowxl.model.site.lease_area import area_of, free_area
from fowxl.model.site.tables import EXCLUSION
from fowxl.studies.optimisation.cables.anchors import NEAR_THE_HULL
from fowxl.studies.optimisation.cables.seabed import (
    Route,
    any_cross,
    cross,
    distances_m,
    drawn,
    segments_of,
)

_CROSSING, _NEAR_A_TURBINE = "its cables cross", "a cable passes near a turbine"
_NEAR_A_NEIGHBOUR = "a cable passes near a neighbour's turbine"
_ACROSS_A_LINE = "a cable crosses a mooring line"
_STRAYING = "a mooring line leaves the lease area, or enters a zone"
# What the quick grid does not look out for, and what a design may be left with too.
OF_A_SKETCH = (_CROSSING, _NEAR_A_TURBINE, _NEAR_A_NEIGHBOUR, _ACROSS_A_LINE)
OF_MOORINGS = (_ACROSS_A_LINE, _STRAYING)


def grid_fault(project: Project) -> str | None:
    """The first that is found. What has no position, or no bearing, is taken to be clear."""
    outcome = Outcome(inputs := project.inputs())
    if not (farm := outcome.farm.solved) or not farm.network:
        return None
    places = {node.name: node.place_m for node in farm.network.nodes}
    routes = [(places[x.start], *x.bends, places[x.end]) for x in farm.network.links]
    cables = segments_of(cast(Route, each) for each in routes if None not in each)
    starts, ends = cables.T[:, :, np.newaxis]
    turbines, others = places_m(farm.turbines), places_m(neighbours(inputs, farm.turbines))
    is_near = distances_m(turbines, starts, ends) < inputs.cable_clearance_m
    frame, lines = layout_frame(inputs), _mooring_lines(inputs, farm)
    zones = area_of(inputs, frame, EXCLUSION).buffer(-1)
    faults = {
        "its export cables do not fit the distance to shore": misfit_export(
            inputs.distance_to_shore_km, farm.network, farm.numbers
        ),
        "a cable enters an exclusion zone": shapely.intersects(zones, drawn(cables)).any(),
        _CROSSING: any_cross(cables),
        _NEAR_A_TURBINE: (is_near & (turbines != starts) & (turbines != ends)).any(),
        _NEAR_A_NEIGHBOUR: (distances_m(others, starts, ends) < inputs.rotor_diameter_m / 2).any(),
        _STRAYING: not shapely.covers(free_area(inputs, frame).buffer(1), drawn(lines)).all(),
        _ACROSS_A_LINE: cross(starts, ends, *lines.T).any(),
    }
    return next((fault for fault, holds in faults.items() if holds), None)


def _mooring_lines(inputs: ProjectInputs, farm: SolvedFarm) -> Points:
    """A row for each: where it is clear of the hull, and its anchor."""
    radius_m, count = footprint_radius_m(inputs), int(inputs.mooring_lines_per_floater)
    lines = [
        place + np.outer(anchor_offsets_m(radius_m, count, bearing_deg), (NEAR_THE_HULL, 1))
        for place, bearing_deg in floaters(farm)
        if bearing_deg is not None and radius_m
    ]
    return np.array(lines, complex).reshape(-1, 2)
