"""Lays a method's answer for one paper over its labels, as in chapter 7 of Ghavimi's thesis (2016)."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from annotate.gold.labels.model import DatasetLabel, PaperLabels, SpanLabel
from annotate.gold.labels.names import letters, name_fit, name_key, record_key, record_keys
from annotate.gold.labels.spans import overlaps, pair_off
from linker.types import Candidate, Linking, Mention, Role

THRESHOLD = 0.5  # a mention counts from this confidence up


@dataclass(frozen=True)
class Answer:
    """A found mention, with the DOIs that are right for it."""

    mention: Mention
    dois: tuple[str, ...] = ()

    @property
    def linked(self) -> bool:
        return bool(self.mention.candidates) and not self.mention.unregistered

    @property
    def rank(self) -> int | None:
        return rank_among(self.mention.candidates[:5], self.dois)


@dataclass(frozen=True)
class Item:
    """What is counted: a mention, or a feature with all its mentions in a paper."""

    label: DatasetLabel | None  # None: a false one
    answers: tuple[Answer, ...] = ()  # none: a missed one
    offered: tuple[Candidate, ...] = ()
    span: SpanLabel | None = None

    @property
    def registered(self) -> bool:
        return bool(self.label and self.label.dois)

    @property
    def kind(self) -> str:
        return Counter(answer.mention.kind.value for answer in self.answers).most_common(1)[0][0]

    @property
    def matched(self) -> bool:
        """A right record is offered. For a dataset that has none, saying so is the right answer."""
        if self.label is None or not self.answers:
            return False
        if self.registered:
            return rank_among(self.offered, self.label.dois) is not None
        return not self.falsely_linked

    @property
    def rightly_linked(self) -> bool:
        """A right record is among the five for at least half of the mentions that are not called unregistered."""
        hits = [answer.rank is not None for answer in self.answers if answer.linked]
        return bool(hits) and fmean(hits) >= 0.5

    @property
    def falsely_linked(self) -> bool:
        linked = [answer.mention for answer in self.answers if answer.linked]
        if not linked or self.label is None:
            return bool(linked)
        if self.registered:
            return not self.rightly_linked
        # Where only this year's record is lacking, another year of the study is no fault.
        return fmean(rank_among(mention.candidates, self.label.study_dois) == 1 for mention in linked) < 0.5


def rank_among(candidates: Sequence[Candidate], dois: tuple[str, ...]) -> int | None:
    right = record_keys(dois)
    return next((rank for rank, candidate in enumerate(candidates, 1) if record_key(candidate.doi) in right), None)


def by_mention(labels: PaperLabels, linking: Linking, threshold: float = THRESHOLD) -> list[Item]:
    """Nothing for a paper that is labelled by name only."""
    if labels.datasets is not None:
        return []
    found = _counted(linking, threshold)
    partners = pair_off(labels.mentions, found)
    items = []
    for index, span in enumerate(labels.mentions):
        label = DatasetLabel((span.place.text,), span.dois, span.study_dois)
        if index in partners:
            mention = found[partners[index]]
            items.append(Item(label, (Answer(mention, span.dois),), mention.candidates[:5], span))
        else:
            items.append(Item(label, span=span))
    paired = set(partners.values())
    return items + [Item(None, (Answer(mention),)) for index, mention in enumerate(found) if index not in paired]


def by_feature(labels: PaperLabels, linking: Linking, threshold: float = THRESHOLD) -> list[Item]:
    """An item for each labelled dataset that is not optional, and one for each distinct false name."""
    found = _counted(linking, threshold)
    if labels.datasets is None:
        datasets, answers, false = _assign_by_place(labels.mentions, found)
    else:
        datasets, answers, false = list(labels.datasets), *_assign_by_name(labels.datasets, found)
    sixes = {entry.feature: entry.candidates for entry in linking.features}

    def offered(own: list[Answer]) -> tuple[Candidate, ...]:
        commonest = Counter(answer.mention.feature for answer in own).most_common(1)
        return sixes.get(commonest[0][0], own[0].mention.candidates) if own else ()

    right = [(label, answers[index]) for index, label in enumerate(datasets) if not label.optional]
    return [
        *(Item(label, tuple(own), offered(own)) for label, own in right),
        *(Item(None, tuple(map(Answer, mentions))) for mentions in false),
    ]


def _counted(linking: Linking, threshold: float) -> list[Mention]:
    return [mention for mention in linking.mentions if mention.confidence >= threshold]


def _by_name(mentions: Sequence[Mention]) -> dict[str, list[Mention]]:
    groups = defaultdict(list)
    for mention in mentions:
        groups[name_key(mention.text)].append(mention)
    return groups


def _assign_by_name(
    datasets: Sequence[DatasetLabel], found: Sequence[Mention]
) -> tuple[dict[int, list[Answer]], list[list[Mention]]]:
    answers: dict[int, list[Answer]] = defaultdict(list)
    false = []
    for key, mentions in _by_name(found).items():
        fits = [(name_fit(key, dataset.names), index) for index, dataset in enumerate(datasets)]
        fit, index = max(fits, default=(0, 0))
        if fit:
            answers[index] += [Answer(mention, datasets[index].dois) for mention in mentions]
        else:
            false.append(mentions)
    return answers, false


def _assign_by_place(
    spans: Sequence[SpanLabel], found: Sequence[Mention]
) -> tuple[list[DatasetLabel], dict[int, list[Answer]], list[list[Mention]]]:
    datasets = datasets_of(spans)
    named = {name_key(name): index for index, dataset in enumerate(datasets) for name in dataset.names}
    span_at: dict[int, SpanLabel] = {}
    for mention_index, span_index in overlaps(found, spans):
        span_at.setdefault(mention_index, spans[span_index])
    answers: dict[int, list[Answer]] = defaultdict(list)
    for mention_index, span in sorted(span_at.items()):
        answers[named[name_key(span.place.text)]].append(Answer(found[mention_index], span.dois))
    placed_names = {name_key(found[index].text) for index in span_at}
    false = []
    for key, mentions in _by_name(found).items():
        if key in named and not answers[named[key]]:  # the right feature, though only at other places
            answers[named[key]] = [Answer(mention, datasets[named[key]].dois) for mention in mentions]
        elif key not in named and key not in placed_names:
            false.append(mentions)
    return datasets, answers, false


def datasets_of(spans: Sequence[SpanLabel]) -> list[DatasetLabel]:
    """Mentions are of one dataset if they share their name, a DOI, or a study that has no record."""
    return [dataset_of(group) for group in tied(spans, lambda span: () if span.dois else study_tie(span))]


def study_tie(span: SpanLabel) -> list[str]:
    study = span.study_key or letters(span.study)
    return [f"study {study}"] if study else []


def tied(spans: Sequence[SpanLabel], further_ties: Callable[[SpanLabel], Iterable[str]]) -> list[list[SpanLabel]]:
    """The groups of spans that share a name, a DOI or one of the further ties, directly or through others."""
    groups: list[tuple[set[str], list[SpanLabel]]] = []
    for span in spans:
        ties, members = {name_key(span.place.text), *record_keys(span.dois), *further_ties(span)}, [span]
        apart = []
        for other_ties, others in groups:
            if ties.isdisjoint(other_ties):
                apart.append((other_ties, others))
            else:
                ties, members = ties | other_ties, others + members
        groups = [*apart, (ties, members)]
    return [members for _, members in groups]


def dataset_of(spans: Sequence[SpanLabel]) -> DatasetLabel:
    """Its role is the strongest that one of the spans has."""
    roles = {span.role for span in spans}
    return DatasetLabel(
        names=tuple(dict.fromkeys(span.place.text for span in spans)),
        dois=tuple(sorted({doi for span in spans for doi in span.dois})),
        study_dois=tuple(sorted({doi for span in spans for doi in span.study_dois})),
        role=next((role.value for role in Role if role in roles), ""),
    )
