"""Turbines, their curves and positions, and energy or losses that are known already."""

from fowxl.core.kinds import Choice, RowName
from fowxl.core.tables import (
    MONTH,
    NAME,
    SOURCE,
    Record,
    TableSpec,
    figure,
    optional,
    optional_words,
    words,
)
from fowxl.core.tabs import Tab
from fowxl.core.units import SHARE
from fowxl.model.site.tables import COORDINATE, DIRECTION
from fowxl.model.tabs import CATALOGUES_TAB, WIND_TAB

_CURVES_TAB = Tab("Curves", 460, "Power curves")
_LAYOUT_TAB = Tab("Layout", 390, "Optional: turbine positions")
MOST_PLACED_TURBINES = 2000
# Of the first anchor, for the map. The sizing takes the worst load from any side.
ANCHOR_BEARING = optional("Bearing of an anchor", "°", 0, 360).added(2)


class TurbineType(Record):
    spec = TableSpec(
        "turbines", CATALOGUES_TAB, "Turbine catalogue",
        "For your own turbine, fill a spare row here and add its curve on the Curves sheet.",
    )
    name = NAME
    rating_mw = figure("Rated power", "MW", 0.5, 50)
    rotor_diameter_m = figure("Rotor diameter", "m", 20, 500)
    hub_height_m = figure("Hub height", "m", 20, 350)
    power_is = words("Curve gives", Choice(("electrical", "mechanical")))
    blades_t = figure("Blades", "t", 1, 2000)
    nacelle_t = figure("Nacelle and hub", "t", 1, 5000)
    tower_t = figure("Tower", "t", 0, 10_000)
    source = SOURCE


class CurvePoint(Record):
    spec = TableSpec(
        "power_curves", _CURVES_TAB, "Power curves",
        "Straight lines join the points; outside them the power is zero. Add rows at the end.",
        identifying_columns=2, spare_rows=60,
    )
    turbine = words("Turbine", RowName("turbines"))
    speed_m_s = figure("Wind speed", "m/s", 0, 60)
    power_kw = figure("Power", "kW", 0, 60_000)
    ct = optional("Thrust coefficient", "", 0, 2)


class TurbinePosition(Record):
    spec = TableSpec(
        "layout", _LAYOUT_TAB, "Turbine positions",
        "Optional: one row per turbine. The Energy sheet says what kind of coordinates they are.",
        identifying_columns=0, spare_rows=100,
    )
    id = optional_words("Name")
    x = figure("x", "east", *COORDINATE)
    y = figure("y", "north", *COORDINATE)
    turbine = optional_words("Other turbine", RowName("turbines"))
    hub_height_m = optional("Other hub height", "m", 20, 350)
    anchor_bearing_deg = ANCHOR_BEARING


class MonthlyCapacityFactor(Record):
    spec = TableSpec(
        "monthly_capacity_factors", WIND_TAB, "Monthly capacity factors",
        "Optional. Twelve gross values replace the wind and the power curve.",
        spare_rows=0,
    )
    month = MONTH
    capacity_factor = optional("Capacity factor", SHARE, 0, 1)


class DirectionalWakeLoss(Record):
    spec = TableSpec(
        "wake_losses", WIND_TAB, "Wake losses by direction",
        "Optional. They replace the wake model; each holds up to halfway to the next direction.",
        spare_rows=16,
    )
    direction_deg = DIRECTION
    loss = figure("Wake loss", SHARE, 0, 0.95)
