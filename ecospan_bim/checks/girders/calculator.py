"""The calculator for a rolled girder on a simple span."""

from collections.abc import Iterator

from ...calc.case import Case, Quantity
from ...calc.girders.girder import GirderCase, GirderLoad
from ...settings.keys import ROLLED_SHAPE
from ...units import UNITS
from ..options import Inputs, Option, setting

_EVEN = 0.005
"""A span within this share of a whole number of unbraced lengths is divided evenly by its braces."""
_MOST_SEGMENTS = 50
"""With more, the moment hardly varies within the one that governs."""
_SPAN, _LINE_LOAD = Quantity("Span", "in", least=1, most=12_000), Quantity("Load", "plf", least=0)

GIRDER = (
    Option("girder", "A rolled shape, such as W18x35, C12x20.7 or HSS10x6x3/8.", required=True, read=ROLLED_SHAPE),
    Option("span", "Between the supports' centres.", "in", required=True),
    Option("dead", "Uniform service dead load, without the girder's own weight.", "plf", required=True),
    Option("live", "Uniform service live load.", "plf", required=True),
    setting("unbraced", "girders.unbraced_length", "Between the top flange's braces, or 0. Default: the span."),
    Option("cb", "Moment gradient factor. Default: each segment's own if the braces divide the span evenly, else 1."),
    setting("fy", "girders.fy"),
    setting("deflection_limit", "girders.deflection_limit"),
)


def girder(inputs: Inputs) -> Iterator[Case]:
    """The bare steel in service."""
    span, shape = inputs["span"], inputs["girder"]
    _SPAN.verify("--span", span)
    for name in ("dead", "live"):
        _LINE_LOAD.verify(f"--{name}", inputs[name])
    if (general := inputs.settings.find("flush.fy")).given:
        inputs.imply("fy", general)
    given = {"fy": shape.usual_fy} | inputs.fields(
        GirderCase, "unbraced", "cb", "fy", "deflection_limit", shape="girder"
    )
    inputs.origins |= {"supports": "--span", "dead": "--dead", "live": "--live"}
    if unbraced := given.get("unbraced"):
        inputs.origins["braces"] = inputs.origins["unbraced"]
        count = round(min(span / unbraced, _MOST_SEGMENTS))
        if abs(count * unbraced - span) <= _EVEN * span:
            given |= {"unbraced": None, "braces": tuple(span * i / count for i in range(1, count))}
    dead, live = (plf * UNITS["plf"].base * span for plf in (inputs["dead"] + shape.weight, inputs["live"]))
    loads = (GirderLoad(span / 2, span, 0.0, 0.0, dead, live),)
    yield GirderCase(**given, supports=(0.0, span), ends=(0.0, span), loads=loads, poured=False)
