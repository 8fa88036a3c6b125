"""Writes records into the registry."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import fields, replace
from typing import Any

from django.db import transaction

from datarefs.core.batches import batches
from datarefs.core.upserts import upsert
from linker.models.records import Record, record_words
from linker.registry import model as registry


def save_records(
    records: Iterable[registry.Record], *, source: str, is_sample: bool = False, keep_known: bool = False
) -> Counter[str]:
    """Count the `added`, `updated` and `unchanged`. Call `registry_changed` after the last batch.

    With `keep_known`, a field that a record leaves empty keeps its stored value: a file may have titles alone.
    """
    counts: Counter[str] = Counter()
    origin = {"source": source[:300], "is_sample": is_sample, "withdrawn": False, "pasted": False}
    for batch in batches(records):
        fresh = {record.key: record for record in batch}
        with transaction.atomic():
            stored = Record.objects.in_bulk(fresh, field_name="key")
            changed = []
            for key, record in fresh.items():
                if key in stored:
                    record = _renewed(stored[key].as_plain(), record, keep_known)
                outcome = _outcome(stored.get(key), record, is_sample)
                counts[outcome] += 1
                if outcome != "unchanged":
                    changed.append({"key": key, **_columns(record), **origin})
            upsert(Record, changed, unique=["key"])
    return counts


def _renewed(stored: registry.Record, record: registry.Record, keep_known: bool) -> registry.Record:
    # DataCite gives every DOI in lower case, where archives and papers write "ICPSR04157".
    kept: dict[str, Any] = {"doi": stored.doi} if record.doi == record.key else {}
    if keep_known:
        kept |= {field.name: getattr(stored, field.name) for field in fields(record) if not getattr(record, field.name)}
    return replace(record, **kept)


def _outcome(stored: Record | None, record: registry.Record, is_sample: bool) -> str:
    if stored is None or stored.pasted:
        return "added"
    if is_sample:  # a sample never replaces the real thing
        return "unchanged"
    return "updated" if stored.withdrawn or stored.is_sample or stored.as_plain() != record else "unchanged"


def _columns(record: registry.Record) -> dict[str, Any]:
    return {
        "doi": record.doi,
        "title": record.title,
        "titles": [[title.text, title.language] for title in record.titles],
        "creators": record.creators,
        "organisations": record.organisations,
        "publisher": record.publisher,
        "publication_year": record.publication_year,
        "years": record.years,
        "places": record.places,
        "version": record.version,
        "archive_numbers": record.archive_numbers,
        "relations": [[relation.kind, relation.doi] for relation in record.relations],
        "words": record_words(record),
    }


def records_for(dois: Iterable[str]) -> dict[str, Record]:
    """The records by key. A DOI that the registry lacks gets a record, which a later harvest fills in."""
    wanted = {doi.lower(): doi for doi in dois}
    found = Record.objects.in_bulk(wanted, field_name="key")
    for key in wanted.keys() - found.keys():
        unknown = {"doi": wanted[key], "title": wanted[key], "pasted": True}
        found[key], _ = Record.objects.get_or_create(key=key, defaults=unknown)
    return found
