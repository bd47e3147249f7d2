"""A check that runs in another process, so that Blender stays free, and can stop it at once."""

import json
import pickle
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

import bpy

from .order import DIGEST, ERROR, LOG, ORDER, PROGRESS, Order

if TYPE_CHECKING:
    from .digest import Digest

# Blender gives the package another name. The worker knows it by that name too, so that pickles mean the same in both.
_START = """
import importlib, importlib.util, json, sys, types
name, source, folder, sys.path[:] = json.loads(sys.argv[1])
parts = name.split(".")
for count in range(1, len(parts)):
    sys.modules[".".join(parts[:count])] = types.ModuleType(".".join(parts[:count]))
spec = importlib.util.spec_from_file_location(name, source)
sys.modules[name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[name])
sys.exit(importlib.import_module(name + ".blender.worker.main").main(folder))
"""


class CheckProcess:
    """Its folder holds the copy of the project, and later the report and the BCF file, until it is discarded."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="ecospan-"))
        self._process: subprocess.Popen[bytes] | None = None

    def start(self, order: Order) -> None:
        (self.folder / ORDER).write_bytes(pickle.dumps(order))
        package = __name__.removesuffix(".blender.worker.process")
        given: list[Any] = [package, sys.modules[package].__file__, str(self.folder), list(map(str, sys.path))]
        with (self.folder / LOG).open("wb") as log:
            self._process = subprocess.Popen(
                [sys.executable, *bpy.app.python_args, "-c", _START, json.dumps(given)],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )

    @property
    def running(self) -> bool:
        return self._process is not None and self._process.poll() is None

    @property
    def succeeded(self) -> bool:
        return self._process is not None and self._process.poll() == 0

    def _read(self, name: str) -> str:
        path = self.folder / name
        return path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""

    def progress(self) -> tuple[str, float]:
        """The stage, and the share of it that is done. The last line may be half written."""
        *whole_lines, _ = self._read(PROGRESS).split("\n")
        if not whole_lines:
            return "Starting", 0.0
        share, _, stage = whole_lines[-1].partition(" ")
        return stage, float(share)

    def digest(self) -> "Digest | None":
        path = self.folder / DIGEST
        return pickle.loads(path.read_bytes()) if path.exists() else None

    def error(self) -> str:
        """Why it failed. Whatever it printed goes to the console."""
        if printed := self._read(LOG).strip():
            print(printed)
        status = self._process and self._process.returncode
        last_line = printed.rpartition("\n")[2]
        return self._read(ERROR) or f"The check stopped with status {status}. {last_line}".strip()

    def wait(self) -> None:
        if self._process:
            self._process.wait()

    def stop(self) -> None:
        if self._process:
            self._process.kill()
        self.wait()

    def discard(self) -> None:
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)
