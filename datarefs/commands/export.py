"""Write the links of the installation's papers in a format that others read.

Only accepted records are written, unless studies or suggestions are asked for. For several papers, `datacite` and
`html` give a ZIP archive with a file for each.
"""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from annotate.exports.formats import Format
from datarefs.commands import CommandError
from datarefs.commands._output import say
from datarefs.operations.installation import open_installation

if TYPE_CHECKING:
    from linker.models.papers import Paper


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("papers", nargs="*", metavar="PAPER", help="a paper's id, DOI or file name (default: all)")
    parser.add_argument(
        "--format", choices=[format.value for format in Format], default=Format.SCHEMA_ORG, help="default: %(default)s"
    )
    parser.add_argument("--suggestions", action="store_true", help="add what nobody has confirmed, marked as such")
    parser.add_argument("--studies", action="store_true", help="add each link's study, and uses that have no record")
    parser.add_argument("--finished", action="store_true", help="only papers that a curator has marked finished")
    parser.add_argument("--output", "-o", type=Path, metavar="FILE", help="default: standard output")


def run(args: argparse.Namespace) -> int:
    open_installation()
    from annotate.exports.files import ZIP, export_paper, export_papers
    from annotate.models.uses import Use
    from linker.models.papers import Paper

    named = [_find(name) for name in args.papers]
    ready = Paper.objects.filter(state=Paper.State.READY).order_by("id")
    if args.finished:
        ready = ready.filter(review__finished_at__isnull=False)
    accepted = dict(ready.values_list("id", "review__datasets"))
    ids = [pk for pk in dict.fromkeys(paper.pk for paper in named) if pk in accepted] if named else list(accepted)
    if len(named) == 1 and len(ids) == 1:
        export = export_paper(named[0], Format(args.format), suggestions=args.suggestions, studies=args.studies)
    else:
        export = export_papers(ids, Format(args.format), suggestions=args.suggestions, studies=args.studies)
    if args.output:
        _save(export.content, args.output)
    elif export.media_type == ZIP and sys.stdout.isatty():
        raise CommandError("This export is a ZIP archive. Name a file for it with --output.")
    else:
        sys.stdout.buffer.writelines(export.content)
    without_record = Counter(Use.objects.filter(records=None).values_list("paper", flat=True))
    study_links = sum(without_record[pk] for pk in ids)
    links = sum(accepted[pk] for pk in ids) + (study_links if args.studies else 0)
    if study_links and not args.studies:
        hint = f" Add --studies for {study_links:,} more, to a study without a record."
    else:
        hint = "" if links or args.suggestions or not ids else " Add --suggestions for those that nobody has confirmed."
    say(f"{len(ids):,} paper{'s' * (len(ids) != 1)}, {links:,} accepted link{'s' * (links != 1)}.{hint}")
    return 0


def _find(name: str) -> "Paper":
    from linker.models.papers import Paper
    from linker.text.dois import clean_doi

    if name.isdecimal() and len(name) < 16:
        found = Paper.objects.filter(pk=int(name))
    elif doi := clean_doi(name):
        found = Paper.objects.filter(doi__iexact=doi)
    else:
        found = Paper.objects.filter(file_name=Path(name).name) if name.isprintable() else Paper.objects.none()
    papers = list(found.order_by("id"))
    if not papers:
        raise CommandError(f"{name}: the library has no paper with this id, DOI or file name.")
    if len(papers) > 1:
        raise CommandError(f"{name}: several papers fit. Name one by its id: {', '.join(str(p.pk) for p in papers)}.")
    if papers[0].state != Paper.State.READY:
        raise CommandError(f"{name}: the paper has not been linked, so there is nothing to export.")
    return papers[0]


def _save(content: Iterable[bytes], path: Path) -> None:
    """An earlier export at `path` stays until the new one is whole. A device or a pipe is written to as it is."""
    try:
        target = path.resolve() if path.is_file() else path
        whole = target.is_file() or not target.exists()
        partial = target.with_name(f".{target.name}.{os.getpid()}") if whole else target
        try:
            with partial.open("wb") as file:
                file.writelines(content)
            if whole:
                partial.replace(target)
        finally:
            if whole:
                partial.unlink(missing_ok=True)
    except OSError as error:
        raise CommandError(f"{path}: the file cannot be written: {error.strerror}.") from error
