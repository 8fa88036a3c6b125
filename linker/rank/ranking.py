"""Order a study's records for a request, so that each year or wave asked for gets a place."""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass

from linker.dictionary.entries import Entry
from linker.dictionary.referents import Referent
from linker.rank.fit import Background, Fit, Signals, points
from linker.rank.reasons import give_reasons
from linker.rank.requests import Request

_REPEAT = 1.2  # points off for a record that adds no year or wave to those above it
CLOSE = 0.5  # points within which a record is a rival of the best
_SHORTLIST = 60


@dataclass(frozen=True, slots=True)
class Ranked:
    entry: Entry
    evidence: Signals  # for the model that turns it into a probability
    reasons: tuple[str, ...]
    needed: bool  # the best record for some year or wave that was asked for


@dataclass(frozen=True, slots=True)
class Ranking:
    records: Sequence[Ranked] = ()
    missing: bool = True  # the registry lacks the study, or the edition that stands beside the name


def rank(referent: Referent, request: Request, background: Background, limit: int) -> Ranking:
    if not referent.entries:
        return Ranking()
    fit = Fit(referent, request, background)
    signals = [fit.signals(entry) for entry in referent.entries]
    # Of two records that fit alike, the one without a subtitle is the plainer.
    ties = ((-entry.title.count(":"), entry.number) for entry in referent.entries)
    scored = zip(map(points, signals), ties, referent.entries, signals, strict=True)
    shortlist = heapq.nlargest(max(limit, _SHORTLIST), scored, key=lambda row: row[:2])
    best = shortlist[0][0]
    rivals = sum(row[0] >= best - CLOSE for row in shortlist) - 1

    records: list[Ranked] = []
    open_years, open_waves = set(fit.years), set(fit.waves)

    def adds(entry: Entry) -> bool:
        if fit.waves and fit.waves_of(entry):
            return not open_waves.isdisjoint(fit.waves_of(entry))
        # "1999-2000" is one edition, even if it overlaps "2000-2001".
        return 2 * len(open_years & entry.years) > len(fit.years & entry.years)

    def worth(position: int) -> float:
        score, _, entry, _ = shortlist[position]
        return score if adds(entry) else score - _REPEAT

    while shortlist and len(records) < limit:
        position = 0
        if records and (open_years or open_waves):
            position = max(range(len(shortlist)), key=worth)
        score, _, entry, own = shortlist.pop(position)
        needed = not records or (adds(entry) and score >= best - 2 * _REPEAT)
        evidence = evidence_of(own, best - score, rivals, request, needed, len(referent.entries))
        records.append(Ranked(entry, evidence, give_reasons(entry, own, request, fit), needed))
        open_years -= entry.years
        open_waves -= fit.waves_of(entry)
    return Ranking(records, request.stated and _conflicts(records[0].evidence))


def _conflicts(evidence: Signals) -> bool:
    return "edition conflicts" in evidence and "cited" not in evidence


def evidence_of(own: Signals, behind: float, rivals: int, request: Request, needed: bool, records: int) -> Signals:
    matches = not own.keys().isdisjoint(("year overlaps", "wave matches", "holds every wave"))
    evidence = {
        "cited": own.get("cited", 0),
        "the study's only record": records == 1,
        "edition matches": matches,
        "edition conflicts": not matches and ("other years" in own or "other wave" in own),
        "inherited edition": request.edition.is_dated and not request.stated,
        "best for its edition": needed,
        "behind the best": min(behind, 6) / 3,
        "rivals": min(math.log1p(rivals) / 3, 1),
        "special or related": max(own.get("special file", 0), own.get("other study", 0), own.get("other place", 0)),
        "accepted before": own.get("accepted before", 0),
    }
    return {name: float(value) for name, value in evidence.items() if value}
