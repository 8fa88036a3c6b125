"""A gold standard as an annotation collection of the W3C Web Annotation Data Model."""

from collections.abc import Iterator, Sequence
from typing import Any
from urllib.parse import quote
from uuid import NAMESPACE_URL, uuid5

from annotate.gold.labels.model import PaperLabels
from linker.text.dois import doi_url

Json = dict[str, Any]


def annotation_collection(title: str, papers: Sequence[PaperLabels]) -> Json:
    name = quote(title)
    items = [annotation for labels in papers for annotation in _annotations(name, labels)]
    page = {"id": _urn(name, "page"), "type": "AnnotationPage", "startIndex": 0, "items": items}
    return {
        "@context": "http://www.w3.org/ns/anno.jsonld",
        "id": _urn(name),
        "type": "AnnotationCollection",
        "label": title,
        "total": len(items),
        **({"first": page} if items else {}),
    }


def _annotations(collection: str, labels: PaperLabels) -> Iterator[Json]:
    source = f"urn:sha256:{labels.sha256}"
    parts: list[tuple[list[Json], Any]] = []
    for span in labels.mentions:
        place = span.place
        selectors = [
            {"type": "TextQuoteSelector", "exact": place.text, "prefix": place.prefix, "suffix": place.suffix},
            {"type": "TextPositionSelector", "start": place.start, "end": place.end},
        ]
        parts.append((_records(span.dois), {"type": "SpecificResource", "source": source, "selector": selectors}))
    for dataset in labels.datasets or ():
        tags = [_text("optional", "tagging")] if dataset.optional else []
        parts.append(([*_records(dataset.dois), *(_text(name, "describing") for name in dataset.names), *tags], source))
    for number, (bodies, target) in enumerate(parts):
        yield {
            "id": _urn(collection, labels.sha256, str(number)),
            "type": "Annotation",
            "motivation": "identifying",
            "creator": [{"name": name} for name in labels.labelled_by],
            "body": bodies,
            "target": target,
        }


def _records(dois: Sequence[str]) -> list[Json]:
    return [{"id": doi_url(doi), "type": "Dataset"} for doi in dois] or [_text("unregistered", "tagging")]


def _text(value: str, purpose: str) -> Json:
    return {"type": "TextualBody", "value": value, "purpose": purpose}


def _urn(*parts: str) -> str:
    """The same from one export to the next."""
    return uuid5(NAMESPACE_URL, "/".join(["datarefs:gold", *parts])).urn
