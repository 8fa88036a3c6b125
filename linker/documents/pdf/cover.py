"""The page that a repository puts before a paper. It was made from a catalogue, so it is believed."""

import re
from collections.abc import Sequence
from dataclasses import replace

from linker.documents.issue_line import read_issue, without_addresses
from linker.documents.metadata import find_doi, find_year, split_authors
from linker.documents.model import Metadata, PaperKind
from linker.documents.pdf.front_page import joined
from linker.documents.pdf.lines import PdfLine
from linker.text import lang

_CITATION = re.compile(lang.any_of("front_matter.suggested_citation"), re.IGNORECASE)
_TERMS = re.compile(lang.any_of("front_matter.terms_of_use"), re.IGNORECASE)
_REPOSITORY = re.compile(r"ssoar|econstor|pedocs|nbn-resolving|hdl\.handle\.net|\bhal\b|digital ?commons", re.I)
_VERSION_LINE = re.compile(rf"/ (?:[a-z]+ ?){{1,4}}$|{lang.any_of('front_matter.version_lines')}")
_IDENTIFIER = re.compile(r"https?://(?:nbn-resolving\.\w+|hdl\.handle\.net|hal\.[\w.-]+)/ ?\S*[\w/]")
_KINDS = lang.keys_by_entry("front_matter.kinds")
_RANGE = r"(?P<pages>\d+-\d+)"
_IN_BOOK = re.compile(
    rf"\({lang.any_of('front_matter.editors')}\)[:,] (?!.*\({lang.any_of('front_matter.editors')}\))(?P<name>.+?)"
    rf"(?: \(\w+\. [\d-]+\))?\. [^.:]+: (?P<publisher>[^,:]+?)(?:, \d{{4}}|\. *$)"
)
_IN_SERIES = re.compile(r"\d{4} \((?P<name>.+) (?P<number>\S*\d\S*)\)\.|^\W*\((?P<name2>.+), (?P<number2>\S*\d\S*)\)\.")
_IN_JOURNAL = re.compile(rf"(?P<name>\w.+), (?P<volume>\d+)(?:\([^()]+\))?, {_RANGE}")
_LONGEST_COVER = 70  # lines


def is_cover(page: Sequence[PdfLine]) -> bool:
    text = "\n".join(line.text for line in page)
    return len(page) < _LONGEST_COVER and all(mark.search(text) for mark in (_CITATION, _TERMS, _REPOSITORY))


def from_cover(page: Sequence[PdfLine]) -> Metadata:
    start = next((at for at, line in enumerate(page) if _CITATION.search(line.text)), 0)
    end = next((at for at in range(start + 1, len(page)) if _TERMS.search(page[at].text)), len(page))
    head = [line for line in page[:start] if not _REPOSITORY.search(line.text)]
    title = _largest(head)
    below = head[head.index(title[-1]) + 1 :] if title else []
    names = [line for line in below if line.size == below[0].size and not _VERSION_LINE.search(line.text)]
    citation, title_text = (joined(lines).replace(" : ", ": ") for lines in (page[start:end], title))
    identifier = _IDENTIFIER.search(citation) or _IDENTIFIER.search(joined(page))
    # The title may hold years and numbers of its own.
    source = without_addresses(citation.rpartition(title_text[-15:])[2] if title else citation)
    kinds = (_KINDS.get(name.strip().lower()) for line in head for name in line.text.split("/"))
    found = _source(source, next(filter(None, kinds), ""))
    cited_year = re.search(r"\((\d{4})\)(?:\.| ?:)", citation.partition(title_text[:15] or "http")[0])
    after_place = re.search(r", (\d{4})\b", source)
    return replace(
        found,
        title=title_text.replace("?: ", "? "),
        authors=split_authors(joined(names or head[: head.index(title[0])] if title else [])),
        year=int(cited_year[1]) if cited_year else found.year or find_year(after_place[1] if after_place else source),
        doi=find_doi(citation),
        url=identifier[0].replace(" ", "") if identifier else "",
    )


def _source(text: str, kind: str) -> Metadata:
    """From what the citation says behind the title."""
    if book := _IN_BOOK.search(text):
        ranges = re.findall(r"[,.] (\d{1,5}-\d{1,5})[.)]", text)
        return Metadata(
            kind=kind or PaperKind.CHAPTER,
            container=book["name"],
            page_range=ranges[-1].replace("-", "–") if ranges else "",
            publisher=book["publisher"],
        )
    if series := _IN_SERIES.search(text):
        name, number = filter(None, series.groups())
        return Metadata(kind=kind or PaperKind.REPORT, container=name, issue=number)
    if (issue := read_issue(text.rpartition("In: ")[2])) and issue.volume:
        return Metadata(
            year=issue.year,
            kind=kind or PaperKind.ARTICLE,
            container=issue.container,
            volume=issue.volume,
            issue=issue.issue,
            page_range=issue.pages,
        )
    if journal := _IN_JOURNAL.search(text):
        pages = journal["pages"].replace("-", "–")
        return Metadata(
            kind=kind or PaperKind.ARTICLE, container=journal["name"], volume=journal["volume"], page_range=pages
        )
    return Metadata(kind=kind)


def _largest(lines: Sequence[PdfLine]) -> Sequence[PdfLine]:
    """The first run of lines in the largest type."""
    largest = max((line.size for line in lines), default=0)
    run: list[PdfLine] = []
    for line in lines:
        if line.size > 0.96 * largest and (not run or 0 <= line.top - run[-1].top < 2.5 * largest):
            run.append(line)
        elif run:
            break
    return run
