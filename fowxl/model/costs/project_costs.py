"""What follows from the supply and installation as a whole: cover and development."""

from fowxl.core.arithmetic import maximum
from fowxl.core.ledger import Line, amount_of, basis_of
from fowxl.core.work_packages import BUILDING_STAGES, Package
from fowxl.model.costs.questions import CostInputs
from fowxl.model.energy.gross_energy import capacity_mw


def cover(inputs: CostInputs, built: list[Line]) -> list[Line]:
    """Commissioning, insurance and contingency."""
    supply, installation = (
        amount_of(line for line in built if line.stage is stage) for stage in BUILDING_STAGES
    )
    both = supply + installation
    commissioning = inputs.commissioning_cost + inputs.commissioning_share * both
    insurance = (
        inputs.construction_insurance_per_mw * capacity_mw(inputs)
        + inputs.construction_insurance_share * both
    )
    contingency = (
        inputs.supply_contingency * supply + inputs.installation_contingency * installation
    )
    return [
        Line(Package.COMMISSIONING, "Commissioning", commissioning, "D2.2 §4.3.4.4"),
        Line(Package.CONSTRUCTION_INSURANCE, "Construction insurance", insurance, "D2.2 §4.3.4.5"),
        Line(Package.CONTINGENCY, "Contingency", contingency, "D2.2 §4.3.4.5"),
    ]


def development(inputs: CostInputs, other_investment: list[Line]) -> Line:
    if inputs.development_per_mw is None:
        share = inputs.development_share
        amount, method = amount_of(other_investment) * share / (1 - share), "D2.2 §4.3.1"
        amount = maximum(amount, inputs.least_development_cost)
    else:
        amount, method = inputs.development_per_mw * capacity_mw(inputs), "Thesis eq. 4.2"
    basis = basis_of(inputs, "development_per_mw")
    return Line(Package.DEVELOPMENT, "Development and design", amount, method, basis)
