"""One change to an assessor's marks, as a browser sends it: perhaps twice, late, or after a correction of the text."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction

from annotate import anchoring
from annotate.gold import GoldError
from annotate.gold import marking as work
from annotate.models.anchored import span_fields
from annotate.models.gold import ANSWER_FIELDS, Mark, Marking, Receipt
from datarefs.core.models.people import User
from linker.models.papers import PaperText

QuotedMark = Mapping[str, Any]  # start, quote, prefix, suffix and the fields of an answer


@transaction.atomic
def change_marks(
    marking: Marking,
    user: User,
    *,
    change_id: UUID,
    text_revision: int,
    removed: Sequence[QuotedMark],
    added: Sequence[QuotedMark],
    dismissed: Collection[int],
    insist: bool,
) -> None:
    """`removed` holds the marks as the sender saw them. Others in their place are overwritten only with `insist`."""
    work.lock(marking)
    if not Receipt.is_new(marking.gold_paper, change_id):
        return
    work.require_open(marking)
    text = work.text_of(marking)
    corrected = not PaperText.objects.filter(paper=marking.gold_paper.paper_id, revision=text_revision).exists()
    old, new = ([_mark(marking, one, text, corrected=corrected) for one in side] for side in (removed, added))
    work.check_spans([(mark.start, mark.end) for mark in new if not mark.lost], len(text))
    stored = list(marking.marks.all())
    replaced = [mark for mark in stored if any(_in_place_of(mark, one) for one in (*old, *new))]
    if not insist:
        _require_as_seen(replaced, old, new)
    work.store(marking, user, gone=[*replaced, *(one for one in stored if one.lost and one.pk in dismissed)], new=new)


def _mark(marking: Marking, sent: QuotedMark, text: str, *, corrected: bool) -> Mark:
    """After a correction its words and all around them must stand exactly once. In doubt it needs attention."""
    place = anchoring.Quote(sent["start"], sent["quote"], sent["prefix"], sent["suffix"])
    start: int | None = place.start
    if corrected:
        passage = place.prefix + place.text + place.suffix
        start = text.index(passage) + len(place.prefix) if text.count(passage) == 1 else None
    elif text[place.start : place.end] != place.text:
        raise GoldError(f"“{place.text}” does not stand at that place in the text.")
    if start is not None:
        place = anchoring.quote_at(text, start, start + len(place.text))
    answer = {name: sent[name] for name in ANSWER_FIELDS}
    return Mark(marking=marking, lost=start is None, **span_fields(place), **answer)


def _in_place_of(stored: Mark, sent: Mark) -> bool:
    if stored.lost or sent.lost:
        return stored.lost and sent.lost and stored.place == sent.place
    return stored.start < sent.end and sent.start < stored.end


def _require_as_seen(replaced: Sequence[Mark], old: Sequence[Mark], new: Sequence[Mark]) -> None:
    def said(mark: Mark) -> tuple[Any, ...]:
        return mark.start, mark.end, mark.answer

    expected = [said(mark) for mark in (*old, *new)]
    if other := next((mark for mark in replaced if said(mark) not in expected), None):
        raise GoldError(f"The mark on “{other.quote}” was changed in another window meanwhile.")
    for mark in old:
        if mark.lost and not any(_in_place_of(one, mark) for one in replaced):
            raise GoldError(f"The text around “{mark.quote}” was corrected meanwhile. Check that mark once more.")
