import pytest

from linker.registry.model import Record, Relation, Title
from linker.registry.studies.grouping import group_studies
from linker.registry.studies.titles import parse_title
from linker.registry.studies.versions import fold_versions
from linker.text.places import find_places
from linker.text.spelling import name_key
from linker.text.vocabulary import is_generic
from linker.text.waves import find_waves
from linker.text.years import describe_periods, find_periods


@pytest.mark.parametrize(
    ("text", "periods"),
    [
        ("1994, 1998 und 2008", "1994, 1998, 2008"),
        ("2003–04", "2003–2004"),
        ("1999/00", "1999–2000"),
        ("1984 bis 2010", "1984–2010"),
        ("between 1990 and 1995", "1990–1995"),
        ("ASID '06", "2006"),
        ("1985-1990-1996", "1985, 1990, 1996"),
        ("1952,1972", "1952, 1972"),
        ("1990/2000", "1990, 2000"),
        ("die 1990er Jahre, 12005 cases, 0.1999", ""),
    ],
)
def test_years(text, periods):
    assert describe_periods(find_periods(text)) == periods


@pytest.mark.parametrize(
    ("text", "waves"),
    [
        ("Cycle VI", "6"),
        ("waves I-III and 5", "1 2 3 5"),
        ("the fourth wave", "4"),
        ("die 2. und 3. Welle", "2 3"),
        ("the first three rounds", "1 2 3"),
        ("Startkohorte 6", "6"),
        ("a wave of strikes", ""),
    ],
)
def test_waves(text, waves):
    assert find_waves(text) == tuple(waves.split())


@pytest.mark.parametrize(
    ("text", "places"),
    [("the Italian sample", "IT"), ("für Zypern", "CY"), ("in Ostdeutschland", "East"), ("poles and china", "")],
)
def test_places(text, places):
    assert find_places(text) == tuple(places.split())


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Sozio-oekonomisches Panel", "Sozio-ökonomischen Panels"),
        ("Labour Force Survey", "labor force surveys"),
        ("Survey of Health and Ageing", "Survey on Health & Aging"),
        ("Behavioural Victimisation Survey", "Behavioral Victimization Survey"),
        ("Conﬂict Study", "Conflict Studies"),
    ],
)
def test_spellings_share_a_key(one, other):
    assert name_key(one) == name_key(other)


@pytest.mark.parametrize(
    ("name", "generic"),
    [("Pilotstudie", True), ("National Longitudinal Survey", True), ("Mikrozensus", False), ("Alterssurvey", False)],
)
def test_generic_names(name, generic):
    assert is_generic(name) is generic


@pytest.mark.parametrize(
    ("title", "head", "abbreviations", "waves"),
    [
        ("Coastal Health Survey (CHS), 2004", "Coastal Health Survey", {"CHS": "Coastal Health Survey"}, ()),
        ("Eurobarometer 73.2+73.3 (2010)", "Eurobarometer", {}, ("73.2", "73.3")),
        ("Afrobarometer Round 4.5.2: Uganda", "Afrobarometer", {}, ()),
        ("Scientific Use File Alterssurvey 2008, Version 2.0", "Alterssurvey", {}, ()),
        ("Transition Survey 2006 (SV)", "Transition Survey", {"SV": ""}, ()),
    ],
)
def test_titles_are_taken_apart(title, head, abbreviations, waves):
    parts = parse_title(title)
    assert (parts.head, dict(parts.abbreviations), parts.waves) == (head, abbreviations, waves)


@pytest.mark.parametrize(
    ("titles", "studies"),
    [
        (["Welfare Survey 1988|Wohlfahrtssurvey 1988", "Wohlfahrtssurvey 1993", "Youth Survey 1993"], [[0, 1], [2]]),
        (["Vorwahl-Querschnitt (GLES 2009)", "Wahlkampf-Panel (GLES 2013)"], [[0, 1]]),
        (["European Values Study (EVS) 1990", "Einkommens- und Verbrauchsstichprobe (EVS) 1993"], [[0], [1]]),
        (["Transition Survey 2006 (SV)", "Graduate Survey 2006 (SV)"], [[0], [1]]),
    ],
)
def test_records_are_grouped_into_studies(titles, studies):
    assert group_studies([list(map(parse_title, parallel.split("|"))) for parallel in titles]) == studies


def record(doi, title="Ferry Survey 2000", **fields):
    return Record(doi, (Title(title),), **fields)


@pytest.mark.parametrize(
    ("records", "folded"),
    [
        ([record("10.3886/ICPSR1.v2"), record("10.3886/ICPSR1.v10")], [[1, 0]]),
        ([record("10.3886/ICPSR1.v1"), record("10.3886/ICPSR2.v1")], [[0], [1]]),
        ([record("10.1/b", version="1.0.0"), record("10.1/a", version="1.1.0")], [[1, 0]]),
        ([record("10.1/a", "New", relations=(Relation("IsNewVersionOf", "10.1/b"),)), record("10.1/b")], [[0, 1]]),
        ([record("10.1/a"), record("10.1/b", "Ferry Survey 2001")], [[0], [1]]),
    ],
)
def test_versions_are_folded_under_the_newest(records, folded):
    assert [list(map(records.index, versions)) for versions in fold_versions(records)] == folded
