"""The sentences that best show how a paper uses a study."""

from collections.abc import Mapping, Sequence

from linker.detect.cues import Cue
from linker.detect.proposals import Occurrence
from linker.detect.sentences import sentence_around
from linker.detect.tokens import Tokens
from linker.types import MOST_SENTENCES, Sentence, Span

_POINTS = {Cue.USE: 2.0, Cue.AUTHORS: 1.0, Cue.DATA_BEFORE: 1.5, Cue.DATA_AFTER: 1.0, Cue.SOURCE: 1.0, Cue.YEAR: 1.0}


def best_sentences(
    tokens: Tokens, occurrences: Sequence[Occurrence], places: Mapping[int, int]
) -> tuple[Sentence, ...]:
    """The most telling first. `places` has each mention's place in the paper's list, by its offset."""
    chosen: dict[Span, Sentence] = {}
    for occurrence in sorted(occurrences, key=_worth, reverse=True):
        span = sentence_around(tokens, occurrence.first, occurrence.last)
        chosen.setdefault(span, Sentence(*span, places[occurrence.start]))
        if len(chosen) == MOST_SENTENCES:
            break
    return tuple(chosen.values())


def _worth(occurrence: Occurrence) -> tuple[bool, float]:
    return not occurrence.in_references, sum(points for cue, points in _POINTS.items() if cue in occurrence.cues)
