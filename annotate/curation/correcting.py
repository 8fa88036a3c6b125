"""A curator's correction of a block of text."""

from django.db import transaction

from annotate.models.judgments import Action
from datarefs.core.models.people import User
from linker.app.papers.corrections import correct_block
from linker.models.papers import Paper


@transaction.atomic
def correct(paper: Paper, user: User, index: int, *, was: str, text: str) -> Action:
    correct_block(paper, index, was=was, text=text)
    return paper.actions.create(user=user, kind=Action.Kind.CORRECT, old_text=was, new_text=text)
