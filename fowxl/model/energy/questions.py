"""Questions on the turbines, their layout and their losses."""

from fowxl.core.kinds import Quantity
from fowxl.core.questions import (
    ASSUMED,
    ESTIMATED,
    Question,
    Section,
    Spread,
    choice,
    count,
    dollars,
    euros,
    give_or_take,
    listed,
    money,
    number,
    row_of,
    share,
)
from fowxl.core.sources import D22, D61, MAIENZA, THESIS, WAVES
from fowxl.core.units import MONEY
from fowxl.model.site.questions import SiteInputs
from fowxl.model.tabs import CARBON, ENERGY, FIRST_TAB, OPERATION, SUPPLY

WAKE_MODELS = ("jensen", "gaussian", "gaussian-rss", "turbopark")
_CATALOGUE = "Turbine catalogue"


def _of_turbine(column: str) -> str:
    return listed("turbines", column, "turbine")


class EnergyInputs(SiteInputs):
    _farm = Section(FIRST_TAB, "Farm", 11)
    turbine = row_of(
        "Turbine", "turbines", "IEA 15 MW", ASSUMED,
        "A row of the turbine catalogue. For your own, add a row there and its power curve.",
    )
    turbine_count = count(
        "Number of turbines", 50, (1, 5000), ASSUMED,
        "They stand on a regular grid, unless the Layout sheet lists their positions.",
    )

    _yield = Section(ENERGY, "If you know the yield", 5)
    capacity_factor = share(
        "Known gross capacity factor", None, "blank: from the wind",
        "Of one turbine's electrical output, before wake, availability and grid losses. "
        "The wind then serves only for computed wake and grid losses.",
        within=(0.01, 1),
    )
    wake_loss = share(
        "Wake loss, if known", None, "blank: from the layout",
        f"Share of the energy that is lost in wakes. {THESIS} §4.1 takes 10 %.", within=(0, 0.6),
    )

    _wind = Section(ENERGY, "Wind", 11)
    gross_energy_factor = share(
        "Gross energy factor", 1, f"{D22} Table 7",
        "Scales the gross energy. Its range carries the uncertainty of the wind resource.",
        Spread(0.95, 1.05), within=(0.5, 1.5),
    )

    _turbine = Section(ENERGY, "Turbine", 20)
    turbine_rating_mw = number(
        "Rated power", "MW", _of_turbine("rating_mw"), (0.5, 50), _CATALOGUE,
        "Electrical. It has to agree with the power curve.",
    )
    rotor_diameter_m = number(
        "Rotor diameter", "m", _of_turbine("rotor_diameter_m"), (20, 500), _CATALOGUE,
        "Sets the spacing of the turbines and their wakes. It does not change the power curve.",
    )
    hub_height_m = number(
        "Hub height", "m", _of_turbine("hub_height_m"), (20, 350), _CATALOGUE, "Above sea level."
    )

    _layout = Section(ENERGY, "Layout", 30)
    turbine_spacing_diameters = number(
        "Spacing in a row", "diameters", 7, (2, 30), f"{D61} §1.1.5",
        "Of the regular grid, which positions on the Layout sheet replace.",
    )
    row_spacing_diameters = number(
        "Spacing between rows", "diameters", "=turbine_spacing_diameters", (2, 30),
        f"{D61} §1.1.5", "Of the regular grid.",
    )
    layout_rows = count(
        "Rows of turbines", "=MAX(1,INT(SQRT(turbine_count)))", (1, 5000),
        f"{ASSUMED}: about square",
        "The last row may be part filled.",
    )
    layout_orientation_deg = number(
        "Orientation of the rows", "°", 0, (-360, 360), ASSUMED,
        "Clockwise from north. At 0°, the rows run from west to east.",
    )
    least_spacing_diameters = number(
        "Least spacing, for Optimise", "diameters", 4, (1, 30), ASSUMED,
        "Optimise also keeps the moorings' footprints apart.",
    ).added(2, 4).setting()
    coordinates = choice(
        "Coordinates of the layout",
        ("metres", "UTM north", "UTM south", "longitude and latitude"), ASSUMED,
        "For the Layout sheet. UTM and decimal degrees (WGS 84) are turned to true north.",
        {"m": "metres", "UTM": "UTM north", "degrees": "longitude and latitude"},
    )

    _wakes = Section(ENERGY, "Wakes", 40)
    wake_model = choice(
        "Wake model", WAKE_MODELS, f"{D61} §3.2.7",
        "Jensen/Katic, Bastankhah's Gaussian (summed, or as root sum of squares), or TurbOPark.",
    )
    wake_expansion = number(
        "Wake expansion", "", None, (0.005, 0.3), "blank: the model's own",
        "0.04 for Jensen and TurbOPark, and 0.0325 for the Gaussian models.",
    )
    turbulence_intensity = share(
        "Turbulence intensity", 0.06, ASSUMED, "Of the free wind. TurbOPark only.",
        within=(0.01, 0.4),
    )
    direction_step_deg = number(
        "Direction step", "°", 1, (0.1, 360), ASSUMED,
        "Each sector is cut into sub-directions no wider than this.",
    )
    wake_averaging = choice(
        "Average wakes over a sector", ("power", "deficits"), ASSUMED,
        f"'deficits' follows {D61} §3.2.7: the speeds are averaged before the power curve.",
    )
    wake_loss_factor = share(
        "Wake loss factor", 1, f"range {ASSUMED}",
        "Scales the wake loss, entered or computed. Its range carries that loss's uncertainty.",
        Spread(0.8, 1.2), within=(0, 1.6),
    )

    _losses = Section(ENERGY, "Losses", 50)
    turbine_electrical_loss = share(
        "Turbine electrical loss", 0.06, f"{D22} §4.4.2",
        "Applies only to a curve of mechanical power; an electrical curve includes it already.",
        within=(0, 0.3),
    )
    floater_tilt_deg = number(
        "Tilt of the floater at peak thrust", "°", '=IF(floater_type="tlp",0,4.4)', (0, 20),
        f"FLORIS 4.7, IEA 15 MW on a semi; for other floaters {ASSUMED}",
        "Its loss joins the other losses, unless the capacity factor is known.",
    ).added(2, 0)
    availability = share(
        "Availability, if known", None, "blank: computed or estimated",
        "Share of the energy that is not lost to faults and maintenance. The fleet method of "
        "maintenance computes it.",
        within=(0.3, 1),
    )
    estimated_availability = share(
        "Estimated availability", 0.93, f"{WAVES}; range: {D22} Table 7",
        "Used if the availability is neither entered nor computed.", give_or_take(0.02),
        within=(0.3, 1),
    )
    degradation = share(
        "Degradation per year", 0, f"{D22} §4.4 counts none",
        "Each year yields this much less than the last. The net energy shown is the first year's.",
        within=(0, 0.05),
    )
    other_loss = share(
        "Other losses", 0.028, f"{WAVES}: environmental and technical",
        "Icing, soiling, curtailment and the like.", give_or_take(0.015), within=(0, 0.5),
    )

    _turbines = Section(SUPPLY, "Turbines", 20)
    turbine_pricing = choice(
        "Turbine pricing", ("per MW", "regression"), ASSUMED,
        f"The regression is {MAIENZA} eq. 1, which was fitted to turbines of 2 to 10 MW.",
    )
    turbine_price_per_mw = money(
        "Turbine price", "MW", dollars(1_700_000), f"{WAVES}; range: {D22} Table 7",
        "Rotor, nacelle and tower, delivered to the port.", Spread(1.2 / 1.3, 1.5 / 1.3),
    )
    turbine_regression_slope_per_mw = money(
        "Turbine price, slope", "MW", euros(1_600_000, 2020),
        f"{MAIENZA} eq. 1; range: {D22} Table 7",
        "Price of one turbine = slope × rating + intercept.", Spread(1.2 / 1.3, 1.5 / 1.3),
    )
    turbine_regression_intercept: Question[float] = Question(
        "Turbine price, intercept", Quantity(MONEY, -1e13, 1e13), euros(-1_900_000, 2020),
        f"{MAIENZA} eq. 1", "Of one turbine.",
    )
    tower_price_per_t = money(
        "Price of a tower", "t", euros(1600, 2015), f"{D22} §8.10",
        "Taken off the turbine's price where the hull includes the tower.",
    )

    _operation = Section(OPERATION, "Operation", 10)
    farm_area_km2 = number(
        "Area of the farm", "km²", None, (0.01, 50_000), ESTIMATED,
        "For seabed rent and site clearance. Replaces the estimate from the spacing.",
    )

    _masses = Section(CARBON, "Masses", 10)
    blades_mass_t = number(
        "Mass of the blades", "t", listed("turbines", "blades_t", "turbine"), (1, 2000), _CATALOGUE,
        "All three, of one turbine.",
    )
    nacelle_mass_t = number(
        "Mass of nacelle and hub", "t", listed("turbines", "nacelle_t", "turbine"), (1, 5000),
        _CATALOGUE,
        "Of one turbine.",
    )
    tower_mass_t = number(
        "Mass of the tower", "t", listed("turbines", "tower_t", "turbine"), (0, 10_000), _CATALOGUE,
        "Of one turbine.",
    )
