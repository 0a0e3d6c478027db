"""What a new project gives from the first sheet's answers. Published figures are in EUR of 2024."""

from math import log2

import numpy as np
import pytest

from fowxl import assess
from fowxl.core.ledger import Timing
from fowxl.studies.uncertainty.monte_carlo import monte_carlo
from support.projects import amounts, checked, hourly, with_rows

NREL = {"turbine": "ORBIT 12 MW", "water_depth_m": 739, "distance_to_port_km": 189}
NREL |= {"distance_to_shore_km": 36, "mean_wind_speed_m_s": 8.41}
SCOTLAND = {"turbine": "NREL 6 MW", "turbine_count": 5, "floater_type": "spar"}
SCOTLAND |= {"water_depth_m": 110, "distance_to_shore_km": 29}
PROVENCE = {"turbine": "LW 8 MW", "turbine_count": 3, "floater_type": "tlp"}
PROVENCE |= {"water_depth_m": 100, "distance_to_shore_km": 17}


def lcoe(farm, **answers):
    return assess(farm.replace(**answers)).lcoe_per_mwh


def capex_spread(farm):
    reads = {"capex": lambda outcome: outcome.cash_flow.mean(Timing.CAPEX)}
    low, middle, high = np.percentile(
        monte_carlo(farm.replace(samples=2000), reads=reads).of["capex"].values, [10, 50, 90]
    )
    return (high - low) / middle


@pytest.mark.parametrize(
    ("answers", "published", "within"),
    [(NREL, 6353, 0.15), (SCOTLAND, 13_460, 0.35), (PROVENCE, 12_952, 0.35)],
)
def test_capex_beside_published_farms(project, answers, published, within):
    results = assess(project.replace(price_year=2024, **answers))
    assert results.figure("capex_per_kw") == pytest.approx(published, rel=within)


def test_waves_distance_depth_and_size_move_the_answer(estimated):
    usual = lcoe(estimated)
    assert lcoe(hourly(estimated, [1] * 60 + [4] * 60)) > 1.03 * lcoe(hourly(estimated, [1]))
    assert lcoe(estimated, distance_to_port_km=400) > 1.01 * usual
    assert lcoe(estimated, water_depth_m=1000) > 1.01 * usual
    assert lcoe(estimated, turbine_count=11) > 1.1 * usual


@pytest.mark.parametrize("count", [300, 800, 5000])
def test_the_harbour_grows_with_a_large_farm(estimated, count):
    usual, large = (assess(estimated.replace(turbine_count=x)) for x in (80, count))
    assert large.outcome.upkeep.availability > usual.outcome.upkeep.availability - 0.01
    assert large.lcoe_per_mwh < usual.lcoe_per_mwh


def test_scrap_never_pays_for_the_removal(estimated):
    assert assess(estimated.replace(distance_to_port_km=1)).figure("decex") > 0


def test_a_short_series_pays_by_wrights_law(estimated):
    price = estimated.turbine_price_per_mw * 15
    assert amounts(estimated.replace(turbine_count=25))["Turbines"] == pytest.approx(
        25 * price / 0.9
    )
    assert amounts(estimated.replace(turbine_count=100))["Turbines"] == pytest.approx(100 * price)


def test_an_outlook_learns_with_each_doubling_of_the_worlds_capacity(estimated):
    rows = [{"year": 2025.0, "capacity_gw": 1.0}, {"year": 2035.0, "capacity_gw": 9.0}]
    farm = checked(with_rows(estimated, "world_capacity", rows))
    later = farm.replace(cost_outlook="moderate", operation_year=2030)
    assert amounts(later)["Turbines"] == pytest.approx(amounts(farm)["Turbines"] * 0.885 ** log2(3))
    assert lcoe(farm, operation_year=2030) == lcoe(farm)


def test_the_range_is_that_of_a_concept_and_narrows_with_quotes(estimated):
    def with_parts(basis):
        prices = {"turbines": 24e6, "floaters": 22e6}
        rows = [
            {"package": name, "item": name, "per": "turbine", "price": price, "basis": basis}
            for name, price in prices.items()
        ]
        return checked(with_rows(estimated, "parts", rows))

    spreads = [capex_spread(x) for x in (estimated, with_parts("own figure"), with_parts("quote"))]
    assert 0.7 > spreads[0] > 0.3
    assert spreads[0] > spreads[1] > spreads[2] > 0.1


def test_the_sense_check_warns_only_outside_the_published_farms(estimated):
    def warnings(**answers):
        return " ".join(assess(estimated.replace(samples=0, **answers)).warnings)

    assert warnings(sale_price_per_mwh=150) == ""
    assert "lies below the published" in warnings(turbine_price_per_mw=1e5, floater_price=1e6)
    assert "lies above the published" in warnings(turbine_price_per_mw=6e6)
