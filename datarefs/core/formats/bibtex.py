"""CSL-JSON items as BibTeX in UTF-8, with the entry types that BibTeX and biblatex both know."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from datarefs.core.formats.csl import Item, names_of, pages_of, text_of, year_of

# The entry type, and its fields for the container and the publisher.
_TYPES = {
    "article-journal": ("article", "journal", "publisher"),
    "article-magazine": ("article", "journal", "publisher"),
    "article-newspaper": ("article", "journal", "publisher"),
    "book": ("book", "series", "publisher"),
    "chapter": ("incollection", "booktitle", "publisher"),
    "paper-conference": ("inproceedings", "booktitle", "publisher"),
    "report": ("techreport", "series", "institution"),
    "thesis": ("phdthesis", "series", "school"),
}
_OTHER = ("misc", "howpublished", "publisher")
# BibTeX counts braces even after a backslash, so they are spelt out.
_ESCAPES = str.maketrans(
    {
        **{character: f"\\{character}" for character in "&%$#_"},
        "\\": r"\textbackslash{}",
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
    }
)
_LIGATURE = re.compile(r"(?<=([-',]))(?=\1)|(?<=[`!?])(?=`)")  # pairs that TeX would set as one other sign
_NOT_VERBATIM = re.compile(r"[\\{} ]")


def write_bibtex(items: Iterable[Item], *, keep_capitals: bool = True) -> Iterator[str]:
    """With `keep_capitals`, a title stands in braces of its own, so that no style sets it in lower case."""
    keys: Counter[str] = Counter()
    for item in items:
        kind, container, publisher = _TYPES.get(text_of(item, "type"), _OTHER)
        stem = text_of(item, "citation-key") or _key(item)
        keys[stem] += 1
        key = stem if keys[stem] == 1 else f"{stem}-{keys[stem]}"
        fields = _fields(item, container, publisher)
        if keep_capitals and fields["title"]:
            fields["title"] = f"{{{fields['title']}}}"
        lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
        yield f"@{kind}{{{key},\n{lines}}}\n\n"


def _fields(item: Item, container: str, publisher: str) -> dict[str, str]:
    def text(*fields: str) -> str:
        return _escaped(text_of(item, *fields))

    return {
        "author": _names(item, "author"),
        "editor": _names(item, "editor"),
        "title": text("title"),
        "series": text("collection-title"),
        **({container: text("container-title")} if text("container-title") else {}),
        "year": _escaped(year_of(item)),
        "volume": text("volume"),
        "number": text("issue", "number"),
        "pages": "--".join(_escaped(page) for page in pages_of(item) if page),
        "edition": text("edition"),
        "version": text("version"),
        "type": text("genre") or {"dataset": "Dataset", "thesis": "Thesis"}.get(text_of(item, "type"), ""),
        publisher: text("publisher"),
        "address": text("publisher-place"),
        "isbn": text("ISBN"),
        "issn": text("ISSN"),
        "doi": _verbatim(text_of(item, "DOI")),
        "url": _verbatim(text_of(item, "URL")),
        "note": text("note"),
        "annote": text("annote"),
    }


def _escaped(text: str) -> str:
    return _LIGATURE.sub("{}", text.translate(_ESCAPES))


def _verbatim(identifier: str) -> str:
    return _NOT_VERBATIM.sub(lambda found: quote(found[0]), identifier)


def _names(item: Item, role: str) -> str:
    return " and ".join(
        f"{_name_part(family)}, {_name_part(given)}" if given else f"{{{_escaped(family)}}}"
        for family, given in names_of(item, role)
    )


def _name_part(text: str) -> str:
    return f"{{{_escaped(text)}}}" if re.search(r",|\band\b", text, re.IGNORECASE) else _escaped(text)


def _key(item: Item) -> str:
    """Such as mueller2006trust. It has no hyphen, which leaves that to tell equal keys apart."""
    if text_of(item, "type") == "dataset" and text_of(item, "DOI"):  # a study's waves share author and title
        return re.sub("[^a-z0-9./]+", "_", text_of(item, "DOI").lower())
    names = names_of(item, "author") or names_of(item, "editor")
    name = _ascii_words(names[0][0])[:1] if names else []
    title = [word for word in _ascii_words(text_of(item, "title")) if len(word) > 3][:1]
    return "".join([*name, *_ascii_words(year_of(item))[:1], *title])[:60] or "item"


def _ascii_words(text: str) -> list[str]:
    spelt = text.casefold().translate(str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"}))
    return re.findall("[a-z0-9]+", unicodedata.normalize("NFKD", spelt).encode("ascii", "ignore").decode().lower())
