"""What has been public stays so. Additions pass; a removal or a change fails.

`released.json` was recorded from the first release by `surface.py`, and is never edited to make a test pass.
"""

import json
import re

import pytest
from command import run
from history.project import floor
from public import surface

import ecospan_bim
from ifc_samples import write

RELEASED = json.loads((surface.HERE / "released.json").read_bytes())
EQUATIONS = [name for name in RELEASED["python"] if name.startswith("calc.") and not name.startswith("calc.workings.")]


def broken_arguments(released, today):
    """The arguments that an earlier call can no longer give, or that it would now have to give."""
    by_position = [one for one in released if "positional" in one.split()[1]]
    moved = [one for place, one in enumerate(by_position) if today[place : place + 1] != [one]]
    gone = [one for one in released if one not in today and one not in moved]
    required = [one for one in today if one not in released and " = " not in one and " var_" not in one]
    return moved + gone + required


A, B, C = "a positional_or_keyword", "b positional_or_keyword = 1", "c keyword_only = None"


@pytest.mark.parametrize(
    ("today", "broken"),
    [
        ([A, B, "d positional_or_keyword = 0", "e keyword_only = True", C], []),
        ([A, "d positional_or_keyword = 0", B, C], [B]),
        ([A, "b positional_or_keyword = 2", C], [B]),
        ([A, "b keyword_only = 1", C], [B]),
        ([A, B], [C]),
        ([A, B, C, "d keyword_only"], ["d keyword_only"]),
    ],
)
def test_only_an_optional_argument_that_moves_no_other_may_be_added(today, broken):
    assert broken_arguments([A, B, C], today) == broken


@pytest.mark.parametrize("name", RELEASED["python"])
def test_a_python_name_keeps_its_arguments_and_attributes(name):
    released, today = RELEASED["python"][name], surface.describe(name)
    assert released.keys() <= today.keys()
    assert broken_arguments(released.get("arguments", []), today.get("arguments", [])) == []
    assert set(released.get("attributes", ())) - set(today.get("attributes", ())) == set()
    for method, arguments in released.get("methods", {}).items():
        assert broken_arguments(arguments, today["methods"][method]) == [], method


def test_the_record_holds_all_the_equations():
    assert (len(EQUATIONS), len({name.rpartition(".")[0] for name in EQUATIONS})) == (72, 23)


def test_the_package_exports_its_names():
    assert {name for name in RELEASED["python"] if "." not in name} <= set(ecospan_bim.__all__)


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_command_keeps_its_flags(command):
    released, today = RELEASED["commands"][command], surface.commands()[command]
    for flag, option in released.items():
        assert set(option["choices"]) <= set(today[flag]["choices"] or option["choices"]), flag
        assert today[flag] | {"choices": option["choices"]} == option, flag
    assert [flag for flag, option in today.items() if option["required"] and flag not in released] == []


@pytest.mark.parametrize(
    ("building", "flags", "status"),
    [
        (floor(count=2), [], 0),
        (floor({0: 1.75}, count=2), [], 1),
        (floor({0: 1.75}, count=2), ["--fail-on", "warning"], 1),
        (floor({0: 1.75}, count=2), ["--fail-on", "never"], 0),
        (floor(count=2), ["--settings", "absent.toml"], 2),
        (floor(count=2, without=(0, 1)), [], 3),
    ],
)
def test_exit_statuses(tmp_path, building, flags, status):
    assert run("check", write(building, tmp_path / "model.ifc"), "-o", tmp_path / "out", *flags) == status
    written = {path.name for path in tmp_path.glob("out/*")}
    files = {"results.json", "issues.bcf", "report.html", "report.xlsx", "model.checked.ifc"}
    assert files <= written if status < 2 else not written


def test_rules_keep_their_names():
    assert set(RELEASED["rules"]) - set(surface.rules()) == set()


def test_settings_keep_their_names_defaults_units_and_properties():
    released, today = RELEASED["settings"], surface.settings()
    assert {name: today["keys"].get(name) for name in released["keys"]} == released["keys"]
    for group in ("accept", "roles", "Ecospan_Input"):
        assert set(released[group]) - set(today[group]) == set(), group


def test_results_json_and_ecospan_results_keep_their_keys():
    for output, names in surface.outputs().items():
        assert set(RELEASED[output]) - set(names) == set(), output


@pytest.fixture(scope="module")
def listed():
    """Everything that docs/api.md sets as code."""
    return set(re.findall(r"`([^`]+)`", (surface.ROOT / "docs" / "api.md").read_text(encoding="utf-8")))


def test_the_docs_list_all_that_is_public(listed):
    commands = surface.commands()
    names = {name for name in RELEASED["python"] if name not in EQUATIONS} | set(ecospan_bim.__all__)
    calls = {f"ecospan_bim.{name}" for name in names}
    assert calls - {one.partition("(")[0] for one in listed} == set()
    words = {word for one in listed for word in re.findall(r"[\w-]+", one)}
    assert {word for command in commands for word in command.split()} - words == set()
    assert {flag for flag in commands["ecospan-bim check"] if flag.startswith("-")} - words == set()
    assert {name.rpartition(".")[0] for name in EQUATIONS} - listed == set()


def test_all_that_the_docs_list_is_there(listed):
    calls = [re.fullmatch(r"ecospan_bim\.([\w.]+)(?:\((.*)\))?", one) for one in listed]
    assert any(calls)
    for name, shown in (call.groups() for call in calls if call):
        today = surface.describe(name)
        if shown is not None:
            names = re.findall(r"(?:^|, )\**(\w+)", shown)
            assert names == [argument.split()[0] for argument in today["arguments"]][: len(names)], name
