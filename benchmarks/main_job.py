"""Sampling, and `fowxl run` as a whole process."""

import tempfile
from pathlib import Path

from measuring import fowxl_process, median_seconds, report

import fowxl
from fowxl.studies.uncertainty import monte_carlo

SAMPLES = 100_000


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder) / "farm.xlsx"
        fowxl_process("new", book, "--example", "demo")
        project = fowxl.load(book).replace(samples=SAMPLES)
        sampling_s = median_seconds(lambda: monte_carlo(project))
        one_run_s = median_seconds(lambda: fowxl.assess(project.replace(steel_price_per_t=1700)))
        report("100,000 samples", f"{sampling_s:.2f} s", "1 s")
        report(
            "The same, against a loop over `assess`",
            f"{SAMPLES * one_run_s / sampling_s:,.0f} times faster",
        )
        peak_mb = fowxl_process("run", book, "--samples", SAMPLES)
        report("Peak memory of `fowxl run --samples 100000`", f"{peak_mb:.0f} MB", "500 MB")
        run_s = median_seconds(lambda: fowxl_process("run", book))
        report("`fowxl run`, whole process, 10,000 samples", f"{run_s:.2f} s", "2 s")


if __name__ == "__main__":
    main()
