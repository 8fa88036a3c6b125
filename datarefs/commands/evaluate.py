"""Measure one or two linking methods against a gold standard.

The figures are those of the app's report page, where the run is kept.
"""

import argparse
import sys
from collections.abc import Mapping
from typing import Any

from datarefs.commands import CommandError
from datarefs.commands._gold import add_choice_arguments, chosen_standard, chosen_version
from datarefs.commands._output import printable, say, write_line
from datarefs.operations.installation import open_installation
from linker.linking.methods import DEFAULT_METHOD, METHODS

_STEPS = {"detection": "Detection", "matching": "Matching", "both": "Both", "links": "Links", "uses": "Uses"}
_MEASURES = {"precision": "precision", "recall": "recall", "f": "F"}
_LABELS = {
    **{f"{step}_{measure}": f"{name} {word}" for step, name in _STEPS.items() for measure, word in _MEASURES.items()},
    "top1": "Top-1",
    "top5": "Top-5",
    "mrr": "Mean reciprocal rank",
    "coverage": "Registry's coverage",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_choice_arguments(parser)
    parser.add_argument(
        "--method", action="append", choices=METHODS, help=f"give it twice to compare two (default: {DEFAULT_METHOD})"
    )
    parser.add_argument(
        "--format",
        choices=("table", "jsonl", "csv"),
        default="table",
        help="a table for people (default), the whole report as one line of JSON, or its figures as CSV",
    )


def run(args: argparse.Namespace) -> int:
    open_installation()
    from annotate.evaluation.runs import make_report, summary_of
    from annotate.evaluation.scoring.tables import FIGURE_COLUMNS, figure_rows
    from annotate.gold import GoldError
    from datarefs.commands._progress import progress
    from datarefs.core.spreadsheets import csv_lines

    standard = chosen_standard(args.name)
    version, methods = chosen_version(standard, args.frozen), list(dict.fromkeys(args.method or [DEFAULT_METHOD]))
    bar = progress((version or standard).papers.count())

    def advance(done: int, _total: int) -> None:
        if done:
            with bar.step():
                pass

    try:
        report = make_report(standard, version, methods, advance)
    except GoldError as error:
        raise CommandError(str(error)) from error
    finally:
        bar.close()
    standard.evaluations.create(version=version, methods=methods, report=report, summary=summary_of(report))
    if not report["records"]:
        say("The registry is empty, so no DOI could be suggested. Load one with `datarefs registry import FILE`.")
    if args.format == "jsonl":
        write_line(report)
    elif args.format == "csv":
        sys.stdout.writelines(csv_lines(FIGURE_COLUMNS, figure_rows(report)))
    else:
        _show(str(version or standard), report)
    return 0


def _show(title: str, report: Mapping[str, Any]) -> None:
    print(printable(f"{title}: {len(report['papers'])} papers. Labels: {', '.join(report['labelled_by'])}"))
    if report["assisted_papers"]:
        print(
            f"Assisted: suggestions could be seen for {report['assisted_papers']} papers, which flatters the figures."
        )
    if report["papers_left_out"]:
        print(f"Left out as incomplete or disputed: {report['papers_left_out']} papers.")
    results, published = report["methods"], report["published"]
    for unit in results[0]["units"]:
        own = [result["units"][unit] for result in results]
        beside = published["figures"] if unit == "feature" else {}
        print()
        _line(f"By {unit}", [result["method"] for result in results], "published*" if beside else "")
        for name, label in _LABELS.items():
            if name not in own[0]["figures"]:
                continue
            _line(label, [_cell(one["figures"][name]) for one in own], f"{beside[name]:.2f}" if name in beside else "")
        _line("Found, false, missed", ["{found}, {false}, {missed}".format(**one["counts"]) for one in own])
    print(f"\nIn brackets: 95% bootstrap intervals over papers.\n* {published['source']}.")


def _line(label: str, cells: list[str], last: str = "") -> None:
    print(f"{label:<22}{''.join(f'{cell:<21}' for cell in cells)}{last}".rstrip())


def _cell(figure: Mapping[str, float | None]) -> str:
    if figure["value"] is None:
        return "–"
    return f"{figure['value']:.3f}" + ("" if figure["low"] is None else f" ({figure['low']:.2f}–{figure['high']:.2f})")
