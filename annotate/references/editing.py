"""A curator's changes to a bibliography. Each is refused if the entry is no longer as its sender saw it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from itertools import accumulate, pairwise

from django.db import transaction
from django.utils import timezone

from annotate.anchoring import Quote, quote_at
from annotate.models.references import Reference, ReferenceQuerySet
from annotate.references.entries import announce_change, fill, join_nearest_list, same_place
from annotate.references.following import aligned
from annotate.references.wording import Wording, absorb, divide, set_wording
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper_if_present
from linker.documents.model import BlockKind
from linker.models.papers import Paper, PaperText


class EditConflictError(Exception):
    """Its message is for users."""


@dataclass(frozen=True)
class Seen:
    id: int
    version: int


@contextmanager
def editing(paper: Paper, user: User) -> Iterator["Editor"]:
    with transaction.atomic():
        lock_paper_if_present(paper.pk)
        content = PaperText.objects.defer("layout").filter(paper=paper).first()
        if content is None:
            raise EditConflictError("The paper has no text yet.")
        yield Editor(paper, user, content)
        announce_change(paper)


@dataclass(frozen=True)
class Editor:
    paper: Paper
    user: User
    content: PaperText

    def mend(self, seen: Seen, wording: Wording) -> None:
        self._save(set_wording(self._entry(seen), wording))

    def set_deleted(self, seen: Seen, deleted: bool) -> None:
        entry = self._entry(seen, deleted=not deleted)
        entry.deleted = deleted
        if not deleted:
            self._refuse_taken_place(entry)
        self._save(fill(entry, entry.text, entry.fields))

    def split(self, seen: Seen, parts: Sequence[str]) -> None:
        whole = self._entry(seen)
        for number, (part, place) in enumerate(zip(divide(whole, parts), self._places(whole, parts), strict=True)):
            entry = copy(whole)
            entry.place = place
            if number:
                entry.pk, entry._state.adding = None, True
            self._save(set_wording(entry, part))

    def merge(self, seen: Seen, following: Seen) -> None:
        first, second = self._entry(seen), self._entry(following)
        group = self._shown().filter(in_footnote=first.in_footnote, list_number=first.list_number)
        if (first.pk, second.pk) not in pairwise(group.values_list("pk", flat=True)):
            raise EditConflictError("Only an entry and the next one in its list can be merged.")
        if first.in_text and second.in_text:
            first.place = quote_at(self.content.text, first.start, max(first.end, second.end))
        elif second.in_text:
            first.place, first.lost, first.page = second.place, False, second.page
        second.delete()
        self._save(absorb(first, second))

    def add_quoted(self, place: Quote, wording: Wording) -> None:
        if self.content.text[place.start : place.end] != place.text:
            raise EditConflictError("The text was corrected meanwhile. Select the reference again.")
        blocks = self.content.document.blocks
        block = next((block for block in blocks if block.end > place.start), blocks[-1])
        entry = Reference(paper=self.paper, page=block.page, in_footnote=block.kind is BlockKind.FOOTNOTE)
        entry.place = quote_at(self.content.text, place.start, place.end)
        self._refuse_taken_place(entry)
        join_nearest_list(entry, self._shown())
        self._save(set_wording(entry, wording))

    def add_typed(self, after: Seen | None, wording: Wording) -> None:
        """Without `after`, it ends the last list."""
        entry = Reference(paper=self.paper, list_number=1)
        before = self._entry(after) if after else self._shown().filter(in_footnote=False).last()
        entry.place = Quote(before.end if before else len(self.content.text), "")
        if before:
            entry.list_number, entry.chapter, entry.in_footnote = before.list_number, before.chapter, before.in_footnote
        self._save(set_wording(entry, wording))

    def _shown(self) -> ReferenceQuerySet:
        return Reference.objects.filter(paper=self.paper, deleted=False).in_order()

    def _entry(self, seen: Seen, *, deleted: bool = False) -> Reference:
        entry = self.paper.references.filter(pk=seen.id, version=seen.version, deleted=deleted).first()
        if entry is None:
            raise EditConflictError("This reference was changed meanwhile, by a colleague or a new extraction.")
        return entry

    def _refuse_taken_place(self, entry: Reference) -> None:
        near = self._shown().filter(start__lt=entry.end, end__gt=entry.start)
        if entry.in_text and any(other.in_text and same_place(entry, other) for other in near):
            raise EditConflictError("These words are part of a reference already. Mend, split or delete that one.")

    def _places(self, whole: Reference, parts: Sequence[str]) -> list[Quote]:
        if not whole.in_text:
            return [whole.place] * len(parts)
        starts = list(accumulate((len(part) + 1 for part in parts[:-1]), initial=0))
        cuts = [0, *(aligned(start, " ".join(parts), whole.quote) for start in starts[1:]), len(whole.quote)]
        spans = [(whole.start + start, len(whole.quote[start:end].rstrip())) for start, end in pairwise(cuts)]
        return [quote_at(self.content.text, start, start + length) for start, length in spans]

    def _save(self, entry: Reference) -> None:
        entry.edited_by, entry.edited_at = self.user, timezone.now()
        entry.version += 1
        entry.save()
