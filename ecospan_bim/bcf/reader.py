"""Reads a BCF file of any version. It allows for other tools' habits, but refuses a file whose topics it would lose."""

import hashlib
import posixpath
from datetime import UTC, datetime
from pathlib import Path

from ..errors import InputError
from .package import MAX_BYTES, Package, plain_path
from .topics import CHOICES, Attachment, Comment, Document, HeaderFile, Link, Project, Snippet, Topic, Viewpoint
from .values import Element, as_date, as_guid, as_index, derived, each, flag_of, text_of, word
from .visinfo import read_view

UNDATED = datetime(1970, 1, 1, tzinfo=UTC)
"""Stands for a date that is missing or cannot be read."""


def read_limited(path: Path) -> bytes:
    try:
        if (size := path.stat().st_size) > MAX_BYTES:
            raise InputError(f"{path.name} is over the limit of {MAX_BYTES / 1e6:g} MB")
        with path.open("rb") as stream:
            return stream.read(size)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None


def read_bcf(name: str, data: bytes) -> Project:
    """Raises InputError, and nothing else, for a file that cannot be used."""
    project = _Reader(Package(name, data)).project()
    project.sha256 = hashlib.sha256(data).hexdigest()
    return project


class _Reader:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._guids: dict[str, str] = {}
        """The GUID of the topic in each folder."""
        self._attached: dict[str, Attachment] = {}
        self._linked: set[str] = set()

    def project(self) -> Project:
        package = self._package
        project = self._project_info()
        self._documents()
        taken: set[str] = set()
        for path in [path for path in package.files if path.lower().endswith("/markup.bcf")]:
            root, folder = package.xml(path), posixpath.dirname(path)
            if (topic := root.find("Topic")) is None:
                raise InputError(f"{package.name}: {path} holds no topic")
            guid = as_guid(topic.get("Guid") or folder)
            if guid in taken:
                guid = derived(path)
            self._guids[folder] = guid
            taken.add(guid)
            project.topics.append(self._topic(root, topic, folder))
        known = package.used | self._linked
        project.attachments = [self._attachment(path) for path in package.files if path not in known]
        return project

    def _project_info(self) -> Project:
        """The project's id, name and lists of choices, without its topics."""
        project, schema = Project(), "extensions.xsd"
        self._optional("bcf.version")  # Read only so that it is not kept as an attachment.
        if (info := self._optional("project.bcfp")) is not None:
            schema = text_of(info, "ExtensionSchema") or schema
            for element in each(info, "Project"):
                project.guid, project.name = word(element.get("ProjectId", "")), text_of(element, "Name")
        project.choices = self._choices(schema if schema.lower().endswith(".xsd") else "")
        return project

    def _optional(self, name: str) -> Element | None:
        """Reads a part that holds no person's work. A faulty one is passed over, since it will be written anew."""
        try:
            return self._package.xml(path) if (path := self._package.find(name)) else None
        except InputError:
            return None

    def _choices(self, schema: str) -> dict[str, list[str]]:
        choices: dict[str, list[str]] = {}
        for root in [root for root in map(self._optional, (schema, "extensions.xml")) if root is not None]:
            for item, (group, kind) in CHOICES.items():
                values = [e.get("value", "") for e in each(root, f".//simpleType[@name='{kind}']/*/enumeration")]
                values += [e.text or "" for e in each(root, f"{group}/{item}")]
                choices.setdefault(item, []).extend(filter(None, map(word, values)))
        return choices

    def _documents(self) -> None:
        """3.0 stores a document under its GUID. Here it is `documents/<GUID>/<name>`, which 2.1 can hold too."""
        listed = self._package.find("documents.xml")
        if not listed:
            return
        for element in each(self._package.xml(listed), "Documents/Document"):
            guid = element.get("Guid", "").strip()
            if path := self._package.find(f"documents/{guid}"):
                name = posixpath.basename(plain_path(text_of(element, "Filename"))) or "document"
                data, description = self._package.files[path], text_of(element, "Description")
                self._attached[path] = Attachment(f"documents/{as_guid(guid)}/{name}", data, description)

    def _attachment(self, path: str) -> Attachment:
        if path not in self._attached:
            folder, name = posixpath.split(path)
            place = posixpath.join(self._guids.get(folder, folder), name)
            self._attached[path] = Attachment(place, self._package.files[path])
        return self._attached[path]

    def _link(self, target: str, folder: str, external: bool = False) -> Link:
        if (path := self._package.find(target, folder)) is None or external:
            return Link(target, external)
        self._linked.add(path)
        return Link("", False, self._attachment(path))

    def _topic(self, root: Element, element: Element, folder: str) -> Topic:
        created = as_date(text_of(element, "CreationDate")) or UNDATED
        topic = Topic(
            guid=self._guids[folder],
            title=word(text_of(element, "Title")),
            type=word(element.get("TopicType", "")),
            status=word(element.get("TopicStatus", "")),
            created=created,
            author=text_of(element, "CreationAuthor"),
            description=text_of(element, "Description"),
            priority=word(text_of(element, "Priority")),
            labels=_words(each(element, "Labels", "Labels/Label")),
            index=as_index(text_of(element, "Index")),
            modified=as_date(text_of(element, "ModifiedDate")),
            modified_by=text_of(element, "ModifiedAuthor"),
            due=as_date(text_of(element, "DueDate")),
            assigned_to=text_of(element, "AssignedTo"),
            stage=text_of(element, "Stage"),
            files=[self._header_file(e, folder) for e in each(root, "Header/File", "Header/Files/File")],
            comments=[_comment(e, created) for e in each(root, "Comment", "Topic/Comments/Comment")],
            server_id=word(element.get("ServerAssignedId", "")),
            urls=_words(each(element, ".//ReferenceLink")),
            related=_guids(each(element, "RelatedTopics", ".//RelatedTopic")),
            viewpoints=self._viewpoints(root, folder),
        )
        for entry in each(element, "DocumentReferences", ".//DocumentReference"):
            document = self._document(entry, folder)
            if document.link != Link("", False) or document.description:
                topic.documents.append(document)
        for entry in each(element, "BimSnippet"):
            link = self._link(text_of(entry, "Reference"), folder, flag_of(entry, "IsExternal", False))
            topic.snippet = Snippet(word(entry.get("SnippetType", "")), link, text_of(entry, "ReferenceSchema"))
        return topic

    def _viewpoints(self, root: Element, folder: str) -> list[Viewpoint]:
        topic_guid = self._guids[folder]
        listed: list[Viewpoint] = []
        for entry in each(root, "Viewpoints", "Topic/Viewpoints/ViewPoint"):
            names = text_of(entry, "Viewpoint"), text_of(entry, "Snapshot")
            guid = as_guid(entry.get("Guid") or f"{topic_guid} {len(listed)}")
            if any(names) or entry.get("Guid"):
                listed.append(self._viewpoint(guid, folder, *names, as_index(text_of(entry, "Index"))))
        if listed:
            return listed
        # Some tools list no viewpoint, and rely on the usual file names.
        usual = self._viewpoint(derived(topic_guid), folder, "viewpoint.bcfv", "snapshot.png", None)
        return [usual] if usual.view or usual.snapshot else []

    def _header_file(self, element: Element, folder: str) -> HeaderFile:
        link = self._link(text_of(element, "Reference"), folder, flag_of(element, "IsExternal", True))
        guids = element.get("IfcProject", ""), element.get("IfcSpatialStructureElement", "")
        return HeaderFile(text_of(element, "Filename"), *guids, as_date(text_of(element, "Date")), link)

    def _viewpoint(self, guid: str, folder: str, name: str, picture: str, index: int | None) -> Viewpoint:
        package = self._package
        path = package.find(name, folder)
        view = read_view(package.xml(path), guid, lambda target: self._link(target, folder)) if path else None
        return Viewpoint(guid, view, package.take(package.find(picture, folder)), index)

    def _document(self, element: Element, folder: str) -> Document:
        if stored := text_of(element, "DocumentGuid"):
            link = self._link(f"../documents/{stored}", folder)
        elif url := text_of(element, "Url"):
            link = Link(url)
        else:
            link = self._link(text_of(element, "ReferencedDocument"), folder, flag_of(element, "IsExternal", False))
        return Document(as_guid(guid) if (guid := element.get("Guid")) else "", link, text_of(element, "Description"))


def _words(elements: list[Element]) -> list[str]:
    """The text of each element that has any."""
    return [text for element in elements if (text := word(element.text or ""))]


def _guids(elements: list[Element]) -> list[str]:
    """The Guid attribute of each element that has one."""
    return [as_guid(guid) for element in elements if (guid := element.get("Guid"))]


def _comment(element: Element, created: datetime) -> Comment:
    date, text = as_date(text_of(element, "Date")) or created, text_of(element, "Comment")
    viewpoints = _guids(each(element, "Viewpoint"))
    return Comment(
        as_guid(element.get("Guid") or f"{date} {text}"),
        date,
        text_of(element, "Author"),
        text,
        viewpoints[0] if viewpoints else "",
        as_date(text_of(element, "ModifiedDate")),
        text_of(element, "ModifiedAuthor"),
    )
