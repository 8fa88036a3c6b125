"""From a name to what it refers to: a study's records, or a dataset that the registry lacks."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from linker.dictionary.containment import entries_holding
from linker.dictionary.entries import Entry
from linker.dictionary.names import Name, Origin
from linker.dictionary.overlay import Dictionary
from linker.registry.studies.grouping import ALIKE, SHORTEST_UNEXPLAINED
from linker.text import lang
from linker.text.spelling import is_abbreviation, name_key, name_keys, stem, stems, word_overlap
from linker.text.vocabulary import data_noun, is_generic, split_compound, telling_words

_LONGEST_KEY = 180
_CONFUSED_WITH = lang.keys_by_entry("names.confused_nouns")
_CONFUSED_NOUN = re.compile(rf"\b(?:{'|'.join(_CONFUSED_WITH)})\b")
_SHORTEST_MISNAMED = 5  # words; in a name this long, "Survey" for "Study" is a slip and no other dataset


@dataclass(frozen=True, eq=False)
class Referent:
    study: str
    own: Sequence[Entry] = ()
    related: Sequence[Entry] = ()  # of other studies, with the name in their titles
    part: str = ""  # the name, if it means only some of the study's records

    @property
    def identity(self) -> tuple[str, str]:
        return self.study, name_key(self.part)

    @cached_property
    def entries(self) -> list[Entry]:
        return [*self.own, *self.related]

    @cached_property
    def years(self) -> frozenset[int]:
        return frozenset().union(*(entry.years for entry in self.entries))

    @cached_property
    def waves(self) -> frozenset[str]:
        return frozenset(wave for entry in self.own for wave in entry.waves)

    @cached_property
    def places(self) -> frozenset[str]:
        return frozenset(place for entry in self.entries for place in entry.places)

    @cached_property
    def cumulations(self) -> frozenset[int]:
        """The plain records that span the whole study, and so hold every wave."""
        plain = (entry for entry in self.own if not entry.waves and not all(entry.topics))
        return frozenset(entry.number for entry in plain if len(entry.years) >= max(0.9 * len(self.years), 3))

    @cached_property
    def has_main_files(self) -> bool:
        return not all(entry.special for entry in self.own)

    @cached_property
    def archive(self) -> str:
        """The DOI prefix of most of its records. Other archives tend to hold copies."""
        return Counter(entry.doi.partition("/")[0] for entry in self.own).most_common(1)[0][0] + "/"

    @cached_property
    def topics(self) -> Counter[str]:
        """In how many of the records each topic stands."""
        return Counter(topic for entry in self.entries for topic in {t for title in entry.topics for t in title})

    def topics_among(self, words: Iterable[str]) -> frozenset[str]:
        """The topics that these words are, or begin with: "Erwachsenenkohorte" asks for the adults."""
        whole = set(map(stem, words))
        return frozenset(self.topics.keys() & (whole | {stem(split_compound(word)[0]) for word in whole}))


class Referents:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._index = dictionary.index
        self.of = lru_cache(maxsize=2_000)(self._of)
        self._of_known = lru_cache(maxsize=1_000)(self._resolve_known)
        self._of_named = lru_cache(maxsize=1_000)(self._resolve_named)

    def _of(self, name: Name) -> Referent:
        if name.study_key:
            return self._of_named(name.study_key, tuple(name.synonyms))
        if name.origin is Origin.KNOWN:
            return self._of_known(tuple(name.synonyms))
        studies = name.studies or self._studies_called(name.text)
        if name.origin is Origin.INITIALS:
            return self._referent(name.text, studies, list(name.synonyms))
        searchable = name.origin is not Origin.PAPER or _is_distinctive(name.text)
        return self._referent(name.text, studies, [name.text] if searchable and not name.generic else [])

    def of_entry(self, entry: Entry) -> Referent:
        return Referent(self._index.study_key(entry.study), self._index.study_entries(entry.study))

    def study_called(self, synonyms: tuple[str, ...]) -> str:
        referent = self._of_known(synonyms)
        return referent.study if referent.own and not referent.part else ""

    def _resolve_named(self, key: str, names: tuple[str, ...]) -> Referent:
        """People may have merged or parted the index's studies, so the records are those that they say."""
        listed = [entry for doi in self._dictionary.named_dois[key] if (entry := self._index.identified(doi))]
        if not listed:
            return Referent(key)
        numbers = {entry.number for entry in listed}
        searched = [text for text in names if not is_abbreviation(text) and _is_distinctive(text)]
        found = self._referent(names[0], [entry.study for entry in listed], searched)
        return Referent(key, [entry for entry in found.own if entry.number in numbers], found.related)

    def _resolve_known(self, synonyms: tuple[str, ...]) -> Referent:
        """The list says which names belong together; the registry may know the study by any of them."""
        long_names = [text for text in synonyms if not is_abbreviation(text)]
        studies = [study for text in long_names for study in self._studies_called(text)]
        searched = [text for text in long_names if _is_distinctive(text)]
        for short in filter(is_abbreviation, synonyms):
            meanings = [name for name in self._index.names(name_key(short)) if name.origin is Origin.ABBREVIATION]
            agreeing = [name for name in meanings if _agrees(name, long_names, studies)]
            studies += (study for name in agreeing for study in name.studies)
            if len(agreeing) == len(meanings) and len(short) >= SHORTEST_UNEXPLAINED and (agreeing or not studies):
                searched.append(short)
        plain = [] if studies else [text for text in long_names if text not in searched and not is_generic(text)]
        return self._referent(synonyms[0], list(dict.fromkeys(studies)), searched, plain)

    def _studies_called(self, text: str) -> list[int]:
        names = [name for key in sorted(name_keys(text)) for name in self._index.names(key)]
        if not names and len(stems(text)) >= _SHORTEST_MISNAMED:
            meant = _CONFUSED_NOUN.sub(lambda noun: _CONFUSED_WITH[noun[0]], text)
            names = list(self._index.names(name_key(meant)))
        short = is_abbreviation(text)
        return [s for n in names if n.origin is not Origin.INITIALS and n.is_short == short for s in n.studies]

    def _referent(
        self, text: str, studies: Sequence[int], searched: Sequence[str], plain: Sequence[str] = ()
    ) -> Referent:
        """`plain` names are too common to count unless they are a whole part of a title."""
        own = [entry for study in dict.fromkeys(studies) for entry in self._index.study_entries(study)]
        holding = {
            entry.number: entry
            for name in (*searched, *plain)
            for entry in entries_holding(self._index, name, known_studies=studies, inside=not own, whole=name in plain)
        }
        related = list(holding.values())
        if not own and not related:
            return Referent(f"unregistered:{name_key(text)[:_LONGEST_KEY]}")
        main, count = Counter(entry.study for entry in own or related).most_common(1)[0]
        key = self._index.study_key(main)
        words = {word for name in (text, *searched, *plain) for word in stems(name)}
        related = _without_topics(related, words)
        if own:
            counts = Referent(key, own).topics
            return Referent(key, _without_topics(own, {word for word in words if 2 * counts[word] > len(own)}), related)
        return Referent(key, related, part=text if count < len(self._index.study_entries(main)) else "")


def _without_topics(entries: list[Entry], words: set[str]) -> list[Entry]:
    """The words of the name that led to the records set none of them apart."""
    if not words:
        return entries
    return [
        replace(entry, topics=[[t for t in title if t not in words] for title in entry.topics]) for entry in entries
    ]


def _agrees(abbreviation: Name, long_names: Sequence[str], studies: Sequence[int]) -> bool:
    if not abbreviation.synonyms or not long_names or set(abbreviation.studies) & set(studies):
        return True
    return any(word_overlap(one, other) > ALIKE for one in abbreviation.synonyms for other in long_names)


def _is_distinctive(text: str) -> bool:
    """Whether a title that holds these words is likely to mean the same thing."""
    words = stems(text)
    telling = telling_words(text)
    if not data_noun(text):
        return telling >= 3
    return telling >= (2 if len(words) == 2 else 1)
