"""A table of a turbine's curves, read by its headings."""

import re

import numpy as np

from fowxl.core.arithmetic import Array
from fowxl.core.problems import InputError
from fowxl.formats.columns import Columns
from fowxl.formats.files import as_amount
from fowxl.formats.timestamps import is_timed
from fowxl.formats.turbines.edits import TurbineData, power_of_cp_kw
from fowxl.formats.wind import channels
from fowxl.formats.wind.headings import words
from fowxl.model.energy.power_curve import STANDARD_AIR_KG_M3

_CP, _CT = words("c_?p") + "|power.coef", words("c_?t") + "|thrust.coef"
_KW_PER_UNIT = {"kw": 1, "mw": 1000, "w|watts?": 0.001}
_LEAST_KW, _MOST_KW = 500, 60_000


def _power_columns(table: Columns) -> list[int]:
    found = table.matching(f"power|leistung|output|{words('p|kw|mw')}")
    return [at for at in found if not re.search(f"{_CP}|density|reactive", table.names[at])]


def _speed_columns(table: Columns) -> list[int]:
    return channels.speed_columns(table, None) or table.matching(r"^[uv](?![a-z])")


def is_a_curve(table: Columns) -> bool:
    if is_timed(table) or not _power_columns(table) or not (speeds := _speed_columns(table)):
        return False
    values = table.values(speeds[0])
    is_counted = table.matching("freq|probab")
    return len(values) > 1 and not is_counted and not (np.diff(values) < 0).any()


def _powers_kw(table: Columns, index: int) -> Array:
    powers, label = table.read(index, as_amount), table.label(index)
    sizes = [size for unit, size in _KW_PER_UNIT.items() if re.search(words(unit), label)]
    peak = np.nanmax(powers, initial=0)
    for size in (x for x in sizes or _KW_PER_UNIT.values() if _LEAST_KW <= peak * x <= _MOST_KW):
        return powers * size
    raise InputError(
        f"{label!r} peaks at {peak:g}, which is no turbine of 0.5 to 60 MW; put its unit in the "
        "heading, such as [kW]"
    )


def _stated(table: Columns, what: str) -> float | None:
    found = table.stated(rf"(?:{what})\D{{0,12}}(\d+(?:[.,]\d+)?)")
    return float(found[0][1].replace(",", ".")) if found else None


def _coefficients(table: Columns, pattern: str, what: str) -> Array | None:
    if not (found := table.matching(pattern)):
        return None
    index = table.only(found, what)
    return table.complete(table.values(index))[:, 0] / (100 if "%" in table.label(index) else 1)


def table_turbine(table: Columns, stem: str) -> TurbineData:
    found = _power_columns(table)
    for preferred in ("electr|generator", r"1[.,]225"):
        found = [at for at in found if re.search(preferred, table.label(at))] or found
    power, speed = table.only(found, "power"), table.only(_speed_columns(table), "wind speed")
    speeds_m_s = channels.in_m_s(table, speed)
    speeds_m_s, powers_kw = table.complete(speeds_m_s, _powers_kw(table, power)).T
    cp, ct = _coefficients(table, _CP, "Cp"), _coefficients(table, _CT, "thrust coefficient")
    diameter_m = _stated(table, "diameter")
    if not diameter_m and cp is not None and (working := (cp > 0.2) & (powers_kw > 0)).any():
        of_one_metre_kw = power_of_cp_kw(speeds_m_s[working].clip(1), cp[working], 1)
        diameter_m = round(float(np.median(powers_kw[working] / of_one_metre_kw)) ** 0.5, 1)
    is_mechanical = re.search("aero|mech|rotor|shaft", table.label(power))
    return TurbineData(
        stem,
        "a table of curves",
        speeds_m_s,
        powers_kw,
        None if ct is None else (speeds_m_s, ct),
        diameter_m,
        _stated(table, "hub.height"),
        air_kg_m3=_stated(table, "air.density") or STANDARD_AIR_KG_M3,
        power_is="mechanical" if is_mechanical else "electrical",
    )
