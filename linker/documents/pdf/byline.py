"""The authors that a first page prints beside its title."""

import re
from collections.abc import Sequence

from linker.documents.builder import SourceLine
from linker.documents.pdf.imprint import is_masthead
from linker.text import lang

_REACH = 3  # lines before and after the title
_LEAD_IN = re.compile(rf"^{lang.any_of('front_matter.by')} ", re.IGNORECASE)
_NOTE_MARKS = re.compile(r"[*∗†⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_BETWEEN_NAMES = re.compile(rf" ?[,;/&·] ?(?:{lang.any_of('words.and')} )?| {lang.any_of('words.and')} ")
_PARTICLES = re.compile(rf"(?: {lang.any_of('front_matter.particles')})+(?= \S+$)")
_COMMON_NOUN = re.compile(rf"\w{{5}}{lang.any_of('front_matter.noun_endings')}\b", re.IGNORECASE)
_NAME_PART = re.compile(r"[^\W\d_]+(?:[-'’][^\W\d_]+)*|[^\W\d_]\.")
_EMAIL = re.compile(r"\S+(?=@)")


def authors(pages: Sequence[Sequence[SourceLine]], title: Sequence[SourceLine]) -> tuple[str, ...]:
    """Any capitalised words look like a name, so one must recur in an e-mail address or a running head."""
    page = next((page for page in pages if title and title[0] in page), None)
    if not page:
        return ()
    above = sorted((line for line in page if line.top < title[0].top), key=lambda line: -line.top)
    below = sorted((line for line in page if line.top > title[-1].top), key=lambda line: line.top)
    for near in (below[:_REACH], above[:_REACH][::-1]):
        rows = [names for line in near if (names := _names(line.text))]
        # With a doubtful row the list might lack an author, which is harder to notice than no list.
        if rows and all(any(_is_borne_out(name, pages, page) for name in names) for names in rows):
            return tuple(dict.fromkeys(name for names in rows for name in names))
    return ()


def _names(text: str) -> tuple[str, ...]:
    names = tuple(name.strip() for name in _BETWEEN_NAMES.split(_NOTE_MARKS.sub("", _LEAD_IN.sub("", text))))
    return names if all(map(_is_name, names)) and not (is_masthead(text) or _COMMON_NOUN.search(text)) else ()


def _is_name(name: str) -> bool:
    parts = _PARTICLES.sub("", name).split()
    return 2 <= len(parts) <= 3 and all(part[0].isupper() and _NAME_PART.fullmatch(part) for part in parts)


def _is_borne_out(name: str, pages: Sequence[Sequence[SourceLine]], title_page: Sequence[SourceLine]) -> bool:
    surname = name.split()[-1]
    addresses = [found.lower() for line in title_page for found in _EMAIL.findall(line.text)]
    heads = [line.text for page in pages[:5] if page is not title_page for line in _top_row(page)]
    return len(surname) > 2 and (
        any(surname.lower() in address for address in addresses) or any(surname in head for head in heads)
    )


def _top_row(page: Sequence[SourceLine]) -> list[SourceLine]:
    top = min((line.top for line in page), default=0)
    return [line for line in page if line.top - top < line.size]
