"""Two curators decide cards and mentions of one paper, undo, correct, link again and lose answers."""

import json
from dataclasses import asdict

from hypothesis import strategies as st
from hypothesis.stateful import invariant, rule

from annotate.uses.state import StudyState
from linker.models.records import Record
from tests.annotate.curation.curation_client import ALLBUS
from tests.annotate.curation.two_curators import OTHER, TEXT, TwoCurators, Word, curators, run

UNDECIDED = json.loads(json.dumps(asdict(StudyState())))
card_states = st.sampled_from(
    [
        {**UNDECIDED, "verdict": "confirmed", "role": "used", "dois": [OTHER]},
        {**UNDECIDED, "verdict": "confirmed", "role": "mentioned"},
        {**UNDECIDED, "verdict": "not_a_dataset"},
        {**UNDECIDED, "role": "bibliography"},
        UNDECIDED,
    ]
)


def states_in(workspace):
    return {decision["key"]: decision["state"] for decision in workspace["study_decisions"]}


def without_undecided(states):
    return {key: state for key, state in states.items() if state != UNDECIDED}


class TwoCuratorsByStudy(TwoCurators):
    def __init__(self, paper, clients):
        super().__init__(paper, clients)
        self.study_words = []
        self.allbus = Record.objects.get(doi=ALLBUS).study.key
        self.cards = sorted(self.now["cards"], key=lambda card: card["key"])
        assert len(self.cards) == 2

    def observe(self, curator):
        seen = super().observe(curator)
        workspace = curator.workspace
        return (
            seen | {name: workspace[name] for name in ("cards", "mentions", "uses")} | {"studies": states_in(workspace)}
        )

    @rule(who=curators, at=st.integers(0, 1), state=card_states)
    def decide_a_card(self, who, at, state):
        self._decide(self.curators[who], [self.cards[at]], state)

    @rule(who=curators, state=card_states)
    def decide_all_cards(self, who, state):
        self._decide(self.curators[who], self.cards, state)

    @rule(who=curators, state=card_states)
    def try_a_decision_and_take_it_back(self, who, state):
        """By chance alone, an undo seldom meets a card that has one behind it."""
        self.curators[who].look()
        self.decide_all_cards(who, state)
        self.undo(who, keep_later=False)

    def _decide(self, curator, cards, state):
        seen = states_in(curator.workspace)
        changes = [
            {"key": card["key"], "name": card["name"], "state": state, "expected": seen.get(card["key"], UNDECIDED)}
            for card in cards
        ]
        stood = self.now["studies"]
        unseen = any(stood.get(change["key"], UNDECIDED) not in (change["expected"], state) for change in changes)
        assert (self.send(curator, {"studies": changes}) is None) == unseen
        assert self.now["decisions"] == self.before["decisions"], "a card changed what was decided at a mention"
        if not unseen:
            self.study_words.append(Word({change["key"]: state for change in changes}))
            self.word_of[self.last_id] = self.study_words[-1]

    @invariant()
    def each_card_stands_as_the_last_standing_action_said(self):
        said = {key: state for word in self.study_words if word.stands for key, state in word.said.items()}
        assert self.now["studies"] == without_undecided(said)

    @invariant()
    def replaying_the_history_gives_the_present_cards(self):
        said = {judgment["key"]: judgment["state"] for action in self.now["history"] for judgment in action["studies"]}
        assert self.now["studies"] == without_undecided(said)

    @invariant()
    def uses_are_what_cards_and_mentions_say(self):
        """Both records are ALLBUS's, on whichever card or mention they are given."""
        cards = {key: state for key, state in self.now["studies"].items() if state["verdict"] == "confirmed"}
        expected = {key: set() for key, state in cards.items() if not state["dois"]}
        dois = {doi for state in cards.values() for doi in state["dois"]}
        dois |= {doi for decision in self.now["decisions"].values() for doi in decision["state"]["accepted"]}
        if dois:
            expected[self.allbus] = dois
        assert {use["study"]["key"]: set(use["dois"]) for use in self.now["uses"]} == expected
        assert (self.now["review"]["studies"], self.now["review"]["datasets"]) == (len(expected), len(dois))

    @invariant()
    def a_paper_whose_cards_are_decided_has_nothing_open(self):
        undecided = [
            card for card in self.now["cards"] if self.now["studies"].get(card["key"], UNDECIDED)["verdict"] == "open"
        ]
        assert undecided or self.now["review"]["open_mentions"] == 0


def test_uses_stay_right_through_any_sequence_of_actions(make_paper, api, api_for, make_user):
    run(TwoCuratorsByStudy, make_paper(TEXT), [api, api_for(make_user("colleague"))], examples=6)
