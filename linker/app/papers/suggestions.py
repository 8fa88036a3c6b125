"""Stores a linker's answer for a paper, and reads it back."""

from dataclasses import asdict
from importlib.metadata import version
from typing import Any

from linker import types
from linker.app.engine import Engine
from linker.app.features.counts import count_found
from linker.models.papers import Paper
from linker.models.suggestions import Mention, Run
from linker.types import FeatureKind

_VERSION = version("datarefs")


def save_linking(paper: Paper, linking: types.Linking, engine: Engine) -> None:
    rankings: dict[tuple[types.Candidate, ...], int] = {}

    def ranking(candidates: tuple[types.Candidate, ...]) -> int:
        return rankings.setdefault(candidates, len(rankings))

    rows = [_row(paper, mention, ranking(mention.candidates)) for mention in linking.mentions]
    count_found(gone=paper.mentions.all(), new=rows)
    paper.mentions.all().delete()
    Mention.objects.bulk_create(rows)
    features = {entry.feature[:500]: ranking(entry.candidates) for entry in linking.features}
    studies = [_stored_study(study, ranking(study.candidates)) for study in linking.studies]
    run = {
        "method": engine.method,
        "version": _VERSION,
        "registry": engine.registry,
        "dictionary": engine.dictionary,
        "features": features,
        "studies": studies,
        "rankings": [[asdict(candidate) for candidate in candidates] for candidates in rankings],
    }
    Run.objects.update_or_create(paper=paper, defaults=run)


def _stored_study(study: types.FoundStudy, ranking: int) -> dict[str, Any]:
    """Without places in the list of mentions: their rows are found by the study's key, and by offsets."""
    return {
        "key": study.key[:200],
        "name": study.name,
        "confidence": study.confidence,
        "role": study.role,
        "use": study.use,
        "years": study.years,
        "waves": study.waves,
        "dois": study.dois,
        "ranking": ranking,
        "evidence": [{"start": sentence.start, "end": sentence.end} for sentence in study.evidence],
    }


def _row(paper: Paper, mention: types.Mention, ranking: int) -> Mention:
    return Mention(
        paper=paper,
        start=mention.start,
        end=mention.end,
        text=mention.text,
        feature=mention.feature[:500],
        kind=mention.kind,
        confidence=mention.confidence,
        unregistered=mention.unregistered,
        study=mention.study[:200],
        edition=mention.edition,
        role=mention.role,
        ranking=ranking,
    )


def stored_mentions(paper: Paper) -> list[types.Mention]:
    """The paper's mentions with their candidates, in text order."""
    run = Run.objects.filter(paper=paper).first()
    if run is None:
        return []
    rankings = [tuple(map(_candidate, candidates)) for candidates in run.rankings]
    return [
        types.Mention(
            text=row.text,
            start=row.start,
            end=row.end,
            confidence=row.confidence,
            feature=row.feature,
            kind=FeatureKind(row.kind),
            candidates=rankings[row.ranking],
            unregistered=row.unregistered,
            study=row.study,
            edition=row.edition,
            role=types.Role(row.role),
        )
        for row in paper.mentions.order_by("start")
    ]


def _candidate(stored: dict[str, Any]) -> types.Candidate:
    versions = tuple(types.Version(other["doi"], other["title"]) for other in stored["versions"])
    return types.Candidate(stored["doi"], stored["title"], stored["score"], tuple(stored["reasons"]), versions)
