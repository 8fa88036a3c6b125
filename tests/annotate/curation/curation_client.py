"""Judges and corrects a paper through the API, as the curator's page does."""

import uuid

ALLBUS = "10.4232/1.10445"
OPEN = {"verdict": "open"}
ACCEPTED = {"verdict": "accepted", "accepted": [ALLBUS]}
NOT_A_DATASET = {"verdict": "not_a_dataset"}


class CurationClient:
    """One curator's view of a paper."""

    def __init__(self, api, paper):
        self.api, self.url = api, f"/api/papers/{paper.pk}"
        self.content = self.get("text")

    def get(self, route, **query):
        return self.api.get(f"{self.url}/{route}/", query).json()

    def change(self, quote, state, expected=OPEN, occurrence=0):
        text, start = self.content["text"], -1
        for _ in range(occurrence + 1):
            start = text.index(quote, start + 1)
        end = start + len(quote)
        context = {"prefix": text[max(0, start - 40) : start], "suffix": text[end : end + 40]}
        return {"start": start, "quote": quote, "state": state, "expected": expected, **context}

    def act(self, *changes, **more):
        self.last = {"id": str(uuid.uuid4()), "changes": changes, "revision": self.content["revision"], **more}
        return self.api.post(f"{self.url}/actions/", self.last)

    def undo(self):
        return self.act(undoes=self.last["id"])

    def step(self, which, **more):
        """Presses undo or redo on a page that was just opened."""
        return self.act(undoes=self.get("workspace")["steps"][which][0]["id"], **more)

    def reload(self):
        self.content = self.get("text")

    def correct(self, index, text):
        content = self.get("text")
        block = content["blocks"][index]
        was = content["text"][block["start"] : block["end"]]
        return self.api.put(f"{self.url}/blocks/{index}/", {"was": was, "text": text})

    def decisions(self):
        return [(d["quote"], d["state"]["verdict"], d["lost"]) for d in self.get("workspace")["decisions"]]
