"""The farm's costs among published ones, in its own money and with its own discounting."""

from functools import cache
from typing import Any, NamedTuple

from fowxl.core.arithmetic import HOURS_PER_YEAR
from fowxl.core.kinds import Choice
from fowxl.core.ledger import Timing
from fowxl.core.tables import NAME, SOURCE, Record, TableSpec, built_in_rows, optional, words
from fowxl.core.tabs import Tab
from fowxl.core.units import SHARE
from fowxl.model.basis.tables import YearlyRate
from fowxl.model.finance.cash_flow import CashFlow
from fowxl.model.lca.questions import LcaInputs

# Assumed: a farm up to this size is set beside the pilots, and one from the next beside studies.
_LARGEST_PILOT_MW, _SMALLEST_COMMERCIAL_MW = 100, 250
# Assumed: the published figures are no more exact than this.
_MARGIN = 0.1


class PublishedFarm(Record):
    """No sheet holds these, as no result rests on them. Money is in euros of 2024."""

    spec = TableSpec("published_farms", Tab("", 0, ""), "Published farms", "")
    name = NAME
    kind = words("Kind", Choice(("study", "outlook", "pilot")))
    capacity_mw = optional("Capacity", "MW", 0, 1e5)
    capex_per_kw = optional("CAPEX", "EUR/kW", 0, 1e5)
    opex_per_kw = optional("OPEX", "EUR/kW/year", 0, 1e4)
    capacity_factor = optional("Net capacity factor", SHARE, 0, 1)
    source = SOURCE


class Costs(NamedTuple):
    name: str
    kind: str
    capacity_mw: float | None
    capex_per_kw: float | None
    opex_per_kw: float | None
    capacity_factor: float | None
    # With its own energy, and with that of the farm in hand.
    own_lcoe_per_mwh: float | None
    lcoe_per_mwh: float | None
    source: str | None


@cache
def _published() -> list[PublishedFarm]:
    rows = built_in_rows(PublishedFarm.spec).rows
    return [PublishedFarm(index, row.cells.items()) for index, row in enumerate(rows)]


def beside_published(inputs: LcaInputs, flow: CashFlow, capacity_mw: float) -> list[Costs]:
    """The farm itself comes first. Without a price basis, nothing can be set beside it."""
    if not inputs.row_count(YearlyRate):
        return []
    kw, factor = 1000 * capacity_mw, flow.net_mwh_per_year / (capacity_mw * HOURS_PER_YEAR)

    def costs(name: str, kind: str, mw: Any, capex: Any, opex: Any, own: Any, source: Any) -> Costs:
        lcoe = None
        if capex and opex:
            lcoe = float(
                flow.per_mwh(capex * kw, Timing.CAPEX) + flow.per_mwh(opex * kw, Timing.OPEX)
            )
        own_lcoe = lcoe and own and lcoe * factor / own
        return Costs(name, kind, mw, capex, opex, own, own_lcoe, lcoe, source)

    own_capex, own_opex = (float(flow.mean(each)) / kw for each in (Timing.CAPEX, Timing.OPEX))
    found = [costs("This farm", "", capacity_mw, own_capex, own_opex, float(factor), None)]
    for row in _published():
        capex, opex = (x and x * inputs.eur_2024 for x in (row.capex_per_kw, row.opex_per_kw))
        found.append(
            costs(row.name, row.kind, row.capacity_mw, capex, opex, row.capacity_factor, row.source)
        )
    return found


def outlier_warnings(inputs: LcaInputs, costs: list[Costs]) -> list[str]:
    if not costs:
        return []
    farm, *published = costs
    kinds = ["pilot"] * ((farm.capacity_mw or 0) < _SMALLEST_COMMERCIAL_MW)
    kinds += ["study"] * ((farm.capacity_mw or 0) > _LARGEST_PILOT_MW)
    kinds += ["study", "outlook"] * (inputs.cost_outlook != "none")
    peers, warnings = [each for each in published if each.kind in kinds], []
    for key, what, per in (
        ("capex_per_kw", "CAPEX", "kW"),
        ("opex_per_kw", "OPEX", "kW a year"),
        ("lcoe_per_mwh", "LCOE", "MWh"),
    ):
        known, own = [x for each in peers if (x := getattr(each, key))], getattr(farm, key)
        # No pilot has published its OPEX, so nothing bounds a small farm's from above.
        is_open = "pilot" in kinds and key != "capex_per_kw"
        if not (known and own):
            continue
        if own < min(known) * (1 - _MARGIN) or (own > max(known) * (1 + _MARGIN) and not is_open):
            warnings.append(
                f"The {what} of {own:,.0f} {inputs.currency}/{per} lies "
                f"{'below' if own < min(known) else 'above'} the published {min(known):,.0f} to "
                f"{max(known):,.0f} for farms of this size. The Sense check sheet lists them."
            )
    return warnings
