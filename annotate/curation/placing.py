"""Tells which decision a span belongs to, also if it was chosen in a text that has been corrected since."""

from collections.abc import Sequence
from functools import cached_property

from annotate import anchoring
from annotate.models.anchored import span_fields
from annotate.models.judgments import Action, Decision
from linker.app.signals import Correction
from linker.models.papers import PaperText

# Each is replayed on a copy of the text. A span from further back is found by its context alone.
_MOST_REPLAYED = 20


class Places:
    """`revision` is that of the text which the curator saw, if they said so."""

    def __init__(self, content: PaperText, revision: int | None, decisions: Sequence[Decision]) -> None:
        self._content, self._revision = content, revision
        visible_last = sorted(decisions, key=lambda decision: decision.state.visible)
        self._placed = {(d.start, d.end): d for d in visible_last if not d.lost}
        self._lost = {d.place: d for d in decisions if d.lost and d.state.visible}

    def decision_at(self, place: anchoring.Quote) -> Decision:
        """The one that stands there, or a new one that is not saved yet."""
        new = Decision(paper_id=self._content.paper_id, **span_fields(place))
        self._bring_up_to_date(new)
        if new.lost:
            return self._lost.setdefault(new.place, new)
        return self._placed.setdefault((new.start, new.end), new)

    def _bring_up_to_date(self, decision: Decision) -> None:
        place, missed = decision.place, self._missed_corrections
        text = missed[0].old_text if missed else self._content.text
        if missed or self._revision == self._content.revision:
            in_place = text[place.start : place.end] == place.text
        else:
            in_place = self._revision is None and anchoring.stands_at(place, text, place.start)
        decision.put(text, place.start if in_place else anchoring.locate(place, text))
        for correction in missed:
            decision.move(correction)

    @cached_property
    def _missed_corrections(self) -> list[Correction]:
        """Those since the curator's revision, the earliest first. None unless the history has them all."""
        if self._revision is None or not 0 < self._content.revision - self._revision <= _MOST_REPLAYED:
            return []
        actions = Action.objects.filter(paper=self._content.paper_id, text_revision__gt=self._revision)
        corrections, text = [], self._content.text
        for action in actions.order_by("-text_revision"):
            start = action.block_start or 0
            older = text[:start] + action.old_text + text[start + len(action.new_text) :]
            corrections.append(Correction(older, text, start, start + len(action.old_text)))
            text = older
        return corrections[::-1] if len(corrections) == self._content.revision - self._revision else []
