"""The words of each language, read from the TOML files in this folder.

A list has a name such as "cues.use": its section and its key. Code asks for a list by name and gets what all files
have under it, since titles and papers mix languages freely. A file leaves out the lists that its language does not
need. A list is written in one of three ways:

    use = 'use uses used'           a string: plain words between spaces
    nouns = ['waves?', 'rounds?']   an array: regular expressions without capturing groups, for `any_of` only
    [places.names]                  a table: for each key, names between commas
    GB = 'British, Britain'
"""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_FILES = sorted(Path(__file__).parent.glob("*.toml"))
# A language's file is named after its ISO 639-1 code.
CODES = tuple(file.stem for file in _FILES if file.stem != "common")


@cache
def _lists() -> dict[str, dict[str, Any]]:
    """Each list's value in each file that has it."""
    lists: dict[str, dict[str, Any]] = {}
    for file in _FILES:
        try:
            sections = tomllib.loads(file.read_text(encoding="utf-8"))
        except tomllib.TOMLDecodeError as error:
            raise ValueError(f"{file}: {error}") from error
        for section, values in sections.items():
            for key, value in values.items():
                lists.setdefault(f"{section}.{key}", {})[file.stem] = value
    return lists


def words(*names: str) -> tuple[str, ...]:
    """The words of these lists, each once."""
    found: list[str] = []
    for name in names:
        for code, value in _lists()[name].items():
            if not isinstance(value, str):
                raise TypeError(f"{code}.toml: {name} must be a string of words")
            found += value.split()
    return tuple(dict.fromkeys(found))


def word_set(*names: str) -> frozenset[str]:
    return frozenset(words(*names))


def any_of(*names: str) -> str:
    """A regular expression for any entry of these lists. Longer entries are tried first, whatever their file."""
    entries: list[str] = []
    for name in names:
        for value in _lists()[name].values():
            entries += map(re.escape, value.split()) if isinstance(value, str) else value
    longest_first = sorted(dict.fromkeys(entries), key=len, reverse=True)
    return f"(?-x:{'|'.join(longest_first)})"  # its spaces count inside a verbose expression too


def table(name: str) -> dict[str, list[str]]:
    merged: dict[str, list[str]] = {}
    for rows in _lists()[name].values():
        for key, row in rows.items():
            merged.setdefault(key, []).extend(" ".join(entry.split()) for entry in row.split(","))
    return merged


def keys_by_entry(name: str) -> dict[str, str]:
    """A table turned round: "GB" for "British"."""
    return {entry: key for key, entries in table(name).items() for entry in entries}


def languages_with(name: str) -> tuple[str, ...]:
    """The codes of the languages that have this list, or set this switch."""
    return tuple(code for code in CODES if _lists()[name].get(code))
