# SPDX-License-Identifier: GPL-2.0
"""Every link of the manual leads to a file and a heading, and the README leads to every page."""

import re

import pytest

from vfdvm.host import TOP

README = TOP / "README.md"
PAGES = sorted((TOP / "Documentation").rglob("*.md"))


def prose(page):
    return re.sub(r"(?ms)^```.*?^```|^    .*?$", "", page.read_text())


def anchors(page):
    """As GitHub makes them from the headings."""
    return {re.sub(r"[^a-z0-9_ -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"(?m)^#+ (.*)", prose(page))}


def links(page):
    """The file and the anchor of each link within the project."""
    for target in re.findall(r'(?:\]\(|<img src=")([^)":]+)[)"]', prose(page)):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", [README, TOP / "CONTRIBUTING.md", *PAGES],
                         ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert [f"{path}#{anchor}" for path, anchor in links(page)
            if not path.exists() or anchor and anchor not in anchors(path)] == []


def test_the_readme_leads_to_every_page():
    assert set(PAGES) - {path for path, _ in links(README)} == set()
