"""The panels that show results."""

from collections import Counter
from typing import TYPE_CHECKING, Any, ClassVar

import bpy

from ...output.palette import BANDS, LEGEND, by_status
from ..session import session
from .widgets import ICONS, SidebarPanel, entry, pair, paragraph, percent, swatch

if TYPE_CHECKING:
    from ..worker.digest import ElementRow, IssueRow

_MAX_CHECKS = 30
"""A member's panel lists this many checks. Its calculation sheet has them all."""
_MAX_REMARKS = 6
"""An issue shows this many of its latest comments."""


def listed(issue: "IssueRow", view: Any) -> bool:
    """Whether an issue passes the list's filters."""
    is_open = issue.state in ("new", "active")
    kinds = {
        "OPEN": is_open,
        "FAIL": is_open and issue.status == "fail",
        "WARNING": is_open and issue.status == "warning",
        "NEW": issue.state == "new",
        "CLOSED": not is_open,
        "ALL": True,
    }
    words = f"{issue.title} {issue.facts} {issue.id}".casefold()
    numbers = [f"#{number}" for number in issue.numbers]
    found = all(word in (numbers if word.startswith("#") else words) for word in view.search.casefold().split())
    return kinds[view.shown] and view.floor in ("ALL", f"_{issue.floor}") and found


def _heading(issue: "IssueRow") -> str:
    return f"#{issue.numbers[0]} {issue.title}"


def _icon(issue: "IssueRow") -> str:
    return ICONS[issue.status] if issue.state in ("new", "active") else "CHECKBOX_HLT"


class ECOSPAN_UL_issues(bpy.types.UIList):
    def draw_item(
        self, context: Any, layout: Any, view: Any, item: Any, icon: int, owner: Any, name: str, index: int
    ) -> None:
        if session.digest:
            issue = session.digest.issues[index]
            entry(layout, context, _heading(issue), _icon(issue), issue.grid)

    def draw_filter(self, context: Any, layout: Any) -> None:
        layout.prop(context.window_manager.ecospan, "search", text="", icon="VIEWZOOM")

    def filter_items(self, context: Any, view: Any, name: str) -> tuple[list[int], list[int]]:
        digest = session.results()
        issues = digest.issues if digest else []
        return [self.bitflag_filter_item if listed(issue, view) else 0 for issue in issues], []


class WithResults(SidebarPanel):
    @classmethod
    def poll(cls, context: Any) -> bool:
        return session.results() is not None


class ECOSPAN_PT_scope(WithResults, bpy.types.Panel):
    bl_label = "Unchecked and Assumed"
    bl_parent_id = "ECOSPAN_PT_check"
    bl_options: ClassVar[set[str]] = {"DEFAULT_CLOSED"}

    def draw(self, context: Any) -> None:
        for heading, lines in session.digest.sections.items() if session.digest else ():
            self.layout.label(text=heading)
            for line in lines:
                paragraph(self.layout, context, line, "DOT")


def _detail(box: Any, context: Any, issue: "IssueRow") -> None:
    paragraph(box, context, _heading(issue), _icon(issue), boxed=True)
    paragraph(box, context, issue.facts, boxed=True).active = False
    paragraph(box, context, issue.message, boxed=True)
    if issue.fix:
        paragraph(box, context, f"Fix: {issue.fix}", boxed=True)
    for remark in issue.remarks[-_MAX_REMARKS:]:
        paragraph(box, context, remark, "TEXT", boxed=True)
    for note in filter(None, (issue.by_hand, issue.elsewhere and f"Not selectable here: {issue.elsewhere}.")):
        paragraph(box, context, note, boxed=True).active = False
    row = box.row(align=True)
    row.operator("ecospan.show_issue", icon="ZOOM_SELECTED")
    if issue.edits:
        row.operator("ecospan.apply_fix", text="Apply Fix", icon="MODIFIER")
    row.operator("ecospan.open_report", text="", icon="URL").at_issue = True


class ECOSPAN_PT_issues(WithResults, bpy.types.Panel):
    bl_label = "Issues"

    def draw(self, context: Any) -> None:
        layout, view = self.layout, context.window_manager.ecospan
        issues = session.digest.issues if session.digest else []
        if not issues:
            layout.label(text="There are none.")
            return
        column = layout.column(align=True)
        row = column.row(align=True)
        row.prop(view, "shown", text="")
        row.prop(view, "floor", text="")
        column.prop(view, "search", text="", icon="VIEWZOOM")
        if (count := sum(listed(issue, view) for issue in issues)) < len(issues):
            layout.label(text=f"{count:,} of {len(issues):,} shown")
        layout.template_list("ECOSPAN_UL_issues", "", view, "issues", view, "issue", rows=5, sort_lock=True)
        if (issue := session.issue()) and listed(issue, view):
            _detail(layout.box(), context, issue)


class ECOSPAN_PT_colours(WithResults, bpy.types.Panel):
    bl_label = "Colours"

    def draw(self, context: Any) -> None:
        layout, mode = self.layout, session.colouring
        row = layout.row(align=True)
        for by in ("STATUS", "UTILISATION"):
            row.operator("ecospan.colour", text=by.capitalize(), depress=mode == by).mode = by
        row.operator("ecospan.clear_colours", text="", icon="X")
        if not mode or not session.digest:
            return
        counts = Counter(element.swatch(mode) for element in session.digest.elements.values())
        column = layout.column(align=True)
        for each in reversed(LEGEND):
            if mode == "UTILISATION" or all(each != band for _, band in BANDS):
                column.label(text=f"{each.label} ({counts[each]:,})", icon_value=swatch(each))
        shading = context.space_data.shading
        if shading.type != "SOLID" or shading.color_type != "OBJECT":
            paragraph(layout, context, "The colours show in Solid shading, with its Color set to Object.", "INFO")


class ECOSPAN_PT_member(WithResults, bpy.types.Panel):
    bl_label = "Member"

    def draw(self, context: Any) -> None:
        layout = self.layout
        entity, element = session.member(context.active_object)
        if not element:
            hint = "Select a member." if entity is None else "This was not read as a member, so it was not checked."
            paragraph(layout, context, hint)
            return
        layout.active = not (session.shown and session.shown.stale)
        paragraph(layout, context, element.name, ICONS[element.status] if element.status else "DOT")
        column = layout.column(align=True)
        column.scale_y = 0.85
        pair(column, context, element.kind.replace("_", " ").capitalize(), by_status(element.status).label)
        if element.utilisation is not None:
            pair(column, context, "Utilisation", percent(element.utilisation))
        layout.operator("ecospan.open_sheet", icon="TEXT")
        _checks(layout, context, element)
        _measures(layout, context, element)


def _checks(layout: Any, context: Any, element: "ElementRow") -> None:
    view = context.window_manager.ecospan
    passes = sum(check.status == "pass" for check in element.checks)
    layout.prop(view, "passes", text=f"Show Passes ({passes:,})")
    checks = [check for check in element.checks if view.passes or check.status != "pass"]
    for check in checks[:_MAX_CHECKS]:
        ratio = "" if check.ratio is None else f", {percent(check.ratio)}"
        paragraph(layout, context, f"{check.rule}{ratio}: {check.message}", ICONS[check.status])
    if len(checks) > _MAX_CHECKS:
        paragraph(layout, context, f"{len(checks) - _MAX_CHECKS:,} more are on the calculation sheet.")


def _measures(layout: Any, context: Any, element: "ElementRow") -> None:
    column = layout.column(align=True)
    column.scale_y = 0.85
    for label, value in element.measures:
        if value:
            pair(column, context, label, value)
        else:
            column.separator()
            column.label(text=label)
