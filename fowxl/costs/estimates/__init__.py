"""The parametric cost model of Maienza et al. (2020) and von Schlanbusch (2022).

A method's "Thesis" is von Schlanbusch's. Where either publication slips, the code gives the
corrected equation, and repeats the slip only if `as_published` names that publication.
"""

from fowxl.arithmetic import Number
from fowxl.costs.estimates import decommissioning, development, installation, operation, supply
from fowxl.costs.ledger import Line
from fowxl.grid.quantities import GridQuantities
from fowxl.project import Inputs


def estimated_ledger(inputs: Inputs, grid: GridQuantities, net_mwh: Number) -> list[Line]:
    installed = installation.lines(inputs, grid)
    built = [*supply.lines(inputs, grid), *installed, development.insurance(inputs)]
    return [
        development.line(inputs, built),
        *built,
        *operation.lines(inputs, grid, net_mwh),
        *decommissioning.lines(inputs, installed),
    ]
