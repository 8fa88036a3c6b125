from collections.abc import Iterable, Sequence
from typing import Any

from django.db import models

from linker.registry import model as registry
from linker.registry.studies.names import spellings
from linker.text.spelling import search_spellings


class StudyQuerySet(models.QuerySet["Study"]):
    def unmerged(self) -> "StudyQuerySet":
        return self.filter(merged_into=None)


class Study(models.Model):
    """A survey or statistic, with any number of records: its years, cumulations, translations and versions."""

    class Origin(models.TextChoices):
        REGISTRY = "registry", "the registry's titles"
        KNOWN = "known", "the known studies"
        PAPER = "paper", "a name in a paper"
        CURATOR = "curator", "a curator"

    key = models.CharField(max_length=200, unique=True)
    origin = models.CharField(max_length=10, choices=Origin, default=Origin.REGISTRY)
    name = models.TextField()
    name_de = models.TextField("German name", blank=True)
    name_en = models.TextField("English name", blank=True)
    other_names = models.JSONField(default=list, blank=True)
    named = models.BooleanField(default=False, help_text="A person has given the names, so a rebuild leaves them.")
    listed_names = models.JSONField(default=list, blank=True, help_text="What the index and the known studies call it.")
    words = models.TextField(blank=True, editable=False, help_text="All its names, folded for searching.")
    url = models.URLField("address", max_length=500, blank=True)
    publisher = models.TextField(blank=True)
    ours = models.BooleanField(default=False)
    merged_into = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="merged")
    record_count = models.PositiveIntegerField(default=0, help_text="Without withdrawn and pasted ones.")
    regrouped_at = models.DateTimeField(null=True, blank=True, help_text="When a rebuild last parted its records.")
    first_records_at = models.DateTimeField(null=True, blank=True, help_text="When it gained records, having had none.")

    objects = StudyQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return self.name

    def save(self, **options: Any) -> None:
        self.words = study_words(self.names)
        super().save(**options)

    @property
    def own_names(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (self.name, self.name_de, self.name_en, *self.other_names))))

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys((*self.own_names, *self.listed_names)))


def study_words(names: Sequence[str]) -> str:
    """Each name stands between line breaks, so that a search can tell a whole name from a part."""
    return f"\n{search_words([*names, *spellings(names)])}\n"


def search_words(texts: Iterable[str]) -> str:
    return "\n".join(dict.fromkeys(spelling for text in texts for spelling in search_spellings(text)))


def record_words(record: registry.Record) -> str:
    return search_words((*(title.text for title in record.titles), record.doi, *record.archive_numbers))


class RecordQuerySet(models.QuerySet["Record"]):
    def listed(self) -> "RecordQuerySet":
        """The records that may be suggested."""
        return self.filter(withdrawn=False, pasted=False)


class Record(models.Model):
    key = models.CharField(max_length=300, unique=True, editable=False, help_text="The DOI in lower case.")
    doi = models.CharField("DOI", max_length=300)
    title = models.TextField()
    titles = models.JSONField(default=list, blank=True, help_text="Pairs of text and language, the main title first.")
    creators = models.JSONField(default=list, blank=True)
    publisher = models.TextField(blank=True)
    organisations = models.JSONField(default=list, blank=True, help_text="Those of the creators that are no people.")
    publication_year = models.PositiveSmallIntegerField(null=True, blank=True)
    years = models.JSONField(default=list, blank=True, help_text="First and last year of each period covered.")
    places = models.JSONField(default=list, blank=True)
    version = models.TextField(blank=True)
    archive_numbers = models.JSONField(default=list, blank=True)
    relations = models.JSONField(default=list, blank=True, help_text="Pairs of relation type and DOI.")
    words = models.TextField(blank=True, editable=False, help_text="Titles, DOI and numbers, folded for searching.")

    # `study` follows from the other two: where a person has put it, or else the index, and then through all merges.
    study = models.ForeignKey(Study, models.SET_NULL, null=True, blank=True, related_name="records")
    grouped_in = models.ForeignKey(Study, models.SET_NULL, null=True, editable=False, related_name="grouped_records")
    moved_to = models.ForeignKey(Study, models.PROTECT, null=True, editable=False, related_name="moved_records")
    source = models.CharField(max_length=300, blank=True, help_text="The file or harvest that it last came from.")
    withdrawn = models.BooleanField(default=False, help_text="Deleted at its source. Links to it remain.")
    pasted = models.BooleanField(default=False, help_text="Known only from a DOI that someone pasted.")
    is_sample = models.BooleanField("sample", default=False)

    objects = RecordQuerySet.as_manager()

    def __str__(self) -> str:
        return self.title

    def save(self, **options: Any) -> None:
        self.words = record_words(self.as_plain())
        super().save(**options)

    def as_plain(self) -> registry.Record:
        return registry.Record(
            doi=self.doi,
            titles=tuple(registry.Title(*title) for title in self.titles) or (registry.Title(self.title),),
            creators=tuple(self.creators),
            publisher=self.publisher,
            publication_year=self.publication_year,
            years=tuple((first, last) for first, last in self.years),
            places=tuple(self.places),
            version=self.version,
            archive_numbers=tuple(self.archive_numbers),
            relations=tuple(registry.Relation(*relation) for relation in self.relations),
            organisations=tuple(self.organisations),
        )
