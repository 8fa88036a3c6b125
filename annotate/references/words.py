"""The words by which a reference is found, and by which two references are known to cite the same work."""

import re
from collections.abc import Iterable, Iterator

from annotate.models.references import Reference
from linker.text.spelling import fold_for_search, without_accents

_WORD = re.compile(r"[^\W_]{1,40}")


def words_of(text: str) -> list[str]:
    return _WORD.findall(without_accents(text))


def spelt_out(text: str) -> list[str]:
    """With "mueller" where `words_of` has "muller"."""
    return _WORD.findall(fold_for_search(text))


def searchable(entry: Reference) -> str:
    if entry.deleted:
        return ""
    names = (f"{person['family']} {person['given']}" for person in [*entry.authors, *entry.editors])
    text = " ".join([*names, entry.title or entry.text, entry.year])
    return " ".join(dict.fromkeys([*words_of(text), *spelt_out(text)]))


def work_key(entry: Reference) -> tuple[str, ...]:
    """First author, year and main title, which papers write alike even where they differ in all else."""
    people = entry.authors or entry.editors
    main_title = re.split(r"[:?!]|\. | [-–] ", entry.title)[0]
    parts = (people[0]["family"] if people else "", entry.year, main_title or entry.text)
    return tuple("".join(spelt_out(part)) for part in parts)


def without_repeats(entries: Iterable[Reference]) -> Iterator[Reference]:
    """Leaves out what several chapters list, and a footnote's "ibid." or short form of a work that came before."""
    works, listed = set(), set()
    for entry in entries:
        work = work_key(entry)
        exact = (work, *("".join(words_of(part)) for part in (entry.title, entry.source, entry.volume, entry.pages)))
        if exact not in listed and not (entry.in_footnote and work in works):
            yield entry
        works.add(work)
        listed.add(exact)
