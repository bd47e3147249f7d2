"""Names and patterns in the settings that match nothing in the model."""

import difflib
from collections.abc import Iterator, Sequence

from ...model import words
from ...settings import Question, Settings
from ...settings.keys import plain
from ...settings.values import matches
from ..recognition.candidates import SourceFile

_MOST_LISTED = 12
"""Names that a message lists. The rest are counted."""
_LONGEST_NAME = 60
"""Characters. A longer name is cut short in that list."""
_MOST_COMPARED = 2000
"""Names that are ranked by their likeness to a pattern, which keeps a large model quick."""

Names = list[tuple[str, ...]]
"""For each thing in the model, its GlobalId and then its names."""


def unmatched(sources: Sequence[SourceFile], settings: Settings) -> Iterator[Question]:
    """One question for each table or role that could never apply."""
    for table, patterns in (*settings.scopes.items(), ("roles", settings.roles)):
        if not patterns:
            continue
        noun = {"storeys": "storey", "spaces": "space"}.get(table, "element")
        things = [names for source in sources for names in _names(source, noun)]
        for pattern in patterns:
            if not any(matches(pattern, names[noun == "storey" :]) for names in things):
                subject = f'{table}."{pattern}"'
                text = f"{subject} matches no {noun}, and was not used. {_listed(pattern, things, noun)}"
                yield Question(subject, text)


def _names(source: SourceFile, noun: str) -> Names:
    """The names by which settings find each storey, space or element."""
    ifc, metadata = source.model.ifc, source.metadata
    if noun == "storey":
        return [(str(one[0]), str(one[2] or "")) for one in ifc.by_type("IfcBuildingStorey")]
    if noun == "space":
        named = ((one[0], one.LongName, *metadata.names(one)) for one in ifc.by_type("IfcSpace"))
        return [(str(guid), *(name for name in names if isinstance(name, str))) for guid, *names in named]
    read = [(one.element.guid, *one.element.labels) for one in source.candidates.values()]
    others = (one for one in ifc.by_type("IfcElement") if one.id() not in source.candidates)
    return read + [(str(one[0]), *metadata.names(one)) for one in others]


def _listed(pattern: str, things: Names, noun: str) -> str:
    """What the model has instead. Where that is too much to list, the names most like the pattern."""
    names = list(dict.fromkeys(name for thing in things for name in words.without_numbers(thing[1:])))
    if not names:
        return f"The model has no named {noun}s."
    if (more := len(names) - _MOST_LISTED) > 0:
        wanted = plain(pattern.replace("*", ""))[:_LONGEST_NAME]

        def likeness(name: str) -> tuple[bool, float]:
            return wanted in plain(name), difflib.SequenceMatcher(None, wanted, plain(name)[:_LONGEST_NAME]).ratio()

        names = sorted(names[:_MOST_COMPARED], key=likeness, reverse=True)[:_MOST_LISTED]
    quoted = ", ".join(f'"{name}"' if len(name) <= _LONGEST_NAME else f'"{name[:_LONGEST_NAME]}..."' for name in names)
    return f"The model's {noun}s are {quoted}{f' and {more} more' if more > 0 else ''}."
