"""Reads the XML formats for articles. They differ in their tags' names, which a Vocabulary gives."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field

from linker.documents.flow import Flow, walk
from linker.documents.model import BlockKind, TaggedReference
from linker.documents.xml_tree import Element, content


def tags(names: str) -> frozenset[str]:
    return frozenset(names.split())


@dataclass(frozen=True, slots=True)
class Vocabulary:
    blocks: frozenset[str]
    sections: frozenset[str]
    heading: str
    figures: frozenset[str]  # may stand inside a sentence; a heading in one is its caption
    kinds: Mapping[str, BlockKind]
    notes: frozenset[str]
    skipped: frozenset[str]
    tables: frozenset[str]
    row: str
    cells: frozenset[str]
    is_raised: Callable[[Element], bool]
    target: Callable[[Element], str]  # where the element links to, if anywhere
    as_reference: Callable[[Element], TaggedReference | None] = lambda _: None  # for an entry of a bibliography
    spaced: frozenset[str] = frozenset()
    # For elements whose parts are fields without the punctuation between them. "" reads the element as it stands.
    worded: Mapping[str, Callable[[Element], str]] = field(default_factory=dict)

    def read(self, element: Element, flow: Flow) -> None:
        walk(element, lambda child: self._visit(child, flow))

    def _visit(self, element: Element, flow: Flow) -> Iterator[Element]:
        tag = str(element.tag)
        if tag in self.skipped:
            return
        with self._scope(element, tag, flow):
            if tag in self.worded and (text := self.worded[tag](element)):
                flow.write(text)
                for part in element.iterdescendants():
                    flow.link(self.target(part))
            else:
                yield from content(element, flow)
            flow.link(self.target(element))
            flow.write(" " if tag in self.spaced else "")

    def _scope(self, element: Element, tag: str, flow: Flow) -> AbstractContextManager[None]:
        if reference := self.as_reference(element):
            return flow.reference(reference)
        if tag in self.notes or tag in self.figures:
            return flow.aside(BlockKind.FOOTNOTE if tag in self.notes else BlockKind.PARAGRAPH)
        if tag in self.tables:
            return flow.table()
        if tag in self.cells:
            return flow.cell(
                element.get("colspan") or element.get("cols"), element.get("rowspan") or element.get("rows")
            )
        if tag == self.row:
            flow.start_row()
        if tag == self.heading:
            around = [ancestor.tag for ancestor in element.iterancestors()]
            if any(name in self.figures or name in self.tables for name in around):
                return flow.block(BlockKind.CAPTION)
            return flow.block(BlockKind.HEADING, max(sum(name in self.sections for name in around), 1))
        if tag in self.blocks or tag in self.sections or tag in self.kinds:
            return flow.block(self.kinds.get(tag))
        return flow.raised() if self.is_raised(element) else nullcontext()


def reference_text(authors: list[str], year: str, *parts: str) -> str:
    """A reference that the file holds as fields, in the author-year style."""
    opening = " ".join(filter(None, ("; ".join(authors), f"({year})" if year else "")))
    return " ".join(part if part[-1] in ".?!" else f"{part}." for part in (opening, *parts) if part)


def joined(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))
