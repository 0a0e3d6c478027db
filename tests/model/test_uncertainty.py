import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from fowxl import InputError, assess
from fowxl.studies import uncertainty
from fowxl.studies.uncertainty import Sampler, monte_carlo, triangular
from support.projects import with_only_ranges


@given(st.floats(0, 1), st.floats(0, 1))
def test_triangular_quantiles(quantile, mode):
    expected = stats.triang.ppf(quantile, mode, loc=10, scale=4)
    assert triangular(quantile, 10, 10 + 4 * mode, 14) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("ranges", [{}, {"water_depth_m": (200.0, 200.0)}])
def test_no_spread_gives_the_plain_result(project, ranges):
    results = assess(with_only_ranges(project, **ranges))
    assert set(results.uncertainty.lcoe_per_mwh) == {results.lcoe_per_mwh}
    assert results.uncertainty.histogram(24)[1].sum() == 1


def test_a_price_spreads_the_lcoe_as_its_triangle_says(project):
    farm = with_only_ranges(project, turbine_price_per_mw=(1e6, 2.6e6)).replace(samples=50_000)
    low, mode, high = (
        assess(farm.replace(turbine_price_per_mw=price)).lcoe_per_mwh
        for price in (1e6, 1.53e6, 2.6e6)
    )
    exact = stats.triang((mode - low) / (high - low), loc=low, scale=high - low)
    sampled = monte_carlo(farm)
    assert sampled.mean == pytest.approx(exact.mean(), abs=4 * exact.std() / 50_000**0.5)
    assert sampled.percentile(90) == pytest.approx(exact.ppf(0.9), abs=0.2)


def test_the_p90_of_energy_is_the_low_end(project):
    results = assess(with_only_ranges(project, gross_energy_factor=(0.9, 1.1)))
    expected = results.figure("net_gwh") * stats.triang.ppf(0.1, 0.5, loc=0.9, scale=0.2)
    assert results.figure("net_gwh_p90") == pytest.approx(expected, rel=0.003)


def test_samples_equal_runs_made_one_by_one(estimated):
    ranges = {
        "water_depth_m": (150.0, 600.0),
        "lifetime_years": (20.0, 30.0),
        "weibull_shape": (1.8, 2.4),
    }
    farm = with_only_ranges(estimated, **ranges).replace(samples=5)
    sampler = Sampler(1)
    sampler.start_block(5)
    drawn = {key: getattr(farm.inputs(draw=sampler), key) for key in ranges}
    one_by_one = [
        assess(farm.replace(**{key: values[i] for key, values in drawn.items()})).lcoe_per_mwh
        for i in range(5)
    ]
    assert monte_carlo(farm).lcoe_per_mwh == pytest.approx(one_by_one, rel=1e-12)


def test_the_seed_decides_and_the_block_size_does_not(project, monkeypatch):
    farm = project.replace(samples=50)
    first = monte_carlo(farm).lcoe_per_mwh
    assert not np.allclose(first, monte_carlo(farm.replace(seed=2)).lcoe_per_mwh)
    monkeypatch.setattr(uncertainty, "_BLOCK_SAMPLES", 7)
    assert monte_carlo(farm).lcoe_per_mwh == pytest.approx(first, rel=1e-13)


def test_a_default_range_follows_its_answer_and_a_typed_one_is_dropped_with_a_warning(project):
    assert project.replace(discount_rate=0.1).inputs().bounds("discount_rate") == pytest.approx(
        (0.08, 0.12)
    )
    typed = with_only_ranges(project, discount_rate=(0.05, 0.07)).replace(discount_rate=0.1)
    results = assess(typed)
    assert results.uncertainty.sampled_keys == ()
    assert any("discount_rate" in w and "not sampled" in w for w in results.warnings)


@pytest.mark.parametrize(
    ("key", "low", "high", "message"),
    [
        ("turbine_rating_mw", 12.0, None, "the low value 12 cannot be sampled: the power curve"),
        ("distance_to_shore_km", 40.0, 900.0, "the high value 900 cannot be sampled: these cables"),
    ],
)
def test_a_range_that_leaves_the_workable_farms_is_named(estimated, key, low, high, message):
    with pytest.raises(InputError, match=f"^{key}: {message}"):
        monte_carlo(with_only_ranges(estimated, **{key: (low, high)}))
