"""The manual's links lead somewhere, and it has every option."""

import re

import pytest
from typer.main import get_command

from multidrop_tools.cli import app
from tests.files import ROOT, WORDS

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_every_option_of_a_bus_is_explained():
    page = prose(ROOT / "docs/setup.md")
    names = WORDS["options"]["step"]["settings"]["data"].values()
    assert [name for name in names if f"| {name} |" not in page] == []


@pytest.mark.parametrize("name", ["scan", "monitor", "simulate"])
def test_every_option_of_the_installers_commands_is_explained(name):
    section = prose(ROOT / "docs/cli.md").split(f"## {name.title()}")[1].split("##")[0]
    taken = {o for p in get_command(app).commands[name].params for o in p.opts}
    assert set(re.findall("`(--[a-z-]+)`", section)) == {
        o for o in taken if o[0] == "-"
    }
