"""Where the substations stand: where their feeders and their export cost least."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from fowxl.model.project import Project
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.layout.region import as_rows, corners_of
from fowxl.studies.optimisation.layout.worth import strips
from fowxl.studies.optimisation.prices import CablePrices

# Assumed, as shares of the feeders' cost: room for a substation's own footprint, and a row of
# substations whose exports need not pass one another's cables.
_WORTH_OF_A_BERTH, _WORTH_OF_A_ROW = 0.15, 0.2


# Between turbines, a substation needs this share of a full berth at least.
_TIGHTEST_BERTH = 0.8


def hub_berth_m(project: Project, radius_m: float) -> float:
    """From a substation to a turbine, so that footprints stay apart and the rotor is clear."""
    is_moored = project.offshore_substations_float == "yes" and project.offshore_substation_count
    berth_m = radius_m + max(radius_m * bool(is_moored), 2 * project.cable_clearance_m)
    return float(max(berth_m, project.rotor_diameter_m))


def middles_of_gaps(points: Points) -> Points:
    """The places that are furthest from the turbines around them."""
    cells = shapely.voronoi_polygons(shapely.multipoints(as_rows(points)))
    return np.unique(corners_of(cells).round(1))


def hub_choices(
    points: Points,
    shares: Sequence[int],
    spots: Points,
    prices: CablePrices,
    shoreward: complex,
    berth_m: float,
) -> list[Points]:
    """In a row across the way to the shore, and along the farm; the likelier first."""
    tries = []
    for along in (1j * shoreward, None):
        hubs, whole = list[complex](), 0.0
        for group in strips(points, shares, along):
            feeders_m = np.abs(spots[:, np.newaxis] - points[group]).sum(axis=1) / len(prices.array)
            feeders = feeders_m * prices.array[-1]
            costs = feeders - ((spots - points.mean()) / shoreward).real * prices.export
            at = (costs + _drawbacks(points, hubs, spots, feeders, berth_m)).argmin()
            hubs.append(complex(spots[at].round(1)))
            whole += costs[at] + feeders[at] * _WORTH_OF_A_ROW * (along is None)
        tries.append((whole, np.array(hubs)))
    return [hubs for _, hubs in sorted(tries, key=lambda each: each[0])]


def _drawbacks(
    points: Points, hubs: list[complex], spots: Points, feeders: Any, berth_m: float
) -> Any:
    """Of each spot. Without a berth, the turbines are still to make way."""
    room_m = np.abs(spots[:, np.newaxis] - np.append(points if berth_m else 1e12, hubs)).min(axis=1)
    roomiest_m = room_m[feeders <= np.percentile(feeders, 10)].max()
    tight_m = min(_TIGHTEST_BERTH * berth_m, 0.97 * roomiest_m)
    tight = _WORTH_OF_A_BERTH * feeders.min()
    return np.select([room_m > berth_m, room_m > tight_m], [0, tight], np.inf)
