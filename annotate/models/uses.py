"""What curators say of a whole study in a paper, and the uses that follow from all that they say."""

from django.conf import settings
from django.db import models

from annotate.models.judgments import Action
from annotate.uses.state import ROLES, StudyState, StudyVerdict
from linker.models.papers import Paper
from linker.models.records import Record, Study


class StudyJudged(models.Model):
    verdict = models.CharField(max_length=20, choices=StudyVerdict, default=StudyVerdict.OPEN)
    role = models.CharField(max_length=20, choices=ROLES, blank=True)
    years = models.JSONField(default=list, blank=True)
    waves = models.JSONField(default=list, blank=True)
    dois = models.JSONField(default=list, blank=True)
    instead = models.ForeignKey(Study, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        abstract = True

    @property
    def state(self) -> StudyState:
        lists = tuple(self.years), tuple(self.waves), tuple(self.dois)
        return StudyState(self.verdict, self.role, *lists, self.instead_id)

    @state.setter
    def state(self, state: StudyState) -> None:
        self.verdict, self.role, self.instead_id = state.verdict, state.role, state.instead
        self.years, self.waves, self.dois = list(state.years), list(state.waves), list(state.dois)


class StudyDecision(StudyJudged):
    """The latest judgment on a study in a paper. It stays with that study when the study is merged."""

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="study_decisions")
    study = models.ForeignKey(Study, models.PROTECT, related_name="decisions")
    action = models.ForeignKey(Action, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["paper", "study"], name="one_decision_per_paper_and_study")]

    def __str__(self) -> str:
        return f"{self.study} in {self.paper}"


class StudyJudgment(StudyJudged):
    """Only appended."""

    action = models.ForeignKey(Action, models.CASCADE, related_name="study_judgments")
    decision = models.ForeignKey(StudyDecision, models.CASCADE, related_name="judgments")

    def __str__(self) -> str:
        return f"{self.decision}: {self.verdict}"


class UseQuerySet(models.QuerySet["Use"]):
    def with_details(self) -> "UseQuerySet":
        """With study, records and curator, in the order in which they were first confirmed."""
        records = models.Prefetch("records", Record.objects.order_by("title", "key"))
        return self.select_related("study", "decided_by").prefetch_related(records).order_by("id")


class Use(models.Model):
    """That a paper uses, mentions or cites a study. Only `annotate.uses.writing` writes these rows."""

    class Source(models.TextChoices):
        PERSON = "person"

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="uses")
    study = models.ForeignKey(Study, models.PROTECT, related_name="uses")
    role = models.CharField(max_length=20, choices=ROLES)
    role_confirmed = models.BooleanField(help_text="False where only mentions were decided, and nobody gave the role.")
    years = models.JSONField(default=list, blank=True)
    waves = models.JSONField(default=list, blank=True)
    records = models.ManyToManyField(Record, through="UseRecord", related_name="uses")
    needs_attention = models.BooleanField(
        default=False, help_text="It has no record, and its study's records have parted since it was decided."
    )
    source = models.CharField(max_length=10, choices=Source, default=Source.PERSON, help_text="On whose word.")
    decided_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    decided_at = models.DateTimeField()

    objects = UseQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["paper", "study"], name="one_use_per_paper_and_study")]
        indexes = [models.Index(fields=["study", "role"])]

    def __str__(self) -> str:
        return f"{self.paper} → {self.study}"

    @property
    def dois(self) -> list[str]:
        return [record.doi for record in self.records.all()]


class UseRecord(models.Model):
    use = models.ForeignKey(Use, models.CASCADE, related_name="record_links")
    record = models.ForeignKey(Record, models.PROTECT, related_name="use_links")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["use", "record"], name="one_link_per_use_and_record")]

    def __str__(self) -> str:
        return f"{self.use}: {self.record.doi}"
