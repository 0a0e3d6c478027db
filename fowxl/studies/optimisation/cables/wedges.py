"""A start that is found at once, and whose strings keep apart."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.optimize import linear_sum_assignment

from fowxl.model.grid.design.routing import short_path
from fowxl.studies.optimisation.cables.seabed import Seabed

_ALONG_THE_EXPORT = 0.2


def wedges(seabed: Seabed, per_string: int, hub_limits: Sequence[int]) -> list[int]:
    """The node that each turbine feeds. The first wedge begins at the export cable."""
    count = len(seabed.nodes_m) - len(hub_limits)
    points, hubs = seabed.nodes_m[:count], seabed.nodes_m[count:][::-1]
    # By the squares of the distances, each substation's share is convex.
    offsets = points[:, np.newaxis] - hubs
    if ashore := sum(filter(None, map(seabed.first_heading, hubs.tolist()))):
        # Shares that are long towards the shore keep each export cable within its own.
        offsets = offsets / ashore
        offsets = _ALONG_THE_EXPORT * offsets.real + 1j * offsets.imag
    squares = np.abs(offsets) ** 2
    is_walled = [
        [seabed.is_walled(point, hub) for hub in hubs.tolist()] for point in points.tolist()
    ]
    squares += squares.max() * np.array(is_walled)
    chosen = squares.argmin(axis=1)
    if (np.bincount(chosen, minlength=len(hubs)) > hub_limits).any():
        places = np.repeat(np.arange(len(hubs)), hub_limits)
        chosen = places[linear_sum_assignment(squares[:, places])[1]]
    feeds = [0] * count
    for at, hub in enumerate(hubs.tolist()):
        if len(own := np.flatnonzero(chosen == at)):
            angles = np.angle((points[own] - hub) / (seabed.first_heading(hub) or 1)) % (2 * np.pi)
            for wedge in np.array_split(own[np.argsort(angles)], math.ceil(len(own) / per_string)):
                for inner, outer in pairwise((-1 - at, *short_path(points, hub, wedge))):
                    feeds[outer] = inner
    return feeds
