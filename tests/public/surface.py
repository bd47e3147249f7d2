"""Describes the public interface of the ecospan_bim that is being imported, as data that can be compared.

`python tests/public/surface.py` prints the description. `released.json` is that of the first release.
"""

import argparse
import dataclasses
import inspect
import io
import json
import re
import tempfile
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path

import ifcopenshell

import ecospan_bim
from ecospan_bim.cli import main
from ecospan_bim.settings import KEYS
from ecospan_bim.settings.acceptances import ACCEPT_KEYS
from ecospan_bim.settings.keys import PROPERTIES, ROLES

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
FIRST_RELEASE = HERE / "first_release"
KEYED_BY_DATA = ("counts", "set_aside", "sources", "by_storey", "spread_plf", "worst.reported")
"""Objects in results.json whose keys follow from the model, such as its storeys, and so are no part of the format."""


def find(name):
    """What a dotted name within the package stands for, such as `check` or `calc.flush.yield_line`."""
    module, _, attribute = f"ecospan_bim.{name}".rpartition(".")
    return getattr(import_module(module), attribute)


def arguments(function):
    """Each argument as `name kind`, and then `= default` if it has one."""
    described = []
    for one in inspect.signature(function).parameters.values():
        default = "" if one.default is one.empty else f" = {one.default!r}"
        described.append(f"{one.name} {one.kind.name.lower()}{default}")
    return described


def describe(name):
    """A function's arguments; a class's arguments, attributes and methods; nothing of a constant but that it is."""
    thing = find(name)
    if not inspect.isclass(thing):
        return {"arguments": arguments(thing)} if inspect.isfunction(inspect.unwrap(thing)) else {}
    if issubclass(thing, BaseException):
        return {}
    fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
    attributes = sorted({*fields, *(one for one in dir(thing) if not one.startswith("_"))})
    members = {one: getattr(thing, one, None) for one in attributes}
    methods = {one: arguments(m) for one, m in members.items() if inspect.isfunction(m) or inspect.ismethod(m)}
    return {"arguments": arguments(thing), "attributes": attributes, "methods": methods}


def _option(action):
    return {
        "default": action.default,
        "values": action.nargs,
        "required": action.required,
        "choices": list(action.choices or ()),
    }


def _commands(parser, command):
    """Arguments that go by position are numbered."""
    options, position = {}, 0
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                yield from _commands(inner, f"{command} {name}")
        elif action.option_strings:
            flags = [flag for flag in action.option_strings if flag not in ("-h", "--help")]
            options |= dict.fromkeys(flags, _option(action))
        else:
            position += 1
            options[f"argument {position}"] = _option(action)
    yield command, options


def commands():
    return dict(_commands(import_module("ecospan_bim.cli.main")._parser(["calc"]), "ecospan-bim"))


def rules():
    with redirect_stdout(io.StringIO()) as printed:
        main(["rules"])
    return [line.split()[0] for line in printed.getvalue().splitlines()]


def settings():
    return {
        "keys": {k.name: {"default": k.default, "unit": k.unit, "property": k.property} for k in KEYS.values()},
        "accept": [key.name for key in ACCEPT_KEYS],
        "roles": list(ROLES),
        "Ecospan_Input": sorted(key.property for key in PROPERTIES.values()),
    }


def key_paths(value, path=""):
    """The path to each key of a JSON document, such as `members[joist].ends[].gap_in`."""
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, f"{path}[{item['kind'] if path == 'members' else ''}]")
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield (inner_path := f"{path}.{key}".lstrip("."))
            if not inner_path.endswith(KEYED_BY_DATA):
                yield from key_paths(inner, inner_path)


def result_sets(path):
    """The Ecospan_Results sets of an IFC file, each as its element's GlobalId and its values by name."""
    model = ifcopenshell.open(str(path))
    for relation in model.by_type("IfcRelDefinesByProperties"):
        if (found := relation.RelatingPropertyDefinition).Name == "Ecospan_Results":
            values = {one.Name: one.NominalValue.wrappedValue for one in found.HasProperties}
            yield from ((element.GlobalId, values) for element in relation.RelatedObjects)


def outputs():
    """What is written for the two samples, and for a run that follows people's comments and acceptances."""
    runs = [
        (ROOT / "ifc_samples" / "hotel.ifc", None, None),
        (ROOT / "ifc_samples" / "steel_floor.ifc", None, None),
        (FIRST_RELEASE / "floor.ifc", FIRST_RELEASE / "ecospan.toml", FIRST_RELEASE / "output"),
    ]
    keys, properties = set(), set()
    for model, chosen, previous in runs:
        with tempfile.TemporaryDirectory() as folder:
            ecospan_bim.write(ecospan_bim.check(model, chosen, previous=previous), folder)
            keys.update(key_paths(json.loads(Path(folder, "results.json").read_bytes())))
            for _, values in result_sets(Path(folder, f"{model.stem}.checked.ifc")):
                properties.update(values)
    return {"results.json": sorted(keys), "Ecospan_Results": sorted(properties)}


def _public_names():
    names = [*ecospan_bim.__all__, "api.check", "cli.main"]
    names += [f"results.{name}" for name in ("Status", "State", "SEVERITY", "PRIORITIES")]
    for module in ("results", "calc.workings"):
        held = vars(import_module(f"ecospan_bim.{module}")).items()
        own = [name for name, thing in held if getattr(thing, "__module__", "") == f"ecospan_bim.{module}"]
        names += [f"{module}.{name}" for name in own if not name.startswith("_")]
    coverage = (Path(ecospan_bim.__file__).parents[1] / "docs" / "coverage.md").read_text(encoding="utf-8")
    return names + sorted(set(re.findall(r"`(calc\.[\w.]+)`", coverage)))


if __name__ == "__main__":
    python = {name: describe(name) for name in _public_names()}
    whole = {"python": python, "commands": commands(), "rules": rules(), "settings": settings(), **outputs()}
    print(json.dumps(whole, indent=1))
