from django.conf import settings
from django.db import models
from django.utils import timezone

from linker.models.records import Study


class StudyKey(models.Model):
    """A further key of a study: one that the linker gave it earlier, or gives to one of its names."""

    key = models.CharField(max_length=200, primary_key=True)
    study = models.ForeignKey(Study, models.CASCADE, related_name="other_keys")

    def __str__(self) -> str:
        return self.key


class StudyChange(models.Model):
    """What was done to a study, by whom and when. Only appended."""

    class Kind(models.TextChoices):
        CREATE = "create"
        EDIT = "edit"
        MERGE = "merge"
        UNMERGE = "unmerge"
        MOVE = "move"

    study = models.ForeignKey(Study, models.PROTECT, related_name="changes")
    other = models.ForeignKey(
        Study, models.PROTECT, null=True, related_name="changes_by_others", help_text="Where it or its records went."
    )
    kind = models.CharField(max_length=10, choices=Kind)
    details = models.JSONField(default=dict, help_text="The old and new value of each field, or the moved DOIs.")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", help_text="None for a rebuild."
    )
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.kind} {self.study}"
