"""Scholix 3 link information packages, as JSON."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.conf import settings

from annotate.exports.identifiers import Identifier, identifiers_of
from annotate.exports.model import DatasetLink, LinkedPaper
from datarefs.core.formats.text import filled, json_array
from linker.models.papers import Paper
from linker.text.dois import doi_url


def write_scholix(papers: Iterable[LinkedPaper]) -> Iterator[str]:
    return json_array(_package(linked.paper, link) for linked in papers for link in linked.links)


def _package(paper: Paper, link: DatasetLink) -> dict[str, Any]:
    record, site = link.record, settings.PUBLIC_URL
    dataset = Identifier("DOI", record.doi, doi_url(record.doi))
    return {
        "LinkPublicationDate": link.made_at.date().isoformat(),
        "LinkProvider": [filled({"name": "DataRefs", "identifier": site and [{"ID": site, "IDScheme": "url"}]})],
        "RelationshipType": {"Name": "References"}
        if link.accepted
        else {"Name": "IsRelatedTo", "SubType": link.caveat},
        "Source": _work("literature", identifiers_of(paper)[0], str(paper), paper.authors, paper.year),
        "Target": _work("dataset", dataset, record.title, record.creators, record.publication_year, record.publisher),
    }


def _work(
    kind: str, identifier: Identifier, title: str, creators: Sequence[str], year: int | None, publisher: str = ""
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
