"""The abbreviations that a paper defines for itself."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from linker.detect.shapes import WordSpan
from linker.detect.tokens import Tokens
from linker.text import lang
from linker.text.acronyms import initials, long_form_start
from linker.text.spelling import is_abbreviation
from linker.text.years import YEAR

_SHORT = r"[^\W\d_][\w&*+-]{1,15}?"
_SHORT_IN_BRACKETS = re.compile(
    rf"[(\[](?:{lang.any_of('cues.hereafter')}[:,]? )?({_SHORT})"
    rf"(?:[ -]{YEAR}|[-\s]?{lang.any_of('cues.after_abbreviation')})?[)\];,]"
)
_LONG_IN_BRACKETS = re.compile(r"\s?\([\"„“]?([^\W\d_][^()\d;\"“”]{7,120}?)[\"“”]?(?:\)|;|,? \d)")
_TRAILER = re.compile(rf"(?:[\s\"“”«»'’,¹²³⁰-⁹]|{YEAR}(?:[-–/]\d+)?)*$")
_CLAUSE_BREAK = re.compile(r"[.;:!?]\s|\n\n|[()\[\]]")
_ARTICLE_LENGTH = 4  # characters, with its space, that may stand before a long form
_REACH = 140  # characters before the bracket


class Definition(NamedTuple):
    short: WordSpan
    long: WordSpan
    spelt: bool  # the letters fit; otherwise it is a name with a translated abbreviation


def find_definitions(tokens: Tokens, shapes: Sequence[WordSpan]) -> Iterator[Definition]:
    shape_ending_at = {last: (first, last) for first, last in shapes}
    text = tokens.text
    for match in _SHORT_IN_BRACKETS.finditer(text):
        if not is_abbreviation(match[1]):
            continue
        reach = max(match.start() - _REACH, 0)
        clause = _CLAUSE_BREAK.split(text[reach : match.start()])[-1]
        clause_start = match.start() - len(clause)
        clause = _without_trailer(clause)
        short = tokens.within(*match.span(1))
        last = tokens.within(clause_start, clause_start + len(clause))[1]
        start = long_form_start(match[1], clause)
        shape = shape_ending_at.get(last) if clause else None
        if start is not None and len(clause) - start > len(match[1]) + 3 and _is_close(match[1], clause[start:]):
            first = tokens.within(clause_start + start, match.start())[0]
            yield Definition(short, (min(first, shape[0]) if shape else first, last), True)
        elif shape:
            yield Definition(short, shape, False)
    yield from _long_forms_in_brackets(tokens)


def _is_close(short: str, long: str) -> bool:
    """Any clause has a few letters in order; a long form has few words that give none."""
    beginnings = initials(long)
    return sum(letter not in short.upper() for letter in beginnings) <= max(len(beginnings) // 2, 1)


def _without_trailer(clause: str) -> str:
    trailer = _TRAILER.search(clause, max(len(clause) - 16, 0))
    return clause[: trailer.start()] if trailer else clause


def _long_forms_in_brackets(tokens: Tokens) -> Iterator[Definition]:
    for following in tokens.after_gap(lambda gap: "(" in gap):
        position = following - 1
        if is_abbreviation(tokens.word(position)) and (
            match := _LONG_IN_BRACKETS.match(tokens.text, tokens.ends[position])
        ):
            start = long_form_start(tokens.words[position], match[1])
            if start is not None and start <= _ARTICLE_LENGTH and not is_abbreviation(match[1]):
                yield Definition((position, position), tokens.within(match.start(1) + start, match.end(1)), True)
