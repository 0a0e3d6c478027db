"""Carries the comments, links, charts and pictures that a user put on fowxl's sheets."""

from collections import defaultdict
from collections.abc import Mapping
from copy import deepcopy
from itertools import chain

from lxml import etree

from fowxl.workbook.cells import Area, Cell
from fowxl.workbook.formulas.references import split_sheet
from fowxl.workbook.upgrade.drawings import carry_drawings
from fowxl.workbook.upgrade.moves import Moves
from fowxl.workbook.xlsx.package import Element, Package, add_child
from fowxl.workbook.xlsx.sheet_parts import (
    LINK_ID,
    RELATIONS,
    add_link,
    add_part,
    element_of,
    link_entries,
)

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_KIND = "application/vnd.openxmlformats-officedocument."
_BOXES = (
    '<xml xmlns:v="urn:schemas-microsoft-com:vml" '
    'xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"><v:shapetype id="_x0000_t202" '
    'coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe"/>{}</xml>'
)
_BOX = (
    '<v:shape id="_x0000_s{number}" type="#_x0000_t202" fillcolor="#ffffe1" '
    'style="position:absolute;width:160pt;height:70pt;visibility:hidden"><v:textbox/>'
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:Row>{row}</x:Row>'
    "<x:Column>{column}</x:Column></x:ClientData></v:shape>"
)


def carry_annotations(old: Package, new: Package, moves: Moves) -> set[str]:
    """Returns the sheets that got any."""
    old_parts, new_parts, touched = old.sheet_parts(), new.sheet_parts(), set[str]()
    comments: dict[str, dict[Cell, tuple[str, Element]]] = defaultdict(dict)
    for name, new_name in moves.sheets.items():
        part = old_parts[name]
        for root in map(old.xml, old.linked(part, "comments")):
            authors = [each.text or "" for each in root.iterfind("{*}authors/{*}author")]
            for comment in root.iterfind("{*}commentList/{*}comment"):
                to, author = _moved(moves, name, comment), int(comment.get("authorId", 0))
                comments[to.sheet][to] = "".join(authors[author : author + 1]), comment
        if b"hyperlink" in old.parts[part]:
            touched |= _carry_links(old, new, name, part, moves)
        if carry_drawings(old, new, part, new_parts[new_name], name, moves):
            touched.add(new_name)
    for name, own in comments.items():
        _add_comments(new, new_parts[name], own)
    return touched | comments.keys()


def _moved(moves: Moves, sheet: str, element: Element) -> Cell:
    return moves.near(Area.parse(sheet, element.get("ref")).first_cell)


def _add_comments(
    package: Package, part: str, comments: Mapping[Cell, tuple[str, Element]]
) -> None:
    """A threaded comment becomes a note with the same text."""
    root = etree.Element(f"{{{_MAIN}}}comments", nsmap={None: _MAIN})
    authors, listing = add_child(root, "authors"), add_child(root, "commentList")
    boxes = []
    for number, (cell, (author, comment)) in enumerate(sorted(comments.items())):
        add_child(authors, "author", "" if author.startswith("tc=") else author)
        entry = add_child(listing, "comment", ref=cell.address, authorId=str(number))
        entry.extend(map(deepcopy, comment.iterfind("{*}text")))
        boxes.append(_BOX.format(number=1025 + number, row=cell.row - 1, column=cell.column - 1))
    listed = add_part(package, "xl/comments.xml", b"", f"{_KIND}spreadsheetml.comments+xml")
    package.put(listed, root)
    add_link(package, part, f"{RELATIONS}/comments", listed)
    content = _BOXES.format("".join(boxes)).encode()
    drawn = add_part(package, "xl/drawings/vmlDrawing.vml", content, f"{_KIND}vmlDrawing")
    sheet, link = package.xml(part), add_link(package, part, f"{RELATIONS}/vmlDrawing", drawn)
    element_of(sheet, "legacyDrawing").set(LINK_ID, link)
    package.put(part, sheet)


def _carry_links(old: Package, new: Package, name: str, part: str, moves: Moves) -> set[str]:
    touched = set[str]()
    targets = {each.get("Id"): each.get("Target") for each in link_entries(old, part)}
    for link in old.xml(part).iterfind("{*}hyperlinks/{*}hyperlink"):
        location, target = link.get("location", ""), targets.get(link.get(LINK_ID))
        if not target and _is_fowxls(link, name, moves):
            continue
        to = _moved(moves, name, link)
        sheet = new.xml(new_part := new.sheet_parts()[to.sheet])
        links = element_of(sheet, "hyperlinks")
        links[:] = [each for each in links if each.get("ref") != to.address]
        texts = {key: text for key, text in link.items() if key in ("tooltip", "display")}
        entry = add_child(links, "hyperlink", ref=to.address, **texts)
        if location:
            where = f"A link on {name!r}"
            entry.set("location", location if target else moves.formula(location, name, "", where))
        if target:
            kind = f"{RELATIONS}/hyperlink"
            entry.set(LINK_ID, add_link(new, new_part, kind, target, external=True))
        new.put(new_part, sheet)
        touched.add(to.sheet)
    return touched


def _is_fowxls(link: Element, name: str, moves: Moves) -> bool:
    """Its own links lead to the top of its sheets, and have that name or a few set words."""
    sheet, address = split_sheet(link.get("location", ""), name)
    text = str(moves.old.value(Area.parse(name, link.get("ref")).first_cell))
    is_worded = text.startswith(("Back to ", "All ")) or text in chain(*moves.sheets.items())
    return address == "A1" and (is_worded or text == sheet)
