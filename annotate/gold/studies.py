"""The studies that answers name, as the registry groups and names them now."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from annotate.anchoring import Quote
from annotate.gold.labels.model import SpanLabel
from annotate.models.gold import Answered, WholeStudy
from datarefs.core.batches import batches
from linker.app.studies.resolving import key_for_name, studies_by_key
from linker.models.records import Record, Study


class Studies:
    """Of answers in one gold standard."""

    def __init__(self, standard: int, answers: Iterable[Answered]) -> None:
        answers = list(answers)
        whole = {doi.lower() for answer in answers for doi in answer.studies}
        self._study_of = _study_ids(whole | {doi.lower() for answer in answers for doi in answer.dois})
        self._remembered = _remembered(standard, whole - self._study_of.keys())
        for key, dois in self._remembered.items():
            if votes := Counter(_study_ids(doi.lower() for doi in dois).values()):
                self._study_of[key] = min(votes, key=lambda study: (-votes[study], study))
        self._rows = Study.objects.in_bulk(set(self._study_of.values()))
        self._named = studies_by_key(_key_of(answer) for answer in answers if answer.study_name)
        wanted = {self._study_of[key] for key in whole if key in self._study_of}
        self._members = _members(wanted | {study.pk for study in self._named.values()})

    def whole(self, doi: str) -> tuple[Study | None, Sequence[str]]:
        """The study that this DOI stands for, and its records. They outlast the deletion of that one record."""
        if study := self._study_of.get(doi.lower()):
            return self._rows[study], self._members[study]
        return None, self._remembered.get(doi.lower(), [doi])

    def dois(self, answer: Answered) -> tuple[str, ...]:
        members = sorted(doi for one in answer.studies for doi in self.whole(one)[1])
        return tuple({doi.lower(): doi for doi in [*answer.dois, *members]}.values())

    def study(self, answer: Answered) -> tuple[str, str]:
        """Its key and name; empty if the answer names none, or has records of several."""
        if answer.study_name:
            named = self._named.get(_key_of(answer))
            return (named.key, named.name) if named else (_key_of(answer), answer.study_name)
        ids = {self._study_of.get(doi.lower()) for doi in [*answer.dois, *answer.studies]}
        study = self._rows.get(ids.pop() or 0) if len(ids) == 1 else None
        return (study.key, study.name) if study else ("", "")

    def label(self, place: Quote, answer: Answered) -> SpanLabel:
        key, name = self.study(answer)
        named = self._named.get(_key_of(answer)) if answer.study_name else None
        return SpanLabel(
            place,
            self.dois(answer),
            whole_studies=tuple(answer.studies),
            study=name,
            study_key=key,
            study_dois=tuple(self._members[named.pk]) if named else (),
            role=answer.role,
        )


def _key_of(answer: Answered) -> str:
    return answer.study_key or key_for_name(answer.study_name)


def _study_ids(keys: Iterable[str]) -> dict[str, int]:
    records = Record.objects.exclude(study=None).values_list("key", "study")
    return {key: study for batch in batches(keys) for key, study in records.filter(key__in=batch)}


def _members(studies: Iterable[int]) -> Mapping[int, list[str]]:
    members: dict[int, list[str]] = defaultdict(list)
    for batch in batches(studies):
        for study, doi in Record.objects.filter(study__in=batch).order_by("key").values_list("study", "doi"):
            members[study].append(doi)
    return members


def _remembered(standard: int, keys: Iterable[str]) -> dict[str, list[str]]:
    rows = WholeStudy.objects.filter(standard=standard).values_list("key", "dois")
    return {key: dois for batch in batches(keys) for key, dois in rows.filter(key__in=batch)}


def remember_whole_studies(standard: int, dois: Iterable[str], otherwise: Mapping[str, Sequence[str]] = {}) -> None:
    """Note the records of the studies that these DOIs stand for. `otherwise` has them for DOIs unknown here."""
    keys = {doi.lower() for doi in dois}
    study_of = _study_ids(keys)
    members = _members(set(study_of.values()))
    known = {**otherwise, **{key: members[study] for key, study in study_of.items()}}
    rows = [WholeStudy(standard_id=standard, key=key, dois=list(known[key])) for key in sorted(keys) if key in known]
    WholeStudy.objects.bulk_create(
        rows, update_conflicts=True, unique_fields=["standard", "key"], update_fields=["dois"]
    )
