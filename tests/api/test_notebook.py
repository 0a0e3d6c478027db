import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fowxl
from fowxl.hosts.cli import parser
from fowxl.hosts.cli.overview import GROUPS
from fowxl.model.assessment import Outcome
from fowxl.studies.catalogue import STUDIES
from fowxl.studies.combinations import on_front
from support import books


@pytest.fixture(scope="module")
def farm():
    return fowxl.new(turbine_count=12, project_name="<b>Small", samples=200)


def test_the_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cells = json.loads((Path(__file__).parents[2] / "docs/first-farm.ipynb").read_text())["cells"]
    names = {}
    exec("\n".join("".join(x["source"]) for x in cells if x["cell_type"] == "code"), names)
    assert fowxl.chart(names["options"]).png.startswith(b"\x89PNG")
    saved = fowxl.assess(fowxl.load("west-bank.xlsx"))
    assert saved.lcoe_per_mwh == pytest.approx(fowxl.assess(names["farm"]).lcoe_per_mwh)


def test_projects_and_results_show_and_complete(farm):
    results, record = fowxl.assess(farm), fowxl.assess(farm).to_dict()
    assert [results.capex, results.opex_per_year, results.decex] == pytest.approx(
        [record[key] for key in ("capex", "opex_per_year", "decex")], abs=1
    )
    assert "200 m" in repr(farm) and f"{results.lcoe_per_mwh:.1f} EUR/MWh" in repr(results)
    dear = repr(farm.replace(maintenance_per_year=30e6, price_year=2023))
    assert "M EUR/year" in dear and " 2023" in dear
    assert "&lt;b&gt;Small" in results._repr_html_()
    assert "water_depth_m" in dir(farm) and "capex_per_kw" in dir(results)
    assert pickle.loads(pickle.dumps(farm)) == farm
    with pytest.raises(AttributeError, match="did you mean 'capex'"):
        _ = results.capx


def test_tables_go_in_and_out_as_frames(farm):
    placed = farm.replace(layout=pd.DataFrame({"x": np.arange(3) * 2000, "y": 0, "Name": [*"ABC"]}))
    assert (placed.turbine_count, list(placed.table("layout")["id"])) == (3, [*"ABC"])
    again = farm.replace(**{x: farm.table(x) for x in ("vessels", "standard_steps", "turbines")})
    assert fowxl.assess(again).lcoe_per_mwh == fowxl.assess(farm).lcoe_per_mwh
    with pytest.raises(fowxl.InputError, match="no column 'z'"):
        farm.replace(layout=[{"x": 0, "z": 0}])
    with pytest.raises(fowxl.InputError, match="Turbine positions, y"):
        farm.replace(layout=pd.DataFrame({"x": [0.0], "y": [np.nan]}))


@pytest.mark.lean
def test_saving_keeps_results_and_spares_a_users_own_sheets(book, tmp_path):
    with books.editing(book) as workbook:
        workbook.create_sheet("Mine")["A1"] = 300
        books.named_cell(workbook, "water_depth_m").value = "=Mine!A1"
    fowxl.load(book).save(tmp_path / "copy.xlsx")
    assert fowxl.load(tmp_path / "copy.xlsx").water_depth_m == 300
    with pytest.raises(fowxl.InputError, match="force=True"):
        fowxl.load(book).save(book)


def test_a_sweep_equals_single_runs_and_keeps_its_failures(farm):
    frame = fowxl.sweep(farm, floater_type=["semi", "spar"], water_depth_m=np.array([5, 300, 500]))
    assert list(frame.problem.notna()) == [True, False, False] * 2
    for row in frame.dropna(subset="capex").itertuples():
        alone = farm.replace(floater_type=row.floater_type, water_depth_m=row.water_depth_m)
        assert row.lcoe_per_mwh == pytest.approx(fowxl.assess(alone).lcoe_per_mwh, rel=1e-9)
    assert frame.on_front[frame.lcoe_per_mwh.idxmin()] and not frame.on_front[0]


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), min_size=1))
def test_the_front_is_what_nothing_beats_on_both(points):
    expected = [not any(a < x and b < y for a, b in points) for x, y in points]
    assert on_front(*np.array(points, dtype=float).T).tolist() == expected


def test_the_other_studies(farm):
    draws = fowxl.sample(farm, 200)
    assert draws.lcoe_per_mwh.mean() == pytest.approx(fowxl.assess(farm).lcoe_mean)
    assert draws.lcoe_per_mwh.corr(draws.discount_rate) > 0.2
    rate = fowxl.break_even(farm, "discount_rate", 150)
    assert fowxl.assess(farm.replace(discount_rate=rate)).lcoe_per_mwh == pytest.approx(150)
    ranking = fowxl.compare({"Dear": farm.replace(steel_price_per_t=6000), "Usual": farm})
    assert list(ranking["Concept"]) == ["Usual", "Dear"]


@pytest.mark.lean
def test_combinations_on_the_command_line_and_the_studies_sheet(farm, book, tmp_path):
    lists = ("floater_type=semi,tlp", "discount_rate=5%,7%", "lifetime_years=20:30:2")
    assert books.fowxl("sweep", book, *lists, "--out", tmp_path / "a.csv").status == 0
    table = pd.read_csv(tmp_path / "a.csv")
    assert (len(table), set(table["Discount rate (real) (%)"])) == (8, {0.05, 0.07})
    assert books.fowxl("sweep", book, lists[1], "--out", tmp_path / "a.xlsx").status == 0
    given = {"floater_type": "semi; spar", "lifetime_years": "from 20 to 30 in 3"}
    rows = [{"sweep": "Mine", "input": key, "values": x} for key, x in given.items()]
    listed, _ = STUDIES["sweeps"](farm.replace(combinations=rows))
    assert [row[:2] for row in listed.rows[2:4]] == [["semi", 30], ["spar", 20]]


EDITS = {"steel_price_per_t": 1500, "discount_rate": 0.08, "technician_day_rate": 900}
EDITS |= {
    "lifetime_years": 30,
    "price_year": 2020,
    "vessels.day_rate[Tug]": 9e4,
    "sea": "Morro Bay",
}


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.sets(st.sampled_from(sorted(EDITS)), max_size=3))
def test_reused_stages_give_what_a_whole_run_gives(farm, keys):
    fowxl.assess(farm)
    changed = farm.replace(**{key: EDITS[key] for key in keys})
    whole = Outcome(changed.inputs(traced=True)).cash_flow.lcoe_per_mwh.value
    assert fowxl.assess(changed).lcoe_per_mwh == pytest.approx(whole, rel=1e-12)


def test_the_command_line_groups_suggests_and_completes(capsys):
    assert sorted(x for names, _ in GROUPS.values() for x in names.split()) == sorted(
        parser().commands
    )
    for _, example in GROUPS.values():
        parser().parse_args(example.split())
    for arguments, meant in ((["swep"], "sweep"), (["run", "a.xlsx", "--jsn"], "--json")):
        with pytest.raises(SystemExit):
            parser().parse_args(arguments)
        assert f"did you mean '{meant}'" in capsys.readouterr().err
    typed = "COMP_WORDS=(fowxl run --set water_d); COMP_CWORD=3; _fowxl; echo $COMPREPLY"
    script = f"{books.fowxl('completion', 'bash').out}\n{typed}"
    assert subprocess.check_output(["bash", "-c", script], text=True) == "water_depth_m=\n"


def test_a_closed_pipe_is_no_error_and_pandas_waits():
    reader, writer = os.pipe()
    os.close(reader)
    code = "import fowxl, sys; from fowxl.hosts.cli import main; fowxl.assess(fowxl.new()); "
    code += "assert 'pandas' not in sys.modules; sys.exit(main(['examples']))"
    run = subprocess.run(
        [sys.executable, "-c", code], stdout=writer, stderr=subprocess.PIPE, check=False
    )
    os.close(writer)
    assert (run.returncode, run.stderr) == (0, b"")


def test_thousands_of_sites_stay_within_a_fifth_of_a_per_cent(farm):
    dice, plain = np.random.default_rng(2), farm.replace(sizing_method="by the catalogue")
    spans = {"mean_wind_speed_m_s": (8, 11), "distance_to_shore_km": (20, 90)}
    sites = {key: dice.uniform(*span, 2100) for key, span in spans.items()}
    together = Outcome(plain.replace(**sites).inputs()).cash_flow.lcoe_per_mwh
    for at in range(0, 2100, 300):
        alone = fowxl.assess(plain.replace(**{key: each[at] for key, each in sites.items()}))
        assert together[at] == pytest.approx(alone.lcoe_per_mwh, rel=0.002)
