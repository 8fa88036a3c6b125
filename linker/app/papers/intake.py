"""Takes a file into the library."""

import hashlib
from dataclasses import dataclass
from typing import IO

from django.core.files import File
from django.db import IntegrityError, transaction

from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from linker.app.papers.processing import queue_paper
from linker.app.signals import paper_added
from linker.models.papers import Paper


@dataclass(frozen=True)
class Intake:
    paper: Paper
    duplicate: bool  # the library had this file already


def add_paper(
    file: IO[bytes],
    name: str,
    *,
    user: User | None = None,
    priority: Job.Priority = Job.Priority.INTERACTIVE,
    is_sample: bool = False,
) -> Intake:
    """Store the file and queue it. It is read only in a worker, where it can do no harm."""
    content = File(file)
    checksum, size = hashlib.sha256(), 0
    for chunk in content.chunks():
        checksum.update(chunk)
        size += len(chunk)
    if known := Paper.objects.filter(sha256=checksum.hexdigest()).first():
        return Intake(known, duplicate=True)
    paper = Paper(file_name=_storable(name), sha256=checksum.hexdigest(), size=size, added_by=user, is_sample=is_sample)
    paper.file.save(paper.sha256, content, save=False)
    try:
        with transaction.atomic():
            paper.save()
            paper_added.send(Paper, paper=paper)
            queue_paper(paper, priority)
    except IntegrityError:  # the same file arrived twice at once
        known = Paper.objects.get(sha256=paper.sha256)
        if known.file.name != paper.file.name:
            paper.file.delete(save=False)
        return Intake(known, duplicate=True)
    return Intake(paper, duplicate=False)


def _storable(name: str) -> str:
    """Without control characters and the surrogates that stand for a file name's undecodable bytes."""
    return "".join(letter if letter.isprintable() else " " for letter in name).strip()[-255:] or "untitled"
