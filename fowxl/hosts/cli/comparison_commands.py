"""The commands of an evaluator, and the report."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fowxl.core.kinds import SHARE, Quantity
from fowxl.core.problems import InputError
from fowxl.hosts.cli import output
from fowxl.hosts.cli.options import Commands, sampling, what_ifs
from fowxl.model.questionnaire import QUESTIONS
from fowxl.studies.input_errors import accepted
from fowxl.studies.results import assess
from fowxl.workbook.files import load
from fowxl.workbook.write.atomic_save import save_atomically

if TYPE_CHECKING:
    from fowxl.studies.comparison.evaluation import Evaluation

_PRINTED = ("ranking", "upsets", "lcoe", "overrides", "differences", "warnings")


def declare(commands: Commands) -> None:
    compare = commands.add("compare", "Rank the concepts of several workbooks.", _compare)
    summary = "Write a PDF report of one workbook, or of a comparison."
    report = commands.add("report", summary, _report)
    for parser in (compare, report):
        parser.add_argument("books", metavar="BOOK", type=Path, nargs="+", help="or a folder")
        parser.add_set()
        parser.add_argument("--samples", metavar="N", help="Monte Carlo samples of each farm")
        parser.add_argument("--sites", metavar="FILE", type=Path, help="a table, as for a batch")
        parser.add_argument("--sizes", metavar="N,N", help="numbers of turbines")
        parser.add_argument("--rank-size", metavar="N", type=int, help="otherwise the largest")
        parser.add_argument("--weights", metavar="E,R,L", help="economic, risk and life cycle")
    compare.add_table_options()
    report.add_out("PDF", "the report to write")

    new = commands.add("new-evaluation", "Make the workbook of an evaluator's terms.", _new_terms)
    new.add_argument("path", metavar="PATH", type=Path)
    new.add_flag("--example", "make PATH a folder of four concepts")


def _changes(options: Namespace) -> dict[str, Any]:
    return what_ifs(options.set) | sampling(options)


def _files_read(options: Namespace) -> list[Path]:
    from fowxl.hosts.desktop.comparison_files import workbooks_in

    return workbooks_in(options.books) + [options.sites] * bool(options.sites)


def _numbers(name: str, text: str, kind: Any) -> tuple[float, ...]:
    return tuple(accepted(kind, each, name) for each in text.split(";" if ";" in text else ","))


def _evaluation(options: Namespace) -> "Evaluation":
    from fowxl.hosts.batch.sites import named_cases
    from fowxl.hosts.desktop.comparison_files import gather
    from fowxl.studies.comparison.evaluation import Evaluation
    from fowxl.studies.comparison.terms import Assumption

    projects, terms = gather(options.books)
    given = {key: Assumption(value) for key, value in _changes(options).items()}
    terms = replace(terms, assumptions={**terms.assumptions, **given})
    if options.sites:
        terms = replace(terms, sites=named_cases(options.sites))
    if options.sizes:
        sizes = _numbers("--sizes", options.sizes, QUESTIONS["turbine_count"].kind)
        terms = replace(terms, sizes=tuple(dict.fromkeys(map(int, sizes))), ranked_size=None)
    if options.weights:
        weights = _numbers("--weights", options.weights, Quantity(SHARE, 0, 1))
        terms = replace(terms, weights=weights)
    terms = replace(terms, ranked_size=options.rank_size or terms.ranked_size)
    evaluation = Evaluation(projects, terms)
    for failure in evaluation.failures:
        print(f"Left out: {failure}", file=sys.stderr)
    return evaluation


def _compare(options: Namespace) -> None:
    from fowxl.studies.comparison.tables import comparison_exhibits, comparison_record
    from fowxl.workbook.make.evaluation_book import comparison_workbook

    out = output.out_for_tables(options, _files_read(options))
    exhibits = comparison_exhibits(evaluation := _evaluation(options))
    if out and output.is_csv(out):
        save_atomically(out, output.tables_as_csv(exhibits))
    elif out:
        save_atomically(out, comparison_workbook(evaluation, exhibits))
    if options.json:
        output.print_json(comparison_record(evaluation, exhibits))
        return
    output.print_tables(each for each in exhibits if each.key in _PRINTED)
    advice = "Add --out for all tables and charts."
    print(f"The comparison is in {out.resolve()}" if out else advice)


def _report(options: Namespace) -> None:
    from fowxl.report.comparison_report import comparison_report
    from fowxl.report.project_report import project_report

    out, (first, *others) = output.checked_out(options, _files_read(options), ".pdf"), options.books
    terms = (options.sites, options.sizes, options.rank_size, options.weights)
    if others or first.is_dir() or any(terms):
        save_atomically(out, comparison_report(_evaluation(options)))
    else:
        save_atomically(out, project_report(assess(load(first).replace(**_changes(options)))))
    print(f"The report is {out.resolve()}")


def _new_terms(options: Namespace) -> None:
    from fowxl.hosts.desktop.comparison_files import write_example
    from fowxl.studies.comparison.terms import Terms
    from fowxl.workbook.make.evaluation_book import evaluator_workbook

    path: Path = options.path
    if options.example:
        write_example(path)
    else:
        output.require_suffix(path, ".xlsx")
        if path.exists():
            raise InputError(f"{path} exists already. Choose another name.")
        save_atomically(path, evaluator_workbook(Terms()))
    print(f"Made {path.resolve()}. Give its folder to `fowxl compare`.")
