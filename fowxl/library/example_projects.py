"""The examples. Each replaces defaults with its own figures, and gives the source of each.

In an example's file, an answer is `key = [value, source]`, with prices in euros. `rows` changes
cells of a catalogue, and `based_on` names the file that it starts from.
"""

import tomllib
from dataclasses import replace
from importlib.resources import files
from typing import Any

from fowxl.library.catalogues import new_project
from fowxl.project import InputError, Project
from fowxl.project.declaring import as_term, euros
from fowxl.project.kinds import MONEY
from fowxl.project.problems import did_you_mean
from fowxl.project.questions import QUESTIONS
from fowxl.project.terms import Answer, Row, Table

_FOLDER = files("fowxl.library") / "examples"


def example_descriptions() -> dict[str, str]:
    names = sorted(entry.name.removesuffix(".toml") for entry in _FOLDER.iterdir())
    return {name: _declaration(name)["description"] for name in names}


def example(name: str) -> Project:
    names = [entry.name.removesuffix(".toml") for entry in _FOLDER.iterdir()]
    if name not in names:
        hint = did_you_mean(name, names)
        raise InputError(f"There is no example {name!r}{hint}. `fowxl examples` lists them.")
    declared = _declaration(name)
    base = example(declared["based_on"]) if "based_on" in declared else new_project()
    answers = {
        key: _answer(key, base.answers[key], *given) for key, given in declared["answers"].items()
    }
    tables = {key: _table(base.tables[key], rows) for key, rows in declared.get("rows", {}).items()}
    return Project({**base.answers, **answers}, {**base.tables, **tables})


def _declaration(name: str) -> dict[str, Any]:
    return tomllib.loads((_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def _answer(key: str, base: Answer, value: Any, source: str) -> Answer:
    if MONEY in QUESTIONS[key].unit and value:
        value = euros(value.removeprefix("=") if isinstance(value, str) else value)
    return replace(base, value=as_term(value), default=as_term(value), source=source)


def _table(base: Table, changes: dict[str, dict[str, Any]]) -> Table:
    def changed(row: Row) -> Row:
        cells = changes.get(row.cells["name"], {})
        return Row({**row.cells, **{key: as_term(value) for key, value in cells.items()}})

    return Table(tuple(map(changed, base.rows)))
