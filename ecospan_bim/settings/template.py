"""The commented settings file that `ecospan-bim init` writes."""

import json
import textwrap
from itertools import groupby

from .acceptances import ACCEPT_KEYS
from .keys import KEYS, ROLE

_COMMENT_WIDTH = 100
"""Characters in a line of comment."""

_HEAD = """\
# Settings for ecospan-bim. Use them with: ecospan-bim check model.ifc --settings ecospan.toml
#
# Remove the # from a line to set it. Loads that you set govern over a joist's designation.
# A bare number is in the unit named above it. Other units go in quotes: "90mm", "25 MPa".
# An Ecospan_Input property on an element or its type wins over this file.
"""

_TAIL = f"""
# Settings for some places only. In a name, * stands for any text. An element wins over
# a space, and a space over a storey. Elements match by GlobalId, name or type name.
#
# [storeys."Level 2"]
# loads.occupancy = "commercial"
#
# [spaces."*corridor*"]
# loads.live = 100
#
# [elements."*18E*"]
# joists.bottom_chord = "2L2x.155"

[roles]
{textwrap.fill(ROLE.doc, _COMMENT_WIDTH, initial_indent="# ", subsequent_indent="# ")}
# "Floor truss*" = "joist"
"""


def _acceptance(*names: str) -> str:
    examples = {key.name: key.example for key in ACCEPT_KEYS}
    return "\n".join(["#", "# [[accept]]", *(f"# {name} = {json.dumps(examples[name])}" for name in names)])


_ACCEPT = "\n".join(
    [
        "\n## Accepted issues do not fail the run. They are still listed, and come back if they get worse.",
        *(f"##   {key.name}: {key.doc}" for key in ACCEPT_KEYS),
        _acceptance("issue", "reason", "by"),
        _acceptance("rule", "elements", "reason", "up_to"),
    ]
)


def template() -> str:
    lines = [_HEAD.rstrip()]
    for table, keys in groupby(KEYS.values(), lambda key: key.name.rpartition(".")[0]):
        if table:
            lines += ["", f"[{table}]"]
        for key in keys:
            doc = key.doc + (f" ({key.unit})" if key.unit else "")
            value = json.dumps(key.default if key.example is None else key.example)
            lines += ["", textwrap.fill(doc, _COMMENT_WIDTH, initial_indent="## ", subsequent_indent="## ")]
            lines.append(f"# {key.name.rpartition('.')[2]} = {value}")
    return "\n".join(lines) + "\n" + _TAIL + _ACCEPT + "\n"
