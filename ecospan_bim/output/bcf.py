"""The issues as BCF topics, each with its elements, a camera on the spot and a picture."""

import hashlib
import re
import uuid
from collections.abc import Iterable

import numpy as np

from ..model.solid import Floats
from ..results import PRIORITIES, Issue, MemberResult, Results, State, Status
from ..units import MM, render
from .bcf_xml import archive
from .camera import FIELD_OF_VIEW, HEIGHT, WIDTH, Camera
from .snapshot import Scene, View
from .topics import HeaderFile, Perspective, Project, Topic, Viewpoint

TOPIC_TYPES: dict[Status, str] = {"fail": "Error", "warning": "Warning", "unchecked": "Unchecked", "pass": "Info"}
TOPIC_STATUSES: dict[State, str] = {
    "new": "Open",
    "active": "Open",
    "accepted": "Accepted",
    "resolved": "Closed",
    "missing": "Missing",
}
_NAMESPACE = uuid.UUID("6d1f0c52-7b0e-4a53-9a43-3c1e5f8b2d74")
_MOST_COMPONENTS = 999
"""Viewers slow down or refuse at a thousand."""
_PLAIN = str.maketrans({"<": "‹", ">": "›", "&": "+"})
"""Some readers show XML escapes in a title as they stand."""


def _derived(text: str) -> str:
    return str(uuid.uuid5(_NAMESPACE, ascii(text)))


def _topic_guid(issue: Issue) -> str:
    try:
        return str(uuid.UUID(issue.id))
    except ValueError:
        return _derived(issue.id)


def _email(author: str) -> str:
    """Some readers take nothing but an address."""
    if match := re.search(r"[\w.+'-]+@[\w.-]+\w", author):
        return match[0]
    return (".".join(re.findall(r"\w+", author.lower())) or "checker") + "@ecospan-bim.invalid"


def _guids(members: Iterable[MemberResult], but: Iterable[str] = ()) -> list[str]:
    skipped = {"", *but}
    return list(dict.fromkeys(member.guid for member in members if member.guid not in skipped))


def _perspective(camera: Camera, transform: Floats) -> Perspective:
    _, down, ahead = camera.axes @ transform[:3, :3].T
    position = (transform[:3, :3] @ camera.position + transform[:3, 3]) * MM / 1000
    vectors = position, ahead / np.linalg.norm(ahead), -down / np.linalg.norm(down)
    place, direction, up = ((float(x), float(y), float(z)) for x, y, z in vectors)
    return Perspective(place, direction, up, FIELD_OF_VIEW, WIDTH / HEIGHT)


def _viewpoint(issue: Issue, view: View, transform: Floats) -> Viewpoint:
    leads = issue.checks[0].members if issue.checks else ()
    selected = _guids([*leads, *issue.members, *(m for members in view.colours.values() for m in members)])
    selected = selected[:_MOST_COMPONENTS]
    colours: dict[str, list[str]] = {}
    plain = set(selected)
    for colour, members in view.colours.items():
        colours[colour] = [guid for guid in _guids(members) if guid in plain]
        plain.difference_update(colours[colour])

    # A viewer hides whole elements, so one that is partly in the picture stays.
    shown = _guids(view.shown)
    hidden = _guids(view.hidden, but=shown)
    few = len(hidden) <= _MOST_COMPONENTS
    exceptions = hidden if few else shown[:_MOST_COMPONENTS]
    camera = _perspective(view.camera, transform)

    # Readers never update a viewpoint that they know, so one that differs needs another GUID.
    content = ascii((issue.id, camera, selected, colours, exceptions)).encode() + view.png
    guid = _derived(hashlib.sha256(content).hexdigest())
    return Viewpoint(guid, camera, view.png, selected, colours, few, exceptions)


def _description(issue: Issue) -> str:
    """Each line ends in a stop and a space, for readers that drop line breaks."""
    worst = issue.checks[0] if issue.checks else None
    lines = [
        issue.description or (worst.message if worst else ""),
        issue.fix and f"Fix: {issue.fix}",
        issue.storey and f"Storey: {issue.storey}",
        f"Rule: {issue.rule}" + (f" ({worst.clause})" if worst and worst.clause else ""),
    ]
    return " \n".join(line if line.endswith((".", "!", "?")) else line + "." for line in map(str.strip, lines) if line)


def issue_topics(results: Results, scene: Scene, map_coordinates: bool = False) -> list[Topic]:
    """A topic for each issue. One that has neither a place nor a member gets no viewpoint."""
    transform = results.files[0].to_map if map_coordinates and results.files else np.eye(4)
    files = [HeaderFile(file.name, file.project_guid) for file in results.files]
    topics = []
    for index, issue in enumerate(results.issues, 1):
        located = issue.location or issue.members or any(check.members or check.location for check in issue.checks)
        topics.append(
            Topic(
                guid=_topic_guid(issue),
                title=render(issue.title or issue.rule, results.units).translate(_PLAIN),
                type=TOPIC_TYPES[issue.status],
                status=TOPIC_STATUSES[issue.state],
                created=results.created,
                author=_email(results.author),
                description=render(_description(issue), results.units),
                priority=issue.priority,
                labels=["Ecospan", issue.rule, issue.storey],
                index=index,
                files=list(files),
                viewpoints=[_viewpoint(issue, scene.view(issue), transform)] if located else [],
            )
        )
    return topics


def bcf_bytes(results: Results, scene: Scene, version: str = "2.1", map_coordinates: bool = False) -> bytes:
    """`issues.bcf`. Cameras are in the first file's world coordinates, or with `map_coordinates` on its map."""
    first = results.files[0] if results.files else None
    project = Project(
        guid=_derived((first.project_guid or first.name) if first else ""),
        name=(first.project_name or first.name) if first else "",
        topics=issue_topics(results, scene, map_coordinates),
        types=tuple(TOPIC_TYPES.values()),
        statuses=tuple(TOPIC_STATUSES.values()),
        priorities=PRIORITIES,
    )
    return archive(project, version, results.created)
