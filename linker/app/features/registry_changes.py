"""Works out what a change to the registry means for papers, and notes that on its revision.

It compares the index with the one before, so it makes no difference who changed the records, or how.
"""

from collections.abc import Collection, Iterator, Sequence
from hashlib import blake2b

from django.db import transaction

from datarefs.core.batches import batches
from datarefs.core.upserts import upsert
from linker.app.engine import Engine, curation
from linker.detect.name_search import NameSearch
from linker.models.changes import IndexedRecord
from linker.models.dictionary import Feature, Revision
from linker.models.harvests import Load
from linker.models.records import Record
from linker.models.suggestions import Mention
from linker.registry import model as registry
from linker.registry.studies.identifiers import archive_key, archive_keys, unversioned
from linker.text.dois import DATA_DOI
from linker.text.spelling import is_abbreviation
from linker.text.vocabulary import is_generic

_SHARE_THAT_AFFECTS_ALL = 0.25  # of the records, as when a first real registry comes
_READ_IN_LINKING = ("doi", "titles", "publication_year", "years", "places", "version", "archive_numbers", "relations")

Indexed = dict[str, tuple[str, str]]  # each record's study and digest, by its key


def note_changes(engine: Engine) -> None:
    """Call before the features are listed anew: the list tells which names are new. Safe to repeat."""
    rows = IndexedRecord.objects.values_list("key", "study", "digest")
    before: Indexed = {key: (study, digest) for key, study, digest in rows.iterator()}
    now = dict(_indexed(engine))
    changed = {key for key in before.keys() | now.keys() if before.get(key) != now.get(key)}
    revision = Revision.objects.filter(pk=engine.registry.pk)
    if len(changed) > _SHARE_THAT_AFFECTS_ALL * len(before):
        revision.update(reach=Revision.Reach.ALL, is_followed=False)
    elif changed:
        noted, records = revision.get(), _records(changed)
        revision.update(
            names=sorted({*noted.names, *_new_names(engine), *_new_identifiers(records, before)}),
            features=sorted({*noted.features, *_features_for(records, changed)}),
            studies=sorted(
                {*noted.studies, *(side[key][0] for side in (before, now) for key in changed & side.keys())}
            ),
            is_followed=False,
        )
    # The comparison also covers the revisions that were never indexed by themselves.
    Revision.objects.filter(reach=Revision.Reach.UNKNOWN, pk__lte=engine.registry.pk).update(reach=Revision.Reach.SOME)
    if not _has_moved_on(engine):
        _remember(now, changed)


def _indexed(engine: Engine) -> Iterator[tuple[str, tuple[str, str]]]:
    study_of = {doi.lower(): study.key for study in engine.linker.studies() for doi in study.dois}
    for key, *fields in Record.objects.values_list("key", *_READ_IN_LINKING).iterator():
        if key in study_of:
            yield key, (study_of[key], blake2b(ascii(fields).encode(), digest_size=8).hexdigest())


def _has_moved_on(engine: Engine) -> bool:
    """Then the records may be newer than the index, and the next rebuild has to find them changed too."""
    loading = Load.objects.filter(awaits_rebuild=True).exists()
    return loading or Revision.current(Revision.Subject.REGISTRY) != engine.registry


def _remember(now: Indexed, changed: set[str]) -> None:
    for keys in batches(changed - now.keys()):
        IndexedRecord.objects.filter(key__in=keys).delete()
    for keys in batches(changed & now.keys()):
        with transaction.atomic():
            upsert(IndexedRecord, [{"key": key, "study": now[key][0], "digest": now[key][1]} for key in keys], ["key"])


def _records(keys: Collection[str]) -> list[registry.Record]:
    return [record.as_plain() for batch in batches(keys) for record in Record.objects.filter(key__in=batch)]


def _new_names(engine: Engine) -> set[str]:
    listed = Feature.objects.filter(origin=Feature.Origin.EXTRACTED, generic=False).values_list("text", flat=True)
    return {feature.text[:500] for feature in engine.linker.features() if not feature.generic} - set(listed)


def _new_identifiers(records: Sequence[registry.Record], before: Indexed) -> Iterator[str]:
    """A data archive's DOI is left out: it is a mention even while the registry lacks it."""
    for record in records:
        if record.key not in before:
            yield from record.archive_numbers
            if not DATA_DOI.match(record.key):
                yield record.key


def _features_for(records: Sequence[registry.Record], keys: set[str]) -> set[str]:
    """The features found in papers that may lead to these records, whatever study they led to so far."""
    found = set(Mention.objects.values_list("feature", flat=True).distinct())
    known = [{study.name, *study.other_names} for study in curation().known_studies or ()]
    search = NameSearch(name for name in found.union(*known) if is_abbreviation(name) or not is_generic(name))
    in_titles = {name for record in records for title in record.titles for name in search.names_in(title.text)}
    synonyms = {name for names in known if names & in_titles for name in names}
    identifiers = {*map(unversioned, keys), *(key for record in records for key in archive_keys(record))}
    cited = {name for name in found if unversioned(name) in identifiers or archive_key(name) in identifiers}
    aliases = Feature.objects.exclude(doi="").values_list("text", "doi")
    return found & (in_titles | synonyms | cited | {text for text, doi in aliases if unversioned(doi) in identifiers})
