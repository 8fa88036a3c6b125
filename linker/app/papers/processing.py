"""A paper's way through the worker: reading, extracting its references, detection and ranking."""

from dataclasses import replace
from functools import partial

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet

from datarefs.core.batches import batches
from datarefs.core.jobs import enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.uploads import LostUpload, open_intact
from linker.app.engine import current_engine
from linker.app.papers.locking import lock_paper_if_present
from linker.app.papers.references import extract_bibliography, stored_spans
from linker.app.papers.suggestions import save_linking
from linker.app.signals import paper_linked
from linker.documents import DocumentError, limits, read_document
from linker.documents.model import Document
from linker.documents.ocr import OcrTerms, ocr_terms
from linker.models.extractions import Extraction
from linker.models.papers import Paper, PaperText


def _job_key(paper_id: int) -> str:
    return f"paper:{paper_id}"


def queue_paper(
    paper: Paper, priority: Job.Priority = Job.Priority.INTERACTIVE, *, keep_references: bool = False
) -> Job:
    """Process it, retry it or link it again. A paper that is ready stays usable meanwhile."""
    with transaction.atomic():
        Paper.objects.filter(pk=paper.pk, state=Paper.State.FAILED).update(state=Paper.State.QUEUED, error="")
        return enqueue(
            process_paper,
            {"paper_id": paper.pk, "keep_references": keep_references},
            label=f"Link {paper.file_name}",
            key=_job_key(paper.pk),
            priority=priority,
            time_limit=settings.SECONDS_PER_PAPER,
            keep=False,
        )


def queue_papers(papers: QuerySet[Paper], *, keep_references: bool = False) -> None:
    for batch in batches(list(papers.only("file_name")), 100):
        with transaction.atomic():
            for paper in batch:
                queue_paper(paper, Job.Priority.BULK, keep_references=keep_references)


def follow_year(paper: Paper, before: int | None, priority: Job.Priority = Job.Priority.INTERACTIVE) -> None:
    """Link the paper again if its year has changed, since that decides which records it can have used."""
    if paper.year != before and paper.state != Paper.State.FAILED:
        queue_paper(paper, priority)


def is_being_linked(paper: Paper) -> bool:
    return Job.objects.filter(key=_job_key(paper.pk), state__in=[Job.State.QUEUED, Job.State.RUNNING]).exists()


def process_paper(job: Job, paper_id: int, keep_references: bool = False) -> None:
    """With `keep_references`, they are extracted only if the text has changed since the last time."""
    paper = Paper.objects.filter(pk=paper_id).first()
    if paper is None:
        return
    try:
        with ocr_terms(OcrTerms(on_page=partial(_report_ocr, job))):
            content = PaperText.objects.filter(paper=paper).first() or _read(paper)
    except DocumentError as error:
        record_failure(paper_id, error.cause)
        return
    if content:
        if not (keep_references and Extraction.objects.filter(paper=paper, revision=content.revision).exists()):
            extract_bibliography(paper, content)
        link_paper(paper, content)


def _report_ocr(job: Job, done: int, total: int) -> None:
    """OCR has its own limits, so its time does not count against the paper's."""
    seconds = min((done + 1) * limits.OCR_PAGE_SECONDS, limits.OCR_SECONDS)
    Job.objects.filter(pk=job.pk).update(time_limit=settings.SECONDS_PER_PAPER + seconds)
    job.report(done, total, f"OCR of page {done + 1} of {total}" if done < total else "")


def reading_progress(paper: Paper) -> str:
    if paper.state != Paper.State.READING:
        return ""
    running = Job.objects.filter(key=_job_key(paper.pk), state=Job.State.RUNNING)
    return running.values_list("message", flat=True).first() or ""


def read_file(paper: Paper) -> Document:
    try:
        with open_intact(paper.file.name, paper.sha256) as file:
            data = file.read()
    except LostUpload as error:
        raise DocumentError(paper.file_name, str(error)) from error
    return read_document(data, paper.file_name)


def _read(paper: Paper) -> PaperText | None:
    _advance(paper, Paper.State.READING)
    document = read_file(paper)
    content = PaperText(paper=paper)
    content.document = document  # before the write lock is taken, for which curators wait
    with transaction.atomic():
        current = lock_paper_if_present(paper.pk)
        if current is None:
            return None
        _fill_metadata(current, document)
        if stored := PaperText.objects.filter(paper=paper).first():
            return stored
        content.save()
        return content


def _fill_metadata(paper: Paper, document: Document) -> None:
    paper.fill_empty(document.metadata)
    paper.format, paper.pages = document.format, document.pages
    paper.save()


def link_paper(paper: Paper, content: PaperText) -> None:
    _advance(paper, Paper.State.DETECTING)
    engine = current_engine()
    document = content.document
    # The year that a person typed goes before the file's: no record with later data is ticked.
    if year := Paper.objects.filter(pk=paper.pk).values_list("year", flat=True).first():
        document = replace(document, metadata=replace(document.metadata, year=year))
    linking = engine.linker.link(document, stored_spans(paper), on_ranking=lambda: _advance(paper, Paper.State.RANKING))
    with transaction.atomic():
        lock_paper_if_present(paper.pk)
        # Else it was deleted, or corrected, which has queued it again.
        if PaperText.objects.filter(paper=paper, revision=content.revision).exists():
            save_linking(paper, linking, engine)
            Paper.objects.filter(pk=paper.pk).update(state=Paper.State.READY, error="")
            paper_linked.send(Paper, paper=paper)


def _advance(paper: Paper, state: Paper.State) -> None:
    if paper.state != Paper.State.READY:
        Paper.objects.filter(pk=paper.pk).exclude(state=Paper.State.READY).update(state=state)


def record_failure(paper_id: int, error: str) -> None:
    paper = Paper.objects.filter(pk=paper_id)
    paper.update(error=error)
    paper.exclude(state=Paper.State.READY).update(state=Paper.State.FAILED)
