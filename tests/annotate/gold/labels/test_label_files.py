import json
import re
import unicodedata

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from annotate.anchoring import Quote
from annotate.gold.labels.json_lines import LabelFileError, write_labels
from annotate.gold.labels.model import DatasetLabel, PaperLabels, SpanLabel
from annotate.gold.labels.reading import read_labels
from annotate.gold.labels.web_annotation import annotation_collection

letters = st.characters(exclude_categories=["Cs"], exclude_characters="\0")
anything = st.text(letters, max_size=12).map(lambda text: unicodedata.normalize("NFC", text))
names = anything.map(lambda text: f"1{text}x")
dois = st.lists(st.sampled_from(["10.4232/1.10445", "10.5157/NEPS:SC6:5.1.0", '10.1234/ü<"a">b'])).map(tuple)
datasets = st.builds(
    DatasetLabel, st.lists(names, min_size=1, max_size=3).map(tuple), dois, dois, st.booleans(), anything, anything
)
answers = st.tuples(dois, dois, st.just("") | names, anything, dois, st.sampled_from(["", "used"]))


@st.composite
def papers(draw):
    mentions, reached = [], 0
    for gap in draw(st.lists(st.integers(0, 500), max_size=4)):
        mentions.append(SpanLabel(Quote(reached + gap, draw(names), draw(anything), draw(anything)), *draw(answers)))
        reached = mentions[-1].end
    by_name = draw(st.none() | st.lists(datasets, max_size=3).map(tuple))
    return PaperLabels(
        file=draw(names),
        sha256=draw(st.sampled_from(["", "ab" * 32])),
        language=draw(st.sampled_from(["", "de"])),
        labelled_by=tuple(draw(st.lists(names, max_size=2))),
        assisted=draw(st.booleans()),
        mentions=tuple(mentions) if by_name is None else (),
        datasets=by_name,
        instructions=draw(anything),
    )


@seed(5)
@settings(max_examples=60, deadline=None, database=None)
@given(st.lists(papers(), min_size=1, max_size=3))
def test_what_is_written_is_read_back(labels):
    written = "".join(write_labels(labels))
    assert len(written.splitlines()) == len(labels)
    assert read_labels(written.encode()) == labels
    assert read_labels(json.dumps(annotation_collection("Gold", labels[:1])).encode()) == labels[:1]


LINE = {"file": "a.pdf", "datasets": [{"names": ["Sozio-ökonomisches Panel"], "dois": ["doi:10.5684/soep.v30"]}]}
COMPACT = json.dumps(LINE, ensure_ascii=False)


@pytest.mark.parametrize(
    "data",
    [
        f"{COMPACT}\r\n\r\n{COMPACT}".encode("utf-8-sig"),
        f"{COMPACT}\r{COMPACT}\r".encode("utf-16"),
        f"{COMPACT}\n{COMPACT}\n".encode("cp1252"),
        json.dumps([LINE, LINE], indent=2).encode(),
    ],
    ids=["Windows", "UTF-16", "code page", "an array"],
)
def test_ordinary_files_just_work(data):
    dataset = DatasetLabel(("Sozio-ökonomisches Panel",), ("10.5684/soep.v30",))
    assert read_labels(data) == [PaperLabels("a.pdf", datasets=(dataset,))] * 2


def test_offsets_with_a_point_and_accents_from_a_mac_are_understood():
    [paper] = read_labels(b'{"file": "a", "mentions": [{"text": "Bevo\\u0308lkerung", "start": 812.0}]}')
    assert paper.mentions == (SpanLabel(Quote(812, "Bevölkerung")),)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"file": "a"', "this is not JSON"),
        ("7", "a paper is an object in braces, not 7"),
        ('{"datasets": []}', '"file" is missing'),
        ('{"file": "a"}', 'either "mentions" or "datasets"'),
        ('{"file": "a\\u0000", "datasets": []}', "a character that no text may have"),
        ('{"file": "a", "format": 2}', "a later DataRefs"),
        ('{"file": "a", "datasets": [{"names": ["-"]}]}', "at least one name"),
        ('{"file": "a", "datasets": [{"names": "X", "dois": ["ZA4610"]}]}', '"ZA4610" in "dois" is not a DOI'),
        ('{"file": "a", "datasets": [{"names": "X", "optional": "no"}]}', '"optional" takes true or false'),
        ('{"file": "a", "mentions": [{"text": "X", "start": 1e99}]}', '"start" takes a whole number'),
        ('{"file": "a", "mentions": [{"text": "XY", "start": 0}, {"text": "Y", "start": 1}]}', "overlap"),
        ('{"file": "a", "mentions": [{"text": "X", "start": 0, "role": "main"}]}', '"role" is one of used, '),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_a_bad_line_is_named_with_its_cause(line, cause):
    with pytest.raises(LabelFileError, match=f"^line 3: .*{re.escape(cause)}"):
        read_labels(f"{COMPACT}\n\n{line}\n".encode())
