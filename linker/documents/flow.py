"""What the readers of markup share: text flows into the block that is open, and notes wait for its end."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar

from linker.documents import targets, wording
from linker.documents.builder import DocumentBuilder
from linker.documents.cleaning import clean, superscript
from linker.documents.model import BlockKind, Cell, Document, Metadata, TaggedReference
from linker.text.years import CITED_YEAR

Node = TypeVar("Node")

_WIDEST_SPAN = 100
SOFT_BREAK = "\u2028"  # written for a line break inside a paragraph
LEFT_OUT = "\u2029"  # written in place of a link, whose brackets or dividers then go too
_AROUND_LEFT_OUT = re.compile(r"\[ ?\u2029 ?\]|\( ?\u2029 ?\)|(?:\| ?)?\u2029(?: ?\|)?")
_YEAR = re.compile(CITED_YEAR)


def walk(root: Node, visit: Callable[[Node], Iterator[Node]]) -> None:
    """Visits the nodes that `visit` yields, depth first. It needs no recursion: old pages nest unclosed tags deeply."""
    stack = [visit(root)]
    while stack:
        if (child := next(stack[-1], None)) is None:
            stack.pop()
        else:
            stack.append(visit(child))


@dataclass(frozen=True, slots=True)
class _Role:
    kind: BlockKind = BlockKind.PARAGRAPH
    level: int = 0
    cell: Cell | None = None
    reference: TaggedReference | None = None

    @property
    def is_whole(self) -> bool:
        """A cell, a note or a reference is one block, however many paragraphs it has."""
        return bool(self.cell or self.reference) or self.kind is BlockKind.FOOTNOTE


class _Target(str):
    """Stands among a block's text until it is known whether the block prints this address itself."""


class Flow:
    def __init__(self) -> None:
        self._blocks: list[tuple[_Role, str]] = []
        self._waiting: list[tuple[_Role, str]] = []
        self._text: list[str] = []
        self._role = _Role()
        self._is_raised = False
        self._table_count = 0
        self._next_cell: Cell | None = None
        self._covered_until: dict[int, int] = {}  # column: the last row that a cell from above reaches into

    def write(self, text: str | None) -> None:
        if text:
            self._text.append(superscript(text) if self._is_raised else text)

    def link(self, target: str) -> None:
        """Called behind the link's words."""
        if target and (address := targets.identifying_address(target)):
            self._text.append(_Target(address))

    def end_block(self) -> None:
        if self._role.is_whole:
            self._text.append(" ")
        else:
            self._flush()

    @contextmanager
    def block(self, kind: BlockKind | None = None, level: int = 0) -> Iterator[None]:
        """Without a kind it has that of the block around it, as a list item's paragraphs do."""
        if kind is None or self._role.is_whole:
            self.end_block()
            yield
            self.end_block()
        else:
            with self._as(_Role(kind, level)):
                yield

    @contextmanager
    def reference(self, tagged: TaggedReference) -> Iterator[None]:
        with self.block() if self._role.reference else self._as(_Role(reference=tagged)):
            yield

    @contextmanager
    def aside(self, kind: BlockKind) -> Iterator[None]:
        """A footnote or text box, which is anchored inside a sentence and is read after it."""
        outer = self._blocks, self._waiting, self._text, self._role, self._is_raised
        self._blocks, self._waiting, self._text, self._role, self._is_raised = [], [], [], _Role(kind), False
        yield
        self._flush()
        inner = self._blocks
        self._blocks, self._waiting, self._text, self._role, self._is_raised = outer
        self._waiting += inner

    @contextmanager
    def raised(self, is_raised: bool = True) -> Iterator[None]:
        outer, self._is_raised = self._is_raised, self._is_raised or is_raised
        yield
        self._is_raised = outer

    @contextmanager
    def table(self) -> Iterator[None]:
        outer = self._next_cell, self._covered_until
        # A table inside a cell or a note is just its text.
        is_nested = self._role.is_whole
        self._next_cell, self._covered_until = None if is_nested else Cell(self._table_count, -1, 0), {}
        self._table_count += not is_nested
        with self.block():
            yield
        self._next_cell, self._covered_until = outer

    def start_row(self) -> None:
        if self._next_cell:
            self._next_cell = replace(self._next_cell, row=self._next_cell.row + 1, column=0)

    @contextmanager
    def cell(self, columns: str | None = None, rows: str | None = None) -> Iterator[None]:
        """The spans are given as the markup states them."""
        if self._next_cell is None or self._role.cell or self._role.reference:
            with self.block():
                yield
            return
        row, column = max(self._next_cell.row, 0), self._next_cell.column
        while self._covered_until.get(column, -1) >= row:
            column += 1
        after = column + _span(columns)
        self._covered_until.update(dict.fromkeys(range(column, after), row + _span(rows) - 1))
        self._next_cell = replace(self._next_cell, row=row, column=after)
        with self._as(_Role(BlockKind.TABLE_CELL, cell=replace(self._next_cell, column=column))):
            yield

    def build(self, format: str, metadata: Metadata) -> Document:
        self._flush()
        builder = DocumentBuilder()
        for role, text in self._blocks:
            text = _AROUND_LEFT_OUT.sub(" ", text) if LEFT_OUT in text else text
            for part in [text] if role.is_whole or SOFT_BREAK not in text else _split_entries(text):
                builder.add(role.kind, part, role.level, role.cell, role.reference)
        return builder.build(format, metadata)

    @contextmanager
    def _as(self, role: _Role) -> Iterator[None]:
        self._flush()
        outer, self._role = self._role, role
        yield
        self._flush()
        self._role = outer

    def _flush(self) -> None:
        if (text := _with_targets(self._text)).strip():
            self._blocks.append((self._role, text))
        self._text = []
        if self._next_cell is None:  # a note on a cell waits for the end of the table
            self._blocks += self._waiting
            self._waiting = []


def _with_targets(parts: list[str]) -> str:
    if _Target not in map(type, parts):
        return "".join(parts)
    printed = targets.letters_of("".join(part for part in parts if type(part) is not _Target))
    written: list[str] = []
    seen: set[str] = set()
    for part, following in zip(parts, [*parts[1:], ""], strict=True):
        if type(part) is not _Target:
            written.append(part)
            continue
        if (key := targets.key_of(part)) not in seen and key not in printed:
            written.append(targets.bracketed(part))
        seen.add(key)
        written.append(" " if following[:1].isalnum() and type(following) is not _Target else "")
    return "".join(written)


def _split_entries(text: str) -> list[str]:
    """Some bibliographies are one paragraph with a line break after each entry. Elsewhere a break is a space."""
    lines = [line for part in text.split(SOFT_BREAK) if (line := clean(part))]
    if sum(bool(_YEAR.search(line)) for line in lines) < max(2, len(lines) / 4):
        return [text]
    entries = [[lines[0]]]
    for before, line in pairwise(lines):
        if before[-1] not in ",;-–&" and not wording.runs_on(before, line):
            entries.append([])
        entries[-1].append(line)
    return [" ".join(entry) for entry in entries]


def _span(stated: str | None) -> int:
    digits = (stated or "").strip()[:6]
    return min(max(int(digits), 1), _WIDEST_SPAN) if digits.isdecimal() else 1
