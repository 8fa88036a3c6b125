"""Which citations in footnotes are references, when the paper also has a bibliography."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from linker.bibliography.model import Reference
from linker.bibliography.tokens import YEAR
from linker.documents.model import BlockKind, Document
from linker.text.spelling import fold_case
from linker.text.years import MODERN_YEAR

_LONGEST = 450  # characters; more is a table's legend or an essay
_FEWEST_POINTERS = 10
_CITED_IN_TEXT = re.compile(rf"\((?:[^()]{{0,80}} )?{MODERN_YEAR}[a-z]?[):;,]")
_IMPRINT = re.compile(r"©|\w@\w|\bTel[.:]")


def choose_from_notes(document: Document, noted: Sequence[Reference], listed: Sequence[Reference]) -> list[Reference]:
    noted = [reference for reference in noted if len(reference.text) <= _LONGEST or reference.authors]
    if len(listed) <= len(noted) / 4:
        return noted
    entries = defaultdict(list)
    for entry in listed:
        entries[_key(entry)].append(entry)
    pointers = {each.start: found for each in noted if each.year and (found := entries.get(_key(each)))}
    if len(pointers) < _FEWEST_POINTERS or len(pointers) <= _cited_in_text(document, listed):
        # An occasional "Müller 2003: 12" points to an entry, and is none itself.
        return [reference for reference in noted if _stands_alone(reference)]
    # The paper does all its citing in notes, so each citation counts, with the fields of the entry that it means.
    return [_resolved(reference, pointers.get(reference.start, [])) for reference in noted]


def _key(reference: Reference) -> tuple[str, str]:
    people = reference.authors or reference.editors
    return fold_case(people[0].family) if people else reference.text, reference.year


def _cited_in_text(document: Document, listed: Sequence[Reference]) -> int:
    entries = {offset for entry in listed for offset in range(entry.start, entry.end)}
    return sum(
        match.start() not in entries
        for block in document.blocks
        if block.kind is BlockKind.PARAGRAPH
        for match in _CITED_IN_TEXT.finditer(document.text, block.start, block.end)
    )


def _resolved(pointer: Reference, entries: Sequence[Reference]) -> Reference:
    if len(entries) != 1 or pointer.title:
        return pointer
    return replace(
        entries[0], text=pointer.text, start=pointer.start, end=pointer.end, chapter="", list_number=0, in_footnote=True
    )


def _stands_alone(reference: Reference) -> bool:
    text, people = reference.text, reference.authors or reference.editors
    if not 50 < len(text) <= _LONGEST or _IMPRINT.search(text) or not reference.year:
        return False
    if reference.doi:
        return True
    named_first = bool(people) and text[0].isupper() and 0 <= text.find(people[0].family) < 30
    where = reference.source or reference.place or reference.publisher
    return named_first and bool(where) and len(reference.title.split()) > 1 and len(YEAR.findall(reference.title)) < 2
