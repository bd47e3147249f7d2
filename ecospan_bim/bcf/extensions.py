"""A BCF file's extensions: its lists of types, statuses, users and so on. Each value in use must be listed."""

from lxml import etree

from .topics import CHOICES, Project, Topic
from .values import Element, add, put, word

UNKNOWN = "unknown"
"""Stands for what a schema requires and the topic lacks."""

_XS = "http://www.w3.org/2001/XMLSchema"


def type_of(topic: Topic) -> str:
    return word(topic.type) or "Issue"


def status_of(topic: Topic) -> str:
    return word(topic.status) or "Open"


def user_name(name: str) -> str:
    return word(name) or UNKNOWN


def extensions_xml(project: Project, v3: bool) -> Element:
    """BCF 3.0's extensions.xml, or 2.1's extensions.xsd."""
    lists = {item: values for item in CHOICES if (values := _values(project, item))}
    return _as_lists(lists) if v3 else _as_schema(lists)


def _values(project: Project, item: str) -> list[str]:
    """The project's own choices of one kind, and then those that its topics use."""
    values = [*project.choices.get(item, ())]
    for topic in project.topics:
        values += _used_by(topic, item)
    if item == "User":
        comments = (comment for topic in project.topics for comment in topic.comments)
        values += [user for comment in comments for user in (user_name(comment.author), comment.modified_by)]
    return [value for value in dict.fromkeys(map(word, values)) if value]


def _used_by(topic: Topic, item: str) -> list[str]:
    match item:
        case "TopicType":
            return [type_of(topic)]
        case "TopicStatus":
            return [status_of(topic)]
        case "Priority":
            return [topic.priority]
        case "TopicLabel":
            return topic.labels
        case "User":
            return [user_name(topic.author), topic.modified_by, topic.assigned_to]
        case "Stage":
            return [topic.stage]
        case "SnippetType" if topic.snippet:
            return [topic.snippet.kind or UNKNOWN]
    return []


def _as_lists(lists: dict[str, list[str]]) -> Element:
    root = etree.Element("Extensions")
    for item, values in lists.items():
        tag, _ = CHOICES[item]
        group = add(root, tag)
        for value in values:
            put(group, **{item: value})
    return root


def _as_schema(lists: dict[str, list[str]]) -> Element:
    root = etree.Element(f"{{{_XS}}}schema", nsmap={"xs": _XS})
    redefine = add(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for item, values in lists.items():
        _, type_name = CHOICES[item]
        # The markup schema of 2.1 has no snippet type to redefine.
        parent, base = (root, "xs:string") if item == "SnippetType" else (redefine, type_name)
        restriction = add(add(parent, f"{{{_XS}}}simpleType", name=type_name), f"{{{_XS}}}restriction", base=base)
        for value in values:
            add(restriction, f"{{{_XS}}}enumeration", value=value)
    return root
