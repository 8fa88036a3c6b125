"""An entry's text and fields. What a person typed into a field stays; the other fields follow the text."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from annotate.models.references import FIELDS, Reference
from annotate.references.entries import fill, read_fields
from linker.text.spelling import fold_for_search

Fields = Mapping[str, Any]


@dataclass(frozen=True)
class Wording:
    text: str
    fields: Fields | None = None  # if left out, they are read from the text
    typed: Collection[str] | None = None  # if left out, it is inferred from the fields


def set_wording(entry: Reference, wording: Wording) -> Reference:
    read = read_fields(wording.text)
    if wording.fields is None:
        return _with_typed(entry, wording.text, read, {name: getattr(entry, name) for name in wording.typed or ()})
    typed = _inferred_typed(entry, wording.fields, read) if wording.typed is None else wording.typed
    return _with_typed(entry, wording.text, wording.fields, {name: wording.fields[name] for name in typed})


def follow_text(entry: Reference, text: str) -> Reference:
    """A field that reads as before keeps its value, which may come from another entry, as with "ibid."."""
    before, now = read_fields(entry.text), read_fields(text)
    changed = {name: value for name, value in now.items() if value != before[name]}
    return _with_typed(entry, text, entry.fields | changed, entry.typed_values)


def absorb(first: Reference, second: Reference) -> Reference:
    """Where both have a typed value, the first's stays. An emptied field may be filled by the other's text."""
    typed = {name: value for entry in (second, first) for name, value in entry.typed_values.items() if value}
    first.typed = []
    follow_text(first, f"{first.text} {second.text}")
    return _with_typed(first, first.text, first.fields, typed)


def divide(whole: Reference, parts: Sequence[str]) -> list[Wording]:
    """A typed value goes to the part that holds its words, or else to the first."""
    typed: list[dict[str, Any]] = [{} for _ in parts]
    folded = [fold_for_search(part) for part in parts]
    for name, value in whole.typed_values.items():
        words = fold_for_search(value[0]["family"] if value and isinstance(value, list) else value or "")
        typed[next((number for number, part in enumerate(folded) if words in part), 0)][name] = value
    return [Wording(part, read_fields(part) | own, own) for part, own in zip(parts, typed, strict=True)]


def _inferred_typed(entry: Reference, sent: Fields, read: Fields) -> list[str]:
    def is_typed(name: str) -> bool:
        unchanged = entry.pk is not None and sent[name] == getattr(entry, name)
        return name in entry.typed if unchanged else bool(sent[name] != read[name])

    return list(filter(is_typed, FIELDS))


def _with_typed(entry: Reference, text: str, fields: Fields, typed: Fields) -> Reference:
    entry.typed = [name for name in FIELDS if name in typed]
    return fill(entry, text, {**fields, **typed})
