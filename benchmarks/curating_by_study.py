"""How many decisions does a paper take by study? Plays a curator who knows the labels, through the app's routes.

    python -m benchmarks.curating_by_study LABELS.jsonl --registry FILE

Each line of LABELS has `file`, a paper beside it, and its `datasets`, each with `names`, `dois`, `role` and `optional`.
A decision is one action: a card, all cited titles of a paper together, or a study that had to be added. A correction is
a change to a card before it is confirmed: its role, or one wrong tick. The curator adds no record that the card lacks.
"""

import argparse
import uuid
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from benchmarks.labelled_library import load_papers, load_registry
from benchmarks.scratch import scratch_installation

if TYPE_CHECKING:
    from django.test import Client

    from benchmarks.simulated_curator import Label, Labels

Card = dict[str, Any]


class Sitting:
    """One paper, from opening to finishing."""

    def __init__(self, client: "Client", paper_id: int, labels: "Labels") -> None:
        self.client, self.url, self.labels = client, f"/api/papers/{paper_id}", labels.datasets
        self.workspace = client.get(f"{self.url}/workspace/").json()
        self.counts: Counter[str] = Counter()
        self.confirmed: set[Label] = set()

    def curate(self) -> Counter[str]:
        from linker.types import SURE

        cited = []
        for card in (card for card in self.workspace["cards"] if card["confidence"] >= SURE):
            label = self._label_of(card)
            if card["role"] == "bibliography" and (label is None or label.role == "bibliography"):
                cited.append(self._confirmation(card, label))
            elif label:
                self._act([self._confirmation(card, label)])
            else:
                self.counts["false cards"] += 1
                self._act([_change(card, {"verdict": "not_a_dataset"})])
        if cited:
            self._act(cited)
        for label in self.labels:
            if label not in self.confirmed and not label.optional:
                self._add(label)
        review = self.client.post(f"{self.url}/finish/").json()
        self.counts.update({"labelled studies": len(self.confirmed), "mentions left open": review["open_mentions"]})
        self.counts["labelled, optional"] = sum(label.optional for label in self.confirmed)
        self.counts.update({"mentions": review["mentions"], "uses": review["studies"]})
        return self.counts

    def _label_of(self, card: Card) -> "Label | None":
        from benchmarks.simulated_curator import label_for

        own = (mention for mention in self.workspace["mentions"] if mention["study"] in card["keys"])
        named = Counter(label for mention in own if (label := label_for(mention["text"], self.labels)))
        return max(named, key=named.__getitem__, default=None)

    def _confirmation(self, card: Card, label: "Label | None") -> dict[str, Any]:
        from benchmarks.simulated_curator import unversioned

        role, dois = card["role"], card["dois"]
        if label:
            self.confirmed.add(label)
            right = {unversioned(doi) for doi in label.dois or ()}
            role, dois = label.role, [doi for doi in dois if unversioned(doi) in right]
            self.counts["corrections"] += (role != card["role"]) + len(card["dois"]) - len(dois)
        edition = {"years": card["years"], "waves": card["waves"], "dois": dois}
        return _change(card, {"verdict": "confirmed", "role": role, **edition})

    def _add(self, label: "Label") -> None:
        """From among the doubtful cards, or else by its name."""
        card = next((card for card in self.workspace["cards"] if self._label_of(card) == label), None)
        if card is None:
            study = self._post("/api/studies/", {"name": label.names[0]})
            card = {**study, "role": "used", "years": [], "waves": [], "dois": []}
        self.counts["studies added"] += 1
        self._act([self._confirmation(card, label)])

    def _act(self, changes: list[dict[str, Any]]) -> None:
        self._post(f"{self.url}/actions/", {"id": uuid.uuid4(), "studies": changes})
        self.counts["decisions"] += 1

    def _post(self, route: str, body: dict[str, Any]) -> Any:
        answer = self.client.post(route, body, content_type="application/json")
        assert answer.status_code < 300, answer.content
        return answer.json()


def _change(card: Card, state: dict[str, Any]) -> dict[str, Any]:
    return {"key": card["key"], "name": card["name"], "state": state}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("labels", type=Path)
    parser.add_argument("--registry", type=Path, required=True)
    arguments = parser.parse_args()
    with scratch_installation():
        from django.test import Client

        from datarefs.core.models.people import Role, User

        load_registry(arguments.registry)
        client = Client(headers={"host": "localhost"})
        client.force_login(User.objects.create(username="simulated", role=Role.CURATOR))
        counts: Counter[str] = Counter()
        for paper, labels in load_papers(arguments.labels):
            counts.update(Sitting(client, paper.pk, labels).curate(), papers=1)
    for name, count in sorted(counts.items()):
        print(f"{name:20} {count:5}")
    studies = counts["labelled studies"]
    print(f"Decisions for each labelled study: {counts['decisions'] / studies:.2f}")
    print(f"Decisions and corrections:         {(counts['decisions'] + counts['corrections']) / studies:.2f}")


if __name__ == "__main__":
    main()
