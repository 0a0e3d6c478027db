"""Questions on the wind, the turbine and the losses."""

from fowxl.project.declaring import (
    ASSUMED,
    Section,
    Spread,
    choice,
    give_or_take,
    listed,
    number,
    share,
)
from fowxl.project.questions.sources import D22, D61, WAVES

_CATALOGUE = "Turbine catalogue"


def _of_turbine(column: str) -> str:
    return listed("turbines", column, "turbine")


class Wind(Section, sheet="Energy", heading="Wind"):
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
    gross_energy_factor = share(
        "Gross energy factor", 1, f"{D22} Table 7",
        "Scales the gross energy. Its range carries the uncertainty of the wind resource.",
        Spread(0.95, 1.05), within=(0.5, 1.5),
    )


class Turbine(Section, sheet="Energy", heading="Turbine"):
    turbine_rating_mw = number(
        "Rated power", "MW", _of_turbine("rating_mw"), (0.5, 50), _CATALOGUE,
        "Electrical. It has to agree with the power curve.",
    )
    rotor_diameter_m = number(
        "Rotor diameter", "m", _of_turbine("rotor_diameter_m"), (20, 500), _CATALOGUE,
        "Sets the spacing of the turbines. It does not change the power curve.",
    )
    hub_height_m = number(
        "Hub height", "m", _of_turbine("hub_height_m"), (20, 350), _CATALOGUE, "Above sea level."
    )
    turbine_spacing_diameters = number(
        "Spacing", "diameters", 7, (2, 30), f"{D61} §1.1.5",
        "Sets the length of the array cables and the area of the farm, not the wake loss.",
    )


class Losses(Section, sheet="Energy", heading="Losses"):
    turbine_electrical_loss = share(
        "Turbine electrical loss", 0.06, f"{D22} §4.4.2",
        "Applies only to a curve of mechanical power; an electrical curve includes it already.",
        within=(0, 0.3),
    )
    availability = share(
        "Availability", 0.96, f"{D22} §4.4.5 and Table 7",
        "Share of the energy that is not lost to faults and maintenance.",
        give_or_take(0.02), within=(0.3, 1),
    )
    other_loss = share(
        "Other losses", 0, f"{D22} §4.4 counts none",
        f"Icing, soiling, curtailment and the like. The {WAVES} has 2.8 %.", within=(0, 0.5),
    )
