"""The wind and the sea."""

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
from fowxl.model.tabs import WIND_TAB

_WIND_TABLE_TAB = Tab("Wind table", 410, "Optional: wind by direction and speed")
_SITES_TAB = Tab("Sites", 480, "Built-in wind roses")
_SEAS_TAB = Tab("Metocean", 490, "Monthly statistics of waves and wind")
_SEA_HOURS_TAB = Tab("Metocean series", 440, "Optional: an hourly series of waves and wind")
_LEASE_TAB = Tab("Lease area", 395, "Optional: boundary, exclusion zones, depths, neighbours")
POINT_KINDS = BOUNDARY, EXCLUSION, SOUNDING, NEIGHBOUR = (
    "boundary", "exclusion", "sounding", "neighbour",
)
COORDINATE = (-1e8, 1e8)
DIRECTION = figure("Wind from", "°", 0, 360)
_FREQUENCY = figure("Frequency", "share or %", 0, 100)
_WEIBULL = figure("Weibull A", "m/s", 0.1, 40), figure("Weibull k", "", 0.5, 12)


class WindSector(Record):
    spec = TableSpec(
        "wind_sectors", WIND_TAB, "Wind by sector",
        "Optional. Clockwise from north, at the height on the first sheet. Add rows at the end.",
        spare_rows=36, place=1,
    )
    direction_deg = DIRECTION
    frequency = _FREQUENCY
    scale_m_s, shape = _WEIBULL
    width_deg = optional("Sector width", "°", 0.01, 360)


class WindFrequency(Record):
    spec = TableSpec(
        "wind_frequencies", _WIND_TABLE_TAB, "Wind by direction and speed",
        "Optional. Import fills it from a .tab file, a time series or a matrix. Include the "
        "calms.",
        most_rows=100_000, identifying_columns=2, spare_rows=30,
    )
    direction_deg = DIRECTION
    speed_m_s = figure("Wind speed", "m/s", 0, 100)
    frequency = _FREQUENCY


class WindSite(Record):
    spec = TableSpec(
        "sites", _SITES_TAB, "Wind sites",
        "For screening. Choose one on the first sheet.",
        spare_rows=4,
    )
    name = NAME
    height_m = figure("Height", "m", 2, 300)
    source = SOURCE


class SiteSector(Record):
    spec = TableSpec(
        "site_sectors", _SITES_TAB, "Sectors of the sites",
        "Add rows at the end.",
        identifying_columns=2, spare_rows=24,
    )
    site = words("Site", RowName("sites"))
    direction_deg = DIRECTION
    frequency = _FREQUENCY
    scale_m_s, shape = _WEIBULL


class LeasePoint(Record):
    spec = TableSpec(
        "lease_area", _LEASE_TAB, "The lease area and its surroundings",
        "Optional, in the layout's coordinates: each area's corners in order, soundings, and "
        "neighbours' turbines.",
        identifying_columns=0, spare_rows=40, since=2,
    )
    area = optional_words("Area")
    kind = words("Kind", Choice(POINT_KINDS, {"neighbor": NEIGHBOUR, "depth": SOUNDING}))
    x = figure("x", "east", *COORDINATE)
    y = figure("y", "north", *COORDINATE)
    depth_m = optional("Depth of a sounding", "m", 1, 11_000)
    turbine = optional_words("Neighbour's turbine", RowName("turbines"))


class Sea(Record):
    spec = TableSpec(
        "seas", _SEAS_TAB, "Weather statistics",
        "A spell is the mean wait, from an hour above the month's median, until one below it.",
        spare_rows=6,
    )
    name = NAME
    wave_spell_hours = figure("Spell of waves", "h", 1, 1000)
    wind_spell_hours = figure("Spell of wind", "h", 1, 1000)
    correlation = figure("Correlation of the two", "", -0.9, 0.99)
    extreme_wave_m = optional("50-year waves", "m", 0.5, 25)
    source = SOURCE


class SeaMonth(Record):
    spec = TableSpec(
        "sea_months", _SEAS_TAB, "Weather by month",
        "Of hourly significant wave heights, and of the wind that the limits refer to.",
        identifying_columns=2, spare_rows=12,
    )
    sea = words("Sea", RowName("seas"))
    month = MONTH
    wave_m = figure("Mean waves", "m", 0.05, 10)
    wave_deviation_m = figure("Standard deviation of waves", "m", 0.01, 10)
    wind_m_s = figure("Mean wind", "m/s", 1, 25)
    wind_deviation_m_s = figure("Standard deviation of wind", "m/s", 0.1, 15)


class SeaHours(Record):
    spec = TableSpec(
        "sea_hours", _SEA_HOURS_TAB, "Hourly weather",
        "Optional. Import fills it, a month to a row; it replaces the statistics.",
        identifying_columns=2, spare_rows=12,
    )
    year = figure("Year", "", 1800, 2300, whole=True)
    month = MONTH
    waves = words("Wave heights")
    winds = words("Wind speeds")
