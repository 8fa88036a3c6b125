"""What the commands that take many papers share: their arguments, all cores, progress, and failing alone."""

import argparse
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from datarefs.commands import CommandError
from datarefs.commands._output import add_format_argument, positive_number, say, write_line
from datarefs.commands._progress import progress
from datarefs.commands._workers import Row, Work, in_workers, usable_cores


def add_paper_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("papers", nargs="+", type=Path, metavar="PAPER", help="a paper's file, or a folder of papers")
    add_format_argument(parser)
    parser.add_argument(
        "--jobs", type=positive_number, metavar="N", help="how many papers to work on at once (default: one a core)"
    )


def run_over_papers(args: argparse.Namespace, work: Work, show: Callable[[Row], None]) -> int:
    """Write a row for each paper, in the order given, and return the command's status.

    `work` gives a paper's fields, and must be picklable. `show` prints a row for people.
    """
    paths = [paper for given in args.papers for paper in _papers_in(given)]
    failed = 0
    with closing(progress(len(paths))) as bar, closing(_rows(work, paths, args.jobs or usable_cores())) as rows:
        early: dict[int, Row] = {}
        written = 0
        for index, row in rows:
            early[index] = row
            with bar.step():
                while written in early:
                    failed += "error" in early[written]
                    _write(early.pop(written), args.format, show)
                    written += 1
    if failed and len(paths) > 1:
        say(f"{failed:,} of {len(paths):,} papers failed.")
    return 1 if failed else 0


def _papers_in(given: Path) -> list[Path]:
    try:
        if not given.is_dir():
            return [given]
    except OSError:
        return [given]  # reading it gives the cause
    from linker.documents.unpacking import PAPER_SUFFIXES

    papers = sorted(
        path
        for path in given.rglob("*")
        if path.suffix.lower() in PAPER_SUFFIXES
        and not any(part.startswith((".", "~$")) for part in path.relative_to(given).parts)  # "~$": Word's lock files
        and not path.is_dir()
    )
    if not papers:
        raise CommandError(f"{given}: this folder holds no papers ({', '.join(sorted(PAPER_SUFFIXES))}).")
    return papers


def _rows(work: Work, paths: Sequence[Path], jobs: int) -> Generator[tuple[int, Row], None, None]:
    if len(paths) == 1:
        yield 0, _row(work, paths[0])
    else:
        yield from in_workers(partial(_row, work), paths, jobs)


def _row(work: Work, path: Path) -> Row:
    from linker.documents.model import DocumentError

    try:
        return {"file": str(path), **work(path)}
    except DocumentError as error:
        return {"file": str(path), "error": error.cause}
    except Exception as error:  # whatever one paper sets off, the others go on
        return {"file": str(path), "error": f"It could not be processed ({type(error).__name__}: {error})."}


def _write(row: Row, output_format: str, show: Callable[[Row], None]) -> None:
    if output_format == "jsonl":
        write_line(row)
    elif "error" not in row:
        show(row)
    if "error" in row:
        say(f"{row['file']}: {row['error']}")
