"""The manual's links lead somewhere, and the README repeats its figures truly."""

import re

import pytest

from config.launcher.process import ROOT

PAGES = [ROOT / "README.md", ROOT / "examples" / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_each_link_and_picture_leads_somewhere(page):
    broken = []
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{name}#{anchor}")
    assert broken == []


def test_the_readmes_figures_are_those_of_the_page_on_fairness():
    def figures(page):
        plain = page.read_text().replace("*", "")
        return set(re.findall(r"\| ([\d.]+ \| [\d,]+ \| [\d,]+) \|$", plain, re.MULTILINE))

    repeated = figures(ROOT / "README.md")
    assert repeated and repeated <= figures(ROOT / "docs" / "fairness.md")
