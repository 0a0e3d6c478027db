"""The times of a series, however its columns spell them."""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fowxl.core.problems import InputError
from fowxl.formats.columns import Columns
from fowxl.formats.files import as_number

Times: TypeAlias = NDArray[np.datetime64]

_PARTS = ("#?yy(yy)?|year|yr", "mm?|mo|month", "dd?|dy|day", "hh?|hr|hour", "mm|mn|min|minute")
_TIME_HEADING = r"time(?! ?(zone|share|step))|date|datum|zeit|stamp|^ts$|^yyyymmdd|^hhmm"
_STAMP = re.compile(
    r"(\d{1,4})[-/. ]?(\d\d?|[a-z]{3})[a-z]*[-/. ]?(\d{1,4})"
    r"(?:[t ,_]+(\d\d?)(?:[:.h]?(\d\d))?(?:[:.]?\d\d(?:[.,]\d+)?)? ?([ap]m)?)?"
    r" ?(?:z|utc|[-+][\d:]+)?"
)
_MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_SPREADSHEET_EPOCH, _UNIX_EPOCH = datetime(1899, 12, 30), datetime(1970, 1, 1)
# Which of a date's three numbers are the year, the month and the day.
_ORDERS = ((2, 1, 0), (2, 0, 1), (0, 1, 2))
_MANY = 5000


def _part_columns(table: Columns) -> list[int]:
    """Year, month and day, and the hour and minute as far as they follow."""
    found: list[int] = []
    for pattern in _PARTS:
        if not (free := [at for at in table.matching(f"^({pattern})$") if at not in found]):
            break
        found.append(free[0])
    return found if len(found) >= 3 else []


def _stamp_columns(table: Columns) -> list[int]:
    found = table.matching(_TIME_HEADING)
    # A frame's index has no heading.
    is_dated = len(table) and re.match(r"\d{4}-\d\d-\d\d", str(table.cells(0)[0]))
    return found or [0] * bool(is_dated)


def is_timed(table: Columns) -> bool:
    return bool(_part_columns(table) or _stamp_columns(table) or table.matching("^#?(yy|year)"))


def timestamps(table: Columns) -> Times:
    """Of the orders of year, month and day, the one in which the series runs most evenly."""
    if parts := _part_columns(table):
        return _of_parts(table, parts)
    stamps = _stamps(table)
    if isinstance(stamps, np.ndarray) and stamps.dtype.kind == "M":
        return stamps
    if len(stamps) > _MANY and (quickly := _by_distinct_parts(stamps)) is not None:
        return quickly
    readings, failures = [], []
    for order in _ORDERS:
        times: list[datetime] = []
        try:
            for stamp in stamps:
                times.append(_time(stamp, order))
            readings.append(np.array(times, dtype="datetime64[m]"))
        except (ValueError, OverflowError):
            failures.append(len(times))
        if readings and not isinstance(stamps[0], str):
            break
    if not readings:
        index = max(failures)
        raise InputError(f"row {table.numbers[index]}: {stamps[index]!r} is no date and time")
    return min(readings, key=_unevenness)


def _unevenness(times: Times) -> int:
    return int(np.abs(np.diff(times.astype(np.int64))).sum())


def _of_parts(table: Columns, columns: list[int]) -> Times:
    parts = table.complete(
        *map(table.values, columns), *[np.zeros(len(table))] * (5 - len(columns))
    )
    is_wrong = ((parts < (0, 1, 1, 0, 0)) | (parts > (2300, 12, 31, 24, 60))).any(axis=1)
    for row in np.flatnonzero(is_wrong)[:1]:
        raise InputError(f"row {table.numbers[row]}: this is no date and time")
    year, month, day, hour, minute = parts.astype(int).T
    year = np.where(year < 100, _full_year(year), year)
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    times: Times = months.astype("datetime64[m]") + (((day - 1) * 24 + hour) * 60 + minute)
    return times


def _by_distinct_parts(stamps: Any) -> Times | None:
    """A long series repeats its dates and its times of day, so each is read once."""
    import pandas as pd

    if not isinstance(stamps[0], str):
        return None
    try:
        if re.fullmatch(r"\d{4}-\d\d-\d\d[T ][\d:.]+", stamps[0]):
            times: Times = np.asarray(stamps, dtype=object).astype("datetime64[m]")
            return None if np.isnat(times).any() else times
        dates, _, hours = np.char.partition(np.array(stamps, dtype="S"), b" ").T
        (date_at, dates), (hour_at, hours) = (
            pd.factorize(x.astype(object)) for x in (dates, hours)
        )
        of_day = [_time(f"1970-01-01 {each.decode()}", (0, 1, 2)) for each in hours]
    except (ValueError, OverflowError):
        return None
    minutes, readings = np.array(of_day, dtype="datetime64[m]").astype(np.int64)[hour_at], []
    for order in _ORDERS:
        with suppress(ValueError, OverflowError):
            days = [_time(each.decode(), order) for each in dates]
            readings.append(np.array(days, dtype="datetime64[m]")[date_at] + minutes)
    return min(readings, key=_unevenness, default=None)


def _stamps(table: Columns) -> Any:
    if not (found := _stamp_columns(table)):
        raise InputError("found no column headed 'time' or 'date'; the months have to be known")
    date, *others = sorted(found, key=lambda index: "dat" not in table.names[index])
    cells, hours = table.cells(date), table.matching(f"^({_PARTS[3]})$")
    first = cells[:_MANY]
    if not (others or hours) or len(set(first)) >= len(first) / 2:
        return cells
    # The date, and beside it the time of day or the hour.
    times = table.cells((others or hours)[0])
    if not others:
        times = [time / 24 if isinstance(time, float) else time for time in times]
    return [_joined(*pair) for pair in zip(cells, times, strict=True)]


def _joined(date: Any, time: Any) -> Any:
    """A spreadsheet keeps a time of day as a share of the day."""
    if not isinstance(time, float):
        return f"{date} {time}"
    hour, minute = divmod(round(time * 1440), 60)
    return date + time if isinstance(date, float) else f"{date} {hour}:{minute:02}"


def _full_year(two_digits: Any) -> Any:
    """No series is older than the reanalyses."""
    return 1940 + (two_digits - 40) % 100


def _time(stamp: Any, order: tuple[int, int, int]) -> datetime:
    if (number := as_number(stamp)) is not None:
        if 10_000 <= number < 100_000:
            return _SPREADSHEET_EPOCH + timedelta(minutes=round(number * 1440))
        if 1e8 <= number < 1.9e9:
            return _UNIX_EPOCH + timedelta(seconds=number)
        if number < 1e7:
            raise ValueError(stamp)
        stamp = f"{number:.0f}"
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)(?:[t ]?(?=\d)|$)", r"\1-\2-\3 ", str(stamp).lower())
    text = re.sub(r"^\s*([a-z]{3,})\.? (\d\d?),? ", r"\2 \1 ", text)
    if not (match := _STAMP.fullmatch(text.strip())):
        raise ValueError(stamp)
    year, month, day = (match[index + 1] for index in order)
    if len(year) not in (2, 4):
        raise ValueError(stamp)
    full_year = int(year) if len(year) == 4 else _full_year(int(year))
    month_number = int(month) if month.isdecimal() else _MONTH_NAMES.index(month) + 1
    hour = int(match[4] or 0)
    hour = hour % 12 + 12 * (match[6] == "pm") if match[6] else hour
    if hour > 24:
        raise ValueError(stamp)
    start = datetime(full_year, month_number, int(day))
    return start + timedelta(hours=hour, minutes=int(match[5] or 0))
