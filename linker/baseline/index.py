"""What Ghavimi's method needs of a registry: its titles, its features, and which titles hold each feature."""

import json
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from linker.baseline.dictionary import Feature, added_feature, extract_abbreviations, extract_phrases
from linker.baseline.finding import FeatureFinder
from linker.baseline.ranking import DoiAndTitle
from linker.dictionary.checksums import SEAL_LENGTH, is_whole, seal
from linker.dictionary.index_recipe import recipe_key
from linker.registry.model import Record
from linker.text.vocabulary import TRIGGER_WORDS
from linker.types import AddedFeature, Curation, FeatureKind, RegistrySource

FILES_KEPT = 3

Holders = dict[Feature, list[int]]  # places in `TitleIndex.titles`


@dataclass(frozen=True, slots=True)
class TitleIndex:
    titles: list[DoiAndTitle]
    trigger_words: tuple[str, ...]
    holders: Holders

    def with_trigger_words(self, words: tuple[str, ...]) -> "TitleIndex":
        if set(words) == set(self.trigger_words):
            return self
        abbreviations = {f: rows for f, rows in self.holders.items() if f.kind == FeatureKind.ABBREVIATION}
        taken = {feature.key for feature in abbreviations}
        phrases = [f for f in extract_phrases((text for _, text in self.titles), words) if f.key not in taken]
        return TitleIndex(self.titles, words, abbreviations | holders_of(phrases, self.titles))


def holders_of(features: Sequence[Feature], titles: Sequence[DoiAndTitle]) -> Holders:
    if not features:
        return {}
    finder = FeatureFinder(features)
    rows: Holders = defaultdict(list)
    for row, (_, text) in enumerate(titles):
        for feature in {hit.feature for hit in finder.find_all(text)}:
            rows[feature].append(row)
    return {feature: rows[feature] for feature in features}


def curated(index: TitleIndex, curation: Curation) -> Holders:
    """People's changes lie over the index, so they survive every new extraction."""
    added = _added(curation.added, index.titles)
    replaced = {feature.key for feature in added}
    blocked = {" ".join(text.lower().split()) for text in curation.blocked}
    extracted = {feature: rows for feature, rows in index.holders.items() if feature.key not in replaced}
    return {feature: rows for feature, rows in (extracted | added).items() if feature.text.lower() not in blocked}


def _added(entries: Sequence[AddedFeature], titles: Sequence[DoiAndTitle]) -> Holders:
    entries = [entry for entry in entries if entry.text.strip()]
    holders = holders_of([added_feature(entry) for entry in entries], titles)
    named: dict[str, list[Feature]] = defaultdict(list)
    for entry in entries:
        named[entry.doi.lower()].append(added_feature(entry))
    for row, (doi, _) in enumerate(titles if named else ()):
        for feature in named.get(doi.lower(), ()):
            if row not in holders[feature]:
                holders[feature].append(row)
    return holders


def load_index(source: RegistrySource, cache: Path | None) -> TitleIndex:
    if cache is None:
        return _build(source.records())
    file = cache / f"tfidf-{source.fingerprint}.json"
    index = _read(file)
    if index is None:
        index = _build(source.records())
        with suppress(OSError):  # a full or read-only disk only costs the next run its head start
            _write(index, file)
    return index


def _build(records: Iterable[Record]) -> TitleIndex:
    spellings: dict[str, str] = {}
    pairs = ((spellings.setdefault(r.key, r.doi), title.text) for r in records for title in r.titles)
    titles = list(dict.fromkeys(pairs))
    abbreviations = extract_abbreviations(dict.fromkeys(text for _, text in titles))
    return TitleIndex(titles, (), holders_of(abbreviations, titles)).with_trigger_words(TRIGGER_WORDS)


def _read(file: Path) -> TitleIndex | None:
    """None for a file that is missing, damaged or made by other words or rules."""
    if not is_whole(file):
        return None
    try:
        stored = json.loads(file.read_bytes()[:-SEAL_LENGTH])
        if stored["format"] != recipe_key("baseline"):
            return None
        return TitleIndex(
            [(doi, text) for doi, text in stored["titles"]],
            tuple(stored["trigger_words"]),
            {Feature(text, FeatureKind(kind), any_case): rows for text, kind, any_case, rows in stored["features"]},
        )
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _write(index: TitleIndex, file: Path) -> None:
    stored = {
        "format": recipe_key("baseline"),
        "titles": index.titles,
        "trigger_words": index.trigger_words,
        "features": [(f.text, f.kind, f.any_case, rows) for f, rows in index.holders.items()],
    }
    file.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=file.parent) as scratch:  # so that no reader sees half a file
        draft = Path(scratch, file.name)
        draft.write_text(json.dumps(stored, separators=(",", ":")), encoding="ascii")
        seal(draft)
        draft.replace(file)
    for stale in sorted(file.parent.glob("tfidf-*.json"), key=lambda path: path.stat().st_mtime)[:-FILES_KEPT]:
        stale.unlink(missing_ok=True)
