import pytest

from tests.scores.figures import assert_floors
from tests.support.shared_data import needs_shared

FLOORS = {
    "names": {"top1": 0.44, "top5": 0.67, "abstains": 0.85},
    "papers": {"detect_f1": 0.24, "top1": 0.52, "top5": 0.66, "link_f1": 0.15},
}


@needs_shared
@pytest.mark.parametrize("suite", FLOORS)
def test_the_baseline_keeps_its_figures(suite):
    assert_floors(suite, FLOORS[suite], extra="--method tfidf")
