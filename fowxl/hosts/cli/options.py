"""How commands are declared, and the options that they share."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn, TypeAlias

from fowxl.core.problems import InputError, Problem, did_you_mean
from fowxl.model.project.cell_keys import spelt
from fowxl.model.project.project import Project
from fowxl.workbook.files import load

Command: TypeAlias = Callable[[Namespace], int | None]


def _place_deg(text: str) -> tuple[float, float]:
    with suppress(ValueError):
        latitude, longitude = map(float, text.split(","))
        if abs(latitude) <= 89 and abs(longitude) <= 360:
            return latitude, longitude
    raise ArgumentTypeError("expected latitude and longitude in degrees, such as 58.2,2.5")


class Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """With the nearest command, choice or option in place of the whole list."""
        if wrong := re.search(r"invalid choice: '(.*?)'.*?\(choose from (.*)\)", message):
            if hint := did_you_mean(wrong[1], re.findall(r"[\w-]+", wrong[2])):
                message = f"{message[: wrong.start()]}{wrong[1]!r} is not known{hint}"
        elif unknown := re.match(r"unrecognized arguments: .*?(--[\w-]+)", message):
            parsers = [self, *self.commands.values()]
            known = {x for each in parsers for x in each._option_string_actions}
            message += did_you_mean(unknown[1], known)
        super().error(message)

    @property
    def commands(self) -> dict[str, ArgumentParser]:
        lists = (each.choices for each in self._actions if isinstance(each.choices, dict))
        return next(lists, {})

    def add_flag(self, name: str, help: str) -> None:
        self.add_argument(name, action="store_true", help=help)

    def add_set(self) -> None:
        help = "try another answer; BOOK itself is then left as it is"
        self.add_argument("--set", metavar="KEY=VALUE", action="append", default=[], help=help)

    def add_out(self, kind: str, help: str, *, required: bool = True) -> None:
        self.add_argument("--out", metavar=kind, type=Path, required=required, help=help)
        self.add_flag("--force", "replace a file that is not fowxl's, or that was edited")

    def add_place(self, help: str) -> None:
        self.add_argument("--at", metavar="LAT,LON", type=_place_deg, help=help)

    def add_table_options(self) -> None:
        self.add_out(
            "FILE", "write the tables to .csv, or with their charts to .xlsx", required=False
        )
        self.add_flag("--json", "print the tables as JSON")


class Commands:
    def __init__(self, parser: ArgumentParser, noun: str, *, is_listed: bool = True) -> None:
        self._is_listed = is_listed
        listing: dict[str, Any] = (
            {"title": f"{noun}s"} if is_listed else {"help": "one of those below"}
        )
        self._list = parser.add_subparsers(
            **listing, metavar=noun.upper(), required=True, parser_class=Parser
        )

    def add(self, name: str, summary: str, command: Command | None = None) -> Parser:
        listing: dict[str, Any] = {"help": summary} if self._is_listed else {}
        parser = self._list.add_parser(name, description=summary, allow_abbrev=False, **listing)
        parser.set_defaults(command=command)
        return parser

    def on_book(self, name: str, summary: str, command: Command) -> Parser:
        parser = self.add(name, summary, command)
        parser.add_argument("book", metavar="BOOK", type=Path)
        return parser


def what_ifs(pairs: list[str]) -> dict[str, Any]:
    """KEY= clears an answer."""
    found: dict[str, Any] = {}
    problems = []
    for pair in pairs:
        key, equals, value = (part.strip() for part in pair.partition("="))
        if not equals or spelt(key) in found:
            reason = "this key is set twice" if equals else "expected KEY=VALUE"
            problems.append(Problem(reason, f"--set {pair}"))
        found[spelt(key)] = value or None
    if problems:
        raise InputError(problems)
    return found


def sampling(options: Namespace) -> dict[str, Any]:
    return {} if options.samples is None else {"samples": options.samples}


def project_of(options: Namespace) -> Project:
    return load(options.book).replace(**what_ifs(options.set))
