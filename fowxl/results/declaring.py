"""How a table of results is declared."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from fowxl.results.results import Results

Rows: TypeAlias = list[list[Any]]


class Heading(NamedTuple):
    """A workbook's column is found by its label. Text has no decimals."""

    label: str
    unit: str = ""
    decimals: int | None = None


@dataclass(frozen=True)
class ResultTable:
    title: str
    headings: tuple[Heading, ...]
    rows: Callable[[Results], Rows]
