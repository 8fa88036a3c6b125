import json
import random

import pytest

from citer.algorithm.citation import resolve
from citer.algorithm.errors import CitingError
from citer.algorithm.examples import Example, read_examples
from citer.algorithm.formats import as_bibtex, as_ris
from citer.algorithm.learning import learn
from citer.algorithm.model import cite, model_from_json, model_to_json
from citer.algorithm.xmlfile import XmlFile, read_xml
from citer.algorithm.xpaths import select
from citer.samples import FOLDER
from tests.support.citing import invented, score
from tests.support.house_styles import FINDING_AID_STYLES

EXAMPLES = read_examples(FOLDER / "examples.jsonl")
HARBOUR, SURVEY = (read_xml(FOLDER / name) for name in ("harbour-board.xml", "survey-institute.xml"))
ENGINEERING = "/ead/archdesc/dsc/c01[2]"
RECORDS = "Harbour Board Records (STA 12), Sample Town Archive."
PLAY = XmlFile(
    b"""<play><title>The Tide</title><edition>Second Folio</edition>
    <act n="I">
      <scene n="1"><line n="1" who="Pilot">Who goes there?</line><line n="2" who="Keeper">A friend.</line></scene>
      <scene n="2"><line n="7" who="Pilot">The water rises</line><line n="8" who="Clerk">Write it down</line></scene>
    </act><act n="II">
      <scene n="3"><line n="5" who="Clerk">All is ledgered</line><line n="6">Thunder</line></scene>
      <scene n="4"><line n="9" who="Keeper">Lamps out</line><line n="10" who="Pilot">Not yet.</line></scene>
    </act></play>""",
    "play.xml",
)


@pytest.fixture(scope="module")
def model():
    return learn(EXAMPLES).model


def cited(model, file, *xpaths):
    return cite(model, file, [node for xpath in xpaths for node in select(file, xpath)])


def taught(file, *citations):
    return learn([Example(file, citation) for citation in citations]).model


@pytest.mark.parametrize(
    ("xpath", "text"),
    [
        (
            f"{ENGINEERING}/c02[1]/c03[3]/c04[1]/did/unittitle",
            f"“Photographs”, 1890, box 3, folder 3. In: Engineering / North breakwater / Storm damage. {RECORDS}",
        ),
        (f"{ENGINEERING}/c02[1]/c03[3]", f"“Storm damage”. In: Engineering / North breakwater. {RECORDS}"),
        (
            "/ead/archdesc/dsc/c01[3]/c02[2]/did/container[2]/@type",
            f"“Wreck of the Petrel”, 1911, box 8, folder 1. In: Shipping. {RECORDS}",
        ),
        ("/ead/archdesc/did/abstract", RECORDS),
    ],
    ids=["deeper than any example", "parts left out", "mixed content", "outside any unit"],
)
def test_nodes_that_no_example_resembles(model, xpath, text):
    assert cited(model, HARBOUR, xpath).text == text


@pytest.mark.parametrize("rule", FINDING_AID_STYLES, ids=lambda rule: rule.__name__)
def test_a_style_learned_on_one_file_holds_on_another(rule):
    chance = random.Random(0)
    examples = [Example(file, text) for file, _, text, _ in invented(rule, [HARBOUR], 14, chance)]
    model = model_from_json(json.loads(json.dumps(model_to_json(learn(examples, count=1).model))))
    assert score(model, invented(rule, [SURVEY], 30, chance), errors=1) == (1, 1)


def test_other_xml_with_units_of_several_kinds():
    model = taught(
        PLAY,
        "PILOT: “The water rises” (The Tide, act I, sc. 2, l. 7)",
        "CLERK: “All is ledgered” (The Tide, act II, sc. 3, l. 5)",
        "CLERK: “Write it down” (The Tide, act I, sc. 2, l. 8)",
    )
    assert cited(model, PLAY, "/play/act[1]/scene[1]/line[1]").text == (
        "PILOT: “Who goes there?” (The Tide, act I, sc. 1, l. 1)"
    )
    assert cited(model, PLAY, "/play/act[2]/scene[1]/line[2]").text == "“Thunder” (The Tide, act II, sc. 3, l. 6)"
    assert cited(model, PLAY, "/play/act[2]/scene[2]").text == "(The Tide, act II, sc. 4)"


@pytest.mark.parametrize(
    ("shown", "expected"), [("A friend. The Tide", "Not yet. The"), ("A friend.. The Tide", "Not yet.. The")]
)
def test_a_full_stop_is_doubled_only_where_the_examples_double_it(shown, expected):
    model = taught(PLAY, "Lamps out. The Tide", "Write it down. The Tide", shown)
    assert cited(model, PLAY, "/play/act[2]/scene[2]/line[2]").text.startswith(expected)


def test_sloppy_examples_are_placed_and_foreign_words_are_reported():
    sloppy = [
        f'"keepers\' logs", 1903 – 1961, box 5. In: Engineering / Lighthouse. {RECORDS.replace("STA 12", "STA12")}',
        f"“Dredgeing”, 1925-1938, box 6, folder 1. In: Engineering. {RECORDS}",
        f"“Annual reports”, 1880-1967, box 2, folder 1, seen on 4 May. In: Administration. {RECORDS}",
    ]
    lesson = learn([*EXAMPLES, *(Example(HARBOUR, text) for text in sloppy)])
    assert [fit.unplaced for fit in lesson.fits[-3:]] == [[], [], ["seen on 4 May"]]
    assert lesson.fits[-3].reproduced == f"“Keepers’ logs”, 1903-1961, box 5. In: Engineering / Lighthouse. {RECORDS}"
    assert [fit.reproduced for fit in lesson.fits[:-3]] == [example.citation for example in EXAMPLES]


def test_an_example_of_another_file_is_reported_and_does_no_harm():
    lesson = learn([*EXAMPLES, Example(HARBOUR, "Nothing of the kind")])
    assert lesson.fits[-1].unplaced == ["Nothing of the kind"]
    assert [fit.reproduced for fit in lesson.fits[:-1]] == [example.citation for example in EXAMPLES]
    with pytest.raises(CitingError, match="no part of any example"):
        taught(HARBOUR, "Nothing whatever", "...")


def test_the_whole_file_may_have_a_style_of_its_own():
    model = learn([*EXAMPLES, Example(HARBOUR, "Sample Town Archive: Harbour Board Records, 1871-1968")]).model
    assert cited(model, SURVEY, "/ead").text == "Sample Town Archive: Social Survey Institute Papers, 1952-1989"
    assert cited(model, HARBOUR, ENGINEERING).text == f"“Engineering”, 1884-1961. {RECORDS}"


def test_et_al_stands_only_where_authors_are_left_out():
    file = XmlFile(
        b"<r><i><a>Ames</a><a>Bell</a><t>Maps</t></i><i><a>Cole</a><t>Plans</t></i>"
        b"<i><a>Dunn</a><a>Eby</a><t>Views</t></i><i><a>Fay</a><t>Logs</t></i></r>",
        "r.xml",
    )
    model = taught(file, "Ames et al., Maps", "Cole, Plans")
    assert [cited(model, file, f"/r/i[{n}]").text for n in (3, 4)] == ["Dunn et al., Views", "Fay, Logs"]


def test_a_title_that_is_only_a_date_does_not_make_the_style_cite_dates():
    titles = [
        "<d>1901</d>",
        "<d>1902</d>",
        "<d>1903</d>",
        "Maps, <d>1904</d>",
        "Plans, <d>1905</d>",
        "Logs <d>1906</d>",
    ]
    file = XmlFile(f"<r>{''.join(f'<i><t>{t}</t><b>{n}</b></i>' for n, t in enumerate(titles))}</r>".encode(), "r.xml")
    model = taught(file, "1901 [0]", "1902 [1]", "1903 [2]", "Maps, 1904 [3]", "Plans, 1905 [4]")
    assert cited(model, file, "/r/i[6]").text == "Logs 1906 [5]"


def test_a_label_that_the_file_happens_to_hold_stays_with_its_part():
    items = "<i><t>Maps</t><d>1901</d></i><i><t>Plans</t><d>1902</d></i><i><t>Views</t></i>"
    file = XmlFile(f"<r><head>Date</head>{items}</r>".encode(), "r.xml")
    assert cited(taught(file, "Maps; Date: 1901", "Plans; Date: 1902"), file, "/r/i[3]").text == "Views"


def test_a_value_inside_another_is_not_given_twice():
    file = XmlFile(
        b"<r><i><t>Maps</t><d>1901</d></i><i><t>Plans</t><d>1902</d></i><i><t>Views <d>1903</d></t></i></r>", "r.xml"
    )
    assert cited(taught(file, "Maps, 1901", "Plans, 1902"), file, "/r/i[3]").text == "Views 1903"


def test_nodes_cited_together_share_their_context(model):
    together = cited(model, HARBOUR, f"{ENGINEERING}/c02[1]/c03[2]", f"{ENGINEERING}/c02[1]/c03[1]")
    assert together.text == (
        "“Soundings”, 1884, box 3, folder 1; “Tenders and contracts”, 1885-1886, box 3, folder 2. "
        f"In: Engineering / North breakwater. {RECORDS}"
    )
    assert len(together.as_json()["cited"]) == 2


def test_leading_context_is_shared_too():
    examples = read_examples(FOLDER / "codebook-examples.jsonl")
    assert cited(
        learn(examples).model, examples[0].file, "/codeBook/dataDscr/var[1]", "/codeBook/dataDscr/var[4]"
    ).text == (
        "Social Survey Institute (1976). Commuting Panel, Second Wave. Variable id: Respondent number; "
        "Variable rooms: Number of rooms. https://doi.org/10.5072/sample.commuting.2"
    )


def test_resolving_says_what_has_changed(model):
    citation = cited(model, HARBOUR, f"{ENGINEERING}/c02[3]/did/unittitle").as_json()
    found = resolve(citation, HARBOUR)
    assert (found["changed"], found["cited"][0]["same"], found["nodes"][0]["text"]) == (False, True, "Dredging")
    content = (FOLDER / HARBOUR.name).read_bytes()
    for before, after, same in [(b"Soundings", b"Depths", True), (b"Dredging", b"Digging", False)]:
        found = resolve(citation, XmlFile(content.replace(before, after), HARBOUR.name))
        assert (found["changed"], found["cited"][0]["same"]) == (True, same)
    assert resolve(citation, PLAY)["nodes"][0]["text"] is None


def test_reference_manager_formats():
    file = XmlFile(
        b"<r><u>https://example.org/a_b</u><i><t>Maps</t><d>1901</d></i><i><t>R&amp;D {50%}</t><d>1902</d></i></r>",
        "r.xml",
    )
    citation = cited(taught(file, "Maps, 1901. https://example.org/a_b"), file, "/r/i[2]")
    assert r"title = {R\&D \textbraceleft{}50\%\textbraceright{}}," in as_bibtex(citation)
    assert "url = {https://example.org/a_b}," in as_bibtex(citation)
    assert as_ris(citation).startswith("TY  - GEN\r\nTI  - R&D {50%}\r\nPY  - 1902\r\n")


@pytest.mark.parametrize(
    ("data", "message"), [({"format": 3}, "format 3"), ([], "not a citation model"), ({"format": 1}, "not a")]
)
def test_foreign_model_files_are_refused(data, message):
    with pytest.raises(CitingError, match=message):
        model_from_json(data)
