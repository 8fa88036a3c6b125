import pytest

from linker.documents import DocumentError, Metadata, limits, read_document, read_path, xml_tree
from tests.linker.documents.helpers import SAMPLES, cells, refusal, texts, zipped

JATS = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE article PUBLIC "-//NLM//DTD JATS" "JATS-journalpublishing1.dtd">
<article xml:lang="de"><front><article-meta><article-id pub-id-type="doi">10.1234/abc</article-id>
<title-group><article-title>Vertrauen</article-title></title-group>
<contrib-group><contrib><name><surname>Sample</surname><given-names>DataRefs</given-names></name></contrib></contrib-group>
<pub-date><year>2015</year></pub-date></article-meta></front>
<body><sec><label>1</label><title>Daten</title>
<p>ALLBUS 2010<xref ref-type="fn">3</xref><fn><p>Gewichtet.</p></fn> f&uuml;r alle.</p>
<table-wrap><caption><p>Fälle</p></caption><table><tr><td>SOEP</td><td>12</td></tr></table></table-wrap></sec></body>
<back><ref-list><ref><element-citation><person-group><name><surname>Putnam</surname><given-names>R</given-names></name>
</person-group><year>2000</year><source>Bowling alone</source></element-citation></ref></ref-list></back></article>"""
TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Vertrauen</title>
<author><persName><forename>DataRefs</forename><surname>Sample</surname></persName></author></titleStmt>
<publicationStmt><date when="2015-03"/><idno type="DOI">10.1234/abc</idno></publicationStmt></fileDesc></teiHeader>
<text xml:lang="de"><body><div><head n="1">Daten</head>
<p>ALLBUS 2010<hi rend="superscript">3</hi><note place="foot">Gewichtet.</note> für alle.</p>
<figure><figDesc>Fälle</figDesc><table><row><cell>SOEP</cell><cell>12</cell></row></table></figure></div></body>
<back><listBibl><biblStruct><monogr><title>Bowling alone</title><author><persName><forename>R</forename>
<surname>Putnam</surname></persName></author><imprint><date when="2000"/></imprint></monogr></biblStruct></listBibl>
</back></text></TEI>"""


def html(source):
    return read_document(source.encode(), "paper")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize(("source", "format"), [(JATS, "jats"), (TEI, "tei")])
def test_jats_and_tei_give_the_same_paper(source, format, encoding):
    document = read_document(source.encode(encoding), "paper")
    assert document.format == format
    assert document.metadata == Metadata("Vertrauen", ("Sample, DataRefs",), 2015, "de", "10.1234/abc")
    assert list(zip([block.kind for block in document.blocks], texts(document), strict=True)) == [
        ("heading", "Vertrauen"),
        ("heading", "1 Daten"),
        ("paragraph", "ALLBUS 2010³ für alle."),
        ("footnote", "Gewichtet."),
        ("caption", "Fälle"),
        ("table_cell", "SOEP"),
        ("table_cell", "12"),
        ("paragraph", "Putnam, R (2000). Bowling alone."),
    ]


def test_xml_entities_neither_read_files_nor_multiply(tmp_path):
    (other := tmp_path / "other.txt").write_text("private")
    entities = f'<!ENTITY file SYSTEM "{other.as_uri()}"><!ENTITY a "ha"><!ENTITY b "&a;&a;">'
    source = f"<!DOCTYPE article [{entities}]><article><body><p>&file; &a; &b;</p></body></article>"
    assert read_document(source.encode(), "a.xml").text == "&file; ha &b;"


def test_the_html_sample_has_its_parts():
    document = read_path(SAMPLES / "volunteering-in-europe.html")
    assert document.metadata == Metadata(
        "Trust and volunteering in Europe (sample paper)", ("DataRefs sample",), 2016, "en"
    )
    assert [len(texts(document, kind)) for kind in ("list_item", "footnote", "caption")] == [3, 2, 1]
    assert cells(document)[1, 2] == "27"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<p>ALL<b>BUS</b> 2010<sup>3</sup></p>", ["ALLBUS 2010³"]),
        ("<div><nav>Home</nav><script>x()</script><!-- no --><p hidden>no</p>&lt;b&gt;</div>", ["<b>"]),
        ("<div>one<br>two<br> <br>three<p>four</p>five</div>", ["one two", "three", "four", "five"]),
        ("<html><body>in</body></html><p>after", ["in", "after"]),
        ("<p>" + "<font>" * 3000 + "deep", ["deep"]),
    ],
    ids=range(5),
)
def test_html_gives_the_text_that_a_reader_sees(source, expected):
    assert texts(html(source)) == expected


def test_spanning_cells_push_their_neighbours_along():
    document = html("<table><tr><td rowspan=2>a<td colspan=2>b<td>c<tr><td>d</table>")
    assert cells(document) == {(0, 0): "a", (0, 1): "b", (0, 3): "c", (1, 1): "d"}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b" \n", "empty"),
        (b"\x89PNG\r\n", "picture"),
        (bytes(range(256)), "unknown format"),
        (zipped({"a.pdf": "x"}), "unpack"),
        (b"<?xml version='1.0'?><ead/>", "<ead>"),
        (JATS.encode()[:600], "damaged"),
    ],
    ids=range(7),
)
def test_what_is_no_paper_is_refused_with_its_cause(data, cause):
    assert cause in refusal(data)


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(DocumentError, match=r"gone\.pdf: there is no such file"):
        read_path(tmp_path / "gone.pdf")
    with pytest.raises(DocumentError, match="folder"):
        read_path(tmp_path)


def test_a_files_own_entities_count_towards_the_limit_before_they_are_spelt_out(monkeypatch):
    monkeypatch.setattr(limits, "CHARACTERS", 1000)
    with pytest.raises(limits.UnreadableError, match="limit of 1,000 characters"):
        xml_tree.parse(f'<!DOCTYPE a [<!ENTITY x "{"y" * 100}">]><a>{"&x;" * 11}</a>'.encode())
