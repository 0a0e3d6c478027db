"""A whole design, checked with shapely from the tables that it fills in."""

import shutil
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
import shapely

import fowxl as package
from fowxl import InputError, assess, load, optimise
from fowxl.hosts.excel import macros
from fowxl.studies.optimisation.budget import Budget
from fowxl.studies.optimisation.farm import optimised
from fowxl.studies.optimisation.layout.lattices import is_regular
from support.books import answer, fowxl, named_cell
from support.lean_books import FARM_SHEETS
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean(*FARM_SHEETS)

BOUNDARY = [(0, 0), (9000, 0), (9000, 4000), (5000, 8000), (0, 8000)]
ZONE = [(3500, 2500), (5500, 2500), (5500, 3500), (3500, 3500)]
WALL = [(12_000, -20_000), (13_000, -20_000), (13_000, 30_000), (12_000, 30_000)]


def corners(kind, points):
    return [{"area": kind, "kind": kind, "x": x, "y": y} for x, y in points]


def quietly(project, **options):
    return optimise(project, progress=lambda share: None, **{"steps": 400, **options})


@pytest.fixture(scope="module")
def leased():
    lease = corners("boundary", BOUNDARY) + corners("exclusion", ZONE)
    return package.new(turbine_count=10, wind_site="Humboldt", samples=0, lease_area=lease)


def shapes(project):
    """The floaters, their mooring lines, and the cables."""
    layout, nodes, links = (project.table(x) for x in ("layout", "grid_nodes", "grid_links"))
    both = [*layout.itertuples(), *nodes.rename(columns={"x_m": "x", "y_m": "y"}).itertuples()]
    places, radius_m = {x.id: np.array([x.x, x.y]) for x in both}, assess(project).mooring_radius_m
    floaters = [x for x in both if np.isfinite(x.anchor_bearing_deg)]
    lines = [
        shapely.LineString(
            [
                places[x.id] + share * radius_m * np.array([np.sin(at), np.cos(at)])
                for share in (0.2, 1)
            ]
        )
        for x in floaters
        for at in np.radians(x.anchor_bearing_deg + np.array([0, 120, 240]))
    ]
    cables = [
        shapely.LineString(
            [
                places[x.start],
                *(np.array(b.split(), float) for b in x.route_bends.split(";") if b),
                places[x.end],
            ]
        )
        for x in links.fillna({"route_bends": ""}).itertuples()
    ]
    return [places[x.id] for x in floaters], lines, cables, radius_m


@pytest.mark.parametrize("layout", ["free", "grid"])
def test_a_design_keeps_every_limit(leased, layout):
    best = quietly(leased, layout=layout)
    floaters, lines, cables, radius_m = shapes(best)
    area = shapely.Polygon(BOUNDARY, [ZONE])
    assert len(floaters) == 11 and all(area.covers(lines))
    assert min(np.hypot(*(a - b)) for a, b in combinations(floaters[:10], 2)) >= 2 * radius_m
    assert not any(a.crosses(b) or a.overlaps(b) for a, b in combinations(cables + lines, 2))
    assert not any(shapely.Polygon(ZONE).intersects(cables))
    assert is_regular(np.array(floaters[:10]) @ [1, 1j], 0.1) == (layout == "grid")
    assert not [each for each in assess(best).warnings if "overlap" in each or "outside" in each]


def test_steps_repeat_and_a_valid_start_never_gets_dearer(leased):
    best = quietly(leased, steps=200)
    assert quietly(leased, steps=200) == best != quietly(leased, steps=200, seed=2).replace(seed=1)
    assert assess(again := quietly(best, steps=1)).lcoe_per_mwh <= assess(best).lcoe_per_mwh
    assert again.table("layout")["anchor_bearing_deg"].notna().all()


def test_turbines_seek_shallow_water_and_shun_a_neighbour():
    lease = corners("boundary", [(0, 0), (16_000, 0), (16_000, 5000), (0, 5000)])
    slope = [
        {"kind": "sounding", "x": x, "y": y, "depth_m": 1200 - x / 16}
        for x in (0, 16_000)
        for y in (0, 5000)
    ]
    slope.insert(0, {"kind": "sounding", "x": -90_000, "y": 0, "depth_m": 1200})
    wall = [
        {"kind": "neighbour", "x": x, "y": 1000 * y} for x in (17_500, 18_500) for y in range(-3, 9)
    ]
    farm = package.new(turbine_count=3, samples=0, offshore_substation_count=0)
    assert quietly(farm.replace(lease_area=lease + slope)).table("layout")["x"].min() > 8000
    assert quietly(farm.replace(lease_area=lease + wall)).table("layout")["x"].max() < 8000


def test_a_layout_in_degrees_stays_in_degrees():
    row = [{"id": f"A{at}", "x": 3 + at / 30, "y": 59 + at % 2 / 50} for at in range(4)]
    farm = package.new(coordinates="longitude and latitude", layout=row, samples=0)
    best = quietly(farm).table("layout")
    hull = shapely.MultiPoint([(each["x"], each["y"]) for each in row]).convex_hull
    assert list(best["id"]) == ["A0", "A1", "A2", "A3"]
    assert all(hull.distance(shapely.points(best[["x", "y"]])) < 1e-4)


def test_what_cannot_be_optimised_is_refused(leased):
    with pytest.raises(InputError, match=r"60 turbines do not fit.*; (\d+) would") as refusal:
        quietly(leased.replace(turbine_count=60))
    most = int(str(refusal.value).split("; ")[1].split()[0])
    assert 20 < most == len(quietly(leased.replace(turbine_count=most), steps=20).table("layout"))
    with pytest.raises(InputError, match=r"wake_loss.*computed wakes"):
        quietly(leased.replace(wake_loss=0.1))
    with pytest.raises(InputError, match="T01 stands in an exclusion zone"):
        quietly(
            leased.replace(layout=[{"x": 4000, "y": 3000}, {"x": 0, "y": 0}], turbine_count=2),
            layout="kept",
        )
    with pytest.raises(InputError, match="seconds"):
        quietly(leased, seconds=-1)
    with pytest.raises(ZeroDivisionError):
        optimise(leased, progress=lambda share: 1 / 0)


def test_the_command_writes_a_copy_of_a_released_workbook(tmp_path):
    book = Path(shutil.copy(Path(__file__).parents[2] / "released/workbook-1.xlsx", tmp_path))
    before, out = book.read_bytes(), tmp_path / "best.xlsx"
    said = fowxl("optimise", book, "--out", out, "--steps", 100, "--json").json
    assert book.read_bytes() == before
    assert said["lcoe_before"] == assess(load(book)).lcoe_per_mwh
    assert said["lcoe_before"] >= said["lcoe_after"] == assess(best := load(out)).lcoe_per_mwh
    assert len(best.table("layout")) == best.turbine_count < len(best.table("grid_links"))
    assert fowxl("optimise", book, "--out", book).status == 2


def test_the_button_asks_writes_and_can_be_stopped(book, excel, monkeypatch):
    monkeypatch.setattr(macros, "USUAL_SECONDS", 0.3)
    sheets = OpenpyxlSpreadsheet(answer(book, turbine_count=8, samples=0))
    live = excel.open(sheets)
    with monkeypatch.context() as patch:
        patch.setattr(macros.jobs, "show_status", lambda *_: macros.JOBS["stop"]())
        patch.setattr("fowxl.studies.optimisation.budget._PROGRESS_EVERY_S", 0)
        macros.JOBS["optimise_free"](live)
    assert (
        "stopped" in excel.app.alerts.pop()
        and not macros.jobs.project_in(live).tables["layout"].rows
    )
    monkeypatch.setattr(macros.jobs, "is_agreed", lambda book, question: "LCOE goes" in question)
    macros.JOBS["optimise_free"](live)
    best = macros.jobs.project_in(live)
    assert len(best.tables["layout"].rows) == 8 and not excel.app.alerts
    assert named_cell(sheets.values, "lcoe_per_mwh").value == pytest.approx(
        assess(best).lcoe_per_mwh
    )


def test_a_cheaper_grid_that_breaks_a_limit_does_not_stay(leased):
    best = quietly(leased, steps=100)
    rows, wall = best.table("lease_area").to_dict("records"), corners("exclusion", WALL)
    walled = best.replace(lease_area=[*rows, *({**each, "area": "Wall"} for each in wall)])
    rerouted = quietly(walled, layout="kept", steps=100)
    assert not any(shapely.Polygon(WALL).intersects(shapes(rerouted)[2]))
    assert assess(rerouted).lcoe_per_mwh > assess(walled).lcoe_per_mwh
    far = best.replace(distance_to_shore_km=150)
    assert any("not follow the distance to shore" in each for each in assess(far).warnings)
    assert quietly(far, layout="kept", steps=50).table("grid_links")["sea_km"].max() > 140


@pytest.mark.parametrize("change", ["lines", "neighbours"])
def test_a_design_that_an_edit_has_spoilt_is_made_sound_again(leased, change):
    best = quietly(leased, steps=100)
    export = shapes(best)[2][list(best.table("grid_links")["end"]).index("Shore")]
    middle = export.interpolate(0.5, normalized=True)
    if change == "lines":
        spoilt = best.replace(layout=best.table("layout").eval("anchor_bearing_deg = 90"))
    else:
        neighbour = {"kind": "neighbour", "x": middle.x, "y": middle.y}
        spoilt = best.replace(lease_area=[*best.table("lease_area").to_dict("records"), neighbour])

    def is_sound(project):
        _, lines, cables, _ = shapes(project)
        is_clear = change == "lines" or middle.distance(cables).min() > 400
        return is_clear and not shapely.crosses(np.c_[lines], cables).any()

    assert not is_sound(spoilt) and is_sound(quietly(spoilt, layout="kept", steps=1))


def test_a_refusal_names_the_deep_water_or_the_shallow_start_behind_it():
    def sounded(*depths_m):
        places = zip([*BOUNDARY, (4000, 4000)], depths_m, strict=True)
        soundings = [{"kind": "sounding", "x": x, "y": y, "depth_m": m} for (x, y), m in places]
        return package.new(samples=0, lease_area=corners("boundary", BOUNDARY) + soundings)

    with pytest.raises(InputError, match=r"do not fit.*deepest water there is \d{3} m"):
        quietly(sounded(990, *[150] * 5).replace(turbine_count=24))
    with pytest.raises(InputError, match=r"(?s)on the seabed.*list a better start"):
        quietly(sounded(*[300] * 5, 60).replace(turbine_count=1, floater_type="spar"))


def test_the_export_goes_round_neighbours_and_one_turbine_is_a_farm(leased):
    others = [{"kind": "neighbour", "x": 12_000, "y": 1000 * y} for y in range(9)]
    best = quietly(leased.replace(lease_area=corners("boundary", BOUNDARY) + others), steps=100)
    points = shapely.multipoints([(each["x"], each["y"]) for each in others])
    assert points.distance(shapes(best)[2]).min() > 400
    assert len(quietly(package.new(turbine_count=1, samples=0), steps=20).table("grid_links")) == 2


def test_substations_share_unevenly_where_that_saves_an_export_circuit():
    """A 220 kV circuit carries under 18 turbines, so twice 18 take four, and 36 need three."""
    farm = package.new(turbine_count=36, samples=0)
    even, best = (
        assess(x).outcome.farm.solved.numbers["Export cables"]
        for x in (farm, quietly(farm, layout="kept", steps=1))
    )
    assert (even, best) == (4, 3)


@pytest.mark.parametrize("shore_deg", [60, 135])
def test_a_large_irregular_farm_gets_clear_cables_at_once(shore_deg):
    chance = np.random.default_rng(shore_deg)
    places = 1900 * np.argwhere(np.ones((12, 10))) + chance.uniform(-240, 240, (120, 2))
    farm = package.new(
        layout=[{"x": x, "y": y} for x, y in places.tolist()],
        shore_direction_deg=shore_deg,
        samples=0,
    )
    _, lines, cables, _ = shapes(quietly(farm, layout="kept", steps=1))
    assert not shapely.crosses(np.c_[cables], cables).any()
    assert shapely.distance(np.c_[lines], cables).min() > 5


@pytest.mark.parametrize("shore_deg", [40, 45])
def test_no_cable_slips_through_a_zone_between_two_corners(shore_deg):
    square = [(8000, 8000), (14_000, 8000), (14_000, 14_000), (8000, 14_000)]
    places = [{"x": 1700 * x, "y": 1700 * y} for x, y in np.ndindex(3, 3)]
    farm = package.new(layout=places, lease_area=corners("exclusion", square), samples=0)
    best = quietly(farm.replace(shore_direction_deg=shore_deg), layout="kept", steps=20)
    assert shapely.Polygon(square).distance(shapes(best)[2]).min() > 20
    assert not [each for each in assess(best).warnings if "shore" in each]


def test_kept_floaters_turn_their_lines_out_of_a_zone_or_get_a_warning():
    def designed(east_m):
        zone = [(east_m, -3000), (3000, -3000), (3000, 3000), (east_m, 3000)]
        places = [{"x": -2000 * x, "y": 0} for x in range(3)]
        farm = package.new(layout=places, lease_area=corners("exclusion", zone), samples=0)
        found = optimised(farm.replace(shore_direction_deg=270), "kept", Budget.of(0, 20))
        return " ".join(found.notes), shapely.intersects(
            shapely.Polygon(zone), shapes(found.project)[1]
        )

    # Three lines of 700 m reach 350 m or more in any direction.
    notes, trespasses = designed(400)
    assert "Warning" not in notes and not trespasses.any()
    notes, trespasses = designed(300)
    assert "enters a zone, at T01" in notes and trespasses.any()
