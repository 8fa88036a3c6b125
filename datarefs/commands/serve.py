"""Start the app: the web server and its background worker."""

import argparse
import os


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=int, default=8000, help="0 picks a free one (default: %(default)s)")
    parser.add_argument("--no-worker", action="store_true", help="leave background tasks to `datarefs worker`")


def run(args: argparse.Namespace) -> int:
    from datarefs.operations.installation import open_installation

    os.environ["DATAREFS_HOSTS"] = f"{os.environ.get('DATAREFS_HOSTS', '')} {args.host}"
    open_installation()
    from datarefs.operations.server import serve

    serve(args.host, args.port, with_worker=not args.no_worker)
    return 0
