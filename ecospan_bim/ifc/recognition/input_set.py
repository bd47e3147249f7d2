"""Reading the user's `Ecospan_Input` properties as settings, in the settings' own units."""

import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from ...errors import InvalidValueError
from ...settings import Sourced
from ...settings.keys import PROPERTIES, plain, suggestion
from ..open_file import Entity
from .property_values import value_in

INPUT_SET = "Ecospan_Input"
OF_ONE_ELEMENT = ("role", "joists.designation", "loads.weight")
"""The inputs that say what one element is, and so do not pass from a storey or a group to what it holds."""
_OUTPUT_SETS = ("ecospanresult", "ecospansuperseded")
_TYPE_SUFFIX = re.compile(r"[\s_(\[-]type[)\]]?\s*$", re.IGNORECASE)
_MISSPELT = 0.88
"""A name this like ours, as difflib measures it, is ours with one letter wrong or two swapped."""

Inputs = tuple[dict[str, Sourced], list[str]]
"""The usable values by setting name, and why each of the others was refused."""


def is_of_type(title: str) -> bool:
    """Whether a set's name ends as Revit marks one that it has copied from the element's type."""
    return bool(_TYPE_SUFFIX.search(title))


@lru_cache(maxsize=1024)
def is_input_set(title: str) -> bool:
    """Whether a set has our name: with any prefix or suffix, or slightly misspelt."""
    letters = re.sub(r"^.?pset|[^a-z]", "", _TYPE_SUFFIX.sub("", title).lower())
    return "ecospaninput" in letters or SequenceMatcher(None, letters, "ecospaninput").ratio() >= _MISSPELT


def misplaced_inputs(title: str, properties: Sequence[Entity]) -> list[str]:
    """A fault for each load in another set that is named after Ecospan, where it was surely meant to count."""
    name = plain(title)
    if "ecospan" not in name or name.startswith(_OUTPUT_SETS):
        return []
    keys = (PROPERTIES.get(plain(str(given[0]))) for given in properties)
    loads = (key for key in keys if key and key.name.startswith("loads.") and key.name not in OF_ONE_ELEMENT)
    return [f"{title}.{key.property} is not read, as its set is not named {INPUT_SET}" for key in loads]


def read_inputs(properties: Sequence[Entity], units: Mapping[str, float]) -> Inputs:
    found: list[Inputs] = []
    for given in properties:
        name = str(given[0])
        if (key := PROPERTIES.get(plain(name))) is None:
            hint = suggestion(name, [key.property for key in PROPERTIES.values()])
            found.append(({}, [f"{INPUT_SET}.{name} is not a known property{hint}"]))
            continue
        label = f"{INPUT_SET}.{key.property}"
        try:
            if (value := value_in(key.unit, given, label, units)) not in (None, ""):
                found.append(({key.name: Sourced(key.read(label, value), f"property {label}")}, []))
        except InvalidValueError as error:
            found.append(({}, [str(error)]))
    return agreed(found)


def agreed(equals: Iterable[tuple[Mapping[str, Sourced], Sequence[str]]]) -> Inputs:
    """Joins inputs of which none outranks another. A setting on which they disagree is refused."""
    inputs: dict[str, Sourced] = {}
    faults: list[str] = []
    disputed = set()
    for given, refused in equals:
        faults += refused
        disputed |= {name for name, one in given.items() if inputs.setdefault(name, one).value != one.value}
    for name in sorted(disputed):
        label = inputs.pop(name).source.removeprefix("property ")
        faults.append(f"{label} is given more than once, with different values")
    return inputs, list(dict.fromkeys(faults))
