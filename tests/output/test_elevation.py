import itertools
import random
import re

import numpy as np
import pytest
from lxml import etree
from output.reports import assert_labels_apart

import ecospan_bim
from ecospan_bim.output import palette
from ecospan_bim.output.drawings import svg
from ecospan_bim.output.drawings.elevation.wall import Elevations, elevation_svg
from ecospan_bim.results import Check, Finding, MemberResult
from ecospan_bim.results.walls import WallLoad, WallPart, WallPost, WallResult


def member(name, kind="stud"):
    return MemberResult(name, kind, name)


def check(status, ratio=None, message="It holds.", rule="ldm.strut", loading=True, members=(), location=None):
    finding = Finding(status, message, demand=ratio, capacity=ratio and 1.0)
    return Check(rule, finding, message, "LDM 3", loading, members, location)


def wall(length=96, spacing=24, ldm=8.0, rise=0.0, **fields):
    made = WallResult("W1", "Level 2", (0, 0, 108), (length, 0, 108 + rise), length, 6, 0, ldm, **fields)
    made.members = (member("W1", "wall"),)
    for x in range(0, length + 1, spacing):
        studs = () if made.assumed_spacing else (member(f"S{x}"),)
        made.posts.append(WallPost(x, 1.625, 0, 4.0, 3.0, members=studs))
    made.parts.append(WallPart("track", 0, length, 106, 108, member("T1", "track")))
    return made


def land(made, name, x, kind="stud", dead=2.0, live=1.0, **fields):
    made.loads.append(WallLoad(kind, x, 1.625 if kind == "stud" else 4, dead, live, member(name, kind), **fields))


def crowded(length, seed):
    """Studs 12 in apart, and more loads than any real wall has."""
    pick = random.Random(seed)
    made = wall(length, 12, rise=pick.choice([0, 30, -500]), spread={"deck " * 40: (100, 50)}, stands_on="W" * 300)
    for i in range(length // 5):
        x, side = pick.uniform(0, length), pick.choice([0, 0, 1, -1])
        studs = sorted((post.x for post in made.posts), key=lambda stud: abs(stud - x))[:2]
        checks = [check(pick.choice(["pass", "fail", "warning", "unchecked"]), pick.uniform(0, 2))]
        how = {"side": side, "offset": abs(studs[0] - x), "mechanism": "beam", "reaches": tuple(studs)}
        land(made, f"L{i}", x, "joist" if side else "stud", pick.uniform(0, 40), pick.uniform(-1, 30), **how)
        made.loads[-1].checks = checks
    for x in (0, length // 2, length - 4):
        made.parts.append(WallPart("penetration", x, x + 4, 108, 116, member("Wide WWW MMM " * 5, "pipe")))
    return made


def draw(made, units="US"):
    return etree.fromstring(elevation_svg(made, units).encode())


def item(root, guid):
    (found,) = root.xpath("//*[@data-guid=$guid]", guid=guid)
    return found


def texts(element):
    return [text.text for text in element.iter("{*}text")]


def outlines(element, style=""):
    return [path.get("d") for path in element.iter("{*}path") if style in path.get("class", "")]


@pytest.mark.parametrize(
    ("units", "load", "foot", "notes"),
    [
        ("US", ["10 1/2", "2", "+1"], ["4", "+3"], ["2000 + 1000 plf", "deck 100 + 50 plf", "LDM, 8 in"]),
        ("SI", ["267", "8.9", "+4.45"], ["17.8", "+13.3"], ["29.2 + 14.6 kN/m", "deck 1.46 + 0.73 kN/m", "203 mm"]),
    ],
)
def test_loads_and_offsets_are_labelled(units, load, foot, notes):
    made = wall(foot_load=(2000, 1000), stands_on="a girder", spread={"deck": (100, 50)})
    land(made, "U", 34.5, offset=10.5)
    root = draw(made, units)
    assert texts(item(root, "U")) == load
    assert texts(item(root, "S24")) == foot
    assert all(note in " ".join(texts(root)) for note in [*notes, "It stands on a girder."])


def test_a_dimension_and_the_struts_end_on_their_studs():
    made = wall()
    land(made, "U", 38, offset=10, mechanism="strut", reaches=(24, 48))
    root = draw(made)
    at = {name: int(item(root, name).get("transform")[10:-1]) for name in ("U", "S24", "S48")}
    (struts,), (dimension,) = outlines(item(root, "U"), "ed-flow"), outlines(item(root, "U"), "ed-line")
    assert [at["U"] + int(x) for x in re.findall(r"L(-?\d+) 0", struts)] == [at["S24"], at["S48"]]
    assert at["U"] + int(re.search(r"H(-?\d+)", dimension)[1]) == at["S48"]


@pytest.mark.parametrize("ldm", [8, 0])
def test_each_mechanism_looks_different(ldm):
    looks = set()
    for mechanism, key in [
        ("strut", "Strut"),
        ("beam", "Beam action"),
        ("cantilever", "Cantilever"),
        ("header", "By header"),
    ]:
        made = wall(ldm=ldm)
        land(made, "U", 30, mechanism=mechanism, reaches=(24,))
        root = draw(made)
        looks.add(etree.tostring(item(root, "U")))
        assert key in texts(root)
        assert any("LDM" in text for text in texts(root)) == bool(ldm)
    assert len(looks) == 4


def test_the_seat_on_the_right_of_the_wall_is_the_near_one():
    made = wall()
    land(made, "right", 30, "joist", side=-1)
    land(made, "left", 30, "joist", side=1)
    root = draw(made)
    assert outlines(item(root, "left"), "ed-far") and not outlines(item(root, "right"), "ed-far")
    assert {"Near seat", "Far seat"} <= set(texts(root))


@pytest.mark.parametrize(
    ("checks", "key", "rating"),
    [
        ([], "none", []),
        ([check("pass")], "pass", []),
        ([check("pass", 0.5), check("pass", 0.95, loading=False)], "low", ["50%"]),
        ([check("pass", 0.2), check("pass", 0.7)], "mid", ["70%"]),
        ([check("pass", 1.0)], "high", ["100%"]),
        ([check("pass", 0.1), check("unchecked")], "unchecked", ["? 10%"]),
        ([check("unchecked"), check("warning")], "warning", ["▲"]),
        ([check("warning"), check("fail", 1.002)], "fail", ["✕ 101%"]),
    ],
)
def test_the_worst_check_gives_the_colour_and_the_mark(checks, key, rating):
    made = wall()
    land(made, "U", 30, checks=checks)
    root = draw(made)
    assert item(root, "U").get("class") == f"ed-{key}"
    assert texts(item(root, "U")) == ["2", "+1", *rating]
    assert outlines(root, f"ed-{key}"), "The legend explains it."


def test_a_failing_strut_is_drawn_over_one_that_passes():
    made = wall()
    land(made, "bad", 28, checks=[check("pass", message="Fine."), check("fail", message="Too weak.")])
    land(made, "good", 44, checks=[check("pass")])
    root = draw(made)
    order = root.xpath("//@data-guid")
    assert order.index("bad") > order.index("good")
    assert item(root, "bad")[0].text == "bad\nFail: Too weak.\nPass: Fine."


def test_unknown_negative_and_cripples_loads():
    made = wall()
    land(made, "U", 30, dead=None, live=None)
    made.posts[0].live, made.posts[2].cripple = -0.25, True
    made.parts.append(WallPart("header", 25, 71, 84, 92, member("H1", "header")))
    root = draw(made)
    assert [texts(item(root, name)) for name in ("U", "S0", "S48")] == [["–", "+–"], ["4", "−0.25"], ["(4", "+3)"]]
    assert texts(item(root, "H1")) == ["Header H1"]
    assert all(note in " ".join(texts(root)) for note in ("A dash is a load", "a cripple's", "foot: not known"))


def test_assumed_studs_are_dashed_and_lead_to_the_wall():
    root = draw(wall(assumed_spacing=24))
    assert sum(len(outlines(found, "ed-assumed")) for found in root.xpath("//*[@data-guid='W1']")) == 5
    assert "assumed 24 in apart" in " ".join(texts(root))


def test_a_splice_is_where_tracks_meet():
    made = wall()
    made.parts = [WallPart("track", a, b, 106, 108, member(f"T{a}", "track")) for a, b in [(40, 60), (0, 40), (80, 96)]]
    assert [title.text for title in draw(made).iter("{*}title") if "Splice" in title.text] == ["Splice of T0 and T40"]


def test_a_track_is_not_coloured_by_the_concrete_over_it():
    made = wall()
    made.parts[0].member.checks = [check("fail", 1.2), check("warning", rule="track.minimum")]
    assert texts(item(draw(made), "T1")) == ["▲ Track T1"]


def test_the_concrete_is_marked_by_its_own_checks():
    assert "▲ LDM, 8 in" in texts(draw(wall(checks=[check("warning", rule="ldm.section")])))
    assert "LDM, 8 in" in texts(draw(wall(checks=[check("warning", rule="ldm.penetration")])))


def test_the_halves_of_a_box_header_are_one_item():
    made, halves = wall(), [member(f"Light Gauge:800S162-54:{mark}", "header") for mark in (1, 2)]
    made.parts += [WallPart("header", 25, 71, 84, 92, half) for half in halves]
    halves[1].checks = [check("unchecked")]
    assert [text for text in texts(draw(made)) if "Header" in text] == ["? Header 800S162-54"]


def test_each_hole_in_a_slab_has_its_own_check():
    made, slab = wall(), member("slab", "slab")
    made.checks = [
        check(status, rule="ldm.penetration", message=f"At {x}.", members=(slab,), location=(x, 0, 112))
        for status, x in [("warning", 12), ("fail", 60)]
    ]
    slab.checks = [*made.checks, check("fail", rule="deck.load")]
    made.parts += [WallPart("penetration", x - 2, x + 2, 108, 116, slab) for x in (12, 60)]
    root = draw(made)
    assert [hole.get("class") for hole in root.xpath("//*[@data-guid='slab']")] == ["ed-warning", "ed-fail"]
    assert "✕ Fails: At 60." in texts(root)


def test_a_sloping_top_rises_the_right_way():
    root = draw(wall(rise=4))
    tops = [int(outlines(item(root, name))[0].split()[1].split("v")[0]) for name in ("S0", "S96")]
    assert tops[0] - tops[1] == pytest.approx(4 / 96 * int(item(root, "S96").get("transform")[10:-1]), abs=1)
    assert "from 9 ft to 9 ft 4 in" in " ".join(texts(root))


def test_users_text_stays_text():
    name = "=1+1 <img src=x onerror=f()> & \"'</title>]]> {0} é"
    raw, kept = name + "\x00\x02|\x03\ud800\uffff", name + "\ufffd\ufffd|\ufffd\ufffd\ufffd"
    made = wall(stands_on=raw, spread={raw: (1, 1)}, checks=[check("fail", message=raw)])
    made.name = made.storey = made.parts[0].member.name = made.posts[0].members[0].name = raw
    land(made, raw, 30, checks=[check("pass", message=raw)])
    root = draw(made)
    assert {etree.QName(element).localname for element in root.iter()} == {"svg", "style", "g", "title", "text", "path"}
    assert item(root, kept)[0].text == f"{kept}\nPass: {kept}"


def test_a_long_wall_shows_everything_once_and_shares_a_page():
    made = crowded(7200, 1)
    land(made, "before", -3, offset=3)
    land(made, "beyond", 7203, offset=3)
    root = draw(made)
    names = [load.member.guid for load in made.loads] + [post.members[0].guid for post in made.posts]
    assert sorted(guid for guid in root.xpath("//@data-guid") if guid[0] in "LSb") == sorted(names)
    assert int(root.get("width")) < 1250
    assert not root.xpath("//@id")
    assert all(name.startswith("ed") for names in root.xpath("//@class") for name in names.split())
    assert all(rule.startswith(".ed") for rule in root[0].text.split("}")[:-1])


def test_like_walls_share_their_rows_until_a_load_or_a_verdict_differs():
    like, moved, heavier, failing = walls = [wall() for _ in range(4)]
    for made in walls:
        land(made, "U", 30, checks=[check("pass", 0.5)])
    moved.name, moved.start, moved.stop = "W2", (0, 240, 108), (96, 240, 108)
    heavier.posts[1].live = 5
    failing.loads[0].checks = [check("fail", 1.5)]
    elevations = Elevations()
    first, *others = map(elevations.of, walls)
    assert [other.rows is first.rows for other in others] == [True, False, False]
    assert like.name in first.head and "W2" in others[0].head


@pytest.mark.parametrize("length", [0, 600])
def test_a_bare_wall_is_drawn(length):
    assert "Wall" in texts(draw(WallResult("", "", (0, 0, 0), (length, 0, 0), length, 6, 0, 0)))


def test_no_labels_overlap_in_a_browser(browser):
    drawings = [elevation_svg(crowded(n, n), units) for n in (36, 245, 500) for units in ("US", "SI")]
    assert_labels_apart(browser, drawings)


def test_the_reference_walls_show_every_check(shared):
    walls = ecospan_bim.check(shared / "cases" / "stud-walls.ifc").walls
    assert walls
    for made in walls:
        titles = "\n".join(title.text for title in draw(made).iter("{*}title"))
        assert all(each.message in titles for piece in (made, *made.posts, *made.loads) for each in piece.checks)


def test_crowded_labels_move_aside_and_then_to_another_tier():
    assert svg.arrange([(0, 30), (10, 30), (12, 30), (100, 30)], 10) == ([(-10, 0), (10, 0), (0, 1), (0, 0)], 2)


def test_an_upright_dimension_reads_from_the_right():
    drawn = etree.fromstring(svg.dimension(10, 50, 200, "4 < 5", upright=True))
    assert (drawn.get("transform"), drawn[1].get("x"), drawn[1].get("y")) == ("rotate(-90)", "-30", "196")
    assert drawn[1].text == "4 < 5"


# Machado, Oliveira and Fernandes, "A Physiologically-based Model for Simulation of Color Vision Deficiency", 2009.
SIGHT = {
    "normal": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


@pytest.mark.parametrize("sight", SIGHT)
def test_colours_stay_apart_for_the_colour_blind(sight):
    def lab(swatch):
        rgb = np.array(swatch.rgb)
        seen = (SIGHT[sight] @ np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)).clip(0, 1)
        xyz = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]]) @ seen
        x, y, z = np.cbrt(xyz / (0.9505, 1, 1.089))
        return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])

    for one, two in itertools.combinations(palette.LEGEND, 2):
        assert np.linalg.norm(lab(one) - lab(two)) > (20 if one.mark or two.mark else 10), (one, two)
