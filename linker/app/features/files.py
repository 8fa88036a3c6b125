"""The dictionary as a CSV file."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from datarefs.core.spreadsheets import csv_lines, unguard
from linker.app.engine import dictionary_changed
from linker.app.features.rules import KINDS_TO_ADD, blocked_texts, check_doi, check_other_names
from linker.models.dictionary import Feature
from linker.registry.tables import Row, by_synonyms, heading_key, read_table
from linker.text.dois import clean_doi
from linker.types import FeatureKind

COLUMNS = ("text", "kind", "origin", "blocked", "doi", "other_names", "found", "accepted", "rejected")
_HEADINGS = by_synonyms(
    {
        "text": ["feature", "name", "term"],
        "kind": ["type"],
        "origin": [],
        "blocked": ["block", "gesperrt"],
        "doi": [],
        "other_names": ["aliases"],
    }
)
_KINDS = {heading_key(kind): kind for kind in FeatureKind}
_ANSWERS = {
    **dict.fromkeys(["yes", "y", "true", "1", "1.0", "x", "ja", "wahr"], True),
    **dict.fromkeys(["no", "n", "false", "0", "0.0", "nein", "falsch"], False),
}
_TOTALS = {"total", "sum", "summe", "gesamt"}
_SEPARATOR = "|"
_LONGEST = 500


@dataclass
class Imported:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    problems: list[str] = field(default_factory=list)  # the rows that were left out
    notes: list[str] = field(default_factory=list)  # what it did that the counts do not show


@dataclass
class _Entry:
    line: int
    text: str
    kind: FeatureKind | None
    origin: str
    values: dict[str, Any]


def export_features(features: QuerySet[Feature]) -> Iterator[str]:
    blocked = blocked_texts()

    def row(feature: Feature) -> list[object]:
        written = {
            "blocked": "yes" if feature.text in blocked else "no",
            "other_names": _SEPARATOR.join(feature.other_names),
        }
        return [written.get(column, getattr(feature, column)) for column in COLUMNS]

    return csv_lines(COLUMNS, map(row, features.iterator()))


@transaction.atomic
def import_features(data: bytes, name: str) -> Imported:
    """Adds and changes, and never deletes. An empty cell leaves what is stored. Raises TableError."""
    imported, names, entries, problems = Imported(), [], [], {}
    for row in read_table(data, _HEADINGS, required=["text"]):
        try:
            entries.append(_Entry(row.line, _text(row), _kind(row), row.get("origin").lower(), _values(row)))
        except ValueError as error:
            problems[row.line] = str(error)
    blocked_before = blocked_texts()
    imported.notes = _settle_blocks(entries, blocked_before)
    for entry in entries:
        try:
            feature, changes = _merge(entry)
        except ValueError as error:
            problems[entry.line] = str(error)
            continue
        if feature.pk and not changes:
            imported.unchanged += 1
            continue
        imported.added += feature.pk is None
        imported.changed += feature.pk is not None
        names += [feature.text, *feature.other_names, *changes.get("other_names", ())]
        for column, value in changes.items():
            setattr(feature, column, value)
        feature.save()
        Feature.objects.filter(text=feature.text).update(blocked=feature.blocked)
    if names:
        dictionary_changed(f"Imported {name}", names)
    imported.notes += [f"“{text}” is no longer blocked." for text in sorted(blocked_before - blocked_texts())]
    imported.problems = [f"line {line}: {problem}" for line, problem in sorted(problems.items())]
    return imported


def _settle_blocks(entries: list[_Entry], blocked: set[str]) -> list[str]:
    """A name may have several rows, and has one block: any row that says yes sets it. Returns notes for the admin."""
    learned = Feature.objects.filter(origin=Feature.Origin.LEARNED, kind=FeatureKind.CONTEXT)
    # A lesson's block shows on every row of its name, and must not outlive the lesson there.
    reverted = {e.text for e in entries if (e.origin, e.kind) == (Feature.Origin.LEARNED, FeatureKind.CONTEXT)}
    reverted -= set(learned.values_list("text", flat=True))
    blocking = {entry.text: entry.line for entry in entries if entry.values.get("blocked")}
    notes = []
    for entry in entries:
        if entry.text in reverted:
            entry.values.pop("blocked", None)
        elif entry.text in blocking:
            if entry.values.get("blocked") is False and entry.text in blocked:
                notes.append(f"“{entry.text}” stays blocked, as line {blocking[entry.text]} says yes.")
            entry.values["blocked"] = True
        elif entry.text in blocked and "blocked" not in entry.values and entry.values:
            notes.append(f"“{entry.text}” is blocked, so line {entry.line} has no effect until you unblock it.")
    return list(dict.fromkeys(notes))


def _merge(entry: _Entry) -> tuple[Feature, dict[str, Any]]:
    """The feature that the row is about, stored or new, and the values to change in it."""
    stored = list(Feature.objects.filter(text=entry.text).order_by("id"))
    feature = _learned_feature(entry, stored) if entry.origin == Feature.Origin.LEARNED else _own_feature(entry, stored)
    feature.blocked = any(other.blocked for other in stored)
    changes = {column: value for column, value in entry.values.items() if getattr(feature, column) != value}
    if "doi" in changes:
        check_doi(changes["doi"], feature.kind)
    if "other_names" in changes:
        check_other_names(feature.kind)
    return feature, changes


def _learned_feature(entry: _Entry, stored: list[Feature]) -> Feature:
    """Lessons alone make and change these, or an old export would bring reverted ones back for good."""
    for feature in stored:
        same = entry.kind in (None, feature.kind) and entry.values.get("doi", "").lower() in ("", feature.doi.lower())
        if feature.origin == Feature.Origin.LEARNED and same:
            return feature
    advice = "; to keep the alias, give its origin as added" if entry.kind != FeatureKind.CONTEXT else ""
    raise ValueError(f"this lesson on {entry.text!r} is not in force here{advice}")


def _own_feature(entry: _Entry, stored: list[Feature]) -> Feature:
    fitting = [feature for feature in stored if entry.kind in (None, feature.kind)]
    only_blocks = entry.values.keys() <= {"blocked"}
    if not only_blocks:  # a DOI or other names count only on a feature that people keep
        fitting = [feature for feature in fitting if feature.origin in (Feature.Origin.ADDED, Feature.Origin.SHIPPED)]
    if fitting:
        return min(fitting, key=lambda feature: feature.origin != entry.origin)
    kind = entry.kind or (FeatureKind.KNOWN_STUDY if "other_names" in entry.values else FeatureKind.ALIAS)
    # Another installation's extracted features must not become names here just by being listed.
    if only_blocks and entry.origin in (Feature.Origin.EXTRACTED, Feature.Origin.FOUND):
        return Feature(text=entry.text, kind=kind, origin=Feature.Origin.FOUND)
    if kind not in KINDS_TO_ADD:
        if only_blocks and entry.values:
            return Feature(text=entry.text, kind=kind, origin=Feature.Origin.FOUND)
        kind = FeatureKind.ALIAS  # a name that was found in papers, and is now given a meaning
    added = (feature for feature in stored if (feature.kind, feature.origin) == (kind, Feature.Origin.ADDED))
    return next(added, None) or Feature(text=entry.text, kind=kind, origin=Feature.Origin.ADDED)


def _one_line(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFC", unguard(cell).replace("\0", "")).split())


def _text(row: Row) -> str:
    text = _one_line(row.get("text"))
    if row.fault:
        raise ValueError(row.fault)
    if not any(map(str.isalnum, text)):
        raise ValueError("the column text holds no name")
    if len(text) > _LONGEST:
        raise ValueError(f"the text is longer than {_LONGEST} characters")
    if heading_key(text) in _TOTALS and not row.get("kind"):
        raise ValueError(f"{text!r} looks like a row of totals; if it is a feature, give its kind")
    return text


def _kind(row: Row) -> FeatureKind | None:
    written = row.get("kind")
    if written and heading_key(written) not in _KINDS:
        raise ValueError(f"{written!r} is no kind of feature; use abbreviation, phrase, alias or known_study")
    return _KINDS.get(heading_key(written))


def _values(row: Row) -> dict[str, Any]:
    values: dict[str, Any] = {}
    if answer := row.get("blocked"):
        if answer.lower() not in _ANSWERS:
            raise ValueError(f"blocked is {answer!r}; write yes or no")
        values["blocked"] = _ANSWERS[answer.lower()]
    if written := row.get("doi"):
        values["doi"] = doi = clean_doi(written)
        if doi is None or len(doi) > 300:
            raise ValueError(f"{written!r} is not a DOI")
    if names := _one_line(row.get("other_names")):
        values["other_names"] = [name.strip() for name in names.split(_SEPARATOR) if name.strip()]
    return values
