"""What is kept of each IFC file after it is read."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import numpy as np

from .shapes.solid import Floats


@dataclass(eq=False)
class ModelFile:
    """`content` gives the STEP text exactly as it was read (unpacked, if it came in a zip)."""

    name: str
    schema: str
    content: Callable[[], bytes]
    path: Path | None = None
    project_guid: str = ""
    project_name: str = ""
    inches_per_unit: float = 1.0
    to_map: Floats = field(default_factory=lambda: np.eye(4))
    """From this file's world coordinates to map coordinates, both in inches."""
    to_building: Floats = field(default_factory=lambda: np.eye(4))
    """From this file's world coordinates to the first file's, both in inches."""
    modified: datetime | None = None
    """When the file was last saved. An open file has neither this nor a path."""
    sha256: str = ""
    """Of `content`, at the time of the check."""
