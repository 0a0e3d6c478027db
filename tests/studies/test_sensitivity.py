import numpy as np
import pytest

from fowxl import InputError, assess, load
from fowxl.functions import CELL_FUNCTIONS, ProjectSource
from fowxl.hosts.excel import macros
from fowxl.studies import sensitivity, sweeps
from fowxl.studies.break_even import break_even
from fowxl.studies.catalogue import STUDIES
from fowxl.studies.results.measures import measure
from support.books import editing, find, fowxl, parts_of, stored
from support.projects import rows_of, with_only_ranges, with_rows
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean("Scenarios", "Studies")


def lcoe(farm, **changes):
    return assess(farm.replace(**changes)).lcoe_per_mwh


def call(name, farm, *arguments):
    return CELL_FUNCTIONS[name].call(ProjectSource(farm), *arguments)


def test_the_sobol_indices_of_the_ishigami_function():
    def ishigami(quantiles):
        x, y, z = np.pi * (2 * quantiles - 1)
        return np.sin(x) + 7 * np.sin(y) ** 2 + 0.1 * z**4 * np.sin(x)

    of_x, of_y, of_xz = (1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * np.pi**8 * 8 / 225
    variance = of_x + of_y + of_xz
    indices = sensitivity.sobol_indices(ishigami, 3, 2**14, seed=1)
    assert indices.first * variance == pytest.approx([of_x, of_y, 0], abs=0.005 * variance)
    assert indices.total * variance == pytest.approx(
        [of_x + of_xz, of_y, of_xz], abs=0.005 * variance
    )


def test_the_tornado_and_the_indices_of_two_prices(estimated):
    ranges = {"turbine_price_per_mw": (1.33e6, 1.73e6), "steel_price_per_t": (1000.0, 2200.0)}
    farm = estimated.replace(turbine_price_per_mw=1.53e6, steel_price_per_t=1600)
    farm = with_only_ranges(farm, **ranges)
    swings = {
        k: [lcoe(farm, **{k: end}) - lcoe(farm) for end in ends] for k, ends in ranges.items()
    }
    rows = call("FOW_TORNADO", farm)[1:]
    assert {row[-1]: pytest.approx(row[3:5]) for row in rows} == swings
    assert rows[0][4] > rows[1][4]
    variance = sum(high**2 for _, high in swings.values())
    for row in call("FOW_SOBOL", farm)[1:]:
        assert row[1] == pytest.approx(swings[row[-1]][1] ** 2 / variance, abs=0.01)


def test_the_spider_and_the_key_parameters_are_plain_runs(estimated):
    heading, *_, last = call("FOW_SPIDER", estimated)
    assert heading[5] == "Lifetime, 20 to 30 years (%)"
    assert last[5] == pytest.approx(
        lcoe(estimated, lifetime_years=30) / lcoe(estimated, lifetime_years=20) - 1
    )
    rows = {row[0]: row[1] for row in call("FOW_KEY_PARAMETERS", estimated)}
    assert rows["Distance to shore: 200 km"] == pytest.approx(
        lcoe(estimated, distance_to_shore_km=200)
    )


def test_a_two_way_sweep_leaves_a_gap_where_no_farm_works(estimated):
    farm = estimated.replace(floater_type="tlp")
    axes = (
        sweeps.axis(farm, "water_depth_m", 20, 420, 3),
        sweeps.axis(farm, "discount_rate", "4%", 0.08, 2),
    )
    exhibit = sweeps.sweep(farm, measure(None, farm), *axes)
    assert exhibit.rows[0] == [20, None, None]
    assert exhibit.rows[2][2] == pytest.approx(lcoe(farm, water_depth_m=420, discount_rate=0.08))
    assert "too shallow" in exhibit.notes[0]


@pytest.mark.parametrize(
    "key", ["floater_price", "discount_rate", "mean_wind_speed_m_s", "floaters.hull_steel_t[#1]"]
)
def test_the_break_even_gives_the_target(estimated, key):
    assert lcoe(estimated, **{key: call("FOW_BREAK_EVEN", estimated, key, 122)}) == pytest.approx(
        122, rel=1e-5
    )


def test_the_price_for_an_irr_of_the_discount_rate_is_the_lcoe(estimated):
    farm = estimated.replace(sale_price_per_mwh=80)
    price = call("FOW_BREAK_EVEN", farm, "sale_price_per_mwh", "6 %", "project_irr")
    assert price == pytest.approx(lcoe(farm))


def test_a_whole_break_even_is_the_first_that_gets_there(estimated):
    target = lcoe(estimated, lifetime_years=30) + 0.01
    assert break_even(estimated, measure(None, estimated), "lifetime_years", target) == 30


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("floater_price", "the nearest found is"),
        ("debt_share", "does not move"),
        ("floaters.draft_m", "cells differ"),
    ],
)
def test_an_unreachable_target_is_refused(estimated, key, message):
    with pytest.raises(InputError, match=message):
        call("FOW_BREAK_EVEN", estimated, key, 1)


def test_a_cell_takes_what_ifs_singly_and_as_a_range(estimated):
    key = "impact_factors.factor[Steel, gwp, production]"
    rows = rows_of(estimated, "impact_factors")
    next(row for row in rows if list(row.values())[:3] == ["steel", "gwp", "production"])[
        "factor"
    ] = 3.0
    expected = assess(with_rows(estimated, "impact_factors", rows)).figure("gwp_per_mwh")
    assert call("FOW_LCA", estimated, "gwp", key, 3) == pytest.approx(expected)
    assert call("FOW_LCA", estimated, "gwp", key, [[2], [3]])[1] == [pytest.approx(expected)]


def test_set_writes_a_cell_to_the_copy(book, tmp_path):
    out = tmp_path / "copy.xlsx"
    run = fowxl("run", book, "--set", "floaters.hull_steel_t[#1]=5 000 t", "--out", out, "--json")
    assert load(out).hull_steel_t == 5000
    assert run.json["lcoe_per_mwh"] == pytest.approx(lcoe(load(book), hull_steel_t=5000))


def test_scenarios_from_the_sheet(book, project, tmp_path):
    with editing(book) as workbook:
        sheet = workbook["Scenarios"]
        top = find(sheet, "Input").row
        sheet.cell(top, 2).value, sheet.cell(top, 3).value = "Deep spar", "Ashore"
        for row, cells in enumerate(
            [
                ("water_depth_m", "=water_depth_m*2", 25, None, None, None, None, "300 m"),
                ("Floater_type", "Spar", "TLP"),
            ],
            start=top + 2,
        ):
            for column, cell in enumerate(cells, start=1):
                sheet.cell(row, column).value = cell
    data = fowxl("scenarios", book, "--json", "--out", tmp_path / "out.xlsx").json
    deep = lcoe(project, water_depth_m=2 * project.water_depth_m, floater_type="spar")
    expected = [lcoe(project), deep, None, lcoe(project, water_depth_m=300)]
    assert data["scenarios"]["rows"][0][2:] == pytest.approx(expected)
    assert any(note.startswith("Ashore has no result") for note in data["scenarios"]["notes"])
    first, *steps, last = data["waterfall_1"]["rows"]
    assert first[1] + sum((s[2] or 0) - (s[3] or 0) for s in steps) == pytest.approx(last[1])
    assert "xl/charts/chart2.xml" in parts_of(tmp_path / "out.xlsx")


def test_every_study_has_a_button_that_opens_its_workbook(excel, make_book, monkeypatch):
    opened = []
    live = excel.open(OpenpyxlSpreadsheet(make_book("demo")))
    monkeypatch.setattr(sensitivity, "SOBOL_POINTS", 64)
    monkeypatch.setattr(sweeps, "USUAL_STEPS", 2)
    excel.app.books.open_file = lambda path: opened.append(path) or OpenpyxlSpreadsheet(path)
    for name in STUDIES:
        macros.JOBS[name](live)
    assert excel.app.alerts == []
    assert [stored(path).sheetnames[0] for path in opened] == [
        *("Spread", "Tornado", "Spider", "Key parameters", "Sobol", "Sweeps", "Break-evens"),
        "Scenarios",
    ]
