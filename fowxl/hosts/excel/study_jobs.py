"""The buttons whose results open in a workbook of their own."""

from functools import partial
from pathlib import Path
from typing import Any

from fowxl.core.problems import InputError
from fowxl.hosts.batch.job import Batch
from fowxl.hosts.batch.sites import read_sites
from fowxl.hosts.desktop.comparison_files import gather
from fowxl.hosts.excel import jobs
from fowxl.hosts.excel.bare_xlwings import xw
from fowxl.hosts.excel.busy import patient
from fowxl.hosts.excel.jobs import job, tell
from fowxl.studies.catalogue import STUDIES
from fowxl.studies.comparison.evaluation import Evaluation
from fowxl.studies.comparison.tables import comparison_exhibits
from fowxl.studies.comparison.terms import Terms
from fowxl.studies.results import assess
from fowxl.workbook.export.live_workbook import live_workbook
from fowxl.workbook.export.values_only import values_workbook
from fowxl.workbook.files import WorkbookFile
from fowxl.workbook.formulas.calculator import same_value
from fowxl.workbook.make.evaluation_book import comparison_workbook, evaluator_workbook
from fowxl.workbook.make.study_book import exhibit_workbook
from fowxl.workbook.write.atomic_save import save_atomically, unused


def _study(name: str, book: Any) -> None:
    """Read-only, so that Excel asks where to keep it."""
    project = jobs.project_in(book)
    content = exhibit_workbook(project.project_name, STUDIES[name](project))
    jobs.save_and_open(book, jobs.scratch_file(name), content, read_only=True)


for _name in STUDIES:
    job(_name)(partial(_study, _name))


@job("batch")
def batch(book: Any, chosen_path: str) -> None:
    def show_progress(done: int, cases: int) -> None:
        jobs.show_status(book, f"fowxl: {done:,} of {cases:,} cases")

    project, sites = jobs.project_in(book), Path(chosen_path)
    out = unused(sites.with_name(f"{sites.stem}-results.xlsx"))
    summary = Batch(project, read_sites(sites, project), out, progress=show_progress).run()
    jobs.open_workbook(book, out)
    tell(book, summary)


def _evaluation(book: Any, folder: Path) -> Evaluation:
    """Of the workbooks as they are saved."""

    def show_progress(share: float) -> None:
        jobs.show_status(book, f"fowxl: comparing, {share:.0%}")

    evaluation = Evaluation(*gather([folder]), show_progress)
    if evaluation.failures:
        tell(book, ["Left out:", *evaluation.failures])
    return evaluation


@job("compare")
def compare(book: Any, chosen_path: str) -> None:
    evaluation = _evaluation(book, Path(chosen_path).parent)
    content = comparison_workbook(evaluation, comparison_exhibits(evaluation))
    jobs.save_and_open(book, jobs.scratch_file("comparison"), content, read_only=True)


@job("evaluation")
def new_evaluation(book: Any, chosen_path: str) -> None:
    jobs.save_and_open(book, jobs.new_file(chosen_path), evaluator_workbook(Terms()))


@job("report")
def report(book: Any, chosen_path: str) -> None:
    from fowxl.report.project_report import project_report

    path = jobs.new_file(chosen_path, ".pdf")
    save_atomically(path, project_report(assess(jobs.project_in(book))))
    tell(book, [f"The report is {path}"])


@job("compare_report")
def report_on_folder(book: Any, chosen_path: str) -> None:
    from fowxl.report.comparison_report import comparison_report

    path = unused(Path(chosen_path).with_name("comparison.pdf"))
    save_atomically(path, comparison_report(_evaluation(book, path.parent)))
    tell(book, [f"The report is {path}"])


@job("export")
def export_model(book: Any, chosen_path: str) -> None:
    path = jobs.new_file(chosen_path)
    jobs.save_and_open(book, path, live_workbook(assess(jobs.project_in(book))))


@job("values")
def export_values(book: Any, chosen_path: str) -> None:
    try:
        saved = Path(patient(lambda: book.fullname)())
    except xw.XlwingsError:
        # It could not tell which local file a OneDrive or SharePoint address stands for.
        raise InputError("The copy is made from a file. Save one on this computer.") from None
    path = jobs.new_file(chosen_path.removesuffix(".xlsx"), saved.suffix)
    results = assess((file := WorkbookFile.open(saved)).project)
    if not same_value(results.lcoe_per_mwh, assess(jobs.project_in(book)).lcoe_per_mwh):
        raise InputError("The copy is made from the saved file. Save this workbook first.")
    save_atomically(path, values_workbook(file, results))
    tell(book, [f"The copy is {path}"])
