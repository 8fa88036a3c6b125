"""When two spellings are the same name, and two DOIs the same record."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from linker.text.dois import clean_doi

_LONGEST_ADDITION = 60  # letters that a found name may have around a labelled one
_SMALLEST_PART = 0.4  # of a labelled name, that a found one must cover
_ARCHIVE_NUMBER = re.compile(r"(?:ZA|ICPSR)(?![a-z])\D{0,20}\d{3,6}|[A-Z]{2,3}[ -]?(?!19|20)\d{4,6}")
_ICPSR_VERSION = re.compile(r"(?<=\d)\.v\d+$")


@lru_cache(maxsize=20_000)
def letters(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold()))


def name_key(name: str) -> str:
    """ "ALLBUS 2010" and "Allbus" are one feature. In a DOI or an archive number, the digits are the name."""
    if clean_doi(name) or _ARCHIVE_NUMBER.fullmatch(name):
        return letters(name)
    return re.sub(r"\d+$", "", letters(name)) or "?"


def name_fit(key: str, names: Iterable[str]) -> float:
    """From 1 if a found name equals one of a dataset's names, to 0 if neither holds the other."""
    return max((_fit(key, letters(name)) for name in names), default=0)


def _fit(found: str, labelled: str) -> float:
    if labelled in found:
        return len(labelled) / len(found) if len(found) - len(labelled) <= _LONGEST_ADDITION else 0
    part = len(found) / len(labelled)
    return part if found in labelled and part >= _SMALLEST_PART else 0


def first_occurrence(names: Iterable[str], text: str) -> tuple[int, int] | None:
    """Across line breaks and hyphens; a whole word goes before a part of one."""
    patterns = [r"[\W_]{0,3}".join(map(re.escape, words)) for name in names if (words := re.findall(r"[^\W_]+", name))]
    any_name = "|".join(sorted(patterns, key=len, reverse=True)) or "(?!)"
    found = re.search(rf"\b(?:{any_name})\b", text) or re.search(any_name, text, re.IGNORECASE)
    return found.span() if found else None


def record_key(doi: str) -> str:
    """ICPSR registers each study with and without a version suffix."""
    key = doi.lower()
    return _ICPSR_VERSION.sub("", key) if "icpsr" in key else key


@lru_cache(maxsize=2000)
def record_keys(dois: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(record_key, dois))
