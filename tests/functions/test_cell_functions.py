import pytest

import fowxl_udfs
from fowxl import InputError, assess
from fowxl.core.terms import ErrorValue
from fowxl.functions import CELL_FUNCTIONS, ProjectSource
from fowxl.functions.registry import BAD_INPUT
from fowxl.studies import what_ifs
from fowxl.studies.results.catalogue import RESULT_TABLES
from fowxl.workbook.files import calculated_workbook
from support.books import editing, fowxl, stored
from support.loading import load_workbook

pytestmark = pytest.mark.lean


@pytest.fixture
def call(project):
    source = ProjectSource(project)
    return lambda name, *arguments: CELL_FUNCTIONS[name].cell_value(source, *arguments)


def test_each_function_gives_what_the_json_gives(call, project):
    data = assess(project.replace(floater_type="tlp")).to_dict()
    for expected, *arguments in (
        (data["lcoe_per_mwh"], "FOW_LCOE"),
        (data["energy"]["net_gwh"], "FOW_AEP"),
        (data["capex"], "FOW_CAPEX"),
        (data["opex_per_year"], "FOW_OPEX"),
        (data["energy"]["grid_loss"], "FOW_GRID_LOSS"),
        (data["lca"]["gwp"]["per_mwh"], "FOW_LCA", "GWP"),
        (data["lca"]["adp"]["per_mwh"], "FOW_LCA", "Abiotic depletion (elements)"),
        (data["uncertainty"]["percentiles"]["90"], "FOW_LCOE_PERCENTILE", 0.9),
        (data["uncertainty"]["percentiles"]["10"], "FOW_LCOE_PERCENTILE", 10),
        (data["decex"], "FOW_RESULT", "decex"),
        (data["energy"]["grid_loss"], "FOW_RESULT", "energy.grid_loss"),
        (6, "FOW_RESULT", "mooring_lines_per_floater"),
        ("EUR", "FOW_RESULT", "currency"),
        ("OK", "FOW_CHECK"),
    ):
        assert call(*arguments, "floater_type", "tlp") == expected, arguments


@pytest.mark.parametrize("name", RESULT_TABLES)
def test_a_table_is_a_rectangle_without_blanks(call, name):
    rows = call("FOW_TABLE", name)
    assert {len(row) for row in rows} == {len(RESULT_TABLES[name].headings)}
    assert {type(value) for row in rows for value in row} <= {str, float}


def test_explain_starts_at_the_result_and_ends_at_answers(call):
    rows = call("FOW_EXPLAIN", "lcoe_per_mwh", "water_depth_m", 321)
    assert rows[1][:3] == ["LCOE", call("FOW_LCOE", "water_depth_m", 321), "EUR/MWh"]
    assert [321, "m", "", "entered"] in [row[1:] for row in rows]


def test_a_range_of_what_ifs_is_one_run_for_each_choice(call, project, monkeypatch):
    runs = []
    monkeypatch.setattr(what_ifs, "assess", lambda farm: runs.append(farm) or assess(farm))
    depths, floaters = [150, 300, 450], ["semi", "tlp"]
    table = call("FOW_LCOE", "water_depth_m", [[d] for d in depths], "floater_type", [floaters])
    assert len(runs) == 2
    for row, depth in zip(table, depths, strict=True):
        farms = (project.replace(water_depth_m=depth, floater_type=each) for each in floaters)
        assert row == pytest.approx([assess(farm).lcoe_per_mwh for farm in farms], rel=1e-13)


def test_a_bad_case_is_an_error_in_its_own_place(call):
    (row,) = call("FOW_CAPEX", "water_depth_m", [[300, -1, None, "400 m", True, 500]])
    assert [value == BAD_INPUT for value in row] == [False, True, True, False, True, False]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["water_depth_m"], "come in pairs"),
        (["depth", 3], "no answer has this key"),
        (["discount_rate", 6], "write 6% or 0.06"),
        (["water_depth_m", ErrorValue("#N/A")], "found #N/A"),
        (["water_depth_m", [[300, -1]], "seed", [[1, 2, 3]]], "differ in size"),
        (["seed", 1, "seed", 2], "given twice"),
    ],
)
def test_check_says_why_a_what_if_fails(call, arguments, reason):
    assert call("FOW_LCOE", *arguments) == BAD_INPUT
    assert reason in call("FOW_CHECK", *arguments)[0][0]


def test_the_simple_lcoe_works_from_python():
    assert fowxl_udfs.FOW_LCOE_SIMPLE([[1000], [1200]], 100, 10, 0, 2) == [[60], [70]]
    with pytest.raises(InputError, match="mwh_per_year: found 0"):
        fowxl_udfs.FOW_LCOE_SIMPLE(1000, 100, 0, 0.1, 2)


def test_run_refreshes_the_stored_values_and_keeps_the_formulas(book, project):
    formulas = [
        "=FOW_LCOE()",
        '=[1]!FOW_LCOE("water_depth_m",B1)/2',
        "=_xludf.FOW_CAPEX()",
        '=INDEX(FOW_TABLE("stages"),7,2)',
        "=A1+1",
        '=FOW_LCA("gpw")',
        "=FOW_CHECK()",
        "=FOW_LCOE(SOMEONES_MACRO(),1)",
    ]
    with editing(book) as workbook:
        mine = workbook.create_sheet("Mine")
        for formula in formulas:
            mine.append([formula, 400])
    data = fowxl("run", book, "--json").json
    assert [cell.value for cell in load_workbook(book)["Mine"]["A"]] == formulas
    *numbers, error, check, unknown = (cell.value for cell in stored(book)["Mine"]["A"])
    lcoe, deeper = data["lcoe_per_mwh"], assess(project.replace(water_depth_m=400)).lcoe_per_mwh
    assert numbers == pytest.approx([lcoe, deeper / 2, data["capex"], data["capex"], lcoe + 1])
    assert (error, unknown) == ("#VALUE!", None)
    assert check.startswith("Mine!A6, FOW_LCA") and "did you mean 'gwp'" in check
    assert "Mine!A8" in data["warnings"][-1]


def test_the_showcase_has_every_function_and_no_error(project, tmp_path):
    (path := tmp_path / "functions.xlsx").write_bytes(
        calculated_workbook(project, with_functions=True)[0]
    )
    texts = " ".join(str(cell.value) for cell in stored(path)["Functions"]["A"])
    assert [name for name in CELL_FUNCTIONS if f"={name}(" not in texts] == []
    values = [value for row in stored(path)["Functions"].values for value in row]
    assert not [value for value in values if str(value).startswith("#")]
    assert assess(project.replace(water_depth_m=600, floater_type="tlp")).lcoe_per_mwh in values
