"""Find the records for a name that stands alone, as in a search box."""

import re
from dataclasses import replace

from linker.detect.definitions import find_definitions
from linker.detect.identifiers import Citation, find_identifiers
from linker.detect.meanings import likeliest
from linker.detect.name_matches import Match, choose_matches
from linker.detect.non_datasets import is_other_abbreviation
from linker.detect.proposals import Proposer
from linker.detect.tokens import Tokens
from linker.dictionary.names import Name, Origin
from linker.dictionary.overlay import Dictionary
from linker.dictionary.referents import Referent, Referents
from linker.linking.candidates import candidate, candidates_of, cited_candidates
from linker.linking.confidence import Logistic
from linker.rank.editions import is_edition_word, name_end, read_edition
from linker.rank.fit import Background
from linker.rank.ranking import Ranking, rank
from linker.rank.requests import Request
from linker.rank.search import misspelt_name, search_titles
from linker.registry.studies.identifiers import archive_key
from linker.text import lang
from linker.text.dois import clean_doi
from linker.text.places import HOME, find_places, split_places
from linker.text.spelling import letters, stems
from linker.text.vocabulary import SPECIAL_FILE_WORDS, is_generic, is_generic_word
from linker.text.years import find_periods, years_of
from linker.types import Candidate, Lookup

_LONGEST_QUERY = 500
_LIKELY_TITLE = 0.6  # the share of a title's words that a query must have for the record to be taken as meant
_DOUBT = 0.45  # the most that a candidate scores if the query is not taken to mean it
_OPEN_END = re.compile(rf"\b{lang.any_of('dates.since')} (\d{{4}})\s*$")


class Lookups:
    def __init__(self, dictionary: Dictionary, referents: Referents, proposer: Proposer, model: Logistic) -> None:
        self._dictionary = dictionary
        self._referents = referents
        self._proposer = proposer
        self._model = model

    def lookup(self, query: str, limit: int) -> Lookup:
        text = " ".join(query.split())[:_LONGEST_QUERY]
        if citation := self.citation(text):
            return Lookup(query, not citation.entry, cited_candidates(citation)[:limit])
        tokens = Tokens(text)
        name, span, sure = self.identify(tokens)
        candidates: tuple[Candidate, ...] = ()
        missing = True
        if name and limit > 0:
            ranking = self.rank(name, tokens, span, limit)
            candidates, missing = candidates_of(ranking, self._model), ranking.missing or not sure
        if not sure or len(candidates) < limit:
            found, likely = self._by_title_words(text, limit)
            if likely and not sure:
                candidates, missing = found + candidates, False
            else:
                candidates = (candidates if sure else _doubted(candidates)) + _doubted(found)
        return Lookup(query, missing, _in_order(candidates)[: max(limit, 0)])

    def rank(self, name: Name, tokens: Tokens, span: tuple[int, int], limit: int) -> Ranking:
        referent = self._referents.of(name)
        aliased = self._dictionary.added_entries.get(name.text)
        background = Background(self._dictionary.acceptances, frozenset(() if aliased is None else [aliased]))
        return rank(referent, _request(tokens, span, referent), background, limit)

    def citation(self, text: str) -> Citation | None:
        index = self._dictionary.index
        if found := find_identifiers(text, index):
            return found[0]
        if doi := clean_doi(text):
            return Citation(0, len(text), doi.lower(), index.identified(doi.lower()))
        entry = index.identified(archive_key(text)) if any(map(str.isdecimal, text)) else None
        return Citation(0, len(text), text, entry) if entry else None

    def identify(self, tokens: Tokens) -> tuple[Name | None, tuple[int, int], bool]:
        """The name in a query, its words, and whether the query says nothing that points elsewhere."""
        core = [position for position, word in enumerate(tokens.words) if not is_edition_word(word)]
        if not core:
            return None, (0, -1), False
        matches = choose_matches(self._proposer.listed_names(tokens, any_case=True), tokens, [], self._referents)
        matches = [match for match in matches if not is_other_abbreviation(match.names[0].text) or len(core) == 1]
        best = max(matches, key=_specificity, default=None)
        if best:
            name = likeliest(best.names, self._referents, set())
            if self._explains(name, best, matches, tokens):
                return name, best[:2], True
        whole = core[0], max(core[-1], _last_noun(tokens, core[-1], self._dictionary))
        text = tokens.span(*whole)
        own = Name(text, Origin.PAPER, generic=is_generic(text))
        if self._referents.of(own).entries:
            return own, whole, True
        if near := misspelt_name(self._dictionary, text):
            return near, whole, True
        return (name, best[:2], False) if best else (None, whole, False)

    def _explains(self, name: Name, match: Match, matches: list[Match], tokens: Tokens) -> bool:
        """Whether the query's other words are edition, places or title words of the same study."""
        referent = self._referents.of(name)
        same = [m for m in matches if any(self._referents.of(n).study == referent.study for n in m.names)]
        covered = {position for m in [match, *same] for position in range(m.first, m.last + 1)}
        for definition in find_definitions(tokens, []):
            if definition.long[0] <= match.first <= definition.long[1]:
                covered.update(range(definition.short[0], definition.short[1] + 1))
        rest = [word for position, word in enumerate(tokens.words) if position not in covered]
        places, words = split_places(" ".join(rest))
        strange = [
            word for word in stems(" ".join(w for w in words if not is_edition_word(w))) if word not in referent.topics
        ]
        if name.generic:
            return (
                not strange
                and set(places) <= referent.places
                and name.origin is not Origin.TITLE
                and _is_one_study(name, referent)
            )
        foreign = set(places) - referent.places - HOME
        if foreign and not name.is_short and len(referent.places) < 5:
            return False
        tolerated = int(name.is_short and name.origin is not Origin.INITIALS and len(words) < 4)
        return sum(not is_generic_word(word) for word in strange) <= tolerated

    def _by_title_words(self, text: str, limit: int) -> tuple[tuple[Candidate, ...], bool]:
        years = years_of(find_periods(text))
        words = " ".join(word for word in Tokens(text).words if not (len(word) == 4 and word.isdecimal())) or text
        found = search_titles(self._dictionary.index, words)
        found.sort(key=lambda one: (-round(one.of_query, 1), years.isdisjoint(one.entry.years)))
        candidates = []
        for entry, of_query, of_title in found[:limit]:
            reasons = [
                "its title has all of the words"
                if of_query > 0.999
                else "its title has some of the words, or similar ones"
            ]
            reasons += ["the year matches"] if not years.isdisjoint(entry.years) else []
            candidates.append(candidate(entry, of_query * (0.4 + 0.5 * of_title), tuple(reasons)))
        if not found:
            return (), False
        best = found[0]
        dated = not years or not best.entry.years or not years.isdisjoint(best.entry.years)
        telling = sum(not is_generic_word(word) for word in stems(words))
        return tuple(candidates), best.of_query > 0.9 and best.of_title >= _LIKELY_TITLE and dated and telling > 1


def _is_one_study(name: Name, referent: Referent) -> bool:
    return name.origin is Origin.KNOWN or len(referent.own) > 1


def _specificity(match: Match) -> tuple[bool, bool, int]:
    return match.is_firm or match.last > match.first + 1, not match.names[0].is_short, len(match.names[0].text)


def _last_noun(tokens: Tokens, last: int, dictionary: Dictionary) -> int:
    """ "Survey" may say which edition, or be the end of the name."""
    return last + 1 if tokens.word(last + 1) and dictionary.noun_in(tokens.word(last + 1)) else last


def _request(tokens: Tokens, span: tuple[int, int], referent: Referent) -> Request:
    before, after = tokens.text[: tokens.starts[span[0]]], tokens.text[name_end(tokens, *span) :]
    if referent.years:
        after = _OPEN_END.sub(lambda match: f"{match[1]}-{max(*referent.years, int(match[1]))}", after)
    places = tuple(place for place in find_places(f"{before} {after}") if place in referent.places)
    edition = replace(read_edition(before, after.lstrip(")"), referent), places=places)
    glued = {word for word in SPECIAL_FILE_WORDS if word in letters(tokens.text)}
    return Request(edition, True, referent.topics_among([*tokens.words, *glued]))


def _doubted(candidates: tuple[Candidate, ...]) -> tuple[Candidate, ...]:
    return tuple(replace(candidate, score=round(candidate.score * _DOUBT, 3)) for candidate in candidates)


def _in_order(candidates: tuple[Candidate, ...]) -> tuple[Candidate, ...]:
    """Without repeats, and no score above the one before."""
    kept: dict[str, Candidate] = {}
    ceiling = 1.0
    for one in candidates:
        if one.doi not in kept:
            ceiling = min(ceiling, one.score)
            kept[one.doi] = replace(one, score=ceiling)
    return tuple(kept.values())
