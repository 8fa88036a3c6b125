import uuid

from django.db import models

from linker.models.records import Record
from linker.types import FeatureKind


class Feature(models.Model):
    """A name that the linker looks for, or is told to ignore."""

    class Origin(models.TextChoices):
        EXTRACTED = "extracted", "from titles"
        SHIPPED = "shipped", "shipped"
        ADDED = "added", "added"
        LEARNED = "learned", "learned"
        FOUND = "found", "found in papers"  # listed only so that it can be counted and blocked

    text = models.CharField(max_length=500)
    kind = models.CharField(max_length=20, choices=[(kind.value, kind.replace("_", " ")) for kind in FeatureKind])
    origin = models.CharField(max_length=10, choices=Origin, default=Origin.ADDED)
    blocked = models.BooleanField(default=False, db_index=True)
    generic = models.BooleanField(default=False, help_text="Too common to count as a name by itself.")
    doi = models.CharField("DOI", max_length=300, blank=True, help_text="A record of the study that an alias names.")
    other_names = models.JSONField(default=list, blank=True, help_text="Abbreviations and translations.")
    title_count = models.PositiveIntegerField(default=0)
    titles = models.JSONField(default=list, blank=True, help_text="A few of the titles that it comes from.")
    # Mentions of this text, kept here so that the list can be sorted by them.
    found = models.IntegerField(default=0, editable=False)
    accepted = models.PositiveIntegerField(default=0, editable=False)
    rejected = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["text", "kind", "origin"], name="one_feature_per_origin")]
        indexes = [models.Index(fields=["origin"])]

    def __str__(self) -> str:
        return self.text


class TriggerWord(models.Model):
    """A word such as "survey", which makes a phrase in a title a feature."""

    text = models.CharField(max_length=100, unique=True)

    class Meta:
        ordering = ["text"]

    def __str__(self) -> str:
        return self.text


class Boost(models.Model):
    """A record that rises among the candidates because curators have accepted it."""

    record = models.OneToOneField(Record, models.CASCADE, primary_key=True)
    papers = models.PositiveIntegerField()

    def __str__(self) -> str:
        return str(self.record)


class Revision(models.Model):
    """A state of the registry or the dictionary. Every process compares the newest with the one that it has loaded."""

    class Subject(models.TextChoices):
        REGISTRY = "registry"
        DICTIONARY = "dictionary"

    class Reach(models.TextChoices):
        UNKNOWN = "unknown", "not known until the registry is indexed"
        RANKS = "ranks", "only the order of the records of its studies"
        SOME = "some", "the papers with its names, features or studies"
        ALL = "all", "all papers"

    subject = models.CharField(max_length=10, choices=Subject)
    token = models.UUIDField(default=uuid.uuid4, editable=False)
    reason = models.TextField()
    size = models.PositiveIntegerField(default=0, help_text="The registry's records at that time.")
    names = models.JSONField(default=list, help_text="New or changed names, to look for in texts.")
    features = models.JSONField(default=list, help_text="Those whose mentions may now have other candidates.")
    studies = models.JSONField(default=list, help_text="The linker's keys of those whose records changed or rose.")
    reach = models.CharField(max_length=10, choices=Reach, default=Reach.RANKS, help_text="What it may have outdated.")
    is_followed = models.BooleanField(default=False, help_text="The unfinished papers that it affects were queued.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        indexes = [models.Index(fields=["subject", "-id"]), models.Index(fields=["reach", "is_followed"])]

    def __str__(self) -> str:
        return f"{self.subject} {self.pk}: {self.reason}"

    @classmethod
    def current(cls, subject: "Revision.Subject") -> "Revision":
        newest = cls.objects.filter(subject=subject).order_by("-id").first()
        return newest or cls.objects.create(subject=subject, reason="New installation")
