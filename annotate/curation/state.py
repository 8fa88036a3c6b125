"""What can be said of one mention."""

from dataclasses import dataclass, replace

from django.db import models


class Verdict(models.TextChoices):
    OPEN = "open"
    ACCEPTED = "accepted"
    NONE_OF_THESE = "none_of_these"
    NOT_A_DATASET = "not_a_dataset"
    UNREGISTERED = "unregistered", "A dataset, but not in the registry"
    REMOVED = "removed", "Span mended or taken back"


@dataclass(frozen=True)
class State:
    """An answer and a note, which two curators can give apart."""

    verdict: str = Verdict.OPEN
    accepted: tuple[str, ...] = ()  # DOIs
    rejected: tuple[str, ...] = ()
    note: str = ""
    added: bool = False  # a person marked the span
    study: int | None = None  # the id of the study to which a person has moved it, from the linker's

    @property
    def blank(self) -> bool:
        return self == State()

    @property
    def visible(self) -> bool:
        return not self.blank and self.verdict != Verdict.REMOVED

    @property
    def answer(self) -> "State":
        return replace(self, note="")

    def merged(self, wanted: "State", expected: "State") -> "State | None":
        """This state with what someone has changed who saw `expected`. None if both have changed the same part."""
        if self.agrees_with(expected) or self.agrees_with(wanted):
            return wanted
        if Verdict.REMOVED in (self.verdict, wanted.verdict):
            return None
        keeps_answer, keeps_note = wanted.answer.agrees_with(expected.answer), wanted.note == expected.note
        if not (keeps_answer or self.answer.agrees_with(expected.answer) or self.answer.agrees_with(wanted.answer)):
            return None
        if not (keeps_note or self.note in (expected.note, wanted.note)):
            return None
        return replace(self if keeps_answer else wanted, note=self.note if keeps_note else wanted.note)

    def lives_on_in(self, later: "State") -> bool:
        """Whether the later answer says all that this one does."""
        if later.verdict == Verdict.REMOVED or self.verdict == Verdict.REMOVED:
            return not self.answer.visible
        kept = _keys(self.accepted) <= _keys(later.accepted) and _keys(self.rejected) <= _keys(later.rejected)
        return kept and self.verdict in (Verdict.OPEN, later.verdict) and self.study in (None, later.study)

    def agrees_with(self, other: "State") -> bool:
        return self._essence() == other._essence()

    def _essence(self) -> tuple[object, ...]:
        if self.verdict == Verdict.REMOVED:  # nobody sees it, so it is as good as unjudged
            return State()._essence()
        return (str(self.verdict), _keys(self.accepted), _keys(self.rejected), self.note, self.added, self.study)


def _keys(dois: tuple[str, ...]) -> frozenset[str]:
    return frozenset(doi.lower() for doi in dois)
