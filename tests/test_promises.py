"""What has been released keeps working: public names, and the files that users have stored.

Add to the files in released/, and never take from them.
"""

import argparse
import shutil
from pathlib import Path

import pytest

import fowxl as package
from fowxl import assess, library, load
from fowxl.core.kinds import Choice
from fowxl.functions import CELL_FUNCTIONS
from fowxl.hosts.cli import parser
from fowxl.library.store import Store
from fowxl.model.questionnaire import QUESTIONS, TABLES
from fowxl.studies.results.catalogue import FIGURES, RESULT_TABLES
from support.books import fowxl, named_cell, stored
from support.projects import rows_of

RELEASED = Path(__file__).with_name("released")


def commands(command):
    for action in command._actions:
        if isinstance(action, argparse._SubParsersAction):
            for each in action.choices.values():
                yield each.prog
                yield from commands(each)
        elif action.dest != "help":
            yield from (f"{command.prog} {option}" for option in action.option_strings)


def json_paths(value, path="json"):
    yield path
    if isinstance(value, dict) and not path.endswith(("by_material", "by_component")):
        for key, each in value.items():
            yield from json_paths(each, f"{path}.{key}")
    elif isinstance(value, list) and value:
        yield from json_paths(value[0], path)


def options(name, kind):
    return [name, *(f"{name} = {x}" for x in (kind.options if isinstance(kind, Choice) else ()))]


def public_names():
    names = [*commands(parser()), *(f"python fowxl.{name}" for name in package.__all__)]
    names += [f"example {name}" for name in library.example_descriptions()]
    for name, function in CELL_FUNCTIONS.items():
        names += [name, *(f"{name} {at} {x.name}" for at, x in enumerate(function.arguments, 1))]
    for key, question in QUESTIONS.items():
        names += options(f"answer {key}", question.kind)
    for key, spec in TABLES.items():
        names += [f"column {key}.{column.key}: {column.label}" for column in spec.columns]
    names += [f"result {key}" for key in (*FIGURES, *RESULT_TABLES)]
    return {*names, *json_paths(assess(library.example("demo").replace(samples=9)).to_dict())}


def test_the_public_names_are_those_that_are_listed():
    listed = set((RELEASED / "names.txt").read_text(encoding="utf-8").splitlines())
    names = public_names()
    assert sorted(listed - names) == [], "These were released, and have to stay."
    assert sorted(names - listed) == [], "List these, if they are meant to be public."


def test_a_workbook_of_format_1_gives_what_it_stores_and_upgrades(tmp_path):
    book = Path(shutil.copy(RELEASED / "workbook-1.xlsx", tmp_path))
    before, project = stored(book), load(book)
    assert fowxl("upgrade", book).status == 0
    after = stored(book)
    for key in ("lcoe_per_mwh", "net_gwh", "gwp_per_mwh", "project_npv"):
        expected = pytest.approx(named_cell(before, key).value, rel=1e-9)
        assert (assess(project).figure(key), named_cell(after, key).value) == (expected, expected)
    upgraded = load(book)
    for key in TABLES:
        for new, old in zip(rows_of(upgraded, key), rows_of(project, key), strict=True):
            assert new == dict.fromkeys(new) | old
    assert list(after["Notes"].values) == list(before["Notes"].values)
    assert "Kept cells" not in after


@pytest.mark.lean
def test_a_library_of_format_1_keeps_its_items_and_their_history(tmp_path, book):
    path = Path(shutil.copy(RELEASED / "library-1.sqlite", tmp_path))
    assert [(x.revision, x.name) for x in Store(path).history()] == [
        *((1, "Steel semi"), (2, "Frøya tug"), (3, "Frøya tug"))
    ]
    assert fowxl("library", "use", book, "Frøya tug", "--library", path).status == 0
    assert rows_of(load(book), "vessels")[-1]["day_rate"] == 31_000
