from datarefs.core.jobs import run_pending
from linker.models.suggestions import Run


def test_a_run_stores_its_studies(make_paper):
    paper = make_paper("It rained. We use data from the ALLBUS 2010.")
    (study,) = paper.run.studies
    assert study["key"] == paper.mentions.get().study
    assert (study["role"], study["years"], study["evidence"]) == ("used", [2010], [{"start": 11, "end": 44}])
    first = paper.run.rankings[study["ranking"]][0]
    assert "ALLBUS 2010" in first["title"]
    assert study["dois"] == [first["doi"]]


def test_a_typed_year_unticks_a_record_with_later_data(api, make_paper):
    paper = make_paper("We use data from the ALLBUS 2010.")
    for year, ticked in ((2009, 0), (2011, 1)):
        assert api.patch(f"/api/papers/{paper.pk}/", {"year": year}).status_code == 200
        run_pending()
        assert len(Run.objects.get(paper=paper).studies[0]["dois"]) == ticked
