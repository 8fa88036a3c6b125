"""Keeps the cluster running in a process group of its own, which can be ended whole."""

import logging
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

logger = logging.getLogger(__name__)

_SECONDS_TO_STOP = 15
_SECONDS_BEFORE_RESTART = 5


@contextmanager
def running_worker() -> Iterator[None]:
    stopping = threading.Event()
    keeper = threading.Thread(target=_keep_worker_running, args=[stopping])
    keeper.start()
    try:
        yield
    finally:
        stopping.set()
        keeper.join()


def _keep_worker_running(stopping: threading.Event) -> None:
    while not stopping.is_set():
        # A group of its own: Ctrl+C reaches only this process, which then stops the worker in order.
        command = [sys.executable, "-P", "-m", "datarefs", "worker", "--parent", str(os.getpid())]
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, process_group=0)
        while process.poll() is None and not stopping.wait(0.5):
            pass
        _end(process)
        if not stopping.is_set():
            logger.warning("The worker ended with status %s. It will be started again.", process.returncode)
            stopping.wait(_SECONDS_BEFORE_RESTART)


def _end(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    with suppress(subprocess.TimeoutExpired):
        process.wait(_SECONDS_TO_STOP)
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()
