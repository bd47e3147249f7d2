"""Who makes a change."""

from ..registry import Trade
from .steps import Proposal

_BY_CHANGE: dict[str, Trade] = {
    "delete": "Modelling",
    **dict.fromkeys(("ConcreteStrength", "LdmBarArea", "SeatBar"), "Concrete"),
    **dict.fromkeys(("Designation", "depth", "SlabDepth"), "Structural"),
    **dict.fromkeys(("PourStopGauge", "ClosureGauge"), "Joist supplier"),
    **dict.fromkeys(("Stud", "StudBracing", "StudSpacing", "Track"), "Cold-formed framing"),
    **dict.fromkeys(("Header", "HeaderPunched", "WebStiffeners"), "Cold-formed framing"),
}
"""By a step's name, whichever member holds the property."""
_BY_MEMBER: dict[str, Trade] = {
    "joist": "Joist supplier",
    **dict.fromkeys(("stud", "track", "header"), "Cold-formed framing"),
    **dict.fromkeys(("duct", "pipe"), "MEP"),
}


def trade_of(proposal: Proposal) -> Trade:
    """The structural engineer decides whatever is no other trade's, such as girders, columns, slabs and more joists."""
    if proposal.trade:
        return proposal.trade
    step = proposal.steps[0]
    if step.member.kind == "joist" and step.name == "copy":
        return "Structural"
    return _BY_CHANGE.get(step.name) or _BY_MEMBER.get(step.member.kind, "Structural")
