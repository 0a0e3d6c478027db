"""The user's own library: an SQLite file, to which a change only ever adds revisions."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from fowxl.core.problems import InputError, Problem
from fowxl.library.items import KINDS, Item, built_in_items

FORMAT_VERSION = 1
# "FOWX", by which SQLite files of other programs are told apart.
_APPLICATION_ID = 0x464F5758
_PATIENCE_S = 30
_SCHEMA = """CREATE TABLE revisions (
    revision INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    saved TEXT NOT NULL,
    rows_json TEXT NOT NULL
)"""


class ConflictError(InputError):
    """The library holds other values under these names, and replacing them was not allowed."""


class Store:
    """The rollback journal is kept, as SQLite's write-ahead log fails on network drives."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def history(self) -> list[Item]:
        """Every revision, oldest first. One without rows removed its item."""
        if not self.path.exists():
            return []
        with self._transaction("BEGIN") as database:
            return self._read(database)

    def items(self) -> list[Item]:
        return _current(self.history())

    def add(self, items: list[Item], *, may_replace: bool = False) -> list[Item]:
        """All or none. Gives those that were new or changed."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        # Reading and writing under one lock keeps a second writer from slipping in between.
        with self._transaction("BEGIN IMMEDIATE") as database:
            own = {item.key: item for item in _current(self._read(database))}
            known = {item.key: item for item in built_in_items()} | own
            changed = [item for item in items if known.get(item.key) != item]
            if not may_replace and (taken := [item for item in changed if item.key in known]):
                message = "the library has other values under this name"
                raise ConflictError(Problem(message, str(item)) for item in taken)
            if not _has_schema(database):
                database.execute(_SCHEMA)
                database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
                database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
            saved = datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC")
            database.executemany(
                "INSERT INTO revisions (kind, name, saved, rows_json) VALUES (?, ?, ?, ?)",
                [(item.kind, item.name, saved, json.dumps(item.rows)) for item in changed],
            )
        return changed

    def remove(self, item: Item) -> None:
        self.add([Item(item.kind, item.name, {})], may_replace=True)

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[sqlite3.Connection]:
        try:
            connection = sqlite3.connect(self.path, timeout=_PATIENCE_S, isolation_level=None)
            with closing(connection) as database:
                database.execute("PRAGMA trusted_schema = OFF")
                database.execute(begin)
                yield database
                database.execute("COMMIT")
        except sqlite3.OperationalError as error:
            raise OSError(f"Could not use the library {self.path}: {error}.") from None
        except sqlite3.DatabaseError as error:
            raise InputError(f"{self.path} is no fowxl library, or is damaged: {error}.") from None

    def _read(self, database: sqlite3.Connection) -> list[Item]:
        if not _has_schema(database):
            return []
        (application,) = database.execute("PRAGMA application_id").fetchone()
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if application != _APPLICATION_ID:
            raise InputError(f"{self.path} is another program's database, not a fowxl library.")
        if version != FORMAT_VERSION:
            raise InputError(
                f"The library {self.path} has format {version}, and this fowxl reads up to "
                f"{FORMAT_VERSION}; install a newer fowxl."
            )
        query = "SELECT revision, kind, name, saved, rows_json FROM revisions ORDER BY revision"
        return [self._item(*row) for row in database.execute(query)]

    def _item(self, revision: int, kind: str, name: str, saved: str, rows_json: str) -> Item:
        try:
            rows = json.loads(rows_json)
            cells = [cell for table in rows.values() for row in table for cell in row.values()]
            is_sound = rows.keys() <= KINDS[kind].tables.keys() and all(
                type(cell) in (str, int, float) for cell in (name, *cells)
            )
        except (ValueError, TypeError, AttributeError, KeyError):
            is_sound = False
        if not is_sound:
            raise InputError(f"Revision {revision} in the library {self.path} is damaged.")
        return Item(kind, name, rows, revision, saved)


def _has_schema(database: sqlite3.Connection) -> bool:
    return bool(database.execute("SELECT count(*) FROM sqlite_master").fetchone()[0])


def _current(history: list[Item]) -> list[Item]:
    return [item for item in {item.key: item for item in history}.values() if item.rows]
