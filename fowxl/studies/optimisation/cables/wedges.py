"""A start that is found at once, and whose strings keep apart."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.optimize import linear_sum_assignment

from fowxl.model.grid.design.routing import short_path
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.cables.seabed import Seabed

_ALONG_THE_EXPORT = 0.2


def wedges(
    seabed: Seabed, per_string: int, hub_limits: Sequence[int], headings: Sequence[complex] = ()
) -> list[int]:
    """The node that each turbine feeds. Each first wedge begins at its export cable's heading."""
    count = len(seabed.nodes_m) - len(hub_limits)
    points, hubs = seabed.nodes_m[:count], seabed.nodes_m[count:][::-1]
    # By the squares of the distances, each substation's share is convex.
    offsets = points[:, np.newaxis] - hubs
    if ashore := sum(each / abs(each) for each in headings):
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
            heading = headings[at] if headings else _widest_gap(points[own] - hub)
            angles = np.angle((points[own] - hub) / heading) % (2 * np.pi)
            for wedge in np.array_split(own[np.argsort(angles)], math.ceil(len(own) / per_string)):
                for inner, outer in pairwise((-1 - at, *short_path(points, hub, wedge))):
                    feeds[outer] = inner
    return feeds


def _widest_gap(offsets: Points) -> complex:
    """The heading of its middle."""
    angles = np.sort(np.angle(offsets))
    gaps = np.diff(angles, append=angles[0] + 2 * np.pi)
    return complex(np.exp(1j * (angles + gaps / 2)[gaps.argmax()]))
