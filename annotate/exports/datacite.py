"""A paper's DataCite record, with its datasets as related identifiers."""

import re
from collections.abc import Iterator

from lxml import etree
from lxml.builder import ElementMaker

from annotate.exports.citation import study_title
from annotate.exports.identifiers import identifiers_of, web_address
from annotate.exports.model import DatasetLink, LinkedPaper, StudyLink
from datarefs.core.formats.text import one_line
from linker.models.papers import Paper

_NAMESPACE = "http://datacite.org/schema/kernel-4"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_SCHEMA = {f"{{{_XSI}}}schemaLocation": f"{_NAMESPACE} https://schema.datacite.org/meta/kernel-4/metadata.xsd"}
_UNAVAILABLE = "(:unav)"  # DataCite's code for a required value that is not known
_CONTAINERS: dict[str, str] = {
    Paper.Kind.ARTICLE: "Journal",
    Paper.Kind.CHAPTER: "Book",
    Paper.Kind.CONFERENCE_PAPER: "ConferenceProceeding",
}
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
        _E.publisher(one_line(paper.publisher) or _UNAVAILABLE),
        _E.publicationYear(f"{paper.year or 0:04}"),
        _E.resourceType(resourceTypeGeneral="Text"),
        _E.relatedIdentifiers(*map(_related, linked.links)),
    )
    if others:
        alternates = (_E.alternateIdentifier(one_line(o.value), alternateIdentifierType=o.scheme) for o in others)
        resource.append(_E.alternateIdentifiers(*alternates))
    if items := [*map(_related_study, linked.study_links), *_published_in(paper)]:
        resource.append(_E.relatedItems(*items))
    yield '<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(resource, encoding="unicode", pretty_print=True)


def _published_in(paper: Paper) -> Iterator[etree._Element]:
    if not (title := one_line(paper.container)):
        return
    first, last, *_ = *re.split("[-–—]+", paper.page_range, maxsplit=1), ""
    place = {"volume": paper.volume, "issue": paper.issue, "firstPage": first, "lastPage": last}
    yield _E.relatedItem(
        _E.titles(_E.title(title)),
        *(_E(name, text) for name, value in place.items() if (text := one_line(value))),
        relationType="IsPublishedIn",
        relatedItemType=_CONTAINERS.get(paper.kind, "Other"),
    )


def _related(link: DatasetLink) -> etree._Element:
    doi = one_line(link.record.doi)
    return _E.relatedIdentifier(doi, _relation(link), relatedIdentifierType="DOI", resourceTypeGeneral="Dataset")


def _related_study(link: StudyLink) -> etree._Element:
    """A related item needs no identifier."""
    use, item = link.use, _E.relatedItem(_relation(link), relatedItemType="Dataset")
    if address := web_address(use.study.url):
        item.append(_E.relatedItemIdentifier(address, relatedItemIdentifierType="URL"))
    item.append(_E.titles(_E.title(one_line(study_title(use.study, use.years, use.waves)) or _UNAVAILABLE)))
    if publisher := one_line(use.study.publisher):
        item.append(_E.publisher(publisher))
    return item


def _relation(link: DatasetLink | StudyLink) -> dict[str, str]:
    # DataCite counts every `References` as a citation, which neither a suggestion nor a mere mention must become.
    if link.used:
        return {"relationType": "References"}
    return {"relationType": "Other", "relationTypeInformation": link.caveat}
