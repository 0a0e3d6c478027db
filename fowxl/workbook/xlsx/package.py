"""The zip archive of XML parts that an .xlsx file is."""

import io
import posixpath
import re
import zipfile
import zlib
from dataclasses import dataclass
from typing import Any, TypeAlias
from urllib.parse import unquote

from lxml import etree

from fowxl.project import InputError

Element: TypeAlias = Any

MOST_UNPACKED_BYTES = 1_000_000_000
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_DAMAGED = (
    "The file is damaged, or is not an .xlsx workbook. Open it in Excel and save it as .xlsx."
)


def damaged() -> InputError:
    return InputError(_DAMAGED)


@dataclass(frozen=True)
class Link:
    identifier: str
    kind: str
    part: str


class Package:
    def __init__(self, content: bytes) -> None:
        if content.startswith(_OLE_SIGNATURE):
            raise InputError(
                "The file is an old .xls workbook, or has a password. Save it as .xlsx without one."
            )
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
                    raise InputError(
                        "The workbook unpacks to more than 1 GB. Remove what is unused."
                    )
                self.parts = {entry.filename: archive.read(entry) for entry in archive.infolist()}
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
            raise error if isinstance(error, InputError) else damaged() from None

    def xml(self, part: str) -> Element:
        parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
        try:
            root = etree.fromstring(self.parts[part], parser)
        except (KeyError, etree.XMLSyntaxError):
            raise damaged() from None
        # No spreadsheet program writes one, and it is where entities are declared.
        if root.getroottree().docinfo.doctype:
            raise damaged()
        return root

    def put(self, part: str, root: Element) -> None:
        self.parts[part] = etree.tostring(
            root, xml_declaration=True, encoding="UTF-8", standalone=True
        )

    def links(self, part: str) -> list[Link]:
        """The parts that this one refers to. "" is the package itself."""
        if links_part(part) not in self.parts:
            return []
        folder = posixpath.dirname(part)
        return [
            Link(
                link.get("Id"),
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", ""))))[
                    1:
                ],
            )
            for link in self.xml(links_part(part)).iterfind("{*}Relationship")
            if link.get("TargetMode") != "External"
        ]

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
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
        return buffer.getvalue()


def links_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def add_child(parent: Element, name: str, text: str | None = None, **attributes: str) -> Element:
    """In the parent's namespace."""
    child = etree.SubElement(parent, parent.tag.removesuffix(local_name(parent)) + name, attributes)
    child.text = text
    return child


def escaped(text: str) -> str:
    """The format writes a character that XML forbids as _xHHHH_."""
    special = r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)"
    return re.sub(special, lambda match: f"_x{ord(match.group()):04X}_", text)


def unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    return re.sub(r"_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text)
