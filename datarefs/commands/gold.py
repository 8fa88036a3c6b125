"""List, import, export and freeze gold standards."""

import argparse
import hashlib
import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from datarefs.commands import CommandError
from datarefs.commands._gold import add_choice_arguments, chosen_standard, chosen_version
from datarefs.commands._output import add_format_argument, printable, say, write_line
from datarefs.operations.installation import open_installation

if TYPE_CHECKING:
    from annotate.gold.labels.model import PaperLabels


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    listing = actions.add_parser("list", help="show each gold standard, and how many of its papers count")
    add_format_argument(listing)
    listing.set_defaults(action=_list)

    importing = actions.add_parser("import", help="read labels or an export; papers beside it are added to the library")
    importing.add_argument("file", metavar="FILE", type=Path)
    importing.add_argument("--name", default="", help="of the new gold standard (default: the file's)")
    importing.add_argument("--labelled-by", default="", metavar="WHO", help="who or what made the labels")
    importing.set_defaults(action=_import)

    exporting = actions.add_parser("export", help="write the papers that count to standard output")
    add_choice_arguments(exporting)
    exporting.add_argument(
        "--format", choices=("jsonl", "w3c"), default="jsonl", help="JSON Lines (default), or W3C Web Annotations"
    )
    exporting.set_defaults(action=_export)

    freezing = actions.add_parser("freeze", help="keep the papers that count as a new version")
    add_choice_arguments(freezing, with_version=False)
    freezing.add_argument("--note", default="", help="what is special about this version")
    freezing.set_defaults(action=_freeze)


def run(args: argparse.Namespace) -> int:
    open_installation()
    from annotate.gold import GoldError

    try:
        status: int = args.action(args)
    except GoldError as error:
        raise CommandError(printable(f"{args.file}: {error}" if "file" in args else str(error))) from error
    return status


def _list(args: argparse.Namespace) -> int:
    from annotate.gold.versions import counting_papers
    from annotate.models.gold import GoldStandard

    for standard in GoldStandard.objects.order_by("name"):
        papers, settled, versions = standard.papers.count(), len(counting_papers(standard)), standard.versions.count()
        if args.format == "jsonl":
            write_line({"name": standard.name, "papers": papers, "settled": settled, "versions": versions})
        else:
            print(printable(f"{standard.name}: {settled} of {papers} papers count; frozen versions: {versions}"))
    return 0


def _import(args: argparse.Namespace) -> int:
    from annotate.gold.files import import_labels
    from annotate.gold.labels.json_lines import LabelFileError
    from annotate.gold.labels.reading import read_labels

    try:
        papers = read_labels(args.file.read_bytes())
    except (OSError, LabelFileError) as error:
        raise CommandError(printable(f"{args.file}: {getattr(error, 'strerror', error)}")) from error
    name = _storable(args.name or args.file.stem, 200)
    imported = import_labels(name, _with_papers_beside(papers, args.file.parent), _storable(args.labelled_by, 300))
    for problem in imported.problems:
        say(f"{args.file}: {problem}")
    print(f"{name}: {imported.papers} of {len(papers)} papers imported")
    return 1 if imported.problems else 0


def _storable(text: str, longest: int) -> str:
    return printable(text.encode(errors="replace").decode())[:longest]


def _with_papers_beside(papers: "Sequence[PaperLabels]", folder: Path) -> "list[PaperLabels]":
    """Adds them to the library. Their checksums then tell them from other papers with the same file name."""
    from datarefs.commands._importing import import_paths
    from datarefs.commands._workers import usable_cores

    paths = {labels.file: folder / labels.file for labels in papers if not {"..", "/"} & set(Path(labels.file).parts)}
    beside = {file: path for file, path in paths.items() if os.path.isfile(path) and os.access(path, os.R_OK)}  # noqa: PTH113 - Path.is_file raises on a name that is too long
    for row in import_paths(list(beside.values()), wait=True, jobs=usable_cores()):
        if "error" in row:
            say(f"{row['file']}: {row['error']}")
    checksums = {file: hashlib.sha256(path.read_bytes()).hexdigest() for file, path in beside.items()}
    return [replace(labels, sha256=checksums.get(labels.file, labels.sha256)) for labels in papers]


def _export(args: argparse.Namespace) -> int:
    from annotate.gold.files import export_lines
    from annotate.gold.versions import counting_papers

    standard = chosen_standard(args.name)
    version = chosen_version(standard, args.frozen)
    papers = [one.labels for one in counting_papers(standard, version)]
    sys.stdout.writelines(export_lines(str(version or standard), papers, args.format))
    if not version and (left_out := standard.papers.count() - len(papers)):
        say(f"Left out as incomplete or disputed: {left_out} of its papers.")
    return 0


def _freeze(args: argparse.Namespace) -> int:
    from annotate.gold.versions import freeze

    version = freeze(chosen_standard(args.name), _storable(args.note, 300))
    print(printable(f"{version}: {version.papers.count()} papers"))
    return 0
