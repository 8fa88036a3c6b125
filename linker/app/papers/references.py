"""Extracts a paper's references in the worker, and tells the linker where they are."""

import logging

from django.db import transaction
from django.db.models import F

from linker.app.papers.locking import lock_paper_if_present
from linker.app.signals import references_extracted
from linker.bibliography import extract_references
from linker.models.extractions import Extraction
from linker.models.papers import Paper, PaperText
from linker.types import Span

logger = logging.getLogger(__name__)


def extract_bibliography(paper: Paper, content: PaperText) -> None:
    """A failure is noted, not raised: the paper can be linked without, and keeps the references that it has."""
    try:
        references, error = extract_references(content.document), ""
    except Exception as failure:
        logger.exception("The references of %s could not be extracted", paper.file_name)
        references, error = (), f"{type(failure).__name__}: {failure}".replace("\0", "")
    with transaction.atomic():
        lock_paper_if_present(paper.pk)
        # Else it was deleted, or corrected, which has queued it again.
        if PaperText.objects.filter(paper=paper, revision=content.revision).exists():
            spans = [(reference.start, reference.end) for reference in references if not reference.in_footnote]
            outcome = {"revision": content.revision, "spans": spans, "error": error}
            Extraction.objects.update_or_create(paper=paper, defaults=outcome)
            if not error:
                references_extracted.send(Paper, paper=paper, text=content.text, references=references)


def stored_spans(paper: Paper) -> list[Span] | None:
    """The entries of the paper's lists. None leaves it to the linker to estimate them."""
    current = Extraction.objects.filter(paper=paper, paper__content__revision=F("revision"))
    return [(start, end) for start, end in current.values_list("spans", flat=True).first() or ()] or None
