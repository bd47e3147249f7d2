"""Reading an earlier run: a BCF file, a results.json, or a folder with either."""

import json
import os
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...bcf.description import Description, compose, parse
from ...bcf.people import STATUSES, drawn_by_check
from ...bcf.reader import UNDATED, read_bcf, read_limited
from ...bcf.record import RULE_NAME, Extent, IssueLevel, Record, Stage, digest, letters
from ...bcf.record_reader import parse_record
from ...bcf.settings_stamp import SettingsStamp
from ...bcf.topics import Comment, Component, Project, Topic, Visualisation
from ...bcf.values import as_date, as_guid, as_index, as_number, clean, derived
from ...checks.catalogue import RULES
from ...errors import InputError
from ...ifc.step.text import decode
from ...results.inputs import SettingsUsed
from ...version import FORMAT
from .earlier_settings import stamp_of

BCF_NAME, JSON_NAME = "issues.bcf", "results.json"


@dataclass(eq=False)
class EarlierTopic:
    """A topic of the earlier run. One with no `record` is a person's own, unless an issue has its id."""

    topic: Topic
    description: Description
    record: Record | None


@dataclass(frozen=True)
class UnaskedPrevious:
    """An earlier run that the user did not name. It is followed only if it is of the same project.

    One that holds nobody's work gives `only_numbers`: today's issues keep theirs, and nothing is compared.
    """

    path: str
    only_numbers: bool = False

    def __fspath__(self) -> str:
        return self.path


@dataclass(eq=False)
class PreviousRun:
    name: str
    project: Project
    entries: list[EarlierTopic]
    stored_settings: SettingsUsed | None = None
    """From its results.json."""
    unasked: bool = False
    only_numbers: bool = False

    @property
    def settings(self) -> SettingsStamp | None:
        """What its topics record, or else its results.json. A merged topic's record is from an older run."""
        records = [entry.record for entry in self.entries if entry.record and entry.record.state != "merged"]
        if stamps := Counter(record.settings for record in records if record.settings):
            return stamps.most_common(1)[0][0]
        return stamp_of(self.stored_settings) if self.stored_settings else None


def read_previous(given: str | os.PathLike[str]) -> PreviousRun:
    """In a folder the BCF file governs. Its results.json supplies the issues and records that a BCF tool dropped."""
    path = Path(given)
    read = [_project(file) for file in _files(path)]
    project, *backups = (project for project, _ in read)
    backup_topics = {topic.guid: topic for backup in backups for topic in backup.topics}
    guids = {topic.guid for topic in project.topics}
    entries = [_entry(topic, guids, backup_topics) for topic in project.topics]
    for topic in backup_topics.values():
        description = parse(topic.description)
        entries.append(EarlierTopic(topic, description, description.record))
    unasked = isinstance(given, UnaskedPrevious)
    only_numbers = isinstance(given, UnaskedPrevious) and given.only_numbers
    return PreviousRun(str(path), project, entries, read[-1][1], unasked, only_numbers)


def _files(path: Path) -> list[Path]:
    if not os.path.isdir(path):  # noqa: PTH112
        return [path]
    files = [path / name for name in (BCF_NAME, JSON_NAME) if os.path.lexists(path / name)]
    if not files:
        raise InputError(f"{path} holds neither {BCF_NAME} nor {JSON_NAME}")
    return files


def _entry(topic: Topic, guids: set[str], backup_topics: dict[str, Topic]) -> EarlierTopic:
    """Finds a topic's record, and removes the same topic from `backup_topics`."""
    description = parse(topic.description)
    record = description.record
    if record and record.id != topic.guid and record.id in guids:  # A person's copy of another topic.
        return EarlierTopic(topic, description, None)
    backup = backup_topics.pop(record.id if record else topic.guid, None)
    if backup and not _lists_elements(record):
        record = parse(backup.description).record
    elif backup and record and not record.settings and (whole := parse(backup.description).record):
        record = _with_its_end(record, whole)
    if backup and record and not record.number and (whole := parse(backup.description).record):
        record = replace(record, number=whole.number)
    if not _lists_elements(record):
        record = _recovered(record, topic, description)
    return EarlierTopic(topic, description, record)


def _with_its_end(record: Record, whole: Record) -> Record:
    """Completes a record that was cut short from the same one in results.json."""
    if (record.state, record.level, record.extent) == (whole.state, whole.level, whole.extent):
        record = replace(record, parts=whole.parts, accepted=whole.accepted)
    return replace(record, settings=whole.settings, found_with=whole.found_with)


def _lists_elements(record: Record | None) -> bool:
    return bool(record and record.extent.subjects)


def _recovered(record: Record | None, topic: Topic, description: Description) -> Record | None:
    """Where the description was cut or replaced, the labels still give the rule, and a viewpoint the elements."""
    labels = [*topic.labels, *description.facts.get("Rule", "").split()[:1]]
    rule = next((label for label in reversed(labels) if label in RULES), "")
    view = _latest_own_view(topic)
    if not view or not (record or rule):
        return record
    record, extent = record or Record(topic.guid, rule), _extent_shown(view)
    if record.state == "accepted":
        record = replace(record, accepted=tuple(one._replace(extent=extent) for one in record.accepted))
    return replace(record, extent=extent, parts=tuple(part._replace(extent=extent) for part in record.parts))


def _latest_own_view(topic: Topic) -> Visualisation | None:
    """The last view that the check drew."""
    return next((one.view for one in reversed(topic.viewpoints) if one.view and drawn_by_check(one)), None)


def _extent_shown(view: Visualisation) -> Extent:
    """The check selects all of an issue's elements, and gives its first colour to those that the issue is about."""
    selected = _ids(view.selected)
    subjects = _ids(next(iter(view.colours.values()), [])) or selected[:1]
    return Extent(subjects, tuple(guid for guid in selected if guid not in subjects))


def _ids(components: list[Component]) -> tuple[str, ...]:
    return tuple(component.guid or component.tool_id for component in components)


def _project(path: Path) -> tuple[Project, SettingsUsed | None]:
    data = read_limited(path)
    if path.suffix.lower() != ".json":
        return read_bcf(path.name, data), None
    try:
        content = json.loads(decode(data))
        if content["format"] != FORMAT:
            raise InputError(f"{path.name} has format {content['format']!r}; this version reads format {FORMAT}")
        created, issues = content.get("created", ""), content["issues"]
        topics = [_topic(issue, created, place) for place, issue in enumerate(issues, 1)]
        topics += [_merged_topic(one, created) for issue in issues for one in issue.get("merged", ())]
        stored = content.get("settings")
        settings = SettingsUsed(str(stored["file"] or ""), dict(stored["tables"].items())) if stored else None
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError, OverflowError):
        raise InputError(f"{path.name} is damaged, or is not a {JSON_NAME} of ecospan-bim") from None
    return Project(topics=list({topic.guid: topic for topic in topics}.values())), settings


def _merged_topic(merged: dict[str, Any], created: str) -> Topic:
    """Its comments are in the issue that took it in."""
    return _topic(merged | {"history": {"record": merged["record"]}}, created, 0)


def _topic(issue: dict[str, Any], created: str, place: int) -> Topic:
    """An issue of results.json, as the topic that the BCF file would hold.

    The first release stored no number, but showed each issue's `place` in the list, and wrote that as its Index.
    """

    def text(name: str, table: dict[str, Any] = issue) -> str:
        return clean(table.get(name) or "")

    guid, history = as_guid(issue["id"]), issue.get("history") or {}
    record = parse_record(text("record", history)) or _plain_record(issue, guid)
    record = replace(record, number=record.number or max(as_index(str(issue.get("number", place))) or 0, 0))
    facts = {label: text(label.lower()) for label in ("Fix", "Trade", "Storey", "Grid", "Rule")}
    comments = [
        Comment(derived(f"{guid} {count}"), as_date(one["date"]) or UNDATED, text("author", one), text("text", one))
        for count, one in enumerate(issue.get("comments", ()))
    ]
    return Topic(
        guid,
        text("title"),
        "",
        text("status", history) or STATUSES[record.state],
        as_date(text("created", history) or created) or UNDATED,
        "",
        compose(text("description"), facts, record, text("notes", history)),
        text("priority", history) or text("priority"),
        [clean(label) for label in history.get("labels", ())],
        due=as_date(text("due")),
        assigned_to=text("assignee"),
        stage=text("stage", history),
        comments=comments,
    )


def _plain_record(issue: dict[str, Any], guid: str) -> Record:
    """A record for an issue that has no `history`, from its documented keys."""
    if not RULE_NAME.fullmatch(issue["rule"]):
        raise ValueError(issue["rule"])
    ratio = as_number(str((issue.get("worst") or {}).get("ratio"))) or None
    level = IssueLevel("fail" if issue["status"] == "fail" else "warning", int(issue.get("checks") or 1), ratio)
    state: Stage = issue["state"] if issue["state"] in ("resolved", "missing") else "active"
    x, y, z = map(float, issue.get("location_in") or (0, 0, 0))
    place = (x, y, z) if issue.get("location_in") else None
    extent, title = Extent(tuple(map(clean, issue["elements"]))), digest(letters(issue.get("title", "")))
    return Record(guid, issue["rule"], state, level, extent, place, priority=issue.get("priority", ""), title=title)
