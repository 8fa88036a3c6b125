"""Which records a paper settles: those that it cites, and for each year or wave that it names the one without a rival.

A tick is confirmed with one key, often unread, so a wrong one costs more than a missing one. The best record for each
year or wave therefore gets named signals of doubt, and any one of them leaves it unticked.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from linker.dictionary.entries import Entry
from linker.dictionary.referents import Referent
from linker.rank.fit import Background, Fit, Signals, points
from linker.rank.ranking import CLOSE, Ranked, evidence_of
from linker.rank.reasons import give_reasons
from linker.rank.requests import Request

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


Contest = Sequence[Option]  # the records that hold one year or wave


def settle(referent: Referent, request: Request, background: Background, horizon: Horizon) -> Iterator[Ranked]:
    """A period is settled as a whole or not at all: one ticked year of thirty would misstate the use."""
    fit = Fit(referent, request, background)
    for contests in _contests(referent, request, fit):
        winners = [_winner(contest, horizon) for contest in contests]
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


def _winner(contest: Contest, horizon: Horizon) -> Option | None:
    in_time = [option for option in contest if not horizon.excludes(option)]
    best, *others = sorted(in_time or contest, key=lambda option: option.points, reverse=True)
    return None if doubts(best, others, horizon) else best


def doubts(best: Option, others: Contest, horizon: Horizon) -> Signals:
    uncited = not best.fit.get("cited")
    rivals = [other for other in others if other.points >= best.points - CLOSE]
    signals = {
        "later than the paper": horizon.excludes(best),
        "has a rival": any(not _is_copy(best.entry, rival.entry) for rival in rivals),
        "a special file": uncited and "special file" in best.fit,
        "of another place": uncited and best.fit.get("other place", 0) >= _FOREIGN,
    }
    return {name: float(value) for name, value in signals.items() if value}


def _is_copy(one: Entry, other: Entry) -> bool:
    """The same numbered wave in another archive."""
    same_archive = one.doi.partition("/")[0] == other.doi.partition("/")[0]
    return not same_archive and bool(one.waves) and set(one.waves) == set(other.waves)
