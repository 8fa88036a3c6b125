"""What follows in the linker when a job fails or a paper or the dictionary changes. These run before `annotate`'s."""

from typing import Any

from django.db import transaction
from django.db.models.signals import post_delete, post_save, pre_delete

from datarefs.core.jobs import job_failed
from datarefs.core.jobs.names import name_of
from datarefs.core.models.jobs import Job
from linker.app.features.counts import count_found
from linker.app.papers.processing import process_paper, record_failure
from linker.app.papers.relinking import queue_following
from linker.app.signals import text_corrected
from linker.models.changes import WordSketch
from linker.models.dictionary import Revision
from linker.models.papers import Paper


def connect() -> None:
    job_failed.connect(show_failure_on_paper)

    text_corrected.connect(forget_sketch)

    post_save.connect(follow_dictionary, sender=Revision)

    pre_delete.connect(uncount_mentions, sender=Paper)

    post_delete.connect(delete_file, sender=Paper)


def show_failure_on_paper(job: Job, **_: Any) -> None:
    if job.name == name_of(process_paper):
        record_failure(job.arguments["paper_id"], job.error)


def forget_sketch(paper: Paper, **_: Any) -> None:
    WordSketch.objects.filter(paper=paper).delete()


def follow_dictionary(instance: Revision, raw: bool, **_: Any) -> None:
    if instance.subject == Revision.Subject.DICTIONARY and not raw:
        queue_following()


def uncount_mentions(instance: Paper, **_: Any) -> None:
    count_found(gone=instance.mentions.all())


def delete_file(instance: Paper, **_: Any) -> None:
    transaction.on_commit(lambda: instance.file.delete(save=False))
