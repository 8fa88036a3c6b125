"""From several assessors' marks on a paper to its one set of labels."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from annotate.gold import GoldError
from annotate.gold.labels.agreement import Agreement, agreement
from annotate.gold.labels.json_lines import from_json
from annotate.gold.labels.model import PaperLabels, SpanLabel
from annotate.gold.labels.names import record_keys
from annotate.gold.labels.spans import clusters
from annotate.models.gold import Answered, GoldPaper, Mark, Marking, Ruling
from datarefs.core.batches import batches
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper
from linker.models.records import Record


class Status(StrEnum):
    UNASSIGNED = "unassigned"
    MARKING = "marking"
    ATTENTION = "attention"  # a mark's quote is not in the text
    DISPUTED = "disputed"
    SETTLED = "settled"  # only these count


class Studies:
    """The records of each study that was attached whole, as the registry groups them now."""

    def __init__(self, answers: Iterable[Answered]) -> None:
        keys = {doi.lower() for answer in answers for doi in answer.studies}
        self._study_of = {key: one.study_id for key, one in Record.objects.in_bulk(keys, field_name="key").items()}
        self._members: dict[int | None, list[str]] = defaultdict(list)
        for batch in batches(set(filter(None, self._study_of.values()))):
            for study, doi in Record.objects.filter(study__in=batch).values_list("study", "doi"):
                self._members[study].append(doi)

    def dois(self, answer: Answered) -> tuple[str, ...]:
        members = (doi for one in answer.studies for doi in self._members.get(self._study_of.get(one.lower()), [one]))
        return tuple({doi.lower(): doi for doi in [*answer.dois, *sorted(members)]}.values())

    def label(self, mark: Mark) -> SpanLabel:
        return SpanLabel(mark.place, self.dois(mark))


@dataclass(frozen=True)
class Disagreement:
    marks: Sequence[Mark]
    key: str
    ruling: Ruling | None

    @property
    def start(self) -> int:
        return min(mark.start for mark in self.marks)

    @property
    def end(self) -> int:
        return max(mark.end for mark in self.marks)


class Assessment:
    """Where a paper of a gold standard stands."""

    def __init__(self, gold_paper: GoldPaper, studies: Studies) -> None:
        self.gold_paper, self.paper, self._studies = gold_paper, gold_paper.paper, studies
        self.markings: list[Marking] = list(gold_paper.markings.all())
        self.marks = [mark for marking in self.markings for mark in marking.marks.all()]

    @cached_property
    def comparable(self) -> bool:
        done = all(marking.completed_at and not marking.awaits_text for marking in self.markings)
        return bool(self.markings) and done and not any(mark.lost for mark in self.marks)

    @cached_property
    def status(self) -> Status:
        if self.comparable:
            return Status.DISPUTED if self.open_disagreements else Status.SETTLED
        if not self.markings:
            return Status.UNASSIGNED
        return Status.ATTENTION if any(mark.lost for mark in self.marks) else Status.MARKING

    @cached_property
    def disagreements(self) -> list[Disagreement]:
        if not self.comparable:
            return []
        rulings = {ruling.key: ruling for ruling in self.gold_paper.rulings.all()}
        disputed = [(marks, self._key(marks)) for marks in clusters(self.marks) if not self._agreed(marks)]
        return [Disagreement(marks, key, rulings.get(key)) for marks, key in disputed]

    @property
    def open_disagreements(self) -> int:
        return sum(disagreement.ruling is None for disagreement in self.disagreements)

    def _agreed(self, marks: Sequence[Mark]) -> bool:
        one_each = sorted(mark.marking_id for mark in marks) == [marking.pk for marking in self.markings]
        return one_each and len({record_keys(self._studies.dois(mark)) for mark in marks}) == 1

    def _key(self, marks: Sequence[Mark]) -> str:
        """Holds no offsets, so that a ruling survives corrections of the text."""
        said = sorted((mark.pk, sorted(mark.dois), sorted(mark.studies), mark.unregistered) for mark in marks)
        return hashlib.sha256(json.dumps([said, [marking.pk for marking in self.markings]]).encode()).hexdigest()

    def labels(self) -> PaperLabels:
        """Of a settled paper."""
        by_name = next((marking.datasets for marking in self.markings if marking.datasets is not None), None)
        agreed = [self._studies.label(_widest(marks)) for marks in clusters(self.marks) if self._agreed(marks)]
        ruled = [label for disagreement in self.disagreements for label in self._ruled(disagreement)]
        return PaperLabels(
            file=self.paper.file_name,
            sha256=self.paper.sha256,
            language=self.gold_paper.language or self.paper.language,
            labelled_by=tuple(dict.fromkeys(name for marking in self.markings for name in marking.authors)),
            assisted=any(marking.assisted for marking in self.markings),
            mentions=tuple(sorted(agreed + ruled, key=lambda label: label.start)),
            datasets=None if by_name is None else from_json({"file": "-", "datasets": by_name}).datasets,
        )

    def _ruled(self, disagreement: Disagreement) -> list[SpanLabel]:
        ruling = disagreement.ruling
        if ruling and ruling.answered:
            return [SpanLabel(_widest(disagreement.marks).place, self._studies.dois(ruling))]
        side = ruling.side_id if ruling else None
        return [self._studies.label(mark) for mark in disagreement.marks if mark.marking_id == side]

    def complete_marks(self) -> dict[str, list[SpanLabel]]:
        """By assessor, as they stood before any ruling."""
        return {
            str(marking): [self._studies.label(mark) for mark in marking.marks.all() if not mark.lost]
            for marking in self.markings
            if marking.completed_at and not marking.awaits_text
        }


def _widest(marks: Sequence[Mark]) -> Mark:
    return max(marks, key=lambda mark: mark.end - mark.start)


def assessments(gold_papers: QuerySet[GoldPaper]) -> list[Assessment]:
    related = ("markings__marks", "markings__assessor", "rulings__user")
    rows = list(gold_papers.select_related("paper").prefetch_related(*related).order_by("id").iterator(500))
    marks = [mark for row in rows for marking in row.markings.all() for mark in marking.marks.all()]
    studies = Studies([*marks, *(ruling for row in rows for ruling in row.rulings.all())])
    return [Assessment(row, studies) for row in rows]


@transaction.atomic
def settle(gold_paper: GoldPaper, user: User, keys: Sequence[str], ruling: Mapping[str, Any] | None) -> None:
    """`ruling` has the fields of an answer, and a marking's id as `side`. None opens the disagreements again."""
    lock_paper(gold_paper.paper_id)
    gold_paper.rulings.filter(key__in=keys).delete()
    if ruling is None:
        return
    current = assessments(GoldPaper.objects.filter(pk=gold_paper.pk))
    if not set(keys) <= {one.key for paper in current for one in paper.disagreements}:
        raise GoldError("An assessor has changed these marks meanwhile.")
    sides = {None: None} | {marking.pk: marking for marking in current[0].markings}
    if ruling["side"] not in sides:
        raise GoldError("That side is no marking of this paper.")
    fields = {**ruling, "side": sides[ruling["side"]]}
    Ruling.objects.bulk_create(Ruling(gold_paper=gold_paper, key=key, user=user, **fields) for key in set(keys))


def agreement_on(papers: Iterable[Assessment]) -> Agreement:
    return agreement([marks for paper in papers if len(marks := paper.complete_marks()) > 1])
