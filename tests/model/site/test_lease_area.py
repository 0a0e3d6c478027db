"""Neighbours, soundings and the floater's tilt."""

import math

import numpy as np
import pytest

import fowxl
from fowxl import InputError, assess
from fowxl.formats.options import ImportOptions
from fowxl.formats.recognition import imported
from fowxl.model.energy.power_curve import PowerCurve
from fowxl.model.energy.tilt import tilt_loss
from fowxl.workbook.write.edits import edited
from fowxl_udfs import FOW_WAKE_AEP
from support.projects import amounts, rows_of, sampled_and_one_by_one, with_only_ranges

ROW = [{"x": 0, "y": 0}, {"x": 4000, "y": 0}]
WEST = [{"direction_deg": 270, "speed_m_s": 9, "frequency": 1}]


def points(kind, *rows):
    return [dict(zip(("kind", "x", "y", "depth_m"), (kind, *row), strict=False)) for row in rows]


@pytest.fixture
def pair(project):
    return project.replace(layout=ROW, samples=0)


def test_a_neighbour_shades_the_farm_as_a_turbine_of_its_own_would(pair):
    farm = pair.replace(wind_frequencies=WEST, wind_height_m=150, direction_step_deg=360)
    shaded = assess(farm.replace(lease_area=points("neighbour", (-3000, 0))))
    curve = [
        [row["speed_m_s"], row["power_kw"], row["ct"]]
        for row in rows_of(farm, "power_curves")
        if row["turbine"] == farm.turbine
    ]
    three = FOW_WAKE_AEP(
        [[-3000, 0], [0, 0], [4000, 0]], curve, [[270, 9, 1]], farm.rotor_diameter_m
    )
    assert shaded.farm_wake_loss == pytest.approx(
        1 - (three[1][0] + three[2][0]) / (2 * three[0][0])
    )
    assert (shaded.gross_gwh, shaded.capacity_mw) == (assess(farm).gross_gwh, 30)
    assert len(shaded.table("turbines")) == 2


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (points("neighbour", (10, 0)), "10 m from the nearest turbine"),
        (points("neighbour", (500_000, 6e6)), "are these its coordinates"),
        (points("sounding", (0, 0)), "needs a depth"),
        (points("sounding", (500_000, 6e6, 200)), "nearest sounding is"),
        (points("sounding", (0, 0, 15)), "soundings put a floater in 15 m"),
        (points("boundary", (0, 0), (9, 9), (9, 0), (0, 9)), "cross"),
    ],
)
def test_a_wrong_point_is_refused(pair, rows, message):
    with pytest.raises(InputError, match=message):
        assess(pair.replace(lease_area=rows))


@pytest.mark.parametrize("sizing", ["for the site", "by the catalogue"])
def test_each_floater_has_the_moorings_and_risers_of_its_own_depth(pair, sizing):
    farm = pair.replace(sizing_method=sizing)
    sloping = farm.replace(
        lease_area=points("sounding", (0, 0, 120), (4000, 0, 600)), water_depth_m=360
    )
    level = [amounts(farm.replace(water_depth_m=depth_m)) for depth_m in (120, 600)]
    for label in ("Mooring lines", "Anchors"):
        assert amounts(sloping)[label] == pytest.approx((level[0][label] + level[1][label]) / 2)
    link = {"start": "T01", "end": "T02", "cable": "66 kV 630 mm2"}
    ashore = {**link, "start": "T02", "end": "Shore", "sea_km": 20}
    wired = sloping.replace(
        grid_nodes=[{"id": "Shore", "kind": "onshore"}], grid_links=[link, ashore]
    )
    if sizing == "for the site":
        # Two lazy waves: 80 m + 1.25 depths long, over 80 m + 0.53 depths.
        length_km = assess(wired).outcome.farm.solved.network.links[0].sea_km
        assert length_km == pytest.approx(4 + (1.25 - 0.53) * (0.12 + 0.6))


def test_soundings_hold_in_samples_what_ifs_and_traces(project):
    slope = points("sounding", (-9000, -9000, 150), (9000, -9000, 250), (0, 9000, 200))
    farm = project.replace(turbine_count=2, layout_rows=1, lease_area=slope)
    together, alone = sampled_and_one_by_one(with_only_ranges(farm, current_m_s=(0.5, 1.5)), 2)
    assert together == pytest.approx(alone, rel=2e-3)
    spacings = [7, 20]
    swept = fowxl.sweep(farm, turbine_spacing_diameters=spacings)["lcoe_per_mwh"]
    each = [assess(farm.replace(turbine_spacing_diameters=x)).lcoe_per_mwh for x in spacings]
    assert list(swept) == pytest.approx(each)
    assert float(
        fowxl.Results(farm, traced=True).outcome.cash_flow.lcoe_per_mwh.value
    ) == pytest.approx(each[0])
    assert any(
        "soundings put" in x for x in assess(farm.replace(water_depth_m=400, samples=0)).warnings
    )


def test_the_tilt_takes_what_the_cosine_law_says(pair):
    linear = PowerCurve((0.0, 10.0), (0.0, 1000.0), (0.8, 0.8))
    facing = math.cos(math.radians(6 + 5)) / math.cos(math.radians(6))
    assert tilt_loss(linear, np.array([10.0]), [1], 5) == pytest.approx(1 - facing ** (1.88 / 3))
    upright, tilted = assess(pair.replace(floater_tilt_deg=0)), assess(pair)
    assert 0.003 < tilted.tilt_loss < 0.007 and tilted.gross_gwh == upright.gross_gwh
    assert tilted.net_gwh / upright.net_gwh == pytest.approx(1 - tilted.tilt_loss, rel=1e-4)
    assert assess(pair.replace(capacity_factor=0.5)).tilt_loss == 0
    assert assess(pair.replace(floater_type="tlp")).tilt_loss == 0


def test_imports_of_one_kind_leave_the_others(pair, tmp_path):
    def read(farm, name, text, **options):
        (tmp_path / name).write_text(text)
        return edited(farm, imported(tmp_path / name, farm, ImportOptions(**options)))

    farm = read(pair, "lease.csv", "x,y\n-2000,-2000\n6000,-2000\n2000,5000")
    farm = read(farm, "gebco.csv", "x,y,elevation\n0,0,-190\n900,0,-210\n0,900,-200\n9e4,0,12")
    farm = read(farm, "next door.csv", "x,y\n-9000,0\n-9000,2000", positions_are="neighbours")
    farm = read(farm, "neighbour 2.csv", "x,y\n-9000,0\n19000,2000")
    farm = read(farm, "depths.csv", "x,y,depth (ft)\n0,0,1 000\n900,0,500")
    table = fowxl.Project.of(farm).table("lease_area")
    assert table["kind"].value_counts().to_dict() == {"boundary": 3, "neighbour": 3, "sounding": 2}
    assert sorted(table["depth_m"].dropna()) == pytest.approx([152.4, 304.8])
    assert farm.turbine_count == 2
