"""The upgrade as a whole."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from math import isclose

from fowxl.core.problems import InputError, Problem, first_few
from fowxl.core.terms import ExternalFormula, Row, Table, Term
from fowxl.library.first_defaults import first_project, with_new_defaults
from fowxl.model.project import Project
from fowxl.model.questionnaire import TABLES
from fowxl.studies.results import Results, assess
from fowxl.studies.results.catalogue import RESULT_TABLES
from fowxl.workbook.cells import Book, Cell, Writes
from fowxl.workbook.files import WorkbookFile
from fowxl.workbook.formulas.references import REACH_ANY_CELL, Resolver
from fowxl.workbook.make import questionnaire
from fowxl.workbook.make.page import CHOICES_SHEET
from fowxl.workbook.read import blocks
from fowxl.workbook.read.cell_terms import own_names
from fowxl.workbook.read.layout import Layout, locate
from fowxl.workbook.read.project import read_project
from fowxl.workbook.upgrade import array_formulas, moves, own_cells
from fowxl.workbook.upgrade.annotations import carry_annotations
from fowxl.workbook.upgrade.sheet_swap import graft
from fowxl.workbook.upgrade.styles import carry_styles
from fowxl.workbook.write.results import result_writes
from fowxl.workbook.xlsx.package import Package
from fowxl.workbook.xlsx.patch import patch
from fowxl.workbook.xlsx.read import read_book
from fowxl.workbook.xlsx.sheet_states import show_sheets

_MAP = "Map"
_STRICT = "{http://purl.oclc.org/ooxml/"
_MOST_NAMED = 8
_MOST_EMPTY_ROWS = 2000


def upgraded(content: bytes, *, new_defaults: bool = False) -> tuple[bytes, Results, list[str]]:
    """The new file, its results, and what the user should know."""
    package = Package(content)
    _refuse_strict(package)
    old = locate(read_book(package), may_lack=True)
    _refuse_taken_names(old)
    stored = stored_project(old)
    project = with_new_defaults(stored) if new_defaults else stored
    if problems := project.problems():
        raise InputError(problems)
    plain = _writable(project)
    spaced = {key: _with_gaps(old, key, table) for key, table in plain.tables.items()}
    new = _calculated(made := questionnaire(plain, spaced_tables=spaced), project)
    sheets = _replaced_sheets(old, new)
    if clashes := [x for x in old.book.sheets if x not in sheets and new.book.sheet_named(x)]:
        raise InputError(
            f"The questionnaire needs the name of your sheet {clashes[0]!r}. Rename it."
        )
    _refuse_lost_tables(old.book, sheets)
    inputs = dict(moves.input_pairs(old, new))
    cells, own = _other_cells(old, new, sheets, inputs | dict(moves.result_pairs(old, new)))
    array_formulas.refuse_ranges(old.book, inputs | own)
    moved = moves.Moves(old.book, sheets, cells | own)
    own_sheets = dict.fromkeys(cell.sheet for cell in own.values())
    if kept := [name for name in own_sheets if name not in new.book.sheets]:
        made = questionnaire(plain, spaced_tables=spaced, empty_sheets=kept)
    graft(package, Package(made), moved)
    renewed = {*_renewed_cells(old, stored, project)}
    writes: Writes = {
        to: moved.content(cell, to)
        for cell, to in (inputs | own).items()
        if cell in own or (old.book.formula(cell) and cell not in renewed)
    }
    patch(package, read_book(package), writes, {})
    original = Package(content)
    carry_styles(original, package, own)
    array_formulas.carry_single_cells(original, package, inputs | own)
    annotated = carry_annotations(original, package, moved)
    show_sheets(package, dict.fromkeys({*own_sheets, *annotated}, True))
    file = WorkbookFile(package.to_bytes())
    results = assess(file.project)
    if not isclose(results.lcoe_per_mwh, assess(project).lcoe_per_mwh, rel_tol=1e-9):
        raise InputError(
            "The upgrade would change the LCOE. Move your own cells off fowxl's sheets first."
        )
    content, warnings = file.with_results(results, ())
    return content, results, [*_notes(old, kept, cells | own), *warnings]


def stored_project(old: Layout) -> Project:
    """What a workbook of format 1 has lost comes back as that format had it."""
    return read_project(old, fallback=first_project() if old.version == 1 else None)


def _refuse_strict(package: Package) -> None:
    """fowxl's sheets are in the usual dialect, and a file cannot mix the two."""
    if package.xml(package.workbook_part).tag.startswith(_STRICT):
        raise InputError(
            "The file is a Strict Open XML Spreadsheet. Save it as an Excel Workbook, and "
            "upgrade again."
        )


def _refuse_taken_names(old: Layout) -> None:
    for name in sorted(own_names(blocks.FORMAT_VERSION) - own_names(old.version)):
        if any(old.book.defined_name(sheet, name) for sheet in old.book.sheets):
            raise InputError(f"The questionnaire needs your defined name {name!r}. Rename it.")


def _renewed_cells(old: Layout, stored: Project, project: Project) -> Iterator[Cell]:
    for key, cells in old.answers.items():
        was, now = stored.answers[key], project.answers[key]
        yield from (
            x for side, x in cells.items() if getattr(was, side, 0) != getattr(now, side, 0)
        )
    for key, rows in old.tables.items():
        pairs = zip(stored.tables[key].rows, project.tables[key].rows, strict=False)
        for cells, (before, after) in zip(rows, pairs, strict=False):
            yield from cells.values() if before != after else ()


def _writable(project: Project) -> Project:
    """The formulas themselves are written later, with their references moved."""

    def plain(term: Term) -> Term:
        return term.stored if isinstance(term, ExternalFormula) else term

    sides = ("value", "default", "low", "high")
    answers = {
        key: replace(each, **{side: plain(getattr(each, side)) for side in sides})
        for key, each in project.answers.items()
    }
    tables = {
        key: Table(tuple(Row({k: plain(x) for k, x in row.cells.items()}) for row in table.rows))
        for key, table in project.tables.items()
    }
    return Project(answers, tables)


def _with_gaps(old: Layout, key: str, table: Table) -> Table:
    """Empty rows and totals keep their places, so that ranges over the table still hold."""
    if key not in old.tables:
        return table
    top, numbers = old.table_bodies[key][0], (next(iter(x.values())).row for x in old.tables[key])
    by_number = dict(zip(numbers, table.rows, strict=False))
    bottom = max(old.blocks.one(key, key).rows_below(top - 1), default=0)
    if bottom - top > len(table.rows) + _MOST_EMPTY_ROWS:
        return table
    spaced = (by_number.get(number, Row({})) for number in range(top, bottom + 1))
    return Table((*spaced, *table.rows[len(by_number) :]))


def _calculated(content: bytes, project: Project) -> Layout:
    """With as many rows of results as the upgraded workbook will have."""
    layout = locate(read_book(Package(content)))
    results = assess(project.replace(samples=min(project.samples, 9)))
    return locate(layout.book.changed(result_writes(layout, results)))


def _replaced_sheets(old: Layout, new: Layout) -> dict[str, str]:
    """By their old names, the new names of fowxl's sheets. A copy of one is the user's."""
    sheets = {CHOICES_SHEET: CHOICES_SHEET} if CHOICES_SHEET in old.book.sheets else {}
    # The map has no marker, so it is known by its title and its line of status.
    for name, sheet in old.book.sheets.items():
        has_status = any("results_status" in formula for formula in sheet.formulas.values())
        if has_status and sheet.values.get(min(sheet.values, default=(1, 1))) == _MAP:
            sheets[name] = _MAP
            break
    pairs = Counter(
        (x["value"].sheet, new.answers[k]["value"].sheet) for k, x in old.answers.items()
    )
    # Some answers change their sheet; it is the one to which most of them go.
    sheets |= dict(pair for pair, _ in reversed(pairs.most_common()))
    of_results = (blocks.RESULT_PREFIX + key for key in RESULT_TABLES)
    for name in (blocks.FORMAT, blocks.FIGURES, blocks.SNAPSHOT, *TABLES, *of_results):
        for block in old.blocks.all(name)[:1]:
            sheets.setdefault(block.sheet.name, new.blocks.one(name, name).sheet.name)
    return sheets


def _refuse_lost_tables(book: Book, sheets: dict[str, str]) -> None:
    for name, table in book.list_tables.items():
        if table.body.sheet in sheets:
            message = f"convert your table {name!r} to a range, or move it to a sheet of your own"
            raise InputError([Problem(message, place=table.body.first_cell.place)])


def _other_cells(
    old: Layout, new: Layout, sheets: dict[str, str], known: dict[Cell, Cell]
) -> tuple[dict[Cell, Cell], dict[Cell, Cell]]:
    """Where all of fowxl's cells go, and where those go that the user has typed among them."""
    arrivals = {*known.values(), *moves.result_cells(new)}
    anchored = moves.Moves(old.book, sheets, dict(moves.anchor_pairs(old, new)) | known)
    passed = {*known, *moves.result_cells(old)}
    hidden = {CHOICES_SHEET, *(block.sheet.name for block in old.blocks.all(blocks.SNAPSHOT))}
    cells, own = dict(known), dict[Cell, Cell]()
    for name in (each for each in sheets if each not in hidden):
        before = [cell for cell in filled_cells(old.book, name) if cell not in passed]
        after = [cell for cell in filled_cells(new.book, sheets[name]) if cell not in arrivals]
        labels, typed = own_cells.sorted_out(before, after, new.book, anchored, old.version)
        cells |= labels
        if typed:
            names = {cell.sheet for cell in own.values()}
            yielding = own_cells.remarked(typed, new.book, anchored) - {*labels.values()}
            taken = arrivals | ({*after} - yielding)
            own |= own_cells.placed(typed, anchored, taken, names)
    return cells, own


def filled_cells(book: Book, name: str) -> list[Cell]:
    sheet = book.sheets[name]
    texts = (position for position, value in sheet.values.items() if value != "")
    return [Cell(name, *position) for position in sorted({*texts, *sheet.formulas})]


def _notes(old: Layout, kept_sheets: list[str], cells: dict[Cell, Cell]) -> Iterator[str]:
    if lacking := [TABLES[key].title if key in TABLES else key for key in old.lacking()]:
        named = first_few(lacking, _MOST_NAMED)
        yield f"These were missing, and now have fowxl's defaults: {named}."
    for sheet in kept_sheets:
        yield f"Your own cells had no room on fowxl's sheet, and are on '{sheet}'."
    resolver, has_moved = Resolver(old.book), any(at != to for at, to in cells.items())
    formulas = old.book.formula_cells() if has_moved else ()
    if blind := [str(x.place) for x in formulas if resolver.of_cell(x).functions & REACH_ANY_CELL]:
        yield f"INDIRECT and OFFSET follow no moved cell: check {first_few(blind, _MOST_NAMED)}."
