import re
from collections import Counter

import openpyxl
import pytest

from fowxl import assess, library
from fowxl.core.arithmetic.tokens import function_name, tokenize
from fowxl.core.terms import Formula
from fowxl.workbook.export.checks import ALL_PASS
from fowxl.workbook.export.live_workbook import live_workbook
from fowxl.workbook.export.row_model import CALCULATIONS
from support.books import fowxl, parts_of, stored
from support.exports import Export

KINDS = ("demo", "norway-reference", "italy-tlp", "gulf-of-maine", "corewind-1a", "concept-spar")


@pytest.mark.parametrize("example", KINDS)
def test_it_equals_fowxl_as_it_is_and_after_changes(libreoffice, tmp_path, example):
    export = Export(libreoffice, library.example(example), tmp_path)
    export.assert_equals_fowxl()
    export.change_at_random(seed=1, count=25)
    export.change("discount_rate", 0.0)
    export.change("lifetime_years", 17.0)
    export.assert_equals_fowxl()


def test_returns_follow_the_price_and_values_are_stored(libreoffice, tmp_path, estimated):
    farm = estimated.replace(
        sale_price_per_mwh=130,
        discount_rate_from="WACC",
        construction_years=3,
        currency="NOK",
        steel_price_per_t=Formula("IF(lifetime_years>30,20000,ROUNDUP(hull_steel_t*3.1,-1))"),
    )
    export = Export(libreoffice, farm, tmp_path)
    export.assert_stores_what_it_calculates()
    for price, debt, life in ((1500.0, 0.0, 40.0), (20.0, 0.9, 10.0), (900.0, 0.5, 25.0)):
        export.change("sale_price_per_mwh", price)
        export.change("debt_share", debt)
        export.change("lifetime_years", life)
        export.assert_equals_fowxl()


def test_what_the_sheet_cannot_follow_raises_the_flag(libreoffice, tmp_path, project):
    export = Export(libreoffice, project, tmp_path)
    for key, value in (
        *(("turbine_count", 60.0), ("water_depth_m", 300.0), ("mean_wind_speed_m_s", 9.0)),
        *(("floater_type", "spar"), ("capacity_factor", 0.5), ("discount_rate", 6.0)),
        *(("life_extension_years", 40.0), ("steel_price_per_t", "TBC"), ("lifetime_years", 20.5)),
    ):
        before = export.inputs[key][1]
        for typed, passes in ((value, False), (before, True)):
            export.change(key, typed)
            export.live.calculate()
            assert (export.live.get("model_status") == ALL_PASS) == passes, key


def test_it_is_a_plain_and_readable_workbook(make_book, tmp_path):
    out = tmp_path / "model.xlsx"
    run = fowxl("export", make_book("demo"), "--out", out, "--set", "project_name==1+1")
    assert (run.status, stored(out)["Cover"]["A1"].value) == (0, "=1+1")
    assert not [name for name in parts_of(out) if re.search("vba|external", name, re.IGNORECASE)]
    workbook, functions = openpyxl.load_workbook(out), set()
    assert {"water_depth_m", "wake_loss", "floater_type", "lcoe_per_mwh"} <= {
        *workbook.defined_names
    }
    for sheet in workbook:
        for row in sheet.iter_rows():
            formulas = [cell for cell in row if cell.data_type == "f"]
            tokens = tokenize(formulas[0].value[1:]) if formulas else ()
            functions |= {function_name(token) for token in tokens if token.kind == "function"}
            if formulas and sheet.title in (
                "Rules",
                "Energy",
                "Costs",
                "Months",
                "Years",
                "Finance",
            ):
                assert row[0].value
                assert len(formulas[0].value) < 600
                assert {t.text for t in tokens if t.kind == "number"} <= {"0", "1", "2", "9"}
                across = {
                    re.sub(rf"(?<![$\w]){c.column_letter}(?=\d)", "", c.value) for c in formulas
                }
                assert len(across) == 1
    assert functions <= {
        *(
            "SUM",
            "MIN",
            "MAX",
            "IF",
            "INT",
            "ROUND",
            "ROUNDUP",
            "ROUNDDOWN",
            "CEILING",
            "LN",
            "ABS",
        ),
        *("AND", "OR", "NOT", "IFERROR", "ISNUMBER", "COUNTIF", "SUMIF", "SUMPRODUCT", "INDEX"),
        *("ROW", "MEDIAN"),
    }


@pytest.mark.parametrize("example", [None, "demo", "norway-reference", "gulf-of-maine"])
def test_every_row_has_a_label_of_its_own_a_unit_and_a_source(project, tmp_path, example):
    farm = library.example(example) if example else project
    (path := tmp_path / "model.xlsx").write_bytes(live_workbook(assess(farm.replace(samples=0))))
    workbook = stored(path)
    sheets = [
        workbook[x] for x in ("Inputs", "Constants", "Pasted", *CALCULATIONS) if x in workbook
    ]
    rows = [row for x in sheets for row in list(x.values)[4:] if row[3] is not None]
    labels = Counter(row[0] for row in rows)
    assert [x for x in labels if labels[x] > 1 or re.search(r"^:|part \d|\(use \d", x)] == []
    assert [row[0] for row in rows if not (row[1] and row[2]) and row[0] != "Project name"] == []
    assert [row[0] for row in workbook["Constants"].values if str(row[0]).endswith("price'")] == []
    towing = [row[2] for row in rows if row[0].startswith(("Towing time", "Tow and hook up: hire"))]
    assert towing and all("Maienza" in each or "§3.3.3" in each for each in towing)
