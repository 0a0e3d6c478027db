"""A project that can be made, shown and saved without a spreadsheet program."""

import dataclasses
from math import isclose
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fowxl import library
from fowxl.api.frames import Summarised
from fowxl.core.kinds import Choice
from fowxl.core.problems import InputError
from fowxl.core.terms import ExternalFormula, Formula, Row, Table, Term
from fowxl.model.project import project as model
from fowxl.model.questionnaire import QUESTIONS, TABLES, questions_on
from fowxl.model.tabs import FIRST_TAB
from fowxl.studies.input_errors import accepted
from fowxl.studies.results import assess
from fowxl.studies.results.measures import as_typed, shown_answer
from fowxl.studies.study_tables import label_and_unit
from fowxl.workbook import files
from fowxl.workbook.write.atomic_save import save_atomically

if TYPE_CHECKING:
    from pandas import DataFrame

    from fowxl.model.questionnaire import ProjectInputs as _Answers

    class _Completing(_Answers):
        """For editors alone: each answer is an attribute."""

else:
    _Completing = object


class Project(Summarised, model.Project, _Completing):
    """Immutable. Each answer is an attribute: `project.water_depth_m`."""

    if TYPE_CHECKING:
        # Jupyter's completer does not follow `Self`.
        def replace(self, /, **answers: Any) -> "Project": ...

    def table(self, name: str) -> "DataFrame":
        """One of its tables of inputs, with the keys of its columns. `replace` takes it back."""
        import pandas as pd

        spec, inputs = TABLES[accepted(Choice(tuple(TABLES)), name, "table")], self.inputs()
        columns = {each.key: list(map(as_typed, inputs.column(each))) for each in spec.columns}
        rows = self.tables[spec.key].rows
        own = dict.fromkeys(key for row in rows for key in row.cells if key not in columns)
        named = {x.partition(":")[2]: [row.cells.get(x) for row in rows] for x in own}
        return pd.DataFrame(columns | named)

    def save(self, path: str | PathLike[str], *, force: bool = False) -> None:
        """Writes a new questionnaire with its results. Formulas of other cells go in as values."""
        if (path := Path(path)).suffix.lower() != ".xlsx":
            raise InputError(f"The name {path} has to end in .xlsx.")
        content, results = files.calculated_workbook(_standing_alone(self))
        if not isclose(results.lcoe_per_mwh, assess(self).lcoe_per_mwh, rel_tol=1e-9):
            raise InputError("A new workbook would not give this project's LCOE, so none is saved.")
        if path.exists() and not force and not _has_nothing_else(path, content):
            raise InputError(
                f"{path} holds more than a questionnaire. Pass force=True to replace it."
            )
        save_atomically(path, content)

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        first, inputs = [each.key for each in questions_on(FIRST_TAB)], self.inputs()
        own = [key for key in QUESTIONS if self.answers[key].entered and key not in first]
        rows = []
        for key in (each for each in (*first, *own) if each != "project_name"):
            value, unit = getattr(self, key), label_and_unit(inputs, key)[1]
            rows.append((key, shown_answer(key, value, unit)))
        return self.project_name, rows

    def __dir__(self) -> list[str]:
        return sorted({"replace", "save", "table", *QUESTIONS})


def _reads_other_cells(term: Term) -> bool:
    return isinstance(term, ExternalFormula) or (isinstance(term, Formula) and bool(term.links))


def _standing_alone(project: model.Project) -> model.Project:
    inputs, answers, tables = project.inputs(), dict(project.answers), dict(project.tables)
    for key, answer in project.answers.items():
        if _reads_other_cells(answer.value):
            answers[key] = dataclasses.replace(answer, value=inputs.answer(key))
        if _reads_other_cells(answer.low) or _reads_other_cells(answer.high):
            low, high = inputs.bounds(key)
            answers[key] = dataclasses.replace(answers[key], low=low, high=high)
    for key, table in (each for each in project.tables.items() if not each[1].is_constant):
        rows = (
            {
                k: as_typed(inputs.cells(key, k)[at])
                if _reads_other_cells(x) and TABLES[key].has(k)
                else x
                for k, x in row.cells.items()
            }
            for at, row in enumerate(table.rows)
        )
        tables[key] = Table(tuple(map(Row, rows)))
    return model.Project(answers, tables)


def _has_nothing_else(path: Path, fresh: bytes) -> bool:
    try:
        old, new = files.WorkbookFile.open(path), files.WorkbookFile(fresh)
    except InputError:
        return not path.stat().st_size
    return set(old.layout.book.sheets) <= set(new.layout.book.sheets)


def load(path: str | PathLike[str]) -> Project:
    """The project in a questionnaire workbook. Raises InputError with every problem in it."""
    return Project.of(files.load(path))


def new(example: str | None = None, **answers: Any) -> Project:
    """A project with every default, or an example; and with these answers and tables."""
    start = library.new_project() if example is None else library.example(example)
    return Project.of(start).replace(**answers)
