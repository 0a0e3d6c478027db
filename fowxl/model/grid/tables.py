"""The cable catalogue, and the nodes and links of an own grid."""

from fowxl.core.kinds import Choice, RowName
from fowxl.core.tables import (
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
from fowxl.model.energy.tables import ANCHOR_BEARING
from fowxl.model.site.tables import COORDINATE

_NODES_TAB = Tab("Nodes", 420, "Optional: the substations of your own grid")
_LINKS_TAB = Tab("Links", 430, "Optional: the cables of your own grid")
_CABLES_TAB = Tab("Cables", 470, "Cable catalogue")
NODE_KINDS = CONNECTION, TRANSFORMER, COMPENSATION, CONVERTER, ONSHORE = (
    "connection", "transformer", "compensation", "converter", "onshore",
)


class GridNode(Record):
    spec = TableSpec(
        "grid_nodes", _NODES_TAB, "Nodes of the grid",
        "Optional. Turbines are nodes already. 'Fill in the grid' writes its design here.",
        spare_rows=20,
    )
    id = words("Name")
    kind = words("Kind", Choice(NODE_KINDS))
    x_m = optional("East", "m", *COORDINATE)
    y_m = optional("North", "m", *COORDINATE)
    rating_mva = optional("Rating", "MVA", 0.1, 100_000)
    short_circuit_voltage = optional("Short-circuit voltage", SHARE, 0.01, 0.4)
    reactor_mvar = optional("Reactor", "Mvar", 0, 100_000)
    efficiency = optional("Efficiency", SHARE, 0.8, 1)
    anchor_bearing_deg = ANCHOR_BEARING


class GridLink(Record):
    spec = TableSpec(
        "grid_links", _LINKS_TAB, "Links of the grid",
        "Optional. Blank lengths follow from the positions and the depth; other blanks are usual.",
        identifying_columns=0, spare_rows=100,
    )
    start = words("From")
    end = words("To")
    cable = words("Cable", RowName("cables"))
    voltage_kv = optional("Voltage", "kV", 1, 1200)
    frequency_hz = optional("Frequency", "Hz", 0, 60)
    circuits = optional("Circuits", "", 1, 1000, whole=True)
    sea_km = optional("At sea", "km", 0, 3000)
    dynamic_km = optional("Of that, dynamic", "km", 0, 100)
    land_km = optional("On land", "km", 0, 3000)
    temperature_c = optional("Conductor", "°C", 0, 120)
    route_bends = optional_words("Bends of the route").added(2)


class CableType(Record):
    spec = TableSpec(
        "cables", _CABLES_TAB, "Cable catalogue",
        "Static three-core AC cables, and DC pairs rated pole to earth. Blanks are estimated. "
        "Prices are in euros of 2024.",
    )
    name = NAME
    current = words("Current", Choice(("AC", "DC")))
    voltage_kv = figure("Voltage", "kV", 1, 1200)
    section_mm2 = figure("Section", "mm²", 10, 5000)
    conductor = words("Conductor", Choice(("copper", "aluminium")))
    insulation = words("Insulation", Choice(("XLPE", "EPR", "paper")))
    resistance_20c_ohm_km = optional("DC resistance at 20 °C", "Ω/km", 0.001, 5)
    inductance_mh_km = optional("Inductance", "mH/km", 0.01, 5)
    capacitance_nf_km = optional("Capacitance", "nF/km", 0, 2000)
    tan_delta = optional("Loss factor", "tan δ", 0, 0.05)
    rating_a = figure("Rating", "A", 10, 10_000)
    mass_kg_m = figure("Mass", "kg/m", 0.1, 1000)
    price_eur_m = figure("Price", "EUR/m", 0, 100_000)
    source = SOURCE
