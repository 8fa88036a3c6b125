"""The words by which a reference is found, and by which two references are known to cite the same work."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rapidfuzz.distance import Indel

from annotate.models.references import Reference
from linker.text.spelling import fold_for_search, without_accents

_WORD = re.compile(r"[^\W_]{1,40}")
_END_OF_MAIN_TITLE = re.compile(r"[:?!]|\. | [-–] ")
_NUMBER = re.compile(r"\d+|\b[IVX]+\b")
_LEAST_LIKENESS = 0.9  # of two subtitles: a misprint is less of a difference than this, another word is more
_LONGEST_COMPARED = 300
_MOST_SUBTITLES = 50  # that an entry is compared with


@dataclass(frozen=True)
class _Subtitle:
    letters: str
    numbers: tuple[str, ...]  # "Part I" and "Part II" differ by one letter only

    @classmethod
    def of(cls, entry: Reference) -> "_Subtitle":
        text = "".join(_END_OF_MAIN_TITLE.split(entry.title, maxsplit=1)[1:])
        return cls("".join(spelt_out(text))[:_LONGEST_COMPARED], tuple(_NUMBER.findall(text)))

    def fits(self, other: "_Subtitle") -> bool:
        """Papers cut a subtitle short, or leave it out."""
        if any(mine != theirs for mine, theirs in zip(self.numbers, other.numbers, strict=False)):
            return False
        length = min(len(self.letters), len(other.letters))
        return Indel.normalized_similarity(self.letters[:length], other.letters[:length]) >= _LEAST_LIKENESS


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
    main_title = _END_OF_MAIN_TITLE.split(entry.title)[0]
    parts = (people[0]["family"] if people else "", entry.year, main_title or entry.text)
    return tuple("".join(spelt_out(part)) for part in parts)


def by_work(entries: Iterable[Reference]) -> list[list[Reference]]:
    """Entries with one `work_key` are parted by subtitle. One that fits several subtitles is put with none of them."""
    alike = defaultdict(list)
    for entry in entries:
        alike[work_key(entry)].append(entry)
    return [work for group in alike.values() for work in _by_subtitle(group)]


def _by_subtitle(entries: list[Reference]) -> list[list[Reference]]:
    works: dict[_Subtitle, list[Reference]] = {}
    fullest: list[_Subtitle] = []
    for entry in sorted(entries, key=lambda entry: -len(entry.title)):
        subtitle = _Subtitle.of(entry)
        fitting = [] if subtitle in works else [other for other in fullest[:_MOST_SUBTITLES] if subtitle.fits(other)]
        if not fitting and subtitle not in works:
            fullest.append(subtitle)
        works.setdefault(fitting[0] if len(fitting) == 1 else subtitle, []).append(entry)
    return list(works.values())


def without_repeats(entries: Iterable[Reference]) -> Iterator[Reference]:
    """Leaves out what several chapters list, and a footnote's "ibid." or short form of a work that came before."""
    subtitles: dict[tuple[str, ...], set[_Subtitle]] = defaultdict(set)
    listed = set()
    for entry in entries:
        work, subtitle = work_key(entry), _Subtitle.of(entry)
        exact = (work, *("".join(words_of(part)) for part in (entry.title, entry.source, entry.volume, entry.pages)))
        if exact not in listed and not (entry.in_footnote and any(map(subtitle.fits, subtitles[work]))):
            yield entry
        subtitles[work].add(subtitle)
        listed.add(exact)
