"""Where the turbines stand: on a generated grid, or as the Layout sheet lists them."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fowxl.core.arithmetic import Number, named, plain
from fowxl.core.problems import InputError, Problem, first_few
from fowxl.model.energy.questions import EnergyInputs
from fowxl.model.energy.tables import MOST_PLACED_TURBINES, TurbinePosition, TurbineType
from fowxl.model.site.coordinates import Frame, Points
from fowxl.model.site.lease_area import free_area, has_points, in_metres, points_of
from fowxl.model.site.tables import BOUNDARY, EXCLUSION, NEIGHBOUR, POINT_KINDS, LeasePoint

_WIDEST_FARM_M = 300_000
_LIMITS = {
    "UTM north": ((100_000, 900_000), (0, 9_400_000)),
    "UTM south": ((100_000, 900_000), (1_000_000, 10_000_000)),
    "longitude and latitude": ((-180, 360), (-89, 89)),
}


class Turbine(NamedTuple):
    name: str
    x_m: float
    y_m: float
    model: str
    rating_mw: float
    rotor_diameter_m: float
    hub_height_m: float
    anchor_bearing_deg: float | None = None


def placed_turbines(inputs: EnergyInputs) -> tuple[Turbine, ...]:
    if inputs.turbine_count > MOST_PLACED_TURBINES:
        message = (
            f"a layout holds at most {MOST_PLACED_TURBINES:,} turbines; for more, enter the wake "
            "loss and choose the grid's quick estimate"
        )
        raise inputs.refusal("turbine_count", message)
    usual = _of_kind(inputs, None)
    if not (rows := inputs.rows(TurbinePosition)):
        spacings = (inputs.turbine_spacing_diameters, inputs.row_spacing_diameters)
        counts = (int(inputs.turbine_count), int(inputs.layout_rows))
        if (rows_made := math.ceil(counts[0] / math.ceil(counts[0] / counts[1]))) != counts[1]:
            inputs.warn(f"{counts[0]} turbines fill {rows_made} equal rows, and not {counts[1]}.")
        turbines = _on_a_grid(usual, *counts, *spacings, inputs.layout_orientation_deg)
        return _in_the_lease(inputs, turbines) if has_points(inputs, BOUNDARY) else turbines
    turbines = tuple(
        _of_kind(inputs, row.turbine, row.hub_height_m)._replace(
            name=row.id or _name(index, len(rows)),
            x_m=x,
            y_m=y,
            anchor_bearing_deg=row.anchor_bearing_deg,
        )
        for index, (row, x, y) in enumerate(zip(rows, *_in_metres(inputs, rows), strict=True))
    )
    if problems := _problems(inputs, turbines):
        raise InputError(problems)
    if has_points(inputs, BOUNDARY, EXCLUSION):
        _warn_of_the_lease(inputs, turbines)
    return turbines


@lru_cache(maxsize=32)
def nearest_neighbours(turbines: tuple[Turbine, ...]) -> list[tuple[float, int, int]]:
    """For each turbine but the first: the distance to the nearest earlier one, and both numbers."""
    points = places_m(turbines)
    distances = (np.abs(points[:index] - points[index]) for index in range(1, len(points)))
    return [(float(each.min()), int(each.argmin()), len(each)) for each in distances]


def usual_spacing_m(inputs: EnergyInputs) -> Number:
    """Between neighbours in a row, or the median distance to a listed turbine's nearest."""
    if inputs.row_count(TurbinePosition) < 2:
        return named(
            "Turbine spacing", inputs.turbine_spacing_diameters * inputs.rotor_diameter_m, "m"
        )
    rows = inputs.central.rows(TurbinePosition)
    if any(isinstance(plain(each), np.ndarray) for row in rows for each in (row.x, row.y)):
        message = "its formulas follow a range of what-ifs; try those one at a time"
        raise inputs.table_refusal(TurbinePosition, message)
    x_m, y_m = _in_metres(inputs, rows)
    points = np.array(x_m) + 1j * np.array(y_m)
    return float(np.median([np.partition(np.abs(points - each), 1)[1] for each in points]))


def _name(index: int, count: int) -> str:
    return f"T{index + 1:0{max(2, len(str(count)))}}"


@lru_cache(maxsize=32)
def _on_a_grid(
    usual: Turbine, count: int, rows: int, in_row: float, between_rows: float, facing_deg: float
) -> tuple[Turbine, ...]:
    """The rows face the given direction, and the last of them may be part filled."""
    row, place = np.divmod(np.arange(count), math.ceil(count / rows))
    points = (place * in_row - 1j * row * between_rows) * usual.rotor_diameter_m
    points = (points - points.mean()) * np.exp(-1j * math.radians(facing_deg))
    return tuple(
        usual._replace(name=_name(index, count), x_m=point.real, y_m=point.imag)
        for index, point in enumerate(points.tolist())
    )


def _in_the_lease(inputs: EnergyInputs, turbines: tuple[Turbine, ...]) -> tuple[Turbine, ...]:
    middle = complex(in_metres(points_of(inputs, BOUNDARY), layout_frame(inputs)).mean())
    moved = tuple(x._replace(x_m=x.x_m + middle.real, y_m=x.y_m + middle.imag) for x in turbines)
    _warn_of_the_lease(inputs, moved)
    return moved


def _of_kind(inputs: EnergyInputs, model: str | None, hub_height_m: float | None = None) -> Turbine:
    sizes = [inputs.turbine_rating_mw, inputs.rotor_diameter_m, inputs.hub_height_m]
    if model and model != inputs.turbine:
        columns = (TurbineType.rating_mw, TurbineType.rotor_diameter_m, TurbineType.hub_height_m)
        sizes = [inputs.chosen(each, model) for each in columns]
    return Turbine("", 0, 0, model or inputs.turbine, sizes[0], sizes[1], hub_height_m or sizes[2])


def places_m(turbines: Iterable[Turbine]) -> Points:
    return np.array([complex(each.x_m, each.y_m) for each in turbines], complex)


def neighbours(inputs: EnergyInputs, own: tuple[Turbine, ...]) -> tuple[Turbine, ...]:
    """The turbines of other farms. Unless they name their kind, it is this farm's."""
    if not (rows := points_of(inputs, NEIGHBOUR)):
        return ()
    is_located = inputs.row_count(TurbinePosition) or has_points(inputs, BOUNDARY)
    if inputs.coordinates != "metres" and not is_located:
        message = "say where your own farm lies too, with a boundary or on the Layout sheet"
        raise inputs.cell_refusal(LeasePoint, rows[0].index, "x", message)
    if len(own) + len(rows) > MOST_PLACED_TURBINES:
        message = f"with the neighbours, there may be {MOST_PLACED_TURBINES:,} turbines at most"
        raise inputs.table_refusal(LeasePoint, message)
    points, taken = in_metres(rows, layout_frame(inputs)), places_m(own)
    for row, point in zip(rows, points, strict=True):
        apart_m = np.abs(taken - point).min()
        if not inputs.rotor_diameter_m / 2 < apart_m < _WIDEST_FARM_M:
            message = (
                f"it lies {apart_m:,.0f} m from the nearest turbine; are these its coordinates?"
            )
            raise inputs.cell_refusal(LeasePoint, row.index, "x", message)
        taken = np.append(taken, point)
    return tuple(
        _of_kind(inputs, row.turbine)._replace(x_m=point.real, y_m=point.imag)
        for row, point in zip(rows, points.tolist(), strict=True)
    )


def _in_metres(
    inputs: EnergyInputs, rows: list[TurbinePosition]
) -> tuple[list[float], list[float]]:
    x, y = np.array([(plain(row.x), plain(row.y)) for row in rows]).T
    system = inputs.coordinates
    if system != "metres":
        problems = [
            inputs.cell_problem(
                TurbinePosition,
                int(index),
                key,
                f"{values[index]:g} is outside {system}; is x east, and y north?",
            )
            for key, values, (least, most) in zip("xy", (x, y), _LIMITS[system], strict=True)
            for index in np.flatnonzero((values < least) | (values > most))[:5]
        ]
        if problems:
            raise InputError(problems)
        if system == "longitude and latitude":
            _warn_if_swapped(inputs, x[0], y[0])
        points = Frame(system, x, y).to_metres(x, y)
        x, y = points.real, points.imag
    if (span_m := max(np.ptp(x), np.ptp(y))) > _WIDEST_FARM_M:
        raise inputs.refusal(
            "coordinates", "the layout spans over 300 km; is this the right system?"
        )
    if len(x) > 1 and span_m < 10:
        raise inputs.refusal("coordinates", "the whole layout spans under 10 m; is it in degrees?")
    return x.tolist(), y.tolist()


def _warn_if_swapped(inputs: EnergyInputs, longitude: float, latitude: float) -> None:
    """Swapped, Europe's seas fall on East Africa and Arabia, and North America's on Antarctica."""
    if (35 <= longitude <= 66 and -12 <= latitude <= 26) or latitude < -60:
        message = (
            f"the farm lies at longitude {longitude:g} and latitude {latitude:g}, far from any "
            "floating wind. Are they swapped? x has to be the longitude."
        )
        inputs.warn(str(inputs.cell_problem(TurbinePosition, 0, "x", message)))


def layout_frame(inputs: EnergyInputs) -> Frame:
    """It follows the listed turbines, or else the lease area."""
    rows: Sequence[TurbinePosition | LeasePoint] = (
        inputs.central.rows(TurbinePosition)
        or points_of(inputs, BOUNDARY)
        or points_of(inputs, *POINT_KINDS)
    )
    x, y = np.array([(plain(row.x), plain(row.y)) for row in rows]).reshape(-1, 2).T
    return Frame(inputs.coordinates if len(x) else "metres", x, y)


def _warn_of_the_lease(inputs: EnergyInputs, turbines: tuple[Turbine, ...]) -> None:
    import shapely

    area = free_area(inputs, layout_frame(inputs))
    apart_m = shapely.distance(area, shapely.points([(each.x_m, each.y_m) for each in turbines]))
    if outside := np.flatnonzero(apart_m > 1).tolist():
        names = first_few([turbines[at].name for at in outside], 5)
        message = f"outside the lease area, or in an exclusion zone: {names}."
        if inputs.row_count(TurbinePosition):
            inputs.warn(str(inputs.cell_problem(TurbinePosition, outside[0], "x", message)))
        else:
            inputs.warn(f"On the regular grid, some stand {message} Optimise fits them in.")


def _problems(inputs: EnergyInputs, turbines: tuple[Turbine, ...]) -> list[Problem]:
    problems, names = [], set()
    for index, each in enumerate(turbines):
        if each.name.casefold() in names:
            problems.append(
                inputs.cell_problem(TurbinePosition, index, "id", f"{each.name} is listed twice")
            )
        if each.hub_height_m <= each.rotor_diameter_m / 2:
            message = f"the blades of {each.name} would reach the water"
            problems.append(inputs.cell_problem(TurbinePosition, index, "hub_height_m", message))
        names.add(each.name.casefold())
    for apart_m, first, second in nearest_neighbours(turbines):
        one, other = turbines[first], turbines[second]
        if apart_m < (one.rotor_diameter_m + other.rotor_diameter_m) / 2:
            message = f"{other.name} is {apart_m:.0f} m from {one.name}; their rotors would collide"
            problems.append(inputs.cell_problem(TurbinePosition, second, "x", message))
    return problems


def farm_area_km2(inputs: EnergyInputs) -> Number:
    """Each turbine takes a rectangle of the grid, or a square as wide as the usual spacing."""
    if inputs.farm_area_km2 is not None:
        return inputs.farm_area_km2
    if inputs.row_count(TurbinePosition):
        area_km2 = inputs.turbine_count * (usual_spacing_m(inputs) / 1000) ** 2
    else:
        spacings = inputs.turbine_spacing_diameters * inputs.row_spacing_diameters
        area_km2 = inputs.turbine_count * spacings * (inputs.rotor_diameter_m / 1000) ** 2
    return named("Area of the farm", area_km2, "km²")
