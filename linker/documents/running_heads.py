"""Finds running heads, footers and page numbers."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import TypeVar

from linker.documents import wording
from linker.documents.builder import SourceLine
from linker.text import lang

L = TypeVar("L", bound=SourceLine)

_LONGEST = 200
_NUMBER_AT_EDGE = re.compile(r"^\W{0,3}(\d{1,4})\b|\b(\d{1,4})\W{0,3}$")
_PAGE_NUMBER = re.compile(
    rf"\W*(?:{lang.any_of('documents.page')} ?)?(?:\d{{1,4}}|[ivx]{{1,6}})"
    rf"(?: ?(?:/|{lang.any_of('documents.of_pages')}) ?\d+)?\W*",
    re.IGNORECASE,
)
_NOT_LETTERS = re.compile(r"[\W\d_]+")
_DOI_OR_LOGO = re.compile(r".*\b10\.\d{4,9}/.*|\d \d(?: \d)?")  # a logo's font has its shapes in place of digits
_NEARBY_PAGES = 4


def is_page_number(text: str) -> bool:
    return len(text) < 24 and bool(_PAGE_NUMBER.fullmatch(text))


def recurring(edge_lines: Sequence[L], pages: int) -> set[L]:
    """Of lines at the top or the foot of pages: those that come back on other pages, or count along with them."""
    by_words: dict[str, list[L]] = defaultdict(list)
    by_offset: dict[int, list[L]] = defaultdict(list)
    for line in edge_lines:
        if len(line.text) > _LONGEST or wording.is_source_note(line.text) or wording.is_caption(line.text):
            continue
        # Sorted, since left and right pages have the same parts in another order.
        if len(words := "".join(sorted(_NOT_LETTERS.split(line.text.lower())))) > 3:
            by_words[words].append(line)
        elif _DOI_OR_LOGO.fullmatch(line.text):
            by_words[line.text].append(line)
        for first, last in _NUMBER_AT_EDGE.findall(line.text):
            if is_page_number(line.text) or not line.text.endswith("."):  # footnotes count along too
                by_offset[int(first or last) - line.page].append(line)
    least = 2 if pages <= 5 else 3
    return {line for group in (*by_words.values(), *by_offset.values()) for line in _on_nearby_pages(group, least)}


def _on_nearby_pages(lines: list[L], least: int) -> list[L]:
    """A chapter's heading also comes back, but not within a few pages."""
    pages = Counter(line.page for line in lines)
    if len(pages) < least:
        return []
    return [
        line
        for line in lines
        if sum(page in pages for page in range(line.page - _NEARBY_PAGES, line.page + _NEARBY_PAGES + 1)) >= least
    ]
