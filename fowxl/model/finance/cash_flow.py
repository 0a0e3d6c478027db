"""The year-by-year cash flow, and the LCOE that it gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from fowxl.core.arithmetic import (
    Number,
    between,
    floor,
    named,
    sum_over_years,
    total,
    where,
    year_axis,
)
from fowxl.core.kinds import MONEY
from fowxl.core.ledger import Line, Recurrence, Timing, When, amount_of
from fowxl.model.basis.life import operating_years
from fowxl.model.finance.questions import FIRST_YEAR, LAST_YEAR, FinanceInputs
from fowxl.model.finance.rates import real_discount_rate
from fowxl.model.finance.tables import YearlySpending


@dataclass(frozen=True)
class Calendar:
    """When things happen. Year 0 is the last year of construction."""

    lifetime_years: Number
    # After the last year of operation. None pays for decommissioning in year 0.
    decommissioning_delay_years: Number | None = 1
    construction_years: Number = 1
    first_operating_year: Number = 1
    # Years and their shares of the investment, in place of an even spread.
    spending: tuple[tuple[Number, Number], ...] = ()

    @property
    def last_operating_year(self) -> Number:
        return self.first_operating_year + self.lifetime_years - 1

    @property
    def decommissioning_year(self) -> Number:
        delay_years = self.decommissioning_delay_years
        return 0 if delay_years is None else self.last_operating_year + delay_years


@dataclass(frozen=True)
class CashFlow:
    """Real money on a fixed axis of years, where masks pick out the years of each phase."""

    # OPEX is that of one year.
    amounts: dict[Timing, Number]
    net_mwh_per_year: Number
    discount_rate: Number
    calendar: Calendar
    degradation: Number = 0.0
    # OPEX of some years only.
    recurring: Mapping[Recurrence, Number] = field(default_factory=dict)

    @cached_property
    def years(self) -> Number:
        return year_axis(FIRST_YEAR, LAST_YEAR, like=self.discount_rate)

    @cached_property
    def weights(self) -> dict[When, Number]:
        """The part of each kind of amount that falls in each year."""
        years, calendar = self.years, self.calendar
        building = between(years, 1 - calendar.construction_years, 0) / calendar.construction_years
        if calendar.spending:
            building = total(
                share * between(years, year, year) for year, share in calendar.spending
            )
        operating = between(years, calendar.first_operating_year, calendar.last_operating_year)
        operating = named("The farm operates (1 or 0)", operating)
        removing = between(years, calendar.decommissioning_year, calendar.decommissioning_year)
        counted = named("Year of operation", years - calendar.first_operating_year + 1)
        return {
            Timing.CAPEX: named("Share of the investment", building),
            Timing.OPEX: operating,
            Timing.DECEX: named("Decommissioning falls due (1 or 0)", removing),
            **{
                each: named(f"Year with {each.name} (1 or 0)", operating * _recurs(counted, each))
                for each in self.recurring
            },
        }

    def times(self, when: When) -> Number:
        """How often an amount is paid in the farm's life."""
        if isinstance(when, Recurrence):
            return named(f"Number of years with {when.name}", sum_over_years(self.weights[when]))
        return self.calendar.lifetime_years if when is Timing.OPEX else 1

    @cached_property
    def discount_factors(self) -> Number:
        return named("Discount factor", (1 + self.discount_rate) ** -self.years)

    def yearly(self, timing: Timing) -> Number:
        recurring = self.recurring if timing is Timing.OPEX else {}
        uneven = (amount * self.weights[each] for each, amount in recurring.items())
        amounts = total([self.amounts[timing] * self.weights[timing], *uneven])
        return named(f"{timing.name} by year", amounts, MONEY)

    def mean(self, timing: Timing) -> Number:
        """For OPEX, that of a year, with what is paid in some years only."""
        if timing is not Timing.OPEX:
            return self.amounts[timing]
        uneven = total(amount * self.times(each) for each, amount in self.recurring.items())
        mean = self.amounts[timing] + uneven / self.calendar.lifetime_years
        return named("OPEX", mean, f"{MONEY}/year")

    @cached_property
    def level_opex(self) -> Number:
        """The same amount in every year that is worth as much as the real ones."""
        worth = self.present_worth
        uneven = total(amount * worth[each] for each, amount in self.recurring.items())
        level = self.amounts[Timing.OPEX] + uneven / worth[Timing.OPEX]
        return named("Levelised OPEX", level, f"{MONEY}/year")

    @cached_property
    def costs(self) -> Number:
        return named("Cost by year", total(self.yearly(timing) for timing in Timing), MONEY)

    @cached_property
    def energy_mwh(self) -> Number:
        return named("Energy by year", self.net_mwh_per_year * self._output, "MWh")

    @cached_property
    def _output(self) -> Number:
        """Each year's energy, as a share of the first one's."""
        age_years = self.years - self.calendar.first_operating_year
        return named(
            "Output, relative to the first year",
            self.weights[Timing.OPEX] * (1 - self.degradation) ** age_years,
        )

    @cached_property
    def lifetime_mwh(self) -> Number:
        return named("Lifetime energy", self.net_mwh_per_year * sum_over_years(self._output), "MWh")

    @cached_property
    def present_worth(self) -> dict[When, Number]:
        """What one unit of each kind of amount is worth in year 0."""
        return {
            when: named(
                f"Present worth of {when.name}",
                sum_over_years(
                    named(f"Discounted years of {when.name}", x * self.discount_factors, "years")
                ),
            )
            for when, x in self.weights.items()
        }

    @cached_property
    def present_energy_mwh(self) -> Number:
        worth = sum_over_years(named("Discounted output", self._output * self.discount_factors))
        return named("Discounted energy", self.net_mwh_per_year * worth, "MWh")

    @cached_property
    def lcoe_per_mwh(self) -> Number:
        """Discounted cost over discounted energy. LIFES50+ D2.2 §4.1."""
        amounts = {**self.amounts, Timing.OPEX: self.level_opex}
        cost = total(amounts[timing] * self.present_worth[timing] for timing in Timing)
        lcoe = named("Discounted cost", cost, MONEY) / self.present_energy_mwh
        return named("LCOE", lcoe, f"{MONEY}/MWh", "LIFES50+ D2.2 §4.1")

    def lifetime_amount(self, line: Line) -> Number:
        """Undiscounted."""
        # The added zero keeps a refund that is never paid from showing as −0.
        return line.amount * self.times(line.when) + 0

    def per_mwh(self, amount: Number, when: When) -> Number:
        """An amount's part of the LCOE."""
        return amount * self.present_worth[when] / self.present_energy_mwh


def cash_flow(inputs: FinanceInputs, ledger: list[Line], net_mwh: Number) -> CashFlow:
    amounts = {
        timing: named(
            "OPEX of every year" if timing is Timing.OPEX else timing.upper(),
            amount_of(line for line in ledger if line.when is timing),
            f"{MONEY}/year" if timing is Timing.OPEX else MONEY,
        )
        for timing in Timing
    }
    recurring = {line.recurrence: line.amount for line in ledger if line.recurrence}
    rate = real_discount_rate(inputs)
    return CashFlow(amounts, net_mwh, rate, _calendar(inputs), inputs.degradation, recurring)


def _calendar(inputs: FinanceInputs) -> Calendar:
    spending = tuple((x.year, x.share) for x in inputs.rows(YearlySpending) if x.share is not None)
    return Calendar(
        operating_years(inputs),
        # The thesis's eq. 4.57 counts decommissioning as part of the initial investment.
        None if inputs.as_published == "thesis" else inputs.decommissioning_delay_years,
        1 if spending else inputs.construction_years,
        inputs.first_operating_year,
        spending,
    )


def _recurs(year_of_operation: Number, recurrence: Recurrence) -> Number:
    within = between(year_of_operation, recurrence.first, recurrence.last)
    if type(recurrence.every) is int and recurrence.every == 1:
        return within
    since_first = year_of_operation - recurrence.first
    return where(
        since_first > recurrence.every * floor(since_first / recurrence.every), 0.0, within
    )


def simple_lcoe(
    capex: Number,
    opex_per_year: Number,
    mwh_per_year: Number,
    discount_rate: Number,
    lifetime_years: Number,
    decex: Number,
) -> Number:
    """With the default timing: invest in year 0, operate in 1 to N, decommission in N + 1."""
    amounts = {Timing.CAPEX: capex, Timing.OPEX: opex_per_year, Timing.DECEX: decex}
    return CashFlow(amounts, mwh_per_year, discount_rate, Calendar(lifetime_years)).lcoe_per_mwh
