"""Which lasting study each of the index's groups is. Records decide first, since keys and names change."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from linker import types


@dataclass(frozen=True, slots=True)
class Before:
    """The studies as a rebuild finds them. A study is its id here."""

    grouped_in: Mapping[str, int]  # by a record's key
    held: Collection[int]  # people's work points to them
    merged: Collection[int]


@dataclass(slots=True)
class Matching:
    """A group is its key here."""

    owners: dict[str, int] = field(default_factory=dict)  # a group without one becomes a new study
    further: set[str] = field(default_factory=set)  # groups whose owner has another one as its main group
    staying: dict[int, set[str]] = field(default_factory=dict)  # the groups in which a study keeps its own records
    heirs: dict[int, str] = field(default_factory=dict)  # the group that has most of a study's records, or its name
    joining: dict[int, str] = field(default_factory=dict)  # to be merged into that group's owner


def match_by_records(groups: Sequence[types.Study], before: Before) -> Matching:
    shares: dict[int, Counter[str]] = defaultdict(Counter)
    for group in groups:
        for doi in group.dois:
            if study := before.grouped_in.get(doi.lower()):
                shares[study][group.key] += 1
    matching = Matching(heirs={study: counts.most_common(1)[0][0] for study, counts in shares.items()})

    def claim(study: int) -> tuple[int, bool, int]:
        return -shares[study][matching.heirs[study]], study not in before.held, study

    claimants = sorted(shares, key=claim)
    for study in claimants:
        main = matching.heirs[study]
        if matching.owners.setdefault(main, study) == study:
            continue
        # Joining it to a larger study would change what its uses mean. That is for an admin to do.
        if study in before.held:
            matching.staying[study] = {main}
    # A merge was about all of a study's records, however the index parts them later.
    for study in claimants:
        if study in before.merged:
            matching.staying[study] = set(shares[study])
            for key in shares[study].keys() - matching.owners.keys():
                matching.owners[key] = study
                matching.further.add(key)
    return matching


def match_by_name(matching: Matching, study: int, key: str, before: Before, *, may_join: bool) -> None:
    """The group with this key bears the name of a study that has none of the index's records."""
    matching.heirs[study] = key
    owner = matching.owners.get(key)
    if owner is None:
        matching.owners[key] = study
    elif study in before.held and may_join:
        if owner in before.held:
            matching.joining[study] = key
        else:
            matching.owners[key] = study
