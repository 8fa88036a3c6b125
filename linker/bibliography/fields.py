"""The text of one reference as its fields."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from linker.bibliography.clauses import Clause, clause_features, split_clauses
from linker.bibliography.identifiers import find_doi, find_url
from linker.bibliography.kinds import guess_kind
from linker.bibliography.model import Reference, ReferenceKind
from linker.bibliography.names import split_names
from linker.bibliography.tagger import Tagger
from linker.bibliography.titles import LABELS, STATE, settle
from linker.bibliography.tokens import YEAR, Token, tokenise
from linker.bibliography.untitled import leading_names, parse_untitled
from linker.text import lang

_PAIRS = tuple(zip('([„“»«‚‘"', ')]“”«»‘’"', strict=True))
# A newspaper's issue, as in "FAZ vom 27.10.1995, S. 3", has no author or title for the field model to go by.
_NEWSPAPER = re.compile(
    r"((?:[^\W\d_][\w()'’-]* ){0,4}?[^\W\d_][\w()'’-]*)"
    rf"(?:,| {lang.any_of('references.dated')})? \d\d?\. ?(?:\d\d?\.|[A-Z]\w+) ?(\d{{4}})"
    rf"(?:[,:] ?{lang.any_of('references.page_marks')}? ?(\d+)[^;]{{0,12}})?\W*"
)
_LONGEST = 400  # words; what follows in a longer text is no field of it

Spans = dict[str, list[tuple[int, int]]]


def parse_fields(text: str, tagger: Tagger) -> Reference:
    if issue := _NEWSPAPER.fullmatch(text):
        source, year, page = issue.groups("")
        return Reference(text, end=len(text), source=source, year=year, pages=page, kind=ReferenceKind.ARTICLE)
    if untitled := parse_untitled(text):
        return untitled
    clauses = split_clauses(tokenise(text)[:_LONGEST])
    labels, chances = tagger.tag_with_chances(clause_features(clauses), LABELS)
    reference = assemble(text, clauses, settle(clauses, labels, chances))
    if reference.authors and len(reference.authors[0].family) == 1:  # an initial, taken for the whole name
        return replace(reference, authors=leading_names(text) or reference.authors)
    return reference


def assemble(text: str, clauses: Sequence[Clause], labels: Sequence[str]) -> Reference:
    spans = _spans(clauses, labels)
    if not spans["title"] and spans["source"] and not spans["volume"] and not spans["pages"]:
        spans["title"].append(spans["source"].pop(0))

    def first(label: str) -> str:
        return _with_closing_marks(text, *spans[label][0]) if spans[label] else ""

    reference = Reference(
        text=text,
        end=len(text),
        authors=split_names(first("author")),
        editors=split_names(first("editor")),
        year=_year([token for clause in clauses for token in clause.tokens], spans),
        title=first("title"),
        source=first("source"),
        volume=first("volume"),
        issue=first("issue"),
        pages=re.sub(r"\s*[-–—‐‑−]+\s*", "-", first("pages")),
        publisher=first("publisher"),
        place=first("place"),
        doi=find_doi(text),
        url=find_url(text),
    )
    return guess_kind(reference)


def _spans(clauses: Sequence[Clause], labels: Sequence[str]) -> Spans:
    spans: Spans = defaultdict(list)
    for label, run in groupby(zip(clauses, labels, strict=True), key=lambda pair: pair[1].partition(STATE)[0]):
        members = [clause for clause, _ in run]
        spans[label].append((members[0].tokens[0].start, members[-1].tokens[-1].end))
    return spans


def _year(tokens: Sequence[Token], spans: Spans) -> str:
    years = [token for token in tokens if YEAR.fullmatch(token.word)]
    labelled = [token for token in years if any(start <= token.start < end for start, end in spans["year"])]
    taken = spans["title"] + spans["pages"]
    free = [token for token in years if not any(start <= token.start < end for start, end in taken)]
    return next((token.word[:4] for token in labelled or free), "")


def _with_closing_marks(text: str, start: int, end: int) -> str:
    """A field runs from word to word; give it back the marks that belong to it."""
    if text[end : end + 1] in ("?", "!") or (text[end : end + 1] == "." and re.search(r"\b[A-Z]$", text[start:end])):
        end += 1
    for opening, closing in _PAIRS:
        value = text[start:end]
        surplus = value.count(opening) % 2 if opening == closing else value.count(opening) - value.count(closing)
        if surplus > 0 and text[end : end + 1] == closing:
            end += 1
        elif surplus and start and text[start - 1] == opening:
            start -= 1
    return text[start:end]
