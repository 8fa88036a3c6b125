"""Which records a paper settles: those that it cites, and for each year or wave that it names the one without a rival.

A tick is confirmed with one key, often unread, so a wrong one costs more than a missing one. The best record for each
year or wave therefore gets named signals of doubt, and any one of them leaves it unticked.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from linker.dictionary.entries import Entry
from linker.dictionary.referents import Referent
from linker.rank.fit import Background, Fit, Signals, points
from linker.rank.ranking import CLOSE, Ranked, evidence_of
from linker.rank.reasons import give_reasons
from linker.rank.requests import Request

_CLEAR = 2.0  # points by which a record must lead, if it holds more or other things than were asked for
_FOREIGN = 0.5  # of the signal "other place"; a record of the home country, where none is asked for, has less


class Horizon(NamedTuple):
    """The latest year that a paper's data can be from."""

    year: int | None
    known: bool  # it is the paper's own year, and not a guess from the years that it names

    def excludes(self, option: "Option") -> bool:
        """A guess gives way to a record that the paper identifies, by its DOI or by the number of its wave."""
        identified = option.fit.get("cited") or option.fit.get("wave matches")
        return bool(self.year and max(option.entry.years, default=0) > self.year and (self.known or not identified))


class Option(NamedTuple):
    points: float
    entry: Entry
    fit: Signals


Contest = list[Option]  # the records that hold one year or wave


def settle(referent: Referent, request: Request, background: Background, horizon: Horizon) -> Iterator[Ranked]:
    """A period is settled as a whole or not at all: one ticked year of thirty would misstate the use."""
    fit = Fit(referent, request, background)
    for contests in _contests(referent, request, fit):
        winners = [_winner(contest, referent, horizon) for contest in contests]
        if all(winners):
            for best in filter(None, winners):
                evidence = evidence_of(best.fit, 0, 0, request, True, len(referent.entries))
                yield Ranked(best.entry, evidence, give_reasons(best.entry, best.fit, request, fit), True)


def _contests(referent: Referent, request: Request, fit: Fit) -> Iterator[list[Contest]]:
    """For each cited record, wave or period that is asked for, its contests."""

    def options(entries: Sequence[Entry]) -> list[Option]:
        return [Option(points(signals := fit.signals(entry)), entry, signals) for entry in entries]

    if not request.edition.is_dated:
        cited = [entry for entry in referent.entries if entry.number in request.cited]
        yield from ([[option]] for option in options(cited or (referent.own if len(referent.own) == 1 else [])))
    elif numbered := options([entry for entry in referent.own if fit.waves_of(entry)]):
        for wave in sorted(fit.waves):
            if holders := [option for option in numbered if wave in fit.waves_of(option.entry)]:
                yield [holders]
    else:
        dated = options([entry for entry in referent.own if not entry.years.isdisjoint(fit.years)])
        dated = [option for option in dated if "other wave" not in option.fit]
        for first, last in request.edition.periods:
            yield list(filter(None, (_holders(year, dated, fit) for year in range(first, last + 1))))


def _holders(year: int, options: Sequence[Option], fit: Fit) -> Contest:
    """A record with other years as well counts only if it is cited, or no main file lies within those asked for."""
    holders = [option for option in options if year in option.entry.years]
    if any(option.entry.years <= fit.years and "special file" not in option.fit for option in holders):
        return [option for option in holders if option.entry.years <= fit.years or option.fit.get("cited")]
    return holders


def _winner(contest: Contest, referent: Referent, horizon: Horizon) -> Option | None:
    in_time = [option for option in contest if not horizon.excludes(option)]
    best, *others = sorted(in_time or contest, key=lambda option: option.points, reverse=True)
    return None if doubts(best, others, referent, horizon) else best


def doubts(best: Option, others: Contest, referent: Referent, horizon: Horizon) -> Signals:
    uncited = not best.fit.get("cited")
    rivals = [other for other in others if not _is_copy(best, other) and not _is_foreign(other)]
    lead = best.points - max((rival.points for rival in rivals), default=-math.inf)
    signals = {
        "later than the paper": horizon.excludes(best),
        "has a rival": lead <= CLOSE,
        "one of several subtitles": _has_unnamed_topic(best) and lead <= _CLEAR,
        "a side study": uncited and _is_side_study(best, referent),
        "one of several releases": best.fit.get("within the years", 1) < 1 and lead <= _CLEAR,
        "a special file": uncited and "special file" in best.fit,
        "of another place": uncited and _is_foreign(best),
    }
    return {name: float(value) for name, value in signals.items() if value}


def _is_foreign(option: Option) -> bool:
    return option.fit.get("other place", 0) >= _FOREIGN


def _has_unnamed_topic(option: Option) -> bool:
    return bool(option.fit.get("other topic"))


def _is_side_study(option: Option, referent: Referent) -> bool:
    """It has a subtitle that the paper does not name, in an archive whose main files of the study have none."""
    if not _has_unnamed_topic(option) or option.fit.get("topic beside the name"):
        return False
    return any(_archive(entry) == _archive(option.entry) and not all(entry.topics) for entry in referent.own)


def _archive(entry: Entry) -> str:
    return entry.doi.partition("/")[0]


def _is_copy(best: Option, other: Option) -> bool:
    """The same edition in another archive, or with a title in another language."""
    one, two = best.entry, other.entry
    if "main archive" in best.fit and "main archive" not in other.fit:
        return True
    if (one.years, set(one.waves)) != (two.years, set(two.waves)):
        return False
    if _archive(one) != _archive(two):
        return True
    is_plain = not _has_unnamed_topic(best) and not _has_unnamed_topic(other)
    return is_plain and (set(one.months), set(one.places)) == (set(two.months), set(two.places))
