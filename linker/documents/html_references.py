"""The references of a web page, where its markup shows what they are.

A bibliography is what stands under such a heading, or in an element that is named so. Its entries are the run of like
elements in it, such as the items of a list, of which most have a year.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from bs4 import BeautifulSoup, Tag

from linker.documents import wording
from linker.documents.cleaning import clean
from linker.documents.html_tags import HEADINGS, is_no_text, names, value
from linker.documents.metadata import find_doi, find_year
from linker.documents.model import TaggedReference
from linker.documents.vocabulary import joined, tags
from linker.text import lang
from linker.text.years import CITED_YEAR

_BIBLIOGRAPHY = re.compile(
    r"(?:.*[-_])?(?:references?(?:[-_]*(?:list|section))?|(?:ref|cit|bib)[-_]?list|bibliography|csl-bib-body)(?:-\d+)?",
    re.IGNORECASE,
)
_ENTRY = re.compile(r"biblioentry|bibitem|csl-entry|bibliography|reference|citation|(?:^|[-_])(?:ref|cit|bib)", re.I)
_CONTAINERS = tags("section div ol ul dl table")
_BOLD = tags("b strong")
_ROWS = tags("p div span ul ol li dd td")
_YEAR = re.compile(CITED_YEAR)
_LONGEST_ENTRY = 3000  # characters; anything longer holds several
_DEEPEST = 8  # levels between a bibliography and its entries
_LINK_LABEL = re.compile(rf"\W*(?:{lang.any_of('documents.link_labels')}\W*)?", re.IGNORECASE)
_BARE_LABEL = re.compile(r"[^\d.]{0,30}")
_FIELDS = {
    "family": "surname|family-?name",
    "given": "given-?names?",
    "year": "year|pub-?year|pub-date",
    "title": "(?:article|chapter)-?title",
    "source": "journal(?:-?title)?|jnl-abbrev|source",
    "volume": "vol|volume",
    "issue": "issue",
    "first_page": "fpage|pagefirst|first-?page",
    "last_page": "lpage|pagelast|last-?page",
}
_FIELD = re.compile(
    "(?:.*[-_])?(?:" + "|".join(f"(?P<{name}>{classes})" for name, classes in _FIELDS.items()) + ")", re.IGNORECASE
)


def find_entries(page: BeautifulSoup) -> list[Tag]:
    entries: list[Tag] = []
    taken: set[int] = set()
    texts: set[str] = set()
    for tag in page.find_all([*HEADINGS, *_CONTAINERS, *_BOLD]):
        if id(tag) in taken or not (region := _bibliography_at(tag)):
            continue
        found = [entry for entry in _entries(region) if id(entry) not in taken]
        taken.update(id(part) for entry in found for part in (entry, *entry.find_all(True)))
        own = [clean(entry.get_text()) for entry in found]
        if not texts.issuperset(own):  # a side panel repeats the list
            entries += found
        texts.update(own)
    return entries


def fields_of(entry: Tag) -> TaggedReference:
    found: dict[str, list[str]] = defaultdict(list)
    for tag in entry.find_all(class_=True):
        if field := next(filter(None, map(_FIELD.fullmatch, value(tag, "class").split())), None):
            found[field.lastgroup or ""].append(clean(tag.get_text()).strip(" ,;:()"))
    first: dict[str, Any] = defaultdict(str, {name: texts[0] for name, texts in found.items()})
    are_paired = len(found["family"]) == len(found["given"])
    return TaggedReference(
        authors=tuple(zip(found["family"], found["given"], strict=True)) if are_paired else (),
        year=str(find_year(first["year"]) or ""),
        title=first["title"].rstrip("."),
        source=first["source"],
        volume=first["volume"],
        issue=first["issue"],
        pages=joined("-", first["first_page"], first["last_page"]),
        doi=find_doi(value(entry.find(True, {"data-doi": True}) or entry, "data-doi")),
    )


def is_service_link(tag: Tag) -> bool:
    """Such as "Google Scholar" behind a reference, or an arrow back to the text."""
    return tag.name == "a" and len(text := clean(tag.get_text())) < 60 and bool(_LINK_LABEL.fullmatch(text))


def is_link_row(tag: Tag) -> bool:
    """Nothing but links, among them a service's. A link that prints an address is part of the reference."""
    links = tag.find_all("a", limit=20) if tag.name in _ROWS else []
    words = [_letters(link.get_text()) for link in links]
    return (
        any(label and is_service_link(link) for link, label in zip(links, words, strict=True))
        and "".join(words) == _letters(tag.get_text())
        and not any(
            len(label) > 40 or re.search(r"://|10\.\d{4}", link.get_text())
            for link, label in zip(links, words, strict=True)
        )
    )


def closing_links(entry: Tag) -> Tag | None:
    """A list or row of short links that ends a whole reference, whatever they are called."""
    links = entry.find_all("a")
    found = None
    for row in links[-1].parents if links else ():
        labels = [link.get_text() for link in row.find_all("a")]
        if row is entry or _letters(row.get_text()) != _letters("".join(labels)):
            break
        if row.name in ("ul", "ol", "div", "p") and all(_BARE_LABEL.fullmatch(clean(label)) for label in labels):
            found = row
    before, _, after = entry.get_text().rpartition(found.get_text() if found else "\0")
    return found if len(before) > 40 and _YEAR.search(before) and not _letters(after) else None


def is_bold_heading(tag: Tag) -> bool:
    """Older pages head their bibliography with a bold line."""
    if tag.name not in _BOLD or not tag.parent or not wording.names_bibliography(text := clean(tag.string or "")):
        return False
    return clean(tag.parent.get_text()) == text


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))


def _bibliography_at(tag: Tag) -> list[Tag]:
    """The elements of the bibliography that this element heads or is."""
    if tag.name not in HEADINGS and not is_bold_heading(tag):
        return [tag] if any(map(_BIBLIOGRAPHY.fullmatch, names(tag))) else []
    if not wording.names_bibliography(text := clean(tag.get_text())):
        return []
    level = tag.name if tag.name in HEADINGS else "h6"
    while tag.parent and tag.parent.parent and len(clean(tag.parent.get_text())) < len(text) + 30:
        tag = tag.parent  # a wrapper of the heading and its buttons
    region = []
    for sibling in _tags(tag.next_siblings):
        headings = [sibling] if sibling.name in HEADINGS else sibling.find_all(list(HEADINGS), limit=1)
        if headings and headings[0].name <= level:
            break
        region.append(sibling)
    return region


def _tags(nodes: Iterable[object]) -> Iterator[Tag]:
    return (node for node in nodes if isinstance(node, Tag) and not is_no_text(node))


def _entries(siblings: list[Tag], depth: int = 0) -> list[Tag]:
    """The outermost runs of entries among these elements or inside them."""
    runs: dict[tuple[str, str], list[Tag]] = defaultdict(list)
    for tag in siblings:
        runs[tag.name, "" if tag.name == "li" else value(tag, "class").partition(" ")[0]].append(tag)
    chosen = {id(tag) for run in runs.values() if _are_entries(run) for tag in run}
    entries = []
    for tag in siblings:
        if id(tag) in chosen:
            entries += [tag] if tag.get_text().strip() else []
        elif depth < _DEEPEST and tag.name != "p":
            entries += _entries(list(_tags(tag.children)), depth + 1)
    return entries


def _are_entries(run: list[Tag]) -> bool:
    """Plain paragraphs are left to the models: they may be halves of entries, or the text that follows the list."""
    kind = run[0].name
    is_named = any(map(_ENTRY.search, names(run[0])))
    if not (kind == "li" or (len(run) > 2 and (kind in ("div", "dd", "tr") or (kind == "p" and is_named)))):
        return False
    texts = [clean(tag.get_text(" ")) for tag in run]
    if len(run) == 1 and len(run[0].find_all("br", limit=3)) > 2:
        return False  # all entries in one item
    dated = sum(len(text) > 20 and bool(_YEAR.search(text)) for text in texts)
    return 2 * dated >= len(run) and (
        sorted(map(len, texts))[len(run) // 2] < _LONGEST_ENTRY and not any(map(_holds_entries, run[:5]))
    )


def _holds_entries(tag: Tag) -> bool:
    return sum(bool(_YEAR.search(part.get_text())) for part in tag.find_all(["li", "p"], limit=30)) > 2
