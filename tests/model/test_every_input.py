"""No input is dead: each, changed in turn, moves a result in some project."""

from contextlib import suppress
from functools import cache, partial
from itertools import chain, zip_longest
from operator import ne

from fowxl import InputError, assess, library
from fowxl.core.kinds import Choice, Listing, Quantity, RowName
from fowxl.model.assessment import Outcome
from fowxl.model.basis.tables import PriceLevel
from fowxl.model.costs.tables import ITEM_TABLES
from fowxl.model.evaluation.design_checks import findings
from fowxl.model.finance.tables import YearlySpending
from fowxl.model.lca.tables import ComponentFate, FactoryEnergy, SupplyLeg, WasteTreatment
from fowxl.model.logistics.activities.tables import ACTIVITY_TABLES
from fowxl.model.logistics.tables import FleetTeam, Repair, Vessel
from fowxl.model.moorings.results import mooring_record
from fowxl.model.questionnaire import QUESTIONS, TABLES, questions_on
from fowxl.model.site.tables import Sea, SeaHours, SeaMonth
from fowxl.model.tabs import SIZING
from fowxl.studies.results.catalogue import FIGURES
from support.projects import checked, hourly, rows_of, with_only_ranges, with_rows

_WITHOUT_A_LAYOUT = {"wake_loss": 0.1, "grid_method": "quick estimate"}
_RESULTS = (
    *("lcoe_per_mwh", "gwp_per_mwh", "break_even_price_per_mwh", "fixed_charge_lcoe_per_mwh"),
    *("equity_npv", "estimated_share", "construction_days", "removal_days"),
    "carbon_payback_years",
)
SIZING_KEYS = [q.key for q in questions_on(SIZING)]


def outputs(farm):
    outcome = assess(farm).outcome
    return [FIGURES[key].value(outcome) for key in _RESULTS]


def keys_read(farm):
    outcome = Outcome(farm.inputs(traced=True))
    for key in _RESULTS:
        FIGURES[key].value(outcome)
    return outcome.inputs.used


def trials(farm, kind, value):
    if isinstance(kind, Quantity):
        near = (
            [min(kind.most, 1e6) / 2, kind.least + 2, 2015]
            if value is None
            else [value * 1.5 + 1, value * 0.6, value + 0.02, value - 1, kind.least]
        )
        near = [each for each in near if kind.least <= each <= kind.most]
        near = [2015, *near] if kind.least < 2015 < kind.most < 3000 else near
        return [float(round(each)) if kind.whole else each for each in near]
    if isinstance(kind, RowName | Listing):
        return farm.inputs().cells(kind.table, "name")[::-1][:9]
    return (
        kind.options
        if isinstance(kind, Choice)
        else ["copper", "Lay export cables", "ship transport"]
    )


def moves(before, changed):
    with suppress(InputError):
        outcome = assess(changed()).outcome
        return any(map(ne, (FIGURES[key].value(outcome) for key in _RESULTS), before))


@cache
def full_farm():
    farm = library.example("demo").replace(**_WITHOUT_A_LAYOUT, turbine_count=20)
    return farm.replace(part_exchange_share=0.2, mooring_life_years=14)


def test_every_answer_moves_a_result(project, first):
    today, estimated = (each.replace(**_WITHOUT_A_LAYOUT) for each in (project, first))
    contexts = [
        today.replace(cost_outlook="moderate", operation_year=2035, price_year=2027),
        estimated.replace(
            water_depth_m=400, currency="NOK", sale_price_per_mwh=900, sf6_charge_kg=9
        ),
        estimated.replace(
            floater_type="spar", turbine="DTU 10 MW", shear_law="log then power", wind_height_m=10
        ),
        estimated.replace(
            floater_type="tlp", turbine_pricing="regression", maintenance_method="events"
        ),
        estimated.replace(as_published="maienza", floater_type="spar"),
        estimated.replace(floater_type="spar", floater_design="concrete spar"),
        estimated.replace(manufacturing_per_mw=3e6, capacity_factor=0.5, seabed_rent_per_km2=100),
        estimated.replace(power_factor=0.9, cable_current_margin=0.14, export_cable_rating_a=830),
        with_rows(estimated, "repairs", [{**rows_of(first, "repairs")[0], "foreseen_share": 0.5}]),
        full_farm(),
        project.replace(
            turbine_count=6, wake_model="turbopark", export_current="HVDC", wind_site="Humboldt"
        ),
        first.replace(turbine_count=30, export_current="HVAC", distance_to_shore_km=220),
    ]
    befores, read = [outputs(farm) for farm in contexts], list(map(keys_read, contexts))

    def is_live(key):
        return any(
            moves(before, partial(farm.replace, **{key: value}))
            for farm, before, keys in zip(contexts, befores, read, strict=True)
            if key in keys
            for value in trials(farm, QUESTIONS[key].kind, getattr(farm, key))
        )

    # These only label, turn the map, read the Layout sheet, flag, or steer sampling or Optimise.
    assert [key for key in QUESTIONS if key not in SIZING_KEYS and not is_live(key)] == [
        *("project_name", "least_spacing_diameters", "coordinates", "shore_direction_deg"),
        *("cable_clearance_m", "voltage_band"),
        *("charted_category", "samples", "seed"),
    ]


def test_every_answer_of_the_sizing_moves_a_finding():
    spar, tlp = (library.example(f"concept-{name}") for name in ("spar", "tlp"))
    unsized = {"sizing_method": "by the catalogue"}
    farms = [spar, tlp, spar.replace(**unsized), tlp.replace(**unsized)]
    farms.append(library.new_project().replace(water_depth_m=80, seabed_soil="sand"))

    def found(farm):
        return findings(farm.inputs()), mooring_record(Outcome(farm.inputs()))

    def moves_one(farm, key, value):
        with suppress(InputError):
            return found(farm.replace(**{key: value})) != found(farm)

    for key in SIZING_KEYS:
        values = ((x, v) for x in farms for v in trials(x, QUESTIONS[key].kind, getattr(x, key)))
        assert any(moves_one(farm, key, value) for farm, value in values), key


def sparse(farm):
    """Single rows, which no other row covers for."""
    lift = {"activity": "Lift", "package": "turbine installation", "uses": "Crane vessel"}
    lift |= {"work_hours": 900.0, "in_port": "yes"}
    tables = {
        "development_costs": [{"package": "development", "item": "Surveys", "price": 9e7}],
        "activities": [lift],
        "removal_activities": [
            {"activity": name, "package": "disposal", "work_hours": 9.0}
            for name in ("Sort", "copper")
        ],
        "fates": [{"package": "turbines", "reused": 0.5, "life_years": 50.0}],
        "suppliers": [
            {"package": "turbines", "mode": "rail transport", "distance_km": 50.0},
            {"package": "turbines", "material": "steel", "supplier": "world"},
        ],
        "factory_energy": [{"package": "turbines", "energy": "electricity", "amount": 99.0}],
        "waste": rows_of(farm, "waste")[:1],
    }
    for key, rows in tables.items():
        farm = with_rows(farm, key, rows)
    return farm.replace(installation_method="parametric", scrap_income_limit=100)


def test_every_column_of_costs_and_logistics_moves_a_result():
    rock = {
        "package": "other installation",
        "item": "Rock",
        "price": 9.0,
        "material": "concrete",
        "mass_t": 5.0,
    }
    oil = {
        "package": "other operation",
        "item": "Oil",
        "price": 9.0,
        "material": "diesel",
        "mass_t": 5.0,
    }
    full = with_rows(with_rows(full_farm(), "installation_costs", [rock]), "operating_costs", [oil])
    removal = [{**row, "day_cost": 100.0} for row in rows_of(full, "removal_activities")]
    removal[-1] |= {"activity": "Lay export cables", "package": "disposal", "uses": "Lorry"}
    full = with_only_ranges(with_rows(full, "removal_activities", removal))
    contexts = [hourly(full, [1, 1, 1, 3, 1] * 3 + [1] * 40), full, sparse(full)]
    contexts = [(farm, outputs(farm)) for farm in contexts]

    def changes(farm, before, spec, column):
        """A first value in every row, before a second in any."""
        rows = rows_of(farm, spec.key)
        values = [trials(farm, column.kind, row.get(column.key)) for row in rows]
        for turn in zip_longest(*values):
            for at, value in enumerate(turn):
                if value not in (None, rows[at].get(column.key)):
                    changed = [*rows[:at], {**rows[at], column.key: value}, *rows[at + 1 :]]
                    yield before, partial(checked, with_rows(farm, spec.key, changed), farm)

    def is_live(spec, column):
        chosen = contexts[:1] if spec.key == "sea_hours" else contexts[1:]
        turns = zip_longest(*(changes(*each, spec, column) for each in chosen))
        return any(moves(*each) for each in chain.from_iterable(turns) if each)

    # What only names a row or says where it is from; and shares that cannot change one by one.
    labels = {"source", "name", "item", "assembly", "step", "component", "task", "sea", "month"}
    tied = {
        "spending": "year share",
        "price_index": "year",
        "waste": "recycled incinerated landfilled",
        "sea_hours": "year waves winds",
    }
    tables = (*ITEM_TABLES, *ACTIVITY_TABLES, YearlySpending, PriceLevel, WasteTreatment)
    tables += (FleetTeam, Vessel, Repair, Sea, SeaMonth, SeaHours)
    tables += (SupplyLeg, FactoryEnergy, ComponentFate)
    dead = [
        f"{spec.key}.{column.key}"
        for spec in (each.spec for each in tables)
        for column in TABLES[spec.key].columns
        if column.key not in labels | {*tied.get(spec.key, "").split()}
        and not is_live(spec, column)
    ]
    assert ", ".join(dead) == ""
