import re
from collections.abc import Iterable

from linker.text.spelling import is_abbreviation

_ENDS_IN_BRACKETS = re.compile(r"(.+) \(([^()]+)\)")


def spellings(names: Iterable[str]) -> list[str]:
    """A study called "European Social Survey (ESS)" has two names, since papers write either."""
    found: list[str] = []
    for name in names:
        parts = _ENDS_IN_BRACKETS.fullmatch(name)
        found += parts.groups() if parts and is_abbreviation(parts[2]) else [name]
    return list(dict.fromkeys(found))
