import pytest

from citer.algorithm.examples import read_examples
from citer.algorithm.learning import learn
from tests.support.citing import gold_of, score
from tests.support.shared_data import DATA, needs_shared


@needs_shared
@pytest.mark.parametrize("collection", ["loc", "ncsu", "ddi"])
def test_the_gold_citations_are_met_after_5_and_30_examples(collection):
    examples, gold = read_examples(DATA / "cite" / collection / "examples.jsonl"), gold_of(collection)
    for count in (5, 30):
        f1, same_text = score(learn(examples[:count], count=1).model, gold)
        assert f1 >= 0.99
        assert same_text >= 0.98
