"""Holds each figure on the corpus to a floor just below it. Raise a floor when its figure rises."""

from tests.corpus.scoring import score_linking, score_references

LINKING_FLOORS = {
    "detection_precision": 0.97,
    "detection_recall": 0.99,
    "detection_f": 0.98,
    "top1": 0.98,
    "top5": 0.99,
    "links_f": 0.98,
    "unregistered": 0.99,
}
REFERENCE_FLOORS = {
    "reference_f": 0.98,
    "authors": 0.98,
    "editors": 0.93,
    "year": 0.98,
    "title": 0.98,
    "source": 0.87,
    "volume": 0.94,
    "pages": 0.92,
    "doi": 0.99,
}


def assert_floors(score, floors):
    below = [f"{name}: {value:.3f} < {floors[name]}" for name, value in score.figures.items() if value < floors[name]]
    assert not below, "\n".join([*below, *score.mistakes])


def test_linking_keeps_its_figures():
    assert_floors(score_linking(), LINKING_FLOORS)


def test_reference_extraction_keeps_its_figures():
    assert_floors(score_references(), REFERENCE_FLOORS)
