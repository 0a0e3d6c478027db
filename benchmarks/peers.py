"""PyWake, set up as each of fowxl's wake models."""

import numpy as np
from py_wake.deficit_models import NOJDeficit
from py_wake.deficit_models.utils import ct2a_mom1d
from py_wake.literature.gaussian_models import Bastankhah_PorteAgel_2014
from py_wake.literature.turbopark import Nygaard_2022
from py_wake.rotor_avg_models import AreaOverlapAvgModel
from py_wake.site import UniformSite
from py_wake.superposition_models import SquaredSum
from py_wake.wind_farm_models import PropagateDownwind
from py_wake.wind_turbines import WindTurbine
from py_wake.wind_turbines.power_ct_functions import PowerCtTabular


def py_wake_model(name: str, curve: np.ndarray, diameter_m: float, hub_height_m: float) -> object:
    """`curve` has rows of m/s, kW and Ct."""
    speeds, powers_kw, thrusts = curve.T
    ends = {"ws_cutin": speeds[0], "ws_cutout": speeds[-1]}
    table = PowerCtTabular(speeds, powers_kw, "kW", thrusts, **ends)
    site, turbine = UniformSite(ti=0.06), WindTurbine("peer", diameter_m, hub_height_m, table)
    if name == "gaussian":
        return Bastankhah_PorteAgel_2014(site, turbine, k=0.0324555)
    if name == "turbopark":
        return Nygaard_2022(site, turbine)
    deficit = NOJDeficit(k=0.04, ct2a=ct2a_mom1d, rotorAvgModel=AreaOverlapAvgModel())
    return PropagateDownwind(site, turbine, deficit, superpositionModel=SquaredSum())
