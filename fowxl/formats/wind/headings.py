"""What the words about a column say: what it measures, in what unit, at what height."""

import math
import re
from typing import Any

from fowxl.core.problems import InputError
from fowxl.formats.files import as_number

FOOT_M = 0.3048


def words(pattern: str) -> str:
    return rf"(?<![a-z])({pattern})(?![a-z])"


_PER = r"(?:\s*/\s*|[ _]per[ _]|[ _.·]?)"
_SECOND = r"s(?:ec(?:ond)?)?(?:\*\*|\^)?(?:-1|⁻¹)?"
_HOUR = r"h(?:(?:ou)?r)?(?:-1)?"
M_S_PER_UNIT = {
    "m/s": (rf"(?<![a-z])(?:m|met(?:er|re)s?){_PER}{_SECOND}(?![a-z])|mps|m_s", 1.0),
    "cm/s": (words(f"cm{_PER}{_SECOND}"), 0.01),
    "knots": ("knots?|" + words("kn|kts?"), 1852 / 3600),
    "km/h": (words(f"(?:km|kilomet(?:er|re)s?){_PER}{_HOUR}|kph"), 1 / 3.6),
    "mph": (words(f"mph|(?:mi|miles?){_PER}{_HOUR}"), 0.44704),
    "ft/s": (words(f"(?:ft|feet){_PER}{_SECOND}|fps"), FOOT_M),
}
_SURELY_WIND = r"wind(?![ _]?(dir|chill|richt))|anem|" + words(r"ws|wsp|wspd|ff|w\d+|si\d+")
_SPEED = "speed|geschwindigkeit|velocity|" + words(r"ws|wsp|wspd|spd|vel|ff|w\d+|si\d+")
_DIRECTION = "direction|richtung|winddir|vane|" + words(r"wd|wdir|dir|drct|d\d+")
_NOT_THE_MEAN_WIND = (
    r"gust|max|(?<!\d)(?<!\d[ -])min(?!ute)|std|stdev|deviation|sigma|wave|swell|current|vertical"
    r"|component|eastward|northward|^[uv]_?\d+|turbulence|rotor|rated|cut.?(in|out)|availab|flag"
    r"|shear|friction|(?<![a-z])sd(?![a-z])|avgsd|^[xy]_wind|nacelle|yaw|w/m|" + words("ti|wpd")
)
# All that may stand beside a bare "speed", for it to be the wind's.
_HARMLESS = (
    "speed|spd|vel|velocity|geschwindigkeit|mean|average|avg|ave|hourly|daily|horizontal|horiz"
    "|hub|height|top|bin|centre|center|corrected|measured|free|stream|lidar|mast|cup|sonic|min"
    "|north|south|east|west|mps|mph|kph|knots?|kts?|per|sec|second|hour|miles|met(er|re)s?|feet"
)
_COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
_COMPASS_DEG = {point: 22.5 * index for index, point in enumerate(_COMPASS.split())}
TOWARDS = (
    r"to[ _]direction|(direction|dir)\W+to(?![a-z])|towards?|(going|blow\w*|heading|coming) to"
    "|oceanographic"
)


def is_other_than_mean_wind(text: str) -> bool:
    return bool(re.search(_NOT_THE_MEAN_WIND, text))


def names_a_speed(text: str) -> bool:
    """A cable has a burial speed, and a ship one over ground."""
    if is_other_than_mean_wind(text) or names_a_direction(text) or not re.search(_SPEED, text):
        return False
    outside = re.findall("[a-z]{3,}", re.sub(r"[\[(].*?[\])]", "", text))
    known = all(re.fullmatch(f"(?:{_HARMLESS})+", each) for each in outside)
    return known or is_surely_wind(text)


def is_surely_wind(text: str) -> bool:
    return bool(re.search(_SURELY_WIND, text))


def hints_at_a_speed(text: str) -> bool:
    """Such as "wind", or a height with a unit of speed."""
    bare = re.sub("|".join(pattern for pattern, _ in M_S_PER_UNIT.values()), "", text)
    is_plain = all(re.fullmatch(f"wind|{_HARMLESS}", x) for x in re.findall("[a-z]{3,}", bare))
    is_component = re.match("[uv](?![a-z])", text) and not re.match(r"v\W", text)
    return is_plain and not is_component and (bare != text or text.startswith("wind"))


def names_a_direction(text: str) -> bool:
    return bool(re.search(_DIRECTION, text)) and not is_other_than_mean_wind(text)


def hints_at_a_direction(text: str) -> bool:
    return bool(re.search(r"^dd(?![a-z])|sector|^d ?[(\[]deg", text))


def speed_units(text: str) -> set[str]:
    if re.search(words("bft|beaufort"), text):
        raise InputError(f"{text!r} is in Beaufort, which is too coarse; give m/s")
    # A boom to the south is "60mS".
    text = re.sub(r"(\d) ?ms(?![-\w])", r"\1", text)
    return {unit for unit, (pattern, _) in M_S_PER_UNIT.items() if re.search(pattern, text)}


def m_s_per_unit(text: str) -> float:
    """One, if it names no unit."""
    if len(units := speed_units(text)) > 1:
        raise InputError(f"{text!r} names both {' and '.join(sorted(units))}; keep the right one")
    tenths = 0.1 if re.search(r"(?<![\d.])0[.,]1 ?(m|kn|kt)|tenths", text) else 1
    return tenths * M_S_PER_UNIT[units.pop()][1] if units else 1


def degrees_per_unit(text: str) -> float:
    return math.degrees(1) if re.search(words("rad|radians?"), text) else 1


def stated_height_m(text: str) -> float | None:
    """As in "ws 100 m", "Spd60mN", "W100" and "speed_80"."""
    unit = r"(m(?:[nsewab]|[ns][ew]|agl|asl|sl)?|met(?:er|re)s?|ft|feet)"
    if stated := re.search(rf"(\d+(?:\.\d+)?)[ _]?{unit}(?![a-z]|[/ _]s(?![a-z]))", text):
        return float(stated[1]) * (FOOT_M if stated[2].startswith("f") else 1) or None
    stem = r"(?:[uvwd]|ws|wd|si|ff|dd|spd|dir|(?:wind[ _]?)?(?:speed|direction)|wspd|wdir)"
    bare = re.match(rf"{stem}[ _]?(\d\d\d?)(?![\d.]| ?-?min)", text)
    return float(bare[1]) if bare and float(bare[1]) >= 10 else None


def as_direction(cell: Any) -> float | None:
    """A number, or a point of the compass."""
    return _COMPASS_DEG.get(str(cell).strip().upper(), as_number(cell))
