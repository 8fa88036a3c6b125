"""Loads a registry and labelled papers into the open installation."""

import json
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from benchmarks.simulated_curator import Labels
    from linker.models.papers import Paper

Labelled = tuple["Paper", "Labels"]


def load_registry(registry: Path) -> None:
    from datarefs.core.jobs import run_pending
    from linker.app.features.rebuilding import registry_changed
    from linker.app.records.store import save_records
    from linker.registry.files import read_records

    save_records(read_records(registry), source=registry.name)
    registry_changed("Benchmark")
    run_pending()


def load_papers(labels: Path) -> list[Labelled]:
    from benchmarks.simulated_curator import Labels
    from datarefs.core.jobs import run_pending
    from linker.app.papers.intake import add_paper

    papers = []
    for row in map(json.loads, labels.read_text(encoding="utf-8").splitlines()):
        with (labels.parent / row["file"]).open("rb") as file:
            papers.append((add_paper(file, row["file"]).paper, Labels.of(row)))
    run_pending()
    return papers
