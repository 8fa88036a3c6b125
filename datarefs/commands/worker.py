"""Run background tasks, on this machine or another. `datarefs serve` starts one by itself."""

import argparse
import os
import signal
import sys
from contextlib import suppress

from datarefs.commands import CommandError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--parent", type=int, help=argparse.SUPPRESS)  # be the cluster that this process keeps


def run(args: argparse.Namespace) -> int:
    from datarefs.operations.installation import open_installation

    open_installation()
    if args.parent:
        _be_cluster(args.parent)
    else:
        _keep_cluster()
    return 0


def _keep_cluster() -> None:
    from django.conf import settings
    from django.db import connections

    from datarefs.core.models.people import KeyCheck, digest
    from datarefs.operations.worker_process import running_worker

    if KeyCheck.objects.exclude(digest=digest(settings.SECRET_KEY)).exists():
        raise CommandError("This worker's secret key is not the server's. Give both the same DATAREFS_SECRET_KEY.")
    connections.close_all()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with running_worker(), suppress(KeyboardInterrupt):
        print("The worker is running (Ctrl+C stops it).", file=sys.stderr, flush=True)
        while True:
            signal.pause()


def _be_cluster(parent: int) -> None:
    from datarefs.core.jobs.cluster import run_cluster

    os.nice(15)  # on a busy machine, the server answers people first
    try:
        run_cluster(wanted=lambda: os.getppid() == parent)
    finally:
        if os.getppid() != parent and os.getpgrp() == os.getpid():  # nobody is left to clear up after us
            os.killpg(0, signal.SIGKILL)
