"""Inputs in, outcome out: the whole model, on floats, samples or traced numbers alike."""

from functools import cached_property

from fowxl.arithmetic import Number, anywhere, named
from fowxl.costs.estimates import estimated_ledger
from fowxl.costs.ledger import Line, Timing, amount_of
from fowxl.energy.gross import HOURS_PER_YEAR, capacity_mw, gross_energy
from fowxl.energy.losses import LossChain
from fowxl.finance.cash_flow import Calendar, CashFlow
from fowxl.grid.lengths import estimated_lengths
from fowxl.grid.loss_estimate import estimated_grid_loss
from fowxl.lca.impacts import Impact, energy_payback_years, impacts
from fowxl.lca.inventory import inventory
from fowxl.project import Inputs
from fowxl.project.kinds import MONEY

_LEAST_USEFUL_CAPACITY_FACTOR = 1e-4


class Outcome:
    """Each stage runs when it is first asked for, and once."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs

    @cached_property
    def capacity_mw(self) -> Number:
        return capacity_mw(self.inputs)

    @cached_property
    def energy(self) -> LossChain:
        inputs, gross = self.inputs, gross_energy(self.inputs)
        full_load_mwh = self.capacity_mw * HOURS_PER_YEAR
        if anywhere(gross.mwh < _LEAST_USEFUL_CAPACITY_FACTOR * full_load_mwh):
            raise inputs.refusal("turbine", "in this wind, its power curve gives next to no energy")
        waked = (
            LossChain(gross.mwh)
            .then("turbine", "Turbine loss", gross.turbine_loss)
            .then("wake", "Wake loss", inputs.wake_loss)
            .then("other", "Other losses", inputs.other_loss)
        )
        grid_loss = inputs.grid_loss
        if grid_loss is None:
            load = named("Mean load of a running turbine", waked.net_mwh / full_load_mwh, "%")
            grid_loss = estimated_grid_loss(inputs, load, inputs.availability)
        running = waked.then("downtime", "Downtime", 1 - inputs.availability)
        return running.then("grid", "Grid loss", grid_loss)

    @cached_property
    def ledger(self) -> list[Line]:
        return estimated_ledger(self.inputs, estimated_lengths(self.inputs), self.energy.net_mwh)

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
        return CashFlow(amounts, self.energy.net_mwh, self.inputs.discount_rate, self._calendar())

    @cached_property
    def impacts(self) -> dict[str, Impact]:
        return impacts(self.inputs, inventory(self.inputs, self.ledger), self.energy.net_mwh)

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
