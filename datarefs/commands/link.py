"""Find the datasets that papers refer to, and propose their DOIs."""

import argparse
from dataclasses import asdict
from functools import partial
from pathlib import Path

from datarefs.commands._linking import ChosenLinker, add_linker_arguments
from datarefs.commands._papers import add_paper_arguments, run_over_papers
from datarefs.commands._workers import Row


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paper_arguments(parser)
    add_linker_arguments(parser)
    parser.add_argument(
        "--by",
        choices=("mention", "feature", "dataset", "study"),
        default="mention",
        help="what the table lists: five candidates for each mention (default), six for each feature, "
        "the paper's datasets, or its studies with their roles",
    )


def run(args: argparse.Namespace) -> int:
    chosen = ChosenLinker(args.registry, args.method)
    return run_over_papers(args, partial(_link, chosen), partial(_show, args.by))


def _link(chosen: ChosenLinker, path: Path) -> Row:
    from linker.documents import read_path

    document = read_path(path)
    scans = {"ocr_pages": document.ocr_pages, "unread_pages": document.unread_pages} if document.scans else {}
    missing = {"missing_files": document.missing_files} if document.missing_files else {}
    return asdict(chosen.linker.link(document)) | {"metadata": asdict(document.metadata)} | scans | missing


def _show(by: str, paper: Row) -> None:
    from datarefs.commands._link_tables import show_paper

    show_paper(paper, by)
