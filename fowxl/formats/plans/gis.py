"""Points, lines and polygons from GeoJSON and KML."""

import io
import json
import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fowxl.core.problems import InputError
from fowxl.formats.files import MOST_XML_BYTES, parsed_xml, read_bytes
from fowxl.formats.options import BOUNDARY, NEIGHBOURS, SOUNDINGS, ImportOptions
from fowxl.formats.plans.plan import DEGREES, Outline, Plan, Point
from fowxl.formats.plans.position_table import EXCLUDED, NEIGHBOUR, OUTLINE, SUBSTATION
from fowxl.model.site.coordinates import Frame

_NAMES = ("name", "id", "label", "turbine_id", "title")
_KINDS = ("kind", "type", "category", "layer", "feature", "class")
# A cable's point so near to a turbine or a substation ends there.
_JOINED_M = 100


class _Feature(NamedTuple):
    name: str | None
    # In lower case: all that tells its kind.
    said: str
    shape: str
    # A polygon's outer ring, and its holes.
    rings: list[list[tuple[float, float]]]


def _ring(points: Any) -> list[tuple[float, float]]:
    ring = [(float(point[0]), float(point[1])) for point in points]
    if not ring or not np.isfinite(ring).all():
        raise ValueError(points)
    return ring


def _geojson_features(item: Any, properties: dict[str, Any]) -> Iterator[_Feature]:
    kind = item["type"]
    if kind in ("FeatureCollection", "GeometryCollection"):
        for each in item.get("features") or item.get("geometries") or []:
            yield from _geojson_features(each, properties)
    elif kind == "Feature" and item["geometry"]:
        own = {key.lower(): value for key, value in (item.get("properties") or {}).items()}
        yield from _geojson_features(item["geometry"], own)
    elif kind != "Feature":
        name = next((str(properties[x]) for x in _NAMES if properties.get(x) is not None), None)
        said = " ".join(str(properties[x]) for x in _KINDS if properties.get(x)) or name or ""
        shape = kind.removeprefix("Multi")
        for part in item["coordinates"] if shape != kind else [item["coordinates"]]:
            rings = {"Point": [[part]], "LineString": [part], "Polygon": part}[shape]
            own_name = name if shape == kind or shape != "Point" else None
            yield _Feature(own_name, said.lower(), shape, [_ring(each) for each in rings])


def geojson_plan(text: str, options: ImportOptions) -> Plan:
    try:
        root = json.loads(text)
        crs = str(((root.get("crs") or {}).get("properties") or {}).get("name") or "")
        features = list(_geojson_features(root, {}))
    except (ValueError, KeyError, TypeError, AttributeError, IndexError, RecursionError):
        raise InputError("it is no valid GeoJSON of points, lines and polygons") from None
    return _plan(features, "" if re.search("CRS84|4326", crs) else crs, options)


def _kml_content(path: Path) -> bytes:
    if not (content := read_bytes(path)).startswith(b"PK"):
        return content
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            name = next(x for x in archive.namelist() if x.lower().endswith(".kml"))
            return archive.open(name).read(MOST_XML_BYTES + 1)
    except (zipfile.BadZipFile, StopIteration, RuntimeError, NotImplementedError, zlib.error):
        raise InputError("it holds no readable .kml file") from None


def kml_plan(path: Path, options: ImportOptions) -> Plan:
    features = []
    for mark in parsed_xml(_kml_content(path)).iter("Placemark"):
        name = (mark.findtext("name") or "").strip() or None
        folders = [each.findtext("name") or "" for each in mark.iterancestors("Folder")][:1]
        # A folder of "turbines and substations" does not tell which of them a point is.
        said = " ".join([name or "", *(x for x in folders if "turbine" not in x.lower())]).lower()
        for shape in mark.iter("Point", "LineString", "Polygon"):
            texts = (re.sub(r",\s+", ",", x.text or "").split() for x in shape.iter("coordinates"))
            try:
                rings = [_ring([each.split(",") for each in text]) for text in texts]
            except (ValueError, IndexError):
                raise InputError(
                    f"line {shape.sourceline}: its coordinates are no numbers"
                ) from None
            features.append(_Feature(name, said, shape.tag, rings))
    return _plan(features, "", options)


def _plan(features: list[_Feature], crs: str, options: ImportOptions) -> Plan:
    if options.positions_are == SOUNDINGS:
        raise InputError("soundings are read from a table of positions and depths; save it as CSV")
    plan, lines, corners = Plan(DEGREES), [], []
    for name, said, shape, rings in (each for each in features if each.rings):
        is_exclusion, is_ring = bool(re.search(EXCLUDED, said)), rings[0][0] == rings[0][-1]
        if shape == "Polygon" or (shape == "LineString" and is_ring and "cable" not in said):
            plan.outlines.append(Outline(name, is_exclusion, rings[0]))
            plan.outlines += [Outline(None, True, hole) for hole in rings[1:] if not is_exclusion]
        elif shape == "LineString":
            lines.append(rings[0])
        elif options.positions_are == BOUNDARY or re.search(OUTLINE, said):
            corners.append(rings[0][0])
        elif not re.search("mast|buoy|lidar|anchor|landfall|onshore|compensation", said):
            own = plan.neighbours if re.search(NEIGHBOUR, said) else plan.turbines
            points = plan.substations if re.search(SUBSTATION, said) else own
            points.append(Point(name, *rings[0][0]))
    plan.outlines += [Outline(None, False, corners)] * bool(corners)
    places = np.array([x for each in features for ring in each.rings for x in ring]).reshape(-1, 2)
    if not crs and (np.abs(places) > (360, 90)).any():
        raise InputError("its positions are not longitude and then latitude; save it in WGS 84")
    if lines and plan.turbines and plan.substations:
        plan.cables = _cables(plan, lines, is_projected=bool(crs) and np.abs(places).max() > 360)
    elif lines:
        plan.notes.append(
            f"Its {len(lines)} lines join no turbines to a substation, and are left out."
        )
    if crs:
        plan.convert_to_degrees(crs)
    return plan.as_neighbours() if options.positions_are == NEIGHBOURS else plan


def _cables(
    plan: Plan, lines: list[list[tuple[float, float]]], *, is_projected: bool
) -> list[tuple[int, int]]:
    numbers = [*range(len(plan.turbines)), *range(-1, -1 - len(plan.substations), -1)]
    places = np.array([(each.x, each.y) for each in (*plan.turbines, *plan.substations)]).T
    frame = Frame("metres" if is_projected else DEGREES, *places)
    nodes, cables = frame.to_metres(*places), []
    for line in lines:
        apart_m = (np.abs(nodes - point) for point in frame.to_metres(*np.array(line).T))
        stops = [numbers[int(each.argmin())] for each in apart_m if each.min() < _JOINED_M]
        cables += [(start, end) for start, end in pairwise(stops) if start != end]
    return cables
