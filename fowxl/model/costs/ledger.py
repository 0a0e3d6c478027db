"""The whole ledger, in the order in which its lines rest on each other. D2.2 eq. 4."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from fowxl.core.ledger import Basis, Line, basis_of, merged
from fowxl.core.work_packages import BUILDING_STAGES, Package, Stage
from fowxl.model.costs import project_costs, replacements
from fowxl.model.costs.operation import operation_lines
from fowxl.model.costs.own_items import item_lines
from fowxl.model.costs.precedence import with_detail
from fowxl.model.costs.price_factors import with_factors
from fowxl.model.costs.questions import LUMP_SUMS, CostInputs
from fowxl.model.costs.tables import Part
from fowxl.model.energy.gross_energy import capacity_mw
from fowxl.model.energy.ledger_lines import turbine_line
from fowxl.model.floater.ledger_lines import floater_line
from fowxl.model.grid.ledger_lines import grid_lines
from fowxl.model.grid.quantities import GridQuantities, moored_substations
from fowxl.model.logistics.activities.ledger_lines import activity_lines, port_rent
from fowxl.model.logistics.activities.plans import standard_packages
from fowxl.model.logistics.activities.schedule import Schedule
from fowxl.model.logistics.activities.tables import ConstructionStep, RemovalStep
from fowxl.model.logistics.installation.ledger_lines import installation_lines
from fowxl.model.logistics.installation.removal import Treatment, removal_lines
from fowxl.model.logistics.maintenance import estimates as maintenance
from fowxl.model.logistics.maintenance.fleet import Upkeep
from fowxl.model.logistics.scope import Scope
from fowxl.model.moorings.ledger_lines import mooring_lines
from fowxl.model.moorings.quantities import hull_growth

_COVER = (Package.COMMISSIONING, Package.CONSTRUCTION_INSURANCE, Package.CONTINGENCY)
_ORDER = {package: place for place, package in enumerate(Package)}


class Works(NamedTuple):
    """The lines that rest on no price of supply, with their factors unless they are planned."""

    grid: GridQuantities
    detail: list[Line]
    planned: list[Line]
    yearly: list[Line]


def works(
    inputs: CostInputs, scope: Scope, schedules: Mapping[str, Schedule], upkeep: Upkeep | None
) -> Works:
    detail = item_lines(inputs, scope) + _of_activities(inputs, schedules, standard=False)
    planned = _of_activities(inputs, schedules, standard=True)
    for line in port_rent(inputs, schedules):
        (planned if line.basis is Basis.ESTIMATE else detail).append(line)
    work = upkeep.lines() if upkeep else maintenance.estimated(inputs, scope.grid, scope.net_mwh)
    yearly = operation_lines(inputs, scope.net_mwh, maintenance.completed(inputs, work))
    return Works(scope.grid, with_factors(inputs, detail), planned, with_factors(inputs, yearly))


def ledger(inputs: CostInputs, done: Works, treatment: Treatment) -> list[Line]:
    detail = done.detail
    estimates = with_factors(inputs, _estimates(inputs, done.grid, done.planned))

    def detailed(lines: list[Line], belongs: Callable[[Package], bool]) -> list[Line]:
        """`lines` are worked out from others, whose factors they so have already."""
        lines = [*(line for line in estimates if belongs(line.package)), *lines]
        return with_detail(inputs, lines, [line for line in detail if belongs(line.package)])

    built = detailed([], lambda package: package.stage in BUILDING_STAGES and package not in _COVER)
    built += detailed(project_costs.cover(inputs, built), lambda package: package in _COVER)
    developed = detailed(
        [project_costs.development(inputs, built)], lambda x: x.stage is Stage.DEVELOPMENT
    )
    running = detailed(done.yearly, lambda x: x.stage is Stage.OPERATION)
    removals = [line for line in estimates if line.stage is Stage.DECOMMISSIONING]
    removed = with_detail(
        inputs,
        removal_lines(inputs, built, removals, standard_packages(inputs, RemovalStep), treatment),
        [line for line in detail if line.stage is Stage.DECOMMISSIONING],
    )
    return [
        *developed,
        *built,
        *running,
        replacements.warranty(inputs, running),
        *replacements.replacements(inputs, [*built, *removed]),
        *replacements.extension(inputs, running),
        *removed,
    ]


def _of_activities(
    inputs: CostInputs, schedules: Mapping[str, Schedule], *, standard: bool
) -> list[Line]:
    return [
        x for each in schedules.values() for x in activity_lines(inputs, each, standard=standard)
    ]


def _estimates(inputs: CostInputs, grid: GridQuantities, planned: list[Line]) -> list[Line]:
    """Each topic's own lines, of any stage, in the order of their packages."""
    has_parts = Package.FLOATERS in inputs.column(Part.package)
    lines = [
        turbine_line(inputs, with_towers=inputs.hull_includes_tower == "no"),
        floater_line(inputs, hull_growth(inputs), is_itemised=has_parts),
        *mooring_lines(inputs, moored_substations(inputs, grid)),
        *grid_lines(inputs, grid),
        *installation_lines(inputs, grid, standard_packages(inputs, ConstructionStep)),
        *planned,
    ]
    lines.sort(key=lambda line: _ORDER[line.package])
    if inputs.manufacturing_per_mw is None:
        return lines
    covered = LUMP_SUMS["manufacturing_per_mw"]
    share = 1 - inputs.mooring_share_of_manufacturing
    lump_sum = merged(
        [line for line in lines if line.package in covered],
        "All manufacturing but lines",
        inputs.manufacturing_per_mw * capacity_mw(inputs) * share,
        "Thesis eq. 4.2",
        basis_of(inputs, "manufacturing_per_mw"),
    )
    return [lump_sum, *(line for line in lines if line.package not in covered)]
