"""Finding, adding and scheduling sources."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from itertools import count

from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify
from django_q.models import Schedule

from datarefs.core.jobs.schedules import next_run, schedule, unschedule
from datarefs.core.models.jobs import Job
from linker.app.records.harvests import queue_harvest
from linker.app.records.loads import stop
from linker.models.harvests import Load, Source
from linker.registry.clients.sources import PRESETS, Protocol, Selection

_INTERVALS = {
    Source.Every.DAY: (Schedule.DAILY, timedelta(days=1)),
    Source.Every.WEEK: (Schedule.WEEKLY, timedelta(weeks=1)),
    Source.Every.MONTH: (Schedule.MONTHLY, timedelta(days=30)),
}


def all_sources() -> list[Source]:
    """The presets first. One that was never used has no row yet."""
    stored = {source.name: source for source in Source.objects.order_by("pk")}
    presets = [stored.pop(name, Source(name=name, **_preset_fields(name))) for name in PRESETS]
    return [*presets, *stored.values()]


def source_named(name: str) -> Source | None:
    if name in PRESETS:
        return Source.objects.get_or_create(name=name, defaults=_preset_fields(name))[0]
    return Source.objects.filter(name=name).first()


@transaction.atomic
def source_for(selection: Selection, name: str = "") -> Source:
    """The same selection is the same source, so that asking for it again fetches only the changes."""
    wanted = (selection.protocol, selection.url, selection.filters)
    sources = all_sources()
    for source in sources:
        if (source.protocol, source.url, source.filters) == wanted:
            source.save()
            return source
    taken = {"datacite", *(source.name for source in sources)}
    stem = slugify((name or selection.summary).translate(str.maketrans("./:", "---")))[:60].strip("-") or "source"
    name = next(free for n in count(1) if (free := stem if n == 1 else f"{stem}-{n}") not in taken)
    return Source.objects.create(name=name, protocol=selection.protocol, url=selection.url, filters=selection.filters)


@transaction.atomic
def remove_source(source: Source) -> None:
    """Its records stay."""
    for load in Load.objects.active().filter(source=source):
        stop(load)
    unschedule(_schedule_name(source))
    source.delete()


@transaction.atomic
def set_schedule(source: Source, every: str) -> None:
    source.every = every
    source.save(update_fields=["every"])
    label = _schedule_name(source)
    if every == Source.Every.NEVER:
        unschedule(label)
    else:
        kind, interval = _INTERVALS[Source.Every(every)]
        schedule(
            harvest_when_due, {"source_id": source.pk}, label=label, every=kind, first_run=timezone.now() + interval
        )


def next_harvest(source: Source) -> datetime | None:
    return next_run(_schedule_name(source))


def harvest_when_due(job: Job, source_id: int) -> None:
    if source := Source.objects.filter(pk=source_id).first():
        queue_harvest(source)


def _schedule_name(source: Source) -> str:
    return f"Harvest {source.name}"


def _preset_fields(name: str) -> Mapping[str, object]:
    return {"protocol": Protocol.DATACITE, "filters": dict(PRESETS[name].filters)}
