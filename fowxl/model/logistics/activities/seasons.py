"""Work that goes at another pace in each month. Time is in hours from a first of January."""

from dataclasses import dataclass

from fowxl.core.arithmetic import (
    Number,
    between,
    clipped,
    floor,
    named,
    running_total,
    sum_over_months,
)
from fowxl.model.logistics.weather import HOURS_PER_MONTH

_HOURS_PER_YEAR = 12 * HOURS_PER_MONTH


def in_month_of(name: str, time_h: Number, wait_h: Number, months: Number) -> Number:
    month = floor(time_h / HOURS_PER_MONTH) - 12 * floor(time_h / _HOURS_PER_YEAR)
    month = named(f"{name}: first month, January being 0", month)
    own_h = between(months, month, month, wait_h)
    return sum_over_months(named(f"{name}: wait in its first month", own_h, "h"))


@dataclass(frozen=True)
class Pace:
    name: str
    # By month: the hours that the whole job would take, if that month's weather lasted.
    duration_h: Number
    months: Number

    def end_h(self, start_h: Number) -> Number:
        """Counts the jobs that could be done since the year began, and finds one job more."""

        def step(what: str, number: Number, unit: str = "jobs") -> Number:
            return named(f"{self.name}: {what}", number, unit)

        per_month = step("pace", HOURS_PER_MONTH / self.duration_h, "jobs/month")
        first_year = step("whole years before it", floor(start_h / _HOURS_PER_YEAR), "years")
        start_months = step("start", start_h / HOURS_PER_MONTH - 12 * first_year, "months")
        before = step(
            "room before its start", per_month * clipped(start_months - self.months, 0, 1)
        )
        done = step("room needed since new year", 1 + sum_over_months(before))
        per_year = step("room in a year", sum_over_months(per_month))
        years = step("new years passed", floor(done / per_year), "years")
        so_far = step("room so far", running_total(per_month))
        after_each = step("left after each month", done - years * per_year - so_far)
        used = step("part of the month used", clipped(after_each / per_month + 1, 0, 1), "%")
        end_months = 12 * (first_year + years) + sum_over_months(used)
        return step("end, from the first new year", end_months * HOURS_PER_MONTH, "h")
