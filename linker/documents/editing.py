"""Corrections that a person makes to a paper's text."""

from collections.abc import Iterator
from dataclasses import replace

from linker.documents.builder import BLOCK_SEPARATOR
from linker.documents.cleaning import clean
from linker.documents.model import Document, Line, TaggedReference


def replace_block(document: Document, index: int, new_text: str) -> Document:
    """The new text is cleaned as a file's would be (one line, single spaces). An empty one removes the block."""
    if not 0 <= index < len(document.blocks):
        raise IndexError(f"The paper has no block {index}.")
    block, earlier, later = document.blocks[index], document.blocks[:index], document.blocks[index + 1 :]
    new_text = clean(new_text)
    start, end = block.start, block.end
    if not new_text and later:
        end = later[0].start
    elif not new_text and earlier:
        start -= len(BLOCK_SEPARATOR)
    shift = len(new_text) - (end - start)
    # A corrected reference is still one, but its fields are read from the new text.
    reference = block.reference and TaggedReference()
    return replace(
        document,
        text=document.text[:start] + new_text + document.text[end:],
        blocks=(
            *earlier,
            *([replace(block, end=end + shift, reference=reference)] if new_text else []),
            *(replace(other, start=other.start + shift, end=other.end + shift) for other in later),
        ),
        lines=tuple(_moved_lines(document, start, end, new_text)),
    )


def _moved_lines(document: Document, start: int, end: int, new_text: str) -> Iterator[Line]:
    """Lines keep the text that did not change; the line in which the change begins takes all that is new."""
    old_text = document.text[start:end]
    same_start = _common_length(old_text, new_text)
    same_end = _common_length(old_text[same_start:][::-1], new_text[same_start:][::-1])
    shift = len(new_text) - len(old_text)

    def moved(offset: int, *, is_end: bool) -> int:
        if offset < start + same_start or (offset == start + same_start and not is_end):
            return offset
        return max(offset, end - same_end) + shift

    reached = 0
    for line in document.lines:
        first, last = max(moved(line.start, is_end=False), reached), moved(line.end, is_end=True)
        if first < last:
            reached = last
            yield replace(line, start=first, end=last)


def _common_length(one: str, other: str) -> int:
    differences = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differences, min(len(one), len(other)))
