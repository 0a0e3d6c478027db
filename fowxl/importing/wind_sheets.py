"""Wind from a sheet or a text table: a time series, or frequencies by speed and direction."""

import re
from pathlib import Path
from typing import Any

import numpy as np

from fowxl.energy.power_curve import Array
from fowxl.importing.files import as_number, read_sheets
from fowxl.importing.wind_edits import WindOptions, listed_records, series_edits, wind_edits
from fowxl.project import InputError
from fowxl.project.problems import did_you_mean
from fowxl.workbook.editing import Edits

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


def spreadsheet_wind(path: Path, options: WindOptions) -> Edits:
    """From the first sheet that has such a table."""
    for sheet in read_sheets(path):
        rows = list(sheet.items())
        for index, (_, heading) in enumerate(rows[:_HEADING_WITHIN_ROWS]):
            below = rows[index + 1 :]
            if _heads_a_matrix(heading):
                return _matrix(heading, below, options)
            if _heads_columns(heading, [row for _, row in below[:1000]], options.speed_column):
                return _of_columns(heading, below, options)
    wanted = repr(options.speed_column) if options.speed_column else "like 'wind speed'"
    raise InputError(
        f"found no column of numbers headed {wanted}, and no row of directions over rows of "
        "speeds. Add a heading, or name the column with --speed-column"
    )


def _heads_columns(heading: list[Any], below: list[list[Any]], speed_column: str | None) -> bool:
    """A title may speak of wind speed too, and so may the corner of a faulty matrix."""
    found = _candidates(heading, "speed", speed_column)
    return (
        bool(found)
        and sum(as_number(cell) is not None for cell in heading) < 2
        and any(as_number(_cell(row, found[0])) is not None for row in below)
        and not any(
            _candidates(row, "speed", speed_column) and not _are_units(row) for row in below[:5]
        )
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
        if str(row[0]).lower().startswith(("total", "sum", "all")):
            break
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
