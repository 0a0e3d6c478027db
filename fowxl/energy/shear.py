"""How the wind speed changes with height."""

from fowxl.arithmetic import Number, log, maximum, minimum

_TOP_OF_LOG_REGION_M = 100.0


def power_law_ratio(from_height_m: Number, to_height_m: Number, exponent: Number) -> Number:
    return (to_height_m / from_height_m) ** exponent


def log_then_power_ratio(
    from_height_m: Number, to_height_m: Number, exponent: Number, roughness_m: Number
) -> Number:
    """Log law below 100 m, power law above. COREWIND D6.1 eq. 1, with ln(z/z0) on top."""
    low_from, low_to = (minimum(z, _TOP_OF_LOG_REGION_M) for z in (from_height_m, to_height_m))
    high_from, high_to = (maximum(z, _TOP_OF_LOG_REGION_M) for z in (from_height_m, to_height_m))
    log_law_ratio = log(low_to / roughness_m) / log(low_from / roughness_m)
    return log_law_ratio * power_law_ratio(high_from, high_to, exponent)
