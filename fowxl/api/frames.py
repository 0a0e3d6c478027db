"""fowxl's tables as DataFrames and as pictures. pandas and matplotlib load on first use."""

import html
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from fowxl.core.problems import InputError
from fowxl.studies.study_tables import Exhibit
from fowxl.workbook.write.atomic_save import save_atomically

if TYPE_CHECKING:
    from pandas import DataFrame

_CHART_WIDTH_IN = 6.5
# pandas copies a frame's `attrs` at each step, so they hold a reference that is not copied.
_SOURCE = "fowxl"


@dataclass(frozen=True, repr=False)
class Picture:
    """It shows by itself in a notebook."""

    title: str
    png: bytes

    def save(self, path: str | PathLike[str]) -> None:
        save_atomically(Path(path), self.png)

    def __repr__(self) -> str:
        return f"<Picture: {self.title}>"

    def _repr_png_(self) -> bytes:
        return self.png


@dataclass(frozen=True, eq=False)
class Charted:
    exhibit: Exhibit

    def __deepcopy__(self, _: object) -> "Charted":
        return self


def charted(frame: "DataFrame", exhibit: Exhibit) -> "DataFrame":
    frame.attrs[_SOURCE] = Charted(exhibit)
    return frame


def frame_of(exhibit: Exhibit) -> "DataFrame":
    """Headed as `FOW_TABLE` heads it. Shares are fractions."""
    import pandas as pd

    readable = exhibit.for_reading()
    frame = pd.DataFrame(readable.rows, columns=readable.as_cells()[0])
    frame.attrs["notes"] = list(exhibit.notes)
    return charted(frame, exhibit)


def chart(table: "DataFrame") -> Picture:
    """The chart of a table that fowxl gave, as it gave it."""
    from fowxl.report.charts import chart_picture

    source = getattr(table, "attrs", {}).get(_SOURCE)
    if not source or not source.exhibit.charts or not source.exhibit.rows:
        raise InputError("This table has no chart of its own; draw it with its `.plot()`.")
    first = source.exhibit.charts[0]
    return Picture(first.title, chart_picture(source.exhibit, first, _CHART_WIDTH_IN))


class Summarised:
    """It shows as a title over labels and values, in a terminal and in a notebook."""

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        raise NotImplementedError

    def __repr__(self) -> str:
        title, rows = self._summary()
        return "\n".join([title, *(f"  {label:<32}{value}" for label, value in rows)])

    def _repr_html_(self) -> str:
        title, rows = self._summary()
        cells = ("".join(f"<td>{html.escape(cell)}</td>" for cell in row) for row in rows)
        body = "".join(f"<tr>{each}</tr>" for each in cells)
        return f"<table><caption>{html.escape(title)}</caption>{body}</table>"
