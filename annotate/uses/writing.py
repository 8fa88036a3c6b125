"""The one writer of uses."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from django.db.models import prefetch_related_objects
from django.dispatch import Signal

from annotate.models.judgments import Action, Decision
from annotate.models.uses import StudyDecision, Use, UseRecord
from annotate.uses.grounds import Ground, grounds_of
from annotate.uses.state import strongest
from linker.app.studies.resolving import surviving
from linker.models.papers import Paper
from linker.models.records import Study

uses_changed = Signal()  # paper


def write_uses(paper: Paper, decisions: Iterable[Decision] | None = None) -> None:
    """Bring the paper's uses in line with its decisions, under the paper's lock. Doing it twice changes nothing.

    Whoever has all the paper's decisions on mentions at hand passes them.
    """
    study_decisions = list(paper.study_decisions.all())
    by_study: dict[Study, list[Ground]] = defaultdict(list)
    for ground in grounds_of(list(paper.decisions.all() if decisions is None else decisions), study_decisions):
        by_study[ground.study].append(ground)
    given_roles = _roles_given(study_decisions)
    deciding = {study: _deciding_action(grounds) for study, grounds in by_study.items()}
    actions = Action.objects.only("user", "created_at").in_bulk(deciding.values())

    stored = {use.study_id: use for use in paper.uses.all()}
    prefetch_related_objects(list(stored.values()), "record_links")
    changed = False
    for study, grounds in by_study.items():
        use = stored.pop(study.pk, None) or Use(paper=paper, study=study)
        fields = _fields(study, grounds, given_roles.get(study.pk, ""), actions[deciding[study]])
        changed |= _save(use, fields, {record.pk for ground in grounds for record in ground.records})
    if stored:
        paper.uses.filter(study__in=stored).delete()
    if changed or stored:
        uses_changed.send(Paper, paper=paper)


def _roles_given(study_decisions: Sequence[StudyDecision]) -> dict[int, str]:
    """By curators who decide mention by mention, and have said nothing else of the study."""
    with_role = [decision for decision in study_decisions if decision.role and not decision.state.decided]
    studies = surviving(decision.study_id for decision in with_role)
    roles: dict[int, str] = {}
    for decision in with_role:
        study = studies[decision.study_id]
        roles[study.pk] = strongest([decision.role, roles.get(study.pk, "")])
    return roles


def _deciding_action(grounds: Sequence[Ground]) -> int:
    """The latest word on the study as a whole, or else the first on one of its mentions."""
    on_study = [ground.decision.action_id for ground in grounds if ground.is_on_study]
    return max(on_study) if on_study else min(ground.decision.action_id for ground in grounds)


def _fields(study: Study, grounds: Sequence[Ground], given_role: str, action: Action) -> dict[str, Any]:
    on_study = [ground for ground in grounds if ground.is_on_study]
    confirmed_role = strongest(ground.role for ground in on_study) or given_role
    has_records = any(ground.records for ground in grounds)
    parted_since = study.regrouped_at is not None and study.regrouped_at > action.created_at
    return {
        "role": confirmed_role or strongest(ground.role for ground in grounds),
        "role_confirmed": bool(confirmed_role),
        "years": sorted({year for ground in on_study or grounds for year in ground.years}),
        "waves": list(dict.fromkeys(wave for ground in on_study for wave in ground.waves)),
        "needs_attention": parted_since and not has_records,
        "decided_by_id": action.user_id,
        "decided_at": action.created_at,
    }


def _save(use: Use, fields: dict[str, Any], records: set[int]) -> bool:
    """Whether anything changed."""
    held = {link.record_id for link in use.record_links.all()} if use.pk else set()
    differs = use.pk is None or any(getattr(use, name) != value for name, value in fields.items())
    if differs:
        for name, value in fields.items():
            setattr(use, name, value)
        use.save()
    if held - records:
        use.record_links.filter(record__in=held - records).delete()
    UseRecord.objects.bulk_create(UseRecord(use=use, record_id=record) for record in sorted(records - held))
    return differs or held != records
