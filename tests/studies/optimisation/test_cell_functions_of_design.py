"""FOW_ARRAY_CABLES and FOW_BEST_LAYOUT, against exhaustive search and closed forms."""

import math
from itertools import combinations, product

import numpy as np
import pytest
import shapely

from fowxl import InputError
from fowxl.model.energy.power_curve import PowerCurve
from fowxl.model.energy.wakes.models import wake_model
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.cables.seabed import Seabed
from fowxl.studies.optimisation.cables.search import best_cabling
from fowxl.studies.optimisation.cables.strings import LinkCost
from fowxl.studies.optimisation.layout.smooth_wakes import SmoothWakes, Wind
from fowxl_udfs import FOW_ARRAY_CABLES, FOW_BEST_LAYOUT, FOW_WAKE_AEP

CURVE = [
    [u, 15_000 * min((u - 3) / 8, 1) ** 3, 0.8] for u in (*np.linspace(3, 11, 17).tolist(), 25)
]
WIND = [[direction, 9, 1 / 12] for direction in range(0, 360, 30)]
SQUARE = [[0, 0], [2000, 0], [2000, 2000], [0, 2000]]


def scattered(count, seed):
    """On a shaken grid, so that none are near."""
    chance = np.random.default_rng(seed)
    nodes = chance.permutation([complex(*each) for each in product(range(7), repeat=2)])[:count]
    return 1000 * nodes + chance.uniform(-300, 300, (count, 2)) @ [1, 1j]


def rows(points):
    return [[each.real, each.imag] for each in points.tolist()]


def loads(feeds):
    """Turbines count from 0. None if there is a ring."""
    carried = [0] * len(feeds)
    for node in range(len(feeds)):
        for _ in feeds:
            carried[node] += 1
            if (node := feeds[node]) < 0:
                break
        else:
            return None
    return carried


@pytest.mark.parametrize("seed", range(2))
def test_five_turbines_get_the_shortest_of_all_trees(seed):
    nodes = scattered(6, seed)
    trees = (x for x in product(range(-1, 5), repeat=5) if max(loads(x) or [9]) <= 3)
    least_m = min(np.abs(nodes[:5] - nodes[list(each)]).sum() for each in trees)
    found = FOW_ARRAY_CABLES([["x", "y"], *rows(nodes[:5])], rows(nodes[5:]), 3)
    assert max(loads([node - (node > 0) for node, _ in found])) <= 3
    assert sum(length_m for _, length_m in found) == pytest.approx(least_m)


@pytest.mark.parametrize("seed", range(3))
def test_cables_cross_nothing_and_keep_clear(seed):
    nodes = scattered(42 - 9 * seed, seed)
    zone = np.array([-2000 - 900j, 2500 - 900j, 2500 - 700j, -2000 - 700j])
    nodes[-1], count = -2000j, len(nodes) - 2
    seabed = Seabed(nodes, np.full(len(nodes), 150.0), 20, [zone])
    limit = count // 2 + 1
    costs = [LinkCost(1), LinkCost(1, 100), LinkCost(1.2, 200), LinkCost(1.5, 500)]
    found = best_cabling(seabed, costs, [limit] * 2, Budget.of(1, steps=150), seed)
    feeds, routes = zip(*found.feeds(), strict=True)
    carried = loads(feeds)
    assert max(carried) <= 4
    assert all(
        sum(n for n, x in zip(carried, feeds, strict=True) if x == hub) <= limit for hub in (-1, -2)
    )
    lines = [shapely.LineString(rows(np.array(each))) for each in routes]
    assert not any(
        one.crosses(other) or one.overlaps(other) for one, other in combinations(lines, 2)
    )
    for turbine, (line, route) in enumerate(zip(lines, routes, strict=True)):
        assert (route[0], route[-1]) == (nodes[turbine], nodes[feeds[turbine]])
        others = np.delete(nodes, [turbine, feeds[turbine]])
        assert line.distance(shapely.multipoints(rows(others))) >= 150 - 1e-6
        assert not line.intersects(shapely.Polygon(rows(zone)))
    assert any(len(each) > 2 for each in routes)


def test_the_model_of_iea_task_37():
    """One rotor 5 diameters behind another and half of one aside, by the study's equations."""
    sigma = 0.0324555 * 650 + 130 / math.sqrt(8)
    deficit = (1 - math.sqrt(1 - 8 / 9 / (8 * sigma**2 / 130**2))) * math.exp(
        -(65**2) / (2 * sigma**2)
    )
    linear = [[0, 0, 0.1], [10, 1e6, 0.1]]
    (free,), (waked,) = FOW_WAKE_AEP([[0, 0], [650, 65]], linear, [[270, 9, 1]], 130, "iea37")
    assert waked / free == pytest.approx(1 - deficit)


@pytest.mark.parametrize(
    ("model", "share"), [("iea37", 1e-3), ("gaussian", 0.15), ("jensen", 0.15), ("turbopark", 0.15)]
)
def test_the_smooth_wakes_follow_their_model_and_their_gradient(model, share):
    points, wind = scattered(12, 1), [[x, 9, 1 / 120] for x in range(0, 360, 3)]
    curve = PowerCurve(*zip(*CURVE, strict=True))
    wakes = SmoothWakes(wake_model(model), curve, (120, 150), Wind(*np.transpose(wind)), points[:0])
    gwh = [np.sum(FOW_WAKE_AEP(rows(x), CURVE, wind, 240, model)) for x in (points, points[:1])]
    assert 12 - wakes.each(points).sum() == pytest.approx(12 - gwh[0] / gwh[1], rel=share)
    step = 0.01 * scattered(12, 2) / 1000
    rise = wakes.each(points + step).sum() - wakes.each(points - step).sum()
    assert np.vdot(wakes.with_gradient(points)[1], 2 * step).real == pytest.approx(rise, rel=0.02)
    gain = wakes.each(points).sum() - wakes.each(points[1:]).sum()
    assert wakes.gains(points[1:], points[:1]) == pytest.approx([gain])


def test_two_turbines_in_an_even_wind_go_to_opposite_corners():
    wind = [[direction, 9, 1 / 180] for direction in range(0, 360, 2)]
    found = FOW_BEST_LAYOUT([[900, 900], [1000, 1500]], SQUARE, CURVE, wind, 240, 500, "gaussian")
    assert math.dist(*found) == pytest.approx(2000 * math.sqrt(2), abs=1)


def test_a_layout_keeps_to_several_areas_and_its_spacing():
    other = [[x + 5000, y] for x, y in SQUARE]
    start, areas = [[0, 0]] * 7, shapely.MultiPolygon([shapely.Polygon(x) for x in (SQUARE, other)])
    for boundary in ([["x", "y"], *SQUARE, [None, ""], *other], [*SQUARE, SQUARE[0], *other]):
        found = FOW_BEST_LAYOUT(start, boundary, CURVE, WIND, 240, 1500, None, None, 0.3)
        assert all(areas.covers(shapely.points(found)))
        assert min(math.dist(*pair) for pair in combinations(found, 2)) >= 1500


def test_the_number_that_is_said_to_fit_does():
    with pytest.raises(InputError, match=r"9 turbines do not fit.*; 4 would"):
        FOW_BEST_LAYOUT([[0, 0]] * 9, SQUARE, CURVE, WIND, 240, 1900)
    assert len(FOW_BEST_LAYOUT([[0, 0]] * 4, SQUARE, CURVE, WIND, 240, 1900, None, None, 0.1)) == 4
    with pytest.raises(InputError, match="in their order"):
        FOW_BEST_LAYOUT([[0, 0]], [SQUARE[at] for at in (0, 2, 1, 3)], CURVE, WIND, 240, 500)


def test_a_short_link_finds_its_way_round_a_long_zone():
    zone = np.array([-200 - 20_000j, 200 - 20_000j, 200 + 30_000j, -200 + 30_000j])
    seabed = Seabed(np.array([-900 + 0j, 900]), np.full(2, 300.0), 15, [zone])
    shortest_m = 2 * abs(700 + 20_000j) + 400
    assert np.abs(np.diff(seabed.route(-900 + 0j, 900 + 0j))).sum() == pytest.approx(
        shortest_m, abs=9
    )
