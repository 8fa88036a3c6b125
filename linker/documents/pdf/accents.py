"""Puts an accent on the letter that it is drawn over, however much later the file draws it."""

import re
import unicodedata
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from linker.documents.cleaning import ACCENTS

Boxes = Callable[[NDArray[np.intp]], NDArray[np.float64]]  # left, top, right and bottom of these characters

_ACCENT = re.compile(f"[{''.join(ACCENTS)}]")
_REACH = 150  # characters between a letter and its accent
_NOTHING = "\u200b"  # keeps the offsets, and is cleaned away later


def with_accents_placed(text: str, boxes_of: Boxes) -> str:
    """The text keeps its length."""
    places = [found.start() for found in _ACCENT.finditer(text)]
    if not places:
        return text
    boxes, characters = boxes_of(np.arange(len(text))), list(text)
    for at in places:
        first = max(at - _REACH, 0)
        left, top, right, bottom = boxes[first : at + _REACH].T
        x, y = boxes[at].reshape(2, 2).mean(axis=0)
        under = np.flatnonzero((left < x) & (x < right) & (top - 0.25 * (bottom - top) < y) & (y < bottom)) + first
        for letter in sorted(under.tolist(), key=lambda other: abs(other - at)):
            accented = unicodedata.normalize("NFC", characters[letter].replace("ı", "i") + ACCENTS[text[at]][0])
            if len(accented) == 1 and characters[letter].isalpha():
                characters[letter] = accented
                _remove(characters, at, boxes)
                break
    return "".join(characters)


def _remove(characters: list[str], at: int, boxes: NDArray[np.float64]) -> None:
    """With the spaces that PDFium put around the accent, if it interrupts a word."""
    start, end = at, at + 1
    while start and characters[start - 1].isspace():
        start -= 1
    while end < len(characters) and characters[end].isspace():
        end += 1
    filling = " " * (end - start - 1) + ("\n" if "\n" in characters[start:end] else " ")
    if start and end < len(characters):
        before, after = boxes[start - 1], boxes[end]
        height = before[3] - before[1]
        if end - start == 1 or (abs(after[0] - before[2]) < 0.12 * height and abs(after[3] - before[3]) < height / 2):
            filling = _NOTHING * (end - start)
    characters[start:end] = filling
