"""From a workbook's cells to a project."""

from collections.abc import Iterable
from dataclasses import replace

from fowxl.core.problems import InputError
from fowxl.core.questions import Answer
from fowxl.core.terms import Row, Table, Term
from fowxl.model.project import Project
from fowxl.model.project.defaults import completion
from fowxl.model.questionnaire import ESSENTIAL_KEYS, QUESTIONS
from fowxl.workbook.cells import Cell, Sheet
from fowxl.workbook.read.cell_terms import CellTerms, outside_references
from fowxl.workbook.read.layout import Layout

_NO_ROWS = Table(())
# By key: what its row last held, in whichever workbook, and the answer in that.
_last_answers: dict[str, tuple[object, Answer]] = {}


def read_project(
    layout: Layout, last: Project | None = None, fallback: Project | None = None
) -> Project:
    """Raises InputError with every problem. What equals the `last` project is not checked again."""
    fallback = fallback or completion(layout.version)
    if layout.problems and set(layout.lacking()) - set(layout.deleted):
        raise InputError(layout.problems)
    terms, notes = CellTerms(layout), list(layout.notes)
    answers = {
        key: _answer(layout, key, terms, notes) for key in QUESTIONS if key in layout.answers
    }
    tables = {key: _table(layout, key, terms) for key in layout.tables}
    tables |= dict.fromkeys(layout.deleted, _NO_ROWS)
    answers, tables = {**fallback.answers, **answers}, {**fallback.tables, **tables}
    if last and tables == last.tables:
        tables = dict(last.tables)
    project = Project(answers, tables, (*notes, *terms.notes))
    if last and not layout.problems and project == last:
        return last
    if problems := layout.problems + project.problems(since=last):
        raise InputError(problems)
    return project


def read_tables(layout: Layout) -> dict[str, Table]:
    terms = CellTerms(layout)
    return {key: _table(layout, key, terms) for key in layout.tables}


def _reads_no_other_cell(sheet: Sheet, cells: Iterable[Cell], version: int) -> bool:
    formulas = (sheet.formulas.get(cell[1:]) for cell in cells)
    return all(each is None or outside_references(each, version) == () for each in formulas)


def _answer(layout: Layout, key: str, terms: CellTerms, notes: list[str]) -> Answer:
    cells = layout.answers[key]
    sheet = layout.book.sheets[cells["value"].sheet]

    def lasting() -> Answer | None:
        """An edit of one row leaves the sheet's others as they were read."""
        values = [sheet.values.get(cell[1:]) for cell in cells.values()]
        formulas = [sheet.formulas.get(cell[1:]) for cell in cells.values()]
        content = layout.version, cells, formulas, values, list(map(type, values))
        if (last := _last_answers.get(key)) and last[0] == content:
            return last[1]
        if not _reads_no_other_cell(sheet, cells.values(), layout.version):
            return None
        _last_answers[key] = content, (answer := _read_answer(cells, terms))
        return answer

    answer = sheet.remembered(("answer", key), lasting) or _read_answer(cells, terms)
    needed = key not in ESSENTIAL_KEYS and not QUESTIONS[key].optional
    if answer.value is None and answer.default is not None and needed:
        notes.append(f"{cells['value'].place} ({key}) is blank, so the default beside it is used.")
        return replace(answer, value=answer.default)
    return answer


def _read_answer(cells: dict[str, Cell], terms: CellTerms) -> Answer:
    def term(name: str) -> Term:
        content = terms.term(cells[name]) if name in cells else None
        return None if isinstance(content, str) and not content.strip() else content

    places = {name: cell.place for name, cell in cells.items() if name in ("value", "low", "high")}
    source = str(term("source") or "")
    return Answer(term("value"), term("default"), source, term("low"), term("high"), places)


def _table(layout: Layout, key: str, terms: CellTerms) -> Table:
    def read() -> Table:
        return Table(tuple(_row(cells, terms) for cells in layout.tables[key]), title.place)

    title = layout.table_titles[key]
    sheet = layout.book.sheets[title.sheet]
    cells = (cell for row in layout.tables[key] for cell in row.values())
    lasting = sheet.remembered(
        ("table", key),
        lambda: read() if _reads_no_other_cell(sheet, cells, layout.version) else None,
    )
    return lasting or read()


def _row(cells: dict[str, Cell], terms: CellTerms) -> Row:
    return Row(
        {key: terms.term(cell) for key, cell in cells.items()},
        {key: cell.place for key, cell in cells.items()},
    )
