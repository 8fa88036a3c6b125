"""What a paper's decisions on studies say of the mentions that they settle."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from annotate.curation.overview import Highlight, highlights, rank_among
from annotate.curation.state import Verdict
from annotate.lessons.names import name_in
from annotate.models.lessons import Evidence, SettledName
from annotate.uses.backing import Backed, Backing
from annotate.uses.settling import Standing
from linker.models.papers import Paper
from linker.models.records import Record, Study
from linker.models.suggestions import Run
from linker.types import Role

_ALIKE = ("decision_id", "feature", "name", "verdict", "suggested", "rank", "teaches", "doi")


def renew_settled_names(paper: Paper) -> list[SettledName]:
    """A row stays while its decision does, though a lesson or a block may have taken its mentions from the card."""
    stored = SettledName.objects.filter(paper=paper)
    study_decisions, before = list(paper.study_decisions.all()), list(stored)
    if not (study_decisions or before):
        return []
    shown = highlights(paper.mentions.all(), paper.decisions.all())
    now = list(_settled_now(paper, shown, Backing(shown, study_decisions)))

    earlier = {(row.decision_id, row.name): row for row in before}
    for row in now:
        old = earlier.get((row.decision_id, row.name))
        if old and old.teaches == Evidence.Kind.NAMES and row.verdict != Verdict.NOT_A_DATASET:
            row.suggested, row.teaches = old.suggested, old.teaches  # the linker is sure only because it was taught
    standing = {(decision.pk, decision.action_id) for decision in study_decisions if decision.state.decided}
    answered = {name_in(quote) for quote in _answered_quotes(paper)}
    present = {(row.decision_id, row.name) for row in now}
    kept = [
        row
        for row in before
        if (row.decision_id, row.action_id) in standing
        and (row.decision_id, row.name) not in present
        and row.name not in answered
    ]
    stored.exclude(pk__in=[row.pk for row in kept]).delete()
    return [*kept, *SettledName.objects.bulk_create(_gathered(now))]


def _answered_quotes(paper: Paper) -> Iterator[str]:
    """Of the mentions that a person has decided apart, or taken out of their card."""
    decisions = paper.decisions.all()
    return (d.quote for d in decisions if d.verdict != Verdict.OPEN or d.assigned_study_id)


def _settled_now(paper: Paper, shown: Sequence[Highlight], backing: Backing) -> Iterator[SettledName]:
    uses = list(paper.uses.with_details())
    rankings = Run.objects.filter(paper=paper).values_list("rankings", flat=True).first() or []
    by_card: dict[int, list[tuple[Highlight, Standing]]] = defaultdict(list)
    for highlight in shown:
        if card := backing.card_of(paper.pk, highlight):
            by_card[card.study.pk].append((highlight, card))
    a_record_of = cache(_a_record_of)
    for settled in by_card.values():
        all_doubtful = not any(_suggested(highlight) for highlight, _ in settled)
        for highlight, card in settled:
            backed, mention = backing.backed_by(paper.pk, highlight, uses), highlight.mention
            named = highlight.decision or mention
            assert named is not None
            records = {each.record.key for each in backed if each.record}
            teaches = _teaches(highlight, card, backed, all_doubtful=all_doubtful)
            listed = [each.record.key for each in backed if each.record and not each.record.pasted]
            yield SettledName(
                paper=paper,
                decision=card.rows[-1],
                action_id=card.rows[-1].action_id,
                feature=named.feature,
                name=name_in(str(named)),
                verdict=_verdict(highlight, card, backed),
                suggested=_suggested(highlight),
                rank=rank_among(rankings[mention.ranking] if mention and rankings else [], records),
                teaches=teaches,
                doi=(min(listed) if listed else a_record_of(backed[0].use.study)) if teaches else "",
                mentions=1,
            )


def _suggested(highlight: Highlight) -> bool:
    return highlight.decision.suggested if highlight.decision else not highlight.doubtful


def _another_study(highlight: Highlight, card: Standing, backed: Sequence[Backed]) -> bool:
    return bool(highlight.assigned_study) or card.study not in {each.use.study for each in backed}


def _teaches(highlight: Highlight, card: Standing, backed: Sequence[Backed], *, all_doubtful: bool) -> str:
    """Only of names that the curator must have seen: not of a doubtful one among sure ones, nor of cited titles."""
    if not backed or card.state.role == Role.BIBLIOGRAPHY:
        return ""
    if _suggested(highlight):
        return Evidence.Kind.OVERRULED if _another_study(highlight, card, backed) else ""
    return Evidence.Kind.NAMES if all_doubtful or highlight.decision else ""


def _verdict(highlight: Highlight, card: Standing, backed: Sequence[Backed]) -> str:
    """The nearest that could have been said of the mention itself."""
    if not card.state.confirmed:
        return Verdict.NOT_A_DATASET
    if any(each.record for each in backed):
        return Verdict.ACCEPTED
    if not any(each.use.study.record_count for each in backed):
        return Verdict.UNREGISTERED
    return Verdict.NONE_OF_THESE if _another_study(highlight, card, backed) else Verdict.OPEN


def _a_record_of(study: Study) -> str:
    """An alias names its study by any of its records."""
    return Record.objects.listed().filter(study=study).order_by("key").values_list("key", flat=True).first() or ""


def _gathered(rows: Sequence[SettledName]) -> list[SettledName]:
    alike: dict[tuple[object, ...], SettledName] = {}
    for row in rows:
        first = alike.setdefault(tuple(getattr(row, name) for name in _ALIKE), row)
        first.mentions += first is not row
    return list(alike.values())
