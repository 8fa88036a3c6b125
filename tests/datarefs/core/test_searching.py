import pytest
from django.contrib import admin

from datarefs.core.models.jobs import Job
from datarefs.core.searching import SearchingAdmin, holding
from linker.models.dictionary import Feature
from linker.text.spelling import search_spellings

TEXTS = [
    "ÖKONOMIE",
    "Oekonomie",
    "Okonomie",
    "O\u0308konomie",
    "Straße",
    "Strasse",
    "Zoë",
    "philosophy",
    "SOEP",
    "a (b",
]


def test_it_finds_what_the_librarys_search_finds(db):
    Job.objects.bulk_create(Job(label=text, time_limit=1) for text in TEXTS)
    for term in [*TEXTS, "zoe", ".*", "["]:
        spellings = search_spellings(term)
        alike = {text for text in TEXTS if any(one in " ".join(search_spellings(text)) for one in spellings)}
        assert set(Job.objects.filter(holding(term, ["label"])).values_list("label", flat=True)) == alike, term


@pytest.mark.parametrize("query", ["oekonomisches PANEL", '"ökonomisches Panel"'])
def test_the_admin_finds_a_feature_by_an_umlaut_in_another_of_its_names(db, query):
    Feature.objects.create(text="SOEP", other_names=["Sozio-Ökonomisches Panel"])
    found, _ = admin.site.get_model_admin(Feature).get_search_results(None, Feature.objects.all(), query)
    assert [feature.text for feature in found] == ["SOEP"]


def test_every_search_of_the_admin_is_of_this_kind():
    searching = [each for each in admin.site._registry.values() if each.search_fields]
    assert searching
    assert [each for each in searching if not isinstance(each, SearchingAdmin)] == []
