from django.conf import settings
from django.db import models

from linker.models.papers import Paper


class Review(models.Model):
    """Where the work on a paper stands. The counts are kept here so that the library can sort by them."""

    paper = models.OneToOneField(Paper, models.CASCADE, primary_key=True, related_name="review")
    assignee = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+")
    finished_at = models.DateTimeField(null=True, blank=True)
    finished_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+")
    mentions = models.PositiveIntegerField(default=0)
    open_mentions = models.PositiveIntegerField(default=0, db_index=True)
    lost_decisions = models.PositiveIntegerField(default=0)
    studies = models.PositiveIntegerField(default=0, help_text="Uses, whatever their role.")
    studies_used = models.PositiveIntegerField(default=0, help_text="Uses with the role “used”.")
    datasets = models.PositiveIntegerField(default=0, help_text="Accepted records.")
    changed_at = models.DateTimeField(auto_now=True, db_index=True)

    def __str__(self) -> str:
        return str(self.paper)
