"""Where each input stands in a workbook."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from fowxl.core.problems import InputError, Problem, did_you_mean
from fowxl.core.tables import TableSpec
from fowxl.model.project.defaults import new_project
from fowxl.model.questionnaire import QUESTIONS, TABLES
from fowxl.workbook.cells import Area, Book, Cell, Sheet
from fowxl.workbook.formulas.references import split_sheet
from fowxl.workbook.read.blocks import (
    ANSWER_HEADINGS,
    ANSWERS,
    FORMAT,
    FORMAT_VERSION,
    SIDE_HEADINGS,
    Block,
    Blocks,
)
from fowxl.workbook.read.heading_checks import (
    changed_units,
    refuse_other_currencies,
    refuse_renamed,
)
from fowxl.workbook.read.table_rows import find_table

# No result in the workbook depends on these.
_STUDY_SHEETS = ("Scenarios", "Studies")


@dataclass
class Layout:
    book: Book
    blocks: Blocks
    version: int = FORMAT_VERSION
    # By key, then by "value", "default", "low", "high" or "source".
    answers: dict[str, dict[str, Cell]] = field(default_factory=dict)
    units: dict[str, Cell] = field(default_factory=dict)
    # By table, then one entry per row, by column key.
    tables: dict[str, list[dict[str, Cell]]] = field(default_factory=dict)
    table_titles: dict[str, Cell] = field(default_factory=dict)
    # The row where each table's items start, and its columns by key.
    table_bodies: dict[str, tuple[int, dict[str, int]]] = field(default_factory=dict)
    # The optional tables whose sheets are gone. They count as empty.
    deleted: list[str] = field(default_factory=list)
    # Everything that the results depend on.
    input_areas: list[Area] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def lacking(self) -> list[str]:
        """The keys of the answers and tables that its format has, and that were not found."""
        due = (key for key, each in (QUESTIONS | TABLES).items() if each.since <= self.version)
        return [key for key in due if key not in self.answers and key not in self.tables]

    def has_block(self, name: str, sheet: str, since: int = 1) -> bool:
        """Not if its sheet was deleted. A marker that is missing from its sheet is a slip."""
        return since <= self.version and bool(self.blocks.all(name) or sheet in self.book.sheets)

    def require(self, key: str) -> None:
        """An answer or a table that is about to be written."""
        if key in self.deleted:
            raise InputError([Problem("its sheet was deleted; `fowxl upgrade` restores it", key)])
        if key not in self.answers and key not in self.tables:
            message = f"a workbook of format {self.version} has no cell for it; run `fowxl upgrade`"
            raise InputError([Problem(message, key)])


def locate(book: Book, *, may_lack: bool = False) -> Layout:
    """With `may_lack`, an answer or a block that is missing is no problem."""
    layout = Layout(book, Blocks(book))
    if not may_lack or layout.blocks.all(FORMAT) or not layout.blocks.all(ANSWERS):
        _check_format(layout)
    for block in _without_copies(layout):
        try:
            _locate_answers(layout, block)
        except InputError as error:
            layout.problems += error.problems
    if not layout.problems and not may_lack:
        layout.problems += [
            Problem(f"the row of '{question.label}' is missing; `fowxl upgrade` restores it", key)
            for key, question in QUESTIONS.items()
            if key not in layout.answers and question.since <= layout.version
        ]
    currency = (
        book.value(layout.answers["currency"]["value"]) if "currency" in layout.answers else ""
    )
    layout.problems += changed_units(book, layout.units, currency)
    for spec in TABLES.values():
        if (may_lack or spec.since > layout.version) and not layout.blocks.all(spec.key):
            continue
        if not layout.blocks.all(spec.key) and _is_deleted(book, spec):
            layout.deleted.append(spec.key)
            continue
        try:
            _locate_table(layout, spec, currency)
        except InputError as error:
            layout.problems += error.problems
    return layout


def _is_deleted(book: Book, spec: TableSpec) -> bool:
    """A catalogue is needed, and a table whose title still stands has only lost its marker."""
    if spec.describes_farm and new_project().tables[spec.key].rows:
        return False
    sheets = (book.sheets[name] for name in book.sheets if name not in book.output_sheets)
    # The list of contents has the sheet's name too.
    signs = {spec.title, spec.help} - {spec.sheet}
    return spec.sheet not in book.sheets and all(signs.isdisjoint(_titles(x)) for x in sheets)


def _titles(sheet: Sheet) -> set[object]:
    return sheet.remembered(
        "first column", lambda: {x for at, x in sheet.values.items() if at[1] == 1}
    )


def locate_tables(book: Book, specs: Iterable[TableSpec]) -> Layout:
    """In a workbook of tables alone."""
    layout = Layout(book, Blocks(book))
    if not layout.blocks.all(FORMAT):
        raise InputError("This is no fowxl workbook. Start from `fowxl library export`.")
    _check_format(layout)
    for spec in specs:
        _locate_table(layout, spec)
    return layout


def format_version(book: Book) -> int:
    """The oldest, if the workbook does not tell; locating its inputs then reports why."""
    layout = Layout(book, Blocks(book), version=1)
    with suppress(InputError):
        _check_format(layout)
    return layout.version


def _check_format(layout: Layout) -> None:
    if not layout.blocks.all(FORMAT) and not layout.blocks.all(ANSWERS):
        raise InputError("This is not a fowxl questionnaire. Make one with `fowxl new`.")
    block = layout.blocks.one(FORMAT, "File format")
    row, columns = block.headings({"version": "Format version"}, ["version"])
    cell = block.cell(next(iter(block.rows_below(row)), row + 1), columns["version"])
    version = layout.book.value(cell)
    if isinstance(version, float) and version > FORMAT_VERSION:
        message = (
            f"this workbook has format {version:g}, and this fowxl reads up to {FORMAT_VERSION}; "
            "install a newer fowxl"
        )
        raise InputError([Problem(message, place=cell.place)])
    if version not in range(1, FORMAT_VERSION + 1):
        message = f"found {version!r} as the format version; expected 1 to {FORMAT_VERSION}"
        raise InputError([Problem(message, place=cell.place)])
    layout.version = int(version)


def answer_columns(block: Block) -> tuple[int, dict[str, int]]:
    def find() -> tuple[int, dict[str, int]]:
        row, columns = block.headings(ANSWER_HEADINGS | SIDE_HEADINGS, ("value", "key"))
        own = {ANSWER_HEADINGS[name]: columns.get(name) for name in ("value", "low", "high")}
        unknown = {*range(columns["value"], columns["key"])} - {*columns.values()}
        refuse_renamed(block, row, own, unknown)
        return row, columns

    return block.sheet.remembered(("answer columns", block.marker), find)


def keyed_rows(block: Block) -> list[tuple[str, dict[str, Cell]]]:
    def find() -> list[tuple[str, dict[str, Cell]]]:
        heading_row, columns = answer_columns(block)
        own = tuple(each for each in columns.items() if each[0] in ANSWER_HEADINGS)
        return [
            (str(key).strip().lower(), _cells_of_row(block.sheet.name, row, own))
            for row in block.rows_below(heading_row)
            if (key := block.sheet.values.get((row, columns["key"]))) is not None
        ]

    return block.sheet.remembered(("keyed rows", block.marker), find)


@lru_cache(maxsize=4096)
def _cells_of_row(sheet: str, row: int, columns: tuple[tuple[str, int], ...]) -> dict[str, Cell]:
    return {name: Cell(sheet, row, at) for name, at in columns}


def _without_copies(layout: Layout) -> list[Block]:
    """A sheet kept as a copy repeats another's keys. The workbook's names tell which one counts."""
    blocks = layout.blocks.all(ANSWERS)
    try:
        keys = [tuple(key for key, _ in keyed_rows(block)) for block in blocks]
    except InputError:
        return blocks
    kept = []
    for block, own in zip(blocks, keys, strict=True):
        target = layout.book.defined_name("", own[0]) if own and keys.count(own) > 1 else None
        if target and split_sheet(target, "")[0] != block.sheet.name:
            layout.notes.append(f"The sheet '{block.sheet.name}' is a copy, and is not read.")
        else:
            kept.append(block)
    return kept


def _locate_answers(layout: Layout, block: Block) -> None:
    rows, unit_column = keyed_rows(block), answer_columns(block)[1].get("unit")
    for key, cells in rows:
        if key not in QUESTIONS:
            message = f"no question has the key {key!r}{did_you_mean(key, QUESTIONS)}"
            layout.problems.append(Problem(message, place=cells["key"].place))
        elif key in layout.answers:
            message = f"this key also stands beside {layout.answers[key]['value'].place}"
            layout.problems.append(Problem(message, key, cells["key"].place))
        else:
            layout.answers[key] = cells
            if unit_column:
                layout.units[key] = block.cell(cells["value"].row, unit_column)
    for name, first in rows[0][1].items() if rows else ():
        if name in ("value", "low", "high"):
            layout.input_areas.append(block.area(first.row, rows[-1][1][name].row, [first.column]))


def _locate_table(layout: Layout, spec: TableSpec, currency: object = None) -> None:
    block = layout.blocks.one(spec.key, spec.title)
    rows, title, area, body = block.sheet.remembered(
        spec.key, lambda: find_table(layout.book, block, spec)
    )
    refuse_other_currencies(block, spec, body, rows, currency)
    layout.tables[spec.key], layout.table_titles[spec.key] = rows, title
    layout.table_bodies[spec.key] = body
    if spec.sheet not in _STUDY_SHEETS:
        layout.input_areas.append(area)
