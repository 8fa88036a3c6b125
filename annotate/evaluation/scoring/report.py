"""Gathers the comparisons of many papers into a report."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from annotate.evaluation.scoring.comparing import THRESHOLD, Item, by_feature, by_mention
from annotate.evaluation.scoring.figures import (
    USE_FIGURES,
    Counts,
    Figure,
    Ratios,
    ratios,
    use_ratios,
    values,
    with_intervals,
)
from annotate.evaluation.scoring.mistakes import Mistake, mistakes_in
from annotate.evaluation.scoring.uses import Uses, compare_uses
from annotate.gold.labels.model import PaperLabels
from linker.types import Linking

UNITS = {"feature": by_feature, "mention": by_mention}
THRESHOLDS = tuple(step / 20 for step in range(20))
_BINS = 10
# A missed dataset is of no kind, so these would come out too high for every kind.
_NEED_THE_MISSED = {
    "coverage",
    *(f"{step}_{end}" for step in ("detection", "both", "links") for end in ("recall", "f")),
}


@dataclass(frozen=True)
class Trial:
    """One method's answer for one paper, compared with its labels."""

    paper: int
    language: str
    items: Mapping[str, Sequence[Item]]  # by unit
    sweep: Mapping[str, Sequence[Counts]]  # by unit, at each of THRESHOLDS
    guesses: Sequence[tuple[float, bool]]  # every mention's confidence, and whether it is a dataset
    mistakes: Sequence[Mistake]
    uses: Uses


@dataclass(frozen=True)
class Group:
    key: str
    counts: Counts
    figures: dict[str, float | None]


@dataclass(frozen=True)
class CurvePoint:
    threshold: float
    precision: float
    recall: float


@dataclass(frozen=True)
class CalibrationBin:
    confidence: float  # the mean
    right: float  # the share that are datasets
    mentions: int


@dataclass(frozen=True)
class UnitResult:
    papers: int
    counts: Counts
    figures: dict[str, Figure]
    curve: list[CurvePoint]
    by_language: list[Group]
    by_kind: list[Group]
    by_paper: list[Group]


@dataclass(frozen=True)
class MethodResult:
    method: str
    units: dict[str, UnitResult]
    calibration: list[CalibrationBin]
    mistakes: list[Mistake]


@dataclass(frozen=True)
class LabelledRoles:
    uses: int
    with_role: int  # studies in papers
    without_role: int


@dataclass(frozen=True)
class Results:
    methods: list[MethodResult]
    differences: dict[str, dict[str, Figure]]  # by unit: the first method's figures less the second's
    roles: LabelledRoles


def trial(paper: int, text: str, labels: PaperLabels, linking: Linking, study_of: Mapping[str, str] = {}) -> Trial:
    """`study_of` has the study for each record's key."""
    units = UNITS if labels.datasets is None else {"feature": by_feature}
    items = {unit: compare(labels, linking, THRESHOLD) for unit, compare in units.items()}
    finest = "mention" if "mention" in units else "feature"
    return Trial(
        paper=paper,
        language=labels.language,
        items=items,
        sweep={
            unit: [Counts.of(compare(labels, linking, threshold)) for threshold in THRESHOLDS]
            for unit, compare in units.items()
        },
        guesses=[
            (answer.mention.confidence, item.label is not None)
            for item in units[finest](labels, linking, 0)
            for answer in item.answers
        ],
        mistakes=mistakes_in(paper, text, items[finest]),
        uses=compare_uses(labels, linking, study_of),
    )


def results(trials: Mapping[str, Sequence[Trial]], registry: Collection[str]) -> Results:
    """`trials` holds the same papers for each method; `registry`, the keys of the labelled records that it lists."""
    methods = [_method_result(method, own, registry) for method, own in trials.items()]
    differences = {}
    if len(trials) == 2:
        for unit in methods[0].units:
            first, second = (_paper_ratios(own, unit, registry) for own in trials.values())
            differences[unit] = with_intervals(first, minus=second)
        differences["feature"] |= _use_figures(*trials.values())
    uses = [one.uses for one in next(iter(trials.values()))]
    roles = LabelledRoles(
        uses=sum(one.labelled for one in uses),
        with_role=sum(one.with_role for one in uses),
        without_role=sum(one.without_role for one in uses),
    )
    return Results(methods, differences, roles)


def _use_figures(trials: Sequence[Trial], minus: Sequence[Trial] = ()) -> dict[str, Figure]:
    """None at all where the labels give no role."""
    if not any(one.uses.with_role for one in trials):
        return {}
    first, second = ([use_ratios(one.uses) for one in own] for own in (trials, minus))
    return with_intervals(first, second or None, USE_FIGURES)


def _method_result(method: str, trials: Sequence[Trial], registry: Collection[str]) -> MethodResult:
    having = {unit: [one for one in trials if unit in one.items] for unit in UNITS}
    return MethodResult(
        method=method,
        units={unit: _unit_result(own, unit, registry) for unit, own in having.items() if own},
        calibration=calibration(guess for one in trials for guess in one.guesses),
        mistakes=[mistake for one in trials for mistake in one.mistakes],
    )


def _paper_ratios(trials: Sequence[Trial], unit: str, registry: Collection[str]) -> list[Ratios]:
    return [ratios(one.items[unit], registry) for one in trials if unit in one.items]


def _unit_result(trials: Sequence[Trial], unit: str, registry: Collection[str]) -> UnitResult:
    def grouped(key_of: Callable[[Trial], str]) -> list[Group]:
        groups: dict[str, list[Item]] = defaultdict(list)
        for one in trials:
            groups[key_of(one)] += one.items[unit]
        return [Group(key, Counts.of(items), values(ratios(items, registry))) for key, items in groups.items()]

    items = [item for one in trials for item in one.items[unit]]
    return UnitResult(
        papers=len(trials),
        counts=Counts.of(items),
        figures=with_intervals(_paper_ratios(trials, unit, registry))
        | (_use_figures(trials) if unit == "feature" else {}),
        curve=_curve([one.sweep[unit] for one in trials]),
        by_language=sorted(grouped(lambda one: one.language), key=lambda group: group.key),
        by_kind=_by_kind(items),
        by_paper=grouped(lambda one: str(one.paper)),
    )


def _by_kind(items: Sequence[Item]) -> list[Group]:
    kinds = defaultdict(list)
    for item in (item for item in items if item.answers):
        kinds[item.kind].append(item)
    groups = []
    for kind, own in sorted(kinds.items()):
        figures = {name: None if name in _NEED_THE_MISSED else v for name, v in values(ratios(own)).items()}
        groups.append(Group(kind, Counts.of(own), figures))
    return groups


def _curve(sweeps: Sequence[Sequence[Counts]]) -> list[CurvePoint]:
    points = []
    for threshold, papers in zip(THRESHOLDS, zip(*sweeps, strict=True), strict=True):
        found, false, missed = (sum(getattr(one, name) for one in papers) for name in ("found", "false", "missed"))
        if found + false and found + missed:
            points.append(CurvePoint(threshold, found / (found + false), found / (found + missed)))
    return points


def calibration(guesses: Iterable[tuple[float, bool]]) -> list[CalibrationBin]:
    bins = defaultdict(list)
    for confidence, right in guesses:
        bins[min(int(confidence * _BINS), _BINS - 1)].append((confidence, right))
    return [
        CalibrationBin(sum(c for c, _ in own) / len(own), sum(right for _, right in own) / len(own), len(own))
        for _, own in sorted(bins.items())
    ]
