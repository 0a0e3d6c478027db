"""Direct maintenance in a year: from a table of repairs, or from counted events."""

from collections import defaultdict
from dataclasses import dataclass, replace

from fowxl.core.arithmetic import Number, named, total
from fowxl.core.kinds import MONEY
from fowxl.core.ledger import GAS_OIL, Basis, Line, merged
from fowxl.core.work_packages import Component, Package
from fowxl.model.basis.prices import conversion
from fowxl.model.energy.tables import TurbineType
from fowxl.model.energy.turbine_mix import fleet_total
from fowxl.model.grid.quantities import GridQuantities
from fowxl.model.logistics.maintenance.questions import MaintenanceInputs
from fowxl.model.logistics.maintenance.workload import assets
from fowxl.model.logistics.tables import FleetTeam, Repair
from fowxl.model.logistics.vessels import HOURS_PER_DAY, SHIFT_HOURS, fuel_t, one_way_hours

# The thesis uses a price in pounds as one in euros. The rate is that of LIFES50+ D2.2 Table 2.
_POUNDS_PER_EURO = 0.72584


@dataclass(frozen=True)
class _Vessel:
    day_rate: Number
    speed_m_s: Number
    power_kw: Number


def estimated(inputs: MaintenanceInputs, grid: GridQuantities, net_mwh: Number) -> list[Line]:
    if inputs.maintenance_method == "events":
        return _counted_events(inputs, grid)
    return _tabled_repairs(inputs, grid, net_mwh)


def completed(inputs: MaintenanceInputs, work: list[Line]) -> list[Line]:
    """Any method's lines with the mass of the spares, or the amount that is entered for them."""
    blades_t = fleet_total(inputs, inputs.blades_mass_t, TurbineType.blades_t)
    worn_t = blades_t + fleet_total(inputs, inputs.nacelle_mass_t, TurbineType.nacelle_t)
    spares = Line(
        Package.CORRECTIVE,
        "Spare parts (priced within the repairs)",
        0.0,
        "mass only",
        parts_t={"spare parts": worn_t * inputs.spare_parts_share},
        on=Component.TURBINES,
    )
    work = [*work, spares]
    if (amount := inputs.maintenance_per_year) is not None:
        whole = merged(work, "Direct maintenance", amount, "as entered", Basis.ENTERED)
        # It does not say how much of it a warranty would cover.
        work = [replace(whole, package=Package.PREVENTIVE)]
    return [replace(line, amount=line.amount * inputs.repair_cost_factor) for line in work]


def _kinds(inputs: MaintenanceInputs) -> dict[str, str]:
    """This estimate has no tow, and prices one as a crane's repair."""
    return {row.name: row.kind.replace("tow", "crane") for row in inputs.rows(FleetTeam)}


def _vessel(inputs: MaintenanceInputs, kind: str) -> _Vessel:
    if kind == "crane":
        rate, power_kw = inputs.repair_crane_day_rate, inputs.crane_vessel_power_kw
        return _Vessel(rate, inputs.crane_speed_m_s, power_kw)
    if kind == "work":
        rate, power_kw = inputs.repair_vessel_day_rate, inputs.work_vessel_power_kw
        return _Vessel(rate, inputs.tow_speed_m_s, power_kw)
    rate = inputs.crew_vessel_day_rate
    if inputs.as_published == "thesis":
        rate = rate * _POUNDS_PER_EURO
    return _Vessel(rate, inputs.crew_vessel_speed_m_s, inputs.crew_vessel_power_kw)


def _journey_days(inputs: MaintenanceInputs, vessel: _Vessel) -> Number:
    """Out and back; the thesis's eqs 4.48–4.51 count one way."""
    legs = 1 if inputs.as_published == "thesis" else 2
    return legs * one_way_hours(inputs, vessel.speed_m_s) / HOURS_PER_DAY


def _counted_events(inputs: MaintenanceInputs, grid: GridQuantities) -> list[Line]:
    """Thesis eqs 4.48–4.51."""

    def events(component: Component, label: str, count: Number, kind: str, method: str) -> Line:
        vessel = _vessel(inputs, kind)
        work_days = inputs.event_days if kind == "crew" else inputs.major_event_days
        days = count * (work_days + _journey_days(inputs, vessel))
        days = named(f"{label}: vessel time", days, "days/year")
        fuel = fuel_t(inputs, vessel.power_kw, days)
        package = Package.PREVENTIVE if label.startswith("Scheduled") else Package.CORRECTIVE
        amount = days * vessel.day_rate
        if package is Package.CORRECTIVE:
            amount = amount + count * inputs.event_parts_price * inputs.repair_parts_factor
        return Line(package, label, amount, method, fuels_t={GAS_OIL: fuel}, on=component)

    visits = inputs.turbine_count * inputs.scheduled_visits_per_turbine
    repairs, minor = inputs.turbine_count * inputs.repairs_per_turbine, inputs.minor_repair_share
    work = [
        events(Component.TURBINES, "Scheduled visits", visits, "crew", "Thesis eq. 4.48"),
        events(Component.TURBINES, "Minor repairs", repairs * minor, "crew", "Thesis eq. 4.50"),
        events(
            Component.TURBINES, "Major repairs", repairs * (1 - minor), "crane", "Thesis eq. 4.51"
        ),
    ]
    if inputs.as_published == "thesis":
        # It describes cable repairs, and leaves them out of eq. 4.47.
        return work
    per_m = inputs.cable_failures_per_100_km / 100_000
    lengths_m = {Component.ARRAY_CABLES: grid.array_m, Component.EXPORT_CABLES: grid.export_m}
    return work + [
        events(component, f"Repairs of {component}", length_m * per_m, "work", "Thesis §4.3.6")
        for component, length_m in lengths_m.items()
    ]


def _tabled_repairs(inputs: MaintenanceInputs, grid: GridQuantities, net_mwh: Number) -> list[Line]:
    """Maienza eqs 18–19, as one preventive and one corrective line per kind of asset."""
    # Each entry: a task, how often it is done, and how often it is paid for in full.
    groups: dict[tuple[str, str], list[tuple[Repair, Number, Number]]] = defaultdict(list)
    for task in inputs.rows(Repair):
        if task.scheduled == "yes":
            groups[task.asset, "Preventive"].append((task, task.per_year, task.per_year))
            continue
        foreseen = task.per_year * task.foreseen_share
        failures = task.per_year - foreseen
        groups[task.asset, "Corrective"].append((task, failures, failures))
        groups[task.asset, "Preventive"].append(
            (task, foreseen, foreseen * inputs.preventive_cost_share)
        )
    work = []
    for asset, each in assets(inputs, grid).items():
        component, count = each.component, each.count
        for kind, method in (("Preventive", "Maienza eq. 18"), ("Corrective", "Maienza eq. 19")):
            if tasks := groups[asset, kind]:
                cost, fuel = _cost_and_fuel_per_asset(inputs, tasks)
                if kind == "Corrective" and inputs.as_published == "maienza":
                    cost = cost + _lost_production(inputs, tasks, net_mwh)
                label = f"{kind} work on {component}"
                package, fuels_t = Package[kind.upper()], {GAS_OIL: count * fuel}
                work.append(
                    Line(package, label, count * cost, method, fuels_t=fuels_t, on=component)
                )
    return work


def _cost_and_fuel_per_asset(
    inputs: MaintenanceInputs, tasks: list[tuple[Repair, Number, Number]]
) -> tuple[Number, Number]:
    """Parts, vessel hire, the journey (eq. 67) and labour (eq. 68).

    The table is summed first, so that sampled rates multiply a few totals instead of every row.
    """
    parts = total(paid * task.parts_price * conversion(inputs, task) for task, _, paid in tasks)
    costs, fuels, kinds = [parts * inputs.repair_parts_factor], [], _kinds(inputs)
    technician_rate = inputs.technician_day_rate * inputs.repair_hours_per_day / SHIFT_HOURS
    days_per_hour = 1 / (inputs.repair_hours_per_day * inputs.workable_share)
    for kind in dict.fromkeys(kinds[task.fleet] for task, _, _ in tasks):
        vessel = _vessel(inputs, kind)
        trip_days = _journey_days(inputs, vessel) + inputs.repair_setup_days
        served = [entry for entry in tasks if kinds[entry[0].fleet] == kind]
        vessel_days, paid_days, technician_days = (
            total(times for _, times in weighted) * trip_days
            + total(times * task.repair_hours for task, times in weighted) * days_per_hour
            for weighted in (
                [(task, done) for task, done, _ in served],
                [(task, paid) for task, _, paid in served],
                [(task, paid * task.technicians) for task, _, paid in served],
            )
        )
        costs.append(named(f"Hire of {kind} vessels", paid_days * vessel.day_rate, f"{MONEY}/year"))
        costs.append(technician_days * technician_rate)
        fuels.append(fuel_t(inputs, vessel.power_kw, vessel_days))
    return total(costs), total(fuels)


def _lost_production(
    inputs: MaintenanceInputs, tasks: list[tuple[Repair, Number, Number]], net_mwh: Number
) -> Number:
    """Eqs 69–70. They stop the whole farm for each fault, and repeat what availability took."""
    waiting_days = inputs.repair_lead_days + inputs.repair_setup_days
    days = total(
        failures
        * (
            waiting_days
            + _journey_days(inputs, _vessel(inputs, _kinds(inputs)[task.fleet])) / 2
            + task.repair_hours / inputs.repair_hours_per_day
        )
        for task, failures, _ in tasks
    )
    return days * net_mwh / 365 * inputs.power_price_per_mwh
