from dataclasses import asdict
from typing import Any

from django.conf import settings
from django.db import models

from annotate.models.anchored import Anchored
from linker import bibliography
from linker.models.papers import Paper

# What is read out of a reference's text.
FIELDS = (
    *("authors", "editors", "year", "title", "source", "volume", "issue", "pages"),
    *("publisher", "place_of_publication", "doi", "url", "kind"),
)


def fields_of(parsed: bibliography.Reference) -> dict[str, Any]:
    values = {**asdict(parsed), "place_of_publication": parsed.place, "kind": parsed.kind.value}
    return {name: list(values[name]) if isinstance(values[name], tuple) else values[name] for name in FIELDS}


class ReferenceQuerySet(models.QuerySet["Reference"]):
    def in_order(self) -> "ReferenceQuerySet":
        """List after list, and then the footnotes."""
        return self.order_by("in_footnote", "list_number", "start", "end", "id")


class Reference(Anchored):
    """An entry of a paper's bibliography. One that was typed in has no quote, and only a place in the order."""

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="references")
    page = models.PositiveIntegerField(null=True, blank=True)
    list_number = models.PositiveIntegerField(default=0)
    chapter = models.TextField(blank=True)
    in_footnote = models.BooleanField(default=False)

    text = models.TextField()
    authors = models.JSONField(default=list, blank=True)
    editors = models.JSONField(default=list, blank=True)
    year = models.CharField(max_length=4, blank=True)
    title = models.TextField(blank=True)
    source = models.TextField(blank=True)
    volume = models.TextField(blank=True)
    issue = models.TextField(blank=True)
    pages = models.TextField(blank=True)
    publisher = models.TextField(blank=True)
    place_of_publication = models.TextField(blank=True)
    doi = models.TextField("DOI", blank=True)
    url = models.TextField("URL", blank=True)
    kind = models.CharField(max_length=20, choices=[(kind.value, kind.value) for kind in bibliography.ReferenceKind])
    typed = models.JSONField(
        default=list, blank=True, help_text="The fields that a person set. Others follow the text."
    )

    edited_at = models.DateTimeField(
        null=True, blank=True, help_text="Once it is set, no extraction touches the entry."
    )
    edited_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+")
    deleted = models.BooleanField(default=False, help_text="The row stays, so that no extraction brings it back.")
    version = models.PositiveIntegerField(default=1, help_text="Rises with each change to what a curator sees.")
    words = models.TextField(blank=True, help_text="What the search finds it by.")

    objects = ReferenceQuerySet.as_manager()

    def __str__(self) -> str:
        return self.text

    @property
    def fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in FIELDS}

    @property
    def typed_values(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.typed}

    @property
    def in_text(self) -> bool:
        return bool(self.quote) and not self.lost
