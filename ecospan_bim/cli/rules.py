"""`ecospan-bim rules`."""

from ..checks.catalogue import RULES, Rule
from ..errors import InputError
from ..settings.keys import suggestion
from .terminal import wrapped


def _explained(rule: Rule) -> str:
    facts = (("Source: ", rule.clause), ("To mend: ", rule.advice), ("Trade: ", rule.trade))
    lines = [f"{rule.name}: {rule.title}", "", wrapped(rule.description, "  "), ""]
    return "\n".join(lines + [wrapped(text, f"  {label:9}") for label, text in facts])


def explain(name: str | None) -> str:
    """The list of all rules, or the whole text of one rule or family."""
    if name is None:
        width = max(map(len, RULES))
        return "\n".join(f"{rule:{width}}  {RULES[rule].title}" for rule in sorted(RULES))
    wanted = name.lower().rstrip(".*")
    chosen = [RULES[rule] for rule in sorted(RULES) if wanted in (rule, rule.partition(".")[0])]
    if not chosen:
        raise InputError(f"there is no rule {name!r}{suggestion(name, RULES)}")
    return "\n\n".join(map(_explained, chosen))
