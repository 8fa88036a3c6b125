"""The arithmetic, on cases worked by hand."""

import numpy as np
import pytest
from pytest import approx

from annotate.anchoring import Quote
from annotate.evaluation.scoring.comparing import by_feature, by_mention, datasets_of
from annotate.evaluation.scoring.figures import FIGURES, Counts, Figure, ratios, values, with_intervals
from annotate.evaluation.scoring.report import calibration, results, trial
from annotate.gold.labels.model import DatasetLabel, PaperLabels, SpanLabel
from annotate.gold.labels.names import first_occurrence, name_fit, name_key, record_key
from linker.types import Candidate, FeatureCandidates, FeatureKind, Linking, Mention

TEXT = "x" * 1000


def marked(start, text, *dois):
    return SpanLabel(Quote(start, text), dois)


def found(start, text, dois="", confidence=0.9, kind=FeatureKind.ABBREVIATION, **more):
    candidates = tuple(Candidate(doi, f"Title {doi}", 0.5) for doi in dois)
    return Mention(text, start, start + len(text), confidence, text, kind, candidates, **more)


def linking(*mentions, features=()):
    return Linking(mentions, features, ())


def spans(*mentions, language=""):
    return PaperLabels("paper", language=language, mentions=mentions)


LABELS = spans(
    marked(0, "ALLBUS 2010", "a"),
    marked(100, "ALLBUS 2012", "b"),
    marked(200, "ALLBUS", "a", "b"),
    marked(300, "SOEP", "s"),
    marked(400, "Mikrozensus"),
    marked(500, "PIAAC", "p"),
    language="de",
)
ANSWER = linking(
    found(0, "ALLBUS", "ab"),  # right, in first place
    found(100, "ALLBUS", "axyb"),  # right, in fourth place; the third ALLBUS is missed
    found(300, "SOEP", "vwxyzs"),  # the right record comes sixth
    found(400, "Mikrozensus", "x", unregistered=True, kind=FeatureKind.KNOWN_STUDY),
    found(500, "PIAAC", "p", confidence=0.3),  # too doubtful to count
    found(600, "NYPD", "n", confidence=0.6),
    found(700, "NYPD", "n", confidence=0.6),
    found(800, "NYPD", "n", confidence=0.6),
    features=(FeatureCandidates("SOEP", found(0, "SOEP", "vwxyzs").candidates),),
)


def test_by_mention():
    items = by_mention(LABELS, ANSWER)
    assert Counts.of(items) == Counts(found=4, false=3, missed=2, matched=3)
    assert values(ratios(items, {"a", "s"})) == approx(
        {
            "detection_precision": 4 / 7,
            "detection_recall": 4 / 6,
            "detection_f": 8 / 13,
            "matching_precision": 3 / 4,
            "matching_recall": 3 / 4,
            "matching_f": 3 / 4,
            "both_precision": 3 / 7,
            "both_recall": 3 / 6,
            "both_f": 6 / 13,
            "links_precision": 2 / 6,
            "links_recall": 2 / 5,
            "links_f": 4 / 11,
            "top1": 1 / 3,
            "top5": 2 / 3,
            "mrr": (1 + 1 / 4 + 0) / 3,
            "coverage": 3 / 6,
        }
    )


def test_by_feature_a_name_counts_once_and_has_six_candidates():
    items = by_feature(LABELS, ANSWER)
    assert Counts.of(items) == Counts(found=3, false=1, missed=1, matched=3)
    assert values(ratios(items, {"a", "s"})) == approx(
        {
            "detection_precision": 3 / 4,
            "detection_recall": 3 / 4,
            "detection_f": 3 / 4,
            "matching_precision": 1,
            "matching_recall": 1,
            "matching_f": 1,
            "both_precision": 3 / 4,
            "both_recall": 3 / 4,
            "both_f": 3 / 4,
            "links_precision": 1 / 3,
            "links_recall": 1 / 3,
            "links_f": 1 / 3,
            "top1": (1 / 2 + 0) / 2,
            "top5": (1 + 0) / 2,
            "mrr": (5 / 8 + 0) / 2,
            "coverage": 2 / 4,
        }
    )


def test_the_thesis_table_follows_from_counts_that_fit_it():
    """Of 78 datasets 60 are found, 50 of them with a right record, beside 6 false names."""
    names = [f"{chr(97 + number // 10)}{chr(97 + number % 10)}" for number in range(84)]
    labels = spans(*(marked(10 * at, name, name) for at, name in enumerate(names[:78])))
    answers = (found(10 * at, name, [name if at < 50 else "wrong"]) for at, name in enumerate(names))
    figures = values(ratios(by_feature(labels, linking(*(a for a in answers if not 600 <= a.start < 780)))))
    assert [figures[name] for name in FIGURES[:9]] == approx(
        [0.91, 0.77, 0.84, 0.83, 0.83, 0.83, 0.76, 0.64, 0.70], abs=0.007
    )


def test_labels_by_name():
    datasets = (
        DatasetLabel(("SOEP", "Sozio-oekonomisches Panel"), ("s",)),
        DatasetLabel(("PISA",), ("p",), optional=True),
        DatasetLabel(("TIMSS",), optional=True),
        DatasetLabel(("ALLBUS",), study_dois=("a",)),
        DatasetLabel(("Mikrozensus",)),
    )
    labels = PaperLabels("paper", datasets=datasets)
    answer = linking(
        found(0, "Sozio-oekonomisches Panel", "xs"),
        found(50, "SOEP-Daten", "s"),
        found(100, "PISA 2000", "x"),
        found(150, "ALLBUS", "a"),  # another year of the study
        found(200, "Mikrozensus", "x"),  # linked, though it has no record
        found(250, "Panel"),
    )
    assert Counts.of(by_feature(labels, answer)) == Counts(found=3, false=1, missed=0, matched=2)
    assert by_mention(labels, answer) == []


def test_one_long_span_stands_for_one_mention_only():
    labels = spans(marked(0, "SOEP", "s"), marked(10, "ALLBUS", "a"))
    assert Counts.of(by_mention(labels, linking(found(0, "SOEP plus ALLBUS", "a")))) == Counts(1, 0, 1, 1)


def test_a_right_name_at_a_wrong_place_is_false_only_by_mention():
    labels, answer = spans(marked(0, "SHARE", "s")), linking(found(50, "share", "s"))
    assert Counts.of(by_mention(labels, answer)) == Counts(found=0, false=1, missed=1, matched=0)
    assert Counts.of(by_feature(labels, answer)) == Counts(found=1, false=0, missed=0, matched=1)


def test_mentions_that_share_a_name_or_a_doi_are_one_dataset():
    mentions = [marked(0, "GGSS", "b"), marked(9, "Allbus 2010", "a"), marked(30, "ESS"), marked(40, "ALLBUS", "b")]
    assert [(sorted(one.names), one.dois) for one in datasets_of(mentions)] == [
        (["ESS"], ()),
        (["ALLBUS", "Allbus 2010", "GGSS"], ("a", "b")),
    ]


def test_a_paper_without_datasets_has_a_precision_but_no_recall():
    assert set(values(ratios(by_mention(spans(), linking()))).values()) == {None}
    figures = values(ratios(by_mention(spans(), linking(found(0, "NYPD")))))
    assert (figures["detection_precision"], figures["detection_recall"]) == (0, None)


def paper_with(right, of):
    return np.array([(right, of)] * len(FIGURES), dtype=float)


def test_the_bootstrap_draws_whole_papers():
    # Two papers drawn twice give 0.2, 0.5 or 0.8, and each extreme has a chance of a quarter.
    assert with_intervals([paper_with(2, 10), paper_with(8, 10)])["top1"] == Figure(0.5, 0.2, 0.8)
    assert with_intervals([paper_with(2, 10)])["top1"] == Figure(0.2)
    assert with_intervals([paper_with(0, 0)] * 2)["top1"] == Figure(None)


def test_the_interval_of_many_papers_is_the_binomial_one():
    figure = with_intervals([paper_with(1, 1), paper_with(0, 1)] * 50)["top1"]
    assert (figure.low, figure.high) == approx((0.5 - 1.96 * 0.05, 0.5 + 1.96 * 0.05), abs=0.011)


def test_two_methods_are_compared_on_the_same_resamples():
    first, second = [paper_with(2, 10), paper_with(9, 10)], [paper_with(1, 10), paper_with(8, 10)]
    assert vars(with_intervals(first, minus=second)["top1"]) == approx({"value": 0.1, "low": 0.1, "high": 0.1})


def test_a_report_has_the_curve_the_breakdowns_and_the_mistakes():
    english = trial(2, TEXT, spans(marked(0, "EVS", "e"), language="en"), linking(found(0, "EVS", "e")))
    [method] = results({"best": [trial(1, TEXT, LABELS, ANSWER), english]}, set()).methods
    unit = method.units["mention"]
    curve = {point.threshold: (point.precision, point.recall) for point in unit.curve}
    assert (curve[0.3], curve[0.5], curve[0.9]) == ((6 / 9, 6 / 7), (5 / 8, 5 / 7), (1, 5 / 7))
    assert [(row.key, row.figures["detection_precision"]) for row in unit.by_language] == [("de", 4 / 7), ("en", 1)]
    kinds = [(row.key, row.figures["detection_precision"], row.figures["detection_recall"]) for row in unit.by_kind]
    assert kinds == [("abbreviation", 4 / 7, None), ("known_study", 1, None)]
    assert [row.figures["matching_f"] for row in unit.by_kind] == [3 / 4, 1]
    assert [(mistake.fault, mistake.start) for mistake in method.mistakes] == [
        *[("missed", 200), ("unmatched", 300), ("missed", 500)],
        *[("false", 600), ("false", 700), ("false", 800)],
    ]
    assert [(one.mentions, one.right) for one in method.calibration] == [(1, 1), (3, 0), (5, 1)]


def test_calibration_puts_certainty_into_the_last_bin():
    [last] = calibration([(0.9, False), (1.0, True)])
    assert (last.confidence, last.right, last.mentions) == (0.95, 0.5, 2)


@pytest.mark.parametrize(
    ("written", "fit"),
    [("Allbus 2010", 1), ("ALLBUS-Daten", 6 / 11), ("General Social Survey", 19 / 25), ("Survey", 0), ("2010", 0)],
)
def test_name_fit(written, fit):
    assert name_fit(name_key(written), ["ALLBUS", "German General Social Survey"]) == approx(fit)


@pytest.mark.parametrize(
    ("name", "other"), [("ZA5400", "ZA4950"), ("ICPSR 4652", "ICPSR 29282"), ("10.4232/1.10760", "10.4232/1.11753")]
)
def test_the_digits_of_an_identifier_are_its_name(name, other):
    labels = PaperLabels("paper", datasets=(DatasetLabel((name,)),))
    counts = Counts.of(by_feature(labels, linking(found(0, name), found(100, other))))
    assert (counts.found, counts.false) == (1, 1)
    assert len(datasets_of([marked(0, name), marked(100, other)])) == 2


def test_only_icpsr_versions_are_one_record():
    assert record_key("10.3886/ICPSR04157.v2") == record_key("10.3886/icpsr04157")
    assert record_key("10.5684/soep.v29") != record_key("10.5684/soep.v30")


def test_a_missed_name_is_found_in_the_text():
    assert first_occurrence(["ESS", "Social Survey"], "Assess the Social\nSurvey") == (11, 24)
    assert first_occurrence(["(ESS)"], "nothing") is None
