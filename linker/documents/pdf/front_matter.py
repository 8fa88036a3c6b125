"""Title, authors and year: from a repository's cover page, else from the first page and the file's properties."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from linker.documents.builder import Passage, SourceLine
from linker.documents.hyphens import LineJoiner
from linker.documents.metadata import find_doi, find_year, plausible_title, split_authors
from linker.documents.model import Metadata
from linker.documents.pdf import byline, imprint
from linker.text import lang

_CITATION = re.compile(lang.any_of("front_matter.suggested_citation"), re.IGNORECASE)
_TERMS = re.compile(lang.any_of("front_matter.terms_of_use"), re.IGNORECASE)
_REPOSITORY = re.compile(r"ssoar|econstor|pedocs|nbn-resolving|hdl\.handle\.net|\bhal\b|digital ?commons", re.I)
_VERSION_LINE = re.compile(rf"/ (?:[a-z]+ ?){{1,4}}$|{lang.any_of('front_matter.version_lines')}")
_IDENTIFIER = re.compile(r"https?://(?:nbn-resolving\.\w+|hdl\.handle\.net|hal\.[\w.-]+)/\S*[\w/]")
_LONGEST_COVER = 70  # lines
_SPARSE_PAGE = 16  # lines: too few to tell the size of ordinary text


def is_cover(page: Sequence[SourceLine]) -> bool:
    text = "\n".join(line.text for line in page)
    return len(page) < _LONGEST_COVER and all(mark.search(text) for mark in (_CITATION, _TERMS, _REPOSITORY))


def from_cover(page: Sequence[SourceLine]) -> Metadata:
    start = next(at for at, line in enumerate(page) if _CITATION.search(line.text))
    end = next((at for at in range(start + 1, len(page)) if _TERMS.search(page[at].text)), len(page))
    head = [line for line in page[:start] if not _REPOSITORY.search(line.text)]
    title = _largest(head)
    below = head[head.index(title[-1]) + 1 :] if title else []
    names = [line for line in below if line.size == below[0].size and not _VERSION_LINE.search(line.text)]
    citation = _joined(page[start:end])
    identifier = _IDENTIFIER.search(citation) or _IDENTIFIER.search(_joined(page))
    title_text = _joined(title).replace(" : ", ": ")
    return Metadata(
        title=title_text,
        authors=split_authors(_joined(names or head[: head.index(title[0])] if title else [])),
        year=_cited_year(citation, title_text),
        doi=find_doi(citation),
        url=identifier[0] if identifier else "",
    )


def from_first_page(
    passages: list[Passage], pages: Sequence[Sequence[SourceLine]], properties: dict[str, str]
) -> Metadata:
    """The properties often name the typesetter and a file, so they count only if the paper's text bears them out."""
    first = passages[0].lines[0].page
    page = [line for passage in passages[:300] for line in passage.lines if line.page == first]
    opening = _letters(" ".join(line.text for passage in passages[:80] for line in passage.lines))
    title_lines = _title_lines(page)
    title, printed = plausible_title(properties.get("Title", "")), _joined(title_lines).rstrip("*∗⁰¹²³⁴⁵⁶⁷⁸⁹ ")
    if not title or _letters(title)[:30] not in opening:
        title = printed or title
    elif _letters(printed).startswith(_letters(title)):
        title = printed  # the property was cut short
    authors = split_authors(properties.get("Author", ""))
    if not authors or not all(_is_printed_name(name, opening) for name in authors):
        authors = byline.authors(pages, title_lines)
    metadata = Metadata(
        title=title, authors=authors, year=imprint.year(pages), doi=find_doi(properties.get("Subject", ""))
    )
    for line in page:
        if re.match(r"(?:DOI:? ?|https?://(?:dx\.)?doi\.org/)10\.\S+$", line.text, re.IGNORECASE) and line.top < 200:
            metadata = replace(metadata, doi=metadata.doi or find_doi(line.text))
    return metadata


def _is_printed_name(name: str, opening: str) -> bool:
    words = name.split()
    return 2 <= len(words) <= 4 and not name.islower() and all(_letters(word) in opening for word in words)


def _title_lines(page: Sequence[SourceLine]) -> Sequence[SourceLine]:
    sizes = sorted(line.size for line in page)
    lines = [line for line in page if sum(map(str.isalpha, line.text)) > 3]
    while (title := _largest(lines)) and imprint.is_masthead(_joined(title)):
        lines = [line for line in lines if line not in title]
    stands_out = title and (len(page) < _SPARSE_PAGE or title[0].size > 1.1 * sizes[len(sizes) // 2])
    return title if stands_out and len(title) <= 6 else ()


def _largest(lines: Sequence[SourceLine]) -> Sequence[SourceLine]:
    """The first run of lines in the largest type."""
    largest = max((line.size for line in lines), default=0)
    run: list[SourceLine] = []
    for line in lines:
        if line.size > 0.96 * largest and (not run or 0 <= line.top - run[-1].top < 2.5 * largest):
            run.append(line)
        elif run:
            break
    return run


def _cited_year(citation: str, title: str) -> int | None:
    if bracketed := re.search(r"\((\d{4})\)(?:\.| ?:)", citation):
        return find_year(bracketed[1])
    # The title may hold years of its own, and so may the address.
    after_title = citation.partition(title[-15:])[2] if title else ""
    rest = (after_title or citation).partition("http")[0]
    after_place = re.search(r", (\d{4})\b", rest)
    return find_year(after_place[1] if after_place else rest)


def _joined(lines: Sequence[SourceLine]) -> str:
    joiner = LineJoiner("")
    texts = [line.text for line in lines]
    return "".join("".join(joiner.join(text, following)) for text, following in pairwise(texts)) + "".join(texts[-1:])


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text.lower()))
