"""What all operators share: when they can run, errors as messages, and edits as one undo step."""

import traceback
from collections.abc import Callable
from typing import Any, ClassVar

from ...errors import InputError
from .. import host
from ..messages import error_message
from ..session import STALE, redraw, session


class Action:
    """An operator does its work in `run`, and says in `why_disabled` why it cannot."""

    bl_options: ClassVar[set[str]] = set()
    report: Any
    poll_message_set: Any

    @classmethod
    def why_disabled(cls, context: Any) -> str:
        return ""

    @classmethod
    def poll(cls, context: Any) -> bool:
        if reason := host.obstacle() or cls.why_disabled(context):
            cls.poll_message_set(reason)
        return not reason

    def run(self, context: Any) -> None:
        raise NotImplementedError

    def execute(self, context: Any) -> set[str]:
        session.message = ""
        try:
            self.run(context)
        except Exception as error:
            if not isinstance(error, InputError | OSError):
                traceback.print_exc()
            session.message = error_message(error)
            self.report({"ERROR"}, session.message)
            return {"CANCELLED"}
        finally:
            session.watch()
            redraw()
        return {"FINISHED"}


def no_results(current: bool = False) -> str:
    """Why there are no results to use, or nothing. With `current`, results that are out of date do not count."""
    if not session.results():
        return "Check the project first."
    return STALE if current and session.shown and session.shown.stale else ""


class ProjectEdit(Action):
    """An operator that changes the IFC. Its `run` first checks what it can, and then hands the edit to `transact`."""

    bl_options: ClassVar[set[str]] = {"UNDO"}
    transaction_key = ""
    transaction_data = None
    _error: Exception | None = None
    _began = False

    def transact(self, context: Any, edit: Callable[[], None]) -> None:
        self._edit, self._began = edit, True
        was_dirty = context.scene.BIMProperties.is_dirty
        host.transact(self, context)
        if self._error:
            context.scene.BIMProperties.is_dirty = was_dirty
            raise self._error

    def _execute(self, context: Any) -> set[str]:
        from ...ifc.live import all_or_nothing

        try:
            with all_or_nothing(host.project()):
                self._edit()
        except Exception as error:  # Bonsai would keep the half-made edit, and show a traceback.
            self._error = error
        return {"FINISHED"}

    def execute(self, context: Any) -> set[str]:
        """Once Bonsai has an undo step, even an empty one, Blender must have one too."""
        outcome = super().execute(context)
        return {"FINISHED"} if self._began else outcome
