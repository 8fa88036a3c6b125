"""A paper's way through the worker: reading, extracting its references, detection and ranking."""

from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.db.models.signals import post_delete, pre_delete
from django.dispatch import receiver

from datarefs.core.jobs import enqueue, job_failed
from datarefs.core.jobs.names import name_of
from datarefs.core.models.jobs import Job
from linker.batches import batches
from linker.documents import DocumentError, read_document
from linker.documents.model import Document
from linker.engine import current_engine
from linker.models.papers import Paper, PaperText
from linker.references import extract_bibliography, stored_spans
from linker.signals import paper_linked
from linker.suggestions import save_linking
from linker.usage import count_found


def _job_key(paper_id: int) -> str:
    return f"paper:{paper_id}"


def queue_paper(paper: Paper, priority: Job.Priority = Job.Priority.INTERACTIVE) -> Job:
    """Process it, retry it or link it again. A paper that is ready stays usable meanwhile."""
    with transaction.atomic():
        Paper.objects.filter(pk=paper.pk, state=Paper.State.FAILED).update(state=Paper.State.QUEUED, error="")
        return enqueue(
            process_paper,
            {"paper_id": paper.pk},
            label=f"Link {paper.file_name}",
            key=_job_key(paper.pk),
            priority=priority,
            time_limit=settings.SECONDS_PER_PAPER,
            keep=False,
        )


def queue_papers(papers: QuerySet[Paper]) -> None:
    for batch in batches(list(papers.only("file_name")), 100):
        with transaction.atomic():
            for paper in batch:
                queue_paper(paper, Job.Priority.BULK)


def is_being_linked(paper: Paper) -> bool:
    return Job.objects.filter(key=_job_key(paper.pk), state__in=[Job.State.QUEUED, Job.State.RUNNING]).exists()


def process_paper(job: Job, paper_id: int) -> None:
    paper = Paper.objects.filter(pk=paper_id).first()
    if paper is None:
        return
    try:
        content = PaperText.objects.filter(paper=paper).first() or _read(paper)
    except DocumentError as error:
        _fail(paper_id, error.cause)
        return
    if content:
        extract_bibliography(paper, content)
        link_paper(paper, content)


def _read(paper: Paper) -> PaperText | None:
    _advance(paper, Paper.State.READING)
    try:
        with paper.file.open("rb") as file:
            data = file.read()
    except OSError as error:
        raise DocumentError(paper.file_name, f"The stored file cannot be opened: {error.strerror}.") from error
    document = read_document(data, paper.file_name)
    content = PaperText(paper=paper)
    content.document = document  # before the write lock is taken, for which curators wait
    with transaction.atomic():
        current = Paper.objects.select_for_update().filter(pk=paper.pk).first()
        if current is None:
            return None
        _fill_metadata(current, document)
        if stored := PaperText.objects.filter(paper=paper).first():
            return stored
        content.save()
        return content


def _fill_metadata(paper: Paper, document: Document) -> None:
    """What someone has typed meanwhile goes before what the file says."""
    found = document.metadata
    paper.title = paper.title or found.title
    paper.authors = paper.authors or list(found.authors)
    paper.year = paper.year or found.year
    paper.language = paper.language or found.language[:10]
    paper.doi = paper.doi or found.doi[:300]
    paper.url = paper.url or found.url[:500]
    paper.format, paper.pages = document.format, document.pages
    paper.save()


def link_paper(paper: Paper, content: PaperText) -> None:
    _advance(paper, Paper.State.DETECTING)
    engine = current_engine()
    linking = engine.linker.link(
        content.document, stored_spans(paper), on_ranking=lambda: _advance(paper, Paper.State.RANKING)
    )
    with transaction.atomic():
        Paper.objects.select_for_update().filter(pk=paper.pk).first()
        # Else it was deleted, or corrected, which has queued it again.
        if PaperText.objects.filter(paper=paper, revision=content.revision).exists():
            save_linking(paper, linking, engine)
            Paper.objects.filter(pk=paper.pk).update(state=Paper.State.READY, error="")
            paper_linked.send(Paper, paper=paper)


def _advance(paper: Paper, state: Paper.State) -> None:
    if paper.state != Paper.State.READY:
        Paper.objects.filter(pk=paper.pk).exclude(state=Paper.State.READY).update(state=state)


def _fail(paper_id: int, error: str) -> None:
    paper = Paper.objects.filter(pk=paper_id)
    paper.update(error=error)
    paper.exclude(state=Paper.State.READY).update(state=Paper.State.FAILED)


@receiver(job_failed)
def _show_failure_on_paper(job: Job, **_: Any) -> None:
    if job.name == name_of(process_paper):
        _fail(job.arguments["paper_id"], job.error)


@receiver(pre_delete, sender=Paper)
def _uncount_mentions(instance: Paper, **_: Any) -> None:
    count_found(gone=instance.mentions.all())


@receiver(post_delete, sender=Paper)
def _delete_file(instance: Paper, **_: Any) -> None:
    transaction.on_commit(lambda: instance.file.delete(save=False))
