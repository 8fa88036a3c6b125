"""What each match means in this paper. The paper's own definitions come before the dictionary's."""

from collections.abc import Sequence
from typing import NamedTuple

from linker.detect.definitions import Definition
from linker.detect.name_matches import Match
from linker.detect.tokens import Tokens
from linker.dictionary.names import Name, Origin
from linker.dictionary.referents import Referent, Referents
from linker.registry.studies.grouping import ALIKE
from linker.text.acronyms import initials
from linker.text.spelling import letters, name_key, stems, word_overlap
from linker.text.vocabulary import data_noun

_LARGE_STUDY = 10  # records; its abbreviation is then likelier to mean it than a known study that the registry lacks


class Meaning(NamedTuple):
    name: Name  # as the dictionary spells it
    referent: Referent
    defined_as: Name | None = None  # the name that lends it its meaning, if the paper defines it


def find_meanings(
    matches: Sequence[Match], tokens: Tokens, definitions: Sequence[Definition], referents: Referents
) -> list[Meaning]:
    match_at = {position: match for match in matches for position in range(match.first, match.last + 1)}
    spelt_out = {referents.of(m.names[0]).identity for m in matches if m.is_firm and not m.names[0].is_short}
    defined: dict[str, Name] = {}
    for definition in definitions:
        short = match_at.get(definition.short[0])
        long = match_at.get(definition.long[1]) or match_at.get(definition.long[0])
        if short and long and short.names[0].is_short and not long.names[0].is_short:
            meaning = _alias(short, long, referents) or _defined_meaning(short, long, definition.spelt)
            defined.setdefault(name_key(short.names[0].text), meaning)
            defined.setdefault(name_key(long.names[0].text), meaning)

    meanings: dict[Name, Meaning] = {}
    for match in matches:
        if (first := match.names[0]) not in meanings:
            lender = defined.get(name_key(first.text))
            name = first if lender else likeliest(match.names, referents, spelt_out)
            meanings[first] = Meaning(name, referents.of(lender or name), lender)
    return [meanings[match.names[0]] for match in matches]


def _alias(short: Match, long: Match, referents: Referents) -> Name | None:
    """The study that people have given the abbreviation, unless the long form clearly names a registered one."""
    name = short.names[0]
    has_study = name.origin is Origin.ADDED and name.studies
    return name if has_study and not (long.is_firm and referents.of(long.names[0]).entries) else None


def _defined_meaning(short: Match, long: Match, spelt: bool) -> Name:
    """The long form's meaning, unless that is only another wording of what the dictionary has for the abbreviation."""
    long_name = long.names[0]
    if long_name.origin in (Origin.ADDED, Origin.KNOWN) and not long_name.generic:
        return long_name
    listed = [name for name in short.names if name.origin is not Origin.PAPER]
    for name in listed:
        if any(_is_rewording(long_name.text, synonym) for synonym in name.synonyms):
            return long_name if long.is_firm and name.origin is Origin.INITIALS else name
    if long.is_firm:
        return long_name
    abbreviation = letters(short.names[0].text)
    by_initials = len(set(abbreviation) & set(initials(long_name.text).lower())) >= 0.6 * len(set(abbreviation))
    # A long form in another language has other letters; one that is no name of data contradicts in any case.
    contradicts = spelt and (by_initials or len(abbreviation) < 5 or not data_noun(long_name.text))
    firm = next((name for name in listed if name.origin is not Origin.INITIALS), None)
    if firm and not (contradicts and (firm.synonyms or len(abbreviation) < 5)):
        return firm
    return long_name


def _is_rewording(one: str, other: str) -> bool:
    from rapidfuzz.fuzz import ratio

    if data_noun(other) and not data_noun(one) and len(stems(one)) < 4:
        return False  # "Central and Eastern Europe" is no Eurobarometer
    return word_overlap(one, other) > ALIKE + 0.1 or ratio(name_key(one), name_key(other)) >= 85


def likeliest(names: Sequence[Name], referents: Referents, spelt_out: set[tuple[str, str]]) -> Name:
    if len(names) == 1:
        return names[0]

    def likelihood(name: Name) -> tuple[int, ...]:
        referent = referents.of(name)
        size = len(referent.own)
        established = name.origin is Origin.KNOWN or (name.origin is not Origin.INITIALS and size >= _LARGE_STUDY)
        return (
            name.origin is Origin.ADDED,
            referent.identity in spelt_out,
            bool(name.study_key),
            established,
            name.origin is not Origin.INITIALS,
            name.origin is Origin.KNOWN and bool(size),
            size,
        )

    return max(names, key=likelihood)
