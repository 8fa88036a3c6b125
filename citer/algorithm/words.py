"""Comparing text through differences in punctuation, case, accents and spacing."""

import re
import unicodedata
from collections import defaultdict

_WORD = re.compile(r"(?:[^\W_]|[\u0300-\u036f])+")
_ACCENTS = re.compile(r"[\u0300-\u036f]")
_BETWEEN_DIGITS = re.compile(r"(?<=\d)[\W_]+(?=\d)")
_NOT_IN_KEY = re.compile(r"[^\w\0]|_")
_TYPOGRAPHY = str.maketrans("“”„‘’‚–—‐‑", "\"\"\"'''----")
_LONGEST_VALUE = 120  # words


def plain_letters(text: str) -> str:
    return text.lower() if text.isascii() else _ACCENTS.sub("", unicodedata.normalize("NFKD", text)).casefold()


def words_of(text: str) -> list[str]:
    return _WORD.findall(plain_letters(text))


def key_of(text: str) -> str:
    """Letters and digits alone. Numbers stay apart, or "1-7" would equal "17"."""
    return _NOT_IN_KEY.sub("", _BETWEEN_DIGITS.sub("\0", plain_letters(text)))


def plain(text: str) -> str:
    """Without the differences that a keyboard makes."""
    return "".join(text.translate(_TYPOGRAPHY).split())


class Typed:
    """A citation as it was typed, with each run of its words under that run's key."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.words = [word.span() for word in _WORD.finditer(text)]
        self.runs: dict[str, list[tuple[int, int]]] = defaultdict(list)
        keys = [key_of(text[start:end]) for start, end in self.words]
        for first in range(len(keys)):
            key = ""
            for last, word in enumerate(keys[first : first + _LONGEST_VALUE], first):
                key += f"\0{word}" if key[-1:].isdecimal() and word[:1].isdecimal() else word
                self.runs[key].append((first, last + 1))

    def span(self, first: int, stop: int, value: str) -> tuple[int, int]:
        """The characters of a run of words, with as much of the value's outer punctuation as was typed."""
        start, end = self.words[first][0], self.words[stop - 1][1]
        if value[:1].isalnum() and value[-1:].isalnum():
            return start, end
        inner = [word.span() for word in _WORD.finditer(value)] or [(0, len(value))]
        text, value = self.text.translate(_TYPOGRAPHY), value.translate(_TYPOGRAPHY)
        for mark in reversed(value[: inner[0][0]]):
            start -= text[start - 1 : start] == mark
        for mark in value[inner[-1][1] :]:
            end += text[end : end + 1] == mark
        while text[start] == " ":
            start += 1
        return start, len(text[:end].rstrip())
