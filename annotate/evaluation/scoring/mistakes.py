"""Every false, missed or wrongly matched mention, with its place in the paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from annotate.anchoring import quote_at
from annotate.evaluation.scoring.comparing import Item
from annotate.gold.labels.names import first_occurrence
from linker.types import Mention


class Fault(StrEnum):
    FALSE = "false"
    MISSED = "missed"
    UNMATCHED = "unmatched"  # found, but no right record was offered


@dataclass(frozen=True)
class Mistake:
    paper: int
    fault: Fault
    name: str  # of a found mention: its feature, which can be blocked
    quote: str
    start: int | None = None  # None: a labelled name that the text does not spell that way
    end: int | None = None
    prefix: str = ""
    suffix: str = ""
    confidence: float | None = None
    suggested: str = ""  # the first candidate's title, unless it was called unregistered


def mistakes_in(paper: int, text: str, items: Sequence[Item]) -> list[Mistake]:
    found = [mistake for item in items for mistake in _mistakes(paper, text, item)]
    return sorted(found, key=lambda mistake: mistake.start or 0)


def _mistakes(paper: int, text: str, item: Item) -> Iterator[Mistake]:
    if item.label and not item.answers:
        name = item.label.names[0]
        span = (item.span.start, item.span.end) if item.span else first_occurrence(item.label.names, text)
        yield _placed(paper, text, Fault.MISSED, name, *span) if span else Mistake(paper, Fault.MISSED, name, name)
    elif not item.matched:
        fault = Fault.UNMATCHED if item.label else Fault.FALSE
        for mention in (answer.mention for answer in item.answers):
            yield _placed(paper, text, fault, mention.feature, mention.start, mention.end, mention)


def _placed(
    paper: int, text: str, fault: Fault, name: str, start: int, end: int, mention: Mention | None = None
) -> Mistake:
    place = quote_at(text, start, end)
    suggested = mention.candidates[0].title if mention and mention.candidates and not mention.unregistered else ""
    confidence = mention.confidence if mention else None
    return Mistake(paper, fault, name, place.text, start, end, place.prefix, place.suffix, confidence, suggested)
