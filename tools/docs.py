"""Writes the generated pages of docs/. Run `python -m tools.docs`; a test holds that they are current."""

import json
import textwrap
from collections.abc import Callable
from itertools import groupby
from pathlib import Path

from ecospan_bim.calc.disagreements import DISAGREEMENTS
from ecospan_bim.checks.calculators import CALCULATORS
from ecospan_bim.checks.catalogue import RULES
from ecospan_bim.settings.acceptances import ACCEPT_KEYS
from ecospan_bim.settings.keys import KEYS, ROLE
from ecospan_bim.settings.plausible import RANGES

from .validation.page import coverage, validation

DOCS = Path(__file__).resolve().parents[1] / "docs"
MARK = "<!-- Below this line, `python -m tools.docs` writes the page. -->"


def rules() -> str:
    lines = []
    for family, names in groupby(sorted(RULES), lambda name: name.partition(".")[0]):
        lines += [f"## {family}", ""]
        for rule in (RULES[name] for name in names):
            text = f"{rule.description} *Source:* {rule.clause}. *To mend:* {rule.advice}"
            lines += [f"### `{rule.name}`: {rule.title}", "", textwrap.fill(text, 120), ""]
    return "\n".join(lines)


def settings() -> str:
    lines = ["| setting | `Ecospan_Input` | unit | default | plausible | meaning |", "|---|---|---|---|---|---|"]
    for key in (*KEYS.values(), ROLE):
        name = "`[roles]`" if key is ROLE else f"`{key.name}`"
        default = "" if key.default is None else f"`{json.dumps(key.default)}`"
        usual = RANGES[key.name].words("") if key.name in RANGES else ""
        lines.append(f"| {name} | {key.property} | {key.unit} | {default} | {usual} | {key.doc} |")
    lines += ["", "A calculator's flag that stands for a setting has that setting's range. These are the others.", ""]
    lines += ["| calculator | plausible |", "|---|---|"]
    for method, calculator in CALCULATORS.items():
        own = [one for one in calculator.options if not one.setting and one.range_name(method) in RANGES]
        ranges = (f"`{one.flag}` {RANGES[one.range_name(method)].words(one.unit)}" for one in own)
        lines.append(f"| `{method}` | {'; '.join(ranges)} |")
    lines += ["", "Each `[[accept]]` table [accepts an issue](history.md#accepting-an-issue).", ""]
    lines += ["| key | example | meaning |", "|---|---|---|"]
    lines += [f"| `{key.name}` | `{json.dumps(key.example)}` | {key.doc} |" for key in ACCEPT_KEYS]
    return "\n".join(lines) + "\n"


def disagreements() -> str:
    entries = (f"**{d.title}.** {d.sources} *Here:* {d.decision}" for d in DISAGREEMENTS.values())
    heading = ["## Where the sources disagree", "A calculation sheet quotes the entry that bears on it."]
    return "\n\n".join([*heading, *(textwrap.fill(entry, 120) for entry in entries)])


PAGES: dict[str, Callable[[], str]] = {
    "rules.md": rules,
    "settings.md": settings,
    "validation.md": lambda: f"{validation()}\n{disagreements()}",
    "coverage.md": coverage,
}


def page(name: str) -> str:
    """The page's own introduction, then the generated part."""
    introduction = (DOCS / name).read_text(encoding="utf-8").partition(MARK)[0]
    return f"{introduction.rstrip()}\n\n{MARK}\n\n{PAGES[name]().rstrip()}\n"


if __name__ == "__main__":
    for page_name in PAGES:
        (DOCS / page_name).write_text(page(page_name), encoding="utf-8", newline="\n")
