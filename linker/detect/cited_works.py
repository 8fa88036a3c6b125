"""Where a paper cites other works by author and year."""

import re
from collections.abc import Iterator

from linker.detect.tokens import Tokens
from linker.text import lang
from linker.text.spelling import stem
from linker.text.vocabulary import split_compound
from linker.text.years import YEAR

_YEAR = re.compile(YEAR)
_NO_AUTHOR = re.compile(lang.any_of("editions.no_authors"))
_AND_OTHERS = re.compile(rf"{lang.any_of('editions.and_others')},? \(?$")
_ENDS_CITATION = re.compile(r"[a-c]?(?:\)|[:;]|, ?\w)")
_OF_OTHERS = re.compile(rf"\b(?i:{lang.any_of('cues.others_work')})\b")


def cited_years(tokens: Tokens) -> Iterator[int]:
    """As in "Berg (2004)", "(Berg et al. 2004: 12)" and "Berg, A. (2004)"."""
    for position in tokens.where(_is_year):
        if _ENDS_CITATION.match(tokens.text, tokens.ends[position]) and _follows_author(tokens, position):
            yield int(tokens.words[position])


def tells_of_others(tokens: Tokens, opening: int, first: int) -> bool:
    """Whether the sentence has turned to others' work before a name: "Berg (2004) uses", "earlier studies of".

    A citation wholly in brackets is no sign, as authors give such a one for their own data too.
    """
    if _OF_OTHERS.search(tokens.text, tokens.starts[opening], tokens.starts[first]):
        return True
    years = (position for position in range(opening + 1, first) if tokens.gaps[position].endswith(" ("))
    return any(_is_year(tokens.words[position]) and _follows_author(tokens, position) for position in years)


def _is_year(word: str) -> bool:
    return len(word) == 4 and bool(_YEAR.fullmatch(word))


def _follows_author(tokens: Tokens, position: int) -> bool:
    start, before = tokens.starts[position], tokens.word(position - 1)
    if _AND_OTHERS.search(tokens.text, max(start - 12, 0), start):
        return True
    is_name = before.istitle() and not _NO_AUTHOR.match(before) and not split_compound(stem(before))[1]
    return is_name and tokens.gaps[position] in (" ", ", ", " (", ". (", "., ")
