"""A viewpoint's `.bcfv` part, read and written."""

import math
import re
import struct
from collections.abc import Callable, Iterable
from dataclasses import replace

from lxml import etree

from .topics import BcfCamera, Bitmap, Component, Link, Vector, Visualisation
from .values import IFC_GUID, Element, add, as_guid, as_number, each, flag_of, put, text_of

HINTS = ("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible")
_DEFAULT_FIELD_OF_VIEW = 60.0
"""Degrees, for a camera that states none."""
_FIELD_OF_VIEW_V2, _FIELD_OF_VIEW_V3 = (45.0, 60.0), (0.1, 179.9)
"""The least and the most degrees that the schemas of BCF 2.1 and 3.0 allow."""
_STAND_IN_CAMERA = BcfCamera((-20.0, -20.0, 20.0), (1.0, 1.0, -1.0), (1.0, 1.0, 2.0), _DEFAULT_FIELD_OF_VIEW)
"""For a viewpoint that has none, since BCF 3.0 cannot hold a selection without a camera."""
_COLOUR = "[0-9A-F]{6}(?:[0-9A-F]{2})?"
_COLOUR_NOTE = "ecospan-bim colour "
"""Begins the OriginatingSystem of a selected element, where that holds its colour. See `_with_colours_noted`."""


def _vector(parent: Element, tag: str) -> Vector:
    x, y, z = (as_number(text_of(parent, f"{tag}/{axis}")) for axis in "XYZ")
    return x, y, z


def _camera(element: Element | None, size_tag: str) -> BcfCamera | None:
    if element is None:
        return None
    position, direction, up = (_vector(element, f"Camera{tag}") for tag in ("ViewPoint", "Direction", "UpVector"))
    aspect = as_number(text_of(element, "AspectRatio"))
    size = as_number(text_of(element, size_tag), _DEFAULT_FIELD_OF_VIEW)
    return BcfCamera(position, direction, up, size, aspect if aspect > 0 else None)


def _components(elements: Iterable[Element]) -> list[Component]:
    return [
        Component(e.get("IfcGuid", "").strip(), text_of(e, "OriginatingSystem"), text_of(e, "AuthoringToolId"))
        for e in elements
    ]


def read_view(root: Element, guid: str, link: Callable[[str], Link]) -> Visualisation:
    view = Visualisation(
        as_guid(root.get("Guid") or guid),
        _camera(root.find("PerspectiveCamera"), "FieldOfView"),
        _camera(root.find("OrthogonalCamera"), "ViewToWorldScale"),
        _components(each(root, "Components/Selection/Component")),
        exceptions=_components(each(root, "Components/Visibility/Exceptions/Component")),
    )
    if (visibility := root.find("Components/Visibility")) is not None:
        view.default_visible = flag_of(visibility, "DefaultVisibility", False)
    if (hints := root.find(".//ViewSetupHints")) is not None:
        view.hints = {name: flag_of(hints, name, False) for name in HINTS}
    listed = each(root, "Components/Component")  # BCF 2.0 has one list, with flags on each component.
    view.selected += _components(e for e in listed if flag_of(e, "Selected", False))
    view.exceptions += _components(e for e in listed if not flag_of(e, "Visible", True))
    view.colours = _colours(root)
    view.lines = [(_vector(e, "StartPoint"), _vector(e, "EndPoint")) for e in each(root, "Lines/Line")]
    view.clipping_planes = [(_vector(e, "Location"), _vector(e, "Direction")) for e in each(root, "*/ClippingPlane")]
    view.bitmaps = [_bitmap(e, link) for e in each(root, "Bitmap", "Bitmaps/Bitmap") if text_of(e, "Reference")]
    return _with_noted_colours_restored(view)


def _with_colours_noted(view: Visualisation) -> Visualisation:
    """The view with no Coloring, and each colour as a note on its selected element.

    That Open Components and bcf-js refuse a whole 3.0 file if one viewpoint has colours. The next run still needs them,
    to tell which elements an issue is about and to write 2.1 again.
    """
    colour_of = {one: colour for colour, members in view.colours.items() for one in members}
    if any(one.system for one in colour_of) or not colour_of.keys() <= set(view.selected):
        return view
    noted = [one._replace(system=_COLOUR_NOTE + colour_of[one]) if one in colour_of else one for one in view.selected]
    return replace(view, selected=noted, colours={})


def _with_noted_colours_restored(view: Visualisation) -> Visualisation:
    selected, colours = [], {colour: members.copy() for colour, members in view.colours.items()}
    for one in view.selected:
        note = re.fullmatch(f"{_COLOUR_NOTE}({_COLOUR})", one.system)
        selected.append(one._replace(system="") if note else one)
        if note:
            colours.setdefault(note[1], []).append(selected[-1])
    return replace(view, selected=selected, colours=colours)


def _colours(root: Element) -> dict[str, list[Component]]:
    groups = [(group, each(group, ".//Component")) for group in each(root, "Components/Coloring/Color")]
    groups += [(element, [element]) for element in each(root, "Components/Component")]  # BCF 2.0
    colours: dict[str, list[Component]] = {}
    for group, elements in groups:
        colour = re.fullmatch(f"#?({_COLOUR})", group.get("Color", "").upper())
        if elements and colour:
            colours.setdefault(colour[1], []).extend(_components(elements))
    return colours


def _bitmap(element: Element, link: Callable[[str], Link]) -> Bitmap:
    jpeg = (text_of(element, "Format") or text_of(element, "Bitmap")).lower().startswith("jp")
    location, normal, up = (_vector(element, tag) for tag in ("Location", "Normal", "Up"))
    height = as_number(text_of(element, "Height"))
    return Bitmap(jpeg, link(text_of(element, "Reference")), location, normal, up, height)


def _put_vectors(parent: Element, **vectors: Vector) -> None:
    for tag, (x, y, z) in vectors.items():
        put(add(parent, tag), X=x, Y=y, Z=z)


def _put_components(parent: Element, components: Iterable[Component]) -> None:
    for guid, system, tool_id in components:
        valid = IFC_GUID.fullmatch(guid)
        element = add(parent, "Component", IfcGuid=guid if valid else "")
        put(element, OriginatingSystem=system, AuthoringToolId=tool_id or ("" if valid else guid))


def _put_elements(components: Element, view: Visualisation, v3: bool) -> None:
    if view.selected:
        _put_components(add(components, "Selection"), view.selected)
    visibility = add(components, "Visibility", DefaultVisibility=view.default_visible)
    if view.hints:
        hints = {name: str(shown).lower() for name, shown in view.hints.items()}
        (visibility if v3 else components).insert(0, etree.Element("ViewSetupHints", hints))
    if view.exceptions:
        _put_components(add(visibility, "Exceptions"), view.exceptions)
    if colours := {colour: members for colour, members in view.colours.items() if members}:
        colouring = add(components, "Coloring")
        for colour, members in colours.items():
            group = add(colouring, "Color", Color=colour.upper())
            _put_components(add(group, "Components") if v3 else group, members)


def _aspect(snapshot: bytes) -> float:
    """2.1 gives no aspect ratio, so it is read from the header of the snapshot, if that is a PNG."""
    width, height = struct.unpack(">II", snapshot[16:24]) if snapshot[1:4] == b"PNG" and snapshot[23:] else (1, 1)
    return width / height if width and height else 1.0


def _field_of_view(camera: BcfCamera, snapshot: bytes, v3: bool, ours: bool) -> float:
    """Degrees: across the picture in 2.1, and up it in 3.0. A camera with no aspect ratio was read from 2.1.

    The check's own picture is wider than 2.1 can state, so there its angle across is cut to the one that it has upward.
    """
    least, most = _FIELD_OF_VIEW_V3
    degrees, scale = min(max(camera.size, least), most), 1.0
    if v3 and not camera.aspect_ratio and not ours:
        scale = 1 / _aspect(snapshot)
    elif not v3 and camera.aspect_ratio:
        scale = camera.aspect_ratio
    if scale != 1:
        degrees = round(2 * math.degrees(math.atan(scale * math.tan(math.radians(degrees / 2)))), 6)
    least, most = _FIELD_OF_VIEW_V3 if v3 else _FIELD_OF_VIEW_V2
    return min(max(degrees, least), most)


def _put_cameras(root: Element, view: Visualisation, snapshot: bytes, v3: bool, ours: bool) -> None:
    """2.1 holds either camera, both or none. 3.0 holds exactly one."""
    cameras = [("OrthogonalCamera", view.orthogonal), ("PerspectiveCamera", view.perspective)]
    given = [(tag, camera) for tag, camera in cameras if camera]
    if v3:
        given = given[-1:] or [("PerspectiveCamera", _STAND_IN_CAMERA)]
    for tag, camera in given:
        element = add(root, tag)
        _put_vectors(element, CameraViewPoint=camera.position, CameraDirection=camera.direction)
        _put_vectors(element, CameraUpVector=camera.up)
        if tag == "OrthogonalCamera":
            put(element, ViewToWorldScale=camera.size)
        else:
            put(element, FieldOfView=_field_of_view(camera, snapshot, v3, ours))
        if v3:
            put(element, AspectRatio=camera.aspect_ratio or _aspect(snapshot))


def _put_bitmap(parent: Element, bitmap: Bitmap, reference: str, v3: bool) -> None:
    element, kind = add(parent, "Bitmap"), "jpg" if bitmap.jpeg else "png"
    if v3:
        put(element, Format=kind)
    else:
        put(element, Bitmap=kind.upper())
    put(element, Reference=reference)
    _put_vectors(element, Location=bitmap.location, Normal=bitmap.normal, Up=bitmap.up)
    put(element, Height=bitmap.height)


def view_xml(view: Visualisation, snapshot: bytes, v3: bool, reference: Callable[[Link], str], ours: bool) -> Element:
    """`ours` tells a view that the check drew from a person's."""
    if v3 and ours:
        view = _with_colours_noted(view)
    root = etree.Element("VisualizationInfo", Guid=view.guid.lower())
    if any((view.selected, view.colours, view.exceptions, view.hints, not view.default_visible)):
        _put_elements(add(root, "Components"), view, v3)
    _put_cameras(root, view, snapshot, v3, ours)
    if view.lines:
        lines = add(root, "Lines")
        for start, stop in view.lines:
            _put_vectors(add(lines, "Line"), StartPoint=start, EndPoint=stop)
    if view.clipping_planes:
        planes = add(root, "ClippingPlanes")
        for location, direction in view.clipping_planes:
            _put_vectors(add(planes, "ClippingPlane"), Location=location, Direction=direction)
    if view.bitmaps:
        parent = add(root, "Bitmaps") if v3 else root
        for bitmap in view.bitmaps:
            _put_bitmap(parent, bitmap, reference(bitmap.image), v3)
    return root
