"""Take a title apart into the names that it holds and the edition that it describes."""

import re
from dataclasses import dataclass

from linker.text import lang
from linker.text.acronyms import abbreviates
from linker.text.spelling import FUNCTION_WORDS, fold, is_abbreviation, letters
from linker.text.vocabulary import FORMAT_ABBREVIATIONS, SERIES_NOUNS, data_noun, is_generic
from linker.text.waves import COUNTED, NUMBERED, ROMAN, SERIAL, find_waves, read_numbers
from linker.text.words import is_everyday_word
from linker.text.years import MONTH, SEASON, YEAR

VERSION_NOTE = re.compile(
    rf"\((?i:{lang.any_of('titles.release_notes')})[^)]*\)"
    rf"|\b(?i:{lang.any_of('titles.version')}) (?:\d[\d.]*|[IV]+\b)|\b\d+\.\d+\.\d+\b"
)
_BRACKETS = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_SEPARATOR = re.compile(r"[:;|] ?| [-–—]+ |--")
_LEAD = re.compile(rf"^(?:[\s,.\"“„'-]+|{lang.any_of('titles.lead_ins')}|{YEAR}\S* )+")
_EDITION = re.compile(
    rf"""[ ,](?: \#?\d | ['’]\d | {ROMAN}(?:$|[ ,-]) | {NUMBERED} | {COUNTED}
    | (?:{MONTH}|{SEASON})(?=$|[-/,]|\.?\ (?:\d|\#|[-–]|{lang.any_of("words.and")}\ ))
    | {lang.any_of("titles.parts_of_a_country")}(?=$|\ \d|,) | {lang.any_of("titles.edition_openers")})""",
    re.VERBOSE,
)
_SERIAL = re.compile(rf"[ ,]+#?({SERIAL}(?:\+{SERIAL})*|{ROMAN})(?:$|[ ,:/]|-(?!\d))")
_DANGLING = lang.word_set("titles.dangling")
_LONGEST_NAME = 160


@dataclass(frozen=True, slots=True)
class TitleParts:
    head: str  # the name that the title begins with
    abbreviations: tuple[tuple[str, str], ...]  # each with the long form that the title gives for it, or ""
    series: tuple[str, ...]  # names in brackets: "Wahlstudie 1987 (Politbarometer)"
    subtitles: tuple[str, ...]  # names after a colon or dash
    waves: tuple[str, ...]


def parse_title(title: str) -> TitleParts:
    title = VERSION_NOTE.sub("", " ".join(title.split()))
    waves = list(find_waves(title))
    bracketed = [piece for round_, square in _BRACKETS.findall(title) for piece in _pieces(round_ or square)]
    names = _names(_SEPARATOR.split(_BRACKETS.sub("|", title)), waves)
    asides = _names(bracketed, waves)
    if not names:
        names, asides = asides or [title[:_LONGEST_NAME]], []
    names[:1] = _split_head(names[0])
    long_forms = [name for name in names + asides if not is_abbreviation(name)]
    short_forms = [name for name in names + asides if _is_short_form(name, names[0])]
    abbreviations = {short: next((n for n in long_forms if abbreviates(short, n)), "") for short in short_forms}
    # An unexplained abbreviation at the end of a deposit's title is a file's name: "…: README".
    abbreviations = {short: long for short, long in abbreviations.items() if long or short in [names[0], *asides]}
    return TitleParts(
        head=names[0],
        abbreviations=tuple(abbreviations.items()),
        series=tuple(name for name in asides if name not in abbreviations and _names_data(name)),
        subtitles=tuple(name for name in names[1:] if name not in abbreviations and _names_data(name)),
        waves=tuple(dict.fromkeys(waves)),
    )


def _pieces(bracketed: str) -> list[str]:
    """ "A long name/Its translation" is two names, "BIBB/BAuA survey" one."""
    halves = bracketed.split("/")
    pieces = halves if all(" " in half.strip() for half in halves) else [bracketed]
    return [part for piece in pieces for part in re.split("[:;,] ", piece.removeprefix("SUF "))]


def _names(segments: list[str], waves: list[str]) -> list[str]:
    """Each segment up to its year or number. Serial numbers are added to `waves`."""
    names = []
    for segment in segments:
        segment = _LEAD.sub("", segment)
        if edition := _EDITION.search(" " + segment):
            end = max(edition.start() - 1, 0)
            if end and (serial := _SERIAL.match(segment, end)):
                waves += read_numbers(serial[1])
            segment = segment[:end]
        words = segment.strip(" ,.\"“”'-–").split()
        while words and (words[-1] in _DANGLING or (words[-1].islower() and fold(words[-1]) in FUNCTION_WORDS)):
            words.pop()
        name = " ".join(words).rstrip(",")
        if 1 < len(name) <= _LONGEST_NAME:
            names.append(name)
    return names


def _split_head(head: str) -> list[str]:
    """Part a name from an abbreviation that stands beside it without brackets."""
    if "/" in head and all(len(part) > 3 and is_abbreviation(part) for part in head.split("/")):
        return head.split("/")
    rest, _, last = head.rpartition(" ")
    if len(last) > 2 and is_abbreviation(last) and " " in rest and abbreviates(last, rest):
        return [rest, last]
    return [head]


def _is_short_form(name: str, head: str) -> bool:
    if is_abbreviation(name):
        return not any(letters(part) in FORMAT_ABBREVIATIONS for part in re.split("[-.]", name))
    # Coined words count too: "pairfam".
    coined = name.isalpha() and name.islower() and len(name) > 4 and name != head
    made_from_head = coined and any(word[:3] in name for word in head.lower().split() if len(word) > 4)
    return made_from_head and data_noun(head) in SERIES_NOUNS and not is_generic(name) and not is_everyday_word(name)


def _names_data(name: str) -> bool:
    return data_noun(name) in SERIES_NOUNS and not is_generic(name)
