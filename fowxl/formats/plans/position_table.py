"""A table of positions, read by its headings: turbines, substations or the corners of an area."""

import re
from itertools import groupby
from typing import Any

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.problems import InputError
from fowxl.formats.columns import Columns, text_of
from fowxl.formats.files import as_amount, as_number
from fowxl.formats.options import BOUNDARY, NEIGHBOURS, SOUNDINGS, ImportOptions
from fowxl.formats.plans.plan import DEGREES, METRES, Outline, Plan, Point
from fowxl.formats.timestamps import is_timed
from fowxl.formats.wind.headings import FOOT_M, words

_DEGREES = words("lon|long|lng|longitude"), words("lat|latitude")
_METRES = words("x|east|easting|utm.?e") + r"|^e\b", words("y|north|northing|utm.?n") + r"|^n\b"
SUBSTATION = words("oss|osp|ohvs|substation|converter")
OUTLINE = "boundar|lease|outline|vert(ex|ices)|corner|polygon|perimeter"
NEIGHBOUR, _SURVEY = "neighbou?r", "bathy|sounding|gebco|emodnet|seabed|depths"
# More positions with a depth and no names are a survey of the seabed, and no layout.
_MOST_UNNAMED, _MOST_SOUNDINGS, _DEEPEST_M = 300, 3000, 11_000
EXCLUDED = "exclu|no.?go|keep.?out|obstacle"
_ANGLE = re.compile(
    r"([nsew])?\s*([-+−])?(\d+(?:\.\d+)?)[°º˚d:\s]*(?:(\d+(?:\.\d+)?)['\u2032’:\s]*"
    r"(?:(\d+(?:\.\d+)?)[\"″”'\s]*)?)?([nsew])?"
)


def _axes(table: Columns) -> tuple[str, list[int], list[int]] | None:
    for system, patterns in ((DEGREES, _DEGREES), (METRES, _METRES)):
        east, north = (
            [at for at in table.matching(x) if not re.search("wind|speed|current", table.names[at])]
            for x in patterns
        )
        if east and north and east != north:
            return system, east, north
    return None


def has_positions(table: Columns) -> bool:
    """A series of wind may repeat its place in each row, and a track has no names."""
    if not len(table) or not (axes := _axes(table)):
        return False
    places = list(zip(*map(table.cells, (*axes[1], *axes[2])), strict=True))
    is_series = is_timed(table) and not table.matching(words("id|name|label|turbine|wtg"))
    return not is_series and len(set(places)) > len(places) / 2


def _angle(cell: Any, hemispheres: str) -> float | None:
    if (number := as_number(cell)) is not None:
        return number
    if not (match := _ANGLE.fullmatch(text_of(cell).lower().replace(",", "."))):
        return None
    before, sign, degrees, minutes, seconds, after = match.groups()
    if (side := before or after) and side not in hemispheres:
        raise InputError(f"{cell!r} stands in the wrong column; swap latitude and longitude")
    if max(float(minutes or 0), float(seconds or 0)) >= 60:
        raise InputError(f"{cell!r} has 60 minutes or seconds, or more")
    size = float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return round(-size if sign in ("-", "−") or side in ("s", "w") else size, 9)


def _degrees(table: Columns, found: list[int], hemispheres: str) -> Array:
    """Minutes and seconds may have columns of their own."""
    parts = {
        at: per_degree
        for unit, per_degree in (("min|minutes", 60.0), ("sec|seconds", 3600.0))
        for at in found
        if found[1:] and re.search(words(unit), table.label(at)) and "deg" not in table.label(at)
    }
    whole = [at for at in found if at not in parts] or found
    decimal = [at for at in whole if re.search(words("dd|dec|decimal"), table.label(at))]
    index = table.only(decimal or whole, "longitude" if "e" in hemispheres else "latitude")
    degrees = table.read(index, lambda cell: _angle(cell, hemispheres))
    degrees = degrees + np.copysign(sum(table.values(at) / x for at, x in parts.items()), degrees)
    is_negative = re.search(
        rf"°\s*{hemispheres[1]}\b|\({hemispheres[1]}\)|west|south", table.label(index)
    )
    return -np.abs(degrees) if is_negative else degrees


def _positions(table: Columns) -> tuple[str, Array]:
    system, east, north = _axes(table) or (METRES, [], [])
    if system == DEGREES:
        places = table.complete(_degrees(table, east, "ew"), _degrees(table, north, "ns"))
        if np.abs(places[:, 1]).max() > 90 >= np.abs(places[:, 0]).max():
            raise InputError("its latitudes pass 90°; swap the headings of latitude and longitude")
        return system, places
    columns = table.only(east, "position east"), table.only(north, "position north")
    label = table.label(columns[0])
    size = 1000 if re.search(words("km"), label) else FOOT_M if re.search(words("ft"), label) else 1
    places = size * table.complete(*(table.read(at, as_amount) for at in columns))
    if re.search("deg|°", label):
        return DEGREES, places
    if len(places) > 1 and np.ptp(places, axis=0).max() < 100:
        raise InputError(
            "its positions span under 100, so they are not in metres. Head them 'longitude' and "
            "'latitude', or 'x (km)' and 'y (km)'"
        )
    return system, places


def _texts(table: Columns, *patterns: str) -> list[str]:
    """Of the first column that the first pattern to fit any fits."""
    found = next(filter(None, map(table.matching, patterns)), [])
    return [text_of(cell) for cell in table.cells(found[0])] if found else [""] * len(table)


def _depths_m(table: Columns) -> Array | None:
    found = table.matching("(?<!burial.)depth") or table.matching(words(r"z|elev(ation)?|bathy\w*"))
    for at in found[:1]:
        values = table.read(at, as_amount)
        if "depth" in table.names[at] or np.nanmedian(np.append(values, 0)) < 0:
            return values * (FOOT_M if re.search(words("ft|feet"), table.label(at)) else 1)
    return None


def _add_soundings(plan: Plan, places: list[Any], depths_m: Array | None, rows: list[int]) -> None:
    """Where most are negative they are heights, and the others lie on land."""
    if depths_m is None or np.isnan(own_m := depths_m[rows]).all():
        raise InputError("soundings need a column headed 'depth', or negative heights under 'z'")
    own_m = own_m * np.sign(np.nanmedian(own_m))
    wet = np.flatnonzero((own_m >= 1) & (own_m <= _DEEPEST_M))
    if left_out := len(rows) - len(wet):
        plan.notes.append(f"{left_out:,} soundings on land or without a depth are left out.")
    if len(wet) > _MOST_SOUNDINGS:
        plan.notes.append(f"Of {len(wet):,} soundings, {_MOST_SOUNDINGS:,} are kept at random.")
        wet = np.sort(np.random.default_rng(0).choice(wet, _MOST_SOUNDINGS, replace=False))
    plan.soundings, plan.sounded_m = [Point(None, *places[at]) for at in wet], own_m[wet].tolist()


def table_plan(table: Columns, stem: str, options: ImportOptions) -> Plan:
    system, places = _positions(table)
    plan, corners = Plan(system), [(x, y) for x, y in places.tolist()]
    names = _texts(
        table, r"^(id|turbine.?(id|no|name))$", r"^(name|label|wtg|turbine|point|no\.?)$"
    )
    kinds = [x.lower() for x in _texts(table, "^(type|kind|category|feature|structure)$")]
    areas = _texts(table, "^(area|zone|polygon|ring|part)")
    is_closed = len(corners) > 3 and corners[0] == corners[-1]
    said = " ".join(
        [*table.names, *[stem.lower()] * (not re.search("layout|turbine|wtg", stem.lower()))]
    )
    is_outline = is_closed or (bool(re.search(f"{OUTLINE}|{EXCLUDED}", said)) and not any(kinds))
    is_outline = options.positions_are == BOUNDARY or (is_outline and not options.positions_are)
    depths_m = _depths_m(table)
    is_survey = options.positions_are == SOUNDINGS or (
        not (options.positions_are or is_outline or any(kinds))
        and depths_m is not None
        and bool(re.search(_SURVEY, said) or (not any(names) and len(corners) > _MOST_UNNAMED))
    )
    hubs = set(_texts(table, "substation.?id")) - {""}
    ringed, placed, sounded = [], [], []
    for at, (name, kind) in enumerate(zip(names, kinds, strict=True)):
        if is_survey or re.search("sounding", kind):
            sounded.append(at)
        elif re.search(NEIGHBOUR, kind if options.positions_are else f"{kind} {stem.lower()}"):
            plan.neighbours.append(Point(areas[at] or None, *corners[at]))
        elif is_outline or re.search(f"{OUTLINE}|{EXCLUDED}", kind):
            ringed.append(at)
        elif name in hubs or re.search(SUBSTATION, kind or name.lower()):
            plan.substations.append(Point(name or None, *corners[at]))
        elif not re.search("mast|buoy|lidar|landfall|anchor", f"{kind} {name}".lower()):
            plan.turbines.append(Point(name or None, *corners[at]))
            placed.append(at)
    for (area, kind), rows in groupby(ringed, lambda at: (areas[at], kinds[at])):
        is_exclusion = bool(re.search(EXCLUDED, f"{kind} {area} {stem}".lower()))
        plan.outlines.append(Outline(area or None, is_exclusion, [corners[at] for at in rows]))
    if depths_m is not None and placed and np.isfinite(known_m := np.abs(depths_m[placed])).all():
        plan.depth_m = float(known_m.mean())
        if not any(names):
            plan.notes.append("If these are soundings, import them again with --as soundings.")
    if sounded:
        _add_soundings(plan, [corners[at] for at in sounded], depths_m, sounded)
    _, *axes = _axes(table) or (METRES, [0], [0])
    headed = " and ".join(repr(text_of(table.heading[each[0]])) for each in axes)
    plan.notes.append(f"Read positions east and north from {headed}.")
    if system == METRES and (codes := table.stated(r"epsg\W*(\d+)")):
        plan.convert_to_degrees(f"EPSG:{codes[0][1]}")
    return plan.as_neighbours() if options.positions_are == NEIGHBOURS else plan
