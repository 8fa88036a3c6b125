"""What an export says of one paper, whatever its format."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from annotate.anchoring import Quote
from annotate.models.uses import Use
from linker.documents.model import Document
from linker.models.papers import Paper
from linker.models.records import Record
from linker.models.suggestions import Run
from linker.types import Role

UNCONFIRMED = "Suggested by DataRefs, and not confirmed by a person"
NO_USE: dict[str, str] = {
    Role.MENTIONED: "Mentioned, but not used",
    Role.BIBLIOGRAPHY: "Named only in the title of a cited work",
}


class Status(StrEnum):
    ACCEPTED = "accepted"
    SUGGESTED = "suggested"  # nobody has decided
    REJECTED = "rejected"
    PASSED_OVER = "passed over"  # another record was accepted for the mention, or the study without a record


@dataclass(frozen=True, slots=True)
class Claim:
    """That a mention means a record."""

    record: Record
    status: Status
    score: float | None = None  # these two only if the linker proposed it
    rank: int | None = None
    rejected_by: tuple[str, datetime] | None = None  # where a decision on the study has settled the rest


@dataclass(frozen=True, slots=True)
class Passage:
    """A mention, with what the linker and the curators say of it."""

    place: Quote
    claims: tuple[Claim, ...]
    linked: tuple[Claim, ...]  # the accepted claims, or else the one that is suggested as a link
    confidence: float | None = None  # that it refers to a dataset; None if only a person marked it
    decided_by: str = ""
    decided_at: datetime | None = None
    lost: bool = False  # the quote is no longer in the text
    study_of: Use | None = None  # where it stands for a study, and for none of its records


@dataclass(frozen=True, slots=True)
class DatasetLink:
    record: Record
    status: Status  # accepted or suggested
    confidence: float | None  # the linker's best score for the record
    made_at: datetime
    passages: tuple[Passage, ...]
    use: Use | None = None  # none for a suggestion

    @property
    def accepted(self) -> bool:
        return self.status is Status.ACCEPTED

    @property
    def role(self) -> str:
        return self.use.role if self.use else Role.USED.value

    @property
    def used(self) -> bool:
        return self.accepted and self.role == Role.USED

    @property
    def caveat(self) -> str:
        """Why it does not count as a use."""
        return NO_USE.get(self.role, "") if self.accepted else f"{UNCONFIRMED} (confidence {self.confidence:.2f})"


@dataclass(frozen=True, slots=True)
class StudyLink:
    """A use for which no record stands."""

    use: Use
    passages: tuple[Passage, ...]

    @property
    def used(self) -> bool:
        return self.use.role == Role.USED

    @property
    def caveat(self) -> str:
        return NO_USE.get(self.use.role, "")


@dataclass(frozen=True, slots=True)
class LinkedPaper:
    paper: Paper
    run: Run | None
    passages: tuple[Passage, ...]
    links: tuple[DatasetLink, ...]  # the accepted first, each kind by its first mention
    document: Document | None = None  # only for the formats that show the text
    uses: tuple[Use, ...] = ()  # these two only if studies were asked for
    study_links: tuple[StudyLink, ...] = ()
