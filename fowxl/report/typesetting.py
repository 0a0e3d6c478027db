"""Fonts and text styles. Whatever a user wrote is printed as it stands."""

import re
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from fowxl.core.chart_style import GREY, NAVY
from fowxl.report.system_fonts import font_with

REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"
_KOREAN, _JAPANESE, _CHINESE = "HYGothic-Medium", "HeiseiKakuGo-W5", "STSong-Light"
_LONGEST_TEXT = 1200


def _style(size: float, colour: str = "black", font: str = REGULAR, **more: Any) -> Any:
    return ParagraphStyle(
        "", fontName=font, fontSize=size, leading=1.3 * size, textColor=colour, **more
    )


TITLE = _style(20, NAVY, BOLD, spaceAfter=4)
CHAPTER = _style(13, NAVY, BOLD, spaceBefore=16, spaceAfter=5, keepWithNext=True)
CAPTION = _style(9, NAVY, BOLD, spaceBefore=9, spaceAfter=3, keepWithNext=True)
LOOSE_CAPTION = _style(9, NAVY, BOLD, spaceBefore=9, spaceAfter=3)
BODY = _style(9, spaceAfter=5)
NOTE = _style(7.5, GREY, spaceBefore=3, spaceAfter=4)


@cache
def cell_style(size: float, colour: str, font: str, *, is_number: bool) -> Any:
    return _style(size, colour, font, alignment=2 * is_number)


@cache
def _glyphs() -> Any:
    for name in (REGULAR, BOLD):
        path = Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")
        pdfmetrics.registerFont(TTFont(name, path))
    return pdfmetrics.getFont(REGULAR).face.charToGlyph


@cache
def _other_font(character: str) -> str | None:
    """A font of this computer's, to embed; else one that PDF viewers bring."""
    if ord(character) in _glyphs() or not character.isprintable():
        return None
    if font := font_with(character):
        return font
    if not "\u2e80" <= character <= "\uffef":
        return None
    name = _JAPANESE if "\u3040" <= character <= "\u30ff" else _CHINESE
    name = _KOREAN if "\uac00" <= character <= "\ud7af" else name
    pdfmetrics.registerFont(UnicodeCIDFont(name))
    return name


def paragraph(text: str, style: Any) -> Any:
    _glyphs()
    text = re.sub("[\x00-\x1f\ud800-\udfff]", " ", text)
    text = text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
    runs = []
    for font, characters in groupby(text, _other_font):
        run = escape("".join(characters))
        runs.append(f'<font name="{font}">{run}</font>' if font else run)
    return Paragraph("".join(runs), style)


def text_width(text: str, size: float, font: str = REGULAR) -> float:
    _glyphs()
    return float(pdfmetrics.stringWidth(text, font, size))
