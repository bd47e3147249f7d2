"""The check that is running and the one that is shown. Neither is saved, and neither keeps a Blender object."""

import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import bpy

from ..errors import InputError
from . import host
from .links import others
from .messages import said
from .stamp import stamp
from .ui import colours, props
from .worker.order import PROJECT, Order
from .worker.process import CheckProcess

if TYPE_CHECKING:
    from .history import Followed
    from .worker.digest import Digest, Element, IssueRow

STALE = "The model or the settings have changed since this check. Check again."


@dataclass(eq=False)
class Run:
    """`stamps` and `checksums` are the states of the project that its results hold for."""

    ifc: Any
    job: CheckProcess
    stamps: list[Any] = field(default_factory=list)
    checksums: set[bytes] = field(default_factory=set)
    followed: "Followed | None" = None
    saved_to: Path | None = None
    stale: bool = False


class Session:
    def __init__(self) -> None:
        self.running: Run | None = None
        self.shown: Run | None = None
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
        run, name = Run(host.project(), CheckProcess()), saved.name if saved else "untitled.ifc"
        try:
            text = live.content(run.ifc)
            (run.job.folder / PROJECT).mkdir()
            (run.job.folder / PROJECT / name).write_bytes(text)
            run.stamps, run.checksums = [stamp()], {live.checksum(text)}
            previous, run.followed = follow(bcf, run.job.folder) if (bcf := settings.bcf_path()) else (None, None)
            run.job.start(Order(name, host.moved(), models, chosen, previous, notes))
        except BaseException:
            run.job.discard()
            raise
        self.running, self.progress = run, run.job.progress()

    def watch(self) -> None:
        """Looks again in a moment, and from then on for as long as there is anything to watch."""
        if bpy.app.timers.is_registered(tick):
            bpy.app.timers.unregister(tick)
        if self.running or self.shown:
            bpy.app.timers.register(tick, first_interval=0.1)

    def cancel(self) -> None:
        """Results that are already shown stay."""
        if run := self.running:
            self.running = None
            run.job.stop()
            if run is not self.shown:
                run.job.discard()

    def forget(self) -> None:
        self.cancel()
        if self.shown:
            self.shown.job.discard()
        self.shown, self.digest, self.message = None, None, ""
        self.colour("")
        self.list_issues()

    def refresh(self) -> None:
        """Takes in what the check has done so far, and notes whether the project has changed."""
        if any(run and run.ifc is not host.project() for run in (self.running, self.shown)):
            self.forget()
        if run := self.running:
            ended = not run.job.running
            self.progress = run.job.progress()
            if run is not self.shown and (digest := run.job.digest()):
                self._show(run, digest)
            if ended:
                self.message = "" if run.job.succeeded else run.job.error()
                self.cancel()
        if self.shown:
            bpy.context.view_layer.update()
            self.shown.stale = stamp() not in self.shown.stamps

    def _show(self, run: Run, digest: "Digest") -> None:
        picked = self.issue()
        if self.shown:
            self.shown.job.discard()
        self.shown, self.digest = run, digest
        self.list_issues(picked.id if picked else "")
        self.colour(self.colouring if digest.verdict else "")

    def list_issues(self, picked: str = "") -> None:
        issues = self.digest.issues if self.digest else []
        view = bpy.context.window_manager.ecospan
        storey = view.storey
        props.storeys[1:] = [(f"_{name}", name, "") for name in sorted({issue.storey for issue in issues} - {""})]
        view.storey = storey if any(item[0] == storey for item in props.storeys) else "ALL"
        view.issues.clear()
        digest, self.digest = self.digest, None  # Keeping the pick is no reason to move the view.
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

    def require_current(self) -> Run:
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

    def member(self, obj: Any) -> tuple[Any, "Element | None"]:
        """An object's element, or the assembly that makes it a member, and its results if it has any."""
        from ..ifc.live import wholes

        element, digest = host.entity(obj), self.results()
        for whole in wholes(element) if element is not None and digest else ():
            if digest and (found := digest.elements.get(whole.id())):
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
    """A timer. On a large model it comes less often, so that it takes a small share of Blender's time."""

    def seen() -> object:
        return session.running, session.shown, session.shown and session.shown.stale, session.progress

    before, began = seen(), time.thread_time()
    try:
        session.refresh()
    except Exception as error:
        session.forget()
        session.message = said(error)
    if seen() != before:
        redraw()
    spent = time.thread_time() - began
    return min(max(0.2, 10 * spent), 2) if session.running else max(0.5, 20 * spent) if session.shown else None
