"""A workbook that is open in a spreadsheet program, whichever program that is."""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import Any, Protocol

from fowxl.core.problems import InputError
from fowxl.functions import ProjectSource
from fowxl.model.project import Project
from fowxl.studies.results import Results
from fowxl.workbook.cells import Area, Book, Cell, FormulaWrite, Sheet, Writes, rectangles
from fowxl.workbook.read.layout import Layout, locate
from fowxl.workbook.read.project import read_project
from fowxl.workbook.sheet_roles import changes_of_visibility
from fowxl.workbook.write.results import result_writes, snapshot_writes

# By sheet name, the last few contents that were read, from whichever workbook.
_recent: dict[str, deque[tuple[Any, Sheet]]] = defaultdict(lambda: deque(maxlen=4))


class Host(Protocol):
    """Each call crosses into another process, so there are few of them."""

    def sheet_names(self) -> list[str]: ...
    def read_sheet(self, name: str) -> Sheet: ...
    def defined_name(self, sheet: str, name: str) -> str | None: ...
    def merged_in(self, area: Area) -> list[Area]: ...


class CallingHost(Host, Protocol):
    """Serves a cell function, so its sheets may lack values that cannot be read safely."""

    def with_input_values(self, entered: Book) -> Book: ...
    def failing_calls(self, entered: Book, source: ProjectSource) -> list[str]: ...


class WritableHost(Host, Protocol):
    def require_writable(self, areas: Iterable[Area]) -> None: ...
    def write_block(self, area: Area, rows: list[list[Any]]) -> None: ...
    def show_sheets(self, shows: Mapping[str, bool]) -> None: ...


class OnDemand(Mapping[str, Any]):
    def __init__(self, names: Callable[[], Collection[str]], read: Callable[[str], Any]) -> None:
        self._names, self._read = cache(names), cache(read)

    def __getitem__(self, name: str) -> Any:
        return self._read(name)

    def __contains__(self, name: object) -> bool:
        return name in self._names()

    def __iter__(self) -> Iterator[str]:
        return iter(self._names())

    def __len__(self) -> int:
        return len(self._names())


def sheet_from(convert: Callable[..., Sheet], name: str, *content: Any) -> Sheet:
    """Comparing is much quicker than converting, and what was found in the sheet stays known."""
    for earlier, sheet in _recent[name]:
        if earlier == content:
            return sheet
    _recent[name].appendleft((content, sheet := convert(name, *content)))
    return sheet


def read_live_book(host: Host) -> Book:
    sheets = OnDemand(host.sheet_names, host.read_sheet)
    return Book(sheets, cache(host.defined_name), merged_in=host.merged_in)


class LiveProject:
    """Follows one open workbook. While its inputs stay the same, so does its ProjectSource."""

    def __init__(self) -> None:
        self._source: ProjectSource | None = None
        # For these sheet names: which hold inputs, and which hold results.
        self._roles: dict[tuple[str, ...], tuple[tuple[str, ...], frozenset[str]]] = {}

    def read(self, host: CallingHost) -> ProjectSource:
        book = read_live_book(host)
        inputs, outputs = self._roles.get(tuple(book.sheets), ((), frozenset()))
        self._roles = {}
        last = self._source.project_or_error if self._source else None
        project: Project | InputError
        try:
            known = replace(book, input_sheets=inputs, output_sheets=outputs)
            layout = locate(host.with_input_values(known))
            project = read_project(layout, last if isinstance(last, Project) else None)
            blocks = layout.blocks
            self._roles[tuple(book.sheets)] = blocks.input_sheets(), blocks.output_sheets
        except InputError as error:
            project = error
        if self._source is None or project is not last:
            self._source = ProjectSource(project)
        self._source.failing_calls = partial(host.failing_calls, book)
        return self._source


def write_results(host: WritableHost, layout: Layout, results: Results) -> None:
    """Every write is worked out before the first is made, so a refusal changes nothing."""
    book = layout.book
    writes, snapshot = result_writes(layout, results), snapshot_writes(layout, book)
    if snapshot:
        rows, columns = [cell.row for cell in snapshot], [cell.column for cell in snapshot]
        whole = Area(next(iter(snapshot)).sheet, min(rows), min(columns), max(rows), max(columns))
        writes |= {cell: snapshot.get(cell) for cell in whole.cells()}
    shows = changes_of_visibility(layout, results)
    write_cells(host, writes)
    host.show_sheets(shows)


def write_cells(host: WritableHost, writes: Writes) -> None:
    """A block with formulas holds no constants, since a host may write them in different ways."""
    rows = {cell[:2] for cell, content in writes.items() if isinstance(content, FormulaWrite)}
    formulas = {
        cell
        for cell, content in writes.items()
        if cell[:2] in rows and (content is None or isinstance(content, FormulaWrite))
    }
    areas = rectangles(writes.keys() - formulas) + rectangles(formulas)
    host.require_writable(areas)
    for area in areas:
        across = range(area.left, area.right + 1)
        block = [
            [writes[Cell(area.sheet, row, column)] for column in across]
            for row in range(area.top, area.bottom + 1)
        ]
        host.write_block(area, block)
