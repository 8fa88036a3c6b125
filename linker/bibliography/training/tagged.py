"""References tagged by EXCITE and by AnyStyle, brought to one set of labels for each word."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

from lxml import etree

from linker.bibliography import vocabulary
from linker.bibliography.clauses import Clause, split_clauses
from linker.bibliography.titles import STATE
from linker.bibliography.tokens import Token, tokenise
from linker.text.spelling import fold_case

_TAG = re.compile(r"<(/?)([a-z-]+)>")
_EXCITE = {name: name for name in ("author", "editor", "year", "title", "source", "volume", "issue", "publisher")} | {
    "fpage": "pages",
    "lpage": "pages",
    "url": "link",
    "identifier": "link",
    "other": "remark",
}
_ANYSTYLE = {name: name for name in ("author", "editor", "title", "volume", "pages", "publisher")} | {
    "date": "year",
    "journal": "source",
    "container-title": "source",
    "collection-title": "source",
    "location": "place",
    "url": "link",
    "doi": "link",
}
_NO_PLACE = vocabulary.MONTH | vocabulary.ACCESS | vocabulary.EDITION | vocabulary.SERIES | vocabulary.THESIS
_ANNOUNCING = ("in", "page", "volume", "issue")
_AROUND_NAMES = vocabulary.EDITOR | vocabulary.IN | {"by"}


@dataclass(frozen=True, slots=True)
class Tagged:
    text: str
    clauses: list[Clause]
    labels: list[str]
    by_anystyle: bool = False


def from_excite(tagged: str) -> Tagged:
    parts = _TAG.split(tagged)
    pieces, label = [(parts[0], "other")], "other"
    for closes, name, text in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        if name in _EXCITE:
            label = "other" if closes else _EXCITE[name]
        pieces.append((text, label))
    return _label_words(pieces)


def read_anystyle(path: Path) -> Iterator[Tagged]:
    for sequence in etree.parse(path, etree.XMLParser(resolve_entities=False)).iter("sequence"):
        pieces = [(f"{part.text or ''} ", _ANYSTYLE.get(str(part.tag), "other")) for part in sequence]
        yield replace(_label_words(pieces), by_anystyle=True)


def _label_words(pieces: list[tuple[str, str]]) -> Tagged:
    whole = "".join(text for text, _ in pieces).rstrip()
    tokens = tokenise(whole)
    by_character = [label for text, label in pieces for _ in text]
    labels: list[str] = []
    for label, run in groupby(tokens, key=lambda token: by_character[token.start]):
        labels += _harmonise(label, list(run))
    _join_names(tokens, labels)
    clauses, remaining = split_clauses(tokens), iter(labels)
    fields = [Counter(next(remaining) for _ in clause.tokens).most_common(1)[0][0] for clause in clauses]
    return Tagged(whole, clauses, _with_states(clauses, fields))


def _with_states(clauses: list[Clause], fields: list[str]) -> list[str]:
    """A chain knows only the label before, so a label says whether the title and the source have come yet."""
    labels, stage = [], "early"
    for i, field in enumerate(fields):
        if field in ("title", "source"):
            stage = field
            labels.append(f"{field}{STATE}{'goes on' if i and fields[i - 1] == field else 'begins'}")
        elif field == "other" and len(clauses[i].words) == 1 and clauses[i].kinds[0] in _ANNOUNCING:
            labels.append(f"{field}{STATE}{clauses[i].kinds[0]}")
        elif field in ("other", "editor", "year"):
            labels.append(f"{field}{STATE}{stage}")
        else:
            labels.append(field)
    return labels


def _harmonise(label: str, run: list[Token]) -> list[str]:
    """AnyStyle's fields include words such as "In" and "pp."; EXCITE has no tag for a place."""
    words = [fold_case(token.word) for token in run]
    numbers = [token.word[0].isdigit() for token in run]
    if label == "remark":
        is_place = not any(numbers) and len(run) <= 7 and run[0].word[0].isupper() and _NO_PLACE.isdisjoint(words)
        return ["place" if is_place and words[0] not in vocabulary.SAME_AUTHOR else "other"] * len(run)
    if label == "year":
        return [label if token.shape == "year" else "other" for token in run]
    if label in ("pages", "issue") and any(numbers):
        return [label if number else "other" for number in numbers]
    if label == "volume" and any(numbers):
        first = numbers.index(True)
        return ["other" if not number else label if i == first else "issue" for i, number in enumerate(numbers)]
    if label == "author" and not vocabulary.EDITOR.isdisjoint(words[-1:]):
        label = "editor"
    if label == "editor":
        return ["other" if word in _AROUND_NAMES else label for word in words]
    if label == "source" and words[0] == "in" and len(run) > 1:
        return ["other", *[label] * (len(run) - 1)]
    return [label] * len(run)


def _join_names(tokens: list[Token], labels: list[str]) -> None:
    """Make a list of names one field, and an organisation at the start an author, which EXCITE calls an editor."""
    for i in range(1, len(labels) - 1):
        if labels[i] == "other" and labels[i - 1] == labels[i + 1] and labels[i - 1] in ("author", "editor"):
            labels[i] = labels[i - 1] if fold_case(tokens[i].word) in vocabulary.AND else "other"
    lead = next((i for i, label in enumerate(labels) if label != "editor"), len(labels))
    if vocabulary.EDITOR.isdisjoint(fold_case(token.word) for token in tokens[lead : lead + 3]):
        labels[:lead] = ["author"] * lead
