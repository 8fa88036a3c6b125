"""Read a registry's index. It is an SQLite file, so a process loads only the studies that its papers name."""

import errno
import json
import sqlite3
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from threading import Lock
from typing import Any

from linker.dictionary.entries import Entry
from linker.dictionary.names import Name, Origin
from linker.types import Study


class Index:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        self._lock = Lock()
        self.is_damaged = False
        self.size: int = self._rows("SELECT coalesce(max(number) + 1, 0) FROM entries")[0][0]
        self.names = lru_cache(maxsize=20_000)(self._names)
        self.study_entries = lru_cache(maxsize=1_000)(self._study_entries)
        self.with_word = lru_cache(maxsize=2_000)(self._with_word)

    def __del__(self) -> None:
        self._database.close()

    def _rows(self, query: str, *values: object) -> list[Any]:
        with self._lock:
            try:
                return self._database.execute(query, values).fetchall()
            except sqlite3.DatabaseError as error:
                self.is_damaged = True
                raise OSError(errno.EIO, f"The cached index is damaged ({error})") from error

    @cached_property
    def keys(self) -> list[str]:
        """The keys of all names, sorted."""
        joined = self._rows("SELECT group_concat(key, ' ') FROM (SELECT DISTINCT key FROM names ORDER BY key)")[0][0]
        return sorted((joined or "").split())

    @cached_property
    def words(self) -> list[str]:
        """The stems of all titles, sorted."""
        return sorted(row[0] for row in self._rows("SELECT stem FROM words"))

    def _names(self, key: str) -> tuple[Name, ...]:
        return tuple(_name(fields) for (fields,) in self._rows("SELECT fields FROM names WHERE key = ?", key))

    def all_names(self) -> Iterator[tuple[Name, list[int]]]:
        """Each name with a few of the entries that bear it."""
        for fields, examples in self._rows("SELECT DISTINCT fields, examples FROM names"):
            yield _name(fields), json.loads(examples)

    def _study_entries(self, study: int) -> tuple[Entry, ...]:
        return tuple(map(_entry, self._rows("SELECT * FROM entries WHERE study = ?", study)))

    def entries(self, numbers: Iterable[int]) -> list[Entry]:
        query = "SELECT * FROM entries WHERE number IN (SELECT value FROM json_each(?))"
        return list(map(_entry, self._rows(query, json.dumps(list(numbers)))))

    def identified(self, key: str) -> Entry | None:
        """The entry with this DOI (in lower case) or archive key."""
        rows = self._rows("SELECT entries.* FROM identifiers JOIN entries ON number = entry WHERE key = ?", key)
        return _entry(rows[0]) if rows else None

    def _with_word(self, stem: str) -> Sequence[int]:
        rows = self._rows("SELECT entries FROM words WHERE stem = ?", stem)
        return array("I", rows[0][0] if rows else b"")

    def study_key(self, study: int) -> str:
        key: str = self._rows("SELECT key FROM studies WHERE number = ?", study)[0][0]
        return key

    def study_name(self, study: int) -> str:
        name: str = self._rows("SELECT name FROM studies WHERE number = ?", study)[0][0]
        return name

    def studies(self) -> Iterator[Study]:
        dois: dict[int, list[str]] = defaultdict(list)
        for study, versions in self._rows("SELECT study, json_extract(fields, '$[1]') FROM entries"):
            dois[study] += (doi for doi, _ in json.loads(versions))
        for number, key, name in self._rows("SELECT * FROM studies"):
            yield Study(key, name, tuple(dois[number]))


def _name(fields: str) -> Name:
    text, origin, studies, count, synonyms, generic = json.loads(fields)
    return Name(text, Origin(origin), tuple(studies), count, tuple(synonyms), generic)


def _entry(row: tuple[int, int, str]) -> Entry:
    number, study, fields = row
    return Entry(number, study, *json.loads(fields))
