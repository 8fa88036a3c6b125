import io
import zipfile

import pytest

from linker.documents import unpacking
from linker.documents.unpacking import Found, papers_in
from linker.shipped import FIXTURES


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def unpack(data, name="a.zip"):
    return {e.path: e.file.read() if isinstance(e, Found) else e.cause for e in papers_in(io.BytesIO(data), name)}


def test_papers_are_found_in_folders_and_inner_archives_and_litter_is_left_out():
    litter = dict.fromkeys(["__MACOSX/._a.txt", "x/.DS_Store", "x/~$a.docx", "x/Thumbs.db", "x/", ".git/HEAD"], b"-")
    files = {"./x\\a.TXT": b"a", "inner.zip": zipped({"b.txt": b"b"}), "1234.5678": b"%PDF-1.4", **litter}
    assert unpack(zipped(files), "download") == {
        "download/./x/a.TXT": b"a",
        "download/inner.zip/b.txt": b"b",
        "download/1234.5678": b"%PDF-1.4",
    }


def test_a_word_file_is_a_paper_and_not_an_archive():
    docx = next((FIXTURES / "samples" / "papers").glob("*.docx")).read_bytes()
    assert unpack(docx, "paper") == {"paper": docx}


@pytest.mark.parametrize("written", ["Bär".encode("cp850"), "Bär".encode(), "Ba\u0308r".encode()])
def test_names_are_read_as_windows_and_macos_write_them(written):
    stand_in = "Q" * len(written)
    assert list(unpack(zipped({f"{stand_in}.txt": b"a"}).replace(stand_in.encode(), written))) == ["a.zip/Bär.txt"]


def test_a_damaged_member_fails_alone():
    found = unpack(zipped({"a.txt": b"first text", "b.txt": b"b"}, zipfile.ZIP_STORED).replace(b"first", b"worst"))
    assert "cannot be unpacked" in found["a.zip/a.txt"]
    assert found["a.zip/b.txt"] == b"b"


def encrypted():
    data = bytearray(zipped({"a.txt": b"a"}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"a.txt": b"a"})[:-20], "damaged or incomplete"),
        (zipped({}), "holds no files"),
        (encrypted(), "encrypted"),
        (zipped({"a.txt": b"a"}, zipfile.ZIP_BZIP2), "unusual method"),
        (zipped({"b.zip": zipped({"c.zip": zipped({"a.txt": b"a"})})}), "too deep"),
        (zipped({"a.txt": b"a" * 1001}), "larger than the limit"),
        (zipped({"a.txt": b"a" * 10**6}), "100 times its size"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_unpacked_says_why(monkeypatch, data, cause):
    monkeypatch.setattr(unpacking, "FILE_BYTES", 1000)
    monkeypatch.setattr(unpacking, "ALWAYS_ALLOWED_BYTES", 10_000)
    [said] = unpack(data).values()
    assert cause in said


def test_too_many_entries_are_refused_before_any_is_unpacked():
    [said] = unpack(zipped({f"{n}.txt": b"" for n in range(unpacking.MOST_ENTRIES + 1)}, zipfile.ZIP_STORED)).values()
    assert "more than 20,000 files" in said
