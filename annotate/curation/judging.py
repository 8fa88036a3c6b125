"""Records a curator's action: whole or not at all, once however often it is sent, and never over unseen work."""

from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from django.db import transaction
from django.db.models import F
from django.dispatch import Signal

from annotate import anchoring
from annotate.curation.counting import recount
from annotate.curation.overview import MentionIndex, rank_among
from annotate.curation.placing import Places
from annotate.curation.state import State, Verdict
from annotate.models.anchored import span_fields
from annotate.models.judgments import Action, Decision, Judgment, Link
from annotate.uses import deciding
from annotate.uses.deciding import StudyChange, StudyClash, StudyRenewal
from annotate.uses.writing import write_uses
from datarefs.core.batches import batches
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper
from linker.app.records.store import records_for
from linker.models.papers import Paper, PaperText
from linker.models.suggestions import Run
from linker.types import SURE

paper_judged = Signal()  # paper
added_names_changed = Signal()  # paper


@dataclass(frozen=True)
class Change:
    place: anchoring.Quote
    state: State
    expected: State | None = None  # what the curator saw; None overrules whatever stands there
    decision_id: int | None = None  # names a decision whose quote is lost
    feature: str = ""  # these three describe a span that the linker did not find
    study: str = ""
    edition: str = ""


@dataclass(frozen=True)
class Clash:
    decision: Decision
    change: int  # its place among the action's changes
    overlaps: bool = False  # the decision is on another span, which reaches into the change's


class ConflictError(Exception):
    def __init__(self, message: str, clashes: Sequence[Clash] = (), study_clashes: Sequence[StudyClash] = ()) -> None:
        super().__init__(message)
        self.clashes, self.study_clashes = clashes, study_clashes


@dataclass(frozen=True)
class Renewal:
    """What a decision is to become, and on whose word."""

    decision: Decision
    state: State
    action: Action
    also_by: tuple[int, ...] = ()
    gives_answer: bool = True
    gives_note: bool = True

    def then(self, state: State, action: Action, *, gives_answer: bool, gives_note: bool) -> "Renewal":
        """After one more judgment. A note does not make the answer its writer's."""
        answered = self.state.answer.visible
        if answered and not gives_answer:
            return Renewal(self.decision, state, self.action, self.also_by, gives_answer, gives_note)
        earlier = {self.action.user_id, *self.also_by} if answered and self.state.lives_on_in(state) else set()
        also_by = tuple(sorted(earlier - {action.user_id}))
        return Renewal(self.decision, state, action, also_by, gives_answer, gives_note)


@transaction.atomic
def judge(
    paper: Paper,
    user: User,
    uuid: UUID,
    changes: Sequence[Change],
    *,
    studies: Sequence[StudyChange] = (),
    revision: int | None = None,
    summary: str = "",
) -> Action:
    """`revision` is that of the text which the curator saw. If it is outdated, the changes follow their quotes."""
    if done := already_recorded(paper, uuid):
        return done
    decisions = list(paper.decisions.select_related("action"))
    action = Action(uuid=uuid, paper=paper, user=user, summary=summary)
    planned, clashes = _plan(action, changes, decisions, revision)
    study_renewals, study_clashes = deciding.plan_changes(action, studies)
    if clashes or study_clashes:
        raise ConflictError("Someone has decided this meanwhile.", clashes, study_clashes)
    action.save()
    apply(action, [renewal for renewal, _ in planned], study_renewals, decisions, [change for _, change in planned])
    return action


def _plan(
    action: Action, changes: Sequence[Change], decisions: Sequence[Decision], revision: int | None
) -> tuple[list[tuple[Renewal, Change]], list[Clash]]:
    if not changes:  # a study can be decided in a paper that has no text
        return [], []
    by_id = {decision.pk: decision for decision in decisions}
    places = Places(PaperText.objects.defer("layout").get(paper=action.paper), revision, decisions)
    planned: dict[int, tuple[Renewal, Change]] = {}
    clashes = []
    for at, change in enumerate(changes):
        decision = by_id.get(change.decision_id or 0) or places.decision_at(change.place)
        if renewal := _renewal(decision, change, action):
            planned[id(decision)] = renewal, change
        else:
            clashes.append(Clash(decision, at))
    return list(planned.values()), clashes


def already_recorded(paper: Paper, uuid: UUID) -> Action | None:
    """Also takes the paper's lock, under which all work on it is done in turn."""
    lock_paper(paper.pk)
    action = Action.objects.filter(uuid=uuid).first()
    if action and action.paper_id != paper.pk:
        raise ConflictError("This id was used for an action on another paper.")
    return action


def _renewal(decision: Decision, change: Change, action: Action) -> Renewal | None:
    """None if the change would overrule what its curator has not seen."""
    now, wanted, seen = decision.state, change.state, change.expected
    if seen is None or decision.pk is None:
        seen = now
    state = now.merged(wanted, seen)
    if state is None:
        return None
    removes = state.verdict == Verdict.REMOVED
    gives_answer = removes or not wanted.answer.agrees_with(seen.answer) or state.verdict != now.verdict
    gives_note = removes or wanted.note != seen.note or state.note != now.note
    standing = Renewal(decision, now, decision.action if decision.pk else action, tuple(decision.also_by))
    return standing.then(state, action, gives_answer=gives_answer, gives_note=gives_note)


def _describe(paper: Paper, renewals: Sequence[Renewal], changes: Sequence[Change]) -> None:
    """Note what the linker had suggested: lessons and the report need it after the mentions have been replaced."""
    start, end = min(r.decision.start for r in renewals), max(r.decision.end for r in renewals)
    index = MentionIndex(paper.mentions.filter(start__lt=end, end__gt=start))
    rankings = Run.objects.filter(paper=paper).values_list("rankings", flat=True).first() or []
    for at, renewal in enumerate(renewals):
        decision = renewal.decision
        mention = None if decision.lost else next(iter(index.overlapping(decision.start, decision.end)), None)
        if decision.pk is None:
            named = mention if mention and not changes[at].feature else changes[at]
            decision.feature = (named.feature or decision.quote)[:500]
            decision.study, decision.edition = named.study[:200], named.edition
            decision.suggested = mention is not None and mention.confidence >= SURE
            if mention and named is mention:
                decision.role, decision.unregistered = mention.role, mention.unregistered
        accepted = {doi.lower() for doi in renewal.state.accepted}
        decision.rank = rank_among(rankings[mention.ranking] if mention else [], accepted)


def _overruled(renewals: Sequence[Renewal]) -> set[int]:
    """The ids of those whose answer or note is about to go."""
    people: set[int] = set()
    rewritten = []
    for renewal in renewals:
        decision = renewal.decision
        if not decision.state.lives_on_in(renewal.state):
            people |= {decision.action.user_id, *decision.also_by} - {*renewal.also_by}
        if decision.note not in renewal.state.note:
            rewritten.append(decision)
    for batch in batches(rewritten):
        notes = Judgment.objects.filter(decision__in=batch, gives_note=True, note=F("decision__note"))
        given = notes.filter(action__kind=Action.Kind.JUDGE).order_by("id")
        people.update(dict(given.values_list("decision", "action__user")).values())
    return people


def apply(
    action: Action,
    renewals: Sequence[Renewal],
    study_renewals: Sequence[StudyRenewal],
    stored: Sequence[Decision],
    changes: Sequence[Change] = (),
) -> None:
    """`stored` are all the paper's decisions before the action. New ones need `changes`, one for each renewal."""
    paper, added_before = action.paper, _added_names(stored)
    if colleagues := (_overruled(renewals) | deciding.overruled_by(study_renewals)) - {action.user_id}:
        action.overruled.add(*User.objects.filter(pk__in=colleagues))
    standing = _store(action, renewals, stored, changes) if renewals else stored
    deciding.store(action, study_renewals)
    write_uses(paper, standing)
    recount(paper, standing)
    paper_judged.send(Paper, paper=paper)
    if _added_names(standing) != added_before:
        added_names_changed.send(Paper, paper=paper)


def _store(
    action: Action, renewals: Sequence[Renewal], stored: Sequence[Decision], changes: Sequence[Change]
) -> Sequence[Decision]:
    """Returns all the paper's decisions after the action."""
    paper, decisions = action.paper, [renewal.decision for renewal in renewals]
    linked = [decision for decision in decisions if decision.accepted]
    _describe(paper, renewals, changes)
    for decision, renewal in zip(decisions, renewals, strict=True):
        decision.state, decision.action, decision.also_by = renewal.state, renewal.action, list(renewal.also_by)
    renewed = ["verdict", "accepted", "rejected", "note", "added", "assigned_study", "action", "also_by", "rank"]
    Decision.objects.bulk_create(decisions, update_conflicts=True, unique_fields=["id"], update_fields=renewed)
    standing = list({decision.pk: decision for decision in (*stored, *decisions)}.values())
    _refuse_overlaps(standing, {decision.pk: place for place, decision in enumerate(decisions)})
    Judgment.objects.bulk_create(_judgment(action, renewal) for renewal in renewals)
    for batch in batches(linked):
        Link.objects.filter(decision__in=batch).delete()
    records = records_for(doi for decision in decisions for doi in decision.accepted)
    Link.objects.bulk_create(
        Link(paper=paper, decision=decision, record=records[key])
        for decision in decisions
        for key in dict.fromkeys(doi.lower() for doi in decision.accepted)
    )
    return standing


def _judgment(action: Action, renewal: Renewal) -> Judgment:
    gives = {"gives_answer": renewal.gives_answer, "gives_note": renewal.gives_note}
    place = span_fields(renewal.decision.place)
    judgment = Judgment(action=action, decision=renewal.decision, **place, **gives)
    judgment.state = renewal.state
    return judgment


def _added_names(decisions: Sequence[Decision]) -> set[str]:
    return {name for d in decisions if d.added for name in (d.quote, d.feature)}


def _refuse_overlaps(decisions: Sequence[Decision], touched: dict[int, int]) -> None:
    """`touched` gives, for each decision that was just changed, the place of its change."""
    placed = (d for d in decisions if d.state.visible and not d.lost)
    pairs: list[tuple[Decision, Decision]] = []
    reaching: list[Decision] = []
    for decision in sorted(placed, key=lambda decision: decision.start):
        reaching = [earlier for earlier in reaching if earlier.end > decision.start]
        pairs += [(earlier, decision) for earlier in reaching if earlier.pk in touched]
        pairs += [(decision, earlier) for earlier in reaching if decision.pk in touched]
        reaching.append(decision)
    if pairs:
        clashes = [Clash(other, touched[own.pk], overlaps=True) for own, other in pairs if other.pk not in touched]
        raise ConflictError("This span overlaps one that is decided already.", clashes)
