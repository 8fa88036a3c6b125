import pytest

from annotate.models.uses import Use
from datarefs.core.jobs import run_pending
from linker.app.features.rebuilding import registry_changed
from linker.app.records.store import save_records
from linker.models.records import Record, Study
from linker.registry import model as plain
from tests.annotate.curation.curation_client import ALLBUS


@pytest.fixture
def allbus(registry):
    return Record.objects.get(key=ALLBUS).study_id


@pytest.fixture
def zensus(registry):
    return Study.objects.get(name="Mikrozensus").pk


@pytest.fixture
def use(api, make_paper):
    def paper_with(text, study, **fields):
        paper = make_paper(text)
        assert api.put(f"/api/papers/{paper.pk}/uses/{study}/", {"role": "used", **fields}).status_code == 200
        return paper

    return paper_with


def page(api, study, route="", **query):
    return api.get(f"/api/datasets/{study}/{route}", query).json()


def history(api, study):
    return [(change["kind"], change["user"]) for change in page(api, study, "changes/")["results"]]


def harvest(**titles):
    save_records([plain.Record(f"10.1234/{key}", (plain.Title(title),)) for key, title in titles.items()], source="T")
    registry_changed("Tests")
    run_pending()


def test_an_edit_counts_once_and_overwrites_no_colleagues(api, admin_api, zensus):
    def edit(client=admin_api, **body):
        return client.put(f"/api/datasets/{zensus}/details/", body)

    first = {"name_en": "Small Census", "ours": True, "seen": {"name_en": "", "ours": False}}
    assert [edit(api, **first).status_code, edit(**first).status_code, edit(**first).status_code] == [403, 204, 204]
    late = edit(name_en="Other", publisher="Kai", seen={"name_en": "", "publisher": ""})
    assert (late.status_code, "English name" in late.json()["detail"]) == (409, True)
    assert edit(url="javascript:alert(1)").status_code == edit(name="").status_code == 400

    [ours] = api.get("/api/studies/", {"ours": True, "q": "small census"}).json()["results"]
    assert ours == api.get(f"/api/studies/{zensus}/").json()
    assert (ours["name_en"], ours["publisher"]) == ("Small Census", "")
    assert history(api, zensus) == [("edit", "admin")]


def test_a_merge_is_previewed_joins_the_uses_and_is_undone(api, admin_api, allbus, zensus, use):
    both = use("Wir nutzen den ALLBUS 2010 und den Mikrozensus.", allbus)
    api.put(f"/api/papers/{both.pk}/uses/{zensus}/", {"role": "used"})
    use("Wir nutzen den Mikrozensus.", zensus)
    records = page(api, allbus)["record_count"]

    def post(study, route, into):
        status = admin_api.post(f"/api/datasets/{study}/{route}/", {"into": into}).status_code
        run_pending()
        return status

    preview = page(admin_api, allbus, "merge/", into=zensus)
    assert (preview["papers"], preview["record_count"]) == (2, records)
    assert [post(allbus, "merge", zensus), post(allbus, "merge", zensus), post(zensus, "merge", allbus)] == [
        204,
        204,
        409,
    ]
    merged = page(api, allbus)
    assert (merged["id"], merged["papers"], merged["found_in"], merged["record_count"]) == (zensus, 2, 2, records)
    assert api.get("/api/studies/search/", {"q": "ALLBUS"}).json()[0]["id"] == zensus
    assert api.get("/api/papers/", {"study": zensus}).json()["count"] == 2

    assert [post(allbus, "unmerge", zensus), post(allbus, "unmerge", zensus)] == [204, 204]
    counts = [
        (each["papers"], each["record_count"], each["to_refine"]) for each in (page(api, allbus), page(api, zensus))
    ]
    assert counts == [(1, records, 0), (2, 0, 0)]
    assert history(api, allbus) == [("unmerge", "admin"), ("merge", "admin")]


def test_only_the_uses_of_a_study_without_records_are_to_refine_after_its_merge(api, admin_api, allbus, zensus, use):
    use("Wir nutzen den ALLBUS.", allbus)
    paper = use("Wir nutzen den Mikrozensus.", zensus)
    admin_api.post(f"/api/datasets/{zensus}/merge/", {"into": allbus})
    run_pending()
    assert [row["paper"]["id"] for row in page(api, allbus, "papers/", only="to_refine")["results"]] == [paper.pk]


def test_uses_follow_moved_records_and_a_late_move_is_refused(api, admin_api, allbus, zensus, use):
    paper = use("Wir nutzen den ALLBUS 2010.", allbus, dois=[ALLBUS])

    def move(**target):
        return admin_api.post(f"/api/datasets/{allbus}/move/", {"dois": [ALLBUS], **target})

    new = move(name="Bürgerumfrage West").json()
    assert move(name="Bürgerumfrage West").json() == new
    assert "is now in “Bürgerumfrage West”" in move(to=zensus).json()["detail"]
    assert (move(name="Bürgerumfrage Ost").status_code, Study.objects.filter(name__endswith=" Ost").count()) == (409, 0)
    harvest()

    assert [each.study_id for each in paper.uses.all()] == [new["id"]]
    [linked] = page(api, new["id"], "papers/")["results"]
    assert linked["sentences"][0]["quote"].startswith("ALLBUS")
    assert history(api, new["id"]) == [("move", "admin"), ("create", "admin")]


def test_uses_are_offered_for_refining_when_records_arrive_until_each_is_answered(api, zensus, use):
    papers = [use(f"Wir nutzen den Mikrozensus {year}.", zensus, years=[year]) for year in (1996, 2004)]
    assert (page(api, zensus)["to_refine"], page(api, "unregistered")["results"][0]["confirmed"]) == (0, 2)

    harvest(mz96="Mikrozensus 1996", mz97="Mikrozensus 1997")

    assert [row["id"] for row in api.get("/api/datasets/", {"to_refine": True}).json()["results"]] == [zensus]
    assert page(api, zensus, "papers/", only="to_refine")["count"] == 2
    assert page(api, "unregistered")["count"] == 0
    for paper, year, dois in zip(papers, (1996, 2004), (["10.1234/mz96"], []), strict=True):
        api.put(f"/api/papers/{paper.pk}/uses/{zensus}/", {"role": "used", "years": [year], "dois": dois})
    assert (page(api, zensus)["to_refine"], page(api, zensus)["papers"]) == (0, 2)


def test_a_use_with_a_pasted_doi_shows_and_follows_it_when_it_is_harvested(api, zensus, use):
    use("Wir nutzen den Mikrozensus.", zensus, dois=["10.1234/kai"])
    assert [(r["doi"], r["pasted"], r["papers"]) for r in page(api, zensus, "records/")["results"]] == [
        ("10.1234/kai", True, 1)
    ]
    assert [row["id"] for row in api.get("/api/datasets/", {"q": "10.1234/kai"}).json()["results"]] == [zensus]
    harvest(kai="Kaiwelt 2004")
    assert Use.objects.get().study.name == "Kaiwelt"


def test_a_use_of_withdrawn_records_stays_under_its_study(api, allbus, use):
    use("Wir nutzen den ALLBUS 2010.", allbus, dois=[ALLBUS])
    Record.objects.filter(study=allbus).update(withdrawn=True)
    harvest()
    assert (page(api, allbus)["papers"], page(api, allbus)["record_count"]) == (1, 0)
    first = page(api, allbus, "records/")["results"][0]
    assert (first["doi"], first["withdrawn"], first["papers"]) == (ALLBUS, True, 1)


def test_roles_are_counted_and_listed_apart(api, zensus, use):
    roles = ["used", "mentioned", "mentioned", "bibliography"]
    for number, role in enumerate(roles):
        use(f"Wir nutzen den Mikrozensus in Teil {number}.", zensus, role=role)
    study = page(api, zensus)
    assert [study[count] for count in ("papers", "mentioned", "cited", "unconfirmed")] == [1, 2, 1, 0]
    assert study["by_year"] == [{"year": None, "papers": 1}]
    listed = page(api, zensus, "papers/", role="mentioned")["results"]
    assert [row["sentences"][0]["suffix"] for row in listed] == [" in Teil 2.", " in Teil 1."]
    assert api.get("/api/datasets/", {"has_records": False}).json()["results"][0]["id"] == zensus


def test_a_new_version_of_a_moved_record_joins_it(admin_api, db):
    harvest(**{"kai.v1": "Kaiwelt 2004", "later": "Kaiwelt 2005"})
    study = Record.objects.get(key="10.1234/later").study_id
    new = admin_api.post(f"/api/datasets/{study}/move/", {"dois": ["10.1234/kai.v1"], "name": "Kaiwelt Pilot"}).json()
    harvest(**{"kai.v2": "Kaiwelt 2004"})
    assert Record.objects.get(key="10.1234/kai.v2").study_id == new["id"]
    assert [page(admin_api, pk)["record_count"] for pk in (study, new["id"])] == [1, 2]
