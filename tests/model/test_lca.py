import pytest

from fowxl import assess
from support.projects import rows_of, with_rows


def with_factors(project, **gwp):
    rows = [
        {"item": item, "category": "gwp", "factor": gwp.get(item.replace(" ", "_"), 0.0)}
        for item in dict.fromkeys(row["item"] for row in rows_of(project, "impact_factors"))
    ]
    return with_rows(project, "impact_factors", rows)


def gwp_t(project):
    return assess(project).outcome.impacts["gwp"].total / 1000


def test_a_thousand_tonnes_of_steel_at_two_kg_per_kg(project):
    farm = with_factors(project, steel=2.0).replace(turbine_count=1)
    assert gwp_t(farm.replace(hull_steel_t=5000)) - gwp_t(
        farm.replace(hull_steel_t=4000)
    ) == pytest.approx(2000)


def test_fuel_follows_vessel_days_in_installation_and_removal(project):
    farm = with_factors(project, marine_gas_oil=1.0)
    extra_days = 156 / 0.5 - 156 / 1
    fuel_t = extra_days * 24 * 12_000 * 0.25 * 200 / 1e6
    assert gwp_t(farm.replace(anchors_per_day=0.5)) - gwp_t(farm) == pytest.approx(fuel_t * 1.9)


def test_materials_travel_from_their_supplier(project):
    farm = with_factors(project, ship_transport=0.01)
    assert gwp_t(farm.replace(supplier_region="world")) == pytest.approx(4 * gwp_t(farm))
    assert gwp_t(farm.replace(supplier_region="local")) == 0 < gwp_t(farm)


def test_energy_payback(project):
    data = assess(project).to_dict()
    mj_per_mwh = data["lca"]["primary_energy"]["per_mwh"]
    assert data["energy_payback_years"] == pytest.approx(25 * mj_per_mwh / 3600)


def test_a_category_without_factors_is_not_assessed(project):
    data = assess(with_factors(project)).to_dict()
    assert data["lca"]["adp"] == {"per_mwh": None, "unit": "kg Sb eq", "coverage": 0}
    assert data["energy_payback_years"] is None


def test_a_material_without_a_factor_lowers_the_coverage_and_is_named(project):
    results = assess(project.replace(water_depth_m=900))
    lca = results.to_dict()["lca"]
    assert lca["adp"]["coverage"] < 1 == lca["gwp"]["coverage"]
    assert any("leaves out polyester" in warning for warning in results.warnings)


def test_a_misspelt_material_is_refused(project):
    rows = rows_of(project, "material_shares")
    rows[0]["material"] = "steal"
    (problem,) = with_rows(project, "material_shares", rows).problems()
    assert "did you mean 'steel'" in problem.message


def test_a_heavier_hull_moves_both_cost_and_carbon(project):
    base, heavy = assess(project), assess(project.replace(hull_steel_t=6000))
    assert heavy.lcoe_per_mwh > base.lcoe_per_mwh
    assert heavy.figure("gwp_per_mwh") > base.figure("gwp_per_mwh")
