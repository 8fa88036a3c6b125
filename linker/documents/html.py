"""HTML. Only its text is kept; scripts, navigation and hidden parts are not."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext

from bs4 import BeautifulSoup, Tag, UnusualUsageWarning
from bs4.dammit import EncodingDetector
from bs4.element import NavigableString, PageElement

from linker.documents import limits, wording
from linker.documents.cleaning import clean
from linker.documents.decoding import decode
from linker.documents.flow import LEFT_OUT, SOFT_BREAK, Flow, walk
from linker.documents.html_references import (
    closing_links,
    fields_of,
    find_entries,
    is_bold_heading,
    is_link_row,
    is_service_link,
)
from linker.documents.html_tags import HEADINGS, is_hidden, is_no_text, names, value
from linker.documents.language import language_code
from linker.documents.metadata import find_doi, find_year, first_heading, page_range, plausible_title, split_authors
from linker.documents.model import BlockKind, Document, Metadata, PaperKind
from linker.documents.vocabulary import tags

_BLOCKS = tags(
    "p div section article main header footer aside blockquote pre address figure ul ol dl dt dd form fieldset details"
    " summary center hr body"
)
_KINDS = {"li": BlockKind.LIST_ITEM, "caption": BlockKind.CAPTION, "figcaption": BlockKind.CAPTION}
_NOTE = re.compile(r"(?:doc-|mso|sd)?(?:foot|end)note(?:-?text)?|(?:fn|ftn|edn|sdfootnote)[:-]?\d+", re.IGNORECASE)
_NOTE_LINK = re.compile(r"#_?(?:fn|ftn|edn|(?:sd)?footnote|endnote|note)", re.IGNORECASE)
_CONTAINER_TAGS = {
    "citation_journal_title": PaperKind.ARTICLE,
    "citation_conference_title": PaperKind.CONFERENCE_PAPER,
    "citation_inbook_title": PaperKind.CHAPTER,
}


def read(data: bytes, declared: str = "") -> Document:
    """`declared` is the encoding that was stated outside the page."""
    limits.check_markup(len(data))
    limits.check_tags(data)
    source = decode(data, declared or EncodingDetector.find_declared_encoding(data[:8192], is_html=True) or "")
    # libxml2 drops whatever follows these, where a browser reads on.
    source = re.sub(r"</(?:body|html)\s*>|\x00", "", source, flags=re.IGNORECASE)
    with warnings.catch_warnings(action="ignore", category=UnusualUsageWarning):
        page = BeautifulSoup(source, "lxml", huge_tree=True)
    reader = _Reader(page)
    root: PageElement = page
    walk(root, reader.visit)
    return first_heading(reader.flow.build("html", _metadata(page)))


class _Reader:
    def __init__(self, page: BeautifulSoup) -> None:
        self.flow = Flow()
        entries = find_entries(page)
        # By identity: Beautiful Soup takes two tags with the same content for equal.
        self._entries = set(map(id, entries))
        self._last_rows = {id(row) for entry in entries if (row := closing_links(entry))}
        self._unfolded = {id(tag) for part in (*entries, *_data_statements(page)) for tag in (part, *part.parents)}
        self._in_entry = 0
        self._in_bibliography = False
        self._preformatted = 0
        self._after_break = False

    def visit(self, node: PageElement) -> Iterator[PageElement]:
        if type(node) is NavigableString:  # its subclasses are comments and the like
            self._write(node)
        elif isinstance(node, Tag) and node.name == "br":
            self._break_line()
        elif not isinstance(node, Tag) or is_no_text(node) or (is_hidden(node) and id(node) not in self._unfolded):
            return
        elif self._is_apparatus(node):
            for link in (node, *node.find_all("a")):
                self.flow.link(value(link, "href"))
            self.flow.write(LEFT_OUT)
        else:
            yield from self._element(node)

    def _element(self, tag: Tag) -> Iterator[PageElement]:
        is_entry = id(tag) in self._entries
        if tag.name in HEADINGS and not self._in_entry:
            self._in_bibliography = wording.names_bibliography(clean(tag.get_text()))
        elif is_bold_heading(tag):
            self._in_bibliography = True
        self._preformatted += tag.name == "pre"
        self._in_entry += is_entry
        with self.flow.reference(fields_of(tag)) if is_entry else self._scope(tag):
            yield from tag.children
            if tag.name == "a":
                self.flow.link(value(tag, "href"))
            if isinstance(following := tag.next_sibling, Tag) and self._are_apart(tag, following):
                self.flow.write(" ")
        self._in_entry -= is_entry
        self._preformatted -= tag.name == "pre"

    def _are_apart(self, tag: Tag, following: Tag) -> bool:
        """Links in a row and a reference's fields touch in the markup, and are spaced by a style sheet."""
        if tag.name == following.name == "a":
            return value(tag, "href") != value(following, "href")
        are_fields = bool(self._in_entry) and tag.has_attr("class") and following.has_attr("class")
        return are_fields and following.get_text()[:1].isalnum() and tag.get_text()[-1:] not in "(–-/"

    def _is_apparatus(self, tag: Tag) -> bool:
        """What a publisher's page adds to a reference: links to services, or the label that the text cites it by."""
        if not (self._in_entry or self._in_bibliography):
            return tag.name == "p" and is_link_row(tag)
        if "ltx_tag_bibitem" in names(tag):
            return True
        return is_service_link(tag) if tag.name == "a" else id(tag) in self._last_rows or is_link_row(tag)

    def _write(self, text: str) -> None:
        self._after_break = self._after_break and text.isspace()
        first, *others = re.split(r"\n[ \t\r]*\n", text) if self._preformatted else (text,)
        self.flow.write(first)
        for paragraph in others:
            self.flow.end_block()
            self.flow.write(paragraph)

    def _break_line(self) -> None:
        self.flow.write(SOFT_BREAK)
        if self._after_break:
            self.flow.end_block()
        self._after_break = True

    def _scope(self, tag: Tag) -> AbstractContextManager[None]:
        name, flow = tag.name, self.flow
        if name == "sup" or (name == "a" and _NOTE_LINK.match(value(tag, "href"))):
            return flow.raised()
        if name == "table":
            return flow.block() if _is_layout(tag) else flow.table()
        if name in ("td", "th"):
            return flow.cell(value(tag, "colspan"), value(tag, "rowspan"))
        if name == "tr":
            flow.start_row()
        if name in HEADINGS:
            return flow.block(BlockKind.HEADING, int(name[1]))
        if "ltx_note_outer" in value(tag, "class"):  # LaTeXML's, on arXiv's pages
            return flow.aside(BlockKind.FOOTNOTE)
        is_block = name in _BLOCKS or name in _KINDS
        if (
            tag.attrs
            and name != "a"
            and not self._in_entry
            and _is_note(tag)
            and (is_block or len(tag.get_text()) > 12)
        ):
            return flow.aside(BlockKind.FOOTNOTE)
        return flow.block(_KINDS.get(name)) if is_block else nullcontext()


def _is_note(tag: Tag) -> bool:
    words = names(tag)
    return "ltx_note" not in words and any(map(_NOTE.fullmatch, words))  # LaTeXML's also holds the mark in the text


def _data_statements(page: BeautifulSoup) -> Iterator[Tag]:
    """A page may fold the statement away until it is clicked."""
    for heading in page.find_all(list(HEADINGS)):
        if wording.names_data_statement(heading.get_text()[:100]) and (statement := heading.find_next("p")):
            yield statement


def _is_layout(table: Tag) -> bool:
    """Older journals put the whole article into a table."""
    return table.find(["table", "h1", "h2", "h3"]) is not None or any(
        len(cell.get_text()) > 1500 for cell in table.find_all("td")
    )


def _metadata(page: BeautifulSoup) -> Metadata:
    stated = defaultdict(list)
    for tag in page.find_all("meta"):
        if content := clean(value(tag, "content")):
            stated[(value(tag, "name") or value(tag, "property")).lower().replace("dcterms.", "dc.")].append(content)

    def first(*names: str) -> list[str]:
        return next((stated[name] for name in names if stated[name]), [""])

    heading = page.find("h1")
    tab_title = plausible_title(page.title.get_text()) if page.title else ""
    printed = clean(heading.get_text()) if heading else ""
    containers = ((kind, first(tag)[0]) for tag, kind in _CONTAINER_TAGS.items() if stated[tag])
    kind, container = next(containers, ("", ""))
    return Metadata(
        kind=kind,
        container=container,
        volume=first("citation_volume")[0],
        issue=first("citation_issue")[0],
        page_range=page_range(first("citation_firstpage")[0], first("citation_lastpage")[0]),
        publisher=first("citation_publisher", "dc.publisher")[0],
        title=first("citation_title", "dc.title", "og:title")[0]
        or (printed if printed in tab_title else "")
        or tab_title,
        authors=tuple(filter(None, first("citation_author", "dc.creator", "dc.creator.personalname")))
        or split_authors(first("citation_authors", "author")[0]),
        year=find_year(first("citation_publication_date", "citation_date", "citation_year", "dc.issued", "dc.date")[0]),
        language=language_code(
            first("citation_language", "dc.language")[0] or (value(page.html, "lang") if page.html else "")
        ),
        doi=find_doi(" ".join(first("citation_doi", "dc.identifier.doi", "dc.identifier"))),
    )
