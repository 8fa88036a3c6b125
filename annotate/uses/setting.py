"""Sets or removes one use outright, for programs and lists. Each is an action like a curator's, and can be undone."""

from dataclasses import replace
from uuid import uuid4

from django.db import transaction

from annotate.curation.judging import ConflictError, judge
from annotate.studies.refining import to_refine
from annotate.uses.deciding import StudyChange
from annotate.uses.settling import Settling, Standing
from annotate.uses.state import StudyState
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper
from linker.app.studies.resolving import surviving
from linker.models.papers import Paper
from linker.models.records import Study


@transaction.atomic
def set_use(paper: Paper, user: User, study: Study, state: StudyState) -> None:
    """Records that were accepted at its mentions stay in the use. Saying the same again adds no action.

    But it does for a use that is to be refined: the answer may well be that it stands as it is.
    """
    lock_paper(paper.pk)
    cards = _leading_to(paper, study) or [Standing(study)]
    wanted = [(card, replace(state, instead=None if card.study == study else study.pk)) for card in cards]
    differs = not all(card.state.agrees_with(new) for card, new in wanted)
    if differs or to_refine(paper.uses.filter(study=study)).exists():
        changes = [StudyChange(card.study.key, card.study.name, new) for card, new in wanted]
        judge(paper, user, uuid4(), [], studies=changes, summary=f"Set the use of {study.name}"[:300])


@transaction.atomic
def remove_use(paper: Paper, user: User, study: Study) -> None:
    lock_paper(paper.pk)
    changes = [StudyChange(card.study.key, card.study.name, StudyState()) for card in _leading_to(paper, study)]
    if changes:
        judge(paper, user, uuid4(), [], studies=changes, summary=f"Removed the use of {study.name}"[:300])
    if paper.uses.filter(study=study).exists():
        raise ConflictError(
            "This use rests on decisions on single mentions, or on a record ticked under another study. "
            "Open those again in the paper first. Nothing was changed."
        )


def _leading_to(paper: Paper, study: Study) -> list[Standing]:
    """The confirmed cards that stand for this study: its own, and those for which it was picked instead."""
    cards = Settling([], paper.study_decisions.all()).all_standing()
    confirmed = [card for card in cards if card.state.confirmed]
    picked = surviving(filter(None, (card.state.instead for card in confirmed)))
    return [card for card in confirmed if (picked[card.state.instead] if card.state.instead else card.study) == study]
