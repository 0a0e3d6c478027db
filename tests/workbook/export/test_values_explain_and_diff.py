import shutil

import openpyxl
import pytest

from fowxl import InputError, assess, library, load
from fowxl.hosts.excel import macros
from fowxl.studies.explanation import explanation
from fowxl.studies.results.catalogue import FIGURES
from fowxl.studies.version_diff import change_exhibits
from support.books import answer, editing, fowxl, parts_of, rewrite_parts, stored
from support.loading import load_workbook
from support.projects import with_more_rows
from support.spreadsheets import OpenpyxlSpreadsheet

pytestmark = pytest.mark.lean

RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def link_to(path, *targets):
    """As Excel saves a workbook that calls an add-in."""
    parts, listed = parts_of(path), ""
    for number, target in enumerate(targets, start=1):
        name = f"externalLinks/externalLink{number}.xml"
        parts[f"xl/{name}"] = (
            '<externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
            f'<externalBook xmlns:r="{RELATIONS}" r:id="rId1"/></externalLink>'
        )
        parts[f"xl/externalLinks/_rels/externalLink{number}.xml.rels"] = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f'<Relationship Id="rId1" Type="{RELATIONS}/externalLinkPath" Target="{target}" '
            'TargetMode="External"/></Relationships>'
        )
        link = f'<Relationship Id="x{number}" Type="{RELATIONS}/externalLink" Target="{name}"/>'
        rels = "xl/_rels/workbook.xml.rels"
        parts[rels] = parts[rels].replace(b"</Relationships>", f"{link}</Relationships>".encode())
        listed += f'<externalReference xmlns:r="{RELATIONS}" r:id="x{number}"/>'
    listing = f"</sheets><externalReferences>{listed}</externalReferences>"
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b"</sheets>", listing.encode())
    rewrite_parts(path, parts)


@pytest.mark.whole
def test_values_replace_the_calls_and_the_link_goes(book, project, tmp_path):
    with editing(book) as workbook:
        own = workbook.create_sheet("Mine")
        own["A1"], own["A2"] = "=[1]!FOW_LCOE()", '=B1+2*[1]!FOW_LCOE("water_depth_m",B1)'
        own["A3"], own["B1"], own["B2"] = "=[2]Prices!A1", 300, "FOW_LCOE() is text"
        own["C1"] = openpyxl.worksheet.formula.ArrayFormula("C1:D2", '=FOW_TABLE("losses")')
    link_to(book, "file:///C:/AddIns/fowxl.xlam", "prices.xlsx")
    before, out = book.read_bytes(), tmp_path / "copy.xlsx"
    assert (fowxl("export", book, "--values", "--out", out).status, book.read_bytes()) == (
        0,
        before,
    )
    own, deep = load_workbook(out)["Mine"], assess(project.replace(water_depth_m=300))
    assert own["A1"].value == pytest.approx(assess(project).lcoe_per_mwh)
    assert float(own["A2"].value.removeprefix("=B1+2*")) == pytest.approx(deep.lcoe_per_mwh)
    assert [own[at].value for at in ("A3", "B2", "C2")] == [
        "=[1]Prices!A1",
        "FOW_LCOE() is text",
        "Gross energy",
    ]
    assert not any(b"fowxl.xlam" in content for content in parts_of(out).values())
    assert load(out).water_depth_m == project.water_depth_m


def test_every_result_has_a_tree_that_ends_in_answers():
    results = assess(library.example("demo").replace(samples=50))
    expected = {key: results.figure(key) for key in FIGURES if results.figure(key) is not None}
    expected |= {"acidification": results.to_dict()["lca"]["acidification"]["per_mwh"]}
    expected |= {"Class survey": 80 * 60_000}
    for name, value in expected.items():
        first, *_ = rows = explanation(results, name).rows
        assert first[1] == pytest.approx(value, rel=1e-12), name
        assert any(source and not formula for *_, formula, source in rows), name
    with pytest.raises(InputError, match="did you mean 'capex'"):
        explanation(results, "capexx")


def test_the_command_prints_the_tree(book):
    run = fowxl("explain", book, "capacity_mw", "--all", "--set", "turbine_count=7")
    assert run.out.splitlines()[:2] == [
        "Capacity: 105 MW  = [Number of turbines] * [Rated power]",
        "· Number of turbines: 7  (entered)",
    ]


def test_diff_lists_the_changes_and_their_effects_add_up(book, tmp_path):
    new = answer(shutil.copy(book, tmp_path / "new.xlsx"), turbine="IEA 22 MW", discount_rate=0.08)
    data = fowxl("diff", book, new, "--json").json
    assert [row[:3] for row in data["changes"]["rows"]] == [
        ["Turbine", "IEA 15 MW", "IEA 22 MW"],
        ["Discount rate (real)", "6 %", "8 %"],
    ]
    assert "hull_steel_t" in [row[-1] for row in data["followed"]["rows"]]
    whole = assess(load(new)).lcoe_per_mwh - assess(load(book)).lcoe_per_mwh
    assert sum(row[3] for row in data["changes"]["rows"]) == pytest.approx(whole)
    assert data["results"]["rows"][0][-1] == pytest.approx(whole)


def test_diff_sees_cells_and_rows(estimated):
    new = estimated.replace(**{"floaters.hull_steel_t[#1]": 5000})
    new = with_more_rows(new, "parts", [{"package": "other supply", "item": "Buoy", "price": 9e6}])
    rows = change_exhibits(estimated, new)[0].rows
    assert [row[1:3] for row in rows] == [["", "added"], ["4,014.2 t", "5,000 t"]]
    assert change_exhibits(new, new)[0].notes == ("Nothing.",)


def test_a_change_that_has_to_wait_takes_no_other_changes_effect(estimated):
    old = estimated.replace(water_depth_m=300, floater_draft_m=220, discount_rate=0.09)
    rows = change_exhibits(old, estimated)[0].rows
    assert [row[-1] for row in rows[:3]] == ["discount_rate", "floater_draft_m", "water_depth_m"]
    alone = assess(old.replace(discount_rate=0.06)).lcoe_per_mwh - assess(old).lcoe_per_mwh
    assert rows[0][3] == pytest.approx(alone)


def test_an_output_that_was_edited_is_not_replaced(book, tmp_path):
    command = ("explain", book, "capacity_mw", "--out", tmp_path / "steps.xlsx")
    assert [fowxl(*command).status for _ in range(2)] == [0, 0]
    with editing(command[-1]) as workbook:
        workbook.create_sheet("Notes")
    assert "add --force" in fowxl(*command).err


def test_the_buttons_export(excel, book, tmp_path, project, monkeypatch):
    excel.app.books.open_file = OpenpyxlSpreadsheet
    live = excel.open(OpenpyxlSpreadsheet(book))
    monkeypatch.setattr(type(live.impl), "fullname", str(book), raising=False)
    for job in ("export", "values"):
        macros.JOBS[job](live, str(tmp_path / job))
    assert stored(tmp_path / "export.xlsx")["Cover"]["B6"].value == pytest.approx(
        assess(project).lcoe_per_mwh
    )
    assert load(tmp_path / "values.xlsx").turbine == project.turbine
