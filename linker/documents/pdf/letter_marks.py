"""The raised letters that tie an author to an affiliation. Read as they are drawn, they become part of the name."""

import re
from collections.abc import Callable

_LAST_LETTER = re.compile(r"[a-z](?<=[^\W\d_]{3})(?=[,;*∗†]|\s|$|and\b)")
_LOWER_CASE_WORD = re.compile(r" [a-zäöü]{2}")
_RISE = 0.2  # of the type's size


def with_letter_marks_apart(text: str, size: float, baseline: Callable[[int], float]) -> str:
    """Makes "Roe a, Jo Doe b" of "Roea, Jo Doeb". Only a line of capitalised words is looked at."""
    if " " not in text or len(_LOWER_CASE_WORD.findall(text)) > 1 + text.count(" ") / 6:
        return text
    for found in reversed(list(_LAST_LETTER.finditer(text))):
        at = found.start()
        if baseline(at) > baseline(at - 1) + _RISE * size:
            text = f"{text[:at]} {text[at]}{' ' * (text[at + 1 : at + 2] not in ',;')}{text[at + 1 :]}"
    return text
