"""A source's records into the installation. Each page is stored in one transaction with the position after it."""

import time
from collections.abc import Collection, Mapping
from contextlib import closing
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from datarefs.core.batches import batches
from datarefs.core.jobs import ComeBackLater, enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from datarefs.core.upserts import upsert
from linker.app.records.configuration import contact_address, endpoints
from linker.app.records.loads import Tracker, settle_loads, stop
from linker.app.records.store import save_records
from linker.models.harvests import Load, OaiIdentifier, Source
from linker.models.records import Record
from linker.registry import model as registry
from linker.registry.clients.pages import Page
from linker.registry.clients.server import LONGEST_WAIT, MAX_REQUESTED_WAITS, HarvestError, Manners, Paused
from linker.registry.clients.sources import Protocol, harvest
from linker.text.dois import clean_doi

_TIME_LIMIT = 24 * 3600
_LONGEST_PAUSE_IN_A_WORKER = 2  # seconds; the queue takes as long to bring a job back


@transaction.atomic
def new_harvest(source: Source, *, full: bool = False) -> Load:
    """Takes the place of a harvest that is under way: one that was killed cannot be told from one that is slow."""
    for earlier in Load.objects.active().filter(source=source):
        stop(earlier)
    if full:
        Source.objects.filter(pk=source.pk).update(since="", position={})
    return Load.objects.create(kind=Load.Kind.HARVEST, name=str(source), source=source)


@transaction.atomic
def queue_harvest(source: Source, user: User | None = None, *, full: bool = False) -> Load:
    settle_loads()
    if not full and (under_way := Load.objects.active().filter(source=source).first()):
        return under_way
    load = new_harvest(source, full=full)
    load.job = enqueue(harvest_job, {"load_id": load.pk}, label=f"Harvest {source}", time_limit=_TIME_LIMIT, user=user)
    load.save()
    return load


def harvest_job(job: Job, load_id: int, pauses: int = 0) -> None:
    """Leaves the worker while the server wants a pause. `pauses` counts those since a record last came."""
    load = Load.objects.get(pk=load_id)
    tracker, received = Tracker(load, lambda load: job.report(load.received, load.total)), load.received
    with tracker.running():
        try:
            _fetch(tracker, _LONGEST_PAUSE_IN_A_WORKER)
        except Paused as pause:
            pauses = pauses + 1 if load.received == received else 1
            if pauses > MAX_REQUESTED_WAITS or timezone.now() - load.started_at > timedelta(seconds=_TIME_LIMIT):
                raise HarvestError(f"{load.name} keeps asking for a pause") from None
            tracker.save(_waiting(pause.seconds, str(pause)))
            raise ComeBackLater(pause.seconds, pauses=pauses) from None


def run_harvest(tracker: Tracker) -> None:
    """For a command, which sits through every pause."""
    with tracker.running():
        _fetch(tracker, LONGEST_WAIT)


def _waiting(seconds: float, reason: str) -> str:
    return f"{reason}; trying again after {seconds:.0f} s"


def _fetch(tracker: Tracker, longest_pause: float) -> None:
    def wait(seconds: float, reason: str) -> None:
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            tracker.save(_waiting(seconds, reason))
            time.sleep(min(left, 1))

    tracker.save()
    source = Source.objects.get(loads=tracker.load)
    url = source.url or endpoints().datacite
    manners = Manners(contact_address(), wait=wait, longest_pause=longest_pause)
    pages = harvest(Protocol(source.protocol), url, source.filters, manners, source.since, source.position)
    with closing(pages):
        for page in pages:
            if page.next_since is not None and not (source.since or page.received or page.problems):
                raise HarvestError(_nothing_matches(source))
            _store(page, source, tracker)


def _nothing_matches(source: Source) -> str:
    """Servers answer a misspelt filter with an empty list, as they do when nothing has changed."""
    filters = " and ".join(f"{name}={value}" for name, value in source.filters.items())
    return f"no record matches {filters}; check the spelling" if filters else "the server lists no records"


@transaction.atomic
def _store(page: Page, source: Source, tracker: Tracker) -> None:
    tracker.load.received, tracker.load.total = page.received, page.total
    for problem in page.problems:
        tracker.skip(problem)
    tracker.count(save_records(page.records.values(), source=str(source)))
    if source.protocol == Protocol.OAI:
        _remember_identifiers(source, page.records)
        tracker.count({"withdrawn": _withdraw(source, set(page.deletions) - page.records.keys())})
    tracker.save()
    if page.next_since is None:
        Source.objects.filter(pk=source.pk).update(position=page.position)
    else:
        Source.objects.filter(pk=source.pk).update(position={}, since=page.next_since, harvested_at=timezone.now())


def _remember_identifiers(source: Source, records: Mapping[str, registry.Record]) -> None:
    rows = [{"source_id": source.pk, "identifier": name, "record_key": record.key} for name, record in records.items()]
    upsert(OaiIdentifier, rows, unique=["source_id", "identifier"])


def _withdraw(source: Source, identifiers: Collection[str]) -> int:
    """The rows stay, for the judgments that name them. A DOI that is still listed under another identifier stays in."""
    count = 0
    for batch in batches(identifiers, 400):
        known = OaiIdentifier.objects.filter(source=source, identifier__in=batch)
        keys = {*known.values_list("record_key", flat=True), *(doi.lower() for doi in map(clean_doi, batch) if doi)}
        known.delete()
        keys -= set(OaiIdentifier.objects.filter(record_key__in=keys).values_list("record_key", flat=True))
        count += Record.objects.listed().filter(key__in=keys).update(withdrawn=True)
    return count
