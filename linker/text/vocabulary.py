"""The words that make a phrase the name of a dataset, and those that say nothing about which."""

from functools import lru_cache

from linker.text import lang
from linker.text.spelling import folded_set, stem, stem_set, stems

DATA_NOUNS = stem_set("names.data_nouns")
STUDY_NOUNS = stem_set("names.study_nouns")
FILE_NOUNS = stem_set("names.file_nouns")
SERIES_NOUNS = (DATA_NOUNS | STUDY_NOUNS) - FILE_NOUNS
PROJECT_NOUNS = stem_set("names.project_nouns")

GENERIC_WORDS = stem_set("names.generic")
SPECIAL_FILE_WORDS = stem_set("names.special_files")
FORMAT_ABBREVIATIONS = folded_set("names.formats")
TRIGGER_WORDS = lang.words("names.trigger_words")
_NOUNS = tuple(sorted(DATA_NOUNS | STUDY_NOUNS, key=len, reverse=True))
_REGIONS = stem_set("places.regions")
_SHORTEST_MODIFIER = 3
_NEVER_GENERIC = tuple(stem_set("names.never_generic"))


@lru_cache(maxsize=200_000)
def split_compound(word_stem: str) -> tuple[str, str]:
    """A stem's modifier and its noun for data: "wohlfahrts" and "survey". The noun is empty if it has none."""
    if word_stem.endswith(_NOUNS):
        for noun in _NOUNS:
            modifier = word_stem.removesuffix(noun)
            # The short nouns end too many other words: profile, example, mandate.
            if not modifier or (_SHORTEST_MODIFIER <= len(modifier) < len(word_stem) and len(noun) > 4):
                return modifier, noun
    return word_stem, ""


@lru_cache(maxsize=10_000)
def data_noun(name: str) -> str:
    """The strongest noun for data in a name, as a stem, if it has one."""
    nouns = [noun for word in stems(name) if (noun := split_compound(word)[1])]
    return max(nouns, key=lambda noun: (noun in SERIES_NOUNS, noun in DATA_NOUNS), default="")


@lru_cache(maxsize=200_000)
def is_generic_word(word_stem: str) -> bool:
    if word_stem.endswith(_NEVER_GENERIC):
        return False
    modifier, noun = split_compound(word_stem)
    if noun and modifier:
        return is_generic_word(stem(modifier))
    return bool(noun) or word_stem in GENERIC_WORDS or word_stem in PROJECT_NOUNS or word_stem.isdecimal()


@lru_cache(maxsize=10_000)
def is_generic(name: str) -> bool:
    """Whether any study could be called this: "Pilotstudie", "National Longitudinal Survey"."""
    return all(map(is_generic_word, stems(name)))


def telling_words(name: str) -> int:
    return sum(not is_generic_word(word) and word not in _REGIONS for word in stems(name))
