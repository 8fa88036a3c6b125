"""Correcting a block whose text extraction has garbled."""

from django.db import transaction
from django.db.models import F

from linker.app.features.counts import count_found
from linker.app.papers.locking import lock_paper
from linker.app.papers.processing import queue_paper
from linker.app.signals import Correction, text_corrected
from linker.documents.cleaning import clean
from linker.documents.editing import replace_block
from linker.models.papers import Paper, PaperText


class StaleTextError(Exception):
    """Someone else has corrected the block meanwhile."""


@transaction.atomic
def correct_block(paper: Paper, index: int, *, was: str, text: str) -> Correction:
    lock_paper(paper.pk)
    content = PaperText.objects.get(paper=paper)
    old = content.document
    if index >= len(old.blocks) or old.text[old.blocks[index].start : old.blocks[index].end] != was:
        raise StaleTextError
    if not clean(text):  # a block keeps its index, by which a correction is undone
        raise ValueError("A block needs some text.")
    content.document = replace_block(old, index, text)
    content.revision += 1
    content.save()
    correction = Correction(old.text, content.text, old.blocks[index].start, old.blocks[index].end)
    # The other blocks' mentions stay in their places until the worker has linked the paper again.
    outdated = paper.mentions.filter(start__lt=correction.end, end__gt=correction.start)
    count_found(gone=outdated)
    outdated.delete()
    later = paper.mentions.filter(start__gte=correction.end)
    later.update(start=F("start") + correction.shift, end=F("end") + correction.shift)
    text_corrected.send(Paper, paper=paper, correction=correction)
    queue_paper(paper)
    return correction
