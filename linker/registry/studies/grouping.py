"""Group records into studies by the names in their titles."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from linker.registry.studies.partition import Partition
from linker.registry.studies.titles import TitleParts
from linker.text.spelling import is_abbreviation, letters, name_key, word_overlap
from linker.text.vocabulary import is_generic

ALIKE = 0.5  # the word overlap from which two long forms of one abbreviation mean the same study
SMALLEST_SERIES = 3
SHORTEST_UNEXPLAINED = 4  # shorter abbreviations without a long form are mostly countries, parties and file types


def group_studies(titles: Sequence[Sequence[TitleParts]]) -> list[list[int]]:
    """The positions of each study's records, given the parallel titles of each record.

    A record joins the series that it names ("… (GLES 2009)"). The name that it begins with joins that series too
    if most records that begin so agree: "German Social Survey" is ALLBUS, but "Election Study" is not Politbarometer.
    """
    meanings = _Meanings(titles)
    heads = [{name_key(parts.head) or parts.head: parts.head for parts in parallel} for parallel in titles]
    head_counts = Counter(head for own in heads for head in own)
    bracketed = [{name_key(name) for parts in parallel for name in parts.series} for parallel in titles]
    counts = head_counts + Counter(name for names in bracketed for name in names)
    vague = {key for own in heads for key, head in own.items() if _is_vague(head)}
    series = []
    for parallel, own, names in zip(titles, heads, bracketed, strict=True):
        own_size = max((head_counts[head] for head in own if head not in vague), default=0)
        series.append(
            meanings.of(parallel) | {name for name in names if counts[name] >= max(own_size, SMALLEST_SERIES)}
        )
    together = Counter((head, name) for own, names in zip(heads, series, strict=True) for head in own for name in names)

    studies = Partition()
    for position, (own, names) in enumerate(zip(heads, series, strict=True)):
        telling = own.keys() - vague
        bound = {
            head
            for head in own
            for name in names
            if meanings.spells(name, head) or (head in telling and 2 * together[head, name] > head_counts[head])
        }
        for name in (bound | names) or telling or own:
            studies.join(position, name)
    members: dict[Hashable, list[int]] = defaultdict(list)
    for position in range(len(titles)):
        members[studies.find(position)].append(position)
    return list(members.values())


def _is_vague(head: str) -> bool:
    return is_generic(head) and head.count(" ") < 2


class _Meanings:
    """Keeps apart the studies that share an abbreviation. The commonest meaning's key is the bare abbreviation."""

    def __init__(self, titles: Sequence[Sequence[TitleParts]]) -> None:
        pairs = Counter(pair for parallel in titles for parts in parallel for pair in parts.abbreviations if pair[1])
        self._long_forms: dict[str, list[str]] = defaultdict(list)
        self._keys: dict[tuple[str, str], str] = {}
        for (short, long), _ in pairs.most_common():
            known = self._long_forms[letters(short)]
            number = next((n for n, other in enumerate(known) if word_overlap(long, other) >= ALIKE), len(known))
            if number == len(known):
                known.append(long)
            self._keys[short, long] = letters(short) + (f"#{number}" if number else "")
        self._spelt = {(key, name_key(long)) for (_, long), key in self._keys.items()}

    def of(self, parallel: Sequence[TitleParts]) -> set[str]:
        """The meanings of the abbreviations that name the whole record, not just a part such as its subtitle."""
        keys = set()
        for parts in parallel:
            for short, long in parts.abbreviations:
                if long and (long == parts.head or is_abbreviation(parts.head) or long in parts.series):
                    keys.add(self._keys[short, long])
                elif not long and len(letters(short)) >= SHORTEST_UNEXPLAINED and not keys:
                    keys.add(letters(short))
        return keys

    def spells(self, meaning: str, head: str) -> bool:
        return meaning == head or (meaning, head) in self._spelt
