"""OpenDocument text, packed or flat."""

from collections.abc import Iterator

from linker.documents.archive import Archive
from linker.documents.cleaning import superscript
from linker.documents.flow import SOFT_BREAK, Flow, walk
from linker.documents.language import language_code
from linker.documents.limits import UnreadableError
from linker.documents.metadata import first_heading, plausible_title, split_authors
from linker.documents.model import BlockKind, Document, Metadata
from linker.documents.xml_tree import Element, attribute, content, text_of

_SKIPPED = frozenset(
    {"tracked-changes", "annotation", "binary-data", "desc", "title", "table-of-content-source", "bibliography-source"}
)
_CAPTION_STYLES = frozenset({"Caption", "Table", "Illustration", "Figure", "Drawing"})


def read(data: bytes) -> Document:
    archive = Archive(data)
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise UnreadableError("the ODT file is encrypted; save a copy without the password")
    return from_trees(archive.tree("content.xml"), archive.tree("meta.xml"))


def from_trees(root: Element | None, properties: Element | None) -> Document:
    if root is None or (body := root.find("body/text")) is None:
        raise UnreadableError("the ODT file is damaged: its text is missing")
    reader = _Reader(root)
    walk(body, reader.visit)
    stated = {
        str(child.tag): text_of(child) for child in (properties.iterfind("meta/*") if properties is not None else ())
    }
    metadata = Metadata(
        title=plausible_title(stated.get("title", "")),
        authors=split_authors(stated.get("initial-creator") or stated.get("creator", "")),
        language=language_code(stated.get("language", "")),
    )
    return first_heading(reader.flow.build("odt", metadata))


class _Reader:
    def __init__(self, root: Element) -> None:
        self.flow = Flow()
        styles = root.findall("automatic-styles/style")
        self._parents = {attribute(style, "name"): attribute(style, "parent-style-name") for style in styles}
        self._raised = {
            attribute(style, "name")
            for style in styles
            if attribute(style.find("text-properties"), "text-position").startswith(("super", *"123456789"))
        }

    def visit(self, element: Element) -> Iterator[Element]:
        flow = self.flow
        match element.tag:
            case "s" | "tab":
                flow.write(" ")
            case "line-break":
                flow.write(SOFT_BREAK)
            case "a":
                yield from content(element, flow)
                flow.link(attribute(element, "href"))
            case "span":
                with flow.raised(attribute(element, "style-name") in self._raised):
                    yield from content(element, flow)
            case "p" | "h" | "list-item":
                with flow.block(*self._role(element)):
                    yield from content(element, flow)
            case "note":
                mark = superscript(text_of(element.find("note-citation")))
                flow.write(mark if not mark.isalpha() else f"[{mark}]")
                with flow.aside(BlockKind.FOOTNOTE):
                    flow.write(mark)
                    yield from element.iterfind("note-body")
            case "frame" | "custom-shape":
                with flow.aside(BlockKind.PARAGRAPH):
                    yield from element
            case "table" | "table-row" | "table-cell":
                yield from self._table_part(element)
            case tag if tag not in _SKIPPED:
                yield from content(element, flow)

    def _role(self, element: Element) -> tuple[BlockKind | None, int]:
        name = attribute(element, "style-name")
        style = self._parents.get(name) or name
        if element.tag == "h" or style == "Title":
            level = attribute(element, "outline-level")
            return BlockKind.HEADING, int(level) if level in tuple("123456789") else 1
        if element.tag == "list-item":
            return BlockKind.LIST_ITEM, 0
        return BlockKind.CAPTION if style in _CAPTION_STYLES else None, 0

    def _table_part(self, element: Element) -> Iterator[Element]:
        if element.tag == "table-row":
            self.flow.start_row()
            yield from element
        elif element.tag == "table":
            with self.flow.table():
                yield from element
        else:
            columns = attribute(element, "number-columns-spanned") or attribute(element, "number-columns-repeated")
            with self.flow.cell(columns, attribute(element, "number-rows-spanned")):
                yield from element
