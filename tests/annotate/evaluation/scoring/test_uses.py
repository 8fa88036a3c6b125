"""The row for uses, on cases worked by hand."""

from annotate.anchoring import Quote
from annotate.evaluation.scoring.uses import Uses, compare_uses
from annotate.gold.labels.model import DatasetLabel, PaperLabels, SpanLabel
from linker.types import Candidate, FeatureKind, FoundStudy, Linking, Mention, Role

STUDY_OF = {"a1": "allbus", "a2": "allbus", "a3": "allbus", "s": "soep", "p": "piaac"}


def marked(start, text, role, *dois, study=""):
    return SpanLabel(Quote(start, text), dois, study_key=study, role=role)


def linking(*found):
    """Each is a start, a name, its first record if it has one, and a role."""
    mentions = [Mention(text, start, start + len(text), 0.9, text, FeatureKind.PHRASE) for start, text, _, _ in found]
    studies = [
        FoundStudy(text, text, 0.9, Role(role), 0.9, candidates=(Candidate(doi, "", 1),) if doi else (), mentions=(at,))
        for at, (_, text, doi, role) in enumerate(found)
    ]
    return Linking(tuple(mentions), (), (), studies=tuple(studies))


def test_a_use_is_right_if_its_study_and_its_role_are():
    spans = (
        marked(0, "ALLBUS", "mentioned", "a1", study="allbus"),
        marked(100, "General Social Survey", "used", "a2", study="allbus"),
        marked(200, "SOEP", "used", "s"),
        marked(300, "PIAAC", "bibliography", "p"),
        marked(400, "Mikrozensus", "used"),
        marked(500, "EVS", "used"),
        marked(600, "ESS", ""),
    )
    answer = linking(
        (0, "ALLBUS", "a3", "used"),  # right, though of another year
        (200, "SOEP", "p", "used"),  # another study
        (300, "PIAAC", "p", "used"),  # only cited
        (400, "Mikrozensus", "", "used"),  # right
        (500, "EVS", "", "mentioned"),  # missed
        (600, "ESS", "", "used"),  # neither way
        (700, "NYPD", "", "used"),  # no dataset
    )
    assert compare_uses(PaperLabels("paper", mentions=spans), answer, STUDY_OF) == Uses(2, 5, 4, 5, 1)


def test_by_name_a_study_that_is_split_is_right_once():
    datasets = (DatasetLabel(("Mikrozensus", "Microcensus"), role="used"), DatasetLabel(("SOEP",), optional=True))
    answer = linking((0, "Mikrozensus", "", "used"), (20, "Microcensus", "", "used"), (40, "SOEP", "s", "used"))
    assert compare_uses(PaperLabels("paper", datasets=datasets), answer, STUDY_OF) == Uses(1, 2, 1, 1, 0)


def test_a_paper_without_datasets_counts_and_one_without_roles_does_not():
    answer = linking((700, "NYPD", "", "used"))
    assert compare_uses(PaperLabels("paper"), answer, STUDY_OF) == Uses(claimed=1)
    assert compare_uses(PaperLabels("paper", mentions=(marked(0, "ESS", ""),)), answer, STUDY_OF) == Uses(
        without_role=1
    )
