import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone

from datarefs.core.models.jobs import Job


class Collection(models.Model):
    """XML files that are cited in one style."""

    class Method(models.TextChoices):
        BEST = "best"
        SILVELLO = "silvello"

    class Measure(models.TextChoices):
        F1 = "f1"
        PRECISION = "precision"
        RECALL = "recall"

    name = models.CharField(max_length=200)
    description = models.TextField(blank=True)
    method = models.CharField(max_length=10, choices=Method, default=Method.BEST)
    optimise = models.CharField(
        max_length=10, choices=Measure, default=Measure.F1, help_text="What Silvello's settings are picked for."
    )
    model = models.JSONField(null=True, blank=True, editable=False)
    validation = models.JSONField(null=True, blank=True, editable=False)
    trained_at = models.DateTimeField(null=True, blank=True, editable=False)
    training = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, editable=False, related_name="+")
    is_sample = models.BooleanField(default=False, editable=False)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, editable=False, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    def __str__(self) -> str:
        return self.name


def stored_name(instance: "CollectionFile", filename: str) -> str:
    return f"collections/{uuid.uuid4().hex}.xml"


class CollectionFile(models.Model):
    collection = models.ForeignKey(Collection, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255, help_text="Identifies the file in machine-readable citations.")
    content = models.FileField(upload_to=stored_name)
    checksum = models.CharField(max_length=80)
    size = models.PositiveBigIntegerField()
    title = models.CharField(max_length=300, blank=True)
    doi = models.CharField("DOI", max_length=300, blank=True, db_index=True, help_text="A codebook's, in lower case.")
    opening_words = models.TextField(blank=True, help_text="They tell which file a pasted example cites.")
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["collection", "name"], name="one_file_of_a_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def sha256(self) -> str:
        return self.checksum.removeprefix("sha256:")


class ExampleCitation(models.Model):
    file = models.ForeignKey(CollectionFile, models.CASCADE, related_name="examples")
    citation = models.TextField()
    xpath = models.TextField(blank=True, help_text="What is cited. Left empty, it is looked for.")
    fit = models.JSONField(null=True, blank=True, editable=False, help_text="How the last training understood it.")
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, editable=False, related_name="+"
    )
    written_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return self.citation
