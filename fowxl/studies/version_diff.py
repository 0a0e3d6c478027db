"""What changed between two versions of a project, and what that did to the results."""

from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import chain, combinations, zip_longest
from typing import Any, NamedTuple

from fowxl.core.inputs import row_name
from fowxl.core.kinds import Quantity
from fowxl.core.problems import InputError
from fowxl.core.results import SIGNIFICANT, Heading, Rows, headings
from fowxl.core.tables import OPEN
from fowxl.model.project import Project
from fowxl.model.project.checks import problems_between_answers
from fowxl.model.questionnaire import QUESTIONS, TABLES, ProjectInputs
from fowxl.studies.results import Results, assess
from fowxl.studies.results.measures import LCOE, as_typed, measure, shown
from fowxl.studies.scenarios import side_by_side, waterfall
from fowxl.studies.study_tables import Exhibit, label_and_unit

_MOST_ROWS_OF_A_TABLE = 40
_MOST_PAIRED = 12


class _Change(NamedTuple):
    # Of an answer or a table.
    key: str
    label: str
    # Each: what, old, new, key.
    rows: list[list[str]]


class _Step(NamedTuple):
    changes: list[_Change]
    lcoe_after: float
    effect: float


def change_exhibits(old: Project, new: Project) -> list[Exhibit]:
    before, after = assess(old), assess(new)
    answers = list(_changed_answers(old.inputs(), new.inputs()))
    own = [each for each, is_own in answers if is_own]
    own += _changed_tables(old.inputs(), new.inputs())
    same_money = old.currency == new.currency
    applied = list(_steps(before, new, own)) if same_money else []
    rows = _effect_rows(own, applied)
    steps = [
        ("; ".join(each.label for each in step.changes), step.lcoe_after)
        for step in applied
        if step.effect
    ]
    names = headings("Input", "Old", "New")
    effect = measure(LCOE, new).heading("Effect on the LCOE", 1)
    note = "Each effect builds on those above it. A table's effect stands in its first row."
    note = note if same_money else "The currencies differ, so no effects are given."
    notes, key = (note if rows else "Nothing.",), Heading("Key")
    followed = [row for each, is_own in answers if not is_own for row in each.rows]
    exhibits = [
        Exhibit("changes", "What was changed", (*names, effect, key), rows, (), notes, "Changes"),
        Exhibit("followed", "Defaults that followed", (*names, key), followed, sheet="Changes"),
        _results(before, after),
        *([waterfall("New", steps, before, "Old")] if steps else []),
    ]
    return [each for each in exhibits if each.rows or each.notes]


def _exactly(value: Any, unit: str) -> str:
    if isinstance(value, tuple):
        return str(as_typed(value))
    if isinstance(value, float):
        return f"{value * (100 if unit == '%' else 1):,.10g} {unit}".strip()
    text = shown(value, unit)
    return text if len(text) < 80 else f"{text[:79]}…"


def _changed_answers(old: ProjectInputs, new: ProjectInputs) -> Iterator[tuple[_Change, bool]]:
    """Each with whether it was changed itself, or only followed."""
    for key, question in QUESTIONS.items():
        (label, old_unit), new_unit = label_and_unit(old, key), label_and_unit(new, key)[1]
        texts = _exactly(old.answer(key), old_unit), _exactly(new.answer(key), new_unit)
        differs = old.answer(key) != new.answer(key) and texts[0] != texts[1]
        rows = [[label, *texts, key]] if differs else []
        was, now = old.answers[key], new.answers[key]
        is_own = was.value != now.value
        if is_own and not rows:
            yield _Change(key, label, []), True
        if (was.low, was.high) != (now.low, now.high) and isinstance(question.kind, Quantity):
            spans = [
                " to ".join(_exactly(end, unit) for end in each.bounds(key))
                for each, unit in ((old, old_unit), (new, new_unit))
            ]
            if spans[0] != spans[1]:
                yield _Change(f"{key} range", label, [[f"{label}: range", *spans, key]]), True
        if rows:
            yield _Change(key, f"{label}: {texts[1]}", rows), is_own


def _changed_tables(old: ProjectInputs, new: ProjectInputs) -> Iterator[_Change]:
    for key, spec in TABLES.items():
        columns = [each for each in spec.columns if each.key != "source"]
        was = list(zip(*(old.cells(key, each.key) for each in columns), strict=True))
        now = list(zip(*(new.cells(key, each.key) for each in columns), strict=True))
        rows = []
        for left, right in _unequal_rows(was, now):
            row = old.tables[key].rows[left] if right is None else new.tables[key].rows[right]
            name = row_name(row, spec)
            if left is None or right is None:
                texts = ("", "added") if left is None else ("removed", "")
                rows.append([f"{spec.title}: {name}", *texts, key])
                continue
            for column, before, after in zip(columns, was[left], now[right], strict=True):
                if before != after:
                    texts = _exactly(before, column.unit), _exactly(after, column.unit)
                    cell = f"{key}.{column.key}[#{right + 1}]"
                    rows.append([f"{column.label} of {name}", *texts, cell])
        if _open_cells(old, key) != _open_cells(new, key):
            rows.append([spec.title, "", "its variants differ", key])
        if (hidden := len(rows) - _MOST_ROWS_OF_A_TABLE) > 0:
            rows[_MOST_ROWS_OF_A_TABLE:] = [[f"{spec.title}: {hidden:,} more changes", "", "", key]]
        if rows or not (old.tables[key].is_constant and new.tables[key].is_constant):
            yield _Change(key, spec.title, rows)


def _unequal_rows(was: list[Any], now: list[Any]) -> Iterator[tuple[Any, Any]]:
    """Their old and new positions. An added or a removed row has None for one of them."""
    if was != now:
        for kind, *ends in SequenceMatcher(None, was, now, autojunk=False).get_opcodes():
            if kind != "equal":
                yield from zip_longest(range(*ends[:2]), range(*ends[2:]))


def _open_cells(inputs: ProjectInputs, key: str) -> list[Any]:
    cells = (cell for row in inputs.tables[key].rows for cell in row.cells.items())
    return [(name, term) for name, term in cells if name.startswith(OPEN) and term is not None]


def _applied(project: Project, new: Project, changes: list[_Change]) -> Project:
    answers, tables = dict(project.answers), dict(project.tables)
    for key in (each.key for each in changes):
        if key in QUESTIONS:
            answers[key] = replace(new.answers[key], low=None, high=None)
        elif key in TABLES:
            tables[key] = new.tables[key]
    return Project(answers, tables)


def _lcoe_if_sound(project: Project) -> float | None:
    try:
        return None if problems_between_answers(project.inputs()) else assess(project).lcoe_per_mwh
    except InputError:
        return None


def _steps(before: Results, new: Project, changes: list[_Change]) -> Iterator[_Step]:
    """A change that cannot stand alone waits, or else joins others."""
    project = _applied(before.project, new, [each for each in changes if not each.rows])
    waiting, last = [each for each in changes if each.rows], before.lcoe_per_mwh
    while waiting:
        pairs = combinations(waiting[:_MOST_PAIRED], 2)
        runs = (waiting[:count] for count in range(3, len(waiting) + 1))
        for group in map(list, chain(zip(waiting), pairs, runs)):
            if (lcoe := _lcoe_if_sound(trial := _applied(project, new, group))) is not None:
                break
        else:
            return
        yield _Step(group, lcoe, lcoe - last)
        project, last, waiting = trial, lcoe, [each for each in waiting if each not in group]


def _effect_rows(own: list[_Change], steps: list[_Step]) -> Rows:
    """In the order in which the changes were applied."""
    rows: Rows = []
    for group, _, effect in steps:
        first, *others = (row for change in group for row in change.rows)
        shared = "".join(f", together with {each.label}" for each in group[1:])
        rows.append([first[0] + shared, *first[1:3], effect, first[3]])
        rows += [[*row[:3], None, row[3]] for row in others]
    left = (each for each in own if all(each not in step.changes for step in steps))
    return rows + [[*row[:3], None, row[3]] for change in left for row in change.rows]


def _results(before: Results, after: Results) -> Exhibit:
    table = side_by_side("results", "Results", {"Old": before, "New": after})
    same_money = before.project.currency == after.project.currency
    rows = []
    for label, unit, old, new in table.rows:
        is_known = None not in (old, new) and (same_money or before.project.currency not in unit)
        rows.append([label, unit, old, new, new - old if is_known else None])
    notes = (f"The new amounts are in {after.project.currency}.",) * (not same_money)
    columns = (*table.headings, Heading("Change", "", SIGNIFICANT))
    return replace(table, headings=columns, rows=rows, notes=notes)
