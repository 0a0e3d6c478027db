"""What the farm earns at a sale price: before tax, and for its owners after debt and tax."""

from dataclasses import dataclass
from functools import cached_property

from fowxl.core.arithmetic import Number, between, maximum, minimum, named, sum_over_years
from fowxl.core.kinds import MONEY
from fowxl.core.ledger import Timing
from fowxl.model.finance.cash_flow import CashFlow
from fowxl.model.finance.questions import FinanceInputs


@dataclass(frozen=True)
class Returns:
    """Amounts are by year, in the money of their year, unless they are called real."""

    flow: CashFlow
    inputs: FinanceInputs

    @cached_property
    def _price_level(self) -> Number:
        return named("Price level", (1 + self.inputs.inflation) ** self.flow.years)

    def cost(self, timing: Timing) -> Number:
        return named(f"Nominal {timing.name}", self.flow.yearly(timing) * self._price_level, MONEY)

    @cached_property
    def _revenue_per_price(self) -> Number:
        escalated = self.flow.energy_mwh * (1 + self.inputs.price_escalation) ** self.flow.years
        return named("Energy, escalated like its price", escalated, "MWh")

    @cached_property
    def revenue(self) -> Number:
        return named("Revenue", self._revenue_per_price * self.inputs.sale_price_per_mwh, MONEY)

    @cached_property
    def real_project_flow(self) -> Number:
        return named(
            "Project flow, real", self.revenue / self._price_level - self.flow.costs, MONEY
        )

    @cached_property
    def npv(self) -> Number:
        discounted = self.real_project_flow * self.flow.discount_factors
        return sum_over_years(named("Discounted project flow", discounted, MONEY))

    def _from_year_one(self, years: Number) -> Number:
        """So many years, cut short where operation ends."""
        return maximum(minimum(years, self.flow.calendar.last_operating_year), 1)

    @cached_property
    def borrowed(self) -> Number:
        return named("Borrowed", self.inputs.debt_share * self.cost(Timing.CAPEX), MONEY)

    @cached_property
    def debt_service(self) -> Number:
        """Equal payments. Interest during construction is added to the debt."""
        factors = named(
            "Discount factor of the debt", (1 + self.inputs.debt_rate) ** -self.flow.years
        )
        paying = between(self.flow.years, 1, self._from_year_one(self.inputs.debt_years))
        paying = named("Debt is being repaid (1 or 0)", paying)
        debt = sum_over_years(
            named("Borrowed, with interest to year 0", self.borrowed * factors, MONEY)
        )
        payment = debt / sum_over_years(
            named("Discounted years of repaying", paying * factors, "years")
        )
        payment = named("Yearly payment on the debt", payment, MONEY)
        return named("Debt service", payment * paying, MONEY)

    @cached_property
    def _interest(self) -> Number:
        """A payment's part that repays no debt."""
        payments_left = self._from_year_one(self.inputs.debt_years) - self.flow.years + 1
        left = named("Payments left", payments_left)
        return named(
            "Interest", self.debt_service * (1 - (1 + self.inputs.debt_rate) ** -left), MONEY
        )

    @cached_property
    def _deductions(self) -> Number:
        years = self._from_year_one(self.inputs.depreciation_years)
        yearly = named(
            "Yearly depreciation", sum_over_years(self.cost(Timing.CAPEX)) / years, MONEY
        )
        running = self.cost(Timing.OPEX) + self.cost(Timing.DECEX)
        depreciation = named("Depreciation", yearly * between(self.flow.years, 1, years), MONEY)
        return named("Deductions from tax", running + self._interest + depreciation, MONEY)

    @cached_property
    def tax(self) -> Number:
        return named("Tax", self.inputs.tax_rate * (self.revenue - self._deductions), MONEY)

    @cached_property
    def _owners_outlay(self) -> Number:
        """What they would pay if nothing were sold."""
        financed = self.flow.costs * self._price_level - self.borrowed + self.debt_service
        return named("Owners' outlay", financed - self.inputs.tax_rate * self._deductions, MONEY)

    @cached_property
    def equity_flow(self) -> Number:
        flow = self.revenue * (1 - self.inputs.tax_rate) - self._owners_outlay
        return named("Flow to the owners", flow, MONEY)

    def _worth_to_owners(self, yearly: Number) -> Number:
        factors = named(
            "Owners' discount factor", (1 + self.inputs.cost_of_equity) ** -self.flow.years
        )
        label, unit = getattr(yearly, "label", ""), getattr(yearly, "unit", "")
        return sum_over_years(named(f"{label}, discounted", yearly * factors, unit))

    @cached_property
    def equity_npv(self) -> Number:
        return self._worth_to_owners(self.equity_flow)

    @cached_property
    def break_even_price_per_mwh(self) -> Number:
        """The sale price at which the owners earn just their cost of equity."""
        kept_per_price = self._worth_to_owners(self._revenue_per_price) * (1 - self.inputs.tax_rate)
        return self._worth_to_owners(self._owners_outlay) / kept_per_price
