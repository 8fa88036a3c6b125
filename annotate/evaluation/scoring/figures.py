"""From items to figures. Each figure is a ratio of two sums over papers, which makes the bootstrap cheap."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from annotate.evaluation.scoring.comparing import Item
from annotate.evaluation.scoring.uses import Uses
from annotate.gold.labels.names import record_keys

RESAMPLES = 2000
_SEED = 2016
STEPS = ("detection", "matching", "both", "links")
FIGURES = (
    *(f"{step}_{measure}" for step in STEPS for measure in ("precision", "recall", "f")),
    "top1",
    "top5",
    "mrr",
    "coverage",
)
USE_FIGURES = ("uses_precision", "uses_recall", "uses_f")

Ratios = NDArray[np.float64]  # a numerator and a denominator for each of FIGURES


@dataclass(frozen=True)
class Figure:
    value: float | None  # None where there is nothing to divide by
    low: float | None = None  # the 95% interval
    high: float | None = None


@dataclass(frozen=True)
class Counts:
    found: int
    false: int
    missed: int
    matched: int

    @classmethod
    def of(cls, items: Sequence[Item]) -> "Counts":
        return cls(
            found=sum(bool(item.label and item.answers) for item in items),
            false=sum(item.label is None for item in items),
            missed=sum(not item.answers for item in items),
            matched=sum(item.matched for item in items),
        )


def ratios(items: Sequence[Item], registry: Collection[str] = frozenset()) -> Ratios:
    """`registry` holds the keys of those labelled records that the registry lists."""
    counts = Counts.of(items)
    flagged, labelled = counts.found + counts.false, counts.found + counts.missed
    registered = [item for item in items if item.registered]
    ranks = [[answer.rank for answer in item.answers] for item in registered if item.answers]
    right_links = sum(item.rightly_linked for item in registered)
    covered = [item for item in items if item.label and any(key in registry for key in record_keys(item.label.dois))]
    rows = [
        *_step(counts.found, flagged, labelled),
        *_step(counts.matched, counts.found, counts.found),
        *_step(counts.matched, flagged, labelled),
        *_step(right_links, right_links + sum(item.falsely_linked for item in items), len(registered)),
        _mean_of_means([rank == 1 for rank in own] for own in ranks),
        _mean_of_means([rank is not None for rank in own] for own in ranks),
        _mean_of_means([1 / rank if rank else 0 for rank in own] for own in ranks),
        (len(covered), labelled),
    ]
    return np.array(rows, dtype=float)


def use_ratios(uses: Uses) -> Ratios:
    """For USE_FIGURES."""
    return np.array(_step(uses.right, uses.claimed, uses.labelled), dtype=float)


def _step(right: int, answered: int, labelled: int) -> list[tuple[float, float]]:
    """Precision, recall, and their harmonic mean."""
    return [(right, answered), (right, labelled), (2 * right, answered + labelled)]


def _mean_of_means(lists: Iterable[Sequence[float]]) -> tuple[float, float]:
    means = [sum(values) / len(values) for values in lists]
    return sum(means), len(means)


def values(total: Ratios) -> dict[str, float | None]:
    return {name: float(part / whole) if whole else None for name, (part, whole) in zip(FIGURES, total, strict=True)}


def with_intervals(
    papers: Sequence[Ratios], minus: Sequence[Ratios] | None = None, names: Sequence[str] = FIGURES
) -> dict[str, Figure]:
    """Percentile bootstrap over papers. With `minus`, of the difference to another method on the same resamples."""
    count = len(papers)
    drawn = np.random.default_rng(_SEED).multinomial(count, [1 / count] * count, RESAMPLES)
    weights = np.vstack([np.ones(count), drawn])
    table = _weighted(papers, weights) - (0 if minus is None else _weighted(minus, weights))
    return {name: _figure(column, interval=count > 1) for name, column in zip(names, table.T, strict=True)}


def _weighted(papers: Sequence[Ratios], weights: NDArray[np.float64]) -> NDArray[np.float64]:
    totals = np.tensordot(weights, np.stack(papers), axes=1)
    with np.errstate(invalid="ignore"):
        return totals[..., 0] / totals[..., 1]


def _figure(column: NDArray[np.float64], *, interval: bool) -> Figure:
    if np.isnan(column[0]):
        return Figure(None)
    bounds = map(float, np.nanpercentile(column[1:], [2.5, 97.5])) if interval else ()
    return Figure(float(column[0]), *bounds)
