"""A ScholarlyArticle with the Datasets that it cites, after section 6 of Ghavimi's thesis."""

from collections.abc import Iterable, Iterator
from typing import Any

from annotate.exports.identifiers import identifiers_of
from annotate.exports.model import DatasetLink, LinkedPaper
from datarefs.core.formats.text import filled, json_graph, to_json
from linker.models.records import Record
from linker.text.dois import doi_url

_CONTEXT = "https://schema.org"


def write_article(linked: LinkedPaper) -> Iterator[str]:
    yield to_json({"@context": _CONTEXT, **_article(linked)}) + "\n"


def write_articles(papers: Iterable[LinkedPaper]) -> Iterator[str]:
    return json_graph(_CONTEXT, map(_article, papers))


def _article(linked: LinkedPaper) -> dict[str, Any]:
    paper, identifiers = linked.paper, identifiers_of(linked.paper)
    return filled(
        {
            "@type": "ScholarlyArticle",
            "@id": identifiers[0].iri,
            "name": str(paper),
            "headline": paper.title,
            "author": [{"@type": "Person", "name": name} for name in paper.authors],
            "datePublished": paper.year and str(paper.year),
            "inLanguage": paper.language,
            "sameAs": [identifier.iri for identifier in identifiers if identifier.on_the_web],
            "citation": [_dataset(link.record) for link in linked.links if link.accepted],
            "mentions": [_suggestion(link) for link in linked.links if not link.accepted],
        }
    )


def _suggestion(link: DatasetLink) -> dict[str, Any]:
    """A Role is schema.org's way to say something about a link."""
    return {"@type": "Role", "roleName": link.status, "description": link.caveat, "mentions": _dataset(link.record)}


def _dataset(record: Record) -> dict[str, Any]:
    address = doi_url(record.doi)
    return filled(
        {
            "@type": "Dataset",
            "@id": address,
            "name": record.title,
            "identifier": address,
            "sameAs": [address],
            "creator": [_creator(name, record) for name in record.creators],
            "publisher": record.publisher and {"@type": "Organization", "name": record.publisher},
            "datePublished": record.publication_year and str(record.publication_year),
            "version": record.version,
            "temporalCoverage": [f"{first}/{last}" if last > first else str(first) for first, last in record.years],
            "spatialCoverage": record.places,
        }
    )


def _creator(name: str, record: Record) -> dict[str, str]:
    """Not every registry says which creators are organisations, so the others get no type."""
    return {"@type": "Organization", "name": name} if name in record.organisations else {"name": name}
