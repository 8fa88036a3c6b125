"""Build the index of a registry: its studies, entries, names, title words and identifiers."""

import hashlib
import json
import sqlite3
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from linker.dictionary.entries import Entry, are_clipped_years, describe_entry
from linker.dictionary.names import derive_names
from linker.registry.model import Record
from linker.registry.studies.grouping import group_studies
from linker.registry.studies.identifiers import archive_keys, unversioned
from linker.registry.studies.titles import TitleParts, parse_title
from linker.registry.studies.versions import fold_versions
from linker.text.spelling import is_abbreviation, name_key, name_keys, stems

_SCHEMA = """
CREATE TABLE studies (number INTEGER PRIMARY KEY, key TEXT, name TEXT);
CREATE TABLE entries (number INTEGER PRIMARY KEY, study INTEGER, fields TEXT);
CREATE TABLE names (key TEXT, fields TEXT, examples TEXT);
CREATE TABLE words (stem TEXT PRIMARY KEY, entries BLOB) WITHOUT ROWID;
CREATE TABLE identifiers (key TEXT, entry INTEGER);
"""
_INDEXES = """
CREATE INDEX entries_by_study ON entries (study);
CREATE INDEX names_by_key ON names (key);
CREATE INDEX identifiers_by_key ON identifiers (key);
"""
_EXAMPLES = 3
_LONGEST_KEY = 120
_COMMON_SHARE = 0.25  # of a study's records, for a word of their names to count as the study's own

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def build_index(records: Iterable[Record], database: sqlite3.Connection) -> None:
    entries = fold_versions(sorted({record.key: record for record in records}.values(), key=lambda record: record.key))
    parse = lru_cache(maxsize=10_000)(parse_title)
    titles = [[parse(title.text) for title in versions[0].titles] for versions in entries]
    studies = group_studies(titles)
    study_of = [0] * len(entries)
    for study, members in enumerate(studies):
        for number in members:
            study_of[number] = study

    database.executescript(_SCHEMA)
    database.executemany("INSERT INTO studies VALUES (?, ?, ?)", _study_rows(studies, titles, entries))
    database.executemany("INSERT INTO entries VALUES (?, ?, ?)", _entry_rows(studies, titles, entries))
    database.executemany("INSERT INTO names VALUES (?, ?, ?)", _name_rows(titles, study_of))
    database.executemany("INSERT INTO words VALUES (?, ?)", _word_rows(entries))
    database.executemany("INSERT INTO identifiers VALUES (?, ?)", _identifier_rows(entries))
    database.executescript(_INDEXES)
    database.commit()


def entries_of_study(records: Iterable[Record]) -> list[Entry]:
    """These records as the index would have them, if they were one study."""
    entries = fold_versions(sorted(records, key=lambda record: record.key))
    titles = [[parse_title(title.text) for title in versions[0].titles] for versions in entries]
    rows = _entry_rows([list(range(len(entries)))], titles, entries)
    return [Entry(number, study, *json.loads(fields)) for number, study, fields in rows]


Titles = Sequence[Sequence[TitleParts]]
Entries = Sequence[Sequence[Record]]


def _study_rows(studies: list[list[int]], titles: Titles, entries: Entries) -> Iterator[tuple[int, str, str]]:
    taken: set[str] = set()
    # The larger of two studies that are called alike gets the plain key.
    for study in sorted(range(len(studies)), key=lambda study: -len(studies[study])):
        members = studies[study]
        long_name, short_name = _study_name([parts for number in members for parts in titles[number]])
        key = name_key(long_name)[:_LONGEST_KEY]
        if not key or key in taken:
            key += "-" + hashlib.sha256(entries[members[0]][-1].key.encode()).hexdigest()[:10]
        taken.add(key)
        yield study, key, f"{long_name} ({short_name})" if short_name else long_name


def _study_name(titles: Sequence[TitleParts]) -> tuple[str, str]:
    """The commonest long name, and the abbreviation if there is one."""
    names = Counter(name for parts in titles for name in (parts.head, *parts.series))
    pairs = Counter(pair for parts in titles for pair in parts.abbreviations)
    name, count = names.most_common(1)[0]
    for (short, long), bearers in pairs.most_common():
        if long and (long == name or short == name):
            return long, short
        if not long and bearers > count:
            return short, ""
    if is_abbreviation(name):
        return next(((other, name) for other, _ in names.most_common() if not is_abbreviation(other)), (name, ""))
    return name, ""


def _entry_rows(studies: list[list[int]], titles: Titles, entries: Entries) -> Iterator[tuple[int, int, str]]:
    for study, members in enumerate(studies):
        counts = Counter(word for number in members for word in set(stems(" ".join(_own_names(titles[number])))))
        words = {word for word, count in counts.items() if count >= _COMMON_SHARE * len(members)}
        clips_years = are_clipped_years(
            {wave for number in members for parts in titles[number] for wave in parts.waves}
        )
        for number in members:
            yield number, study, _encode(describe_entry(entries[number], titles[number], words, clips_years))


def _own_names(parallel: Sequence[TitleParts]) -> set[str]:
    names = {name for parts in parallel for name in (parts.head, *parts.series)}
    return names | {short for parts in parallel for short, long in parts.abbreviations if not long or long in names}


def _name_rows(titles: Titles, study_of: Sequence[int]) -> Iterator[tuple[str, str, str]]:
    for name, bearers in derive_names(titles, study_of):
        fields = _encode([name.text, name.origin, name.studies, name.entry_count, name.synonyms, name.generic])
        for key in sorted(name_keys(name.text)):
            yield key, fields, _encode(bearers[:_EXAMPLES])


def _word_rows(entries: Entries) -> Iterator[tuple[str, bytes]]:
    postings: dict[str, array[int]] = defaultdict(lambda: array("I"))
    for number, versions in enumerate(entries):
        for word in {word for title in versions[0].titles for word in stems(title.text)}:
            postings[word].append(number)
    return ((word, postings[word].tobytes()) for word in sorted(postings))


def _identifier_rows(entries: Entries) -> Iterator[tuple[str, int]]:
    for number, versions in enumerate(entries):
        keys = {key for record in versions for key in (record.key, unversioned(record.doi), *archive_keys(record))}
        yield from ((key, number) for key in keys)
