from annotate.models.uses import Use
from linker.app.studies.editing import edit_study
from linker.app.studies.resolving import create_study
from linker.models.records import Record
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS
from tests.annotate.library.listed_papers import titles
from tests.annotate.uses.card_client import TEXT, CardClient, confirmed


def test_counts_and_filters_go_by_uses_and_their_roles(api, make_paper):
    by_study, by_mention, _ = (
        CardClient(api, make_paper(f"{TEXT}\n{name}", name)) for name in ("a.txt", "b.txt", "c.txt")
    )
    by_study.decide("allbus", confirmed("mentioned", dois=[ALLBUS]))
    by_study.decide("mikrozensus", confirmed("bibliography"))
    by_mention.act(by_mention.change("ALLBUS 2010", ACCEPTED))
    rows = api.get("/api/papers/", {"ordering": "-studies_used"}).json()["results"]
    assert [(row["review"]["studies_used"], row["review"]["studies"]) for row in rows] == [(1, 1), (0, 0), (0, 2)]

    allbus = Record.objects.get(key=ALLBUS).study_id
    expected = {"used": ["b.txt"], "mentioned": ["a.txt"], "bibliography": [], "found": ["c.txt", "b.txt", "a.txt"]}
    assert {uses: titles(api, study=allbus, uses=uses) for uses in expected} == expected
    assert (titles(api, uses="unconfirmed"), titles(api, uses="attention")) == (["b.txt"], [])
    Use.objects.filter(role="bibliography").update(needs_attention=True)
    assert titles(api, uses="attention") == ["a.txt"]
    assert titles(api, q=ALLBUS) == ["b.txt", "a.txt"]


def test_a_use_without_a_mention_is_found_by_its_study_under_its_present_name(
    api, make_paper, curator, django_capture_on_commit_callbacks
):
    paper, study = make_paper("No data at all.", "a.txt"), create_study("Parish Books", curator)
    assert titles(api, study=study.pk) == titles(api, study=study.pk + 1) == []
    api.put(f"/api/papers/{paper.pk}/uses/{study.pk}/", {"role": "used"})
    assert titles(api, study=study.pk) == titles(api, q="parish") == ["a.txt"]
    with django_capture_on_commit_callbacks(execute=True):
        edit_study(study.pk, {"name": "Church Registers"}, {}, curator)
    assert (titles(api, q="church"), titles(api, q="parish")) == (["a.txt"], [])
