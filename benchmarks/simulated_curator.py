"""A curator who decides as a paper's labels say, through the app's own judging, and counts each correction."""

import re
import uuid
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, NamedTuple

from annotate.anchoring import quote_at
from annotate.curation.judging import Change, judge
from annotate.curation.naming import name_added_spans
from annotate.curation.state import State, Verdict
from datarefs.core.models.people import User
from linker.app.papers.suggestions import stored_mentions
from linker.models.papers import Paper, PaperText
from linker.text.spelling import without_accents
from linker.types import SURE, Mention


class Kind(StrEnum):
    MISSED = "missed dataset"  # it has to be marked, or is only doubtful
    FALSE = "false name"
    NOT_FIRST = "right record not first"  # or "not in the registry" is wrongly said, or wrongly not said
    NOT_OFFERED = "right record not among the five"
    BLOCK = "block for an admin to confirm"


class Correction(NamedTuple):
    kind: Kind
    subject: str  # the name, or the record that was wanted


@dataclass(frozen=True)
class Label:
    names: Sequence[str]
    dois: Sequence[str] | None  # None where the labels don't say
    optional: bool = False
    role: str = "used"


@dataclass(frozen=True)
class Labels:
    datasets: Sequence[Label]
    exhaustive: bool  # otherwise a mention without a label is no false one, and is left undecided

    @classmethod
    def of(cls, row: dict[str, Any]) -> "Labels":
        if "datasets" in row:
            datasets = row["datasets"]
            return cls(
                [Label(tuple(d["names"]), tuple(d["dois"]), d["optional"], d.get("role", "used")) for d in datasets],
                True,
            )
        return cls([Label(tuple(row["names"]), tuple(row["dois"]) or None)] if row["names"] else [], False)


@dataclass(frozen=True)
class Decision:
    """One keystroke, for all like mentions."""

    spans: Sequence[tuple[int, int]]
    state: State
    correction: Correction | None = None


def curate(paper: Paper, labels: Labels, user: User) -> list[Correction]:
    text = PaperText.objects.get(paper=paper).text
    decisions = list(decide(text, stored_mentions(paper), labels))
    changes = [Change(quote_at(text, *span), decision.state) for decision in decisions for span in decision.spans]
    if changes:
        judge(paper, user, uuid.uuid4(), name_added_spans(paper, changes))
    return [decision.correction for decision in decisions if decision.correction]


def decide(text: str, mentions: Sequence[Mention], labels: Labels) -> Iterator[Decision]:
    groups: dict[tuple[Label | None, str, str], list[Mention]] = defaultdict(list)
    for mention in mentions:
        label = label_for(mention.text, labels.datasets)
        if mention.confidence >= SURE and (label or labels.exhaustive):
            groups[label, mention.study or mention.feature, mention.edition].append(mention)
    for (label, _, _), alike in groups.items():
        state, correction = _verdict(alike[0], label)
        yield Decision([(m.start, m.end) for m in alike], state, None if label and label.optional else correction)

    taken = [(mention.start, mention.end) for alike in groups.values() for mention in alike]
    found = {label for label, _, _ in groups}
    for label in labels.datasets:
        if label not in found and not label.optional:
            spans = first_free_span(text, label, taken)
            taken += spans
            state = replace(_state_for((label.dois or ())[:1]), added=True)
            yield Decision(spans, state, Correction(Kind.MISSED, label.names[0]))


def _verdict(mention: Mention, label: Label | None) -> tuple[State, Correction | None]:
    if label is None:
        return State(Verdict.NOT_A_DATASET), Correction(Kind.FALSE, mention.feature)
    if label.dois is None:
        return State(Verdict.NONE_OF_THESE), None
    offered = [candidate.doi for candidate in mention.candidates]
    right = {unversioned(doi) for doi in label.dois}
    chosen = [doi for doi in offered if unversioned(doi) in right][:1] or list(label.dois[:1])
    if chosen == ([] if mention.unregistered else offered[:1]):
        return _state_for(chosen), None
    kind = Kind.NOT_FIRST if set(chosen) <= set(offered) else Kind.NOT_OFFERED
    return _state_for(chosen), Correction(kind, chosen[0] if chosen else mention.feature)


def _state_for(dois: Sequence[str]) -> State:
    return State(Verdict.ACCEPTED, tuple(dois)) if dois else State(Verdict.UNREGISTERED)


def first_free_span(text: str, label: Label, taken: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    """Empty if extraction has garbled every name; the correction counts all the same."""
    patterns = (r"\W{0,3}".join(map(re.escape, re.findall(r"\w+", name))) for name in label.names)
    spans = (found.span() for pattern in patterns for found in re.finditer(rf"\b{pattern}\w*", text))
    return [(start, end) for start, end in spans if all(end <= a or b <= start for a, b in taken)][:1]


def label_for(written: str, labels: Sequence[Label]) -> Label | None:
    """The label with the most similar name, of those that hold the written one or are held by it."""
    found = _letters(written).rstrip("0123456789")
    best, best_share = None, 0.0
    for label in labels:
        for name in map(_letters, label.names):
            share = min(len(name), len(found)) / max(len(name), len(found))
            if share > best_share and (name in found or (found in name and share >= 0.4)):
                best, best_share = label, share
    return best


def _letters(text: str) -> str:
    return re.sub(r"[\W_]+", "", without_accents(text))


def unversioned(doi: str) -> str:
    return re.sub(r"(?<=\d)\.v\d+$", "", doi.lower()) if "icpsr" in doi.lower() else doi.lower()
