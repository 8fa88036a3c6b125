"""Write the whole installation into one archive. The app may keep running."""

import argparse
import os
import signal
import sys
from datetime import datetime
from pathlib import Path

from datarefs.commands import CommandError
from datarefs.commands._output import printable
from datarefs.core.home import database_file, home


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("archive", nargs="?", type=Path, default=Path(), help="a file, or a folder (default: this one)")


def run(args: argparse.Namespace) -> int:
    from datarefs.operations.installation import open_installation

    if not os.environ.get("DATABASE_URL") and not database_file().exists():
        raise CommandError(f"There is no installation in {home()}. Is DATAREFS_HOME set?")
    open_installation()
    from datarefs.operations.backups import BackupError, lost_uploads
    from datarefs.operations.backups.writing import kept_name, write_backup

    target = args.archive / f"datarefs-{datetime.now():%Y%m%d-%H%M%S}.zip" if args.archive.is_dir() else args.archive
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the part-file is removed
    try:
        manifest = write_backup(target)
    except (OSError, BackupError) as error:
        raise CommandError(f"{target} was not written: {getattr(error, 'strerror', None) or error}") from error
    lost = lost_uploads(manifest)
    for sentence in lost:
        print(printable(sentence), file=sys.stderr)
    if lost and kept_name(target).exists():
        print(f"An earlier archive of this name is kept as {kept_name(target)}.", file=sys.stderr)
    print(target)
    return 1 if lost else 0
