from django.db import models
from django.utils import timezone

from datarefs.core.models.jobs import Job
from linker.registry.clients.sources import PRESETS, Protocol


class Source(models.Model):
    """A server to harvest, and how far that has come."""

    class Every(models.TextChoices):
        NEVER = "never"
        DAY = "day"
        WEEK = "week"
        MONTH = "month"

    name = models.SlugField(max_length=100, unique=True)
    protocol = models.CharField(max_length=10, choices=[(protocol.value, protocol.value) for protocol in Protocol])
    url = models.CharField("URL", max_length=1000, blank=True, help_text="Empty for DataCite's own API.")
    filters = models.JSONField(default=dict, blank=True)
    every = models.CharField(max_length=10, choices=Every, default=Every.NEVER)

    since = models.CharField(max_length=30, blank=True, help_text="The next harvest asks for changes from then on.")
    position = models.JSONField(default=dict, blank=True, help_text="Where an unfinished harvest goes on.")
    harvested_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return PRESETS[self.name].title if self.is_preset else self.name

    @property
    def is_preset(self) -> bool:
        return self.name in PRESETS


class OaiIdentifier(models.Model):
    """An OAI-PMH server announces a deletion by its own identifier, without the DOI."""

    source = models.ForeignKey(Source, models.CASCADE, related_name="+", db_index=False)
    identifier = models.TextField()
    record_key = models.CharField(max_length=300, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["source", "identifier"], name="one_record_an_oai_identifier")]

    def __str__(self) -> str:
        return self.identifier


class LoadQuerySet(models.QuerySet["Load"]):
    def active(self) -> "LoadQuerySet":
        return self.filter(state__in=[Load.State.QUEUED, Load.State.RUNNING])


class Load(models.Model):
    """One import of a file, or one harvest of a source."""

    class Kind(models.TextChoices):
        IMPORT = "import"
        HARVEST = "harvest"

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        STOPPED = "stopped"
        FAILED = "failed"

    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=300, help_text="Of the file or the source.")
    source = models.ForeignKey(Source, models.SET_NULL, null=True, blank=True, related_name="loads")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    message = models.TextField(blank=True, help_text="What it is waiting for, or why it failed.")

    received = models.PositiveBigIntegerField(default=0)
    total = models.PositiveBigIntegerField(null=True, blank=True)
    added = models.PositiveIntegerField(default=0)
    updated = models.PositiveIntegerField(default=0)
    unchanged = models.PositiveIntegerField(default=0)
    withdrawn = models.PositiveIntegerField(default=0)
    other_types = models.PositiveIntegerField(default=0, help_text="Entries that are no datasets.")
    skipped = models.PositiveIntegerField(default=0, help_text="Entries that could not be used.")
    problems = models.JSONField(default=list, blank=True, help_text="The first of the skipped entries.")
    awaits_rebuild = models.BooleanField(default=False, help_text="It changed records that the index has not seen.")

    started_at = models.DateTimeField(default=timezone.now)
    seen_at = models.DateTimeField(default=timezone.now, help_text="Its last sign of life.")

    objects = LoadQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.kind} of {self.name}"


class Contact(models.Model):
    """The address that servers are given with each request. There is at most one."""

    email = models.EmailField()

    def __str__(self) -> str:
        return self.email
