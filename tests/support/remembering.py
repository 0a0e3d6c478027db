"""Work that many tests repeat on the same arguments is done once in a run, by fowxl's own code.

So a test that patches how a workbook is made calls `make.questionnaire`, which is never remembered.
"""

import hashlib
import os
import sys

from fowxl import assess
from fowxl.workbook import files
from fowxl.workbook.xlsx import read

_LARGEST_KEPT_SHEET_BYTES = 1_000_000


def made_once(folder, recipe, make):
    """A file's content. All test processes share the folder."""
    path = folder / hashlib.sha256(repr(recipe).encode()).hexdigest()
    if not path.exists():
        (draft := path.with_suffix(f".{os.getpid()}")).write_bytes(make())
        draft.replace(path)
    return path.read_bytes()


def remember_workbooks(patch, folder):
    make = files.calculated_workbook

    def calculated_workbook(project, **options):
        fresh = []

        def content():
            fresh.extend(make(project, **options))
            return fresh[0]

        tables = {key: table.rows for key, table in project.tables.items()}
        made = made_once(folder, (project.answers, tables, project.notes, options), content)
        return tuple(fresh) or (made, assess(files.WorkbookFile(made).project))

    for module in list(sys.modules.values()):
        if getattr(module, "__dict__", {}).get("calculated_workbook") is make:
            patch.setattr(module, "calculated_workbook", calculated_workbook)


def remember_sheets(patch):
    """An unchanged sheet is handed over again with what was found in it, as a live host does."""
    parse, known = read._sheet, {}

    def sheet(name, content, strings, dates, merges):
        if len(content) > _LARGEST_KEPT_SHEET_BYTES:
            return parse(name, content, strings, dates, merges)
        key = name, content, tuple(strings), frozenset(dates.styles), dates.day_zero
        if not (entry := known.get(key)):
            entry = known[key] = parse(name, content, strings, dates, own := []), own
        merges += entry[1]
        return entry[0]

    patch.setattr(read, "_sheet", sheet)
