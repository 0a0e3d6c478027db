import math
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fowxl import InputError, assess
from fowxl.functions.load_flow import fow_power_flow
from fowxl.model.grid.cables import catalogue, line_constants
from fowxl.model.grid.design.routing import collections, even_shares
from fowxl.model.grid.map_points import map_points
from support.projects import placed, sectors, with_rows

ARRAY, EXPORT, DC = "66 kV 630 mm2", "220 kV 1000 mm2", "DC 320 kV 2000 mm2"
SHORE = {"id": "Shore", "kind": "onshore"}


@pytest.fixture
def project(first):
    """With the prices and methods that the sums by hand below take."""
    return first


def solved(project):
    return assess(project).outcome.farm.solved


def link(start, end, cable=ARRAY, km=2, **more):
    return {"start": start, "end": end, "cable": cable, "sea_km": km, **more}


@pytest.fixture
def wired(project):
    """Three turbines that always give their 15 MW, on the grid that a test describes."""
    wind = [{"direction_deg": 0, "speed_m_s": 20, "frequency": 1}]
    farm = with_rows(placed(project, [0, 2000, 2000j]), "wind_frequencies", wind)
    farm = farm.replace(wake_loss=0, availability=1, conductor_temperature_c=20, samples=0)
    return lambda nodes, links: with_rows(with_rows(farm, "grid_nodes", nodes), "grid_links", links)


def elements(project):
    return {each["name"]: each for each in assess(project).to_dict()["energy"]["grid"]}


def star(hub):
    return [link(name, hub) for name in ("T01", "T02", "T03")]


def test_two_nodes_follow_the_closed_form():
    """With R alone, v² − v = PR/U²."""
    flow = fow_power_flow([["A", 66, 50, 0], ["B", 66, 0, 10]], [["A", "B", 20, 0.1, 0, 0, 0]], "B")
    voltage = (1 + math.sqrt(1 + 4 * 50 * 2 / 66**2)) / 2
    assert flow[1][1:] == pytest.approx([voltage, 0, 50, 0], abs=1e-9)
    assert flow[2][1:] == pytest.approx([1, 0, -50 / voltage, 10], abs=1e-7)


@given(st.lists(st.floats(-5, 30), min_size=3, max_size=3), st.floats(1, 40), st.floats(0, 20))
def test_power_balances_at_every_node_of_a_ring_behind_a_transformer(mw, km, mvar):
    nodes = [["a", 66, mw[0], 0], ["b", 66, mw[1], 0], ["c", 66, mw[2], mvar], ["grid", 220, 0, 0]]
    cables = [[one, other, km, 0.04, 0.11, 300, 0.001] for one, other in ("ab", "bc", "ca")]
    flow = fow_power_flow(nodes, cables, "grid", [["c", "grid", 100, 12, 300, 40]])[1:]
    voltages = np.array([row[1] * np.exp(1j * math.radians(row[2])) for row in flow])
    line = (66**2 / ((0.04 + 0.11j) * km), 66**2 * math.pi * 50 * 300e-9 * km * (0.001 + 1j))
    transformer = (100 / complex(0.003, math.sqrt(0.12**2 - 0.003**2)), 0.02)
    admittance = np.zeros((4, 4), complex)
    for ends, (series, shunt) in (
        ([0, 1], line),
        ([1, 2], line),
        ([2, 0], line),
        ([2, 3], transformer),
    ):
        admittance[np.ix_(ends, ends)] += [[series + shunt, -series], [-series, series + shunt]]
    injected = [complex(*row[3:]) for row in flow]
    assert voltages * (admittance @ voltages).conj() == pytest.approx(injected, abs=1e-5)


def test_a_flow_without_a_solution_or_an_island_names_the_element():
    nodes = [["A", 66, 900, 0], ["B", 66, 0, 0], ["C", 66, 0, 0]]
    cables = [["A", "B", 1, 0.04, 0.11, 0, 0], ["B", "C", 200, 0.01, 0.4, 0, 0]]
    with pytest.raises(InputError, match="no solution: B – C cannot"):
        fow_power_flow(nodes, cables, "C")
    with pytest.raises(InputError, match="Cut off from the slack node: A"):
        fow_power_flow(nodes, cables[1:], "C")


def test_a_branch_carries_all_the_turbines_beyond_it(wired):
    grid = elements(wired([SHORE], [link("T01", "Shore"), link("T02", "T01"), link("T03", "T01")]))
    assert grid["T01 – Shore"]["highest_loading"] == pytest.approx(
        45e6 / (math.sqrt(3) * 66e3) / 775, rel=0.003
    )


def test_a_ring_shares_the_load_and_two_landfalls_each_take_theirs(wired):
    chain = [link("T01", "T02"), link("T02", "T03"), link("T01", "Shore")]
    ring = elements(wired([SHORE], [*chain, link("T03", "Shore")]))
    two = elements(wired([SHORE, {**SHORE, "id": "Other"}], [*chain, link("T03", "Other")]))
    half = pytest.approx(22.5e6 / (math.sqrt(3) * 66e3) / 775, rel=0.005)
    assert ring["T01 – Shore"]["highest_loading"] == half
    assert two["T03 – Other"]["highest_loading"] == half


def test_an_hvdc_link_loses_in_two_poles_and_two_converters(wired):
    nodes = [SHORE, {"id": "Hub", "kind": "converter", "rating_mva": 50}]
    farm = wired(nodes, [*star("Hub"), link("Hub", "Shore", DC, 300)])
    grid, pole_a = elements(farm), 45e6 * 0.985 / 640e3
    assert grid["Hub – Shore"]["loss_mwh"] == pytest.approx(
        2 * pole_a**2 * 17.9 / 2000 * 300 * 8760e-6, rel=0.005
    )
    assert grid["Hub – Shore"]["highest_loading"] == pytest.approx(pole_a / 1900, rel=0.003)
    losses = {row["kind"]: row["share"] for row in assess(farm).to_dict()["energy"]["grid_losses"]}
    assert losses["Converter"] == pytest.approx(1 - 0.985**2, rel=0.003)


def test_a_low_frequency_and_a_reactor_each_relieve_a_long_cable(wired):
    def loading(hertz=None, mvar=None):
        hub = {"id": "Hub", "kind": "transformer", "rating_mva": 60, "reactor_mvar": mvar}
        links = [*star("Hub"), link("Hub", "Shore", EXPORT, 100)]
        grid = elements(wired([SHORE, hub], [{**each, "frequency_hz": hertz} for each in links]))
        return grid["Hub – Shore"]["highest_loading"] * 825

    def expected_a(mvar):
        return pytest.approx(math.hypot(45, mvar) * 1000 / (math.sqrt(3) * 220), rel=0.04)

    charging_mvar = 2 * math.pi * 50 * 190e-9 * 100 * 220**2
    assert loading() == expected_a(charging_mvar)
    assert loading(mvar=charging_mvar / 2) == expected_a(charging_mvar / 2)
    assert loading(hertz=50 / 3) == expected_a(charging_mvar / 3)


def test_the_elements_losses_add_up_to_the_grid_loss(project):
    energy = assess(project.replace(availability=1, standstill_consumption=0, samples=0)).to_dict()[
        "energy"
    ]
    lost_gwh = sum(row["loss_mwh"] for row in energy["grid"]) / 1000
    assert lost_gwh == pytest.approx(
        energy["net_gwh"] / (1 - energy["grid_loss"]) - energy["net_gwh"], rel=0.005
    )


def test_idle_turbines_draw_their_consumption(project):
    wind = [{"direction_deg": 0, "speed_m_s": speed, "frequency": 0.5} for speed in (1, 15)]
    farm = with_rows(project, "wind_frequencies", wind).replace(availability=1, samples=0)
    idle_gwh = [
        assess(farm.replace(standstill_consumption=share)).to_dict()["energy"]["grid_losses"][-1][
            "gwh"
        ]
        for share in (0, 0.01)
    ]
    assert idle_gwh[1] - idle_gwh[0] == pytest.approx(0.5 * 7.5 * 8.76, rel=0.01)


@pytest.mark.parametrize(
    ("nodes", "links", "message"),
    [
        ([SHORE], star("Shore")[:2], "T03 has no link"),
        ([SHORE], [link("T01", "Shore"), link("T02", "T03")], "cut off .*: T02, T03"),
        ([SHORE], star("Shoer"), "did you mean 'Shore'"),
        ([{"id": "Hub", "kind": "connection"}], star("Hub"), "no onshore substation"),
        ([SHORE], [*star("Shore"), link("T01", "T01")], "cannot end where it starts"),
        ([SHORE], [*star("Shore"), link("T01", "Shore", EXPORT)], "T01 is not the kind of node"),
        (
            [SHORE],
            [link(name, "Shore", DC) for name in ("T01", "T02", "T03")],
            "a turbine needs AC",
        ),
        ([SHORE], [link("T01", "Shore", voltage_kv=132)], "is rated 66 kV"),
        (
            [SHORE],
            [*star("Shore")[:2], link("T03", "Shore", km=2900, voltage_kv=1)],
            "no solution|over half",
        ),
    ],
)
def test_faulty_wiring_is_named(wired, nodes, links, message):
    with pytest.raises(InputError, match=message):
        assess(wired(nodes, links))


def test_overloads_and_voltages_out_of_band_are_flagged(wired):
    links = [*star("T01")[1:], link("T01", "Shore", km=80)]
    warnings = " ".join(
        assess(
            wired([SHORE], [{**each, "voltage_kv": 30} for each in links]).replace(
                voltage_band=0.02
            )
        ).warnings
    )
    assert "Overloaded: T01 – Shore" in warnings
    assert "Voltage more than 2% off" in warnings


def test_missing_cable_data_are_estimated_close_to_the_listed_ones(project):
    for cable in (each for each in catalogue(project.inputs()).values() if each.current == "AC"):
        bare = cable._replace(
            resistance_20c_ohm_km=None, inductance_mh_km=None, capacitance_nf_km=None
        )
        ratios = np.divide(line_constants(bare, 50, 90), line_constants(cable, 50, 90))
        assert ratios[:2] == pytest.approx(1, abs=0.07)
        assert ratios[2] == pytest.approx(1, abs=0.35 if cable.voltage_kv <= 66 else 0.08)


def test_resistance_rises_with_temperature(project):
    cable = catalogue(project.inputs())[ARRAY]
    assert line_constants(cable, 0, 90).resistance_ohm_km == pytest.approx(
        0.0283 * (1 + 70 * 0.00393)
    )


def test_a_cable_hangs_to_the_seabed_at_both_ends(project):
    farm = placed(project, [0, 1505]).replace(water_depth_m=900)
    links = [link("T01", "T02", km=None), link("T02", "Shore")]
    between = solved(
        with_rows(with_rows(farm, "grid_nodes", [SHORE]), "grid_links", links)
    ).network.links[0]
    assert (between.dynamic_km, between.sea_km) == pytest.approx((2 * 0.9826, 2.930), abs=3e-4)


@pytest.mark.parametrize(("turbines", "strings"), [(23, 5), (20, 4)])
def test_strings_take_the_cheapest_cable_that_carries_them(project, turbines, strings):
    """At 0.95 and 5 %, a turbine counts 145 A: the 445 A cable takes three, the 775 A one five."""
    links = [
        each
        for each in solved(project.replace(turbine_count=turbines)).network.links
        if each.voltage_kv == 66
    ]
    assert (len(links), sum(each.end == "Substation 1" for each in links)) == (turbines, strings)
    assert Counter(each.cable.name for each in links)["66 kV 185 mm2"] == 3 * strings


@given(st.integers(0, 1000), st.integers(2, 45), st.integers(1, 3), st.integers(1, 9))
def test_strings_reach_every_turbine_and_never_cross(seed, count, substations, per_string):
    cells = np.random.default_rng(seed).choice(64, count, replace=False)
    points = tuple(complex(1500 * (cell % 8), 1500 * (cell // 8)) for cell in cells)
    groups = collections(points, even_shares(count, min(substations, count)), per_string)
    strings = [
        [group.substation, *(points[i] for i in string)]
        for group in groups
        for string in group.strings
    ]
    assert Counter(point for string in strings for point in string[1:]) == Counter(points)
    assert max(map(len, strings)) <= per_string + 1

    def straddles(a, b, c, d):
        return ((c - a) / (b - a)).imag * ((d - a) / (b - a)).imag < -1e-12

    segments = [string[i : i + 2] for string in strings for i in range(len(string) - 1)]
    assert not any(
        straddles(*one, *other) and straddles(*other, *one)
        for one in segments
        for other in segments
    )


@pytest.mark.parametrize(("km", "cheaper", "dearer"), [(40, "HVAC", "HVDC"), (250, "HVDC", "HVAC")])
def test_the_automatic_export_is_the_cheaper_one(project, km, cheaper, dearer):
    capex = {
        current: assess(project.replace(distance_to_shore_km=km, export_current=current)).figure(
            "capex"
        )
        for current in ("automatic", cheaper, dearer)
    }
    assert capex["automatic"] == capex[cheaper] < capex[dearer]


@pytest.mark.parametrize("km", [5, 80, 160, 220, 250])
@pytest.mark.parametrize("turbines", [3, 50])
def test_a_designed_grid_is_never_overloaded(project, km, turbines):
    farm = project.replace(
        distance_to_shore_km=km, turbine_count=turbines, export_current="HVAC", samples=0
    )
    assert not assess(farm).warnings


def test_lengths_and_sizes_feed_cost_and_mass(wired):
    nodes = [SHORE, {"id": "Hub", "kind": "transformer", "rating_mva": 60, "reactor_mvar": 20}]
    links = [*star("Hub"), link("Hub", "Shore", EXPORT, 30, dynamic_km=1, circuits=2)]
    lines = {line.label: line for line in assess(wired(nodes, links)).outcome.ledger}
    assert lines["Export cables"].amount == pytest.approx(2 * 1353 * (30_000 + 0.2 * 1000))
    assert lines["Array cables"].parts_t == {"array cable": pytest.approx(6 * 42.5)}
    assert lines["Reactive compensation"].amount == 20 * 35_000


@pytest.mark.parametrize("spacing", [4, 7])
def test_one_flow_per_sector_and_speed_loses_what_one_per_direction_does(project, spacing):
    farm = project.replace(
        turbine_count=30, turbine_spacing_diameters=spacing, direction_step_deg=2
    )
    by_sector = sectors(farm, dict.fromkeys(range(0, 360, 30), 1 / 12))
    by_direction = sectors(farm, dict.fromkeys(range(0, 360, 2), 1 / 180))
    coarse, fine = (assess(each).figure("farm_grid_loss") for each in (by_sector, by_direction))
    assert coarse == pytest.approx(fine, abs=2e-4)


def test_the_map_draws_every_link_once_and_no_line_starts_where_one_ended(project):
    farm = solved(project)
    points = [tuple(row[:2]) for row in map_points(farm, 0, [])]
    gap = (None, None)
    assert sum(gap not in pair for pair in pairwise(points)) == len(farm.network.links)
    assert not any(
        a == c != gap and b == gap for a, b, c in zip(points, points[1:], points[2:], strict=False)
    )
