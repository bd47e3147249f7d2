"""The case of each duct or pipe that crosses a joist."""

from collections.abc import Callable, Iterator

from ..framing.frame import Frame
from ..model.members import Member
from ..results import MemberResult
from .subject import Cases, Subject


def service_subjects(frame: Frame, cases: Cases, report: Callable[[Member], MemberResult]) -> Iterator[Subject]:
    yield from ()
