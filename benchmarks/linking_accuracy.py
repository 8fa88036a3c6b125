"""The default method's figures in score.py's suites, each paper linked by models that were fitted without it.

    python -m benchmarks.linking_accuracy [--unfitted] [--shared ../shared]

Rules are written from the mistakes on a `work` part of each suite; a seeded third, `check`, is kept from view.
"""

import argparse
import json
import random
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.references_accuracy import show
from linker.documents import read_path
from linker.linking.training.examples import name_examples, paper_examples
from linker.linking.training.fitting import fit_folds, fold_of
from linker.linking.training.labels import read_names, read_papers
from linker.linking.training.trainer import report, untrained_linker
from tests.support.scorer import load_scorer

LABELS = {
    "papers": "ssoar/datasets.jsonl",
    "cards": "ssoar/datasets.jsonl",
    "names": "names.jsonl",
    "english": "rich-context/datasets.jsonl",
}
SEED = 2016


class Answers:
    """Takes the place of the command in score.py."""

    def __init__(self, data: Path, *, fitted: bool) -> None:
        self._linker = linker = untrained_linker(data)
        papers = {paper: read_path(paper.path) for paper in read_papers(data)}
        examples = [e for paper, document in papers.items() for e in paper_examples(linker, paper, document)]
        examples += (example for name in read_names(data) for example in name_examples(linker, name))
        print(*report(examples), sep="\n")
        by_fold = fit_folds(examples)
        self._papers = {}
        for paper, document in papers.items():
            if fitted:
                linker.models = by_fold[fold_of(paper.path.name)]
            self._papers[paper.path.name] = asdict(linker.link(document))

    def by_file(self, *_: object) -> dict[str, Any]:
        return self._papers

    def rows(self, *_: object, stdin: str) -> list[dict[str, Any]]:
        """No fitted model decides the order of a name's candidates, or whether it is registered."""
        return [asdict(self._linker.lookup(name)) for name in stdin.split("\n")[:-1]]

    def error(self, *_: object) -> None:
        """Mistakes are not listed."""


def parts(rows: list[Any]) -> dict[str, list[Any]]:
    shuffled = rows.copy()
    random.Random(SEED).shuffle(shuffled)
    return {"work": shuffled[len(rows) // 3 :], "check": shuffled[: len(rows) // 3], "all": rows}


def count_ticked(score: Any, answers: Answers, data: Path) -> tuple[int, int]:
    """The labelled datasets with a right record ticked, and all that have a record. Ticking nothing is never wrong."""
    ticked = []
    for paper in score.read(data / LABELS["cards"]):
        dois = {
            score.unversioned(doi) for study in answers.by_file()[paper["file"]]["studies"] for doi in study["dois"]
        }
        registered = (dataset for dataset in paper["datasets"] if dataset["dois"] and not dataset["optional"])
        ticked += [not dois.isdisjoint(map(score.unversioned, dataset["dois"])) for dataset in registered]
    return sum(ticked), len(ticked)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    parser.add_argument("--unfitted", action="store_true", help="link with the starting weights, to compare")
    args = parser.parse_args()
    shared = args.shared
    score = load_scorer(shared / "score.py")
    answers = Answers(shared / "data", fitted=not args.unfitted)
    for suite, labels in LABELS.items():
        for part, rows in parts(score.read(shared / "data" / labels)).items():
            with TemporaryDirectory() as data:
                Path(data, labels).parent.mkdir(exist_ok=True)
                Path(data, labels).write_text("".join(json.dumps(row) + "\n" for row in rows), encoding="utf-8")
                show(f"{suite}, {part} ({len(rows)})", score.SUITES[suite](answers, Path(data)))
    print("cards with a right record ticked: {} of {}".format(*count_ticked(score, answers, shared / "data")))


if __name__ == "__main__":
    main()
