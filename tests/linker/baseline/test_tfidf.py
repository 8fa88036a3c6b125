import math

import pytest

from linker.baseline.index import TitleIndex
from linker.baseline.method import load
from linker.baseline.ranking import PaperCorpus, rank_for_feature, rank_titles
from linker.baseline.sentences import sentences_of
from linker.documents import document_from_text
from linker.registry.model import Record, Title
from linker.types import AddedFeature, Curation, FeatureKind, RegistrySource

YEARS = range(1996, 2016, 2)
RECORDS = [
    *(
        Record(f"10.1/allbus{year}", (Title(f"Bevölkerung ALLBUS {year}"), Title(f"Population ALLBUS {year}")))
        for year in YEARS
    ),
    Record("10.1/dawn", (Title("Drug Abuse Warning Network (DAWN), 2008"),)),
    Record("10.1/exit", (Title("Czech Exit Poll 1996"),)),
    Record("10.1/stop", (Title("New York Police Department (NYPD) Stops"),)),
    Record("10.1/rents", (Title("Mietspiegel der Stadt"),)),
]


def linker_for(records=RECORDS, cache=None, fingerprint="a", **curation):
    return load(RegistrySource(fingerprint, lambda: records), Curation(**curation), cache)


def mentions_in(text, **options):
    return linker_for(**options).link(document_from_text(text)).mentions


def dois(answer):
    return [candidate.doi for candidate in answer.candidates]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("We use ALLBUS-Daten, the Allbus and an exit poll.", ["ALLBUS", "Allbus", "exit poll"]),
        ("At dawn, DAWN began.", ["DAWN"]),
        ("ALLBUSSE and exit polling", []),
        ("İİ 😀 ALLBUS¹² and the Exit   Poll", ["ALLBUS", "Exit Poll"]),
        ("", []),
    ],
)
def test_features_are_found_as_whole_words(text, found):
    assert [" ".join(mention.text.split()) for mention in mentions_in(text)] == found


def test_a_mention_gets_five_distinct_records_that_hold_its_feature():
    (mention,) = mentions_in("Drug abuse in New York is measured by ALLBUS 2010.")
    assert dois(mention)[0] == "10.1/allbus2010"
    assert len({doi for doi in dois(mention) if "allbus" in doi}) == 5
    assert mention.candidates[0].reasons[0] == "year 2010 matches"


@pytest.mark.parametrize(
    "text", ["We compare ALLBUS 1998 with ALLBUS 2010.", "We use the 1998 ALLBUS and the 2010 ALLBUS."]
)
def test_a_sentence_is_split_where_a_feature_repeats(text):
    assert [dois(mention)[0] for mention in mentions_in(text)] == ["10.1/allbus1998", "10.1/allbus2010"]


def test_sentences_run_on_after_ordinals_and_abbreviations():
    document = document_from_text("Vgl. Meier zur 3. Welle.⁵ Sie endet 2010. Danach kam nichts.")
    sentences = [document.text[start:end] for start, end in sentences_of(document)]
    assert sentences == ["Vgl. Meier zur 3. Welle.", "Sie endet 2010.", "Danach kam nichts."]


def test_the_year_rule_overrides_the_cosine():
    titles = [("2000", "Study Allbus 2000"), ("2014", "Allbus 2014")]
    paper = PaperCorpus.of(["study allbus 2014", *["it was 2014"] * 30])
    ((first, second),) = rank_titles(["study allbus 2014"], titles, paper)
    assert (first.title, second.title) == ("Allbus 2014", "Study Allbus 2000")
    assert 2 * first.score - 1 < 2 * second.score  # by their cosines alone, the order is the reverse


def test_weights_follow_the_formula_of_the_thesis():
    ((best, _),) = rank_titles(["a a b"], [("1", "a"), ("2", "c")], PaperCorpus.of(["a a b", "d"]))
    a, b = (1 + math.log10(2)) * math.log10(4 / 2), math.log10(4 / 1)
    assert best.score == pytest.approx(a / math.hypot(a, b), abs=1e-4)


def test_a_feature_gets_the_six_records_that_its_mentions_offer_most_often():
    text = "ALLBUS 2014 is new. ALLBUS 2014 is large. ALLBUS 2012 is older. ALLBUS 2010 and 2014 are alike."
    linking = linker_for().link(document_from_text(text))
    (feature,) = linking.features
    offered = [doi for mention in linking.mentions for doi in dois(mention)]
    counts = [offered.count(doi) for doi in dois(feature)]
    assert counts == sorted(map(offered.count, set(offered)), reverse=True)[:6]
    assert len(counts) == 6
    assert [dataset.doi for dataset in linking.datasets] == ["10.1/allbus2014"]
    assert rank_for_feature([()]) == ()


@pytest.mark.parametrize("records", [RECORDS, RECORDS[-3:]], ids=["before", "after a new extraction"])
def test_blocked_and_added_features_lie_over_any_registry(records, tmp_path):
    linker_for(cache=tmp_path)
    added = (AddedFeature("Rent Index", doi="10.1/RENTS"), AddedFeature("Mikrozensus"))
    mentions = mentions_in(
        "NYPD data, the rent index and the Mikrozensus.",
        records=records,
        cache=tmp_path,
        fingerprint="a" if records is RECORDS else "b",
        blocked=frozenset({"NYPD"}),
        added=added,
    )
    assert [(m.feature, dois(m), m.unregistered) for m in mentions] == [
        ("Rent Index", ["10.1/rents"], False),
        ("Mikrozensus", [], True),
    ]


def test_admins_trigger_words_replace_the_shipped_ones():
    mentions = mentions_in("Der Mietspiegel und ein Exit Poll.", trigger_words=("Spiegel",))
    assert [(mention.text, mention.kind) for mention in mentions] == [("Mietspiegel", FeatureKind.PHRASE)]


def test_the_same_trigger_words_in_the_databases_order_need_no_new_extraction():
    index = TitleIndex([], ("survey", "panel"), {})
    assert index.with_trigger_words(("panel", "survey")) is index


def test_lookup_takes_lower_case_and_abstains_without_a_feature():
    linker = linker_for()
    assert dois(linker.lookup("study allbus 2014", limit=1)) == ["10.1/allbus2014"]
    assert not linker.lookup("dawn").unregistered
    unknown = linker.lookup("Mietspiegel")
    assert (unknown.unregistered, dois(unknown)) == (True, ["10.1/rents"])
    assert dois(linker.lookup("")) == []


def test_a_marked_span_is_ranked_by_its_sentence():
    document = document_from_text("First 1998. In 2004 the ALLBUS asked.")
    start = document.text.index("ALLBUS")
    assert dois(linker_for().link_span(document, start, start + 6))[0] == "10.1/allbus2004"


def test_every_record_is_in_one_study_and_blocked_features_are_still_listed():
    linker = linker_for(blocked=frozenset({"NYPD"}))
    assert [doi for study in linker.studies() for doi in study.dois] == [record.doi for record in RECORDS]
    counts = {feature.text: feature.title_count for feature in linker.features()}
    assert counts == {"ALLBUS": 20, "DAWN": 1, "NYPD": 1, "Exit Poll": 1}


def test_an_empty_registry_finds_nothing():
    assert mentions_in("ALLBUS 2010", records=[]) == ()
    assert linker_for([]).lookup("ALLBUS").unregistered


def test_a_cached_index_answers_without_the_records(tmp_path):
    built = linker_for(cache=tmp_path).lookup("ALLBUS 2010")
    assert linker_for([], cache=tmp_path).lookup("ALLBUS 2010") == built


@pytest.mark.parametrize("damage", [lambda text: text[:99], lambda text: text.replace("Stadt", "Staat")])
def test_a_damaged_cache_is_rebuilt(tmp_path, damage):
    linker_for(RECORDS[-1:], cache=tmp_path)
    (file,) = tmp_path.iterdir()
    assert damage(file.read_text()) != file.read_text()
    file.write_text(damage(file.read_text()))
    assert not linker_for(cache=tmp_path).lookup("ALLBUS").unregistered


def test_an_index_made_by_other_words_or_rules_is_rebuilt(tmp_path, monkeypatch):
    linker_for(RECORDS[-1:], cache=tmp_path)
    assert linker_for(cache=tmp_path).lookup("ALLBUS").unregistered
    monkeypatch.setattr("linker.baseline.index.recipe_key", lambda package: "another")
    assert not linker_for(cache=tmp_path).lookup("ALLBUS").unregistered
