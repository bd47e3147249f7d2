"""Reading an earlier run: a BCF file, a results.json, or a folder with either."""

import json
import os
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...bcf.description import Description, compose, parse
from ...bcf.people import STATUSES, drawn_by_check
from ...bcf.reader import UNDATED, read_bcf, read_limited
from ...bcf.record import Extent, Level, Record, Stage, digest, letters, parse_record
from ...bcf.topics import Comment, Project, Topic
from ...bcf.values import as_date, as_guid, as_number, clean, derived
from ...checks.catalogue import RULES
from ...errors import InputError
from ...ifc.step.text import decode
from ...version import FORMAT

BCF_NAME, JSON_NAME = "issues.bcf", "results.json"


@dataclass(eq=False)
class Earlier:
    """A topic of the earlier run. One with no `record` is a person's own, unless an issue has its id."""

    topic: Topic
    told: Description
    record: Record | None


@dataclass(eq=False)
class Previous:
    name: str
    project: Project
    entries: list[Earlier]


def read_previous(given: str | os.PathLike[str]) -> Previous:
    """In a folder the BCF leads, and results.json gives the issues and records that a tool has left out of it."""
    path = Path(given)
    files = [path / name for name in (BCF_NAME, JSON_NAME)] if os.path.isdir(path) else [path]  # noqa: PTH112
    if len(files) > 1 and not (files := [file for file in files if os.path.lexists(file)]):
        raise InputError(f"{path} holds neither {BCF_NAME} nor {JSON_NAME}")
    project, *more = (_project(file) for file in files)
    spare = {topic.guid: topic for other in more for topic in other.topics}
    guids = {topic.guid for topic in project.topics}
    entries = []
    for topic in project.topics:
        told = parse(topic.description)
        record = told.record
        if record and record.id != topic.guid and record.id in guids:  # A person's copy of another topic.
            entries.append(Earlier(topic, told, None))
            continue
        if twin := spare.pop(record.id if record else topic.guid, None):
            record = record if record and record.extent.subjects else parse(twin.description).record
        entries.append(Earlier(topic, told, _completed(record, topic, told)))
    entries += [Earlier(topic, told := parse(topic.description), told.record) for topic in spare.values()]
    return Previous(str(path), project, entries)


def _completed(record: Record | None, topic: Topic, told: Description) -> Record | None:
    """Where the description was cut or replaced, the labels still give the rule, and a viewpoint the elements."""
    if record and record.extent.subjects:
        return record
    named = [*topic.labels, *told.facts.get("Rule", "").split()[:1]]
    rule = next((name for name in named if name in RULES), "")
    views = [viewpoint.view for viewpoint in topic.viewpoints if viewpoint.view and drawn_by_check(viewpoint)]
    if not views or not (record or rule):
        return record
    selected = tuple(component.guid or component.tool_id for component in views[-1].selected)
    subjects = tuple(c.guid or c.tool_id for c in next(iter(views[-1].colours.values()), [])) or selected[:1]
    extent = Extent(subjects, tuple(guid for guid in selected if guid not in subjects))
    record = record or Record(topic.guid, rule)
    if record.accepted and record.state == "accepted":
        record = replace(record, accepted=record.accepted._replace(extent=extent))
    return replace(record, extent=extent)


def _project(path: Path) -> Project:
    data = read_limited(path)
    if path.suffix.lower() != ".json":
        return read_bcf(path.name, data)
    try:
        content = json.loads(decode(data))
        if content["format"] != FORMAT:
            raise InputError(f"{path.name} has format {content['format']!r}; this version reads format {FORMAT}")
        topics = [_topic(issue, content.get("created", "")) for issue in content["issues"]]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError, OverflowError):
        raise InputError(f"{path.name} is damaged, or is not a {JSON_NAME} of ecospan-bim") from None
    return Project(topics=list({topic.guid: topic for topic in topics}.values()))


def _topic(issue: dict[str, Any], created: str) -> Topic:
    def text(name: str, table: dict[str, Any] = issue) -> str:
        return clean(table.get(name) or "")

    guid, kept = as_guid(issue["id"]), issue.get("history") or {}
    record = parse_record(text("record", kept)) or _plain_record(issue, guid)
    facts = {label: text(label.lower()) for label in ("Fix", "Trade", "Storey", "Grid", "Rule")}
    comments = [
        Comment(derived(f"{guid} {count}"), as_date(one["date"]) or UNDATED, text("author", one), text("text", one))
        for count, one in enumerate(issue.get("comments", ()))
    ]
    return Topic(
        guid,
        text("title"),
        "",
        text("status", kept) or STATUSES[record.state],
        as_date(text("created", kept) or created) or UNDATED,
        "",
        compose(text("description"), facts, record, text("notes", kept)),
        text("priority", kept) or text("priority"),
        [clean(label) for label in kept.get("labels", ())],
        due=as_date(text("due")),
        assigned_to=text("assignee"),
        stage=text("stage", kept),
        comments=comments,
    )


def _plain_record(issue: dict[str, Any], guid: str) -> Record:
    """From the public fields alone."""
    if not re.fullmatch(r"[\w.-]+", issue["rule"]):
        raise ValueError(issue["rule"])
    ratio = as_number(str((issue.get("worst") or {}).get("ratio"))) or None
    level = Level("fail" if issue["status"] == "fail" else "warning", int(issue.get("checks") or 1), ratio)
    state: Stage = issue["state"] if issue["state"] in ("resolved", "missing") else "active"
    x, y, z = map(float, issue.get("location_in") or (0, 0, 0))
    place = (x, y, z) if issue.get("location_in") else None
    extent, title = Extent(tuple(map(clean, issue["elements"]))), digest(letters(issue.get("title", "")))
    return Record(guid, issue["rule"], state, level, extent, place, priority=issue.get("priority", ""), title=title)
