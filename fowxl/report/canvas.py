"""Figures in the house style. They need no display, and treat no text as mathematics."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from fowxl.core.chart_style import GREY, NAVY, RULE
from fowxl.report.system_fonts import families_in_use

_STYLE = {
    "font.size": 8,
    "text.parse_math": False,
    "axes.edgecolor": RULE,
    "axes.labelcolor": GREY,
    "axes.titlecolor": NAVY,
    "axes.titlesize": 9.5,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "grid.color": RULE,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "legend.frameon": False,
}


@contextmanager
def drawing(width_in: float, height_in: float) -> Iterator[tuple[Any, io.BytesIO]]:
    """The buffer holds the PNG afterwards."""
    style = _STYLE | {"font.family": ["DejaVu Sans", *families_in_use()]}
    with matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure, picture = Figure((width_in, height_in), dpi=170, layout="constrained"), io.BytesIO()
        yield figure, picture
        figure.savefig(picture, format="png")
