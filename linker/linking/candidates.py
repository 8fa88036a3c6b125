"""From ranked records to the candidates that users see."""

from itertools import islice

from linker.detect.identifiers import Citation
from linker.dictionary.entries import Entry
from linker.linking.confidence import Logistic
from linker.rank.ranking import Ranking
from linker.types import Candidate, Version

CERTAIN = 1.0
MOST_VERSIONS = 20  # under one candidate; some records get a new version every day


def candidate(entry: Entry, score: float, reasons: tuple[str, ...], doi: str = "") -> Candidate:
    """The version with this DOI, or else the newest, with the latest others folded under it."""
    versions = entry.versions
    shown = next((version for version in versions if version[0].lower() == doi), versions[0]) if doi else versions[0]
    if len(versions) > 1 and shown is versions[0] and not doi:
        reasons += (f"the newest of {len(versions)} versions",)
    others = (Version(*version) for version in versions if version is not shown)
    return Candidate(shown[0], shown[1], round(score, 3), reasons, tuple(islice(others, MOST_VERSIONS)))


def candidates_of(ranking: Ranking, model: Logistic, cited: dict[int, str] | None = None) -> tuple[Candidate, ...]:
    """`cited` has the DOIs by which the paper cites entries, so that the same version is shown."""
    candidates = []
    ceiling = CERTAIN
    for ranked in ranking.records:
        # The order is the ranker's; a score never contradicts it.
        ceiling = min(ceiling, model.probability(ranked.evidence))
        candidates.append(candidate(ranked.entry, ceiling, ranked.reasons, (cited or {}).get(ranked.entry.number, "")))
    return tuple(candidates)


def cited_candidates(citation: Citation) -> tuple[Candidate, ...]:
    if not citation.entry:
        return ()
    is_doi = citation.identifier.startswith("10.")
    reason = "the DOI matches" if is_doi else f"archive number {citation.identifier} matches"
    return (candidate(citation.entry, CERTAIN, (reason,), citation.identifier if is_doi else ""),)
