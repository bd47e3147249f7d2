"""Rolled girders and columns, against AISC's Design Examples (v16) and the tables of its Steel Construction Manual.

The figures are AISC's. They were read in a text copy of the Examples and in the tests of steelsnakes and Kodestruct.
"""

from ecospan_bim import calculate

from .row import Row, Section, published

_TOLERANCE = 0.01
"""As a share of the figure. The tables print three digits, and a few values are read off a chart."""
_GROUPS = {"flexure": "Design bending strength", "shear": "Design shear strength", "axial": "Design axial strength"}
_STUB = 0.01
"""Inches. Stands for a column of no length."""


def _ours(line: dict[str, str]) -> float:
    length, shape, fy = 12 * float(line["length_ft"] or 0), line["shape"], line["fy"]
    if line["check"] == "axial":
        heights = {"height": length or _STUB, "weak_height": 12 * float(line["weak_length_ft"]) or _STUB}
        return calculate("column", column=shape, load=1, fy=fy, settings=None, units=None, **heights)[0].workings[
            "phiPn"
        ]
    given = {"span": length or 120, "unbraced": length, "cb": line["Cb"] or 1}
    bending, shear, *_ = calculate("girder", girder=shape, dead=1, live=1, fy=fy, settings=None, units=None, **given)
    return bending.workings["phiMn"] / 12 if line["check"] == "flexure" else shear.workings["phiVn"]


def rows() -> list[Row]:
    found = []
    for line in published("aisc_members.csv"):
        length = f", {line['length_ft']} ft" if line["length_ft"] else ""
        item, printed = f"{line['where']}: {line['shape']}{length}", float(line["design_strength"])
        found.append(Row(_GROUPS[line["check"]], item, printed, _ours(line), line["unit"], _TOLERANCE * printed))
    return found


COVERAGE: list[Section] = [
    ("B4, E3, E4, E7 Compression", "column.axial", "Angles, tees and built-up columns are unchecked."),
    ("F1 to F3, F7, F8 Bending", "girder.flexure", "Webs that need F4 or F5, angles and tees are unchecked."),
    ("F6 Bending about the weak axis", "column.combined", "A girder that lies on its side is unchecked."),
    ("G2.1, G4, G5 Shear", "girder.shear", "Stiffeners and tension fields are not counted on."),
    ("H1.1 and Appendix 8 Load with bending", "column.combined", "Sway and torsion are left to the engineer."),
    ("I3 Composite beams", "girder.flexure girder.deflection", "Only as a bound, to tell a failure from a warning."),
    ("J Connections and concentrated forces", "", "Left to the engineer."),
]
