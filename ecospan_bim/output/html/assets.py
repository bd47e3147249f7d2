"""The templates, style sheets and scripts that HTML files are built from."""

import re
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

import pystache

from ..drawings.svg import escape

_LINE_BREAK = re.compile(r"\n\s*")


def asset(name: str) -> str:
    return files(__package__).joinpath("web", name).read_text(encoding="utf-8")


@cache
def _templates() -> dict[str, str]:
    """By name. Their line breaks and indents are only for reading, so a space that matters must be within a line."""
    paths = files(__package__).joinpath("templates").iterdir()
    return {
        path.name.removesuffix(".html"): _LINE_BREAK.sub("", path.read_text(encoding="utf-8"))
        for path in paths
        if path.name.endswith(".html")
    }


def fill_template(name: str, values: Mapping[str, Any]) -> str:
    """A Mustache template, in which `{{value}}` is text and only `{{{value}}}` is markup."""
    renderer = pystache.Renderer(escape=escape, partials=_templates(), missing_tags="strict")
    return f"{renderer.render(_templates()[name], values)}\n"
