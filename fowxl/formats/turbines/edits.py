"""A turbine, from whichever file, as rows of the catalogue and of the curves."""

from dataclasses import dataclass

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.problems import InputError
from fowxl.model.energy.curve_faults import curve_faults
from fowxl.model.energy.power_curve import STANDARD_AIR_KG_M3, PowerCurve
from fowxl.model.energy.tables import CurvePoint, TurbineType
from fowxl.model.project import Project
from fowxl.workbook.write.edits import Edits, Records

_MASSES = ("blades_t", "nacelle_t", "tower_t")
_SIZES = ("rating_mw", "rotor_diameter_m", "hub_height_m")
# Assumed: between the blades and the sea.
_AIR_GAP_M = 30
_FASTEST_M_S = 60


@dataclass(frozen=True)
class TurbineData:
    name: str
    source: str
    speeds_m_s: Array
    powers_kw: Array
    # Speeds, and the coefficient at each.
    thrust: tuple[Array, Array] | None
    rotor_diameter_m: float | None
    hub_height_m: float | None
    rating_mw: float | None = None
    air_kg_m3: float = STANDARD_AIR_KG_M3
    power_is: str = "electrical"


def power_of_cp_kw(speeds_m_s: Array, cp: Array, diameter_m: float) -> Array:
    return cp * STANDARD_AIR_KG_M3 * np.pi * diameter_m**2 / 8 * speeds_m_s**3 / 1000


def _points(turbine: TurbineData) -> list[tuple[float, float, float | None]]:
    """The power curve's points and the thrust curve's, where it runs, in standard air."""
    own_m_s = turbine.speeds_m_s
    if len(own_m_s) < 2 or not (np.diff(own_m_s) > 0).all():
        raise InputError("the wind speeds of a power curve have to rise")
    if not turbine.powers_kw.max() > 0 or not 0.9 <= turbine.air_kg_m3 <= 1.5:
        raise InputError("expected a power above zero, in air of 0.9 to 1.5 kg/m³")
    thrust = turbine.thrust or (own_m_s, 0 * own_m_s)
    running = (thrust[0] > own_m_s[0]) & (thrust[0] < own_m_s[-1])
    speeds = np.union1d(own_m_s.round(4), thrust[0][running].round(4))
    speeds = speeds[speeds <= _FASTEST_M_S]
    powers_kw = np.interp(speeds, own_m_s, turbine.powers_kw.clip(0))
    listed = [tuple(each.tolist()) for each in (speeds, powers_kw, np.interp(speeds, *thrust))]
    curve = PowerCurve(listed[0], listed[1], listed[2])
    if turbine.air_kg_m3 != STANDARD_AIR_KG_M3:
        curve = curve.in_air_of(STANDARD_AIR_KG_M3**2 / turbine.air_kg_m3)
    points = zip(curve.speeds_m_s, curve.powers_kw, curve.thrust_coefficients, strict=True)
    return [
        (round(speed, 4), round(kw, 2), round(ct, 5) if turbine.thrust else None)
        for speed, kw, ct in points
    ]


def add_turbine(turbine: TurbineData, project: Project, edits: Edits) -> str:
    """Returns its name. Other figures under a name that the catalogue has take that row's place."""
    inputs, points = project.inputs(), _points(turbine)
    listed = inputs.rows(TurbineType)
    old = next((x for x in listed if x.name.casefold() == turbine.name.casefold()), None)
    name = old.name if old else turbine.name
    rating_mw = round(turbine.rating_mw or float(turbine.powers_kw.max()) / 1000, 3)
    like = old or min(listed, key=lambda row: abs(row.rating_mw - rating_mw))
    scale = rating_mw / like.rating_mw
    diameter_m = turbine.rotor_diameter_m or round(like.rotor_diameter_m * scale**0.5, 1)
    hub_m = turbine.hub_height_m or (
        old.hub_height_m if old else round(diameter_m / 2 + _AIR_GAP_M)
    )
    for _, _, fault in curve_faults(points, diameter_m)[:1]:
        raise InputError(f"{name}: {fault}")
    sizes = dict(zip(_SIZES, (rating_mw, diameter_m, hub_m), strict=True))
    keys = ("speed_m_s", "power_kw", "ct")
    curve: Records = [{"turbine": name, **dict(zip(keys, x, strict=True))} for x in points]
    if any(row["name"] == name for row in edits.adding.get("turbines", [])):
        if curve != [row for row in edits.adding["power_curves"] if row["turbine"] == name]:
            raise InputError(f"two turbine types are called {name!r}")
        return name
    edits.notes.append(
        f"Read {name}: {rating_mw:g} MW {turbine.power_is}, a rotor of {diameter_m:g} m, a hub at "
        f"{hub_m:g} m, and {len(points)} points of power{' and thrust' * bool(turbine.thrust)}."
    )
    if old:
        rows = [row for row in inputs.rows(CurvePoint) if row.turbine == name]
        is_same = [(x.speed_m_s, x.power_kw, x.ct) for x in rows] == points
        if is_same and all(getattr(old, key) == value for key, value in sizes.items()):
            return name
        edits.overwriting.setdefault("turbines", []).append(old.index)
        edits.overwriting.setdefault("power_curves", []).extend(row.index for row in rows)
    given = {"rotor": turbine.rotor_diameter_m, "hub height": turbine.hub_height_m, "masses": None}
    assumed = ", ".join(what for what, value in given.items() if not value)
    masses = {key: round(getattr(like, key) * scale, 1) for key in _MASSES}
    source = f"{turbine.source}; {assumed} assumed, scaled from {like.name}"
    record = {"name": name, **sizes, "power_is": turbine.power_is, **masses, "source": source}
    edits.adding.setdefault("turbines", []).append(record)
    edits.adding.setdefault("power_curves", []).extend(curve)
    edits.notes.append(f"Its {assumed} are assumed; change them on the Catalogues sheet.")
    return name


def choose(name: str, project: Project, edits: Edits) -> None:
    edits.answers["turbine"] = name
    for key in ("turbine_rating_mw", "rotor_diameter_m", "hub_height_m"):
        if project.answers[key].entered:
            message = "your own figure stays, in place of the turbine's"
            edits.notes.append(f"Warning: {project.inputs().problem(key, message)}.")


def chosen_turbine_edits(turbine: TurbineData, project: Project) -> Edits:
    choose(add_turbine(turbine, project, edits := Edits()), project, edits)
    return edits
