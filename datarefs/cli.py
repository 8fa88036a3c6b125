"""The `datarefs` command."""

import argparse
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

from datarefs import commands
from datarefs.commands._garbage_collection import collect_rarely
from datarefs.operations import OperationError


def command_modules() -> dict[str, str]:
    """Map each command to its module; `import_` stands for `import`, and a leading underscore marks a helper."""
    names = (module.name for module in pkgutil.iter_modules(commands.__path__))
    return {name.rstrip("_"): f"{commands.__name__}.{name}" for name in names if not name.startswith("_")}


def build_parser(chosen: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="datarefs", description="Find the datasets that papers refer to.")
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    modules = command_modules()
    for name in [chosen] if chosen in modules else modules:
        module = import_module(modules[name])
        summary = (module.__doc__ or "").split("\n")[0]
        subparser = subparsers.add_parser(name, help=summary, description=module.__doc__)
        module.add_arguments(subparser)
        subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    parser = build_parser(arguments[0] if arguments else "")
    args = parser.parse_args(arguments)
    if args.version:
        from importlib.metadata import version

        print(f"datarefs {version('datarefs')}")
        return 0
    if "run" not in args:
        parser.print_help(sys.stderr)
        return 2
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    collect_rarely()
    return _run(args)


def _run(args: argparse.Namespace) -> int:
    try:
        status: int = args.run(args)
        sys.stdout.flush()
    except (commands.CommandError, OperationError) as error:
        print(f"datarefs: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Piped into `head`: keep Python's own flush at exit from failing as well.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
