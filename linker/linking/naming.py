"""Which of a paper's names mean the same study, where neither the registry nor a list says so."""

from collections.abc import Mapping, Sequence

from linker.detect.proposals import Occurrence, Proposal
from linker.detect.tokens import Tokens
from linker.dictionary.names import Name, Origin
from linker.text.spelling import WORD, stem, stems
from linker.text.vocabulary import is_generic_word, split_compound


def study_keys(tokens: Tokens, confidences: Sequence[tuple[Proposal, float]], sure: float) -> list[str]:
    """Each proposal's study. One without records joins a likelier one, if it is another name for that and no other."""
    keys = [proposal.referent.study for proposal, _ in confidences]
    order = sorted(range(len(keys)), key=lambda n: (-confidences[n][1], -len(confidences[n][0].occurrences)))
    leaders: list[_Named] = []
    for number in order:
        proposal, confidence = confidences[number]
        named = _Named(proposal, tokens, confidence >= sure)
        joined = set() if proposal.referent.entries else {one.key for one in leaders if named.is_another_name_for(one)}
        if len(joined) == 1:
            keys[number] = joined.pop()
        else:
            leaders.append(named)
    return keys


class _Named:
    def __init__(self, proposal: Proposal, tokens: Tokens, sure: bool) -> None:
        self.key = proposal.referent.study
        self._proposal = proposal
        self._tokens = tokens
        self._sure = sure
        self._names = {occurrence.name.text: occurrence.name for occurrence in proposal.occurrences}
        self._listed = any(name.origin is not Origin.PAPER for name in proposal.names)
        self._cores = {core for name in self._names.values() if (core := _core(name))}
        self._words = {word for text in self._names for word in WORD.findall(text)}
        self._endings = {occurrence.last: occurrence for occurrence in proposal.occurrences}

    def is_another_name_for(self, other: "_Named") -> bool:
        if any(occurrence.citation for occurrence in self._proposal.occurrences):
            return False
        if other._sure and all(self._glosses(occurrence, other._endings) for occurrence in self._proposal.occurrences):
            return True
        if self._sure and self._listed:
            return False
        return self._has_another_noun(other) or (not self._sure and other._sure and self._is_loosely(other))

    def _glosses(self, occurrence: Occurrence, endings: Mapping[int, Occurrence]) -> bool:
        """ "Mikrozensus 2001 (Arbeitskräfteerhebung)": alone in brackets, behind the other name."""
        tokens, before = self._tokens, occurrence.first - 1
        bracketed = tokens.gaps[occurrence.first] == " (" and tokens.gaps[occurrence.last + 1].startswith(")")
        return bracketed and (before in endings or (tokens.word(before).isdecimal() and before - 1 in endings))

    def _has_another_noun(self, other: "_Named") -> bool:
        """ "Hafen-Panel" and "Hafen-Befragung"."""
        return not self._listed and not self._cores.isdisjoint(other._cores)

    def _is_loosely(self, other: "_Named") -> bool:
        """The end of the other's name ("Kriminalstatistik"), or a phrase around its abbreviation."""
        if any(name.is_short and text in self._words for text, name in other._names.items()):
            return True
        own = [stems(text) for text, name in self._names.items() if _core(name)]
        return any(stems(text)[-len(words) :] == words for text in other._names for words in own)


def _core(name: Name) -> tuple[str, ...]:
    """The words that say which study it is: its stems, without nouns for data and words that any study could bear."""
    modifiers = []
    for word in stems(name.text):
        while (parts := split_compound(word))[1]:
            word = stem(parts[0]) if parts[0] else ""
        if word and not is_generic_word(word):
            modifiers.append(word)
    return tuple(modifiers)
