"""What DataRefs has learned from curators' decisions."""

from django.db import models

from annotate.curation.state import Verdict
from annotate.models.judgments import Action
from annotate.models.uses import StudyDecision
from linker.models.papers import Paper


class Evidence(models.Model):
    """One thing that a paper's decisions show, however many of its mentions show it."""

    class Kind(models.TextChoices):
        NAMES = "names", "this name, which the dictionary lacked, names a dataset"
        OVERRULED = "overruled", "this name meant another study than the dictionary says"
        DATASET = "dataset", "this feature named a dataset"
        NO_DATASET = "no_dataset", "this feature named no dataset"
        ACCEPTED = "accepted", "this record was accepted"

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    subject = models.CharField(max_length=500, db_index=True, help_text="A name, or a record's key.")
    doi = models.CharField(max_length=300, blank=True)


class SettledName(models.Model):
    """Like mentions that a decision on their study has settled, and what the linker had made of them.

    It is kept, not computed, since a lesson changes the very mentions from which it was drawn.
    """

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="+")
    decision = models.ForeignKey(StudyDecision, models.CASCADE, related_name="+")
    action = models.ForeignKey(Action, models.CASCADE, related_name="+")
    feature = models.CharField(max_length=500, db_index=True)
    name = models.CharField(max_length=500, blank=True, help_text="The quote without its article and years.")
    verdict = models.CharField(max_length=20, choices=Verdict, help_text="Open: the study, edition not determined.")
    suggested = models.BooleanField(help_text="The linker was sure of them.")
    rank = models.PositiveSmallIntegerField(null=True, help_text="Of the best ticked candidate, from 1.")
    teaches = models.CharField(max_length=10, choices=Evidence.Kind, blank=True, help_text="Of the name.")
    doi = models.CharField(max_length=300, blank=True, help_text="A record of the study that the name meant.")
    mentions = models.PositiveIntegerField()


class Lesson(models.Model):
    class Kind(models.TextChoices):
        ALIAS = "alias", "a name becomes an alias"
        BLOCK = "block", "a name is blocked"
        RISE = "rise", "a record ranks higher"

    class State(models.TextChoices):
        PROPOSED = "proposed"
        ACTIVE = "active", "in force"
        REVERTED = "reverted"

    kind = models.CharField(max_length=10, choices=Kind)
    subject = models.CharField(max_length=500, help_text="A name, or a record's key.")
    doi = models.CharField("DOI", max_length=300, blank=True, help_text="A record of the study that an alias names.")
    papers = models.PositiveIntegerField(help_text="The papers that speak for it.")
    state = models.CharField(max_length=10, choices=State)
    reviewed = models.BooleanField(default=False, help_text="An admin has set its state, which then stays.")
    changed_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["kind", "subject"], name="one_lesson_per_kind_and_subject")]

    def __str__(self) -> str:
        if self.kind == self.Kind.ALIAS:
            return f"“{self.subject}” names " + (f"the study of {self.doi}" if self.doi else "a dataset")
        return f"Block “{self.subject}”" if self.kind == self.Kind.BLOCK else f"{self.subject} rises"
