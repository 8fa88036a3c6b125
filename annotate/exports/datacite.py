"""A paper's DataCite record, with its datasets as related identifiers."""

from collections.abc import Iterator

from lxml import etree
from lxml.builder import ElementMaker

from annotate.exports.identifiers import identifiers_of
from annotate.exports.model import DatasetLink, LinkedPaper
from datarefs.core.formats.text import one_line

_NAMESPACE = "http://datacite.org/schema/kernel-4"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_SCHEMA = {f"{{{_XSI}}}schemaLocation": f"{_NAMESPACE} https://schema.datacite.org/meta/kernel-4/metadata.xsd"}
_UNAVAILABLE = "(:unav)"  # DataCite's code for a required value that is not known
_E = ElementMaker(namespace=_NAMESPACE, nsmap={None: _NAMESPACE, "xsi": _XSI})


def write_datacite(linked: LinkedPaper) -> Iterator[str]:
    paper = linked.paper
    first, *others = identifiers_of(paper)
    authors = [name for author in paper.authors if (name := one_line(author))] or [_UNAVAILABLE]
    resource = _E.resource(
        _SCHEMA,
        _E.identifier(one_line(first.value), identifierType=first.scheme),
        _E.creators(*(_E.creator(_E.creatorName(name)) for name in authors)),
        _E.titles(_E.title(one_line(str(paper)) or _UNAVAILABLE)),
        _E.publisher(_UNAVAILABLE),
        _E.publicationYear(f"{paper.year or 0:04}"),
        _E.resourceType(resourceTypeGeneral="Text"),
        _E.relatedIdentifiers(*map(_related, linked.links)),
    )
    if others:
        alternates = (_E.alternateIdentifier(one_line(o.value), alternateIdentifierType=o.scheme) for o in others)
        resource.append(_E.alternateIdentifiers(*alternates))
    yield '<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(resource, encoding="unicode", pretty_print=True)


def _related(link: DatasetLink) -> etree._Element:
    # DataCite counts every `References` as a citation, which a suggestion must not become.
    relation = (
        {"relationType": "References"}
        if link.accepted
        else {"relationType": "Other", "relationTypeInformation": link.caveat}
    )
    doi = one_line(link.record.doi)
    return _E.relatedIdentifier(doi, relation, relatedIdentifierType="DOI", resourceTypeGeneral="Dataset")
