"""Errors as sentences, and sentences as lines."""

from collections.abc import Callable, Iterator

from ..errors import InputError


def error_message(error: Exception) -> str:
    """The error as one line for the panel."""
    lines = str(error).strip().splitlines() or [""]
    if isinstance(error, InputError):
        return " ".join(lines)
    if isinstance(error, OSError) and error.filename:
        return f"cannot use {error.filename}: {error.strerror}"
    if isinstance(error, ImportError):
        return f"{lines[0]}. The add-on uses the libraries that Bonsai brings: install Bonsai again."
    # An error in one of Blender's operators comes as a whole traceback, and ends with where it was called.
    last = next((line for line in reversed(lines) if not line.startswith("Location:")), "")
    return f"Unexpected {type(error).__name__}: {last}"


def wrap(text: str, room: float, width: Callable[[str], float]) -> Iterator[str]:
    """Lines that are at most `room` wide. A word that is wider than that is cut."""
    line = ""
    for word in text.split():
        if line and width(f"{line} {word}") <= room:
            line += f" {word}"
            continue
        if line:
            yield line
        while len(word) > 1 and width(word) > room:
            cut = next(end for end in range(2, len(word) + 1) if width(word[:end]) > room) - 1
            yield word[:cut]
            word = word[cut:]
        line = word
    if line:
        yield line
