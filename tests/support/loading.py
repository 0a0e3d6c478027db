"""openpyxl's loading and saving, which pass over a sheet until a test looks at it.

A questionnaire has some seventy sheets, and most are the same from test to test. So each is parsed
and written once, by openpyxl's own code. tests/test_support.py holds the files to be the same.
"""

import io
import pickle
import re
import zipfile
from datetime import UTC, datetime
from functools import cache, lru_cache
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

from openpyxl.reader.excel import ExcelReader
from openpyxl.reader.strings import read_string_table
from openpyxl.utils.bound_dictionary import BoundDictionary
from openpyxl.worksheet._reader import WorksheetReader
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter
from openpyxl.xml.constants import SHARED_STRINGS

from support.office_files import MAIN, OfficeFile, links_part, zipped

_BLANK = f'<worksheet xmlns="{MAIN[1:-1]}"><sheetData/></worksheet>'
# These reach beyond their sheet, into the workbook's names and styles.
_SHARED = re.compile(rb"autoFilter|mergeCell")
# What a workbook asks of a sheet without reading it.
_OUTSIDE_THE_PART = {
    *("_parent", "_WorkbookChild__title", "_id", "sheet_state", "defined_names", "auto_filter"),
    *("_print_rows", "_print_cols", "_print_area", "_rels", "legacy_drawing", "_drawing"),
    *("_charts", "_images", "_comments", "_tables", "_pivots"),
}
_parsed, _written, _found = {}, {}, {}


class _Source(NamedTuple):
    """All that decides what a sheet holds."""

    xml: bytes
    strings_and_styles: tuple[bytes, ...]
    epoch: object
    data_only: bool


class _UnreadSheet(Worksheet):
    """Becomes an ordinary sheet when it is used."""

    @classmethod
    def defer(cls, sheet, source, strings):
        own = vars(sheet)
        blank = {name: own.pop(name) for name in own.keys() - _OUTSIDE_THE_PART}
        own["unread"], sheet.__class__ = (source, strings, blank, []), cls

    def __getattr__(self, name):
        self.read()
        return getattr(self, name)

    def __setattr__(self, name, value):
        if name not in _OUTSIDE_THE_PART:
            self.read()
        object.__setattr__(self, name, value)

    def read(self):
        object.__setattr__(self, "__class__", Worksheet)
        source, strings, blank, changes = vars(self).pop("unread")
        kept = dict(vars(self))
        vars(self).update(blank)
        reader = WorksheetReader(self, io.BytesIO(source.xml), strings, source.data_only, False)
        if source not in _parsed:
            _parsed[source] = _parse(reader.parser)
        rows, found = pickle.loads(_parsed[source])
        reader.parser = SimpleNamespace(parse=lambda: rows, **found)
        reader.bind_all()
        vars(self).update(kept)
        for change in changes:
            change()


def _is_untouched(sheet):
    return isinstance(sheet, _UnreadSheet) and not sheet.unread[3]


def when_read(sheet, change):
    """Most results that are written are never looked at."""
    if isinstance(sheet, _UnreadSheet):
        sheet.unread[3].append(change)
    else:
        change()


def _parse(parser):
    rows = list(parser.parse())
    return pickle.dumps((rows, vars(parser) | {"source": None, "shared_strings": None}))


class _Writer(ExcelWriter):
    def write_worksheet(self, sheet):
        is_unread = _is_untouched(sheet)
        if not is_unread or sheet._charts or sheet._images or sheet._tables or sheet.auto_filter:
            super().write_worksheet(sheet)
            return
        source = sheet.unread[0]
        if source not in _written:
            writer = WorksheetWriter(sheet, io.BytesIO())
            writer.write()
            _written[source] = writer.read()
        self._archive.writestr(sheet.path[1:], _written[source])
        self.manifest.append(sheet)


def number_styles(workbook):
    """openpyxl numbers some only as it meets them, which would tie a sheet to those before it."""
    for style in list(workbook._cell_styles):
        workbook._cell_styles.add(style)


@cache
def _without_rules(xml):
    return re.sub(rb"<(dataValidations|conditionalFormatting) [^>]*[^/]>.*?</\1>", b"", xml)


@cache
def _strings(content):
    return read_string_table(io.BytesIO(content))


class _Reader(ExcelReader):
    def read_strings(self):
        if part := self.package.find(SHARED_STRINGS):
            self.shared_strings = _strings(self.archive.read(part.PartName[1:]))


def _restore(bound, state):
    attributes, bound.default_factory, items = state
    vars(bound).update(attributes)
    dict.update(bound, items)


class _Pickler(pickle.Pickler):
    """openpyxl's dimensions of rows and columns do not survive an ordinary pickle."""

    def reducer_override(self, value):
        if isinstance(value, BoundDictionary):
            state = vars(value), value.default_factory, dict(value)
            return type(value).__new__, (type(value),), state, None, None, _restore
        return NotImplemented


@lru_cache(maxsize=16)
def _outline(content, data_only, cells_only):
    """The workbook without its plain sheets, pickled; the source of each of those; the strings."""
    file = OfficeFile(content)
    for _, part in file.sheets if cells_only else ():
        file.parts[part] = _without_rules(file.parts[part])
        if {link.kind for link in file.links(part)} == {"drawing"}:
            del file.parts[links_part(part)]
    plain = {
        name: part
        for name, part in file.sheets
        if links_part(part) not in file.parts and not _SHARED.search(file.parts[part])
    }
    blanked = zipped(file.parts | dict.fromkeys(plain.values(), _BLANK))
    reader = _Reader(io.BytesIO(blanked), data_only=data_only)
    reader.read()
    number_styles(reader.wb)
    shared = tuple(
        file.parts[part]
        for kind in ("sharedStrings", "styles")
        for part in file.linked(file.workbook, kind)
    )
    sources = {
        name: _Source(file.parts[part], shared, reader.wb.epoch, data_only)
        for name, part in plain.items()
    }
    _Pickler(pickled := io.BytesIO()).dump(reader.wb)
    return pickled.getvalue(), sources, reader.shared_strings


def load_workbook(path, **options):
    return workbook_in(Path(path).read_bytes(), **options)


def workbook_in(content, *, data_only=False, cells_only=False):
    """`cells_only` leaves out drawings, validations and conditional formats."""
    pickled, sources, strings = _outline(content, data_only, cells_only)
    workbook = pickle.loads(pickled)
    for sheet in (each for each in workbook.worksheets if each.title in sources):
        _UnreadSheet.defer(sheet, sources[sheet.title], strings)
    return workbook


def found_in(sheet, what, find):
    """Found once for all sheets of this content, which need not be read for it again."""
    if not _is_untouched(sheet):
        return find()
    if (key := (sheet.unread[0], what)) not in _found:
        _found[key] = find()
    return _found[key]


def save_workbook(workbook, path):
    workbook.properties.modified = datetime.now(UTC).replace(tzinfo=None)
    _Writer(workbook, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1)).save()
