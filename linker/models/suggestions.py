from django.db import models

from linker.models.dictionary import Revision
from linker.models.papers import Paper


class Run(models.Model):
    """A paper's current suggestions, and what they were made with."""

    paper = models.OneToOneField(Paper, models.CASCADE, primary_key=True, related_name="run")
    method = models.CharField(max_length=20)
    version = models.CharField(max_length=40, help_text="Of DataRefs.")
    registry = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    dictionary = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    linked_at = models.DateTimeField(auto_now=True)
    rankings = models.JSONField(help_text="Lists of candidates. Mentions with the same candidates share one.")
    features = models.JSONField(help_text="Each feature's list among the rankings.")
    studies = models.JSONField(default=list, help_text="What the paper says of each study. Empty in a run of 1.0.0.")

    def __str__(self) -> str:
        return f"{self.method} on {self.paper}"


class Mention(models.Model):
    """Replaced whenever the paper is linked again, so nothing that a person made may point here."""

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="mentions")
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    text = models.TextField()
    feature = models.CharField(max_length=500, db_index=True)
    kind = models.CharField(max_length=20)
    confidence = models.FloatField()
    unregistered = models.BooleanField()
    study = models.CharField(max_length=200, db_index=True)
    edition = models.TextField()
    role = models.CharField(max_length=20)
    ranking = models.PositiveIntegerField(help_text="Its list among the run's rankings.")

    def __str__(self) -> str:
        return self.text
