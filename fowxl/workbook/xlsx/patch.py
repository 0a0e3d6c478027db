"""Changes cells inside the file. Whatever it does not change stays byte for byte as it was."""

from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import Any

from fowxl.core.terms import ErrorValue
from fowxl.workbook.cells import Area, Book, Cell, FormulaWrite, Sheet, Writes, column_letters
from fowxl.workbook.xlsx.chart_caches import refresh_chart_caches
from fowxl.workbook.xlsx.fixed_cells import refuse_damage
from fowxl.workbook.xlsx.limits import storable
from fowxl.workbook.xlsx.package import Element, Package, add_child, escaped, local_name, parsed
from fowxl.workbook.xlsx.read import cell_elements

_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_BEFORE_CALCULATION_SETTINGS = ("sheets", "functionGroups", "externalReferences", "definedNames")


def patch(package: Package, before: Book, writes: Writes, stored: Writes) -> None:
    """`writes` replace cells; `stored` replace only the values that formulas keep."""
    # From run to run most cells stay as they are, and many sheets need not be opened.
    writes = {cell: x for cell, x in writes.items() if not before.holds(cell, x)}
    after, changed = before.changed(writes, stored), writes.keys() | stored.keys()
    parts = package.sheet_parts()
    for name, group in groupby(sorted(changed), attrgetter("sheet")):
        cells = list(group)
        on_sheet = {cell: writes[cell] for cell in cells if cell in writes}
        refuse_damage(package, parts[name], after.sheets[name], on_sheet)
        content, trailing_rows = package.split_sheet(parts[name], cells[-1].row)
        sheet = _SheetXml(parsed(content, parts[name]), after.sheets[name])
        for cell in cells:
            if cell in writes:
                sheet.write(cell, writes[cell])
            else:
                sheet.store(cell, stored[cell])
        package.put(parts[name], sheet.finished(), trailing_rows)
    refresh_chart_caches(package, after, changed)
    _ask_for_recalculation(package)


class _SheetXml:
    def __init__(self, root: Element, sheet: Sheet) -> None:
        self._root, self._sheet = root, sheet
        self._data = root.find("{*}sheetData")
        self._rows: dict[int, Element] = {}
        number = 0
        for row in self._data.iterfind("{*}row"):
            number = int(row.get("r") or number + 1)
            self._rows[number] = row
        # By row and column, for the rows that have been looked at.
        self._cells: dict[int, dict[int, Element]] = {}
        self._grown: set[int] = set()

    def write(self, cell: Cell, content: Any) -> None:
        element = self._element(cell)
        formula = element.find("{*}f") if len(element) else None
        # As an ordinary formula, it would read only its own row of each range.
        stays_array = (
            isinstance(content, FormulaWrite)
            and formula is not None
            and formula.get("t") == "array"
            and cell[1:] not in self._sheet.arrays
        )
        self._unshare(formula)
        del element[:]
        for attribute in ("vm",) if stays_array else ("vm", "cm"):
            element.attrib.pop(attribute, None)
        if isinstance(content, FormulaWrite):
            marks = {"t": "array", "ref": cell.address} if stays_array else {}
            add_child(element, "f", content.text, **marks)
            _add_value(element, content.value)
        elif isinstance(content, str):
            element.set("t", "inlineStr")
            text = escaped(storable(content))
            add_child(add_child(element, "is"), "t", text).set(_XML_SPACE, "preserve")
        else:
            _add_value(element, content)

    def store(self, cell: Cell, value: Any) -> None:
        element = self._element(cell)
        element[:] = list(element.iterchildren("{*}f"))
        element.attrib.pop("vm", None)
        _add_value(element, value)

    def finished(self) -> Element:
        """New rows and cells were appended; the format wants them in order."""
        if not self._grown:
            return self._root
        for number in self._grown:
            self._rows[number].attrib.pop("spans", None)
            for column, element in self._cells[number].items():
                element.set("r", f"{column_letters(column)}{number}")
            _put_in_order(self._rows[number], self._cells[number])
        for number, row in self._rows.items():
            row.set("r", str(number))
        _put_in_order(self._data, self._rows)
        if (dimension := self._root.find("{*}dimension")) is not None:
            right = max(max(self._columns_of(number), default=1) for number in self._rows)
            dimension.set("ref", f"A1:{column_letters(right)}{max(self._rows)}")
        return self._root

    def _columns_of(self, number: int) -> dict[int, Element]:
        if number not in self._cells:
            row = [self._rows[number]] if number in self._rows else []
            self._cells[number] = {at[1]: element for at, element in cell_elements(row)}
        return self._cells[number]

    def _element(self, cell: Cell) -> Element:
        _, number, column = cell
        if column not in (cells := self._columns_of(number)):
            if number not in self._rows:
                self._rows[number] = add_child(self._data, "row")
            cells[column] = add_child(self._rows[number], "c")
            # That of its column, as a spreadsheet program would give it.
            for left, right, style in self._column_styles:
                if left <= column <= right:
                    cells[column].set("s", style)
            self._grown.add(number)
        return cells[column]

    @cached_property
    def _column_styles(self) -> list[tuple[int, int, str]]:
        entries = self._root.iterfind("{*}cols/{*}col[@style]")
        return [(int(each.get("min")), int(each.get("max")), each.get("style")) for each in entries]

    def _unshare(self, formula: Element | None) -> None:
        """The cells that borrow this formula's text get their own before it goes."""
        if formula is None or formula.get("t") != "shared" or not formula.text:
            return
        area, index = Area.parse("", formula.get("ref")), formula.get("si")
        for (row, column), text in self._sheet.formulas.items():
            element = self._columns_of(row).get(column) if area.holds(row, column) else None
            other = None if element is None else element.find("{*}f")
            if other is not None and other.get("si") == index:
                other.attrib.clear()
                other.text = text


def _add_value(element: Element, value: Any) -> None:
    element.attrib.pop("t", None)
    if isinstance(value := storable(value), bool | str | ErrorValue):
        kind = {bool: "b", str: "str", ErrorValue: "e"}[type(value)]
        element.set("t", kind)
        add_child(element, "v", str(int(value is True)) if kind == "b" else escaped(str(value)))
    elif value is not None:
        add_child(element, "v", repr(float(value)).removesuffix(".0"))


def _put_in_order(parent: Element, children: dict[int, Element]) -> None:
    if (numbers := sorted(children)) != list(children):
        parent[:] = map(children.get, numbers)


def _ask_for_recalculation(package: Package) -> None:
    part = package.workbook_part
    # Excel rebuilds its list of formula cells, and would call a stale one damage.
    for chain in package.linked(part, "calcChain"):
        package.remove(chain, owner=part)
    root = package.xml(part)
    settings = root.find("{*}calcPr")
    if settings is None:
        last_before = [each for each in root if local_name(each) in _BEFORE_CALCULATION_SETTINGS][
            -1
        ]
        settings = add_child(root, "calcPr")
        last_before.addnext(settings)
    if settings.get("fullCalcOnLoad") not in ("1", "true"):
        settings.set("fullCalcOnLoad", "1")
        package.put(part, root)
