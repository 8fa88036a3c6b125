import pytest

from linker.linking.best import load
from linker.registry.model import Record, Title
from linker.types import AddedFeature, Curation, FeatureKind, KnownStudy, RegistrySource, Role
from tests.linker.small_registry import keys, link, sure_mentions


@pytest.mark.parametrize(
    ("text", "written", "first"),
    [
        ("Wir nutzen den Allbus 2006.", "Allbus", "allbus2006"),
        ("Quelle: ALLBUS2006, eigene Berechnung.", "ALLBUS", "allbus2006"),
        ("Die Wohlfahrtssurveydaten von 1993 belegen es.", "Wohlfahrtssurvey", "welfare1993"),
        ("Die Daten des Wohlfahrts-Surveys 1993 belegen es.", "Wohlfahrts-Surveys", "welfare1993"),
        ("Wir nutzen den Wohlfahrts survey 1993.", "Wohlfahrts survey", "welfare1993"),
        ("We use the Welfare Survey 1988.", "Welfare Survey", "welfare1988"),
        ("Wir nutzen Daten des Sozioökonomischen Panels.", "Sozioökonomischen Panels", "soep2012"),
        ("We use the NationalSurvey of Family Growth of 1995.", "NationalSurvey of Family Growth", "nsfg5"),
        ("We use the 1995 NSFG data.", "NSFG", "nsfg5"),
        ("We use the 1999 ASFO data.", "ASFO", "ferry1999"),
        ("Wir nutzen das Politbarometer² 2005 (Ost).", "Politbarometer", "polit-east"),
        ("We use the German General Social Survey 2006.", "German General Social Survey", "allbus2006"),
        ("Wir nutzen die Daten der Studie „Jugend im Dorf“.", "Jugend im Dorf", "village"),
        ("We use data from the Harbor Workers Panel Study.", "Harbor Workers Panel Study", "harbour"),
    ],
)
def test_names_are_found_however_they_are_written(text, written, first):
    [mention] = sure_mentions(text)
    assert (mention.text, keys(mention.candidates)[0], mention.unregistered) == (written, first, False)
    assert text[mention.start : mention.end] == written


@pytest.mark.parametrize(
    "text",
    [
        "The share of fishermen fell at dawn.",
        "THE SHARE OF FISHERMEN\n\nThey went out less often.",
        "Eine Pilotstudie und eine Online-Befragung gingen voraus.",
        "Die Jugend im Dorf zieht fort.",
        "Die Daten der Steuerzahlung und der Lebenserzählung fehlen.",
        "See www.example.org/allbus/ALLBUS for more.",
        "We use data from the OECD and estimate them with SPSS.",
        "She works at the Institute for the Study of Coastal Societies.",
        "Data on foreign direct investment (FDI) are poor. The FDI data are revised often.",
        "",
    ],
)
def test_other_things_are_no_datasets(text):
    assert sure_mentions(text) == []


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("Wir nutzen den Mikrozensus 2004.", "Mikrozensus"),
        ("We use round 6 of the European Social Survey.", "European Social Survey"),
        ("We use the Chinese General Social Survey.", "Chinese General Social Survey"),
        ("We use data from the Lake Chad Herders Survey of 2011.", "Lake Chad Herders Survey"),
        ("Datengrundlage ist die Dresdner Mieterbefragung 2005.", "Dresdner Mieterbefragung"),
        ("Quelle: Binnenschifffahrtsstatistik 2003.", "Binnenschifffahrtsstatistik"),
        ("Wir nutzen den Datensatz „Soziale Lage an der Küste“.", "Soziale Lage an der Küste"),
        ("Wir nutzen den Wohlfahrtssurvey 2001.", "Wohlfahrtssurvey"),
        ("The data have the DOI 10.3886/ICPSR99999.v1.", "10.3886/ICPSR99999.v1"),
    ],
)
def test_what_the_registry_lacks_is_unregistered(text, written):
    assert [(mention.text, mention.unregistered) for mention in sure_mentions(text)] == [(written, True)]


@pytest.mark.parametrize(
    ("definition", "unregistered"),
    [
        ("the European Values Study (EVS)", False),
        ("the Einkommens- und Verbrauchsstichprobe (EVS)", True),
        ("the EVS (Estuary Villages Survey)", True),
    ],
)
def test_a_papers_definition_holds_before_and_after_it(definition, unregistered):
    mentions = sure_mentions(f"The EVS is large.\n\nWe use {definition}.\n\nThe EVS data are weighted.")
    assert [mention.unregistered for mention in mentions] == [unregistered] * 4
    assert len({mention.study for mention in mentions}) == 1


@pytest.mark.parametrize(
    ("cited", "doi"),
    [
        ("doi:10.4232/1.99001.", "10.4232/1.99001"),
        ("(https://doi.org/10.4232/1.99002),", "10.4232/1.99002"),
        ("http://dx.doi.org/10.4232%2F1.99002", "10.4232/1.99002"),
        ("10.4232/\n1.99001", "10.4232/1.99001"),
        ("doi:10.4232/1.99001.They are", "10.4232/1.99001"),
        ("doi:10.4232/1.99001Google Scholar", "10.4232/1.99001"),
        ("ZA9610", "10.4232/1.99002"),
        ("ZA-Nr. 9610", "10.4232/1.99002"),
        ("ICPSR study no. 94652", "10.3886/ICPSR94652.v1"),
    ],
)
def test_an_identifier_settles_the_link(cited, doi):
    [mention] = sure_mentions(f"The data are at {cited} and free.")
    assert [(candidate.doi, candidate.score) for candidate in mention.candidates] == [(doi, 1.0)]
    assert mention.kind is FeatureKind.IDENTIFIER


def test_used_datasets_are_told_from_mentioned_ones():
    filler = "Trust is the subject of a long debate. " * 80
    linking = link(
        f"We use data from the ALLBUS 2006. {filler} The ALLBUS asks about it. So did the Eurobarometer 54.1."
    )
    assert [(key, d.role) for key, d in zip(keys(linking.datasets), linking.datasets, strict=True)] == [
        ("allbus2006", Role.USED),
        ("eb541", Role.MENTIONED),
    ]


BODY = "Trust is the subject of a long debate. " * 20
ARTICLE = "Berg, A. (2009): Trust in the ALLBUS 2006. Journal of Trust 3, 1-20."
DATASET = "GESIS (2011): ALLBUS 2010. Köln: GESIS Datenarchiv. Datenfile Version 1.1.0."


@pytest.fixture(params=["spans given", "spans estimated"])
def link_with_references(request):
    def link_paper(body, *entries):
        text = "\n\n".join([BODY + body, "References", *entries])
        spans = [(text.index(entry), text.index(entry) + len(entry)) for entry in entries]
        return link(text, spans if request.param == "spans given" else None)

    return link_paper


def test_a_name_in_a_cited_articles_title_is_no_use_of_the_dataset(link_with_references):
    linking = link_with_references("That is all.", ARTICLE)
    assert [mention.role for mention in linking.mentions] == [Role.BIBLIOGRAPHY]
    assert linking.datasets == ()


def test_a_cited_dataset_is_linked_and_lends_the_text_its_year(link_with_references):
    linking = link_with_references("We use the ALLBUS.", ARTICLE, DATASET)
    assert [(mention.role, keys(mention.candidates)[0]) for mention in linking.mentions] == [
        (Role.USED, "allbus2010"),
        (Role.BIBLIOGRAPHY, "allbus2006"),
        (Role.USED, "allbus2010"),
    ]
    assert keys(linking.datasets) == ["allbus2010"]


def test_a_cited_doi_vouches_for_a_plain_title_in_the_text(link_with_references):
    body = "Sie finden sich in Jugend im Dorf."
    assert all(
        mention.confidence < 0.5 for mention in link_with_references(body, ARTICLE).mentions if "Dorf" in mention.text
    )
    named, _ = link_with_references(body, "Archiv (1990): Datenfile. doi:10.5072/village").mentions
    assert (named.text, named.confidence > 0.9) == ("Jugend im Dorf", True)


@pytest.mark.parametrize(
    ("curation", "found"),
    [
        ({}, ["ALLBUS", "Mikrozensus"]),
        ({"blocked": frozenset({"ALLBUS"})}, ["Mikrozensus"]),
        ({"added": (AddedFeature("Kaiwelt", doi="10.5072/harbour"),)}, ["ALLBUS", "Mikrozensus", "Kaiwelt"]),
        (
            {"known_studies": (KnownStudy("Kaiwelt"), KnownStudy("ALLBUS"), KnownStudy("Mikrozensus"))},
            ["ALLBUS", "Mikrozensus", "Kaiwelt"],
        ),
    ],
)
def test_admins_change_the_dictionary(curation, found):
    mentions = sure_mentions("Wir nutzen den ALLBUS 2006, den Mikrozensus und die Kaiwelt.", **curation)
    assert [mention.text for mention in mentions] == found


@pytest.mark.parametrize(
    "text",
    [
        "We thank all who funded the Kai Area Business Survey (KABS). KABS took a year.",
        "Umfragen des Kieler Ausschusses für betriebliche Statistik (KABS) zeigen es. Quelle: KABS.",
    ],
)
def test_an_alias_holds_where_the_paper_spells_it_out(text):
    def readings(alias):
        mentions = link(text, added=(alias,)).mentions
        return [(mention.confidence, keys(mention.candidates[:1])) for mention in mentions if mention.text == "KABS"]

    assert readings(AddedFeature("KABS", doi="10.5072/harbour")) == [(0.99, ["harbour"])] * 2
    assert readings(AddedFeature("KABS")) == [(0.99, [])] * 2


def test_an_alias_gives_way_to_a_long_form_that_names_another_registered_study():
    text = "We use the Annual Survey of Ferry Operators (ASFO). The ASFO is large."
    mentions = link(text, added=(AddedFeature("ASFO", doi="10.5072/harbour"),)).mentions
    assert {mention.study for mention in mentions} == {link(text).mentions[0].study}


def test_each_doi_of_an_unbroken_list_is_found_and_none_runs_on_without_end():
    found = link("10.4232/1.99001;10.4232/1.99002 ZA9610 10.4232/1." + "7" * 5000).mentions
    assert [mention.text for mention in found] == ["10.4232/1.99001", "10.4232/1.99002", "ZA9610"]


def test_a_candidate_lists_only_its_newest_versions_and_any_can_be_cited():
    records = [Record(f"10.5072/daily1.v{n}", (Title("Daily Tide Survey"),)) for n in range(1, 101)]
    linker = load(RegistrySource("many", lambda: records), Curation(), None)
    [newest] = linker.lookup("Daily Tide Survey").candidates
    assert [version.doi for version in newest.versions] == [record.doi for record in records[-2:-22:-1]]
    assert "the newest of 100 versions" in newest.reasons
    assert linker.lookup("10.5072/daily1.v3").candidates[0].doi == "10.5072/daily1.v3"
