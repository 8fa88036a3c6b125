"""Which of a paper's actions stand, and so what each curator's undo and redo would do next.

An undo names the action that it takes back, and a redo names the undo. So each original action heads a chain, and it
stands if that chain ends with a redo or has no links.
"""

from typing import Any

from annotate.models.judgments import Action
from datarefs.core.models.people import User
from linker.models.papers import Paper

MOST_STEPS = 50  # told at once; each answer to an action tells the next ones
MOST_OVERRULINGS = 20


class Chains:
    """Takes and gives the primary keys of actions."""

    def __init__(self, paper: Paper | int) -> None:
        self._originals: dict[int, int] = {}
        self._redos: set[int] = set()
        self._taken_back: set[int] = set()
        self.undone: set[int] = set()  # every link but the last of its chain
        links = Action.objects.filter(paper=paper, undoes__isnull=False).order_by("id").values_list("id", "undoes")
        for link, undone in links:
            original = self._originals[link] = self.original(undone)
            if original in self._taken_back:
                self._redos.add(link)
            self._taken_back ^= {original}
            self.undone.add(undone)

    def original(self, action: int) -> int:
        return self._originals.get(action, action)

    def stands(self, original: int) -> bool:
        return original not in self._taken_back

    def is_redo(self, action: int) -> bool:
        return action in self._redos


def next_steps(paper: Paper, user: User) -> dict[str, list[dict[str, Any]]]:
    """The actions that this curator's undo and redo would name, the next one first."""
    chains = Chains(paper)
    judgments = paper.actions.filter(user=user, kind__in=(Action.Kind.JUDGE, Action.Kind.UNDO))
    corrections = paper.actions.filter(user=user, block__isnull=False)
    undo: list[dict[str, Any]] = []
    redo: list[dict[str, Any]] = []
    for pk, uuid, kind, summary in (
        (judgments | corrections).order_by("id").values_list("id", "uuid", "kind", "summary")
    ):
        if kind != Action.Kind.UNDO:
            redo.clear()
        if pk not in chains.undone:
            takes_back = kind == Action.Kind.UNDO and not chains.is_redo(pk)
            (redo if takes_back else undo).append({"id": uuid, "summary": summary})
    return {"undo": undo[::-1][:MOST_STEPS], "redo": redo[::-1][:MOST_STEPS]}


def overrulings(paper: Paper, user: User) -> list[Action]:
    """Colleagues' actions that have removed or replaced something of this curator's, the latest first."""
    standing = paper.actions.filter(overruled=user, undone_by=None)
    return list(standing.select_related("user").order_by("-id")[:MOST_OVERRULINGS])
