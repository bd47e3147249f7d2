"""Runs that follow each other through the Python API, and write only what the next one reads."""

import json
import re

from history.project import entries, zipped

import ecospan_bim
from ecospan_bim.bcf.reader import read_bcf
from ecospan_bim.bcf.topics import Comment
from ecospan_bim.bcf.values import derived
from ecospan_bim.bcf.writer import archive
from ecospan_bim.output.phrases import since_previous_run
from ecospan_bim.output.snapshots.snapshot import Scene
from ecospan_bim.output.topics import bcf_bytes
from ifc_samples import write


class Runs:
    """`through` is what each run is given of the one before: `issues.bcf`, `results.json`, or with "" the folder."""

    def __init__(self, folder, through="", settings=None):
        self.folder, self.through, self.settings = folder, through, settings or {}
        self.bcf, self.results = folder / "issues.bcf", None

    def check(self, building, *tables):
        """Returns the issues without the unchecked work."""
        previous = self.folder / self.through if self.results else None
        settings = self.settings | {"accept": [{"reason": "Calculated."} | table for table in tables]}
        model = write(building, self.folder / "model.ifc")
        self.results = results = ecospan_bim.check(model, settings, previous=previous, fixes=False)
        (self.folder / "results.json").write_text(json.dumps(results.to_json()))
        if self.through != "results.json":
            self.bcf.write_bytes(bcf_bytes(results, Scene(results)))
        return [issue for issue in results.issues if issue.status != "unchecked"]

    @property
    def account(self):
        return since_previous_run(self.results)

    @property
    def topics(self):
        return {topic.guid: topic for topic in read_bcf("issues.bcf", self.bcf.read_bytes()).topics}

    def say(self, issue, text, status=None):
        project = read_bcf("issues.bcf", self.bcf.read_bytes())
        (topic,) = (topic for topic in project.topics if topic.guid == issue.id)
        topic.status = status or topic.status
        if text:
            topic.comments.append(Comment(derived(issue.id + text), self.results.created, "eve@example.com", text))
        self.bcf.write_bytes(archive(project, "2.1", self.results.created))

    def resave(self, pattern="^$", replacement="", without=()):
        """As a tool that changes each topic's XML, and deletes the topics of some issues."""
        parts = entries(self.bcf.read_bytes())
        kept = {name: data for name, data in parts.items() if not name.startswith(tuple(one.id for one in without))}
        for name in (name for name in kept if name.endswith("markup.bcf")):
            kept[name] = re.sub(pattern, replacement, kept[name].decode()).encode()
        self.bcf.write_bytes(zipped(kept))
