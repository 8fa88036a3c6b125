"""What one paper's decisions show."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from annotate.curation.state import Verdict
from annotate.models.judgments import Decision, Link
from annotate.models.lessons import Evidence
from linker.app.studies.resolving import studies_by_key
from linker.models.papers import Paper
from linker.text.dois import clean_doi
from linker.text.years import EDITION_YEAR

DATASET_VERDICTS = (Verdict.ACCEPTED, Verdict.UNREGISTERED, Verdict.NONE_OF_THESE)

_YEAR = rf"{EDITION_YEAR}(?:\s*[-–/]\s*\d{{2,4}})?"
_BEFORE_NAME = re.compile(rf"^(?:\W|(?:the|der|die|das|des|dem|den)\s|{_YEAR})+", re.IGNORECASE)
_AFTER_NAME = re.compile(rf"(?:[\s,.;:\"'“”„(\-–⁰¹²³⁴⁵⁶⁷⁸⁹]|\({_YEAR}\)|{_YEAR})+$")
_NAME_LENGTHS = range(3, 151)


class Finding(NamedTuple):
    kind: str
    subject: str
    doi: str = ""


def name_in(quote: str) -> str:
    """The quote without its article, years and punctuation; empty if no name is left."""
    name = _AFTER_NAME.sub("", _BEFORE_NAME.sub("", " ".join(quote.split())))
    return name if len(name) in _NAME_LENGTHS and any(map(str.isalpha, name)) and not clean_doi(name) else ""


def findings(paper: Paper) -> set[Finding]:
    links: dict[int, list[tuple[str, int | None]]] = {}
    rows = Link.objects.filter(paper=paper, record__pasted=False)
    for decision_id, key, study in rows.values_list("decision", "record__key", "record__study"):
        links.setdefault(decision_id, []).append((key, study))
    decisions = list(paper.decisions.all())
    suggested = {key: study.pk for key, study in studies_by_key(decision.study for decision in decisions).items()}
    return {found for one in decisions for found in _shown_by(one, suggested.get(one.study), links.get(one.pk, []))}


def _shown_by(decision: Decision, suggested: int | None, links: list[tuple[str, int | None]]) -> Iterator[Finding]:
    if decision.verdict == Verdict.NOT_A_DATASET:
        yield Finding(Evidence.Kind.NO_DATASET, decision.feature)
    if decision.verdict not in DATASET_VERDICTS and not (decision.added and decision.verdict == Verdict.OPEN):
        return
    yield Finding(Evidence.Kind.DATASET, decision.feature)
    yield from (Finding(Evidence.Kind.ACCEPTED, key) for key, _ in links)
    mistaken = bool(links) and (suggested is None or suggested not in {study for _, study in links})
    if (mistaken or not decision.suggested) and (name := name_in(decision.quote)):
        kind = Evidence.Kind.OVERRULED if decision.suggested else Evidence.Kind.NAMES
        yield Finding(kind, name, min(key for key, _ in links) if links else "")
