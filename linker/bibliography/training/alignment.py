"""Finding a labelled reference in a paper's text, which another program extracted and people then mended."""

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from linker.documents.model import BlockKind, Document
from linker.text.spelling import fold_case

_RUN = 8  # letters and digits that must agree in a row
_INTERRUPTION = 2500  # letters of running heads and footnotes that may stand inside a reference
_LETTER = re.compile(r"[^\W_⁰¹²³⁴⁵⁶⁷⁸⁹]")


@dataclass(frozen=True, slots=True)
class Placed:
    start: int
    end: int
    letters: Sequence[int]  # the offsets of its letters and digits that were found


def _squeeze(text: str) -> str:
    return "".join(map(fold_case, _LETTER.findall(unicodedata.normalize("NFC", text))))


class Aligner:
    def __init__(self, document: Document) -> None:
        letters = [(match.start(), fold_case(match[0])) for match in _LETTER.finditer(document.text)]
        self._text = "".join(folded for _, folded in letters)
        self._offsets = [offset for offset, folded in letters for _ in folded]
        self._notes = [(block.start, block.end) for block in document.blocks if block.kind is BlockKind.FOOTNOTE]
        self._taken: set[int] = set()
        self._last = len(self._text)

    def place_all(self, texts: Sequence[str]) -> list[Placed | None]:
        """Longest first, so that a short citation does not take the beginning of its own full entry."""
        wanted = list(map(_squeeze, texts))
        found: dict[int, list[int]] = {}
        for index in sorted(range(len(texts)), key=lambda i: -len(wanted[i])):
            before = next((found[i] for i in range(index - 1, -1, -1) if found.get(i)), None)
            self._last = before[-1] if before else len(self._text)
            found[index] = self._exact(wanted[index]) or self._approximate(wanted[index])
            self._taken.update(found[index])
        return [self._placed(found[index]) for index in range(len(texts))]

    def place_in_order(self, texts: Sequence[str]) -> list[Placed | None]:
        """For lines of the very text. Each is sought with the next, since one line may also stand elsewhere."""
        wanted = list(map(_squeeze, texts))
        places, at = [], 0
        for index, line in enumerate(wanted):
            start = at if self._text.startswith(line, at) else self._text.find(line, at, at + len(line) + 200)
            if start < 0:
                start = self._text.find("".join(wanted[index : index + 2]), at)
            at = at if start < 0 else start + len(line)
            places.append(self._placed(range(start, at)) if start >= 0 else None)
        return places

    def _placed(self, letters: Sequence[int]) -> Placed | None:
        offsets = [self._offsets[letter] for letter in letters]
        return Placed(offsets[0], offsets[-1] + 1, offsets) if offsets else None

    def _exact(self, wanted: str) -> list[int]:
        starts = [start for start in self._find(wanted) if start not in self._taken] if wanted else []
        if not starts:
            return []
        start = min(starts, key=lambda at: (len(wanted) < 60 and not self._in_note(at), abs(at - self._last)))
        return list(range(start, start + len(wanted)))

    def _approximate(self, wanted: str) -> list[int]:
        """The best stretch of agreeing runs, and one more before and after it if the reference is interrupted."""
        shifts = defaultdict(list)
        for at in range(len(wanted) - _RUN + 1):
            for start in self._find(wanted[at : at + _RUN]):
                if start not in self._taken:
                    shifts[start - at].append(at)
        if not shifts:
            return []
        best = max(shifts, key=lambda shift: (len(shifts[shift]), -abs(shift - self._last)))
        matched: dict[int, int] = {}
        for shift in sorted(shifts, key=lambda shift: (shift != best, -len(shifts[shift]), abs(shift - best))):
            new = {at + i for at in shifts[shift] for i in range(_RUN)} - matched.keys()
            in_order = (shift > best) == (min(new, default=0) > shifts[best][0])
            if abs(shift - best) < 25 or (abs(shift - best) < _INTERRUPTION and in_order and len(new) > 14):
                matched |= {at: at + shift for at in new}
        if len(matched) < 0.6 * len(wanted):
            return []
        first, last = min(matched), max(matched)
        lead = range(max(0, matched[first] - first), matched[first]) if first < _RUN else range(0)
        return sorted({*matched.values(), *lead, matched[last]} - self._taken)

    def _find(self, needle: str) -> list[int]:
        starts, at = [], self._text.find(needle)
        while at >= 0:
            starts.append(at)
            at = self._text.find(needle, at + 1)
        return starts

    def _in_note(self, index: int) -> bool:
        offset = self._offsets[index]
        before = bisect_left(self._notes, (offset + 1, 0))
        return bool(before) and offset < self._notes[before - 1][1]
