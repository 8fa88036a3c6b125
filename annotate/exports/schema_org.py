"""A ScholarlyArticle with the Datasets that it cites, after section 6 of Ghavimi's thesis."""

from collections.abc import Iterable, Iterator
from typing import Any

from annotate.exports.citation import study_title
from annotate.exports.identifiers import identifiers_of, study_iri, web_address
from annotate.exports.model import LinkedPaper
from annotate.models.uses import Use
from datarefs.core.formats.text import filled, json_graph, to_json
from linker.models.papers import Paper
from linker.models.records import Record, Study
from linker.text.dois import doi_url

_CONTEXT = "https://schema.org"
_CONTAINERS: dict[str, str] = {Paper.Kind.ARTICLE: "Periodical", Paper.Kind.CHAPTER: "Book"}


def write_article(linked: LinkedPaper) -> Iterator[str]:
    yield to_json({"@context": _CONTEXT, **_article(linked)}) + "\n"


def write_articles(papers: Iterable[LinkedPaper]) -> Iterator[str]:
    return json_graph(_CONTEXT, map(_article, papers))


def _article(linked: LinkedPaper) -> dict[str, Any]:
    paper, identifiers = linked.paper, identifiers_of(linked.paper)
    related = list(_related(linked))
    return filled(
        {
            "@type": "ScholarlyArticle",
            "@id": identifiers[0].iri,
            "name": str(paper),
            "headline": paper.title,
            "author": [{"@type": "Person", "name": name} for name in paper.authors],
            "datePublished": paper.year and str(paper.year),
            "inLanguage": paper.language,
            "isPartOf": _published_in(paper) or None,
            "pagination": paper.page_range,
            "publisher": paper.publisher and {"@type": "Organization", "name": paper.publisher},
            "sameAs": [identifier.iri for identifier in identifiers if identifier.on_the_web],
            "citation": [dataset for dataset, _, caveat in related if not caveat],
            "mentions": [_no_use(dataset, role, caveat) for dataset, role, caveat in related if caveat],
        }
    )


def _published_in(paper: Paper) -> dict[str, Any]:
    """The issue, as part of its volume, as part of the journal, book or series. What is not known is skipped."""
    whole: dict[str, Any] = {}
    for kind, name, value in (
        (_CONTAINERS.get(paper.kind, "CreativeWork"), "name", paper.container),
        ("PublicationVolume", "volumeNumber", paper.volume),
        ("PublicationIssue", "issueNumber", paper.issue),
    ):
        if value:
            whole = filled({"@type": kind, name: value, "isPartOf": whole or None})
    return whole


def _related(linked: LinkedPaper) -> Iterator[tuple[dict[str, Any], str, str]]:
    """Each dataset with its role, and with why that is no use."""
    for link in linked.links:
        part_of = {"isPartOf": _study(link.use.study)} if link.use and linked.uses else {}
        yield _dataset(link.record) | part_of, link.role if link.accepted else link.status, link.caveat
    for study_link in linked.study_links:
        yield _edition(study_link.use), study_link.use.role, study_link.caveat


def _no_use(dataset: dict[str, Any], role: str, caveat: str) -> dict[str, Any]:
    """A Role is schema.org's way to say something about a link."""
    return {"@type": "Role", "roleName": role, "description": caveat, "mentions": dataset}


def _study(study: Study) -> dict[str, Any]:
    return filled(
        {
            "@type": "Dataset",
            "@id": study_iri(study),
            "name": study.name,
            "url": web_address(study.url),
            "publisher": study.publisher and {"@type": "Organization", "name": study.publisher},
        }
    )


def _edition(use: Use) -> dict[str, Any]:
    """The years are this paper's, so they must not be said of the study's own node, which other papers share."""
    if not (use.years or use.waves):
        return _study(use.study)
    name, years = study_title(use.study, use.years, use.waves), [str(year) for year in use.years]
    return filled({"@type": "Dataset", "name": name, "temporalCoverage": years, "isPartOf": _study(use.study)})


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
