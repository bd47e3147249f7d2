"""What the order needs: the joist schedule, its checklists and the quantities."""

from collections.abc import Iterator, Sequence

from ..loads.solver import Loads
from ..results import Results
from ..results.takeoff import BillItem, Checklist, Mark, bottom_up
from ..units import render
from .checklist import entries
from .marks import JoistKind, ResultOf, kinds
from .quantities import bill
from .schedule import schedule_line


def take_off(loads: Loads, result_of: ResultOf, results: Results) -> tuple[list[Mark], list[Checklist], list[BillItem]]:
    """Follows the checks, whose findings it reads."""
    marked = [(kind, _marked(kind, result_of, results)) for kind in kinds(loads, result_of)]
    schedule = [mark for _, mark in marked]
    unread = tuple(member for member in results.members if member.kind == "joist" and member.body is None)
    if unread:
        where = bottom_up((member.storey for member in unread), results.floors)
        note = "Their geometry cannot be read, so they have no mark."
        schedule.append(Mark("", len(unread), "unchecked", where, unread, notes=[note]))
    quantities = [_in_order(item, results) for item in bill(loads.framing, marked, len(unread))]
    return schedule, list(_checklists(marked, results)), quantities


def _marked(kind: JoistKind, result_of: ResultOf, results: Results) -> Mark:
    member = result_of(kind.joists[0].span.joist)
    checks = [*member.checks, *member.requirements]
    findings = {check.rule: check.finding for check in checks if check.rule.startswith("joist.")}
    mark = schedule_line(kind, bottom_up((one.floor for one in kind.joists), results.floors), findings)
    mark.notes = [render(note, results.units) for note in mark.notes]
    for member in mark.members:
        member.measures["mark"] = mark.name
    return mark


def _checklists(marked: Sequence[tuple[JoistKind, Mark]], results: Results) -> Iterator[Checklist]:
    for kind, mark in marked:
        if (lead := kind.joists[0]).design.case.ecospan:
            project = results.files[lead.span.joist.element.file_index].project_name
            yield Checklist(mark.name, tuple(entries(kind, mark, project)))


def _in_order(item: BillItem, results: Results) -> BillItem:
    amounts = {name: round(item.by_storey[name], 4) for name in bottom_up(item.by_storey, results.floors)}
    description, note = (render(text, results.units) for text in (item.description, item.note))
    return item._replace(description=description, by_storey=amounts, note=note)
