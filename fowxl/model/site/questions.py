"""Questions on the place: its distances, depth, wind, sea and seabed."""

from fowxl.core.questions import ASSUMED, Section, choice, listed, number, row_of
from fowxl.core.sources import D61
from fowxl.model.basis.questions import BasisInputs
from fowxl.model.tabs import ENERGY, FIRST_TAB, SIZING

NO_SITE = "none"
UNKNOWN_SOIL = "not known"
SOILS = ("soft clay", "stiff clay", "sand", "rock")
_EXTREME = listed("seas", "extreme_wave_m", "sea")[1:]
DEPTHS_M = (20, 3000)
_NOT_CHECKED = "blank: not checked"


class SiteInputs(BasisInputs):
    _site = Section(FIRST_TAB, "Site", 20)
    water_depth_m = number(
        "Water depth", "m", 200, DEPTHS_M, ASSUMED,
        "Mean depth over the farm. Soundings on the Lease area sheet give each floater its own."
    )
    distance_to_port_km = number(
        "Distance to port", "km", 80, (0, 2000), ASSUMED,
        "One way, to the port used for assembly and maintenance.",
    )
    distance_to_shore_km = number(
        "Distance to shore", "km", 50, (0, 1000), ASSUMED, "The route of the export cable at sea."
    )
    mean_wind_speed_m_s = number(
        "Mean wind speed", "m/s", 9.5, (3, 16), ASSUMED,
        "Long-term mean at the height below, evenly from all sides. A wind site, or a table on "
        "the Wind sheets, replaces it.",
    )
    wind_height_m = number(
        "Height of the wind speed", "m", listed("sites", "height_m", "wind_site"), (2, 300),
        "Sites sheet", "Above sea level. Shear carries the wind from here to the hub.",
    )

    _site_2 = Section(FIRST_TAB, "Site", 22)
    wind_site = row_of(
        "Built-in wind site", "sites", NO_SITE, ASSUMED,
        "A wind rose from the Sites sheet, in place of the mean wind speed.",
    )
    sea = row_of(
        "Sea climate", "seas", "North Scotland", ASSUMED,
        "It sets the weather downtime and the storm. An imported hourly series replaces it.",
    )
    seabed_soil = choice(
        "Seabed", (UNKNOWN_SOIL, *SOILS), ASSUMED,
        "It sets the type and mass of the anchors. Not known, it counts as soft clay.",
        {"mud": "soft clay", "hard clay": "stiff clay"},
    )

    _wind = Section(ENERGY, "Wind", 10)
    weibull_shape = number(
        "Weibull shape k", "", 2, (1, 5), ASSUMED, "Lower means a more variable wind."
    )
    weibull_scale_m_s = number(
        "Weibull scale A", "m/s", None, (3, 20), "blank: from the mean wind speed",
        "At the height given on the first sheet. Replaces the mean wind speed.",
    )
    shear_law = choice(
        "Shear law", ("power", "log then power"), ASSUMED,
        f"'log then power' uses the log law below 100 m and the power law above ({D61} eq. 1).",
    )
    shear_exponent = number(
        "Shear exponent", "", 0.12, (0, 0.5), f"{D61} Table 5, open sea", "Of the power law."
    )
    roughness_length_m = number(
        "Roughness length", "m", 0.01, (0.00001, 1), f"{D61} Table 5, open sea", "Of the log law."
    )
    air_density_kg_m3 = number(
        "Air density", "kg/m³", 1.225, (0.9, 1.5), "ISO standard atmosphere",
        "At the hub. The power curves are taken to be for 1.225 kg/m³.",
    )

    _storm = Section(SIZING, "The 50-year storm", 6)
    design_wave_height_m = number(
        "50-year wave height, Hs", "m", f'=IF({_EXTREME}>0,{_EXTREME},"")', (0.5, 25),
        "Metocean sheet", "Untouched, it follows an hourly series, or else the chosen sea.",
    ).added(2, None)
    storm_wind_m_s = number(
        "50-year wind at the hub", "m/s", 50, (10, 90),
        f"{ASSUMED}: as for a turbine of IEC class I",
        "The mean of ten minutes, on the parked turbine.",
    ).added(2, 50)
    current_m_s = number(
        "Storm current", "m/s", 1, (0, 4), ASSUMED,
        "The mean over the draft, in line with the wind."
    ).added(2, 1)

    _site_2b = Section(SIZING, "Site and limits", 30)
    port_depth_m = number(
        "Depth of the port", "m", None, (1, 1000), _NOT_CHECKED,
        "At the quay and on the way out, at low water.",
    )
