import pytest
import xlwings as xw

from fowxl import assess, load
from fowxl.hosts.desktop.log import log_path
from fowxl.hosts.excel import jobs, macros, trial
from fowxl.hosts.excel.host import XlwingsHost
from support.spreadsheets import OpenpyxlSpreadsheet


@pytest.fixture
def live(excel, book):
    excel.app.books.open_file = OpenpyxlSpreadsheet
    return excel.open(OpenpyxlSpreadsheet(book))


def settings(app):
    return app.calculation, app.enable_events, app.screen_updating, app.status_bar


def writes(live):
    return sum(count for (kind, _), count in live.impl.calls.items() if kind == "write")


def test_calculate_makes_about_two_host_calls_per_sheet(live, monkeypatch):
    monkeypatch.setattr(macros, "_TIME_FOR_AN_EDIT_S", 1e9)
    macros.calculate()
    assert writes(live) > 0
    assert sum(live.impl.calls.values()) <= 2.75 * len(live.api.sheet_names())


@pytest.mark.lean
def test_check_lists_the_problems_and_goes_to_the_first(excel, live):
    macros.check_inputs()
    assert excel.app.alerts == ["The inputs have no problems."]
    live.sheets["Energy"].range("B6").value = 99
    live.sheets["Grid"].range("B7").value = "high"
    macros.check_inputs()
    assert [line.split()[0] for line in excel.app.alerts[1].splitlines()] == [
        "Energy!B6",
        "Grid!B7",
    ]
    assert (live.sheets.active.name, excel.app.selection.address, writes(live)) == (
        "Energy",
        "$B$6",
        2,
    )


def test_uncertainty_shows_progress_and_the_percentiles(excel, live, project, monkeypatch):
    monkeypatch.setattr(macros, "_PROGRESS_EVERY_S", -1)
    macros.uncertainty()
    assert "fowxl: sampling, 100%" in excel.app.statuses
    assert f"{assess(project).figure('lcoe_p90'):.1f} EUR/MWh" in excel.app.alerts[0]


@pytest.mark.parametrize("calculation", ["automatic", "manual"])
@pytest.mark.lean
def test_a_failure_is_one_message_and_restores_the_settings(excel, live, monkeypatch, calculation):
    monkeypatch.setattr(XlwingsHost, "write_block", lambda *_: 1 / 0)
    excel.app.calculation = calculation
    macros.calculate()
    assert excel.app.alerts == [f"fowxl could not finish.\nThe details are in {log_path()}"]
    assert "ZeroDivisionError" in log_path().read_text()
    assert settings(excel.app) == (calculation, True, True, False)


@pytest.mark.lean
def test_an_edit_during_a_long_job_stops_it_from_writing(excel, live, monkeypatch):
    def edit_and_assess(project):
        live.api.write("Project", 11, 2, [[500]])
        return assess(project)

    monkeypatch.setattr(macros, "_TIME_FOR_AN_EDIT_S", -1)
    monkeypatch.setattr(macros, "assess", edit_and_assess)
    macros.calculate()
    assert ("answers changed" in excel.app.alerts[0], writes(live)) == (True, 0)


@pytest.mark.lean
def test_a_second_job_waits_its_turn(excel, live):
    jobs.run_job(live, macros.calculate)
    assert (excel.app.alerts, writes(live)) == (["fowxl is still busy with the last job."], 0)


def test_new_project_saves_and_opens_but_never_overwrites(excel, live, tmp_path):
    for example in ("italy-spar", "project"):
        macros.new_project(live, example, str(tmp_path / "Søgne"))
    assert load(tmp_path / "Søgne.xlsx").floater_type == "spar"
    assert [book.name for book in live.app.books] == ["farm.xlsx", "Søgne.xlsx"]
    assert "exists already" in excel.app.alerts[0]


def test_the_trial_of_doctor_passes_on_libreoffice(excel, libreoffice, tmp_path):
    """Every cell function and every button, against a live workbook."""
    excel.app.books.open_file = lambda path: (
        libreoffice.open if path.stem == "trial" else OpenpyxlSpreadsheet
    )(path)
    findings = list(trial.findings(xw.apps.active, tmp_path, has_functions=True))
    assert [str(each) for each in findings if not each.passed] == []
    assert len(findings) > 15


def test_the_trial_fails_where_nothing_calculates(excel, tmp_path, monkeypatch):
    monkeypatch.setattr(trial, "_PATIENCE_S", 0)
    monkeypatch.setattr(excel.app, "run", lambda macro, arguments: None)
    excel.app.books.open_file = OpenpyxlSpreadsheet
    failed = [
        each.claim
        for each in trial.findings(xw.apps.active, tmp_path, has_functions=True)
        if not each.passed
    ]
    assert {"FOW_LCOE follows an edit", "Calculate writes the results"} <= set(failed)
