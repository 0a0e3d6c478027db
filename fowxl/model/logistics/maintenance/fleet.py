"""The whole fleet's year: the availability that it achieves, and its lines of the ledger."""

import math
from functools import cached_property

import numpy as np

from fowxl.core.arithmetic import (
    HOURS_PER_YEAR,
    Number,
    anywhere,
    decides,
    minimum,
    named,
    plain,
    ratio,
    total,
)
from fowxl.core.kinds import MONEY
from fowxl.core.ledger import Line, Masses, summed
from fowxl.core.questions import ASSUMED
from fowxl.core.work_packages import Package
from fowxl.model.grid.quantities import GridQuantities
from fowxl.model.logistics.maintenance.questions import MaintenanceInputs
from fowxl.model.logistics.maintenance.service import Service
from fowxl.model.logistics.maintenance.workload import assets, workload
from fowxl.model.logistics.tables import FleetTeam
from fowxl.model.logistics.vessels import SHIFT_HOURS

# Below this, so many outages overlap that adding them up says nothing.
_LEAST_AVAILABILITY = 0.3
_METHOD = "fleet model; D2.2 eqs 28–30"


class Upkeep:
    def __init__(self, inputs: MaintenanceInputs, grid: GridQuantities, life_years: Number) -> None:
        self.inputs, self.assets = inputs, assets(inputs, grid)
        work = workload(inputs, grid)
        self.services = [
            Service(inputs, row, work[row.name], life_years)
            for row in inputs.rows(FleetTeam)
            if row.name in work
        ]
        for service in self.services:
            if anywhere(service.done_share < 1):
                inputs.warn(self._overload(service))

    def _overload(self, service: Service) -> str:
        what = "berths" if anywhere(service.queues[-1].load > 1) and service.tows else "teams"
        # Each block of samples would give another share.
        is_plain = self.inputs.central is self.inputs
        undone = f"{1 - np.min(plain(service.done_share)):.0%}" if is_plain else "some"
        return (
            f"The fleet '{service.row.name}' cannot keep up: {undone} of its work is never done "
            f"or paid for, and its backlog grows all life long. Give it more {what}."
        )

    @cached_property
    def lost_shares(self) -> dict[str, Number]:
        """Of the farm's output, by the kind of asset whose outage causes it."""
        outages_h: dict[str, list[Number]] = {name: [] for name in self.assets}
        for service in self.services:
            for work in service.work:
                outages_h[work.asset].append(service.outage_h(work))
        return {
            name: named(
                f"Output lost to {asset.component}",
                minimum(total(outages_h[name]) / HOURS_PER_YEAR * asset.outage_share, 1),
                "%",
            )
            for name, asset in self.assets.items()
        }

    @cached_property
    def availability(self) -> Number:
        """The kinds of asset fail independently, so their availabilities multiply."""
        available = math.prod(1 - share for share in self.lost_shares.values())
        if decides(available < _LEAST_AVAILABILITY, "The fleet keeps the farm running"):
            worst = max(self.services, key=lambda each: np.max(plain(each.wait_h)))
            message = (
                f"with this fleet the farm would run less than {_LEAST_AVAILABILITY:.0%} of the "
                f"time; a failure waits {np.max(plain(worst.wait_h)) / 24:,.0f} days for this row"
            )
            raise self.inputs.cell_refusal(FleetTeam, worst.row.index, "teams", message)
        return named("Availability", available, "%", _METHOD)

    def lines(self) -> list[Line]:
        """A team on demand is charged to the work that keeps it busy."""
        standing, groups = [], dict[tuple[str, bool], list[tuple[Number, Masses]]]()
        for service in self.services:
            hire, fuels_t = self._hire(service)
            if service.is_standing:
                label = f"Standing fleet: {service.row.name}"
                standing.append(Line(Package.FIXED_HIRE, label, hire, _METHOD, fuels_t=fuels_t))
            for work in service.work:
                on_site_days = service.off.of(work.technician_jobs, work.technician_hours) / 24
                cost = (
                    work.parts_cost + on_site_days * self._crew_rate(service)
                ) * service.done_share
                cost = named(f"{work.name}: parts and labour", cost, f"{MONEY}/year")
                burnt_t: Masses = {}
                if not service.is_standing:
                    share = ratio(service.busy_h(work), service.queues[0].hours)
                    share = named(f"{work.name}: share of the team", share, "%")
                    cost, burnt_t = cost + hire * share, summed([fuels_t], share)
                cost = named(f"{work.name}: cost", cost, f"{MONEY}/year")
                groups.setdefault((work.asset, work.is_planned), []).append((cost, burnt_t))
        return standing + [
            Line(
                Package.PREVENTIVE if is_planned else Package.CORRECTIVE,
                f"{'Preventive' if is_planned else 'Corrective'} work on {asset.component}",
                total(cost for cost, _ in group),
                _METHOD,
                fuels_t=summed(fuels_t for _, fuels_t in group),
                on=asset.component,
            )
            for name, asset in self.assets.items()
            for is_planned in (True, False)
            if (group := groups.get((name, is_planned)))
        ]

    def _hire(self, service: Service) -> tuple[Number, Masses]:
        days = service.hired_days
        cost, fuels_t = service.team.hire(days, days * service.row.hours_per_day)
        cost = cost + service.call_outs * service.team.mobilisation()
        name = service.queues[0].name
        fuels_t = {fuel: named(f"{name}: {fuel}", t, "t/year") for fuel, t in fuels_t.items()}
        return named(f"{name}: hire", cost, f"{MONEY}/year"), fuels_t

    def _crew_rate(self, service: Service) -> Number:
        """Of one technician's post for a day, in shifts."""
        inputs = self.inputs
        day_h = inputs.repair_hours_per_day if service.tows else service.row.hours_per_day
        shift_h = inputs.constant("A technician's shift", SHIFT_HOURS, "h", ASSUMED)
        return inputs.technician_day_rate * day_h / shift_h
