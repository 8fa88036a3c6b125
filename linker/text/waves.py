"""Waves, rounds, cycles, cohorts and serial numbers. All count alike: "Cycle VI" is wave "6"."""

import re

from linker.text import lang

_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_CARDINALS = lang.keys_by_entry("waves.cardinals")
_ORDINALS = lang.keys_by_entry("waves.ordinals")
_VALUES = {numeral: str(value) for value, numeral in enumerate(_ROMAN.split(), 1)} | _CARDINALS | _ORDINALS
_CARDINAL_WORD = "|".join(sorted(_CARDINALS, key=len, reverse=True))
_ORDINAL_WORD = "|".join(sorted(_ORDINALS, key=len, reverse=True))
_ORDINAL_ENDING = lang.any_of("waves.ordinal_endings")
_IN_BRACKETS = lang.any_of("waves.nouns_in_brackets")
_CONJUNCTION = lang.any_of("words.and", "words.other_conjunctions", "waves.to")

WAVE_WORD = rf"(?i:{lang.any_of('waves.nouns')})"
ROMAN = r"(?:X{0,1}(?:IX|IV|VI{0,3}|I{1,3})|XX?)"
SERIAL = r"\d{1,3}(?:\.\d)?(?:[A-Za-z]{1,3})?"
AND = rf"(?:\s*,\s*(?:{lang.any_of('words.and')}\s)?|\s+(?:{_CONJUNCTION}|&)\s+|\s*[-–/+]\s*)"
_NUMBER = rf"(?:\d\d?|{ROMAN}|(?i:{_CARDINAL_WORD}))\b(?![.,]\d|\s?%)"
_ORDINAL = rf"(?:\d\d?{_ORDINAL_ENDING}|(?i:{_ORDINAL_WORD}))"
NUMBERED = rf"{WAVE_WORD}[\s-]*{_NUMBER}(?:{AND}{_NUMBER})*"
COUNTED = rf"{_ORDINAL}(?:{AND}{_ORDINAL})*[\s-]+{WAVE_WORD}\b"

_ANY_WAVE_WORD = re.compile(rf"{lang.any_of('waves.nouns')}|{_IN_BRACKETS} .\)")
_WAVES = re.compile(rf"\b(?:{NUMBERED}|{COUNTED})|\((?i:{_IN_BRACKETS}) \d\d?\)")
_FIRST_FEW = re.compile(rf"\b{lang.any_of('waves.first_few')} ({_CARDINAL_WORD}|\d) ({WAVE_WORD})")
_LEADING_ORDINAL = re.compile(rf"(?<![\w.])({_ORDINAL})\s$")
_PIECE = re.compile(rf"\d+(?:\.\d)?(?:(?!{_ORDINAL_ENDING})[a-z]{{1,3}}\b)?|[^\W\d]+|[-–]")
_RANGE_WORDS = {"-", "–", *lang.words("waves.to")}
_LONGEST_RANGE = 40


def find_waves(text: str) -> tuple[str, ...]:
    if not _ANY_WAVE_WORD.search(text.lower()):
        return ()
    text = _FIRST_FEW.sub(r"\2 1-\1", text)
    return tuple(dict.fromkeys(wave for found in _WAVES.findall(text) for wave in read_numbers(found)))


def leading_ordinal(text: str) -> list[str]:
    """The number that a text ends with, as before a name: "the Third", "die 14."."""
    found = _LEADING_ORDINAL.search(text[-20:])
    return read_numbers(found[1]) if found else []


def read_numbers(text: str) -> list[str]:
    """The numbers of a list such as "I-III and 5" or "54.1, 58.0", with ranges spelt out."""
    numbers: list[str] = []
    in_range = False
    for piece in _PIECE.findall(text.lower()):
        number = _number(piece)
        if number and in_range and numbers and number.isdecimal() and numbers[-1].isdecimal():
            numbers += map(str, range(int(numbers[-1]) + 1, int(number))[:_LONGEST_RANGE])
        if number:
            numbers.append(number)
        in_range = piece in _RANGE_WORDS
    return numbers


def _number(piece: str) -> str:
    if piece[0].isdecimal():
        return piece.lstrip("0") or "0"
    return _VALUES.get(piece, "")
