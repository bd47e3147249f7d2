import json
import math
import re

import pytest
from building import FACE, bay, check, lay
from hypothesis import given
from hypothesis import strategies as st
from lxml import html

from ecospan_bim import calculate
from ecospan_bim.cli import main
from ecospan_bim.output.sheet import sheet
from ifc_samples import Standard

COMMANDS = {
    "joist": "joist --depth 16 --span 30ft --spacing 4ft",
    "flush-seat": "flush-seat --girder W12x26 --dead 2.3 --live 2.2 --gap 0.5",
    "track": "track --track 600T250-97 --stud-spacing 24 --offset 12 --seat-width 3.5 --reaction 1.5",
    "ldm": "ldm --stud-spacing 24 --offset 11 --flange 1.625 --load 8 --fc 3",
    "deck": "deck --deck 1.0C24 --slab-depth 3.5 --span 4ft",
    "stud": "stud --stud 600S162-54 --height 10ft --load 7",
    "header": "header --section 800S200-68 --span 6ft --dead 600 --live 550",
}


def run(capsys, command, *more):
    status = main(["calc", *command.split(), *more])
    out, err = capsys.readouterr()
    return status, out, err


def checks(capsys, command):
    return {c["rule"]: c for c in json.loads(run(capsys, command, "--json")[1])["checks"]}


@pytest.mark.parametrize(
    ("method", "rule", "figure", "published"),
    [
        ("joist", "joist.composite-flexure", "capacity", 892.3),  # Design Manual 8
        ("flush-seat", "flush.web-bending", "demand", 1.2 * 2.3 + 1.6 * 2.2),
        ("track", "track.construction-load", "demand", 1.5 * (24 / 4 - 3.5 / 8)),
        ("ldm", "ldm.strut", "capacity", 14.77),  # LDM Guide 4.2.1
        ("ldm", "ldm.strut", "demand", 8 * 1.102),
        ("deck", "deck.unshored-span", "capacity", 70),  # Design Manual 3.6: three spans
    ],
)
def test_known_figures(capsys, method, rule, figure, published):
    assert checks(capsys, COMMANDS[method])[rule][figure] == pytest.approx(published, rel=0.002)


@pytest.mark.parametrize(
    ("method", "more", "rule", "status"),
    [
        ("joist", "--duct-width 14", "mep.joist-opening", "fail"),
        ("joist", "--designation 16E336/165/45", "joist.designation", "fail"),
        ("flush-seat", "--girder HSS8x8x3/8", "flush.gap", "warning"),
        ("flush-seat", "--girder W8x10 --opposite-dead 2 --opposite-live 2", "flush.flange-width", "fail"),
        ("track", "--spliced", "track.splice", "warning"),
        ("track", "--offset 24 --reaction 9", "track.construction-load", "pass"),
        ("ldm", "--cantilever", "ldm.cantilever", "warning"),
        ("ldm", "--offset 19", "ldm.shear", "pass"),
        ("ldm", "--unit-weight 110", "ldm.strut", "unchecked"),
        ("ldm", "--joist-offset 12 --joist-dead 1 --joist-live 5 --seat-bar no", "ldm.seat-pullout", "fail"),
        ("deck", "--span 7ft", "deck.unshored-span", "fail"),
        ("deck", "--deck 2VLI20 --slab-depth 5.5 --span 6ft --live 100", "deck.corridor", "pass"),
        ("deck", "--pour-depth 8 --overhang 40", "slab.pour-stop", "unchecked"),
        ("deck", "--closure-depth 4.5 --bearing 1", "deck.bearing", "fail"),
    ],
)
def test_further_inputs(capsys, method, more, rule, status):
    assert checks(capsys, f"{COMMANDS[method]} {more}")[rule]["status"] == status


@pytest.mark.parametrize(
    ("method", "flag", "value"),
    [
        ("joist", "--span", "-5"),
        ("joist", "--spacing", "0"),
        ("joist", "--depth", "nan"),
        ("flush-seat", "--girder", "W12x27"),
        ("flush-seat", "--gap", "-1"),
        ("flush-seat", "--composite-dead", "3"),
        ("track", "--offset", "30"),
        ("track", "--reaction", "2ft"),
        ("ldm", "--fc", "3000"),
        ("ldm", "--stud-spacing", "0"),
        ("ldm", "--joist-offset", "4"),
        ("deck", "--deck", "9Z99"),
        ("stud", "--stud", "600T200-68"),
        ("stud", "--height", "0"),
        ("stud", "--load", "-1"),
        ("header", "--live", "-5"),
        ("header", "--bearing", "0.1"),
    ],
)
def test_a_senseless_value_is_refused_by_name(capsys, method, flag, value):
    status, out, err = run(capsys, COMMANDS[method], f"{flag}={value}")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert flag in err


def test_a_failure_exits_1(capsys):
    assert [run(capsys, COMMANDS["ldm"], "--load", load)[0] for load in ("8", "18")] == [0, 1]


def test_a_model_and_the_calculator_give_the_same_checks():
    building = lay(bay(drop=4.5), Standard(FACE), name="Joist")
    modelled = check(building)
    for found in calculate("joist", depth=16, span=300, spacing=48):
        if found.rule in ("joist.composite-flexure", "joist.construction-flexure", "joist.deflection"):
            (other,) = modelled.find(found.rule, "J2")
            assert (other["message"], other["ratio"]) == (found.message, pytest.approx(found.ratio, abs=1e-4))


@given(st.integers(10, 24), st.integers(120, 480), st.integers(24, 72), st.integers(40, 100))
def test_units_do_not_change_the_answer(depth, span, spacing, live):
    us = calculate("joist", depth=depth, span=span, spacing=spacing, live=live)
    metric = {"depth": f"{depth * 25.4}mm", "span": f"{span * 0.0254}m", "spacing": f"{spacing * 2.54}cm"}
    si = calculate("joist", units="SI", **metric, live=f"{live * 0.047880258980336}kPa")
    assert [c.ratio or 0 for c in si] == pytest.approx([c.ratio or 0 for c in us])


@pytest.mark.parametrize("method", COMMANDS)
def test_each_printed_equation_gives_its_printed_result(capsys, method):
    """Redoes the sheet's arithmetic from the text alone, in inches and kips, as a reader would."""
    sizes = {"kip-in": 1, "kip-ft": 12, "kip/in": 1, "in3/ft": 1 / 12, "in4/ft": 1 / 12, "in/s2": 1, "in2": 1, "in3": 1}
    sizes |= {
        "in6": 1,
        "in4": 1,
        "in": 1,
        "ft": 12,
        "kip": 1,
        "lb": 1e-3,
        "ksi": 1,
        "psi": 1e-3,
        "psf": 1 / 144e3,
        "Hz": 1,
    }
    sizes |= {"plf": 1 / 12e3, "pcf": 1 / 1728e3, "deg": math.pi / 180, "%": 0.01, "kip-in/in": 1}
    units = "|".join(map(re.escape, sorted(sizes, key=len, reverse=True)))

    def value(text):
        text = re.sub(rf"([\d.]+) ?({units})(?!\w)", lambda m: f"({m[1]} * {sizes[m[2]]})", text)
        text = text.replace("×", "*").replace("−", "-").replace("^", "**").replace("√", "sqrt").replace("π", "pi")
        return eval(text, vars(math) | {"min": min, "max": max, "abs": abs})

    flags = COMMANDS[method].split()[1:]
    inputs = {flag[2:].replace("-", "_"): text for flag, text in zip(flags[::2], flags[1::2], strict=True)}
    steps = [step for found in calculate(method, **inputs) for step in sheet(found).steps]
    assert len(steps) > 5
    for step in steps:
        result = step.result.split()[0].rstrip("%") if "empirical" in step.source else step.result
        assert value(step.numbers) == pytest.approx(value(result), rel=0.01, abs=1e-6), step


def test_the_sheet_gives_sources_clauses_and_disagreements(capsys, tmp_path):
    (tmp_path / "s.toml").write_text('units = "SI"\n[flush]\nfy = 36')
    page = tmp_path / "sheet.html"
    _, out, _ = run(capsys, COMMANDS["flush-seat"], "--settings", str(tmp_path / "s.toml"), "--html", str(page))
    for text in (" ".join(out.split()), html.parse(str(page)).getroot().text_content()):
        for part in ("248.2 MPa", "setting flush.fy", "--gap", "Flush Seat Design Guide", "The sources disagree"):
            assert part in text
