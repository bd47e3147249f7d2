"""Ducts and pipes that pass through one panel of a joist's web, which has one opening (Design Manual 2.7)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..case import LENGTH_SLACK
from .openings import WEB_THICKNESS, Footprint, Web, best_fit


class Placed(NamedTuple):
    """A footprint, and where its middle lies along the joist and above the joist's underside."""

    x: float
    z: float
    taken: Footprint


class Sharing(NamedTuple):
    """What a service and some `others` take together. They are `bundled` if no web member fits between them."""

    others: int
    bundled: bool
    taken: Footprint


def sharing(one: Placed, others: Sequence[Placed], web: Web) -> Sharing | None:
    """None where the service has its panel to itself. A bundle that is too large comes before looser neighbours."""
    bundle = _bundle(one, others)
    bundled = Sharing(len(bundle) - 1, True, _around(bundle)) if len(bundle) > 1 else None
    if bundled and not best_fit(bundled.taken, web).fits:
        return bundled
    loose = [other for other in others if other not in bundle and abs(other.x - one.x) < web.panel - LENGTH_SLACK]
    if not loose:
        return bundled
    panels = [_in_one_panel(first.x, loose, web) for first in (one, *loose) if first.x <= one.x]
    packed = (Sharing(len(bundle) + len(some) - 1, False, _packed(bundle, some, web)) for some in panels if some)
    return max(packed, key=lambda found: best_fit(found.taken, web).tightness)


def _in_one_panel(start: float, services: Sequence[Placed], web: Web) -> list[Placed]:
    return [one for one in services if start <= one.x < start + web.panel - LENGTH_SLACK]


def _bundle(one: Placed, others: Sequence[Placed]) -> list[Placed]:
    bundle = [one]
    for member in bundle:
        bundle += [other for other in others if other not in bundle and _gap(member, other) < WEB_THICKNESS]
    return bundle


def _gap(a: Placed, b: Placed) -> float:
    """The clear room between two services, by the rectangles around them or by the circles."""
    along = abs(a.x - b.x) - (a.taken.width + b.taken.width) / 2
    up = abs(a.z - b.z) - (a.taken.height + b.taken.height) / 2
    return max(along, up, math.dist(a[:2], b[:2]) - (a.taken.diameter + b.taken.diameter) / 2)


def _around(bundle: Sequence[Placed]) -> Footprint:
    """The room that they take where they lie."""
    left, right = min(x - t.width / 2 for x, _, t in bundle), max(x + t.width / 2 for x, _, t in bundle)
    low, high = min(z - t.height / 2 for _, z, t in bundle), max(z + t.height / 2 for _, z, t in bundle)
    middle = (left + right) / 2, (low + high) / 2
    by_circles = max(2 * math.dist(middle, one[:2]) + one.taken.diameter for one in bundle)
    return Footprint(right - left, high - low, min(by_circles, math.hypot(right - left, high - low)))


def _packed(bundle: Sequence[Placed], loose: Sequence[Placed], web: Web) -> Footprint:
    """The room that they would take if they touched: side by side or one over another, whichever fits better."""
    widths, heights, _ = zip(_around(bundle), *(one.taken for one in loose), strict=True)
    ways = (sum(widths), max(heights)), (max(widths), sum(heights))
    spaces = (Footprint(width, height, math.hypot(width, height)) for width, height in ways)
    return min(spaces, key=lambda taken: best_fit(taken, web).tightness)
