"""Runs in the processes of `datarefs import`, which on some systems start without Django."""

from collections.abc import Mapping
from pathlib import Path

from django.apps import apps

from datarefs.commands._workers import Row
from datarefs.operations.installation import open_installation


def link_paper_here(ids: Mapping[Path, int], stored: Path) -> Row:
    """The paper's job stays queued until this has succeeded, so after Ctrl-C or a crash the server takes it up."""
    if not apps.ready:
        open_installation()
    from datarefs.core.models.jobs import Job
    from linker.app.papers.processing import process_paper, queue_paper
    from linker.models.papers import Paper

    try:
        paper = Paper.objects.get(pk=ids[stored])
        job = queue_paper(paper, Job.Priority.BULK)
        process_paper(job, paper.pk)
        Job.objects.filter(pk=job.pk, state=Job.State.QUEUED).delete()
    except Exception as error:  # whatever one paper sets off, the others go on
        return {"error": f"It could not be processed ({type(error).__name__}: {error})."}
    return {}
