"""Queueing, claiming and running jobs."""

import logging
import os
import time
import traceback
from collections.abc import Callable, Mapping
from datetime import timedelta
from functools import partial
from typing import Any

from django.db import InterfaceError, OperationalError, connection, transaction
from django.db.models import F, Q, QuerySet
from django.dispatch import Signal
from django.utils import timezone
from django_q.tasks import async_task

from datarefs.core.faults import storage_fault
from datarefs.core.jobs.names import function_named, name_of
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 3
_SECONDS_TO_RETRY = 300

job_failed = Signal()  # with `job`, once it is given up


class JobError(Exception):
    """An expected failure: its message is for users, and trying again would not help."""


class ComeBackLater(Exception):
    """Frees the worker: the job waits in the queue again, and no attempt is counted.

    `arguments` join the job's own, to say where it stands. With no seconds, it only lets more urgent jobs pass.
    """

    def __init__(self, seconds: float = 0, **arguments: Any) -> None:
        self.seconds, self.arguments = seconds, arguments


def enqueue(
    function: Callable[..., Any],
    arguments: Mapping[str, Any] | None = None,
    *,
    label: str,
    key: str = "",
    priority: Job.Priority = Job.Priority.NORMAL,
    time_limit: int = 3600,
    keep: bool = True,
    user: User | None = None,
    delay: int = 0,
) -> Job:
    """Queue `function(job, **arguments)`, unless a job with this key is waiting already. Its return value is kept.

    With a `delay` in seconds, one run serves all the calls with its key that come meanwhile.
    """
    with transaction.atomic(savepoint=False):
        waiting = Job.objects.select_for_update().filter(key=key, state=Job.State.QUEUED).first() if key else None
        if waiting:
            if priority < waiting.priority:
                Job.objects.filter(pk=waiting.pk).update(priority=priority)
            return waiting
        job = Job.objects.create(
            name=name_of(function),
            arguments=dict(arguments or {}),
            label=label[:300],
            key=key,
            priority=priority,
            time_limit=time_limit,
            keep=keep,
            started_by=user,
            due_at=timezone.now() + timedelta(seconds=delay),
        )
        if not delay:  # else the cluster's round finds it
            wake_worker()
    return job


def wake_worker() -> None:
    async_task("datarefs.core.jobs.cluster.answer_call")  # stored in the queue, so it must stay importable


def run_pending() -> int:
    """Do all waiting work in this process, delayed or not, and say how many jobs that was."""
    count = 0
    while run_next(early=True):
        count += 1
    return count


def run_next(worker_id: int | None = None, *, early: bool = False) -> bool:
    job = _claim_next(worker_id, early=early)
    if job is None:
        return False
    record_outcome = _run(job)
    _record_with_retries(record_outcome)
    return True


def _run(job: Job) -> Callable[[], None]:
    """Run the job, and return what records how it went."""
    try:
        result = function_named(job.name)(job, **job.arguments)
    except ComeBackLater as later:
        return partial(_put_back, job, later)
    except JobError as error:
        return partial(fail, job, str(error))
    except Exception as error:
        if fault := storage_fault(error):
            logger.warning("%s met a fault: %s", job, error)
            time.sleep(job.attempts)
            return partial(retry_or_fail, job, fault)
        logger.exception("%s failed", job)
        message = f"An unexpected error occurred ({type(error).__name__}: {error})."
        return partial(fail, job, message, traceback.format_exc())
    return partial(_succeed, job, result)


def _record_with_retries(record: Callable[[], None]) -> None:
    """Outlast a database that is restarting or full: else the job would look busy until its time limit."""
    for _ in range(_SECONDS_TO_RETRY):
        try:
            return record()
        except (OperationalError, InterfaceError):
            connection.close()
            time.sleep(1)
    return record()


def claimable(*, early: bool = False) -> QuerySet[Job]:
    busy_keys = Job.objects.filter(state=Job.State.RUNNING).exclude(key="").values("key")
    waiting = Job.objects.filter(state=Job.State.QUEUED).exclude(key__in=busy_keys).order_by("priority", "id")
    due = Q(due_at__lte=timezone.now())
    return waiting.filter(due | Q(started_at=None) if early else due)  # a pause that a job asked for is always kept


def _claim_next(worker_id: int | None, *, early: bool) -> Job | None:
    while (pk := claimable(early=early).values_list("pk", flat=True).first()) is not None:
        claimed = Job.objects.filter(pk=pk, state=Job.State.QUEUED).update(
            state=Job.State.RUNNING,
            attempts=F("attempts") + 1,
            worker_id=worker_id,
            pid=os.getpid(),
            started_at=timezone.now(),
        )
        if claimed:
            return Job.objects.get(pk=pk)
    return None


def _this_attempt(job: Job) -> QuerySet[Job]:
    """Empty once the job was taken away from a worker that seemed dead."""
    return Job.objects.filter(pk=job.pk, state=Job.State.RUNNING, started_at=job.started_at)


def _succeed(job: Job, result: Any) -> None:
    if job.keep:
        _this_attempt(job).update(state=Job.State.DONE, result=result, ended_at=timezone.now())
    else:
        _this_attempt(job).delete()


def _put_back(job: Job, later: ComeBackLater) -> None:
    waits = _this_attempt(job).update(
        state=Job.State.QUEUED,
        attempts=F("attempts") - 1,
        worker=None,
        pid=None,
        arguments=job.arguments | later.arguments,
        due_at=timezone.now() + timedelta(seconds=later.seconds),
    )
    if waits and not later.seconds:  # else the cluster's round finds it
        wake_worker()


@transaction.atomic
def fail(job: Job, error: str, details: str = "") -> None:
    job.error = error.replace("\0", "")
    if _this_attempt(job).update(state=Job.State.FAILED, error=job.error, traceback=details, ended_at=timezone.now()):
        job_failed.send(Job, job=job)


def retry_or_fail(job: Job, error: str) -> None:
    if job.attempts >= MAX_ATTEMPTS:
        fail(job, f"{error} It was tried {job.attempts} times.")
    elif _this_attempt(job).update(state=Job.State.QUEUED, worker=None, pid=None):
        wake_worker()


def restart(jobs: QuerySet[Job]) -> int:
    """Queue these jobs again, with all their attempts."""
    count = jobs.update(
        state=Job.State.QUEUED, attempts=0, worker=None, pid=None, error="", traceback="", ended_at=None
    )
    if count:
        wake_worker()
    return count
