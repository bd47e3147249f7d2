import re

import pytest

from tools import docs


@pytest.mark.parametrize("name", docs.PAGES)
def test_generated_pages_are_current(name):
    assert (docs.DOCS / name).read_text(encoding="utf-8") == docs.page(name), "run: python -m tools.docs"


def test_links_lead_somewhere():
    pages = [docs.DOCS.parent / "README.md", *docs.DOCS.glob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []
