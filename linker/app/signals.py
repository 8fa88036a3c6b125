"""How the other apps hear of the linker's work. Each is sent inside the transaction that made the change."""

from dataclasses import dataclass

from django.dispatch import Signal


@dataclass(frozen=True)
class Correction:
    """`old_text[start:end]` was replaced, and that gave `new_text`."""

    old_text: str
    new_text: str
    start: int
    end: int

    @property
    def shift(self) -> int:
        return len(self.new_text) - len(self.old_text)


choosing_unfinished = Signal()  # a question: a receiver returns the Q that the papers still in work meet
features_listed = Signal()  # new rows may lack their counts
paper_added = Signal()  # paper
paper_linked = Signal()  # paper
references_extracted = Signal()  # paper, text, references
studies_changed = Signal()  # studies: the ids of those merged, unmerged or renamed, or with records gained or lost
study_keys_changed = Signal()  # keys: for each that now means another study, a key of the one that it meant
text_corrected = Signal()  # paper, correction
