"""Bring a backup back into an empty installation, on SQLite or PostgreSQL."""

import argparse
import sys
from pathlib import Path

from datarefs.commands import CommandError
from datarefs.commands._output import printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("archive", type=Path, help="written by `datarefs backup`")


def run(args: argparse.Namespace) -> int:
    from datarefs.operations.installation import start_django

    start_django()
    from datarefs.operations.backups import BackupError, lost_uploads
    from datarefs.operations.backups.restoring import restore_backup

    try:
        manifest = restore_backup(args.archive)
    except (OSError, BackupError) as error:
        raise CommandError(f"{args.archive} was not restored: {getattr(error, 'strerror', None) or error}") from error
    rows = {label: table["rows"] for label, table in manifest["tables"].items()}
    counts = {name: sum(rows.get(label, 0) for label in labels) for name, labels in _COUNTED.items()}
    print("Restored", ", ".join(f"{name}: {count:,}" for name, count in counts.items()), file=sys.stderr)
    for sentence in lost_uploads(manifest):
        print(printable(sentence), file=sys.stderr)
    return 0


_COUNTED = {
    "papers": ["linker.paper"],
    "records": ["linker.record"],
    "judgments": ["annotate.judgment", "annotate.studyjudgment"],
    "users": ["core.user"],
}
