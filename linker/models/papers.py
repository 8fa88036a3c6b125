from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.db import models

from linker.documents import storage
from linker.documents.model import Document, Metadata

# The fields that a file, a server or a person may fill. `Metadata` has the same names.
METADATA_FIELDS = (
    "title", "authors", "year", "language", "doi", "url",
    "kind", "container", "volume", "issue", "page_range", "publisher",
)  # fmt: skip


def _stored_name(paper: "Paper", _uploaded_name: str) -> str:
    return f"papers/{paper.sha256[:2]}/{paper.sha256}"


class Paper(models.Model):
    class State(models.TextChoices):
        QUEUED = "queued"
        READING = "reading"
        DETECTING = "detecting"
        RANKING = "ranking"
        READY = "ready"
        FAILED = "failed"

    class Kind(models.TextChoices):
        THESIS = "thesis", "Thesis"
        ARTICLE = "article", "Journal article"
        CONFERENCE_PAPER = "conference_paper", "Conference paper"
        REPORT = "report", "Report or working paper"
        BOOK = "book", "Book"
        CHAPTER = "chapter", "Book chapter"
        OTHER = "other", "Other paper"

    KINDS_IN_A_CONTAINER = (Kind.ARTICLE, Kind.CHAPTER)

    file = models.FileField(upload_to=_stored_name, max_length=200, editable=False)
    file_name = models.CharField(max_length=255)
    sha256 = models.CharField("SHA-256", max_length=64, unique=True, editable=False)
    size = models.PositiveBigIntegerField(editable=False)
    format = models.CharField(max_length=20, blank=True, editable=False)
    pages = models.PositiveIntegerField(null=True, editable=False)

    title = models.TextField(blank=True)
    authors = models.JSONField(default=list, blank=True)
    year = models.PositiveSmallIntegerField(null=True, blank=True)
    language = models.CharField(max_length=10, blank=True)
    doi = models.CharField("DOI", max_length=300, blank=True)
    url = models.CharField("URL", max_length=500, blank=True, help_text="Another identifier, such as a URN or handle.")
    kind = models.CharField(max_length=20, choices=Kind, blank=True)
    container = models.CharField(max_length=500, blank=True, help_text="The journal, book or series.")
    volume = models.CharField(max_length=50, blank=True)
    issue = models.CharField(max_length=50, blank=True)
    page_range = models.CharField(max_length=50, blank=True, help_text="Its pages in the container, such as 45–67.")
    publisher = models.CharField(max_length=500, blank=True)
    emptied = models.JSONField(default=list, editable=False, help_text="The fields that a person has cleared.")

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    error = models.TextField(blank=True)
    is_sample = models.BooleanField("sample", default=False)
    added_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+")
    added_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.title or self.file_name

    @property
    def missing(self) -> list[str]:
        """The empty ones among the fields that a citation of it needs."""
        needed = ["title", "authors", "year", "kind", *["container"] * (self.kind in self.KINDS_IN_A_CONTAINER)]
        return [name for name in needed if not getattr(self, name)]

    def edit(self, changes: Mapping[str, Any]) -> list[str]:
        """Takes a person's metadata, and gives the fields to save."""
        cleared = {name for name, value in changes.items() if getattr(self, name) and not value}
        self.emptied = sorted(name for name in {*self.emptied, *cleared} if not changes.get(name))
        for name, value in changes.items():
            setattr(self, name, value)
        return [*changes, "emptied"]

    def fill_empty(self, found: Metadata) -> list[str]:
        """Takes what the file says, except where a person has cleared the field. Gives the fields to save."""
        values = {name: value for name, value in self.fitting(found).items() if not getattr(self, name)}
        filled = [name for name in values if name not in self.emptied]
        for name in filled:
            setattr(self, name, values[name])
        return filled

    @classmethod
    def fitting(cls, found: object) -> dict[str, Any]:
        """The metadata that a file or a server gave, without the empty ones and those too long for their field."""
        values = {}
        for name in METADATA_FIELDS:
            value, longest = getattr(found, name), getattr(cls._meta.get_field(name), "max_length", None)
            if value and not (longest and len(value) > longest):
                values[name] = list(value) if name == "authors" else value
        return values


class PaperText(models.Model):
    """A paper's Document. The text stands apart, because checking a quote needs nothing else."""

    paper = models.OneToOneField(Paper, models.CASCADE, primary_key=True, related_name="content")
    text = models.TextField()
    layout = models.JSONField()
    revision = models.PositiveIntegerField(default=1, help_text="Rises with each correction.")

    def __str__(self) -> str:
        return str(self.paper)

    @property
    def document(self) -> Document:
        return storage.from_json({**self.layout, "text": self.text})

    @document.setter
    def document(self, document: Document) -> None:
        self.layout = storage.to_json(document)
        self.text = self.layout.pop("text")
