"""Questions on the cables and substations."""

from fowxl.core.questions import (
    ASSUMED,
    CHARTER_SPREAD,
    ESTIMATED,
    PACE_SPREAD,
    PRICE_SPREAD,
    Section,
    Spread,
    choice,
    count,
    dollars,
    euros,
    money,
    number,
    share,
)
from fowxl.core.sources import D22, D61, MAIENZA, ORBIT, ORBIT_VESSELS, THESIS, THESIS_CABLES, WAVES
from fowxl.model.floater.questions import if_sized
from fowxl.model.moorings.questions import MooringInputs
from fowxl.model.tabs import CARBON, GRID, INSTALLATION, SUPPLY

_ARRAY_CABLE = f"{ORBIT}, 630 mm² 66 kV"
_EXPORT_CABLE = "economics.jl cable data: 1000 mm² AC, 2000 mm² DC"
WITH_CREW = "With crew and fuel."
_CAPACITY_MW = "turbine_count*turbine_rating_mw"
_TRANSMISSION_SPREAD = Spread(0.94, 1.06)

def by_current(alternating: float | str, direct: float | str) -> str:
    return f'IF(export_current="HVDC",{direct},{alternating})'
_LAZY_WAVES = "Derived from NREL's reference designs for 80, 200 and 800 m"
# In metres, and in metres for each metre of depth.
WAVE_LENGTH, WAVE_SPAN = (80, 1.25), (80, 0.53)
_OF_DEPTH = "={}+{}*water_depth_m".format


class GridInputs(MooringInputs):
    _whole_grid = Section(GRID, "Whole grid", 10)
    grid_method = choice(
        "Grid method", ("power flow", "quick estimate"), f"{D61} §3.2",
        "A network from the Nodes and Links sheets, designed for you if they are empty; or totals.",
    )
    grid_loss = share(
        "Grid loss, if known", None, ESTIMATED,
        "From the turbines to the onshore grid. Replaces the computed loss.",
        within=(0, 0.5),
    )
    export_current = choice(
        "Export technology", ("automatic", "HVAC", "HVDC"), ASSUMED,
        "'automatic' takes the one that costs less to build; the quick estimate reads it as HVAC.",
        {"AC": "HVAC", "DC": "HVDC", "auto": "automatic"},
    )
    array_voltage_kv = number(
        "Array voltage", "kV", 66, (10, 150), f"{D61} §1.1.6", "Line to line."
    )
    grid_frequency_hz = number(
        "Grid frequency", "Hz", 50, (10, 60), f"{D22} §8.6", "Of the AC grid."
    )
    power_factor = number(
        "Power factor", "", 0.95, (0.5, 1), ASSUMED, "For sizing AC cables and transformers."
    )
    cable_current_margin = share(
        "Margin on cable current", 0.05, ASSUMED,
        "Added to the current at full power when cables are counted.",
    )
    onshore_cable_length_km = number(
        "Onshore cable route", "km", 10, (0, 500), ASSUMED,
        "From the landfall to the grid connection. Each export cable continues along it.",
    )

    _substations = Section(GRID, "Substations", 20)
    offshore_substation_count = count(
        "Number of offshore substations",
        f'=IF(export_current="HVDC",ROUNDUP({_CAPACITY_MW}/1200,0),'
        f'IF((grid_method="power flow")*({_CAPACITY_MW}<=100)*(distance_to_shore_km<=40),0,'
        f"ROUNDUP({_CAPACITY_MW}/500,0)))",
        (0, 500),
        f"{THESIS} Table 5.1: one per 500 MW; DC, and none for a pilot near shore, {ASSUMED}",
        "With none, the export is at the array voltage.",
    )
    offshore_substations_float = choice(
        "Substations are moored", ("yes", "no"), f"{THESIS} eq. 4.46",
        "With as many lines and anchors as a turbine. 'no' for ones that stand on the seabed.",
    )
    transformers_per_substation = count(
        "Transformers per substation", 2, (1, 20), f"{D22} §8.7", "Sets the lifts at the quay."
    )
    converter_efficiency = share(
        "Converter efficiency", 0.985, ASSUMED,
        "Of each converter station, offshore or onshore, with its transformers.", within=(0.8, 1),
    )
    onshore_substation_efficiency = share(
        "Onshore AC substation efficiency", 0.995, ASSUMED,
        "100 % if the energy is metered before it.", within=(0.8, 1),
    )

    _design = Section(GRID, "Design and power flow", 30)
    most_turbines_per_string = count(
        "Turbines per string, at most", 12, (1, 50), ASSUMED, "The cable's rating may allow fewer."
    )
    shore_direction_deg = number(
        "Direction of the shore", "°", 90, (0, 360), ASSUMED,
        "From the farm. For the map, and for Optimise, which moves substations towards it.",
    ).setting()
    cable_clearance_m = number(
        "Clearance of cables, for Optimise", "m", 50, (5, 500), ASSUMED,
        "From mooring lines, zones and one another, where there is room.",
    ).added(2, 50).setting()
    cable_touchdown_share = share(
        "Cable touchdown distance", 0.3, ASSUMED,
        "From a floater to where its cable meets the seabed, as a share of the depth. "
        "For a cable without a lazy wave.",
        within=(0.01, 5),
    )
    lazy_wave_length_m = number(
        "Length of a lazy wave", "m", if_sized(_OF_DEPTH(*WAVE_LENGTH)), (1, 10_000), _LAZY_WAVES,
        "Of dynamic cable, at each floating end. Blank, the cable hangs freely.",
    ).added(2, None)
    lazy_wave_span_m = number(
        "Span of a lazy wave", "m", _OF_DEPTH(*WAVE_SPAN), (0, 10_000), _LAZY_WAVES,
        "From the floater to where the cable meets the seabed.",
    ).added(2, _OF_DEPTH(*WAVE_SPAN))
    conductor_temperature_c = number(
        "Conductor temperature", "°C", 90, (0, 120), f"{ASSUMED}: the limit of XLPE",
        "Sets the resistance. A part-loaded cable is cooler, so this is on the safe side.",
    )
    transformer_short_circuit_voltage = share(
        "Transformer short-circuit voltage", 0.12, ASSUMED, "Of offshore transformers.",
        within=(0.02, 0.4),
    )
    transformer_copper_loss = share(
        "Transformer copper loss", 0.003, ASSUMED, "At full load, as a share of the rating.",
        within=(0, 0.01),
    )
    transformer_iron_loss = share(
        "Transformer iron loss", 0.0004, ASSUMED, "At all times, as a share of the rating.",
        within=(0, 0.01),
    )
    standstill_consumption = share(
        "Consumption of an idle turbine", 0.003, ASSUMED, "As a share of its rating.",
        within=(0, 0.05),
    )
    voltage_band = share(
        "Voltage band", 0.1, ASSUMED, "A voltage further than this from its rating is flagged."
    )

    _for = Section(GRID, "For the quick estimate only", 40)
    loss_load_weight = number(
        "Loss-load weight", "", 0.6, (0, 1), "derived from the built-in curves",
        "w in: mean square load = w × load + (1 − w) × load². Cable losses follow the square.",
    )
    array_cable_rating_a = number(
        "Array cable rating", "A", 775, (50, 3000), _ARRAY_CABLE, "Continuous current."
    )
    array_cable_resistance_ohm_km = number(
        "Array cable resistance", "Ω/km", 0.04, (0.001, 2), _ARRAY_CABLE,
        "Per phase, at operating temperature.",
    )
    turbines_per_string = count(
        "Turbines per string",
        "=MAX(1,INT(SQRT(3)*array_voltage_kv*array_cable_rating_a*power_factor"
        "/(1000*turbine_rating_mw*(1+cable_current_margin))))",
        (1, 1000), f"{D22} eq. 60", "By default, as many as the cable can carry.",
    )
    export_voltage_kv = number(
        "Export voltage", "kV", f"={by_current(220, 320)}", (10, 800), f"{ORBIT} cables",
        "AC: line to line. DC: pole to earth, with two poles per link.",
    )
    export_cable_rating_a = number(
        "Export cable rating", "A", f"={by_current(825, 1900)}", (50, 5000), f"{ORBIT} cables",
        "Continuous current.",
    )
    export_cable_resistance_ohm_km = number(
        "Export cable resistance", "Ω/km", f"={by_current(0.0273, 0.0115)}", (0.001, 2),
        _EXPORT_CABLE, "Per phase or pole, at operating temperature.",
    )
    export_cable_capacitance_nf_km = number(
        "Export cable capacitance", "nF/km", 190, (0, 1000), _EXPORT_CABLE, "Per phase. AC only."
    )
    export_cable_tan_delta = number(
        "Dielectric loss factor", "tan δ", 0.001, (0, 0.05), ASSUMED,
        "Of the export cable's insulation. AC only.",
    )
    export_cable_count = count(
        "Number of export cables",
        f"=ROUNDUP(1000*{_CAPACITY_MW}*(1+cable_current_margin)/(export_voltage_kv"
        f"*export_cable_rating_a*{by_current('SQRT(3)*power_factor', 2)}),0)",
        (1, 1000), f"{D22} eq. 62",
        "Three-core cables or DC pairs. By default, as few as can carry the farm.",
    )
    offshore_substation_efficiency = share(
        "Offshore AC substation efficiency", 0.99, ASSUMED,
        f"{D22} §8.8 takes a cautious 98 %.", within=(0.8, 1),
    )

    _cables = Section(SUPPLY, "Cables and substations", 50)
    array_cable_price_per_m = money(
        "Array cable price", "m", None, "blank: from the cable catalogue",
        "Supply only. One price for all sizes, static or dynamic.",
    )
    export_cable_price_per_m = money(
        "Export cable price", "m", None, "blank: from the cable catalogue",
        "One three-core cable, or both poles of a DC link.",
    )
    array_cable_price_factor = share(
        "Array cable price factor", 1, f"range {ASSUMED}", "Scales the price, entered or listed.",
        PRICE_SPREAD, within=(0, 10),
    )
    export_cable_price_factor = share(
        "Export cable price factor", 1, f"range: {D22} Table 7",
        "Scales the price, entered or listed.", _TRANSMISSION_SPREAD, within=(0, 10),
    )
    dynamic_cable_premium = share(
        "Premium for dynamic cable", 0.2, f"{ORBIT} cables",
        "Over the catalogue's price, for the lengths that hang in the water.", within=(0, 5),
    )
    buoyancy_m3_per_t = number(
        "Buoyancy on a lazy wave", "m³/t", 0.55, (0, 5), _LAZY_WAVES, "For each tonne of its cable."
    ).added(2, 0.55)
    buoyancy_price_per_m3 = money(
        "Price of buoyancy modules", "m³", dollars(2720),
        f"MoorPy 1.3.0's buoys, at an {ASSUMED} 500 kg/m³",
        "Supply only.",
    ).added(2, 0)
    cable_fittings_price = money(
        "Fittings of a dynamic cable", "", euros(250_000), ASSUMED,
        "For each floating end: bend stiffener, hang-off, connector and touchdown sleeve.",
    ).added(2, 0)
    onshore_cable_price_per_m = money(
        "Onshore cable price", "m", euros(600), ASSUMED, "One circuit; supply only."
    )

    _cables_2 = Section(SUPPLY, "Cables and substations", 52)
    offshore_substation_price_per_mw = money(
        "Offshore AC substation price", "MW", dollars(386_680), f"{WAVES}; range: {D22} Table 7",
        "Per MW of the farm, with their hulls.", _TRANSMISSION_SPREAD,
    )
    converter_price_per_mw = money(
        "Offshore converter price", "MW", euros(600_000), f"{ASSUMED}; range: {D22} Table 7",
        "With their hulls.", _TRANSMISSION_SPREAD,
    )
    reactor_price_per_mvar = money(
        "Shunt reactor price", "Mvar", euros(35_000), ASSUMED,
        "They take up the cables' charging power.",
    )
    compensation_platform_price = money(
        "Compensation platform price", "", euros(40_000_000), ASSUMED,
        "Along the route; without its reactors.",
    )
    onshore_substation_share = share(
        "Onshore substation price share", 0.5, f"{MAIENZA} eq. 6",
        "As a share of the offshore price per MW.",
        within=(0, 2),
    )

    _strategy = Section(INSTALLATION, "Strategy and vessels", 13)
    export_cable_vessel_day_rate = money(
        "Export cable vessel day rate", "day", dollars(241_171), ORBIT_VESSELS, WITH_CREW,
        CHARTER_SPREAD,
    )

    _moorings_cables = Section(INSTALLATION, "Moorings, cables and substations", 42)
    export_laying_m_per_day = number(
        "Export cable laying rate", "m/day", 1600, (10, 50_000),
        f"{THESIS_CABLES}; range {ASSUMED}",
        "Weather included.", PACE_SPREAD,
    )
    onshore_laying_price_per_m = money(
        "Onshore cable laying price", "m", euros(600, 2020), THESIS_CABLES, "Per circuit.",
    )

    _masses = Section(CARBON, "Masses", 11)
    array_cable_mass_kg_m = number(
        "Array cable mass per metre", "kg/m", 42.5, (1, 500), f"{ORBIT}, 630 mm² 66 kV",
        "In air. For the grid's quick estimate only."
    )
    export_cable_mass_kg_m = number(
        "Export cable mass per metre", "kg/m", f"={by_current(115, 106)}", (1, 500),
        f"{ORBIT} cables",
        "One three-core cable, or both poles of a DC link. For the grid's quick estimate only.",
    )
    onshore_cable_mass_kg_m = number(
        "Onshore cable mass per metre", "kg/m", 40, (1, 500), ASSUMED, "One circuit."
    )
    offshore_substation_t_per_mw = number(
        "Offshore substation mass", "t/MW", 12, (0, 200), ASSUMED, "Topsides and hulls."
    )
    onshore_substation_t_per_mw = number(
        "Onshore substation mass", "t/MW", 2, (0, 200), ASSUMED, "Its plant."
    )
