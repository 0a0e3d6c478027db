"""A catalogue's hull, widened and raised until it meets the limits of heel and freeboard."""

import math
from functools import partial
from typing import NamedTuple

from fowxl.core.arithmetic import Number, given, maximum, minimum, plain, total, where
from fowxl.model.energy.power_curve import has_curve, listed_diameter_m, power_curve
from fowxl.model.energy.tables import CurvePoint
from fowxl.model.floater.hull_geometry import SEA_WATER_T_M3
from fowxl.model.floater.questions import FloaterInputs
from fowxl.model.floater.tables import BRACE, COLUMN, FloaterDesign, HullMember, HullShape

GRAVITY_M_S2 = 9.81
# Assumed, for a turbine without a curve: the thrust and power coefficients at rated wind.
_RATED_CT, _RATED_CP = 0.8, 0.45


class Hull(NamedTuple):
    """Depths are below the waterline."""

    draft_m: Number
    freeboard_m: Number
    structure_t: Number
    displacement_t: Number
    waterplane_m2: Number
    waterplane_moment_m4: Number
    buoyancy_depth_m: Number
    gravity_depth_m: Number
    breadth_m: Number
    side_m2: Number
    radius_m: Number
    reflection: Number
    crest_share: Number

    def widened(self, area: Number) -> "Hull":
        """With so many times the plan area. Its mass is taken to follow."""
        return self._replace(
            structure_t=self.structure_t * area,
            displacement_t=self.displacement_t * area,
            waterplane_m2=self.waterplane_m2 * area,
            waterplane_moment_m4=self.waterplane_moment_m4 * area**2,
            breadth_m=self.breadth_m * area**0.5,
            side_m2=self.side_m2 * area**0.5,
            radius_m=self.radius_m * area**0.5,
        )

    def raised(self, freeboard_m: float) -> "Hull":
        """Assumed: its mass grows with its whole height."""
        height = (self.draft_m + freeboard_m) / (self.draft_m + self.freeboard_m)
        return self._replace(freeboard_m=freeboard_m, structure_t=self.structure_t * height)


class Topside(NamedTuple):
    """The turbine, as the hull feels it."""

    thrust_kn: Number
    hub_height_m: Number
    rotor_m2: Number
    tower_t: Number
    top_t: Number
    tower_centre_share: Number


def topside(inputs: FloaterInputs) -> Topside:
    rotor_m2 = math.pi / 4 * inputs.rotor_diameter_m**2
    return Topside(
        _thrust_kn(inputs, rotor_m2),
        inputs.hub_height_m,
        rotor_m2,
        0.0 if inputs.hull_includes_tower == "yes" else inputs.tower_mass_t,
        inputs.blades_mass_t + inputs.nacelle_mass_t,
        inputs.tower_centre_share,
    )


def _thrust_kn(inputs: FloaterInputs, rotor_m2: Number) -> Number:
    if inputs.rated_thrust_kn is not None:
        return inputs.rated_thrust_kn
    air_t_m = inputs.air_density_kg_m3 / 1000 * rotor_m2 / 2
    if not has_curve(inputs, inputs.turbine):
        rated_m_s = (1000 * inputs.turbine_rating_mw / (air_t_m * _RATED_CP)) ** (1 / 3)
        return air_t_m * _RATED_CT * rated_m_s**2
    diameter_m = listed_diameter_m(inputs, inputs.turbine)
    points = partial(_highest_thrust_m2_s2, inputs)
    return air_t_m * inputs.of_table(CurvePoint, ("thrust", inputs.turbine, diameter_m), points)


def _highest_thrust_m2_s2(inputs: FloaterInputs) -> Number:
    """Of the thrust coefficient times the square of the wind."""
    points = [row for row in inputs.rows(CurvePoint) if row.turbine == inputs.turbine]
    if all(row.ct is not None for row in points):
        return maximum(*(plain(row.ct) * plain(row.speed_m_s) ** 2 for row in points))
    return power_curve(inputs.central, inputs.turbine).peak_thrust_m2_s2


def catalogue_size(inputs: FloaterInputs) -> Number:
    """The hull for this turbine, over the one that the catalogue lists."""
    reference_mw = inputs.chosen(FloaterDesign.reference_rating_mw, inputs.floater_design)
    return (inputs.turbine_rating_mw / reference_mw) ** inputs.floater_scaling_exponent


def catalogue_hull(inputs: FloaterInputs) -> Hull:
    """Scaled to the turbine's rating. At another draft it keeps its displacement."""
    design = inputs.rows(FloaterDesign)[
        inputs.column(FloaterDesign.name).index(inputs.floater_design)
    ]
    shapes = {row.name: row for row in inputs.rows(HullShape)}
    if not (shape := shapes.get(design.name) or shapes.get(design.type)):
        message = f"it has no row {design.type!r}; `fowxl upgrade --new-defaults` adds it"
        raise inputs.table_refusal(HullShape, message)
    deeper = inputs.floater_draft_m / design.draft_m
    return Hull(
        inputs.floater_draft_m,
        inputs.floater_freeboard_m,
        (design.hull_steel_t + design.hull_concrete_t + design.solid_ballast_t) * deeper,
        shape.displacement_t * deeper,
        shape.waterplane_m2,
        shape.waterplane_moment_m4,
        shape.buoyancy_depth_m * deeper,
        shape.gravity_depth_m * deeper,
        shape.breadth_m,
        shape.side_m2 * deeper,
        shape.radius_m,
        shape.reflection,
        shape.crest_share,
    ).widened(catalogue_size(inputs) / deeper)


def with_own_outline(inputs: FloaterInputs, hull: Hull) -> Hull:
    """What the members show to wind, current and waves. A pontoon lies half across them."""
    rows, draft_m = inputs.rows(HullMember), hull.draft_m
    sides_m2, breadths_m, radii_m = [], [], []
    for row in rows:
        is_flat = row.kind not in (COLUMN, BRACE)
        across_m = row.count * (given(row.length_m, 0.0) / 2 if is_flat else row.width_m)
        sides_m2.append(across_m * maximum(minimum(row.top_m, draft_m) - row.bottom_m, 0.0))
        breadths_m.append(where((row.top_m > draft_m) * (row.bottom_m < draft_m), across_m, 0.0))
        radii_m.append(given(row.radius_m, 0.0) + row.width_m / 2 * (row.kind == COLUMN))
    return hull._replace(
        freeboard_m=maximum(maximum(*(row.top_m for row in rows)) - draft_m, 0.0),
        breadth_m=total(breadths_m),
        side_m2=total(sides_m2),
        radius_m=maximum(*radii_m),
    )


def _righting_terms(hull: Hull, top: Topside) -> tuple[float, float, float]:
    """In t·m a radian: what grows with the plan area's square, with the area, and not at all."""
    tower_m = hull.freeboard_m + top.tower_centre_share * (top.hub_height_m - hull.freeboard_m)
    masses = ((top.tower_t, tower_m), (top.top_t, top.hub_height_m))
    return (
        SEA_WATER_T_M3 * hull.waterplane_moment_m4,
        hull.displacement_t * (hull.gravity_depth_m - hull.buoyancy_depth_m),
        -sum(mass_t * (height_m + hull.gravity_depth_m) for mass_t, height_m in masses),
    )


def _heeling_t_m(top: Topside, fairlead_depth_m: float) -> float:
    return float(top.thrust_kn * (top.hub_height_m + fairlead_depth_m) / GRAVITY_M_S2)


def heel_deg(hull: Hull, top: Topside, fairlead_depth_m: float) -> float:
    """At rated thrust, for small angles."""
    righting_t_m = sum(_righting_terms(hull, top))
    return math.degrees(_heeling_t_m(top, fairlead_depth_m) / max(righting_t_m, 1e-9))


def upright(hull: Hull, top: Topside, fairlead_depth_m: float, limit_deg: float) -> Hull | None:
    """None if no width would do."""
    square, linear, constant = _righting_terms(hull, top)
    needed = _heeling_t_m(top, fairlead_depth_m) / math.radians(limit_deg) - constant
    if square + linear >= needed:
        return hull
    divisor = linear + math.sqrt(linear**2 + 4 * square * needed)
    return hull.widened(2 * needed / divisor) if divisor > 0 else None
