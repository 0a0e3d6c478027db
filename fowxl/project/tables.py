"""The declared tables: catalogues, curves and factors."""

from dataclasses import dataclass
from functools import cached_property

from fowxl.project.kinds import SHARE, Choice, Kind, Quantity, RowName, Text
from fowxl.project.questions.headline import FLOATER_TYPES

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)
ASSETS = ("turbine", "floater", "mooring", "array cable", "export cable", "substation")
PARTS = (
    "blades", "nacelle", "tower", "hull", "solid ballast", "chain", "tendon", "rope", "anchor",
    "array cable", "export cable", "onshore cable", "substation", "spare parts",
)


@dataclass(frozen=True)
class Column:
    """A workbook's column is found by its label, so a label belongs to the file format."""

    key: str
    label: str
    kind: Kind
    optional: bool = False

    @property
    def unit(self) -> str:
        return self.kind.unit if isinstance(self.kind, Quantity) else ""


@dataclass(frozen=True)
class TableSpec:
    key: str
    sheet: str
    title: str
    help: str
    columns: tuple[Column, ...]
    # How many leading columns identify a row; no two rows may agree in all of them.
    identifying_columns: int = 1
    spare_rows: int = 8

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)

    @cached_property
    def catalogues_named(self) -> tuple[str, ...]:
        kinds = (column.kind for column in self.columns)
        return tuple(dict.fromkeys(kind.table for kind in kinds if isinstance(kind, RowName)))

    @property
    def is_catalogue(self) -> bool:
        """Its rows have names, and formulas may look its columns up."""
        return self.columns[0].key == "name"


def _figure(key: str, label: str, unit: str, least: float, most: float) -> Column:
    return Column(key, label, Quantity(unit, least, most))


_NAME = Column("name", "Name", Text())
_SOURCE = Column("source", "Source", Text(), optional=True)

_SPECS = (
    TableSpec(
        "turbines", "Catalogues", "Turbine catalogue",
        "For your own turbine, fill a spare row here and add its curve on the Curves sheet.",
        (
            _NAME,
            _figure("rating_mw", "Rated power", "MW", 0.5, 50),
            _figure("rotor_diameter_m", "Rotor diameter", "m", 20, 500),
            _figure("hub_height_m", "Hub height", "m", 20, 350),
            Column("power_is", "Curve gives", Choice(("electrical", "mechanical"))),
            _figure("blades_t", "Blades", "t", 1, 2000),
            _figure("nacelle_t", "Nacelle and hub", "t", 1, 5000),
            _figure("tower_t", "Tower", "t", 0, 10_000),
            _SOURCE,
        ),
        spare_rows=4,
    ),
    TableSpec(
        "floaters", "Catalogues", "Floater catalogue",
        "One reference design per type. Its masses are scaled to the turbine on the Supply sheet.",
        (
            Column("name", "Name", Choice(FLOATER_TYPES)),
            _figure("reference_rating_mw", "For a turbine of", "MW", 0.5, 50),
            _figure("hull_steel_t", "Hull steel", "t", 1, 100_000),
            _figure("solid_ballast_t", "Solid ballast", "t", 0, 200_000),
            _figure("draft_m", "Draft", "m", 1, 250),
            _figure("freeboard_m", "Freeboard", "m", 0, 50),
            _figure("length_m", "Length", "m", 1, 300),
            Column("mooring_lines", "Lines", Quantity("", 1, 40, whole=True)),
            _figure("line_mass_kg_m", "Line mass", "kg/m", 1, 5000),
            _figure("line_price_eur_kg", "Line price", "EUR/kg", 0, 1000),
            _figure("anchor_mass_t", "Anchor mass", "t", 0, 5000),
            _figure("anchor_price_eur_kg", "Anchor price", "EUR/kg", 0, 1000),
            _SOURCE,
        ),
        spare_rows=0,
    ),
    TableSpec(
        "currencies", "Catalogues", "Currency table", "Add a row for another currency.",
        (_NAME, _figure("per_eur", "Rate", "per EUR", 0.0001, 1e6), _SOURCE),
        spare_rows=4,
    ),
    TableSpec(
        "monthly_capacity_factors", "Wind", "Monthly capacity factors",
        "Optional. Twelve gross values replace the wind and the power curve.",
        (
            Column("month", "Month", Choice(MONTHS, {month[:3]: month for month in MONTHS})),
            Column("capacity_factor", "Capacity factor", Quantity(SHARE, 0, 1), optional=True),
        ),
        spare_rows=0,
    ),
    TableSpec(
        "power_curves", "Curves", "Power curves",
        "Straight lines join the points; outside them the power is zero. Add rows at the end.",
        (
            Column("turbine", "Turbine", RowName("turbines")),
            _figure("speed_m_s", "Wind speed", "m/s", 0, 60),
            _figure("power_kw", "Power", "kW", 0, 60_000),
            Column("ct", "Thrust coefficient", Quantity("", 0, 2), optional=True),
        ),
        identifying_columns=2, spare_rows=60,
    ),
    TableSpec(
        "repairs", "Repairs", "Repairs and inspections",
        "For the 'repair table' method. Floaters, moorings and array cables count per turbine.",
        (
            Column("asset", "Asset", Choice(ASSETS)),
            Column("component", "Component", Text()),
            Column("task", "Task", Text()),
            Column("scheduled", "Scheduled", Choice(("no", "yes"))),
            _figure("per_year", "Events", "per asset-year", 0, 400),
            _figure("foreseen_share", "Foreseen", SHARE, 0, 1),
            _figure("repair_hours", "Work", "h", 0, 10_000),
            _figure("technicians", "Technicians", "", 0, 100),
            _figure("parts_eur", "Parts", "EUR", 0, 1e9),
            Column("vessel", "Vessel", Choice(("crew", "crane", "work"))),
            _SOURCE,
        ),
        identifying_columns=3,
    ),
    TableSpec(
        "impact_categories", "Materials", "Impact categories",
        "Energy payback uses primary_energy, in MJ.",
        (_NAME, Column("label", "Label", Text()), Column("unit", "Unit", Text())),
        spare_rows=3,
    ),
    TableSpec(
        "material_shares", "Materials", "What the parts are made of",
        "The shares of each part add up to 100 %. Each material needs impact factors.",
        (
            Column("part", "Part", Choice(PARTS)),
            Column("material", "Material", Text()),
            _figure("share", "Share of mass", SHARE, 0, 1),
            _SOURCE,
        ),
        identifying_columns=2,
    ),
    TableSpec(
        "impact_factors", "Factors", "Impact factors",
        "Per kg of material or fuel, or per t·km of transport. For screening, not a declaration.",
        (
            Column("item", "Item", Text()),
            Column("category", "Category", RowName("impact_categories")),
            _figure("factor", "Factor", "", -1e9, 1e9),
            _SOURCE,
        ),
        identifying_columns=2, spare_rows=12,
    ),
)

TABLES = {spec.key: spec for spec in _SPECS}
# The names by which formulas read a catalogue's columns, such as turbines_rating_mw.
NAMED_COLUMNS = {
    f"{spec.key}_{column.key}": (spec.key, column.key)
    for spec in _SPECS
    if spec.is_catalogue
    for column in spec.columns
}
