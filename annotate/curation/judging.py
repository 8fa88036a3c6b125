"""Records a curator's action: whole or not at all, once however often it is sent, and never over unseen work."""

from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from django.db import transaction
from django.dispatch import Signal

from annotate import anchoring
from annotate.curation.overview import MentionIndex, recount
from annotate.curation.state import State, Verdict
from annotate.models.anchored import span_fields
from annotate.models.judgments import Action, Decision, Judgment, Link
from datarefs.core.batches import batches
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper
from linker.app.records.store import records_for
from linker.models.papers import Paper, PaperText
from linker.models.suggestions import Run
from linker.types import SURE

paper_judged = Signal()  # paper
datasets_changed = Signal()  # paper, if a judgment changed which DOIs are accepted or which names were added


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
    def __init__(self, message: str, clashes: Sequence[Clash] = ()) -> None:
        super().__init__(message)
        self.clashes = clashes


@transaction.atomic
def judge(
    paper: Paper, user: User, uuid: UUID, changes: Sequence[Change], *, revision: int | None = None, summary: str = ""
) -> Action:
    """`revision` is that of the text which the curator saw. If it is outdated, the changes follow their quotes."""
    if done := _already_recorded(paper, uuid):
        return done
    content = PaperText.objects.defer("layout").get(paper=paper)
    decisions = list(paper.decisions.all())
    by_id = {decision.pk: decision for decision in decisions}
    by_span = {(decision.start, decision.end): decision for decision in decisions if not decision.lost}
    targets: dict[int, tuple[Decision, Change]] = {}
    decided = [by_id.get(c.decision_id or 0) or _decision_at(c, content, revision, by_span) for c in changes]
    clashes = []
    for place, (decision, change) in enumerate(zip(decided, changes, strict=True)):
        targets[id(decision)] = (decision, change)
        if _overrules(change, decision):
            clashes.append(Clash(decision, place))
    if clashes:
        raise ConflictError("Someone has decided this meanwhile.", clashes)
    action = Action.objects.create(uuid=uuid, paper=paper, user=user, summary=summary)
    _describe(paper, list(targets.values()))
    _apply(action, [(decision, change.state) for decision, change in targets.values()], decisions)
    return action


@transaction.atomic
def undo(paper: Paper, user: User, uuid: UUID, undone: Action) -> Action:
    """Put back what stood before `undone`. Undoing an undo does it again."""
    if done := _already_recorded(paper, uuid):
        return done
    if undone.kind not in (Action.Kind.JUDGE, Action.Kind.UNDO):
        raise ConflictError("Only judgments can be undone.")
    if Action.objects.filter(undoes=undone).exists():
        raise ConflictError("This has been undone already.")
    judgments = list(undone.judgments.select_related("decision"))
    changed = [Clash(j.decision, at) for at, j in enumerate(judgments) if not j.decision.state.agrees_with(j.state)]
    if changed:
        raise ConflictError("It cannot be undone, because some of these mentions were decided again since.", changed)
    earlier = Judgment.objects.filter(decision__judgments__action=undone, action_id__lt=undone.pk).order_by("id")
    before = {judgment.decision_id: judgment.state for judgment in earlier}
    action = Action.objects.create(
        uuid=uuid, paper=paper, user=user, kind=Action.Kind.UNDO, undoes=undone, summary=undone.summary
    )
    targets = [(j.decision, Change(j.decision.place, before.get(j.decision_id, State()))) for j in judgments]
    _describe(paper, targets)
    _apply(action, [(decision, change.state) for decision, change in targets], list(paper.decisions.all()))
    return action


def _already_recorded(paper: Paper, uuid: UUID) -> Action | None:
    """Also takes the paper's lock, under which all work on it is done in turn."""
    lock_paper(paper.pk)
    action = Action.objects.filter(uuid=uuid).first()
    if action and action.paper_id != paper.pk:
        raise ConflictError("This id was used for an action on another paper.")
    return action


def _decision_at(
    change: Change, content: PaperText, revision: int | None, by_span: dict[tuple[int, int], Decision]
) -> Decision:
    place = change.place
    in_place = revision in (None, content.revision) and content.text[place.start : place.end] == place.text
    start = place.start if in_place else anchoring.locate(place, content.text)
    if start is None:
        return Decision(paper_id=content.paper_id, **span_fields(place), lost=True)
    here = anchoring.quote_at(content.text, start, start + len(place.text))
    if (here.start, here.end) not in by_span:
        by_span[here.start, here.end] = Decision(paper_id=content.paper_id, **span_fields(here))
    return by_span[here.start, here.end]


def _overrules(change: Change, decision: Decision) -> bool:
    if change.expected is None or decision.pk is None:
        return False
    return not (decision.state.agrees_with(change.expected) or decision.state.agrees_with(change.state))


def _describe(paper: Paper, targets: Sequence[tuple[Decision, Change]]) -> None:
    """Note what the linker had suggested: lessons and the report need it after the mentions have been replaced."""
    start, end = min(decision.start for decision, _ in targets), max(decision.end for decision, _ in targets)
    index = MentionIndex(paper.mentions.filter(start__lt=end, end__gt=start))
    rankings = Run.objects.filter(paper=paper).values_list("rankings", flat=True).first() or []
    for decision, change in targets:
        mention = None if decision.lost else next(iter(index.overlapping(decision.start, decision.end)), None)
        if decision.pk is None:
            named = mention if mention and not change.feature else change
            decision.feature = (named.feature or decision.quote)[:500]
            decision.study, decision.edition = named.study[:200], named.edition
            decision.suggested = mention is not None and mention.confidence >= SURE
        accepted = {doi.lower() for doi in change.state.accepted}
        offered = ([c, *c["versions"]] for c in (rankings[mention.ranking] if mention else []))
        ranks = (rank for rank, same in enumerate(offered, 1) if any(one["doi"].lower() in accepted for one in same))
        decision.rank = next(ranks, None)


def _apply(action: Action, states: Sequence[tuple[Decision, State]], stored: Sequence[Decision]) -> None:
    """`stored` are all the paper's decisions before the action."""
    paper, decisions = action.paper, [decision for decision, _ in states]
    datasets_before, linked = _datasets(stored), [decision for decision in decisions if decision.accepted]
    for decision, state in states:
        decision.state, decision.action = state, action
    renewed = ["verdict", "accepted", "rejected", "note", "added", "action", "rank"]
    Decision.objects.bulk_create(decisions, update_conflicts=True, unique_fields=["id"], update_fields=renewed)
    standing = list({decision.pk: decision for decision in (*stored, *decisions)}.values())
    _refuse_overlaps(standing, {decision.pk: place for place, decision in enumerate(decisions)})
    Judgment.objects.bulk_create(
        Judgment(action=action, decision=d, **span_fields(d.place), **vars(d.state)) for d in decisions
    )
    for batch in batches(linked):
        Link.objects.filter(decision__in=batch).delete()
    records = records_for(doi for decision in decisions for doi in decision.accepted)
    Link.objects.bulk_create(
        Link(paper=paper, decision=decision, record=records[key])
        for decision in decisions
        for key in dict.fromkeys(doi.lower() for doi in decision.accepted)
    )
    recount(paper, standing)
    paper_judged.send(Paper, paper=paper)
    if _datasets(standing) != datasets_before:
        datasets_changed.send(Paper, paper=paper)


def _datasets(decisions: Sequence[Decision]) -> set[str]:
    return {name for d in decisions for name in (*d.accepted, *((d.quote, d.feature) if d.added else ()))}


def _refuse_overlaps(decisions: Sequence[Decision], touched: dict[int, int]) -> None:
    """`touched` gives, for each decision that was just changed, the place of its change."""
    placed = (d for d in decisions if not (d.lost or d.verdict == Verdict.REMOVED or d.state.blank))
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
