"""The wind resource of a windIO plant."""

from typing import Any

import numpy as np

from fowxl.core.problems import InputError
from fowxl.formats.options import ImportOptions
from fowxl.formats.wind.edits import listed_records, sector_edits, wind_edits
from fowxl.formats.wind.series import series_edits
from fowxl.formats.windio_documents import number, numbers, paired, section
from fowxl.workbook.write.edits import Edits

# The answers that take the mean of a wind's entry.
_MEANS = {"turbulence_intensity": "turbulence_intensity", "density": "air_density_kg_m3"}


def _height_m(wind: dict[str, Any]) -> float | None:
    shear = section(wind, "shear")
    for parent, key in ((wind, "height"), (wind, "reference_height"), (shear, "h_ref")):
        if key in parent:
            if len(heights_m := numbers(parent, key)) > 1:
                raise InputError("its wind has several heights; give one wind for the whole farm")
            return float(heights_m[0])
    return None


def _times(wind: dict[str, Any], count: int) -> Any:
    """None unless they are dates."""
    stamps = wind["time"].get("data") if isinstance(wind["time"], dict) else wind["time"]
    if not isinstance(stamps, list) or len(stamps) != count:
        return None
    if isinstance(stamps[0], int | float | list | dict):
        return None
    try:
        return np.array([str(each)[:16] for each in stamps], dtype="datetime64[m]")
    except ValueError:
        return None


def resource_edits(wind: dict[str, Any], hub_m: float | None, options: ImportOptions) -> Edits:
    """Without a height of its own, it is the wind at the hub."""
    options = options._replace(height_m=options.height_m or _height_m(wind) or hub_m)
    read = ("wind_speed", "wind_direction", "probability", "sector_probability", "weibull_a")
    dims = {key: wind[key].get("dims") or [] for key in read if isinstance(wind.get(key), dict)}
    known, note = ("wind_direction", "wind_speed", "time"), "Read the plant's wind resource."
    if any(dim not in known for each in dims.values() for dim in each):
        raise InputError("its wind varies with place or height; give one wind for the whole farm")
    if "time" in wind:
        speeds_m_s, directions_deg = paired(wind, "wind_speed", "wind_direction")
        directions_deg = np.where(abs(directions_deg) <= 360, directions_deg, np.nan)
        times, alike = _times(wind, len(speeds_m_s)), np.ones(len(speeds_m_s))
        edits = series_edits(speeds_m_s, directions_deg, times, options, alike, [note])
    elif "weibull_a" in wind:
        columns = paired(wind, "wind_direction", "sector_probability", "weibull_a", "weibull_k")
        edits = sector_edits(np.column_stack(columns), options.height_m, note)
    else:
        directions, speeds = numbers(wind, "wind_direction"), numbers(wind, "wind_speed")
        shares = numbers(wind, "probability")
        if len(shares) != len(directions) * len(speeds):
            raise InputError("probability: expected one for each direction and speed")
        speed_first = dims.get("probability", [])[:1] == ["wind_speed"]
        shares = shares.reshape(len(directions), len(speeds), order="F" if speed_first else "C")
        if "sector_probability" in wind:
            shares = shares * paired(wind, "wind_direction", "sector_probability")[1][:, np.newaxis]
        records = listed_records(directions.tolist(), speeds.tolist(), shares)
        edits = wind_edits("wind_frequencies", records, options.height_m, note)
    if "alpha" in (shear := section(wind, "shear")):
        edits.answers |= {"shear_law": "power", "shear_exponent": number(shear, "alpha")}
    for key, answer in _MEANS.items():
        if key in wind:
            edits.answers[answer] = float(numbers(wind, key).mean())
    return edits
