"""Seeded fuzzing of our own parsers. Each gives a sane answer or an InputError, and nothing else."""

import math
import random
import re
from contextlib import suppress

import pytest
from command import TEXT

import ecospan_bim
from ecospan_bim import InputError, Settings
from ecospan_bim.calc.joists.designation import find_designation
from ecospan_bim.calc.sections.angles import parse_angle
from ecospan_bim.calc.sections.cold_formed import find_cold_formed
from ecospan_bim.calc.sections.steel import find_rolled
from ecospan_bim.ifc.open_file import open_model
from ecospan_bim.ifc.writeback.annotate import annotated
from ecospan_bim.model.properties import Property
from ecospan_bim.settings import KEYS, template
from ecospan_bim.units import UNITS, parse, show_length

ROUNDS = 1
"""Raise it for a longer search."""
NOISE = [
    *"0123456789./-xX ,'\"\\#()[]{}=;$*eE\n\t\0_",
    "٣",
    "½",
    "²",
    "ſ",
    "İ",
    "\ud800",
    "\xa0",
    "nan",
    "inf",
    "9" * 400,
]


def mutants(seeds, count, noise=NOISE):
    chance = random.Random(count)
    for _ in range(count * ROUNDS):
        text = chance.choice(seeds)
        for _ in range(chance.randint(1, 3)):
            at = chance.randint(0, len(text))
            new = chance.choice(["", chance.choice(noise), chance.choice(noise), chance.choice(seeds)[:8]])
            text = text[:at] + new + text[at + chance.randint(0, 2) :]
        yield text


def test_designations():
    seeds = ["16E448/220/60", "Joist 24 LH 06", "32G6N12K", "16KCS3", "14e336-165-45", "20CJ800/400/100", "16K4"]
    found = [one for text in mutants(seeds, 4000) if (one := find_designation(text))]
    assert len(found) > 500
    for one in found:
        assert 8 <= one.depth <= 144
        assert all(load is None or 0 <= load < 10_000 for load in (one.total, one.live, one.composite_dead))
        assert find_designation(f"Joist {one.text}") == one


def test_sections():
    seeds = ["W18X50", "W460x74", "HSS4-1/2x4x1/4", "TS6x4x.25", "600S162-54", "600T200-68 (33 ksi)", "2L1.5x.155"]
    for text in mutants(seeds, 4000):
        if rolled := find_rolled(text):
            assert 0 < rolled.depth < 50
        if light := find_cold_formed(text):
            assert light.area > 0
            assert find_cold_formed(light.name) == light
        with suppress(InputError):
            assert parse_angle(text).least_radius > 0


def test_quantities():
    units = random.Random(1).choices([*UNITS, *["in"] * 20], k=97)
    for i, text in enumerate(mutants(["30'-6 1/2\"", "9144mm", "5/8", "2.5e1 ft", "20 MPa", "-1 1/2 in"], 4000)):
        with suppress(InputError):
            assert math.isfinite(parse(text, units[i % 97]))


def test_a_dimension_that_we_print_can_be_typed_back():
    chance = random.Random(2)
    for inches in (chance.choice((-1, 1)) * 10 ** chance.uniform(-2, 3.5) for _ in range(1000)):
        assert parse(show_length(inches)) == pytest.approx(inches, abs=1 / 16)


def test_settings_files(tmp_path):
    lines = re.findall(r"(?m)^(?:# )?(\[.*\]|[\w.\"* ]+ = .*)$", template())
    tables = re.split(r"\n(?=\[)", "\n".join(lines))
    read = 0
    for i, text in enumerate(mutants(tables, 300)):
        (tmp_path / "s.toml").write_bytes(text.encode(("utf-8", "utf-16", "cp1252")[i % 3], "replace"))
        with suppress(InputError):
            settings = Settings.load(tmp_path / "s.toml")
            settings.layers("storeys", ["Level 2"]), settings.role(["x"])
            read += 1
    assert read > 10


def test_any_value_for_any_setting():
    values = [None, True, -1, 0, 10**400, math.nan, math.inf, "", "x", "1,5", b"1", [], [[1]], {}, {1: 2}, {"a": {}}]
    for value in values:
        for table in [*KEYS, "roles", "storeys", "accept"]:
            for data in ({table: value}, {table: [value]}, {"elements": {"*": {table: value}}}):
                with suppress(InputError):
                    settings = Settings.from_mapping(data)
                    assert settings.role(["x"]) is None
                    assert all(found.value == found.value for found in settings.values.values())


SMALL = TEXT[: TEXT.index("#51=")] + "ENDSEC;\nEND-ISO-10303-21;\n"
STEP_NOISE = [
    *"'\\();,#=$\n\r ",
    "/*",
    "*/",
    "/* ; ' */",
    "''",
    "\\S\\'",
    "\\X2\\",
    "é",
    "ENDSEC;",
    "#46",
    "'Ecospan_Results'",
]


def test_whatever_can_be_opened_can_be_written_back(tmp_path):
    """The checked file holds every entity unchanged, and one set of results however often it is checked."""
    path, opened = tmp_path / "model.ifc", 0
    sets = {46: [Property("Status", "it's \\ 層"), Property("Load", 1.5, "kip")]}

    def entities(data):
        path.write_bytes(data)
        model = open_model(path)
        return model, {entity.id(): str(entity) for entity in model.ifc}

    for i, text in enumerate(mutants([SMALL], 250, STEP_NOISE)):
        try:
            model, before = entities(text.encode(("utf-8", "utf-16", "cp1252")[i % 3]))
        except InputError:
            continue
        if before.get(46, "").startswith("#46=IfcColumn("):
            opened += 1
            model, once = entities(annotated(model.file, sets))
            model, twice = entities(annotated(model.file, sets))
            assert before.items() <= once.items() and before.items() <= twice.items()
            assert len(once) == len(twice)
            (pset,) = (p for p in model.ifc.by_type("IfcPropertySet") if p.Name == "Ecospan_Results" and p.id() > 50)
            assert pset.HasProperties[0].NominalValue[0] == "it's \\ 層"
    assert opened > 15


def test_a_model_with_entities_dropped_swapped_or_retyped(tmp_path):
    chance, lines = random.Random(3), TEXT.splitlines()
    rows = list({line[line.index("=") : line.index("(")]: i for i, line in enumerate(lines) if line[0] == "#"}.values())
    outcomes = set()
    for _ in range(10 * ROUNDS):
        spoilt = list(lines)
        i, j = chance.sample(rows, 2)
        (key, _, body), (other, _, rest) = lines[i].partition("="), lines[j].partition("=")
        retyped = rest[: rest.index("(")] + body[body.index("(") :]
        pointed = re.sub(r"#\d+", other, body, count=1)
        spoilt[i] = chance.choice(["", *(f"{key}={new}" for new in (rest, retyped, pointed))])
        (tmp_path / "model.ifc").write_text("\n".join(spoilt), encoding="ascii")
        try:
            outcomes.add(ecospan_bim.check(tmp_path / "model.ifc").verdict)
        except InputError:
            outcomes.add("refused")
    assert "fail" in outcomes
    assert "pass" not in outcomes  # No one slip can hide all four of its faults.
