"""The sentences in which papers refer to a study."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.db.models import QuerySet

from annotate.models.judgments import Decision, Link
from linker.detect.tokens import Tokens
from linker.models.papers import Paper, PaperText
from linker.models.records import Record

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
    paper: Paper
    records: list[Record]
    mentions: int
    sentences: list[Sentence]


def linked_papers(papers: Sequence[Paper], links: QuerySet[Link]) -> list[LinkedPaper]:
    texts = dict(PaperText.objects.filter(paper__in=papers).values_list("paper", "text"))
    own: dict[int, list[Link]] = defaultdict(list)
    for link in links.filter(paper__in=papers).select_related("decision", "record").order_by("decision__start"):
        own[link.paper_id].append(link)
    return [_linked(paper, own[paper.pk], texts.get(paper.pk, "")) for paper in papers]


def _linked(paper: Paper, links: list[Link], text: str) -> LinkedPaper:
    decisions = list(dict.fromkeys(link.decision for link in links))
    sentences: list[Sentence] = []
    for decision in decisions:
        in_the_last = sentences and not decision.lost and decision.end <= sentences[-1].end + len(sentences[-1].suffix)
        if len(sentences) < MOST_SENTENCES and not in_the_last:
            sentences.append(_sentence(decision, text))
    return LinkedPaper(paper, list(dict.fromkeys(link.record for link in links)), len(decisions), sentences)


def _sentence(decision: Decision, text: str) -> Sentence:
    start, end = decision.start, decision.end
    prefix, suffix = (decision.prefix, decision.suffix) if decision.lost else _rest_of_sentence(text, start, end)
    return Sentence(start, end, prefix, decision.quote, suffix, decision.lost)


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
