"""A curator's correction of a block of text."""

from uuid import UUID, uuid4

from django.db import transaction
from django.utils.text import Truncator
from rapidfuzz.distance import Postfix, Prefix

from annotate.curation.judging import ConflictError, already_recorded
from annotate.models.judgments import Action
from datarefs.core.models.people import User
from linker.app.papers.corrections import StaleTextError, correct_block
from linker.models.papers import Paper, PaperText

_LONGEST_QUOTED = 60


@transaction.atomic
def correct(paper: Paper, user: User, index: int, *, was: str, text: str, uuid: UUID | None = None) -> Action:
    uuid = uuid or uuid4()
    if done := already_recorded(paper, uuid):
        return done
    action = Action(uuid=uuid, paper=paper, user=user, kind=Action.Kind.CORRECT)
    try:
        _replace(action, index, was=was, text=text)
    except StaleTextError as error:
        raise ConflictError("Someone has corrected this block meanwhile.") from error
    return action


def correct_back(action: Action, undone: Action) -> None:
    """Saves `action` as the one that puts back the text which `undone` replaced."""
    assert undone.block is not None
    try:
        _replace(action, undone.block, was=undone.new_text, text=undone.old_text)
    except StaleTextError as error:
        raise ConflictError("This block has been corrected again since, so it stays as it is.") from error


def _replace(action: Action, index: int, *, was: str, text: str) -> None:
    correction = correct_block(action.paper, index, was=was, text=text)
    action.block, action.block_start = index, correction.start
    action.old_text, action.new_text = was, correction.new_text[correction.start : correction.end + correction.shift]
    action.text_revision = PaperText.objects.values_list("revision", flat=True).get(paper=action.paper)
    action.summary = action.summary or _summary(action.old_text.split(), action.new_text.split())
    action.save()


def _summary(old: list[str], new: list[str]) -> str:
    first = Prefix.similarity(old, new)
    same_end = Postfix.similarity(old[first:], new[first:])
    was, now = (
        Truncator(" ".join(words[first : len(words) - same_end])).chars(_LONGEST_QUOTED) for words in (old, new)
    )
    if was and now:
        return f"Corrected “{was}” to “{now}”"
    if was or now:
        return f"Deleted “{was}” from the text" if was else f"Inserted “{now}” into the text"
    return "Corrected the text"
