"""Waves, rounds, cycles, cohorts and serial numbers. All count alike: "Cycle VI" is wave "6"."""

import re

_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_CARDINALS = "one two three four five six seven eight nine ten eleven twelve"
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_GERMAN_ORDINALS = "erste zweite dritte vierte fünfte sechste siebte achte neunte zehnte elfte zwölfte"
_VALUES = {
    word: str(value)
    for words in (_ROMAN, _CARDINALS, _ORDINALS, _GERMAN_ORDINALS)
    for value, word in enumerate(words.split(), 1)
}

WAVE_WORD = (
    r"(?i:waves?|rounds?|cycles?|phases?|visits?|cohorts?|modules?|sweeps?"
    r"|(?:erhebungs|befragungs|panel)?(?:wellen?|runden?)|(?:start)?kohorten?|modul)"
)
ROMAN = r"(?:X{0,1}(?:IX|IV|VI{0,3}|I{1,3})|XX?)"
SERIAL = r"\d{1,3}(?:\.\d)?(?:[A-Za-z]{1,3})?"
AND = r"(?:\s*,\s*(?:and\s|und\s)?|\s+(?:and|und|sowie|&|or|oder|to|through|bis)\s+|\s*[-–/+]\s*)"
_NUMBER = rf"(?:\d\d?|{ROMAN}|(?i:{_CARDINALS.replace(' ', '|')}))\b(?![.,]\d|\s?%)"
_ORDINAL = (
    rf"(?:\d\d?(?:\.|st|nd|rd|th)|(?i:{_ORDINALS.replace(' ', '|')}|(?:{'|'.join(_GERMAN_ORDINALS.split())})[nr]?))"
)
NUMBERED = rf"{WAVE_WORD}[\s-]*{_NUMBER}(?:{AND}{_NUMBER})*"
COUNTED = rf"{_ORDINAL}(?:{AND}{_ORDINAL})*[\s-]+{WAVE_WORD}\b"

_ANY_WAVE_WORD = re.compile(
    "wave|round|cycle|phase|visit|cohort|modul|sweep|welle|runde|kohorte|survey .\\)|umfrage .\\)"
)
_WAVES = re.compile(rf"\b(?:{NUMBERED}|{COUNTED})|\((?i:survey|umfrage) \d\d?\)")
_FIRST_FEW = re.compile(
    rf"\b(?:(?:first|all) ({_CARDINALS.replace(' ', '|')}|\d) {WAVE_WORD}|(?:erste|alle)n? (\d) {WAVE_WORD})"
)
_LEADING_ORDINAL = re.compile(rf"(?<![\w.])({_ORDINAL})\s$")
_PIECE = re.compile(r"\d+(?:\.\d)?(?:(?!st|nd|rd|th)[a-z]{1,3}\b)?|[^\W\d]+|[-–]")
_RANGE_WORDS = {"-", "–", "to", "through", "bis"}
_LONGEST_RANGE = 40


def find_waves(text: str) -> tuple[str, ...]:
    if not _ANY_WAVE_WORD.search(text.lower()):
        return ()
    text = _FIRST_FEW.sub(r"waves 1-\1\2", text)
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
    return _VALUES.get(piece) or (_VALUES.get(piece[:-1], "") if piece.endswith(("en", "er")) else "")
