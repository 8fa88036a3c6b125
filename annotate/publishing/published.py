"""A public record with the addresses under which it is served."""

from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property

from django.http import HttpRequest

from annotate.models.publications import Publication, Repository
from annotate.publishing.record import PublicRecord
from datarefs.core.formats.text import one_line
from datarefs.core.responses import site_url
from linker.models.papers import Paper


@dataclass(frozen=True)
class Site:
    url: str  # without a slash at its end
    name: str
    domain: str
    email: str

    @classmethod
    def of(cls, request: HttpRequest) -> "Site":
        repository = Repository.current()
        domain = repository.namespace
        return cls(site_url(request), one_line(repository.name), domain, repository.email or f"postmaster@{domain}")

    def landing_page(self, publication: Publication) -> str:
        return f"{self.url}/published/{publication.uuid}/"


@dataclass(frozen=True)
class Published:
    publication: Publication
    site: Site

    @cached_property
    def record(self) -> PublicRecord:
        return PublicRecord.from_json(self.publication.record)

    @property
    def url(self) -> str:
        return self.site.landing_page(self.publication)

    @property
    def kind(self) -> str:
        return str(Paper.Kind(self.record.kind).label)


def utc(moment: datetime) -> str:
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
