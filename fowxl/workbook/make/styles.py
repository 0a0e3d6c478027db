"""The look of every sheet. Blue on yellow is an input, and nothing else is."""

import math
from typing import Any, TypeAlias

from fowxl.core.chart_style import GREY, NAVY, RULE
from fowxl.core.kinds import MONEY, SHARE
from fowxl.core.results import SIGNIFICANT, Heading
from fowxl.core.units import CURRENCY

Style: TypeAlias = dict[str, Any]

PALE_BLUE = "#E8EFF7"
MILLIONS = '#,##0.0,," M"'
INPUT_TAB = "#F2D264"

_RULED: Style = {"bottom": 1, "bottom_color": RULE, "valign": "vcenter"}

TITLE: Style = {"font_size": 16, "bold": True, "font_color": NAVY, "valign": "vcenter"}
SUBTITLE: Style = {"font_size": 12, "bold": True, "font_color": NAVY, "valign": "vcenter"}
NOTE: Style = {"font_color": GREY, "valign": "vcenter"}
LINK: Style = {"font_color": "#0563C1", "underline": 1, "valign": "vcenter"}
MARKER: Style = {"font_size": 7, "font_color": "#B4BAC4", "align": "right", "valign": "vcenter"}
HEADING: Style = {
    "bold": True,
    "font_color": "white",
    "bg_color": NAVY,
    "valign": "vcenter",
    "text_wrap": True,
}
UNITS: Style = {"font_color": NAVY, "bg_color": PALE_BLUE, "valign": "vcenter", "font_size": 9}
SECTION: Style = {"bold": True, "font_color": NAVY, "bg_color": PALE_BLUE, "valign": "vcenter"}
LABEL: Style = _RULED
QUIET: Style = {**_RULED, "font_color": GREY, "font_size": 9, "indent": 1}
WRAPPED: Style = {**QUIET, "text_wrap": True}
KEY: Style = {**QUIET, "font_size": 8}
INPUT: Style = {
    "font_color": "#0000FF",
    "bg_color": "#FFF9DB",
    "border": 1,
    "border_color": "#E3D9A8",
    "valign": "vcenter",
}
RIGHT: Style = {"align": "right"}
INDENTED: Style = {"align": "left", "indent": 1}
CHANGED: Style = {"bold": True, "bg_color": "#FFE98A"}
SUPERSEDED: Style = {"font_strikeout": True}
GOOD: Style = {"font_color": "#1E6B34", "bg_color": "#E2F3E6"}
BAD: Style = {"font_color": "#9C1C1C", "bg_color": "#FDE3E3", "bold": True}
FAIR: Style = {"font_color": "#7A5200", "bg_color": "#FFF0C7"}
VERDICTS = {"pass": GOOD, "low": GOOD, "medium": FAIR, "fail": BAD, "high": BAD}


def side(heading: Heading) -> Style:
    return INDENTED if heading.decimals is None else RIGHT


def is_verdict(label: str) -> bool:
    return label.startswith(("Verdict", "Level")) and not label.startswith("Levelised")


def verdict_look(label: str, value: object) -> Style:
    return VERDICTS.get(str(value), {}) if is_verdict(label) else {}


def risk_cell(level: str) -> Style:
    return VERDICTS[level] | {"bold": True, "align": "center", "border": 1, "border_color": "white"}


def number_format(unit: str, decimals: int) -> Style:
    if decimals == SIGNIFICANT:
        return {"num_format": "[>=1000]#,##0;[>=1]0.00;0.00E+00", **RIGHT}
    whole = unit.removesuffix("/year")
    if decimals == 0 and (whole == MONEY or CURRENCY.fullmatch(whole)):
        return {"num_format": f'{MILLIONS};-{MILLIONS};"–"', **RIGHT}
    fraction = "." + "0" * decimals if decimals else ""
    return {"num_format": f"0{fraction}%" if unit == SHARE else f"#,##0{fraction}", **RIGHT}


def fitting_format(value: float) -> Style:
    """About four digits, for a cell whose value is known."""
    if value and abs(value) < 0.001:
        return {"num_format": "0.00E+00", **RIGHT}
    if abs(value) >= 1e7:
        return {"num_format": MILLIONS, **RIGHT}
    decimals = 3 - math.floor(math.log10(abs(value))) if value else 0
    return number_format("", 0 if float(value).is_integer() else max(decimals, 0))


def fitted(heading: Heading, value: object) -> Style:
    """For a number or a blank under this heading."""
    if heading.decimals == SIGNIFICANT and isinstance(value, int | float):
        return fitting_format(value)
    return number_format(heading.unit, heading.decimals or 0)
