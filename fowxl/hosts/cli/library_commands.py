"""`fowxl library` and its actions."""

from argparse import Namespace
from pathlib import Path

from fowxl.core.problems import InputError
from fowxl.formats.library_edits import item_edits
from fowxl.hosts.cli.editing_commands import edit
from fowxl.hosts.cli.options import Command, Commands, Parser
from fowxl.hosts.cli.output import require_new_workbook
from fowxl.hosts.desktop import own_library as own
from fowxl.library.items import KINDS, named_item
from fowxl.library.store import ConflictError


def declare(commands: Commands) -> None:
    library = commands.add("library", "List, import, export and use built-in and own components.")
    actions = Commands(library, "action")

    def add(name: str, summary: str, command: Command) -> Parser:
        parser = actions.add(name, summary, command)
        if command is not _locate:
            parser.add_argument("--library", metavar="FILE", type=Path, help="use this library")
        return parser

    listing = add("list", "List the items.", _list)
    listing.add_argument("--kind", choices=list(KINDS), help="only these")
    listing.add_flag("--history", "every revision of your own")
    exporting = add("export", "Write all items to a workbook.", _export)
    exporting.add_argument("file", metavar="XLSX", type=Path)
    exporting.add_flag("--force", "replace an existing file")
    importing = add("import", "Save the items of an export or a questionnaire.", _import)
    importing.add_argument("file", metavar="XLSX", type=Path)
    importing.add_flag("--replace", "let changed items replace")
    using = add("use", "Copy an item into a workbook, and choose it there.", _use)
    using.add_argument("book", metavar="BOOK", type=Path)
    using.add_argument("name", metavar="NAME", help="its name, or 'kind: name'")
    using.add_argument("--revision", metavar="N", type=int, help="an earlier one")
    using.add_flag("--replace", "replace rows of that name")
    removing = add("remove", "Take one of your items off the list; its history stays.", _remove)
    removing.add_argument("name", metavar="NAME")
    locating = add("locate", "Say where the library is, or choose another, as for a team.", _locate)
    locating.add_argument("file", metavar="FILE", type=Path, nargs="?")


def _list(options: Namespace) -> None:
    store = own.own_library(options.library)
    for item in store.history() if options.history else own.all_items(store):
        if options.kind in (None, item.kind):
            origin = f"revision {item.revision}, {item.saved}" if item.revision else "built in"
            print(f"{item.kind:<10} {item.name:<36} {origin}{', removed' * (not item.rows)}")


def _export(options: Namespace) -> None:
    require_new_workbook(options.file, force=options.force)
    print(own.export_library(own.own_library(options.library), options.file))


def _import(options: Namespace) -> None:
    store = own.own_library(options.library)
    try:
        print("\n".join(own.import_library(store, options.file, may_replace=options.replace)))
    except ConflictError as error:
        advice = "Nothing was saved. Rename those items, or add --replace; the old values are kept."
        raise InputError(f"{error}\n{advice}") from None


def _use(options: Namespace) -> None:
    store = own.own_library(options.library)
    if options.revision is None:
        items = own.all_items(store)
    else:
        items = [x for x in store.history() if x.revision == options.revision and x.rows]
    item = named_item(items, options.name)
    edit(lambda project: item_edits(item, project), options)


def _remove(options: Namespace) -> None:
    store = own.own_library(options.library)
    item = named_item(own.all_items(store), options.name)
    if item.revision is None:
        raise InputError(f"'{item}' is built in, and cannot be removed.")
    store.remove(item)
    print(f"'{item}' is removed. It is still there as revision {item.revision}.")


def _locate(options: Namespace) -> None:
    print(own.choose_library(options.file) if options.file else own.own_library().path)
