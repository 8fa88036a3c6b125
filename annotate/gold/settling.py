"""From several assessors' marks on a paper to its one set of labels."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet

from annotate.gold import GoldError
from annotate.gold.labels.agreement import Agreement, agreement
from annotate.gold.labels.json_lines import from_json
from annotate.gold.labels.model import PaperLabels, SpanLabel
from annotate.gold.labels.names import record_keys
from annotate.gold.labels.spans import clusters
from annotate.gold.studies import Studies, remember_whole_studies
from annotate.models.gold import Answered, GoldPaper, Mark, Marking, Receipt, Ruling
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper


class Status(StrEnum):
    UNASSIGNED = "unassigned"
    MARKING = "marking"
    ATTENTION = "attention"  # a mark's quote is not in the text
    DISPUTED = "disputed"
    SETTLED = "settled"  # only these count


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
        same_records = len({record_keys(self._studies.dois(mark)) for mark in marks}) == 1
        # Whoever has named no study, or given no role, does not contradict one who has.
        studies = {self._studies.study(mark)[0] for mark in marks if mark.study_name}
        return one_each and same_records and len(studies) <= 1 and len(_roles(marks)) <= 1

    def _key(self, marks: Sequence[Mark]) -> str:
        """Holds no offsets, so that a ruling survives corrections of the text."""
        said = sorted((mark.pk, sorted(mark.dois), sorted(mark.studies), mark.unregistered) for mark in marks)
        parts: list[Any] = [said, [marking.pk for marking in self.markings]]
        # Only where given, so that the keys of rulings from 1.0.0 stay as they were.
        parts += sorted((mark.pk, mark.study_name, mark.role) for mark in marks if mark.study_name or mark.role)
        return hashlib.sha256(json.dumps(parts).encode()).hexdigest()

    def labels(self) -> PaperLabels:
        """Of a settled paper."""
        by_name = next((marking.datasets for marking in self.markings if marking.datasets is not None), None)
        agreed = [self._joined(marks) for marks in clusters(self.marks) if self._agreed(marks)]
        ruled = [label for disagreement in self.disagreements for label in self._ruled(disagreement)]
        mentions = sorted(agreed + ruled, key=lambda label: label.start)
        if not any(label.role for label in mentions):  # a record's study matters to the figures for uses alone
            mentions = [replace(label, study="", study_key="") if label.dois else label for label in mentions]
        return PaperLabels(
            file=self.paper.file_name,
            sha256=self.paper.sha256,
            language=self.gold_paper.language or self.paper.language,
            labelled_by=tuple(dict.fromkeys(name for marking in self.markings for name in marking.authors)),
            assisted=any(marking.assisted for marking in self.markings),
            instructions=self.gold_paper.standard.description,
            mentions=tuple(mentions),
            datasets=None if by_name is None else from_json({"file": "-", "datasets": by_name}).datasets,
        )

    def _joined(self, marks: Sequence[Mark]) -> SpanLabel:
        """Of marks that agree: the longest span, with all that any of them says."""
        widest = _widest(marks)
        fullest = next((mark for mark in marks if mark.study_name), widest)
        return self._label(widest, fullest, marks)

    def _ruled(self, disagreement: Disagreement) -> list[SpanLabel]:
        ruling, marks = disagreement.ruling, disagreement.marks
        if ruling and ruling.answered:
            return [self._label(_widest(marks), ruling, marks)]
        side = ruling.side_id if ruling else None
        return [self._label(mark, mark, marks) for mark in marks if mark.marking_id == side]

    def _label(self, at: Mark, answer: Answered, marks: Sequence[Mark]) -> SpanLabel:
        """An answer without a role takes the one that the marks agree on."""
        roles = _roles(marks)
        role = answer.role or (roles.pop() if len(roles) == 1 else "")
        return replace(self._studies.label(at.place, answer), role=role)

    def complete_marks(self) -> dict[str, list[SpanLabel]]:
        """By assessor, as they stood before any ruling."""
        return {
            str(marking): [self._studies.label(mark.place, mark) for mark in marking.marks.all() if not mark.lost]
            for marking in self.markings
            if marking.completed_at and not marking.awaits_text
        }


def _widest(marks: Sequence[Mark]) -> Mark:
    return max(marks, key=lambda mark: mark.end - mark.start)


def _roles(marks: Sequence[Mark]) -> set[str]:
    return {mark.role for mark in marks if mark.role}


def assessments(gold_papers: QuerySet[GoldPaper]) -> list[Assessment]:
    """Of papers of one gold standard."""
    related = ("standard", "markings__marks", "markings__assessor", "rulings__user")
    rows = list(gold_papers.select_related("paper").prefetch_related(*related).order_by("id").iterator(500))
    if not rows:
        return []
    marks = [mark for row in rows for marking in row.markings.all() for mark in marking.marks.all()]
    studies = Studies(rows[0].standard_id, [*marks, *(ruling for row in rows for ruling in row.rulings.all())])
    return [Assessment(row, studies) for row in rows]


NewRuling = Mapping[str, Any]  # the fields of an answer, and a marking's id as `side`


@transaction.atomic
def settle(
    gold_paper: GoldPaper,
    user: User,
    keys: Sequence[str],
    ruling: NewRuling | None,
    *,
    change_id: UUID | None = None,
    replaces: Sequence[NewRuling] | None = None,
) -> None:
    """None opens the disagreements again. With `replaces`, a colleague's ruling that is not among those is kept."""
    lock_paper(gold_paper.paper_id)
    if change_id and not Receipt.is_new(gold_paper, change_id):
        return
    earlier = gold_paper.rulings.filter(key__in=keys)
    if replaces is not None:
        for one in earlier.exclude(user=user):
            if {**one.answer, "side": one.side_id} not in (*replaces, ruling):
                raise GoldError(f"{one.user} has ruled otherwise on this meanwhile.")
    earlier.delete()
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
    remember_whole_studies(gold_paper.standard_id, ruling["studies"])


def agreement_on(papers: Iterable[Assessment]) -> Agreement:
    return agreement([marks for paper in papers if len(marks := paper.complete_marks()) > 1])
