"""The dictionary that a linker uses: the registry's names, with people's changes laid over them."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from linker.dictionary.index import Index
from linker.dictionary.known import shipped_known_studies
from linker.dictionary.names import Name, Origin
from linker.registry.studies.identifiers import unversioned
from linker.text import lang
from linker.text.spelling import name_key, name_keys, stem
from linker.text.vocabulary import PROJECT_NOUNS, TRIGGER_WORDS, is_generic, split_compound
from linker.types import Curation, FeatureKind, KnownStudy, NamedStudy

_FALSE_NOUN = re.compile(rf"{lang.any_of('names.false_nouns')}$", re.IGNORECASE)


class Dictionary:
    def __init__(self, index: Index, curation: Curation) -> None:
        self.index = index
        known = shipped_known_studies() if curation.known_studies is None else curation.known_studies
        self._known = _known_names(known)
        self._named = _peoples_names(curation.named_studies)
        self.named_dois = {study.key: study.dois for study in curation.named_studies}
        self._added: dict[str, list[Name]] = defaultdict(list)
        self.added_kinds: dict[str, FeatureKind] = {}
        self.added_entries: dict[str, int] = {}  # the record that an alias was added for
        for feature in curation.added:
            entry = index.identified(unversioned(feature.doi)) if feature.doi else None
            self.added_kinds[feature.text] = feature.kind
            if entry:
                self.added_entries[feature.text] = entry.number
            for key in name_keys(feature.text):
                self._added[key].append(Name(feature.text, Origin.ADDED, (entry.study,) if entry else ()))
        self._blocked = {key for text in curation.blocked for key in name_keys(text)}
        self.keys = sorted([*index.keys, *self._known, *self._named, *self._added])
        self.acceptances = dict(curation.acceptances)

        shipped = set(map(stem, TRIGGER_WORDS))
        triggers = shipped if curation.trigger_words is None else set(map(stem, curation.trigger_words))
        self._added_nouns = tuple(sorted(filter(None, triggers - shipped)))
        self._dropped_nouns = shipped - triggers
        self.noun_in = lru_cache(maxsize=100_000)(self._noun_in)

    def names(self, key: str) -> list[Name]:
        """People's names come before the registry's."""
        listed = (name for names in (self._added, self._named, self._known) for name in names.get(key, ()))
        return [*listed, *self.index.names(key)]

    def in_titles(self, text: str) -> bool:
        return any(name.origin is not Origin.INITIALS for name in self.index.names(name_key(text)))

    def is_blocked(self, text: str) -> bool:
        return bool(self._blocked) and name_key(text) in self._blocked

    def is_added_noun(self, noun: str) -> bool:
        return noun in self._added_nouns

    def _noun_in(self, word: str) -> str:
        """The stem of the noun for data that a word is or ends with."""
        if _FALSE_NOUN.search(word):
            return ""
        word_stem = stem(word)
        added = next((noun for noun in self._added_nouns if word_stem.endswith(noun)), "")
        noun = added or split_compound(word_stem)[1] or (word_stem if word_stem in PROJECT_NOUNS else "")
        return "" if noun in self._dropped_nouns else noun


def _peoples_names(studies: tuple[NamedStudy, ...]) -> dict[str, list[Name]]:
    return _by_key(_name(text, study.names, study.key) for study in studies for text in study.names)


@lru_cache(maxsize=2)
def _known_names(studies: tuple[KnownStudy, ...]) -> dict[str, list[Name]]:
    all_synonyms = ((study.name, *study.other_names) for study in studies)
    return _by_key(_name(text, synonyms) for synonyms in all_synonyms for text in synonyms)


def _name(text: str, synonyms: tuple[str, ...], study_key: str = "") -> Name:
    generic = text.count(" ") < 2 and is_generic(text)
    return Name(text, Origin.KNOWN, synonyms=synonyms, generic=generic, study_key=study_key)


def _by_key(names: Iterable[Name]) -> dict[str, list[Name]]:
    found: dict[str, list[Name]] = defaultdict(list)
    for name in names:
        for key in name_keys(name.text):
            found[key].append(name)
    return dict(found)
