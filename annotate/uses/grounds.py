"""Why a paper counts for a study: each decision, read as what it says of one study as the studies are now."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial

from annotate.curation.state import Verdict
from annotate.models.judgments import Decision
from annotate.models.uses import StudyDecision
from annotate.uses.state import StudyVerdict
from linker.app.records.store import records_for
from linker.app.studies.resolving import ensure_study, key_for_name, studies_by_key, surviving
from linker.models.records import Record, Study
from linker.registry.studies.names import spellings
from linker.text.spelling import name_key
from linker.text.years import find_periods, years_of
from linker.types import Role

_LINKING_VERDICTS = (Verdict.ACCEPTED, Verdict.UNREGISTERED)


@dataclass(frozen=True)
class Ground:
    study: Study
    records: Sequence[Record]
    decision: Decision | StudyDecision
    role: str
    years: Sequence[int]
    waves: Sequence[str] = ()

    @property
    def is_on_study(self) -> bool:
        return isinstance(self.decision, StudyDecision)


def grounds_of(decisions: Sequence[Decision], study_decisions: Sequence[StudyDecision]) -> Iterator[Ground]:
    linking = [decision for decision in decisions if decision.verdict in _LINKING_VERDICTS]
    confirmed = [decision for decision in study_decisions if decision.verdict == StudyVerdict.CONFIRMED]
    records = records_for([*(doi for d in linking for doi in d.accepted), *(doi for d in confirmed for doi in d.dois)])
    ids = [record.study_id for record in records.values()]
    ids += [decision.instead_id or decision.study_id for decision in confirmed]
    ids += [decision.assigned_study_id for decision in linking]
    studies = surviving(filter(None, ids))
    study_named = cache(_study_named)

    for on_study in confirmed:
        own = partial(studies.__getitem__, on_study.instead_id or on_study.study_id)
        for study, held in _by_study([records[doi.lower()] for doi in on_study.dois], studies, own):
            yield Ground(study, held, on_study, on_study.role, on_study.years, on_study.waves)

    for decision in linking:
        if decision.assigned_study_id:
            named = partial(studies.__getitem__, decision.assigned_study_id)
        else:
            named = partial(study_named, decision.study, decision.feature, decision.unregistered)
        for study, held in _by_study([records[doi.lower()] for doi in decision.accepted], studies, named):
            yield Ground(study, held, decision, decision.role or Role.USED.value, years_in(decision.edition))


def _by_study(
    records: Sequence[Record], studies: Mapping[int, Study], named: Callable[[], Study]
) -> list[tuple[Study, list[Record]]]:
    """Records go with their studies. Without records, or for a pasted DOI, the study is the one that was named."""
    grouped: dict[Study, list[Record]] = defaultdict(list)
    for record in records:
        grouped[studies[record.study_id] if record.study_id else named()].append(record)
    return list(grouped.items()) or [(named(), [])]


def _study_named(key: str, name: str, unregistered: bool) -> Study:
    return ensure_study(key_named(key, name, unregistered, studies_by_key([key])), name)


def key_named(key: str, name: str, unregistered: bool, studies: Mapping[str, Study]) -> str:
    """Whoever turns down all of a study's records may be turning down the study: the name then stands by itself."""
    if key and (unregistered or key.startswith("unregistered:")):
        return key
    proposed = studies.get(key)
    return key if proposed and name_key(name) in map(name_key, spellings(proposed.names)) else key_for_name(name)


@lru_cache(maxsize=1000)
def years_in(edition: str) -> tuple[int, ...]:
    """A cited DOI is an edition too, and its digits are no years."""
    return () if edition.startswith("10.") else tuple(sorted(years_of(find_periods(edition))))
