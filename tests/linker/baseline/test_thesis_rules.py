import pytest

from linker.baseline.abbreviations import abbreviations_in
from linker.baseline.phrases import phrases_in
from linker.text.vocabulary import TRIGGER_WORDS


@pytest.mark.parametrize(
    ("title", "abbreviations"),
    [
        ("Betriebspanel SFB580-B2", ["SFB580-B2"]),
        ("Archival Census and Education Needs Survey (A*CENSUS), 2004", ["A*CENSUS"]),
        ("Los Angeles Family and Neighborhood Survey (L.A.FANS), Wave 1", ["L.A.FANS"]),
        ("Results of the aDvANCE project", ["aDvANCE"]),
        ("Geographic Base File GBF/DIME, 1980", ["GBF/DIME"]),
        ("Evaluation of the NHM&E system", ["NHM&E"]),
        ("euandi (Experteninterviews) - Reduzierte Version", ["euandi"]),
        ("euandi – Reduzierte Version", ["euandi"]),
        ("Drug Abuse Warning Network (DAWN), 2008", ["DAWN"]),
        ("New York Police Department (NYPD) Stop, Question, and Frisk Database, 2006", ["NYPD"]),
        ("German General Social Survey - ALLBUS 1998", ["ALLBUS"]),
        ("EUROBAROMETER WAVE OF THE ZUMABUS, 1980", ["ZUMABUS"]),
    ],
)
def test_abbreviations_are_extracted(title, abbreviations):
    assert abbreviations_in(title) == abbreviations


@pytest.mark.parametrize(
    "title",
    [
        pytest.param("Southern Education, 1880-1910: Virginia: VIRGPT2.DAT", id="after a colon"),
        pytest.param("Social Inequality IV, Wave XII", id="Roman numerals"),
        pytest.param("Results of the 3RD wave, 1999/2000", id="starts with a digit"),
        pytest.param("Results of AB+CD and EF_GH", id="other punctuation"),
        pytest.param("The Allbus/GGSS and News/ESPN polls", id="parts in lower case"),
        pytest.param("Arbeit (Teil 1)", id="a German word"),
        pytest.param("Housing - Part 1", id="an English word"),
        pytest.param("Kirgisistan (2010)", id="a country"),
        pytest.param("Voting in the USA and the U.K.", id="a country's short name"),
        pytest.param("LONG-TERM CARE IN THE CITY", id="ordinary words in a title of capitals"),
        pytest.param("", id="empty"),
    ],
)
def test_other_tokens_are_no_abbreviations(title):
    assert abbreviations_in(title) == []


@pytest.mark.parametrize(
    ("title", "phrases"),
    [
        ("Singularisierungsstudie 1993", ["Singularisierungsstudie"]),
        ("Survey of Hunting and Fishing", ["Survey of Hunting"]),
        ("A Study of Values", ["Study of Values"]),
        ("Czech Exit Poll 1996", ["Exit Poll"]),
        ("Freedom Poll", ["Freedom Poll"]),
        ("Annual Probation Survey, Texas", ["Probation Survey"]),
        ("Das Panel Arbeitsmarkt", ["Panel Arbeitsmarkt"]),
        ("Online Panels", ["Online Panels"]),
        ("The Survey of the Aged", []),
        ("Die Studien zur Arbeit", []),
    ],
)
def test_special_phrases_are_extracted(title, phrases):
    assert phrases_in(title, TRIGGER_WORDS) == phrases
