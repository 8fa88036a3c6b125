"""The record in RDF/XML: by the Scholarly Works Application Profile, and as an OAI-ORE resource map."""

from collections.abc import Iterable

from lxml import etree

from annotate.publishing.openurl import KEV, context_object
from annotate.publishing.published import Published, utc
from annotate.publishing.xml import DC, DCTERMS, Element

_PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "dc": DC,
    "dcterms": DCTERMS,
    "eprint": "http://purl.org/eprint/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "ore": "http://www.openarchives.org/ore/terms/",
}
_ENTITY = "http://purl.org/eprint/entityType/"
_GENRES = {
    "thesis": "Thesis",
    "article": "JournalArticle",
    "conference_paper": "ConferencePaper",
    "report": "Report",
    "book": "Book",
    "chapter": "BookItem",
    "other": "ScholarlyText",
}
_DATASET = "http://purl.org/dc/dcmitype/Dataset"
_DATE_TIME = "http://www.w3.org/2001/XMLSchema#dateTime"


def _name(prefixed: str) -> str:
    prefix, _, name = prefixed.partition(":")
    return f"{{{_PREFIXES[prefix]}}}{name}"


class _Resource:
    def __init__(self, graph: Element, iri: str) -> None:
        self.iri = iri
        self._element = etree.SubElement(graph, _name("rdf:Description"), {_name("rdf:about"): iri})

    def say(self, predicate: str, *texts: str, datatype: str = "") -> None:
        for text in filter(None, texts):
            typed = {_name("rdf:datatype"): datatype} if datatype else {}
            etree.SubElement(self._element, _name(predicate), typed).text = text

    def link(self, predicate: str, *iris: str) -> None:
        for iri in dict.fromkeys(iris):
            etree.SubElement(self._element, _name(predicate), {_name("rdf:resource"): iri})


def scholarly_work(paper: Published) -> Element:
    """Work, expression and manifestation. The profile has the references on the second, Park and Fox on the first."""
    graph, record, details = _graph(), paper.record, paper.record.details
    entities = ("ScholarlyWork", "work"), ("Expression", "expression"), ("Manifestation", "manifestation")
    work, expression, manifestation = resources = [_Resource(graph, f"{paper.url}#{part}") for _, part in entities]
    for resource, (entity, _) in zip(resources, entities, strict=True):
        resource.link("dc:type", _ENTITY + entity)
    references = _references(graph, paper)

    work.say("dc:title", record.title)
    work.say("dc:creator", *record.authors)
    work.say("dc:subject", *details.subjects)
    work.say("dcterms:abstract", details.abstract)
    work.say("dc:identifier", paper.url, datatype=f"{DCTERMS}URI")
    work.say("eprint:affiliatedInstitution", details.degree_grantor)
    work.link("eprint:isExpressedAs", expression.iri)
    work.link("dcterms:references", *references)

    expression.link("dc:type", f"http://purl.org/eprint/type/{_GENRES[record.kind]}")
    expression.say("dc:title", record.title)
    expression.say("dc:identifier", *record.identifiers, datatype=f"{DCTERMS}URI")
    expression.say("dcterms:available", str(record.year or ""), datatype=f"{DCTERMS}W3CDTF")
    expression.say("dc:language", record.language, datatype=f"{DCTERMS}RFC3066")
    expression.say(
        "dcterms:bibliographicCitation", context_object(record.item, paper.site.domain), datatype=f"{KEV}ctx"
    )
    expression.link("eprint:isManifestedAs", manifestation.iri)
    expression.link("dcterms:references", *references)

    manifestation.say("dc:publisher", details.publisher)
    return graph


def resource_map(paper: Published, address: str, metadata: Iterable[str]) -> Element:
    """It aggregates the landing page, the `metadata` files, the paper if it has an address, and all it cites."""
    graph, record = _graph(), paper.record
    the_map, aggregation = _Resource(graph, address), _Resource(graph, f"{address}#aggregation")
    maker = _Resource(graph, f"{paper.site.url}/published/#repository")
    maker.say("foaf:name", paper.site.name)
    the_map.link("rdf:type", f"{_PREFIXES['ore']}ResourceMap")
    the_map.link("ore:describes", aggregation.iri)
    the_map.link("dcterms:creator", maker.iri)
    the_map.say("dcterms:created", utc(paper.publication.published_at), datatype=_DATE_TIME)
    the_map.say("dcterms:modified", utc(paper.publication.datestamp), datatype=_DATE_TIME)

    references = _references(graph, paper)
    aggregation.link("rdf:type", f"{_PREFIXES['ore']}Aggregation")
    aggregation.link("ore:isDescribedBy", address)
    aggregation.say("dc:title", record.title)
    aggregation.say("dc:creator", *record.authors)
    aggregation.say("dc:date", str(record.year or ""))
    on_the_web = (iri for iri in record.identifiers if iri.lower().startswith("http"))
    aggregation.link("ore:aggregates", paper.url, *metadata, *on_the_web, *references)
    aggregation.link("dcterms:references", *references)
    return graph


def _graph() -> Element:
    return etree.Element(_name("rdf:RDF"), nsmap=_PREFIXES)


def _references(graph: Element, paper: Published) -> list[str]:
    """Describes each. One without a DOI is named by its place on the landing page."""
    iris = []
    lists = {"reference": paper.record.references, "dataset": paper.record.datasets}
    places = {id(one): f"{name}-{number}" for name, cited in lists.items() for number, one in enumerate(cited, 1)}
    for cited in paper.record.cited():
        resource = _Resource(graph, cited.address if cited.doi else f"{paper.url}#{places[id(cited)]}")
        resource.say("rdf:value", cited.text)
        resource.say("rdf:value", context_object(cited.item, paper.site.domain), datatype=f"{KEV}ctx")
        resource.say("dc:title", cited.item.get("title", ""))
        if cited.item["type"] == "dataset":
            resource.link("rdf:type", _DATASET)
        iris.append(resource.iri)
    return iris
