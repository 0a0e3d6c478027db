"""What the map of a farm draws, in km from its middle."""

from collections.abc import Iterable
from itertools import pairwise, zip_longest
from typing import Any

import numpy as np

from fowxl.model.energy.layout import places_m
from fowxl.model.grid.farm.solver import SolvedFarm
from fowxl.model.grid.network import FLOATING_KINDS, Network
from fowxl.model.site.coordinates import Points

_MARGIN, _LEAST_SPAN_M, _WIDEST_LEASE = 1.1, 2000, 3
MOST_FOOTPRINT_POINTS = 3000


def _frame(farm: SolvedFarm, footprint_m: float, lease: list[Points]) -> tuple[Any, complex, float]:
    """The turbines, the middle of the map, and how far it reaches from there."""
    turbines = places_m(farm.turbines)
    corners = np.add.outer(turbines, footprint_m * np.array([1 + 1j, -1 - 1j])).ravel()
    # A lease that is far larger than the farm would leave the turbines a smudge.
    span_m = max(np.ptp(corners.real), np.ptp(corners.imag), _LEAST_SPAN_M)
    shown = [x for x in lease if np.abs(x - turbines.mean()).max() < _WIDEST_LEASE * span_m]
    every = np.concatenate([corners, *shown])
    east, north = every.real, every.imag
    middle = complex(east.max() + east.min(), north.max() + north.min()) / 2
    own_m = _MARGIN * max(np.ptp(turbines.real), np.ptp(turbines.imag), _LEAST_SPAN_M)
    return turbines, middle, max(own_m, np.ptp(east), np.ptp(north)) / 2


def floaters(farm: SolvedFarm) -> list[tuple[complex, float | None]]:
    """The place and anchor bearing of each turbine, and of each other node that has both."""
    others = farm.network.nodes[len(farm.turbines) :] if farm.network else ()
    return [(complex(x.x_m, x.y_m), x.anchor_bearing_deg) for x in farm.turbines] + [
        (x.place_m, x.anchor_bearing_deg)
        for x in others
        if x.anchor_bearing_deg is not None and x.place_m is not None
    ]


def anchor_offsets_m(radius_m: float, line_count: int, bearing_deg: float) -> Points:
    northward = radius_m * 1j * np.exp(2j * np.pi * np.arange(line_count) / line_count)
    return np.asarray(northward * np.exp(-1j * np.radians(bearing_deg)))


def footprint_points(
    farm: SolvedFarm | None, radius_m: float, line_count: int, lease: list[Points]
) -> list[list[float | None]]:
    """Each floater's lines, or a ring through its anchors if it is not turned; and the lease."""
    if not farm:
        return []
    turbines, middle, reach_m = _frame(farm, radius_m, lease)
    corners = int(np.clip(MOST_FOOTPRINT_POINTS // len(turbines) - 2, 3, 12))
    ring = radius_m * np.exp(2j * np.pi * np.arange(corners + 1) / corners)

    def shape(bearing_deg: float | None) -> Points:
        if bearing_deg is None:
            return np.asarray(ring)
        return np.outer(anchor_offsets_m(radius_m, line_count, bearing_deg), (1, 0)).ravel()[:-1]

    shapes = [place + shape(deg) for place, deg in (floaters(farm) if radius_m else ())]
    rings = (np.append(each, each[0]) for each in lease)
    outlines = [x for x in rings if max(map(_offset_m, x - middle)) <= reach_m * (1 + 1e-9)]
    return _in_rows(_with_gaps(shapes, middle), _with_gaps(outlines, middle))


def _with_gaps(lines: list[Points], middle: complex) -> list[complex | None]:
    points = [x for each in lines for x in (*(each - middle).tolist(), None)]
    return points[:MOST_FOOTPRINT_POINTS][:-1]


def map_points(
    farm: SolvedFarm | None, footprint_m: float, lease: list[Points]
) -> list[list[float | None]]:
    """Cables, turbines, substations and a square frame, which gives both axes one scale."""
    if not farm:
        return []
    turbines, middle, reach_m = _frame(farm, footprint_m, lease)
    network = farm.network or Network((), ())
    places = {x.name: x.place_m - middle for x in network.nodes if x.place_m is not None}
    stations = [
        places[node.name]
        for node in network.nodes[len(turbines) :]
        if node.kind in FLOATING_KINDS
        and node.name in places
        and _offset_m(places[node.name]) <= reach_m
    ]
    frame = [sign * complex(reach_m, reach_m) for sign in (-1, 1)]
    cables = _cables(network, places, middle, reach_m)
    return _in_rows(cables, (turbines - middle).tolist(), stations, frame)


def _offset_m(point: complex) -> float:
    return max(abs(point.real), abs(point.imag))


def _in_rows(*series: Iterable[complex | None]) -> list[list[float | None]]:
    """Each series takes two columns: east and north."""
    return [[km for point in points for km in _in_km(point)] for points in zip_longest(*series)]


def _in_km(point: complex | None) -> list[float | None]:
    if point is None:
        return [None, None]
    return [round(point.real / 1000, 3), round(point.imag / 1000, 3)]


def _cables(
    network: Network, places: dict[str, complex], middle: complex, reach_m: float
) -> list[complex | None]:
    """Lines with a gap between them. One that leaves the map is drawn up to its edge."""
    points: list[complex | None] = []
    routes = (
        (places[link.end], *(x - middle for x in link.bends[::-1]), places[link.start])
        for link in network.links
        if {link.start, link.end} <= places.keys()
    )
    for ends in (each for route in routes for each in pairwise(route)):
        start, end = ends
        if _offset_m(start) > reach_m:
            start, end = end, start
        if _offset_m(start) > reach_m:
            continue
        sides = ((start.real, end.real), (start.imag, end.imag))
        shares = [
            (np.copysign(reach_m, to) - at) / (to - at) for at, to in sides if abs(to) > reach_m
        ]
        end = start + (end - start) * min(shares) if shares else end
        # LibreOffice leaves out a line that starts where the last one ended, so those are joined.
        if points and points[-1] in (start, end):
            points.append(end if points[-1] == start else start)
        else:
            points += [None, start, end]
    return points[1:]
