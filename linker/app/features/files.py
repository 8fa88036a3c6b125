"""The dictionary as a CSV file."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import QuerySet

from datarefs.core.spreadsheets import csv_lines, unguard
from linker.app.engine import dictionary_changed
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
    problems: list[str] = field(default_factory=list)


def export_features(features: QuerySet[Feature]) -> Iterator[str]:
    def row(feature: Feature) -> list[object]:
        written = {"blocked": "yes" if feature.blocked else "no", "other_names": _SEPARATOR.join(feature.other_names)}
        return [written.get(column, getattr(feature, column)) for column in COLUMNS]

    return csv_lines(COLUMNS, map(row, features.iterator()))


@transaction.atomic
def import_features(data: bytes, name: str) -> Imported:
    """Adds and changes, and never deletes. An empty cell leaves what is stored. Raises TableError."""
    imported, names = Imported(), []
    for row in read_table(data, _HEADINGS, required=["text"]):
        try:
            feature, changed = _merge(row)
        except ValueError as error:
            imported.problems.append(f"line {row.line}: {error}")
            continue
        if not changed:
            imported.unchanged += 1
            continue
        imported.added += feature.pk is None
        imported.changed += feature.pk is not None
        feature.save()
        Feature.objects.filter(text=feature.text).update(blocked=feature.blocked)
        names += [feature.text, *feature.other_names]
    if names:
        dictionary_changed(f"Imported {name}", names)
    return imported


def _merge(row: Row) -> tuple[Feature, bool]:
    text, values, kind = _text(row), _values(row), _kind(row)
    stored = list(Feature.objects.filter(text=text).order_by("id"))
    fitting = [feature for feature in stored if kind in (None, feature.kind)]
    if values.keys() - {"blocked"}:  # a DOI or other names count only on an entry that people keep
        fitting = [feature for feature in fitting if feature.origin not in ("extracted", "found")]
    fitting.sort(key=lambda feature: feature.origin != row.get("origin").lower())
    if fitting:
        feature = fitting[0]
    else:
        kind = kind or (FeatureKind.KNOWN_STUDY if "other_names" in values else FeatureKind.ALIAS)
        # Another installation's extracted features must not become names here just by being listed.
        origin = Feature.Origin.FOUND if row.get("origin").lower() in ("extracted", "found") else Feature.Origin.ADDED
        feature = next((f for f in stored if (f.kind, f.origin) == (kind, origin)), None) or Feature(
            text=text, kind=kind, origin=origin, blocked=any(other.blocked for other in stored)
        )
    changed = feature.pk is None or any(getattr(feature, column) != value for column, value in values.items())
    for column, value in values.items():
        setattr(feature, column, value)
    return feature, changed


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


def _values(row: Row) -> dict[str, object]:
    values: dict[str, object] = {}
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
