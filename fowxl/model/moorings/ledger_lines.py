"""What the lines and anchors cost to buy. Maienza eqs 7–8; Thesis eqs 4.3–4.4."""

import numpy as np

from fowxl.core.arithmetic import Number, anywhere, named, plain, total
from fowxl.core.ledger import Line, Masses, summed
from fowxl.core.units import MONEY
from fowxl.core.work_packages import Package
from fowxl.model.energy.gross_energy import capacity_mw
from fowxl.model.floater.ledger_lines import equivalent_floaters
from fowxl.model.moorings.quantities import (
    anchor_count,
    by_material,
    is_sized,
    line_count,
    steel_and_rope_m,
)
from fowxl.model.moorings.questions import MooringInputs
from fowxl.model.moorings.sizing.brief import anchor_laws
from fowxl.model.moorings.sizing.cases import ANCHOR, LENGTH, MASS, USED, sized
from fowxl.model.moorings.sizing.site_design import failed_limits
from fowxl.model.moorings.tables import AnchorLaw, LineMaterial

_THESIS_REFERENCE_CAPACITY_MW = 1500
_OF_STEEL = ("chain", "tendon", "anchor")
_PARTS = (*_OF_STEEL, "rope")


def mooring_lines(inputs: MooringInputs, substations: Number | None) -> list[Line]:
    """`substations` is the number of those that are moored too."""
    if not is_sized(inputs):
        return [_lines(inputs, substations), _anchors(inputs, substations)]
    _, design, numbers = sized(inputs)
    if inputs is inputs.central and anywhere(numbers[USED] > 1):
        limits = " and ".join(failed_limits(design)) if np.ndim(plain(numbers[USED])) == 0 else ""
        inputs.warn(f"Your mooring fails on {limits or 'a limit'}. The Moorings sheet has more.")
    floaters = equivalent_floaters(inputs)
    return [
        _sized_lines(inputs, line_count(inputs, substations, floaters)),
        _sized_anchors(inputs, anchor_count(inputs, substations, floaters)),
    ]


def _listed_price(inputs: MooringInputs, row: LineMaterial | AnchorLaw, mass_t: Number) -> Number:
    price = 1000 * mass_t * row.price_eur_kg * inputs.eur_2024
    return price * inputs.steel_market_factor if row.made_of in _OF_STEEL else price


def _line(package: Package, prices: list[Number], masses_t: list[Masses], count: Number) -> Line:
    each_t = summed(masses_t, count)
    return Line(
        package,
        package.capitalize(),
        count * total(prices),
        "sized for the site; quasi-static",
        parts_t={name: mass_t for name, mass_t in each_t.items() if name in _PARTS},
        materials_t={name: mass_t for name, mass_t in each_t.items() if name not in _PARTS},
    )


def _sized_lines(inputs: MooringInputs, count: Number) -> Line:
    lengths_m, prices = dict(by_material(inputs, LENGTH)), []
    masses_t = by_material(inputs, MASS)
    for row, mass_t in masses_t:
        per_m = inputs.mooring_price_per_m if row.made_of in _OF_STEEL else inputs.rope_price_per_m
        price = _listed_price(inputs, row, mass_t) if per_m is None else per_m * lengths_m[row]
        prices.append(named(f"Price of the {row.name} in a line", price, MONEY))
    return _line(Package.MOORING_LINES, prices, [{x.made_of: t} for x, t in masses_t], count)


def _sized_anchors(inputs: MooringInputs, count: Number) -> Line:
    numbers, per_t = sized(inputs).numbers, inputs.anchor_price_per_t
    labels = ((row, ANCHOR.format(row.anchor)) for row in anchor_laws(inputs))
    masses_t = [(row, numbers[label]) for row, label in labels if label in numbers]
    prices = [_listed_price(inputs, x, t) if per_t is None else per_t * t for x, t in masses_t]
    return _line(Package.ANCHORS, prices, [{x.made_of: t} for x, t in masses_t], count)


def _lines(inputs: MooringInputs, substations: Number | None) -> Line:
    if anywhere(inputs.water_depth_m <= inputs.floater_draft_m):
        inputs.warn(
            f"The water is no deeper than the draft of the default {inputs.floater_type}, which "
            "could not float there. Choose another floater, or enter its draft."
        )
    steel_m, rope_m = steel_and_rope_m(inputs)
    is_entered = inputs.mooring_line_length_m is not None
    if is_entered and anywhere(1.01 * steel_m < inputs.water_depth_m - inputs.floater_draft_m):
        inputs.warn("The mooring lines are too short to reach the seabed.")
    count = line_count(inputs, substations, equivalent_floaters(inputs))
    amount = count * (steel_m * inputs.mooring_price_per_m + rope_m * inputs.rope_price_per_m)
    if inputs.as_published == "thesis":
        # Eq. 4.2 scales by capacity a cost that is already that of the whole farm.
        amount = amount * capacity_mw(inputs) / _THESIS_REFERENCE_CAPACITY_MW
    steel_part = "tendon" if inputs.floater_type == "tlp" else "chain"
    parts_t = {
        steel_part: count * steel_m * inputs.mooring_mass_kg_m / 1000,
        "rope": count * rope_m * inputs.rope_mass_kg_m / 1000,
    }
    method = "Maienza eq. 7; Thesis eqs 4.3–4.4"
    return Line(Package.MOORING_LINES, "Mooring lines", amount, method, parts_t=parts_t)


def _anchors(inputs: MooringInputs, substations: Number | None) -> Line:
    count = anchor_count(inputs, substations, equivalent_floaters(inputs))
    mass_t = named("Anchor steel", count * inputs.anchor_mass_t, "t")
    amount = mass_t * inputs.anchor_price_per_t
    return Line(Package.ANCHORS, "Anchors", amount, "Maienza eq. 8", parts_t={"anchor": mass_t})
