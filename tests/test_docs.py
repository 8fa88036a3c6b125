"""The links, paths and modules that the README and docs/ name exist."""

import re
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FOLDERS = ("annotate", "benchmarks", "citer", "datarefs", "docs", "fixtures", "frontend", "linker", "tests")
SOURCE_SUFFIXES = (".py", ".ts", ".tsx", ".css", ".toml", ".md")
# Built files, which a fresh clone lacks, and a file that a reader is to write.
NOT_IN_A_CLONE = ("datarefs/static/app/", "src/api/schema.d.ts", "AuthorsPage.tsx")
LABELLED_DATA = re.compile(r"\.\./shared|score\.py")

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    linked = page.parent / path if path else page
    return linked.exists() and (not anchor or anchor in anchors(linked))


@cache
def source_files():
    folders = [ROOT / ("frontend/src" if name == "frontend" else name) for name in FOLDERS]
    files = [*ROOT.glob("*"), *ROOT.glob("frontend/*"), *(file for folder in folders for file in folder.rglob("*"))]
    return [file.as_posix() for file in files]


def is_missing(code):
    """A path that starts with a top folder must be whole. Any other name of a source file may be a path's end."""
    if code in NOT_IN_A_CLONE or LABELLED_DATA.search(code):
        return False
    if code.startswith(tuple(f"{folder}/" for folder in FOLDERS)):
        return not (ROOT / code).exists()
    if code.startswith("src/") or (code.endswith(SOURCE_SUFFIXES) and not code.startswith(".")):
        return not any(file.endswith(f"/{code.rstrip('/')}") for file in source_files())
    return False


@each_page
def test_links_lead_to_a_file_and_a_heading(page):
    links = re.findall(r"\]\((?!\w+:)([^)]+)\)", prose(page))
    assert [link for link in links if not leads_somewhere(page, link)] == []


@each_page
def test_paths_exist(page):
    codes = [code for code in re.findall(r"`([^`]+)`", prose(page)) if re.fullmatch(r"[\w./-]+", code)]
    assert [code for code in codes if is_missing(code)] == []


@each_page
def test_modules_to_run_exist(page):
    modules = re.findall(r"python -m ([\w.]+)", page.read_text(encoding="utf-8"))
    assert [name for name in modules if not (ROOT / f"{name.replace('.', '/')}.py").exists()] == []


def test_the_readme_leads_to_every_page():
    readme = prose(PAGES[0])
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name}" not in readme] == []


def test_only_two_pages_need_the_labelled_data():
    speaking = {page.name for page in PAGES if LABELLED_DATA.search(page.read_text(encoding="utf-8"))}
    assert speaking == {"contributing.md", "figures.md"}
