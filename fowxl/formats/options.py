"""What a user may say about a file that does not say it itself."""

from typing import NamedTuple

POSITION_KINDS = LAYOUT, BOUNDARY, SOUNDINGS, NEIGHBOURS = (
    "layout",
    "boundary",
    "soundings",
    "neighbours",
)


class ImportOptions(NamedTuple):
    height_m: float | None = None
    sectors: int = 12
    # A heading, or a column's number.
    speed_column: str | None = None
    direction_column: str | None = None
    wave_column: str | None = None
    # Latitude and longitude, among the places of a gridded file.
    at_deg: tuple[float, float] | None = None
    farm: str | None = None
    positions_are: str | None = None
