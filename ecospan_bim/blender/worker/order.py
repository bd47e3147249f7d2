"""What Blender asks of the process that checks, and the files through which they talk."""

from pathlib import Path
from typing import Any, NamedTuple

from ...model.shapes.solid import Floats

ORDER = "order.pickle"
PROJECT = "project"
"""The folder that holds the copy of the project, under the project's own file name."""
PROGRESS, DIGEST, ERROR, LOG = "progress.txt", "digest.pickle", "error.txt", "log.txt"
BCF, REPORT = "issues.bcf", "report.html"


class Moved(NamedTuple):
    """A link that was moved in the viewport. `matrix` leads from its false origin to the project's world, in metres.

    That false origin is at `origin`, in the link's own unit, with its x axis along `axis`.
    """

    matrix: Floats
    origin: tuple[float, ...]
    axis: tuple[float, ...]


class Other(NamedTuple):
    """A model that is checked together with the project."""

    path: Path
    moved: Moved | None = None


class Order(NamedTuple):
    """`moved` holds the world matrices, in metres and by STEP id, that the project's IFC does not have yet."""

    name: str
    moved: dict[int, Floats]
    others: list[Other]
    settings: dict[str, Any] | Path
    previous: Path | None
    notes: list[str]
