"""Whether a present grid keeps the limits that a designed one has to."""

from typing import cast

import numpy as np
import shapely

from fowxl.model.assessment import Outcome
from fowxl.model.energy.layout import layout_frame, places_m
from fowxl.model.grid.design.entered import misfit_export
from fowxl.model.project import Project
from fowxl.model.site.lease_area import area_of
from fowxl.model.site.tables import EXCLUSION
from fowxl.studies.optimisation.cables.seabed import (
    Route,
    any_cross,
    distances_m,
    drawn,
    segments_of,
)

CROSSING, NEAR_A_TURBINE = "its cables cross", "a cable passes near a turbine"


def grid_fault(project: Project) -> str | None:
    """The first that is found. Links whose ends have no position are taken to be clear."""
    outcome = Outcome(inputs := project.inputs())
    if not (farm := outcome.farm.solved) or not farm.network:
        return None
    places = {node.name: node.place_m for node in farm.network.nodes}
    routes = [(places[x.start], *x.bends, places[x.end]) for x in farm.network.links]
    lines = segments_of(cast(Route, each) for each in routes if None not in each)
    starts, ends = lines.T[:, :, np.newaxis]
    turbines = places_m(farm.turbines)
    is_near = distances_m(turbines, starts, ends) < inputs.cable_clearance_m
    zones = area_of(inputs, layout_frame(inputs), EXCLUSION).buffer(-1)
    faults = {
        "its export cables do not fit the distance to shore": misfit_export(
            inputs.distance_to_shore_km, farm.network, farm.numbers
        ),
        "a cable enters an exclusion zone": shapely.intersects(zones, drawn(lines)).any(),
        CROSSING: any_cross(lines),
        NEAR_A_TURBINE: (is_near & (turbines != starts) & (turbines != ends)).any(),
    }
    return next((fault for fault, holds in faults.items() if holds), None)
