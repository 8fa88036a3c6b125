"""Reads papers for an export: a batch at a time, with the same few queries for each batch."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum

from annotate.exports.claims import Stored, linked_paper
from annotate.exports.model import LinkedPaper
from annotate.models.judgments import Decision, Link
from datarefs.core.batches import batches
from datarefs.core.database import snapshot
from linker.app.records.serializers import records_by_key
from linker.models.papers import Paper, PaperText
from linker.models.suggestions import Mention, Run

BATCH = 100
_BATCH_WITH_TEXT = 10  # a thesis has megabytes of it


class Detail(Enum):
    LINKS = "links"
    CONTEXT = "the words around each mention"
    DOCUMENT = "the whole text with its blocks"


def linked_papers(ids: Iterable[int], detail: Detail, *, suggestions: bool) -> Iterator[LinkedPaper]:
    """In the order of `ids`. A paper that is deleted meanwhile is left out."""
    if detail is Detail.CONTEXT and not suggestions:
        detail = Detail.LINKS  # a decision holds its own context
    for batch in batches(ids, BATCH if detail is Detail.LINKS else _BATCH_WITH_TEXT):
        yield from _linked_batch(batch, detail, suggestions)


def _linked_batch(ids: Sequence[int], detail: Detail, suggestions: bool) -> Iterator[LinkedPaper]:
    with snapshot():  # ends before the first paper is sent, however slow the download
        papers = _read(ids, detail, suggestions)
        records = records_by_key(doi for stored in papers for doi in stored.dois(suggestions=suggestions))
    for stored in papers:
        yield linked_paper(stored, records, suggestions=suggestions)


def _read(ids: Sequence[int], detail: Detail, suggestions: bool) -> list[Stored]:
    papers = {paper.pk: Stored(paper) for paper in Paper.objects.filter(pk__in=ids)}
    wanted: Iterable[int] = ids if suggestions else Link.objects.filter(paper__in=ids).values_list("paper", flat=True)
    for run in Run.objects.filter(paper__in=wanted).defer("features"):
        papers[run.paper_id].run = run
    for mention in Mention.objects.filter(paper__in=wanted):
        papers[mention.paper_id].mentions.append(mention)
    for decision in Decision.objects.filter(paper__in=ids).select_related("action__user").order_by("start", "id"):
        papers[decision.paper_id].decisions.append(decision)
    contents = PaperText.objects.filter(paper__in=ids)
    if detail is Detail.DOCUMENT:
        for content in contents:
            papers[content.paper_id].document = content.document
    elif detail is Detail.CONTEXT:
        for paper_id, text in contents.values_list("paper", "text"):
            papers[paper_id].text = text
    return [papers[pk] for pk in ids if pk in papers]
