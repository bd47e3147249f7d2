"""What a BCF file holds, whatever its version and whoever wrote it. Lengths are in metres."""

from dataclasses import dataclass, field
from datetime import datetime

from ..model.solid import Point


@dataclass(frozen=True, slots=True)
class Perspective:
    position: Point
    direction: Point
    up: Point
    field_of_view: float
    aspect_ratio: float


@dataclass(slots=True)
class Viewpoint:
    """Elements are given by GlobalId. `exceptions` are hidden if `default_visible`, and otherwise shown."""

    guid: str
    camera: Perspective
    png: bytes
    selected: list[str] = field(default_factory=list)
    colours: dict[str, list[str]] = field(default_factory=dict)
    default_visible: bool = True
    exceptions: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Comment:
    guid: str
    date: datetime
    author: str
    text: str
    viewpoint: str = ""
    """The GUID of the viewpoint that it refers to."""
    modified: datetime | None = None
    modified_by: str = ""


@dataclass(frozen=True, slots=True)
class HeaderFile:
    """A model that a topic is about."""

    name: str
    project_guid: str = ""


@dataclass(slots=True)
class Topic:
    guid: str
    title: str
    type: str
    status: str
    created: datetime
    author: str
    description: str = ""
    priority: str = ""
    labels: list[str] = field(default_factory=list)
    index: int | None = None
    modified: datetime | None = None
    modified_by: str = ""
    due: datetime | None = None
    assigned_to: str = ""
    stage: str = ""
    files: list[HeaderFile] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    viewpoints: list[Viewpoint] = field(default_factory=list)


@dataclass(slots=True)
class Project:
    """`types`, `statuses` and `priorities` are offered to the reader beside those that the topics use."""

    guid: str
    name: str
    topics: list[Topic]
    types: tuple[str, ...] = ()
    statuses: tuple[str, ...] = ()
    priorities: tuple[str, ...] = ()
