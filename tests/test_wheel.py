"""The wheel, installed in a new environment outside the checkout."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.running_app import PASSWORD, RunningApp, environment, wait_for

ROOT = Path(__file__).resolve().parents[1]


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    # Built from a copy, because the build replaces the bundle that the browser tests are using.
    leftovers = shutil.ignore_patterns(".*_cache", ".git", ".venv", "node_modules", "__pycache__", "tests")
    shutil.copytree(ROOT, folder / "source", ignore=leftovers)
    shutil.rmtree(folder / "source/datarefs/static/app", ignore_errors=True)
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, folder / "source")
    shutil.rmtree(folder / "source")
    run(sys.executable, "-m", "venv", "--without-pip", folder / "env")
    pip = [sys.executable, "-m", "pip", "--python", folder / "env/bin/python"]
    run(*pip, "install", "--no-compile", "--constraint", ROOT / "requirements.lock", *folder.glob("*.whl"))
    return folder / "env/bin/datarefs"


def test_the_command_links_a_paper(installed, tmp_path):
    (tmp_path / "paper.txt").write_text("This study uses the ALLBUS 2010.")
    printed = run(installed, "link", "paper.txt", "--format", "jsonl", cwd=tmp_path, env=environment(tmp_path / "home"))
    assert "ALLBUS 2010" in json.loads(printed)["mentions"][0]["candidates"][0]["title"]


def test_the_server_has_the_page_and_links_the_samples(installed, tmp_path):
    with RunningApp(tmp_path, command=[installed]) as app:
        client = app.client()
        for page in ("/", "/admin/login/", "/published/"):
            files = re.findall(r'(?:src|href)="(/static/[^"]+)"', client.get(page).text)
            assert files
            assert {client.get(file).status_code for file in files} == {200}
        admin = {"token": app.setup_link.split("=")[1], "username": "first", "password": PASSWORD}
        client.post("/api/setup/", json=admin).raise_for_status()
        client.post("/api/samples/").raise_for_status()

        def linked():
            papers = client.get("/api/papers/").json()["results"]
            assert not [paper["error"] for paper in papers if paper["error"]]
            return len(papers) == 3 and all(paper["review"]["mentions"] for paper in papers)

        wait_for(linked, "the sample papers")
