import pytest

from linker.documents import document_from_text
from linker.linking.methods import METHODS, load_linker
from linker.types import Curation, RegistrySource
from tests.linker.small_registry import ALLBUS, RECORDS, link, small_linker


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
