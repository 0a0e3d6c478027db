"""Gathers the workbooks of a comparison from files and folders."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from fowxl import library
from fowxl.core.problems import InputError, Problem
from fowxl.model.project import Project
from fowxl.studies.comparison.terms import Assumption, Terms
from fowxl.workbook.files import calculated_workbook, read_file
from fowxl.workbook.make.evaluation_book import evaluator_workbook
from fowxl.workbook.read.evaluator_terms import holds_terms, read_terms
from fowxl.workbook.read.layout import locate
from fowxl.workbook.read.project import read_project
from fowxl.workbook.write.atomic_save import save_atomically
from fowxl.workbook.write.output_files import is_output
from fowxl.workbook.xlsx.package import Package
from fowxl.workbook.xlsx.read import read_book

_SUFFIXES = (".xlsx", ".xlsm", ".xls")
_SITE_KEYS = ("wind_site", "water_depth_m", "distance_to_port_km", "distance_to_shore_km")
# The sizes and the samples are those of D2.2 §4.5. The rest is assumed, for illustration.
_EXAMPLE_SITES = {
    "North Scotland": (150.0, 80.0, 60.0),
    "Gulf of Maine": (200.0, 120.0, 70.0),
    "Humboldt": (500.0, 50.0, 40.0),
}
_EXAMPLE_TERMS = Terms(
    {
        "discount_rate": Assumption(0.07, 0.05, 0.09),
        "lifetime_years": Assumption(25.0),
        "samples": Assumption(250.0),
    },
    {name: dict(zip(_SITE_KEYS, (name, *x), strict=True)) for name, x in _EXAMPLE_SITES.items()},
    (1, 5, 50),
)


def workbooks_in(paths: Sequence[Path]) -> list[Path]:
    """A folder's lock files and fowxl's own outputs are passed over."""
    found: dict[Path, Path] = {}
    for path in paths:
        for each in filter(_is_a_workbook, sorted(path.iterdir())) if path.is_dir() else [path]:
            found.setdefault(each.resolve(), each)
    return list(found.values())


def _is_a_workbook(path: Path) -> bool:
    is_hidden = path.name.startswith(("~$", "."))
    return path.suffix.lower() in _SUFFIXES and not is_hidden and not is_output(path)


def gather(paths: Sequence[Path]) -> tuple[dict[str, Project | InputError], Terms]:
    """The concepts by name, and the terms of the evaluator's workbook, if there is one."""
    read: dict[Path, Project | InputError] = {}
    terms, terms_path = Terms(), None
    for path in workbooks_in(paths):
        is_terms = False
        try:
            book = read_book(Package(read_file(path)))
            if not (is_terms := holds_terms(book)):
                read[path] = read_project(locate(book))
            elif terms_path:
                raise InputError(f"{terms_path} holds an evaluator's terms too; keep one")
            else:
                terms, terms_path = read_terms(book), path
        except InputError as error:
            if is_terms:
                raise InputError(Problem(f"{path}: {each}") for each in error.problems) from None
            read[path] = error
    if not read:
        raise InputError(f"There is no designer's workbook in {', '.join(map(str, paths))}.")
    names = {
        path: each.project_name if isinstance(each, Project) else path.name
        for path, each in read.items()
    }
    for fallback in (lambda path: path.stem, str):
        counts = Counter(names.values())
        names |= {path: fallback(path) for path, name in names.items() if counts[name] > 1}
    return {names[path]: each for path, each in read.items()}, terms


def write_example(folder: Path) -> None:
    """Four concepts, and the terms to judge them on."""
    names = [name for name in library.example_descriptions() if name.startswith("concept-")]
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder} exists already. Choose another name.")
    folder.mkdir(parents=True, exist_ok=True)
    save_atomically(folder / "evaluation.xlsx", evaluator_workbook(_EXAMPLE_TERMS))
    for name in names:
        save_atomically(folder / f"{name}.xlsx", calculated_workbook(library.example(name))[0])
