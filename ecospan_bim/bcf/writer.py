"""Writes topics as a BCF 2.1 or 3.0 archive."""

import io
import posixpath
import re
import zipfile
from collections import Counter
from datetime import datetime

from lxml import etree

from ..errors import InvalidValueError
from .topics import CHOICES, Attachment, Comment, Document, HeaderFile, Link, Project, Topic
from .values import IFC_GUID, Element, add, clean, derived, document, put, word
from .visinfo import view_xml

VERSIONS = ("2.1", "3.0")

_XS = "http://www.w3.org/2001/XMLSchema"
_DOCUMENT = re.compile(r"(?:\.\./)?documents/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?:/([^/]+))?")
_PARTS = re.compile(r"(.*/)?(markup\.bcf|bcf\.version)|project\.bcfp|extensions\.(xml|xsd)|documents\.xml", re.I)
"""Names that no attachment may take."""
_UNKNOWN = "unknown"
"""Stands for what a schema requires and the topic lacks."""


def archive(project: Project, version: str, date: datetime) -> bytes:
    """The bytes of a `.bcf` file. The same project and date give the same bytes."""
    if version not in VERSIONS:
        raise InvalidValueError(f"cannot write BCF version {version!r}; choose {' or '.join(VERSIONS)}")
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as file:
        for name, data in _Writer(version).entries(project).items():
            entry = zipfile.ZipInfo(name, (max(date.year, 1980), *date.timetuple()[1:6]))
            entry.external_attr = 0o40755 << 16 | 0x10 if entry.is_dir() else 0o100644 << 16
            packed = name.endswith((".png", ".jpg", "/"))
            file.writestr(entry, data, zipfile.ZIP_STORED if packed else zipfile.ZIP_DEFLATED)
    return stream.getvalue()


class _Writer:
    def __init__(self, version: str) -> None:
        self._version, self._v3 = version, version == "3.0"
        self._external = "IsExternal" if self._v3 else "isExternal"
        self._entries: dict[str, bytes] = {}
        self._names: Counter[str] = Counter()
        self._placed: dict[Attachment, str] = {}
        self._documents: dict[Attachment, str] = {}

    def entries(self, project: Project) -> dict[str, bytes]:
        v3, entries = self._v3, self._entries
        stamp = etree.Element("Version", VersionId=self._version)
        info = etree.Element("ProjectInfo" if v3 else "ProjectExtension")
        put(add(info, "Project", ProjectId=project.guid or derived(project.name)), Name=project.name)
        if not v3:
            put(stamp, DetailedVersion=self._version)
            put(info, ExtensionSchema="extensions.xsd")
        entries["bcf.version"], entries["project.bcfp"] = document(stamp), document(info)
        entries["extensions.xml" if v3 else "extensions.xsd"] = document(_extensions(project, v3))
        for topic in project.topics:
            folder = topic.guid.lower()
            entries[f"{folder}/"] = entries[f"{folder}/markup.bcf"] = b""
            entries[f"{folder}/markup.bcf"] = document(self._markup(topic, folder))
        for file in project.attachments:
            (self._store if v3 and _DOCUMENT.fullmatch(file.path) else self._attach)(file)
        if self._documents:
            root = etree.Element("DocumentInfo")
            listed = add(root, "Documents")
            for file, guid in self._documents.items():
                put(add(listed, "Document", Guid=guid), Filename=_name(file), Description=file.description)
            entries["documents.xml"] = document(root)
        return entries

    def _place(self, path: str, data: bytes) -> str:
        """Adds an entry, and returns its path, which is numbered if it was taken."""
        folder, name = posixpath.split(wanted := path)
        while self._names[path.lower()] or _PARTS.fullmatch(path):
            self._names[wanted.lower()] += 1
            path = posixpath.join(folder, f"{self._names[wanted.lower()]}-{name}")
        self._names[path.lower()] += 1
        self._entries[path] = data
        return path

    def _attach(self, file: Attachment) -> str:
        if file not in self._placed:
            self._placed[file] = self._place(file.path, file.data)
        return self._placed[file]

    def _store(self, file: Attachment) -> str:
        """Lists a file among the documents of 3.0, and returns its GUID."""
        if file not in self._documents:
            known = _DOCUMENT.fullmatch(file.path)
            guid = known[1] if known and not self._names[f"documents/{known[1]}"] else derived(file.path)
            self._documents[file] = guid
            self._place(f"documents/{guid}", file.data)
        return self._documents[file]

    def _reference(self, link: Link, folder: str) -> str:
        if link.file is None:
            return link.target
        path = self._attach(link.file)
        return path.removeprefix(f"{folder}/") if path.startswith(f"{folder}/") else f"../{path}"

    def _list(self, parent: Element, tag: str) -> Element:
        """3.0 wraps each list in an element of its own."""
        return add(parent, tag) if self._v3 else parent

    def _markup(self, topic: Topic, folder: str) -> Element:
        root, v3 = etree.Element("Markup"), self._v3
        viewpoints = self._viewpoints(topic, folder)  # These have the first choice of names.
        if topic.files:
            files = self._list(add(root, "Header"), "Files")
            for file in topic.files:
                self._header_file(files, file, folder)

        element = add(root, "Topic", Guid=folder, ServerAssignedId=topic.server_id if v3 else "")
        element.attrib.update({"TopicType": _type(topic), "TopicStatus": _status(topic)})
        urls = self._list(element, "ReferenceLinks") if topic.urls else element
        for url in topic.urls:
            put(urls, ReferenceLink=url)
        put(element, Title=word(topic.title) or "Untitled", Priority=word(topic.priority), Index=topic.index)
        labels = self._list(element, "Labels")
        for label in dict.fromkeys(map(word, topic.labels)):
            put(labels, **{"Label" if v3 else "Labels": label})
        put(element, CreationDate=topic.created, CreationAuthor=_user(topic.author))
        put(element, ModifiedDate=topic.modified, ModifiedAuthor=word(topic.modified_by))
        # In UTC, a due date in another zone could fall on another day.
        put(element, DueDate=topic.due.isoformat() if topic.due and topic.due.utcoffset() else topic.due)
        put(element, AssignedTo=word(topic.assigned_to), Stage=word(topic.stage), Description=topic.description)
        if snippet := topic.snippet:
            entry = add(element, "BimSnippet", SnippetType=snippet.kind or _UNKNOWN)
            entry.set(self._external, str(snippet.link.external).lower())
            put(entry, Reference=self._reference(snippet.link, folder) or _UNKNOWN)
            put(entry, ReferenceSchema=snippet.schema or _UNKNOWN)
        documents = self._list(element, "DocumentReferences") if topic.documents else element
        for count, one in enumerate(topic.documents):
            self._document(documents, one, folder, count)
        related = self._list(element, "RelatedTopics") if topic.related else element
        for guid in dict.fromkeys(topic.related):
            add(related, "RelatedTopic", Guid=guid.lower())

        comments = add(element, "Comments") if v3 else root
        for comment in topic.comments:
            self._comment(comments, comment)
        (add(element, "Viewpoints") if v3 else root).extend(viewpoints)
        return root

    def _header_file(self, parent: Element, file: HeaderFile, folder: str) -> None:
        guids = {"IfcProject": file.project_guid, "IfcSpatialStructureElement": file.place_guid}
        element = add(parent, "File", **{name: guid for name, guid in guids.items() if IFC_GUID.fullmatch(guid)})
        element.set(self._external, str(file.link.external).lower())
        put(element, Filename=file.name, Date=file.date, Reference=self._reference(file.link, folder))

    def _document(self, parent: Element, one: Document, folder: str, count: int) -> None:
        element, link = add(parent, "DocumentReference", Guid=one.guid or derived(f"{folder} {count}")), one.link
        if not self._v3:
            element.set(self._external, str(link.external).lower())
            put(element, ReferencedDocument=self._reference(link, folder))
        elif link.file:
            put(element, DocumentGuid=self._store(link.file))
        elif not link.external and (absent := _DOCUMENT.fullmatch(link.target)):
            put(element, DocumentGuid=absent[1])
        else:
            put(element, Url=link.target)
        put(element, Description=one.description or (link.file.description if link.file and not self._v3 else ""))

    def _comment(self, parent: Element, comment: Comment) -> None:
        element = add(parent, "Comment", Guid=comment.guid.lower())
        put(element, Date=comment.date, Author=_user(comment.author), Comment=comment.text)
        if not self._v3 and not clean(comment.text):
            add(element, "Comment")
        if comment.viewpoint:
            add(element, "Viewpoint", Guid=comment.viewpoint.lower())
        put(element, ModifiedDate=comment.modified, ModifiedAuthor=word(comment.modified_by))

    def _viewpoints(self, topic: Topic, folder: str) -> list[Element]:
        """Some readers look for the first viewpoint and its picture by name alone."""
        entries = []
        for count, viewpoint in enumerate(topic.viewpoints):
            guid, snapshot = viewpoint.guid.lower(), viewpoint.snapshot
            suffix, name, picture = f"-{guid}" if count else "", "", ""
            if snapshot:
                kind = "jpg" if snapshot.startswith(b"\xff\xd8") else "png"
                picture = self._place(f"{folder}/snapshot{suffix}.{kind}", snapshot)
            if viewpoint.view:
                view = view_xml(viewpoint.view, snapshot, self._v3, lambda link: self._reference(link, folder))
                name = self._place(f"{folder}/viewpoint{suffix}.bcfv", document(view))
            entries.append(entry := etree.Element("ViewPoint" if self._v3 else "Viewpoints", Guid=guid))
            put(entry, Viewpoint=posixpath.basename(name), Snapshot=posixpath.basename(picture), Index=viewpoint.index)
        return entries


def _name(file: Attachment) -> str:
    return posixpath.basename(file.path)


def _type(topic: Topic) -> str:
    return word(topic.type) or "Issue"


def _status(topic: Topic) -> str:
    return word(topic.status) or "Open"


def _user(name: str) -> str:
    return word(name) or _UNKNOWN


def _extensions(project: Project, v3: bool) -> Element:
    """Lists the project's choices, and every value in use."""
    topics = project.topics
    users = [user for topic in topics for user in (_user(topic.author), topic.modified_by, topic.assigned_to)]
    users += [user for topic in topics for c in topic.comments for user in (_user(c.author), c.modified_by)]
    used = {
        "TopicType": [_type(topic) for topic in topics],
        "TopicStatus": [_status(topic) for topic in topics],
        "Priority": [topic.priority for topic in topics],
        "TopicLabel": [label for topic in topics for label in topic.labels],
        "User": users,
        "SnippetType": [topic.snippet.kind or _UNKNOWN for topic in topics if topic.snippet],
        "Stage": [topic.stage for topic in topics],
    }
    if v3:
        root = parent = etree.Element("Extensions")
    else:
        root = etree.Element(f"{{{_XS}}}schema", nsmap={"xs": _XS})
        parent = add(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for item, (group, kind) in CHOICES.items():
        values = [value for value in dict.fromkeys(map(word, [*project.choices.get(item, ()), *used[item]])) if value]
        if values and v3:
            element = add(parent, group)
            for value in values:
                put(element, **{item: value})
        elif values:
            # The markup schema of 2.1 has no snippet type to narrow.
            owner, base = (root, "xs:string") if item == "SnippetType" else (parent, kind)
            element = add(add(owner, f"{{{_XS}}}simpleType", name=kind), f"{{{_XS}}}restriction", base=base)
            for value in values:
                add(element, f"{{{_XS}}}enumeration", value=value)
    return root
