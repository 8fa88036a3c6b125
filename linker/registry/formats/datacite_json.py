"""DataCite's JSON, as its REST API wraps it or bare; and flat objects, whose keys are read like a table's headings."""

from collections.abc import Iterator
from typing import Any

from linker.registry.fields import Draft
from linker.registry.formats.columns import column_of, draft_from_columns
from linker.registry.model import Record
from linker.registry.problems import BadEntry, Problem
from linker.text.dois import clean_doi

COVERED_DATES = {"Collected", "Coverage"}
ORGANISATION = "Organizational"
_OWN_KEYS = {"titles", "creators", "publisher", "years"}


def read_item(item: Any, line: int | None = None) -> Record | Problem:
    if not isinstance(item, dict):
        return Problem("not a JSON object", line)
    draft = draft_from_json(item)
    try:
        return draft.record()
    except BadEntry as error:
        return Problem.of(error, line, clean_doi(draft.doi) or "")


def attributes_of(item: dict[str, Any]) -> dict[str, Any]:
    attributes = item.get("attributes")
    return {"id": item.get("id"), **attributes} if isinstance(attributes, dict) else item


def draft_from_json(item: dict[str, Any]) -> Draft:
    fields = attributes_of(item)
    draft = draft_from_columns(_flat_cells(fields))
    _add_titles(draft, fields)
    creators = as_list(fields.get("creators"))
    draft.creators += map(_creator, creators)
    draft.organisations += (_creator(one) for one in creators if text_in(one, "nameType") == ORGANISATION)
    draft.publisher = draft.publisher or text_in(fields.get("publisher"), "name")
    if kind := text_in(fields.get("types"), "resourceTypeGeneral") or text_in(fields.get("types"), "resourceType"):
        draft.types = [kind]
    draft.periods += ["/".join(map(text_in, as_list(period))) for period in as_list(fields.get("years"))]
    draft.periods += [
        text_in(date, "date") for date in as_list(fields.get("dates")) if text_in(date, "dateType") in COVERED_DATES
    ]
    draft.places += [text_in(place, "geoLocationPlace") for place in as_list(fields.get("geoLocations"))]
    for key, name in (("identifiers", "identifier"), ("alternateIdentifiers", "alternateIdentifier")):
        draft.identifiers += [(text_in(one, name), text_in(one, f"{name}Type")) for one in as_list(fields.get(key))]
    for key, kind, target in (
        ("relatedIdentifiers", "relationType", "relatedIdentifier"),
        ("relations", "kind", "doi"),
    ):
        draft.relations += [(text_in(one, kind), text_in(one, target)) for one in as_list(fields.get(key))]
    return draft


def as_list(value: Any) -> list[Any]:
    if value is None:
        return []
    return value if isinstance(value, list) else [value]


def text_in(value: Any, key: str = "") -> str:
    """Servers give many fields now as an object and now as its bare text."""
    if isinstance(value, dict):
        value = value.get(key)
    return str(value) if type(value) in (str, int, float) else ""


def _flat_cells(fields: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for key, value in fields.items():
        if value and key not in _OWN_KEYS and (column := column_of(key)):
            yield from ((column, text) for one in as_list(value) if (text := text_in(one)))


def _add_titles(draft: Draft, fields: dict[str, Any]) -> None:
    titles = [title if isinstance(title, dict) else {"title": title} for title in as_list(fields.get("titles"))]
    for title in sorted(titles, key=lambda title: bool(title.get("titleType"))):
        text = text_in(title, "title") or text_in(title, "text")
        language = text_in(title, "lang") or text_in(title, "language")
        (draft.subtitles if title.get("titleType") == "Subtitle" else draft.titles).append((text, language))


def _creator(creator: Any) -> str:
    parts = (text_in(creator, "familyName"), text_in(creator, "givenName"))
    return text_in(creator, "name") or ", ".join(filter(None, parts))
