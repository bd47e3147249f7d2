"""What the order needs: the joist schedule, its checklists and the quantities."""

from typing import TYPE_CHECKING

from ..results.takeoff import Checklist, Mark, bottom_up
from ..units import render
from .checklist import entries
from .marks import kinds
from .quantities import bill
from .schedule import schedule_line

if TYPE_CHECKING:
    from ..analysis import Survey


def add_order(survey: "Survey") -> None:
    """Follows the checks, whose findings it reads."""
    results, storeys = survey.results, survey.building.storeys
    marked = []
    for kind in kinds(survey.path, survey.reported):
        lead = kind.joists[0].span.joist
        findings = {c.rule: c.finding for c in survey.reported[lead].checks if c.rule.startswith("joist.")}
        mark = schedule_line(kind, bottom_up((one.storey for one in kind.joists), storeys), findings)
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
        where = bottom_up((member.storey for member in unread), storeys)
        note = "Their geometry cannot be read, so they have no mark."
        results.schedule.append(Mark("", len(unread), "unchecked", where, unread, notes=[note]))
    for item in bill(survey.path, survey.slabs, marked, len(unread)):
        amounts = {name: round(item.by_storey[name], 4) for name in bottom_up(item.by_storey, storeys)}
        description, note = (render(text, results.units) for text in (item.description, item.note))
        results.quantities.append(item._replace(description=description, by_storey=amounts, note=note))
