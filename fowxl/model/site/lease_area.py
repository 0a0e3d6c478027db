"""The lease area: its boundaries, exclusion zones and depths, in the layout's metres."""

from collections.abc import Callable
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from fowxl.core.arithmetic import Array, plain
from fowxl.model.site.coordinates import Frame, Points
from fowxl.model.site.questions import SiteInputs
from fowxl.model.site.tables import BOUNDARY, EXCLUSION, SOUNDING, LeasePoint

# A survey may double back by a few metres, which cuts off no more than this share of an area.
_SLIGHT_TANGLE = 1e-4


class Outline(NamedTuple):
    name: str
    kind: str
    corners_m: Points
    first_row: int


def has_points(inputs: SiteInputs, *kinds: str) -> bool:
    return not set(inputs.column(LeasePoint.kind)).isdisjoint(kinds)


def points_of(inputs: SiteInputs, *kinds: str) -> list[LeasePoint]:
    return [row for row in inputs.central.rows(LeasePoint) if row.kind in kinds]


def in_metres(rows: list[LeasePoint], frame: Frame) -> Points:
    return frame.to_metres(*np.array([(plain(x.x), plain(x.y)) for x in rows]).reshape(-1, 2).T)


def outlines(inputs: SiteInputs, frame: Frame) -> list[Outline]:
    found = []
    corners = points_of(inputs, BOUNDARY, EXCLUSION)
    for (name, kind), group in groupby(corners, lambda x: (x.area, x.kind)):
        if len(rows := list(group)) < 3:
            message = "an area needs three corners, in rows one after another"
            raise inputs.cell_refusal(LeasePoint, rows[0].index, "area", message)
        found.append(Outline(name or f"the {kind}", kind, in_metres(rows, frame), rows[0].index))
    return found


def polygon_of(corners_m: Points) -> Any:
    """A shapely geometry. None if its sides cross, or it has no area."""
    import shapely

    polygon = shapely.Polygon(np.column_stack([corners_m.real, corners_m.imag]))
    if polygon.is_valid:
        return polygon
    parts = sorted(
        shapely.get_parts(shapely.get_parts(shapely.make_valid(polygon))), key=shapely.area
    )
    is_slight = sum(each.area for each in parts[:-1]) < _SLIGHT_TANGLE * parts[-1].area
    return parts[-1] if is_slight else None


def area_of(inputs: SiteInputs, frame: Frame, kind: str) -> Any:
    """A shapely geometry, which may be empty."""
    import shapely

    polygons = []
    for each in (outline for outline in outlines(inputs, frame) if outline.kind == kind):
        if (polygon := polygon_of(each.corners_m)) is None:
            message = f"the sides of {each.name} cross; list its corners in their order around it"
            raise inputs.cell_refusal(LeasePoint, each.first_row, "area", message)
        polygons.append(polygon)
    return shapely.union_all(polygons)


def free_area(inputs: SiteInputs, frame: Frame) -> Any:
    """The boundaries less the exclusion zones. Without a boundary, all else."""
    import shapely

    whole = area_of(inputs, frame, BOUNDARY) or shapely.box(-1e9, -1e9, 1e9, 1e9)
    return whole.difference(area_of(inputs, frame, EXCLUSION))


def depths_at(inputs: SiteInputs, frame: Frame, points: Points) -> Array:
    """On planes between the soundings, and beyond them the nearest's. Else the mean depth."""
    if not has_points(inputs, SOUNDING):
        return np.full(len(points), float(inputs.water_depth_m))

    def interpolation() -> Callable[[Points], Array]:
        from scipy.interpolate import LinearNDInterpolator, NearestNDInterpolator

        rows = points_of(inputs, SOUNDING)
        places, depths_m = in_metres(rows, frame), [plain(row.depth_m) for row in rows]
        known = np.column_stack([places.real, places.imag])
        nearest = NearestNDInterpolator(known, depths_m)
        is_spread = np.linalg.matrix_rank(known - known[0], tol=1) == 2
        between = LinearNDInterpolator(known, depths_m) if is_spread else nearest

        def at(points: Points) -> Array:
            found_m = between(points.real, points.imag)
            is_beyond = np.isnan(found_m)
            found_m[is_beyond] = nearest(points.real[is_beyond], points.imag[is_beyond])
            return np.asarray(found_m)

        return at

    origin = frame.system != "metres" and (frame.system, frame.x.tobytes(), frame.y.tobytes())
    return inputs.of_table(LeasePoint, ("seabed", origin), interpolation)(points)
