"""What the grid consists of, as far as costs and masses care, and its estimate without a layout."""

from dataclasses import dataclass

import numpy as np

from fowxl.core.arithmetic import Number, maximum, minimum, named, pinned, plain, total, where
from fowxl.model.energy.gross_energy import capacity_mw
from fowxl.model.energy.layout import usual_spacing_m
from fowxl.model.grid.questions import GridInputs
from fowxl.model.grid.tables import CableType


@dataclass(frozen=True)
class GridQuantities:
    """Totals over all parallel cables. Prices are those of the catalogue."""

    array_m: Number
    export_m: Number
    onshore_m: Number
    array_eur: Number
    export_eur: Number
    array_t: Number
    export_t: Number
    export_cable_count: Number
    offshore_substation_count: Number
    transformer_mw: Number
    converter_mw: Number
    converted_share: Number
    array_cable_count: Number
    # The mean share of the farm's output that is lost while one of them is out.
    array_outage: Number
    export_outage: Number
    substation_outage: Number
    reactor_mvar: Number = 0.0
    compensation_platforms: Number = 0.0


QUANTITY_LABELS = {
    "array_m": "Array cable length",
    "export_m": "Export cable length",
    "onshore_m": "Onshore cable length",
    "array_eur": "Array cable price in euros",
    "export_eur": "Export cable price in euros",
    "array_t": "Array cable mass",
    "export_t": "Export cable mass",
    "export_cable_count": "Export cables",
    "offshore_substation_count": "Offshore substations",
    "transformer_mw": "Transformer power",
    "converter_mw": "Converter power",
    "converted_share": "Share converted on land",
    "array_cable_count": "Array cables",
    "array_outage": "Share behind an array cable",
    "export_outage": "Share behind an export cable",
    "substation_outage": "Share behind a substation",
    "reactor_mvar": "Reactor power",
    "compensation_platforms": "Compensation platforms",
}


def array_link_m(inputs: GridInputs) -> Number:
    if (wave_m := inputs.lazy_wave_length_m) is None:
        return named("One array link", usual_spacing_m(inputs) + inputs.water_depth_m, "m")
    lying_m = maximum(usual_spacing_m(inputs) - 2 * inputs.lazy_wave_span_m, 0)
    return named("One array link", lying_m + 2 * wave_m, "m")


def _listed_eur_m(inputs: GridInputs, current: str, voltage_kv: Number, rating_a: Number) -> Number:
    """The price of the catalogue's nearest cable: by voltage, then by rating."""
    cables = [row for row in inputs.rows(CableType) if row.current == current]
    if not cables:
        raise inputs.table_refusal(CableType, f"it has no {current} cable")
    kv, amperes = (pinned(each, "the choice of a cable's price") for each in (voltage_kv, rating_a))
    misfits = [
        1e6 * abs(kv - plain(each.voltage_kv)) + abs(amperes - plain(each.rating_a))
        for each in cables
    ]
    nearest = np.argmin(np.broadcast_arrays(*misfits), axis=0)
    if not nearest.ndim:
        return cables[nearest].price_eur_m
    return total(each.price_eur_m * (nearest == at) for at, each in enumerate(cables))


def estimated_quantities(inputs: GridInputs) -> GridQuantities:
    """Maienza et al. (2020), eq. 28 and the text after it."""
    # Eq. 28 joins the turbines to each other and forgets the link that leaves the last one.
    links = inputs.turbine_count if inputs.as_published == "off" else inputs.turbine_count - 1
    count = inputs.turbine_count
    cables, substations = inputs.export_cable_count, inputs.offshore_substation_count
    array_m = named("Array cable length", array_link_m(inputs) * links, "m", "Maienza eq. 28")
    export_m = named("Export cable length", cables * inputs.distance_to_shore_km * 1000, "m")
    offshore_mw = where(substations > 0, capacity_mw(inputs), 0)
    converts = inputs.export_current == "HVDC"
    return GridQuantities(
        array_m=array_m,
        export_m=export_m,
        onshore_m=named(
            "Onshore cable length", cables * inputs.onshore_cable_length_km * 1000, "m"
        ),
        array_eur=array_m
        * _listed_eur_m(inputs, "AC", inputs.array_voltage_kv, inputs.array_cable_rating_a)
        * (1 + inputs.dynamic_cable_premium),
        export_eur=export_m
        * _listed_eur_m(
            inputs,
            "DC" if converts else "AC",
            inputs.export_voltage_kv,
            inputs.export_cable_rating_a,
        ),
        array_t=array_m * inputs.array_cable_mass_kg_m / 1000,
        export_t=export_m * inputs.export_cable_mass_kg_m / 1000,
        export_cable_count=cables,
        offshore_substation_count=substations,
        transformer_mw=0.0 if converts else offshore_mw,
        converter_mw=offshore_mw if converts else 0.0,
        converted_share=float(converts),
        array_cable_count=count,
        array_outage=(minimum(inputs.turbines_per_string, count) + 1) / (2 * count),
        export_outage=1 / cables,
        substation_outage=1 / maximum(substations, 1),
    )


def moored_substations(inputs: GridInputs, grid: GridQuantities) -> Number | None:
    return grid.offshore_substation_count if inputs.offshore_substations_float == "yes" else None
