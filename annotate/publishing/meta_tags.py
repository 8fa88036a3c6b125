"""The record in a landing page's head: extended ETD-MS, and the `citation_` tags that scholarly search engines read."""

from collections.abc import Iterator
from typing import NamedTuple

from annotate.publishing.etdms import ETDMS, elements, reference_values
from annotate.publishing.openurl import KEV
from annotate.publishing.published import Published
from annotate.publishing.xml import DCTERMS
from datarefs.core.formats.csl import pages_of
from linker.models.papers import Paper

SCHEMAS = {"etdms": ETDMS, "dcterms": DCTERMS, "KEV": KEV}

_SOURCE_TAGS: dict[str, str] = {
    Paper.Kind.ARTICLE: "journal_title",
    Paper.Kind.CONFERENCE_PAPER: "conference_title",
    Paper.Kind.CHAPTER: "inbook_title",
}
_PUBLISHER_TAGS: dict[str, str] = {
    Paper.Kind.THESIS: "dissertation_institution",
    Paper.Kind.REPORT: "technical_report_institution",
}


class MetaTag(NamedTuple):
    name: str
    content: str
    scheme: str = ""


def meta_tags(paper: Published) -> list[MetaTag]:
    tags = [
        *(MetaTag(f"citation_{name}", content) for name, content in _citation(paper)),
        *(MetaTag(f"etdms.{name}", content) for name, content in elements(paper)),
        *(MetaTag(f"etdms.degree.{name}", content) for name, content in paper.record.details.degree.items()),
        *(MetaTag("dcterms.references", value, scheme) for _, scheme, value in reference_values(paper)),
    ]
    return [tag for tag in tags if tag.content]


def _citation(paper: Published) -> Iterator[tuple[str, str]]:
    record = paper.record
    yield "title", record.title
    yield from (("author", author) for author in record.authors)
    yield "publication_date", str(record.year or "")
    yield _SOURCE_TAGS.get(record.kind, "series_title"), record.details.source
    yield from ((name, record.item.get(name, "")) for name in ("volume", "issue"))
    yield from zip(("firstpage", "lastpage"), pages_of(record.item), strict=True)
    yield _PUBLISHER_TAGS.get(record.kind, "publisher"), record.item.get("publisher", "")
    yield "doi", record.item.get("DOI", "")
    yield "language", record.language
    yield "keywords", "; ".join(record.details.subjects)
