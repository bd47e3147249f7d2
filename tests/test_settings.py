import re
import tomllib

import pytest
from building import FACE, bay, check, kips, lay

from ecospan_bim import InputError, Settings
from ecospan_bim.settings import KEYS, template
from ifc_samples import Standard


def test_the_template_sets_nothing_and_every_line_of_it_can_be_set():
    assert not Settings.from_mapping(tomllib.loads(template())).values
    opened = re.sub(r'(?m)^# (?=[\w."* ]+ = |\[)', "", template())
    assert Settings.from_mapping(tomllib.loads(opened)).values.keys() == KEYS.keys()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"loads": {"liv": 1}}, "did you mean loads.live"),
        ({"live": 1}, "did you mean loads.live"),
        ({"storey": {"L2": {"loads": {"live": 1}}}}, "did you mean storeys"),
        ({"loads": {"live": -1}}, "loads.live must be at least 0"),
        ({"slab": {"fc": 3000}}, "slab.fc must be at most 15 ksi"),
        ({"slab": {"deck": "9C99"}}, "slab.deck must be one of 1.0C26"),
        ({"roles": {"x": "joits"}}, "must be one of joist"),
        ({"storeys": {"L2": {"tolerance": 1}}}, "holds for the whole project"),
        ({"loads": {"live": 1, "Live": 2}}, "set twice"),
    ],
)
def test_mistakes_are_named(data, message):
    with pytest.raises(InputError, match=message):
        Settings.from_mapping(data)


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_a_file_as_notepad_saves_it(tmp_path, codec):
    text = '[Loads]\r\nLive = 80\r\n[joists]\r\nConvert-Other-Series = True\r\n[roles]\r\n"Poutrelle é*" = "Joist"\r\n'
    (tmp_path / "s.toml").write_bytes(text.encode(codec))
    settings = Settings.load(tmp_path / "s.toml")
    assert (settings["loads.live"], settings["joists.convert_other_series"]) == (80, True)
    assert settings.role(["poutrelle É 1"]) == "joist"


def test_broken_toml_names_its_line(tmp_path):
    (tmp_path / "s.toml").write_text("[slab]\ndepth = 3,5\n")
    with pytest.raises(InputError, match=r"line 2.*depth = 3,5"):
        Settings.load(tmp_path / "s.toml")


def test_a_property_wins_over_an_element_then_a_storey_then_the_project():
    building = lay(bay(4.5), Standard(FACE), at=(24, 72))
    lay(building, Standard(FACE), at=[120], prefix="named", name="Special 16E448/220/60")
    lay(building, Standard(FACE), at=[168], prefix="own", name="Special", psets={"Ecospan_Input": {"LiveLoad": 43}})
    settings = {
        "loads": {"live": 10},
        "storeys": {"level 2": {"loads": {"live": 23}}},
        "elements": {"special*": {"loads": {"live": 33}}},
    }
    found = check(building, settings=settings)
    # (42 + 15 + live) psf x 4 ft x 25 ft / 2
    assert [found.end(key, "A")["reaction_kip"] for key in ("J1", "named1", "own1")] == kips([4.0, 4.5, 5.0])
    assert found.find("joist.deflection", "own1")[0]["sources"]["live"] == "property Ecospan_Input.LiveLoad"


def test_settings_that_match_nothing_are_reported():
    found = check(lay(bay(4.5), Standard(FACE)), settings={"storeys": {"Level 9": {"loads": {"live": 200}}}})
    assert any('storeys."Level 9" matches no' in c["message"] for c in found.checks if c["status"] == "warning")


@pytest.mark.parametrize("properties", [{"LiveLod": 200}, {"LiveLoad": "heavy"}])
def test_an_unusable_property_lets_no_load_check_pass(properties):
    found = check(lay(bay(4.5), Standard(FACE), psets={"Ecospan_Input": properties}))
    assert found.statuses("model.input", "J1") == {"warning"}
    assert found.statuses("joist.composite-flexure", "J1") == {"unchecked"}
