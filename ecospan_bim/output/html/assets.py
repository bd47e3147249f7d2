"""The style sheets and scripts that are built into HTML files."""

from importlib.resources import files


def asset(name: str) -> str:
    return files(__package__).joinpath("web", name).read_text(encoding="utf-8")
