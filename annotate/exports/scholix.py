"""Scholix 3 link information packages, as JSON."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any

from django.conf import settings

from annotate.exports.citation import study_title
from annotate.exports.identifiers import Identifier, identifiers_of, study_identifier
from annotate.exports.model import DatasetLink, LinkedPaper, StudyLink
from datarefs.core.formats.text import filled, json_array
from linker.models.papers import Paper
from linker.text.dois import doi_url


def write_scholix(papers: Iterable[LinkedPaper]) -> Iterator[str]:
    return json_array(package for linked in papers for package in _packages(linked))


def _packages(linked: LinkedPaper) -> Iterator[dict[str, Any]]:
    for link in linked.links:
        record = link.record
        doi = Identifier("DOI", record.doi, doi_url(record.doi))
        target = _work("dataset", doi, record.title, record.creators, record.publication_year, record.publisher)
        yield _package(linked.paper, link, link.made_at, target)
    for study_link in linked.study_links:
        use, study = study_link.use, study_link.use.study
        title = study_title(study, use.years, use.waves)
        target = _work("dataset", study_identifier(study), title, [], None, study.publisher)
        yield _package(linked.paper, study_link, use.decided_at, target)


def _package(paper: Paper, link: DatasetLink | StudyLink, made_at: datetime, target: dict[str, Any]) -> dict[str, Any]:
    site = settings.PUBLIC_URL
    return {
        "LinkPublicationDate": made_at.date().isoformat(),
        "LinkProvider": [filled({"name": "DataRefs", "identifier": site and [{"ID": site, "IDScheme": "url"}]})],
        "RelationshipType": {"Name": "References"} if link.used else {"Name": "IsRelatedTo", "SubType": link.caveat},
        "Source": _work("literature", identifiers_of(paper)[0], str(paper), paper.authors, paper.year, paper.publisher),
        "Target": target,
    }


def _work(
    kind: str, identifier: Identifier, title: str, creators: Sequence[str], year: int | None, publisher: str
) -> dict[str, Any]:
    address = identifier.iri if identifier.on_the_web else ""
    return filled(
        {
            "Identifier": filled({"ID": identifier.value, "IDScheme": identifier.scheme.lower(), "IDURL": address}),
            "Type": {"Name": kind},
            "Title": [title],
            "Creator": [{"Name": name} for name in creators],
            "PublicationDate": year and str(year),
            "Publisher": publisher and [{"name": publisher}],
        }
    )
