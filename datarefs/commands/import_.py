"""Add papers to the installation's library, and link them.

It takes files, folders and ZIP archives. A running server does the linking; without one, the command does.
"""

import argparse
from collections import Counter
from pathlib import Path

from datarefs.commands._output import add_format_argument, positive_number, printable, say, write_line
from datarefs.commands._workers import Row, usable_cores
from datarefs.operations.installation import open_installation

_OUTCOMES = {"added": "added", "duplicate": "already in the library", "skipped": "skipped", "error": "failed"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a paper, a folder or a ZIP archive")
    add_format_argument(parser)
    parser.add_argument("--no-wait", action="store_true", help="only queue the papers, for `datarefs serve` to link")
    parser.add_argument(
        "--jobs", type=positive_number, metavar="N", help="how many papers to link at once (default: one a core)"
    )


def run(args: argparse.Namespace) -> int:
    open_installation()
    from datarefs.commands._importing import import_paths
    from linker.models.records import Record

    if not Record.objects.listed().exists():
        say("The registry is empty, so no DOI can be suggested yet. Load one with `datarefs registry import FILE`.")
    counts: Counter[str] = Counter()
    for row in import_paths(args.paths, wait=not args.no_wait, jobs=args.jobs or usable_cores()):
        counts["error" if "error" in row else row["outcome"]] += 1
        if args.format == "jsonl":
            write_line(row)
        elif "error" not in row:
            _show(row)
        if "error" in row:
            say(f"{row['file']}: {row['error']}")
        elif row["outcome"] == "duplicate" and "cause" in row:
            say(f"{row['file']}: {row['cause']}")
    say(", ".join(f"{counts[outcome]:,} {words}" for outcome, words in _OUTCOMES.items() if counts[outcome]) + ".")
    return 1 if counts["error"] else 0


def _show(row: Row) -> None:
    mentions = row.get("mentions")
    found = "" if mentions is None else f"{mentions:>4} mention{'' if mentions == 1 else 's'}"
    print(f"{row['outcome']:<10}{found:<15}{printable(row['file'])}", flush=True)
