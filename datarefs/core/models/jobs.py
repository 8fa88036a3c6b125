import time

from django.conf import settings
from django.db import models
from django.utils import timezone

_SECONDS_BETWEEN_REPORTS = 0.5


class Worker(models.Model):
    """A running cluster. It renews `seen_at` for as long as it lives."""

    host = models.CharField(max_length=255)
    seen_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.host


class Job(models.Model):
    """A piece of background work: `function(job, **arguments)`. The setting JOBS gives each name its function."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    class Priority(models.IntegerChoices):
        INTERACTIVE = 0, "someone is waiting"
        NORMAL = 1
        BULK = 2

    label = models.CharField(max_length=300)
    name = models.CharField(max_length=200)
    arguments = models.JSONField(default=dict)
    key = models.CharField(max_length=200, blank=True, db_index=True, help_text="Jobs that do the same share a key.")
    priority = models.PositiveSmallIntegerField(choices=Priority, default=Priority.NORMAL)
    time_limit = models.PositiveIntegerField(help_text="In seconds.")
    keep = models.BooleanField(default=True, help_text="Whether it stays listed once it has succeeded.")
    started_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+")

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    worker = models.ForeignKey(Worker, models.SET_NULL, null=True, blank=True)
    pid = models.PositiveIntegerField(null=True, blank=True)
    done = models.PositiveBigIntegerField(default=0)
    total = models.PositiveBigIntegerField(null=True, blank=True)
    message = models.TextField(blank=True)
    result = models.JSONField(null=True, blank=True)
    error = models.TextField(blank=True)
    traceback = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(default=timezone.now, help_text="No worker starts it earlier.")
    started_at = models.DateTimeField(null=True, blank=True)
    ended_at = models.DateTimeField(null=True, blank=True)

    _reported_at = 0.0

    class Meta:
        verbose_name = "task"
        indexes = [models.Index(fields=["state", "priority", "id"])]

    def __str__(self) -> str:
        return self.label

    def report(self, done: int, total: int | None = None, message: str = "") -> None:
        """Publish the progress. Cheap enough to call for every item."""
        urgent = done == total or message != self.message
        self.done, self.total, self.message = done, total, message
        if urgent or time.monotonic() - self._reported_at >= _SECONDS_BETWEEN_REPORTS:
            Job.objects.filter(pk=self.pk).update(done=done, total=total, message=message)
            self._reported_at = time.monotonic()
