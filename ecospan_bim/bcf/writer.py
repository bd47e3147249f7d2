"""Writes topics as a BCF 2.1 or 3.0 archive."""

import io
import posixpath
import re
import zipfile
from collections import Counter
from datetime import datetime
from functools import partial

from lxml import etree

from ..errors import InvalidValueError
from .extensions import UNKNOWN, extensions_xml, status_of, type_of, user_name
from .people import drawn_by_check
from .topics import Attachment, Comment, Document, HeaderFile, Link, Project, Snippet, Topic
from .values import IFC_GUID, Element, add, clean, derived, document, put, word
from .visinfo import view_xml

VERSIONS = ("2.1", "3.0")

_DOCUMENT = re.compile(r"(?:\.\./)?documents/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?:/([^/]+))?")
_PARTS = re.compile(r"(.*/)?(markup\.bcf|bcf\.version)|project\.bcfp|extensions\.(xml|xsd)|documents\.xml", re.I)
"""Names that no attachment may take."""
_FIRST_ZIP_YEAR = 1980
"""A zip cannot hold an earlier date."""
_FOLDER_ATTRIBUTES, _FILE_ATTRIBUTES = 0o40755 << 16 | 0x10, 0o100644 << 16
"""A zip entry's Unix permissions, and for a folder the MS-DOS flag that marks one."""


def archive(project: Project, version: str, date: datetime) -> bytes:
    """The bytes of a `.bcf` file. The same project and date give the same bytes."""
    if version not in VERSIONS:
        raise InvalidValueError(f"cannot write BCF version {version!r}; choose {' or '.join(VERSIONS)}")
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as file:
        for name, data in _Writer(version).entries(project).items():
            entry = zipfile.ZipInfo(name, (max(date.year, _FIRST_ZIP_YEAR), *date.timetuple()[1:6]))
            entry.external_attr = _FOLDER_ATTRIBUTES if entry.is_dir() else _FILE_ATTRIBUTES
            incompressible = name.endswith((".png", ".jpg", "/"))
            file.writestr(entry, data, zipfile.ZIP_STORED if incompressible else zipfile.ZIP_DEFLATED)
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
        entries["extensions.xml" if v3 else "extensions.xsd"] = document(extensions_xml(project, v3))
        for topic in project.topics:
            folder = topic.guid.lower()
            entries[f"{folder}/"] = entries[f"{folder}/markup.bcf"] = b""  # They come before the topic's other files.
            entries[f"{folder}/markup.bcf"] = document(self._markup(topic, folder))
        for file in project.attachments:
            if v3 and _DOCUMENT.fullmatch(file.path):
                self._store(file)
            else:
                self._attach(file)
        if self._documents:
            entries["documents.xml"] = document(self._documents_xml())
        return entries

    def _documents_xml(self) -> Element:
        root = etree.Element("DocumentInfo")
        listed = add(root, "Documents")
        for file, guid in self._documents.items():
            name = posixpath.basename(file.path)
            put(add(listed, "Document", Guid=guid), Filename=name, Description=file.description)
        return root

    def _place(self, path: str, data: bytes) -> str:
        """Adds an entry, and returns its path, which is numbered if it was taken."""
        wanted = path
        folder, name = posixpath.split(wanted)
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
        """The topic's markup.bcf. Its comments and viewpoints lie inside the topic in 3.0, and after it in 2.1."""
        root = etree.Element("Markup")
        viewpoints = self._viewpoints(topic, folder)  # First, so that no attachment takes their file names.
        if topic.files:
            files = self._list(add(root, "Header"), "Files")
            for file in topic.files:
                self._header_file(files, file, folder)
        element = add(root, "Topic", Guid=folder, ServerAssignedId=topic.server_id if self._v3 else "")
        self._fields(element, topic)
        self._references(element, topic, folder)
        parent = element if self._v3 else root
        comments = self._list(parent, "Comments")
        for comment in topic.comments:
            self._comment(comments, comment)
        self._list(parent, "Viewpoints").extend(viewpoints)
        return root

    def _fields(self, element: Element, topic: Topic) -> None:
        """The schema fixes their order."""
        element.attrib.update({"TopicType": type_of(topic), "TopicStatus": status_of(topic)})
        urls = self._list(element, "ReferenceLinks") if topic.urls else element
        for url in topic.urls:
            put(urls, ReferenceLink=url)
        put(element, Title=word(topic.title) or "Untitled", Priority=word(topic.priority), Index=topic.index)
        labels = self._list(element, "Labels")
        for label in dict.fromkeys(map(word, topic.labels)):
            put(labels, **{"Label" if self._v3 else "Labels": label})
        put(element, CreationDate=topic.created, CreationAuthor=user_name(topic.author))
        put(element, ModifiedDate=topic.modified, ModifiedAuthor=word(topic.modified_by))
        # A due date keeps its time zone, since in UTC it could fall on another day.
        put(element, DueDate=topic.due.isoformat() if topic.due and topic.due.utcoffset() else topic.due)
        put(element, AssignedTo=word(topic.assigned_to), Stage=word(topic.stage), Description=topic.description)

    def _references(self, element: Element, topic: Topic, folder: str) -> None:
        """The topic's snippet, documents and related topics."""
        if topic.snippet:
            self._snippet(element, topic.snippet, folder)
        if topic.documents:
            documents = self._list(element, "DocumentReferences")
            for count, one in enumerate(topic.documents):
                self._document(documents, one, folder, count)
        if topic.related:
            related = self._list(element, "RelatedTopics")
            for guid in dict.fromkeys(topic.related):
                add(related, "RelatedTopic", Guid=guid.lower())

    def _snippet(self, parent: Element, snippet: Snippet, folder: str) -> None:
        element = add(parent, "BimSnippet", SnippetType=snippet.kind or UNKNOWN)
        element.set(self._external, str(snippet.link.external).lower())
        put(element, Reference=self._reference(snippet.link, folder) or UNKNOWN)
        put(element, ReferenceSchema=snippet.schema or UNKNOWN)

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
        put(element, Date=comment.date, Author=user_name(comment.author), Comment=comment.text)
        if not self._v3 and not clean(comment.text):
            add(element, "Comment")
        if comment.viewpoint:
            add(element, "Viewpoint", Guid=comment.viewpoint.lower())
        put(element, ModifiedDate=comment.modified, ModifiedAuthor=word(comment.modified_by))

    def _viewpoints(self, topic: Topic, folder: str) -> list[Element]:
        """Adds their files. The first that has any gets the usual names, since some readers look for those alone."""
        entries, reference = [], partial(self._reference, folder=folder)
        first = next((one for one in topic.viewpoints if one.view or one.snapshot), None)
        for viewpoint in topic.viewpoints:
            guid, snapshot = viewpoint.guid.lower(), viewpoint.snapshot
            suffix, name, picture = "" if viewpoint is first else f"-{guid}", "", ""
            if snapshot:
                kind = "jpg" if snapshot.startswith(b"\xff\xd8") else "png"
                picture = self._place(f"{folder}/snapshot{suffix}.{kind}", snapshot)
            if viewpoint.view:
                view = view_xml(viewpoint.view, snapshot, self._v3, reference, drawn_by_check(viewpoint))
                name = self._place(f"{folder}/viewpoint{suffix}.bcfv", document(view))
            entry = etree.Element("ViewPoint" if self._v3 else "Viewpoints", Guid=guid)
            entries.append(entry)
            put(entry, Viewpoint=posixpath.basename(name), Snapshot=posixpath.basename(picture), Index=viewpoint.index)
        return entries
