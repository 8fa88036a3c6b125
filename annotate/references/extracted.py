"""Lays a new extraction under what curators have done."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from annotate.anchoring import quote_at
from annotate.models.anchored import span_fields
from annotate.models.references import Reference, fields_of
from annotate.references.entries import announce_change, fill, join_nearest_list, same_place
from datarefs.core.batches import batches
from linker import bibliography
from linker.models.papers import Paper
from linker.text.years import CITED_YEAR

# What is left of an extracted entry beside a curator's counts as a reference if it is this long and has a year.
_SHORTEST_REST = 25
_YEAR = re.compile(rf"\b{CITED_YEAR}")
_FROM_FIRST_WORD = re.compile(r"[\w\[(].*\S", re.DOTALL)


def store_extraction(paper: Paper, text: str, references: Sequence[bibliography.Reference]) -> None:
    stored = list(paper.references.all())
    curated = [entry for entry in stored if entry.edited_at]
    found = [fill(_placed(paper, text, each.start, each.end, each), each.text, fields_of(each)) for each in references]
    placed = sorted((entry for entry in curated if entry.in_text), key=lambda entry: entry.start)
    wanted = [part for entry in found for part in _uncovered(entry, placed, text)]
    regrouped = [_regroup(entry, found) for entry in curated if found]
    if _replace([entry for entry in stored if not entry.edited_at], wanted) or any(regrouped):
        announce_change(paper)


def _placed(paper: Paper, text: str, start: int, end: int, like: bibliography.Reference | Reference) -> Reference:
    where = {name: getattr(like, name) for name in ("page", "list_number", "chapter", "in_footnote")}
    return Reference(paper=paper, **span_fields(quote_at(text, start, end)), **where)


def _uncovered(entry: Reference, curated: Sequence[Reference], text: str) -> Iterator[Reference]:
    """The entry, or else what it holds beside the curated ones: it may join one of them to a neighbour."""
    covering = [other for other in curated if same_place(entry, other)]
    if not covering:
        yield entry
        return
    starts, ends = [entry.start, *(other.end for other in covering)], [*(other.start for other in covering), entry.end]
    for start, end in zip(starts, ends, strict=True):
        rest = _FROM_FIRST_WORD.search(text, start, end)
        if rest and len(rest[0]) >= _SHORTEST_REST and _YEAR.search(rest[0]):
            yield fill(_placed(entry.paper, text, *rest.span(), entry), " ".join(rest[0].split()))


def _regroup(entry: Reference, found: Sequence[Reference]) -> bool:
    """The lists may be numbered and headed otherwise now."""
    before = (entry.list_number, entry.chapter)
    join_nearest_list(entry, found)
    if moved := before != (entry.list_number, entry.chapter):
        entry.save(update_fields=["list_number", "chapter"])
    return moved


def _replace(old: Sequence[Reference], new: Sequence[Reference]) -> bool:
    """Entries that come out as before keep their rows, so that a curator who is editing one is not disturbed."""
    kept = {_content(entry) for entry in old} & {_content(entry) for entry in new}
    gone = [entry.pk for entry in old if _content(entry) not in kept]
    for batch in batches(gone):
        Reference.objects.filter(pk__in=batch).delete()
    added = Reference.objects.bulk_create(entry for entry in new if _content(entry) not in kept)
    return bool(gone or added)


def _content(entry: Reference) -> tuple[Any, ...]:
    fields = json.dumps(entry.fields, sort_keys=True)
    return (entry.place, entry.page, entry.list_number, entry.chapter, entry.in_footnote, entry.text, fields)
