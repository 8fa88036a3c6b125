"""Every place where a name stands, from the dictionary or from the paper itself. The longest name wins."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from linker.detect.casing import is_typed_as, is_written_as
from linker.detect.definitions import Definition
from linker.detect.key_search import Matcher
from linker.detect.shapes import WordSpan, is_name_word
from linker.detect.tokens import Tokens
from linker.dictionary.names import Name, Origin
from linker.dictionary.referents import Referents
from linker.text.acronyms import abbreviates
from linker.text.places import EAST, HOME, WEST, find_places
from linker.text.spelling import is_abbreviation, name_keys, stem_set, stems
from linker.text.vocabulary import is_generic, telling_words
from linker.text.waves import read_numbers

_INTERNATIONAL = stem_set("places.international")


class Match(NamedTuple):
    first: int  # word
    last: int
    end: int  # offset
    names: Sequence[Name]  # its possible meanings, people's first

    @property
    def is_firm(self) -> bool:
        name = self.names[0]
        return not name.generic and name.origin not in (Origin.TITLE, Origin.INITIALS, Origin.PAPER)


def find_matches(
    tokens: Tokens, matcher: Matcher, names_of: Callable[[str], Iterable[Name]], *, any_case: bool = False
) -> list[Match]:
    fits = is_typed_as if any_case else is_written_as
    matches = []
    for hit in matcher.find(tokens):
        if names := [name for name in names_of(hit.key) if fits(name, tokens, hit)]:
            matches.append(Match(hit.first, hit.last, hit.end, names))
    return matches


def match_own_names(tokens: Tokens, spans: Iterable[WordSpan], defined: Iterable[WordSpan]) -> list[Match]:
    """All occurrences of the names that the paper's own wording has given away at least once."""
    names: dict[str, list[Name]] = {}
    defined_texts = [tokens.span(*span) for span in defined]
    for written in dict.fromkeys([*defined_texts, *(tokens.span(*span) for span in spans)]):
        text = " ".join(written.split())
        generic = not is_abbreviation(text) and is_generic(text)
        if not generic or written in defined_texts:
            for key in name_keys(text):
                names.setdefault(key, [Name(text, Origin.PAPER, generic=generic)])
    return find_matches(tokens, Matcher(sorted(names)), names.__getitem__) if names else []


def choose_matches(
    matches: Sequence[Match], tokens: Tokens, definitions: Sequence[Definition], referents: Referents
) -> list[Match]:
    """Non-overlapping matches in text order. A vague long match gives way to a firm name inside it."""
    firm = _longest_first([match for match in matches if match.is_firm])
    firm_at = {position: match for match in firm for position in range(match.first, match.last + 1)}
    short_for = {definition.long: tokens.span(*definition.short) for definition in definitions if definition.spelt}
    others = []
    for match in matches:
        if not match.is_firm:
            inner = {firm_at[p][:2]: firm_at[p] for p in range(match.first, match.last + 1) if p in firm_at}
            short = short_for.get((match.first, match.last), "")
            if all(_is_another_name(match, name, short, tokens, referents) for name in inner.values()):
                others.append(match)
    return sorted(_longest_first(firm + others), key=lambda match: match.first)


def _longest_first(matches: Sequence[Match]) -> list[Match]:
    taken: set[int] = set()
    chosen = []
    for match in sorted(matches, key=_precedence):
        if taken.isdisjoint(words := range(match.first, match.last + 1)):
            taken.update(words)
            chosen.append(match)
    return chosen


def _precedence(match: Match) -> tuple[int, int, int]:
    return match.first - match.last, -match.end, list(Origin).index(match.names[0].origin)


def _is_another_name(outer: Match, inner: Match, short: str, tokens: Tokens, referents: Referents) -> bool:
    """ "Chinese General Social Survey" is not the General Social Survey; "Italian European Values Study" is the EVS."""
    name = inner.names[0]
    if outer.first > inner.first or outer.last < inner.last or outer[:2] == inner[:2]:
        return False
    if short and not abbreviates(short, name.text) and not any(short in n.synonyms for n in inner.names):
        return not name.is_short or inner.first > outer.first
    if name.is_short or name.origin is Origin.ADDED:
        return False
    if outer.first < inner.first and is_name_word(before := tokens.words[inner.first - 1]):
        if places := set(find_places(tokens.span(outer.first, inner.first - 1))):
            at_home = places <= referents.of(name).places | HOME | {EAST, WEST}
            return not at_home and _INTERNATIONAL.isdisjoint(stems(name.text))
        plain = is_abbreviation(before) or len(before) == 1 or is_generic(before) or read_numbers(before)
        if not plain and not tokens.begins_sentence(inner.first - 1):
            return telling_words(name.text) < 3
    return name.origin is Origin.SERIES and telling_words(name.text) < 2 and name.entry_count < 10
