"""A project's results, as programs, sheets and cell functions read them."""

from fowxl.results.results import Results, assess

__all__ = ["Results", "assess"]
