import cmath
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fowxl import InputError
from fowxl.functions.energy import fow_cable_loss, fow_shear, fow_turbine_aep, fow_wake_aep
from fowxl.model.energy.questions import WAKE_MODELS

CURVE = [[3, 0, 0.8], [7, 3500, 0.8], [11, 15000, 0.75], [16, 15000, 0.2], [25, 15000, 0.05]]
LAYOUT = [[0, 0], [1300, 150], [2500, -200], [900, 1400], [3600, 100]]
WIND = [[270, 8, 0.3], [265, 10.5, 0.25], [277, 13, 0.15], [90, 6, 0.1], [213, 9, 0.2]]
# For this farm, from PyWake 2.6.20 as benchmarks/peers.py sets it up.
PY_WAKE_GWH = {
    "jensen": [83.72862488, 59.77755589, 79.38268474, 74.81296173, 68.38222708],
    "gaussian": [83.59969784, 57.8259608, 81.08869922, 74.28588248, 68.40075871],
    "turbopark": [83.67230068, 58.2744237, 81.05088955, 73.86452338, 69.17638364],
}


def gwh(layout=LAYOUT, wind=WIND, model=None, curve=CURVE):
    return np.ravel(fow_wake_aep(layout, curve, wind, 240, model))


@pytest.mark.parametrize(
    ("model", "tolerance"), [("jensen", 1e-6), ("gaussian", 1e-6), ("turbopark", 1e-4)]
)
def test_each_turbine_agrees_with_py_wake(model, tolerance):
    assert gwh(model=model) == pytest.approx(PY_WAKE_GWH[model], rel=tolerance)


def test_a_full_wake_has_jensens_deficit():
    speed = 7 * (1 - (1 - math.sqrt(0.2)) / (1 + 0.04 * 1680 / 120) ** 2)
    expected_kw = [3500, 3500 * (speed - 3) / 4]
    assert gwh([[0, 0], [1680, 0]], [[270, 7, 1]]) == pytest.approx(
        np.multiply(expected_kw, 8760e-6)
    )


@given(
    st.sampled_from(WAKE_MODELS),
    st.floats(0, 360),
    st.complex_numbers(max_magnitude=7e6),
    st.permutations(range(5)),
)
def test_turning_shifting_and_reordering_change_nothing(model, turn_deg, shift, order):
    points = [complex(*LAYOUT[i]) * cmath.exp(-1j * math.radians(turn_deg)) + shift for i in order]
    wind = [[WIND[i][0] + turn_deg, *WIND[i][1:]] for i in order]
    moved = gwh([[point.real, point.imag] for point in points], wind, model)
    assert moved == pytest.approx(gwh(model=model)[order], rel=1e-8)


def test_flow_cases_count_as_given_however_they_crowd():
    wind = [[270, speed, 0.01] for speed in range(4, 30)] + WIND[1:3]
    assert gwh(wind=wind) == pytest.approx(sum(gwh(wind=[case]) for case in wind))


@pytest.mark.parametrize(("speed", "mw"), [(0, 0), (25, 15), (25.001, 0), (40, 0)])
def test_the_curve_includes_its_ends_and_is_zero_outside(speed, mw):
    assert gwh([[0, 0]], [[0, speed, 1]]) == pytest.approx([mw * 8.76])


def test_headings_and_blank_rows_are_passed_over():
    assert gwh([["x", "y"], *LAYOUT, [None, None]]).tolist() == gwh().tolist()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"layout": [[0, 0], [900, 0], [0, 0]]}, "turbines 1 and 3 stand in the same place"),
        ({"layout": [[0, 0], [900, None]]}, "layout, row 2: found a blank"),
        ({"wind": [[270, 8, 60], [90, 8, 40]]}, "wind, row 1: found 60"),
        ({"wind": [[270, 8, 0.9], [90, 8, 0.9]]}, "add up to 1.8"),
        ({"curve": [[3, 0], [11, 15000]]}, "found 2 columns; expected 3"),
        ({"model": "jenson"}, "did you mean 'jensen'"),
    ],
)
def test_bad_ranges_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        gwh(**arguments)


def test_the_small_functions_have_their_closed_forms():
    running = math.exp(-0.09) - math.exp(-6.25)
    assert fow_turbine_aep([[3, 1000], [25, 1000]], 10, 2) == pytest.approx(8.76 * running)
    assert fow_shear(8, 100, [[100, 150]], 0.12) == [[8, pytest.approx(8.399, abs=5e-4)]]
    assert fow_cable_loss(66, 66, 10, 0.05, 0.5) == pytest.approx(0.5 * 2**2)
