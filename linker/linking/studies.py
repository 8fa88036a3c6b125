"""Sum a paper up by study: all the names and parts of one study make one entry."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from linker.detect.proposals import Proposal
from linker.detect.sentences import Passages
from linker.dictionary.index import Index
from linker.dictionary.names import Origin
from linker.linking.evidence import best_sentences
from linker.linking.ranked import PER_MENTION, RankedFinding
from linker.linking.reading import PaperReading
from linker.rank.settling import Horizon
from linker.text.years import years_of
from linker.types import SURE, Candidate, FoundStudy, Mention, Role


def found_studies(
    paper: PaperReading, ranked: Sequence[RankedFinding], mentions: Sequence[Mention], index: Index
) -> tuple[FoundStudy, ...]:
    """Those that the paper likeliest uses come first, and the doubtful ones last."""
    places = {mention.start: place for place, mention in enumerate(mentions)}
    by_study: dict[str, list[RankedFinding]] = defaultdict(list)
    for part in ranked:
        by_study[part.finding.study].append(part)
    stated = (part.requests.stated_years for part in ranked if part.finding.confidence >= SURE)
    horizon = paper.horizon(frozenset().union(*stated))
    studies = (_found_study(parts, paper.passages, horizon, places, index) for parts in by_study.values())
    return tuple(sorted(studies, key=lambda study: (study.confidence < SURE, -study.use, study.mentions[0])))


def _found_study(
    parts: Sequence[RankedFinding], passages: Passages, horizon: Horizon, places: Mapping[int, int], index: Index
) -> FoundStudy:
    confidence = max(part.finding.confidence for part in parts)
    # A doubtful name says nothing about a study that the paper surely names.
    telling = [part for part in parts if part.finding.confidence >= min(confidence, SURE)]
    use = max(part.finding.use for part in telling)
    main = max(telling, key=lambda part: (part.finding.is_under_own_key, part.finding.use))
    occurrences = [occurrence for part in telling for occurrence in part.finding.proposal.occurrences]
    role = Role.USED if use >= SURE else Role.MENTIONED
    if all(occurrence.in_references for occurrence in occurrences):
        role = Role.BIBLIOGRAPHY
    editions = [request.edition for part in telling for request in part.requests.worked_with]
    editions = editions or [main.requests.overall.edition]
    years = years_of(period for edition in editions for period in edition.periods)
    settled = [one for part in telling for one in part.settled(horizon)] if confidence >= SURE else []
    ticked = {candidate.doi: candidate for candidate in settled}
    dated = frozenset().union(*(part.requests.dated for part in telling))
    return FoundStudy(
        key=main.finding.study,
        name=_name(main.finding.proposal, index),
        confidence=round(confidence, 3),
        role=role,
        use=round(confidence * use, 3),
        years=tuple(sorted(year for year in years if not horizon.year or year <= horizon.year)),
        waves=tuple(sorted({wave for edition in editions for wave in edition.waves}, key=_wave_order)),
        dois=tuple(ticked),
        candidates=_candidates(list(ticked.values()), [main, *telling]),
        mentions=tuple(sorted(places[o.start] for part in parts for o in part.finding.proposal.occurrences)),
        evidence=best_sentences(passages, occurrences, dated, places),
    )


def _wave_order(wave: str) -> tuple[int, str]:
    return len(wave.partition(".")[0]), wave


def _candidates(ticked: Sequence[Candidate], parts: Sequence[RankedFinding]) -> tuple[Candidate, ...]:
    """The ticked or the best, then one for each named edition, then the likeliest. No score is above the one before."""
    kept = sorted(ticked, key=lambda candidate: -candidate.score)
    likeliest = [candidate for part in parts for candidate in part.overall()]
    named = [candidate for part in parts for candidate in part.best_of_each_edition()]
    for candidate in (*([] if ticked else likeliest[:1]), *named, *likeliest):
        if len(kept) < PER_MENTION and not any(_is_version_of(candidate, other) for other in kept):
            kept.append(replace(candidate, score=min(candidate.score, kept[-1].score)) if kept else candidate)
    return tuple(kept)


def _is_version_of(one: Candidate, other: Candidate) -> bool:
    return one.doi == other.doi or any(version.doi == one.doi for version in other.versions)


def _name(proposal: Proposal, index: Index) -> str:
    """The registry's name, else the main one in the list of known studies, else the paper's fullest."""
    if proposal.referent.own:
        return index.study_name(Counter(entry.study for entry in proposal.referent.own).most_common(1)[0][0])
    known = next((name for name in proposal.names if name.origin is Origin.KNOWN and name.synonyms), None)
    if known:
        return known.synonyms[0]
    names = proposal.names or [occurrence.name for occurrence in proposal.occurrences]
    return " ".join(max(names, key=lambda name: not name.is_short).text.split())
