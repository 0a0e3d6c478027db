"""The floater at rest: its masses, ballast and draft, in t, m and kN. D7.4 §4.4."""

import math
from functools import cached_property

from fowxl.model.energy.power_curve import has_curve, power_curve
from fowxl.model.floater.hull_geometry import (
    SEA_WATER_T_M3,
    Member,
    Moments,
    level_holding,
    volume_below,
)
from fowxl.model.floater.questions import FloaterInputs
from fowxl.model.floater.tables import COLUMN, HullMember


class UnworkableError(ValueError):
    """The design has no state of rest; the message says why."""


def rated_thrust_kn(inputs: FloaterInputs) -> float | None:
    if inputs.rated_thrust_kn is not None:
        return float(inputs.rated_thrust_kn)
    if not has_curve(inputs, inputs.turbine):
        return None
    most = power_curve(inputs, inputs.turbine).peak_thrust_m2_s2
    return float(inputs.air_density_kg_m3 * math.pi * inputs.rotor_diameter_m**2 / 8 * most / 1000)


def _lowest(members: list[Member], ballast_m3: float) -> Moments:
    """The space that so much ballast takes."""
    if (level_m := level_holding(members, ballast_m3)) is None:
        where = "the hull" if len(members) > 1 else repr(members[0].row.name)
        raise UnworkableError(f"{where} cannot hold its ballast")
    return volume_below(members, level_m)


class Hydrostatics:
    """Heights are above the keel, unless they are called z. Raises UnworkableError when read."""

    def __init__(self, inputs: FloaterInputs) -> None:
        self.inputs, self.is_tlp = inputs, inputs.floater_type == "tlp"
        self.members = [Member(row) for row in inputs.rows(HullMember)]
        self.top_m = float(max(each.row.top_m for each in self.members))

    @property
    def pulled_t(self) -> float:
        """What hanging lines add to the load."""
        return 0.0

    @cached_property
    def thrust_kn(self) -> float:
        if not (thrust_kn := rated_thrust_kn(self.inputs)):
            raise UnworkableError("the turbine has no thrust curve; enter its rated thrust")
        return thrust_kn

    def given_t(self, *columns: str) -> float | None:
        cells = [getattr(each.row, column) for each in self.members for column in columns]
        return None if all(cell is None for cell in cells) else sum(filter(None, cells), 0.0)

    @cached_property
    def structure(self) -> Moments:
        if self.given_t("steel_t", "concrete_t") is None:
            surface = Moments().plus(*(each.shell for each in self.members))
            return surface.scaled_to(self.inputs.hull_steel_t + self.inputs.hull_concrete_t)
        masses = (
            (each, (each.row.steel_t or 0) + (each.row.concrete_t or 0)) for each in self.members
        )
        return Moments().plus(*(each.shell.scaled_to(mass_t) for each, mass_t in masses))

    def _filled(self, members: list[Member], solid_t: float, water_t: float) -> Moments:
        """Solid ballast at the bottom, and water above it."""
        solid_m3 = 1000 * solid_t / self.inputs.ballast_density_kg_m3
        solid = _lowest(members, solid_m3)
        both = _lowest(members, solid_m3 + water_t / SEA_WATER_T_M3)
        water = both.plus(Moments(*(-each for each in solid)))
        return solid.scaled_to(solid_t).plus(water.scaled_to(water_t))

    @cached_property
    def solid_t(self) -> float:
        given_t = self.given_t("solid_t")
        return float(self.inputs.solid_ballast_t) if given_t is None else given_t

    @cached_property
    def turbine_t(self) -> tuple[float, float]:
        """The tower, and what stands on it."""
        inputs = self.inputs
        tower_t = 0.0 if inputs.hull_includes_tower == "yes" else inputs.tower_mass_t
        return tower_t, inputs.blades_mass_t + inputs.nacelle_mass_t

    @cached_property
    def _load_t(self) -> float:
        """All but the water ballast. A TLP's tendons take what buoyancy is left."""
        return self.structure.size + self.solid_t + sum(self.turbine_t) + self.pulled_t

    @cached_property
    def spare_t(self) -> float:
        """The water ballast that would bring the floater to its design draft."""
        displaced_m3 = volume_below(self.members, self.inputs.floater_draft_m).size
        return SEA_WATER_T_M3 * displaced_m3 - self._load_t

    @cached_property
    def water_t(self) -> float:
        if (given_t := self.given_t("water_t")) is not None:
            return given_t
        return 0.0 if self.is_tlp else max(self.spare_t, 0.0)

    @cached_property
    def platform(self) -> Moments:
        own = [(each, each.row.solid_t or 0.0, each.row.water_t or 0.0) for each in self.members]
        loose_t = (
            self.solid_t - sum(solid for _, solid, _ in own),
            self.water_t - sum(water for _, _, water in own),
        )
        if loose_t[1] > 0 and self.solid_t > loose_t[0]:
            # The water lies around the placed solid ballast, so all of it is taken as loose.
            return self.structure.plus(self._filled(self.members, self.solid_t, self.water_t))
        placed = (self._filled([each], solid, water) for each, solid, water in own)
        return self.structure.plus(
            *placed, self._filled(self.members, *(max(t, 0) for t in loose_t))
        )

    def draft_for(self, mass_t: float) -> float:
        if (draft_m := level_holding(self.members, mass_t / SEA_WATER_T_M3)) is None:
            most_t = SEA_WATER_T_M3 * volume_below(self.members, self.top_m).size
            raise UnworkableError(f"it sinks: {mass_t:,.0f} t on a buoyancy of {most_t:,.0f} t")
        return draft_m

    @cached_property
    def draft_m(self) -> float:
        if not self.is_tlp:
            return self.draft_for(self._load_t + self.water_t)
        if self.inputs.floater_draft_m >= self.top_m or self.spare_t <= self.water_t:
            raise UnworkableError("at its draft, it has no buoyancy left to tension the tendons")
        return float(self.inputs.floater_draft_m)

    @cached_property
    def volume(self) -> Moments:
        return volume_below(self.members, self.draft_m)

    @cached_property
    def mass(self) -> Moments:
        (tower_t, top_t), hub_m = self.turbine_t, self.draft_m + self.inputs.hub_height_m
        central = [
            each.row.top_m
            for each in self.members
            if each.row.kind == COLUMN and not each.row.radius_m
        ]
        foot_m, share = max(central, default=self.top_m), self.inputs.tower_centre_share
        centre_m = foot_m + share * (hub_m - foot_m)
        # That of a beta distribution with this centre, which is a uniform rod's at one half.
        spread_m2 = (hub_m - foot_m) ** 2 * share * (1 - share) / 3
        tower = Moments(tower_t, tower_t * centre_m, tower_t * (centre_m**2 + spread_m2))
        return self.platform.plus(tower, Moments(top_t, top_t * hub_m, top_t * hub_m**2))

    @cached_property
    def waterplane(self) -> tuple[float, float]:
        areas, moments = zip(*(each.waterplane(self.draft_m) for each in self.members), strict=True)
        return sum(areas), sum(moments)

    @property
    def metacentric_height_m(self) -> float:
        return self.volume.centre_m + self.waterplane[1] / self.volume.size - self.mass.centre_m
