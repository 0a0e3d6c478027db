"""A time series of waves and wind, as the rows of the Metocean series sheet."""

import re
from typing import Any

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.kinds import MONTHS
from fowxl.core.problems import InputError
from fowxl.formats.columns import Columns, text_of
from fowxl.formats.options import ImportOptions
from fowxl.formats.timestamps import timestamps
from fowxl.formats.wind import channels
from fowxl.formats.wind.headings import FOOT_M, words
from fowxl.formats.wind.series import has_wind, one_per_height, refuse_several_places
from fowxl.model.site.sea_series import HIGHEST, as_text
from fowxl.workbook.write.edits import Edits

_WAVE_HEADING = r"(?<![a-z])(hs|hm0|vhm0|swh|wvht|hsig|h_s)(?![a-z])|wave[ _]?height|height.*wave"
_NOT_THE_WAVES = (
    r"max|swell|wind[ _]?(sea|wave)s?(?!.*swell)|_(sea|ww|sw\d)(?![a-z_])|direction|period"
)
_PARTITION = r"total[ _]?sea|total|combined|wind[ _]?sea|swell"
_LONGEST_BRIDGED_H, _MOST_YEARS = 6, 100
# Loggers mark a missing reading with 99, 999 or a negative number.
_MARKERS = (99, 999, 9999, 99_999)
_MONTH = np.timedelta64(1, "M")
_M_PER_UNIT = {"ft|feet": FOOT_M, "cm": 0.01}


def _wave_columns(table: Columns, named: str | None) -> list[int]:
    if named:
        return table.named(named)
    found = table.matching(_WAVE_HEADING)
    labels = [table.label(at) for at in found]
    # A hindcast repeats its headings under those of the parts of the sea, in their order.
    above = " ".join(map(text_of, table.preamble[-1])).lower() if table.preamble else ""
    if len(parts := re.findall(_PARTITION, above)) == len(found) > 1:
        labels = [f"{label} {part}" for label, part in zip(labels, parts, strict=True)]
    return [
        at
        for at, label in zip(found, labels, strict=True)
        if not re.search(_NOT_THE_WAVES, label) or "combined" in label
    ]


def has_waves(table: Columns, options: ImportOptions) -> bool:
    return any(map(table.has_readings, _wave_columns(table, options.wave_column)))


def _surface_wind(table: Columns, options: ImportOptions) -> channels.Channel:
    """The limits of vessels refer to the wind near the water."""
    if not has_wind(table, options):
        raise InputError(
            "it has waves but no wind, and the weather downtime needs both; add a column of wind "
            "speeds, or name it with --speed-column"
        )
    found = one_per_height(table, channels.wind_channels(table, options.speed_column))
    return min(found, key=lambda each: abs((each.height_m or 10) - 10))


def sea_edits(table: Columns, options: ImportOptions) -> Edits:
    if not has_waves(table, options):
        raise InputError("it holds no significant wave height")
    table = channels.with_heights(table)
    refuse_several_places(table)
    wave = table.only(_wave_columns(table, options.wave_column), "waves", "--wave-column")
    wind = _surface_wind(table, options)
    hours = (timestamps(table) + np.timedelta64(29, "m")).astype("datetime64[h]")
    first, last = (each.astype("datetime64[M]") for each in (hours.min(), hours.max()))
    months = np.arange(first, last + _MONTH, _MONTH)
    if len(months) > 12 * _MOST_YEARS:
        raise InputError(f"it runs from {first} to {last}, over {_MOST_YEARS} years")
    bounds = (np.append(months, last + _MONTH).astype("datetime64[h]") - first).astype(int)
    places = (hours - first).astype(int)
    waves = _wave_heights_m(table, wave)
    winds = np.where(wind.speeds_m_s <= HIGHEST["winds"], wind.speeds_m_s, np.nan)
    waves_m, winds_m_s = _hourly(places, waves, bounds[-1]), _hourly(places, winds, bounds[-1])
    known = ~np.isnan(waves_m + winds_m_s)
    records = [
        {
            "year": month.item().year,
            "month": MONTHS[month.item().month - 1],
            "waves": as_text(waves_m[start:end], 2),
            "winds": as_text(winds_m_s[start:end], 1),
        }
        for month, start, end in zip(months, bounds[:-1], bounds[1:], strict=True)
        if known[start:end].any()
    ]
    if not records:
        raise InputError("no hour has both a wave height and a wind speed")
    notes = [
        f"Read the waves from {text_of(table.heading[wave])!r} (column {wave + 1}), with a mean of "
        f"{np.nanmean(waves):.3f} m, and their wind from {wind.origin}.",
        f"The Metocean series sheet has {known.sum():,} hours from {months[0]} to {months[-1]}; "
        f"{np.isnan(waves + winds).sum():,} of the {len(waves):,} records have a gap.",
    ]
    return Edits(replacing={"sea_hours": records}, notes=notes)


def _wave_heights_m(table: Columns, index: int) -> Array:
    label, typed = table.label(index), table.values(index)
    size = next((m for unit, m in _M_PER_UNIT.items() if re.search(words(unit), label)), 1)
    is_missing = (typed < 0) | np.isin(np.floor(typed), _MARKERS)
    values = np.where(is_missing, np.nan, table.in_unit(index, "m", size))
    for row in np.flatnonzero(values > HIGHEST["waves"])[:1]:
        number, name = table.numbers[row], table.heading[index]
        raise InputError(f"row {number}: {values[row] / size:g} is too high for {name!r}")
    return values


def _hourly(places: Any, values: Array, count: int) -> Array:
    """Readings within an hour are averaged, and a line bridges short gaps."""
    good = ~np.isnan(values)
    tally = np.bincount(places[good], minlength=count)
    known, hours = np.flatnonzero(tally), np.arange(count)
    if not len(known):
        return np.full(count, np.nan)
    means = np.bincount(places[good], values[good], count)[known] / tally[known]
    before = known[np.maximum(np.searchsorted(known, hours, "right") - 1, 0)]
    after = known[np.minimum(np.searchsorted(known, hours), len(known) - 1)]
    bridged = (after - before <= _LONGEST_BRIDGED_H) & (before <= hours) & (hours <= after)
    return np.where(bridged, np.interp(hours, known, means), np.nan)
