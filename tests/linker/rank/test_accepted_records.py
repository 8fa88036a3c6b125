"""A record that curators accepted rises among its equals, and never against what the paper says."""

import pytest

from linker.documents import document_from_text
from linker.linking.best import load
from linker.registry.model import Record, Title
from linker.types import AddedFeature, Curation, RegistrySource
from tests.linker.small_registry import RECORDS, keys

TITLES = {
    "dock": "Dock Families Panel Study, 1994-2008",
    "dock2": "Dock Families Panel Study: Wave 2",
    "dock3": "Dock Families Panel Study: Wave 3",
    **{f"deaths{year}": f"Multiple Cause of Drowning, {year}" for year in range(1980, 1998)},
    "coast": "Coastal Health Survey, 1990",
    "coast-deaths": "Coastal Health Survey, 1986-1994: Multiple Cause of Drowning",
}
REGISTRY = [*RECORDS, *(Record(f"10.5072/{key}", (Title(title),)) for key, title in TITLES.items())]


def ranked(name, accepted, added=()):
    curation = Curation(added=added, acceptances=((f"10.5072/{accepted}", 50),))
    linker = load(RegistrySource("rises", lambda: REGISTRY), curation, None)
    (mention,) = linker.link(document_from_text(f"We use data from the {name}.")).mentions
    return keys(mention.candidates)


@pytest.mark.parametrize(
    ("name", "accepted", "first"),
    [
        ("ALLBUS 2010", "allbus-all", "allbus2010"),
        ("Eurobarometer Nov-Dec 2002", "eb580", "eb582"),
        ("Dock Families Panel Study, wave 3", "dock", "dock3"),
    ],
)
def test_a_rise_never_beats_the_year_month_or_wave_that_is_named(name, accepted, first):
    assert ranked(name, accepted)[0] == first


def test_an_alias_and_its_rise_together_do_not_beat_the_year():
    alias = AddedFeature("Zorblax", doi="10.5072/allbus-all")
    assert ranked("Zorblax 2010", "allbus-all", (alias,))[0] == "allbus2010"


def test_an_alias_for_a_cumulation_does_not_beat_the_wave():
    alias = AddedFeature("Zorblax", doi="10.5072/dock")
    assert ranked("Zorblax, wave 3", "dock", (alias,))[0] == "dock3"
    assert ranked("Zorblax", "dock3", (alias,))[0] == "dock"


def test_a_record_rises_only_under_the_name_of_its_own_study():
    assert ranked("Multiple Cause of Drowning 1980-1997", "coast-deaths")[0].startswith("deaths")
    assert ranked("Multiple Cause of Drowning 1980-1997", "deaths1983")[0] == "deaths1983"
