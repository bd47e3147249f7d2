"""A file that cannot be read whole is refused with one line that names the cause."""

import re
import zipfile

import pytest
from command import TEXT, refusal

import ecospan_bim
from ecospan_bim.ifc import open_file as opening

POINT = "#26=IFCCARTESIANPOINT((0.011875,-0.29708333333));"
LINE = TEXT[: TEXT.index(POINT)].count("\n") + 1
FOOTER = "\nENDSEC;\nEND-ISO-10303-21;\n"


def with_lines(*lines):
    return TEXT.replace("DATA;", "DATA;" + "".join(lines))


def zipped(path, members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize("form", ["ascii", "utf-16", "zip"])
def test_a_file_cut_at_any_point(tmp_path, form):
    path = tmp_path / "model.ifc"
    data = zipped(path, {"a.ifc": TEXT}).read_bytes() if form == "zip" else TEXT.rstrip().encode(form)
    for size in {*range(0, 260, 7), *range(0, len(data), 1997), *range(len(data) - 60, len(data))}:
        path.write_bytes(data[:size])
        with pytest.raises(ecospan_bim.InputError, match=r"cut.short" if size > 3 else None):
            ecospan_bim.check(path)


CHAIN = [f"#{9000 + i}=IFCLOCALPLACEMENT(#{9001 + i},#2);" for i in range(150)] + ["#9150=IFCLOCALPLACEMENT($,#2);"]
REFUSED = {
    "an apostrophe in a name": (TEXT.replace("W8X31:173697", "12' long"), 'is not valid IFC: "#46='),
    "an apostrophe in the header": (TEXT.replace("'Steel floor'", "'Bob's floor'", 1), "its header"),
    "a bracket left open": (TEXT.replace(POINT, POINT[:-2] + ";"), f"line {LINE} is not valid"),
    "a bracket too many": (TEXT.replace(POINT, POINT.replace("((", "()(")), f"line {LINE} is not valid"),
    "a comment left open": (TEXT.replace(POINT, "/*" + POINT), f"line {LINE} is not valid"),
    "a block of zeros": (TEXT.replace(POINT, "\0" * 512), f"line {LINE} is not valid"),
    "a cut that was given an end": (TEXT[: TEXT.index(POINT) + 30] + FOOTER, f"line {LINE} is not valid"),
    "an id defined twice": (with_lines("#26=IFCCARTESIANPOINT((5.,5.));"), "defines #26 a second time"),
    "two models": (TEXT + TEXT, "more than one model"),
    "a download begun again": (TEXT[:9000] + "\n" + TEXT, "more than one model"),
    "deep brackets": (with_lines("#9000=IFCCARTESIANPOINT", "(" * 200, "0.", ")" * 200, ";"), "more than 100 deep"),
    "a placement loop": (TEXT.replace("#13=IFCLOCALPLACEMENT($", "#13=IFCLOCALPLACEMENT(#21"), "loops"),
    "deep placements": (
        with_lines(*CHAIN).replace("#13=IFCLOCALPLACEMENT($", "#13=IFCLOCALPLACEMENT(#9000"),
        "100 deep",
    ),
    "an aggregation loop": (with_lines("#9000=IFCRELAGGREGATES('a',$,$,$,#46,(#57,#46));"), "aggregation of #46 loops"),
    "no project": (re.sub(r"#12=IFCPROJECT.*", "", TEXT), "no IfcProject"),
    "a unit defined by itself": (TEXT.replace("(0.3048),#6)", "(0.3048),#9)"), "no usable length unit"),
    "a wrong type": (with_lines("#9000=IFCRELDEFINESBYTYPE('a',$,$,$,(1,2),#47);"), "RelatedObjects of #9000"),
    "a Revit project": ("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Revit"),
    "a pointer": ("version https://git-lfs.github.com/spec/v1", "Git LFS"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_the_cause_is_named(tmp_path, capsys, case):
    text, cause = REFUSED[case]
    (tmp_path / "model.ifc").write_bytes(text.encode("latin-1"))
    assert cause in refusal(capsys, tmp_path, tmp_path / "model.ifc")


@pytest.mark.parametrize(
    ("members", "cause"),
    [({"a/x.ifc": TEXT, "b/y.IFC": TEXT}, "2 models (a/x.ifc, b/y.IFC)"), ({"x.ifcXML": "<"}, "only x.ifcXML")],
    ids=["several", "none"],
)
def test_a_zip_must_hold_one_model(tmp_path, capsys, members, cause):
    assert cause in refusal(capsys, tmp_path, zipped(tmp_path / "model.ifczip", members))


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_LZMA])
def test_a_zip_with_spoilt_content(tmp_path, capsys, method):
    path = zipped(tmp_path / "model.ifczip", {"a.ifc": TEXT}, method)
    data = path.read_bytes()
    path.write_bytes(data[:3000] + b"1" * 50 + data[3050:])
    assert "damaged" in refusal(capsys, tmp_path, path)


def test_sizes_past_the_limit_are_refused_unread(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(opening, "MAX_BYTES", len(TEXT) - 1)
    monkeypatch.setattr(opening, "decode", None)
    (tmp_path / "model.ifc").write_text(TEXT, encoding="ascii")
    assert "is over the limit" in refusal(capsys, tmp_path, tmp_path / "model.ifc")
    assert "unpacks to over the limit" in refusal(capsys, tmp_path, zipped(tmp_path / "a.ifczip", {"a.ifc": TEXT}))
