"""Costs of the project as a whole, before it operates."""

from fowxl.costs.ledger import Component, Line, Stage, amount_of, basis_of
from fowxl.energy.gross import capacity_mw
from fowxl.project import Inputs


def line(inputs: Inputs, other_investment: list[Line]) -> Line:
    if inputs.development_per_mw is None:
        share = inputs.development_share
        amount = amount_of(other_investment) * share / (1 - share)
        method = "D2.2 §4.3.1"
    else:
        amount = inputs.development_per_mw * capacity_mw(inputs)
        method = "Thesis eq. 4.2"
    label, basis = "Development and design", basis_of(inputs, "development_per_mw")
    return Line(Stage.DEVELOPMENT, Component.WHOLE_FARM, label, amount, method, basis)


def insurance(inputs: Inputs) -> Line:
    amount = inputs.construction_insurance_per_mw * capacity_mw(inputs)
    label = "Construction insurance"
    return Line(Stage.INSTALLATION, Component.WHOLE_FARM, label, amount, "D2.2 §4.3.4.5")
