"""A windIO plant file: a whole system, one farm or several, a site or a wind."""

import re
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from fowxl.core.problems import InputError, did_you_mean
from fowxl.formats.options import ImportOptions
from fowxl.formats.plans.edits import plan_edits
from fowxl.formats.plans.plan import DEGREES, METRES, Outline, Plan, Point
from fowxl.formats.turbines.documents import windio_turbine
from fowxl.formats.turbines.edits import add_turbine, choose
from fowxl.formats.wind import netcdf
from fowxl.formats.wind.windio import resource_edits
from fowxl.formats.windio_documents import number, numbers, paired, section
from fowxl.model.project import Project
from fowxl.workbook.write.edits import Edits, merged

_SYSTEMS = {
    r"longlat|latlong|epsg:4326": DEGREES,
    r"\+south|epsg:327\d\d": "UTM south",
    r"proj=utm|epsg:(326|258)\d\d": "UTM north",
}
_CIRCLE_CORNERS = 72


def windio_edits(root: dict[str, Any], project: Project, options: ImportOptions) -> Edits:
    site, plan, turbines = section(root, "site") or root, Plan(), Edits()
    farms, hubs_m = _farms(root, options.farm), list[float]()
    systems = {_add_farm(farm, plan, project, turbines, hubs_m) for farm in farms}
    if len(systems) > 1:
        raise InputError("its farms have different coordinate systems; choose one with --farm")
    if len(farms) > 1:
        plan.notes.append(
            f"Its {len(farms)} farms are imported as one; --farm NAME takes one alone."
        )
    _name_turbines(plan, project, turbines)
    _add_site(site, plan)
    wind = _included(section(site, "energy_resource") or site, "wind_resource", plan)
    parts = []
    if plan.turbines or plan.outlines:
        _set_system(plan, systems.pop() if systems else "")
        parts.append(plan_edits(plan, project, turbines))
    if wind:
        parts.append(resource_edits(wind, hubs_m[0] if hubs_m else None, options))
    if not parts:
        raise InputError(
            "it has no layouts, boundaries or wind_resource, as a windIO plant has, nor a "
            "turbine's performance or power_thrust_table"
        )
    return merged(*parts)


def _included(parent: dict[str, Any], key: str, plan: Plan) -> dict[str, Any]:
    """From NetCDF too."""
    if not isinstance(path := parent.get(key), Path):
        return section(parent, key)
    try:
        with netcdf.opened(path) as dataset:
            return {
                name: {"data": netcdf.floats(x).ravel().tolist(), "dims": list(x.dimensions)}
                for name, x in dataset.variables.items()
                if np.dtype(x.dtype).kind in "fiu"
            }
    except InputError as error:
        plan.notes.append(f"Warning: its {key} is NOT imported from {path.name}: {error}.")
        return {}


def _listed(parent: dict[str, Any], key: str) -> list[dict[str, Any]]:
    found = parent.get(key) or []
    return [section({key: x}, key) for x in (found if isinstance(found, list) else [found])]


def _farms(root: dict[str, Any], wanted: str | None) -> list[dict[str, Any]]:
    farms = [each for each in _listed(root, "wind_farm") or [root] if "layouts" in each]
    names = [str(each.get("name")) for each in farms]
    if wanted and wanted.casefold() not in map(str.casefold, names):
        hint = did_you_mean(wanted, names) or f"; it has {', '.join(names)}"
        raise InputError(f"--farm: no farm is called {wanted!r}{hint}")
    return [x for x in farms if not wanted or str(x.get("name")).casefold() == wanted.casefold()]


def _add_farm(
    farm: dict[str, Any], plan: Plan, project: Project, edits: Edits, hubs_m: list[float]
) -> str:
    """Returns its coordinate system."""
    layouts = farm["layouts"]
    if isinstance(layouts, dict) and "coordinates" not in layouts:
        layouts = list(layouts.values())
    if len(layouts := _listed({"layouts": layouts}, "layouts")) > 1:
        plan.notes.append(f"The farm has {len(layouts)} layouts, of which the first is imported.")
    layout = layouts[0] if layouts else {}
    coordinates = section(layout, "coordinates")
    x, y = (each.tolist() for each in paired(coordinates, "x", "y"))
    kinds = section(farm, "turbine_types") or dict(
        enumerate(_listed(farm, "turbines") or _listed(farm, "turbine"))
    )
    types = [next(iter(kinds), 0)] * len(x)
    if "turbine_types" in layout:
        types = numbers(layout, "turbine_types").tolist()
    ids = layout.get("turbine_identifiers") or [None] * len(x)
    if not isinstance(ids, list) or not len(x) == len(types) == len(ids):
        raise InputError("the coordinates, turbine_types and turbine_identifiers differ in length")
    models = {key: windio_turbine(section(kinds, key)) for key in dict.fromkeys(types) if kinds}
    names = {key: add_turbine(model, project, edits) for key, model in models.items()}
    hubs_m += [model.hub_height_m for model in models.values() if model.hub_height_m]
    _add_grid(farm, plan, len(x))
    plan.turbines += [
        Point(str(name) if isinstance(name, str | int) else None, east, north, names.get(kind))
        for name, east, north, kind in zip(ids, x, y, types, strict=True)
    ]
    return coordinates["crs"] if isinstance(coordinates.get("crs"), str) else ""


def _add_grid(farm: dict[str, Any], plan: Plan, turbine_count: int) -> None:
    """An edge's substations are counted from -1, or else on from the last turbine."""
    turbines_before, hubs_before = len(plan.turbines), len(plan.substations)
    for each in _listed(farm, "electrical_substations"):
        coordinates = section(section(each, "electrical_substation") or each, "coordinates")
        places = zip(*(axis.tolist() for axis in paired(coordinates, "x", "y")), strict=True)
        plan.substations += [Point(None, *place) for place in places]

    def node(at: float) -> int:
        at = turbine_count - 1 - at if at >= turbine_count else at
        return int(at + turbines_before if at >= 0 else at - hubs_before)

    edges = section(farm, "electrical_collection_array").get("edges") or []
    for edge in edges if isinstance(edges, list) else [None]:
        ends = numbers({"edges": edge[:2] if isinstance(edge, list) else None}, "edges")
        if len(ends) != 2 or np.isnan(ends).any():
            raise InputError("edges: expected two nodes in each")
        plan.cables.append((node(ends[0]), node(ends[1])))


def _name_turbines(plan: Plan, project: Project, edits: Edits) -> None:
    """The commonest model goes on the first sheet. Farms may each count their turbines from one."""
    models = Counter(each.model for each in plan.turbines if each.model)
    usual = max(models, key=models.__getitem__, default=None)
    names = [each.name for each in plan.turbines]
    are_own = len(set(names)) == len(names)
    plan.turbines = [
        Point(x.name if are_own else None, x.x, x.y, None if x.model == usual else x.model)
        for x in plan.turbines
    ]
    if usual:
        choose(usual, project, edits)


def _add_site(site: dict[str, Any], plan: Plan) -> None:
    for key in ("boundaries", "exclusions"):
        shapes = section(site, key)
        rings = [np.column_stack(paired(x, "x", "y")) for x in _listed(shapes, "polygons")]
        for circle in _listed(shapes, "circle"):
            turns = np.linspace(0, 2 * np.pi, _CIRCLE_CORNERS, endpoint=False)
            # Around the circle, so that a turbine on it lies inside.
            radius = number(circle, "radius") / np.cos(np.pi / _CIRCLE_CORNERS)
            centre = [number(section(circle, "center"), axis) for axis in "xy"]
            rings.append(
                np.round(centre + radius * np.column_stack([np.cos(turns), np.sin(turns)]), 3)
            )
        plan.outlines += [
            Outline(None, key == "exclusions", [(x, y) for x, y in ring.tolist()]) for ring in rings
        ]
    if not isinstance(site.get("water_depth", {}), dict | Path):
        plan.depth_m = float(np.abs(numbers(site, "water_depth")).mean())
    elif seabed := _included(site, "bathymetry", plan) or _included(site, "water_depth", plan):
        plan.depth_m = _mean_depth_m(seabed, plan.turbines)


def _mean_depth_m(seabed: dict[str, Any], turbines: list[Point]) -> float:
    """Of the sounding nearest to each turbine."""
    key = "depth" if "depth" in seabed else "water_depth"
    places = section(seabed, "coordinates") or seabed
    depths_m = np.abs(numbers(seabed, key))
    if not turbines or "x" not in places:
        return float(np.nanmean(depths_m))
    x, y = numbers(places, "x"), numbers(places, "y")
    if len(x) * len(y) == len(depths_m) != len(x):
        dims = seabed[key].get("dims") if isinstance(seabed[key], dict) else None
        x, y = map(np.ravel, np.meshgrid(x, y, indexing="xy" if dims == ["y", "x"] else "ij"))
    if not len(x) == len(y) == len(depths_m):
        raise InputError("bathymetry: expected a depth for each position")
    places_m = np.where(np.isnan(depths_m), np.inf, x) + 1j * y
    return float(
        np.mean([depths_m[np.abs(places_m - complex(t.x, t.y)).argmin()] for t in turbines])
    )


def _set_system(plan: Plan, crs: str) -> None:
    plan.system = next((name for x, name in _SYSTEMS.items() if re.search(x, crs.lower())), METRES)
    if crs and plan.system == METRES:
        try:
            plan.convert_to_degrees(crs)
        except InputError:
            plan.notes.append("The positions are taken as true metres east and north.")
