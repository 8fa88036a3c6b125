"""Holds each figure on the corpus to a floor just below it. Raise a floor when its figure rises."""

from tests.corpus.scoring import score_linking, score_references

LINKING_FLOORS = {
    "detection_precision": 0.98,
    "detection_recall": 0.96,
    "detection_f": 0.97,
    "top1": 0.95,
    "top5": 0.99,
    "links_f": 0.99,
    "unregistered": 0.99,
}
REFERENCE_FLOORS = {
    "reference_f": 0.99,
    "authors": 0.99,
    "editors": 0.84,
    "year": 0.99,
    "title": 0.99,
    "source": 0.90,
    "volume": 0.93,
    "pages": 0.91,
    "doi": 0.99,
}


def assert_floors(score, floors):
    below = [f"{name}: {value:.3f} < {floors[name]}" for name, value in score.figures.items() if value < floors[name]]
    assert not below, "\n".join([*below, *score.mistakes])


def test_linking_keeps_its_figures():
    assert_floors(score_linking(), LINKING_FLOORS)


def test_reference_extraction_keeps_its_figures():
    assert_floors(score_references(), REFERENCE_FLOORS)
