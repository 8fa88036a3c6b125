"""A CSL item as an OpenURL ContextObject in key/encoded-value form (Z39.88-2004), which is also what COinS holds."""

from collections.abc import Iterator
from urllib.parse import urlencode

from datarefs.core.formats.csl import Item, names_of, pages_of, text_of, year_of

KEV = "info:ofi/fmt:kev:mtx:"

# For each CSL type: the metadata format, the genre, and the keys of the title and of what holds the work.
_FORMATS = {
    "article-journal": ("journal", "article", "atitle", "jtitle"),
    "book": ("book", "book", "btitle", "series"),
    "chapter": ("book", "bookitem", "atitle", "btitle"),
    "paper-conference": ("book", "proceeding", "atitle", "btitle"),
    "report": ("book", "report", "btitle", "series"),
    "thesis": ("dissertation", "", "title", ""),
}
_DUBLIN_CORE = ("dc", "", "title", "source")

Pairs = Iterator[tuple[str, str]]


def context_object(item: Item, referrer: str) -> str:
    kind = text_of(item, "type")
    form, genre, title, container = _FORMATS.get(kind, _DUBLIN_CORE)
    described = [
        ("genre", genre),
        (title, text_of(item, "title")),
        (container, text_of(item, "container-title", "collection-title")),
        ("date", year_of(item)),
        *(_dublin_core(item) if form == "dc" else [*_authors(item), *_imprint(item, form)]),
    ]
    pairs = [
        ("ctx_ver", "Z39.88-2004"),
        ("ctx_enc", "info:ofi/enc:UTF-8"),
        ("rft_val_fmt", KEV + form),
        ("rfr_id", f"info:sid/{referrer}:datarefs"),
        ("rft_id", text_of(item, "DOI") and f"info:doi/{text_of(item, 'DOI')}"),
        ("rft_id", text_of(item, "URL")),
        *((f"rft.{key}", value) for key, value in described if key),
    ]
    return urlencode([(key, value) for key, value in pairs if value])


def _authors(item: Item) -> Pairs:
    """The formats know no editors, so those of an edited book stand in for its authors."""
    names = names_of(item, "author") or (names_of(item, "editor") if item.get("type") == "book" else [])
    if names and names[0][1]:
        yield from zip(("aulast", "aufirst"), names[0], strict=True)
    for family, given in names:
        yield ("au", f"{family}, {given}") if given else ("aucorp" if " " in family else "au", family)


def _imprint(item: Item, form: str) -> Pairs:
    if form == "dissertation":
        yield from (("inst", text_of(item, "publisher")), ("degree", text_of(item, "genre")))
        return
    if form == "journal":
        yield from (("volume", text_of(item, "volume")), ("issue", text_of(item, "issue")))
    else:
        yield from (("pub", text_of(item, "publisher")), ("place", text_of(item, "publisher-place")))
    first, last = pages_of(item)
    yield from (("spage", first), ("epage", last)) if last else [("pages", first)]


def _dublin_core(item: Item) -> Pairs:
    yield "type", text_of(item, "type")  # "dataset", "webpage" and "document" are Zotero's names too
    for role, key in (("author", "creator"), ("editor", "contributor")):
        yield from ((key, ", ".join(filter(None, name))) for name in names_of(item, role))
    yield "publisher", text_of(item, "publisher")
