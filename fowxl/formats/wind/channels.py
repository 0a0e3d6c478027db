"""The columns of wind in a table, with all that the file says about each, wherever it says it."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.problems import InputError
from fowxl.formats.columns import Columns, cell_at, text_of
from fowxl.formats.files import as_number
from fowxl.formats.timestamps import is_timed
from fowxl.formats.wind import headings
from fowxl.formats.wind.headings import FOOT_M, speed_units, stated_height_m, words

# Loggers mark a gap with 99, 999 or a negative number.
HIGHEST_SPEED_M_S, _MARKERS = 75, (99, 99.9, 99.99, 999, 999.9, 9999)
_FASTEST_MEAN_M_S, _ENOUGH_TO_JUDGE = 16, 12
_SLOWEST_MEAN_M_S, _OTHER_THINGS = 2, words("adcp|tidal|vessel|ship|heading|course|cable")
_COMPONENTS = [
    rf"^{x}(?:_?\d+m?|wnd|_?wind)?(?![a-z])|{way}ward.wind|{x}.(component.of.wind|wind.comp)"
    rf"|^{axis}_wind"
    for x, way, axis in (("u", "east", "x"), ("v", "north", "y"))
]


@dataclass(frozen=True)
class Channel:
    # For the user: the columns and their unit.
    origin: str
    height_m: float | None
    # NaN in a gap.
    speeds_m_s: Array
    columns: tuple[int, ...]
    # From which the wind comes, if the speed came with its direction.
    directions_deg: Array | None = None


def _logger_channels(table: Columns) -> dict[int, str]:
    """What a preamble says of each numbered channel."""
    found: dict[int, dict[str, str]] = {}
    facts: dict[str, str] = {}
    for row in table.preamble:
        line = " ".join(map(text_of, row)).lower().strip()
        if start := re.fullmatch(r"\[?channel[\s#:]*(\d+)\]?", line):
            facts = found.setdefault(int(start[1]), {})
        elif fact := re.fullmatch(r"(description|height|units)[\s:=]+(.+)", line):
            facts.setdefault(fact[1], fact[2])
    in_feet = table.stated(r"^units\W+(english|imperial|us)\b")
    texts = {}
    for number, each in found.items():
        unit, height = each.get("units", ""), each.get("height", "")
        kind = "wind speed" if speed_units(unit) else "direction" if "deg" in unit else "other"
        if as_number(height) is not None:
            is_unclear = "mph" in unit and not in_feet and not table.stated(r"^units\W+(metric|si)")
            height = "" if is_unclear else height + (" ft" if in_feet else " m")
        texts[number] = f"{kind} {height} [{unit}]"
    return texts


def described(table: Columns) -> list[str]:
    """For each column: its heading, what stands under it, and what the preamble says of it."""
    channels, texts = _logger_channels(table), []
    for index, name in enumerate(table.names):
        parts = [name]
        beside = [x for x in table.preamble[-4:] if len(x) == len(table.names) > 2 and _is_key(x)]
        for row in (*beside, *table.subheadings):
            cell = text_of(cell_at(row, index)).lower()
            unit = " ft" if re.search(words("ft|feet"), text_of(row[0]).lower()) else " m"
            parts.append(cell + unit * (as_number(cell) is not None))
        if numbered := re.match(r"ch(?:annel)?[ _]?(\d+)", name):
            parts.append(channels.get(int(numbered[1]), ""))
        elif name and table.preamble:
            parts += [x[1] for x in table.stated(rf"^#\s*{re.escape(name)}\s*[;:=](.*)")]
        text = " ".join(filter(None, parts))
        for is_kind in (headings.names_a_speed, headings.names_a_direction):
            alike = [each for each in channels.values() if is_kind(each)]
            if is_kind(name) and not numbered and len(alike) == 1:
                text += f" {alike[0]}"
        texts.append(text)
    return texts


def _is_key(row: list[object]) -> bool:
    return bool(re.match("height|level|unit", text_of(row[0]).lower()))


def with_heights(table: Columns) -> Columns:
    """A first row of heights would pass for a record."""
    if len(table) < 2:
        return table
    texts = described(table)
    first = [as_number(table.cells(at)[0]) for at in range(len(table.names))]
    speeds, directions = (
        [first[at] for at, text in enumerate(texts) if is_kind(table.names[at]) or is_kind(text)]
        for is_kind in (headings.names_a_speed, headings.names_a_direction)
    )
    if not speeds or not all(x is not None and 2 <= x <= 400 and x not in _MARKERS for x in speeds):
        return table
    if is_timed(table):
        is_heights = not text_of(table.cells(0)[0])[:1].isdecimal() and first[0] is None
        is_heights &= bool(re.search("time|date|stamp", table.names[0]))
    else:
        is_alike = set(speeds) <= set(directions) if directions else len(set(first)) == 1
        is_whole = all(x is not None and x == round(x) for x in first)
        least_m = 10 if table.subheadings and len(first) > 1 else 46
        is_heights = is_alike and is_whole and max(x or 0 for x in speeds) >= least_m
    return table.without_first_row() if is_heights else table


def _found(table: Columns, fits: Callable[[str], bool]) -> list[int]:
    """By a column's heading, or by all that is said of it."""
    return [
        at
        for at, (name, text) in enumerate(zip(table.names, described(table), strict=True))
        if (fits(name) or fits(text)) and not headings.is_other_than_mean_wind(text)
    ]


def speed_columns(table: Columns, named: str | None) -> list[int]:
    found = table.named(named) if named else _found(table, headings.names_a_speed)
    found = [at for at in found if table.has_readings(at)]
    if found or named or component_pairs(table):
        return found
    return [at for at in _found(table, headings.hints_at_a_speed) if table.has_readings(at)]


def component_pairs(table: Columns) -> list[tuple[int, int]]:
    texts = described(table)
    east, north = (
        [
            at
            for at, text in enumerate(texts)
            if re.search(pattern, text) and not re.search("current|neutral|stokes|gust", text)
        ]
        for pattern in _COMPONENTS
    )
    return [
        (u, v)
        for u in east
        for v in north
        if stated_height_m(texts[u]) == stated_height_m(texts[v])
        and table.has_readings(u)
        and table.has_readings(v)
    ]


def _unit_text(table: Columns, index: int) -> str:
    """The words that give its unit; empty if the file has none."""
    if speed_units(text := described(table)[index]):
        return text
    if unknown := re.search(r"[a-z]+(/| per )[a-z]+", table.label(index)):
        raise InputError(f"fowxl does not know the unit {unknown[0]!r}; give the speeds in m/s")
    lines = [x[0] for x in table.stated(".+") if speed_units(x[0])]
    if len(units := {unit for line in lines for unit in speed_units(line)}) > 1:
        raise InputError(
            f"the lines above the table name {' and '.join(sorted(units))}; put the unit of "
            f"{table.names[index]!r} in its heading, such as [m/s]"
        )
    return lines[0] if lines else ""


def height_of(table: Columns, index: int) -> float | None:
    if (height_m := stated_height_m(described(table)[index])) or _logger_channels(table):
        return height_m
    number = r"(\d+(?:\.\d+)?) ?(m|met(?:er|re)s?|ft|feet)?(?![a-z/\d])"
    lead = r"(?<!wave[ _])(?<!ground )(?<!site )height ?([(\[](?:m|ft)[)\]])?[^\d,;]{0,24}?"
    heights = {
        float(x[2]) * (FOOT_M if "f" in f"{x[1] or ''}{x[3] or ''}" else 1)
        for x in table.stated(lead + number)
    } | {stated_height_m(x[1]) for x in table.stated(r"(?:wind|speed).* at (\d+ ?(?:m|ft)\b.*)")}
    return heights.pop() or None if len(heights) == 1 else None


def _unit_name(text: str) -> str:
    return next(iter(speed_units(text)), "m/s, as it names no unit")


def speed_channel(table: Columns, index: int) -> Channel:
    text, typed, name = _unit_text(table, index), table.values(index), text_of(table.heading[index])
    speeds_m_s = table.in_unit(index, "m/s", headings.m_s_per_unit(text))
    if len(np.unique(speeds_m_s[(speeds_m_s < 0) & (speeds_m_s > -HIGHEST_SPEED_M_S)])) > 2:
        raise InputError(f"{name!r} has negative speeds; give the speed, or both its components")
    is_gap = (speeds_m_s < 0) | np.isin(typed, _MARKERS)
    speeds_m_s = np.where(is_gap, np.nan, speeds_m_s)
    known = speeds_m_s[~np.isnan(speeds_m_s)]
    is_bare = not text and not np.isnan(typed).all()
    is_judged = is_bare and is_timed(table) and len(known) >= _ENOUGH_TO_JUDGE
    if is_judged and (mean := float(np.median(known))) > _FASTEST_MEAN_M_S:
        raise InputError(
            f"{name!r} names no unit, and its usual {mean:.1f} is too much for a mean wind in "
            "m/s; put the unit in its heading, such as [mph], [knots] or [m/s]"
        )
    return Channel(f"{name!r} in {_unit_name(text)}", height_of(table, index), speeds_m_s, (index,))


def component_channel(table: Columns, east: int, north: int) -> Channel:
    text = _unit_text(table, east)
    u, v = (table.values(at) * headings.m_s_per_unit(text) for at in (east, north))
    speeds_m_s, names = np.hypot(u, v), [text_of(table.heading[at]) for at in (east, north)]
    # The axes of a model's own grid are turned against north.
    is_turned = "x_wind" in described(table)[east]
    directions_deg = None if is_turned else np.degrees(np.arctan2(-u, -v)) % 360
    origin = "the components {!r} and {!r} in ".format(*names) + _unit_name(text)
    return Channel(origin, height_of(table, east), speeds_m_s, (east, north), directions_deg)


def _require_signs_of_wind(table: Columns, channel: Channel) -> None:
    """A bare "speed" may be a current's, a ship's, or that of each item in a list."""
    (index,) = channel.columns
    if headings.is_surely_wind(described(table)[index]) or table.stated("wind"):
        return
    known = channel.speeds_m_s[~np.isnan(channel.speeds_m_s)]
    is_slow = len(known) >= _ENOUGH_TO_JUDGE and np.median(known) < _SLOWEST_MEAN_M_S
    has_vane = _found(table, headings.names_a_direction)
    is_listed = not (
        is_timed(table) or has_vane or all(map(table.has_readings, table.matching(".")))
    )
    if is_slow or is_listed or table.stated(_OTHER_THINGS) or table.matching(_OTHER_THINGS):
        raise InputError(
            f"nothing shows that {table.names[index]!r} is the wind's. If it is, head it 'wind "
            f"speed', or add --speed-column {index + 1}"
        )


def wind_channels(table: Columns, named: str | None) -> list[Channel]:
    if named:
        return [speed_channel(table, table.only(table.require(named), "speed", "--speed-column"))]
    channels = [speed_channel(table, at) for at in speed_columns(table, None)]
    for each in channels[:1]:
        _require_signs_of_wind(table, each)
    heights = {each.height_m for each in channels}
    paired = [component_channel(table, *pair) for pair in component_pairs(table)]
    if not _found(table, headings.names_a_direction):
        return [x for x in channels if x.height_m not in {y.height_m for y in paired}] + paired
    return channels + [each for each in paired if each.height_m not in heights]


def directions_of(
    table: Columns, named: str | None, height_m: float | None
) -> tuple[Array, str] | None:
    """From which the wind comes, by the vane nearest to this height; and what was read."""
    found = table.require(named) if named else _found(table, headings.names_a_direction)
    # Beside a year, "DD" is the day.
    if not found and not table.matching("^(#?yy(yy)?|year)$"):
        found = _found(table, headings.hints_at_a_direction)
    if not found:
        return None
    texts = described(table)
    heights = [stated_height_m(texts[at]) for at in found]
    if len(found) > 1 and height_m and None not in heights and not named:
        found = [
            min(zip(found, heights, strict=True), key=lambda x: abs((x[1] or 0) - height_m))[0]
        ]
    index = table.only(found, "direction", "--direction-column")
    text, name = texts[index], text_of(table.heading[index])
    degrees = table.read(index, headings.as_direction) * headings.degrees_per_unit(text)
    degrees = np.where((degrees >= -180) & (degrees <= 360) & (degrees != -99), degrees, np.nan)
    known = degrees[~np.isnan(degrees)]
    if len(known) >= _ENOUGH_TO_JUDGE and np.abs(known).max() <= 36 and "deg" not in text:
        is_radians = np.abs(known).max() < 6.3 and (known % 1).any()
        if is_radians or (not (known % 1).any() and np.ptp(known) > 5 and len(known) > 200):
            raise InputError(
                f"{name!r} stays below {np.abs(known).max() + 1:.0f}, so it may not be in degrees; "
                "convert it, or put [deg] or [rad] in its heading"
            )
    said = [
        x[0] for x in table.stated(".*direction.*") if not re.search("wave|current|^#\\w+;", x[0])
    ]
    says_to = any(re.search(headings.TOWARDS, x) and "from" not in x for x in said)
    if re.search(headings.TOWARDS, text) or (says_to and "from" not in text):
        return (degrees + 180) % 360, f"{name!r}, turned by 180° as it is where the wind blows to"
    return degrees % 360, repr(name)


def in_m_s(table: Columns, index: int) -> Array:
    return table.in_unit(index, "m/s", headings.m_s_per_unit(_unit_text(table, index)))
