"""The links as RDF: CiTO for the relation, Web Annotations for the places in the text, PROV for who said so.

The nodes have the shape of JSON-LD. `turtle.py` writes the same nodes, so the two formats hold one graph.
"""

import uuid
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any

from annotate.exports.identifiers import file_iri, identifiers_of, study_iri, web_address
from annotate.exports.model import Claim, LinkedPaper, Passage, Status
from annotate.exports.turtle import Node, write_turtle
from annotate.models.uses import Use
from datarefs.core.formats.text import filled, json_graph
from linker.models.suggestions import Run
from linker.text.dois import doi_url
from linker.types import Role

PREFIXES = {
    "cito": "http://purl.org/spar/cito/",
    "dcterms": "http://purl.org/dc/terms/",
    "itsrdf": "http://www.w3.org/2005/11/its/rdf#",
    "oa": "http://www.w3.org/ns/oa#",
    "prism": "http://prismstandard.org/namespaces/basic/2.0/",
    "prov": "http://www.w3.org/ns/prov#",
    "schema": "http://schema.org/",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
_RELATIONS: dict[str, str] = {
    Role.USED: "cito:citesAsDataSource",
    Role.MENTIONED: "schema:mentions",
    Role.BIBLIOGRAPHY: "dcterms:relation",
}
# Only an accepted annotation identifies its target, so a reader that ignores the status is not misled.
_MOTIVATIONS = {
    Status.ACCEPTED: "oa:identifying",
    Status.SUGGESTED: "oa:questioning",
    Status.REJECTED: "oa:assessing",
    Status.PASSED_OVER: "oa:assessing",
}


def write_rdf_turtle(papers: Iterable[LinkedPaper]) -> Iterator[str]:
    return write_turtle(PREFIXES, _graph(papers))


def write_rdf_json(papers: Iterable[LinkedPaper]) -> Iterator[str]:
    return json_graph(PREFIXES, _graph(papers))


def _graph(papers: Iterable[LinkedPaper]) -> Iterator[Node]:
    for linked in papers:
        yield from map(filled, _nodes(linked))


def _nodes(linked: LinkedPaper) -> Iterator[Node]:
    paper, run, file = linked.paper, linked.run, file_iri(linked.paper)
    first, *others = identifiers_of(paper)
    yield {
        "@id": first.iri,
        "@type": "schema:ScholarlyArticle",
        "dcterms:title": str(paper),
        "dcterms:creator": paper.authors,
        "dcterms:issued": paper.year and _typed(f"{paper.year:04}", "gYear"),
        "dcterms:language": paper.language,
        "dcterms:publisher": paper.publisher,
        "prism:publicationName": paper.container,
        "prism:volume": paper.volume,
        "prism:issueIdentifier": paper.issue,
        "prism:pageRange": paper.page_range,
        "dcterms:identifier": [identifier.value for identifier in (first, *others)],
        **{relation: _related(linked, role) for role, relation in _RELATIONS.items()},
    }
    claims = [claim for passage in linked.passages for claim in passage.claims]
    records = {each.record.key: each.record for each in claims} | {
        link.record.key: link.record for link in linked.links
    }
    for record in records.values():
        about = {"dcterms:title": record.title, "dcterms:identifier": record.doi}
        yield {"@id": doi_url(record.doi), "@type": "schema:Dataset", **about}
    people = [passage.decided_by for passage in linked.passages if passage.decided_by]
    people += [claim.rejected_by[0] for claim in claims if claim.rejected_by]
    for name in dict.fromkeys([*people, *(use.decided_by.username for use in linked.uses)]):
        yield {**_person(name), "@type": "prov:Person", "schema:name": name}
    if run and any(claim.rank for claim in claims):
        yield from _linking(run, file, first.iri)
    for use in linked.uses:
        yield from _use(use, first.iri, file)
    for number, passage in enumerate(linked.passages):
        place = passage.place
        target = f"{file}#lost={number}" if passage.lost else f"{file}#char={place.start},{place.end}"
        yield _target(passage, target, first.iri)
        yield from (_annotation(claim, passage, target, run, file) for claim in passage.claims)
        if passage.study_of:
            yield _study_annotation(passage.study_of, passage, target)


def _related(linked: LinkedPaper, role: str) -> list[Node]:
    records = [doi_url(link.record.doi) for link in linked.links if link.accepted and link.role == role]
    studies = [study_iri(link.use.study) for link in linked.study_links if link.use.role == role]
    return [{"@id": iri} for iri in (*records, *studies)]


def _use(use: Use, source: str, file: str) -> Iterator[Node]:
    study, address = {"@id": study_iri(use.study)}, web_address(use.study.url)
    yield {
        **study,
        "@type": "schema:Dataset",
        "dcterms:title": use.study.name,
        "dcterms:publisher": use.study.publisher,
        "schema:url": address and {"@id": address},
        "dcterms:hasPart": [{"@id": doi_url(doi)} for doi in use.dois],
    }
    yield {
        **_named("use", file, use.study.key),
        "@type": "oa:Annotation",
        "oa:motivatedBy": {"@id": "oa:linking"},
        "oa:hasTarget": {"@id": source},
        "oa:hasBody": study,
        "schema:roleName": use.role,
        "schema:creativeWorkStatus": Status.ACCEPTED.value if use.role_confirmed else "role not confirmed",
        "schema:temporalCoverage": [str(year) for year in use.years],
        "schema:version": use.waves,
        **_said_by(use.decided_by.username, use.decided_at),
    }


def _study_annotation(use: Use, passage: Passage, target: str) -> Node:
    return {
        **_named(target, use.study.key),
        "@type": "oa:Annotation",
        "oa:motivatedBy": {"@id": _MOTIVATIONS[Status.ACCEPTED]},
        "oa:hasTarget": {"@id": target},
        "oa:hasBody": {"@id": study_iri(use.study)},
        "schema:creativeWorkStatus": Status.ACCEPTED.value,
        **_said_by(passage.decided_by, passage.decided_at),
    }


def _linking(run: Run, file: str, source: str) -> Iterator[Node]:
    yield {
        **_method(run),
        "@type": "prov:SoftwareAgent",
        "schema:name": f"DataRefs, method {run.method}",
        "schema:softwareVersion": run.version,
    }
    yield {
        **_activity(run, file),
        "@type": "prov:Activity",
        "prov:used": {"@id": source},
        "prov:wasAssociatedWith": _method(run),
        "prov:endedAtTime": _time(run.linked_at),
    }


def _target(passage: Passage, target: str, source: str) -> Node:
    place = passage.place
    quote = {
        "@type": "oa:TextQuoteSelector",
        "oa:exact": place.text,
        "oa:prefix": place.prefix,
        "oa:suffix": place.suffix,
    }
    position = {
        "@type": "oa:TextPositionSelector",
        "oa:start": _typed(place.start, "nonNegativeInteger"),
        "oa:end": _typed(place.end, "nonNegativeInteger"),
    }
    return {
        "@id": target,
        "@type": "oa:SpecificResource",
        "oa:hasSource": {"@id": source},
        "oa:hasSelector": [filled(quote)] if passage.lost else [filled(quote), position],
        "itsrdf:taConfidence": _confidence(passage.confidence),
    }


def _annotation(claim: Claim, passage: Passage, target: str, run: Run | None, file: str) -> Node:
    node = {
        **_named(target, claim.record.key),
        "@type": "oa:Annotation",
        "oa:motivatedBy": {"@id": _MOTIVATIONS[claim.status]},
        "oa:hasTarget": {"@id": target},
        "oa:hasBody": {"@id": doi_url(claim.record.doi)},
        "schema:creativeWorkStatus": claim.status.value,
        "schema:position": claim.rank,
        "itsrdf:taConfidence": _confidence(claim.score),
    }
    if run and claim.status is Status.SUGGESTED:
        return {**node, "prov:wasAttributedTo": _method(run), "prov:wasGeneratedBy": _activity(run, file)}
    return {
        **node,
        **_said_by(*(claim.rejected_by or (passage.decided_by, passage.decided_at))),
        "prov:wasInfluencedBy": _activity(run, file) if run and claim.rank else None,
    }


def _said_by(name: str, moment: datetime | None) -> Node:
    return {"prov:wasAttributedTo": _person(name), "prov:generatedAtTime": moment and _time(moment)}


def _person(name: str) -> Node:
    return _named("person", name)


def _method(run: Run) -> Node:
    return _named("method", run.method, run.version)


def _activity(run: Run, file: str) -> Node:
    return _named("run", file, run.linked_at.isoformat())


def _named(*parts: str) -> Node:
    """The same in every export, so that loading a newer one adds no doubles."""
    return {"@id": uuid.uuid5(uuid.NAMESPACE_URL, " ".join(parts)).urn}


def _confidence(value: float | None) -> Node | None:
    return None if value is None else _typed(f"{value:.3f}", "double")


def _time(moment: datetime) -> Node:
    return _typed(moment.isoformat(timespec="seconds"), "dateTime")


def _typed(value: Any, datatype: str) -> Node:
    return {"@value": str(value), "@type": f"xsd:{datatype}"}
