import csv

import pytest
from distributed import LocalCluster

from fowxl import assess, load, sweep
from fowxl.hosts.batch import job
from fowxl.hosts.batch.sites import read_sites
from fowxl.hosts.excel import macros
from support.books import fowxl, stored
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean

QUICK = ("--set", "wake_loss=0.1", "--set", "grid_method=quick estimate")


@pytest.fixture
def sites(tmp_path, monkeypatch):
    monkeypatch.setattr(job, "PLAIN_CHUNK_ROWS", 10)
    rows = [f"Site {n},{60 + n / 9},{3 + n % 5},{100 + 9 * n},{20 + 7 * n},semi" for n in range(30)]
    rows[4], rows[7], rows[9] = "=1+1,61,4,TBC,50,semi", "Frøya,61,4,25,50,tlp", "B,61,4,,50,Spar"
    path = tmp_path / "sites.csv"
    heading = "name,lat,lon,water_depth_m,Distance_to_shore_km,floater_type"
    path.write_text("\n".join([heading, *rows]), encoding="utf-8")
    return path


def records(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_each_row_has_its_results_or_its_error(book, sites, estimated):
    run = fowxl("batch", book, sites, *QUICK, "--workers", 1)
    assert (run.status, "30 of 30" in run.err, "with an error: 2" in run.out) == (0, True, True)
    rows = records(sites.with_name("sites-results.csv"))
    for number in (0, 29):
        farm = estimated.replace(
            water_depth_m=100 + 9 * number, distance_to_shore_km=20 + 7 * number
        )
        assert float(rows[number]["lcoe_per_mwh"]) == pytest.approx(
            assess(farm).lcoe_per_mwh, rel=1e-12
        )
    assert (rows[4]["name"], rows[4]["lcoe_per_mwh"]) == ("'=1+1", "")
    assert rows[4]["error"].startswith("Row 6: water_depth_m: found 'TBC'")
    assert "too shallow" in rows[7]["error"]
    assert rows[9]["note"].endswith("as in the workbook: water_depth_m")
    assert sites.with_name("sites-results-map.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("options", [QUICK, ()])
def test_warnings_stand_in_their_rows_and_an_idle_column_is_named(book, sites, options):
    sites.write_text("water_depth_m,capacity_factor\n300,0.5\n60,0.5\n400,0.5")
    spars = ("--set", "floater_type=spar", "--set", "sizing_method=by the catalogue")
    run = fowxl("batch", book, sites, *options, *spars)
    notes = [row["note"] for row in records(sites.with_name("sites-results.csv"))]
    assert ["could not float" in note for note in notes] == [False, True, False]
    sites.write_text("mean_wind_speed_m_s\n9")
    run = fowxl("batch", book, sites, *options, "--set", "wind_site=Humboldt")
    assert "mean_wind_speed_m_s has no effect" in run.out


def test_one_core_two_and_a_cluster_write_the_same(book, sites, tmp_path):
    def written(*options):
        assert (
            fowxl("batch", book, sites, *QUICK, *options, "--out", tmp_path / "o.csv").status == 0
        )
        return (tmp_path / "o.csv").read_bytes()

    with LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster:
        on_cluster = written("--scheduler", cluster.scheduler_address)
        rates = {"discount_rate": [0.04, 0.08], "floater_type": ["semi", "tlp"]}
        swept = sweep(load(book), scheduler=cluster.scheduler_address, **rates)
    assert swept.equals(sweep(load(book), **rates))
    assert written("--workers", 1) == written("--workers", 2) == on_cluster


def test_an_interrupted_batch_goes_on_where_it_stopped(estimated, sites, tmp_path):
    def run(out, stop_at=None, farm=estimated):
        seen = []

        def progress(done, _):
            seen.append(done)
            if done == stop_at:
                raise KeyboardInterrupt

        job.Batch(farm, read_sites(sites, farm), out, workers=1, progress=progress).run()
        return seen

    whole, cut = tmp_path / "whole.csv", tmp_path / "cut.csv"
    run(whole)
    for farm, starts_at in ((estimated.replace(discount_rate=0.1), 0), (estimated, 20)):
        with pytest.raises(KeyboardInterrupt):
            run(cut, stop_at=20, farm=farm)
        assert len(records(cut)) == 20
        cut.write_bytes(cut.read_bytes() + b"half a ro")
        assert run(cut)[0] == starts_at
        assert cut.read_bytes() == whole.read_bytes()


@pytest.mark.parametrize("heading", ["depth", "water_dept_m", "Water depth (ft)"])
def test_a_heading_that_is_nearly_a_key_is_refused(book, sites, heading):
    sites.write_text(f"distance_to_port_km,{heading}\n50,300\n")
    assert "water_depth_m" in fowxl("batch", book, sites).err


def test_the_button_opens_a_workbook_of_results(excel, book, sites, project):
    excel.app.books.open_file = OpenpyxlSpreadsheet
    excel.open(OpenpyxlSpreadsheet(book))
    sites.write_text("name;water_depth_m\n=A1;300,5\n")
    macros.JOBS["batch"](None, str(sites))
    cells = stored(sites.with_name("sites-results.xlsx"))["Results"][2]
    expected = assess(project.replace(water_depth_m=300.5)).lcoe_per_mwh
    assert (cells[0].value, cells[2].value) == ("=A1", pytest.approx(expected))
