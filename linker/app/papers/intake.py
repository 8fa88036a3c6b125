"""Takes a file into the library."""

from dataclasses import dataclass
from typing import IO

from django.core.files import File
from django.db import IntegrityError, transaction

from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from datarefs.core.uploads import put_back_if_lost, sha256_of
from linker.app.papers.processing import queue_paper
from linker.app.signals import paper_added
from linker.models.papers import Paper


@dataclass(frozen=True)
class Intake:
    paper: Paper
    duplicate: bool  # the library had this file already
    put_back: bool = False  # and its stored copy was missing or damaged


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
    checksum = sha256_of(content)
    size = content.tell()
    if known := Paper.objects.filter(sha256=checksum).first():
        put_back = put_back_if_lost(known.file.name, known.sha256, content)
        if put_back and known.state == Paper.State.FAILED:
            queue_paper(known, priority)
            known.refresh_from_db()
        return Intake(known, duplicate=True, put_back=put_back)
    paper = Paper(file_name=_storable(name), sha256=checksum, size=size, added_by=user, is_sample=is_sample)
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
