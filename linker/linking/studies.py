"""Sum a paper up by study: all the names and parts of one study make one entry."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from linker.dictionary.index import Index
from linker.dictionary.names import Origin
from linker.linking.evidence import best_sentences
from linker.linking.ranked import PER_MENTION, RankedFinding
from linker.linking.reading import PaperReading
from linker.text.years import years_of
from linker.types import SURE, FoundStudy, Mention, Role


def found_studies(
    paper: PaperReading, ranked: Sequence[RankedFinding], mentions: Sequence[Mention], index: Index
) -> tuple[FoundStudy, ...]:
    """Those that the paper likeliest uses come first."""
    places = {mention.start: place for place, mention in enumerate(mentions)}
    by_study: dict[str, list[RankedFinding]] = defaultdict(list)
    for one in ranked:
        by_study[one.finding.proposal.referent.study].append(one)
    studies = (_found_study(paper, parts, places, index) for parts in by_study.values())
    return tuple(sorted(studies, key=lambda study: (-study.use, -study.confidence, study.mentions[0])))


def _found_study(
    paper: PaperReading, parts: Sequence[RankedFinding], places: Mapping[int, int], index: Index
) -> FoundStudy:
    main = max(parts, key=lambda part: (part.finding.confidence >= SURE, part.finding.use))
    occurrences = [occurrence for part in parts for occurrence in part.finding.proposal.occurrences]
    confidence = max(part.finding.confidence for part in parts)
    role = Role.USED if main.finding.use >= SURE else Role.MENTIONED
    if all(occurrence.in_references for occurrence in occurrences):
        role = Role.BIBLIOGRAPHY
    candidates = main.overall()[:PER_MENTION]
    return FoundStudy(
        key=main.finding.proposal.referent.study,
        name=_name(main, index),
        confidence=round(confidence, 3),
        role=role,
        use=round(confidence * main.finding.use, 3),
        years=tuple(sorted(years_of(main.edition.periods))),
        waves=main.edition.waves,
        dois=tuple(candidate.doi for candidate in candidates[:1] if candidate.score >= SURE and main.edition.is_dated),
        candidates=candidates,
        mentions=tuple(sorted(places[occurrence.start] for occurrence in occurrences)),
        evidence=best_sentences(paper.tokens, occurrences, places),
    )


def _name(main: RankedFinding, index: Index) -> str:
    """The registry's name, else the list of known studies' main one, else the paper's fullest."""
    proposal = main.finding.proposal
    if proposal.referent.own:
        return index.study_name(Counter(entry.study for entry in proposal.referent.own).most_common(1)[0][0])
    known = next((name for name in proposal.names if name.origin is Origin.KNOWN and name.synonyms), None)
    if known:
        return known.synonyms[0]
    names = proposal.names or [occurrence.name for occurrence in proposal.occurrences]
    return " ".join(max(names, key=lambda name: not name.is_short).text.split())
