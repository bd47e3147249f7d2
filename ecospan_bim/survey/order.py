"""What the order needs: the joist schedule, its checklists and the quantities."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..results_order import Checklist, Mark
from ..units import render
from .bill import bill
from .checklist import entries
from .marks import kinds
from .schedule import schedule_line

if TYPE_CHECKING:
    from .survey import Survey


def add_order(survey: "Survey") -> None:
    """Follows the checks, whose findings it reads."""
    results, levels = survey.results, dict[str, int]()
    for storey in sorted(survey.building.storeys, key=lambda storey: -storey.elevation):
        levels[storey.name] = round(storey.elevation)

    def bottom_up(names: Iterable[str]) -> tuple[str, ...]:
        return tuple(sorted(set(names), key=lambda name: (name not in levels, levels.get(name, 0), name)))

    marked = []
    for kind in kinds(survey.path, survey.reported):
        lead = kind.joists[0].span.joist
        findings = {c.rule: c.finding for c in survey.reported[lead].checks if c.rule.startswith("joist.")}
        mark = schedule_line(kind, bottom_up(one.storey for one in kind.joists), findings)
        mark.notes = [render(note, results.units) for note in mark.notes]
        for member in mark.members:
            member.measures["mark"] = mark.name
        marked.append((kind, mark))
        results.schedule.append(mark)
        if kind.joists[0].design.case.ecospan:
            project = results.files[lead.element.file_index].project_name
            results.checklist.append(Checklist(mark.name, tuple(entries(kind, mark, project))))
    unread = tuple(member for member in results.members if member.kind == "joist" and "mark" not in member.measures)
    if unread:
        storeys, note = bottom_up(m.storey for m in unread), "Their geometry cannot be read, so they have no mark."
        results.schedule.append(Mark("", len(unread), "unchecked", storeys, unread, notes=[note]))
    for item in bill(survey.path, survey.slabs, marked, len(unread)):
        amounts = {name: round(item.by_storey[name], 4) for name in bottom_up(item.by_storey)}
        description, note = (render(text, results.units) for text in (item.description, item.note))
        results.quantities.append(item._replace(description=description, by_storey=amounts, note=note))
