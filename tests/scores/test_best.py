import pytest

import datarefs
from tests.scores.figures import assert_floors
from tests.support.shared_data import DATA, needs_shared

# The shipped models were fitted to these papers. docs/figures.md says what the figures are worth.
FLOORS = {
    "cases": {"right": 1.0},
    "names": {"top1": 0.88, "top5": 0.95, "abstains": 0.95},
    "papers": {"detect_f1": 0.95, "top1": 0.90, "top5": 0.98, "link_f1": 0.95},
    "cards": {"one_card": 0.97, "role": 0.93, "no_wrong_record": 0.95, "untouched": 0.86},
    "english": {"offered": 0.79, "used_f1": 0.84},
}


@needs_shared
@pytest.mark.parametrize("suite", FLOORS)
def test_the_default_method_keeps_its_figures(suite):
    assert_floors(suite, FLOORS[suite])


@needs_shared
@pytest.mark.parametrize(("paper", "title"), [("dgs-2440.pdf", "(SOEP)"), ("dgs-1671.pdf", "ALLBUS/GGSS 2000")])
def test_real_papers_offer_their_records(paper, title):
    linking = datarefs.link(DATA / "ssoar" / paper, registry=DATA / "registry" / "dara-2016.csv")
    assert any(title in c.title for mention in linking.mentions if not mention.unregistered for c in mention.candidates)
