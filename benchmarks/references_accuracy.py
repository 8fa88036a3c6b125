"""The figures of score.py's suites `references` and `theses`, cross-validated by document.

    python -m benchmarks.references_accuracy [--folds 3] [--shared ../shared]

Each document is extracted by models trained without it. Park and Fox's comparison follows: reference lines found with
and without the neighbouring lines' context.
"""

import argparse
import sys
from collections import Counter, defaultdict
from dataclasses import asdict, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from linker.bibliography import extract_references
from linker.bibliography.lists import find_lists, score_lines
from linker.bibliography.trained import Models
from linker.bibliography.training.corpus import Labelled, read_corpus
from linker.bibliography.training.line_models import label_lines
from linker.bibliography.training.trainer import Trainer
from linker.documents.model import Document
from tests.support.scorer import load_scorer


class Answers:
    """Takes the place of the command in score.py, with answers worked out beforehand."""

    def __init__(self) -> None:
        self._rows: dict[str, Any] = {}

    def add(self, name: str, document: Document, models: Models) -> None:
        self._rows[name] = {"references": [asdict(each) for each in extract_references(document, models)]}

    def by_file(self, *_: object) -> dict[str, Any]:
        return self._rows

    def error(self, *_: object) -> None:
        """Mistakes are not listed."""


def count_lines(paper: Labelled, models: Models, alone: Models, counts: dict[tuple[str, str], Counter[str]]) -> None:
    labelled = label_lines(paper)
    listed = np.zeros(len(labelled.lines), dtype=bool)
    for members in find_lists(labelled.lines, models):
        listed[members] = True
    for method, found in {
        "the line alone": score_lines(labelled.lines, alone) > 0,
        "with neighbours": score_lines(labelled.lines, models) > 0,
        "with neighbours, smoothed": listed,
    }.items():
        counts["theses" if paper.group == "thesis" else "papers", method].update(
            gold=int(labelled.inside.sum()), found=int(found.sum()), both=int((found & labelled.inside).sum())
        )


def show(name: str, figures: dict[str, float]) -> None:
    print(f"{name}:", "  ".join(f"{key} {value:.3f}" for key, value in figures.items()), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--folds", type=int, default=3, choices=range(2, 21), metavar="N")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the folder with score.py and data/")
    args = parser.parse_args()
    score, data = load_scorer(args.shared / "score.py"), args.shared / "data"
    papers = read_corpus(data)
    trainer, answers, flowing = Trainer(papers, data), Answers(), Answers()
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for fold in range(args.folds):
        print(f"Fold {fold + 1} of {args.folds}", file=sys.stderr)
        unseen = papers[fold :: args.folds]
        names = {paper.name for paper in papers} - {paper.name for paper in unseen}
        with TemporaryDirectory() as whole, TemporaryDirectory() as reduced:
            trainer.train(names, Path(whole))
            trainer.train_lines(names, Path(reduced), neighbours=False)
            models, alone = Models(Path(whole)), Models(Path(reduced))
            for paper in unseen:
                answers.add(paper.name, paper.document, models)
                flowing.add(paper.name, replace(paper.document, lines=()), models)
                if paper.group != "de-footnote":
                    count_lines(paper, models, alone, counts)
    show("references", score.score_references(answers, data))
    show("theses", score.score_theses(answers, data))
    show("references, from blocks alone", score.score_references(flowing, data))
    for (kind, method), tally in counts.items():
        show(f"{kind}, {method}", score.overlap_scores("line", tally))


if __name__ == "__main__":
    main()
