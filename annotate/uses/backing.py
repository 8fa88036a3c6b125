"""Which mentions stand for a use, and for which of its records."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from annotate.curation.overview import Highlight, highlights, needing_attention
from annotate.curation.state import Verdict
from annotate.models.judgments import Decision
from annotate.models.uses import StudyDecision, Use
from annotate.uses.grounds import key_named, years_in
from annotate.uses.settling import Settling, Standing
from linker.app.studies.resolving import key_for_name, studies_by_key, surviving
from linker.models.records import Record, Study
from linker.models.suggestions import Mention


@dataclass(frozen=True, slots=True)
class Backed:
    """What one mention stands for."""

    use: Use
    record: Record | None  # None: the study, and none of its records


def with_lost(mentions: Iterable[Mention], decisions: Sequence[Decision]) -> list[Highlight]:
    """A decision still counts when its quote has left the text. Those come last."""
    lost = [Highlight(d.start, d.end, None, d) for d in needing_attention(decisions)]
    return [*highlights(mentions, decisions), *lost]


class Backing:
    """For one paper or many, with a few queries for all. It only reads."""

    def __init__(self, shown: Sequence[Highlight], study_decisions: Sequence[StudyDecision]) -> None:
        self._settling = Settling(shown, study_decisions)
        self._picked = surviving(decision.instead_id for decision in study_decisions if decision.instead_id)
        named = [h.decision for h in shown if h.decision and h.verdict == Verdict.UNREGISTERED]
        self._by_key = studies_by_key(key for d in named for key in (d.study, key_for_name(d.feature)))

    def card_of(self, paper_id: int, highlight: Highlight) -> Standing | None:
        """The decision on its study that settles the mention."""
        lost = highlight.decision is not None and highlight.decision.lost
        return None if lost else self._settling.settled_by(paper_id, highlight)

    def backed_by(self, paper_id: int, highlight: Highlight, uses: Sequence[Use]) -> list[Backed]:
        """`uses` are the paper's, with their records."""
        decision = highlight.decision
        if decision and decision.verdict == Verdict.ACCEPTED:
            return _holding(decision.accepted, uses, self._settling.study_of(highlight))
        if decision and decision.verdict == Verdict.UNREGISTERED:
            return _whole(uses, self._named(highlight, decision))
        card = self.card_of(paper_id, highlight)
        if card is None or not card.state.confirmed:
            return []
        study = self._picked[card.state.instead] if card.state.instead else card.study
        ticked = _holding(card.state.dois, uses, study)
        years = years_in(highlight.mention.edition if highlight.mention else decision.edition if decision else "")
        rejected = {doi.lower() for doi in decision.rejected} if decision else set()
        fitting = [b for b in ticked if b.record and b.record.key not in rejected and _may_mean(years, b.record)]
        return fitting or _whole(uses, study) or [Backed(backed.use, None) for backed in ticked[:1]]

    def _named(self, highlight: Highlight, decision: Decision) -> Study | None:
        if highlight.assigned_study:
            return self._settling.study_of(highlight)
        return self._by_key.get(key_named(decision.study, decision.feature, decision.unregistered, self._by_key))


def _whole(uses: Sequence[Use], study: Study | None) -> list[Backed]:
    return [Backed(use, None) for use in uses if study and use.study_id == study.pk]


def _holding(dois: Iterable[str], uses: Sequence[Use], named: Study | None) -> list[Backed]:
    """A pasted DOI can be in several uses, and then the study that was named counts."""
    named_last = sorted(uses, key=lambda use: named is not None and use.study_id == named.pk)
    held: Mapping[str, Backed] = {record.key: Backed(use, record) for use in named_last for record in use.records.all()}
    return [held[doi.lower()] for doi in dois if doi.lower() in held]


def _may_mean(years: Sequence[int], record: Record) -> bool:
    """A card can have ALLBUS 2008 and 2010 ticked, but “ALLBUS 2008” means only the one."""
    return not (years and record.years) or any(first <= year <= last for year in years for first, last in record.years)
