"""Saved pages, LaTeX, and the stored form of a Document."""

import json
import quopri

import pytest

from linker.documents import BlockKind, limits, read_document, read_path, storage
from linker.documents.editing import replace_block
from linker.documents.model import Block, Cell, Line, TaggedReference
from linker.documents.storage import from_json, to_json
from tests.linker.documents.helpers import SAMPLES, cells, refusal, texts

HEADERS = b'MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n\tboundary="cut"\r\n\r\n--cut\r\n'
LATEX = r"""% A draft
\documentclass[a4paper]{article}
\usepackage[ngerman]{babel}
\newcommand{\panel}{Sozio-oekonomische Panel\xspace}
\title{Wege zur Arbeit\thanks{Mit Dank.}}
\author{Ada Roe\\Institut \and Jo Doe}
\begin{document}
\maketitle
\section{Daten}\label{daten}
Das \panel{} erfa{\ss}t \emph{Erwerbst\"atige} f"ur 1984--2010, % und den Mikrozensus
zu 80\,\%.\footnote{Siehe \url{https://example.org/a%20b_c}.}
\iffalse Verworfen. \fi

\begin{tabular}{lr} Jahr & F\"alle \\ \hline 2010 & 12 \end{tabular}
\begin{thebibliography}{9}
\bibitem[Roe]{roe} Roe, A. (2001). \newblock Pendeln.
\end{thebibliography}
\end{document}
Notizen
"""


@pytest.mark.parametrize("line_end", [b"\r\n", b"\n", b"\r", b" \n"])
def test_a_page_saved_as_one_file_is_read_as_the_page(line_end):
    page = quopri.encodestring(f"<html><h1>Größe</h1><p>{'Länge ' * 30}</p></html>".encode("cp1252"))
    part = b"Content-Type: text/html; charset=windows-1252\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n"
    saved = line_end.join((HEADERS + part + page + b"\r\n--cut--").splitlines()).replace(b"\n \n", b"\n\n")
    assert texts(read_document(saved, "page")) == ["Größe", "Länge " * 29 + "Länge"]
    assert "holds no HTML" in refusal(HEADERS + b"Content-Type: image/png\r\n\r\nabc\r\n--cut--")


def test_latex_is_read_as_it_would_be_printed():
    document = read_document(LATEX.encode(), "paper.txt")
    assert (document.metadata.title, document.metadata.authors) == ("Wege zur Arbeit", ("Ada Roe", "Jo Doe"))
    assert texts(document, BlockKind.HEADING) == ["Wege zur Arbeit¹", "Daten"]
    assert texts(document, BlockKind.PARAGRAPH) == [
        "Das Sozio-oekonomische Panel erfaßt Erwerbstätige für 1984–2010, zu 80 %.²",
        "Roe, A. (2001). Pendeln.",
    ]
    assert texts(document, BlockKind.FOOTNOTE) == ["¹Mit Dank.", "²Siehe https://example.org/a%20b_c."]
    assert cells(document) == {(0, 0): "Jahr", (0, 1): "Fälle", (1, 0): "2010", (1, 1): "12"}
    assert document.blocks[-1].reference


def test_latex_names_the_files_that_its_text_lacks():
    source = rb"""\documentclass{article}\input{macros}\addbibresource{own.bib}
    \begin{document}One. \input{parts/intro} \input methods
    % \input{old}
    \begin{table}\input{means.txt}\end{table}\subfile{results}\import{parts/}{end}Two.\bibliography{own, more}
    \end{document}"""
    document = storage.from_json(storage.to_json(read_document(source, "main.tex")))
    assert document.text.split() == ["One.", "Two."]
    assert (
        " ".join(document.missing_files) == "own.bib parts/intro.tex methods.tex means.txt results.tex end.tex more.bib"
    )


def test_latex_gives_its_subtitle_and_each_author_of_several_commands():
    source = rb"""\documentclass{scrartcl}\title{Homes}\subtitle{A panel view}
    \author[1]{Ada Roe}\affil[1]{Bonn}\author[2]{Jo Doe}\begin{document}Text.\end{document}"""
    document = read_document(source, "main.tex")
    assert (document.metadata.title, document.metadata.authors) == ("Homes: A panel view", ("Ada Roe", "Jo Doe"))
    assert (texts(document, BlockKind.PARAGRAPH), document.missing_files) == (["A panel view", "Text."], ())


def test_a_text_that_quotes_latex_stays_text():
    assert read_document(b"Begin with this line:\n\\documentclass{article}", "notes.txt").format == "text"


def test_latex_that_cannot_be_read_says_why(monkeypatch):
    assert "nested too deeply" in refusal(rb"\documentclass{article}" + b"{" * 5000)
    monkeypatch.setattr(limits, "LATEX_BYTES", 100)
    assert "limit of 0 MB for LaTeX" in refusal(LATEX.encode())


def test_a_note_on_an_arxiv_page_follows_its_sentence_with_one_mark():
    mark = '<sup class="ltx_note_mark">2</sup>'
    note = f'<span class="ltx_note_outer">{mark}<span class="ltx_tag ltx_tag_note">2</span>Weighted.</span>'
    page = f'<p>The panel<span id="footnote2" class="ltx_note ltx_role_footnote">{mark}{note}</span> is large.</p>'
    assert texts(read_document(page.encode(), "paper")) == ["The panel² is large.", "²Weighted."]


def test_the_first_storage_format_is_still_read():
    document = from_json(
        {
            "version": 1,
            "format": "pdf",
            "pages": 1,
            "metadata": {"title": "", "authors": [], "year": None, "language": "", "doi": "", "url": ""},
            "text": "Data\n\n12",
            "blocks": [["heading", 0, 4, 1, 2], ["table_cell", 6, 8, 1, 0, 0, 1, 2]],
            "lines": [[0, 4, 1, 60.0, 84.5, 92.1, 10.0, 1]],
        }
    )
    assert document.blocks == (
        Block(BlockKind.HEADING, 0, 4, 1, 2),
        Block(BlockKind.TABLE_CELL, 6, 8, 1, 0, Cell(0, 1, 2)),
    )
    assert document.lines == (Line(0, 4, 1, 60.0, 84.5, 92.1, 10.0, True),)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.pdf")))
def test_a_stored_layout_is_whole_and_far_smaller_than_the_text(path):
    document = read_path(path)
    stored = json.loads(json.dumps(to_json(document)))
    assert from_json(stored) == document
    assert len(stored["blocks"] + stored["lines"]) < len(document.text) / 2


def test_tagged_fields_are_stored_until_the_text_is_corrected():
    entry = "<ref><element-citation><name><surname>Roe</surname></name><year>2001</year></element-citation></ref>"
    document = read_document(f"<article><body/><back><ref-list>{entry}</ref-list></back></article>".encode(), "paper")
    stored = from_json(json.loads(json.dumps(to_json(document))))
    assert stored.blocks[0].reference == TaggedReference(authors=(("Roe", ""),), year="2001")
    assert replace_block(stored, 0, "Doe (2002).").blocks[0].reference == TaggedReference()
