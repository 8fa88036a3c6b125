"""Reads papers for an export: a batch at a time, with the same few queries for each batch."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum

from annotate.exports.claims import Stored, linked_paper
from annotate.exports.model import LinkedPaper
from annotate.models.judgments import Decision
from annotate.models.uses import StudyDecision, Use
from annotate.uses.backing import Backing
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


def linked_papers(ids: Iterable[int], detail: Detail, *, suggestions: bool, studies: bool) -> Iterator[LinkedPaper]:
    """In the order of `ids`. A paper that is deleted meanwhile is left out."""
    for batch in batches(ids, BATCH if detail is Detail.LINKS else _BATCH_WITH_TEXT):
        yield from _linked_batch(batch, detail, suggestions, studies)


def _linked_batch(ids: Sequence[int], detail: Detail, suggestions: bool, studies: bool) -> Iterator[LinkedPaper]:
    with snapshot():  # ends before the first paper is sent, however slow the download
        on_studies = list(StudyDecision.objects.filter(paper__in=ids).select_related("action__user"))
        # A decision on a mention holds its own context.
        with_context = ids if suggestions else {decision.paper_id for decision in on_studies}
        papers = _read(ids, detail, suggestions, with_context)
        backing = Backing([highlight for stored in papers for highlight in stored.shown], on_studies)
        records = records_by_key(doi for stored in papers for doi in stored.dois(suggestions=suggestions))
    records |= {record.key: record for stored in papers for use in stored.uses for record in use.records.all()}
    for stored in papers:
        yield linked_paper(stored, records, backing, suggestions=suggestions, studies=studies)


def _read(ids: Sequence[int], detail: Detail, suggestions: bool, with_context: Iterable[int]) -> list[Stored]:
    papers = {paper.pk: Stored(paper) for paper in Paper.objects.filter(pk__in=ids)}
    for use in Use.objects.filter(paper__in=ids).with_details():
        papers[use.paper_id].uses.append(use)
    wanted = [pk for pk, stored in papers.items() if suggestions or stored.uses]
    for run in Run.objects.filter(paper__in=wanted).defer("features", "studies"):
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
        for paper_id, text in contents.filter(paper__in=with_context).values_list("paper", "text"):
            papers[paper_id].text = text
    return [papers[pk] for pk in ids if pk in papers]
