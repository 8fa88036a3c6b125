"""Do later papers need fewer corrections? Replays labelled papers with and without lessons.

    python -m benchmarks.learning LABELS.jsonl... --registry FILE [--orders 3] [--setting NAME...]

Each line of LABELS has `file`, a paper beside it, and either `datasets` (all that it names, each with `names`, `dois`
and `optional`) or just the `names` and `dois` of the data that it uses. Each file is replayed by itself. A paper is
linked with the lessons of the papers before it, and never with its own.
"""

import argparse
import random
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import mean
from typing import TYPE_CHECKING, NamedTuple
from unittest.mock import patch

from benchmarks.labelled_library import Labelled, load_papers, load_registry
from benchmarks.scratch import scratch_installation

if TYPE_CHECKING:
    from benchmarks.simulated_curator import Correction
    from linker.models.papers import Paper

Corrections = dict["Paper", list["Correction"]]


class Setting(NamedTuple):
    method: str
    known_studies: bool = True  # False: as at an archive whose field the shipped list does not cover
    admin: bool = False  # confirms every proposed block after each paper; each counts as a correction


SETTINGS = {
    "best": Setting("best"),
    "no-known-studies": Setting("best", known_studies=False),
    "tfidf": Setting("tfidf"),
    "tfidf-admin": Setting("tfidf", admin=True),
}


@contextmanager
def _installed(setting: Setting) -> Iterator[None]:
    """Leaves the installation as it was."""
    from django.db import transaction
    from django.test import override_settings

    from linker.app.engine import dictionary_changed
    from linker.models.dictionary import Feature

    with transaction.atomic(), override_settings(LINKING_METHOD=setting.method), ExitStack() as patches:
        if not setting.known_studies:
            patches.enter_context(patch("linker.app.engine.shipped_known_studies", tuple))
            Feature.objects.filter(origin=Feature.Origin.SHIPPED).delete()
        dictionary_changed("Benchmark")
        yield
        transaction.set_rollback(True)


def replay(papers: list[Labelled], setting: Setting, *, learning: bool) -> Corrections:
    """Lessons are drawn by a job, so without the worker there are none."""
    from benchmarks.simulated_curator import curate
    from datarefs.core.jobs import run_pending
    from datarefs.core.models.people import Role, User
    from linker.app.papers.processing import link_paper
    from linker.models.papers import PaperText

    corrections = {}
    with _installed(setting):
        user = User.objects.create(username="simulated", role=Role.CURATOR)
        for paper, labels in papers:
            link_paper(paper, PaperText.objects.get(paper=paper))
            corrections[paper] = curate(paper, labels, user)
            if learning:
                run_pending()
                corrections[paper] += _confirm_blocks() if setting.admin else []
    return corrections


def _confirm_blocks() -> list["Correction"]:
    from annotate.lessons.learning import review
    from annotate.models.lessons import Lesson
    from benchmarks.simulated_curator import Correction, Kind

    proposed = list(Lesson.objects.filter(kind=Lesson.Kind.BLOCK, state=Lesson.State.PROPOSED))
    review(proposed, Lesson.State.ACTIVE, "Benchmark")
    return [Correction(Kind.BLOCK, lesson.subject) for lesson in proposed]


def _report(title: str, without: Corrections, runs: list[Corrections]) -> None:
    from benchmarks.simulated_curator import Kind

    def count(corrections: Corrections, papers: list["Paper"], kinds: list[Kind]) -> int:
        return sum(correction.kind in kinds for paper in papers for correction in corrections[paper])

    print(f"\n{title:<44}{'without':>8}{'with':>8}{'change':>8}")
    half = len(without) // 2
    rows = [
        (f"all {len(without)} papers", slice(None), list(Kind)),
        *((f"  {kind}", slice(None), [kind]) for kind in Kind),
        ("first half of the papers", slice(half), list(Kind)),
        ("second half", slice(half, None), list(Kind)),
    ]
    for name, part, kinds in rows:
        before = mean(count(without, list(run)[part], kinds) for run in runs)
        after = mean(count(run, list(run)[part], kinds) for run in runs)
        print(f"{name:<44}{before:>8.1f}{after:>8.1f}" + (f"{after / before - 1:>+8.0%}" if before else ""))
    print("With lessons, by order:", ", ".join(str(sum(map(len, run.values()))) for run in runs))
    papers = Counter(correction for own in without.values() for correction in set(own))
    print("Without lessons, mistakes that an earlier paper had too:", papers.total() - len(papers), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("labels", type=Path, nargs="+")
    parser.add_argument("--registry", type=Path, required=True)
    parser.add_argument("--orders", type=int, default=3)
    parser.add_argument("--setting", nargs="+", choices=SETTINGS, default=list(SETTINGS))
    arguments = parser.parse_args()
    with scratch_installation():
        load_registry(arguments.registry)
        print(f"Corrections without and with lessons: the mean of {arguments.orders} orders")
        for labels in arguments.labels:
            papers = load_papers(labels)
            orders = [random.Random(seed).sample(papers, len(papers)) for seed in range(arguments.orders)]
            for name in arguments.setting:
                without = replay(papers, SETTINGS[name], learning=False)
                runs = [replay(order, SETTINGS[name], learning=True) for order in orders]
                _report(f"{labels.parent.name}, {name}", without, runs)


if __name__ == "__main__":
    main()
