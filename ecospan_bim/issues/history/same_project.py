"""Whether an earlier run was of the building that is being checked."""

from ...bcf.values import derived
from ...results import Results
from .previous import PreviousRun


def is_of_another_project(previous: PreviousRun, results: Results) -> bool:
    """It names projects or elements, and today's models have none of them.

    Elements count too, because some exporters give the IfcProject a new GlobalId each time.
    """
    projects = {file.project_guid for entry in previous.entries for file in entry.topic.files} - {""}
    elements = {guid for entry in previous.entries if entry.record for guid in entry.record.elements}
    today = {file.project_guid for file in results.files}
    if projects & today or previous.project.guid in map(derived, today):
        return False
    return bool(projects or elements) and elements.isdisjoint(member.guid for member in results.members)
