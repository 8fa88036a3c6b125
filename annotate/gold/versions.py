"""The papers that count: those of a frozen version, or those that are settled now."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction

from annotate.gold import GoldError
from annotate.gold.labels.json_lines import from_json, to_json
from annotate.gold.labels.model import PaperLabels
from annotate.gold.settling import Status, assessments
from annotate.models.gold import FrozenPaper, GoldStandard, GoldVersion
from datarefs.core.database import snapshot
from datarefs.core.models.people import User
from linker.documents import storage
from linker.documents.model import Document
from linker.models.papers import Paper, PaperText

NOTHING_COUNTS = (
    "No paper of this gold standard counts yet: one must be marked complete, and its disagreements settled."
)


@dataclass(frozen=True)
class Counting:
    paper: Paper
    labels: PaperLabels


@dataclass(frozen=True)
class Case:
    """Labels with the very text that their offsets refer to."""

    labels: PaperLabels
    document: Document
    text_revision: int


def counting_papers(standard: GoldStandard, version: GoldVersion | None = None) -> list[Counting]:
    if version:
        frozen = version.papers.select_related("paper").defer("document").order_by("id")
        return [Counting(one.paper, from_json(one.labels)) for one in frozen]
    return [
        Counting(one.paper, one.labels()) for one in assessments(standard.papers.all()) if one.status == Status.SETTLED
    ]


def case_of(paper: Paper, standard: GoldStandard, version: GoldVersion | None = None) -> Case | None:
    """None if the paper has ceased to count meanwhile."""
    if version:
        frozen = version.papers.filter(paper=paper).first()
        if frozen is None:
            return None
        return Case(from_json(frozen.labels), storage.from_json(frozen.document), frozen.text_revision)
    with snapshot():
        settled = [one for one in assessments(standard.papers.filter(paper=paper)) if one.status == Status.SETTLED]
        content = PaperText.objects.filter(paper=paper).first()
    return Case(settled[0].labels(), content.document, content.revision) if settled and content else None


def freeze(standard: GoldStandard, note: str = "", user: User | None = None) -> GoldVersion:
    """The copies are made first, so that the database is not locked for long."""
    copies: Sequence[FrozenPaper] = [
        FrozenPaper(
            paper=one.paper,
            labels=to_json(case.labels),
            document=storage.to_json(case.document),
            text_revision=case.text_revision,
        )
        for one in counting_papers(standard)
        if (case := case_of(one.paper, standard))
    ]
    if not copies:
        raise GoldError(NOTHING_COUNTS)
    with transaction.atomic():
        GoldStandard.objects.select_for_update().get(pk=standard.pk)
        number = 1 + (standard.versions.values_list("number", flat=True).first() or 0)
        version = standard.versions.create(number=number, note=note, frozen_by=user)
        for copy in copies:
            copy.version = version
        FrozenPaper.objects.bulk_create(copies, batch_size=20)
    return version
