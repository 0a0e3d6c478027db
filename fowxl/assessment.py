"""Inputs in, outcome out: the whole model, on floats, samples or traced numbers alike."""

from functools import cached_property

from fowxl.arithmetic import Number, named
from fowxl.costs.estimates import estimated_ledger
from fowxl.costs.estimates.moorings import warn_of_overlap
from fowxl.costs.ledger import Line, Timing, amount_of
from fowxl.energy.gross import capacity_mw
from fowxl.energy.losses import LossChain
from fowxl.farm.whole import Farm
from fowxl.finance.cash_flow import Calendar, CashFlow
from fowxl.finance.rates import real_discount_rate
from fowxl.finance.returns import Returns
from fowxl.lca.impacts import Impact, energy_payback_years, impacts
from fowxl.lca.inventory import inventory
from fowxl.project import Inputs
from fowxl.project.kinds import MONEY


class Outcome:
    """Each stage runs when it is first asked for, and once."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.farm = inputs, Farm(inputs)

    @cached_property
    def capacity_mw(self) -> Number:
        return capacity_mw(self.inputs)

    @property
    def energy(self) -> LossChain:
        return self.farm.energy

    @cached_property
    def ledger(self) -> list[Line]:
        ledger = estimated_ledger(self.inputs, self.farm.grid, self.energy.net_mwh)
        if self.farm.solved:
            warn_of_overlap(self.inputs, self.farm.solved.turbines)
        return ledger

    @cached_property
    def cash_flow(self) -> CashFlow:
        amounts = {
            timing: named(
                timing.upper(),
                amount_of(line for line in self.ledger if line.timing is timing),
                f"{MONEY}/year" if timing is Timing.OPEX else MONEY,
            )
            for timing in Timing
        }
        rate, degradation = real_discount_rate(self.inputs), self.inputs.degradation
        return CashFlow(amounts, self.energy.net_mwh, rate, self._calendar(), degradation)

    @cached_property
    def returns(self) -> Returns:
        return Returns(self.cash_flow, self.inputs)

    @cached_property
    def impacts(self) -> dict[str, Impact]:
        return impacts(
            self.inputs, inventory(self.inputs, self.ledger), self.cash_flow.lifetime_mwh
        )

    @property
    def energy_payback_years(self) -> Number | None:
        return energy_payback_years(self.impacts, self.energy.net_mwh)

    def lifetime_amount(self, line: Line) -> Number:
        """Undiscounted."""
        return (
            line.amount * self.inputs.lifetime_years if line.timing is Timing.OPEX else line.amount
        )

    def _calendar(self) -> Calendar:
        inputs = self.inputs
        if inputs.as_published == "thesis":
            # Eq. 4.57 counts decommissioning as part of the initial investment.
            decommissioning_year = 0
        else:
            last_operating_year = inputs.first_operating_year + inputs.lifetime_years - 1
            decommissioning_year = last_operating_year + inputs.decommissioning_delay_years
        return Calendar(
            inputs.lifetime_years,
            decommissioning_year,
            inputs.construction_years,
            inputs.first_operating_year,
        )
