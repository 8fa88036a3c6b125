"""Collects blocks into a Document; every reader ends here."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from linker.documents.cleaning import clean
from linker.documents.hyphens import LineJoiner
from linker.documents.model import Block, BlockKind, Cell, Document, Line, Metadata, TaggedReference

BLOCK_SEPARATOR = "\n\n"


@dataclass(slots=True, eq=False)
class SourceLine:
    """A line of a PDF or of plain text, cleaned and not empty, before it has a place in the text."""

    text: str
    page: int
    left: float
    right: float
    top: float
    size: float = 0.0
    bold: bool = False
    # What the layout says about this line and the one before it; `paragraphs` decides from these.
    set_apart: bool = False  # by space, or by another type
    after_short: bool = False  # the line before left room for this one's first word
    step: int = 0  # 1 if it starts further right, -1 if further left


@dataclass(slots=True)
class Passage:
    """The lines that become one block."""

    lines: Sequence[SourceLine]
    kind: BlockKind = BlockKind.PARAGRAPH
    level: int = 0
    cell: Cell | None = None


@dataclass(slots=True)
class DocumentBuilder:
    blocks: list[Block] = field(default_factory=list)
    _lines: list[Line] = field(default_factory=list)
    _texts: list[str] = field(default_factory=list)

    def add(
        self,
        kind: BlockKind,
        text: str,
        level: int = 0,
        cell: Cell | None = None,
        reference: TaggedReference | None = None,
    ) -> None:
        if text := clean(text):
            start = self._next_start()
            self.blocks.append(Block(kind, start, start + len(text), None, level, cell, reference))
            self._texts.append(text)

    def add_passage(self, passage: Passage, joiner: LineJoiner) -> None:
        lines = passage.lines
        joined = [joiner.join(line.text, following.text) for line, following in pairwise(lines)]
        joined.append((lines[-1].text, ""))
        start = at = self._next_start()
        for line, (text, gap) in zip(lines, joined, strict=True):
            end = at + len(text)
            self._lines.append(Line(at, end, line.page, line.left, line.right, line.top, line.size, line.bold))
            at = end + len(gap)
        self.blocks.append(Block(passage.kind, start, at, lines[0].page, passage.level, passage.cell))
        self._texts.append("".join([text + gap for text, gap in joined]))

    def build(self, format: str, metadata: Metadata | None = None, pages: int | None = None) -> Document:
        text = BLOCK_SEPARATOR.join(self._texts)
        return Document(text, tuple(self.blocks), format, metadata or Metadata(), tuple(self._lines), pages)

    def _next_start(self) -> int:
        return self.blocks[-1].end + len(BLOCK_SEPARATOR) if self.blocks else 0
