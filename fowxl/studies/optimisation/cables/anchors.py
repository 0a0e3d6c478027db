"""Turns each floater so that its mooring lines keep clear of the cables and of other lines."""

from itertools import pairwise

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.cables.seabed import Route, cross, distances_m

# Nearer to the floater than this share of their reach, its lines and cables meet in any case.
_NEAR_THE_HULL = 0.2
_STEP_DEG = 1


def anchor_bearings(
    floaters_m: Points, radius_m: float, line_count: int, routes: list[Route]
) -> tuple[Array, Array]:
    """Of each floater: its first anchor's bearing, and its lines' clearance in metres."""
    cables = np.array([ends for route in routes for ends in pairwise(route)]).T
    turn_deg = 360 / line_count
    options_deg = np.arange(0, turn_deg, _STEP_DEG)
    bearings = np.radians(np.add.outer(options_deg, turn_deg * np.arange(line_count)))
    reaches = radius_m * 1j * np.exp(-1j * bearings)
    chosen, clearances_m = dict[int, int](), np.zeros(len(floaters_m))
    # A second round lets each answer those that came after it.
    for at in [*range(len(floaters_m))] * 2:
        place = floaters_m[at]
        near = (x for x in chosen if x != at and abs(floaters_m[x] - place) < 2 * radius_m)
        lines = [(floaters_m[x], floaters_m[x] + each) for x in near for each in reaches[chosen[x]]]
        others = np.hstack([cables, np.array(lines).reshape(-1, 2).T])
        starts, ends = others[:, distances_m(place, *others) < 2 * radius_m + 1]
        inner, outer = ((place + x * reaches)[..., np.newaxis] for x in (_NEAR_THE_HULL, 1))
        apart_m = np.minimum.reduce(
            [distances_m(x, starts, ends) for x in (inner, outer)]
            + [distances_m(x, inner, outer) for x in (starts, ends)]
        )
        least_m = (apart_m * ~cross(inner, outer, starts, ends)).min(axis=(1, 2))
        chosen[at], clearances_m[at] = int(least_m.argmax()), least_m.max()
    return options_deg[list(chosen.values())], clearances_m
