"""From a workbook's cells to a project."""

from fowxl.project import InputError, Project
from fowxl.project.questions import ESSENTIAL_KEYS, QUESTIONS
from fowxl.project.tables import TABLES
from fowxl.project.terms import Answer, Row, Table, Term
from fowxl.workbook.cell_terms import CellTerms
from fowxl.workbook.cells import Cell
from fowxl.workbook.layout import Layout


def read_project(layout: Layout) -> Project:
    """Raises InputError with every problem that the workbook has."""
    if layout.answers.keys() != QUESTIONS.keys() or layout.tables.keys() != TABLES.keys():
        raise InputError(layout.problems)
    project = unchecked_project(layout)
    if problems := layout.problems + project.problems():
        raise InputError(problems)
    return project


def unchecked_project(layout: Layout) -> Project:
    terms, notes = CellTerms(layout), list(layout.notes)
    answers = {key: _answer(key, layout.answers[key], terms, notes) for key in QUESTIONS}
    tables = {
        key: Table(tuple(_row(cells, terms) for cells in rows), layout.table_markers[key].place)
        for key, rows in layout.tables.items()
    }
    return Project(answers, tables, (*notes, *terms.notes))


def _answer(key: str, cells: dict[str, Cell], terms: CellTerms, notes: list[str]) -> Answer:
    def term(name: str) -> Term:
        content = terms.term(cells[name]) if name in cells else None
        return None if isinstance(content, str) and not content.strip() else content

    value, default = term("value"), term("default")
    needed = key not in ESSENTIAL_KEYS and not QUESTIONS[key].optional
    if value is None and default is not None and needed:
        value = default
        notes.append(f"{cells['value'].place} ({key}) is blank, so the default beside it is used.")
    places = {name: cell.place for name, cell in cells.items() if name in ("value", "low", "high")}
    return Answer(value, default, str(term("source") or ""), term("low"), term("high"), places)


def _row(cells: dict[str, Cell], terms: CellTerms) -> Row:
    return Row(
        {key: terms.term(cell) for key, cell in cells.items()},
        {key: cell.place for key, cell in cells.items()},
    )
