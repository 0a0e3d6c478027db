"""Taking the farm away again. Maienza eqs 21–22; Thesis eq. 4.2."""

from functools import partial

from fowxl.arithmetic import total
from fowxl.costs.estimates.operation import farm_area_km2
from fowxl.costs.ledger import Component, Line, Stage, amount_of, basis_of, merged
from fowxl.energy.gross import capacity_mw
from fowxl.project import Inputs

_removing = partial(Line, Stage.DECOMMISSIONING)


def lines(inputs: Inputs, installation: list[Line]) -> list[Line]:
    shares = {
        Component.TURBINES: inputs.floater_removal_share,
        Component.FLOATERS: inputs.floater_removal_share,
        Component.MOORINGS: inputs.mooring_removal_share,
        Component.ARRAY_CABLES: inputs.cable_removal_share,
        Component.EXPORT_CABLES: inputs.cable_removal_share,
        Component.SUBSTATIONS: inputs.substation_removal_share,
    }
    removals = []
    for component, share in shares.items():
        undone = [line for line in installation if line.component is component]
        amount, fuel_t = share * amount_of(undone), share * total(line.fuel_t for line in undone)
        removals.append(
            _removing(component, f"Removing {component}", amount, "Maienza eq. 21", fuel_t=fuel_t)
        )
    if inputs.decommissioning_per_mw is not None:
        amount = inputs.decommissioning_per_mw * capacity_mw(inputs)
        basis = basis_of(inputs, "decommissioning_per_mw")
        return [merged(removals, "All decommissioning", amount, "Thesis eq. 4.2", basis)]
    clearance = farm_area_km2(inputs) * inputs.site_clearance_per_km2
    return [
        *removals,
        _removing(Component.WHOLE_FARM, "Site clearance", clearance, "Maienza eq. 22"),
    ]
