"""Which works the library cites, by author or title."""

from dataclasses import dataclass

from annotate.library.search import MOST_TERMS
from annotate.models.references import Reference
from annotate.references.index import Term, references_with
from annotate.references.words import by_work, spelt_out, words_of, work_key
from datarefs.core.batches import batches
from linker.text import lang

MOST_MATCHES = 2000
_SHORTEST_PREFIX = 3
_NO_PART_OF_A_NAME = lang.word_set("reference_words.and", "reference_words.others")


@dataclass(frozen=True)
class CitedWork:
    citations: list[int]  # ids of entries, one for each citing paper; the fullest first


@dataclass(frozen=True)
class Matches:
    works: list[CitedWork]  # the most cited first
    complete: bool


def search_references(query: str) -> Matches:
    terms = _terms(query)
    ids = references_with(terms, MOST_MATCHES + 1) if terms else []
    needed = Reference.objects.only("paper", "text", "authors", "editors", "year", "title", "source", "in_footnote")
    entries = [entry for batch in batches(ids[:MOST_MATCHES]) for entry in needed.filter(pk__in=batch)]
    works = sorted(map(_one_for_each_paper, by_work(entries)), key=_most_cited_first)
    return Matches([CitedWork([entry.pk for entry in work]) for work in works], len(ids) <= MOST_MATCHES)


def _one_for_each_paper(entries: list[Reference]) -> list[Reference]:
    citing: dict[int, Reference] = {}
    for entry in sorted(entries, key=_fullest_first):
        citing.setdefault(entry.paper_id, entry)
    return list(citing.values())


def _most_cited_first(work: list[Reference]) -> tuple[int, bool, tuple[str, ...], str]:
    key = work_key(work[0])
    return (-len(work), not key[0], key, work[0].title)


def _terms(query: str) -> list[Term]:
    """The last word may be one that is still being typed."""
    pairs = list(zip(words_of(query), spelt_out(query), strict=False))
    words = ([pair for pair in pairs if pair[0] not in _NO_PART_OF_A_NAME] or pairs)[:MOST_TERMS]
    return [Term(sorted(set(word)), word is words[-1] and len(word[0]) >= _SHORTEST_PREFIX) for word in words]


def _fullest_first(entry: Reference) -> tuple[bool, bool, int, int]:
    people = entry.authors or entry.editors
    names_its_author = bool(people) and people[0]["family"] in entry.text  # and has no dash or "ders." instead
    return (entry.in_footnote, not names_its_author, -bool(entry.source), entry.pk)
