"""Which chapter each of a paper's several lists belongs to."""

import re
from bisect import bisect_left
from collections.abc import Sequence

from linker.bibliography.headings import Heading, classify_heading
from linker.documents.model import Block, BlockKind, Document
from linker.text import lang

_CHAPTER = re.compile(rf"{lang.any_of('references.chapters')}\s+(?:\d+|[A-Z]|[IVX]+)\b[.:]?", re.IGNORECASE)
_LONGEST = 200


def chapter_headings(document: Document, lists: Sequence[tuple[int, int]]) -> list[str]:
    """`lists` are their spans. A chapter begins after the list before."""
    if len(lists) < 2:
        return [""] * len(lists)
    starts = [block.start for block in document.blocks]
    since = [0, *(end for _, end in lists)]
    return [
        _heading(document, document.blocks[bisect_left(starts, after) : bisect_left(starts, start)], first=not after)
        for after, (start, _) in zip(since, lists, strict=False)
    ]


def _heading(document: Document, blocks: Sequence[Block], first: bool) -> str:
    short = [block for block in blocks if block.end - block.start <= _LONGEST]
    texts = [document.text[block.start : block.end] for block in short]
    named = [i for i, text in enumerate(texts) if _names_chapter(text, short[i])]
    if named:
        label = _CHAPTER.match(texts[named[-1]])
        # Running heads repeat the label; its first appearance after the contents is the heading.
        index = named[-1]
        for earlier in reversed(named):
            if label and not texts[earlier].casefold().startswith(label[0].rstrip(".:").casefold()):
                break
            index = earlier
        title = texts[index + 1 : index + 2] if _CHAPTER.fullmatch(texts[index]) else []
        return " ".join([texts[index], *title])
    headings = [
        (block.level, text)
        for block, text in zip(short, texts, strict=True)
        if block.kind is BlockKind.HEADING and classify_heading(text) not in (Heading.REFERENCES, Heading.CONTENTS)
    ]
    return min(headings[::-1] if first else headings, key=lambda heading: heading[0], default=(0, ""))[1]


def _names_chapter(text: str, block: Block) -> bool:
    label = _CHAPTER.match(text)
    if not label or text[0].islower():
        return False
    rest = text[label.end() :].strip()
    return block.kind is BlockKind.HEADING or not rest or (rest[0].isupper() and not rest.endswith("."))
