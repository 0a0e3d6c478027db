"""The pre-sizing's figures, each against its limit if it has one."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from fowxl.model.costs.tables import Part
from fowxl.model.evaluation.tables import FAIL, PASS, UNANSWERED
from fowxl.model.floater.hull_geometry import SEA_WATER_T_M3
from fowxl.model.floater.hull_sizing import GRAVITY_M_S2, catalogue_size, heel_deg
from fowxl.model.floater.hydrostatics import UnworkableError
from fowxl.model.floater.ledger_lines import has_own_masses
from fowxl.model.floater.tables import HullMember
from fowxl.model.lca.questions import LcaInputs
from fowxl.model.logistics.installation.questions import IN_PORT
from fowxl.model.moorings.elastic_line import Lines
from fowxl.model.moorings.moored_floater import MooredFloater, SizedFloater
from fowxl.model.moorings.quantities import anchor_kind, is_sized
from fowxl.model.moorings.questions import DRAG, DRILLED, DRIVEN, GRAVITY, SUCTION
from fowxl.model.moorings.sizing.cases import sized
from fowxl.model.moorings.sizing.design import lines_of
from fowxl.model.moorings.sizing.site_design import least_freeboard_m
from fowxl.model.moorings.tables import AnchorLaw
from fowxl.model.site.questions import UNKNOWN_SOIL

# For a workbook without a catalogue of anchors. Assumed, after D7.4 §4.5.3.
_SOILS = {
    DRAG: ("soft clay", "stiff clay", "sand"),
    SUCTION: ("soft clay", "stiff clay", "sand"),
    DRIVEN: ("soft clay", "stiff clay", "sand"),
    DRILLED: ("stiff clay", "sand", "rock"),
    GRAVITY: ("stiff clay", "sand", "rock"),
}
_PORT_CLEARANCE_M = 1.0
_N_PER_T = 1000 * GRAVITY_M_S2
_HEEL = "Static heel at rated thrust"
# Assumed: what an entered value may differ by, before it counts as a contradiction.
TOLERANCE = 0.1


class Finding(NamedTuple):
    key: str
    label: str
    value: float | None
    unit: str = ""
    limit: str = ""
    verdict: str = ""


def _limited(
    key: str,
    label: str,
    value: float,
    unit: str,
    least: float | None = None,
    most: float | None = None,
) -> Finding:
    return Finding(key, label, value, unit, limit_text(least, most), judged(value, least, most))


def judged(value: float, least: float | None, most: float | None) -> str:
    return PASS if (least is None or value >= least) and (most is None or value <= most) else FAIL


def limit_text(least: float | None, most: float | None) -> str:
    ends = (
        f"{word} {end:,.5g}"
        for word, end in (("at least", least), ("at most", most))
        if end is not None
    )
    return ", ".join(ends)


def findings(inputs: LcaInputs) -> dict[str, Finding]:
    """Without members, the hull is taken to have the shape of the catalogue's."""
    found: list[Finding] = []
    if inputs.row_count(HullMember):
        sizing = (SizedFloater if is_sized(inputs) else MooredFloater)(inputs)
        try:
            for part in (partial(_at_rest, inputs), _moorings, _in_motion, _against_answers):
                found.extend(part(sizing))
        except UnworkableError as error:
            found.append(Finding("workable", "State of rest", None, "", str(error), FAIL))
    elif is_sized(inputs):
        found += _of_catalogue_shape(inputs)
    else:
        found.append(_at_sea(inputs, "design_draft_m", "Design draft", inputs.floater_draft_m))
        found.append(_in_port(inputs, "Design draft, in port", inputs.floater_draft_m))
    return {each.key: each for each in (*found, *_anchors(inputs))}


def _of_catalogue_shape(inputs: LcaInputs) -> Iterator[Finding]:
    brief, design, _ = sized(inputs)
    hull, top = design.hull, brief.topside
    draft_m, freeboard_m = hull.draft_m, hull.freeboard_m
    if has_own_masses(inputs):
        if inputs.answers["floater_length_m"].entered:
            wider = inputs.floater_length_m / inputs.default("floater_length_m")
            hull = brief.hull.widened(wider**2 / catalogue_size(inputs))
        mass_t = inputs.hull_steel_t + inputs.hull_concrete_t + inputs.solid_ballast_t
        mass_t += top.tower_t + top.top_t + brief.line_count * design.at_rest.down_n / _N_PER_T
        # Water ballast makes up for a lighter hull.
        deeper_m = max(mass_t - hull.displacement_t, 0) / (SEA_WATER_T_M3 * hull.waterplane_m2)
        draft_m, freeboard_m = draft_m + deeper_m, inputs.floater_freeboard_m - deeper_m
        if freeboard_m <= 0:
            reason = (
                f"it sinks: {mass_t:,.0f} t, where the catalogue's shape displaces "
                f"{hull.displacement_t:,.0f} t; give its own shape on the Hull sheet"
            )
            yield Finding("workable", "State of rest", None, "", reason, FAIL)
            return
    yield Finding("displacement_t", "Displacement", hull.displacement_t, "t")
    yield _at_sea(inputs, "draft_m", "Draft", draft_m)
    yield _limited("freeboard_m", "Freeboard", freeboard_m, "m", least_freeboard_m(brief))
    yield _in_port(inputs, "Draft, in port", draft_m)
    if inputs.floater_type != "tlp":
        heel = round(heel_deg(hull, top, brief.fairlead_depth_m), 6)
        yield _limited("heel_deg", _HEEL, heel, "°", most=inputs.heel_limit_deg)


def _at_sea(inputs: LcaInputs, key: str, label: str, draft_m: float) -> Finding:
    return _limited(key, label, draft_m, "m", most=inputs.water_depth_m - inputs.keel_clearance_m)


def _in_port(inputs: LcaInputs, label: str, draft_m: float) -> Finding:
    if inputs.port_depth_m is None:
        return Finding("port_draft_m", label, draft_m, "m", "needs the port's depth", UNANSWERED)
    return _limited(
        "port_draft_m", label, draft_m, "m", most=inputs.port_depth_m - _PORT_CLEARANCE_M
    )


def _at_rest(inputs: LcaInputs, sizing: MooredFloater) -> Iterator[Finding]:
    draft_m = sizing.draft_m
    yield Finding("structure_t", "Hull", sizing.structure.size, "t")
    yield Finding("solid_t", "Solid ballast", sizing.solid_t, "t")
    yield Finding("water_t", "Water ballast", sizing.water_t, "t")
    yield Finding("platform_mass_t", "Platform, with ballast", sizing.platform.size, "t")
    yield Finding("displacement_t", "Displacement", SEA_WATER_T_M3 * sizing.volume.size, "t")
    yield Finding("displacement_m3", "Displaced volume", sizing.volume.size, "m³")
    yield _at_sea(inputs, "draft_m", "Draft", draft_m)
    freeboard = ("freeboard_m", "Freeboard", sizing.top_m - draft_m, "m")
    if is_sized(inputs):
        yield _limited(*freeboard, least=least_freeboard_m(sized(inputs).brief))
    else:
        yield Finding(*freeboard)
    yield _in_port(inputs, "Draft in port, without water ballast", _port_draft_m(inputs, sizing))
    for key, label, moments in (
        ("platform_centre_m", "Centre of gravity of the platform", sizing.platform),
        ("gravity_centre_m", "Centre of gravity, with the turbine", sizing.mass),
        ("buoyancy_centre_m", "Centre of buoyancy", sizing.volume),
    ):
        yield Finding(
            key, label, moments.centre_m - draft_m if moments.size else None, "m above water"
        )
    yield Finding("waterplane_m2", "Waterplane area", sizing.waterplane[0], "m²")
    height = ("metacentric_height_m", "Metacentric height", sizing.metacentric_height_m, "m")
    yield Finding(*height) if sizing.is_tlp else _limited(*height, least=0)


def _port_draft_m(inputs: LcaInputs, sizing: MooredFloater) -> float:
    """A spar leaves lying down, unless its turbine is mounted in port."""
    has_turbine = inputs.installation_strategy == IN_PORT
    if sizing.inputs.floater_type == "spar":
        return sizing.draft_m if has_turbine else max(each.row.width_m for each in sizing.members)
    return sizing.draft_for(
        sizing.structure.size + sizing.solid_t + has_turbine * sum(sizing.turbine_t)
    )


def _moorings(sizing: MooredFloater) -> Iterator[Finding]:
    inputs, (horizontal_kn, down_kn) = sizing.inputs, sizing.line_pull_kn
    yield Finding("thrust_kn", "Rated thrust", sizing.thrust_kn, "kN")
    if sizing.is_tlp:
        moment_kn_m = sizing.thrust_kn * (inputs.hub_height_m + inputs.fairlead_depth_m)
        unloading_kn = 2 * moment_kn_m / (sizing.lines * max(sizing.fairlead_radius_m, 0.1))
        pretension = ("pretension_kn", "Pretension of one tendon", down_kn, "kN")
        if isinstance(sizing, SizedFloater):
            yield _limited(*pretension, least=sizing.design.at_rest.down_n / 1000)
        else:
            yield Finding(*pretension)
        yield _limited(
            "least_tension_kn", "Upwind tendon at rated thrust", down_kn - unloading_kn, "kN", 0
        )
        return
    yield Finding(
        "pretension_kn", "Pretension of one line", math.hypot(horizontal_kn, down_kn), "kN"
    )
    if isinstance(sizing, SizedFloater):
        line = lines_of(sizing.design.sections)
        lying_m = _lying_m(line, 1000 * down_kn)
        hanging_m = line.length_m.sum() - _lying_m(line, sizing.design.peak.down_n)
        yield Finding("hanging_m", "Line that the peak tension lifts", hanging_m, "m")
        yield Finding("line_length_m", "Length of one line", line.length_m.sum(), "m")
    else:
        chain, height_m = sizing.catenary, sizing.line_height_m
        needed_m = chain.hanging_m(inputs.mooring_load_factor * sizing.thrust_kn, height_m)
        lying_m = max(chain.length_m - chain.hanging_m(horizontal_kn, height_m), 0)
        yield Finding("hanging_m", "Catenary that the design pull lifts", needed_m, "m")
        length = ("line_length_m", "Length of one line", chain.length_m, "m")
        yield _limited(*length, least=needed_m) if anchor_kind(inputs) == DRAG else Finding(*length)
    yield Finding(
        "line_on_seabed_m", "All lines on the seabed at rest", sizing.lines * lying_m, "m"
    )
    yield Finding("anchor_radius_m", "Radius of the anchors", sizing.anchor_radius_m, "m")
    yield Finding(
        "footprint_km2", "Footprint", math.pi * (sizing.anchor_radius_m / 1000) ** 2, "km²"
    )


def _lying_m(line: Lines, down_n: float) -> float:
    lengths_m = (line.weight_from_top_n - down_n) / line.weight_n_m
    return float(lengths_m.clip(0, line.length_m).sum())


def _in_motion(sizing: MooredFloater) -> Iterator[Finding]:
    if not sizing.is_stable:
        if sizing.is_tlp or sizing.metacentric_height_m < 0:
            raise UnworkableError("it capsizes when it heels")
        raise UnworkableError("it capsizes when it heels, or its lines are too short")
    inputs, (surge_s, heave_s, pitch_s) = sizing.inputs, sizing.periods_s
    heel = abs(math.degrees(sizing.under_thrust[2]))
    yield _limited("heel_deg", _HEEL, heel, "°", most=inputs.heel_limit_deg)
    longest_s = inputs.longest_wave_period_s
    least_heave_s = 2 * inputs.storm_peak_period_s if inputs.floater_type == "spar" else longest_s
    for name, period_s, least_s in (
        ("heave", heave_s, least_heave_s),
        ("pitch", pitch_s, longest_s),
    ):
        limits = (None, inputs.shortest_wave_period_s) if sizing.is_tlp else (least_s, None)
        yield _limited(f"{name}_s", f"{name.capitalize()} period", period_s, "s", *limits)
    yield _limited("surge_s", "Surge period", surge_s, "s", longest_s)


def _against_answers(sizing: MooredFloater) -> Iterator[Finding]:
    """The answers that the costs use, where the members say otherwise."""
    inputs = sizing.inputs
    for key, value in (
        ("hull_steel_t", sizing.given_t("steel_t")),
        ("hull_concrete_t", sizing.given_t("concrete_t")),
        ("solid_ballast_t", sizing.given_t("solid_t")),
        ("floater_draft_m", sizing.draft_m),
    ):
        question, answer = inputs.question(key), inputs.answer(key)
        if value is not None and abs(answer - value) > TOLERANCE * value:
            limit = f"contradicts the members' {value:,.0f}"
            yield Finding(key, f"{question.label}, as answered", answer, question.unit, limit, FAIL)
    parts = [row for row in inputs.rows(Part) if row.package == "floaters" and row.per == "turbine"]
    parts_t = sum((row.mass_t or 0) * (row.quantity or 1) for row in parts)
    sized_t = sizing.structure.size + sizing.solid_t
    if parts_t and abs(parts_t - sized_t) > TOLERANCE * sized_t:
        limit = f"contradicts the {sized_t:,.0f} of hull and solid ballast"
        yield Finding("parts_t", "Floater on the Parts sheet", parts_t, "t", limit, FAIL)


def _anchors(inputs: LcaInputs) -> Iterator[Finding]:
    kind, soil = anchor_kind(inputs), inputs.seabed_soil
    soils = [row.soil for row in inputs.rows(AnchorLaw) if row.anchor == kind] or _SOILS[kind]
    verdict = UNANSWERED if soil == UNKNOWN_SOIL else PASS if soil in soils else FAIL
    holds = f"holds in {', '.join(soils)}"
    yield Finding("anchor_soil", f"{kind.capitalize()}; seabed: {soil}", None, "", holds, verdict)
    if inputs.floater_type == "tlp":
        limit, verdict = "has to hold a vertical pull", FAIL if kind == DRAG else PASS
        yield Finding("anchor_load", f"{kind.capitalize()} for tendons", None, "", limit, verdict)


def pretension_t(found: dict[str, Finding]) -> float | None:
    finding = found.get("pretension_kn")
    return finding.value / GRAVITY_M_S2 if finding and finding.value else None
