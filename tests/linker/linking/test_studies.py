from dataclasses import replace

import pytest

from linker.documents import document_from_text, read_document
from linker.documents.model import Metadata
from linker.linking.best import load
from linker.linking.methods import METHODS, load_linker
from linker.registry.model import Record, Title
from linker.types import Curation, RegistrySource
from tests.linker.small_registry import ALLBUS, RECORDS, keys, link, small_linker


@pytest.mark.parametrize("method", METHODS)
def test_each_mention_is_in_the_one_study_that_has_its_key(method):
    text = "It rained. We use the ALLBUS 2010 and the SOEP. The ALLBUS is large. Quelle: Mikrozensus 2005."
    linker = load_linker(method, RegistrySource("small", lambda: RECORDS), Curation(), None)
    linking = linker.link(document_from_text(text))
    held = sorted((place, study.key) for study in linking.studies for place in study.mentions)
    assert held == [(place, mention.study) for place, mention in enumerate(linking.mentions)]
    allbus = next(study for study in linking.studies if "ALLBUS" in study.name)
    assert allbus.years == (2010,)
    assert [(text[s.start : s.end], linking.mentions[s.mention].text) for s in allbus.evidence] == [
        ("We use the ALLBUS 2010 and the SOEP.", "ALLBUS"),
        ("The ALLBUS is large.", "ALLBUS"),
    ]


def test_all_names_of_a_study_make_one_entry_with_the_registrys_key_and_name():
    (study,) = link(f"Wir nutzen die {ALLBUS} 2010. Der ALLBUS ist groß. Der German General Social Survey.").studies
    listed = next(one for one in small_linker().studies() if "10.5072/allbus2010" in one.dois)
    assert (study.key, study.name, study.mentions) == (listed.key, listed.name, (0, 1, 2))
    assert study.dois == ("10.5072/allbus2010",)


def studies(text, year=None, linker=None):
    document = replace(document_from_text(text), metadata=Metadata(year=year))
    return (linker or small_linker()).link(document).studies


def ticked(study):
    return [doi.removeprefix("10.5072/") for doi in study.dois]


def quoted(document):
    (study,) = small_linker().link(document).studies
    return [document.text[sentence.start : sentence.end] for sentence in study.evidence]


@pytest.mark.parametrize(
    ("text", "year", "records"),
    [
        ("We use the ALLBUS 2006 and 2010.", 2015, ["allbus2006", "allbus2010"]),
        ("We use the ALLBUS 1980–2012.", 2015, ["allbus-all"]),
        ("We use the ALLBUS.", 2015, []),
        ("We use the ALLBUScompact 2010.", 2015, ["allbus-compact"]),
        ("We use the Eurobarometer 58.2.", 2015, ["eb582"]),
        ("We use the Eurobarometer 2002.", 2015, []),
        ("We use the Eurobarometer 2000–2002.", 2015, []),
        ("We use the second wave of SHARE.", 2015, ["share2"]),
        ("We use the EVS 1999.", 2015, ["evs"]),
        ("We use the Annual Survey of Ferry Operators 1999–2001.", 2015, ["ferry1999", "ferry2000", "ferry2001"]),
        ("We use data from the Drug Abuse Warning Network (DAWN).", 2015, ["dawn"]),
        ("We use the Drug Abuse Warning Network (DAWN) 2004.", 2015, []),
        ("We use the SOEP 2003.", 2015, []),
        ("We use the SOEP 2003.", 2010, ["soep2008"]),
        ("We use the SOEP 2003.", 2005, []),
        ("We use the SOEP 2003 (Berg 2004).", None, []),
        ("We use the SOEP 2003 (Berg 2009). The population will shrink until 2040.", None, ["soep2008"]),
        ("We use the ALLBUS 2010 (Berg 1999).", None, ["allbus2010"]),
        ("We use the Eurobarometer 58.2 (Berg 1999).", None, ["eb582"]),
        ("We use the Eurobarometer 58.2.", 2001, []),
        ("We use the data at doi:10.4232/1.99001.", 2015, ["10.4232/1.99001"]),
        ("Berg (2008) uses the ALLBUS 2006. We use the ALLBUS 2010.", 2015, ["allbus2010"]),
    ],
)
def test_only_what_the_paper_settles_is_ticked(text, year, records):
    (study,) = studies(text, year)
    assert ticked(study) == records
    assert {candidate.doi for candidate in study.candidates[: len(records)]} == set(study.dois)
    assert study.candidates


@pytest.mark.parametrize(
    ("titles", "name", "ticks"),
    [
        (["Wohlfahrtssurvey 1998", "Wohlfahrtssurvey 1998"], "Wohlfahrtssurvey 1998", 1),
        (["Eurobarometer 12 (Oct 1979)", "Eurobarometer 13 (Apr 1980)"], "Eurobarometer 12.0", 1),
        (["Wohlfahrtssurvey 1993", "Wohlfahrtssurvey 1998: Tagebücher der Kinder"], "Wohlfahrtssurvey 1998", 0),
    ],
    ids=["a copy is no rival", "12.0 is 12", "a side study"],
)
def test_copies_spellings_and_side_studies(titles, name, ticks):
    records = [Record(f"10.{5072 + n * (titles[0] == title)}/{n}", (Title(title),)) for n, title in enumerate(titles)]
    linker = load(RegistrySource("few", lambda: records), Curation(), None)
    (study,) = studies(f"We use the {name}.", 2015, linker)
    assert len(study.dois) == ticks


def test_a_named_wave_that_is_not_settled_is_offered_before_waves_that_are_not_named():
    titles = ["44.3: Health (1996)", "44.3: Work (1996)", *(f"58.{n} (2002)" for n in range(6))]
    records = [Record(f"10.5072/{n}", (Title(f"Eurobarometer {title}"),)) for n, title in enumerate(titles)]
    linker = load(RegistrySource("few", lambda: records), Curation(), None)
    text = "We use the Eurobarometer 58.0 (2002).\n\n" * 6 + "Source: Eurobarometer 44.3 (1996) and 58.0 (2002)."
    (study,) = studies(text, 2015, linker)
    assert ticked(study) == ["2"]
    assert "44.3" in study.candidates[1].title


def test_more_than_five_settled_records_are_all_candidates():
    (study,) = studies("We use the Annual Survey of Ferry Operators 1990–1996.")
    assert keys(study.candidates) == ticked(study) == [f"ferry{year}" for year in range(1990, 1997)]


@pytest.mark.parametrize(
    ("text", "role"),
    [
        ("Wir rechnen auf Basis des Sozio-oekonomischen Panels.", "used"),
        ("Siehe die Arbeit von Berg (2001) auf Basis des Sozio-oekonomischen Panels.", "mentioned"),
        ("Earlier studies used the SOEP.", "mentioned"),
        ("Like Berg (2001), we use the SOEP.", "used"),
        ("Study\n\nYear\n\nPolitbarometer\n\n2005\n\n1200", "used"),
        ("References\n\nBerg, A. (2008): Trust in the ALLBUS 2006. Bonn.", "bibliography"),
    ],
)
def test_the_role_tells_the_authors_work_from_others(text, role):
    (study,) = studies("It rained all day. " * 150 + "\n\n" + text)
    assert study.role == role
    assert role == "used" or not study.dois


def test_years_and_waves_are_those_that_the_paper_works_with():
    (study,) = studies("The Eurobarometer began in 1974. Source: Eurobarometer 58.2 (2002) and 54.1 (2000).")
    assert (study.years, study.waves) == ((2000, 2002), ("54.1", "58.2"))


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Quelle: Mikrozensus 2001 (Arbeitskräfteerhebung), eigene Auswertung.", 1),
        ("Quelle: Mikrozensus 2001 (Arbeitskräfteerhebung). Wir nutzen auch die Arbeitskräfteerhebung.", 2),
        ("Wir nutzen Daten der Hafenarbeiter-Befragung 2001. Quelle: Hafenarbeiter-Erhebung 2001.", 1),
        ("Wir nutzen Daten der Hafenarbeiter-Befragung 2001. Quelle: Bergarbeiter-Erhebung 2001.", 2),
    ],
)
def test_a_papers_own_variants_of_a_name_share_an_entry(text, count):
    linking = link(text)
    assert len(linking.mentions) > 1
    assert len(linking.studies) == len({mention.study for mention in linking.mentions}) == count


def test_the_sentences_are_whole_different_and_the_most_telling():
    text = (
        "The ALLBUS is well known to all in the field. Berg (2008) uses the ALLBUS for a study of trust. "
        "„We use data from the ALLBUS 2010 (cf. Berg 2011).“\n\nSource: ALLBUS 2010.\n\nSource: ALLBUS 2010."
    )
    assert quoted(document_from_text(text)) == [
        "„We use data from the ALLBUS 2010 (cf. Berg 2011).“",
        "Source: ALLBUS 2010.",
        "The ALLBUS is well known to all in the field.",
    ]


def test_a_tables_row_is_quoted_whole():
    page = "<table><tr><td>Study</td><td>Year</td></tr><tr><td>ALLBUS</td><td>2010</td></tr></table>"
    assert [row.split() for row in quoted(read_document(page.encode(), "a.html"))] == [["ALLBUS", "2010"]]
