"""Moves cables away from obstacles and from one another, and pulls them taut.

The obstacles are points. Each cable is noted as the sides of their triangulation that it crosses.
Cables that keep their order on every side cannot cross, wherever on the sides they then slide.
"""

from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy.spatial import Delaunay

from fowxl.core.arithmetic import Array
from fowxl.model.site.coordinates import Points
from fowxl.studies.optimisation.cables.seabed import Route, drawn, segments_of
from fowxl.studies.optimisation.layout.region import as_rows, corners_of

_MOST_SWEEPS, _OVERSHOOT, _SETTLED_M = 1500, 1.8, 0.01
# A margin grows by up to so much where its sides lie far apart, or a cable would cut the corner.
_WIDEST_CORNER = 2.5
_POST_MARGINS = 4


class _Crossings(NamedTuple):
    """Cable by cable, and along each."""

    cables: Any
    sides: Any
    # From the side's first end.
    along_m: Array


def spread(routes: list[Route], obstacles: dict[complex, float], gap_m: float) -> list[Route]:
    """`obstacles` holds the routes' ends too. Their margins and the gap shrink to fit."""
    points, margins_m = np.array(list(obstacles)), np.array(list(obstacles.values()))
    routes = _taut(routes, points, margins_m, gap_m)
    posts = _posts(routes, points, margins_m)
    if not len(posts):
        return routes
    return _taut(
        routes, np.append(points, posts), np.append(margins_m, np.zeros(len(posts))), gap_m
    )


def _posts(routes: list[Route], points: Points, margins_m: Array) -> Points:
    """In the open, beyond each cable that passes an obstacle between two sides nearly in line.

    A side to there gives the margin a hold.
    """
    cables, spots = drawn(segments_of(routes)), shapely.points(as_rows(points))
    ways = shapely.shortest_line(spots, cables[shapely.STRtree(cables).nearest(spots)])
    offsets = corners_of(ways)[1::2] - points
    near = np.flatnonzero((np.abs(offsets) > 0) & (np.abs(offsets) < margins_m / 2))
    posts = points[near] + _POST_MARGINS * margins_m[near] * offsets[near] / np.abs(offsets[near])
    room_m = np.abs(posts[:, np.newaxis] - points).min(axis=1)
    return np.asarray(posts[room_m > 0.9 * _POST_MARGINS * margins_m[near]])


def _taut(routes: list[Route], points: Points, margins_m: Array, gap_m: float) -> list[Route]:
    every = np.append(points, np.concatenate(routes))
    frame = every.mean() + 3 * (np.abs(every - every.mean()).max() + 1000) * 1j ** np.arange(4)
    points, margins_m = np.append(points, frame), np.append(margins_m, np.zeros(4))
    sides, widenings = _sides(points)
    crossings = _tightened(_crossings(routes, points[sides]), routes, points[sides])
    if not len(crossings.cables):
        return [(each[0], each[-1]) for each in routes]
    bends = _pulled(crossings, routes, points[sides], margins_m[sides] * widenings, gap_m)
    each = np.split(bends, np.searchsorted(crossings.cables, range(1, len(routes))))
    return [(x[0], *own.tolist(), x[-1]) for x, own in zip(routes, each, strict=True)]


def _sides(points: Points) -> tuple[Any, Array]:
    """The two ends of each, and what each end's margin is multiplied by."""
    corners = Delaunay(as_rows(points - points.mean())).simplices
    one, other = (np.roll(corners, step, axis=1) for step in (1, 2))
    angles = np.abs(np.angle((points[one] - points[corners]) / (points[other] - points[corners])))
    pairs = np.column_stack([np.tile(corners.ravel(), 2), np.append(one, other)])
    sides, which = np.unique(np.sort(pairs, axis=1), axis=0, return_inverse=True)
    widest = np.zeros(sides.shape)
    ends = (pairs[:, 0] > pairs[:, 1]).astype(int)
    np.maximum.at(widest, (which.ravel(), ends), np.tile(angles.ravel(), 2))
    return sides, 1 / np.maximum(np.cos(widest / 2), 1 / _WIDEST_CORNER)


def _crossings(routes: list[Route], sides: Points) -> _Crossings:
    segments = segments_of(routes)
    owners = np.repeat(np.arange(len(routes)), [len(each) - 1 for each in routes])
    segment, side = shapely.STRtree(drawn(sides)).query(drawn(segments))
    spans = np.diff(sides[side])
    # Along the side and across it, in its lengths.
    start, end = ((segments[segment] - sides[side, :1]) / spans).T
    is_joined = (segments[segment, :, np.newaxis] == sides[side, np.newaxis]).any(axis=(1, 2))
    is_parted = ((start.imag > 0) != (end.imag > 0)) & ~is_joined
    shares = start.imag / np.where(is_parted, start.imag - end.imag, 1)
    along = (start + shares * (end - start)).real
    found = np.flatnonzero(is_parted & (along > 0) & (along < 1))
    found = found[np.lexsort((shares[found], segment[found]))]
    return _Crossings(owners[segment[found]], side[found], (along * np.abs(spans[:, 0]))[found])


def _tightened(crossings: _Crossings, routes: list[Route], sides: Points) -> _Crossings:
    """Without those that a cable undoes at once, or that lie on a side from its own end."""
    kept: list[list[int]] = [[] for _ in routes]
    crossed, ends = crossings.sides.tolist(), sides.tolist()
    for at, cable in enumerate(crossings.cables.tolist()):
        own = kept[cable]
        if own and crossed[own[-1]] == crossed[at]:
            own.pop()
        else:
            own.append(at)
    for own, route in zip(kept, routes, strict=True):
        for end in (0, -1):
            while own and route[end] in ends[crossed[own[end]]]:
                own.pop(end)
    chosen = np.array([at for own in kept for at in own], int)
    return _Crossings(*(each[chosen] for each in crossings))


def _pulled(
    crossings: _Crossings, routes: list[Route], sides: Points, margins_m: Array, gap_m: float
) -> Points:
    """Each crossing in turn moves into line with its neighbours, as far as there is room."""
    cables, crossed, along_m = crossings
    starts, spans = sides[crossed, 0], np.diff(sides[crossed])[:, 0]
    headings, order = spans / np.abs(spans), np.lexsort((along_m, crossed))
    before = np.empty(len(order))
    before[order] = np.arange(len(order)) - np.searchsorted(crossed[order], crossed[order])
    first_m, last_m = margins_m[crossed].T
    needed_m = first_m + last_m + gap_m * (np.bincount(crossed)[crossed] - 1)
    scales = np.minimum(np.abs(spans) / np.maximum(needed_m, 1e-9), 1)
    least_m, slack_m = scales * (first_m + gap_m * before), np.abs(spans) - scales * needed_m
    # With these, one running maximum serves all sides.
    floors_m = crossed[order] * (slack_m.max() + 1)

    def allowed(along_m: Array) -> Array:
        spare_m = np.clip(along_m - least_m, 0, np.maximum(slack_m, 0))
        rising = spare_m[order] + floors_m
        both = np.maximum.accumulate(rising) + np.minimum.accumulate(rising[::-1])[::-1]
        spare_m[order] = both / 2 - floors_m
        return np.asarray(least_m + spare_m)

    ends = np.array([(each[0], each[-1]) for each in routes])[cables]
    is_first, is_last = (cables != np.roll(cables, step) for step in (1, -1))
    is_first[0] = is_last[-1] = True
    along_m, is_odd = allowed(along_m), np.arange(len(cables)) % 2
    for sweep in range(_MOST_SWEEPS):
        bends = starts + along_m * headings
        one = (np.where(is_first, ends[:, 0], np.roll(bends, 1)) - starts) / headings
        other = (np.where(is_last, ends[:, 1], np.roll(bends, -1)) - starts) / headings
        share = np.abs(one.imag) / np.maximum(np.abs(one.imag) + np.abs(other.imag), 1e-9)
        moves_m = ((one + share * (other - one)).real - along_m) * (is_odd == sweep % 2)
        along_m, earlier_m = allowed(along_m + _OVERSHOOT * moves_m), along_m
        if sweep > 1 and np.abs(along_m - earlier_m).max() < _SETTLED_M:
            break
    return np.asarray(starts + along_m * headings)
