"""One key for all the ways to write a name: case, umlauts, ligatures, hyphens, inflection and small words.

Three functions make spellings alike, for three purposes:

    fold_case        "Müller" is "müller": for the words of a reference, as the trained models know them
    fold_for_search  "Müller" and "Mueller" are "mueller": for search boxes; see also `search_spellings`
    fold             "Müller" and "Mueller" are "muller", and "labour" is "labor": for the names of studies
"""

import re
import unicodedata
from functools import lru_cache

from linker.text import lang

# Letters apart from digits, since years and footnote marks are often glued on. Combining accents stay with the word.
_LETTER = r"[^\W\d_¹²³⁰-⁹]"
WORD = re.compile(rf"({_LETTER}+(?:[\u0300-\u036f]+{_LETTER}*)*|\d+)")

_SPELLINGS = lang.keys_by_entry("spelling.variants")
_PART_SPELLINGS = lang.keys_by_entry("spelling.variant_parts")
_SILENT = re.compile(lang.any_of("spelling.silent_letters"))
_ENDING = re.compile(rf"(?<=....){lang.any_of('spelling.endings')}{{1,3}}$")
_TURNS_TO_I = re.compile(rf"{lang.any_of('spelling.endings_turning_to_i')}$")
_ROMAN = re.compile(r"[IVX]+")
_ACCENTS = re.compile("[\u0300-\u036f\u00ad]")
_LOOKALIKES = str.maketrans(
    {"\u2019": "'", "ø": "o", "ł": "l", "\u0131": "i", **dict.fromkeys("\u2010\u2013\u2014", "-")}
)
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


@lru_cache(maxsize=50_000)
def fold_case(word: str) -> str:
    return unicodedata.normalize("NFKC", word).casefold()


def fold_for_search(text: str) -> str:
    """Umlauts are spelt out. Dropping the e of "oe" instead would let "SOEP" find "philosophy"."""
    return without_accents(unicodedata.normalize("NFC", text).lower().translate(_SPELT_OUT))


def without_accents(text: str) -> str:
    """In lower case, and with "muller" for "Müller"."""
    return _ACCENTS.sub("", unicodedata.normalize("NFKD", text.casefold())).translate(_LOOKALIKES)


def search_spellings(text: str) -> list[str]:
    """Store them all, and look for any of a term's: then "Müller" finds and is found by "Mueller" and "Muller".

    The database holds these spellings, so a change to them needs a migration.
    """
    return list(dict.fromkeys([fold_for_search(text), without_accents(text)]))


@lru_cache(maxsize=200_000)
def fold(word: str) -> str:
    folded = word.casefold()
    if not folded.isascii():
        folded = "".join(c for c in unicodedata.normalize("NFKD", folded) if not unicodedata.combining(c))
    folded = _SILENT.sub("", _SPELLINGS.get(folded, folded))
    for variant, usual in _PART_SPELLINGS.items():
        folded = folded.replace(variant, usual)
    return folded


@lru_cache(maxsize=200_000)
def stem(word: str) -> str:
    """Cruder than Snowball, but the same for all languages, which titles and papers mix freely."""
    folded = fold(word)
    if ending := _TURNS_TO_I.search(folded):
        return folded[: ending.start()] + "i"
    return _ENDING.sub("", folded)


def folded_set(*lists: str) -> frozenset[str]:
    """The folded words of the lists with these names."""
    return frozenset(map(fold, lang.words(*lists)))


def stem_set(*lists: str) -> frozenset[str]:
    """The stems of the words of the lists with these names."""
    return frozenset(map(stem, lang.words(*lists)))


FUNCTION_WORDS = folded_set("words.function")


@lru_cache(maxsize=200_000)
def _content_stem(word: str) -> str:
    return "" if fold(word) in FUNCTION_WORDS else stem(word)


def stems(text: str) -> list[str]:
    """The stems of all but the function words."""
    return list(filter(None, map(_content_stem, WORD.findall(text))))


def letters(text: str) -> str:
    return "".join(map(fold, WORD.findall(text)))


@lru_cache(maxsize=10_000)
def is_abbreviation(text: str) -> bool:
    """One word with at least two capitals that is no Roman numeral and no hyphenated pair of words."""
    if not 2 <= len(text) <= 16 or " " in text or text[1:].islower() or _ROMAN.fullmatch(text):
        return False
    capitals = sum(map(str.isupper, text))
    parts = re.split("[-/]", text)
    if len(parts) > 1 and any(len(part) > 3 and part[1:].islower() for part in parts):
        return False
    return capitals >= 2 and capitals >= 0.3 * sum(map(str.isalpha, text))


@lru_cache(maxsize=10_000)
def name_key(name: str) -> str:
    return letters(name) if is_abbreviation(name) else "".join(stems(name))


def name_keys(name: str) -> set[str]:
    """The name's key, and its key when the hyphens are lost ("Familien-Survey" as "Familiensurvey")."""
    return {name_key(name), name_key(name.replace("-", ""))} - {""}


def word_overlap(one: str, other: str) -> float:
    """The share of the longer name's words that both names have."""
    ones, others = set(stems(one)), set(stems(other))
    return len(ones & others) / max(len(ones), len(others), 1)
