"""The installation's linker: made from the database, kept in memory, and renewed when the database says so."""

import threading
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.conf import settings
from django.db.models import Q

from datarefs.core.home import cache_folder
from linker.app.studies.naming import named_studies
from linker.dictionary.index_cache import forget_damaged
from linker.dictionary.known import shipped_known_studies
from linker.linking.methods import load_linker
from linker.models.changes import IndexedRecord
from linker.models.dictionary import Boost, Feature, Revision, TriggerWord
from linker.models.records import Record
from linker.registry import model as registry
from linker.types import AddedFeature, Curation, FeatureKind, KnownStudy, Linker, RegistrySource


@dataclass(frozen=True)
class Engine:
    linker: Linker
    method: str
    registry: Revision
    dictionary: Revision


_engines: dict[tuple[str, bool], Engine] = {}
_loading = threading.Lock()


def current_engine(method: str = "", *, lessons: bool = True) -> Engine:
    """Evaluations go without `lessons`, so that no judgment on a paper helps to link that paper."""
    method = method or settings.LINKING_METHOD
    with _loading:
        if forget_damaged():
            _engines.clear()
        registry_state = Revision.current(Revision.Subject.REGISTRY)
        dictionary_state = Revision.current(Revision.Subject.DICTIONARY)
        engine = _engines.get((method, lessons))
        wanted = (registry_state.token, dictionary_state.token)
        if engine is None or (engine.registry.token, engine.dictionary.token) != wanted:
            linker = load_linker(method, _source(registry_state), curation(lessons=lessons), cache_folder())
            engine = _engines[method, lessons] = Engine(linker, method, registry_state, dictionary_state)
        return engine


def registry_source() -> RegistrySource:
    return _source(Revision.current(Revision.Subject.REGISTRY))


def _source(state: Revision) -> RegistrySource:
    def records() -> Iterator[registry.Record]:
        return (record.as_plain() for record in Record.objects.listed().order_by("key").iterator())

    return RegistrySource(state.token.hex, records)


def curation(*, lessons: bool = True) -> Curation:
    origins = [Feature.Origin.SHIPPED, Feature.Origin.ADDED, *([Feature.Origin.LEARNED] if lessons else [])]
    features = Feature.objects.filter(Q(blocked=True) | Q(origin__in=origins)).order_by("id")
    known = {study.name: study for study in shipped_known_studies()}
    blocked, added = set(), []
    for feature in features.defer("titles"):
        if feature.blocked:
            blocked.add(feature.text)
        elif feature.kind == FeatureKind.KNOWN_STUDY:
            known[feature.text] = KnownStudy(feature.text, tuple(feature.other_names))
        else:
            added.append(AddedFeature(feature.text, FeatureKind(feature.kind), feature.doi))
    return Curation(
        blocked=frozenset(blocked),
        added=tuple(added),
        known_studies=tuple(study for name, study in known.items() if name not in blocked),
        trigger_words=tuple(TriggerWord.objects.values_list("text", flat=True)) or None,
        acceptances=tuple(Boost.objects.order_by("pk").values_list("record__key", "papers")) if lessons else (),
        named_studies=named_studies(curators_too=lessons),
    )


def dictionary_changed(
    reason: str, names: Iterable[str] = (), *, boosted: Iterable[str] = (), affects_all: bool = False
) -> None:
    """Call after changing features, trigger words or boosts: every process and the affected papers then follow.

    `boosted` has the keys of the records whose boost changed.
    """
    names = sorted(set(names))
    studies = IndexedRecord.objects.filter(key__in=list(boosted)).values_list("study", flat=True)
    reach = Revision.Reach.ALL if affects_all else Revision.Reach.SOME if names else Revision.Reach.RANKS
    Revision.objects.create(
        subject=Revision.Subject.DICTIONARY, reason=reason, names=names, studies=sorted(set(studies)), reach=reach
    )
