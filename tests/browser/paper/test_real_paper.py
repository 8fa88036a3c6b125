"""A curator who knows the labels works through a real paper, with the registry of 2016."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.chromium import new_profile
from tests.support.paper_page import CardsPage, add_file
from tests.support.running_app import RunningApp, prepare_home
from tests.support.shared_data import DATA, needs_shared

PAPER = "ssoar-12715.pdf"
ROLE_KEYS = {"used": "w", "mentioned": "i", "bibliography": "l"}


@pytest.fixture
def real_app(tmp_path):
    prepare_home(tmp_path / "home", registry=DATA / "registry" / "dara-2016.csv")
    with RunningApp(tmp_path) as running:
        yield running


def keys_for(paper, label):
    """What turns the card on the screen into the label."""
    if label is None:
        return ["x"]
    role = paper.panel.get_by_role("group", name="Role of").get_by_role("button", pressed=True).locator("kbd")
    shown = paper.records.get_by_role("link").all_inner_texts()
    wrong = [str(shown.index(doi) + 1) for doi in paper.ticked() if doi not in label["dois"]]
    return [*({ROLE_KEYS[label["role"]]} - {role.inner_text()}), *wrong, "Enter"]


@needs_shared
def test_a_paper_of_many_studies_is_finished_rightly_within_thirty_keys(real_app, browser):
    lines = (DATA / "ssoar" / "datasets.jsonl").read_text(encoding="utf-8").splitlines()
    labels = next(paper["datasets"] for paper in map(json.loads, lines) if paper["file"] == PAPER)
    client = real_app.client("curator")
    paper_id = add_file(client, PAPER, (DATA / "ssoar" / PAPER).read_bytes())
    page = new_profile(browser, real_app, "curator").new_page()
    page.goto(f"/papers/{paper_id}")
    paper = CardsPage(page, client, paper_id)

    pressed, label_of = [], {}
    while paper.panel.get_by_role("button", name="Confirm:").count() and len(pressed) < 30:
        spelling = paper.chips.and_(page.get_by_role("button", pressed=True)).locator("strong").inner_text()
        label = next((label for label in labels if spelling in label["names"]), None)
        label_of[paper.name.inner_text()] = label
        pressed += (keys := keys_for(paper, label))
        paper.press(*keys)
    uses = paper.uses()
    pressed += ["Enter", "Enter"]
    paper.press("Enter")
    expect(paper.dialog.get_by_role("region", name="Used")).to_be_visible()
    paper.press("Enter")
    expect(paper.dialog).to_be_hidden()

    review = paper.get("workspace")["review"]
    assert (review["open_mentions"], review["finished_by"]["username"]) == (0, "curator")
    assert len(pressed) <= 30, pressed
    for name, use in uses.items():
        assert (use["role"], use["role_confirmed"]) == (label_of[name]["role"], True)
        assert set(use["dois"]) <= set(label_of[name]["dois"])
    confirmed = [label_of[name]["names"] for name in uses]
    assert all(confirmed.count(label["names"]) == 1 for label in labels if not label["optional"])
    print(f"{len(pressed)} keys: {' '.join(pressed)}")
