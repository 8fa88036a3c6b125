import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from lxml import etree

from citer.algorithm.browsing import PAGE, Browser
from citer.algorithm.errors import CitingError
from citer.algorithm.xmlfile import Node, XmlFile
from citer.algorithm.xpaths import locate, select, xpath_of


def read(text):
    return XmlFile(text.encode(), "a.xml")


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "ISO-8859-1", "windows-1252", "macroman", "latin_1", "cp850"])
def test_declared_encodings(encoding):
    content = f'<?xml version="1.0" encoding="{encoding}"?><a>Bevölkerung</a>'.encode(encoding)
    assert Node(XmlFile(content, "a.xml").root).text == "Bevölkerung"


@pytest.mark.parametrize(
    ("inner", "text"),
    [
        ("Papers<date>1900</date>", "Papers 1900"),
        ("<b>P</b>apers", "Papers"),
        ("<i>Times</i>, 1900", "Times, 1900"),
        ('"<i>Times</i>"', '"Times"'),
        ("one\n   <!-- no -->two<?pi no?>", "one two"),
        ("<![CDATA[a < b]]>", "a < b"),
    ],
)
def test_mixed_content_reads_as_one_text(inner, text):
    assert Node(read(f"<a>{inner}</a>").root).text == text


def test_no_dtd_or_external_entity_is_fetched(tmp_path):
    asked = []

    class Recorder(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    (outside := tmp_path / "outside.txt").write_text("OUTSIDE")
    with HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}"
        file = read(
            f'<!DOCTYPE a SYSTEM "{url}/a.dtd" [<!ENTITY here "Town &amp; Gown"><!ENTITY far SYSTEM "{url}/far">'
            f'<!ENTITY disk SYSTEM "{outside.as_uri()}">]><a>&here; caf&eacute;&far;<b/>&disk;</a>'
        )
        server.shutdown()
    assert Node(file.root).text == "Town & Gown café"
    assert asked == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<a>\n  <b></a>", r"a.xml: malformed XML at line 2, column \d+: .*mismatch"),
        ("<a>Smith & Sons</a>", "line 1, column 11"),
        ("<a>&nbsp;</a>", "line 1"),
        (" \n", "a.xml: the file is empty"),
    ],
)
def test_malformed_xml_gets_its_place(text, message):
    with pytest.raises(CitingError, match=message):
        read(text)


SPACED = '<a xmlns="urn:a" xmlns:x="urn:x"><b>1</b><x:b x:href="h" n="2">2</x:b><c xml:lang="en">3<d/>4</c></a>'


def test_every_node_is_found_again_by_both_of_its_xpaths():
    file, original = read(SPACED), etree.fromstring(SPACED).getroottree()
    for node in [Node(element, key) for element in file.root.iter() for key in ["", *element.attrib]]:
        portable = xpath_of(file, node, portable=True)
        assert locate(file, xpath_of(file, node)) == locate(file, portable) == [node]
        [found] = original.xpath(portable)
        assert found == node.text if node.attribute else found.tag == node.element.tag


@pytest.mark.parametrize(
    ("xpath", "text"),
    [("//b[@n='2']", "2"), ("//x:b/@x:href", "h"), ("/a/c/@xml:lang", "en"), ("//c/text()[2]", "3 4")],
)
def test_any_xpath_is_evaluated_on_request_only(xpath, text):
    assert [node.text for node in select(read(SPACED), xpath, evaluate=True)] == [text]
    with pytest.raises(CitingError, match="not a path of names"):
        select(read(SPACED), f"({xpath})")


@pytest.mark.parametrize("xpath", ["/a/b[3]", "/a/b[0]", "/z", "/a/@n", "count(//b)", "/a/[", ""])
def test_an_xpath_without_a_node_is_an_error(xpath):
    with pytest.raises(CitingError, match=r"a\.xml"):
        select(read(SPACED), xpath, evaluate=True)


def test_the_tree_comes_in_pages_and_is_searched_without_accents():
    file = read("<a>" + "".join(f'<b n="{n}"><t>Café <i>no.</i> {n}</t></b>' for n in range(1, 251)) + "</a>")
    browser = Browser(file)
    page = browser.children(Node(file.root), around=select(file, "/a/b[222]/t")[0])
    assert (page.offset, page.count, page.results[0].text) == (2 * PAGE, 250, "Café no. 201")
    assert [row.xpath for row in browser.search("222 CAFE").results] == ["/a/b[222]/t"]
    assert [row.xpath for row in browser.search("222").results] == ["/a/b[222]/t", "/a/b[222]/@n"]


def nested_entities(wrapper):
    levels = "".join(f'<!ENTITY e{n + 1} "{wrapper.format(f"&e{n};" * 20)}">' for n in range(8))
    return f'<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e0 "ha">{levels}]><a>&eacute;&e8;</a>'


def test_what_looks_like_an_entity_inside_cdata_is_text():
    assert Node(read(nested_entities("<![CDATA[>{}]]>")).root).text == "é>" + "&e7;" * 20


def test_entities_that_multiply_are_refused(monkeypatch):
    with pytest.raises(CitingError, match=r"a\.xml: its entities stand for far more text"):
        read(nested_entities("{}"))
    monkeypatch.setattr("citer.algorithm.parsing.MOST_ENTITY_CHARACTERS", 100)
    with pytest.raises(CitingError, match=r"a\.xml: its entities stand for more than the limit of 100 characters"):
        read(f'<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY x "ten signs.">]><a>&eacute;{"&x;" * 11}</a>')


def test_many_named_characters_keep_their_places_among_elements():
    root = read(f'<!DOCTYPE a SYSTEM "a.dtd"><a>{"&eacute;" * 50_000}<b>&ouml;</b>x&auml;y<c/>&uuml;</a>').root
    assert [root.text, *((child.text, child.tail) for child in root)] == ["é" * 50_000, ("ö", "xäy"), (None, "ü")]
