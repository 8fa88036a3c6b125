"""The part of an action that concerns whole studies. `annotate.curation.judging` and `undoing` record it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from annotate.curation.standing import Chains
from annotate.models.judgments import Action
from annotate.models.uses import StudyDecision, StudyJudgment
from annotate.uses.settling import Settling, Standing
from annotate.uses.state import StudyState, combined
from linker.app.studies.resolving import ensure_study, surviving
from linker.models.records import Study


@dataclass(frozen=True)
class StudyChange:
    key: str  # the linker's, or the study's own
    name: str  # for a study that has no row yet
    state: StudyState
    expected: StudyState | None = None  # what the curator saw; None overrules whatever stands there


@dataclass(frozen=True)
class StudyClash:
    decision: Standing
    change: int  # its place among the action's changes of studies


@dataclass(frozen=True)
class StudyRenewal:
    """What a decision is to become, and on whose word."""

    decision: StudyDecision
    state: StudyState
    action: Action


def plan_changes(action: Action, changes: Sequence[StudyChange]) -> tuple[list[StudyRenewal], list[StudyClash]]:
    if not changes:
        return [], []
    stored = list(action.paper.study_decisions.select_related("action__user"))
    settling = Settling([], stored)
    # Two cards are one study if an admin has merged them since the curator saw them.
    by_study: dict[Study, list[tuple[int, StudyChange]]] = defaultdict(list)
    for at, change in enumerate(changes):
        by_study[ensure_study(change.key, change.name)].append((at, change))

    renewals, clashes = [], []
    for study, own in by_study.items():
        standing = settling.standing(action.paper_id, study)
        wanted = _without_itself_instead(combined([change.state for _, change in own]), study)
        seen = combined([change.expected or standing.state for _, change in own])
        if not (standing.state.agrees_with(seen) or standing.state.agrees_with(wanted)):
            clashes += [StudyClash(standing, at) for at, _ in own]
        decision = next((d for d in stored if d.study_id == study.pk), StudyDecision(paper=action.paper, study=study))
        renewals.append(StudyRenewal(decision, wanted, action))
        renewals += [StudyRenewal(merged, StudyState(), action) for merged in standing.rows if merged is not decision]
    return renewals, clashes


def _without_itself_instead(state: StudyState, study: Study) -> StudyState:
    if state.instead and surviving([state.instead])[state.instead] == study:
        return replace(state, instead=None)
    return state


def plan_undo(action: Action, chains: Chains, *, keep_later: bool) -> tuple[list[StudyRenewal], list[StudyClash]]:
    """As on a mention, the latest judgment that still stands decides. So an undo takes back nobody else's word."""
    assert action.undoes is not None
    original = chains.original(action.undoes.pk)
    redoing = not chains.stands(original)
    touched = list(StudyJudgment.objects.filter(action=original).order_by("id").values_list("decision", flat=True))
    if not touched:
        return [], []
    stored = {decision.pk: decision for decision in action.paper.study_decisions.select_related("action__user")}
    settling = Settling([], stored.values())
    studies = surviving(stored[key].study_id for key in touched)
    left = {judgment.decision_id: judgment.state for judgment in action.undoes.study_judgments.all()}
    judgments = StudyJudgment.objects.filter(decision__in=touched, action__kind=Action.Kind.JUDGE)
    latest = {
        judgment.decision_id: judgment
        for judgment in judgments.select_related("action").order_by("id")
        if (redoing if judgment.action_id == original else chains.stands(judgment.action_id))
    }

    renewals, clashes = [], []
    for at, key in enumerate(touched):
        decision, last = stored[key], latest.get(key)
        renewal = (
            StudyRenewal(decision, last.state, last.action) if last else StudyRenewal(decision, StudyState(), action)
        )
        later = last is not None and last.action_id > original
        # A colleague's redo may have brought back an earlier decision, which this curator has not seen.
        unseen = redoing and not (decision.state.agrees_with(left[key]) or decision.state.agrees_with(renewal.state))
        if unseen or (later and not keep_later):
            clashes.append(StudyClash(settling.standing(action.paper_id, studies[decision.study_id]), at))
        renewals.append(renewal)
    return renewals, clashes


def overruled_by(renewals: Sequence[StudyRenewal]) -> set[int]:
    """The ids of those whose word is about to go."""
    return {
        renewal.decision.action.user_id
        for renewal in renewals
        if not renewal.decision.state.blank and not renewal.decision.state.agrees_with(renewal.state)
    }


def store(action: Action, renewals: Sequence[StudyRenewal]) -> None:
    for renewal in renewals:
        decision = renewal.decision
        decision.state, decision.action = renewal.state, renewal.action
        decision.save()
        judgment = StudyJudgment(action=action, decision=decision)
        judgment.state = renewal.state
        judgment.save()
