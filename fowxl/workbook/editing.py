"""Puts answers and table rows into a questionnaire, without losing what a user has typed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from fowxl.project import InputError, Problem
from fowxl.project.tables import TABLES
from fowxl.workbook.cells import Cell, Writes
from fowxl.workbook.layout import Layout

Records: TypeAlias = list[dict[str, Any]]


@dataclass
class Edits:
    answers: dict[str, Any] = field(default_factory=dict)
    # By table: rows that replace all of its rows, and rows that follow them.
    replacing: dict[str, Records] = field(default_factory=dict)
    adding: dict[str, Records] = field(default_factory=dict)
    # What the user should know about them.
    notes: list[str] = field(default_factory=list)


class OccupiedError(InputError):
    """The edits would replace rows, and that was not allowed."""


def edit_writes(layout: Layout, edits: Edits, *, may_replace: bool) -> Writes:
    occupied = [
        Problem("it is filled in already", TABLES[key].title, layout.table_titles[key].place)
        for key in edits.replacing
        if layout.tables[key]
    ]
    if occupied and not may_replace:
        raise OccupiedError(occupied)
    writes: Writes = {layout.answers[key]["value"]: value for key, value in edits.answers.items()}
    for key, records in edits.replacing.items():
        writes |= {cell: None for row in layout.tables[key] for cell in row.values()}
        writes |= _row_writes(layout, key, records, kept=[])
    for key, records in edits.adding.items():
        writes |= _row_writes(layout, key, records, kept=layout.tables[key])
    return writes


def _row_writes(
    layout: Layout, key: str, records: Records, kept: list[dict[str, Cell]]
) -> Mapping[Cell, Any]:
    spec, (body_top, columns) = TABLES[key], layout.table_bodies[key]
    block = layout.blocks.one(key, spec.title)
    top = next(iter(kept[-1].values())).row + 1 if kept else body_top
    needed = {name for record in records for name, value in record.items() if value is not None}
    fault = None
    if missing := needed - columns.keys() - {"source"}:
        fault = f"it lacks the column {spec.column(min(missing)).label!r}; restore it"
    elif not block.is_last and (excess := top + len(records) - block.last_row) > 0:
        fault = f"it needs {excess} more rows; insert them within it"
    if fault:
        raise InputError([Problem(fault, spec.title, layout.table_titles[key].place)])
    return {
        block.cell(row, column): float(value) if isinstance(value, int | float) else value
        for row, record in enumerate(records, start=top)
        for name, column in columns.items()
        for value in [record.get(name)]
    }
