"""What an HTML element's attributes say about it."""

import re

from bs4 import Tag

from linker.documents.vocabulary import tags

HEADINGS = tags("h1 h2 h3 h4 h5 h6")
_SKIPPED = tags("head title script style template noscript nav svg iframe object button select textarea del annotation")
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
# LaTeXML, which makes arXiv's pages, repeats a note's mark twice inside the note.
_NOTE_MARKS = frozenset({"ltx_tag_note", "ltx_note_type"})


def value(tag: Tag, name: str) -> str:
    stated = tag.get(name) or ""
    return stated if isinstance(stated, str) else " ".join(stated)


def names(tag: Tag) -> list[str]:
    """The words by which a page says what the element is."""
    return [word for name in ("role", "class", "id") for word in value(tag, name).split()]


def is_no_text(tag: Tag) -> bool:
    return (
        tag.name in _SKIPPED
        or value(tag, "role") in ("navigation", "banner", "search", "doc-backlink")
        or not _NOTE_MARKS.isdisjoint(tag.get("class") or ())
    )


def is_hidden(tag: Tag) -> bool:
    return tag.has_attr("hidden") or bool(_HIDDEN.search(value(tag, "style")))
