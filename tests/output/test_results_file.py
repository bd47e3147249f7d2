from output.made_results import bay, loaded_bay

from ecospan_bim.results.loads import SourceLoad
from ecospan_bim.results.walls import WallResult

FLOOR = {"kind": "floor", "floor": "Level 2", "dead_kip": 8, "live_kip": 6}
WEIGHT = {"kind": "girders", "floor": "", "dead_kip": 0.5, "live_kip": 0}


def test_the_balance_and_the_floors():
    found = loaded_bay().to_json()
    assert found["balance"] == {
        "dead": {"applied_kip": 10.5, "grounded_kip": 6.25, "stranded_kip": 4.25},
        "live": {"applied_kip": 7, "grounded_kip": 4, "stranded_kip": 3},
        "sources": [FLOOR, {"kind": "floor", "floor": "Roof", "dead_kip": 2, "live_kip": 1}, WEIGHT],
        "doubts": ["The load on Transfer 1 is not known."],
    }
    assert found["floors"] == [{"name": "Level 2", "level_in": 126}]


def test_girders_and_columns_have_a_load_path_and_joists_do_not():
    joist, girder, *_, column = loaded_bay().to_json()["members"]
    assert not {"load_sources", "reactions"} & set(joist)
    assert girder["load_sources"] == [FLOOR, WEIGHT]
    share = {"dead_kip": 4.25, "live_kip": 3}
    assert girder["reactions"] == [
        {"goes_to": "member", "support": column["guid"], **share, "location_in": [0, -117, 108]},
        {"goes_to": "stranded", "support": None, **share, "location_in": [0, 120, 108]},
    ]
    assert [(one["goes_to"], one["live_kip"]) for one in column["reactions"]] == [("ground", None)]


def test_the_floor_stands_beside_the_storey():
    results = bay()
    results.members[0].storey = "Level 1"
    wall = WallResult("W1", "Level 1", (0, 0, 120), (96, 0, 120), 96, 6, 0, 5, floor="Level 2")
    wall.sources = (SourceLoad("floor", "Level 2", 8, 6),)
    results.walls = [wall]
    found = results.to_json()
    assert [found["walls"][0][key] for key in ("storey", "floor", "load_sources")] == ["Level 1", "Level 2", [FLOOR]]
    assert found["members"][0]["floor"] == "Level 1"
