"""Keeps the entries in their places when a block of the text is corrected."""

from rapidfuzz.distance import Indel

from annotate.anchoring import Quote, quote_at
from annotate.models.references import Reference
from annotate.references.entries import announce_change, same_place
from annotate.references.wording import follow_text
from linker.app.signals import Correction
from linker.models.papers import Paper

_LEAST_LIKENESS = 0.7  # of an entry's words before and after, for it to be the same entry
_LONGEST_ALIGNED = 50_000  # aligning two texts takes quadratic time


def aligned(offset: int, old: str, new: str, *, is_end: bool = False) -> int:
    """Where the character at `offset`, or the one before an end, has gone. What replaces it takes its place."""
    if max(len(old), len(new)) > _LONGEST_ALIGNED:
        return offset * len(new) // max(len(old), 1)
    same = [block for block in Indel.opcodes(old, new).as_matching_blocks() if block.size]
    at = offset - is_end
    if block := next((block for block in same if block.a <= at < block.a + block.size), None):
        return offset - block.a + block.b
    if is_end:
        return next((block.b for block in same if block.a > at), len(new))
    return next((block.b + block.size for block in reversed(same) if block.a < at), 0)


def follow_correction(paper: Paper, correction: Correction) -> None:
    entries = list(paper.references.all())
    were_in_text = [entry for entry in entries if entry.in_text]
    Reference.follow((entry for entry in entries if entry.quote), correction)
    for entry in entries:
        if not entry.in_text and entry.start >= correction.end and entry not in were_in_text:
            entry.start, entry.end = entry.start + correction.shift, entry.end + correction.shift
            entry.save(update_fields=["start", "end"])
    for entry in (entry for entry in were_in_text if entry.lost):
        place = _reworded(entry.place, correction)
        if place and not _taken(place, entry, entries):
            _move(entry, place)
        elif not entry.edited_at:
            entry.delete()
    announce_change(paper)


def _reworded(place: Quote, correction: Correction) -> Quote | None:
    """Unlike a dataset's name, an entry is still itself when a few of its letters are corrected."""
    first, last = min(correction.start, place.start), max(correction.end, place.end)
    old, new = correction.old_text[first:last], correction.new_text[first : last + correction.shift]
    start, end = aligned(place.start - first, old, new), aligned(place.end - first, old, new, is_end=True)
    now = quote_at(correction.new_text, first + start, first + end)
    return now if Indel.normalized_similarity(place.text, now.text) >= _LEAST_LIKENESS else None


def _taken(place: Quote, entry: Reference, entries: list[Reference]) -> bool:
    """The words of a deleted entry may resemble its neighbour's, which has kept its place."""
    there = Reference(start=place.start, end=place.end, in_footnote=entry.in_footnote)
    return any(other.in_text and not other.deleted and same_place(there, other) for other in entries)


def _move(entry: Reference, place: Quote) -> None:
    """Wording and fields follow the correction, except where a curator has set them."""
    if entry.text.split() == entry.quote.split():
        follow_text(entry, " ".join(place.text.split()))
        entry.version += 1
    entry.place, entry.lost = place, False
    entry.save()
