"""Wind that a table has counted already: a matrix of frequencies, or Weibull sectors."""

from typing import Any

import numpy as np

from fowxl.core.problems import InputError
from fowxl.formats.columns import HEADING_WITHIN_ROWS, Columns, Sheet, cell_at
from fowxl.formats.files import as_number
from fowxl.formats.options import ImportOptions
from fowxl.formats.wind import channels, headings
from fowxl.formats.wind.edits import listed_records, sector_edits, wind_edits
from fowxl.workbook.write.edits import Edits

_WEIBULL = {
    "frequency": "freq|probab|weight",
    "Weibull A": r"^(weibull[ _-]?)?(a|c|scale)(?![a-z])",
    "Weibull k": r"^(weibull[ _-]?)?(k|shape)(?![a-z])",
}


def _is_total(cell: Any) -> bool:
    return isinstance(cell, str) and cell.lower().startswith(("total", "sum", "all"))


def _matrix_directions(row: list[Any]) -> dict[int, Any]:
    """By column, if after the corner there are evenly spaced directions that go right round."""
    cells = ((at, cell) for at, cell in enumerate(row) if at and cell is not None)
    directions = {at: headings.as_direction(cell) for at, cell in cells if not _is_total(cell)}
    if len(directions) < 4 or None in directions.values():
        return {}
    steps_deg = np.diff(np.array(list(directions.values()), dtype=float)) % 360
    return directions if np.allclose(steps_deg, 360 / len(directions), atol=0.51) else {}


def matrix_edits(sheet: Sheet, options: ImportOptions) -> Edits | None:
    first = enumerate(sheet.rows[:HEADING_WITHIN_ROWS])
    at = next((at for at, (_, row) in first if _matrix_directions(row)), None)
    if at is None:
        return None
    heading, table = sheet.rows[at][1], []
    corner, directions_deg = str(heading[0]).lower(), _matrix_directions(heading)
    for number, row in (each for each in sheet.rows[at + 1 :] if not _is_total(each[1][0])):
        values = [as_number(row[0]), *(as_number(cell_at(row, x) or 0.0) for x in directions_deg)]
        if None in values:
            raise InputError(f"row {number}: expected a wind speed, then a frequency per direction")
        table.append(values)
    if not table:
        raise InputError("there are no speeds under the directions")
    speeds, *frequencies = np.array(table).T
    speeds_m_s = (speeds * headings.m_s_per_unit(corner)).tolist()
    records = listed_records(directions_deg.values(), speeds_m_s, np.array(frequencies))
    note = (
        f"Read the wind's frequencies at {len(speeds)} speeds from {len(frequencies)} directions."
    )
    height_m = options.height_m or headings.stated_height_m(corner)
    return wind_edits("wind_frequencies", records, height_m, note)


def has_weibull_sectors(table: Columns) -> bool:
    return all(map(table.matching, _WEIBULL.values()))


def weibull_edits(table: Columns, options: ImportOptions) -> Edits:
    frequency, scale, shape = (table.only(table.matching(x), what) for what, x in _WEIBULL.items())
    vane = channels.directions_of(table, options.direction_column, None)
    columns = (
        vane[0] if vane else np.zeros(len(table)),
        table.values(frequency),
        channels.in_m_s(table, scale),
        table.values(shape),
    )
    is_total = np.array([_is_total(cell) for cell in table.cells(0)], dtype=bool)
    rows = table.complete(*(np.where(is_total, 0, each) for each in columns))[~is_total]
    height_m = options.height_m or channels.height_of(table, scale)
    return sector_edits(rows, height_m, f"Read a Weibull wind in {len(rows)} sectors.")
