"""Reanalyses and hindcasts in NetCDF, as a table with a column for each variable and height."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from fowxl.core.problems import InputError
from fowxl.formats.columns import Columns
from fowxl.formats.files import MOST_VALUES, read_bytes
from fowxl.formats.options import ImportOptions
from fowxl.model.energy.tables import TurbinePosition
from fowxl.model.project import Project

SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")
_FURTHEST_DEG = 1


@contextmanager
def opened(path: Path) -> Iterator[Any]:
    try:
        import netCDF4
    except ImportError:
        message = 'NetCDF needs an extra: run `pip install "fowxl[netcdf]"`, or save it as CSV'
        raise InputError(message) from None
    try:
        # From memory, so that no name is taken for an address on the web.
        with netCDF4.Dataset("memory.nc", memory=read_bytes(path)) as dataset:
            yield dataset
    except (OSError, RuntimeError, KeyError, IndexError, TypeError, AttributeError) as error:
        raise InputError(f"it is no readable NetCDF file ({error})") from None


def floats(variable: Any, index: Any = ...) -> Any:
    if index is ... and variable.size > MOST_VALUES:
        raise InputError(f"its {variable.name} holds over {MOST_VALUES:,} values; cut it down")
    return np.ma.filled(np.ma.asarray(variable[index], dtype=float), np.nan)


def netcdf_columns(path: Path, project: Project, options: ImportOptions) -> Columns:
    with opened(path) as dataset:
        variables = dataset.variables
        clocks = [x for x in variables.values() if " since " in str(getattr(x, "units", ""))]
        if not (clock := max(clocks, key=lambda x: x.size * (x.ndim == 1), default=None)):
            raise InputError("it has no variable of time")
        place = _place(variables, options.at_deg or _farm_deg(project))
        columns = {"time": _times(clock)}
        for variable in (x for x in variables.values() if clock.dimensions[0] in x.dimensions):
            if variable is not clock and np.dtype(variable.dtype).kind in "fiu":
                columns |= _by_height(variable, variables, clock.dimensions[0], place)
            if len(columns) * clock.size > 5 * MOST_VALUES:
                raise InputError(f"it holds over {5 * MOST_VALUES:,} values for one place")
    cells = list(columns.values())
    return Columns(list(columns), [], [], range(1, len(cells[0]) + 1), cells.__getitem__)


def _times(clock: Any) -> Any:
    import netCDF4

    try:
        ends: Any = netCDF4.num2date([0, 1], clock.units, only_use_cftime_datetimes=False)
        start, later = ends
        origin, step_s = np.datetime64(start.isoformat(), "s"), (later - start).total_seconds()
    except ValueError:
        raise InputError(f"its times are in {clock.units!r}, which fowxl cannot read") from None
    if not np.isfinite(steps := floats(clock)).all():
        raise InputError("some of its times are missing")
    return (origin + (steps * step_s).round().astype(np.int64)).astype("datetime64[m]")


def _farm_deg(project: Project) -> tuple[float, float] | None:
    rows = project.inputs().rows(TurbinePosition)
    is_known = rows and project.coordinates == "longitude and latitude"
    return (float(rows[0].y), float(rows[0].x)) if is_known else None


def _place(variables: Any, at_deg: tuple[float, float] | None) -> dict[str, int]:
    """The index in each dimension of the grid's point that lies nearest."""
    axes = [
        next((variables[x] for x in variables if re.fullmatch(pattern, x.lower())), None)
        for pattern in ("lat(itude)?", "lon(gitude)?")
    ]
    if axes[0] is None or axes[1] is None or axes[0].size * axes[1].size == 1:
        return {}
    if at_deg is None:
        raise InputError("it holds several places; say which with --at LATITUDE,LONGITUDE")
    north, east = floats(axes[0]) - at_deg[0], (floats(axes[1]) - at_deg[1] + 180) % 360 - 180
    dimensions = axes[0].dimensions
    if dimensions != axes[1].dimensions:
        north, dimensions = north[..., np.newaxis], (*dimensions, *axes[1].dimensions)
    apart = np.nan_to_num(np.hypot(north, east * np.cos(np.radians(at_deg[0]))), nan=np.inf)
    if apart.min() > _FURTHEST_DEG:
        raise InputError(f"its nearest place is {apart.min():.1f}° from {at_deg}; check --at")
    return dict(
        zip(dimensions, map(int, np.unravel_index(apart.argmin(), apart.shape)), strict=True)
    )


def _by_height(variable: Any, variables: Any, time: str, place: dict[str, int]) -> dict[str, Any]:
    said = (getattr(variable, key, "") for key in ("standard_name", "long_name"))
    label = " ".join(filter(None, (variable.name, *map(str, said))))
    unit = f" [{getattr(variable, 'units', '')}]"
    sizes = dict(zip(variable.dimensions, variable.shape, strict=True))
    axes = [x for x in sizes if x in variables and re.match("height|level|z$|alt", x)]
    units = {x: str(getattr(variables[x], "units", "m")) for x in axes}
    levels = [x for x in axes if units[x].startswith("m") and units[x] != "millibars"]
    # ERA5 keeps its final and its provisional months apart.
    merged = [x for x in sizes if x == "expver"]
    if any(size > 1 and x not in (time, *levels, *place, *merged) for x, size in sizes.items()):
        return {}
    heights = floats(variables[levels[0]]).tolist()[:50] if levels else [None]
    columns = {}
    for at, height_m in enumerate(heights):
        chosen = {time: slice(None), **place, **dict.fromkeys(levels, at)}
        versions = [chosen | dict.fromkeys(merged, x) for x in range(sizes.get("expver", 1))]
        values = [floats(variable, tuple(each.get(x, 0) for x in sizes)) for each in versions]
        name = label if height_m is None else f"{variable.name} {height_m:g} m {label}"
        columns[name + unit] = np.fmax.reduce(values)
    return columns
