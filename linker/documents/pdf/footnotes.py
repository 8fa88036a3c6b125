"""Tells the footnotes at the bottom of a column from its text."""

import re
from statistics import median

from linker.documents import wording
from linker.documents.pdf.lines import PdfLine

_MARK = re.compile(r"[⁰¹²³⁴⁵⁶⁷⁸⁹]+|\d{1,3}\)?(?=\.? [^\d\s]|[A-ZÄÖÜ][a-zäöü.])|[*∗†‡]{1,3}")
_NUMBER = re.compile(r"(\d{1,3})[.)]? ?[^\W\d]")
_SMALLER = 0.95


def starts_note(line: PdfLine) -> bool:
    return bool(_MARK.match(line.text)) and len(line.text) > 5


def number_of(line: PdfLine) -> int | None:
    found = _NUMBER.match(line.text)
    return int(found[1]) if found else None


def first_note(column: list[PdfLine], body_size: float, left_open: bool) -> int:
    """Where the footnotes begin; the column's length if it has none. `left_open`: the last one broke off."""
    start = len(column)
    while start and _is_small(column, start - 1, body_size):
        start -= 1
    if start == 0:
        # A column of small type is a reference list or endnotes, unless it is a strip below the page's columns.
        return 0 if len(column) < 25 and column[0].top > 450 and starts_note(column[0]) else len(column)
    for at in range(start, len(column)):
        line = column[at]
        apart = line.top - column[at - 1].top > 1.45 * line.size
        if starts_note(line) and (apart or at == start or not line.text[0].isdecimal()) and not _is_row(line):
            return start if left_open and _continues_note(column, start, at) else at
    return start if left_open and start < len(column) and _continues_note(column, start, len(column)) else len(column)


def _is_small(column: list[PdfLine], at: int, body_size: float) -> bool:
    """OCR gives each line a size of its own, so a single larger line between small ones does not count."""
    if column[at].size < _SMALLER * body_size:
        return True
    near = column[max(at - 1, 0) : at + 2]
    tight = len(near) == 3 and near[2].top - near[0].top < 2.3 * body_size
    return tight and median(line.size for line in near) < _SMALLER * body_size


def _is_row(line: PdfLine) -> bool:
    return len(line.pieces) > 3 and len(line.text) < 10 * len(line.pieces)


def _continues_note(column: list[PdfLine], start: int, end: int) -> bool:
    if start < end and any(wording.is_section_name(line.text) for line in column[start - 1 : end]):
        return False  # a reference list in small type
    return not any(
        wording.is_caption(line.text) or wording.is_source_note(line.text) or _is_row(line)
        for line in column[start:end]
    ) and (start == end or column[start].top - column[start - 1].top > 1.6 * column[start].size)
