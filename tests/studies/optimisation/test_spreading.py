"""Cables that are pulled taut round obstacles, against closed forms and shapely."""

import numpy as np
import pytest
import shapely

from fowxl.model.grid.network import length_m
from fowxl.studies.optimisation.cables.anchors import Moorings
from fowxl.studies.optimisation.cables.clearances import led_clear
from fowxl.studies.optimisation.cables.seabed import cross, segments_of
from fowxl.studies.optimisation.cables.spreading import spread


def line(route):
    return shapely.LineString([(each.real, each.imag) for each in route])


def test_a_slack_cable_becomes_straight_or_keeps_its_side_of_an_obstacle():
    ends = {-1000 + 0j: 0, 1000 + 0j: 0}
    slack = (-1000 + 0j, -200 + 900j, 300 + 500j, 1000 + 0j)
    (free,) = spread([slack], ends | {-300j: 50}, 10)
    assert length_m(free) == pytest.approx(2000)
    (held,) = spread([slack], ends | {300j: 0}, 10)
    assert length_m(held) == pytest.approx(2 * np.hypot(1000, 300), abs=1)
    (apart,) = spread([slack], ends | {300j: 50}, 10)
    assert 50 <= line(apart).distance(shapely.Point(0, 300)) < 130


@pytest.mark.parametrize("seed", range(8))
def test_a_bundle_that_passes_floaters_goes_round_their_anchors_in_order(seed):
    chance = np.random.default_rng(seed)
    floaters = 1500 * np.arange(1, 5) + 1j * chance.choice([-1, 1], 4) * chance.uniform(90, 300, 4)
    starts, ends = -2000 + 900j * np.arange(-1, 2), 9500 + 900j * np.arange(-1, 2)
    # Some bends lie due north or south of a floater, and so on a line that it may have.
    routes = [
        (start, 500 + side, *(floaters.real + side).tolist(), 7000 + side, end)
        for start, side, end in zip(starts.tolist(), (-15j, 0j, 15j), ends.tolist(), strict=True)
    ]
    moorings = Moorings(
        floaters,
        700,
        count := int(chance.integers(3, 7)),
        routes,
        shapely.box(-1e5, -1e5, 1e5, 1e5),
        shapely.Polygon(),
    )
    cables = [line(each) for each in led_clear(routes, moorings.lines, shapely.Polygon(), 50)]
    anchors = [
        (floater, floater + 700j * np.exp(-1j * np.radians(first_deg + at * 360 / count)))
        for floater, first_deg in zip(floaters, moorings.bearings_deg, strict=True)
        for at in range(count)
    ]
    assert moorings.touching(routes)
    assert shapely.distance(np.c_[[line(each) for each in anchors]], cables).min() > 15
    assert min(cables[0].distance(cables[1]), cables[1].distance(cables[2])) > 5


def test_a_route_that_crosses_at_a_bend_does_so_once_and_a_shared_end_never():
    wall = np.array([[-5j, 5j]])
    for turn in (1, -1, np.exp(0.3j)):
        legs = segments_of([(-3 + 1j, 0j, 3 + 2j)]) * turn
        assert cross(*legs.T, *(wall * turn).T).sum() == 1
        assert cross(*(wall * turn).T, *legs.T).sum() == 1
        assert not cross(*legs[0], *legs[1]) and not cross(*legs[0, ::-1], *legs[1])
