"""Reads numbers and names as people type them."""

import re

_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?)(.*)", re.DOTALL)
_METRES_IN = {"m": 1.0, "km": 1000.0}


class UnreadableError(ValueError):
    """Carries a hint for the user, which may be empty."""


def folded(text: str) -> str:
    """A name without its letter case, spaces and punctuation, for comparing."""
    return re.sub(r"[\W_]+", "", text.casefold())


def read_number(text: str, unit: str) -> float:
    """`6 %`, `237 m`, `0,45` or `1 300 000`, as a number in `unit` (a share as a fraction)."""
    compact = re.sub(r"(?<=\d)[\s'’](?=\d{3}(?!\d))", "", text.strip()).replace("−", "-")
    match = _NUMBER_AND_UNIT.fullmatch(compact)
    if not match:
        raise UnreadableError("")
    number, typed_unit = _read_digits(match[1]), match[2].strip()
    if typed_unit == "%" == unit:
        return float(f"{number / 100:.15g}")
    if typed_unit in ("", unit):
        return number
    if typed_unit in _METRES_IN and unit in _METRES_IN:
        return number * _METRES_IN[typed_unit] / _METRES_IN[unit]
    raise UnreadableError("")


def _read_digits(digits: str) -> float:
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise UnreadableError(
            f"write {digits.replace(',', '')} or {digits.replace(',', '.')}, whichever you mean"
        )
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
        digits = digits.replace(".", "")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise UnreadableError("") from None
