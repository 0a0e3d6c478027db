"""Wind from a WAsP .tab file, a time series, or a table of speeds by direction."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fowxl.energy.power_curve import Array
from fowxl.importing.files import as_number, read_sheets, read_text
from fowxl.project import InputError
from fowxl.project.problems import did_you_mean
from fowxl.project.questions.headline import NO_SITE
from fowxl.workbook.editing import Edits, Records

_BIN_M_S = 0.5
# Loggers mark a gap with 99, 999 or a negative number.
_HIGHEST_SPEED_M_S = 75
_LEAST_VALID_SHARE = 0.5
_HEADING_WITHIN_ROWS = 60
_HEADINGS = {
    "speed": r"speed|(?<![a-z])(ws|wspd|spd|vel|velocity|ff)(?![a-z])|^wind$|m/s",
    "direction": r"direction|(?<![a-z])(wd|wdir|dir|dd)(?![a-z])|winddir",
    "frequency": r"frequency|probability",
}
_NOT_THE_MEAN_WIND = r"gust|max|min|std|(?<![a-z])sd(?![a-z])|wave|swell|current"
_M_S_PER_UNIT = {
    r"knot|(?<![a-z])(kn|kts?)(?![a-z])": 1852 / 3600,
    r"km.?h|kph": 1 / 3.6,
    "mph": 0.44704,
}


class WindOptions(NamedTuple):
    height_m: float | None = None
    sectors: int = 12
    speed_column: str | None = None
    direction_column: str | None = None


def wind_edits(table: str, records: Records, height_m: float | None, *notes: str) -> Edits:
    """The other forms of wind make way."""
    replacing = {"wind_sectors": [], "wind_frequencies": [], table: records}
    edits = Edits({"wind_site": NO_SITE}, replacing, notes=list(notes))
    if height_m is None:
        edits.notes.append("The file states no height: check 'Height of that wind'.")
    else:
        edits.answers["wind_height_m"] = height_m
        edits.notes.append(f"The wind is taken to be at {height_m:g} m.")
    return edits


def listed_records(directions_deg: Any, speeds_m_s: Any, frequencies: Array) -> Records:
    """`frequencies` has a row per direction. A windless sector keeps one row, and its width."""
    return [
        {
            "direction_deg": direction % 360,
            "speed_m_s": round(speed, 4),
            "frequency": float(f"{share:.7g}"),
        }
        for direction, shares in zip(directions_deg, frequencies.tolist(), strict=True)
        for index, (speed, share) in enumerate(zip(speeds_m_s, shares, strict=True))
        if share or not (index or any(shares))
    ]


def wasp_wind(path: Path, options: WindOptions) -> Edits:
    """After a title: position and height; sectors, speed factor and offset; the sectors' shares;
    then for each bin its upper speed and its weight in each sector."""
    lines = [
        (number, [as_number(word) for word in line.split()])
        for number, line in enumerate(read_text(path).split("\n"), start=1)
        if line.strip() and number > 1
    ]
    if len(lines) < 4:
        raise InputError("it is too short for a WAsP .tab file")

    def figures(index: int, count: int, *, exactly: bool = True) -> Array:
        number, values = lines[index]
        if None in values[:count] or len(values) < count or (exactly and len(values) > count):
            raise InputError(f"line {number}: expected {count} numbers")
        return np.array(values[:count])

    height_m = figures(0, 3, exactly=False)[2]
    count, speed_factor, offset_deg = figures(1, 3, exactly=False)
    if lines[1][1][3:4] not in ([], [0]):
        raise InputError(f"line {lines[1][0]}: only a .tab file of frequencies can be read")
    shares = figures(2, int(count))
    bins = np.array([figures(index, int(count) + 1) for index in range(3, len(lines))])
    edges, weights = np.append(0, bins[:, 0]) * speed_factor, bins[:, 1:].T
    totals = weights.sum(axis=1, keepdims=True)
    if (np.diff(edges) <= 0).any() or (weights < 0).any():
        raise InputError("its speeds have to rise, and its frequencies cannot be negative")
    if (abs(totals[shares > 0] / 1000 - 1) > 0.03).any():
        raise InputError("each sector's bins have to add up to 1,000; is the file cut short?")
    frequencies = weights / np.maximum(totals, 1) * shares[:, np.newaxis]
    directions_deg = (offset_deg + np.arange(count) * 360 / count).tolist()
    records = listed_records(directions_deg, ((edges[1:] + edges[:-1]) / 2).tolist(), frequencies)
    return wind_edits("wind_frequencies", records, options.height_m or float(height_m))


def spreadsheet_wind(path: Path, options: WindOptions) -> Edits:
    """From the first sheet that has such a table."""
    for sheet in read_sheets(path):
        rows = list(sheet.items())
        for index, (_, heading) in enumerate(rows[:_HEADING_WITHIN_ROWS]):
            below = rows[index + 1 :]
            if _heads_a_matrix(heading):
                return _matrix(heading, below, options)
            found = _candidates(heading, "speed", options.speed_column)
            if (
                found
                and any(as_number(_cell(row, found[0])) is not None for _, row in below[:1000])
                and not any(
                    _candidates(row, "speed", options.speed_column) and not _are_units(row)
                    for _, row in below[:5]
                )
            ):
                return _of_columns(heading, below, options)
    wanted = repr(options.speed_column) if options.speed_column else "like 'wind speed'"
    raise InputError(
        f"found no column of numbers headed {wanted}, and no row of directions over rows of "
        "speeds. Add a heading, or name the column with --speed-column"
    )


def _cell(row: list[Any], column: int) -> Any:
    return row[column] if column < len(row) else None


def _are_units(row: list[Any]) -> bool:
    return any(
        isinstance(c, str) and re.fullmatch(r"\W*(m/s|km/h|mph|knots?|kn|kts?)\W*", c.lower())
        for c in row
    )


def _heads_a_matrix(row: list[Any]) -> bool:
    """After the corner, evenly spaced directions that go right round."""
    directions = [as_number(cell) for cell in row[1:] if cell is not None]
    if len(directions) < 4 or None in directions:
        return False
    steps_deg = np.diff(np.array(directions, dtype=float)) % 360
    return bool(np.allclose(steps_deg, 360 / len(directions), atol=0.51))


def _matrix(heading: list[Any], rows: list[tuple[int, list[Any]]], options: WindOptions) -> Edits:
    columns = [index for index, cell in enumerate(heading) if index and cell is not None]
    table = []
    for number, row in rows:
        values = [as_number(row[0]), *(as_number(_cell(row, each) or 0.0) for each in columns)]
        if None in values:
            raise InputError(f"row {number}: expected a wind speed, then a frequency per direction")
        table.append(values)
    if not table:
        raise InputError("there are no speeds under the directions")
    speeds, *frequencies = np.array(table).T
    directions_deg = [as_number(heading[each]) for each in columns]
    records = listed_records(directions_deg, speeds.tolist(), np.array(frequencies))
    return wind_edits("wind_frequencies", records, options.height_m)


def _candidates(heading: list[Any], what: str, named: str | None) -> list[int]:
    texts = {
        index: cell.strip().lower() for index, cell in enumerate(heading) if isinstance(cell, str)
    }
    if named:
        return [index for index, text in texts.items() if text == named.strip().lower()]
    return [
        i
        for i, text in texts.items()
        if re.search(_HEADINGS[what], text) and not re.search(_NOT_THE_MEAN_WIND, text)
    ]


def _column(heading: list[Any], what: str, named: str | None) -> int | None:
    found = _candidates(heading, what, named)
    if named and not found:
        raise InputError(f"no column is headed {named!r}{did_you_mean(named, map(str, heading))}")
    if len(found) > 1:
        names = ", ".join(repr(heading[index]) for index in found)
        raise InputError(f"{names} could each be the {what}; choose one with --{what}-column")
    return found[0] if found else None


def _of_columns(
    heading: list[Any], rows: list[tuple[int, list[Any]]], options: WindOptions
) -> Edits:
    speed = _column(heading, "speed", options.speed_column) or 0
    direction = _column(heading, "direction", options.direction_column)
    label = str(heading[speed]).lower()
    if _are_units(rows[0][1]):
        label, rows = f"{label} {_cell(rows[0][1], speed)}".lower(), rows[1:]
    width = len(heading)
    for number, row in rows:
        if any(cell is not None for cell in row[width:]) and as_number(row[width]) is not None:
            raise InputError(f"row {number} has more values than there are headings")

    def values(column: int | None) -> Array:
        cells = (0.0 if column is None else as_number(_cell(row, column)) for _, row in rows)
        return np.array(list(cells), dtype=float)

    speeds_m_s = values(speed) * next(
        (f for unit, f in _M_S_PER_UNIT.items() if re.search(unit, label)), 1
    )
    stated = re.search(r"(\d+(?:\.\d+)?) ?m(?![a-z]|[/_ ]s(?![a-z]))", label)
    height_m = options.height_m or (float(stated[1]) if stated else None)
    if (frequency := _column(heading, "frequency", None)) is not None:
        table = np.column_stack([values(direction) % 360, speeds_m_s, values(frequency)])
        for index in np.flatnonzero(np.isnan(table).any(axis=1))[:1]:
            raise InputError(f"row {rows[index][0]}: expected a direction, a speed and a frequency")
        keys = ("direction_deg", "speed_m_s", "frequency")
        return wind_edits(
            "wind_frequencies",
            [dict(zip(keys, row, strict=True)) for row in table.tolist()],
            height_m,
        )
    return series_edits(
        speeds_m_s,
        None if direction is None else values(direction),
        options._replace(height_m=height_m),
    )


def series_edits(speeds_m_s: Array, directions_deg: Array | None, options: WindOptions) -> Edits:
    """Each record counts alike. A bin's speed is the mean of its records, so the mean is kept."""
    notes, sectors = [], options.sectors
    if directions_deg is None:
        directions_deg, sectors = np.zeros(len(speeds_m_s)), 1
        notes.append("The file has no directions, so the wind comes evenly from all sides.")
    # A calm has no direction, but dropping it would raise the mean.
    directions_deg = np.where((speeds_m_s == 0) & ~(abs(directions_deg) <= 360), 0, directions_deg)
    valid = (
        (speeds_m_s >= 0)
        & (speeds_m_s <= _HIGHEST_SPEED_M_S)
        & (directions_deg >= -180)
        & (directions_deg <= 360)
    )
    if not valid.any() or valid.mean() < _LEAST_VALID_SHARE:
        raise InputError(f"only {valid.sum():,} of its {len(valid):,} records hold a usable wind")
    speeds_m_s, width_deg = speeds_m_s[valid], 360 / sectors
    sector = np.floor(directions_deg[valid] / width_deg + 0.5).astype(int) % sectors
    _, speed_bin = np.unique(speeds_m_s // _BIN_M_S, return_inverse=True)
    means_m_s = np.bincount(speed_bin, speeds_m_s) / np.bincount(speed_bin)
    frequencies = np.zeros((sectors, len(means_m_s)))
    np.add.at(frequencies, (sector, speed_bin), 1 / len(speeds_m_s))
    notes.append(
        f"Read {len(speeds_m_s):,} records with a mean of {speeds_m_s.mean():.2f} m/s, and left "
        f"out {(~valid).sum():,} with gaps. They should span whole years."
    )
    records = listed_records(
        (np.arange(sectors) * width_deg).tolist(), means_m_s.tolist(), frequencies
    )
    return wind_edits("wind_frequencies", records, options.height_m, *notes)
