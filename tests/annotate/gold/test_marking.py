import json

import pytest

from linker.models.papers import Paper

ALLBUS, ALLBUS_2012, SOEP = "10.4232/1.10760", "10.4232/1.11753", "10.5684/soep.v30"


def labels_of(standard, **query):
    return [(one["text"], one["dois"]) for one in json.loads(standard.export(**query))["mentions"]]


def rule(standard, disagreement, **ruling):
    url = f"{standard.url}papers/{disagreement['paper']}/rulings/"
    return standard.api.put(url, {"keys": [disagreement["key"]], "ruling": ruling})


def test_a_paper_counts_once_it_is_complete_even_without_datasets(paper, first, make_standard):
    standard = make_standard([paper], [first])
    assert (standard.statuses(), standard.export()) == (["marking"], b"")
    assert standard.api.post("/api/evaluations/", {"standard": standard.id}).status_code == 409
    assert first.complete().status_code == 200
    assert (standard.statuses(), labels_of(standard)) == (["settled"], [])


def test_every_mark_needs_an_answer_and_a_complete_paper_is_locked(paper, first, make_standard):
    make_standard([paper], [first])
    assert "“SOEP” needs a record" in first.complete({"SOEP": {}}).json()["detail"]
    assert first.complete({"SOEP": SOEP}).status_code == 200
    assert first.mark({}).status_code == 409
    first.reopen()
    assert first.mark({}).json()["marks"] == []


def test_a_stale_window_overwrites_nothing_and_sending_twice_is_safe(paper, first, make_standard):
    make_standard([paper], [first])
    first.mark({"SOEP": SOEP})
    assert first.mark({"SOEP": SOEP}, revision=1).status_code == 200
    assert first.mark({"ALLBUS": ALLBUS}, revision=1).status_code == 409
    assert [mark["quote"] for mark in first.get()["marks"]] == ["SOEP"]


def test_bad_marks_are_refused(paper, first, make_standard):
    make_standard([paper], [first])
    bad = [
        [{"start": 5, "end": 5}],
        [{"start": 5, "end": 9000}],
        [{"start": 5, "end": 9}, {"start": 8, "end": 12}],
        [{"start": 5, "end": 9, "dois": ["ZA4610"]}],
        [{"start": 5, "end": 9, "dois": [SOEP], "unregistered": True}],
    ]
    assert [first.mark({}, marks=marks).status_code for marks in bad] == [409, 409, 409, 400, 400]
    assert first.get()["marks"] == []


def test_huge_ids_and_wrong_types_get_an_answer(paper, make_standard):
    standard, huge = make_standard([paper]), 10**30
    api, url = standard.api, standard.url
    answers = [
        api.post(f"{url}papers/", {"papers": [2**53], "assessors": []}),
        api.post(f"{url}papers/", {"papers": [paper.pk], "assessors": [huge, "x", None]}),
        api.post(f"{url}sample/", {"seed": 1, "sizes": {"\0": 1}}),
        api.post(f"{url}sample/", {"seed": 1, "sizes": {"de": huge}}),
        api.delete(f"{url}papers/{huge}/"),
        api.delete(f"{url}markings/{huge}/"),
        api.get(f"{url}export/", {"version": huge}),
        api.patch(url, {"name": "\0"}),
        api.put(f"{url}papers/{paper.pk}/rulings/", {"keys": ["x"], "ruling": {"side": huge}}),
        api.post("/api/evaluations/", {"standard": standard.id, "version": huge}),
        api.post("/api/evaluations/", [huge]),
    ]
    assert [answer.status_code for answer in answers] == [409, 400, 400, 409, 404, 404, 404, 400, 409, 400, 400]


def test_a_whole_study_stands_for_all_its_records_whichever_was_picked(paper, first, second, make_standard):
    standard = make_standard([paper], [first, second])
    first.complete({"ALLBUS": {"studies": [ALLBUS]}})
    second.complete({"ALLBUS 2010": {"studies": [ALLBUS_2012]}})
    [(text, dois)] = labels_of(standard)
    assert text == "ALLBUS 2010"
    assert {ALLBUS, ALLBUS_2012} < set(dois) and SOEP not in dois
    assert first.get()["studies"][ALLBUS]["record_count"] == len(dois)


def test_only_disagreements_are_shown_and_rulings_settle_them(paper, first, second, make_standard):
    standard = make_standard([paper], [first, second])
    first.complete({"Trust": None, "ALLBUS": ALLBUS, "SOEP": SOEP, "Mikrozensus": None})
    assert standard.get("disagreements/")["disagreements"] == []
    second.complete({"ALLBUS": ALLBUS_2012, "SOEP": SOEP})
    trust, allbus, census = standard.get("disagreements/")["disagreements"]
    assert [[mark["dois"] for mark in side["marks"]] for side in allbus["sides"]] == [[[ALLBUS]], [[ALLBUS_2012]]]
    rule(standard, trust)
    rule(standard, allbus, dois=[ALLBUS, ALLBUS_2012])
    assert standard.statuses() == ["disputed"]
    assert rule(standard, census, side=0).status_code == 409
    rule(standard, census, side=census["sides"][0]["marking"])
    assert labels_of(standard) == [("ALLBUS", [ALLBUS, ALLBUS_2012]), ("SOEP", [SOEP]), ("Mikrozensus", [])]
    [pair] = standard.get("agreement/")["pairs"]
    assert (pair["span_f1"], pair["kappa"]) == pytest.approx((2 * 2 / 6, (1 / 2 - 1 / 4) / (1 - 1 / 4)))


def test_a_ruling_survives_a_correction_but_not_a_change_of_the_marks(paper, first, second, make_standard, correct):
    standard = make_standard([paper], [first, second])
    first.complete({"SOEP": SOEP})
    second.complete({})
    [disagreement] = standard.get("disagreements/")["disagreements"]
    rule(standard, disagreement, side=disagreement["sides"][0]["marking"])
    correct(paper, "Trust", "Political trust")
    assert labels_of(standard) == [("SOEP", [SOEP])]
    first.reopen()
    first.complete({"SOEP": ALLBUS})
    assert standard.statuses() == ["disputed"]
    assert rule(standard, disagreement).status_code == 409


def test_a_mark_whose_quote_is_gone_keeps_the_paper_from_counting(paper, first, make_standard, correct):
    standard = make_standard([paper], [first])
    first.complete({"SOEP": SOEP})
    correct(paper, "SOEP", "tax office")
    assert (standard.statuses(), standard.export()) == (["attention"], b"")
    first.reopen()
    assert first.complete({}).status_code == 409
    first.mark({}, dismissed=[first.get()["marks"][0]["id"]])
    assert first.complete().status_code == 200


def test_a_mark_does_not_pass_to_another_year_nor_come_back_onto_another_mark(paper, first, make_standard, correct):
    make_standard([paper], [first])
    first.mark({"ALLBUS": ALLBUS})
    correct(paper, "2010", "2014")
    assert [mark["lost"] for mark in first.get()["marks"]] == [True]
    correct(paper, "ALLBUS 2014 on", "ALLBUS 2010 about")
    first.mark({"ALLBUS 2010": None})
    correct(paper, "2010 about", "2010 on")
    assert [mark["quote"] for mark in first.get()["marks"] if mark["lost"]] == ["ALLBUS"]


def test_a_frozen_version_survives_corrections_and_holds_its_papers(paper, first, make_standard, correct):
    standard = make_standard([paper], [first])
    first.complete({"ALLBUS": ALLBUS, "SOEP": SOEP})
    assert standard.api.post(f"{standard.url}versions/", {}).json()["versions"][0]["papers"] == 1
    frozen, before = standard.export(version=1), standard.evaluate(version=1)
    correct(paper, "the SOEP", "the tax office of the land")
    standard.api.delete(f"{standard.url}papers/{paper.pk}/")
    refusal = standard.api.delete(f"/api/papers/{paper.pk}/")
    assert (refusal.status_code, "a gold standard holds it" in refusal.json()["detail"]) == (409, True)
    after = standard.evaluate(version=1)
    assert (standard.export(version=1), after["summary"]) == (frozen, before["summary"])
    [false] = after["report"]["methods"][0]["mistakes"]
    assert Paper.objects.get().content.text[false["start"] : false["end"]] == "Mikrozensus"
    standard.api.delete(standard.url)
    assert standard.api.delete(f"/api/papers/{paper.pk}/").status_code == 204


def test_a_seed_gives_the_same_sample_by_language(make_paper, first, make_standard):
    for number in range(8):
        Paper.objects.filter(pk=make_paper(f"Text number {number}.").pk).update(language="de" if number < 5 else "en")

    def draw(name, seed, sizes):
        standard = make_standard(name=name)
        answer = standard.api.post(f"{standard.url}sample/", {"seed": seed, "sizes": sizes}).json()
        return answer.get("detail") or [(row["paper"]["language"], row["paper"]["id"]) for row in answer["papers"]]

    sample = draw("a", 1, {"de": 2, "en": 1})
    assert [language for language, _ in sample] == ["de", "de", "en"]
    assert draw("b", 1, {"de": 2, "en": 1}) == sample != draw("c", 2, {"de": 2, "en": 1})
    assert len(set(draw("d", 1, {"any": 5, "en": 3}))) == 8
    assert "Only 3 more papers" in draw("e", 1, {"en": 4})
