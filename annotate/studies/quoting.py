"""The sentences in which papers refer to a study."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from annotate.models.judgments import Decision
from annotate.models.uses import Use
from annotate.studies.evidence import evidence_for
from linker.detect.tokens import Tokens
from linker.models.papers import PaperText
from linker.models.records import Record
from linker.models.suggestions import Mention

MOST_SENTENCES = 12
_REACH = 300  # characters on each side of a mention


@dataclass(frozen=True)
class Sentence:
    start: int  # of the quote
    end: int
    prefix: str
    quote: str
    suffix: str
    lost: bool


@dataclass(frozen=True)
class LinkedPaper:
    use: Use
    records: list[Record]
    mentions: int
    sentences: list[Sentence]


def linked_papers(uses: Sequence[Use]) -> list[LinkedPaper]:
    """For uses of one study, with their records prefetched."""
    papers = [use.paper_id for use in uses]
    texts = dict(PaperText.objects.filter(paper__in=papers).values_list("paper", "text"))
    evidence = evidence_for(uses)
    return [_linked(use, evidence[use.pk], texts.get(use.paper_id, "")) for use in uses]


def _linked(use: Use, places: list[Decision | Mention], text: str) -> LinkedPaper:
    sentences: list[Sentence] = []
    for place in places:
        if len(sentences) == MOST_SENTENCES:
            break
        if isinstance(place, Decision) and place.lost:
            sentences.append(Sentence(place.start, place.end, place.prefix, place.quote, place.suffix, True))
        elif not any(_holds(sentence, place) for sentence in sentences):
            prefix, suffix = _rest_of_sentence(text, place.start, place.end)
            sentences.append(Sentence(place.start, place.end, prefix, text[place.start : place.end], suffix, False))
    return LinkedPaper(use, list(use.records.all()), len(places), sentences)


def _holds(sentence: Sentence, place: Decision | Mention) -> bool:
    first, last = sentence.start - len(sentence.prefix), sentence.end + len(sentence.suffix)
    return not sentence.lost and first <= place.start and place.end <= last


def _rest_of_sentence(text: str, start: int, end: int) -> tuple[str, str]:
    before = text[max(0, start - _REACH) : start].rpartition("\n")[2]
    after = text[end : end + _REACH].partition("\n")[0]
    passage = before + text[start:end] + after
    quote_end, cuts = len(passage) - len(after), list(_sentence_starts(passage))
    first = max((cut for cut in cuts if cut <= len(before)), default=0)
    last = min((cut for cut in cuts if cut >= quote_end), default=len(passage))
    prefix, suffix = passage[first : len(before)], passage[quote_end:last]
    if len(prefix) == _REACH:
        prefix = "… " + prefix.partition(" ")[2]
    if len(suffix) == _REACH:
        suffix = suffix.rpartition(" ")[0] + " …"
    return prefix, suffix.rstrip()


def _sentence_starts(text: str) -> Iterator[int]:
    """Not by NLTK, whose import would hold the first such page up for seconds."""
    tokens = Tokens(text)
    for position in filter(tokens.begins_sentence, range(1, len(tokens))):
        opening_marks = tokens.gaps[position].rpartition(" ")[2]
        yield tokens.starts[position] - len(opening_marks)
