"""xlwings without what it does when Python ends. fowxl imports it from here.

On Windows it would kill every Excel that has no window, such as another program's. On macOS it
would run any open workbook's macro named CleanUp.
"""

import atexit
import sys

import xlwings as xw

__all__ = ["xw"]

for _engine in ("xlwings._xlwindows", "xlwings._xlmac"):
    if _hook := getattr(sys.modules.get(_engine), "cleanup", None):
        atexit.unregister(_hook)
