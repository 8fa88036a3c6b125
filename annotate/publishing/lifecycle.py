"""Publishing, withdrawing, and keeping a public record up with its paper."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from annotate.models.publications import Publication
from annotate.models.reviews import Review
from annotate.models.uses import Use
from annotate.publishing.describing import PAPER_DETAILS, datasets_by_role, describe
from annotate.publishing.record import PublicRecord
from datarefs.core.jobs import enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper_if_present
from linker.models.papers import Paper
from linker.types import Role


class PublishingError(Exception):
    """Its message is for users."""


def obstacle_to_publishing(paper: Paper) -> str:
    if paper.state != Paper.State.READY:
        return "It has not been read and linked."
    needed = {"a title": paper.title.strip(), "an author": paper.authors, "a year": paper.year}
    *others, last = [name for name, value in needed.items() if not value] or [""]
    return last and f"It needs {', '.join(others)}{' and ' * bool(others)}{last}."


@transaction.atomic
def publish(
    paper_id: int, user: User | None, kind: str | None = None, details: Mapping[str, Any] | None = None
) -> None:
    """Also changes the kind and details of a paper that is public. What is left out stays as it was."""
    paper = lock_paper_if_present(paper_id)
    if paper is None:
        raise PublishingError("The paper has been deleted.")
    publication = Publication.objects.filter(paper=paper).first() or Publication(paper=paper, published_at=_now())
    if not publication.is_public and (obstacle := obstacle_to_publishing(paper)):
        raise PublishingError(f"“{paper}” cannot be published. {obstacle}")
    publication.is_public, publication.changed_by = True, user
    given = dict(details or {})
    metadata = {name: given.pop(detail) for detail, name in PAPER_DETAILS.items() if detail in given}
    if kind:
        metadata["kind"] = kind
    if metadata:
        paper.save(update_fields=paper.edit(metadata))
    publication.details = {**publication.details, **given}
    _update_record(paper, publication, studies_count=True)
    publication.save()
    _tell_colleagues(paper_id)


@transaction.atomic
def withdraw(paper_id: int, user: User | None = None) -> None:
    lock_paper_if_present(paper_id)
    if publication := Publication.objects.filter(paper=paper_id, is_public=True).first():
        publication.is_public, publication.changed_by, publication.record = False, user, {}
        _stamp(publication)
        publication.save()
        _tell_colleagues(paper_id)


def refresh(paper_id: int, *, uses_changed: bool = False) -> None:
    public = Publication.objects.filter(paper=paper_id, is_public=True)
    if not public.exists():
        return
    with transaction.atomic():
        paper = lock_paper_if_present(paper_id)
        if paper and (publication := public.first()) and _update_record(paper, publication, studies_count=uses_changed):
            publication.save()


def queue_dataset_refresh() -> None:
    if _with_uses().exists():
        enqueue(refresh_datasets, label="Update the published data citations", key="published-datasets", keep=False)


def refresh_datasets(job: Job) -> None:
    """A harvest may have changed the title or the creators of a dataset that published papers cite."""
    papers = list(_with_uses().values_list("paper", flat=True))
    for done, paper_id in enumerate(papers):
        job.report(done, len(papers))
        if stored := _with_uses().filter(paper=paper_id).values_list("record", flat=True).first():
            published, now = PublicRecord.from_json(stored), datasets_by_role(paper_id)
            if (published.datasets, published.mentioned) != (now[Role.USED], now[Role.MENTIONED]):
                refresh(paper_id)


def _with_uses() -> QuerySet[Publication]:
    return Publication.objects.filter(Exists(Use.objects.filter(paper=OuterRef("paper"))), is_public=True)


def _update_record(paper: Paper, publication: Publication, *, studies_count: bool) -> bool:
    """A record of release 1.0 lacks the studies without a record. By itself, that is no reason to renew it."""
    publication.kind = paper.kind or Paper.Kind.OTHER
    stored = publication.record
    with_studies = studies_count or stored.get("version") != 1
    record = describe(paper, publication, studies=with_studies)
    if stored and record == PublicRecord.from_json(stored):
        return False
    if not with_studies:
        record = describe(paper, publication)
    publication.record, publication.has_datasets = record.to_json(), bool(record.datasets)
    _stamp(publication)
    return True


def _stamp(publication: Publication) -> None:
    """Once more after the commit: a harvester that came in between would else never ask for this change."""
    publication.datestamp = _now()
    row = Publication.objects.filter(uuid=publication.uuid)
    transaction.on_commit(lambda: row.filter(datestamp__lt=_now()).update(datestamp=_now()), robust=True)


def _tell_colleagues(paper_id: int) -> None:
    Review.objects.filter(paper=paper_id).update(changed_at=timezone.now())


def _now() -> datetime:
    return timezone.now().replace(microsecond=0)
