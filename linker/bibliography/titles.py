"""Where a reference's title and source begin and end.

The best chain of labels drops a field that is likely but has several possible extents, so these two are chosen by
their own probabilities.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from linker.bibliography.clauses import Clause, may_be_name
from linker.text import lang

STATE = ":"  # in a label, between the field and what the chain has to remember
LABELS = [f"{field}{STATE}{state}" for field in ("title", "source") for state in ("begins", "goes on")]
_LEAST_CHANCE = 0.03
_LEAST_TO_DISPLACE = 0.1  # another field, such as the publisher
_ALIKE = 0.9
_UNLIKELY = 0.05
_NO_NAMES = frozenset(["journal", "series", "conference", "institution"])
_DANGLING = lang.word_set("references.dangling")
_CLIPPED = lang.word_set("references.clipped")  # the full stop after these ends no field


class _Extent(NamedTuple):
    chance: float
    clauses: range


def settle(clauses: Sequence[Clause], labels: Sequence[str], chances: Sequence[Sequence[float]]) -> list[str]:
    """`chances` has a row for each of `LABELS`, and a column for each clause."""
    fields = [label.partition(STATE)[0] for label in labels]
    fields = ["other" if field in ("title", "source") else field for field in fields]
    for title in _ranked(clauses, list(_extents(*chances[:2])))[:1]:
        fields[title.start : title.stop] = ["title"] * len(title)
    sources = [each for each in _extents(*chances[2:]) if "title" not in fields[each.clauses.start : each.clauses.stop]]
    for source in _ranked(clauses, sources):
        if set(fields[source.start : source.stop]) == {"other"} or chances[2][source.start] > _LEAST_TO_DISPLACE:
            editors = () if {"editor", "volume"} & set(fields) else _leading_editors(clauses, source)
            fields[source.start : source.stop] = ["editor" if index in editors else "source" for index in source]
            break
    return fields


def _extents(begins: Sequence[float], goes_on: Sequence[float]) -> Iterator[_Extent]:
    for first, chance in enumerate(begins):
        for last in range(first, len(begins) if chance > _LEAST_CHANCE else 0):
            further = goes_on[last + 1] / (begins[last] + goes_on[last]) if last + 1 < len(begins) else 0
            yield _Extent(chance * (1 - further), range(first, last + 1))
            if (chance := chance * further) < _LEAST_CHANCE / 5:
                break


def _ranked(clauses: Sequence[Clause], extents: Sequence[_Extent]) -> list[range]:
    """The likeliest first. Extents that differ in a few letters only support each other."""
    letters = [0, *accumulate(sum(len(token.word) for token in clause.tokens) for clause in clauses)]
    chances = {
        span: chance * (1 if _is_whole(clauses[span.start : span.stop]) else _UNLIKELY) for chance, span in extents
    }

    def alike(a: range, b: range) -> bool:
        shared = letters[min(a.stop, b.stop)] - letters[max(a.start, b.start)]
        return 2 * shared >= _ALIKE * (letters[a.stop] - letters[a.start] + letters[b.stop] - letters[b.start])

    likeliest = sorted(chances, key=lambda span: -chances[span])[:8]
    return sorted(likeliest, key=lambda a: -0.5 * chances[a] - sum(chances[b] for b in likeliest if alike(a, b)))


def _is_whole(field: Sequence[Clause]) -> bool:
    """A chain sees a clause at a time, and so cannot tell that a bracket stays open."""
    inner = "".join(clause.before for clause in field[1:])
    unclosed = inner.count("(") > (inner + field[-1].after).count(")")
    unopened = inner.count(")") > (inner + field[0].before).count("(")
    last = field[-1].tokens[-1].word
    dangles = last in _CLIPPED or (last in _DANGLING and not field[-1].after)
    return not (unclosed or unopened or dangles or all(clause.kinds == ["place"] for clause in field))


def _leading_editors(clauses: Sequence[Clause], source: range) -> range:
    """In "in: Nancy Fraser: Unruly Practices" only the colon tells the editor from the book."""
    if source.start and clauses[source.start - 1].kinds == ["in"]:
        for index in source[:-1]:
            if not may_be_name(clauses[index]) or not _NO_NAMES.isdisjoint(clauses[index].kinds):
                break
            if ":" in clauses[index].after and sum(len(each.words) for each in clauses[source.start : index + 1]) > 1:
                return range(source.start, index + 1)
    return range(0)
