"""The metadata formats inside an OAI-PMH record: Dublin Core, DataCite's kernel, and da|ra's own."""

import re

from linker.registry.fields import Draft, known_archive_number, year_spans
from linker.registry.formats.datacite_json import COVERED_DATES, ORGANISATION
from linker.registry.formats.xml import Element, find_all, language_of, name_of, text_at, text_of, texts_at
from linker.registry.problems import BadEntry
from linker.text import lang
from linker.text.dois import clean_doi

_COVERAGE_LABEL = re.compile(rf"^{lang.any_of('registry.coverage_labels')}[^:]{{0,20}}:\s*", re.IGNORECASE)
_PERIOD = re.compile(rf"(?:[\d\W_TZ]|\b{lang.any_of('registry.period_words')}\b)+", re.IGNORECASE)
_DARA_TYPES = {"1": "Collection", "2": "Dataset", "3": "Text"}


def draft_from_xml(metadata: Element) -> Draft:
    for element in metadata.iter("{*}dc", "{*}resource"):
        if name_of(element) == "dc":
            return _dublin_core(element)
        return _dara(element) if find_all(element, "titles/title/titleName") else _datacite(element)
    kind = name_of(metadata[0]) if len(metadata) else "empty"
    raise BadEntry(f"metadata in a format that is not read ({kind}); ask for oai_dc, oai_datacite or datacite")


def _dublin_core(dc: Element) -> Draft:
    identifiers = texts_at(dc, "identifier")
    draft = Draft(
        doi=next(filter(clean_doi, identifiers), ""),
        titles=[(text_of(title), language_of(title)) for title in find_all(dc, "title")],
        types=texts_at(dc, "type"),
        creators=texts_at(dc, "creator"),
        publisher=text_at(dc, "publisher"),
        published=text_at(dc, "date"),
        identifiers=[(known_archive_number(text), "") for text in identifiers],
    )
    for coverage in texts_at(dc, "coverage"):
        text = _COVERAGE_LABEL.sub("", coverage)
        is_period = year_spans(text) and (text != coverage or _PERIOD.fullmatch(text))
        (draft.periods if is_period else draft.places).append(text)
    return draft


def _datacite(resource: Element) -> Draft:
    creators = find_all(resource, "creators/creator/creatorName")
    draft = Draft(
        doi=text_at(resource, "identifier"),
        types=[kind.get("resourceTypeGeneral") or text_of(kind) for kind in find_all(resource, "resourceType")],
        creators=list(map(text_of, creators)),
        organisations=[text_of(name) for name in creators if name.get("nameType") == ORGANISATION],
        publisher=text_at(resource, "publisher"),
        published=text_at(resource, "publicationYear"),
        periods=[text_of(date) for date in find_all(resource, "dates/date") if date.get("dateType") in COVERED_DATES],
        places=texts_at(resource, "geoLocations/geoLocation/geoLocationPlace"),
        version=text_at(resource, "version"),
        identifiers=[
            (text_of(identifier), identifier.get("alternateIdentifierType", ""))
            for identifier in find_all(resource, "alternateIdentifiers/alternateIdentifier")
        ],
        relations=[
            (related.get("relationType", ""), text_of(related))
            for related in find_all(resource, "relatedIdentifiers/relatedIdentifier")
        ],
    )
    for title in sorted(find_all(resource, "titles/title"), key=lambda title: bool(title.get("titleType"))):
        titles = draft.subtitles if title.get("titleType") == "Subtitle" else draft.titles
        titles.append((text_of(title), language_of(title)))
    return draft


def _dara(resource: Element) -> Draft:
    titles = find_all(resource, "titles/title") + find_all(resource, "otherTitles/otherTitle")
    people = find_all(resource, "creators/creator/person")
    names = [", ".join(texts_at(person, "lastName") + texts_at(person, "firstName")) for person in people]
    institutions = texts_at(resource, "creators/creator/institution/institutionName")
    return Draft(
        doi=text_at(resource, "doiProposal") or text_at(resource, "doi"),
        titles=[(text_at(title, "titleName"), text_at(title, "language")) for title in titles],
        types=[_DARA_TYPES.get(kind, kind) for kind in texts_at(resource, "resourceType")],
        creators=names + institutions,
        organisations=institutions,
        published=text_at(resource, "publicationDate"),
        version=text_at(resource, "resourceIdentifier/currentVersion"),
        identifiers=[
            (text_at(identifier, "identifier"), text_at(identifier, "type"))
            for identifier in find_all(resource, "alternativeIDs/alternativeID")
        ],
    )
