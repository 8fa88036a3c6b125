"""The process behind `datarefs serve`."""

import signal
import sys
import threading
from contextlib import nullcontext, suppress
from typing import Any

from django.conf import settings
from django.db import connection
from django.urls import get_resolver
from waitress.server import create_server

from datarefs.core.home import home
from datarefs.core.models.people import KeyCheck, SetupLink, admin_exists, digest
from datarefs.operations import OperationError
from datarefs.operations.worker_process import running_worker
from datarefs.wsgi import application
from linker.app.engine import current_engine
from linker.models.dictionary import Revision

_THREADS = 8
_RECORDS_THAT_LOAD_SLOWLY = 1000
LARGEST_REQUEST = 2 * 2**30


def serve(host: str, port: int, *, with_worker: bool) -> None:
    try:
        server = create_server(application, host=host, port=port, **_options())
    except (OSError, ValueError, OverflowError) as error:
        raise OperationError(f"Cannot listen on {host}, port {port}: {error}. Choose another with --port.") from error
    KeyCheck.objects.update_or_create(pk=1, defaults={"digest": digest(settings.SECRET_KEY)})
    # A thread gives up the interpreter at each query. By default it waits 5 ms to get it back, write lock in hand.
    sys.setswitchinterval(0.0005)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    get_resolver().reverse_dict  # noqa: B018 - loads all routes now, and not during the first requests
    if Revision.current(Revision.Subject.REGISTRY).size > _RECORDS_THAT_LOAD_SLOWLY:
        threading.Thread(target=_load_linker, daemon=True).start()
    with running_worker() if with_worker else nullcontext(), suppress(KeyboardInterrupt):
        _announce(settings.PUBLIC_URL or _address(server, host))
        server.run()  # returns on KeyboardInterrupt, once the requests in hand are answered
    print("DataRefs has stopped.", file=sys.stderr)


def _load_linker() -> None:
    """So that the first search need not wait for it."""
    current_engine().linker.lookup("survey")
    connection.close()


def _options() -> dict[str, Any]:
    options = {
        "threads": _THREADS,
        "ident": "DataRefs",
        "connection_limit": 500,
        "max_request_body_size": LARGEST_REQUEST,
        "url_scheme": "https" if settings.BEHIND_TLS else "http",
    }
    if settings.TRUSTED_PROXY:
        options |= {"trusted_proxy": settings.TRUSTED_PROXY, "trusted_proxy_headers": "x-forwarded-for"}
    return options


def _address(server: Any, host: str) -> str:
    port = server.effective_listen[0][1] if hasattr(server, "effective_listen") else server.effective_port
    name = {"0.0.0.0": "localhost", "::": "localhost"}.get(host, f"[{host}]" if ":" in host else host)
    return f"http://{name}:{port}"


def _announce(address: str) -> None:
    lines = [f"DataRefs is running at {address}/ (Ctrl+C stops it). Its data lie in {home()}."]
    if not admin_exists():
        lines.append(f"Create the first admin with this one-time link: {address}/setup?token={SetupLink.issue()}")
    print("\n".join(lines), file=sys.stderr, flush=True)
