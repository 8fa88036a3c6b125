"""Countries by name or adjective, in English and German, and the two parts of Germany."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from linker.text.spelling import WORD, fold, stem

EAST, WEST = "East", "West"

# Babel has the countries' names; these are their adjectives and everyday names.
_OTHER_NAMES = """
AL Albanian albanisch; AM Armenian armenisch; AR Argentine Argentinian argentinisch; AT Austrian österreichisch
AU Australian australisch; BA Bosnia Bosnian Bosnien bosnisch; BE Belgian belgisch Flemish; BG Bulgarian bulgarisch
BR Brazilian brasilianisch; BY Belarusian Weißrussland; CA Canadian kanadisch; CH Swiss Schweizer schweizerisch
CL Chilean chilenisch; CN Chinese chinesisch; CY Cypriot zyprisch; CZ Czech tschechisch; DE German deutsch BRD
DK Danish dänisch; EE Estonian estnisch; EG Egyptian ägyptisch; ES Spanish spanisch; FI Finnish finnisch
FR French französisch; GB British Britain britisch Großbritannien England UK; GR Greek griechisch
HR Croatian kroatisch; HU Hungarian ungarisch; ID Indonesian indonesisch; IE Irish irisch; IL Israeli israelisch
IN Indian indisch; IS Icelandic isländisch; IT Italian italienisch; JP Japanese japanisch; KE Kenyan kenianisch
KR Korea Korean koreanisch; LT Lithuanian litauisch; LU luxemburgisch; LV Latvian lettisch; MD Moldovan Moldawien
MK Macedonia Macedonian Mazedonien mazedonisch; MT Maltese maltesisch; MX Mexican mexikanisch; MY Malaysian
NG Nigerian; NL Dutch Holland niederländisch; NO Norwegian norwegisch; PH Philippine Filipino; PL Polish polnisch
PT Portuguese portugiesisch; RO Romanian rumänisch; RS Serbian serbisch; RU Russian russisch; SE Swedish schwedisch
SI Slovene Slovenian slowenisch; SK Slovak slowakisch; TH Thai; TR Turkey Turkish türkisch; TW Taiwanese
UA Ukrainian ukrainisch; US USA American amerikanisch; VN Vietnamese
East Ost Ostdeutschland ostdeutsch; West Westdeutschland westdeutsch
"""
_PHRASES = {
    "East Germany": EAST,
    "Eastern Germany": EAST,
    "East German": EAST,
    "neuen Bundesländer": EAST,
    "West Germany": WEST,
    "Western Germany": WEST,
    "West German": WEST,
    "alten Bundesländer": WEST,
    "Northern Ireland": "Northern Ireland",
    "Nordirland": "Northern Ireland",
    "Northern Cyprus": "Northern Cyprus",
    "Nordzypern": "Northern Cyprus",
    "South African": "ZA",
    "Hong Kong": "HK",
}
_NO_COUNTRIES = {"EU", "EZ", "UN", "QO", "XA", "XB", "ZZ"}


@cache
def _territories(language: str) -> dict[str, str]:
    from babel import Locale

    names = {str(code): name for code, name in Locale(language).territories.items()}
    return {code: names[code] for code in names if code.isalpha() and code not in _NO_COUNTRIES}


def _key(word: str) -> str:
    """Only German adjectives are stemmed: the stems of "China" and "Chinese", or "Polen" and "poles", would mislead."""
    stemmed = stem(word)
    return stemmed if stemmed.endswith("sch") else fold(word)


@cache
def _codes() -> dict[str, str]:
    names = {name: code for language in ("de", "en") for code, name in _territories(language).items()}
    for row in re.split(r"[;\n]", _OTHER_NAMES.strip()):
        code, *others = row.split()
        names |= dict.fromkeys(others, code)
    names |= _PHRASES | {EAST: EAST, WEST: WEST}
    return {" ".join(map(_key, WORD.findall(name))): code for name, code in names.items()}


@cache
def _first_words() -> frozenset[str]:
    return frozenset(name.split()[0] for name in _codes())


@lru_cache(maxsize=200_000)
def _may_begin_place(word: str) -> bool:
    return _key(word) in _first_words() and (word[0].isupper() or _key(word).endswith("sch") or word.endswith("en"))


def split_places(text: str) -> tuple[tuple[str, ...], list[str]]:
    """The places that a text names, as ISO codes where they have one, and its other words."""
    words = WORD.findall(text)
    if not any(map(_may_begin_place, words)):
        return (), words
    places, others = [], []
    position = 0
    while position < len(words):
        code, length = _place_at(words, position)
        if code:
            places.append(code)
        else:
            others.append(words[position])
        position += length
    return tuple(dict.fromkeys(places)), others


def _place_at(words: list[str], position: int) -> tuple[str, int]:
    if _may_begin_place(words[position]):
        for length in (3, 2, 1):
            if code := _codes().get(" ".join(map(_key, words[position : position + length]))):
                return code, length
    return "", 1


def find_places(text: str) -> tuple[str, ...]:
    return split_places(text)[0]


def describe_places(places: Iterable[str]) -> str:
    return ", ".join(sorted(_territories("en").get(place, place) for place in places))
