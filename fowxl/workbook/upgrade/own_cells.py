"""What the user has typed on fowxl's sheets beside the inputs, and where it goes."""

import re
from collections import Counter, defaultdict
from functools import cache
from importlib.resources import files
from itertools import count
from zlib import crc32

from fowxl.workbook.cells import LONGEST_SHEET_NAME, Book, Cell
from fowxl.workbook.upgrade.moves import Moves
from fowxl.workbook.xlsx.limits import cut

_NAMES_IN_FORMAT_1 = {
    "LCOE range": "Spread",
    "Equity returns": "Owners",
    "Weather downtime": "Waiting",
    "Risk scores": "Scores",
    "Metocean": "Seas",
    "Metocean series": "Sea hours",
    "Contents": "About",
}


def sorted_out(
    old: list[Cell], new: list[Cell], new_book: Book, moves: Moves, version: int
) -> tuple[dict[Cell, Cell], list[Cell]]:
    """Of one sheet's other cells: fowxl's labels and formulas with their places, and the user's.

    Each new cell accounts for one old one at most, so a user's cell may resemble any of fowxl's.
    """
    free: dict[object, list[Cell]] = defaultdict(list)
    for cell in new:
        free[_likeness(new_book, cell)].append(cell)
    pairs: dict[Cell, Cell] = {}
    for cell in old:
        if (near := moves.near(cell)) in (alike := free[_likeness(moves.old, cell)]):
            pairs[cell] = near
            alike.remove(near)
    for cell in (each for each in old if each not in pairs):
        is_wording = moves.old.formula(cell) or isinstance(moves.old.value(cell), str)
        if is_wording and (alike := free[_likeness(moves.old, cell)]):
            pairs[cell] = alike.pop(0)
    marks = {cell: fingerprint(moves.old, cell, moves.near(cell).sheet) for cell in old}
    reworded = _wording(version) - Counter(marks[cell] for cell in pairs)
    for cell in (each for each in old if each not in pairs and reworded[marks[each]] > 0):
        reworded[marks[cell]] -= 1
        pairs[cell] = moves.near(cell)
    return pairs, [cell for cell in old if cell not in pairs]


def fingerprint(book: Book, cell: Cell, sheet: str) -> str:
    sheet = _NAMES_IN_FORMAT_1.get(sheet, sheet)
    return f"{crc32(repr((sheet, cell.column, _likeness(book, cell))).encode()):08x}"


@cache
def _wording(version: int) -> Counter[str]:
    """The fingerprints of all that fowxl wrote beside the inputs in an earlier format."""
    path = files(__package__) / f"wording_{version}.txt"
    return Counter(path.read_text(encoding="utf-8").split() if path.is_file() else ())


def _likeness(book: Book, cell: Cell) -> object:
    """Another program, or an inserted row, changes a formula's spelling and its addresses."""
    if formula := book.formula(cell):
        return "=", re.sub(r"\$?\b[A-Z]{1,2}\$?\d+|[\s']", "", formula).casefold()
    value = book.value(cell)
    return "".join(value.split()) if isinstance(value, str) else value


def remarked(own: list[Cell], new_book: Book, moves: Moves) -> set[Cell]:
    """The new labels to which the user had added a remark in brackets."""
    texts = ((moves.old.value(cell), moves.near(cell)) for cell in own)
    return {
        near
        for typed, near in texts
        if isinstance(typed, str) and re.split(r"\s*[(\[]", typed)[0] == new_book.value(near)
    }


def placed(own: list[Cell], moves: Moves, taken: set[Cell], names: set[str]) -> dict[Cell, Cell]:
    """Beside the same rows if all of a sheet's fit there; else as they stood, on a new sheet."""
    sheet = own[0].sheet
    beside = {cell: moves.near(cell) for cell in own}
    targets = set(beside.values())
    if moves.keeps_columns(sheet) and len(targets) == len(own) and not targets & taken:
        return beside
    endings = (f" (kept{f' {number}' * (number > 1)})" for number in count(1))
    options = (cut(sheet, LONGEST_SHEET_NAME - len(ending)) + ending for ending in endings)
    name = next(each for each in options if each not in names and not moves.old.sheet_named(each))
    return {cell: cell._replace(sheet=name) for cell in own}
