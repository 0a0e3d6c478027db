"""What the hulls cost. Maienza eqs 2 and 24–27."""

from fowxl.core.arithmetic import Number, decides, named, pinned, total
from fowxl.core.ledger import Basis, Line, of_answer
from fowxl.core.units import MONEY
from fowxl.core.work_packages import Package
from fowxl.model.energy.ledger_lines import warn_outside_ratings
from fowxl.model.energy.tables import TurbineType
from fowxl.model.energy.turbine_mix import other_types
from fowxl.model.floater.questions import FloaterInputs
from fowxl.model.floater.tables import FloaterDesign, HullMember

_HULL_SCALING_RANGE_MW = (5, 22)


def equivalent_floaters(inputs: FloaterInputs) -> Number:
    """The farm's floaters, each counted by its size beside that of the chosen turbine's."""
    if not (others := other_types(inputs)):
        return inputs.turbine_count
    extra = []
    for name, count in others.items():
        rating_mw = inputs.chosen(TurbineType.rating_mw, name)
        pinned(rating_mw, "the wakes and the grid")
        size = (rating_mw / inputs.turbine_rating_mw) ** inputs.floater_scaling_exponent
        extra.append(count * (size - 1))
    return named("Floaters, counted by size", inputs.turbine_count + total(extra))


def _hull_price(inputs: FloaterInputs, growth: Number) -> Number:
    """Maienza eqs 2 and 24–27."""
    steel_t = growth * inputs.hull_steel_t
    surface_m2 = named("Coated surface", steel_t * inputs.hull_surface_m2_per_t, "m²")
    materials = (
        steel_t * inputs.steel_price_per_t
        + surface_m2 * inputs.coating_price_per_m2
        + growth * inputs.hull_concrete_t * inputs.concrete_price_per_t
        + growth * inputs.solid_ballast_t * inputs.ballast_price_per_t
    )
    hours = (
        steel_t * inputs.fabrication_hours_per_t
        + surface_m2 * inputs.coating_hours_per_m2
        + inputs.outfitting_hours
    )
    direct = named("Hull materials", materials, MONEY, "Maienza eq. 24") + named(
        "Hull labour", hours * inputs.yard_labour_rate, MONEY, "Maienza eq. 25"
    )
    profit = (1 + inputs.interbank_rate + inputs.yard_margin) ** inputs.hull_build_years
    profit = named("Yard profit factor", profit, source="Maienza eqs 26–27")
    return named("Price of one floater", direct * (1 + inputs.yard_overhead_share) * profit, MONEY)


def has_own_masses(inputs: FloaterInputs) -> bool:
    cells = (*inputs.column(HullMember.steel_t), *inputs.column(HullMember.concrete_t))
    is_entered = any(inputs.answers[key].entered for key in ("hull_steel_t", "hull_concrete_t"))
    return is_entered or any(cell is not None for cell in cells)


def _warn_of_tower(inputs: FloaterInputs) -> None:
    is_listed = inputs.chosen(FloaterDesign.includes_tower, inputs.floater_design)
    if inputs.hull_includes_tower != is_listed:
        count = "not at all" if is_listed == "no" else "twice"
        message = f"the hull's masses are still the catalogue's, so the tower is counted {count}."
        inputs.warn(str(inputs.problem("hull_includes_tower", message)))


def floater_line(inputs: FloaterInputs, growth: Number, *, is_itemised: bool) -> Line:
    """`growth` is the sized hull's mass over the catalogue's; `is_itemised`, that it has parts."""
    count, price, basis = equivalent_floaters(inputs), inputs.floater_price, Basis.ENTERED
    if price is None:
        price, basis = _hull_price(inputs, growth), Basis.ESTIMATE
    if not has_own_masses(inputs):
        warn_outside_ratings(
            inputs, _HULL_SCALING_RANGE_MW, "The hull mass is scaled from designs for"
        )
    if decides(inputs.hull_steel_t + inputs.hull_concrete_t <= 0, "The hull has a mass"):
        raise inputs.refusal("hull_steel_t", "the hull has neither steel nor concrete")
    if not (is_itemised or has_own_masses(inputs)):
        _warn_of_tower(inputs)
    parts_t = {
        "hull": count * growth * inputs.hull_steel_t,
        "concrete hull": count * growth * inputs.hull_concrete_t,
        "solid ballast": count * growth * inputs.solid_ballast_t,
    }
    line = Line(Package.FLOATERS, "Floaters", count * price, "Maienza eq. 2", basis, parts_t)
    return of_answer(inputs, "floater_price", line)
