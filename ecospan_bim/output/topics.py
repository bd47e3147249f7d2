"""The issues as BCF topics, each with its elements, a camera on the spot and a picture."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from ..bcf.description import compose
from ..bcf.people import SIGNATURE, STATUSES, TOPIC_TYPES, drawn_by_check, email
from ..bcf.record import Record, digest
from ..bcf.seal import sealed
from ..bcf.topics import BcfCamera, Component, HeaderFile, Link, Project, Topic, Viewpoint, Visualisation
from ..bcf.values import as_guid, derived
from ..bcf.visinfo import HINTS
from ..bcf.writer import archive
from ..model.shapes.solid import Floats
from ..results import PRIORITIES, Issue, MemberResult, Results
from ..units import MM, render
from .snapshots.camera import FIELD_OF_VIEW, HEIGHT, WIDTH
from .snapshots.snapshot import Scene, Snapshot

_MOST_COMPONENTS = 999
"""Viewers slow down or refuse at a thousand."""
_PLAIN = str.maketrans({"<": "‹", ">": "›", "&": "+"})
"""Some readers show XML escapes in a title as they stand."""


def _guids(members: Iterable[MemberResult], but: Iterable[str] = ()) -> list[str]:
    skipped = {"", *but}
    return list(dict.fromkeys(member.guid for member in members if member.guid not in skipped))


def _perspective(view: Snapshot, transform: Floats) -> BcfCamera:
    _, down, ahead = view.camera.axes @ transform[:3, :3].T
    position = (transform[:3, :3] @ view.camera.position + transform[:3, 3]) * MM / 1000
    vectors = np.array([position, ahead / np.linalg.norm(ahead), -down / np.linalg.norm(down)]).round(6) + 0.0
    place, direction, up = ((x, y, z) for x, y, z in vectors.tolist())
    return BcfCamera(place, direction, up, FIELD_OF_VIEW, WIDTH / HEIGHT)


def _visualisation(issue: Issue, view: Snapshot, transform: Floats) -> Visualisation:
    leads = issue.checks[0].members if issue.checks else ()
    selected = _guids([*leads, *issue.members, *(m for members in view.colours.values() for m in members)])
    selected = selected[:_MOST_COMPONENTS]
    colours: dict[str, list[str]] = {}
    uncoloured = set(selected)
    for colour, members in view.colours.items():
        colours[colour] = [guid for guid in _guids(members) if guid in uncoloured]
        uncoloured.difference_update(colours[colour])

    # A viewer hides whole elements, so one that is partly in the picture stays.
    shown = _guids(view.shown)
    hidden = _guids(view.hidden, but=shown)
    few_hidden = len(hidden) <= _MOST_COMPONENTS
    exceptions = hidden if few_hidden else shown[:_MOST_COMPONENTS]
    camera = _perspective(view, transform)

    # Readers never update a viewpoint that they know, so one that differs needs another GUID.
    content = ascii((issue.id, camera, selected, colours, exceptions)).encode() + view.png
    return Visualisation(
        derived(hashlib.sha256(content).hexdigest()),
        camera,
        selected=list(map(Component, selected)),
        colours={colour: list(map(Component, guids)) for colour, guids in colours.items()},
        default_visible=few_hidden,
        exceptions=list(map(Component, exceptions)),
        hints=dict.fromkeys(HINTS, False),
    )


def _can_be_pictured(issue: Issue) -> bool:
    return bool(issue.location or issue.members) or any(check.members or check.location for check in issue.checks)


def _view_digest(issue: Issue, record: Record, transform: Floats) -> str:
    """It changes with the issue's elements, status, ratio or place, but not with what stands around it."""
    spot = (transform @ (*(issue.location or (0, 0, 0)), 1)).round() + 0.0
    ratio = record.level and record.level.ratio and round(record.level.ratio, 1)
    return digest(ascii((sorted(issue.elements), issue.status, ratio, spot.tolist())))


def _add_viewpoint(topic: Topic, issue: Issue, view: Visualisation, png: bytes) -> None:
    """The checker's comment on what changed is linked to the new viewpoint."""
    index = max((one.index + 1 for one in topic.viewpoints if one.index is not None), default=0)
    topic.viewpoints = [*topic.viewpoints, Viewpoint(view.guid, view, png, max(index, len(topic.viewpoints)))]
    if issue.change and topic.comments and topic.comments[-1].text.startswith(SIGNATURE):
        topic.comments = [*topic.comments[:-1], replace(topic.comments[-1], viewpoint=view.guid)]


def _is_whole(viewpoint: Viewpoint) -> bool:
    """Some tools drop a viewpoint's camera or picture, and still list it."""
    return bool(viewpoint.view and viewpoint.snapshot)


def _selects_the_same(viewpoint: Viewpoint, view: Visualisation) -> bool:
    return viewpoint.view is not None and {c.guid for c in viewpoint.view.selected} == {c.guid for c in view.selected}


def _current_viewpoint(topic: Topic, view: Visualisation, changed: bool) -> Viewpoint | None:
    """The viewpoint that shows the issue as it stands, or did until it lost a file."""
    same = next((one for one in topic.viewpoints if one.guid == view.guid), None)
    if same or changed:
        return same
    latest = next(filter(drawn_by_check, reversed(topic.viewpoints)), None)
    if latest and (_is_whole(latest) or not latest.view or _selects_the_same(latest, view)):
        return latest
    # A tool may have given ours a new GUID.
    return next((one for one in topic.viewpoints if _is_whole(one) and _selects_the_same(one, view)), None)


def _mended(topic: Topic, current: Viewpoint | None, view: Visualisation, png: bytes) -> Iterator[Viewpoint]:
    """The topic's viewpoints, with the lost files of the checker's own drawn again under the same GUID.

    bcf-js refuses a file that lists a viewpoint with no view, so an outdated one gets today's. It goes if nothing is
    left of it and no comment refers to it.
    """
    linked = {comment.viewpoint for comment in topic.comments}
    for one in topic.viewpoints:
        if one is not current and (one.view or not drawn_by_check(one)):
            yield one
        elif one is current or one.snapshot or one.guid in linked:
            yield replace(one, view=one.view or replace(view, guid=one.guid), snapshot=one.snapshot or png)


def _illustrate(topic: Topic, issue: Issue, record: Record, scene: Scene, transform: Floats) -> Record:
    """Draws the issue where it has changed, or its viewpoint is lost. Returns the record of what is pictured."""
    if not _can_be_pictured(issue) or (issue.recorded and any(map(_is_whole, topic.viewpoints))):
        return record
    snapshot = scene.view(issue)
    view = _visualisation(issue, snapshot, transform)
    shows = _view_digest(issue, record, transform)
    current = _current_viewpoint(topic, view, changed=shows != record.view)
    topic.viewpoints = list(_mended(topic, current, view, snapshot.png))
    if current is None:
        _add_viewpoint(topic, issue, view, snapshot.png)
    return replace(record, view=shows)


def _facts(issue: Issue) -> dict[str, str]:
    clause = issue.checks[0].clause if issue.checks else ""
    return {
        "Fix": issue.fix,
        "Accepted": issue.reason and issue.reason + (f" ({issue.accepted_by})" if issue.accepted_by else ""),
        "Trade": issue.trade,
        "Storey": issue.storey,
        "Grid": issue.grid,
        "Rule": issue.rule + (f" ({clause})" if clause else ""),
    }


def _header_files(given: Topic, issue: Issue, results: Results) -> list[HeaderFile]:
    """This run's models, after those that people linked or dated. An issue that is no longer found keeps them all."""
    kept = [file for file in given.files if issue.recorded or file.date or file.link != Link()]
    names = {file.name for file in kept}
    return kept + [HeaderFile(file.name, file.project_guid) for file in results.files if file.name not in names]


def _topic(index: int, issue: Issue, results: Results, scene: Scene, transform: Floats) -> Topic:
    """What people gave the topic in an earlier run stays."""
    guid, units = as_guid(issue.id), results.units
    given = issue.topic or Topic(guid, "", "", STATUSES[issue.state], results.created, "")
    topic = replace(
        given,
        title=given.title or render(issue.title or issue.rule, units).translate(_PLAIN),
        type=TOPIC_TYPES[issue.status] if given.type in ("", *TOPIC_TYPES.values()) else given.type,
        author=given.author or email(results.author),
        priority=given.priority or issue.priority,
        labels=["Ecospan", issue.rule, issue.storey, issue.trade, *given.labels],
        index=issue.number or index,
        files=_header_files(given, issue, results),
    )
    record = _illustrate(topic, issue, issue.record or Record(guid, issue.rule, issue.state), scene, transform)
    message = issue.description or (issue.checks[0].message if issue.checks else "")
    facts = {label: render(text, units) for label, text in _facts(issue).items()}
    topic.description = compose(render(message, units), facts, record, given.description)
    return topic


def issue_topics(results: Results, scene: Scene, map_coordinates: bool = False) -> list[Topic]:
    """A topic for each issue. One that has neither a place nor a member gets no viewpoint."""
    transform = results.files[0].to_map if map_coordinates and results.files else np.eye(4)
    return [_topic(index, issue, results, scene, transform) for index, issue in enumerate(results.issues, 1)]


def bcf_bytes(results: Results, scene: Scene, version: str = "2.1", map_coordinates: bool = False) -> bytes:
    """`issues.bcf`. Cameras are in the first file's world coordinates, or with `map_coordinates` on its map."""
    first, earlier = results.files[0] if results.files else None, results.earlier or Project()
    ours = {"TopicType": TOPIC_TYPES.values(), "TopicStatus": STATUSES.values(), "Priority": PRIORITIES}
    project = Project(
        earlier.guid or derived((first.project_guid or first.name) if first else ""),
        earlier.name or ((first.project_name or first.name) if first else ""),
        [*issue_topics(results, scene, map_coordinates), *results.other_topics],
        earlier.choices | {kind: [*values, *earlier.choices.get(kind, ())] for kind, values in ours.items()},
        earlier.attachments,
    )
    return sealed(archive(project, version, results.created))
