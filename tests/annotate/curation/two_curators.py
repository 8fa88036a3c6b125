"""Two curators work on one paper through the API, each from a view that may be outdated.

To add rules and invariants, subclass `TwoCurators` in another module and pass the subclass to `run`. A rule sends its
request with `send`, which checks that a refusal changes nothing; extend `observe` with what else must then stay.
"""

import itertools
import json
import re
import uuid
from dataclasses import asdict, dataclass

from django.db import transaction
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from annotate.curation.state import State
from annotate.models.judgments import Link
from datarefs.core.jobs import run_pending
from linker.app.papers.processing import queue_paper
from tests.annotate.curation.curation_client import ALLBUS, CurationClient

# No two phrases are the same, so a phrase tells which words a decision was made on.
TEXT = (
    "We use the ALLBUS 2010 and the ALLBUS 2014. We use the ALLBUS 1980.\n\n"
    "We use the SOEP for men and the SOEP for women and the ALLBUS 2012."
)
PHRASE = re.compile(r"(ALLBUS|ALLBVS|SOEP) (\d{4}|for \w+)")
OTHER = "10.4232/1.10760"
BLANK = json.loads(json.dumps(asdict(State())))
ANSWERS = [
    {"verdict": "accepted", "accepted": [ALLBUS], "rejected": []},
    {"verdict": "accepted", "accepted": [OTHER], "rejected": [ALLBUS]},
    {"verdict": "not_a_dataset", "accepted": [], "rejected": []},
    {"verdict": "open", "accepted": [], "rejected": []},
]
NOTES = [{"note": "Ask the author"}, {"note": ""}]

curators = st.integers(0, 1)
blocks = st.integers(0, 1)
places = st.integers(0, 5)
edits = st.sampled_from(ANSWERS + NOTES)


def run(machine, paper, clients, *, examples=10, steps=20):
    """Each example starts from the same paper. A failing one is printed as it ran, since shrinking takes minutes."""
    options = settings(
        max_examples=examples,
        stateful_step_count=steps,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(0)(lambda: machine(paper, clients)), settings=options)


def phrase_of(decision):
    return PHRASE.match(decision["quote"] + decision["suffix"])[0]


def pick(items, at):
    return items[at % len(items)]


class Curator(CurationClient):
    """Sees the paper as it was when they last looked."""

    def look(self):
        self.content, self.workspace = self.get("text"), self.get("workspace")

    def change_at(self, match, edit):
        start, end = match.span(1)
        here = (d for d in self.workspace["decisions"] if d["start"] == start and not d["lost"])
        seen = next((d["state"] for d in here if d["state"]["verdict"] != "removed"), BLANK)
        context = {"prefix": match.string[max(0, start - 40) : start], "suffix": match.string[end : end + 40]}
        return {"start": start, "quote": match[1], "state": {**seen, **edit}, "expected": seen, **context}


@dataclass
class Word:
    """What one action said: for each decision's id, the fields that it set."""

    said: dict
    stands: bool = True


class TwoCurators(RuleBasedStateMachine):
    def __init__(self, paper, clients):
        super().__init__()
        self._example = transaction.atomic()
        self._example.__enter__()
        self.paper, self.curators = paper, [Curator(client, paper) for client in clients]
        self.curators[1].look()
        self.now = self.observe(self.curators[0])
        self.first_text = self.now["text"]
        self.taken = []  # requests that the server took
        self._chores = {}
        self.words = []
        self.word_of = {}  # by the id of the action, and of each undo and redo of it
        self.phrases = {}  # by the id of the decision that was made on it
        self._years = itertools.count(1981)

    def teardown(self):
        transaction.set_rollback(True)
        self._example.__exit__(None, None, None)

    def observe(self, curator):
        """The present state, which this curator thereby sees."""
        curator.look()
        workspace = curator.workspace
        return {
            "text": curator.content["text"],
            "decisions": {decision["id"]: decision for decision in workspace["decisions"]},
            "review": workspace["review"],
            "history": curator.get("actions", page_size=200)["results"][::-1],
        }

    def send(self, curator, body, *, method="post", route="actions"):
        """The response, or None for a conflict. `before` is then what stood before."""
        body = {"id": str(uuid.uuid4()), **body}

        def request():
            return getattr(curator.api, method)(f"{curator.url}/{route}/", body)

        response = request()
        self.before, self.now, self.last_id = self.now, self.observe(curator), body["id"]
        if response.status_code == 409:
            assert self.now == self.before
            return None
        assert response.status_code in (200, 204), response.text
        self.taken.append(request)
        return response

    def judge(self, curator, changes):
        response = self.send(curator, {"changes": changes, "revision": curator.content["revision"]})
        if response is None:
            return
        touched = {phrase_of(decision): decision["id"] for decision in response.json()["decisions"]}
        assert sorted(touched) == sorted(map(phrase_of, changes))
        word = Word({})
        for change in changes:
            key = touched[phrase_of(change)]
            assert self.phrases.setdefault(key, phrase_of(change)) == phrase_of(change)
            word.said[key] = self._said(change, self.before["decisions"].get(key, {}).get("state", BLANK))
        self.words.append(word)
        self.word_of[self.last_id] = word

    def _said(self, change, stood):
        wanted, seen, said = change["state"], change["expected"], {}
        for part in (("verdict", "accepted", "rejected"), ("note",)):
            mine, saw, theirs = ({name: state[name] for name in part} for state in (wanted, seen, stood))
            if mine != saw or wanted["verdict"] == "removed":
                assert theirs in (saw, mine) or stood["verdict"] == "removed", (
                    "it overruled what its curator had not seen"
                )
                said |= mine
        return said

    def _due(self, chore):
        """Steps that repeat themselves with no action between would use up an example."""
        return self._chores.get(chore, 0) < len(self.taken)

    @initialize(ats=st.lists(places, min_size=3, max_size=5), who=curators)
    def begin(self, ats, who):
        self.decide_in_bulk(who, ats, ANSWERS[0])

    @precondition(lambda self: self._due("look"))
    @rule()
    def look(self):
        self._chores["look"] = len(self.taken)
        for curator in self.curators:
            curator.look()

    @rule(who=curators, at=places, edit=edits)
    def decide(self, who, at, edit):
        self.decide_in_bulk(who, [at], edit)

    @rule(who=curators, ats=st.lists(places, min_size=2, max_size=4), edit=st.sampled_from(ANSWERS))
    def decide_in_bulk(self, who, ats, edit):
        curator = self.curators[who]
        found = list(PHRASE.finditer(curator.content["text"]))
        changes = [curator.change_at(found[at], edit) for at in sorted({at % len(found) for at in ats})]
        if changes := [change for change in changes if change["state"] != change["expected"]]:
            self.judge(curator, changes)

    @precondition(lambda self: self.now["review"]["lost_decisions"])
    @rule(who=curators, at=places)
    def discard_a_lost_decision(self, who, at):
        curator = self.curators[who]
        curator.look()
        lost = pick([d for d in self.now["decisions"].values() if d["lost"] and d["state"]["verdict"] != "removed"], at)
        place = {name: lost[name] for name in ("start", "quote", "prefix", "suffix")}
        removal = {"decision": lost["id"], "state": {**BLANK, "verdict": "removed"}, "expected": lost["state"]}
        self.judge(curator, [{**place, **removal}])

    @precondition(lambda self: any(curator.workspace["steps"]["undo"] for curator in self.curators))
    @rule(who=curators, keep_later=st.booleans())
    def undo(self, who, keep_later):
        self._step(self.curators[who], "undo", keep_later=keep_later)

    @precondition(lambda self: any(curator.workspace["steps"]["redo"] for curator in self.curators))
    @rule(who=curators)
    def redo(self, who):
        self._step(self.curators[who], "redo")

    def _step(self, curator, which, **more):
        steps = curator.workspace["steps"][which]
        if not steps or self.send(curator, {"undoes": steps[0]["id"], **more}) is None:
            return
        if word := self.word_of.get(steps[0]["id"]):
            assert word.stands == (which == "undo")
            word.stands, self.word_of[self.last_id] = not word.stands, word

    @rule(who=curators, index=blocks, at=places, joint=st.sampled_from([" and the ", ". We use the "]))
    def insert_a_phrase(self, who, index, at, joint):
        self._correct(who, index, at, lambda one, two, between: self._new_phrase() + joint + one + between + two)

    @rule(who=curators, index=blocks, at=places, swap=st.booleans())
    def delete_or_swap_phrases(self, who, index, at, swap):
        self._correct(who, index, at, lambda one, two, between: two + between + one if swap else two)

    @rule(who=curators, index=blocks, at=places, redate=st.booleans())
    def reword_a_phrase(self, who, index, at, redate):
        def reworded(one, two, between):
            respelt = one.replace("BUS", "BVS") if "BUS" in one else one.replace("BVS", "BUS")
            return (self._new_phrase() if redate else respelt) + between + two

        self._correct(who, index, at, reworded)

    def _new_phrase(self):
        return f"ALLBUS {next(self._years)}"

    def _correct(self, who, index, at, rewrite):
        """`rewrite` gives the text for two neighbouring phrases and what stands between them."""
        curator = self.curators[who]
        block = curator.content["blocks"][index]
        was = curator.content["text"][block["start"] : block["end"]]
        pairs = list(itertools.pairwise(PHRASE.finditer(was)))
        if not pairs:
            return
        one, two = pick(pairs, at)
        text = was[: one.start()] + rewrite(one[0], two[0], was[one.end() : two.start()]) + was[two.end() :]
        if text == was or not self.send(curator, {"was": was, "text": text}, method="put", route=f"blocks/{index}"):
            return
        for key, decision in self.before["decisions"].items():
            phrase = self.phrases[key]
            if not decision["lost"] and (phrase not in was or (phrase in text and phrase[-1].isdigit())):
                assert not self.now["decisions"][key]["lost"], "a decision asks for attention without need"

    @precondition(lambda self: self._due("link"))
    @rule()
    def link_again(self):
        self._chores["link"] = len(self.taken)
        queue_paper(self.paper)
        run_pending()
        before, self.now = self.now, self.observe(self.curators[0])
        assert self.now["decisions"] == before["decisions"]

    @precondition(lambda self: self._due("resend"))
    @rule(at=st.integers(0, 20))
    def lose_an_answer_and_send_again(self, at):
        self._chores["resend"] = len(self.taken)
        assert pick(self.taken, at)().status_code in (200, 204)
        assert self.observe(self.curators[1]) == self.now

    @invariant()
    def each_decision_stands_on_its_own_words_or_asks_for_attention(self):
        shown = self._shown()
        for decision in (decision for decision in shown if not decision["lost"]):
            assert self.now["text"].startswith(self.phrases[decision["id"]], decision["start"])
        assert self.now["review"]["lost_decisions"] == sum(decision["lost"] for decision in shown)

    @invariant()
    def no_decisions_overlap(self):
        spans = sorted((decision["start"], decision["end"]) for decision in self._shown() if not decision["lost"])
        assert all(one[1] <= two[0] for one, two in itertools.pairwise(spans))

    @invariant()
    def actions_have_changed_only_what_they_said(self):
        states = {}
        for word in (word for word in self.words if word.stands):
            for key, said in word.said.items():
                states[key] = {**states.get(key, BLANK), **said}
        self._assert_states(states)

    @invariant()
    def replaying_the_history_gives_the_present_state(self):
        texts, states = self.first_text.split("\n\n"), {}
        for action in self.now["history"]:
            if action["old_text"]:
                texts[texts.index(action["old_text"])] = action["new_text"]
            states |= {judgment["decision"]: judgment["state"] for judgment in action["judgments"]}
        assert "\n\n".join(texts) == self.now["text"]
        self._assert_states(states)

    @invariant()
    def links_are_the_accepted_records(self):
        accepted = {(key, doi) for key, d in self.now["decisions"].items() for doi in d["state"]["accepted"]}
        assert set(Link.objects.values_list("decision", "record__doi")) == accepted

    def _shown(self):
        return [decision for decision in self.now["decisions"].values() if decision["state"]["verdict"] != "removed"]

    def _assert_states(self, states):
        stored = {key: decision["state"] for key, decision in self.now["decisions"].items()}
        assert stored == {key: state for key, state in states.items() if state != BLANK}
