"""Time and fuel of vessels, which installation and maintenance share."""

from fowxl.core.arithmetic import Number
from fowxl.model.logistics.questions import VesselInputs

HOURS_PER_DAY = 24
SHIFT_HOURS = 8


def one_way_hours(inputs: VesselInputs, speed_m_s: Number) -> Number:
    return inputs.distance_to_port_km / (3.6 * speed_m_s)


def days_on_hire(inputs: VesselInputs, working_hours: Number) -> Number:
    """Waiting for weather included."""
    return working_hours / inputs.workable_share / HOURS_PER_DAY


def fuel_t(inputs: VesselInputs, power_kw: Number, vessel_days: Number) -> Number:
    """Power × load × time × specific use. LIFES50+ D2.2 §5.2.2."""
    tonnes_per_kwh = inputs.specific_fuel_use_g_kwh / 1e6
    return vessel_days * (power_kw * inputs.engine_load * HOURS_PER_DAY * tonnes_per_kwh)
