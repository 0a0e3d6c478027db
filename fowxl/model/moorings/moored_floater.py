"""The floater on its lines, at rest and in small motions. D7.4 §4.4."""

import math
from functools import cached_property

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.model.floater.hull_geometry import SEA_WATER_T_M3, heave_added_mass
from fowxl.model.floater.hull_sizing import GRAVITY_M_S2
from fowxl.model.floater.hydrostatics import Hydrostatics, UnworkableError
from fowxl.model.moorings.elastic_line import reach
from fowxl.model.moorings.quantities import steel_and_rope_m
from fowxl.model.moorings.questions import MooringInputs
from fowxl.model.moorings.sizing.cases import sized
from fowxl.model.moorings.sizing.design import Design, lines_of
from fowxl.model.moorings.statics import Catenary, MooringSpread, Pull, tendon

# What is left of their weight under water. Assumed for rope: polyester.
_WET_STEEL, _WET_ROPE = 1 - SEA_WATER_T_M3 / 7.85, 1 - SEA_WATER_T_M3 / 1.38
_RESTING_PULL_OF_THRUST = 0.5


class MooredFloater(Hydrostatics):
    inputs: MooringInputs

    @property
    def lines(self) -> float:
        return float(self.inputs.mooring_lines_per_floater)

    @property
    def pulled_t(self) -> float:
        return 0 if self.is_tlp else self.lines * self.line_pull_kn[1] / GRAVITY_M_S2

    @cached_property
    def fairlead_radius_m(self) -> float:
        if (radius_m := self.inputs.fairlead_radius_m) is None:
            return max(each.outer_radius_m for each in self.members)
        return float(radius_m)

    @cached_property
    def line_height_m(self) -> float:
        if (height_m := self.inputs.water_depth_m - self.inputs.fairlead_depth_m) <= 1:
            raise UnworkableError("the fairleads lie on or under the seabed")
        return float(height_m)

    @cached_property
    def catenary(self) -> Catenary:
        """Chain and rope count with their mean weight."""
        inputs, (steel_m, rope_m) = self.inputs, steel_and_rope_m(self.inputs)
        wet_kg = (
            steel_m * inputs.mooring_mass_kg_m * _WET_STEEL
            + rope_m * inputs.rope_mass_kg_m * _WET_ROPE
        )
        if (length_m := steel_m + rope_m) <= self.line_height_m + 1:
            raise UnworkableError("its mooring lines do not reach the seabed")
        return Catenary(length_m, wet_kg / length_m * GRAVITY_M_S2 / 1000)

    @cached_property
    def anchor_radius_m(self) -> float:
        if self.is_tlp:
            return self.fairlead_radius_m
        line, height_m = self.catenary, self.line_height_m
        if (radius_m := self.inputs.anchor_radius_m) is None:
            return self.fairlead_radius_m + line.span_m(
                _RESTING_PULL_OF_THRUST * self.thrust_kn, height_m
            )
        span_m = radius_m - self.fairlead_radius_m
        if math.hypot(span_m, height_m) > 0.999 * line.length_m:
            raise UnworkableError("its lines would be taut or too short to reach the anchors")
        if span_m <= line.length_m - height_m:
            raise UnworkableError("its lines would hang slack; move the anchors out")
        return float(radius_m)

    @property
    def tendon_pull_kn(self) -> tuple[float, float]:
        spare_t = SEA_WATER_T_M3 * self.volume.size - self.mass.size
        return 0.0, spare_t * GRAVITY_M_S2 / self.lines

    @cached_property
    def line_pull_kn(self) -> tuple[float, float]:
        """Horizontal and vertical, at rest."""
        if self.is_tlp:
            return self.tendon_pull_kn
        return self.catenary.pull(self.anchor_radius_m - self.fairlead_radius_m, self.line_height_m)

    @property
    def pull(self) -> Pull:
        if not self.is_tlp:
            return self.catenary.pull
        stiffness_kn = 1000 * self.inputs.tendon_stiffness_mn
        return tendon(self.line_height_m, self.line_pull_kn[1], stiffness_kn)

    @cached_property
    def stiffness(self) -> Array:
        """In surge, heave and pitch about the waterline."""
        inputs, draft_m = self.inputs, self.draft_m
        if self.lines < 3:
            raise UnworkableError("the pre-sizing needs at least three mooring lines")
        places = (
            self.fairlead_radius_m,
            -inputs.fairlead_depth_m,
            self.anchor_radius_m,
            inputs.water_depth_m,
        )
        moored = MooringSpread(self.lines, *places, self.pull).stiffness()
        (area_m2, moment_m4), volume, mass = self.waterplane, self.volume, self.mass
        righting_t_m = SEA_WATER_T_M3 * (moment_m4 + volume.size * (volume.centre_m - draft_m))
        righting_t_m -= mass.size * (mass.centre_m - draft_m)
        return moored + GRAVITY_M_S2 * np.diag([0, SEA_WATER_T_M3 * area_m2, righting_t_m])

    @property
    def is_stable(self) -> bool:
        return bool(np.linalg.eigvalsh(self.stiffness)[0] > 0)

    @cached_property
    def under_thrust(self) -> Array:
        """Surge, heave and pitch, for small motions."""
        loads = self.thrust_kn * np.array([1, 0, self.inputs.hub_height_m])
        return np.linalg.solve(self.stiffness, loads).astype(float)

    @cached_property
    def periods_s(self) -> tuple[float, float, float]:
        """Of surge, heave and pitch. Surge and pitch are coupled, and surge is the slower."""
        draft_m = self.draft_m
        heave_t, tilting_t_m2 = heave_added_mass(self.members, draft_m)
        size, first, second = self.mass.plus(
            *(each.surge_added_mass(draft_m) for each in self.members)
        )
        coupling = first - size * draft_m
        inertia = second - 2 * draft_m * first + size * draft_m**2 + tilting_t_m2
        masses = np.array([[size, coupling], [coupling, inertia]])
        surge, pitch = sorted(
            np.linalg.eigvals(np.linalg.solve(masses, self.stiffness[::2, ::2])).real
        )
        heave = self.stiffness[1, 1] / (self.mass.size + heave_t)
        surge_s, heave_s, pitch_s = (
            2 * math.pi / math.sqrt(each) for each in (surge, heave, pitch)
        )
        return surge_s, heave_s, pitch_s


class SizedFloater(MooredFloater):
    """On the lines that the sizing found."""

    @cached_property
    def design(self) -> Design:
        return sized(self.inputs).design

    @cached_property
    def fairlead_radius_m(self) -> float:
        return self.design.fairlead_radius_m

    @cached_property
    def anchor_radius_m(self) -> float:
        return self.design.anchor_radius_m

    @cached_property
    def line_pull_kn(self) -> tuple[float, float]:
        horizontal_n, down_n = self.design.at_rest
        return self.tendon_pull_kn if self.is_tlp else (horizontal_n / 1000, down_n / 1000)

    @property
    def pull(self) -> Pull:
        """Linear, about the state of rest."""
        line = lines_of(self.design.sections)
        if self.is_tlp:
            stiffness_n = line.length_m.sum() / (line.length_m / line.stiffness_n).sum()
            return tendon(self.line_height_m, self.line_pull_kn[1], stiffness_n / 1000)
        rest_n = np.array(self.design.at_rest)
        nudges_n = np.diag(1e-4 * np.maximum(rest_n, 1))
        pulls_n = np.column_stack([rest_n, rest_n[:, np.newaxis] + nudges_n])
        places_m = np.vstack(reach(line, pulls_n[:1], pulls_n[1:])[:2])
        gains_n_m = nudges_n @ np.linalg.inv(places_m[:, 1:] - places_m[:, :1])
        rest_m = np.array([self.anchor_radius_m - self.fairlead_radius_m, self.line_height_m])

        def pull(span_m: float, height_m: float) -> tuple[float, float]:
            horizontal_n, down_n = rest_n + gains_n_m @ ((span_m, height_m) - rest_m)
            return horizontal_n / 1000, down_n / 1000

        return pull
