"""A study's records by year and wave, read as the ranker reads them."""

from dataclasses import dataclass

from linker.dictionary.building import entries_of_study
from linker.models.records import Record, Study

MOST_RECORDS = 3000


@dataclass(frozen=True)
class Edition:
    record: Record  # the newest version
    years: list[int]
    waves: list[str]
    versions: list[Record]  # the older ones


def editions_of(study: Study) -> list[Edition]:
    """By first year, then by wave; those without a year come last."""
    records = {record.doi: record for record in study.records.listed().order_by("-pk")[:MOST_RECORDS]}
    editions = []
    for entry in entries_of_study(record.as_plain() for record in records.values()):
        newest, *older = (records[doi] for doi, _ in entry.versions)
        editions.append(Edition(newest, sorted(entry.years), list(entry.waves), older))
    return sorted(editions, key=_place)


def _place(edition: Edition) -> tuple[object, ...]:
    waves = [[part.zfill(4) for part in wave.split(".")] for wave in edition.waves]
    return not edition.years, edition.years[:1], edition.years[-1:], waves, edition.record.title
