"""One key for all the ways to write a name: case, umlauts, ligatures, hyphens, inflection and small words."""

import re
import unicodedata
from functools import lru_cache

# Letters apart from digits, since years and footnote marks are often glued on. Combining accents stay with the word.
_LETTER = r"[^\W\d_¹²³⁰-⁹]"
WORD = re.compile(rf"({_LETTER}+(?:[\u0300-\u036f]+{_LETTER}*)*|\d+)")

_SPELLINGS = {
    "programme": "program",
    "programmes": "program",
    "ageing": "aging",
    "epidemiological": "epidemiologic",
}
# The "e" of "oe", and the "u" of "labour" and "neighbourhood".
_SILENT = re.compile(r"(?<=[aou])e|(?<=...o)u(?=r(?:s|al|hoods?)?$)")
_ENDING = re.compile(r"(?<=....)(?:e[rm]?|[sn]){1,3}$")
_ROMAN = re.compile(r"[IVX]+")


@lru_cache(maxsize=200_000)
def fold(word: str) -> str:
    folded = word.casefold()
    if not folded.isascii():
        folded = "".join(c for c in unicodedata.normalize("NFKD", folded) if not unicodedata.combining(c))
    return _SILENT.sub("", _SPELLINGS.get(folded, folded)).replace("isation", "ization")


@lru_cache(maxsize=200_000)
def stem(word: str) -> str:
    """Cruder than Snowball, but the same for German and English, which titles and papers mix freely."""
    folded = fold(word)
    if len(folded) > 4 and folded[-1] == "y" and folded[-2] not in "aeo":
        return folded[:-1] + "i"
    return _ENDING.sub("", folded)


def folded_set(words: str) -> frozenset[str]:
    return frozenset(map(fold, words.split()))


def stem_set(words: str) -> frozenset[str]:
    return frozenset(map(stem, words.split()))


FUNCTION_WORDS = folded_set(
    """a an and at by for from in into of on or s the to with
    am an auf aus bei das dem den der des die ein eine einem einen einer eines für im in mit nach oder über und
    vom von zu zum zur de du et la le les"""
)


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


def is_listed(word: str, languages: tuple[str, ...]) -> bool:
    import simplemma  # its word lists take a second to load

    return simplemma.is_known(word, lang=languages, low_memory=True)  # else the lists take 130 MB
