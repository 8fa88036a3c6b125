"""CSL-JSON items as RIS."""

from collections.abc import Iterable, Iterator

from datarefs.core.formats.csl import Item, names_of, pages_of, text_of, year_of

_TYPES = {
    "article-journal": "JOUR",
    "article-magazine": "MGZN",
    "article-newspaper": "NEWS",
    "book": "BOOK",
    "chapter": "CHAP",
    "dataset": "DATA",
    "paper-conference": "CPAPER",
    "report": "RPRT",
    "software": "COMP",
    "thesis": "THES",
    "webpage": "ELEC",
}


def write_ris(items: Iterable[Item]) -> Iterator[str]:
    for item in items:
        yield "".join(f"{tag}  - {value}\r\n" for tag, value in _lines(item) if value) + "ER  - \r\n\r\n"


def _lines(item: Item) -> Iterator[tuple[str, str]]:
    kind = _TYPES.get(text_of(item, "type"), "GEN")
    yield "TY", kind
    for tag, role in (("AU", "author"), ("A3" if kind == "BOOK" else "A2", "editor")):
        for family, given in names_of(item, role):
            yield tag, f"{family}, {given}" if given else family
    yield "TI", text_of(item, "title")
    yield "T2", text_of(item, "container-title")
    yield "T3", text_of(item, "collection-title")
    yield "PY", year_of(item)
    yield "VL", text_of(item, "volume")
    yield "IS", text_of(item, "issue", "number")
    yield from zip(("SP", "EP"), pages_of(item), strict=True)
    yield "ET", text_of(item, "version", "edition")
    yield "PB", text_of(item, "publisher")
    yield "CY", text_of(item, "publisher-place")
    yield "M3", text_of(item, "genre")
    yield "SN", text_of(item, "ISBN", "ISSN")
    yield "LA", text_of(item, "language")
    yield "DO", text_of(item, "DOI")
    yield "UR", text_of(item, "URL")
    yield "N1", text_of(item, "note")
    yield "N1", text_of(item, "annote")
