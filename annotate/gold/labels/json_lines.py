"""Gold standards as JSON Lines, a line a paper. docs/assessors.md describes the fields."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from itertools import pairwise
from typing import Any, TypeVar

from annotate.anchoring import Quote
from annotate.gold.labels.model import DatasetLabel, PaperLabels, SpanLabel
from annotate.gold.labels.names import letters
from linker.text.dois import clean_doi
from linker.types import Role

FORMAT = 1
LARGEST_OFFSET = 2**30
LONGEST_INSTRUCTIONS = 10_000
LONGEST_STUDY_KEY = 200
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_WHOLE_NUMBER = re.compile(r"([0-9]{1,15})(?:\.0)?")
_KINDS = {str: "text", bool: "true or false", int: "a whole number", list: "a list"}

T = TypeVar("T")


class LabelFileError(ValueError):
    """Its message names the line and the cause."""


def to_json(labels: PaperLabels) -> dict[str, Any]:
    line = {
        "format": FORMAT,
        "file": labels.file,
        "sha256": labels.sha256,
        "language": labels.language,
        "labelled_by": list(labels.labelled_by),
        "assisted": labels.assisted,
        **({"instructions": labels.instructions} if labels.instructions else {}),
    }
    if labels.datasets is not None:
        fields = (asdict(dataset).items() for dataset in labels.datasets)
        return line | {"datasets": [{k: list(v) if isinstance(v, tuple) else v for k, v in own} for own in fields]}
    return line | {"mentions": [_span_json(span) for span in labels.mentions]}


def _span_json(span: SpanLabel) -> dict[str, Any]:
    optional = {
        "whole_studies": list(span.whole_studies),
        "study": span.study,
        "study_key": span.study_key,
        "study_dois": list(span.study_dois),
        "role": span.role,
    }
    given = {name: value for name, value in optional.items() if value}
    return {**asdict(span.place), "end": span.end, "dois": list(span.dois), **given}


def write_labels(papers: Iterable[PaperLabels]) -> Iterator[str]:
    for labels in papers:
        line = json.dumps(to_json(labels), ensure_ascii=False)
        yield re.sub("[\x85\u2028\u2029]", lambda end: f"\\u{ord(end[0]):04x}", line) + "\n"


def from_json(line: Any) -> PaperLabels:
    _require_object(line, "a paper")
    if _field(line, "format", int, FORMAT) > FORMAT:
        raise LabelFileError("a later DataRefs has written it; update this one")
    file = _field(line, "file", str, "")
    if not file.strip():
        raise LabelFileError('"file" is missing: it names the paper')
    by_name = line.get("datasets") is not None
    if by_name == (line.get("mentions") is not None):
        raise LabelFileError('a paper has either "mentions" or "datasets"; an empty list says that it names none')
    language = _field(line, "language", str, "").strip().lower()
    if len(language) > 10:
        raise LabelFileError(f'"language" is a code such as "de", not {language[:40]!r}')
    return PaperLabels(
        file=file,
        sha256=_field(line, "sha256", str, "").strip().lower(),
        language=language,
        labelled_by=_texts(line, "labelled_by"),
        assisted=_field(line, "assisted", bool, False),
        instructions=_short_text(line, "instructions", LONGEST_INSTRUCTIONS),
        mentions=_spans(_field(line, "mentions", list, [])),
        datasets=tuple(map(_dataset, _field(line, "datasets", list, []))) if by_name else None,
    )


def _spans(mentions: list[Any]) -> tuple[SpanLabel, ...]:
    spans = sorted(map(_span, mentions), key=lambda span: span.start)
    for earlier, later in pairwise(spans):
        if later.start < earlier.end:
            raise LabelFileError(f"the mentions at {earlier.start} and {later.start} overlap")
    return tuple(spans)


def _span(mention: Any) -> SpanLabel:
    _require_object(mention, "a mention")
    text, start = _field(mention, "text", str, ""), _field(mention, "start", int, -1)
    if not text or not 0 <= start <= LARGEST_OFFSET:
        raise LabelFileError('a mention needs its "text", and a "start" from 0 up')
    parts = (text, _field(mention, "prefix", str, ""), _field(mention, "suffix", str, ""))
    place = Quote(start, *(unicodedata.normalize("NFC", part) for part in parts))  # as every paper's text is
    role = _field(mention, "role", str, "")
    if role not in ("", *Role):
        raise LabelFileError(f'"role" is one of {", ".join(Role)}, not {_shown(role)}')
    return SpanLabel(
        place,
        _dois(mention, "dois"),
        whole_studies=_dois(mention, "whole_studies"),
        study=_field(mention, "study", str, "").strip(),
        study_key=_short_text(mention, "study_key", LONGEST_STUDY_KEY),
        study_dois=_dois(mention, "study_dois"),
        role=role,
    )


def _dataset(dataset: Any) -> DatasetLabel:
    _require_object(dataset, "a dataset")
    names = tuple(name for name in _texts(dataset, "names") if letters(name))
    if not names:
        raise LabelFileError('a dataset needs at least one name in "names"')
    years = dataset.get("years")
    return DatasetLabel(
        names=names,
        dois=_dois(dataset, "dois"),
        study_dois=_dois(dataset, "study_dois"),
        optional=_field(dataset, "optional", bool, False),
        years=str(years) if isinstance(years, int) else _field(dataset, "years", str, ""),
        role=_field(dataset, "role", str, ""),
    )


def _require_object(value: Any, what: str) -> None:
    if not isinstance(value, dict):
        raise LabelFileError(f"{what} is an object in braces, not {_shown(value)}")


def _field(source: dict[str, Any], name: str, kind: type[T], default: T) -> T:
    value = source.get(name)
    return default if value is None else _checked(value, name, kind)


def _short_text(source: dict[str, Any], name: str, longest: int) -> str:
    text = _field(source, name, str, "")
    if len(text) > longest:
        raise LabelFileError(f'"{name}" has more than {longest:,} characters')
    return text


def _checked(value: Any, name: str, kind: type[T]) -> T:
    if kind is int and (whole := _WHOLE_NUMBER.fullmatch(str(value))):  # pandas writes 812 as 812.0
        value = int(whole[1])
    if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
        raise LabelFileError(f'"{name}" takes {_KINDS[kind]}, not {_shown(value)}')
    if isinstance(value, str) and _UNSTORABLE.search(value):
        raise LabelFileError(f'"{name}" holds a character that no text may have')
    return value


def _texts(source: dict[str, Any], name: str) -> tuple[str, ...]:
    values = [source[name]] if isinstance(source.get(name), str) else _field(source, name, list, [])
    return tuple(text for value in values if (text := _checked(value, name, str).strip()))


def _dois(source: dict[str, Any], name: str) -> tuple[str, ...]:
    dois = []
    for text in _texts(source, name):
        if (doi := clean_doi(text)) is None:
            raise LabelFileError(f'{_shown(text)} in "{name}" is not a DOI')
        dois.append(doi)
    return tuple(dois)


def _shown(value: Any) -> str:
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "a list"
    return json.dumps(value)[:60]
