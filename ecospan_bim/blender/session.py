"""The check that is running and the one that is shown. Neither is saved, and neither keeps a Blender object."""

import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import bpy

from ..errors import InputError
from . import host
from .links import others
from .messages import error_message
from .stamp import stamp
from .ui import colours, props
from .worker.order import PROJECT, Order
from .worker.process import CheckProcess

if TYPE_CHECKING:
    from .history import Followed
    from .worker.digest import Digest, ElementRow, IssueRow

STALE = "The model or the settings have changed since this check. Check again."

_FIRST_TICK = 0.1
"""Seconds from an operator to the first look at the check and the project."""
_TICK_WHILE_RUNNING, _SLOWEST_TICK_WHILE_RUNNING = 0.2, 2
"""Seconds between looks at a running check, to keep its progress bar moving."""
_TICK_WHILE_SHOWN = 0.5
"""Seconds between looks at whether the project has changed since the results that are shown."""
_TIME_SHARE_WHILE_RUNNING, _TIME_SHARE_WHILE_SHOWN = 0.1, 0.05
"""The share of Blender's time that looking may take. On a large model, it makes the waits longer."""


@dataclass(eq=False)
class CheckRun:
    """One check. `stamps` and `checksums` identify the states of the project for which its results hold."""

    ifc: Any
    process: CheckProcess
    stamps: list[Any] = field(default_factory=list)
    checksums: set[bytes] = field(default_factory=set)
    followed: "Followed | None" = None
    saved_to: Path | None = None
    stale: bool = False


class Session:
    def __init__(self) -> None:
        self.running: CheckRun | None = None
        self.shown: CheckRun | None = None
        self.digest: Digest | None = None
        self.progress = ("", 0.0)
        self.message = ""
        self.colouring = ""

    def start(self, context: Any) -> None:
        from ..ifc import live
        from .history import follow

        host.refuse_while_editing(context)
        context.view_layer.update()
        settings, saved = context.scene.ecospan, host.project_path()
        notes: list[str] = []
        chosen, models = settings.chosen(), others(settings, notes)
        notes += [
            f"Bonsai cannot write the new shape of {name}; its old one is checked." for name in host.write_shapes()
        ]
        context.view_layer.update()
        self.cancel()
        run, name = CheckRun(host.project(), CheckProcess()), saved.name if saved else "untitled.ifc"
        try:
            text = live.content(run.ifc)
            (run.process.folder / PROJECT).mkdir()
            (run.process.folder / PROJECT / name).write_bytes(text)
            run.stamps, run.checksums = [stamp()], {live.checksum(text)}
            previous = None
            if bcf := settings.bcf_path():
                previous, run.followed = follow(bcf, run.process.folder)
            run.process.start(Order(name, host.moved(), models, chosen, previous, notes))
        except BaseException:
            run.process.discard()
            raise
        self.running, self.progress = run, run.process.progress()

    def watch(self) -> None:
        """Restarts the timer, which goes on while a check is running or its results are shown."""
        if bpy.app.timers.is_registered(tick):
            bpy.app.timers.unregister(tick)
        if self.running or self.shown:
            bpy.app.timers.register(tick, first_interval=_FIRST_TICK)

    def cancel(self) -> None:
        """Results that are already shown stay."""
        if run := self.running:
            self.running = None
            run.process.stop()
            if run is not self.shown:
                run.process.discard()

    def forget(self) -> None:
        self.cancel()
        if self.shown:
            self.shown.process.discard()
        self.shown, self.digest, self.message = None, None, ""
        self.colour("")
        self.list_issues()

    def refresh(self) -> None:
        """Takes in what the check has done so far, and notes whether the project has changed."""
        if any(run and run.ifc is not host.project() for run in (self.running, self.shown)):
            self.forget()
        if run := self.running:
            ended = not run.process.running
            self.progress = run.process.progress()
            if run is not self.shown and (digest := run.process.digest()):
                self._show(run, digest)
            if ended:
                self.message = "" if run.process.succeeded else run.process.error()
                self.cancel()
        if self.shown:
            bpy.context.view_layer.update()
            self.shown.stale = stamp() not in self.shown.stamps

    def _show(self, run: CheckRun, digest: "Digest") -> None:
        picked = self.issue()
        if self.shown:
            self.shown.process.discard()
        self.shown, self.digest = run, digest
        self.list_issues(picked.id if picked else "")
        self.colour(self.colouring if digest.verdict else "")

    def list_issues(self, picked: str = "") -> None:
        issues = self.digest.issues if self.digest else []
        view = bpy.context.window_manager.ecospan
        floor = view.floor
        props.floors[1:] = [(f"_{name}", name, "") for name in sorted({issue.floor for issue in issues} - {""})]
        view.floor = floor if any(item[0] == floor for item in props.floors) else "ALL"
        view.issues.clear()
        digest, self.digest = self.digest, None  # Otherwise picking the same issue again would move the view.
        for issue in issues:
            view.issues.add().name = issue.id
        view.issue = view.issues.find(picked)
        self.digest = digest

    def colour(self, mode: str) -> None:
        self.colouring = mode
        colours.restore()
        if mode and self.digest:
            colours.paint(self.digest.elements, mode)
        else:
            colours.restore_views()

    def require_current(self) -> CheckRun:
        """Results may change the project only if it is the one that was checked, down to the last entity."""
        from ..ifc import live

        self.refresh()
        if (run := self.shown) and not run.stale and live.checksum(live.content(run.ifc)) not in run.checksums:
            run.stamps, run.stale = [], True  # A script has edited it, outside Bonsai's history.
        if not run or run.stale:
            raise InputError(STALE)
        return run

    def results(self) -> "Digest | None":
        """None unless joists were checked in the project that is open."""
        return self.digest if self.digest and self.digest.verdict and self.is_open() else None

    def is_open(self) -> bool:
        return self.shown is not None and self.shown.ifc is host.project()

    def issue(self) -> "IssueRow | None":
        index, digest = bpy.context.window_manager.ecospan.issue, self.results()
        return digest.issues[index] if digest and 0 <= index < len(digest.issues) else None

    def member(self, obj: Any) -> tuple[Any, "ElementRow | None"]:
        """An object's element, or the assembly that makes it a member, and its results if it has any."""
        from ..ifc.live import wholes

        element, digest = host.entity(obj), self.results()
        if element is not None and digest:
            for whole in wholes(element):
                if found := digest.elements.get(whole.id()):
                    return whole, found
        return element, None


session = Session()


def redraw() -> None:
    for window in bpy.context.window_manager.windows:
        for area in window.screen.areas:
            for region in area.regions if area.type == "VIEW_3D" else ():
                if region.type == "UI":
                    region.tag_redraw()


def tick() -> float | None:
    """The timer. It returns the seconds until its next call, or None to stop."""

    def panel_state() -> object:
        return session.running, session.shown, session.shown and session.shown.stale, session.progress

    before, began = panel_state(), time.thread_time()
    try:
        session.refresh()
    except Exception as error:
        session.forget()
        session.message = error_message(error)
    if panel_state() != before:
        redraw()
    spent = time.thread_time() - began
    if session.running:
        return min(max(_TICK_WHILE_RUNNING, spent / _TIME_SHARE_WHILE_RUNNING), _SLOWEST_TICK_WHILE_RUNNING)
    return max(_TICK_WHILE_SHOWN, spent / _TIME_SHARE_WHILE_SHOWN) if session.shown else None
