"""Leads cables round the anchors, and apart from zones and one another."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.cables.seabed import Route, any_cross, cross, drawn, segments_of
from fowxl.studies.optimisation.cables.spreading import spread
from fowxl.studies.optimisation.layout.region import as_rows, corners_of, rings_of

# Cables keep their clearance from these points, as shares of the way to an anchor.
_GUARDED = (0.3, 0.65, 1)
_ZONE_STEP_M, _MOST_ZONE_STEPS, _SHORTEST_LINE_M = 400, 2000, 5
# Bends are left out while that moves a cable by less than one of these shares of the clearance.
_SIMPLIFYING = (0.15, 0.02, 0)


def led_clear(routes: list[Route], lines: Points, zones: Any, clearance_m: float) -> list[Route]:
    """Each cable still passes each floater on the same side, and all stay if that fails.

    `lines` has a row for each mooring line: its floater and its anchor.
    """
    hulls, radius_m = lines[:, 0], float(np.abs(np.diff(lines)).max())
    lines = lines[~shapely.intersects(zones, drawn(lines)) & (radius_m > _SHORTEST_LINE_M)]
    step_m = max(_ZONE_STEP_M, zones.length / _MOST_ZONE_STEPS)
    shores = rings_of(zones.segmentize(step_m)) if zones else []
    # The gap between an anchor and a zone has to be a side of the triangulation.
    gaps = shapely.shortest_line(zones, shapely.points(as_rows(lines[:, 1])))
    narrow = gaps[shapely.length(gaps) < step_m]
    shores.append(corners_of(narrow)[::2])
    guarded = lines[:, :1] + np.diff(lines) * _GUARDED
    ends = [each[at] for each in routes for at in (0, -1)]
    obstacles = dict.fromkeys(
        np.concatenate([*shores, guarded.ravel(), hulls, ends]).tolist(), clearance_m
    )
    taut = spread([_round_the_anchors(x, lines) for x in routes], obstacles, clearance_m)
    versions = (
        [_simplified(x, share * min(clearance_m, radius_m / 10)) for x in taut]
        for share in _SIMPLIFYING
    )
    return next((each for each in versions if are_apart(each, zones)), routes)


def _round_the_anchors(route: Route, lines: Points) -> Route:
    """Where it crosses a line, it runs out along that and back, a hair's breadth away.

    The hair is wider further from the floater, so that several cables lie within one another.
    """

    def stops(start: complex, end: complex) -> Iterator[complex]:
        met = lines[cross(start, end, *lines.T) & (lines[:, 0] != start) & (lines[:, 0] != end)]
        # In lengths of each line: along it, and across.
        here, there = ((x - met[:, 0]) / (met[:, 1] - met[:, 0]) for x in (start, end))
        shares = here.imag / (here.imag - there.imag)
        for at in shares.argsort():
            step = there[at] - here[at]
            crossing = (here[at] + shares[at] * step).real
            hair = 1e-5 * crossing
            aside = hair * step / abs(step.imag)
            beyond = [1 + hair + 1j * x.imag for x in (-aside, aside)]
            hull, anchor = met[at]
            yield from (
                hull + x * (anchor - hull) for x in (crossing - aside, *beyond, crossing + aside)
            )
        yield end

    return (route[0], *(x for ends in segments_of([route]).tolist() for x in stops(*ends)))


def _simplified(route: Route, by_m: float) -> Route:
    """Bends are written to a tenth of a metre."""
    line = shapely.simplify(shapely.linestrings(as_rows(np.array(route))), by_m)
    bends = corners_of(line)[1:-1].round(1)
    return (route[0], *bends.tolist(), route[-1])


def are_apart(routes: list[Route], zones: Any) -> bool:
    segments = segments_of(routes)
    return not any_cross(segments) and not shapely.intersects(zones, drawn(segments)).any()
