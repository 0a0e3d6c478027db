"""The LibreOffice document whose call is being answered. Its formulas come without their values."""

from fowxl.core.terms import DateNumber
from fowxl.functions import ProjectSource
from fowxl.hosts.libreoffice.notation import in_excel_notation
from fowxl.hosts.libreoffice.wire import Wire
from fowxl.workbook.cells import Area, Book, Sheet
from fowxl.workbook.formulas.failing_calls import failing_calls
from fowxl.workbook.live import sheet_from

_SEPARATOR = "\x1f"


class CallingDocument:
    def __init__(self, wire: Wire) -> None:
        self._wire = wire

    def sheet_names(self) -> list[str]:
        self._wire.ask("sheet_names")
        return self._wire.text().split(_SEPARATOR)

    def defined_name(self, sheet: str, name: str) -> str | None:
        self._wire.ask("defined_name", sheet, name)
        return in_excel_notation(self._wire.text()) or None

    def merged_in(self, area: Area) -> list[Area]:
        self._wire.ask("merged_in", area.sheet, area.reference.rpartition("!")[2])
        corners = (each.split(",") for each in self._wire.text().split())
        return [Area(area.sheet, *(int(index) + 1 for index in each)) for each in corners]

    def calling_formulas(self) -> list[str]:
        """Of cells and of defined names. Some that do not call fowxl may be among them."""
        self._wire.ask("calling_formulas")
        return list(map(in_excel_notation, self._wire.text().split(_SEPARATOR)))

    def read_sheet(self, name: str) -> Sheet:
        self._wire.ask("read_sheet", name)
        rows = [self._wire.text() for _ in range(self._wire.count())]
        return sheet_from(_sheet, name, rows, self._areas(), self._areas())

    def with_input_values(self, entered: Book) -> Book:
        return entered

    def failing_calls(self, entered: Book, source: ProjectSource) -> list[str]:
        return failing_calls(entered, source)

    def _areas(self) -> list[Area]:
        count = self._wire.count
        return [Area("", *[count() + 1 for _ in range(4)]) for _ in range(count())]


def _sheet(name: str, rows: list[str], dates: list[Area], formulas: list[Area]) -> Sheet:
    sheet = Sheet(name)
    for row, entries in enumerate(rows, start=1):
        for column, entry in enumerate(entries.split(_SEPARATOR), start=1):
            if entry:
                sheet.values[row, column] = _constant(entry)
    sheet.values.update({cell[1:]: DateNumber(0) for area in dates for cell in area.cells()})
    for position in (cell[1:] for area in formulas for cell in area.cells()):
        entry = sheet.values.pop(position)
        # Every cell of an array formula has the same entry, so none of them can be evaluated.
        text = entry[1:] if entry[0] == "=" else f"ARRAY_FORMULA({entry[2:-1]})"
        sheet.formulas[position] = in_excel_notation(text)
    return sheet


def _constant(entry: str) -> float | str:
    """Text that could be read as a number comes with an apostrophe."""
    if entry[0] in "-0123456789" and "_" not in entry:
        try:
            return float(entry)
        except ValueError:
            return entry
    return entry.removeprefix("'")
