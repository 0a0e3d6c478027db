"""Questions on supply chains, the end of life, and how impacts are counted."""

from fowxl.core.questions import ASSUMED, Section, choice, euros, money, number, row_of, share
from fowxl.core.sources import D22
from fowxl.model.finance.questions import FinanceInputs
from fowxl.model.tabs import CARBON, OPERATION

LORRY = "lorry transport"
# D2.2 §5.2.2: how materials travel from each kind of supplier, and how many km.
SUPPLY_ROUTES = {
    "European": ("ship transport", 2000),
    "local": (LORRY, 50),
    "world": ("ship transport", 8000),
}
# The item whose factors stand for "steel".
STEEL_ROUTES = {"primary": "steel", "mixed": "mixed-route steel"}
CREDITED_SHARES = {"50-50": 0.5, "cut-off": 0.0, "full credit": 1.0}


class LcaInputs(FinanceInputs):
    _decommissioning = Section(OPERATION, "Decommissioning", 41)
    final_treatment = choice(
        "Scrap and disposal", ("left out", "counted"), f"{ASSUMED}: no income is relied on",
        f"'counted' sells and disposes of what the End of life sheet says ({D22} eqs 41–43).",
    )
    scrap_income_limit = share(
        "Most of DECEX that scrap offsets", 0.5, ASSUMED,
        "Of the costs of decommissioning, since a price so far ahead cannot be relied on.",
        within=(0, 1000),
    ).added(2, 1000)
    scrap_processing_per_t = money(
        "Scrap processing price", "t", euros(10, 2015), f"{D22} §8.13",
        "Cutting or crushing what is recycled.",
    )
    disposal_price_per_t = money("Landfill price", "t", euros(24, 2015), f"{D22} §8.13", "The fee.")
    haulage_price_per_t = money(
        "Waste haulage price", "t", euros(4),
        f"{ASSUMED}: two loads of 25 t a day, at 200 EUR ({D22} §8.13)",
        "From the port to the scrap yard or the landfill.",
    )

    _transport_factories = Section(CARBON, "Transport, factories and SF6", 30)
    supplier_region = choice(
        "Region of the suppliers", tuple(SUPPLY_ROUTES), ASSUMED,
        f"Materials travel 2,000 km by ship, 50 km by lorry or 8,000 km by ship ({D22} §5.2.2). "
        "The Suppliers sheet takes exceptions, and the energy of factories.",
    )
    road_distance_km = number(
        "Road distance from suppliers", "km", 0, (0, 20_000), ASSUMED,
        "By lorry, for all that has no row on the Suppliers sheet.",
    )
    waste_distance_km = number(
        "Road distance of waste", "km", 100, (0, 20_000), ASSUMED,
        "From the port to where it is reused, recycled, burnt or buried.",
    )
    sf6_charge_kg = number(
        "SF6 in the switchgear", "kg", 0, (0, 1e6), ASSUMED,
        "Of the whole farm. A substation of 600 MW holds about 2,300 kg (RTE LIF-OWI).",
    )
    sf6_leak_share = share("SF6 leaking per year", 0.005, ASSUMED, "Share of the charge.")

    _method = Section(CARBON, "Method", 40)
    steel_route = choice(
        "Route of the steel", tuple(STEEL_ROUTES), ASSUMED,
        "Primary steel is made from ore, as most heavy plate is. The mixed route holds much scrap.",
    )
    recycling_credit = choice(
        "Credit for recycling", tuple(CREDITED_SHARES), "COREWIND D6.1 §3.4",
        "The farm gets half, none or all of what its recycled materials avoid.",
    )
    displaced_carbon_kg_mwh = number(
        "Carbon of the displaced power", "kg CO2e/MWh", 532, (1, 2000),
        "ÖKOBAUDAT 2020-II, German grid of 2018", "For the carbon payback. Enter your own grid's.",
    )
    charted_category = row_of(
        "Impact category in detail", "impact_categories", "gwp", ASSUMED,
        "The Life cycle sheet shows the largest contributors to this one.",
    ).setting()
