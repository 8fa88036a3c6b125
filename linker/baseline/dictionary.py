"""The dictionary of Ghavimi's method: abbreviations and special phrases from all titles."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from linker.baseline.abbreviations import abbreviations_in
from linker.baseline.phrases import phrases_in
from linker.text.words import is_ordinary_word
from linker.types import AddedFeature, FeatureKind

# In another case, anything shorter is too often something else: "al" is not "AL".
SHORTEST_IN_ANY_CASE = 4


@dataclass(frozen=True, slots=True)
class Feature:
    text: str
    kind: FeatureKind
    any_case: bool  # "allbus" is ALLBUS, but "dawn" is not DAWN

    @property
    def key(self) -> str:
        return self.text.lower() if self.any_case else self.text


def extract_abbreviations(titles: Iterable[str]) -> list[Feature]:
    spellings = Counter(text for title in titles for text in abbreviations_in(title))
    return _distinct(
        Feature(text, FeatureKind.ABBREVIATION, len(text) >= SHORTEST_IN_ANY_CASE and not is_ordinary_word(text))
        for text, _ in spellings.most_common()
    )


def extract_phrases(titles: Iterable[str], trigger_words: Iterable[str]) -> list[Feature]:
    triggers = {word.strip().lower() for word in trigger_words} - {""}
    spellings = Counter(text for title in titles for text in phrases_in(title, triggers))
    return _distinct(Feature(text, FeatureKind.PHRASE, any_case=True) for text, _ in spellings.most_common())


def added_feature(added: AddedFeature) -> Feature:
    text = " ".join(added.text.split())
    return Feature(text, added.kind, any_case=added.kind != FeatureKind.ABBREVIATION and not text.isupper())


def _distinct(features: Iterable[Feature]) -> list[Feature]:
    """The first spelling stands for the others."""
    by_key: dict[str, Feature] = {}
    for feature in features:
        by_key.setdefault(feature.key, feature)
    return list(by_key.values())
