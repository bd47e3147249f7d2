"""Running the real command on a file, and comparing what it writes."""

import json
from pathlib import Path

from ecospan_bim.cli import main

SAMPLE = Path(__file__).parents[1] / "ifc_samples" / "steel_floor.ifc"
TEXT = SAMPLE.read_text(encoding="ascii")


def run(*arguments):
    return main([str(argument) for argument in arguments])


def written(folder):
    return json.loads((folder / "results.json").read_text(encoding="utf-8"))


def answers(data):
    """Each check of results.json, without the names in its message. Either copy of a girder may stand for it."""
    about = ((c, [""] if c["rule"] == "girder.support" else c["elements"][:1]) for c in data["checks"])
    return sorted((c["rule"], member, c["status"], round(c["ratio"] or 0, 3)) for c, member in about)


def listing(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def refusal(capsys, folder, *arguments):
    """The one line with which a check is refused. It must write nothing."""
    assert run("check", *arguments, "-o", folder / "out") == 2
    printed = capsys.readouterr()
    *_, line = lines = printed.err.splitlines()
    assert (printed.out, [one for one in lines if not one.endswith("...")]) == ("", [line])
    assert "internal error" not in line
    assert not (folder / "out").exists()
    return line
