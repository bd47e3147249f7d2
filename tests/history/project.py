"""A project that is checked export after export, and whose BCF is edited with bcf-client in between."""

import io
import json
import shutil
import uuid
import zipfile
from contextlib import contextmanager

from bcf.bcfxml import load
from bcf.v2 import model as v2
from bcf.v3 import model as v3
from building import TOP, bay
from lxml import etree
from xsdata.models.datatype import XmlDateTime

from ecospan_bim.cli import main
from ifc_samples import Standard, write

RULE = "seat.bearing-length"
GOOD = Standard(face=3.75)
_SCHEMAS = {"bcf.version": "version", "project.bcfp": "project", "markup.bcf": "markup"}
_SCHEMAS |= {"extensions.xml": "extensions", "documents.xml": "documents"}


def floor(at_a=None, at_b=None, count=6, without=()):
    """Joists J0, J1... between girders A and B. The given bearings, by number, are short of the 2 1/2 in needed."""
    building = bay(drop=4.5, width=48 * count)
    for i in set(range(count)) - set(without):
        seats = (Standard(face=3.75, bearing=given[i]) if i in (given or {}) else GOOD for given in (at_a, at_b))
        building.joist(f"J{i}", (0, 24 + 48 * i, TOP), (300, 24 + 48 * i, TOP), *seats)
    return building


class Project:
    def __init__(self, folder, version="2.1"):
        self.folder, self.version = folder, version
        self.out = folder / "out"
        self.bcf = self.out / "issues.bcf"

    def check(self, building, settings="", previous=..., encoding=None):
        """Returns the exit status. It follows on from the output folder, if there is one."""
        arguments = ["check", write(building, self.folder / "model.ifc", encoding), "-o", self.out]
        if previous := (self.out if self.out.exists() else None) if previous is ... else previous:
            arguments += ["--previous", previous]
        if settings:
            (self.folder / "ecospan.toml").write_text(settings, encoding="utf-8")
            arguments += ["--settings", self.folder / "ecospan.toml"]
        return main([*map(str, arguments), "--bcf-version", self.version, "--details"])

    @property
    def results(self):
        return json.loads((self.out / "results.json").read_text(encoding="utf-8"))

    def issues(self, rule=RULE):
        return {issue["id"]: issue for issue in self.results["issues"] if issue["rule"] == rule}

    def states(self, rule=RULE):
        return {key: issue["state"] for key, issue in self.issues(rule).items()}

    @property
    def issue(self):
        (only,) = self.issues().values()
        return only

    @contextmanager
    def topics(self, save=False):
        copy = self.folder / f"{uuid.uuid4()}.bcf"
        with load(shutil.copyfile(self.bcf, copy)) as file:
            yield file
            if save:
                file.save(self.bcf)

    def topic(self, key=None):
        """The topic as bcf-client reads it, the text of its comments, and its pictures by viewpoint."""
        with self.topics() as file:
            handler = file.topics[key or self.issue["id"]]
            pictures = {view.guid: view.snapshot for view in handler.viewpoints.values()}
            return handler.topic, [comment.comment for comment in handler.comments], pictures

    def edit(self, key=None, say="", **fields):
        with self.topics(save=True) as file:
            handler = file.topics[key or self.issue["id"]]
            for name, value in fields.items():
                setattr(handler.topic, name, value)
            if say:
                date = XmlDateTime(2026, 3, 4, 5, 6, len(handler.comments))
                kind = (v2 if self.version == "2.1" else v3).Comment
                comment = kind(guid=str(uuid.uuid4()), date=date, author="eve@example.com", comment=say)
                handler.comments = [*handler.comments, comment]


def entries(data):
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        return {name: file.read(name) for name in file.namelist() if not name.endswith("/")}


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as file:
        for name, data in parts.items():
            file.writestr(name, data)
    return stream.getvalue()


class Schemas:
    def __init__(self, shared):
        files = (shared / "bcf").glob("?.?/*.xsd")
        self._schemas = {
            (file.parent.name, file.stem): etree.XMLSchema(file=str(file))
            for file in files
            if file.stem != "extensions" or file.parent.name == "3.0"
        }

    def validate(self, data, version):
        parts = entries(data)
        named = {
            name.rpartition("/")[0] + "/" + e.text
            for name in parts
            if name.endswith("/markup.bcf")
            for e in etree.fromstring(parts[name]).iter("Viewpoint")
            if e.text
        }
        assert named <= parts.keys()
        for name, content in parts.items():
            if (
                kind := "visinfo"
                if name in named
                else _SCHEMAS.get("markup.bcf" if name.endswith("/markup.bcf") else name)
            ):
                self._schemas[version, kind].assertValid(etree.fromstring(content))
