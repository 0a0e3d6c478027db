"""What the charts of sheets and of reports have in common."""

import math

NAVY, TEAL, AMBER, GREY, RULE = "#17365D", "#2E8B9A", "#E0A030", "#6B7280", "#D9DEE5"
COLOURS = (NAVY, AMBER, TEAL, "#B5533C", "#7FA7D1", GREY, "#A9CC8F", "#4C8C4A")


def round_limits(least: float, most: float) -> tuple[float | None, float | None]:
    """An axis that just holds these values."""
    if most - least <= 1e-9 * abs(most):
        return None, None
    step = 10.0 ** math.floor(math.log10((most - least) / 2))
    return math.floor(least / step + 1e-9) * step, math.ceil(most / step - 1e-9) * step
