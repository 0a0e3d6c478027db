"""How one row of the maintenance fleet copes with its work."""

from dataclasses import dataclass
from functools import cached_property

from fowxl.core.arithmetic import (
    HOURS_PER_YEAR,
    Number,
    ceil,
    decides,
    given,
    maximum,
    minimum,
    named,
    ratio,
    total,
)
from fowxl.core.problems import InputError
from fowxl.model.logistics.maintenance.questions import MaintenanceInputs
from fowxl.model.logistics.maintenance.queues import Charter, Queue
from fowxl.model.logistics.maintenance.workload import Work
from fowxl.model.logistics.tables import ALL_YEAR, FleetTeam
from fowxl.model.logistics.teams import Team
from fowxl.model.logistics.weather import NO_LIMIT, Access, Limits, access

_LEAST_USEFUL_H = 1


@dataclass(frozen=True)
class _Duration:
    """Of a job, on the clock: a fixed part, and a part for each hour of its work."""

    fixed_h: Number
    per_work_h: Number

    def of(self, jobs: Number, work_h: Number) -> Number:
        return jobs * self.fixed_h + work_h * self.per_work_h

    def squares(self, work: Work) -> Number:
        crossed = work.jobs * self.fixed_h + 2 * work.hours * self.per_work_h
        return crossed * self.fixed_h + work.squared_hours * self.per_work_h**2


class Service:
    """A team works where the asset is, or tows it to port and back."""

    def __init__(
        self, inputs: MaintenanceInputs, row: FleetTeam, work: list[Work], life_years: Number
    ) -> None:
        self.inputs, self.row, self.work, self._life_years = inputs, row, work, life_years
        self.team = Team.of(inputs, row.uses)
        self.tows = row.kind == "tow"

    def _refusal(self, column: str, message: str) -> InputError:
        return self.inputs.cell_refusal(FleetTeam, self.row.index, column, message)

    @cached_property
    def _distance_km(self) -> Number:
        if self.row.distance_km is not None:
            return self.row.distance_km
        inputs = self.inputs
        return inputs.crew_distance_km if self.row.kind == "crew" else inputs.distance_to_port_km

    @cached_property
    def _one_way_h(self) -> Number:
        speed_km_h = self.team.least("speed_km_h")
        if speed_km_h is NO_LIMIT:
            raise self._refusal("uses", "none of these has a speed, so the team cannot get there")
        return self._named("one way", self._distance_km / speed_km_h, "h")

    @cached_property
    def _tow_h(self) -> Number:
        """One way, with half of the work on the moorings."""
        inputs = self.inputs
        tow_h = self._distance_km / inputs.repair_tow_speed_km_h + inputs.unmooring_hours / 2
        return self._named("one tow", tow_h, "h")

    @cached_property
    def weather(self) -> Access | None:
        limits = Limits(
            self.team.least("wave_limit_m"),
            self.team.least("wind_limit_m_s"),
            given(self.row.window_hours, maximum(self._tow_h, 1) if self.tows else 1.0),
        )
        weather = access(self.inputs, limits) if limits.apply else None
        if weather and (fault := weather.fault):
            raise self._refusal("uses", fault)
        return weather

    @cached_property
    def _workable(self) -> Number:
        return self._named("workable", self.weather.yearly_workable, "%") if self.weather else 1.0

    @cached_property
    def _access_h(self) -> Number:
        weather = self.weather
        return self._named("wait for weather", weather.yearly_wait_h, "h") if weather else 0.0

    @cached_property
    def _busy(self) -> _Duration:
        """How long a job keeps the team, with nights and bad weather."""
        day_h, transfer_h = self.row.hours_per_day, self.inputs.transfer_hours
        if self.tows:
            return _Duration(2 * (self._one_way_h + self._tow_h) / self._workable, 0.0)
        if self.row.stays_at_sea == "yes":
            per_work_h = self._named("time per hour of work", 24 / day_h / self._workable, "h/h")
            return _Duration(transfer_h * per_work_h, per_work_h)
        useful_h = day_h - 2 * self._one_way_h - transfer_h
        if decides(useful_h < _LEAST_USEFUL_H, f"Journeys leave {self.row.name} time to work"):
            message = "its journeys leave no time for work; let it stay at sea, or base it nearer"
            raise self._refusal("stays_at_sea", message)
        per_work_h = self._named("time per hour of work", 24 / useful_h / self._workable, "h/h")
        return _Duration(transfer_h * per_work_h, per_work_h)

    @cached_property
    def off(self) -> _Duration:
        """How long the asset is out, from when the work starts."""
        if not self.tows:
            return self._busy
        # The way back waits for a window of its own.
        return _Duration(2 * self._tow_h + self._access_h, 24 / self.inputs.repair_hours_per_day)

    def busy_h(self, work: Work) -> Number:
        return named(f"{work.name}: team's time", self._busy.of(work.jobs, work.hours), "h/year")

    def _named(self, what: str, number: Number, unit: str) -> Number:
        return named(f"{self.row.name.capitalize()} team: {what}", number, unit)

    def _queue(self, name: str, duration: _Duration, servers: Number) -> Queue:
        busy_h = total(
            self.busy_h(each) if duration is self._busy else duration.of(each.jobs, each.hours)
            for each in self.work
        )
        squares = total(
            named(
                f"{name}, {each.name.lower()}: squared durations", duration.squares(each), "h²/year"
            )
            for each in self.work
        )
        return Queue(
            name,
            self._named("jobs", total(each.jobs for each in self.work), "per year"),
            named(f"{name}: busy time", busy_h, "h/year"),
            named(f"{name}: sum of squared durations", squares, "h²/year"),
            servers,
            self._life_years,
        )

    @cached_property
    def teams(self) -> Number:
        if self.row.teams is not None:
            return self.row.teams
        needed = total(map(self.busy_h, self.work)) / HOURS_PER_YEAR / self.inputs.fleet_load_limit
        return named(f"Number of {self.row.name} teams", maximum(ceil(needed), 1))

    @cached_property
    def queues(self) -> list[Queue]:
        """For the teams, and for the berths if there are any."""
        berths = [self._queue("Berths", self.off, self.inputs.repair_berths)] if self.tows else []
        return [self._queue(f"{self.row.name.capitalize()} team", self._busy, self.teams), *berths]

    @cached_property
    def done_share(self) -> Number:
        return self._named("work done", minimum(*(x.done_share for x in self.queues)), "%")

    @cached_property
    def _charter(self) -> Charter:
        """Planned work is gathered in a campaign a year; each failure calls for the team."""
        failures = total(each.jobs for each in self.work if not each.is_planned)
        planned = total(each.jobs for each in self.work if each.is_planned)
        notices = (given(row.notice_days, 0.0) for _, row in self.team.members)
        is_away = self.row.stays_at_sea == "yes" and not self.tows
        calls = failures / self.teams + minimum(planned / self.teams, 1)
        # Whoever is called out waits on hire for the first window, and a tow for the second too.
        unworked_h = self._access_h + (2 * self._one_way_h if is_away else 0.0)
        if self.tows:
            all_work = self.queues[1]
            unworked_h = unworked_h + ratio(all_work.hours, all_work.jobs) - 2 * self._tow_h
        return Charter(
            self.queues[0].name,
            self._named("calls", calls, "per year"),
            self.queues[0].load * self.done_share,
            24 * maximum(*notices),
            24 * given(self.row.least_days, 0.0),
            self._named("unworked part of a stay", unworked_h, "h"),
        )

    @property
    def is_standing(self) -> bool:
        return bool(self.row.hire == ALL_YEAR)

    @cached_property
    def hired_days(self) -> Number:
        share = 1.0 if self.is_standing else self._charter.hired_share
        return named(f"Hire of {self.row.name}", self.teams * share * 365, "days/year")

    @cached_property
    def call_outs(self) -> Number:
        """A standing team is mobilised once in the farm's life."""
        each = 1 / self._life_years if self.is_standing else self._charter.call_outs
        return named(f"Call-outs of {self.row.name}", self.teams * each, "per year")

    @cached_property
    def wait_h(self) -> Number:
        """From a failure until the work starts: for the vessel, its turn and the weather."""
        waits = [self._access_h, *(queue.wait_h for queue in self.queues)]
        waits += [] if self.is_standing else [self._charter.wait_h]
        waits += [self._one_way_h] if self.row.stays_at_sea == "yes" or self.tows else []
        return named(f"Wait for {self.row.name}", total(waits), "h")

    def outage_h(self, work: Work) -> Number:
        """In a year, summed over the assets."""
        off_h = self.off.of(work.jobs, work.hours) * self.done_share
        off_h = off_h if work.is_planned else off_h + work.stopping_jobs * self.wait_h
        return named(f"{work.name}: outage", off_h, "h/year")
