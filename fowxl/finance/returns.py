"""What the farm earns at a sale price: before tax, and for its owners after debt and tax."""

from dataclasses import dataclass
from functools import cached_property

from fowxl.arithmetic import Number, maximum, minimum, named, sum_over_years
from fowxl.costs.ledger import Timing
from fowxl.finance.cash_flow import CashFlow, between
from fowxl.project import Inputs
from fowxl.project.kinds import MONEY


@dataclass(frozen=True)
class Returns:
    """Amounts are by year, in the money of their year, unless they are called real."""

    flow: CashFlow
    inputs: Inputs

    @cached_property
    def _price_level(self) -> Number:
        return named("Price level", (1 + self.inputs.inflation) ** self.flow.years)

    def cost(self, timing: Timing) -> Number:
        return self.flow.yearly(timing) * self._price_level

    @cached_property
    def _revenue_per_price(self) -> Number:
        return self.flow.energy_mwh * (1 + self.inputs.price_escalation) ** self.flow.years

    @cached_property
    def revenue(self) -> Number:
        return named("Revenue", self._revenue_per_price * self.inputs.sale_price_per_mwh, MONEY)

    @cached_property
    def real_project_flow(self) -> Number:
        return self.revenue / self._price_level - self.flow.costs

    @cached_property
    def npv(self) -> Number:
        return sum_over_years(self.real_project_flow * self.flow.discount_factors)

    def _from_year_one(self, years: Number) -> Number:
        """So many years, cut short where operation ends."""
        return maximum(minimum(years, self.flow.calendar.last_operating_year), 1)

    @cached_property
    def borrowed(self) -> Number:
        return self.inputs.debt_share * self.cost(Timing.CAPEX)

    @cached_property
    def debt_service(self) -> Number:
        """Equal payments. Interest during construction is added to the debt."""
        factors = (1 + self.inputs.debt_rate) ** -self.flow.years
        paying = between(self.flow.years, 1, self._from_year_one(self.inputs.debt_years))
        payment = sum_over_years(self.borrowed * factors) / sum_over_years(paying * factors)
        return named("Yearly payment on the debt", payment, MONEY) * paying

    @cached_property
    def _interest(self) -> Number:
        """A payment's part that repays no debt."""
        payments_left = self._from_year_one(self.inputs.debt_years) - self.flow.years + 1
        return self.debt_service * (1 - (1 + self.inputs.debt_rate) ** -payments_left)

    @cached_property
    def _deductions(self) -> Number:
        years = self._from_year_one(self.inputs.depreciation_years)
        yearly = named(
            "Yearly depreciation", sum_over_years(self.cost(Timing.CAPEX)) / years, MONEY
        )
        running = self.cost(Timing.OPEX) + self.cost(Timing.DECEX)
        return running + self._interest + yearly * between(self.flow.years, 1, years)

    @cached_property
    def tax(self) -> Number:
        return self.inputs.tax_rate * (self.revenue - self._deductions)

    @cached_property
    def _owners_outlay(self) -> Number:
        """What they would pay if nothing were sold."""
        financed = self.flow.costs * self._price_level - self.borrowed + self.debt_service
        return named("Owners' outlay", financed - self.inputs.tax_rate * self._deductions, MONEY)

    @cached_property
    def equity_flow(self) -> Number:
        return self.revenue * (1 - self.inputs.tax_rate) - self._owners_outlay

    def _worth_to_owners(self, yearly: Number) -> Number:
        return sum_over_years(yearly * (1 + self.inputs.cost_of_equity) ** -self.flow.years)

    @cached_property
    def equity_npv(self) -> Number:
        return self._worth_to_owners(self.equity_flow)

    @cached_property
    def break_even_price_per_mwh(self) -> Number:
        """The sale price at which the owners earn just their cost of equity."""
        kept_per_price = self._worth_to_owners(self._revenue_per_price) * (1 - self.inputs.tax_rate)
        return self._worth_to_owners(self._owners_outlay) / kept_per_price
