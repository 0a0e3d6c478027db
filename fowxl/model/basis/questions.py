"""Questions on the project's name, money and life."""

from fowxl.core.arithmetic import Number
from fowxl.core.inputs import Inputs
from fowxl.core.questions import (
    ASSUMED,
    Question,
    Section,
    Spread,
    choice,
    count,
    euros,
    listed,
    money,
    number,
    row_of,
    share,
    text,
)
from fowxl.core.sources import D22
from fowxl.core.units import MONEY
from fowxl.model.tabs import FIRST_TAB, OPERATION, SETTINGS

LONGEST_LIFETIME_YEARS = 60
_LATER = "(1+later_inflation)^(price_year-rate_year)"


def _yearly(column: str, currency: str, year: int | str) -> str:
    rows = f"yearly_rates_currency,{currency},yearly_rates_year,{year}"
    return f"SUMIFS(yearly_rates_{column},{rows})"


def _rate(currency: str) -> str:
    fixed = listed("currencies", "per_eur", currency)[1:]
    return f"IF({fixed}>0,{fixed},{_yearly('per_eur', currency, 'rate_year')})"


def _worth(currency: str, year: int, per_eur_in_format_1: float = 1) -> Question[Number]:
    def level(of: int | str) -> str:
        in_euros = f"SUMIFS(price_index_level,price_index_year,{of})"
        return in_euros if currency == "EUR" else _yearly("level", f'"{currency}"', of)

    exchange = "currency_per_eur" + ("/" + _rate(f'"{currency}"')) * (currency != "EUR")
    return number(
        f"One {currency} of {year}", MONEY,
        f"={exchange}*{level('rate_year')}/{level(year)}*{_LATER}",
        (1e-6, 1e9), "Prices sheet", "Its worth in the project's money. Default prices follow it.",
    ).added(2, f"=currency_per_eur/{per_eur_in_format_1}")


class BasisInputs(Inputs):
    _farm = Section(FIRST_TAB, "Farm", 10)
    project_name = text(
        "Project name", "New floating wind farm", "Shown on the result sheets."
    ).setting()

    _finance = Section(FIRST_TAB, "Finance", 31)
    lifetime_years = count(
        "Lifetime", 25, (1, LONGEST_LIFETIME_YEARS), f"{D22} Table 1", "Years of operation.",
        unit="years",
    )
    currency = row_of(
        "Currency", "currencies", "EUR", ASSUMED,
        "Default prices follow it. Prices that you typed are not converted.",
    ).setting()
    price_year = count(
        "Price year", 2025, (1900, 2200), "the last year of the Prices sheet",
        "Default prices, and rows that name another year, are carried to it. Prices that you "
        "typed are taken to be of this year.",
    )

    _operation = Section(OPERATION, "Operation", 12)
    power_price_per_mwh = money(
        "Power price for the rent", "MWh", euros(80), ASSUMED,
        "Values the energy for the rent above.",
    )

    _life_extension = Section(OPERATION, "Life extension and replacements", 30)
    life_extension_years = count(
        "Years of life extension", 0, (0, 59), f"{ASSUMED}: none", "Further years of operation.",
        unit="years",
    )

    _money = Section(SETTINGS, "Money", 10)
    currency_per_eur = number(
        "Exchange rate", "per EUR", f"={_rate('currency')}", (0.0001, 1e6), "Prices sheet",
        "Of the price year. It converts the default prices, and rows that name another currency.",
    )
    rate_year = count(
        "Year of the exchange rates", "=MIN(price_year,MAX(price_index_year))", (1900, 2200),
        "Prices sheet", "The price year, or the last one that the indices have.",
    ).added(2, "=price_year")
    later_inflation = share(
        "Inflation beyond the indices", "=inflation", "the Finance sheet's",
        "For years beyond the indices. It is the same for all currencies.", within=(-0.05, 0.3),
    ).added(2, 0)
    eur_2015 = _worth("EUR", 2015)
    eur_2020 = _worth("EUR", 2020)
    eur_2024 = _worth("EUR", 2024)
    usd_2024 = _worth("USD", 2024, 1.1095)
    gbp_2021 = _worth("GBP", 2021, 0.72584)

    _markets = Section(SETTINGS, "Markets and the class of the estimate", 15)
    steel_market_factor = share(
        "Price level of steel", 1, "range: US producer prices of steel, real, 2010 to 2025",
        "Scales the default prices of plate, chain and anchors together.", Spread(0.75, 1.4),
        within=(0, 10),
    ).added(2, 1)

    _published = Section(SETTINGS, "Published cases", 90)
    as_published = choice(
        "Repeat a publication's slips", ("off", "thesis", "maienza"), "off for real projects",
        "Repeats the known slips of that publication, only to reproduce its worked cases.",
        {"no": "off"},
    )
