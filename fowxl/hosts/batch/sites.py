"""Reads a table with a row per case, and keys as its headings."""

from dataclasses import dataclass
from difflib import get_close_matches
from itertools import chain
from pathlib import Path
from typing import Any

from fowxl.core.problems import InputError, Problem
from fowxl.core.typed_text import folded
from fowxl.formats.columns import cell_at, possible_headings
from fowxl.formats.files import as_number, read_sheets
from fowxl.library import new_project
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import question_of, spelt
from fowxl.model.questionnaire import QUESTIONS
from fowxl.studies.input_errors import in_file

MOST_CASES = 1_000_000
EAST = ("longitude", "lon", "long", "lng", "longitudedeg", "x", "xm", "xkm", "easting")
NORTH = ("latitude", "lat", "latitudedeg", "y", "ym", "ykm", "northing")
_LABELS = ("name", "id", "site", "case", "label", "no", "nr", "note", "notes", *EAST, *NORTH)
_KEYS = {folded(key): key for key in QUESTIONS}
_SAMPLED_ROWS = 50


@dataclass(frozen=True)
class Sites:
    headings: list[str]
    # For each column, the key that it sets; None if it is only carried along.
    keys: list[str | None]
    # Each with its number in the file.
    rows: list[tuple[int, list[Any]]]
    notes: list[str]


def read_sites(path: Path, project: Project) -> Sites:
    with in_file(path):
        for heading, rows in chain.from_iterable(map(possible_headings, read_sheets(path))):
            if any(_key(str(cell), project) for cell in heading if cell):
                return _sites(heading, rows, project)
        raise InputError("no heading is the key of an answer, such as water_depth_m")


def named_cases(path: Path) -> dict[str, dict[str, Any]]:
    """By the first column that is no key."""
    sites, cases = read_sites(path, new_project()), {}
    for number, cells in sites.rows:
        pairs = list(zip(sites.keys, cells, strict=False))
        name = str(next((cell for key, cell in pairs if not key), None) or f"Row {number}")
        if name in cases:
            raise InputError(f"{path}: row {number} repeats the name {name!r}")
        cases[name] = {key: cell for key, cell in pairs if key and cell is not None}
    return cases


def _key(heading: str, project: Project) -> str | None:
    if folded(heading) in _KEYS:
        return _KEYS[folded(heading)]
    try:
        question_of(spelt(heading), project.tables)
    except InputError:
        return None
    return spelt(heading)


def _sites(heading: list[Any], rows: list[tuple[int, list[Any]]], project: Project) -> Sites:
    if not rows or len(rows) > MOST_CASES:
        raise InputError(f"it has {len(rows):,} cases; expected 1 to {MOST_CASES:,}")
    headings = ["" if cell is None else str(cell) for cell in heading]
    keys = [_key(text, project) for text in headings]
    problems, carried = [], []
    for index, (text, key) in enumerate(zip(headings, keys, strict=True)):
        cells = [cell_at(row, index) for _, row in rows[:_SAMPLED_ROWS]]
        if key and key in keys[:index]:
            problems.append(Problem("this key heads two columns", key))
        elif key or not text or folded(text) in _LABELS or text.startswith("#"):
            continue
        elif problem := _as_a_mistaken_key(text, cells, project):
            problems.append(problem)
        else:
            carried.append(text)
    if problems:
        raise InputError(problems)
    notes = [f"These columns are no keys, and are only carried along: {', '.join(carried)}."]
    return Sites(headings, keys, rows, notes * bool(carried))


def _as_a_mistaken_key(heading: str, cells: list[Any], project: Project) -> Problem | None:
    """Passing over a column that was meant as an input would give every case a wrong number."""
    has_numbers = any(as_number(cell) is not None for cell in cells)
    name = folded(heading.partition("(")[0])
    near = [key for key in _KEYS if name in key and len(name) > 3]
    near += get_close_matches(name, _KEYS, 1, 0.6 if has_numbers else 0.8)
    advice = "; to carry the column along, start its heading with #"
    if "[" in heading and "." in heading:
        try:
            question_of(spelt(heading), project.tables)
        except InputError as error:
            return Problem(error.problems[0].message + advice, heading)
    if near:
        message = f"no answer has this key (did you mean {_KEYS[near[0]]!r}?)"
        return Problem(message + advice, heading)
    return None
