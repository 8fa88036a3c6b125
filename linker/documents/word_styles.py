"""What a Word paragraph is, by its style. Word stores the built-in styles under English names in every language."""

import re
from contextlib import suppress
from dataclasses import dataclass

from docx.oxml.parser import parse_xml
from docx.styles.style import BaseStyle
from docx.styles.styles import Styles
from lxml import etree

from linker.documents.model import BlockKind

_LONGEST_CHAIN = 10


@dataclass(frozen=True, slots=True)
class Style:
    kind: BlockKind | None = None
    level: int = 0
    is_title: bool = False
    is_raised: bool = False


def read_styles(data: bytes) -> dict[str, Style]:
    """By style id. A paper is still readable without its styles, so broken ones are passed over."""
    styles = {}
    with suppress(etree.XMLSyntaxError, AttributeError, TypeError):
        # python-docx's own `base_style` searches all styles each time, which takes quadratic time.
        by_id = {style.style_id: style for style in Styles(parse_xml(data))}  # type: ignore[arg-type]
        for style_id, style in by_id.items():
            with suppress(ValueError, KeyError):
                styles[style_id] = _inherited(style, by_id)
    return styles


def by_name(name: str) -> Style | None:
    name = name.lower()
    if heading := re.fullmatch(r"heading ?([1-9])", name):
        return Style(BlockKind.HEADING, int(heading[1]))
    if name == "title":
        return Style(BlockKind.HEADING, 1, is_title=True)
    if name == "caption":
        return Style(BlockKind.CAPTION)
    return Style(BlockKind.LIST_ITEM) if name.startswith(("list bullet", "list number")) else None


def _inherited(style: BaseStyle | None, by_id: dict[str, BaseStyle]) -> Style:
    for _ in range(_LONGEST_CHAIN):
        if style is None:
            break
        if known := by_name(style.name or ""):
            return known
        if getattr(getattr(style, "font", None), "superscript", False):
            return Style(is_raised=True)
        style = by_id.get(style.element.basedOn_val or "")
    return Style()
