"""The commands that run a workbook's project many times."""

import sys
import time
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeAlias

from fowxl.core.problems import InputError
from fowxl.hosts.cli.options import Commands, Parser, project_of, sampling
from fowxl.hosts.cli.output import checked_out, is_csv, out_for_tables, present
from fowxl.model.project import Project
from fowxl.model.project.cell_keys import spelt
from fowxl.studies import combinations
from fowxl.studies.batch.workers import cores
from fowxl.studies.catalogue import SENSITIVITIES, STUDIES
from fowxl.studies.results.measures import measure
from fowxl.studies.scenarios import scenario_exhibits
from fowxl.studies.studies_sheet import one_break_even
from fowxl.studies.study_tables import Exhibit
from fowxl.studies.sweeps import axis, sweep

_Study: TypeAlias = Callable[[Project, Namespace], list[Exhibit]]
_RESULT_HELP = "such as capex, net_gwh or gwp; otherwise the LCOE"
_PROGRESS_EVERY_S = 1


def declare(commands: Commands) -> None:
    def add(name: str, summary: str, study: _Study) -> Parser:
        parser = commands.on_book(name, summary, partial(_study, study))
        parser.add_set()
        parser.add_table_options()
        return parser

    spread = add("uncertainty", "Show the distribution of every result.", _uncertainty)
    spread.add_argument("--samples", metavar="N", help="Monte Carlo samples for this run")
    sensitivity = add("sensitivity", "Show which inputs move a result.", _sensitivity)
    only = "only this one; otherwise all"
    sensitivity.add_argument("--method", choices=SENSITIVITIES, action="append", help=only)
    swept = add("sweep", "Compute every combination of some ranges and lists.", _sweep)
    listed = "otherwise the Studies sheet's"
    swept.add_argument(
        "ranges", metavar="KEY=VALUES", nargs="*", help=f"A,B,C or FROM:TO[:STEPS]; {listed}"
    )
    solver = add("break-even", "Find the value of an input that gives a result.", _break_even)
    solver.add_argument("key", metavar="KEY", nargs="?", help=listed)
    solver.add_argument("target", metavar="TARGET", nargs="?")
    for parser in (sensitivity, swept, solver):
        parser.add_argument("--result", metavar="NAME", help=_RESULT_HELP)
    add("scenarios", "Compute the Scenarios sheet's variants.", lambda p, _: scenario_exhibits(p))

    summary = "Compute a row of results for each row of a table of cases."
    batch = commands.on_book("batch", summary, _batch)
    batch.add_argument("sites", metavar="SITES", type=Path, help="CSV or xlsx, headed by keys")
    batch.add_set()
    batch.add_out("FILE", "CSV or xlsx; otherwise SITES-results.csv", required=False)
    batch.add_argument("--result", metavar="NAME", action="append", default=[], help="add this one")
    batch.add_flag("--exact", "solve each farm, even among thousands")
    for parser in (swept, batch):
        parser.add_argument(
            "--workers", metavar="N", type=int, help="processes; otherwise one per core"
        )
        parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


def _study(study: _Study, options: Namespace) -> None:
    out = out_for_tables(options, [options.book])
    project = project_of(options)
    present(project.project_name, study(project, options), out, as_json=options.json)


def _uncertainty(project: Project, options: Namespace) -> list[Exhibit]:
    return STUDIES["distributions"](project.replace(**sampling(options)))


def _sensitivity(project: Project, options: Namespace) -> list[Exhibit]:
    what, methods = measure(options.result, project), dict.fromkeys(options.method or SENSITIVITIES)
    return [SENSITIVITIES[name](project, what) for name in methods]


def _sweep(project: Project, options: Namespace) -> list[Exhibit]:
    if not options.ranges and not options.result:
        return STUDIES["sweeps"](project)
    parts = [(spelt(key), typed) for key, _, typed in (x.rpartition("=") for x in options.ranges)]
    if not parts or not all(key for key, _ in parts) or len(dict(parts)) < len(parts):
        raise InputError(
            "Expected each key once, such as water_depth_m=100:900:9 floater_type=semi,spar."
        )
    is_list = is_csv(options.out) and not options.result
    if len(parts) <= 2 and all(typed.count(":") in (1, 2) for _, typed in parts) and not is_list:
        axes = [axis(project, key, *typed.split(":")) for key, typed in parts]
        return [sweep(project, measure(options.result, project), *axes)]
    if options.result:
        raise InputError("--result goes with one or two ranges. For more, use `fowxl batch`.")
    lists = {key: combinations.values_of(project, key, typed) for key, typed in parts}
    rows = combinations.run(project, lists, options.workers or cores(), options.scheduler)
    return combinations.exhibits(project, list(lists), rows)


def _break_even(project: Project, options: Namespace) -> list[Exhibit]:
    if not options.key and not options.result:
        return STUDIES["break-evens"](project)
    if options.target is None:
        raise InputError("Expected a key and a target, such as: floater_price 90")
    what = measure(options.result, project)
    return [one_break_even(project, what, spelt(options.key), options.target)]


def _batch(options: Namespace) -> None:
    from fowxl.hosts.batch.job import Batch
    from fowxl.hosts.batch.sites import read_sites

    if options.workers is not None and options.workers < 1:
        raise InputError("--workers has to be at least 1.")
    options.out = options.out or options.sites.with_name(f"{options.sites.stem}-results.csv")
    out = checked_out(options, [options.book, options.sites], ".csv", ".xlsx")
    project, shown_at = project_of(options), 0.0

    def show_progress(done: int, count: int) -> None:
        nonlocal shown_at
        if done == count or time.monotonic() - shown_at > _PROGRESS_EVERY_S:
            ending = "\r" if sys.stderr.isatty() and done < count else "\n"
            print(f"{done:,} of {count:,} cases", end=ending, file=sys.stderr, flush=True)
            shown_at = time.monotonic()

    sites = read_sites(options.sites, project)
    batch = Batch(project, sites, out, options.result, options.workers, options.scheduler)
    batch.exact = options.exact
    batch.progress, batch.tell = show_progress, lambda remark: print(remark, file=sys.stderr)
    print(*batch.run(), sep="\n")
