"""The year-by-year cash flow, and the LCOE that it gives."""

from dataclasses import dataclass
from functools import cached_property

from fowxl.arithmetic import Number, named, sum_over_years, total, where, year_axis
from fowxl.costs.ledger import Timing
from fowxl.project.kinds import MONEY
from fowxl.project.questions.headline import LONGEST_LIFETIME_YEARS
from fowxl.project.questions.settings import (
    MOST_CONSTRUCTION_YEARS,
    MOST_DECOMMISSIONING_DELAY_YEARS,
)

FIRST_YEAR = 1 - MOST_CONSTRUCTION_YEARS
LAST_YEAR = LONGEST_LIFETIME_YEARS + MOST_DECOMMISSIONING_DELAY_YEARS


@dataclass(frozen=True)
class Calendar:
    """When things happen. Year 0 is the last year of construction."""

    lifetime_years: Number
    decommissioning_year: Number
    construction_years: Number = 1
    first_operating_year: Number = 1

    @property
    def last_operating_year(self) -> Number:
        return self.first_operating_year + self.lifetime_years - 1


@dataclass(frozen=True)
class CashFlow:
    """Real money on a fixed axis of years, where masks pick out the years of each phase."""

    # OPEX is that of one year.
    amounts: dict[Timing, Number]
    net_mwh_per_year: Number
    discount_rate: Number
    calendar: Calendar
    degradation: Number = 0.0

    @cached_property
    def years(self) -> Number:
        return year_axis(FIRST_YEAR, LAST_YEAR, like=self.discount_rate)

    @cached_property
    def weights(self) -> dict[Timing, Number]:
        """The part of each kind of amount that falls in each year."""
        years, calendar = self.years, self.calendar
        building = between(years, 1 - calendar.construction_years, 0)
        operating = between(years, calendar.first_operating_year, calendar.last_operating_year)
        removing = between(years, calendar.decommissioning_year, calendar.decommissioning_year)
        return {
            Timing.CAPEX: named("Share of the investment", building / calendar.construction_years),
            Timing.OPEX: named("Operating", operating),
            Timing.DECEX: named("Decommissioning", removing),
        }

    @cached_property
    def discount_factors(self) -> Number:
        return named("Discount factor", (1 + self.discount_rate) ** -self.years)

    def yearly(self, timing: Timing) -> Number:
        return self.amounts[timing] * self.weights[timing]

    @cached_property
    def costs(self) -> Number:
        return total(self.yearly(timing) for timing in Timing)

    @cached_property
    def energy_mwh(self) -> Number:
        return self.net_mwh_per_year * self._output

    @cached_property
    def _output(self) -> Number:
        """Each year's energy, as a share of the first one's."""
        age_years = self.years - self.calendar.first_operating_year
        return named("Output", self.weights[Timing.OPEX] * (1 - self.degradation) ** age_years)

    @cached_property
    def lifetime_mwh(self) -> Number:
        return named("Lifetime energy", self.net_mwh_per_year * sum_over_years(self._output), "MWh")

    @cached_property
    def present_worth(self) -> dict[Timing, Number]:
        """What one unit of each kind of amount is worth in year 0."""
        return {
            timing: named(
                f"Present worth of {timing.upper()}", sum_over_years(weight * self.discount_factors)
            )
            for timing, weight in self.weights.items()
        }

    @cached_property
    def present_energy_mwh(self) -> Number:
        worth = sum_over_years(self._output * self.discount_factors)
        return named("Discounted energy", self.net_mwh_per_year * worth, "MWh")

    @cached_property
    def lcoe_per_mwh(self) -> Number:
        """Discounted cost over discounted energy. LIFES50+ D2.2 §4.1."""
        cost = total(self.amounts[timing] * self.present_worth[timing] for timing in Timing)
        lcoe = named("Discounted cost", cost, MONEY) / self.present_energy_mwh
        return named("LCOE", lcoe, f"{MONEY}/MWh", "LIFES50+ D2.2 §4.1")

    def per_mwh(self, amount: Number, timing: Timing) -> Number:
        """An amount's part of the LCOE."""
        return amount * self.present_worth[timing] / self.present_energy_mwh


def between(years: Number, first: Number, last: Number) -> Number:
    return where(years >= first, where(years <= last, 1.0, 0.0), 0.0)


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
    calendar = Calendar(lifetime_years, decommissioning_year=lifetime_years + 1)
    return CashFlow(amounts, mwh_per_year, discount_rate, calendar).lcoe_per_mwh
