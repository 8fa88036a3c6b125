"""A Document as JSON.

Format 2 packs the blocks and the lines, which would otherwise take as much room as the text. Each is a table that is
written column by column, with gaps and lengths in place of offsets, as JSON, compressed by zlib, in Base64.
A paper with scanned pages also has `scans`: a row for each, in which its words are packed alike, or null.
One that takes parts from other files names them in `missing_files`.
Format 1 has the same tables as plain rows. It is still read.
"""

import base64
import json
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from linker.documents.model import (
    Block,
    BlockKind,
    Cell,
    Document,
    Line,
    Metadata,
    PlacedWord,
    ScannedPage,
    TaggedReference,
)

VERSION = 2

Row = Sequence[Any]  # begins with a start and an end


def to_json(document: Document) -> dict[str, Any]:
    stored = {
        "version": VERSION,
        "format": document.format,
        "pages": document.pages,
        "metadata": {**asdict(document.metadata), "authors": list(document.metadata.authors)},
        "text": document.text,
        "blocks": _pack([_block_row(block) for block in document.blocks]),
        "lines": _pack(
            [
                (line.start, line.end, line.page, line.left, line.right, line.top, line.font_size, int(line.bold))
                for line in document.lines
            ]
        ),
    }
    rare = {"scans": [_scan_row(scan) for scan in document.scans], "missing_files": list(document.missing_files)}
    return stored | {name: value for name, value in rare.items() if value}


def blocks_from_json(stored: dict[str, Any]) -> tuple[Block, ...]:
    if stored.get("version") == 1:
        return tuple(
            Block(BlockKind(kind), start, end, page, level, Cell(*cell) if cell else None)
            for kind, start, end, page, level, *cell in stored["blocks"]
        )
    if stored.get("version") != VERSION:
        raise ValueError(
            f"The paper's text is stored in format {stored.get('version')}; this DataRefs reads up to format {VERSION}."
        )
    return tuple(
        Block(BlockKind(kind), start, end, page, level, Cell(*cell) if cell else None, _reference(tagged))
        for start, end, kind, page, level, cell, tagged in _unpack(stored["blocks"])
    )


def from_json(stored: dict[str, Any]) -> Document:
    blocks = blocks_from_json(stored)
    lines = stored["lines"] if stored["version"] == 1 else _unpack(stored["lines"])
    return Document(
        blocks=blocks,
        text=stored["text"],
        format=stored["format"],
        metadata=Metadata(**{**stored["metadata"], "authors": tuple(stored["metadata"]["authors"])}),
        lines=tuple(
            Line(start, end, page, left, right, top, size, bool(bold))
            for start, end, page, left, right, top, size, bold in lines
        ),
        pages=stored["pages"],
        scans=tuple(_scan(*row) for row in stored.get("scans", ())),
        missing_files=tuple(stored.get("missing_files", ())),
    )


def reading_notes(stored: dict[str, Any]) -> dict[str, list[Any]]:
    """A Document's `ocr_pages`, `unread_pages` and `missing_files`, without unpacking it."""
    scans = stored.get("scans", ())
    return {
        "ocr_pages": [number for number, packed, *_ in scans if packed is not None],
        "unread_pages": [number for number, packed, *_ in scans if packed is None],
        "missing_files": stored.get("missing_files", []),
    }


def _scan_row(scan: ScannedPage) -> list[Any]:
    return [scan.number, None if scan.words is None else _compress(scan.words), scan.width, scan.height, scan.turns]


def _scan(number: int, packed: str | None, width: float, height: float, turns: int) -> ScannedPage:
    words = None if packed is None else tuple(PlacedWord(*row) for row in _expand(packed))
    return ScannedPage(number, words, width, height, turns)


def _block_row(block: Block) -> Row:
    cell = block.cell and (block.cell.table, block.cell.row, block.cell.column)
    tagged = block.reference and {name: value for name, value in asdict(block.reference).items() if value}
    return block.start, block.end, block.kind.value, block.page, block.level, cell, tagged


def _reference(tagged: dict[str, Any] | None) -> TaggedReference | None:
    if tagged is None:
        return None
    people: dict[str, Any] = {role: tuple(map(tuple, tagged.get(role, ()))) for role in ("authors", "editors")}
    return TaggedReference(**tagged | people)


def _pack(rows: Sequence[Row]) -> str:
    relative, reached = [], 0
    for start, end, *rest in rows:
        relative.append((start - reached, end - start, *rest))
        reached = end
    return _compress(relative)


def _compress(rows: Sequence[Sequence[Any]]) -> str:
    columns = json.dumps(list(zip(*rows, strict=True)), separators=(",", ":"))
    return base64.b64encode(zlib.compress(columns.encode())).decode()


def _expand(packed: str) -> Iterator[Sequence[Any]]:
    return zip(*json.loads(zlib.decompress(base64.b64decode(packed))), strict=True)


def _unpack(packed: str) -> Iterator[Row]:
    end = 0
    for gap, length, *rest in _expand(packed):
        end += gap + length
        yield end - length, end, *rest
