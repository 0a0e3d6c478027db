"""Reads impact factors: a table with a row per factor or per item, or one product's EPD."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from fowxl.core.kinds import Quantity
from fowxl.core.problems import InputError
from fowxl.core.typed_text import folded
from fowxl.formats import factor_names as names
from fowxl.formats.columns import cell_at, possible_headings
from fowxl.formats.files import read_sheets
from fowxl.model.lca.tables import AVOIDED, PRODUCTION, ImpactCategory, ImpactFactor, WasteTreatment
from fowxl.model.project import Project
from fowxl.studies.input_errors import accepted, in_file
from fowxl.workbook.write.edits import Edits

_FACTOR = Quantity("", -1e12, 1e12)
_UNDECLARED = {"", "nd", "mnd", "mna", "mnr", "ina", "na"}


class _Entry(NamedTuple):
    row: int
    item: Any
    indicator: Any
    module: Any
    value: Any
    per: Any
    source: Any


def factor_edits(
    path: Path, project: Project, item: str | None = None, per: str | None = None
) -> Edits:
    """`item` and `per` stand for what the file does not say."""
    categories = names.Categories(project.inputs().rows(ImpactCategory))
    with in_file(path):
        entries = [e for sheet in read_sheets(path) for e in _entries(sheet, categories)]
        entries = [e._replace(item=e.item or item, per=e.per or per) for e in entries]
        records, left_out = _records(entries, categories, project, path.name)
        if not records:
            raise InputError(
                "it holds no factor that fowxl can use. Expected the headings Item, Per, Category "
                "and Factor; or Item, Per and a column per category; or an EPD's Indicator and "
                f"A1-A3. {' '.join(left_out)}".strip()
            )
    rows = project.inputs().rows(ImpactFactor)
    keys = {(each["item"].casefold(), each["category"], each["step"]) for each in records}
    taken = [row.index for row in rows if (row.item.casefold(), row.category, row.step) in keys]
    kept = {
        row.item: None
        for row in rows
        if row.step == AVOIDED and row.index not in taken
        if (row.item.casefold(), row.category, PRODUCTION) in keys
    }
    if kept:
        left_out.append(
            f"The earlier credit for recycling {', '.join(kept)} stays; check that it fits."
        )
    note = f"Factors imported: {len(records)}; of them replacing earlier ones: {len(taken)}."
    table, notes = "impact_factors", [note, *left_out]
    return Edits(adding={table: records}, overwriting={table: taken}, notes=notes)


def _entries(sheet: dict[int, list[Any]], categories: names.Categories) -> Iterator[_Entry]:
    for heading, rows in possible_headings(sheet):
        at = names.columns(heading)
        others = {
            i: x for i, x in enumerate(heading) if isinstance(x, str) and i not in at.values()
        }
        # Each column of values, with the indicator and the module that its heading gives.
        values: dict[int, tuple[str | None, str | None]] = {}
        if "indicator" in at and "value" in at:
            values = {at["value"]: (None, None)}
        elif "indicator" in at:
            values = {i: (None, text) for i, text in others.items() if names.is_module(text)}
        elif "item" in at and any(map(categories.find, others.values())):
            values = {i: (text, None) for i, text in others.items()}
        for number, row in rows if values else ():
            cell = {name: cell_at(row, index) for name, index in at.items()}
            # In an EPD, the unit is the indicator's.
            unit = cell.pop("unit", None)
            of_item = names.item_unit(unit) or "indicator" not in at
            per = cell.get("per") or (unit if of_item else None)
            for index, (headed_indicator, headed_module) in values.items():
                indicator = headed_indicator or cell["indicator"]
                if indicator and unit and not of_item:
                    indicator = f"{indicator} [{unit}]"
                module = headed_module or cell.get("step") or cell.get("module")
                item, source = cell.get("item"), cell.get("source")
                yield _Entry(number, item, indicator, module, cell_at(row, index), per, source)
        if values:
            return


def _records(
    entries: list[_Entry], categories: names.Categories, project: Project, file_name: str
) -> tuple[list[dict[str, Any]], list[str]]:
    waste = project.inputs().rows(WasteTreatment)
    burnt = {folded(row.material) for row in waste if row.incinerated > 0}
    spelt = {row.item.casefold(): row.item for row in project.inputs().rows(ImpactFactor)}
    parts: dict[tuple[str, str, str], dict[str, float]] = defaultdict(dict)
    about, skipped = {}, defaultdict[str, dict[str, None]](dict)
    for entry in entries:
        if not entry.indicator or entry.value is None or folded(str(entry.value)) in _UNDECLARED:
            continue
        indicator, module = str(entry.indicator), folded(str(entry.module or PRODUCTION))
        if (category := categories.find(indicator)) is None:
            skipped["no such category is on the Materials sheet"][indicator] = None
        elif not categories.has_unit(category, indicator):
            reason = "its unit is neither the category's nor kg, t, t·km, kWh or MWh"
            skipped[reason][indicator] = None
        elif not entry.item or not entry.per:
            lacking = "item; give it with --item" if not entry.item else "unit; give it with --per"
            raise InputError(f"row {entry.row} names no {lacking}, or in a column")
        elif (converted := names.item_unit(entry.per)) is None:
            skipped["factors have to be per kg, t, t·km, kWh or MWh"][str(entry.item)] = None
        elif (step := names.STEPS.get(module)) is None:
            reason = "fowxl works out transport and use itself, and C3 or C4 names no treatment"
            skipped[reason][str(entry.module)] = None
        elif module in names.NEGATIVE_CREDITS and folded(str(entry.item)) in burnt:
            skipped["its module D is energy from burning, not recycling"][str(entry.item)] = None
        else:
            name = str(entry.item).strip()
            key = (spelt.setdefault(name.casefold(), name), category, step)
            if module in parts[key]:
                raise InputError(f"row {entry.row} repeats a factor of {key[0]!r} for {category}")
            sign = -1 if step == AVOIDED and module in names.NEGATIVE_CREDITS else 1
            value = accepted(_FACTOR, entry.value, f"row {entry.row}")
            parts[key][module] = sign * value / converted[1]
            about[key] = {"per": converted[0], "source": str(entry.source or file_name)}
    records = [
        {"item": key[0], "category": key[1], "step": key[2], "factor": _sum(each), **about[key]}
        for key, each in parts.items()
    ]
    return records, [f"Left out {', '.join(what)}: {why}." for why, what in skipped.items()]


def _sum(by_module: dict[str, float]) -> float:
    """An EPD may give A1, A2 and A3 beside their sum."""
    has_sum = folded("A1-A3") in by_module
    return sum(v for m, v in by_module.items() if not (has_sum and re.fullmatch("a[123]", m)))
