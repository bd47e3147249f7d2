"""What a user types is read rightly, or questioned."""

import json
import zipfile

import pytest
from building import FACE, bay, check, kips, lay
from exported_building import Export, floor

import ecospan_bim
from ecospan_bim import InputError, Settings, calculate
from ecospan_bim.blender.worker.digest import digest
from ecospan_bim.calc.joists.designation import find_designation
from ecospan_bim.calc.sections.angles import parse_angle
from ecospan_bim.calc.sections.rolled.finding import find_shape
from ecospan_bim.calc.slabs.decks import find_deck
from ecospan_bim.calc.slabs.mesh import find_mesh
from ecospan_bim.checks.calculators import CALCULATORS
from ecospan_bim.cli import main
from ecospan_bim.framing.inputs import MemberInputs
from ecospan_bim.model.slab_words import named_deck
from ecospan_bim.model.words import stud_spacing
from ecospan_bim.settings import KEYS
from ecospan_bim.settings.plausible import RANGES
from ifc_samples import Standard, write


def setting(key, value):
    return Settings.from_mapping({key: value})[key]


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        *(("slab.depth", text, 3.5) for text in ("31/2", "3¹⁄₂", "3¹/₂ in", '31⁄2"', "3-1/2-in", "88.9 millimetres")),
        ("slab.depth", "35/8", 3.625),
        ("slab.depth", "3⅓", 10 / 3),
        ("slab.depth", "7/2", 3.5),
        ("mep.insulation", "11/2", 1.5),
        ("mep.insulation", "11/16", 0.6875),
        ("slab.fire_rating", "11/2 hr", 1.5),
        ("joists.floor_width", "30'-61/2\"", 366.5),
        ("joists.floor_width", "9,144 mm", 360),
        *(("slab.fc", text, 4) for text in ("4,000 psi", "4\u202f000 psi", "27.579 N/mm2", "27.579 N / mm²")),
        *(("loads.live", text, 100) for text in ("4788 Pa", "0.1 ksf", "100 lb/sq ft", "100 lb/ft^2", "488.24 kg/m2")),
        ("loads.live", "100 lb/sf", 100),
        ("loads.ldm", "0.04 k/ft", 40),
        ("slab.unit_weight", "23.563 kN/m3", 150),
        *(("joists.deflection_limit", text, 480) for text in ("L/480", "span / 480", "1/480")),
        ("girders.deflection_limit", "L/1,000", 1000),
        *(("slab.pour_stop_gauge", text, 20) for text in ("20 ga", "20GA.", "20 gauge", "20-gage")),
        ("ldm.bar_area", "#4", 0.2),
        ("ldm.bar_area", "No. 5", 0.31),
        ("ldm.bar_area", "15M", 0.31),
        ("walls.stud_spacing", '@ 16" o.c.', 16),
        ("slab.stc", "STC 50", 50),
    ],
)
def test_a_setting_as_a_drawing_gives_it(key, text, value):
    assert setting(key, text) == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("key", "text"),
    [
        *(("joists.floor_width", text) for text in ("9,144 m", "30,5 ft", "1,20", "113/16 ft", "L/480", "#4")),
        ("slab.fc", "0,003 psi"),
        ("ldm.bar_area", "#1"),
    ],
)
def test_what_has_no_one_reading_is_refused(key, text):
    with pytest.raises(InputError, match="cannot read"):
        setting(key, text)


@pytest.mark.parametrize(
    ("find", "written", "plain"),
    [
        (find_mesh, "6x6-W2,9xW2,9", "6x6-W2.9xW2.9"),
        (find_mesh, "152,4x152,4 MW18,7/MW18,7", "152.4x152.4 MW18.7/MW18.7"),
        (find_mesh, "6x6,10x10", "6x6-W1.4xW1.4"),
        (find_deck, "1,5VL22", "1.5VL22"),
        (find_shape, "C12x20,7", "C12x20.7"),
        (find_shape, "W6x8,5", "W6x8.5"),
        (find_shape, "W12x26,50ksi", "W12x26"),
        (find_shape, "W1,100x499", "W1100x499"),
        (find_shape, "HSS6,625x0,280", "HSS6.625x0.280"),
        (find_shape, "HSS31/2x31/2x0,25", "HSS3-1/2x3-1/2x1/4"),
        (find_shape, "Pipe31/2STD", "Pipe3-1/2STD"),
        (parse_angle, "2L11/2x11/2x1/8", "2L1.5x.125"),
        (parse_angle, "2L1,5x0,155", "2L1.5x.155"),
        (find_designation, "24E1,048/520/160", "24E1048/520/160"),
        (find_designation, "16E448,5/220/60,5", "16E448.5/220/60.5"),
        (find_designation, "16E448/220/60, 2 of them", "16E448/220/60"),
        (stud_spacing, "Studs 19,2 in o.c.", "@ 19.2"),
        (lambda name: named_deck((name,)), '11/2" 20 ga steel deck', '1 1/2" 20 ga steel deck'),
    ],
)
def test_a_name_with_commas_or_lost_spaces(find, written, plain):
    assert find(written) == find(plain) is not None


def test_every_numeric_input_has_a_range_that_holds_its_default():
    numeric = {name: key for name, key in KEYS.items() if type(key.default or key.example) in (int, float)}
    flags = {
        option.range_name(method): option
        for method, calculator in CALCULATORS.items()
        for option in calculator.options
        if not (option.switch or option.read or option.setting)
    }
    assert RANGES.keys() == numeric.keys() | flags.keys()
    for name, one in (numeric | flags).items():
        assert all(RANGES[name].holds(value) for value in (one.default, getattr(one, "example", None)) if value), name


@pytest.mark.parametrize(
    ("data", "ending"),
    [
        ({"units": "SI", "loads": {"live": 4.8}}, "did you mean 4.8kPa?"),
        ({"loads": {"live": 0}}, "20 to 300 psf is usual. It was used as given."),
        ({"loads": {"live": "4.8 psf"}}, "It was used as given."),
        ({"storeys": {"L2": {"loads": {"noncomposite_dead": 2}}}}, "did you mean 2kPa?"),
        ({"girders": {"unbraced_length": 10}}, "did you mean 10ft or 10m?"),
    ],
)
def test_an_implausible_setting_is_questioned(data, ending):
    (question,) = Settings.from_mapping(data).questions()
    assert question.text.endswith(ending)


@pytest.mark.parametrize(
    ("command", "meant"),
    [
        ("joist --depth 24 --span 40 --spacing 48", "40ft"),
        ("joist --depth 16 --span 30ft --spacing 4", "4ft"),
        ("flush-seat --girder W12x26 --dead 2.3 --live 2.2 --gap 12", "12mm"),
        ("track --track 600T250-97 --stud-spacing 2 --offset 1 --reaction 1.5", "2ft"),
        ("ldm --stud-spacing 24 --offset 11 --load 800", "800lb"),
        ("deck --deck 1.0C24 --span 4", "4ft"),
        ("girder --girder W18x35 --span 20ft --dead 600 --live 1.2", "1.2klf"),
        ("column --column W8x31 --height 12 --load 100", "12ft"),
        ("stud --stud 600S162-54 --height 10 --load 7", "10ft"),
        ("header --section 800S200-68 --span 6 --dead 600 --live 550", "6ft"),
    ],
)
def test_each_calculator_asks_what_was_meant(capsys, command, meant):
    main(["calc", *command.split(), "--json"])
    *_, before, last = json.loads(capsys.readouterr().out)["checks"]
    assert (last["rule"], last["status"]) == ("model.implausible", "warning")
    assert f"did you mean {meant}" in last["message"]
    assert before["rule"] != last["rule"]
    main(["calc", *command.split()])
    assert meant in capsys.readouterr().out.partition("\nSummary")[2]


def test_a_flag_overrules_the_settings_that_it_implies():
    def demand(settings=None, **flags):
        found = calculate("joist", Settings.from_mapping(settings or {}), depth=16, span=300, spacing=48, **flags)
        return next(one.finding.demand for one in found if one.rule == "joist.composite-flexure")

    assert demand({"loads.live": 55}, occupancy="commercial") == demand(live=100)
    assert demand({"loads.noncomposite_dead": 42}, slab_depth=6) == demand(slab_depth=6)
    assert demand({"loads.noncomposite_dead": 90}, slab_depth=6) == demand(slab_depth=6, noncomposite_dead=90)


@pytest.mark.parametrize("narrower", [{"storeys": {"Level 2": {"loads.occupancy": "commercial"}}}, {}])
def test_a_narrower_occupancy_wins_over_the_projects_live_load(narrower):
    psets = {} if narrower else {"Ecospan_Input": {"Occupancy": "commercial"}}
    building = lay(bay(4.5), Standard(FACE), name="Joist", psets=psets)
    found = check(building, settings={"loads": {"live": 55, "noncomposite_dead": 42}} | narrower)
    assert [found.end("J1", "A")["reaction_kip"]] == kips([(42 + 15 + 100) * 4 * 25 / 2000])


def inputs_of(project, storey, element, **more):
    settings = Settings.from_mapping(project | {"storeys": {"S": storey}, "elements": {"E": element}})
    return MemberInputs(settings, (*settings.layers("elements", "E"), *settings.layers("storeys", "S")), {}, **more)


@pytest.mark.parametrize(
    ("key", "value", "implying"),
    [
        ("loads.live", 55, {"loads.occupancy": "commercial"}),
        ("joists.damping", 0.08, {"loads.occupancy": "commercial"}),
        ("girders.fy", 50, {"flush.fy": 36}),
        ("columns.fy", 50, {"flush.fy": 36}),
        ("columns.weak_unbraced_length", 60, {"columns.unbraced_length": 240}),
        ("walls.stud_fy", 50, {"walls.stud": "600S162-54 (33 ksi)"}),
        ("walls.header_fy", 50, {"walls.header": "800S200-68 (33 ksi)"}),
    ],
)
def test_only_a_narrower_place_overrules_by_implication(key, value, implying):
    assert not inputs_of({key: value}, {}, implying).find(key).given
    assert not inputs_of({}, {key: value}, implying).find(key).given
    assert inputs_of({}, {}, implying | {key: value})[key] == value
    assert inputs_of(implying, {key: value}, {})[key] == value


def test_an_elements_roof_load_wins_over_its_storeys_live_load():
    assert inputs_of({}, {"loads.live": 40}, {"loads.roof_live": 90}, roof=True).loads["live"].value == 90


def test_an_implausible_property_is_one_issue():
    found = check(lay(bay(4.5), Standard(FACE), psets={"Ecospan_Input": {"LiveLoad": 4.8}}))
    assert found.statuses("model.implausible", "J1") == {"warning"}
    (issue,) = (one for one in found.data["issues"] if one["rule"] == "model.implausible")
    assert "did you mean 4.8kPa?" in issue["description"]


@pytest.fixture
def model(tmp_path):
    return write(lay(bay(4.5), Standard(FACE)), tmp_path / "bay.ifc")


@pytest.mark.parametrize(
    ("data", "listed"),
    [
        ({"storeys": {"Level 02": {"loads.live": 100}}}, '"Level 2"'),
        ({"spaces": {"*corridor*": {"loads.live": 100}}}, "no named spaces"),
        ({"elements": {"16E": {"loads.live": 100}}}, "16E448/220/60"),
        ({"roles": {"Truss*": "joist"}}, "16E448/220/60"),
    ],
)
def test_a_name_that_matches_nothing_lists_what_the_model_has(model, data, listed):
    (issue,) = faults(ecospan_bim.check(model, data))
    assert (issue.rule, issue.status) == ("model.unmatched", "warning")
    assert listed in issue.description


def faults(results):
    return [issue for issue in results.issues if issue.status != "unchecked"]


def test_names_that_match_do_not_warn(model):
    data = {"storeys": {"level*": {"loads.live": 50}}, "elements": {"*16E*": {"loads.live": 50}}}
    assert not faults(ecospan_bim.check(model, data | {"roles": {"*16E*": "joist"}}))


def test_warnings_about_settings_reach_every_output_and_follow_history(model, tmp_path, capsys):
    toml, out = tmp_path / "s.toml", tmp_path / "out"
    command = ["check", str(model), "--settings", str(toml), "-o", str(out), "--fail-on", "warning"]

    def run(text, *more):
        toml.write_text(text)
        status = main([*command, *more])
        issues = json.loads((out / "results.json").read_text(encoding="utf-8"))["issues"]
        return status, [one for one in issues if one["status"] != "unchecked"]

    wrong = '[loads]\nlive = 4.8\n[storeys."Level 9"]\nloads.live = 100\n'
    status, issues = run(wrong)
    assert (status, [one["rule"] for one in issues]) == (1, ["model.implausible", "model.unmatched"])
    with zipfile.ZipFile(next(out.glob("*.bcf"))) as bcf:
        topics = b"".join(map(bcf.read, bcf.namelist())).decode(errors="replace")
    for text in (capsys.readouterr().out, (out / "report.html").read_text(encoding="utf-8"), topics):
        assert "4.8kPa" in text
        assert "Level 9" in text
    status, again = run(wrong, "--previous", str(out))
    assert (status, [one["id"] for one in again]) == (1, [one["id"] for one in issues])
    accepted = "".join(f'[[accept]]\nissue = "{one["id"]}"\nreason = "Meant."\n' for one in issues)
    assert run(wrong + accepted, "--previous", str(out))[0] == 0
    status, after = run("[loads]\nlive = 50\n", "--previous", str(out))
    assert (status, [one["state"] for one in after]) == (0, ["resolved"] * 2)


def test_settings_pasted_from_markdown_with_wide_letters(tmp_path):
    (tmp_path / "s.toml").write_text('```toml\nunits = "\\uff33\\uff29"\n```\n')
    assert Settings.load(tmp_path / "s.toml")["units"] == "SI"


@pytest.mark.parametrize("holder", ["IfcBuildingStorey", "IfcProject"])
def test_an_implausible_property_of_a_place_is_told_once(tmp_path, holder):
    model = Export(floor())
    model.give([model[holder]], model.single("LiveLoad", 4.8))
    (told,) = (one["message"] for one in model.check(tmp_path).checks if one["rule"] == "model.implausible")
    assert told.endswith("did you mean 4.8kPa?")


def test_the_add_on_lists_an_issue_that_has_no_element(model):
    row, _ = digest(ecospan_bim.check(model, {"loads.live": 0}), []).issues
    assert row.title == "Implausible input: loads.live"


@pytest.mark.parametrize(
    ("method", "key", "given"),
    [
        ("flush-seat", "girders.fy", {"dead": 2, "live": 2, "gap": 0.5}),
        ("girder", "flush.fy", {"span": 240, "dead": 600, "live": 550, "unbraced": 0}),
    ],
)
def test_a_calculator_takes_either_setting_of_a_girders_steel(method, key, given):
    def capacities(settings=None, **more):
        return [one.finding.capacity for one in calculate(method, settings, girder="W12x26", **given, **more)]

    assert capacities(Settings.from_mapping({key: 36})) == capacities(fy=36) != capacities()
