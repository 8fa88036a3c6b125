"""Which study a mention belongs to, and whether a decision on that study settles it.

Nothing of this is stored. So a decision on a study also settles the mentions that a later run finds, and cannot change
one that a person has decided.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from annotate.curation.overview import Highlight
from annotate.curation.state import Verdict
from annotate.models.judgments import Action
from annotate.models.uses import StudyDecision
from annotate.uses.state import StudyState, combined
from linker.app.studies.resolving import studies_by_key, surviving
from linker.models.records import Study


@dataclass(frozen=True)
class Standing:
    """What stands for one study in one paper."""

    study: Study
    rows: Sequence[StudyDecision] = ()  # the latest last; several only where studies were merged after being decided

    @cached_property
    def state(self) -> StudyState:
        return combined([row.state for row in self.rows])

    @property
    def action(self) -> Action | None:
        return self.rows[-1].action if self.rows else None


class Settling:
    """For the highlights and study decisions of one paper or many, with a few queries for all."""

    def __init__(self, highlights: Sequence[Highlight], decisions: Iterable[StudyDecision]) -> None:
        said = sorted((d for d in decisions if not d.state.blank), key=lambda decision: decision.action_id)
        assigned = filter(None, (highlight.assigned_study for highlight in highlights))
        self._by_key = studies_by_key(highlight.study_key for highlight in highlights)
        self._by_id = surviving([*assigned, *(decision.study_id for decision in said)])
        rows: dict[tuple[int, Study], list[StudyDecision]] = defaultdict(list)
        for decision in said:
            rows[decision.paper_id, self._by_id[decision.study_id]].append(decision)
        self._standing = {(paper_id, study): Standing(study, own) for (paper_id, study), own in rows.items()}

    def study_of(self, highlight: Highlight) -> Study | None:
        """None for a name that the registry lacks and that nobody has decided on."""
        if highlight.assigned_study:
            return self._by_id[highlight.assigned_study]
        return self._by_key.get(highlight.study_key)

    def standing(self, paper_id: int, study: Study) -> Standing:
        return self._standing.get((paper_id, study)) or Standing(study)

    def all_standing(self) -> list[Standing]:
        return list(self._standing.values())

    def settled_by(self, paper_id: int, highlight: Highlight) -> Standing | None:
        """None if the mention has a verdict of its own, or its study has none."""
        study = self.study_of(highlight) if highlight.verdict == Verdict.OPEN else None
        standing = self._standing.get((paper_id, study)) if study else None
        return standing if standing and standing.state.decided else None
