"""What a BCF file holds, whatever its version and whoever wrote it. Lengths are in metres."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

Vector = tuple[float, float, float]


@dataclass(frozen=True, slots=True)
class Attachment:
    """A file inside the archive. `path` is plain: it has no drive, and no step upwards."""

    path: str
    data: bytes = field(repr=False)
    description: str = ""


class Link(NamedTuple):
    """Leads to an attached `file`, or else to the `target` as it was written."""

    target: str = ""
    external: bool = True
    file: Attachment | None = None


class BcfCamera(NamedTuple):
    """`size` is the field of view in degrees, or for an orthogonal camera the height of the view."""

    position: Vector
    direction: Vector
    up: Vector
    size: float
    aspect_ratio: float | None = None


class Component(NamedTuple):
    guid: str
    system: str = ""
    tool_id: str = ""


class Bitmap(NamedTuple):
    jpeg: bool
    image: Link
    location: Vector
    normal: Vector
    up: Vector
    height: float


@dataclass(slots=True)
class Visualisation:
    """`exceptions` are hidden if `default_visible`, and otherwise shown. `hints` show spaces or openings."""

    guid: str
    perspective: BcfCamera | None = None
    orthogonal: BcfCamera | None = None
    selected: list[Component] = field(default_factory=list)
    colours: dict[str, list[Component]] = field(default_factory=dict)
    default_visible: bool = True
    exceptions: list[Component] = field(default_factory=list)
    hints: dict[str, bool] = field(default_factory=dict)
    lines: list[tuple[Vector, Vector]] = field(default_factory=list)
    clipping_planes: list[tuple[Vector, Vector]] = field(default_factory=list)
    bitmaps: list[Bitmap] = field(default_factory=list)


@dataclass(slots=True)
class Viewpoint:
    """`snapshot` is a PNG or a JPEG. Either it or the `view` may be absent."""

    guid: str
    view: Visualisation | None = None
    snapshot: bytes = field(default=b"", repr=False)
    index: int | None = None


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


class HeaderFile(NamedTuple):
    """A model that a topic is about."""

    name: str
    project_guid: str = ""
    place_guid: str = ""
    date: datetime | None = None
    link: Link = Link()


class Document(NamedTuple):
    guid: str
    link: Link
    description: str = ""


class Snippet(NamedTuple):
    kind: str
    link: Link
    schema: str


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
    server_id: str = ""
    urls: list[str] = field(default_factory=list)
    documents: list[Document] = field(default_factory=list)
    related: list[str] = field(default_factory=list)
    snippet: Snippet | None = None


CHOICES = {
    "TopicType": ("TopicTypes", "TopicType"),
    "TopicStatus": ("TopicStatuses", "TopicStatus"),
    "Priority": ("Priorities", "Priority"),
    "TopicLabel": ("TopicLabels", "TopicLabel"),
    "User": ("Users", "UserIdType"),
    "SnippetType": ("SnippetTypes", "SnippetType"),
    "Stage": ("Stages", "Stage"),
}
"""Each kind of listed value, with the tag of its list in 3.0 and the name of its type in 2.1."""


@dataclass(slots=True)
class Project:
    """`choices` lists statuses, labels and so on, whether used or not. `attachments` are linked from no topic."""

    guid: str = ""
    name: str = ""
    topics: list[Topic] = field(default_factory=list)
    choices: dict[str, list[str]] = field(default_factory=dict)
    attachments: list[Attachment] = field(default_factory=list)
    sha256: str = field(default="", compare=False)
    """Of the file that it was read from."""
