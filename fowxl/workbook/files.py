"""A workbook file as a host: read once, and written back without a spreadsheet program."""

import os
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

from fowxl.core.problems import InputError
from fowxl.core.terms import Formula
from fowxl.functions import ProjectSource, bound_functions
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import cell_key
from fowxl.model.questionnaire import QUESTIONS
from fowxl.studies.results import Results, assess
from fowxl.workbook.cells import FormulaWrite, Writes
from fowxl.workbook.formulas.failing_calls import failing_calls
from fowxl.workbook.read.blocks import ANSWERS, Blocks
from fowxl.workbook.read.layout import Layout, locate
from fowxl.workbook.read.project import read_project
from fowxl.workbook.sheet_roles import changes_of_visibility
from fowxl.workbook.write.results import result_writes, snapshot_writes
from fowxl.workbook.write.stored_values import refresh_dependents, refresh_inputs
from fowxl.workbook.xlsx.package import Package
from fowxl.workbook.xlsx.patch import patch
from fowxl.workbook.xlsx.read import read_book
from fowxl.workbook.xlsx.sheet_states import show_sheets

MOST_FILE_BYTES = 200_000_000


def read_file(path: str | os.PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            content = file.read(MOST_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Could not read {path}: {error.strerror}.") from None
    if len(content) > MOST_FILE_BYTES:
        raise InputError(f"{path} is larger than 200 MB. Remove what is unused.")
    return content


class WorkbookFile:
    def __init__(self, content: bytes) -> None:
        self.content = content
        self.layout = locate(read_book(Package(content)))
        self.project = read_project(self.layout)

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> "WorkbookFile":
        return cls(read_file(path))

    def with_results(self, results: Results, changed: Iterable[str]) -> tuple[bytes, list[str]]:
        """The file with the results and these keys' what-ifs, and warnings of its formulas."""
        writes: Writes = {}
        for key in changed:
            self.layout.require(key.partition(".")[0])
            if key in QUESTIONS:
                writes[self.layout.answers[key]["value"]] = _as_cell(results.project, key)
                continue
            cells = cell_key(key, self.project.tables)
            name, rows = cells.column.key, results.project.tables[cells.table].rows
            for index in cells.rows:
                if name not in (places := self.layout.tables[cells.table][index]):
                    raise InputError(f"The column '{cells.column.label}' is missing; restore it.")
                writes[places[name]] = rows[index].cells[name]
        return self._written(self.layout, results, writes)

    def with_edits(self, writes: Writes) -> tuple[bytes, Results, list[str]]:
        """The edited and calculated file, its results, and warnings about its formulas."""
        layout = locate(self.layout.book.changed(writes))
        results = assess(read_project(layout))
        content, warnings = self._written(layout, results, dict(writes))
        return content, results, warnings

    def _written(self, layout: Layout, results: Results, writes: Writes) -> tuple[bytes, list[str]]:
        before = self.layout.book
        stored = refresh_inputs(layout, before.changed(writes), writes)
        writes |= snapshot_writes(layout, before.changed(writes, stored))
        writes |= result_writes(layout, results)
        changed = writes.keys() | stored.keys()
        after = before.changed(writes, stored)
        source = ProjectSource(results.project, partial(failing_calls, after), results)
        refreshed, warnings = refresh_dependents(before, after, changed, bound_functions(source))
        stored |= refreshed
        package = Package(self.content)
        patch(package, before, writes, stored)
        show_sheets(package, changes_of_visibility(layout, results))
        return package.to_bytes(), warnings


def _as_cell(project: Project, key: str) -> Any:
    """A restored default stays a formula; typed text goes in as the value that it stands for."""
    term, value = project.answers[key].value, getattr(project, key)
    return FormulaWrite(term.text, value) if isinstance(term, Formula) else value


def is_questionnaire(path: Path) -> bool:
    try:
        return bool(Blocks(read_book(Package(path.read_bytes()))).all(ANSWERS))
    except (InputError, OSError):
        return False


def load(path: str | os.PathLike[str]) -> Project:
    """The project in a questionnaire workbook. Raises InputError with every problem in it."""
    return WorkbookFile.open(path).project


def calculated_workbook(project: Project, *, with_functions: bool = False) -> tuple[bytes, Results]:
    """A new questionnaire that holds the project and its results."""
    from fowxl.workbook.make import questionnaire

    file = WorkbookFile(questionnaire(project, with_functions=with_functions))
    results = assess(file.project)
    return file.with_results(results, {})[0], results
