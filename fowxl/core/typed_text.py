"""Reads numbers and names as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from fowxl.core.units import CURRENCY, SHARE, conversion, is_money

_PLAIN = re.compile(r"-?[0-9]{1,15}(?:\.(?:[0-9]{1,2}|[0-9]{4,}))?")
_TYPED = re.compile(
    rf"([-+]?)\s*({CURRENCY.pattern})?\s*([-+]?)(\d[\d.,]*|[.,]\d+)(e[-+]?\d+)?(.*)",
    re.DOTALL | re.IGNORECASE | re.ASCII,
)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_TOTALS = ("total", "totals", "subtotal", "grandtotal", "sum", "summe", "totalt", "totale")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_LONGEST_TEXT = 100
# A thousands reading this far beyond the field's range cannot have been meant.
_ABSURD = 5


class UnreadableError(ValueError):
    """Carries a hint for the user, which may be empty."""


class SettledNumber(str):
    """Text such as 1,500, whose reading the other numbers of its file have settled."""

    number: float


class Field(NamedTuple):
    unit: str
    least: float = -1e300
    most: float = 1e300
    whole: bool = False


@lru_cache(maxsize=8192)
def folded(text: str) -> str:
    """A name without its letter case, spaces and punctuation, for comparing. 1.5 is not 15."""
    plain = unicodedata.normalize("NFC", text).casefold()
    return ".".join(re.sub(r"[\W_]+", "", x) for x in re.split(r"(?<=\d)[.,](?=\d)", plain))


def is_total(cell: object) -> bool:
    """Whether it labels a row of totals."""
    return isinstance(cell, str) and len(cell) < 16 and folded(cell) in _TOTALS


def read_number(text: str, field: Field) -> float:
    """`6 %`, `237 m`, `0,45` or `€1,300,000`, in the field's unit. A share is a fraction."""
    if _PLAIN.fullmatch(text):
        return float(text)
    if isinstance(text, SettledNumber):
        return text.number
    match = _TYPED.fullmatch(_compact(text)) if len(text) <= _LONGEST_TEXT else None
    if not match or (match[1] and match[3]) or (match[2] and not is_money(field.unit)):
        raise UnreadableError("")
    sign, currency, inner_sign, digits, exponent, unit = match.groups("")
    scale = conversion(unit.strip(), field.unit) if unit.strip() else 1
    if scale is None:
        raise UnreadableError(f"{unit.strip()!r} is not this field's unit" * unit[-1].isalpha())
    scale *= (-1 if "-" in (sign, inner_sign) else 1) / (100 if field.unit == SHARE and unit else 1)
    if _EITHER.fullmatch(digits) and not exponent:
        digits = _either_reading(digits, scale, field, leads_with_currency=bool(currency))
    try:
        return float(f"{float(_with_a_point(digits) + exponent) * scale:.15g}")
    except ValueError:
        raise UnreadableError("") from None


def _compact(text: str) -> str:
    text = text.translate(_FULL_WIDTH)
    spaced = " ".join(re.sub("[\u200b-\u200f\ufeff]", "", text).split()).replace("−", "-")
    return re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))", "", spaced)


def _either_reading(digits: str, scale: float, field: Field, *, leads_with_currency: bool) -> str:
    """1,500 and 1.500 are one and a half in some countries, and fifteen hundred in others."""
    grouped, decimal = re.sub("[.,]", "", digits), digits.replace(",", ".")
    has_point = "." in digits
    large, small = float(grouped) * scale, float(decimal) * scale
    if abs(large) > _ABSURD * max(field.most, -field.least):
        return decimal
    # Nobody gives three decimals of a unit that is a thousandth of the field's.
    is_fine_unit = abs(scale) <= 1e-3 and not has_point
    if not field.least <= small <= field.most or is_fine_unit or (field.whole and not has_point):
        return grouped
    is_small_price = field.unit.endswith(("/l", "/kg"))
    is_price = is_money(field.unit) and not is_small_price
    if is_price and leads_with_currency and not has_point and abs(scale) == 1:
        return grouped
    if has_point and (is_small_price or not field.least <= large <= field.most):
        return decimal
    plain = f"{float(decimal):g}" if decimal.endswith("0") else f"{decimal}0"
    raise UnreadableError(f"write {grouped} or {plain}, whichever you mean")


def _with_a_point(digits: str) -> str:
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
        digits = digits.replace(".", "")
    return digits.replace(",", ".")


def decimal_mark(texts: Iterable[str], usual: str | None = None) -> str | None:
    """The one that these numbers of one file show; `usual` for neither, and None for both."""
    shown = {
        match[1]
        for text in texts
        if (match := re.fullmatch(r"-?\d+([.,])\d+", text))
        and not _EITHER.fullmatch(text.lstrip("-"))
    }
    return None if len(shown) > 1 else next(iter(shown), usual)


def settled(text: str, mark: str | None) -> str:
    if not mark or len(text) > len("-000.000") or not _EITHER.fullmatch(text.lstrip("-")):
        return text
    known = SettledNumber(text)
    known.number = float(text.replace(mark, ".") if mark in text else re.sub("[.,]", "", text))
    return known
