import cmath
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fowxl import InputError, assess, library
from fowxl.functions.energy import fow_wake_aep
from fowxl.model.energy.layout import placed_turbines
from fowxl.model.site.wind_climate import wind_climate
from support.projects import (
    placed,
    rows_of,
    sampled_and_one_by_one,
    sectors,
    with_only_ranges,
    with_rows,
)

POINTS = [0, 1900 + 200j, 3700 - 300j, 800 + 2100j, 2900 + 1800j]


def energy(project):
    return assess(project.replace(samples=0)).to_dict()["energy"]


def listed(project, *cases):
    rows = [
        dict(zip(("direction_deg", "speed_m_s", "frequency"), case, strict=True)) for case in cases
    ]
    return with_rows(project, "wind_frequencies", rows).replace(wind_height_m=150)


def test_sectors_of_one_weibull_give_the_energy_of_that_weibull(project, estimated):
    rose = sectors(project, {22.5 * index: 6.25 for index in range(16)})
    assert energy(rose)["gross_gwh"] == pytest.approx(
        energy(estimated.replace(weibull_scale_m_s=10))["gross_gwh"]
    )


def test_a_total_a_little_off_is_scaled_with_a_warning_and_one_far_off_refused(project):
    exact, off = (sectors(project, {0: share, 180: share}) for share in (0.5, 49))
    assert energy(off)["net_gwh"] == pytest.approx(energy(exact)["net_gwh"])
    assert any("add up to 98" in each for each in assess(off).warnings)
    with pytest.raises(InputError, match=r"add up to 0\.9;"):
        assess(sectors(project, {0: 0.45, 180: 0.45}))


def test_a_sector_keeps_its_weight_within_its_width(project):
    row = {"direction_deg": 0, "frequency": 1, "scale_m_s": 10, "shape": 2, "width_deg": 30}
    (slices,) = wind_climate(with_rows(project, "wind_sectors", [row]).inputs()).sub_directions(3.6)
    assert (len(slices), min(slices), max(slices)) == pytest.approx((9, -15 + 15 / 9, 15 - 15 / 9))


def test_wind_given_twice_is_refused(project):
    with pytest.raises(InputError, match="filled in too"):
        sectors(project, {0: 1}).replace(wind_site="Humboldt")


def test_thin_air_acts_as_a_slower_wind(project):
    one = project.replace(turbine_count=1)
    thin = listed(one, (0, 8, 1)).replace(air_density_kg_m3=1.1)
    slower = listed(one, (0, 8 * (1.1 / 1.225) ** (1 / 3), 1))
    assert energy(thin)["gross_gwh"] == pytest.approx(energy(slower)["gross_gwh"])


def test_a_project_gives_what_the_cell_function_gives_for_its_sub_directions(project):
    farm = listed(placed(project, POINTS), (0, 7, 0.1), (90, 9, 0.2), (180, 9, 0.3), (270, 12, 0.4))
    wind = [
        [row["direction_deg"] + offset, row["speed_m_s"], row["frequency"] / 90]
        for row in rows_of(farm, "wind_frequencies")
        for offset in np.arange(-44.5, 45)
    ]
    curve = [
        [r["speed_m_s"], r["power_kw"], r["ct"]]
        for r in rows_of(farm, "power_curves")
        if r["turbine"] == farm.turbine
    ]
    expected = fow_wake_aep([[p.real, p.imag] for p in POINTS], curve, wind, farm.rotor_diameter_m)
    assert [each["waked_gwh"] for each in energy(farm)["turbines"]] == pytest.approx(
        np.ravel(expected)
    )


def test_averaged_deficits_hide_the_wakes_just_above_rated_wind(project):
    pair = listed(placed(project, [0, 1700]), (0, 11, 1))
    assert energy(pair)["wake_loss"] > 0.001
    assert energy(pair.replace(wake_averaging="deficits"))["wake_loss"] == pytest.approx(
        0, abs=1e-4
    )


def test_losses_by_direction_are_weighted_by_energy(project):
    rows = [{"direction_deg": 0, "loss": 0.2}, {"direction_deg": 180, "loss": 0.04}]
    farm = with_rows(sectors(project, {0: 0.25, 180: 0.75}), "wake_losses", rows)
    assert energy(farm)["wake_loss"] == pytest.approx(0.25 * 0.2 + 0.75 * 0.04)


@settings(max_examples=10)
@given(st.floats(0, 359), st.complex_numbers(max_magnitude=7e6), st.permutations(POINTS))
def test_turning_farm_and_wind_shifting_and_reordering_keep_the_wake_loss(turn_deg, shift, points):
    def wake_loss(turn_deg, points):
        rose = {
            (direction + turn_deg) % 360: share
            for direction, share in ((0, 0.2), (120, 0.3), (240, 0.5))
        }
        return energy(sectors(placed(library.new_project(), points), rose))["wake_loss"]

    moved = [point * cmath.exp(-1j * math.radians(turn_deg)) + shift for point in points]
    assert wake_loss(turn_deg, moved) == pytest.approx(wake_loss(0, POINTS), rel=1e-7)


@settings(max_examples=10)
@given(st.floats(0, 359), st.complex_numbers(max_magnitude=7e6), st.randoms())
def test_the_designed_grid_turns_and_shifts_with_the_farm(turn_deg, shift, random):
    points = [
        complex(each.x_m, each.y_m)
        for each in placed_turbines(library.new_project().replace(turbine_count=17).inputs())
    ]

    def results(turn_deg, points):
        farm = sectors(
            placed(library.new_project(), points), {turn_deg: 0.3, (turn_deg + 180) % 360: 0.7}
        )
        return assess(farm).lcoe_per_mwh

    moved = [point * cmath.exp(-1j * math.radians(turn_deg)) + shift for point in points]
    assert results(turn_deg, random.sample(moved, 17)) == pytest.approx(
        results(0, points), rel=1e-6
    )


def test_a_regular_grid_may_end_in_a_part_filled_row(project):
    farm = project.replace(
        turbine_count=7, layout_rows=3, row_spacing_diameters=10, layout_orientation_deg=90
    )
    turbines, diameter_m = placed_turbines(farm.inputs()), farm.rotor_diameter_m
    rows, counts = np.unique(
        [round(each.x_m / diameter_m, 6) for each in turbines], return_counts=True
    )
    assert (np.diff(rows).tolist(), counts.tolist()) == (pytest.approx([10, 10]), [1, 3, 3])
    assert abs(turbines[1].y_m - turbines[0].y_m) == pytest.approx(7 * diameter_m)


@pytest.mark.parametrize(
    ("system", "points"),
    [
        ("longitude and latitude", [4.5 + 59.3j, 4.57605112656 + 59.32241936735j]),
        ("UTM north", [585422.971 + 6574419.523j, 589694.411 + 6577015.579j]),
    ],
)
def test_coordinates_become_true_metres(project, system, points):
    """By pyproj, the second point lies 5 km from the first, at a bearing of 60°."""
    first, second = placed_turbines(placed(project, points).replace(coordinates=system).inputs())
    east, north = second.x_m - first.x_m, second.y_m - first.y_m
    assert math.hypot(east, north) == pytest.approx(5000, abs=0.01)
    assert math.degrees(math.atan2(east, north)) == pytest.approx(60, abs=0.05)


def test_mixed_types_and_heights_each_yield_as_they_would_alone(project):
    rows = [{"x": 0, "y": 0, "hub_height_m": 170}, {"x": 3000, "y": 0, "turbine": "DTU 10 MW"}]
    mixed = with_rows(project.replace(turbine_count=2, learning_rate=0), "layout", rows)
    one = project.replace(turbine_count=1)
    alone = [energy(one.replace(hub_height_m=170)), energy(one.replace(turbine="DTU 10 MW"))]
    assert [t["gross_gwh"] for t in energy(mixed)["turbines"]] == pytest.approx(
        [e["gross_gwh"] for e in alone]
    )
    results = assess(mixed)
    assert results.figure("capacity_mw") == 25
    turbines = next(line for line in results.outcome.ledger if line.label == "Turbines")
    assert turbines.amount == pytest.approx(25 * project.turbine_price_per_mw)


def test_coincident_turbines_are_named_and_overlapping_moorings_flagged(project):
    with pytest.raises(InputError, match="T03 is 0 m from T01"):
        assess(placed(project, [0, 2000, 0]))
    assert any(
        "footprints overlap: T01 and T02" in w for w in assess(placed(project, [0, 900])).warnings
    )
    assert not assess(placed(project, [0, 1700])).warnings
    with pytest.raises(InputError, match="lists 2 turbines"):
        placed(project, [0, 1700]).replace(turbine_count=3)


def test_the_tables_add_up_to_the_chain_of_losses(project):
    results = assess(
        project.replace(wind_site="Humboldt", turbine="DTU 10 MW", gross_energy_factor=0.9)
    )
    chain, tables = results.outcome.energy, results.to_dict()["energy"]
    for key in ("turbines", "sectors"):
        assert sum(row["gross_gwh"] for row in tables[key]) == pytest.approx(chain.gross_mwh / 1000)
        assert sum(row["waked_gwh"] for row in tables[key]) == pytest.approx(
            chain["wake"].left_mwh / 1000
        )
    assert sum(row["share"] for row in tables["grid_losses"]) == pytest.approx(tables["grid_loss"])
    assert results.rows("wind_rose")[0][1] == pytest.approx(0.4481, abs=2e-4)


def test_a_range_of_what_ifs_equals_runs_made_one_by_one(project):
    small, distances_km = project.replace(turbine_count=9), [30.0, 400.0, 30.0]
    together = assess(
        small.replace(distance_to_shore_km=np.array(distances_km))
    ).outcome.cash_flow.lcoe_per_mwh
    assert together == pytest.approx(
        [assess(small.replace(distance_to_shore_km=km)).lcoe_per_mwh for km in distances_km]
    )


def test_samples_follow_solved_farms_closely(project):
    ranges = {
        "water_depth_m": (150.0, 600.0),
        "mean_wind_speed_m_s": (8.5, 10.5),
        "weibull_shape": (1.8, 2.4),
    }
    together, alone = sampled_and_one_by_one(with_only_ranges(project, **ranges), count=5)
    assert together[:, 0] == pytest.approx(alone[:, 0], rel=2e-3)
