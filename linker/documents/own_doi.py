"""Tells a paper's own DOI from those that its first pages cite."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from linker.documents import wording
from linker.documents.builder import SourceLine
from linker.documents.issue_line import read_issue
from linker.documents.metadata import find_doi
from linker.text import lang
from linker.text.dois import DATA_DOI

_LABELLED = re.compile(
    rf"\W*(?:{lang.any_of('front_matter.before_doi')}:? ?)?(?:DOI\W{{0,3}}|(?:https?://)?(?:dx\.)?doi\.org/)+ ?10\.",
    re.IGNORECASE,
)
_CITES = re.compile(r"\(\d{4}[a-z]?\)[.:] \w|^\W*\[?\d{1,3}[.\]] ")
OWN_CITATION = re.compile(rf"{lang.any_of('front_matter.own_citation')} ?(?::|$)", re.IGNORECASE)
_OPENING = 100  # lines of plain text


def states_doi(text: str) -> bool:
    """Whether a line gives a DOI as an imprint does: alone, or beside the issue."""
    return bool(_LABELLED.match(text) or (read_issue(text) and not _CITES.search(text)))


def likeliest(dois: Iterable[str]) -> str:
    """The most frequent one that is no dataset's."""
    found = [doi for doi in dois if doi and not DATA_DOI.match(f"{doi}.")]  # it may be broken at a full stop
    counts = Counter(doi.lower() for doi in found)
    return max(found, key=lambda doi: counts[doi.lower()], default="")


def in_plain_text(lines: Sequence[SourceLine]) -> str:
    found = []
    for at, line in enumerate(lines[:_OPENING]):
        if wording.names_bibliography(line.text):
            break
        if "10." not in line.text:
            continue
        before = [each.text for each in lines[max(at - 3, 0) : at + 1]]
        heads_the_paper = at < 3 and len(lines) > _OPENING
        is_stated = states_doi(line.text) and not any(map(_CITES.search, before[-2:]))
        if heads_the_paper or is_stated or any(map(OWN_CITATION.match, before)):
            found.append(find_doi(line.text))
    return likeliest(found)
