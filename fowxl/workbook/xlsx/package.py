"""The zip archive of XML parts that an .xlsx file is."""

import io
import posixpath
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from fowxl.core.problems import InputError

Element: TypeAlias = Any

MOST_UNPACKED_BYTES = 500_000_000
# Of what is parsed whole, which takes many times its size.
_MOST_PARSED_BYTES = 40_000_000
_MOST_PARTS = 20_000
# No sheet of real content is smaller than this and slow.
_SMALL_SHEET_BYTES = 1_000_000
SAFE_PARSING = {"resolve_entities": False, "no_network": True, "load_dtd": False}
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_SPECIAL = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def damaged() -> InputError:
    return InputError(
        "The file is damaged, or is not an .xlsx workbook. Open it in Excel and save it as .xlsx."
    )


class Link(NamedTuple):
    identifier: str
    kind: str
    part: str


class Package:
    def __init__(self, content: bytes) -> None:
        if content.startswith(_OLE_SIGNATURE):
            raise InputError(
                "The file is an old .xls workbook, or has a password. Save it as .xlsx without one."
            )
        if b"mimetypeapplication/vnd.oasis.opendocument" in content[:100]:
            raise InputError("The file is an .ods workbook. Save it as .xlsx.")
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                entries = archive.infolist()
                is_large = sum(entry.file_size for entry in entries) > MOST_UNPACKED_BYTES
                if is_large or len(entries) > _MOST_PARTS:
                    most = "500 MB" if is_large else f"{_MOST_PARTS:,} parts"
                    raise InputError(
                        f"The workbook unpacks to more than {most}. Remove what is unused."
                    )
                self.parts = {entry.filename: archive.read(entry) for entry in entries}
        except (
            zipfile.BadZipFile,
            zlib.error,
            EOFError,
            RuntimeError,
            ValueError,
            OSError,
            struct.error,
        ) as error:
            raise error if isinstance(error, InputError) else damaged() from None

    def xml(self, part: str) -> Element:
        if part not in self.parts:
            raise damaged()
        return parsed(self.parts[part], part)

    @staticmethod
    def stream(content: bytes, *tags: str) -> Iterator[Element]:
        """These elements. Of a large part, each is dropped again once it has been read."""
        names = [f"{{*}}{tag}" for tag in tags]
        if len(content) < _SMALL_SHEET_BYTES:
            yield from parsed(content, "").iter(*names)
            return
        events = etree.iterparse(io.BytesIO(content), tag=names, **SAFE_PARSING)
        try:
            for number, (_, element) in enumerate(events):
                if not number:
                    _refuse_entities(element)
                yield element
                element.clear()
                while element.getparent() is not None and element.getprevious() is not None:
                    del element.getparent()[0]
        except etree.XMLSyntaxError:
            raise damaged() from None

    def split_sheet(self, part: str, last_row: int = 0) -> tuple[bytes, bytes]:
        """A sheet without its trailing rows that are only formatted; and those rows.

        The rows up to `last_row` stay in any case.
        """
        content = self.parts.get(part, b"")
        closing = re.search(
            rb"</(\w+:|)sheetData>", content[max(content.rfind(b"sheetData>") - 20, 0) :][:40]
        )
        if len(content) < _SMALL_SHEET_BYTES or not closing:
            return content, b""
        end, prefix = content.rfind(closing[0]), closing[1]
        start = content.find(b"<" + prefix + b"sheetData")
        for tag in (b"</%bv>", b"</%bis>", b"<%bf"):
            start = max(start, content.rfind(tag % prefix, start, end))
        for row in re.compile(rb"<%brow\b[^>]*?\br=.(\d+)" % prefix).finditer(content, start, end):
            if int(row[1]) > last_row:
                return content[: row.start()] + content[end:], content[row.start() : end]
        return content, b""

    def put(self, part: str, root: Element, trailing_rows: bytes = b"") -> None:
        content = etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
        end = content.rfind(b"</", 0, content.rfind(b"sheetData>")) if trailing_rows else 0
        self.parts[part] = content[:end] + trailing_rows + content[end:]

    def links(self, part: str) -> list[Link]:
        """The parts that this one refers to. "" is the package itself."""
        if links_part(part) not in self.parts:
            return []
        folder, links = posixpath.dirname(part), []
        for link in self.xml(links_part(part)).iterfind("{*}Relationship"):
            if link.get("TargetMode") != "External":
                kind = link.get("Type", "").rpartition("/")[2]
                path = posixpath.join("/", folder, unquote(link.get("Target", "")))
                links.append(Link(link.get("Id"), kind, posixpath.normpath(path)[1:]))
        return links

    def linked(self, part: str, kind: str) -> list[str]:
        return [link.part for link in self.links(part) if link.kind == kind]

    def remove(self, part: str, owner: str) -> None:
        """With its link from the owner, and its content type."""
        identifiers = {link.identifier for link in self.links(owner) if link.part == part}
        self.parts.pop(part, None)
        for listing, attribute, values in (
            (links_part(owner), "Id", identifiers),
            ("[Content_Types].xml", "PartName", {f"/{part}"}),
        ):
            root = self.xml(listing)
            root[:] = [entry for entry in root if entry.get(attribute) not in values]
            self.put(listing, root)

    @property
    def workbook_part(self) -> str:
        for part in self.linked("", "officeDocument"):
            return part
        raise damaged()

    def sheet_parts(self) -> dict[str, str]:
        """Of every sheet in order, chart sheets too."""
        parts = {link.identifier: link.part for link in self.links(self.workbook_part)}
        return {
            unescaped(sheet.get("name", "")): parts.get(identifier, "")
            for sheet in self.xml(self.workbook_part).iterfind("{*}sheets/{*}sheet")
            for attribute, identifier in sheet.items()
            if attribute.endswith("}id")
        }

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, content in self.parts.items():
                level = 1 if len(content) > _MOST_PARSED_BYTES else None
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, level)
        return buffer.getvalue()


def parsed(content: bytes, part: str) -> Element:
    if len(content) > _MOST_PARSED_BYTES:
        raise InputError(
            f"The workbook's part {part} holds over 40 MB. Move that data to another file."
        )
    try:
        root = etree.fromstring(content, etree.XMLParser(**SAFE_PARSING))
    except etree.XMLSyntaxError:
        raise damaged() from None
    _refuse_entities(root)
    return root


def _refuse_entities(element: Element) -> None:
    # No spreadsheet program writes a document type, and it is where entities are declared.
    if element.getroottree().docinfo.doctype:
        raise damaged()


def links_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def add_child(parent: Element, name: str, text: str | None = None, **attributes: str) -> Element:
    """In the parent's namespace."""
    namespace, brace, _ = parent.tag.rpartition("}")
    child = etree.SubElement(parent, namespace + brace + name, attributes)
    child.text = text or None
    return child


def escaped(text: str) -> str:
    """The format writes a character that XML forbids as _xHHHH_."""
    return _SPECIAL.sub(lambda match: f"_x{ord(match.group()):04X}_", text)


def unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    return re.sub(r"_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text)
