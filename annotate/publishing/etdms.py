"""ETD-MS 1.0, plain and with `dcterms:references` as Park and Fox extend it; and simple Dublin Core."""

from collections.abc import Iterator
from typing import NamedTuple

from annotate.publishing.openurl import context_object
from annotate.publishing.published import Published
from annotate.publishing.xml import DC, DCTERMS, Element, child, children, root
from linker.models.papers import Paper

ETDMS = "http://www.ndltd.org/standards/metadata/etdms/1.0/"
ETDMS_SCHEMA = f"{ETDMS}etdms.xsd"
EXTENDED_SCHEMA = "/published/schemas/etdms-references-1.0.xsd"
OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
OAI_DC_SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"


class ReferenceValue(NamedTuple):
    number: int  # shared by the forms of one reference
    scheme: str  # none for plain text
    value: str


def elements(paper: Published) -> list[tuple[str, str]]:
    """What ETD-MS and Dublin Core have in common, in the former's order. One that is not known has no text."""
    record, details = paper.record, paper.record.details
    is_thesis = record.kind == Paper.Kind.THESIS
    values = {
        "title": [record.title],
        "creator": record.authors,
        "subject": details.subjects,
        "description": [details.abstract],
        "publisher": [details.publisher],
        "date": [f"{record.year:04}" if record.year else ""],
        "type": ["Electronic Thesis or Dissertation" if is_thesis else paper.kind, "Text"],
        "identifier": [paper.url, *record.identifiers],
        "language": [record.language],
        "rights": [details.rights],
    }
    return [(name, text) for name, texts in values.items() for text in texts or [""]]


def reference_values(paper: Published) -> Iterator[ReferenceValue]:
    for number, cited in enumerate(paper.record.cited(), 1):
        yield ReferenceValue(number, "", cited.text)
        yield ReferenceValue(number, "KEV.ctx", context_object(cited.item, paper.site.domain))
        if cited.doi:
            yield ReferenceValue(number, "dcterms.URI", cited.address)


def plain_etdms(paper: Published) -> Element:
    return _described(root(ETDMS, "thesis", ETDMS_SCHEMA), paper)


def extended_etdms(paper: Published) -> Element:
    thesis = _described(root(ETDMS, "thesis", paper.site.url + EXTENDED_SCHEMA, {"dcterms": DCTERMS}), paper)
    for number, scheme, value in reference_values(paper):
        child(thesis, f"{{{DCTERMS}}}references", value, id=str(number), **({"scheme": scheme} if scheme else {}))
    return thesis


def dublin_core(paper: Published) -> Element:
    record = paper.record
    related = [cited.address if cited.doi and cited in record.datasets else cited.text for cited in record.cited()]
    pairs = [*elements(paper), ("source", record.details.source), *(("relation", text) for text in related)]
    element = root(OAI_DC, "dc", OAI_DC_SCHEMA, {"oai_dc": OAI_DC, "dc": DC})
    children(element, ((f"{{{DC}}}{name}", text) for name, text in pairs if text))
    return element


def _described(thesis: Element, paper: Published) -> Element:
    # The schema demands these three. Its date may be that of any event in the work's life.
    stand_ins = {"creator": "", "subject": "", "date": paper.publication.published_at.date().isoformat()}
    children(thesis, ((name, text or stand_ins[name]) for name, text in elements(paper) if text or name in stand_ins))
    if degree := paper.record.details.degree:
        children(child(thesis, "degree"), degree.items())
    return thesis
