"""A gold standard as an annotation collection of the W3C Web Annotation Data Model."""

from collections.abc import Iterator, Sequence
from typing import Any
from urllib.parse import quote
from uuid import NAMESPACE_URL, uuid5

from annotate.gold.labels.json_lines import LabelFileError, to_json
from annotate.gold.labels.model import PaperLabels
from linker.text.dois import doi_url

Json = dict[str, Any]

CHECKSUM = "urn:sha256:"
# What the model has no word for is a tag such as "role=used", named as in JSON Lines.
_TEXT_TAGS = ("study", "study_key", "role", "years")
_LIST_TAGS = ("whole_studies", "study_dois")


def annotation_collection(title: str, papers: Sequence[PaperLabels]) -> Json:
    name = quote(title)
    items = [annotation for labels in papers for annotation in _annotations(name, labels)]
    page = {"id": _urn(name, "page"), "type": "AnnotationPage", "startIndex": 0, "items": items}
    instructions = next((labels.instructions for labels in papers), "")
    return {
        "@context": "http://www.w3.org/ns/anno.jsonld",
        "id": _urn(name),
        "type": "AnnotationCollection",
        "label": title,
        **({"dcterms:description": instructions} if instructions else {}),
        "dcterms:references": [_paper(labels) for labels in papers],
        "total": len(items),
        **({"first": page} if items else {}),
    }


def _paper(labels: PaperLabels) -> Json:
    """Listed apart, since a paper that names no dataset has no annotation."""
    kinds = {"assisted": labels.assisted, "labelled by name": labels.datasets is not None}
    return {
        "id": CHECKSUM + labels.sha256,
        "label": labels.file,
        "language": labels.language,
        "creator": [{"name": name} for name in labels.labelled_by],
        "dcterms:type": [kind for kind, holds in kinds.items() if holds],
    }


def _annotations(collection: str, labels: PaperLabels) -> Iterator[Json]:
    source, line = CHECKSUM + labels.sha256, to_json(labels)
    parts: list[tuple[list[Json], Any]] = []
    for span, fields in zip(labels.mentions, line.get("mentions", ()), strict=True):
        place = span.place
        selectors = [
            {"type": "TextQuoteSelector", "exact": place.text, "prefix": place.prefix, "suffix": place.suffix},
            {"type": "TextPositionSelector", "start": place.start, "end": place.end},
        ]
        target = {"type": "SpecificResource", "source": source, "selector": selectors}
        parts.append(([*_records(span.dois), *_tags(fields)], target))
    for dataset, fields in zip(labels.datasets or (), line.get("datasets", ()), strict=True):
        names = (_text(name, "describing") for name in dataset.names)
        optional = [_text("optional", "tagging")] if dataset.optional else []
        parts.append(([*_records(dataset.dois), *names, *optional, *_tags(fields)], source))
    for number, (bodies, about) in enumerate(parts):
        yield {
            "id": _urn(collection, labels.sha256, str(number)),
            "type": "Annotation",
            "motivation": "identifying",
            "creator": [{"name": name} for name in labels.labelled_by],
            "body": bodies,
            "target": about,
        }


def _records(dois: Sequence[str]) -> list[Json]:
    return [{"id": doi_url(doi), "type": "Dataset"} for doi in dois] or [_text("unregistered", "tagging")]


def _tags(fields: Json) -> list[Json]:
    pairs = [(name, fields[name]) for name in _TEXT_TAGS if fields.get(name)]
    pairs += [(name, value) for name in _LIST_TAGS for value in fields.get(name, ())]
    return [_text(f"{name}={value}", "tagging") for name, value in pairs]


def _text(value: str, purpose: str) -> Json:
    return {"type": "TextualBody", "value": value, "purpose": purpose}


def _urn(*parts: str) -> str:
    """The same from one export to the next."""
    return uuid5(NAMESPACE_URL, "/".join(["datarefs:gold", *parts])).urn


def is_collection(value: Any) -> bool:
    return isinstance(value, dict) and value.get("type") == "AnnotationCollection"


def lines_of(collection: Json) -> list[Json]:
    """What `annotation_collection` wrote, as lines of JSON Lines. Release 1.0.0 did not list the papers."""
    at = "its list of papers or annotations"
    try:
        lines = {paper["id"]: _line(paper) for paper in collection.get("dcterms:references", [])}
        items = collection["first"]["items"] if "first" in collection else []
        if collection.get("total", len(items)) != len(items):
            raise LabelFileError(f"it holds {len(items)} annotations, but its “total” says otherwise")
        for number, annotation in enumerate(items, 1):
            at = f"annotation {number}"
            _take(annotation, lines)
    except LabelFileError:
        raise
    except (AttributeError, KeyError, TypeError, ValueError):
        raise LabelFileError(
            f"{at} is not as DataRefs exports it; Web Annotations from other programs cannot be read"
        ) from None
    return [line | {"instructions": collection.get("dcterms:description")} for line in lines.values()]


def _line(paper: Json) -> Json:
    if not paper["id"].startswith(CHECKSUM):
        raise ValueError(paper["id"])
    kinds = paper.get("dcterms:type", [])
    return {
        "file": paper.get("label", paper["id"]),
        "sha256": paper["id"].removeprefix(CHECKSUM),
        "language": paper.get("language"),
        "labelled_by": [creator["name"] for creator in paper.get("creator", [])],
        "assisted": "assisted" in kinds,
        "datasets" if "labelled by name" in kinds else "mentions": [],
    }


def _take(annotation: Json, lines: dict[str, Json]) -> None:
    target, fields = annotation["target"], _fields(annotation["body"])
    by_name = isinstance(target, str)
    source = target if by_name else target["source"]
    if source not in lines:
        kinds = ["labelled by name"] if by_name else []
        lines[source] = _line({"id": source, "creator": annotation.get("creator", []), "dcterms:type": kinds})
    if by_name:
        lines[source]["datasets"].append(fields)
        return
    selectors = {selector["type"]: selector for selector in target["selector"]}
    words, start = selectors["TextQuoteSelector"], selectors["TextPositionSelector"]["start"]
    place = {"text": words["exact"], "prefix": words.get("prefix"), "suffix": words.get("suffix"), "start": start}
    lines[source]["mentions"].append(fields | place)


def _fields(bodies: list[Json]) -> Json:
    fields: Json = {name: [] for name in ("dois", "names", *_LIST_TAGS)}
    for body in bodies:
        if body["type"] == "Dataset":
            fields["dois"].append(body["id"])
        elif body["purpose"] == "describing":
            fields["names"].append(body["value"])
        else:
            name, _, value = body["value"].partition("=")
            if name in _LIST_TAGS:
                fields[name].append(value)
            elif name in _TEXT_TAGS:
                fields[name] = value
            elif name == "optional":
                fields[name] = True
    return fields
