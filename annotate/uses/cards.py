"""One card for each study of a paper: what the linker proposes for it, under all its names."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from annotate.curation.overview import Highlight
from annotate.uses.grounds import years_in
from annotate.uses.settling import Settling
from annotate.uses.state import strongest
from linker.app.studies.resolving import studies_by_key
from linker.dictionary.building import entries_of_study
from linker.models.records import Record, Study
from linker.types import Role

Proposal = Mapping[str, Any]  # an entry of `Run.studies`


@dataclass
class _Card:
    study: Study | None = None
    keys: dict[str, None] = field(default_factory=dict)
    proposals: list[Proposal] = field(default_factory=list)
    highlights: list[Highlight] = field(default_factory=list)


def cards_of(
    proposals: Sequence[Proposal],
    highlights: Sequence[Highlight],
    settling: Settling,
    records: Mapping[str, Record],
    paper_year: int | None,
) -> list[dict[str, Any]]:
    """In the linker's order, the likeliest use first; then the studies that only people have named."""
    cards: dict[str, _Card] = defaultdict(_Card)

    def card_for(study: Study | None, key: str) -> _Card:
        card = cards[study.key if study else key]
        card.study = study
        return card

    studies = studies_by_key(proposal["key"] for proposal in proposals)
    for proposal in proposals:
        card = card_for(studies.get(proposal["key"]), proposal["key"])
        card.proposals.append(proposal)
        card.keys[proposal["key"]] = None
    for highlight in highlights:
        card = card_for(settling.study_of(highlight), highlight.study_key)
        card.highlights.append(highlight)
        if not highlight.assigned_study:
            card.keys[highlight.study_key] = None
    for standing in settling.all_standing():
        card_for(standing.study, standing.study.key)
    return [_shown(key, card, records, paper_year) for key, card in cards.items()]


def _shown(key: str, card: _Card, records: Mapping[str, Record], paper_year: int | None) -> dict[str, Any]:
    proposals = card.proposals or [_proposal_from(card.highlights)]
    best, study = proposals[0], card.study
    dois = _united(proposal["dois"] for proposal in proposals)
    sentences = [sentence for proposal in proposals for sentence in proposal["evidence"]]
    return {
        "key": key,
        "keys": list(card.keys),
        "features": list(dict.fromkeys(filter(None, map(_feature_without_study, card.highlights)))),
        "moved_to": sorted({highlight.assigned_study for highlight in card.highlights if highlight.assigned_study}),
        "study": study.pk if study else None,
        "name": study.name if study else best["name"],
        "ours": bool(study and study.ours),
        "record_count": study.record_count if study else 0,
        "confidence": max(proposal["confidence"] for proposal in proposals),
        "role": strongest(proposal["role"] for proposal in proposals),
        "years": sorted(_united(proposal["years"] for proposal in proposals)),
        "waves": _united(proposal["waves"] for proposal in proposals),
        "dois": [doi for doi in dois if _may_be_ticked(records.get(doi.lower()), paper_year)],
        "ranking": best["ranking"],
        "evidence": [sentence for sentence in sentences if _holds_one(sentence, card.highlights)],
    }


def _feature_without_study(highlight: Highlight) -> str:
    named = highlight.mention or highlight.decision
    return named.feature if named and not named.study and not highlight.assigned_study else ""


def _proposal_from(highlights: Sequence[Highlight]) -> Proposal:
    """For a study that a person has named, and for a run of release 1.0, which did not sum its studies up."""
    mentions = [highlight.mention for highlight in highlights if highlight.mention and not highlight.assigned_study]
    names = Counter(named.feature for highlight in highlights if (named := highlight.mention or highlight.decision))
    by_person = not mentions or any(highlight.decision for highlight in highlights)
    return {
        "name": max(names, key=names.__getitem__, default=""),
        "confidence": 1.0 if by_person else max(mention.confidence for mention in mentions),
        "role": strongest(mention.role for mention in mentions) or Role.USED.value,
        "years": [year for mention in mentions for year in years_in(mention.edition)],
        "waves": [],
        "dois": [],
        "ranking": mentions[0].ranking if mentions else None,
        "evidence": [],
    }


def _united(lists: Iterable[Iterable[Any]]) -> list[Any]:
    return list(dict.fromkeys(item for items in lists for item in items))


def _may_be_ticked(record: Record | None, paper_year: int | None) -> bool:
    """Since the paper was linked, the record may have been withdrawn, or someone may have given the paper's year."""
    return record is not None and not record.withdrawn and not is_later(record, paper_year)


def is_later(record: Record, paper_year: int | None) -> bool:
    """Whether its data reach past the paper's year. Many records have their years only in the title."""
    if paper_year is None:
        return False
    years = (year for entry in entries_of_study([record.as_plain()]) for year in entry.years)
    return any(year > paper_year for year in years)


def _holds_one(sentence: Mapping[str, int], highlights: Sequence[Highlight]) -> bool:
    """Not after the mention was taken out of the card, or a correction has moved it."""
    return any(sentence["start"] <= highlight.start and highlight.end <= sentence["end"] for highlight in highlights)
