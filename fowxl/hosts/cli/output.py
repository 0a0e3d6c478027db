"""What commands print, and where they may write."""

import json
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from fowxl.core.problems import InputError
from fowxl.studies.batch.chunks import as_csv, as_text
from fowxl.studies.results import Results
from fowxl.studies.results.headlines import headline_lines
from fowxl.studies.study_tables import Exhibit
from fowxl.workbook.write.atomic_save import save_atomically
from fowxl.workbook.write.output_files import is_output


def print_summary(results: Results, warnings: list[str], ending: str) -> None:
    print(*headline_lines(results), *(f"Warning: {each}" for each in warnings), ending, sep="\n")


def print_tables(exhibits: Iterable[Exhibit]) -> None:
    for exhibit in (each for each in exhibits if not each.is_for_charts):
        print(*exhibit.for_reading().lines(), "", sep="\n")


def print_json(record: dict[str, Any]) -> None:
    print(json.dumps(record, indent=2, allow_nan=False))


def require_suffix(path: Path, *suffixes: str) -> None:
    """Excel refuses a file whose name contradicts its kind."""
    if path.suffix.lower() not in map(str.lower, suffixes):
        raise InputError(f"The name {path} has to end in {' or '.join(suffixes)}.")


def require_new_workbook(path: Path, *, force: bool) -> None:
    require_suffix(path, ".xlsx")
    if path.exists() and not force:
        raise InputError(f"{path} exists already. Choose another name, or add --force.")


def checked_out(options: Namespace, inputs: list[Path], *suffixes: str) -> Path:
    """An earlier output may be replaced; a questionnaire or a stranger's file needs --force."""
    out: Path = options.out
    require_suffix(out, *suffixes)
    if not out.parent.is_dir():
        raise InputError(f"There is no folder {out.parent}.")
    if any(out.exists() and each.exists() and out.samefile(each) for each in inputs):
        raise InputError(f"{out} is what fowxl reads from. Choose another name.")
    if out.is_file() and out.stat().st_size and not options.force and not is_output(out):
        raise InputError(f"{out} exists already. Choose another name, or add --force.")
    return out


def out_for_tables(options: Namespace, inputs: list[Path]) -> Path | None:
    return checked_out(options, inputs, ".xlsx", ".csv") if options.out else None


def is_csv(out: Path | None) -> bool:
    return out is not None and out.suffix.lower() == ".csv"


def tables_as_csv(exhibits: Sequence[Exhibit]) -> bytes:
    """Several stand under each other, each after its title."""
    tables, rows = [x.for_reading() for x in exhibits if not x.is_for_charts], list[list[Any]]()
    for table in tables:
        rows += [[]] * bool(rows) + [[table.title]] * (len(tables) > 1) + table.as_cells()
    return as_csv(map(as_text, row) for row in rows).encode("utf-8-sig")


def present(title: str, exhibits: Sequence[Exhibit], out: Path | None, *, as_json: bool) -> None:
    if out and is_csv(out):
        save_atomically(out, tables_as_csv(exhibits))
    elif out:
        from fowxl.workbook.make.study_book import exhibit_workbook

        save_atomically(out, exhibit_workbook(title, exhibits))
    if as_json:
        print_json({each.key: each.to_dict() for each in exhibits})
        return
    print_tables(exhibits)
    if out:
        print(f"The tables{' and charts' * (not is_csv(out))} are in {out.resolve()}")
