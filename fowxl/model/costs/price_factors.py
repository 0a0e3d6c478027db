"""What scales many lines at once: the series, the outlook, and the class of the estimate."""

from dataclasses import replace
from itertools import pairwise

from fowxl.core.arithmetic import Number, Traced, clipped, log, minimum, named, plain, where
from fowxl.core.ledger import Basis, Line
from fowxl.core.terms import Varied
from fowxl.core.work_packages import BUILDING_STAGES, Stage
from fowxl.model.costs.questions import CostInputs
from fowxl.model.costs.tables import CostItem, WorldCapacity

_ALL = "all but quotes"


def with_factors(inputs: CostInputs, lines: list[Line]) -> list[Line]:
    scaled = []
    for line in lines:
        factor = _factor(inputs, line, line.basis)
        if line.is_untouched is not None:
            # In an export too, a typed price is the user's own figure.
            factor = where(line.is_untouched, factor, _factor(inputs, line, Basis.ENTERED))
            factor = named(f"{line.label}: factor on the price", factor)
        is_idle = type(factor) is float and factor == 1
        scaled.append(line if is_idle else replace(line, amount=_bare(line) * factor))
    return scaled


def _bare(line: Line) -> Number:
    """Its amount without the line's label, which the scaled amount takes over."""
    amount = line.amount
    return (
        amount.operands[0] if isinstance(amount, Traced) and amount.operation == "step" else amount
    )


def _factor(inputs: CostInputs, line: Line, basis: Basis) -> Number:
    series, outlook = inputs.once("learning", lambda: (_series(inputs), _outlook(inputs)))
    is_estimate, is_made = basis is Basis.ESTIMATE, line.stage is Stage.MANUFACTURING
    factor = _error(inputs.central if line.has_range else inputs, line.stage, basis)
    if is_made and (is_estimate or (basis is Basis.ENTERED and inputs.learning_scope == _ALL)):
        factor = factor * series
    has_outlook = is_estimate and line.stage in BUILDING_STAGES and inputs.cost_outlook != "none"
    return factor * outlook if has_outlook else factor


def has_sampled_price(inputs: CostInputs, row: CostItem) -> bool:
    cells = inputs.tables[row.spec.key].rows[row.index].cells
    prices = ("price", "price_per_t", "labour_hours", "labour_rate")
    return any(isinstance(cells.get(key), Varied) for key in prices)


def _error(inputs: CostInputs, stage: Stage, basis: Basis) -> Number:
    if basis is not Basis.ESTIMATE:
        return inputs.quote_error if basis is Basis.QUOTE else inputs.own_figure_error
    return inputs.operating_estimate_error if stage is Stage.OPERATION else inputs.estimate_error


def _by_doublings(growth: Number, learning_rate: Number) -> Number:
    """Wright's law."""
    return growth ** (log(1 - learning_rate) / log(2))


def _series(inputs: CostInputs) -> Number:
    size = inputs.turbine_count / inputs.learning_reference_turbines
    size = size if inputs.learning_scope == _ALL else minimum(size, 1)
    return named("Learning factor", _by_doublings(size, inputs.learning_rate))


def _outlook(inputs: CostInputs) -> Number:
    """Between its listed years, the world's capacity grows at a steady rate."""
    if inputs.cost_outlook == "none":
        return 1.0
    growth: Number = 1
    for early, late in pairwise(sorted(inputs.rows(WorldCapacity), key=lambda x: plain(x.year))):
        passed = clipped((inputs.operation_year - early.year) / (late.year - early.year), 0, 1)
        growth = growth * (late.capacity_gw / early.capacity_gw) ** passed
    growth = named("Growth of the world's capacity", growth)
    return named("Outlook factor", _by_doublings(growth, inputs.outlook_learning_rate))
