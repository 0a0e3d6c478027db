"""What the benchmarks share."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable


def median_seconds(job: Callable[[], object], runs: int = 7) -> float:
    job()
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        job()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def fowxl_process(*arguments: object) -> float:
    """Runs the command as a whole process, and gives its peak memory in MB. Needs Linux."""
    command = [sys.executable, "-m", "fowxl", *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{command} failed")
    return usage.ru_maxrss / 1024


def report(what: str, figure: str, target: str = "") -> None:
    print(f"| {what} | {figure} | {target} |")
