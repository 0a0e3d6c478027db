"""What the farm consumes over its life. LIFES50+ D2.2 §5.2."""

from dataclasses import dataclass

from fowxl.arithmetic import Number
from fowxl.costs.ledger import Line, Timing
from fowxl.project import Inputs

FUEL = "marine gas oil"
# D2.2 §5.2.2: how materials travel from each kind of supplier, and how many km.
_SUPPLY_ROUTES = {
    "local": ("lorry transport", 50),
    "European": ("ship transport", 2000),
    "world": ("ship transport", 8000),
}


@dataclass(frozen=True)
class Flow:
    line: Line
    item: str
    # In kg of material or fuel, or in t·km of transport.
    quantity: Number
    is_mass: bool = True


def inventory(inputs: Inputs, ledger: list[Line]) -> list[Flow]:
    transport, distance_km = _SUPPLY_ROUTES[inputs.supplier_region]
    shares = inputs.rows("material_shares")
    flows = []
    for line in ledger:
        times = inputs.lifetime_years if line.timing is Timing.OPEX else 1
        flows.append(Flow(line, FUEL, 1000 * times * line.fuel_t))
        for part, mass_t in line.parts_t.items():
            flows += [
                Flow(line, row.material, 1000 * times * mass_t * row.share)
                for row in shares
                if row.part == part
            ]
            flows.append(Flow(line, transport, times * mass_t * distance_km, is_mass=False))
    return flows
