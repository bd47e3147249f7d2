import re
from collections import Counter

import pytest

from tools import docs

ROOT = docs.DOCS.parent
each_page = pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(docs.DOCS.glob("*.md"))], ids=lambda page: page.relative_to(ROOT).as_posix()
)


@pytest.mark.parametrize("name", docs.PAGES)
def test_generated_pages_are_current(name):
    assert (docs.DOCS / name).read_text(encoding="utf-8") == docs.page(name), "run: python -m tools.docs"


def prose(page):
    """A page's text without its fenced code."""
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    """The anchors that GitHub gives a page's headings. A repeated heading is numbered from its second use."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    uses = Counter(re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {f"{name}-{use}" if use else name for name, count in uses.items() for use in range(count)}


def links(page):
    """The file and the anchor of each relative link or image."""
    for link in re.findall(r"\]\((?!\w+:)([^)]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        yield (page.parent / name if name else page).resolve(), anchor


def broken_links(page):
    return [
        (target.name, anchor)
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]


@each_page
def test_links_and_anchors_lead_somewhere(page):
    assert broken_links(page) == []


def test_a_lost_page_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# `results.json`, in full\n```toml\n# comment\n```\n"
        "[a](#resultsjson-in-full) [b](page.md#comment) [c](lost.md) [d](https://example.org/#top)\n"
    )
    assert broken_links(page) == [("page.md", "comment"), ("lost.md", "")]


def test_the_index_links_to_every_page():
    index = docs.DOCS / "README.md"
    assert set(docs.DOCS.glob("*.md")) - {target for target, _ in links(index)} == {index}


@each_page
def test_files_that_a_page_names_exist(page):
    named = re.findall(r"`((?:tests|tools|docs|ecospan_bim|ifc_samples|addon_manifest|\.ci)/[\w./-]*)`", prose(page))
    assert [name for name in named if not (ROOT / name).exists()] == []


@each_page
def test_ldm_is_spelt_out_where_a_page_first_uses_it(page):
    before, found, _ = " ".join(prose(page).split()).partition("LDM")
    assert not found or before.lower().endswith("load distribution member (")
