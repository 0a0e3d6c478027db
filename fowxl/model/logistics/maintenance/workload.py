"""A year's repairs, summed by who does them, on what, and whether they are planned."""

from dataclasses import dataclass

from fowxl.core.arithmetic import Number, named, total
from fowxl.core.kinds import MONEY
from fowxl.core.work_packages import Component
from fowxl.model.basis.prices import conversion
from fowxl.model.grid.quantities import GridQuantities
from fowxl.model.logistics.maintenance.questions import MaintenanceInputs
from fowxl.model.logistics.tables import FleetTeam, Repair

_SUMS = (
    *(("jobs", "per year"), ("work", "h/year"), ("squared work", "h²/year")),
    *(("jobs that stop it", "per year"), ("technicians' jobs", "per year")),
    *(("technicians' work", "h/year"), ("parts", f"{MONEY}/year")),
)


@dataclass(frozen=True)
class Asset:
    component: Component
    count: Number
    # The share of the farm's output that is lost while one of them is out.
    outage_share: Number


def assets(inputs: MaintenanceInputs, grid: GridQuantities) -> dict[str, Asset]:
    turbines = inputs.turbine_count
    return {
        "turbine": Asset(Component.TURBINES, turbines, 1 / turbines),
        "floater": Asset(Component.FLOATERS, turbines, 1 / turbines),
        "mooring": Asset(Component.MOORINGS, turbines, 1 / turbines),
        "array cable": Asset(Component.ARRAY_CABLES, grid.array_cable_count, grid.array_outage),
        "export cable": Asset(Component.EXPORT_CABLES, grid.export_cable_count, grid.export_outage),
        "substation": Asset(
            Component.SUBSTATIONS, grid.offshore_substation_count, grid.substation_outage
        ),
    }


@dataclass(frozen=True)
class Work:
    """Sums over a year's jobs in the whole farm, so that samples multiply a few totals."""

    name: str
    asset: str
    is_planned: bool
    jobs: Number
    hours: Number
    squared_hours: Number
    # The jobs, each counted by the share of the output that is lost while it waits.
    stopping_jobs: Number
    technician_jobs: Number
    technician_hours: Number
    parts_cost: Number


def workload(inputs: MaintenanceInputs, grid: GridQuantities) -> dict[str, list[Work]]:
    """By the name of the fleet that does it."""
    groups: dict[tuple[str, str, str], list[Repair]] = {}
    doers = _doers(inputs)
    for task in inputs.rows(Repair):
        groups.setdefault((doers[task.fleet], task.asset, task.scheduled), []).append(task)
    counts, loads = assets(inputs, grid), dict[str, list[Work]]()
    for (fleet, asset, scheduled), tasks in groups.items():
        count, work = counts[asset].count, loads.setdefault(fleet, [])
        if scheduled == "yes":
            rates = [(task, task.per_year) for task in tasks]
            work.append(_summed(inputs, f"Planned {asset} work by {fleet}", rates, count, True))
            continue
        count = count * inputs.failure_rate_factor
        failures = [(task, _failures(task)) for task in tasks]
        name = f"{asset.capitalize()} repairs by {fleet}"
        work.append(_summed(inputs, name, failures, count, False))
        if foreseen := [(t, t.per_year * t.foreseen_share) for t in tasks if _may_be_foreseen(t)]:
            name = f"Foreseen {asset} repairs by {fleet}"
            work.append(_summed(inputs, name, foreseen, count, True, inputs.preventive_cost_share))
    return loads


def _failures(task: Repair) -> Number:
    unforeseen = task.per_year * (1 - task.foreseen_share)
    return named(f"Failures: {task.component}, {task.task}", unforeseen, "per year")


def _may_be_foreseen(task: Repair) -> bool:
    return not isinstance(task.foreseen_share, float | int) or task.foreseen_share > 0


def _doers(inputs: MaintenanceInputs) -> dict[str, str]:
    """For each team that the repairs name, the one that does their work."""
    teams = inputs.rows(FleetTeam)
    by_kind = {}
    if inputs.major_repairs != "in place":
        if not (tows := [team.name for team in teams if team.kind == "tow"]):
            message = "the maintenance fleet has no team of the kind 'tow'"
            raise inputs.refusal("major_repairs", message)
        by_kind["crane"] = tows[0]
    at_sea = [team.name for team in teams if team.kind == "crew" and team.stays_at_sea == "yes"]
    if at_sea and inputs.designed(
        lambda each: each.crew_distance_km > each.service_vessel_from_km,
        "The crews stay at sea, or go home, as they did",
    ):
        by_kind["crew"] = at_sea[0]
    return {team.name: by_kind.get(team.kind, team.name) for team in teams}


def _summed(
    inputs: MaintenanceInputs,
    name: str,
    tasks: list[tuple[Repair, Number]],
    count: Number,
    is_planned: bool,
    parts_share: Number = 1,
) -> Work:
    rows = (
        (
            rate,
            rate * task.repair_hours,
            rate * task.repair_hours**2,
            0.0 if is_planned else rate * task.stopped_share,
            rate * task.technicians,
            rate * task.technicians * task.repair_hours,
            rate * task.parts_price * conversion(inputs, task),
        )
        for task, rate in tasks
    )
    *sums, parts = (
        count * named(f"{name}: {what}, for one unit", total(column), unit)
        for column, (what, unit) in zip(zip(*rows, strict=True), _SUMS, strict=True)
    )
    sums.append(parts * parts_share * inputs.repair_parts_factor)
    labelled = (
        named(f"{name}: {what}", each, unit) for each, (what, unit) in zip(sums, _SUMS, strict=True)
    )
    return Work(name, tasks[0][0].asset, is_planned, *labelled)
