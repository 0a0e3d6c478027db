"""What the add-in starts for a button, with the arguments JOB PROCESS BOOK EXAMPLE PATH."""

import sys

import xlwings as xw

from fowxl.desktop.log import start_log
from fowxl.excel.macros import JOBS


def decoded(argument: str) -> str:
    return bytes.fromhex(argument.removeprefix("x")).decode("utf-16-be")


def main(arguments: list[str]) -> None:
    job, process, book_name, *more = map(decoded, arguments)
    # Excel for Mac does not tell its process, and runs only one.
    app = xw.apps[int(process)] if int(process) else xw.apps.active
    JOBS[job](app.books[book_name], *filter(None, more))


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except Exception:
        start_log().exception("A ribbon job could not reach Excel")
        raise
