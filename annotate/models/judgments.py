"""Curators' work. Actions and their judgments are only ever appended; decisions and links say where things stand."""

import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone

from annotate.curation.state import State, Verdict
from annotate.models.anchored import Anchored, Quoted
from linker.app.signals import Correction
from linker.models.papers import Paper
from linker.models.records import Record, Study


class Action(models.Model):
    """One keystroke's worth of work, however many mentions it touches."""

    class Kind(models.TextChoices):
        JUDGE = "judge"
        UNDO = "undo"
        CORRECT = "correct"
        FINISH = "finish"
        REOPEN = "reopen"

    uuid = models.UUIDField(unique=True, default=uuid.uuid4, help_text="The sender's, so that sending twice is safe.")
    paper = models.ForeignKey(Paper, models.CASCADE, related_name="actions")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.JUDGE)
    summary = models.CharField(max_length=300, blank=True)
    undoes = models.OneToOneField("self", models.CASCADE, null=True, blank=True, related_name="undone_by")
    old_text = models.TextField(blank=True, help_text="Of a corrected block.")
    new_text = models.TextField(blank=True)
    block = models.PositiveIntegerField(null=True, blank=True, help_text="The corrected block's index.")
    block_start = models.PositiveIntegerField(null=True, blank=True, help_text="Its offset at that time.")
    text_revision = models.PositiveIntegerField(null=True, blank=True, help_text="The one that the correction made.")
    overruled = models.ManyToManyField(
        settings.AUTH_USER_MODEL, blank=True, related_name="+", help_text="Whose work it removed or replaced."
    )

    def __str__(self) -> str:
        return self.summary or self.kind

    @property
    def reversible(self) -> bool:
        """Corrections made with release 1.0 do not know their block."""
        return self.kind in (self.Kind.JUDGE, self.Kind.UNDO) or self.block is not None


class Judged(models.Model):
    verdict = models.CharField(max_length=20, choices=Verdict, default=Verdict.OPEN)
    accepted = models.JSONField(default=list, blank=True)
    rejected = models.JSONField(default=list, blank=True)
    note = models.TextField(blank=True)
    added = models.BooleanField(default=False)
    assigned_study = models.ForeignKey(Study, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        abstract = True

    @property
    def state(self) -> State:
        dois = tuple(self.accepted), tuple(self.rejected)
        return State(self.verdict, *dois, self.note, self.added, self.assigned_study_id)

    @state.setter
    def state(self, state: State) -> None:
        self.verdict, self.note, self.added = state.verdict, state.note, state.added
        self.accepted, self.rejected = list(state.accepted), list(state.rejected)
        self.assigned_study_id = state.study


class Decision(Anchored, Judged):
    """What stands on a span, and where that span lies now. Its `action` gave the answer, or else the note."""

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="decisions")
    action = models.ForeignKey(Action, models.CASCADE, related_name="+")
    # What the linker made of the span when it was judged.
    feature = models.CharField(max_length=500, db_index=True)
    study = models.CharField(max_length=200, blank=True)
    edition = models.TextField(blank=True)
    role = models.CharField(max_length=20, blank=True, help_text="Empty for an added span, and from release 1.0.")
    unregistered = models.BooleanField(default=False, help_text="The linker had no record for it.")
    suggested = models.BooleanField(default=False, help_text="The linker was sure of this mention.")
    rank = models.PositiveSmallIntegerField(null=True, blank=True, help_text="Of the best accepted candidate, from 1.")
    also_by = models.JSONField(default=list, blank=True, help_text="Ids of those whose answer it repeats or extends.")

    def excludes(self, other: "Decision") -> bool:
        return self.overlaps(other) and self.state.visible and other.state.visible

    def move(self, correction: Correction) -> None:
        # One that was given up would come back only to hide the mention that is found there.
        if self.state.visible or not self.lost:
            super().move(correction)


class Judgment(Quoted, Judged):
    action = models.ForeignKey(Action, models.CASCADE, related_name="judgments")
    decision = models.ForeignKey(Decision, models.CASCADE, related_name="judgments")
    # It holds the span's whole state, of which its curator may have given only a part.
    gives_answer = models.BooleanField(default=True)
    gives_note = models.BooleanField(default=True)

    def speaks_to(self, other: "Judgment") -> bool:
        return (self.gives_answer and other.gives_answer) or (self.gives_note and other.gives_note)


class Link(models.Model):
    """An accepted record, in a form that can be joined."""

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="links")
    decision = models.ForeignKey(Decision, models.CASCADE, related_name="links")
    record = models.ForeignKey(Record, models.PROTECT, related_name="links")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["decision", "record"], name="one_link_per_decision_and_record")]

    def __str__(self) -> str:
        return f"{self.paper} → {self.record.doi}"
