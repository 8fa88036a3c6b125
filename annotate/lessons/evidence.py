"""What one paper's decisions show."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from annotate.curation.state import Verdict
from annotate.lessons.names import name_in
from annotate.models.judgments import Decision, Link
from annotate.models.lessons import Evidence, SettledName
from annotate.models.uses import UseRecord
from linker.app.studies.resolving import studies_by_key
from linker.models.papers import Paper
from linker.models.records import Study
from linker.types import Role

DATASET_VERDICTS = (Verdict.ACCEPTED, Verdict.UNREGISTERED, Verdict.NONE_OF_THESE)


class Finding(NamedTuple):
    kind: str
    subject: str
    doi: str = ""


def findings(paper: Paper, settled: Sequence[SettledName]) -> set[Finding]:
    links: dict[int, list[tuple[str, int | None]]] = {}
    rows = Link.objects.filter(paper=paper, record__pasted=False)
    for decision_id, key, study in rows.values_list("decision", "record__key", "record__study"):
        links.setdefault(decision_id, []).append((key, study))
    decisions = list(paper.decisions.all())
    proposed = studies_by_key(decision.study for decision in decisions)
    # What a card says of an added name stands in place of the mere adding.
    on_cards = {row.feature for row in settled}
    apart = [d for d in decisions if d.verdict != Verdict.OPEN or d.feature not in on_cards]
    lifted = UseRecord.objects.filter(use__paper=paper, record__pasted=False).exclude(use__role=Role.BIBLIOGRAPHY.value)
    return {
        *(found for d in apart for found in _shown_by(d, links.get(d.pk, []), proposed.get(d.study))),
        *(found for row in settled for found in _shown_by_card(row)),
        *(Finding(Evidence.Kind.ACCEPTED, key) for key in lifted.values_list("record__key", flat=True)),
    }


def _shown_by(decision: Decision, links: list[tuple[str, int | None]], proposed: Study | None) -> Iterator[Finding]:
    if decision.verdict == Verdict.NOT_A_DATASET:
        yield Finding(Evidence.Kind.NO_DATASET, decision.feature)
    if decision.verdict not in DATASET_VERDICTS and not (decision.added and decision.verdict == Verdict.OPEN):
        return
    yield Finding(Evidence.Kind.DATASET, decision.feature)
    mistaken = bool(links) and (proposed is None or proposed.pk not in {study for _, study in links})
    if (mistaken or not decision.suggested) and (name := name_in(decision.quote)):
        kind = Evidence.Kind.OVERRULED if decision.suggested else Evidence.Kind.NAMES
        yield Finding(kind, name, min(key for key, _ in links) if links else "")


def _shown_by_card(row: SettledName) -> Iterator[Finding]:
    denied = row.verdict == Verdict.NOT_A_DATASET
    yield Finding(Evidence.Kind.NO_DATASET if denied else Evidence.Kind.DATASET, row.feature)
    if row.teaches and row.name:
        yield Finding(row.teaches, row.name, row.doi)
