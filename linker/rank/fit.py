"""How well a record fits a request: named signals, and the points that each is worth."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from linker.dictionary.entries import Entry
from linker.dictionary.referents import Referent
from linker.rank.requests import Request
from linker.text.places import EAST, HOME, WEST
from linker.text.years import years_of

Signals = dict[str, float]

POINTS = {
    "cited": 9.0,
    "alias": 1.5,
    "part named": 1.5,
    "wave matches": 5.0,
    "holds every wave": 4.6,
    "first wave unnumbered": 1.5,
    "other wave": -2.0,
    "later wave": -0.7,
    "year overlaps": 2.5,
    "covers the years": 1.5,
    "covers a long period": 2.0,
    "within the years": 1.5,
    "same period": 0.7,
    "runs on": -0.6,
    "undated": 1.5,
    "other years": -3.0,
    "month matches": 1.5,
    "other month": -0.8,
    "spans the study": 1.6,
    "later than the paper": -1.5,
    "recent": 0.15,
    "years in the paper": 1.0,
    "place matches": 2.5,
    "other place": -2.4,
    "topic beside the name": 2.0,
    "topic in the paper": 0.5,
    "other topic": -1.2,
    "special file": -1.2,
    "other study": -1.8,
    "accepted before": 1.2,
    "often revised": 0.2,
    "main archive": 0.8,
}
_LONG_PERIOD = 6  # years; more than the five places could cover one by one
_MANY_TOPICS = 3
_MANY_ACCEPTANCES = 10


@dataclass(frozen=True, slots=True)
class Background:
    """What holds for all mentions of a paper."""

    acceptances: Mapping[str, int]
    aliased: frozenset[int] = frozenset()  # entries for which an admin added the name
    parts: frozenset[int] = frozenset()  # entries that the paper calls by a name of their own
    year: int | None = None
    words: frozenset[str] = frozenset()  # stems that the paper uses often
    years: frozenset[int] = frozenset()  # years that its text dwells on


class Fit:
    def __init__(self, referent: Referent, request: Request, background: Background) -> None:
        self._referent = referent
        self._request = request
        self._background = background
        edition = request.edition
        self.years = years_of(edition.periods)
        self.waves = frozenset(edition.waves) if referent.waves else frozenset()
        self._last_asked = max(self.years, default=0)
        self._periods = set(edition.periods)
        self._related = {entry.number for entry in referent.related}
        self._first_year, self._last_year = min(referent.years, default=0), max(referent.years, default=0)
        # If every record names the same country, naming it sets none apart.
        self._places_differ = len(referent.places) > 1 or not referent.places <= HOME

    def signals(self, entry: Entry) -> Signals:
        signals: Signals = {}
        self._add_years(entry, signals)
        if self.waves or entry.waves:
            self._add_waves(entry, signals)
        if entry.places and self._places_differ:
            self._add_places(entry, signals)
        if all(entry.topics):
            self._add_topics(entry, signals)
        self._add_standing(entry, signals)
        return signals

    def waves_of(self, entry: Entry) -> frozenset[str]:
        """The waves asked for that the entry is: "54" asks for "54.1" too, and "12.0" for "12"."""
        if entry.number in self._referent.cumulations:
            return self.waves
        spellings = (form for wave in entry.waves for form in (wave, wave.partition(".")[0], f"{wave}.0"))
        return self.waves.intersection(spellings)

    def _add_years(self, entry: Entry, signals: Signals) -> None:
        years = entry.years
        if not years:
            signals["undated"] = 1.0 if self.years else 0.2
            return
        if entry.months and len(years) <= 2:
            matches = not set(self._request.edition.months).isdisjoint(entry.months)
            signals["month matches" if matches else "other month"] = 0.2 if entry.waves else 1
        last = entry.periods[-1][1]
        if self._background.year and last > self._background.year:
            signals["later than the paper"] = 1 if entry.periods[0][0] > self._background.year else 0.3
        span = self._last_year - self._first_year + 1
        signals["recent"] = (last - self._first_year + 1) / span
        if not self.years:
            if not self.waves:
                is_copy = not entry.doi.startswith(self._referent.archive)
                signals["spans the study"] = len(years) / span * (0.4 if is_copy else 1)
                signals["years in the paper"] = len(years & self._background.years) / len(years)
        elif shared := len(years & self.years):
            signals["year overlaps"] = 1
            signals["covers the years"] = shared / len(self.years)
            if len(self.years) >= _LONG_PERIOD:
                signals["covers a long period"] = shared / len(self.years)
            signals["within the years"] = shared / len(years)
            signals["runs on"] = min(math.log1p(max(last - self._last_asked, 0)) / 3, 1)
            signals["same period"] = self._periods.issuperset(map(tuple, entry.periods))
        else:
            distance = min(abs(year - end) for period in self._periods for year in period for end in entry.periods[0])
            signals["other years"] = 1 - 0.4 / max(distance, 1)

    def _add_waves(self, entry: Entry, signals: Signals) -> None:
        if not self.waves:
            has_the_years = bool(self.years) and entry.years == self.years
            signals["later wave"] = "1" not in entry.waves and not has_the_years
        elif entry.number in self._referent.cumulations:
            signals["holds every wave"] = 1 if self._request.stated or not self.years else 0.6
        elif self.waves_of(entry):
            signals["wave matches"] = 1 if self._request.stated or not self.years else 0.6
        elif entry.waves:
            signals["other wave"] = 1
        elif "1" in self.waves and "1" not in self._referent.waves:
            signals["first wave unnumbered"] = not entry.years or self._first_year in entry.years

    def _add_places(self, entry: Entry, signals: Signals) -> None:
        asked, own = set(self._request.edition.places), set(entry.places)
        if asked & own:
            signals["place matches"] = 0.5 if (own - asked) & {EAST, WEST} else 1
        elif own <= HOME | {WEST}:
            when_unasked = 0 if own == {"US"} else 0.15
            signals["other place"] = 0.5 if asked else when_unasked
        else:
            signals["other place"] = 1 if asked else 0.7

    def _add_topics(self, entry: Entry, signals: Signals) -> None:
        beside, in_paper = self._request.topics, self._background.words
        topics = min(entry.topics, key=lambda own: (beside.isdisjoint(own), sum(t not in beside for t in own)))
        named = sum(topic in beside for topic in topics)
        for_all_named = 0.5 if named == len(topics) else 0
        signals["topic beside the name"] = (named / len(topics)) * min(named, 2) / 2 + for_all_named
        signals["topic in the paper"] = sum(topic in in_paper for topic in topics) / len(topics)
        unnamed = len(topics) - named
        signals["other topic"] = (min(unnamed, _MANY_TOPICS) + 1) / (_MANY_TOPICS + 1) if unnamed else 0

    def _add_standing(self, entry: Entry, signals: Signals) -> None:
        if entry.special and self._referent.has_main_files and self._request.topics.isdisjoint(entry.special):
            signals["special file"] = 1
        if entry.number in self._related:
            signals["other study"] = 1
        if entry.number in self._request.cited:
            signals["cited"] = 1 if not self._request.stated or "other years" not in signals else 0
        if entry.number in self._background.aliased and not self._passes_over(signals):
            signals["alias"] = 1
        if entry.number in self._background.parts:
            signals["part named"] = 1
        if entry.doi.startswith(self._referent.archive):
            signals["main archive"] = 1
        if len(entry.versions) > 1 and len(entry.years) < 3:
            signals["often revised"] = min(len(entry.versions) - 1, 4) / 4
        if self._background.acceptances and self._may_rise(signals) and (count := self.acceptances(entry)):
            signals["accepted before"] = min(math.log1p(count) / math.log1p(_MANY_ACCEPTANCES), 1)

    def _may_rise(self, signals: Signals) -> bool:
        """Only within the study. An alias is a rise already."""
        return not self._passes_over(signals) and signals.keys().isdisjoint(("other study", "alias"))

    def _passes_over(self, signals: Signals) -> bool:
        """Whether lifting this record could take it past the wave or month asked for."""
        return "holds every wave" in signals or bool(self._request.edition.months and "other month" in signals)

    def acceptances(self, entry: Entry) -> int:
        return sum(self._background.acceptances.get(doi.lower(), 0) for doi, _ in entry.versions)


def points(signals: Signals) -> float:
    return sum([POINTS[name] * value for name, value in signals.items()])
