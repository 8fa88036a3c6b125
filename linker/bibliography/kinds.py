"""The kind of work that a reference cites, from the fields that it has and from words that give it away."""

import re
from dataclasses import replace

from linker.bibliography.model import Reference, ReferenceKind
from linker.text import lang
from linker.text.dois import DATA_DOI

_DATA_FORM = re.compile(lang.any_of("reference_kinds.data_forms"), re.IGNORECASE)
_DATA_PUBLISHER = re.compile(lang.any_of("reference_kinds.data_publishers"), re.IGNORECASE)
_THESIS = re.compile(rf"\b{lang.any_of('reference_kinds.thesis')}", re.IGNORECASE)
_CONFERENCE = re.compile(rf"\b{lang.any_of('reference_kinds.conference')}", re.IGNORECASE)
_REPORT = re.compile(lang.any_of("reference_kinds.report"), re.IGNORECASE)
_IN = re.compile(rf"[.,?\"”“] ?{lang.any_of('reference_kinds.in')}\b")


def guess_kind(reference: Reference) -> Reference:
    return replace(reference, kind=_kind(reference))


def _kind(reference: Reference) -> ReferenceKind:
    # A title may speak of a thesis or a data set without being one.
    rest = reference.text.replace(reference.title, " ", 1) if reference.title else reference.text
    in_journal = bool(reference.source and (reference.volume or reference.issue) and not reference.editors)
    if DATA_DOI.match(reference.doi):
        return ReferenceKind.DATASET
    if in_journal and reference.pages and not (reference.publisher or _CONFERENCE.search(reference.source)):
        return ReferenceKind.ARTICLE
    if _DATA_FORM.search(reference.text) or _DATA_PUBLISHER.search(rest):
        return ReferenceKind.DATASET
    if _THESIS.search(rest):
        return ReferenceKind.THESIS
    if _CONFERENCE.search(rest):
        return ReferenceKind.CONFERENCE_PAPER
    if reference.source and reference.editors and reference.authors:
        return ReferenceKind.CHAPTER
    if _REPORT.search(rest):
        return ReferenceKind.REPORT
    return _by_fields(reference, in_journal)


def _by_fields(reference: Reference, in_journal: bool) -> ReferenceKind:
    if reference.publisher or reference.place:
        if reference.source and _IN.search(reference.text):
            return ReferenceKind.ARTICLE if in_journal and not reference.publisher else ReferenceKind.CHAPTER
        return ReferenceKind.BOOK
    if in_journal or (reference.source and not reference.url):
        return ReferenceKind.ARTICLE
    if reference.url:
        return ReferenceKind.WEB_PAGE
    return ReferenceKind.BOOK if reference.editors and reference.title else ReferenceKind.OTHER
