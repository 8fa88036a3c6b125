"""Reads a gold standard from a file, in either of the formats that are exported."""

import json
import re
from collections.abc import Iterator
from typing import Any

from annotate.gold.labels.json_lines import LabelFileError, from_json
from annotate.gold.labels.model import PaperLabels
from annotate.gold.labels.web_annotation import is_collection, lines_of
from linker.documents.decoding import decode

_BETWEEN_PAPERS = re.compile(r"[\s,\ufeff\x1a\x1e]*")


def read_labels(data: bytes) -> list[PaperLabels]:
    """All papers, or an error: a gold standard that lacks a line unnoticed would give wrong figures."""
    papers: list[PaperLabels] = []
    for line, value in _values(re.sub(r"\r\n?", "\n", decode(data))):
        if is_collection(value):
            papers += _read_collection(value)
            continue
        try:
            papers += map(from_json, value if isinstance(value, list) else [value])
        except LabelFileError as error:
            raise LabelFileError(f"line {line}: {error}") from None
    if not papers:
        raise LabelFileError("it holds no papers")
    return papers


def _read_collection(collection: dict[str, Any]) -> Iterator[PaperLabels]:
    for line in lines_of(collection):
        try:
            yield from_json(line)
        except LabelFileError as error:
            raise LabelFileError(f"the annotations of {line['sha256']}: {error}") from None


def _values(text: str) -> Iterator[tuple[int, Any]]:
    """Also of a file that an editor has indented, or turned into one array."""
    decoder, at, line, counted = json.JSONDecoder(), 0, 1, 0
    while (gap := _BETWEEN_PAPERS.match(text, at)) and (start := gap.end()) < len(text):
        line, counted = line + text.count("\n", counted, start), start
        try:
            value, at = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            raise LabelFileError(f"line {line}: this is not JSON ({error})") from None
        except (RecursionError, ValueError):
            raise LabelFileError(f"line {line}: it is nested too deeply, or holds too long a number") from None
        yield line, value
