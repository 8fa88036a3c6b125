"""Words with the punctuation around them: the unit that both sequence models label."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from linker.text.years import CITED_YEAR

_LETTERS = r"[^\W\d_][^\W\d_]*(?:[\u0300-\u036f]+[^\W\d_]*)*"
_TOKEN = re.compile(
    rf"""(?P<link>(?:https?://|ftp://|www\.|urn:|10\.\d{{4,9}}/)[^\s<>]*[^\s<>.,;:)\]"”“»«])
    | \d+(?:[a-z](?![^\W\d_]))?
    | {_LETTERS}(?:[-'’‐]{_LETTERS})*""",
    re.VERBOSE,
)
YEAR = re.compile(rf"{CITED_YEAR}[a-z]?")
_MARKS = str.maketrans(dict.fromkeys("„“”»«‚‘’'`´‹›", '"') | dict.fromkeys("–—‐‑−‒", "-") | {"[": "(", "]": ")"})
_SPACE = re.compile(r"\s+")


class Token(NamedTuple):
    word: str
    start: int
    end: int
    shape: str
    before: str  # the punctuation between it and the word before, with quotes, dashes and brackets made alike
    after: str


def tokenise(text: str) -> list[Token]:
    matches = list(_TOKEN.finditer(text))
    ends = [0, *(match.end() for match in matches)]
    starts = [*(match.start() for match in matches), len(text)]
    gaps = [_gap(text[end:start]) for end, start in zip(ends, starts, strict=True)]
    return [
        Token(match[0], match.start(), match.end(), "link" if match["link"] else shape(match[0]), gaps[i], gaps[i + 1])
        for i, match in enumerate(matches)
    ]


@lru_cache(maxsize=2048)
def _gap(text: str) -> str:
    return _SPACE.sub("", text).translate(_MARKS)[:4]


@lru_cache(maxsize=50_000)
def shape(word: str) -> str:
    if word[0].isdigit():
        return "year" if YEAR.fullmatch(word) else "9" * min(len(word), 4)
    if word.isupper():
        return "A" if len(word) == 1 else "AA" if len(word) <= 3 else "AAAA"
    if word[0].isupper():
        return "Aa-" if "-" in word else "Aa" if len(word) <= 3 else "Aaaa"
    return "a" if len(word) == 1 else "aa" if len(word) <= 3 else "aaaa"


def enclosing_marks(gaps: Iterable[str]) -> list[str]:
    """After each gap, whether a bracket and whether a quotation is open."""
    marks, depth, quoted = [], 0, False
    for gap in gaps:
        depth = max(0, depth + gap.count("(") - gap.count(")"))
        quoted ^= gap.count('"') % 2 == 1
        marks.append("(" * bool(depth) + '"' * quoted)
    return marks
