"""What can be said of one study in one paper."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db import models

from linker.types import Role

ROLES = [(role.value, role.value) for role in Role]


class StudyVerdict(models.TextChoices):
    OPEN = "open"
    CONFIRMED = "confirmed"
    NOT_A_DATASET = "not_a_dataset"


@dataclass(frozen=True)
class StudyState:
    verdict: str = StudyVerdict.OPEN
    role: str = ""  # may be set while the verdict is open, by a curator who decides mention by mention
    years: tuple[int, ...] = ()
    waves: tuple[str, ...] = ()
    dois: tuple[str, ...] = ()  # none: this study, edition not determined
    instead: int | None = None  # the id of the study that the paper means, where the linker proposed a wrong one

    @property
    def blank(self) -> bool:
        return self == StudyState()

    @property
    def decided(self) -> bool:
        return self.verdict != StudyVerdict.OPEN

    @property
    def confirmed(self) -> bool:
        return self.verdict == StudyVerdict.CONFIRMED

    def agrees_with(self, other: "StudyState") -> bool:
        return self._essence() == other._essence()

    def _essence(self) -> tuple[object, ...]:
        dois = {doi.lower() for doi in self.dois}
        return str(self.verdict), self.role, set(self.years), set(self.waves), dois, self.instead


def strongest(roles: Iterable[str]) -> str:
    """A paper that uses a study in one place and mentions it in another uses it. Empty if none is given."""
    given = set(roles)
    return next((role.value for role in Role if role in given), "")


def combined(states: Sequence[StudyState]) -> StudyState:
    """What stands for a study that was several when they were decided. A confirmation outweighs the rest."""
    confirmed = [state for state in states if state.confirmed]
    if not confirmed:
        rejected = [state for state in states if state.decided]
        return rejected[0] if rejected else StudyState(role=strongest(state.role for state in states))
    if len(confirmed) == 1:
        return confirmed[0]
    others = {state.instead for state in confirmed}
    return StudyState(
        StudyVerdict.CONFIRMED,
        strongest(state.role for state in confirmed),
        tuple(sorted({year for state in confirmed for year in state.years})),
        tuple(dict.fromkeys(wave for state in confirmed for wave in state.waves)),
        tuple({doi.lower(): doi for state in confirmed for doi in state.dois}.values()),
        others.pop() if len(others) == 1 else None,
    )
