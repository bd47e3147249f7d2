"""What the panel edits. Settings belong to the scene; what is being looked at belongs to the window manager."""

from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, IntProperty, StringProperty

from ...calc.slabs.decks import decks
from ...errors import InputError
from ...settings.keys import KEYS, PROPERTIES, Key
from .. import host

FIELDS = {
    "units": "Units",
    "loads.occupancy": "Occupancy",
    "loads.live": "Live",
    "loads.composite_dead": "Composite dead",
    "loads.noncomposite_dead": "Non-composite dead",
    "loads.construction_live": "Construction live",
    "slab.deck": "Deck",
    "slab.depth": "Slab depth",
    "slab.fc": "Concrete f'c",
    "slab.unit_weight": "Concrete weight",
    "tolerance": "Tolerance",
}
"""The common settings. One that is left blank is not set, which differs from setting it to its default."""
_CHOICES = {
    "units": ["US", "SI"],
    "loads.occupancy": ["residential", "commercial"],
    "slab.deck": [deck.name for deck in decks()],
}
_UNSET = "UNSET"
_RELATIVE = {"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set()


def attribute(name: str) -> str:
    return name.replace(".", "_")


def explained(key: Key) -> str:
    """A setting's tooltip. It has no full stop, since Blender adds one."""
    return key.doc.rstrip(".") + (f". In {key.unit}, unless you type a unit" if key.unit else "")


def _field(name: str) -> Any:
    words = {"name": FIELDS[name], "description": explained(KEYS[name]), "options": set()}
    if name not in _CHOICES:
        return StringProperty(**words)
    return EnumProperty(items=[(_UNSET, "Default", ""), *((each, each, "") for each in _CHOICES[name])], **words)


class SceneSettings(bpy.types.PropertyGroup):
    source: EnumProperty(
        name="Settings",
        items=[("PANEL", "Here", "Use the values below"), ("FILE", "From File", "Use the command line's TOML file")],
        options=set(),
    )
    toml: StringProperty(name="File", description="A TOML settings file", subtype="FILE_PATH", options=_RELATIVE)
    use_links: BoolProperty(
        name="Linked Models", description="Check Bonsai's loaded links too", default=True, options=set()
    )
    files: CollectionProperty(type=bpy.types.PropertyGroup)
    bcf: StringProperty(
        name="BCF File",
        description="Each check follows this file's comments and decisions. Blank: NAME.ecospan.bcf beside the project",
        subtype="FILE_PATH",
        options=_RELATIVE,
    )
    __annotations__.update({attribute(name): _field(name) for name in FIELDS})

    def chosen(self) -> dict[str, Any] | Path:
        """The settings, as `check` takes them."""
        if self.source == "FILE":
            if not self.toml.strip():
                raise InputError("Pick a TOML file under Settings, or choose Here.")
            return host.absolute(self.toml)
        values = {name: getattr(self, attribute(name)).strip() for name in FIELDS}
        return {name: value for name, value in values.items() if value not in ("", _UNSET)}

    def bcf_path(self) -> Path | None:
        if self.bcf.strip():
            return host.absolute(self.bcf)
        saved = host.project_path()
        return saved.with_suffix(".ecospan.bcf").resolve() if saved else None


def _picked(view: Any, context: Any) -> None:
    if view.issue >= 0 and bpy.ops.ecospan.show_issue.poll():
        bpy.ops.ecospan.show_issue()


floors = [("ALL", "All Floors", "")]
"""The items of the floor menu. They are kept here because Blender holds no reference to a changing menu's items."""


class PanelState(bpy.types.PropertyGroup):
    issues: CollectionProperty(type=bpy.types.PropertyGroup)
    issue: IntProperty(name="Issue", description="Select its elements, and go to the spot", default=-1, update=_picked)
    shown: EnumProperty(
        name="Show",
        items=[
            ("OPEN", "Open", "Every issue that stands"),
            ("FAIL", "Failures", "Open issues that fail"),
            ("WARNING", "Warnings", "Open issues that warn"),
            ("NEW", "New", "Those that the BCF file does not hold yet"),
            ("CLOSED", "Closed", "Accepted, resolved and missing issues"),
            ("ALL", "All", "Open and closed issues"),
        ],
    )
    floor: EnumProperty(name="Floor", items=lambda view, context: floors)
    search: StringProperty(name="Search", description="Words of the title, rule or trade", options={"TEXTEDIT_UPDATE"})
    passes: BoolProperty(name="Show Passes", description="List the checks that pass too")
    input_name: EnumProperty(
        name="Property",
        items=sorted((key.property, key.property, explained(key)) for key in PROPERTIES.values()),
        default="Designation",
    )
    input_value: StringProperty(name="Value")
    on_types: BoolProperty(name="On Their Types", description="Set it on the types, and so on all their elements")


CLASSES = (SceneSettings, PanelState)
