"""What each mention asks for. One that names no year or wave inherits what the paper says elsewhere."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from linker.detect.cues import OF_USE, Cue
from linker.detect.proposals import Occurrence, Proposal
from linker.detect.tokens import Tokens
from linker.dictionary.referents import Referent
from linker.rank.editions import (
    Edition,
    leading_start,
    loose_edition,
    name_end,
    places_near,
    read_edition,
    row_end,
    trailing_end,
    waves_throughout,
)
from linker.text import lang
from linker.text.waves import find_waves
from linker.text.years import years_of

T = TypeVar("T")

_LOOSE, _CITED, _USED = 0.35, 0.2, 2.0  # how much a year counts, against one that stands beside the name in the text
_KEPT_SHARE = 0.3  # of the most often named year or wave
_OPENS_NEXT_NAME = lang.word_set("editions.next_name")
_TOPIC_REACH = 14  # words
_MOST_PLACES = 3  # a paper that names more compares countries, and needs the international file


@dataclass(frozen=True, slots=True)
class Request:
    edition: Edition
    stated: bool = False  # the years or waves stand beside this very name
    topics: frozenset[str] = frozenset()  # words around the name that some of the study's titles have
    cited: frozenset[int] = frozenset()  # entries that the paper cites by DOI or number


def stated_editions(tokens: Tokens, proposals: Sequence[Proposal]) -> dict[int, Edition]:
    """The edition beside each occurrence, by its offset. A long form and its abbreviation in brackets share one."""
    ordered = sorted(((o, p.referent) for p in proposals for o in p.occurrences), key=lambda pair: pair[0].start)
    runs: list[tuple[list[Occurrence], Referent]] = []
    for occurrence, referent in ordered:
        if runs and runs[-1][1].study == referent.study and _adjoin(tokens, runs[-1][0][-1], occurrence):
            runs[-1][0].append(occurrence)
        else:
            runs.append(([occurrence], referent))
    editions: dict[int, Edition] = {}
    taken = -1
    for number, (run, referent) in enumerate(runs):
        following = runs[number + 1][0][0].first if number + 1 < len(runs) else len(tokens)
        first, last = run[0].first, run[-1].last
        start = leading_start(tokens, first, taken + 1)
        taken = max(_own_end(tokens, last, following), row_end(tokens, first, last, following - 1))
        between = "".join(tokens.text[one.end : other.start] for one, other in pairwise(run))
        after = tokens.text[name_end(tokens, first, last) : tokens.ends[taken]].lstrip(")")
        before = tokens.text[tokens.starts[start] : run[0].start] + between
        inside = find_waves(tokens.span(first, last)) if last > first else ()
        edition = read_edition(before, after, referent)
        edition = replace(edition, waves=edition.waves or inside, places=places_near(tokens, first, last, referent))
        editions |= {occurrence.start: edition for occurrence in run}
    return editions


def _adjoin(tokens: Tokens, one: Occurrence, other: Occurrence) -> bool:
    between = tokens.words[one.last + 1 : other.first]
    bracketed = "(" in tokens.gaps[other.first] or not between
    return (
        len(between) <= 2 and all(map(str.isdecimal, between)) and bracketed and not tokens.begins_sentence(other.first)
    )


def _own_end(tokens: Tokens, last: int, following: int) -> int:
    """In "the 2002 NSFG and the 2004 NHIS", the second year is the next name's."""
    end = trailing_end(tokens, last, following - 1)
    if end == following - 1 and following < len(tokens) and tokens.gaps[following] == " ":
        for position in range(last + 1, end + 1):
            if tokens.words[position] in _OPENS_NEXT_NAME or "," in tokens.gaps[position]:
                return position - 1
    return end


class Requests:
    """The requests for one study in one paper."""

    def __init__(self, tokens: Tokens, proposal: Proposal, stated: dict[int, Edition], is_main: bool) -> None:
        """A wave that stands beside no name is one of the paper's main study."""
        self._tokens = tokens
        self._referent = proposal.referent
        self._stated = stated
        self._cited = frozenset(entry.number for entry in proposal.cited)
        named = [occurrence for occurrence in proposal.occurrences if not occurrence.citation]
        self._loose = {o.start: self._read_loose(o) for o in named if not stated[o.start].is_dated}
        self._topics = {o.start: self._read_topics(o) for o in named}
        self._unattached = waves_throughout(tokens, self._referent) if is_main else []
        self._body = [occurrence for occurrence in named if not occurrence.in_references]
        self.overall = self._sum_up(named)
        self.dated = frozenset(o.start for o in named if stated[o.start].is_dated)  # offsets
        self.stated_years = years_of(period for o in self._body for period in stated[o.start].periods)

    @cached_property
    def worked_with(self) -> list[Request]:
        """The editions that the paper itself works with, each once. Empty if it does not say.

        Those beside the name count where the words speak of use, or the paper dwells on them. Without any, those
        further off in a sentence of use count. An edition in a cited title, or that others used, never does.
        """
        own = [occurrence for occurrence in self._body if Cue.OTHERS not in occurrence.cues]
        stated = [o for o in own if o.start in self.dated and (_shows_use(o) or self._is_dwelt_on(o))]
        if stated:
            return list(dict.fromkeys(map(self.of, stated)))
        loose = (self._loose_in_sentence(occurrence) for occurrence in own if _shows_use(occurrence))
        places = self.overall.edition.places
        editions = dict.fromkeys(replace(edition, places=places) for edition in loose if edition.is_dated)
        return [replace(self.overall, edition=edition) for edition in editions]

    def _is_dwelt_on(self, occurrence: Occurrence) -> bool:
        own, overall = self._stated[occurrence.start], self.overall.edition
        return set(own.periods) <= set(overall.periods) and set(own.waves) <= set(overall.waves)

    def _read_loose(self, occurrence: Occurrence) -> Edition:
        if occurrence.in_references or occurrence.cites_data or not self._referent.entries:
            return Edition()
        edition = self._loose_in_sentence(occurrence)
        years = self._referent.years
        return replace(edition, periods=tuple(p for p in edition.periods if not years.isdisjoint(years_of([p]))))

    def _loose_in_sentence(self, occurrence: Occurrence) -> Edition:
        opening, closing = self._tokens.sentence(occurrence.first)
        before = self._tokens.text[self._tokens.starts[opening] : occurrence.start]
        after = self._tokens.text[occurrence.end : self._tokens.ends[max(closing, occurrence.last)]]
        return loose_edition(f"{before} it {after}", self._referent)

    def _read_topics(self, occurrence: Occurrence) -> frozenset[str]:
        if not self._referent.topics:
            return frozenset()
        opening, closing = self._tokens.sentence(occurrence.first)
        first, last = max(opening, occurrence.first - _TOPIC_REACH), min(closing, occurrence.last + _TOPIC_REACH)
        words = self._tokens.words[first : max(last, occurrence.last) + 1]
        # "ALLBUScompact" is one word.
        rest = self._tokens.text[occurrence.end : self._tokens.ends[occurrence.last]]
        return self._referent.topics_among([*words, rest])

    def _sum_up(self, named: Sequence[Occurrence]) -> Request:
        weighted = [(Edition(waves=(wave,)), _LOOSE) for wave in self._unattached]
        for occurrence in named:
            used = occurrence.cites_data or occurrence.cues & (Cue.USE | Cue.SOURCE)
            weight = _CITED if occurrence.in_references else _USED if used else 1
            weighted.append((self._stated[occurrence.start], weight))
            weighted.append((self._loose.get(occurrence.start, Edition()), weight * _LOOSE))
        periods = _most_named((edition.periods, weight) for edition, weight in weighted)
        waves = _most_named((edition.waves, weight) for edition, weight in weighted)
        months = _most_named((edition.months, weight) for edition, weight in weighted) if len(periods) == 1 else ()
        places = _most_named((edition.places, weight) for edition, weight in weighted)
        topics = frozenset(_most_named((tuple(topics), 1) for topics in self._topics.values()))
        edition = Edition(periods, waves, months, places if len(places) <= _MOST_PLACES else ())
        return Request(edition, False, topics, self._cited)

    def of(self, occurrence: Occurrence) -> Request:
        own, overall = self._stated[occurrence.start], self.overall.edition
        places = own.places if 0 < len(own.places) <= _MOST_PLACES else overall.places
        if own.is_dated:
            return Request(
                replace(own, places=places), True, self._topics.get(occurrence.start, frozenset()), self._cited
            )
        loose = self._loose.get(occurrence.start, Edition())
        agrees = set(loose.periods) <= set(overall.periods) and set(loose.waves) <= set(overall.waves)
        edition = loose if loose.periods and agrees else overall
        return replace(self.overall, edition=replace(edition, places=places))


def _shows_use(occurrence: Occurrence) -> bool:
    return occurrence.cites_data or bool(occurrence.cues & (OF_USE | Cue.TABLE_ROW))


def _most_named(weighted: Iterable[tuple[Sequence[T], float]]) -> tuple[T, ...]:
    totals: Counter[T] = Counter()
    for values, weight in weighted:
        for value in values:
            totals[value] += round(100 * weight)
    ranked = totals.most_common()
    return tuple(value for value, total in ranked if total >= _KEPT_SHARE * ranked[0][1])
