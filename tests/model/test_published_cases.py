"""The worked cases of von Schlanbusch (2022) and Maienza et al. (2020)."""

import pytest

from fowxl import assess, library
from fowxl.workbook.files import WorkbookFile
from fowxl.workbook.make import questionnaire
from support.books import fowxl

SITES = {"stadthavet": 93.4, "utsira-nord": 98, "traena-vest": 106.7, "froyabanken": 111.4}
ITALY_MEUR = {"italy-semi": 482.97, "italy-spar": 500.46, "italy-tlp": 541.63}
FLOATERS = ("semi", "spar", "tlp")


def lcoe(**answers):
    return assess(library.example("norway-reference").replace(**answers)).lcoe_per_mwh


def through_a_workbook(example):
    return assess(WorkbookFile(questionnaire(library.example(example))).project)


def test_the_reference_farm(make_book):
    result = fowxl("run", make_book("norway-reference"), "--json").json
    assert result["lcoe_per_mwh"] == pytest.approx(103, rel=0.02)


def test_the_four_sites_and_their_order():
    ours = {name: through_a_workbook(name).lcoe_per_mwh for name in SITES}
    assert ours == pytest.approx(SITES, rel=0.06)
    assert sorted(ours, key=ours.get) == list(SITES)


def test_the_italian_totals_and_their_order():
    ours = {
        name: sum(line["amount"] for line in through_a_workbook(name).to_dict()["ledger"]) / 1e6
        for name in ITALY_MEUR
    }
    assert ours == pytest.approx(ITALY_MEUR, rel=0.05)
    assert sorted(ours, key=ours.get) == list(ITALY_MEUR)


def test_inferred_inputs_are_marked():
    answers = library.example("italy-spar").answers
    assert all(
        "inferred" in answers[key].source for key in ("floater_price", "maintenance_per_year")
    )


def test_distance_to_port_hurts_the_tlp_most():
    near, far = (
        {f: lcoe(floater_type=f, distance_to_port_km=km) for f in FLOATERS} for km in (0, 500)
    )
    assert max(FLOATERS, key=lambda f: far[f] / near[f]) == "tlp"
    assert near["semi"] < near["spar"] < far["spar"] > far["semi"]


def test_the_tlp_overtakes_the_semi_in_deep_water():
    shallow, deep = (
        {f: lcoe(floater_type=f, water_depth_m=m) for f in FLOATERS} for m in (130, 500)
    )
    assert (min(shallow, key=shallow.get), min(deep, key=deep.get)) == ("semi", "tlp")


def test_the_gain_from_more_turbines_levels_off_near_fifty():
    few, fifty, many = (lcoe(turbine_count=count) for count in (5, 50, 250))
    assert few - fifty > 5 * abs(fifty - many)


def test_wake_loss_lifetime_and_capacity_factor():
    assert lcoe(wake_loss=0) < 95
    assert lcoe(wake_loss=0.2) == pytest.approx(115, rel=0.03)
    assert lcoe(lifetime_years=30) < 90 < lcoe(lifetime_years=25)
    assert lcoe(capacity_factor=0.6) < 80
