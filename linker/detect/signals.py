"""The evidence that a proposal is a dataset, and that the paper uses it. Each signal lies between 0 and about 1."""

import math
import re
from collections.abc import Callable, Sequence

from linker.detect.cues import OF_USE, Cue
from linker.detect.non_datasets import is_other_abbreviation, names_other_thing
from linker.detect.proposals import Occurrence, Proposal
from linker.detect.shapes import is_name_word
from linker.detect.tokens import Tokens
from linker.dictionary.names import Name, Origin
from linker.dictionary.overlay import Dictionary
from linker.registry.studies.grouping import SMALLEST_SERIES
from linker.text import lang
from linker.text.places import find_places
from linker.text.spelling import WORD, is_abbreviation
from linker.text.vocabulary import DATA_NOUNS, FILE_NOUNS, PROJECT_NOUNS, data_noun, telling_words
from linker.text.words import is_everyday_word

Signals = dict[str, float]

_PLURAL = re.compile(rf"(?i:{lang.any_of('names.plurals')})$")
_BESIDE_DATA = Cue.DATA_BEFORE | Cue.DATA_AFTER | Cue.SOURCE
_NOT_IN_PASSING = OF_USE | Cue.AUTHORS | Cue.TABLE_ROW
_STATISTICS = re.compile(rf"{lang.any_of('names.official_statistics')}$")
_OPENING = 2500  # characters that hold title and abstract
_OFTEN, _MANY = 3, 20  # occurrences


def name_signals(proposal: Proposal, tokens: Tokens, dictionary: Dictionary) -> Signals:
    name = min(proposal.names, key=_doubt)
    named = [occurrence for occurrence in proposal.occurrences if not occurrence.citation]
    body = [occurrence for occurrence in named if not occurrence.in_references]
    phrases = [occurrence for occurrence in named if not occurrence.name.is_short]
    listed = name.origin in (Origin.KNOWN, Origin.ABBREVIATION, Origin.SERIES)
    length = sum(map(str.isalnum, name.text))
    registered = bool(proposal.referent.entries) and not name.generic
    signals = {
        "known study": name.origin is Origin.KNOWN,
        "abbreviation in titles": name.origin is Origin.ABBREVIATION,
        "series in titles": name.origin is Origin.SERIES,
        "initials of a title": name.origin is Origin.INITIALS,
        "plain title": name.origin is Origin.TITLE,
        "records": _scaled(len(proposal.referent.entries)) if not name.generic else 0,
        "generic": name.generic * (0.5 if name.origin is Origin.KNOWN else 1),
        "defined in the paper": proposal.defined and (listed or bool(data_noun(name.text))),
        "known and registered": name.origin is Origin.KNOWN and bool(proposal.referent.entries),
        "an ordinary word": name.is_short
        and len(name.text) > 3
        and name.origin is not Origin.PAPER
        and is_everyday_word(name.text),
        "two letters": name.is_short and length < 3,
        "unexplained and short": name.is_short and not proposal.defined and length <= 3,
        "unexplained abbreviation": name.is_short and not proposal.defined,
        "another kind of thing": (name.is_short or name.origin is not Origin.KNOWN)
        and names_other_thing(_spelt_out(name)),
        "part of a longer name": _share(named, lambda occurrence: _runs_on(occurrence, tokens)),
        "in lower case": _share(phrases, lambda occurrence: tokens.span(occurrence.first, occurrence.last).islower()),
        "plural": name.origin is not Origin.KNOWN and all(_is_plural(o, tokens) for o in named),
        "repeated": _scaled(len(body) - 1) if body else 0,
        "registered and beside 'data'": _count(body, _BESIDE_DATA) if registered and not name.is_short else 0,
        "with a record's year": registered
        and name.origin is not Origin.KNOWN
        and (name.is_short or bool(data_noun(name.text)))
        and any(_has_year_of_record(o, proposal, tokens) for o in body),
        "in a table with a record's year": registered
        and any(Cue.TABLE_ROW in o.cues and int(tokens.words[o.last + 1]) in proposal.referent.years for o in body),
        "full name of a survey in titles": name.origin is Origin.SERIES and registered and telling_words(name.text) > 1,
        "title of a series": name.origin is Origin.TITLE
        and registered
        and name.entry_count >= SMALLEST_SERIES
        and any(map(dictionary.noun_in, WORD.findall(name.text))),
        "cited as data": any(occurrence.cites_data for occurrence in body),
        "only in references": not body,
        "unlisted and only in references": not body and not listed,
        **({} if name.origin is Origin.KNOWN else _shape_signals(name, bool(proposal.referent.entries), dictionary)),
        **_cue_signals(body),
    }
    return {signal: float(value) for signal, value in signals.items() if value}


def _doubt(name: Name) -> tuple[bool, bool, bool, int]:
    return name.generic, name.origin is Origin.INITIALS, name.is_short, list(Origin).index(name.origin)


def _spelt_out(name: Name) -> str:
    explained = name.is_short and name.synonyms and name.origin is not Origin.KNOWN
    return name.synonyms[0] if explained and not is_other_abbreviation(name.text) else name.text


def _shape_signals(name: Name, registered: bool, dictionary: Dictionary) -> Signals:
    text = _spelt_out(name)
    words = WORD.findall(text)
    nouns = set(filter(None, map(dictionary.noun_in, words)))
    telling = telling_words(text)
    strong = any(noun in DATA_NOUNS or dictionary.is_added_noun(noun) for noun in nouns)
    has_abbreviation = len(words) > 1 and any(map(is_abbreviation, words))
    return {
        "noun for a survey": strong,
        "noun for a study": not strong and bool(nouns - PROJECT_NOUNS - FILE_NOUNS),
        "no noun for data": not nouns and not is_abbreviation(text),
        "long and registered": registered and telling >= 3 and not name.is_short,
        "telling words": min(telling, 4) / (4 if nouns or registered else 8),
        "official statistics": not name.generic and bool(_STATISTICS.search(text)),
        "one plain word": len(words) == 1 and not name.is_short,
        "holds a place or abbreviation": bool(nouns) and (has_abbreviation or bool(find_places(text))),
    }


def _cue_signals(occurrences: Sequence[Occurrence]) -> Signals:
    return {
        "after 'data from'": _rate(occurrences, Cue.DATA_BEFORE),
        "before 'data'": _rate(occurrences, Cue.DATA_AFTER),
        "later than 'data from'": _rate(occurrences, Cue.DATA_EARLIER),
        "called a dataset": _rate(occurrences, Cue.CALLED_DATASET),
        "quoted after 'data from'": any(Cue.TITLED | Cue.QUOTED | Cue.DATA_EARLIER in o.cues for o in occurrences),
        "given as a source": _rate(occurrences, Cue.SOURCE),
        "after a verb of use": _rate(occurrences, Cue.USE),
        "beside words of fieldwork": _rate(occurrences, Cue.FIELDWORK),
        "with a year": _rate(occurrences, Cue.YEAR),
        "with a definite article": _rate(occurrences, Cue.DEFINITE),
        "quoted as a study's title": _rate(occurrences, Cue.TITLED),
        "with an indefinite article": _share(occurrences, lambda occurrence: Cue.INDEFINITE in occurrence.cues),
        "cited as a publication": _share(occurrences, lambda occurrence: Cue.AS_PUBLICATION in occurrence.cues),
    }


def use_signals(proposal: Proposal, most: int) -> Signals:
    """`most` is how often the paper names its most frequent dataset."""
    body = [occurrence for occurrence in proposal.occurrences if not occurrence.in_references]
    by_authors = [occurrence for occurrence in body if Cue.AUTHORS in occurrence.cues]
    signals = {
        "repeated": _scaled(len(body) - 1) if body else 0,
        "share of the most frequent": len(body) / (most + 2),
        "the main dataset": len(body) >= max(most, _OFTEN),
        "named in passing": not any(occurrence.cites_data or occurrence.cues & _NOT_IN_PASSING for occurrence in body),
        "in the opening": any(occurrence.start < _OPENING for occurrence in body),
        "beside 'data'": _count(body, Cue.DATA_BEFORE | Cue.DATA_AFTER),
        "later than 'data from'": _count(body, Cue.DATA_EARLIER),
        "given as a source": _count(body, Cue.SOURCE),
        "after a verb of use": _count(body, Cue.USE),
        "the authors use it": _count(by_authors, Cue.USE | Cue.DATA_BEFORE | Cue.DATA_EARLIER | Cue.YEAR),
        "with a year": _count(body, Cue.YEAR),
        "in a table with a year": _count(body, Cue.TABLE_ROW),
        "about others' work": _share(body, lambda occurrence: Cue.OTHERS in occurrence.cues),
        "cited as data": any(occurrence.cites_data for occurrence in body),
        "only in references": not body,
    }
    return {signal: float(value) for signal, value in signals.items() if value}


def _has_year_of_record(occurrence: Occurrence, proposal: Proposal, tokens: Tokens) -> bool:
    beside = tokens.word(occurrence.first - 1), tokens.word(occurrence.last + 1)
    years = (int(word) for word in beside if len(word) == 4 and word.isdecimal())
    return Cue.YEAR in occurrence.cues and not proposal.referent.years.isdisjoint(years)


def _is_plural(occurrence: Occurrence, tokens: Tokens) -> bool:
    """Also where the name only opens a kind of study: "Long-term Panel Studies"."""
    following = tokens.word(occurrence.last + 1) if tokens.gaps[occurrence.last + 1] == " " else ""
    opens_plural = not occurrence.name.is_short and _PLURAL.fullmatch(following)
    return bool(opens_plural or _PLURAL.search(tokens.words[occurrence.last]))


def _runs_on(occurrence: Occurrence, tokens: Tokens) -> bool:
    """Whether capitalised words go on after it, as in a heading or a cited title."""
    following = tokens.words[occurrence.last + 1 : occurrence.last + 6]
    if not following or tokens.gaps[occurrence.last + 1] != " " or occurrence.name.is_short:
        return False
    return is_name_word(following[0]) and sum(map(is_name_word, following)) >= 3


def _scaled(count: int) -> float:
    return min(math.log1p(count) / math.log1p(_MANY), 1.0)


def _count(occurrences: Sequence[Occurrence], cues: Cue) -> float:
    """Once counts for two thirds; three times for all."""
    count = sum(1 for occurrence in occurrences if occurrence.cues & cues)
    return (0.0, 0.67, 0.85, 1.0)[min(count, 3)]


def _rate(occurrences: Sequence[Occurrence], cues: Cue) -> float:
    """Any word that a paper uses a hundred times stands beside "data" now and then."""
    return math.sqrt(sum(1 for occurrence in occurrences if occurrence.cues & cues) / (len(occurrences) + 1))


def _share(occurrences: Sequence[Occurrence], test: Callable[[Occurrence], bool]) -> float:
    return sum(map(test, occurrences)) / len(occurrences) if occurrences else 0.0
