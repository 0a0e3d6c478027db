"""What equations are written with, so that each runs on floats, samples and traced numbers."""

from fowxl.arithmetic.helpers import (
    Number,
    anywhere,
    ceil,
    computed,
    floor,
    log,
    maximum,
    minimum,
    named,
    plain,
    ratio,
    sum_over_years,
    total,
    where,
    year_axis,
)
from fowxl.arithmetic.traced import Traced

__all__ = [
    "Number",
    "Traced",
    "anywhere",
    "ceil",
    "computed",
    "floor",
    "log",
    "maximum",
    "minimum",
    "named",
    "plain",
    "ratio",
    "sum_over_years",
    "total",
    "where",
    "year_axis",
]
