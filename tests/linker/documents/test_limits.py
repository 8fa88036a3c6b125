"""Files past the stated limits, at their real size, in a process with little memory and time."""

import json
import subprocess
import sys
import zipfile

import pypdfium2
import pytest

from linker.documents import limits, unpacking

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")

MEMORY_BYTES = 400 * limits.MEGABYTE
CPU_SECONDS = 15  # for all files together

_READ = f"""
import json, resource, sys
resource.setrlimit(resource.RLIMIT_DATA, ({MEMORY_BYTES}, {MEMORY_BYTES}))
resource.setrlimit(resource.RLIMIT_CPU, ({CPU_SECONDS}, {CPU_SECONDS}))
from linker.documents.unpacking import Found, papers_in
from linker.documents import DocumentError, read_document

def outcome(entry):
    try:
        return read_document(entry.file.read(), entry.path).text[:100] if isinstance(entry, Found) else entry.cause
    except DocumentError as error:
        return error.cause

for name in sys.argv[1:]:
    with open(name, "rb") as file:
        print(json.dumps([name, [outcome(entry) for entry in papers_in(file, name)]]), flush=True)
"""
_WORD_TEXT = "word/document.xml"
_WORD_TYPES = {"[Content_Types].xml": b"<Types/>"}


def write_zip(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def too_large(path):
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)


def too_many_pages(path):
    pdf = pypdfium2.PdfDocument.new()
    for _ in range(limits.PAGES + 1):
        pdf.new_page(595, 842).close()
    pdf.save(path)


def blanks():
    return b" " * (limits.UNPACKED_BYTES + 1)


def entries(count):
    return dict.fromkeys((f"{number}.txt" for number in range(count + 1)), b"")


def nested(tag, depth):
    return f"<{tag}>".encode() * depth + b"Deep down." + f"</{tag}>".encode() * depth


def jats(body, doctype=b""):
    return b'<?xml version="1.0"?>' + doctype + b"<article><body>" + body + b"</body></article>"


_ENTITIES = b"".join(b'<!ENTITY e%d "%s">' % (n + 1, b"&e%d;" % n * 10) for n in range(9))
FILES = {
    "large.pdf": (too_large, "larger than the limit of 200 MB"),
    "pages.pdf": (too_many_pages, "5,001 pages, and the limit is 5,000"),
    "long.txt": (lambda path: path.write_bytes(b"a" * (limits.CHARACTERS + 1)), "limit of 20,000,000 characters"),
    "lines.txt": (lambda path: path.write_bytes(b"a\n" * (limits.LINES + 1)), "limit of 1,000,000 lines"),
    "swelling.docx": (lambda path: write_zip(path, {**_WORD_TYPES, _WORD_TEXT: blanks()}), "limit of 100 MB"),
    "parts.docx": (lambda path: write_zip(path, _WORD_TYPES | entries(limits.ARCHIVE_ENTRIES)), "10,000 parts"),
    "deep.docx": (lambda path: write_zip(path, {**_WORD_TYPES, _WORD_TEXT: nested("p", 10**5)}), "200 levels"),
    "deep.xml": (lambda path: path.write_bytes(jats(nested("sec", limits.XML_DEPTH))), "200 levels"),
    "deeper.xml": (lambda path: path.write_bytes(jats(nested("sec", 10**5))), "200 levels"),
    "deep.html": (lambda path: path.write_bytes(nested("div", 10**4)), "Deep down."),
    "tags.html": (lambda path: path.write_bytes(b"<p>" * (limits.TAGS + 1)), "3,000,000 tags"),
    "tags.docx": (lambda path: write_zip(path, {**_WORD_TYPES, _WORD_TEXT: b"<p/>" * 10**7}), "3,000,000 tags"),
    "entities.xml": (
        lambda path: path.write_bytes(jats(b"<p>&e9;</p>", b'<!DOCTYPE article [<!ENTITY e0 "ha">%s]>' % _ENTITIES)),
        "&e9;",
    ),
    "swelling.zip": (lambda path: write_zip(path, {"a.txt": blanks()}), "over 100 times its size"),
    "entries.zip": (lambda path: write_zip(path, entries(unpacking.MOST_ENTRIES)), "more than 20,000 files"),
    "paths.zip": (lambda path: write_zip(path, {"../outside.txt": b"It is read."}), "It is read."),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits") / "inside"
    folder.mkdir()
    for name, (write, _) in FILES.items():
        write(folder / name)
    return folder


@pytest.fixture(scope="module")
def outcomes(folder):
    done = subprocess.run([sys.executable, "-c", _READ, *FILES], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, (done.stdout, done.stderr)
    return dict(map(json.loads, done.stdout.splitlines()))


@pytest.mark.parametrize("name", FILES)
def test_the_answer_comes_within_the_cap_and_names_the_limit(outcomes, name):
    [said] = outcomes[name]
    assert FILES[name][1] in said


def test_nothing_is_written_under_an_archives_own_paths(folder, outcomes):
    assert {path.name for path in folder.parent.rglob("*")} == {"inside", *FILES}
