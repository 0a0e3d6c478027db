"""A chart keeps a copy of its data, which previews draw. This keeps the copy current."""

import re
from collections.abc import Set
from copy import deepcopy
from functools import cache

from fowxl.workbook.cells import Book, Cell
from fowxl.workbook.formulas.references import Resolver
from fowxl.workbook.xlsx.limits import storable
from fowxl.workbook.xlsx.package import Element, Package, add_child, escaped, local_name

_MOST_POINTS = 100_000


def refresh_chart_caches(package: Package, book: Book, changed: Set[Cell]) -> None:
    resolver, anywhere = Resolver(book), Cell(next(iter(book.sheets)), 1, 1)

    @cache
    def new_points(formula: str) -> tuple[int, dict[int, object]] | None:
        """How many cells a series has, and the values of those that are filled."""
        whole = resolver.of_text(formula, anywhere).areas
        # A series may run over whole columns.
        clipped = [a._replace(bottom=min(a.bottom, a.top + _MOST_POINTS)) for a in whole]
        areas = [area for area in clipped if area.size <= 2 * _MOST_POINTS]
        if all(changed.isdisjoint(area.cells()) for area in areas):
            return None
        count, points = 0, {}
        for area in areas:
            width = area.right - area.left + 1
            for cell in sorted(book.filled_cells(area)):
                index = count + (cell.row - area.top) * width + cell.column - area.left
                points[index] = storable(book.value(cell))
            count += area.size
        return count, points

    filled: dict[tuple[str, ...], Element] = {}
    for part in [name for name in package.parts if re.search(r"charts/chart\d*\.xml$", name)]:
        root, touched = package.xml(part), False
        for reference in list(root.iter("{*}numRef", "{*}strRef")):
            if points := new_points(formula := reference.findtext("{*}f") or ""):
                number_format = reference.findtext("{*}numCache/{*}formatCode") or "General"
                key = formula, reference.getparent().tag, reference.tag, number_format
                if key in filled:
                    reference.getparent().replace(reference, deepcopy(filled[key]))
                else:
                    filled[key] = _fill(reference, number_format, *points)
                touched = True
        if touched:
            package.put(part, root)


def _fill(reference: Element, number_format: str, count: int, points: dict[int, object]) -> Element:
    names_points = local_name(reference.getparent()) in ("cat", "tx")
    is_text = local_name(reference) == "strRef" or (
        names_points and any(isinstance(value, str) for value in points.values())
    )
    kind = "str" if is_text else "num"
    reference.tag = reference.tag.removesuffix(local_name(reference)) + f"{kind}Ref"
    reference[:] = reference.findall("{*}f")
    copy = add_child(reference, f"{kind}Cache")
    if not is_text:
        add_child(copy, "formatCode", number_format)
    add_child(copy, "ptCount", val=str(count))
    for index, value in points.items():
        if isinstance(value, float) or (is_text and value is not None):
            is_number = isinstance(value, float)
            text = str(value).removesuffix(".0") if is_number else escaped(str(value))
            add_child(add_child(copy, "pt", idx=str(index)), "v", text)
    return reference
