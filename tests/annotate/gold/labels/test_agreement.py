from pytest import approx

from annotate.anchoring import Quote
from annotate.gold.labels.agreement import agreement, cohens_kappa, krippendorffs_alpha
from annotate.gold.labels.model import SpanLabel


def marked(start, *dois, length=5):
    return SpanLabel(Quote(start, "x" * length), dois)


def as_marks(rows):
    """Each row is an assessor's labels, a character an item, with a dot where they gave none."""
    return {name: [marked(10 * at, doi) for at, doi in enumerate(row) if doi != "."] for name, row in rows.items()}


def test_alpha_of_four_observers_with_missing_data():
    """Krippendorff (2011), Computing Krippendorff's Alpha-Reliability, example C."""
    rows = {"A": "123321412...", "B": "1233224125.3", "C": ".3332342251.", "D": "12332441251."}
    assert agreement([as_marks(rows)]).alpha == approx(0.743, abs=0.0005)


def test_alpha_of_two_observers():
    """The same paper, examples A and B."""
    assert agreement([as_marks({"A": "0100000010", "B": "1110010000"})]).alpha == approx(0.095, abs=0.0005)
    assert agreement([as_marks({"A": "aabbdcccedda", "B": "babbbccceddd"})]).alpha == approx(0.692, abs=0.0005)


def test_kappa_of_two_readers_of_fifty_proposals():
    """The first example of Wikipedia's article on Cohen's kappa."""
    rows = {"A": "y" * 25 + "n" * 25, "B": "y" * 20 + "n" * 5 + "y" * 10 + "n" * 15}
    [pair] = agreement([as_marks(rows)]).pairs
    assert (pair.links, pair.same_links, pair.kappa) == (50, 35, approx(0.4))


def test_span_f1_forgives_other_ends_and_the_exact_one_does_not():
    first = {"A": [marked(0, "a"), marked(10, "b"), marked(20)], "B": [marked(0, "A"), marked(10, "c", length=8)]}
    [pair] = agreement([first, {"A": [], "B": [marked(0)]}]).pairs
    assert (pair.papers, pair.span_f1, pair.exact_span_f1) == (2, 2 * 2 / 6, 2 * 1 / 6)
    assert (pair.links, pair.same_links) == (2, 1)


def test_masi_gives_credit_for_overlapping_sets():
    marks = {"A": [marked(0, "a", "b"), marked(10)], "B": [marked(0, "a"), marked(10)]}
    found = agreement([marks])
    assert found.alpha == approx(1 - (2 / 4) / (10 / 12))
    assert found.alpha_masi == approx(1 - (2 * 2 / 3 / 4) / ((8 + 2 * 2 / 3) / 12), abs=0.005)


def test_nothing_is_claimed_where_there_is_nothing_to_measure():
    one_label = [{"A": "x", "B": "x"}] * 3
    assert (cohens_kappa(one_label), krippendorffs_alpha(one_label)) == (None, None)
    assert agreement([{"A": [], "B": []}]).pairs[0].span_f1 is None
