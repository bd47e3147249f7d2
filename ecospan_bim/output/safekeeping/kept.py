"""Files that a run would have replaced, and keeps under another name."""

import hashlib
import os
import re
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePath

from ..files import discard

_KEPT = re.compile(r"(.+)\.kept-[0-9a-f]{8}(?:-\d+)?(\.\w+)?")


def sha256_of(path: Path) -> str | None:
    with suppress(OSError), path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def keep(path: Path, name: str) -> Path:
    """Renames the file that was `name` to such as `issues.kept-1a2b3c4d.bcf`, and returns where it is."""
    content, was = sha256_of(path), PurePath(name)
    stem = f"{was.stem}.kept-{(content or '0' * 8)[:8]}"
    names = (path.with_name(f"{stem}{f'-{n}' if n > 1 else ''}{was.suffix}") for n in count(1))
    kept = next(one for one in names if not os.path.lexists(one) or (content and sha256_of(one) == content))
    if os.path.lexists(kept):
        discard(path)
        return kept
    try:
        return path.replace(kept)
    except OSError:
        return path


def kept_files(directory: Path) -> list[Path]:
    with suppress(OSError):
        return sorted(path for path in directory.iterdir() if _KEPT.fullmatch(path.name))
    return []


def why_kept(path: Path) -> str:
    match = _KEPT.fullmatch(path.name)
    name = match[1] + (match[2] or "") if match else "file"
    why = "held what this run did not read" if name.endswith(".bcf") else "was not as a check wrote it"
    return f"The earlier {name} {why}, and is kept as {path.name}."


def kept_notice(kept: list[Path]) -> list[str]:
    """Every run names the files that were kept before, since the run that kept one may not have lived to say so."""
    if not kept:
        return []
    which = "It may hold work that is" if len(kept) == 1 else "They may hold work that is"
    return [f"Kept in the output folder: {', '.join(path.name for path in kept)}. {which} not in these results."]
