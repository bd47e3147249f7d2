"""What must hold for any building, however untidy.

The suite tries a few seeds. To search further, name a range: `UNTIDY_SEEDS=0-300 pytest tests/untidy`.
"""

import os
import random
from functools import lru_cache

import pytest
from fixes.test_reanalyse import EDITS, analysed, assert_agrees
from loads.test_balance import NAME_THE_PLACE
from untidy.buildings import sound_block, untidy_building
from untidy.details import DETAILS
from untidy.mistakes import MISTAKES
from untidy.plot import Plot
from untidy.weights import WEIGHTS, finish, pad

from ecospan_bim.analysis import reanalyse
from ecospan_bim.calc.combinations import IN_SERVICE
from ecospan_bim.checks.proposals.steps import remodel
from ecospan_bim.loads.balance import ledger
from ecospan_bim.loads.carriers.stud_walls import ASSUMED_ROOF
from ecospan_bim.loads.load import STUD_WALLS

FIRST, STOP = map(int, os.environ.get("UNTIDY_SEEDS", "0-9").split("-"))
WORTH_TELLING = 1.0  # Kips. Less may hang on a clip that is not modelled.
ROUNDING = 0.02  # Kips.


@pytest.fixture(scope="module", params=range(FIRST, STOP))
def seed(request):
    return request.param


@lru_cache(maxsize=1)
def baseline(seed):
    return analysed(untidy_building(seed))


def reports(analysis):
    """The rule, the status and the members of each check that does not pass."""
    return [
        (rule.name, found.status, [member.id for member in site.members])
        for site, judgements in analysis
        for rule, found, _ in judgements
        if found.status != "pass"
    ]


def balanced(analysis):
    """Holds the balance, and returns it."""
    applied, grounded, stranded = books = ledger(analysis.loads)
    assert grounded.dead + stranded.dead == pytest.approx(applied.dead, rel=0.001)
    assert grounded.live + stranded.live == pytest.approx(applied.live, rel=0.001)
    assert stranded.service < ROUNDING or any(rule in NAME_THE_PLACE for rule, _, _ in reports(analysis))
    return books


def test_the_load_balances(seed):
    assert balanced(baseline(seed)).applied.live > 0


def test_the_load_balances_with_every_detail_and_mistake_at_once():
    """A few seeds do not draw them all."""
    dice = random.Random(3)
    plot = Plot(sound_block(dice), dice)
    for change in (*DETAILS, *MISTAKES):
        change(plot)
    assert balanced(analysed(plot.building)).grounded.live > 0


def pieces(analysis, key):
    """The members of one carrier: all the studs and tracks of a wall."""
    framing = analysis.framing
    if key not in framing.wall_lines:
        return {key}
    return {piece for piece, walls in framing.walls_of.items() if key in walls}


def reported_members(analysis):
    """Where no girder is held at all, the one check that says so stands for every girder."""
    found = reports(analysis)
    named = {key for _, _, members in found for key in members}
    if analysis.framing.columns_missing and any(rule == "girder.support" for rule, _, _ in found):
        named.update(analysis.framing.beams)
    return named


def below(graph, key):
    found, waiting = set(), [key]
    while waiting:
        if (key := waiting.pop()) not in found:
            found.add(key)
            waiting += graph.under(key)
    return found


def brings_more_than_a_partition(load):
    """A top wall is given a roof only because it continues a bearing wall. Without that it is a partition."""
    others = (stages for one, stages in load.parts.items() if one != STUD_WALLS and one.kind != ASSUMED_ROOF)
    return sum(wet + dead + live for wet, _, dead, live in others) > WORTH_TELLING


def has_assumed_roof(analysis, key):
    return key in analysis.framing.roles and analysis.framing.roles[key].assumed_width > 0


def test_taking_a_support_away_leaves_no_less_to_report(seed):
    """What rested on it is reported unless something else holds it, and what failed is still reported.

    Only the members under it may be let off, as they have lost its load, and a top wall that is left a partition.
    """
    before = baseline(seed)
    graph = before.loads.graph
    supports = sorted(key for key in graph.nodes if graph.bearings_on.get(key))
    for support in random.Random(seed).sample(supports, min(4, len(supports))):
        gone, name = pieces(before, support), graph.nodes[support].member.element.name
        after = reanalyse(before, [remodel(before.building[key], "delete") for key in sorted(gone)])
        balanced(after)
        named = reported_members(after)
        for bearing in graph.bearings_on[support]:
            if brings_more_than_a_partition(before.loads.on(bearing)):
                node = after.loads.graph.nodes.get(bearing.source)
                held = node and all(one.is_sound and one.fits for one in node.bearings)
                told = not named.isdisjoint(pieces(before, bearing.source))
                assert held or told, (name, bearing.member.element.name)
        top_walls = {one.source for one in graph.bearings_on[support] if has_assumed_roof(before, one.source)}
        let_off = {key for carrier in below(graph, support) | top_walls for key in pieces(before, carrier)}
        for rule, status, members in reports(before):
            if status == "fail" and let_off.isdisjoint(members):
                assert named.intersection(members), (name, rule)


def factored(load):
    return IN_SERVICE.factored(load.dead, load.live)


def test_adding_weight_never_lowers_what_reaches_the_ground(seed):
    """The total is factored, since a joist takes whichever set of loads has the greater factored total.

    Weight on a cantilever lifts its far support. If the near one is stranded, that much less reaches the ground.
    """
    before = balanced(baseline(seed))
    for add in random.Random(seed).sample(WEIGHTS, 2):
        plot = Plot(untidy_building(seed), random.Random(seed))
        if add in (pad, finish) and len(plot.keys(r"F\d")) < plot.floors:
            continue  # On bare joists it would be the slab, and not a weight on one.
        add(plot)
        after = balanced(analysed(plot.building))
        more_stranded = max(factored(after.stranded) - factored(before.stranded), 0)
        assert factored(after.grounded) + more_stranded > factored(before.grounded) - ROUNDING, add.__name__


def test_reanalysing_an_edit_gives_what_analysing_the_whole_does(seed):
    dice = random.Random(seed)
    assert_agrees(baseline(seed), dice, [*dice.sample(list(EDITS), 2), "move", "delete"])
