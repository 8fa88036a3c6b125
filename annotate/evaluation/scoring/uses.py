"""Compares the studies that a method says a paper uses with those that the labels say it uses."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from annotate.evaluation.scoring.comparing import THRESHOLD, dataset_of, study_tie, tied
from annotate.gold.labels.model import DatasetLabel, PaperLabels, SpanLabel
from annotate.gold.labels.names import name_fit, name_key, record_key, record_keys
from annotate.gold.labels.spans import overlaps
from linker.types import FoundStudy, Linking, Mention, Role


@dataclass(frozen=True)
class Uses:
    """Of one paper."""

    right: int = 0
    claimed: int = 0
    labelled: int = 0
    with_role: int = 0  # labelled studies, used or not
    without_role: int = 0


def compare_uses(labels: PaperLabels, linking: Linking, study_of: Mapping[str, str]) -> Uses:
    """A labelled study without a role counts neither way, nor does a paper in which no study has one."""
    groups = tied(labels.mentions, study_tie)
    studies = labels.datasets or [dataset_of(group) for group in groups]
    required = [index for index, study in enumerate(studies) if not study.optional]
    judged = {index for index in required if studies[index].role in tuple(Role)}
    if required and not judged:
        return Uses(without_role=len(required))
    used = {index for index in judged if studies[index].role == Role.USED}
    claimed, right = 0, set()
    for found in linking.studies:
        if found.confidence < THRESHOLD or found.role != Role.USED:
            continue
        mentions = [linking.mentions[index] for index in found.mentions]
        index = _by_place(mentions, groups) if labels.datasets is None else _by_name(mentions, studies)
        claimed += index is None or index in judged
        if index in used and _is_study(found, studies[index], study_of):
            right.add(index)
    return Uses(len(right), claimed, len(used), len(judged), len(required) - len(judged))


def _by_place(mentions: Sequence[Mention], groups: Sequence[Sequence[SpanLabel]]) -> int | None:
    """The study whose marks it overlaps most often; failing that, one with its name."""
    votes = Counter(index for index, spans in enumerate(groups) for _ in overlaps(mentions, spans))
    names = {name_key(mention.text) for mention in mentions}
    named = (index for index, spans in enumerate(groups) if any(name_key(span.place.text) in names for span in spans))
    return votes.most_common(1)[0][0] if votes else next(named, None)


def _by_name(mentions: Sequence[Mention], studies: Sequence[DatasetLabel]) -> int | None:
    fits = (
        (sum(name_fit(name_key(mention.text), study.names) for mention in mentions), index)
        for index, study in enumerate(studies)
    )
    fit, index = max(fits, default=(0, 0))
    return index if fit else None


def _is_study(found: FoundStudy, label: DatasetLabel, study_of: Mapping[str, str]) -> bool:
    """Its first record is of a labelled record's study, whatever the year. Where there is none, it must offer none."""
    labelled = {study_of[key] for key in record_keys((*label.dois, *label.study_dois)) if key in study_of}
    if not found.candidates:
        return not labelled or not label.dois
    return study_of.get(record_key(found.candidates[0].doi)) in labelled
