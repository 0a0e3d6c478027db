"""Questions on the cables and substations."""

from fowxl.project.declaring import ASSUMED, ESTIMATED, Section, choice, count, number, share
from fowxl.project.questions.sources import D22, D61, ORBIT, THESIS

_ARRAY_CABLE = f"{ORBIT}, 630 mm² 66 kV"
_EXPORT_CABLE = "economics.jl cable data: 1000 mm² AC, 2000 mm² DC"
_CAPACITY_MW = "turbine_count*turbine_rating_mw"


def by_current(alternating: float | str, direct: float | str) -> str:
    return f'IF(export_current="HVDC",{direct},{alternating})'


class GridLoss(Section, sheet="Grid", heading="Whole grid"):
    grid_loss = share(
        "Grid loss", None, ESTIMATED,
        "From the turbines to the onshore grid. Replaces the estimate from the data below.",
        within=(0, 0.5),
    )
    power_factor = number(
        "Power factor", "", 0.95, (0.5, 1), ASSUMED, "For sizing AC cables and for their losses."
    )
    cable_current_margin = share(
        "Margin on cable current", 0.05, ASSUMED,
        "Added to the current at full power when cables are counted.",
    )
    grid_frequency_hz = number("Frequency", "Hz", 50, (10, 60), f"{D22} §8.6", "Of the AC grid.")
    loss_load_weight = number(
        "Loss-load weight", "", 0.6, (0, 1), "derived from the built-in curves",
        "w in: mean square load = w × load + (1 − w) × load². Cable losses follow the square.",
    )


class ArrayCables(Section, sheet="Grid", heading="Array cables"):
    array_voltage_kv = number(
        "Array voltage", "kV", 66, (10, 150), f"{D61} §1.1.6", "Line to line."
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


class Export(Section, sheet="Grid", heading="Export"):
    export_current = choice(
        "Export technology", ("HVAC", "HVDC"), ASSUMED,
        "The defaults of the export cables and substations follow this choice.",
        {"AC": "HVAC", "DC": "HVDC"},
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
        "Export cables",
        f"=ROUNDUP(1000*{_CAPACITY_MW}*(1+cable_current_margin)/(export_voltage_kv"
        f"*export_cable_rating_a*{by_current('SQRT(3)*power_factor', 2)}),0)",
        (1, 1000), f"{D22} eq. 62",
        "Three-core cables or DC pairs. By default, as few as can carry the farm.",
    )
    onshore_cable_length_km = number(
        "Onshore route", "km", 10, (0, 500), ASSUMED,
        "From the landfall to the grid connection. Each export cable continues along it.",
    )


class Substations(Section, sheet="Grid", heading="Substations"):
    offshore_substation_count = count(
        "Offshore substations", f"=ROUNDUP({_CAPACITY_MW}/500,0)", (0, 500),
        f"{THESIS} Table 5.1: one per 500 MW",
        "Each floats on the same kind of floater as a turbine. With none, export at array voltage.",
    )
    transformers_per_substation = count(
        "Transformers per substation", 2, (1, 20), f"{D22} §8.7", "Sets the lifts at the quay."
    )
    offshore_substation_efficiency = share(
        "Offshore substation efficiency", f"={by_current(0.99, 0.98)}",
        ASSUMED, f"With converters, if any. {D22} §8.8 takes a cautious 98 % for AC.",
        within=(0.8, 1),
    )
    onshore_substation_efficiency = share(
        "Onshore substation efficiency", f"={by_current(0.995, 0.985)}", ASSUMED,
        "100 % if the energy is metered before it.", within=(0.8, 1),
    )
