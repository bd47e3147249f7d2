"""Writes topics as a BCF 2.1 or 3.0 archive."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime

from lxml import etree

from ..errors import InvalidValueError
from .topics import Comment, Project, Topic, Viewpoint

VERSIONS = ("2.1", "3.0")

Element = etree._Element
_XS = "http://www.w3.org/2001/XMLSchema"
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")


def _clean(text: str) -> str:
    return _FORBIDDEN.sub(" ", text).strip()


def _word(text: str) -> str:
    """A value from a list. It must be spelt alike in an attribute, an element and the extensions."""
    return " ".join(_clean(text).split())


def _add(parent: Element, tag: str, **attributes: str) -> Element:
    return etree.SubElement(parent, tag, attributes)


def _put(parent: Element, **values: str | float | datetime | None) -> None:
    """Adds a child for each value that is not blank."""
    for tag, value in values.items():
        if isinstance(value, datetime):
            utc = value.astimezone(UTC) if value.tzinfo else value
            value = utc.replace(tzinfo=None).isoformat(timespec="seconds") + "Z"
        if value is not None and (text := _clean(str(value))):
            _add(parent, tag).text = text


def _document(root: Element) -> bytes:
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="utf-8", pretty_print=True)


def _components(parent: Element, guids: Iterable[str]) -> None:
    for guid in guids:
        if _IFC_GUID.fullmatch(guid):
            _add(parent, "Component", IfcGuid=guid)
        else:
            _put(_add(parent, "Component"), AuthoringToolId=guid)


def _visualisation(viewpoint: Viewpoint, v3: bool) -> Element:
    root = etree.Element("VisualizationInfo", Guid=viewpoint.guid.lower())
    components = _add(root, "Components")
    if viewpoint.selected:
        _components(_add(components, "Selection"), viewpoint.selected)
    visibility = _add(components, "Visibility", DefaultVisibility=str(viewpoint.default_visible).lower())
    hints = dict.fromkeys(("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible"), "false")
    (visibility if v3 else components).insert(0, etree.Element("ViewSetupHints", hints))
    if viewpoint.exceptions:
        _components(_add(visibility, "Exceptions"), viewpoint.exceptions)
    if colours := {colour: guids for colour, guids in viewpoint.colours.items() if guids}:
        colouring = _add(components, "Coloring")
        for colour, guids in colours.items():
            group = _add(colouring, "Color", Color=colour.upper())
            _components(_add(group, "Components") if v3 else group, guids)

    camera, element = viewpoint.camera, _add(root, "PerspectiveCamera")
    vectors = {"CameraViewPoint": camera.position, "CameraDirection": camera.direction, "CameraUpVector": camera.up}
    for tag, (x, y, z) in vectors.items():
        _put(_add(element, tag), X=f"{x:.6f}", Y=f"{y:.6f}", Z=f"{z:.6f}")
    if v3:
        _put(element, FieldOfView=camera.field_of_view, AspectRatio=round(camera.aspect_ratio, 6))
    else:
        _put(element, FieldOfView=min(max(camera.field_of_view, 45), 60))
    return root


def _comment(parent: Element, comment: Comment, v3: bool) -> None:
    element = _add(parent, "Comment", Guid=comment.guid.lower())
    _put(element, Date=comment.date, Author=_word(comment.author), Comment=comment.text)
    if not v3 and not _clean(comment.text):
        _add(element, "Comment")
    if comment.viewpoint:
        _add(element, "Viewpoint", Guid=comment.viewpoint.lower())
    _put(element, ModifiedDate=comment.modified, ModifiedAuthor=_word(comment.modified_by))


def _file_names(topic: Topic) -> Iterator[tuple[Viewpoint, str, str]]:
    """Some readers look for the first viewpoint and its picture by name alone."""
    for index, viewpoint in enumerate(topic.viewpoints):
        suffix = f"-{viewpoint.guid.lower()}" if index else ""
        yield viewpoint, f"viewpoint{suffix}.bcfv", f"snapshot{suffix}.png"


def _markup(topic: Topic, v3: bool) -> Element:
    root = etree.Element("Markup")
    if topic.files:
        header = _add(root, "Header")
        files = _add(header, "Files") if v3 else header
        for file in topic.files:
            project = {"IfcProject": file.project_guid} if _IFC_GUID.fullmatch(file.project_guid) else {}
            _put(_add(files, "File", **project, **{"IsExternal" if v3 else "isExternal": "true"}), Filename=file.name)

    element = _add(root, "Topic", Guid=topic.guid.lower(), TopicType=_word(topic.type), TopicStatus=_word(topic.status))
    _put(element, Title=_word(topic.title) or "Untitled", Priority=_word(topic.priority), Index=topic.index)
    labels = _add(element, "Labels") if v3 else element
    for label in dict.fromkeys(map(_word, topic.labels)):
        _put(labels, **{"Label" if v3 else "Labels": label})
    _put(element, CreationDate=topic.created, CreationAuthor=_word(topic.author))
    _put(element, ModifiedDate=topic.modified, ModifiedAuthor=_word(topic.modified_by), DueDate=topic.due)
    _put(element, AssignedTo=_word(topic.assigned_to), Stage=_word(topic.stage), Description=topic.description)

    comments = _add(element, "Comments") if v3 else root
    for comment in topic.comments:
        _comment(comments, comment, v3)
    viewpoints = _add(element, "Viewpoints") if v3 else root
    for index, (viewpoint, name, picture) in enumerate(_file_names(topic)):
        entry = _add(viewpoints, "ViewPoint" if v3 else "Viewpoints", Guid=viewpoint.guid.lower())
        _put(entry, Viewpoint=name, Snapshot=picture, Index=index)
    return root


def _extensions(project: Project, v3: bool) -> Element:
    """Lists every value in use."""
    topics = project.topics
    users = [user for topic in topics for user in (topic.author, topic.modified_by, topic.assigned_to)]
    users += [user for topic in topics for c in topic.comments for user in (c.author, c.modified_by)]
    lists = {  # The list's tag in 3.0, its items' tag, and its type in 2.1.
        ("TopicTypes", "TopicType", "TopicType"): [*project.types, *(t.type for t in topics)],
        ("TopicStatuses", "TopicStatus", "TopicStatus"): [*project.statuses, *(t.status for t in topics)],
        ("Priorities", "Priority", "Priority"): [*project.priorities, *(t.priority for t in topics)],
        ("TopicLabels", "TopicLabel", "TopicLabel"): [label for t in topics for label in t.labels],
        ("Users", "User", "UserIdType"): users,
        ("Stages", "Stage", "Stage"): [t.stage for t in topics],
    }
    if v3:
        root = parent = etree.Element("Extensions")
    else:
        root = etree.Element(f"{{{_XS}}}schema", nsmap={"xs": _XS})
        parent = _add(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for (group, item, kind), used in lists.items():
        if not (values := [value for value in dict.fromkeys(map(_word, used)) if value]):
            continue
        if v3:
            element = _add(parent, group)
            for value in values:
                _put(element, **{item: value})
        else:
            element = _add(_add(parent, f"{{{_XS}}}simpleType", name=kind), f"{{{_XS}}}restriction", base=kind)
            for value in values:
                _add(element, f"{{{_XS}}}enumeration", value=value)
    return root


def _entries(project: Project, version: str) -> Iterator[tuple[str, bytes]]:
    v3 = version == "3.0"
    stamp = etree.Element("Version", VersionId=version)
    info = etree.Element("ProjectInfo" if v3 else "ProjectExtension")
    _put(_add(info, "Project", ProjectId=project.guid), Name=project.name)
    if not v3:
        _put(stamp, DetailedVersion=version)
        _put(info, ExtensionSchema="extensions.xsd")
    yield "bcf.version", _document(stamp)
    yield "project.bcfp", _document(info)
    yield "extensions.xml" if v3 else "extensions.xsd", _document(_extensions(project, v3))
    for topic in project.topics:
        folder = topic.guid.lower() + "/"
        yield folder, b""
        yield folder + "markup.bcf", _document(_markup(topic, v3))
        for viewpoint, name, picture in _file_names(topic):
            yield folder + name, _document(_visualisation(viewpoint, v3))
            yield folder + picture, viewpoint.png


def archive(project: Project, version: str, date: datetime) -> bytes:
    """The bytes of a `.bcf` file. The same project and date give the same bytes."""
    if version not in VERSIONS:
        raise InvalidValueError(f"cannot write BCF version {version!r}; choose {' or '.join(VERSIONS)}")
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as file:
        for name, data in _entries(project, version):
            entry = zipfile.ZipInfo(name, (max(date.year, 1980), *date.timetuple()[1:6]))
            entry.external_attr = 0o40755 << 16 | 0x10 if entry.is_dir() else 0o100644 << 16
            file.writestr(entry, data, zipfile.ZIP_STORED if name.endswith((".png", "/")) else zipfile.ZIP_DEFLATED)
    return stream.getvalue()
