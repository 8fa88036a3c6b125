"""The sentences that best show how a paper uses a study: named signals, and the points that each is worth."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from linker.detect.cues import Cue
from linker.detect.proposals import Occurrence
from linker.detect.sentences import Passage, Passages
from linker.detect.signals import Signals
from linker.text.spelling import letters
from linker.types import MOST_SENTENCES, Sentence

POINTS = {
    "after a verb of use": 2.0,
    "beside 'data'": 1.5,
    "later than 'data from'": 0.7,
    "the authors speak": 1.0,
    "the authors use it": 1.5,
    "given as a source": 2.5,
    "cited as data": 3.0,
    "names an edition": 1.5,
    "beside words of fieldwork": 0.4,
    "the first in the paper": 0.5,
    "about others' work": -2.5,
    "no prose": -1.5,
    "long": -1.5,
}
_ALIKE = 2.5  # points off for a second source line or table row, since it shows little that the first does not
_ENOUGH = 2  # sentences; a further one must show something
_PROSE, _LONG = 6, 45  # words


class _Quote(NamedTuple):
    points: float
    passage: Passage
    occurrence: Occurrence

    @property
    def is_label(self) -> bool:
        return bool(self.occurrence.cues & (Cue.SOURCE | Cue.TABLE_ROW))


def best_sentences(
    passages: Passages, occurrences: Sequence[Occurrence], dated: frozenset[int], places: Mapping[int, int]
) -> tuple[Sentence, ...]:
    """The most telling first. Cited titles and endless sentences are quoted only if there is nothing else.

    `dated` are the offsets of the occurrences with a year or wave beside them, and `places` has each mention's place
    in the paper's list, by its offset.
    """
    shown = [occurrence for occurrence in occurrences if not occurrence.in_references] or occurrences
    first = min(occurrence.start for occurrence in shown)
    by_wording: dict[str, _Quote] = {}
    for occurrence in shown:
        passage = passages.around(occurrence)
        signals = sentence_signals(occurrence, passage, occurrence.start in dated, occurrence.start == first)
        quote = _Quote(sum(POINTS[name] * value for name, value in signals.items()), passage, occurrence)
        wording = letters(passage.text)
        if wording not in by_wording or quote.points > by_wording[wording].points:
            by_wording[wording] = quote
    left = [quote for quote in by_wording.values() if not quote.passage.is_cut] or list(by_wording.values())
    chosen: list[_Quote] = []
    while left and len(chosen) < MOST_SENTENCES:
        repeat = _ALIKE * sum(quote.is_label for quote in chosen)
        best = max(left, key=lambda quote: quote.points - repeat * quote.is_label)
        if best.points < 0 and len(chosen) >= _ENOUGH:
            break
        chosen.append(best)
        left = [quote for quote in left if not quote.passage.overlaps(best.passage)]
    return tuple(Sentence(q.passage.start, q.passage.end, places[q.occurrence.start]) for q in chosen)


def sentence_signals(occurrence: Occurrence, passage: Passage, dated: bool, first: bool) -> Signals:
    cues, words = occurrence.cues, len(passage.text.split())
    signals = {
        "after a verb of use": Cue.USE in cues,
        "beside 'data'": bool(cues & (Cue.DATA_BEFORE | Cue.DATA_AFTER)),
        "later than 'data from'": Cue.DATA_EARLIER in cues,
        "the authors speak": Cue.AUTHORS in cues,
        "the authors use it": Cue.AUTHORS in cues and bool(cues & (Cue.USE | Cue.DATA_BEFORE | Cue.DATA_EARLIER)),
        "given as a source": Cue.SOURCE in cues,
        "cited as data": occurrence.cites_data,
        "names an edition": dated,
        "beside words of fieldwork": Cue.FIELDWORK in cues,
        "the first in the paper": first,
        "about others' work": Cue.OTHERS in cues,
        "no prose": words < _PROSE or not passage.is_sentence,
        "long": min(max(words - _LONG, 0) / _LONG, 1),
    }
    return {name: float(value) for name, value in signals.items() if value}
