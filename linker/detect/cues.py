"""What the words around a name say: "Daten des …", "Quelle: …", "we use the …"."""

import re
from collections.abc import Iterator
from enum import Flag, auto

from linker.detect.cited_works import tells_of_others
from linker.detect.shapes import ARTICLES, SPLIT_NOUNS, WordSpan, abbreviation_at, is_name_word, phrase_end
from linker.detect.tokens import Tokens
from linker.text import lang
from linker.text.spelling import fold, folded_set, is_abbreviation
from linker.text.years import YEAR


class Cue(Flag):
    NONE = 0
    DATA_BEFORE = auto()  # "data from the X", "Welle des X"
    DATA_AFTER = auto()  # "X data", "X-Stichprobe"
    DATA_EARLIER = auto()  # "data from the Ministry's X and from Y"
    SOURCE = auto()  # "Quelle: X"
    USE = auto()  # "we use X", "basiert auf dem X"
    AUTHORS = auto()  # the sentence speaks of "we" or "this study"
    FIELDWORK = auto()  # the sentence speaks of respondents, samples or interviews
    YEAR = auto()  # "X 2004", "the 2004 X"
    DEFINITE = auto()  # "the X"
    INDEFINITE = auto()  # "eine X": a kind of study, not a name
    QUOTED = auto()
    TITLED = auto()  # 'die Studie „X“'
    AS_PUBLICATION = auto()  # "(X 2004: 12)", "in: X"
    CALLED_DATASET = auto()  # "the X database", "der Datensatz X"
    OTHERS = auto()  # "Berg (2004) uses X", in a sentence that does not speak of the authors
    TABLE_ROW = auto()  # it fills a table's cell, and the next cell has a year


OF_USE = Cue.DATA_BEFORE | Cue.DATA_AFTER | Cue.DATA_EARLIER | Cue.SOURCE | Cue.USE

_DATA = folded_set("cues.data", "cues.data_before")
_DATA_AFTER = folded_set("cues.data", "cues.data_after")
_DATASET = folded_set("cues.dataset")
_SOURCE = folded_set("cues.source")
_USE = folded_set("cues.use")
_USE_PHRASE = re.compile(rf"\b{lang.any_of('cues.use_phrases')}\b")
_AUTHORS = folded_set("cues.authors")
_THIS_WORK = re.compile(lang.any_of("cues.this_work"))
_FIELDWORK = folded_set("cues.fieldwork")
_LINKS = folded_set("cues.links")
_DEFINITE = folded_set("cues.definite")
_INDEFINITE = folded_set("cues.indefinite")
_PUBLISHED_IN = folded_set("cues.published_in")
_YEAR = re.compile(YEAR)
_AS_PUBLICATION = re.compile(
    rf",? \(?{YEAR}[a-z]?(?:\)?[:,] ?(?:{lang.any_of('references.page_marks')} ?)?\d{{1,3}}\b|\):)"
    rf"|,? \(?{YEAR}[a-c]\b"
)
_OPENING_QUOTES = set('„“"»«‚‘')
_QUOTED_TITLE = re.compile(r"[:,]?\s[„“\"»‚‘]([A-ZÄÖÜ][^„“”\"»«‘’\n]{5,110})[“”\"«‘’]")
_TITLED_NOUN = re.compile(rf"{lang.any_of('cues.titled_nouns')}$", re.IGNORECASE)
_DATA_FROM = re.compile(rf"{lang.any_of('cues.plain_data')}\s(?:\w+\s){{0,3}}?{lang.any_of('cues.from')}\s")
_MARKS = "¹²³⁰⁴⁵⁶⁷⁸⁹"
_USE_REACH, _DATA_REACH = 9, 18  # words


def read_cues(tokens: Tokens, first: int, last: int) -> Cue:
    opening, closing = tokens.sentence(first)
    before = [fold(word) for word in tokens.words[max(opening, first - _USE_REACH) : first]]
    sentence = set(map(fold, tokens.words[opening : closing + 1]))
    nearest = next((word for word in reversed(before[-5:]) if word not in _LINKS and not word.isdecimal()), "")
    year_or_suffix_follows = _is_year(tokens.word(last + 1)) or not tokens.gaps[last + 1]
    after = min(last + 2 if year_or_suffix_follows else last + 1, len(tokens))
    quoted = tokens.gaps[first][-1:] in _OPENING_QUOTES
    as_source = _follows_source_label(tokens, max(opening, first - 2 * _USE_REACH), first)
    by_authors = not _AUTHORS.isdisjoint(sentence) or _THIS_WORK.search(tokens.span(opening, closing))
    tests = (
        (Cue.DATA_BEFORE, nearest in _DATA and not set(tokens.gaps[first]) & set(",;(")),
        (
            Cue.DATA_AFTER,
            fold(tokens.word(after)) in _DATA_AFTER and tokens.gaps[after].strip(_MARKS) in (" ", "-", "\n", ") "),
        ),
        (
            Cue.DATA_EARLIER,
            _DATA_FROM.search(tokens.text, tokens.starts[max(opening, first - _DATA_REACH)], tokens.starts[first]),
        ),
        (Cue.SOURCE, as_source),
        (Cue.USE, _speaks_of_use(before, fold(tokens.word(closing)))),
        (Cue.AUTHORS, by_authors),
        (Cue.OTHERS, not by_authors and not as_source and tells_of_others(tokens, opening, first)),
        (Cue.TABLE_ROW, _is_row_with_year(tokens, first, last)),
        (Cue.FIELDWORK, not _FIELDWORK.isdisjoint(sentence)),
        (Cue.YEAR, _has_year(tokens, first, last)),
        (Cue.DEFINITE, not _DEFINITE.isdisjoint(before[-1:])),
        (Cue.INDEFINITE, _is_indefinite(tokens, first, before)),
        (Cue.QUOTED, quoted),
        (Cue.TITLED, (quoted or tokens.gaps[first] in (" ", ": ")) and _TITLED_NOUN.search(tokens.word(first - 1))),
        (Cue.CALLED_DATASET, _is_called_dataset(tokens, first, after)),
        (
            Cue.AS_PUBLICATION,
            _AS_PUBLICATION.match(tokens.text, tokens.ends[last])
            or (not _PUBLISHED_IN.isdisjoint(before[-1:]) and ":" in tokens.gaps[first]),
        ),
    )
    return Cue(sum(cue.value for cue, holds in tests if holds))


def _speaks_of_use(before: list[str], closing: str) -> bool:
    """German puts the verb at the sentence's end."""
    return closing in _USE or not _USE.isdisjoint(before) or bool(_USE_PHRASE.search(" ".join(before[-4:])))


def _is_called_dataset(tokens: Tokens, first: int, after: int) -> bool:
    following = tokens.word(after)
    if tokens.word(after + 1) in SPLIT_NOUNS.values():
        following += tokens.word(after + 1)
    if fold(following) in _DATASET and tokens.gaps[after].strip(_MARKS) in (" ", "-", "\n"):
        return True
    return fold(tokens.word(first - 1)) in _DATASET and tokens.gaps[first].rstrip('„“"»') == " "


def _is_year(word: str) -> bool:
    return len(word) == 4 and bool(_YEAR.fullmatch(word))


def _has_year(tokens: Tokens, first: int, last: int) -> bool:
    after = _is_year(tokens.word(last + 1)) and tokens.gaps[last + 1] in ("", " ", " (", "-")
    return after or (_is_year(tokens.word(first - 1)) and tokens.gaps[first] == " ")


def _is_row_with_year(tokens: Tokens, first: int, last: int) -> bool:
    if last + 1 >= len(tokens) or not _is_year(tokens.words[last + 1]):
        return False
    return all("\n\n" in tokens.gaps[position] for position in (first, last + 1, last + 2))


def _is_indefinite(tokens: Tokens, first: int, before: list[str]) -> bool:
    adjective = len(before) > 1 and tokens.words[first - 1].islower() and before[-1] not in _LINKS
    return not _INDEFINITE.isdisjoint(before[-2:] if adjective else before[-1:])


def _follows_source_label(tokens: Tokens, opening: int, first: int) -> bool:
    labels = range(max(opening - 1, 0), first)
    return any(":" in tokens.gaps[label + 1] and fold(tokens.words[label]) in _SOURCE for label in labels)


def find_announced(tokens: Tokens) -> Iterator[WordSpan]:
    """Names with no noun of their own, which only the words around them give away."""
    for position in tokens.where_folded(_DATA_AFTER | _SOURCE):
        if (
            tokens.word(position - 1).isdecimal()
            and not tokens.gaps[position - 1]
            and is_abbreviation(tokens.word(position - 2))
        ):
            yield abbreviation_at(tokens, position - 2)
        if is_abbreviation(tokens.word(position - 1)) and tokens.gaps[position].strip(_MARKS) in (" ", "-"):
            yield abbreviation_at(tokens, position - 1)
        if fold(tokens.words[position]) in _DATA or ":" in tokens.gaps[position + 1]:
            yield from _name_after(tokens, position)


def find_quoted_titles(tokens: Tokens) -> Iterator[WordSpan]:
    """As in 'die Studie „Jugend im Dorf“'."""
    for position in tokens.after_gap(lambda gap: gap[-1:] in _OPENING_QUOTES):
        after_noun = _TITLED_NOUN.search(tokens.word(position - 1))
        if after_noun and (title := _QUOTED_TITLE.match(tokens.text, tokens.ends[position - 1])):
            first, last = tokens.within(*title.span(1))
            while last > first and tokens.words[last].isdecimal():
                last -= 1
            yield first, last


def _name_after(tokens: Tokens, cue: int) -> Iterator[WordSpan]:
    first = cue + 1
    while first < cue + 5 and (tokens.word(first).lower() in _LINKS or _is_year(tokens.word(first))):
        first += 1
    if not is_name_word(tokens.word(first)) or any(map(tokens.begins_sentence, range(cue + 1, first + 1))):
        return
    if is_abbreviation(tokens.words[first]) and not is_name_word(tokens.word(first + 1)):
        yield abbreviation_at(tokens, first)
    elif not ARTICLES.isdisjoint(tokens.words[cue:first]) and (last := phrase_end(tokens, first)) > first:
        yield first, last
