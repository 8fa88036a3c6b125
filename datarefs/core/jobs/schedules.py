"""Jobs that are queued at intervals, by django-q2's scheduler."""

from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

from django_q.models import Schedule

from datarefs.core.jobs.names import function_named, name_of
from datarefs.core.jobs.queue import enqueue

_ENTRY_POINT = "datarefs.core.jobs.queue_scheduled"  # stored in each schedule, so it must stay importable


def schedule(
    function: Callable[..., Any], arguments: Mapping[str, Any], *, label: str, every: str, first_run: datetime
) -> None:
    """`every` is one of django-q2's schedule types. The label also identifies the schedule."""
    unschedule(label)
    Schedule.objects.create(
        name=label,
        func=_ENTRY_POINT,
        args=repr((name_of(function), dict(arguments), label)),
        schedule_type=every,
        next_run=first_run,
    )


def unschedule(label: str) -> None:
    Schedule.objects.filter(name=label).delete()


def next_run(label: str) -> datetime | None:
    due: datetime | None = Schedule.objects.filter(name=label).values_list("next_run", flat=True).first()
    return due


def queue_scheduled(name: str, arguments: Mapping[str, Any], label: str) -> None:
    enqueue(function_named(name), arguments, label=label, keep=False)
