"""Decides a paper by study through the API, as the curator's page does."""

from tests.annotate.curation.curation_client import OPEN, CurationClient

TEXT = """We use the ALLBUS 2010 for our analysis. Trust is measured in the ALLBUS 2010 by four items.

Our second source of data is the Mikrozensus 2005, which we use for the weights.
"""


def confirmed(role="used", **more):
    return {"verdict": "confirmed", "role": role, **more}


class CardClient(CurationClient):
    def card(self, name):
        (card,) = [card for card in self.get("workspace")["cards"] if name in f"{card['key']} {card['name']}".lower()]
        return card

    def study_change(self, name, state, expected=OPEN):
        card = self.card(name)
        return {"key": card["key"], "name": card["name"], "state": state, "expected": expected}

    def decide(self, name, state, expected=OPEN):
        return self.act(studies=[self.study_change(name, state, expected)])

    def uses(self):
        return [(use["study"]["key"], use["role"], use["role_confirmed"], use["dois"]) for use in self.get("uses")]

    def open_mentions(self):
        return self.get("workspace")["review"]["open_mentions"]
