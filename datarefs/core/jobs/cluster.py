"""Runs a django-q2 cluster, and watches over it."""

import ctypes
import logging
import multiprocessing
import os
import signal
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.db import Error as DatabaseError
from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.db.models import F
from django.utils import timezone
from django_q.cluster import Cluster

from datarefs.core.jobs.queue import claimable, run_next
from datarefs.core.jobs.recovery import recover
from datarefs.core.models.jobs import Job, Worker

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_ROUNDS = 2
_SECONDS_TO_FINISH = 5
_SECONDS_UNTIL_STUCK = 30


class _Membership:
    """What the cluster's processes share. It has no lock, which a killed process could take with it."""

    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self.stopping = multiprocessing.RawValue(ctypes.c_bool, False)
        self.responsive_at = multiprocessing.RawValue(ctypes.c_double, time.monotonic())


_membership: _Membership | None = None  # inherited by the forked processes


def answer_call() -> None:
    """The one task that goes through the queue: do the most urgent job."""
    if _membership is None:
        run_next()
    elif not _membership.stopping.value:
        _membership.responsive_at.value = time.monotonic()
        run_next(_membership.worker.pk)


def run_cluster(wanted: Callable[[], bool]) -> None:
    """Work until SIGINT or SIGTERM, until `wanted` says no, or until the cluster is stuck."""
    global _membership
    _membership = _Membership(Worker.objects.create(host=socket.gethostname()))
    connections.close_all()
    connection_created.connect(_commit_without_waiting)
    signals: list[int] = []
    cluster = Cluster()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda received, _frame: signals.append(received))
    cluster.start()
    next_round = 0.0
    while not signals and wanted() and cluster.sentinel.is_alive():
        if time.monotonic() >= next_round:
            if not _make_round(_membership):
                logger.error("The cluster takes no work.")
                break
            next_round = time.monotonic() + _SECONDS_BETWEEN_ROUNDS
        time.sleep(0.1)
    _membership.stopping.value = True
    _stop(cluster, _membership.worker)


def _commit_without_waiting(connection: BaseDatabaseWrapper, **_: Any) -> None:
    """Curators need not wait for the disk on a worker's account: a job whose end a power cut takes is done again."""
    if connection.vendor == "sqlite":
        connection.connection.execute("PRAGMA synchronous=NORMAL")


def _make_round(membership: _Membership) -> bool:
    """False if work waits and nothing stirs: a process that is killed while idle can keep the queue's lock."""
    worker = membership.worker
    try:
        worker.seen_at = timezone.now()
        worker.save()
        recover(worker)
        idling = claimable().exists() and not Job.objects.filter(worker=worker, state=Job.State.RUNNING).exists()
    except DatabaseError as error:
        logger.warning("The database does not answer: %s", error)
        connections.close_all()
        idling = False
    if not idling:
        membership.responsive_at.value = time.monotonic()
    return time.monotonic() - membership.responsive_at.value < _SECONDS_UNTIL_STUCK


def _stop(cluster: Cluster, worker: Worker) -> None:
    """Give running jobs a moment, then hand the unfinished ones back without counting the attempt."""
    # `set` waits for the sentinel to wake up, which a killed one never does.
    threading.Thread(target=cluster.stop_event.set, daemon=True).start()
    cluster.sentinel.join(_SECONDS_TO_FINISH)
    unfinished = Job.objects.filter(worker=worker, state=Job.State.RUNNING)
    for pid in unfinished.values_list("pid", flat=True):
        with suppress(ProcessLookupError):
            if pid:
                os.kill(pid, signal.SIGKILL)
    unfinished.update(state=Job.State.QUEUED, attempts=F("attempts") - 1, worker=None, pid=None)
    worker.delete()
    cluster.sentinel.kill()
