"""How many lines and anchors there are, how long they are, and how long they take to lay."""

import numpy as np

from fowxl.core.arithmetic import Number, maximum, minimum, named, plain, total
from fowxl.model.energy.depths import depth_shares
from fowxl.model.energy.layout import Turbine, nearest_neighbours
from fowxl.model.floater.ledger_lines import has_own_masses
from fowxl.model.floater.questions import FOR_THE_SITE
from fowxl.model.moorings.questions import CHEAPEST, DRAG, SUCTION, MooringInputs
from fowxl.model.moorings.sizing.brief import shares_anchors
from fowxl.model.moorings.sizing.cases import GROWTH, LENGTH, RADIUS, SETTING, sized
from fowxl.model.moorings.tables import LineMaterial

# ORBIT's suction pile, for anchors that are not sized.
_USUAL_SETTING_HOURS = 11.0


def is_sized(inputs: MooringInputs) -> bool:
    return inputs.sizing_method == FOR_THE_SITE


def by_material(inputs: MooringInputs, form: str) -> list[tuple[LineMaterial, Number]]:
    """The sized line's lengths or masses."""
    numbers = sized(inputs).numbers
    labels = ((row, form.format(row.name)) for row in inputs.rows(LineMaterial))
    return [(row, numbers[label]) for row, label in labels if label in numbers]


def hull_growth(inputs: MooringInputs) -> Number:
    """The sized hull's mass over the catalogue's. The designer's own stays as it is."""
    return sized(inputs).numbers[GROWTH] if is_sized(inputs) and not has_own_masses(inputs) else 1


def anchor_kind(inputs: MooringInputs) -> str:
    if is_sized(inputs):
        return sized(inputs).design.anchor.anchor
    usual = SUCTION if inputs.floater_type in ("tlp", "spar") else DRAG
    return usual if inputs.anchor_type == CHEAPEST else inputs.anchor_type


def setting_hours(inputs: MooringInputs) -> Number:
    return sized(inputs).numbers[SETTING] if is_sized(inputs) else _USUAL_SETTING_HOURS


def _moored(inputs: MooringInputs, substations: Number | None, floaters: Number) -> Number:
    """Thesis eq. 4.46. Maienza's eqs 7 and 8 leave the floating substation unmoored."""
    if inputs.as_published == "maienza" or substations is None:
        return floaters
    return floaters + substations


def line_count(inputs: MooringInputs, substations: Number | None, floaters: Number) -> Number:
    lines = _moored(inputs, substations, floaters) * inputs.mooring_lines_per_floater
    return named("Mooring lines", lines)


def anchor_count(inputs: MooringInputs, substations: Number | None, floaters: Number) -> Number:
    return named("Anchors", _moored(inputs, substations, floaters) * inputs.anchors_per_floater)


def line_length_m(inputs: MooringInputs) -> Number:
    if is_sized(inputs):
        return named("Line length", total(m for _, m in by_material(inputs, LENGTH)), "m")
    steel_m, rope_m = steel_and_rope_m(inputs)
    return steel_m + rope_m


def steel_and_rope_m(inputs: MooringInputs) -> tuple[Number, Number]:
    """Of one line. Thesis eqs 4.3 and 4.4, with fibre rope beyond the depth that suits chain."""
    if inputs.mooring_line_length_m is not None:
        return inputs.mooring_line_length_m, 0.0
    if not (shares := depth_shares(inputs)):
        return _steel_and_rope_m(inputs, inputs.water_depth_m)
    lengths_m = [[share * x for x in _steel_and_rope_m(inputs, m)] for m, share in shares]
    steel_m, rope_m = map(total, zip(*lengths_m, strict=True))
    return steel_m, rope_m


def _steel_and_rope_m(inputs: MooringInputs, depth_m: Number) -> tuple[Number, Number]:
    if inputs.floater_type == "tlp":
        return named("Tendon length", depth_m - inputs.tendon_top_depth_m, "m"), 0.0
    chain_depth_m = minimum(depth_m, inputs.catenary_depth_limit_m)
    chain_m = chain_depth_m / inputs.mooring_depth_to_length * inputs.mooring_slack_factor
    rope_m = maximum(depth_m - inputs.catenary_depth_limit_m, 0) * inputs.rope_per_extra_depth
    return named("Chain length", chain_m, "m"), named("Rope length", rope_m, "m")


def laying_days(inputs: MooringInputs, substations: Number | None) -> Number:
    """Assumed for shared anchors: an anchor and its line each take half of the time."""
    counts = (inputs, substations, inputs.turbine_count)
    anchors = (line_count(*counts) + anchor_count(*counts)) / 2
    return named("Anchor laying time", anchors / inputs.anchors_per_day, "days")


def footprint_radius_m(inputs: MooringInputs) -> float:
    """Unless it is sized, as far as the lines would reach, pulled straight to the seabed."""
    if is_sized(inputs):
        return float(np.max(plain(sized(inputs).numbers[RADIUS])))
    line_m, depth_m = plain(line_length_m(inputs)), plain(inputs.water_depth_m)
    return float(np.sqrt(np.max(np.maximum(line_m**2 - depth_m**2, 0))))


def warn_of_overlap(inputs: MooringInputs, turbines: tuple[Turbine, ...]) -> None:
    """Shared anchors are meant to lie in several footprints."""
    is_shared = is_sized(inputs) and shares_anchors(inputs)
    if len(turbines) < 2 or inputs.central is not inputs or is_shared:
        return
    radius_m = footprint_radius_m(inputs)
    apart_m, first, second = min(nearest_neighbours(turbines))
    if apart_m < 2 * radius_m:
        inputs.warn(
            f"Mooring footprints overlap: {turbines[first].name} and {turbines[second].name} are "
            f"{apart_m:,.0f} m apart, and their lines reach {radius_m:,.0f} m."
        )
