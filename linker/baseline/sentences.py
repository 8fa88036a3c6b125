"""Sentences by NLTK's Punkt, and their pieces where a feature repeats."""

import re
from collections.abc import Sequence
from itertools import pairwise

from nltk.tokenize.punkt import PunktParameters, PunktSentenceTokenizer

from linker.documents.model import Document
from linker.text import lang
from linker.text.words import FOOTNOTE_DIGITS
from linker.types import Span

_ENDS_IN_ORDINAL = re.compile(r"(?:^|[\s(])\d{1,2}\.$")  # "3. Welle"
_FOOTNOTE_DIGIT = re.compile(f"[{FOOTNOTE_DIGITS}]")
_SEPARATOR = re.compile(rf"[,;]|\b{lang.any_of('words.and', 'words.other_conjunctions')}\b")

_parameters = PunktParameters()
_parameters.abbrev_types = set(lang.words("baseline.abbreviations"))
_punkt = PunktSentenceTokenizer(_parameters)


def sentences_of(document: Document) -> list[Span]:
    """No sentence runs from one block into the next."""
    return [
        (block.start + start, block.start + end)
        for block in document.blocks
        for start, end in _sentences(document.text[block.start : block.end])
    ]


def _sentences(text: str) -> list[Span]:
    spans: list[Span] = []
    after_ordinal = False
    for start, end in _punkt.span_tokenize(_FOOTNOTE_DIGIT.sub(" ", text)):
        spans.append((spans.pop()[0] if after_ordinal else start, end))
        after_ordinal = bool(_ENDS_IN_ORDINAL.search(text, max(0, end - 4), end))
    return spans


def pieces_of(text: str, sentence: Span, repeats: Sequence[Span]) -> list[Span]:
    """One piece for each time that a feature stands in the sentence, since each may mean another version.

    The cut is at the last comma or conjunction before the repetition, so that "the 1998 ALLBUS and the 2010 ALLBUS"
    keeps its years apart as "ALLBUS 1998 and ALLBUS 2010" does.
    """
    cuts = [
        max((separator.end() for separator in _SEPARATOR.finditer(text, end, start)), default=start)
        for (_, end), (start, _) in pairwise(repeats)
    ]
    return list(pairwise([sentence[0], *cuts, sentence[1]]))
