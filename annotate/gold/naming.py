"""The studies without a record that an assessor can pick from."""

from dataclasses import dataclass

from annotate.models.gold import Mark, Marking
from linker.models.records import Study
from linker.text.spelling import fold_for_search

MOST_STUDIES = 20


@dataclass(frozen=True)
class NamedStudy:
    key: str
    name: str
    other_names: tuple[str, ...] = ()


def studies_to_name(marking: Marking, query: str) -> list[NamedStudy]:
    """Their own first. Studies that curators or other assessors have drawn from papers would give those away."""
    marks = Mark.objects.filter(marking__gold_paper__standard=marking.gold_paper.standard_id)
    named = marks.filter(marking__assessor=marking.assessor).exclude(study_name="").order_by("study_name")
    own = [NamedStudy(*row) for row in named.values_list("study_key", "study_name").distinct()]
    listed = Study.objects.unmerged().filter(origin=Study.Origin.KNOWN, record_count=0).order_by("name")
    known = {study.key: NamedStudy(study.key, study.name, tuple(study.names[1:])) for study in listed}
    words = fold_for_search(query).split()

    def names_of(study: NamedStudy) -> list[str]:
        return [fold_for_search(name) for name in (study.name, *study.other_names)]

    studies = dict.fromkeys([*(known.get(study.key, study) for study in own), *known.values()])
    fitting = [study for study in studies if all(word in " ".join(names_of(study)) for word in words)]
    return sorted(fitting, key=lambda study: " ".join(words) not in names_of(study))[:MOST_STUDIES]
