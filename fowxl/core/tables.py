"""How a table is declared."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any, ClassVar, Generic, Self, TypeVar, overload

from fowxl.core.arithmetic import Number
from fowxl.core.kinds import Anything, Choice, Kind, Listing, Quantity, RowName, Text, month_choice
from fowxl.core.tabs import Tab
from fowxl.core.terms import Formula, Row, Table, Term

Value = TypeVar("Value")


@dataclass(frozen=True)
class Column(Generic[Value]):
    """A workbook's column is found by its label, so a label belongs to the file format."""

    label: str
    kind: Kind
    optional: bool = False
    key: str = ""
    table: str = ""
    # The workbook format that brought it. In an earlier one, a user's may stand in its place.
    since: int = 1

    def added(self, since: int) -> Self:
        return replace(self, since=since)

    @overload
    def __get__(self, row: None, owner: type) -> Self: ...
    @overload
    def __get__(self, row: object, owner: type) -> Value: ...
    def __get__(self, row: object, owner: type) -> Any:
        # A row holds its own cells, so this is reached only for a column that its table lacks.
        return self if row is None else None

    @property
    def unit(self) -> str:
        return self.kind.unit if isinstance(self.kind, Quantity) else ""


@dataclass(frozen=True)
class TableSpec:
    key: str
    tab: Tab
    title: str
    help: str
    # How many leading columns identify a row; no two rows may agree in all of them.
    identifying_columns: int = 1
    spare_rows: int = 8
    most_rows: int = 20_000
    # If there are any, users name and add further columns; a new workbook has these.
    open_headings: tuple[str, ...] = ()
    # Within its sheet.
    place: int = 0
    # If not, it says how the farm is studied or judged.
    describes_farm: bool = True
    # The workbook format that brought it. In a workbook of an earlier one, it is empty.
    since: int = 1
    # Whether formulas may read its columns by name, as they may those of a catalogue.
    is_looked_up: bool = False
    # The inherited columns that it lacks.
    without: tuple[str, ...] = ()
    # These two come from the class that declares it.
    columns: tuple[Column[Any], ...] = ()
    record: type["Record"] = field(default_factory=lambda: Record)

    @property
    def sheet(self) -> str:
        return self.tab.name

    def column(self, key: str) -> Column[Any]:
        return next(column for column in self.columns if column.key == key)

    def has(self, key: str) -> bool:
        return any(column.key == key for column in self.columns)

    @cached_property
    def catalogues_named(self) -> tuple[str, ...]:
        kinds = (column.kind for column in self.columns)
        return tuple(dict.fromkeys(k.table for k in kinds if isinstance(k, RowName | Listing)))

    @property
    def is_catalogue(self) -> bool:
        """Its rows have names, and formulas may look its columns up."""
        return self.is_looked_up or self.columns[0].key == "name"


class Record:
    """A checked row. A subclass declares a table: its `spec`, and its columns in their order."""

    spec: ClassVar[TableSpec]

    def __init__(self, index: int, cells: Iterable[tuple[str, Any]]) -> None:
        self.index = index
        vars(self).update(cells)

    def __init_subclass__(cls) -> None:
        if "spec" not in vars(cls):
            return
        declared = {key: x for base in reversed(cls.__mro__) for key, x in vars(base).items()}
        columns = tuple(
            replace(each, key=key, table=cls.spec.key)
            for key, each in declared.items()
            if isinstance(each, Column) and key not in cls.spec.without
        )
        for column in columns:
            setattr(cls, column.key, column)
        cls.spec = replace(cls.spec, columns=columns, record=cls)


def figure(label: str, unit: str, least: float, most: float, whole: bool = False) -> Column[Number]:
    return Column(label, Quantity(unit, least, most, whole))


def optional(
    label: str, unit: str, least: float, most: float, whole: bool = False
) -> Column[Number | None]:
    return Column(label, Quantity(unit, least, most, whole), optional=True)


def words(label: str, kind: Choice | RowName | None = None) -> Column[str]:
    return Column(label, kind or Text())


def optional_words(label: str, kind: Choice | RowName | None = None) -> Column[str | None]:
    return Column(label, kind or Text(), optional=True)


def built_in_rows(spec: TableSpec, path: Traversable | None = None) -> Table:
    """From the topic's own data, unless there is a path. Without a file, it is empty."""
    path = path or files(spec.record.__module__.rpartition(".")[0]) / "data" / f"{spec.key}.csv"
    lines = path.read_text(encoding="utf-8").splitlines() if path.is_file() else []
    return Table(
        tuple(
            Row({column.key: _cell(record[column.key], column) for column in spec.columns})
            for record in csv.DictReader(lines)
        )
    )


def _cell(text: str, column: Column[Any]) -> Term:
    if not text:
        return None
    if text.startswith("="):
        return Formula(text[1:])
    return float(text) if isinstance(column.kind, Quantity | Anything) else text


# Before the heading, in the key of a column that the user named.
OPEN = "open:"
NAME = words("Name")
SOURCE = optional_words("Source")
MONTH = words("Month", month_choice())
YES_OR_NO = Choice(("no", "yes"), {"n": "no", "y": "yes"})
MOST_PRICE = 1e13
# Left blank, they are the project's.
PRICE_BASE = (
    optional_words("Currency", RowName("currencies")),
    optional("Price year", "", 1900, 2200, whole=True),
)
