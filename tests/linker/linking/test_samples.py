import pytest

import datarefs
from linker.shipped import FIXTURES
from linker.types import Role


@pytest.mark.parametrize(
    ("paper", "used", "others"),
    [
        (
            "politisches-vertrauen.pdf",
            ["ALLBUS 2010", "ALLBUS 2012", "ALLBUS 2014", "1984-2013", "Politbarometer 2013", "79.3"],
            [],
        ),
        ("skills-family-health.docx", ["PIAAC", "Cycle VI", "Wave 4", "ISSP 2012", "1984-2012"], ["ALLBUS 2012"]),
        ("volunteering-in-europe.html", ["EVS 2008", "ALLBUS 2010", "ALLBUS 2014", "SOEP"], ["ISSP 2008", "73.4"]),
    ],
)
def test_the_samples_link_to_the_starter_registry(paper, used, others, tmp_path, monkeypatch):
    monkeypatch.setenv("DATAREFS_HOME", str(tmp_path))
    linking = datarefs.link(FIXTURES / "samples" / "papers" / paper, registry=FIXTURES / "starter-registry.csv")
    roles = {part: dataset.role for dataset in linking.datasets for part in used + others if part in dataset.title}
    assert len(linking.datasets) == len(roles) == len(used + others)
    assert {roles[part] for part in used} == {Role.USED}
    assert {m.text for m in linking.mentions if m.unregistered} == {"Mikrozensus", "European Social Survey"}
