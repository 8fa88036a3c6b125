"""Gold standards: what assessors have marked, how their disagreements were settled, and frozen versions."""

from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import models

from annotate.models.anchored import Anchored
from linker.models.papers import Paper
from linker.types import Role

ANSWER_FIELDS = ("dois", "studies", "unregistered", "study_name", "study_key", "role")
LONGEST_STUDY_NAME = 500


class GoldStandard(models.Model):
    name = models.CharField(max_length=200, unique=True)
    description = models.TextField(blank=True)
    assisted = models.BooleanField(default=False, help_text="Its assessors see the suggestions.")
    is_sample = models.BooleanField("sample", default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class GoldPaper(models.Model):
    standard = models.ForeignKey(GoldStandard, models.CASCADE, related_name="papers")
    paper = models.ForeignKey(Paper, models.PROTECT, related_name="+")
    language = models.CharField(max_length=10, blank=True, help_text="As imported labels give it.")
    seed = models.PositiveIntegerField(null=True, blank=True, help_text="Of the random sample that drew it.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["standard", "paper"], name="a_paper_once_per_gold_standard")]

    def __str__(self) -> str:
        return str(self.paper)


class Marking(models.Model):
    """One assessor's work on one paper, or the labels that were imported for it."""

    gold_paper = models.ForeignKey(GoldPaper, models.CASCADE, related_name="markings")
    assessor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+")
    labelled_by = models.JSONField(default=list, blank=True, help_text="Who or what made the imported labels.")
    datasets = models.JSONField(null=True, blank=True, help_text="Imported labels by name, which have no spans.")
    assisted = models.BooleanField(default=False, help_text="The suggestions could be seen while it was made.")
    awaits_text = models.BooleanField(default=False, help_text="Imported before its paper was read.")
    revision = models.PositiveIntegerField(default=1, help_text="Rises whenever its marks change or move.")
    completed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["gold_paper", "assessor"], name="one_marking_per_assessor")]

    def __str__(self) -> str:
        return ", ".join(self.authors)

    @property
    def authors(self) -> list[str]:
        return [self.assessor.username] if self.assessor else self.labelled_by


class Answered(models.Model):
    """Which dataset a span names."""

    dois = models.JSONField(default=list, blank=True)
    studies = models.JSONField(default=list, blank=True, help_text="Whole studies, each by the DOI of one record.")
    unregistered = models.BooleanField(default=False)
    # Not a foreign key: a study that an assessor names must not reach the linker.
    study_name = models.CharField(max_length=LONGEST_STUDY_NAME, blank=True, help_text="Of a study with no record.")
    study_key = models.CharField(max_length=200, blank=True, help_text="Of that study, if it was picked from a list.")
    role = models.CharField(max_length=20, blank=True, choices=[(role.value, role.value) for role in Role])

    class Meta:
        abstract = True

    @property
    def answered(self) -> bool:
        return bool(self.dois or self.studies or self.unregistered)

    @property
    def answer(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ANSWER_FIELDS}


class Mark(Anchored, Answered):
    marking = models.ForeignKey(Marking, models.CASCADE, related_name="marks")

    class Meta:
        ordering = ["start", "id"]

    def excludes(self, other: "Mark") -> bool:
        return self.marking_id == other.marking_id and self.overlaps(other)


class Ruling(Answered):
    """Settles a disagreement: for one side, or with an answer of its own. With neither, the span is no dataset."""

    gold_paper = models.ForeignKey(GoldPaper, models.CASCADE, related_name="rulings")
    key = models.CharField(max_length=64, help_text="Of the marks in dispute. If one changes, the ruling lapses.")
    side = models.ForeignKey(Marking, models.CASCADE, null=True, blank=True, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["gold_paper", "key"], name="one_ruling_per_disagreement")]


class WholeStudy(models.Model):
    """The records of a study when it was attached whole. They tell the study if the one that stands for it goes."""

    standard = models.ForeignKey(GoldStandard, models.CASCADE, related_name="+")
    key = models.CharField(max_length=300, help_text="The DOI that stands for the study, in lower case.")
    dois = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["standard", "key"], name="a_whole_study_once_per_standard")]

    def __str__(self) -> str:
        return self.key


class Receipt(models.Model):
    """For a change of marks or rulings that has arrived, so that sending it again is safe."""

    gold_paper = models.ForeignKey(GoldPaper, models.CASCADE, related_name="+")
    uuid = models.UUIDField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["gold_paper", "uuid"], name="one_receipt_per_change")]

    def __str__(self) -> str:
        return str(self.uuid)

    @classmethod
    def is_new(cls, gold_paper: GoldPaper, uuid: UUID) -> bool:
        """Call it inside the transaction that makes the change."""
        return cls.objects.get_or_create(gold_paper=gold_paper, uuid=uuid)[1]


class GoldVersion(models.Model):
    standard = models.ForeignKey(GoldStandard, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    note = models.CharField(max_length=300, blank=True)
    frozen_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+")
    frozen_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["standard", "number"], name="one_version_per_number")]

    def __str__(self) -> str:
        return f"{self.standard}, version {self.number}"


class FrozenPaper(models.Model):
    """A paper's labels with its own copy of the text, which no later correction touches."""

    version = models.ForeignKey(GoldVersion, models.CASCADE, related_name="papers")
    paper = models.ForeignKey(Paper, models.PROTECT, related_name="+")
    labels = models.JSONField(help_text="As a line of an export.")
    document = models.JSONField()
    text_revision = models.PositiveIntegerField()

    def __str__(self) -> str:
        return str(self.paper)
