"""What people do to a running app."""

import subprocess
import sys
import threading
import uuid

import httpx

from tests.support.running_app import environment, wait_for

SENTENCE = "We use the SOEP. "


def command(home, *arguments, **env):
    call = [sys.executable, "-m", "datarefs", *map(str, arguments)]
    return subprocess.run(call, env=environment(home, **env), capture_output=True, text=True)


def upload(client, content, name="paper.txt"):
    data = content.encode() if isinstance(content, str) else content
    answer = client.post("/api/papers/", files={"file": (name, data)}).raise_for_status()
    return answer.json()["results"][0]["paper"]["id"]


def processed(client, paper):
    def outcome():
        found = client.get(f"/api/papers/{paper}/").json()
        return found if found.get("state") in ("ready", "failed") else None

    return wait_for(outcome, f"paper {paper}")


def judgment(number):
    """On the sentence with this number, in a paper that repeats SENTENCE."""
    start = number * len(SENTENCE) + SENTENCE.index("SOEP")
    change = {"start": start, "quote": "SOEP", "state": {"verdict": "accepted", "accepted": ["10.5684/soep.v27"]}}
    return {"id": str(uuid.uuid4()), "changes": [change]}


def recorded(client, paper):
    return [action["id"] for action in client.get(f"/api/papers/{paper}/actions/?page_size=500").json()["results"]]


class BusyCurator(threading.Thread):
    """Sends judgments one after the other, each until it is acknowledged, as the page does."""

    def __init__(self, client, paper, count):
        super().__init__(daemon=True)
        self.client, self.paper, self.count = client, paper, count
        self.acknowledged, self.failures = [], []
        self.start()

    def run(self):
        for action in map(judgment, range(self.count)):
            wait_for(lambda action=action: self._sent(action), "a judgment to be saved")
            self.acknowledged.append(action["id"])

    def _sent(self, action):
        try:
            status = self.client.post(f"/api/papers/{self.paper}/actions/", json=action).status_code
        except httpx.TransportError:
            status = None
        self.failures += [] if status == 200 else [status]
        return status == 200
