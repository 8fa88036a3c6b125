"""An assessor's work on one paper."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from annotate import anchoring
from annotate.gold import GoldError
from annotate.gold.studies import remember_whole_studies
from annotate.models.anchored import span_fields
from annotate.models.gold import ANSWER_FIELDS, Mark, Marking
from datarefs.core.batches import batches
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper
from linker.app.signals import Correction
from linker.models.papers import Paper, PaperText

NewMark = Mapping[str, Any]  # start, end and the fields of an answer


@transaction.atomic
def save_marks(
    marking: Marking, user: User, revision: int, marks: Sequence[NewMark], dismissed: Collection[int]
) -> None:
    """Make these the paper's marks. Those whose quote is gone stay until they are `dismissed`."""
    lock(marking)
    stored = {(mark.start, mark.end): mark for mark in marking.marks.filter(lost=False)}
    wanted = {(mark["start"], mark["end"]): {name: mark[name] for name in ANSWER_FIELDS} for mark in marks}
    lost = [mark for mark in marking.marks.filter(lost=True) if mark.pk in dismissed]
    kept = {span for span, mark in stored.items() if wanted.get(span) == mark.answer}
    if not lost and kept == stored.keys() == wanted.keys():
        return  # also a request that was sent twice
    require_open(marking)
    if revision != marking.revision:
        raise GoldError("The marks were changed in another window, or the text was corrected.")
    text = text_of(marking)
    check_spans([(mark["start"], mark["end"]) for mark in marks], len(text))
    new = [
        Mark(marking=marking, **span_fields(anchoring.quote_at(text, *span)), **answer)
        for span, answer in wanted.items()
        if span not in kept
    ]
    store(marking, user, gone=[*lost, *(mark for span, mark in stored.items() if span not in kept)], new=new)


def store(marking: Marking, user: User, *, gone: Sequence[Mark], new: Sequence[Mark]) -> None:
    """A mark that stays in its place keeps its id, so that a ruling applies again if its answer is changed back."""
    ids = {mark.place: mark.pk for mark in gone}
    for batch in batches(gone):
        Mark.objects.filter(pk__in=[mark.pk for mark in batch]).delete()
    for mark in new:
        mark.pk = ids.pop(mark.place, None)
    Mark.objects.bulk_create(new, batch_size=100)
    remember_whole_studies(marking.gold_paper.standard_id, (doi for mark in new for doi in mark.studies))
    if marking.assessor is None and user.username not in marking.labelled_by:
        marking.labelled_by.append(user.username)
    marking.revision += 1
    marking.save()


def require_open(marking: Marking) -> None:
    if marking.completed_at:
        raise GoldError("This paper is marked complete. Reopen it to change its marks.")


def check_spans(spans: Sequence[tuple[int, int]], length: int) -> None:
    if any(not start < end <= length for start, end in spans):
        raise GoldError("A mark lies outside the text.")
    if any(later[0] < earlier[1] for earlier, later in pairwise(sorted(spans))):
        raise GoldError("Two marks overlap.")


def lock(marking: Marking) -> None:
    """The paper first, as a correction of its text does."""
    lock_paper(marking.gold_paper.paper_id)
    marking.refresh_from_db(fields=["revision", "completed_at", "labelled_by", "assisted", "awaits_text"])


def text_of(marking: Marking) -> str:
    text = PaperText.objects.filter(paper=marking.gold_paper.paper_id).values_list("text", flat=True).first()
    if text is None or marking.awaits_text:
        raise GoldError("This paper has not been read yet.")
    return text


@transaction.atomic
def complete(marking: Marking) -> None:
    lock(marking)
    text_of(marking)
    marks = list(marking.marks.all())
    if any(mark.lost for mark in marks):
        raise GoldError("Some marks have lost their place in the text. Mark them again, or dismiss them.")
    if unanswered := next((mark for mark in marks if not mark.answered), None):
        raise GoldError(f"“{unanswered.quote}” needs a record, or to be marked as not in the registry.")
    marking.completed_at = marking.completed_at or timezone.now()
    marking.save()


@transaction.atomic
def reopen(marking: Marking, user: User) -> None:
    lock(marking)
    if marking.datasets is not None:
        raise GoldError("Labels by name cannot be edited here. Mend the file, and import it again.")
    if marking.completed_at:
        # Since completing it, a curator could see the suggestions and the others' marks.
        marking.assisted |= user.is_curator or marking.gold_paper.standard.assisted
        marking.completed_at = None
        marking.save()


def follow_correction(paper: Paper, correction: Correction) -> None:
    markings = Marking.objects.filter(gold_paper__paper=paper, awaits_text=False)
    Mark.follow(Mark.objects.filter(marking__in=markings), correction)
    for marking in markings:
        _lose_overlapping(marking)
    markings.update(revision=F("revision") + 1)


def place_imported(paper: Paper) -> None:
    """Find imported marks in the text as it was read here, which may differ from the text that they were made on."""
    for marking in Marking.objects.filter(gold_paper__paper=paper, awaits_text=True):
        content = PaperText.objects.only("text").filter(paper=paper).first()
        if content is None:
            return
        marks = list(marking.marks.all())
        for mark in marks:
            start = anchoring.locate(mark.place, content.text)
            mark.lost = start is None
            if start is not None:
                mark.place = anchoring.quote_at(content.text, start, start + len(mark.quote))
        Mark.objects.bulk_update(marks, ["start", "end", "prefix", "suffix", "lost"], batch_size=100)
        _lose_overlapping(marking)
        marking.awaits_text = False
        marking.save()


def _lose_overlapping(marking: Marking) -> None:
    """Two marks may have found their quotes at one place."""
    reached = 0
    for mark in marking.marks.filter(lost=False):
        if mark.start < reached:
            Mark.objects.filter(pk=mark.pk).update(lost=True)
        else:
            reached = mark.end
