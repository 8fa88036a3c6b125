"""Whether words are written as a name: "SHARE" is a study; "share", and "SHARE" in a heading of capitals, are not."""

import re
import unicodedata
from functools import lru_cache

from linker.detect.key_search import Hit
from linker.detect.tokens import Tokens
from linker.dictionary.names import Name, Origin
from linker.registry.studies.grouping import SMALLEST_SERIES
from linker.text.spelling import FUNCTION_WORDS, WORD, fold, is_abbreviation, letters
from linker.text.vocabulary import SERIES_NOUNS, data_noun, telling_words
from linker.text.words import is_everyday_word

_SHORTEST_IN_ANY_CASE = 4  # letters: "Allbus" and "Soep", but not "Ess"
_PLURAL = re.compile(r"(?<=[A-Z])s$")


def is_written_as(name: Name, tokens: Tokens, hit: Hit) -> bool:
    written = tokens.text[tokens.starts[hit.first] : hit.end]
    if name.is_short:
        return _is_written_short(name, written, tokens, hit)
    if len(hit.key) < _SHORTEST_IN_ANY_CASE and name.origin is not Origin.ADDED:
        return written == name.text
    if written == name.text and not written.islower():
        return True
    if name.origin is Origin.TITLE and name.entry_count >= SMALLEST_SERIES and telling_words(name.text) >= 3:
        return True  # the signals weigh its case
    return _is_written_long(name.text, written) or (
        name.origin is Origin.ADDED and written.lower() == name.text.lower()
    )


def is_typed_as(name: Name, tokens: Tokens, hit: Hit) -> bool:
    """In a search box, case counts only for an abbreviation among other words."""
    if not name.is_short:
        return True
    alone = all(word.isdecimal() for word in tokens.words[: hit.first] + tokens.words[hit.last + 1 :])
    typed = letters(tokens.text[tokens.starts[hit.first] : hit.end])
    coined = tokens.text.islower() and name.origin is not Origin.INITIALS and hit.first == 0
    return is_written_as(name, tokens, hit) or (typed == hit.key and (alone or coined))


@lru_cache(maxsize=10_000)
def _bare(abbreviation: str) -> str:
    return "".join(WORD.findall(unicodedata.normalize("NFKC", abbreviation))).casefold()


def _is_written_short(name: Name, written: str, tokens: Tokens, hit: Hit) -> bool:
    if written.islower() and len(written) <= _SHORTEST_IN_ANY_CASE:
        return False
    written = _PLURAL.sub("", written)
    if _bare(written) != _bare(name.text) or (hit.first and not tokens.gaps[hit.first]):
        return False
    if written.count(".") == 1 and "." not in name.text:
        return False
    length = len(_bare(name.text))
    # "U.S." and "EU SILC" are one abbreviation each, but "A, B, C" is none.
    pieces = WORD.findall(written)
    if len(pieces) > len(WORD.findall(name.text)) and (length < 5 or not re.fullmatch(r"[\w.\s-]+", written)):
        return False
    if written.isupper() or written == name.text:
        return not (in_capitals(tokens, hit.first, hit.last) and (length < 4 or is_everyday_word(written)))
    if length < _SHORTEST_IN_ANY_CASE or name.origin is Origin.INITIALS or " " in written.replace("- ", ""):
        return False
    if is_abbreviation(written):
        return True
    if name.origin is Origin.PAPER or (name.origin is Origin.ABBREVIATION and name.entry_count < SMALLEST_SERIES):
        return False
    if written.islower() and length <= _SHORTEST_IN_ANY_CASE + 1:
        return False
    vouched = length > 5 or name.text in tokens.distinct or tokens.word(hit.last + 1).isdecimal()
    return vouched and not is_everyday_word(written) and (written.islower() or written.lower() not in tokens.distinct)


@lru_cache(maxsize=10_000)
def _is_written_long(name: str, written: str) -> bool:
    words = [word for word in WORD.findall(written) if word.isalpha() and fold(word) not in FUNCTION_WORDS]
    own = [word for word in WORD.findall(name) if word.isalpha() and fold(word) not in FUNCTION_WORDS]
    if not words or not own:
        return False
    if len(own) == 1:
        if len(words) > 1 and re.search(r"[,:;/]|\s[A-Z]\w+\s", written + " ") and not data_noun(name):
            return False
        return bool(own[0].islower() or words[0][0].isupper())
    capitals = sum(word[0].isupper() for word in words)
    if capitals >= min(sum(word[0].isupper() for word in own), len(words)):
        return True
    if data_noun(name) not in SERIES_NOUNS:
        return len(own) >= 5
    # German adjectives, an English "survey" after the name proper, or a name long enough to need no capitals.
    nearly_all = capitals >= max(len(words) - 1, 1 + words[-1].islower())
    return nearly_all or len(own) >= 4 or (len(own) == 3 and telling_words(name) == 2)


def in_capitals(tokens: Tokens, first: int, last: int) -> bool:
    """Whether the words stand in a run of capitals, as in a heading. A list of abbreviations is no such run."""
    neighbours = []
    for position, step in ((first - 1, -1), (last + 1, 1)):
        towards_name = 1 if step < 0 else 0  # a gap has the position of the word after it
        while tokens.word(position).isupper() and tokens.gaps[position + towards_name] in (" ", ": ", "-", "’", "'"):
            neighbours.append(tokens.words[position])
            position += step
            if len(neighbours) > 3:
                return True
    return any(len(word) > 1 and is_everyday_word(word) for word in neighbours)
