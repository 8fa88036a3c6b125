"""Tells running text from the labels of charts and tables, line by line."""

import re
from itertools import pairwise

from linker.documents import wording
from linker.documents.pdf.lines import PdfLine
from linker.text.years import CITED_YEAR

_LONG = 30  # characters
_LEAST_WORDS = 4
_YEAR = re.compile(CITED_YEAR)


def running_text(column: list[PdfLine], body_size: float) -> set[PdfLine]:
    """The lines of the column's paragraphs, in whatever type, and its headings."""
    runs: list[list[PdfLine]] = []
    for line in column:
        if not (runs and _goes_on(runs[-1], line)):
            runs.append([])
        runs[-1].append(line)
    prose: set[PdfLine] = set()
    for run, following in zip(reversed(runs), [None, *reversed(runs)], strict=False):
        if _is_paragraph(run, body_size) or _is_heading(run[0], following[0] if following else None, prose, body_size):
            prose.update(run)
    return prose


def _is_long(line: PdfLine) -> bool:
    text = line.text
    is_row = any(right.left - left.right > 2.5 * line.size for left, right in pairwise(line.pieces[1:] or line.pieces))
    is_worded = text.count(" ") >= _LEAST_WORDS - 1 and sum(map(str.isalpha, text)) > len(text) / 4
    return len(text) >= _LONG and line.upright and is_worded and not is_row


def _goes_on(run: list[PdfLine], line: PdfLine) -> bool:
    last = run[-1]
    is_below = 0 < line.top - last.top < (2.5 if len(last.text) > 2 * _LONG else 1.7) * last.size
    is_alike = abs(line.size - last.size) < 0.12 * last.size and abs(line.left - last.left) < 4 * last.size
    return is_below and is_alike and _is_long(last) and (len(line.pieces) < 3 or _is_long(line))


def _is_paragraph(run: list[PdfLine], body_size: float) -> bool:
    long = [line for line in run if _is_long(line)]
    if long and wording.starts_item(long[0].text) and _YEAR.search(" ".join(line.text for line in run)):
        return True  # a numbered reference
    if len(long) > 2 or any(len(line.text) > 2.5 * _LONG for line in long[1:]):
        return True
    is_body = bool(long) and abs(long[0].size - body_size) < 0.08 * body_size
    return is_body and (len(long) > 1 or len(long[0].text) > 2 * _LONG or wording.ends_sentence(run[-1].text))


def _is_heading(line: PdfLine, following: PdfLine | None, prose: set[PdfLine], body_size: float) -> bool:
    if line.size < 0.9 * body_size or len(line.pieces) > 2 or not wording.could_be_heading(line.text):
        return wording.names_bibliography(line.text)
    if following and following in prose and abs(following.left - line.left) < 2 * line.size:
        return 0 < following.top - line.top < 3.5 * line.size
    return wording.is_section_name(line.text) or (line.bold and bool(wording.numbered_level(line.text)))
