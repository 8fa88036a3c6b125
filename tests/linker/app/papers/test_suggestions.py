def test_a_run_stores_its_studies(make_paper):
    paper = make_paper("It rained. We use data from the ALLBUS 2010.")
    (study,) = paper.run.studies
    assert study["key"] == paper.mentions.get().study
    assert (study["role"], study["years"], study["evidence"]) == ("used", [2010], [{"start": 11, "end": 44}])
    first = paper.run.rankings[study["ranking"]][0]
    assert "ALLBUS 2010" in first["title"]
    assert study["dois"] == [first["doi"]]
