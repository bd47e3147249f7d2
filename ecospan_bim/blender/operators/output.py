"""The BCF file and the report. The check has already written both to its own folder."""

import webbrowser
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import bpy
from bpy.props import BoolProperty, StringProperty

from ...errors import InputError
from ...output.files import write_all
from .. import host
from ..session import STALE, CheckRun, session
from ..worker.order import BCF, REPORT
from .base import Action, no_results


class _Output(Action):
    @classmethod
    def why_disabled(cls, context: Any) -> str:
        if reason := no_results():
            return reason
        if session.shown and session.shown.process.succeeded:
            return ""
        return "The pictures are still being drawn." if session.running else "The check was stopped. Check again."

    def shown(self) -> CheckRun:
        assert session.shown
        if session.shown.stale:
            self.report({"WARNING"}, STALE)
        return session.shown

    def browse(self, **place: object) -> None:
        """Opens the report. Some systems drop the `#` part of a file's address, so a small page redirects."""
        page = self.shown().process.folder / REPORT
        if place:
            page = page.with_name("go.html")
            target = f"{REPORT}#{urlencode(place, safe='$')}".replace("&", "&amp;")
            page.write_text(f'<!doctype html><meta http-equiv="refresh" content="0;url={target}">', encoding="utf-8")
        if not webbrowser.open(page.as_uri()):
            raise InputError(f"No browser could be started. Open {page} in one.")

    def write_bcf(self, path: Path) -> None:
        from ..history import save

        run = self.shown()
        run.followed, kept = save((run.process.folder / BCF).read_bytes(), path, run.followed)
        run.saved_to = path
        self.report({"INFO"}, f"Saved {path}")
        if kept:
            names = ", ".join(kept)
            session.message = f"The earlier {path.name} held what this check did not read, and is kept as {names}."
            self.report({"WARNING"}, session.message)


class _Saving(_Output):
    filepath: StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})
    check_existing: BoolProperty(default=True, options={"HIDDEN"})
    suffix = ""

    def suggested(self, context: Any) -> Path | None:
        saved = host.project_path()
        return saved.with_suffix(f".ecospan{self.suffix}") if saved else None

    def invoke(self, context: Any, event: Any) -> set[str]:
        self.filepath = str(self.suggested(context) or f"ecospan{self.suffix}")
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def target(self, context: Any) -> Path:
        """The chosen file. The suffix is added if it is missing, so that a model is never written over."""
        path = host.absolute(self.filepath) if self.filepath else self.suggested(context)
        if not path:
            raise InputError("Choose a file.")
        return path if path.suffix.lower().startswith(self.suffix) else path.with_name(path.name + self.suffix)


class ECOSPAN_OT_save_bcf(_Saving, bpy.types.Operator):
    """Save the issues as a BCF file. Later checks follow it, and keep people's comments"""

    bl_idname = "ecospan.save_bcf"
    bl_label = "Save BCF"
    filter_glob: StringProperty(default="*.bcf", options={"HIDDEN"})
    suffix = ".bcf"

    def suggested(self, context: Any) -> Path | None:
        return context.scene.ecospan.bcf_path()

    def run(self, context: Any) -> None:
        path = self.target(context)
        self.write_bcf(path)
        if path != self.suggested(context):
            context.scene.ecospan.bcf = str(path)


class ECOSPAN_OT_load_bcf(_Output, bpy.types.Operator):
    """Save the issues to the BCF file, and show them in Bonsai's BCF panel, under Quality and Coordination"""

    bl_idname = "ecospan.load_bcf"
    bl_label = "Load in Bonsai"

    def run(self, context: Any) -> None:
        from ..history import load

        if not (path := context.scene.ecospan.bcf_path()):
            raise InputError("Save the BCF file, or the project, first.")
        if not path.suffix.lower().startswith(".bcf"):
            raise InputError(f"The BCF file's name must end in .bcf, unlike {path.name}.")
        if not (session.shown and session.shown.saved_to == path and path.exists()):
            self.write_bcf(path)
        load(path)
        self.report({"INFO"}, f"{path.name} is in Bonsai's BCF panel, under Quality and Coordination")


class ECOSPAN_OT_open_report(_Output, bpy.types.Operator):
    """Open the report in a browser"""

    bl_idname = "ecospan.open_report"
    bl_label = "Open Report"
    at_issue: BoolProperty(options={"HIDDEN", "SKIP_SAVE"})

    def run(self, context: Any) -> None:
        if self.at_issue and (issue := session.issue()):
            self.browse(issue=issue.id)
        else:
            self.browse()


class ECOSPAN_OT_save_report(_Saving, bpy.types.Operator):
    """Save the report as one HTML file that works offline"""

    bl_idname = "ecospan.save_report"
    bl_label = "Save Report"
    filter_glob: StringProperty(default="*.html", options={"HIDDEN"})
    suffix = ".html"

    def run(self, context: Any) -> None:
        path = self.target(context)
        write_all(path.parent, {path.name: (self.shown().process.folder / REPORT).read_bytes()})
        self.report({"INFO"}, f"Saved {path}")


class ECOSPAN_OT_open_sheet(_Output, bpy.types.Operator):
    """Open this member's calculation sheets in a browser"""

    bl_idname = "ecospan.open_sheet"
    bl_label = "Calculation Sheet"

    @classmethod
    def why_disabled(cls, context: Any) -> str:
        return super().why_disabled(context) or ("" if session.member(context.active_object)[1] else "Select a member.")

    def run(self, context: Any) -> None:
        _, element = session.member(context.active_object)
        assert element
        self.browse(member=element.guid, file=element.file_index)


CLASSES = (
    ECOSPAN_OT_save_bcf,
    ECOSPAN_OT_load_bcf,
    ECOSPAN_OT_open_report,
    ECOSPAN_OT_save_report,
    ECOSPAN_OT_open_sheet,
)
