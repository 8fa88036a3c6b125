import pytest
from django.contrib import admin
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from annotate.lessons.learning import review
from annotate.models.lessons import Lesson
from datarefs.core.jobs import run_pending
from datarefs.core.models.people import Role, User
from linker.app.engine import curation, current_engine
from linker.app.papers.suggestions import stored_mentions
from linker.models.dictionary import Feature, TriggerWord
from linker.models.records import Record
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET, CurationClient

FEATURES = "/admin/linker/feature/"


@pytest.fixture
def browser(make_user, registry):
    client = Client()
    client.force_login(make_user("admin", Role.ADMIN))
    return client


def act(browser, action, text):
    chosen = Feature.objects.filter(text=text).first().pk
    assert browser.post(FEATURES, {"action": action, "_selected_action": chosen}).status_code == 302


def press(browser, button):
    progress = browser.post(f"{FEATURES}{button}/").url
    assert "refresh" in browser.get(progress).text
    run_pending()
    return browser.get(progress).text


def upload(browser, data):
    return browser.post(f"{FEATURES}import/", {"file": SimpleUploadedFile("names.csv", data)}, follow=True).text


def features_of(paper):
    return {mention.feature for mention in stored_mentions(paper)}


def test_every_list_and_its_first_entry_open(browser, make_paper, api):
    desk = CurationClient(api, make_paper("We use the ALLBUS 2010."))
    desk.act(desk.change("ALLBUS", ACCEPTED))
    run_pending()
    for model in admin.site._registry:
        name = f"admin:{model._meta.app_label}_{model._meta.model_name}"
        assert browser.get(reverse(f"{name}_changelist"), {"q": "ü%"}).status_code == 200, model
        if entry := model.objects.first():
            assert browser.get(reverse(f"{name}_change", args=[entry.pk])).status_code == 200, model


def test_only_admins_get_in(api):
    assert api.get(FEATURES).status_code == api.post(f"{FEATURES}rebuild/").status_code == 302
    assert "login" in api.get(f"{FEATURES}export/").url


def test_blocking_outlives_a_rebuild_and_relinks_only_affected_papers(browser, make_paper, api):
    paper, other = make_paper("We use the SOEP and the ALLBUS."), make_paper("We use the ALLBUS alone.")
    desk = CurationClient(api, paper)
    desk.act(desk.change("SOEP", NOT_A_DATASET))
    act(browser, "block", "SOEP")
    assert "papers: 1" in press(browser, "relink")
    press(browser, "rebuild")
    assert features_of(paper) == features_of(other) == {"ALLBUS"}
    assert desk.decisions() == [("SOEP", "not_a_dataset", False)]

    act(browser, "unblock", "SOEP")
    press(browser, "relink")
    assert features_of(paper) == {"ALLBUS", "SOEP"}


def test_an_added_alias_outlives_a_rebuild(browser, make_paper):
    paper = make_paper("Trust is high in Zörblax.")
    alias = {"text": "Zörblax", "kind": "alias", "doi": f"https://doi.org/{ALLBUS}"}
    assert "no record" in browser.post(f"{FEATURES}add/", {**alias, "doi": "10.5555/none"}).text
    assert browser.post(f"{FEATURES}add/", alias).status_code == 302
    assert "added already" in browser.post(f"{FEATURES}add/", alias).text
    press(browser, "rebuild")
    press(browser, "relink")
    assert "ALLBUS" in stored_mentions(paper)[0].candidates[0].title


def test_a_known_study_and_the_trigger_words_can_be_edited(browser):
    study = Feature.objects.get(text="Mikrozensus", origin="shipped")
    browser.post(f"{FEATURES}{study.pk}/change/", {"other_names": "MZ\r\nMicro Census\r\n"})
    browser.post("/admin/linker/triggerword/add/", {"text": "zählwerk"})
    press(browser, "rebuild")
    assert {known.name: known.other_names for known in curation().known_studies}["Mikrozensus"] == (
        "MZ",
        "Micro Census",
    )
    assert "zählwerk" in curation().trigger_words
    assert TriggerWord.objects.count() > 20


def test_the_most_rejected_feature_comes_first_with_its_counts(browser, make_paper, api):
    desk = CurationClient(api, make_paper("We use the ALLBUS, the ALLBUS and the SOEP."))
    desk.act(desk.change("SOEP", NOT_A_DATASET), desk.change("ALLBUS", ACCEPTED))
    run_pending()
    first = browser.get(FEATURES).context["cl"].result_list[0]
    assert (first.text, first.found, first.accepted, first.rejected) == ("SOEP", 1, 0, 1)


def test_an_export_imports_unchanged_and_holds_no_formula(browser):
    Feature.objects.create(text="=SUM(A1)", kind="alias")
    exported = export(browser)
    assert b'"\'=SUM(A1)"' in exported
    assert f"0 added, 0 changed, {Feature.objects.count()} unchanged" in upload(browser, exported)


def test_a_spreadsheet_imports_and_its_bad_rows_are_named(browser):
    table = f"Meine Liste\r\nName;Blocked;DOI\r\nSOEP;ja;\r\nZörblax;;doi:{ALLBUS}\r\nPISA;vielleicht;\r\n"
    page = upload(browser, table.encode("cp1252"))
    assert "names.csv, line 5: blocked is" in page
    assert curation().blocked == {"SOEP"}
    assert [(added.text, added.doi) for added in curation().added] == [("Zörblax", ALLBUS)]
    assert "names.csv has no header" in upload(browser, b"a,b\n1,2")


def test_a_name_from_a_mac_is_the_same_name_and_a_row_of_totals_is_none(browser):
    upload(browser, "text\nZörblax\n".encode())
    page = upload(browser, "text,blocked,found\nZo\u0308rblax,yes,3\n---,,\nTotal,,3\n".encode())
    assert "0 added, 1 changed" in page
    assert "line 3: the column text holds no name" in page
    assert "looks like a row of totals" in page
    assert curation().blocked == {"Zörblax"}


def test_a_record_added_by_hand_is_suggested(browser):
    record = {"doi": "10.5555/ZWP", "title": "Zwiebelpanel (ZWP) 2020", "periods": "2019 - 2020"}
    assert browser.post("/admin/linker/record/add/", record).status_code == 302
    assert Record.objects.get(key="10.5555/zwp").years == [[2019, 2020]]
    assert current_engine().linker.lookup("ZWP").candidates[0].doi == "10.5555/ZWP"


def test_a_role_decides_who_may_use_the_admin_and_nobody_demotes_themselves(browser, curator):
    for user in User.objects.all():
        role = "admin" if user == curator else "assessor"
        browser.post(
            f"/admin/core/user/{user.pk}/change/", {"username": user.username, "role": role, "is_active": "on"}
        )
    assert list(User.objects.values_list("role", "is_staff")) == [("admin", True)] * 2


def export(browser):
    return b"".join(browser.get(f"{FEATURES}export/").streaming_content)


def test_a_block_on_one_row_holds_whatever_the_names_other_rows_say(browser):
    table = b"text,kind,blocked\nSOEP,abbreviation,yes\nSOEP,known_study,no\n"
    upload(browser, table)
    assert curation().blocked == {"SOEP"}
    assert "stays blocked, as line 2 says yes" in upload(browser, table)
    assert curation().blocked == {"SOEP"}
    assert "“SOEP” is no longer blocked" in upload(browser, table.replace(b"yes", b"no"))
    assert not curation().blocked


def test_an_old_export_brings_no_reverted_lesson_back(browser):
    alias = Lesson(kind="alias", subject="Zörblax", doi=ALLBUS.lower(), papers=1)
    lessons = [alias, Lesson(kind="block", subject="SOEP", papers=3)]
    review(lessons, Lesson.State.ACTIVE, "In force")
    old = export(browser)
    assert "0 added, 0 changed" in upload(browser, old)
    review(lessons, Lesson.State.REVERTED, "Reverted")
    assert upload(browser, old).count("is not in force here") == 2
    assert (curation().added, curation().blocked) == ((), set())


def test_adding_an_alias_leaves_a_block_and_says_so(browser):
    act(browser, "block", "SOEP")
    page = browser.post(f"{FEATURES}add/", {"text": "SOEP", "kind": "alias", "doi": ALLBUS}, follow=True).text
    assert "“SOEP” is blocked" in page
    assert "“SOEP” is blocked" in upload(browser, f"text,kind,doi\nSOEP,phrase,{ALLBUS}\n".encode())
    assert (curation().added, curation().blocked) == ((), {"SOEP"})


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"doi": "10.5555/none"}, "has no record with the DOI"),
        ({"doi": ALLBUS}, "is withdrawn"),
        ({"doi": ALLBUS, "kind": "known_study"}, "takes no DOI"),
        ({"other_names": "ZBX"}, "a known study has other names"),
    ],
)
def test_the_import_refuses_what_the_form_refuses(browser, cells, cause):
    Record.objects.filter(doi=ALLBUS).update(withdrawn=True)
    cells = {"text": "Zörblax", "kind": "alias"} | cells
    assert cause in browser.post(f"{FEATURES}add/", cells).text
    assert cause in upload(browser, f"{','.join(cells)}\n{','.join(cells.values())}\n".encode())
    assert not Feature.objects.filter(text="Zörblax").exists()


def test_a_doi_on_an_exported_row_makes_an_alias(browser):
    Feature.objects.create(text="Zörblax", kind="context", origin="found")
    for _ in range(2):
        upload(browser, f"text,kind,origin,doi\nZörblax,context,found,{ALLBUS}\n".encode())
    assert [(added.text, added.kind, added.doi) for added in curation().added] == [("Zörblax", "alias", ALLBUS)]
