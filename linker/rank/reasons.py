"""Why a record is proposed, in users' words."""

from collections.abc import Iterator

from linker.dictionary.entries import Entry
from linker.rank.fit import Fit, Signals
from linker.rank.requests import Request
from linker.text.places import describe_places
from linker.text.spelling import WORD, stem
from linker.text.years import describe_periods, years_of


def give_reasons(entry: Entry, signals: Signals, request: Request, fit: Fit) -> tuple[str, ...]:
    held = {name for name, value in signals.items() if value}
    reasons = [*_edition_reasons(entry, held, request, fit), *_other_reasons(entry, held, request, fit)]
    if "other study" in held:
        return ("a related study with the name in its title", *reasons)
    return ("the study's name matches", *reasons)


def _edition_reasons(entry: Entry, held: set[str], request: Request, fit: Fit) -> Iterator[str]:
    elsewhere = "" if request.stated else " (named elsewhere in the paper)"
    own = describe_periods(entry.periods)
    if "wave matches" in held:
        yield f"wave or number {', '.join(sorted(fit.waves_of(entry)))} matches{elsewhere}"
    elif "holds every wave" in held:
        yield f"cumulation {own} spans all waves"
    elif "other wave" in held:
        yield f"another wave or number ({', '.join(entry.waves[:3])})"
    if "year overlaps" in held:
        asked = describe_periods(p for p in request.edition.periods if not entry.years.isdisjoint(years_of([p])))
        if entry.years <= fit.years:
            yield (f"year {own} matches" if len(entry.years) == 1 else f"years {own} match") + elsewhere
        else:
            verb = "covers" if years_of(request.edition.periods) <= entry.years else "overlaps"
            yield f"{'cumulation ' if len(entry.years) > 2 else ''}{own} {verb} {asked}{elsewhere}"
    elif "other years" in held:
        yield f"is from {own}, not {describe_periods(request.edition.periods)}"
    elif "spans the study" in held and len(entry.years) > 2:
        yield f"no year is named; this covers {own}"
    if "month matches" in held:
        yield "the month matches"
    if "place matches" in held:
        yield f"{describe_places(set(entry.places) & set(request.edition.places))} matches"
    elif "other place" in held and request.edition.places:
        yield f"covers {describe_places(entry.places)} only"


def _other_reasons(entry: Entry, held: set[str], request: Request, fit: Fit) -> Iterator[str]:
    if "cited" in held:
        yield "the paper cites its DOI or archive number"
    if "alias" in held:
        yield "the name was added for this record"
    if "part named" in held:
        yield "the paper names this part of the study"
    if "topic beside the name" in held:
        words = {stem(word): word for title in reversed(entry.titles) for word in WORD.findall(title)}
        if shared := [word for word_stem, word in words.items() if word_stem in request.topics][:4]:
            yield f"its title shares “{' '.join(shared)}”"
    if "special file" in held:
        yield "a special file, not the main one"
    if "later than the paper" in held:
        yield "has data later than the paper"
    if "accepted before" in held:
        count = fit.acceptances(entry)
        yield f"accepted in {count} {'papers' if count > 1 else 'paper'}"
