import json
import shutil
import subprocess
import sys
import zipfile

from tests.support.running_app import environment, run_python


def run_import(home, folder, *arguments):
    command = [sys.executable, "-m", "datarefs", "import", *arguments]
    return subprocess.run(command, env=environment(home), cwd=folder, capture_output=True, text=True)


def test_without_a_server_it_links_folders_and_zips_and_a_bad_file_fails_alone(prepared_home, tmp_path):
    home = shutil.copytree(prepared_home, tmp_path / "home")
    folder = tmp_path / "papers"
    (folder / ".hidden").mkdir(parents=True)
    for name, text in {"a.txt": "We use the ALLBUS 2010.", "b.pdf": "%PDF-1.4", "c.jpg": "-", ".hidden/d": "-"}.items():
        (folder / name).write_text(text)
    with zipfile.ZipFile(folder / "more.zip", "w") as archive:
        archive.write(folder / "a.txt", "copy.txt")

    done = run_import(home, tmp_path, "papers", "missing.pdf", "--format", "jsonl")
    rows = {row["file"]: row for row in map(json.loads, done.stdout.splitlines())}
    assert {file: (row["outcome"], row.get("mentions"), "error" in row) for file, row in rows.items()} == {
        "papers/a.txt": ("added", 1, False),
        "papers/b.pdf": ("added", None, True),
        "papers/c.jpg": ("skipped", None, False),
        "papers/more.zip/copy.txt": ("duplicate", 1, False),
        "missing.pdf": ("refused", None, True),
    }
    assert done.returncode == 1
    assert done.stderr.endswith("1 added, 1 already in the library, 1 skipped, 2 failed.\n")
    assert run_python(home, "from datarefs.core.jobs import run_pending; print(run_pending())") == "0\n"


def test_with_a_server_it_waits_for_the_worker(app, tmp_path):
    (tmp_path / "a.txt").write_text("We use the ALLBUS 2010.")
    done = run_import(app.home, tmp_path, "a.txt")
    assert (done.returncode, done.stdout.split()) == (0, ["added", "1", "mention", "a.txt"])
    assert app.client("curator").get("/api/papers/counts/").json()["open"] == 1
