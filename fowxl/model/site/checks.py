"""Problems in the wind and the sea."""

from collections.abc import Iterator

from fowxl.core.kinds import MONTHS
from fowxl.core.problems import Problem
from fowxl.core.topic import Checks
from fowxl.model.site.questions import NO_SITE, SiteInputs
from fowxl.model.site.tables import (
    NEIGHBOUR,
    SOUNDING,
    LeasePoint,
    Sea,
    SeaMonth,
    WindFrequency,
    WindSector,
)


def _wind_source(inputs: SiteInputs) -> Iterator[Problem]:
    given = [table for table in (WindSector, WindFrequency) if inputs.row_count(table)]
    if len(given) == 2:
        yield inputs.table_problem(given[1], "the wind is also given by sector; clear one table")
    elif given and inputs.wind_site != NO_SITE:
        message = f"'{given[0].spec.title}' is filled in too; clear it, or choose {NO_SITE!r}"
        yield inputs.problem("wind_site", message)


def incomplete_seas(inputs: SiteInputs) -> Iterator[Problem]:
    of_months = inputs.column(SeaMonth.sea)
    for row in inputs.rows(Sea):
        if (found := of_months.count(row.name)) != len(MONTHS):
            message = f"'Weather by month' has {found} of its months; expected all twelve"
            yield inputs.cell_problem(Sea, row.index, "name", message)


def _lease_points(inputs: SiteInputs) -> Iterator[Problem]:
    for row in inputs.rows(LeasePoint):
        if (row.kind == SOUNDING) != (row.depth_m is not None):
            message = "it needs a depth" if row.kind == SOUNDING else "only a sounding has a depth"
            yield inputs.cell_problem(LeasePoint, row.index, "depth_m", message)
        if row.turbine and row.kind != NEIGHBOUR:
            message = "only a neighbour has a turbine; your own stand on the Layout sheet"
            yield inputs.cell_problem(LeasePoint, row.index, "turbine", message)


CHECKS = Checks((_wind_source,), (incomplete_seas, _lease_points))
