"""The wake models. Arrays have a row per wake or per direction, and a column per wind speed."""

from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Protocol

import numpy as np

from fowxl.core.arithmetic import Array


class Wakes(NamedTuple):
    """Where each of some rotors stands in the wake of another, in metres."""

    downwind: Array
    # From the wake's axis to the hub: level, and with the difference in height.
    sideways: Array
    off_axis: Array
    source_radius: Array
    target_radius: Array
    hub_heights_sum: Array


class WakeModel(Protocol):
    """A deficit is a function of a few terms of the upstream rotor, and a few of the geometry."""

    def __hash__(self) -> int: ...

    # Otherwise the deficits themselves add up.
    @property
    def adds_squares(self) -> bool: ...

    def reach_m(self, downwind: Array, source_radius: Array, target_radius: Array) -> Array:
        """How far off its axis a wake can matter to a hub. It may not shrink with distance."""

    def geometry(self, wakes: Wakes) -> list[Array]: ...
    def rotor_terms(self, ct: Array, free_m_s: Array, effective_m_s: Array) -> list[Array]: ...
    def contribution(self, terms: list[Array], geometry: list[Array]) -> Array:
        """The deficit in m/s, or its square. It may overwrite `terms`."""


@dataclass(frozen=True)
class Jensen:
    """Jensen's top hat with Katic's sum of squares, weighted by overlap. COREWIND D6.1 eqs 2–6."""

    expansion: float = 0.04
    adds_squares: ClassVar[bool] = True

    def reach_m(self, downwind: Array, source_radius: Array, target_radius: Array) -> Array:
        return source_radius + self.expansion * downwind + target_radius

    def geometry(self, wakes: Wakes) -> list[Array]:
        wake_radius = wakes.source_radius + self.expansion * wakes.downwind
        overlap = _share_of_rotor_inside(wake_radius, wakes.target_radius, wakes.off_axis)
        return [(overlap * (wakes.source_radius / wake_radius) ** 2) ** 2]

    def rotor_terms(self, ct: Array, free_m_s: Array, effective_m_s: Array) -> list[Array]:
        term = 1 - np.minimum(ct, 1)
        np.sqrt(term, out=term)
        term -= 1
        term *= free_m_s
        return [np.square(term, out=term)]

    def contribution(self, terms: list[Array], geometry: list[Array]) -> Array:
        terms[0] *= geometry[0]
        return terms[0]


def _share_of_rotor_inside(wake: Array, rotor: Array, apart: Array) -> Array:
    share = (np.minimum(wake, rotor) / rotor) ** 2
    partly = np.flatnonzero(apart > np.abs(wake - rotor))
    wake, rotor, apart = wake[partly], rotor[partly], apart[partly]
    lens = np.zeros(len(partly))
    for own, other in ((wake, rotor), (rotor, wake)):
        cosine = np.clip((apart**2 + own**2 - other**2) / (2 * apart * own), -1, 1)
        lens += own**2 * (np.arccos(cosine) - cosine * np.sqrt(1 - cosine**2))
    share[partly] = lens / (np.pi * rotor**2)
    return share


def _initial_width(ct: Array, factor: float, ct_limit: float) -> Array:
    """The wake's standard deviation at the rotor, in diameters."""
    root = np.sqrt(1 - np.minimum(ct, ct_limit))
    return np.asarray(factor * np.sqrt((1 + root) / (2 * root)))


def _centre_deficit(ct: Array, variance: Array) -> Array:
    return 1 - np.sqrt(np.maximum(1 - ct / (8 * variance), 0))


@dataclass(frozen=True)
class Gaussian:
    """Bastankhah and Porté-Agel (2014), at the hub. Deficits scale with the upstream rotor's own
    speed and add up; or they scale with the free stream, and their squares add up."""

    expansion: float = 0.0324555
    adds_squares: bool = False
    _WIDTH_FACTOR, _CT_LIMIT = 0.2, 0.899
    # Beyond so many standard deviations lies less than a millionth of a deficit.
    _REACH = 5.4

    def reach_m(self, downwind: Array, source_radius: Array, target_radius: Array) -> Array:
        widest = _initial_width(np.ones(1), self._WIDTH_FACTOR, self._CT_LIMIT)
        return self._REACH * (self.expansion * downwind + 2 * source_radius * widest)

    def geometry(self, wakes: Wakes) -> list[Array]:
        diameter = 2 * wakes.source_radius
        return [self.expansion * wakes.downwind / diameter, -((wakes.off_axis / diameter) ** 2) / 2]

    def rotor_terms(self, ct: Array, free_m_s: Array, effective_m_s: Array) -> list[Array]:
        width = _initial_width(ct, self._WIDTH_FACTOR, self._CT_LIMIT)
        return [width, ct / -8, free_m_s if self.adds_squares else effective_m_s]

    def contribution(self, terms: list[Array], geometry: list[Array]) -> Array:
        # All in place, and with one division: this is half of the model's time.
        (width, centre, deficit), (growth, offset) = terms, geometry
        width += growth
        precision = np.reciprocal(np.square(width, out=width), out=width)
        centre *= precision
        centre += 1
        np.sqrt(np.maximum(centre, 0, out=centre), out=centre)
        deficit *= np.subtract(1, centre, out=centre)
        precision *= offset
        deficit *= np.exp(precision, out=precision)
        return np.square(deficit, out=deficit) if self.adds_squares else deficit


@dataclass(frozen=True)
class Iea37(Gaussian):
    """The simplified Gaussian of IEA Wind Task 37's layout studies: one thrust at every speed."""

    adds_squares: bool = True
    _CT = 8 / 9

    def rotor_terms(self, ct: Array, free_m_s: Array, effective_m_s: Array) -> list[Array]:
        return [np.full_like(ct, 8**-0.5), np.full_like(ct, self._CT / -8), free_m_s]

    def reach_m(self, downwind: Array, source_radius: Array, target_radius: Array) -> Array:
        return self._REACH * (self.expansion * downwind + 2 * source_radius * 8**-0.5)


@dataclass(frozen=True)
class TurbOPark:
    """Ørsted's Gaussian model (Nygaard 2022): a wake grows with its own turbulence, is averaged
    over the rotor, and has a mirror image under the sea."""

    expansion: float = 0.04
    turbulence_intensity: float = 0.06
    adds_squares: ClassVar[bool] = True
    _WIDTH_FACTOR, _CT_LIMIT, _AMBIENT, _ADDED, _REACH = 0.25, 0.96, 1.5, 0.8, 3.6

    def reach_m(self, downwind: Array, source_radius: Array, target_radius: Array) -> Array:
        width, decay, _, _ = self.rotor_terms(*[np.ones(1)] * 3)
        diameter = 2 * source_radius
        widest_m = diameter * self._width(width, decay, downwind / diameter)
        return self._REACH * np.hypot(widest_m, target_radius / 2)

    def geometry(self, wakes: Wakes) -> list[Array]:
        diameter = 2 * wakes.source_radius
        return [
            wakes.downwind / diameter,
            (wakes.target_radius / diameter) ** 2,
            wakes.off_axis**2 / (2 * diameter**2),
            (wakes.sideways**2 + wakes.hub_heights_sum**2) / (2 * diameter**2),
        ]

    def rotor_terms(self, ct: Array, free_m_s: Array, effective_m_s: Array) -> list[Array]:
        decay = self._ADDED * self.turbulence_intensity / np.sqrt(np.maximum(ct, 1e-12))
        return [_initial_width(ct, self._WIDTH_FACTOR, self._CT_LIMIT), decay, ct, free_m_s]

    def _width(self, initial: Array, decay: Array, diameters: Array) -> Array:
        start = self._AMBIENT * self.turbulence_intensity
        start_root = (1 + start**2) ** 0.5
        here = start + decay * diameters
        root = np.sqrt(here**2 + 1)
        integral = root - start_root - np.log((root + 1) / here * (start / (start_root + 1)))
        return np.asarray(initial + self.expansion * self.turbulence_intensity / decay * integral)

    def contribution(self, terms: list[Array], geometry: list[Array]) -> Array:
        (initial, decay, ct, free_m_s), (diameters, rotor, *offsets) = terms, geometry
        variance = self._width(initial, decay, diameters) ** 2
        # The mean over a disc is a wider Gaussian times a Laguerre series, up to fourth order.
        precision = 1 / (variance + rotor / 4)
        size = rotor / 4 * precision
        second = size * size / 3
        third = second * size
        fourth = 0.6 * third * size
        powers = (
            fourth / -24,
            third / 6 + fourth * (2 / 3),
            second / -2 - 1.5 * third - 3 * fourth,
            2 * second + 3 * third + 4 * fourth,
            1 - second - third - fourth,
        )
        shapes = np.zeros_like(variance)
        for offset in offsets:
            u, series = offset * precision, powers[0].copy()
            for coefficient in powers[1:]:
                series *= u
                series += coefficient
            series *= np.exp(np.negative(u, out=u), out=u)
            shapes += np.square(series, out=series)
        shapes *= (free_m_s * _centre_deficit(ct, variance) * variance * precision) ** 2
        return shapes


def wake_model(name: str, expansion: float | None = None, turbulence: float = 0.06) -> WakeModel:
    given: dict[str, Any] = {} if expansion is None else {"expansion": expansion}
    if name == "jensen":
        return Jensen(**given)
    if name == "iea37":
        return Iea37(**given)
    if name == "turbopark":
        return TurbOPark(**given, turbulence_intensity=turbulence)
    return Gaussian(**given, adds_squares=name == "gaussian-rss")
