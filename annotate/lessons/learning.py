"""Draws lessons from the evidence of all papers, and puts them into the dictionary."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from django.db import transaction
from django.db.models import Count, Q, Sum

from annotate.curation.state import Verdict
from annotate.lessons.evidence import DATASET_VERDICTS, Finding, findings
from annotate.lessons.settled import renew_settled_names
from annotate.models.judgments import Decision
from annotate.models.lessons import Evidence, Lesson, SettledName
from datarefs.core.batches import batches
from datarefs.core.jobs import enqueue
from datarefs.core.models.jobs import Job
from linker.app.engine import dictionary_changed
from linker.app.papers.locking import lock_paper_if_present
from linker.models.dictionary import Boost, Feature
from linker.models.papers import Paper
from linker.models.records import Record
from linker.text.words import is_ordinary_word, load_word_lists
from linker.types import FeatureKind

PAPERS_UNTIL_OVERRULING = 2  # one paper's special case must not redirect a name in all others
PAPERS_UNTIL_BLOCKING = 3
REJECTIONS_PER_CONFIRMATION = 4
_SECONDS_TO_GATHER = 20  # a run for each keystroke would keep the database busier than the keystrokes do


def queue_learning(paper: Paper) -> None:
    label, key = f"Learn from {paper.file_name}", f"learn:{paper.pk}"
    enqueue(learn, {"paper_id": paper.pk}, label=label, key=key, keep=False, delay=_SECONDS_TO_GATHER)


def learn(job: Job, paper_id: int) -> None:
    load_word_lists()  # takes a second, and judgments wait for the transaction
    with transaction.atomic():
        paper = lock_paper_if_present(paper_id)
        if paper is None:
            return
        features = set(SettledName.objects.filter(paper=paper).values_list("feature", flat=True))
        settled = renew_settled_names(paper)
        stored = Evidence.objects.filter(paper=paper)
        before, now = {Finding(*row) for row in stored.values_list("kind", "subject", "doi")}, findings(paper, settled)
        if before != now:
            stored.delete()
            Evidence.objects.bulk_create(Evidence(paper=paper, **found._asdict()) for found in now)
            reconsider({found.subject for found in before ^ now})
    count_judged({*features, *(row.feature for row in settled), *paper.decisions.values_list("feature", flat=True)})


def reconsider(subjects: Iterable[str]) -> None:
    changed = [lesson for subject in sorted(subjects) for lesson in _revise(subject) if _enforce(lesson)]
    _announce(changed, "Learned from curators")


@transaction.atomic
def review(lessons: Iterable[Lesson], state: Lesson.State, reason: str) -> None:
    changed = []
    for lesson in lessons:
        lesson.state, lesson.reviewed = state, True
        lesson.save()
        changed += [lesson] if _enforce(lesson) else []
    _announce(changed, reason)


def _announce(changed: list[Lesson], reason: str) -> None:
    if changed:
        names = (lesson.subject for lesson in changed if lesson.kind != Lesson.Kind.RISE)
        records = (lesson.subject for lesson in changed if lesson.kind == Lesson.Kind.RISE)
        dictionary_changed(reason, names, boosted=records)


def _revise(subject: str) -> Iterator[Lesson]:
    """Every lesson on the subject as it stands now. One that has lost its support is deleted, and comes as reverted."""
    drawn = {lesson.kind: lesson for lesson in _draw(subject)}
    for lesson in Lesson.objects.filter(subject=subject, kind__in=Lesson.Kind.values):
        fresh = drawn.pop(lesson.kind, None)
        if fresh is None and not lesson.reviewed:
            lesson.delete()
            lesson.state = Lesson.State.REVERTED
        else:
            lesson.papers, lesson.doi = (fresh.papers, fresh.doi) if fresh else (0, lesson.doi)
            lesson.state = fresh.state if fresh and not lesson.reviewed else lesson.state
            lesson.save()
        yield lesson
    Lesson.objects.bulk_create(drawn.values(), ignore_conflicts=True)
    yield from drawn.values()


def _draw(subject: str) -> Iterator[Lesson]:
    evidence = Evidence.objects.filter(subject=subject)
    papers = Counter(dict(evidence.values_list("kind").annotate(Count("paper", distinct=True))))
    overruling, against = papers[Evidence.Kind.OVERRULED], papers[Evidence.Kind.NO_DATASET]
    naming = papers[Evidence.Kind.NAMES] + overruling
    if papers[Evidence.Kind.ACCEPTED]:
        yield Lesson(kind="rise", subject=subject, papers=papers[Evidence.Kind.ACCEPTED], state=Lesson.State.ACTIVE)
    if naming > against:
        votes = evidence.exclude(doi="").values("doi").annotate(votes=Count("pk"))
        doi = votes.order_by("-votes", "doi").values_list("doi", flat=True).first() or ""
        upholding = papers[Evidence.Kind.DATASET] - overruling
        settled = not overruling or overruling >= max(PAPERS_UNTIL_OVERRULING, upholding + 1)
        state = Lesson.State.ACTIVE if settled and not _is_everyday_phrase(subject) else Lesson.State.PROPOSED
        yield Lesson(kind="alias", subject=subject, doi=doi, papers=naming, state=state)
    if against >= max(PAPERS_UNTIL_BLOCKING, REJECTIONS_PER_CONFIRMATION * papers[Evidence.Kind.DATASET]):
        yield Lesson(kind="block", subject=subject, papers=against, state=Lesson.State.PROPOSED)


def _is_everyday_phrase(name: str) -> bool:
    """In one paper "our survey" or "Umfrage" is a dataset; as an alias it would be flagged in all."""
    words = name.split()
    named = name.isupper() or sum(word[0].isupper() for word in words) > 1
    return not named and all(map(is_ordinary_word, words))


def _enforce(lesson: Lesson) -> bool:
    """Bring the dictionary in line with the lesson, and say whether that changed it."""
    active = lesson.state == Lesson.State.ACTIVE
    if lesson.kind == Lesson.Kind.RISE:
        record = Record.objects.filter(key=lesson.subject).first()
        if record and active and lesson.papers:
            Boost.objects.update_or_create(record=record, defaults={"papers": lesson.papers})
            return True
        return bool(Boost.objects.filter(record=record).delete()[0])
    blocks = lesson.kind == Lesson.Kind.BLOCK
    kind = FeatureKind.CONTEXT if blocks else FeatureKind.ALIAS
    identity: dict[str, Any] = {"text": lesson.subject, "kind": kind, "origin": Feature.Origin.LEARNED}
    if not active:
        changed = bool(Feature.objects.filter(**identity).delete()[0])
    elif changed := not Feature.objects.filter(**identity, doi=lesson.doi).exists():
        Feature.objects.update_or_create(**identity, defaults={"doi": lesson.doi})
    if blocks and changed:
        Feature.objects.filter(text=lesson.subject).update(blocked=active)
    return changed


def judged_features() -> set[str]:
    on_mentions = Decision.objects.values_list("feature", flat=True)
    return set(on_mentions.union(SettledName.objects.values_list("feature")))


def count_judged(features: Iterable[str]) -> None:
    """Renew their counts of mentions, whether those were decided one by one or by their study."""
    denied = Q(verdict=Verdict.NOT_A_DATASET)
    for batch in batches(sorted(features)):
        on_mentions = Decision.objects.filter(feature__in=batch).values_list("feature")
        on_studies = SettledName.objects.filter(feature__in=batch).values_list("feature")
        accepted: Counter[str] = Counter()
        rejected: Counter[str] = Counter()
        for text, confirmations, denials in (
            *on_mentions.annotate(
                yes=Count("pk", filter=Q(verdict__in=DATASET_VERDICTS)), no=Count("pk", filter=denied)
            ),
            *on_studies.annotate(
                yes=Sum("mentions", filter=~denied, default=0), no=Sum("mentions", filter=denied, default=0)
            ),
        ):
            accepted[text] += confirmations
            rejected[text] += denials
        for text in batch:
            Feature.objects.filter(text=text).update(accepted=accepted[text], rejected=rejected[text])
