import io
import shutil
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader
from scipy import optimize, stats

from fowxl import assess
from fowxl.hosts.excel import macros
from fowxl.report.project_report import project_report
from fowxl.studies.comparison import ranking, statistics
from fowxl.studies.comparison.evaluation import Evaluation
from fowxl.studies.comparison.tables import comparison_exhibits
from fowxl.studies.comparison.terms import Assumption, Terms
from support.books import editing, find, fowxl, stored
from support.projects import placed, with_only_ranges, with_rows
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean

FEW = {"samples": Assumption(200)}


def tables(evaluation):
    return {each.key: each.rows for each in comparison_exhibits(evaluation)}


def text_of(pdf):
    return " ".join(
        " ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages
    )


def test_table_28():
    sums = np.array([[3, 1, 4], [1, 3, 3], [2, 4, 1], [4, 2, 2]]) @ Terms().weights
    assert sums == pytest.approx([2.7, 1.6, 2.3, 3.4])
    assert ranking.final_scores(sums) == [3, 1, 2, 4]


def test_ties_share_their_scores_and_places():
    assert ranking.final_scores([2.0, 0.1 + 0.2, 0.3, 0.1]) == [4, 2.5, 2.5, 1]
    assert ranking.places([2.0, 0.1 + 0.2, 0.3, 0.1]) == [1, 2, 2, 4]


@given(st.lists(st.tuples(*[st.integers(1, 4)] * 3), min_size=2, max_size=2))
def test_the_least_shift_of_the_weights_is_that_of_a_linear_programme(scores):
    weights, table = np.array([0.7, 0.2, 0.1]), np.array(scores, dtype=float)
    leads = (table[0] - table[1]) * (1 if (table @ weights).argmax() == 0 else -1)
    bounds = [(0, 1)] * 3 + [(0, weight) for weight in weights]
    exact = optimize.linprog(
        [1] * 3 + [0] * 3,
        [[*leads, *-leads]],
        [-leads @ weights],
        [[1] * 3 + [-1] * 3],
        [0],
        bounds,
    )
    shifts = [each.shift for each in ranking.upsets(table, weights)]
    assert shifts == ([pytest.approx(exact.fun, abs=1e-9)] if exact.success else [])


def test_anova_and_tukey_are_scipys():
    samples = np.random.default_rng(1).normal([[10], [10.2], [10.5]], 1, (3, 60))
    anova, exact = statistics.anova(samples), stats.tukey_hsd(*samples)
    assert (anova.f, anova.p) == pytest.approx(tuple(stats.f_oneway(*samples)))
    for pair in statistics.tukey(samples):
        assert pair.p == pytest.approx(exact.pvalue[pair[:2]])
        assert pair.difference + pair.margin == pytest.approx(
            exact.confidence_interval().high[pair[:2]]
        )


def test_common_drivers_are_drawn_once_and_the_designers_own_apart(estimated):
    def chance(ballast_t, **ranges):
        farm = with_only_ranges(estimated, **ranges)
        evaluation = Evaluation(
            {"A": farm, "B": farm.replace(solid_ballast_t=ballast_t)}, Terms(FEW)
        )
        return statistics.chances_of_cheapest(evaluation.pooled)[0], evaluation.scores[
            :, 0
        ].tolist()

    assert chance(9000, discount_rate=(0.03, 0.09)) == (1, [2, 1])
    assert chance(2600, steel_price_per_t=(1000.0, 2200.0)) == (
        pytest.approx(0.5, abs=0.1),
        [1.5, 1.5],
    )


def test_overrides_are_listed_and_other_differences_flagged(estimated):
    hopeful = estimated.replace(discount_rate=0.03, lifetime_years=35, capacity_factor=0.6)
    terms = Terms(FEW | {"discount_rate": Assumption("6 %"), "mean_wind_speed_m_s": Assumption(9)})
    found = tables(Evaluation({"Plain": estimated, "Hopeful": hopeful}, terms))
    assert ["Hopeful", "Discount rate (real)", "3 %", "6 %", "discount_rate"] in found["overrides"]
    assert [row[-1] for row in found["differences"]] == ["lifetime_years", "capacity_factor"]
    assert any("mean_wind_speed_m_s has no effect" in row[2] for row in found["warnings"])


def test_another_currency_is_converted(estimated):
    terms = Terms(FEW | {"turbine_price_per_mw": Assumption(2e6)})
    found = tables(Evaluation({"A": estimated, "B": estimated.replace(currency="NOK")}, terms))
    assert found["side_by_side"][0][2] == pytest.approx(found["side_by_side"][0][3])


def test_a_common_price_of_cells_is_converted_into_each_rows_currency(estimated):
    def priced(price, currency):
        row = {"package": "other supply", "item": "Buoy", "price": price, "currency": currency}
        return with_rows(estimated, "parts", [row])

    concepts = {"A": priced(1e6, "EUR"), "B": priced(1e6, "NOK")}
    found = tables(Evaluation(concepts, Terms(FEW | {"parts.price[Buoy]": Assumption(9e7)})))
    assert found["side_by_side"][0][2] == pytest.approx(found["side_by_side"][0][3])


def test_a_missing_factor_does_not_win_on_carbon(estimated):
    lacking = estimated.replace(**{"impact_factors.factor[steel, gwp, production]": None})
    evaluation = Evaluation({"Whole": estimated, "Lacking": lacking}, Terms(FEW))
    assert evaluation.scores[:, 2].tolist() == [2, 1]
    assert "leaves out steel" in str(tables(evaluation)["warnings"])


def test_sites_are_pooled_at_the_largest_size_and_a_misfit_is_left_unranked(estimated):
    sites = {"Shelf": {"water_depth_m": 55}, "Deep": {"water_depth_m": 400}}
    concepts = {
        "Semi": placed(estimated, [0, 2000]),
        "Spar": estimated.replace(floater_type="spar"),
    }
    terms = Terms(FEW, sites, (1, 5))
    evaluation = Evaluation(concepts, terms)
    assert [each.name for each in evaluation.ranked] == ["Semi"]
    assert "Spar, Shelf, size 5" in " ".join(evaluation.failures)
    for size, each in ((5, evaluation), (1, Evaluation(concepts, replace(terms, ranked_size=1)))):
        lcoes = [
            assess(estimated.replace(turbine_count=size, **x)).lcoe_per_mwh for x in sites.values()
        ]
        assert tables(each)["side_by_side"][0][2] == pytest.approx(np.mean(lcoes))


def test_an_empty_register_does_not_win_on_risk(estimated):
    row = {
        "area": "technology",
        "element": "A",
        "failure_mode": "B",
        "likelihood": 4.0,
        "severity": 4.0,
    }
    concepts = {"Frank": with_rows(estimated, "risks", [row]), "Silent": estimated}
    assert Evaluation(concepts, Terms(FEW)).scores[:, 1].tolist() == [2, 0]


def test_the_shipped_example_with_a_broken_workbook(tmp_path, libreoffice):
    folder, out = tmp_path / "concepts", tmp_path / "concepts" / "out.xlsx"
    assert fowxl("new-evaluation", folder, "--example").status == 0
    (folder / "late.xlsx").write_bytes(b"PK")
    with editing(folder / "evaluation.xlsx") as workbook:
        find(workbook["Evaluation"], "Economic").offset(0, 1).value = 0.6
        find(workbook["Evaluation"], "Risk").offset(0, 1).value = "0,3"
    run = fowxl("compare", folder, "--out", out, "--json")
    assert (len(run.json["tables"]["farms"]["rows"]), run.json["weights"]["Risk"]) == (36, 0.3)
    assert sum(each["chance_cheapest"] for each in run.json["ranking"]) == pytest.approx(1)
    assert run.err.startswith("Left out: late.xlsx")
    with editing(out) as workbook:
        for column, weight in zip("BCD", (0, 1, 0), strict=True):
            workbook["Try weights"][f"{column}5"] = weight
    live = libreoffice.open(out).read("values", "Try weights", 6, 1, 9, 6)
    safest = min(run.json["ranking"], key=lambda each: each["risk"])
    assert safest["name"] in [row[0] for row in live if row[5] == 1]


@pytest.mark.parametrize("name", ["farm.xlsx", "sites.csv"])
def test_not_even_force_replaces_what_is_compared(book, tmp_path, name):
    (sites := tmp_path / "sites.csv").write_text("name,water_depth_m\nDeep,400\n")
    before = (out := tmp_path / name).read_bytes()
    run = fowxl("compare", tmp_path, "--sites", sites, "--out", out, "--force")
    assert ("what fowxl reads from" in run.err, out.read_bytes()) == (True, before)


@pytest.mark.parametrize("name", ["Frøyabanken R&D <draft> $x^$ 風", "Long " * 60 + "w" * 150])
def test_the_report_prints_any_name(estimated, name):
    results = assess(estimated.replace(project_name=name, samples=100, water_depth_m=333))
    text = text_of(project_report(results))
    assert name[:30].strip() in text
    assert f"{results.lcoe_per_mwh:.1f} EUR/MWh" in text
    assert "Water depth 333 m entered" in text


def test_the_buttons_compare_and_report(excel, book, tmp_path):
    excel.app.books.open_file = OpenpyxlSpreadsheet
    live = excel.open(OpenpyxlSpreadsheet(book))
    shutil.copy(book, tmp_path / "R&D.xlsx")
    macros.JOBS["evaluation"](live, str(tmp_path / "terms"))
    assert stored(tmp_path / "terms.xlsx").sheetnames[0] == "Evaluation"
    for job, path in (("compare", book), ("compare_report", book), ("report", tmp_path / "one")):
        macros.JOBS[job](live, str(path))
    assert "R&D and farm share first place" in text_of((tmp_path / "comparison.pdf").read_bytes())
    assert "Site and energy" in text_of((tmp_path / "one.pdf").read_bytes())
    assert excel.app.books[-1].name.startswith("fowxl-comparison")
