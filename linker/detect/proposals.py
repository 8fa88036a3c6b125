"""Everything in a paper that may be a dataset, each with all its occurrences."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from linker.detect.cues import Cue, find_announced, find_quoted_titles, read_cues
from linker.detect.definitions import Definition, find_definitions
from linker.detect.identifiers import Citation, find_identifiers
from linker.detect.key_search import Matcher
from linker.detect.meanings import find_meanings
from linker.detect.name_matches import Match, choose_matches, find_matches, match_own_names
from linker.detect.non_datasets import is_other_abbreviation, names_institution
from linker.detect.reference_lists import ReferenceLists
from linker.detect.shapes import WordSpan, find_lower_case_shapes, find_shapes
from linker.detect.tokens import Tokens
from linker.dictionary.entries import Entry
from linker.dictionary.names import Name, Origin
from linker.dictionary.overlay import Dictionary
from linker.dictionary.referents import Referent, Referents
from linker.text.spelling import name_key
from linker.text.vocabulary import is_generic

_ADDRESS_MARKS = ("://", "www.", "@")


@dataclass(frozen=True, slots=True)
class Occurrence:
    first: int  # word
    last: int
    start: int  # offset
    end: int
    name: Name
    cues: Cue
    in_references: bool  # in an entry that cites a publication, and not the data themselves
    cites_data: bool = False  # in an entry that cites the data, or an identifier
    citation: Citation | None = None  # if it is a DOI or an archive number


@dataclass(slots=True)
class Proposal:
    referent: Referent
    occurrences: list[Occurrence] = field(default_factory=list)
    names: list[Name] = field(default_factory=list)  # those that say what it is
    defined: bool = False  # the paper gives both a long form and an abbreviation

    @property
    def cited(self) -> list[Entry]:
        return [o.citation.entry for o in self.occurrences if o.citation and o.citation.entry]


class Proposer:
    def __init__(self, dictionary: Dictionary, referents: Referents) -> None:
        self._dictionary = dictionary
        self._referents = referents
        self._matcher = Matcher(dictionary.keys)

    def listed_names(self, tokens: Tokens, *, any_case: bool = False) -> list[Match]:
        return find_matches(tokens, self._matcher, self._dictionary.names, any_case=any_case)

    def propose(self, tokens: Tokens, references: ReferenceLists) -> list[Proposal]:
        citations = find_identifiers(tokens.text, self._dictionary.index)
        matches, definitions = self._matches(tokens, citations)
        cited_studies = {self.referent_of(citation).identity for citation in citations}
        proposals: dict[object, Proposal] = {}
        for match, meaning in zip(matches, find_meanings(matches, tokens, definitions, self._referents), strict=True):
            if self._dictionary.is_blocked(meaning.name.text):
                continue
            telling = meaning.defined_as or meaning.name
            # A vague name has to convince by itself, even if its study is in the paper.
            vague = not meaning.defined_as and (telling.generic or telling.origin in (Origin.TITLE, Origin.PAPER))
            vouched = not telling.generic and meaning.referent.identity in cited_studies
            key = name_key(telling.text) if vague and not vouched else meaning.referent.identity
            proposal = proposals.setdefault(key, Proposal(meaning.referent))
            start = tokens.starts[match.first]
            cues = read_cues(tokens, match.first, match.last)
            cites_data = references.cite_data_at(start)
            in_title = references.hold(start) and not cites_data
            proposal.occurrences.append(
                Occurrence(match.first, match.last, start, match.end, meaning.name, cues, in_title, cites_data)
            )
            proposal.defined |= meaning.defined_as is not None
            # People's word that it is a dataset holds, also where the paper says which.
            for name in (telling, meaning.name) if meaning.name.origin is Origin.ADDED else (telling,):
                if name not in proposal.names:
                    proposal.names.append(name)
        for citation in citations:
            if not self._dictionary.is_blocked(citation.identifier):
                referent = self.referent_of(citation)
                proposal = proposals.setdefault(referent.identity, Proposal(referent))
                proposal.occurrences.append(cited_occurrence(citation, tokens))
        return list(proposals.values())

    def referent_of(self, citation: Citation) -> Referent:
        if citation.entry:
            return self._referents.of_entry(citation.entry)
        return Referent(f"unregistered:{citation.identifier.lower()[:180]}")

    def _matches(self, tokens: Tokens, citations: Sequence[Citation]) -> tuple[list[Match], list[Definition]]:
        listed = self.listed_names(tokens)
        shapes = [
            *find_shapes(tokens, self._dictionary.noun_in),
            *find_lower_case_shapes(tokens, self._dictionary.noun_in),
        ]
        announced = list(find_announced(tokens))
        suspects = {tokens.span(*span) for span in announced} | {tokens.span(m.first, m.last) for m in listed}
        definitions = [
            definition
            for definition in find_definitions(tokens, shapes)
            if (short := tokens.span(*definition.short)) in suspects or self._has_noun(tokens, definition.long)
            if not is_other_abbreviation(short)
        ]
        defined = [span for definition in definitions for span in (definition.long, definition.short)]
        own = match_own_names(tokens, shapes + announced, defined)
        # Without its quotes, such a title is mostly just the paper's subject.
        for first, last in find_quoted_titles(tokens):
            title = " ".join(tokens.span(first, last).split())
            own.append(Match(first, last, tokens.ends[last], [Name(title, Origin.PAPER, generic=is_generic(title))]))
        cited = {
            word
            for first, last in (tokens.within(c.start, c.end) for c in citations)
            for word in range(first, last + 1)
        }
        matches = [m for m in listed + own if m.first not in cited and not _in_address(tokens, m.first)]
        chosen = choose_matches(matches, tokens, definitions, self._referents)
        return [match for match in chosen if not names_institution(tokens, match.first, match.last)], definitions

    def _has_noun(self, tokens: Tokens, span: WordSpan) -> bool:
        return any(map(self._dictionary.noun_in, tokens.words[span[0] : span[1] + 1]))


def cited_occurrence(citation: Citation, tokens: Tokens) -> Occurrence:
    first, last = tokens.within(citation.start, citation.end)
    name = Name(citation.identifier, Origin.PAPER)
    cues = read_cues(tokens, first, last)
    return Occurrence(first, last, citation.start, citation.end, name, cues, False, True, citation)


def _in_address(tokens: Tokens, position: int) -> bool:
    """Whether a word is part of a web or mail address."""
    start = tokens.starts[position]
    if "@" in tokens.gaps[position + 1]:
        return True
    if tokens.gaps[position][-1:].isspace():
        return False
    unbroken = (tokens.text[max(start - 120, 0) : start].split() or [""])[-1]
    return any(mark in unbroken for mark in _ADDRESS_MARKS)
