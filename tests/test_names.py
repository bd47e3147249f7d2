"""A class's name means one thing."""

import re
from collections import Counter
from pathlib import Path

import ecospan_bim


def test_no_two_public_classes_share_a_name():
    texts = (path.read_text(encoding="utf-8") for path in Path(ecospan_bim.__file__).parent.rglob("*.py"))
    names = Counter(name for text in texts for name in re.findall(r"^class ([A-Z]\w*)", text, re.MULTILINE))
    assert len(names) > 100
    assert [name for name, count in names.items() if count > 1] == []
