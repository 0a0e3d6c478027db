"""Replaces fowxl's sheets inside the user's own file, so that all else in it stays as it is."""

import posixpath
import re
from collections.abc import Collection, Mapping
from copy import deepcopy

from lxml import etree

from fowxl.workbook.cells import Book, Cell
from fowxl.workbook.upgrade.moves import Moves
from fowxl.workbook.upgrade.styles import Renumbering, merge_styles
from fowxl.workbook.xlsx.package import (
    Element,
    Package,
    add_child,
    links_part,
    local_name,
    parsed,
    unescaped,
)
from fowxl.workbook.xlsx.read import cell_elements
from fowxl.workbook.xlsx.sheet_parts import LINK_ID, RELATIONS, TYPES, add_link, add_part

_CODE_NAME = re.compile(rb'<sheetPr[^>]* codeName="(\w+)"')
_SELECTED = re.compile(rb' tabSelected="(1|true)"')
_BEFORE_NAMES = ("sheets", "functionGroups", "externalReferences")
_FORMULAS = ("{*}f", "{*}formula", "{*}formula1", "{*}formula2")


def graft(target: Package, source: Package, moves: Moves) -> None:
    """All sheets of `source` come in, and those that they replace go."""
    old_parts = target.sheet_parts()
    own = {name: part for name, part in old_parts.items() if name not in moves.sheets}
    _follow_moves(target, own, moves)
    # Macros know a sheet by its code name.
    code_names = {
        new: match[1].decode()
        for old, new in moves.sheets.items()
        if (match := _CODE_NAME.search(target.parts[old_parts[old]][:2000]))
    }
    styles, copied = merge_styles(target, source), _copy_parts(target, source)
    string_parts = source.linked(source.workbook_part, "sharedStrings")
    strings = [text for part in string_parts for text in source.xml(part)]
    for name, part in source.sheet_parts().items():
        root = _restyled(source.xml(part), styles, strings)
        if name in code_names and (properties := root.find("{*}sheetPr")) is not None:
            properties.set("codeName", code_names[name])
        target.put(copied[part], root)
    _relist(target, source, copied, moves)
    _drop_what_is_unlinked(target)


def _follow_moves(package: Package, sheets: Mapping[str, str], moves: Moves) -> None:
    for name, sheet in sheets.items():
        # Two selected sheets would make a group, where typing changes both.
        package.parts[sheet] = _SELECTED.sub(b"", package.parts[sheet], count=1)
        drawings = package.linked(sheet, "drawing")
        charts = (chart for drawing in drawings for chart in package.linked(drawing, "chart"))
        for part in (sheet, *charts):
            content, trailing_rows = package.split_sheet(part)
            if not re.search(rb"<(\w+:)?f(ormula\d?)?[ >]", content):
                continue
            root, is_changed = parsed(content, part), False
            places = _unshared(root, moves.old, name)
            for element in (each for each in root.iter(*_FORMULAS) if each.text):
                where = places.get(element, f"A chart or a rule on {name!r}")
                text, element.text = element.text, moves.formula(element.text, name, name, where)
                is_changed |= text != element.text
            if is_changed:
                package.put(part, root, trailing_rows)


def _unshared(root: Element, old: Book, sheet: str) -> dict[Element, str]:
    """Each cell's formula, with its place. Cells that share a formula may move differently."""
    places = {}
    for position, cell in cell_elements(root.iterfind("{*}sheetData/{*}row")):
        if (formula := cell.find("{*}f")) is not None:
            places[formula] = str(Cell(sheet, *position).place)
            if formula.get("t") == "shared":
                formula.attrib.clear()
                formula.text = old.sheets[sheet].formulas[position]
    return places


def _reachable(package: Package, starts: Collection[str]) -> set[str]:
    found, waiting = set[str](), list(starts)
    while waiting:
        if (part := waiting.pop()) not in found:
            found.add(part)
            waiting += [link.part for link in package.links(part)]
    return found


def _copy_parts(target: Package, source: Package) -> dict[str, str]:
    """Sheets, drawings and charts, under names that are free."""
    kinds = {each.get("PartName"): each.get("ContentType") for each in source.xml(TYPES)}
    parts = sorted(_reachable(source, source.sheet_parts().values()))
    copied = {part: add_part(target, part, source.parts[part], kinds[f"/{part}"]) for part in parts}
    for part in parts:
        if targets := {link.identifier: copied[link.part] for link in source.links(part)}:
            root, folder = source.xml(links_part(part)), posixpath.dirname(part)
            for link in root:
                link.set("Target", posixpath.relpath(targets[link.get("Id")], folder))
            target.put(links_part(copied[part]), root)
    return copied


def _restyled(root: Element, styles: Renumbering, strings: list[Element]) -> Element:
    for tag, attribute, numbers in (
        ("{*}c", "s", styles.cells),
        ("{*}col", "style", styles.cells),
        ("{*}cfRule", "dxfId", styles.conditional),
    ):
        for element in root.iter(tag):
            if attribute != "dxfId" or element.get(attribute):
                element.set(attribute, str(numbers[int(element.get(attribute, 0))]))
    for cell in [each for each in root.iter("{*}c") if each.get("t") == "s"]:
        text = strings[int(cell[0].text)]
        cell[:] = []
        cell.set("t", "inlineStr")
        add_child(cell, "is").extend(map(deepcopy, text))
    return root


def _relist(target: Package, source: Package, copied: Mapping[str, str], moves: Moves) -> None:
    part = target.workbook_part
    root = target.xml(part)
    links = target.xml(links_part(part))
    theirs = source.xml(source.workbook_part)
    listing, new_parts = root.find("{*}sheets"), list(source.sheet_parts().values())
    before = [unescaped(each.get("name")) for each in listing]
    own = [each for each, name in zip(listing, before, strict=True) if name not in moves.sheets]
    gone = {each.get(LINK_ID) for each in listing if each not in own}
    links[:] = [each for each in links if each.get("Id") not in gone]
    target.put(links_part(part), links)
    last_id = max(int(each.get("sheetId")) for each in listing)
    added = [deepcopy(each) for each in theirs.find("{*}sheets")]
    for number, (entry, sheet) in enumerate(zip(added, new_parts, strict=True), start=1):
        entry.set("sheetId", str(last_id + number))
        entry.set(LINK_ID, add_link(target, part, f"{RELATIONS}/worksheet", copied[sheet]))
    listing[:] = [*added, *own]
    after = [unescaped(each.get("name")) for each in listing]
    scopes = {str(at): str(after.index(moves.sheets.get(x, x))) for at, x in enumerate(before)}
    _rename(root, theirs, scopes, len(added), moves)
    for view in root.iter("{*}workbookView"):
        for attribute in ("activeTab", "firstSheet"):
            view.attrib.pop(attribute, None)
    target.put(part, root)


def _rename(
    root: Element, theirs: Element, scopes: Mapping[str, str], replaced_count: int, moves: Moves
) -> None:
    """`scopes` has the new position of each sheet; fowxl's come first."""
    new = [deepcopy(each) for each in theirs.iter("{*}definedName")]
    taken, kept = {each.get("name").lower() for each in new}, []
    for entry in root.iter("{*}definedName"):
        name, scope = entry.get("name").lower(), scopes.get(entry.get("localSheetId"))
        is_on_own_sheet = scope is not None and int(scope) >= replaced_count
        if not is_on_own_sheet and (name in taken or name.startswith("_xlnm")):
            continue
        if scope is not None:
            entry.set("localSheetId", scope)
        entry.text = moves.formula(entry.text or "", "", "", f"The name {entry.get('name')}")
        kept.append(entry)
    if (listing := root.find("{*}definedNames")) is None:
        listing = etree.Element(root.tag.removesuffix(local_name(root)) + "definedNames")
        [each for each in root if local_name(each) in _BEFORE_NAMES][-1].addnext(listing)
    listing[:] = [*new, *kept]


def _drop_what_is_unlinked(package: Package) -> None:
    linked = _reachable(package, [""])
    kept = {TYPES, *linked, *map(links_part, linked)}
    package.parts = {name: content for name, content in package.parts.items() if name in kept}
    types = package.xml(TYPES)
    types[:] = [each for each in types if each.get("PartName", f"/{TYPES}")[1:] in package.parts]
    package.put(TYPES, types)
