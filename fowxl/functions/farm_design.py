"""The cell functions that route cables and place turbines. They work in any workbook.

A search by the clock never ends quite alike, so its result is kept for the same arguments.
"""

from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from fowxl.core.kinds import Quantity
from fowxl.core.problems import InputError
from fowxl.functions.arguments import grid, single, single_or
from fowxl.functions.energy import DIAMETER, FARM_HELP, ListedFarm, places, turbine_places
from fowxl.functions.registry import cell_function
from fowxl.model.grid.network import length_m
from fowxl.model.site.lease_area import polygon_of
from fowxl.studies.optimisation.budget import Budget

_SECONDS = Quantity("s", 0.01, 3600)
_SECONDS_PER_HUB, _LAYOUT_SECONDS, _SEED = 5, 10, 1
# Assumed: how near a cable may pass a turbine, and another cable's bend.
_CLEARANCE_M, _GAP_M = 50, 20
_MOST_REMEMBERED = 64
_remembered: dict[Hashable, list[list[float]]] = {}


def _once(key: Hashable, search: Callable[[], list[list[float]]]) -> list[list[float]]:
    if key not in _remembered:
        _remembered[key] = search()
        if len(_remembered) > _MOST_REMEMBERED:
            del _remembered[next(iter(_remembered))]
    return [[*row] for row in _remembered[key]]


@cell_function(
    layout=FARM_HELP["layout"],
    substations="One row per substation: metres east, metres north.",
    most_per_string="The most turbines on a string.",
    seconds=f"Optional. How long it may search; {_SECONDS_PER_HUB} for each substation by default.",
)
def fow_array_cables(
    layout: Any, substations: Any, most_per_string: Any, seconds: Any = None
) -> Any:
    """For each turbine, the node that it feeds and that cable's length in metres, bends included.
    Turbines count from 1, and substations from -1."""
    turbines, hubs = turbine_places(layout, 1), places("substations", substations)
    most = int(single("most_per_string", most_per_string, Quantity("", 1, 100, whole=True)))
    seconds = single_or("seconds", seconds, _SECONDS, _SECONDS_PER_HUB * len(hubs))
    budget, nodes_m = Budget.of(seconds), np.append(turbines, hubs[::-1]) - turbines.mean()
    apart_m = (
        np.abs(nodes_m[:, np.newaxis] - nodes_m) + np.diag(np.full(len(nodes_m), np.inf))
    ).min(axis=1)
    if apart_m.min() < 1:
        raise InputError("substations: one stands on a turbine, or on another.")

    def search() -> list[list[float]]:
        from fowxl.studies.optimisation.cables.seabed import Seabed
        from fowxl.studies.optimisation.cables.search import best_cabling
        from fowxl.studies.optimisation.cables.strings import LinkCost

        radii_m = np.minimum(_CLEARANCE_M, 0.4 * apart_m)
        seabed = Seabed(nodes_m, radii_m, min(_GAP_M, 0.4 * float(np.median(radii_m))))
        costs, limits = [LinkCost(1.0)] * most, [len(turbines)] * len(hubs)
        if not (found := best_cabling(seabed, costs, limits, budget.part(0.95), _SEED)):
            raise InputError("No way was found to join every turbine; allow more on a string.")
        return [[node + (node >= 0), length_m(route)] for node, route in found.feeds()]

    return _once(("cables", nodes_m.tobytes(), len(hubs), most, seconds), search)


def _area(boundary: Any) -> Any:
    """A blank row, or a return to the first corner, ends a polygon. An inner one is a hole."""
    import shapely

    rings: list[list[complex]] = [[]]
    corners_m = places("boundary", boundary).tolist()
    corners = iter(corners_m)
    cells = grid(boundary).tolist()
    is_filled = [any(cell not in (None, "") for cell in row) for row in cells]
    headings = sum(is_filled) - len(corners_m)
    for has_corner in is_filled[is_filled.index(True) + headings :]:
        corner = next(corners) if has_corner else None
        if corner is None or (len(rings[-1]) > 2 and corner == rings[-1][0]):
            rings.append([])
        else:
            rings[-1].append(corner)
    polygons: list[Any] = [polygon_of(np.array(x)) if len(x) > 2 else None for x in rings if x]
    if None in polygons:
        raise InputError(
            "boundary: list three corners or more in their order, with a blank row between areas."
        )
    holes = [x for x in polygons if any(x is not other and x.within(other) for other in polygons)]
    whole = shapely.union_all(polygons).difference(shapely.union_all(holes))
    if not whole.area:
        raise InputError("boundary: it encloses no area.")
    return whole


@cell_function(
    **FARM_HELP,
    boundary="Corners in their order, in metres east and north. A blank row parts two areas.",
    least_spacing_m="The least distance between two turbines, in metres.",
    seconds=f"Optional. How long it may search; {_LAYOUT_SECONDS} by default.",
)
def fow_best_layout(
    layout: Any,
    boundary: Any,
    curve: Any,
    wind: Any,
    rotor_diameter_m: Any,
    least_spacing_m: Any,
    model: Any = None,
    k: Any = None,
    seconds: Any = None,
) -> Any:
    """The positions with the most energy within a boundary, in metres east and north."""
    seconds = single_or("seconds", seconds, _SECONDS, _LAYOUT_SECONDS)
    budget, start, area = Budget.of(seconds), places("layout", layout), _area(boundary)
    diameter_m = single("rotor_diameter_m", rotor_diameter_m, DIAMETER)
    spacing_m = single("least_spacing_m", least_spacing_m, Quantity("m", diameter_m / 2, 100_000))
    farm = ListedFarm.of(curve, wind, diameter_m, model, k)

    def search() -> list[list[float]]:
        from fowxl.studies.optimisation.layout.lattices import packed
        from fowxl.studies.optimisation.layout.region import Region, as_rows
        from fowxl.studies.optimisation.layout.search import LayoutSearch, matched
        from fowxl.studies.optimisation.layout.smooth_wakes import SmoothWakes, Wind

        region, count = Region(area, spacing_m), len(start)
        is_valid = region.is_valid(start)
        first = start if is_valid else region.mended(start)
        first = packed(region, count) if first is None else first
        if len(first) < count:
            message = (
                f"{count} turbines do not fit so far apart in the boundary; {len(first)} would"
            )
            raise InputError(f"layout: {message}.")
        wakes = SmoothWakes(farm.model, farm.curve, farm.rotor_m, Wind(*farm.wind), start[:0])
        found = LayoutSearch(wakes, region, first, _SEED).free(budget.part(0.95))
        rivals = [start] * is_valid + [matched(start, each).round(2) for each in found]
        best = max(rivals, key=lambda each: round(farm.net_gwh(each).sum(), 9))
        rows: list[list[float]] = as_rows(best).tolist()
        return rows

    given = start.tobytes(), area.wkb, farm[:3], farm.wind.tobytes(), spacing_m, seconds
    return _once(given, search)
