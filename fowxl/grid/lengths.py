"""How much cable a farm needs, estimated without a layout."""

from dataclasses import dataclass

from fowxl.arithmetic import Number, named
from fowxl.project import Inputs


@dataclass(frozen=True)
class CableLengths:
    """Totals over all parallel cables."""

    array_m: Number
    export_m: Number
    onshore_m: Number


def turbine_spacing_m(inputs: Inputs) -> Number:
    return named("Turbine spacing", inputs.turbine_spacing_diameters * inputs.rotor_diameter_m, "m")


def array_link_m(inputs: Inputs) -> Number:
    return named("One array link", turbine_spacing_m(inputs) + inputs.water_depth_m, "m")


def estimated_lengths(inputs: Inputs) -> CableLengths:
    """Maienza et al. (2020), eq. 28 and the text after it."""
    # Eq. 28 joins the turbines to each other and forgets the link that leaves the last one.
    links = inputs.turbine_count if inputs.as_published == "off" else inputs.turbine_count - 1
    cables = inputs.export_cable_count
    return CableLengths(
        array_m=named("Array cable length", array_link_m(inputs) * links, "m", "Maienza eq. 28"),
        export_m=named("Export cable length", cables * inputs.distance_to_shore_km * 1000, "m"),
        onshore_m=named(
            "Onshore cable length", cables * inputs.onshore_cable_length_km * 1000, "m"
        ),
    )
