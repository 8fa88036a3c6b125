"""Names of things that stand where datasets stand, but are none: institutions, journals, instruments, methods."""

import re

from linker.detect.shapes import ARTICLES
from linker.detect.tokens import Tokens
from linker.text import lang
from linker.text.spelling import folded_set, letters, stem, stem_set, stems

_OTHER_ABBREVIATIONS = folded_set("non_datasets.abbreviations")
_INSTITUTIONS = stem_set("non_datasets.institutions")
_INSTRUMENTS = stem_set("non_datasets.instruments")
_ALSO_SUBTITLES = stem_set("non_datasets.also_subtitles")
_LEGAL_FORM = re.compile(rf",?\s{lang.any_of('non_datasets.legal_forms')}")
_PREPOSITIONS = tuple(f" {word} " for word in lang.words("non_datasets.after_head_noun"))
_BEFORE_SUBJECT = lang.word_set("non_datasets.before_subject")
_SUBJECTS_WITH_ARTICLE = lang.word_set("non_datasets.subjects_with_article")
_BEFORE_INSTITUTION = lang.word_set("non_datasets.before_institution")


def is_other_abbreviation(name: str) -> bool:
    return letters(name) in _OTHER_ABBREVIATIONS


def _head_noun(name: str) -> str:
    """ "Bureau" of "Bureau of Labor Statistics", and of "Census Bureau"."""
    end = min((position for word in _PREPOSITIONS if (position := name.find(word)) > 0), default=len(name))
    return (stems(name[:end]) or [""])[-1]


def names_institution(tokens: Tokens, first: int, last: int) -> bool:
    """Whether the words are part of "Census Bureau", "SAGE Publications" or "Journal of Official Statistics"."""

    def is_institution(position: int) -> bool:
        return tokens.word(position)[:1].isupper() and stem(tokens.words[position]) in _INSTITUTIONS

    has_article = tokens.word(first - 1).lower() in ARTICLES and tokens.words[first].lower() in _SUBJECTS_WITH_ARTICLE
    before = first - 2 if has_article else first - 1
    if tokens.word(before).lower() in _BEFORE_SUBJECT and is_institution(before - 1):
        return True
    if _LEGAL_FORM.match(tokens.text, tokens.ends[last]):
        return True
    after = last + 2 if tokens.word(last + 1) in _BEFORE_INSTITUTION else last + 1
    return tokens.gaps[last + 1] == " " and is_institution(after) and stem(tokens.words[after]) not in _ALSO_SUBTITLES


def names_other_thing(name: str) -> bool:
    head = _head_noun(name)
    return is_other_abbreviation(name) or head in _INSTITUTIONS or head in _INSTRUMENTS
