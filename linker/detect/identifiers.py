"""DOIs and archive numbers in a paper."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from linker.dictionary.entries import Entry
from linker.dictionary.index import Index
from linker.registry.studies.identifiers import archive_key, unversioned
from linker.text import lang
from linker.text.dois import DATA_DOI, MAX_LENGTH
from linker.text.years import ARCHIVE_YEAR

_PREFIX = re.compile(r"10\.\s?\d{4,9}\s?(?:/|%2[Ff])")
_PIECE = re.compile(rf"\s{{0,3}}([^\s\"<>“”„¹²³⁰-⁹]{{1,{MAX_LENGTH}}})")
_GLUED_WORD = re.compile(r"(?<=\d)\.?[A-ZÄÖÜ](?:[a-zäöüß]+|$)(?![\w.-]*\d)")  # "10.4232/1.10445.The files"
_CLOSING = ".,;:)]}'’»!?"
_MOST_PIECES = 3
_NUMBER_WORDS = rf"(?:[\s-]{{0,2}}(?i:{lang.any_of('cues.archive_number')}|#|:)){{0,4}}[\s-]{{0,2}}"
_ARCHIVE_NUMBER = re.compile(rf"(ZA|ICPSR){_NUMBER_WORDS}(\d{{3,6}})(?!\d|[.,]\d)")
_OTHER_NUMBER = re.compile(r"(SN|FSD|SND|NSD|ADA|DDA)[ -]?(\d{3,6})\b")
_YEAR_LIKE = re.compile(rf"[A-Z]+\s{ARCHIVE_YEAR}")


class Citation(NamedTuple):
    start: int
    end: int
    identifier: str
    entry: Entry | None  # None if the registry lacks it


def find_identifiers(text: str, index: Index) -> list[Citation]:
    dois = list(_dois(text, index))
    starts = [doi.start for doi in dois]

    def in_doi(offset: int) -> bool:
        before = bisect_right(starts, offset)
        return before > 0 and offset < dois[before - 1].end

    numbers = [number for number in _archive_numbers(text, index) if not in_doi(number.start)]
    return sorted(dois + numbers, key=lambda citation: citation.start)


def _dois(text: str, index: Index) -> Iterator[Citation]:
    """In text order, and none inside another."""
    taken = 0
    for prefix in _PREFIX.finditer(text):
        readings = list(_readings(text, prefix)) if prefix.start() >= taken else []
        # The longest first: "10.4232/1.1044" is a record too, but here a "5" may follow on the next line.
        found = (Citation(prefix.start(), end, doi, _entry(doi, index)) for end, doi in reversed(readings))
        citation = next((citation for citation in found if citation.entry), None)
        if not citation and readings and DATA_DOI.match(readings[0][1]):
            citation = Citation(prefix.start(), *readings[0], None)
        if citation:
            taken = citation.end
            yield citation


def _readings(text: str, prefix: re.Match[str]) -> Iterator[tuple[int, str]]:
    """Where the DOI may end and how it then reads, since a line break leaves a space in it."""
    position = prefix.end()
    for count in range(_MOST_PIECES):
        piece = _PIECE.match(text, position)
        if not piece or (count and text[position - 1].isalnum() and "\n" not in piece[0] and piece[1][0] not in "./"):
            return
        position = piece.end()
        bare = re.split(r"[?#&,;]|\)[.,]", piece[1])[0].rstrip(_CLOSING + "/")
        if piece.start(1) + len(bare) - prefix.start() > MAX_LENGTH:
            return
        if glued := _GLUED_WORD.search(bare):
            end = piece.start(1) + glued.start()
            yield end, unquote("".join(text[prefix.start() : end].split())).lower()
        if bare:
            end = piece.start(1) + len(bare)
            yield end, unquote("".join(text[prefix.start() : end].split())).lower()


def _entry(doi: str, index: Index) -> Entry | None:
    return index.identified(doi) or index.identified(unversioned(doi))


def _archive_numbers(text: str, index: Index) -> Iterator[Citation]:
    for pattern in (_ARCHIVE_NUMBER, _OTHER_NUMBER):
        for match in pattern.finditer(text):
            # "ICPSR 2004" cites the archive as an author.
            if text[match.start() - 1 : match.start()].isalpha() or _YEAR_LIKE.fullmatch(match[0]):
                continue
            entry = index.identified(archive_key(match[1] + match[2]))
            if entry or pattern is _ARCHIVE_NUMBER:
                yield Citation(*match.span(), f"{match[1]}{'' if match[1] == 'ZA' else ' '}{match[2]}", entry)
