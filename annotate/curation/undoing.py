"""Takes an action back, or does it again.

Of each span, the answer and the note are those of the latest judgment that gave one and still stands. So an undo takes
back its own action's word and nobody else's.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from uuid import UUID

from django.db import transaction

from annotate import anchoring
from annotate.curation import judging
from annotate.curation.correcting import correct_back
from annotate.curation.judging import Clash, ConflictError, Renewal
from annotate.curation.standing import Chains
from annotate.curation.state import State, Verdict
from annotate.models.judgments import Action, Decision, Judgment
from annotate.uses import deciding
from datarefs.core.models.people import User
from linker.models.papers import Paper, PaperText


@transaction.atomic
def undo(paper: Paper, user: User, uuid: UUID, undone: Action, *, keep_later: bool = False) -> Action:
    """Undoing an undo does it again. What was decided since is a conflict, or with `keep_later` stays as it is."""
    if done := judging.already_recorded(paper, uuid):
        return done
    if not undone.reversible:
        raise ConflictError("Only judgments and corrections can be undone, and no correction made with DataRefs 1.0.")
    chains = Chains(paper)
    if undone.pk in chains.undone:
        raise ConflictError("This has been undone already.")
    action = Action(uuid=uuid, paper=paper, user=user, kind=Action.Kind.UNDO, undoes=undone, summary=undone.summary)
    if undone.block is None:
        _judge_back(action, undone, chains, keep_later=keep_later)
    else:
        correct_back(action, undone)
    return action


def _judge_back(action: Action, undone: Action, chains: Chains, *, keep_later: bool) -> None:
    original = chains.original(undone.pk)
    redoing = not chains.stands(original)
    decisions = {decision.pk: decision for decision in action.paper.decisions.select_related("action")}
    histories = _histories(original, chains)
    left = {judgment.decision_id: judgment.state for judgment in undone.judgments.all()} if redoing else {}
    renewals, clashes = [], []
    for at, (key, history) in enumerate(histories.items()):
        decision, own = decisions[key], next(judgment for judgment in history if judgment.action_id == original)
        later = any(judgment.action_id > original and judgment.speaks_to(own) for judgment in history)
        renewal = _replayed(decision, [j for j in history if redoing or j is not own], action)
        # A colleague's redo may have brought back an earlier decision, which this curator has not seen.
        unseen = key in left and decision.state.merged(renewal.state, left[key]) is None
        if unseen or (later and not keep_later):
            clashes.append(Clash(decision, at))
        renewals.append(renewal)
    study_renewals, study_clashes = deciding.plan_undo(action, chains, keep_later=keep_later)
    if clashes or study_clashes:
        what = "done again" if redoing else "undone"
        which = "some of these mentions were" if clashes else "this study was"
        raise ConflictError(f"It cannot be {what}, because {which} decided again since.", clashes, study_clashes)
    action.save()
    _put_back(action.paper, renewals, list(decisions.values()))
    judging.apply(action, renewals, study_renewals, list(decisions.values()))


def _histories(original: int, chains: Chains) -> dict[int, list[Judgment]]:
    """For each decision that the action touched: its judgment and all others that stand, the earliest first."""
    touched = Judgment.objects.filter(action=original).values("decision")
    judgments = Judgment.objects.filter(decision__in=touched, action__kind=Action.Kind.JUDGE).select_related("action")
    histories = defaultdict(list)
    for judgment in judgments.order_by("id"):
        if judgment.action_id == original or chains.stands(judgment.action_id):
            histories[judgment.decision_id].append(judgment)
    return histories


def _replayed(decision: Decision, history: Sequence[Judgment], action: Action) -> Renewal:
    now = Renewal(decision, State(), action)
    for judgment in history:
        answer = judgment.state if judgment.gives_answer else now.state
        if answer.verdict == Verdict.REMOVED and not judgment.gives_answer:
            answer = State()  # a note must not vanish with the span
        state = replace(answer, note=judgment.note if judgment.gives_note else now.state.note)
        now = now.then(state, judgment.action, gives_answer=judgment.gives_answer, gives_note=judgment.gives_note)
    return now


def _put_back(paper: Paper, renewals: Sequence[Renewal], decisions: Sequence[Decision]) -> None:
    """A correction brings back no decision that nobody sees. One that is to be seen again may have its words by now."""
    reviving = [r.decision for r in renewals if r.decision.lost and r.state.visible and not r.decision.state.visible]
    if not reviving:
        return
    text = PaperText.objects.values_list("text", flat=True).get(paper=paper)
    states = {renewal.decision.pk: renewal.state for renewal in renewals}
    for decision in reviving:
        rivals = [other for other in decisions if not other.lost and other.overlaps(decision)]
        taken = any(states.get(other.pk, other.state).visible for other in rivals)
        if not taken and anchoring.quote_at(text, decision.start, decision.end) == decision.place:
            decision.lost = False
            decision.save(update_fields=["lost"])
