"""A model or a settings file gives the same result however it was saved, packed or typed."""

import codecs
import html
import io
import sys
import zipfile

import ifcopenshell
import pytest
from command import SAMPLE, TEXT, answers, run, written

import ecospan_bim
from ecospan_bim.calc.joists.designation import find_designation
from ecospan_bim.calc.sections.angles import parse_angle
from ecospan_bim.calc.sections.cold_formed import find_cold_formed
from ecospan_bim.calc.sections.steel import find_rolled
from ecospan_bim.ifc.open_file import open_model

STOREY = "Étage 2 – Süd"
ACCENTED = TEXT.replace("Level 2", STOREY)
SAVED = {
    "utf-8": ACCENTED.encode(),
    "marked-crlf": ACCENTED.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": ACCENTED.encode("utf-16"),
    "utf-16-be-unmarked": ACCENTED.encode("utf-16-be"),
    "cp1252": ACCENTED.encode("cp1252"),
    "cp1252-with-an-undefined-byte": ACCENTED.encode("cp1252").replace(b"'Site'", b"'Site\x81'"),
    "marked-but-cp1252": codecs.BOM_UTF8 + ACCENTED.encode("cp1252"),
    "utf-8-with-a-cp1252-letter": ACCENTED.encode().replace(b"'Site'", b"'Cit\xe9'"),
    "escaped": TEXT.replace("Level 2", r"\X\c9tage 2 \X2\2013\X0\ S\S\|d").encode(),
    "cr-and-padding": ("\r\n" + ACCENTED.replace("\n", "\r") + "\x1a\0\0").encode(),
    "comments": f"/* it's */{ACCENTED}/* ENDSEC; */".replace("DATA;", "/* DATA; */DATA;/* ( */").encode(),
    "windows-paths": ACCENTED.replace("'ifc_samples'", r"'C:\Users\Zoë'").replace("'Site'", r"'D:\site'").encode(),
}


@pytest.fixture(scope="module")
def clean():
    return answers(ecospan_bim.check(SAMPLE).to_json())


@pytest.mark.parametrize("how", SAVED)
def test_every_entity_and_letter_is_read(tmp_path, how):
    (tmp_path / "model.ifc").write_bytes(SAVED[how])
    model = open_model(tmp_path / "model.ifc")
    assert (len(list(model.ifc)), model.complaints) == (TEXT.count("\n#"), 0)
    assert {storey.Name for storey in model.ifc.by_type("IfcBuildingStorey")} == {"Level 1", STOREY}


@pytest.mark.parametrize(
    ("spelt", "meant"),
    [(r"C:\new\Ø", r"C:\new\Ø"), (r"\X2\D83DDE00\X0\ \\", "😀 \\"), ("😀", "😀"), (r"a\X2\0000\X0\b", "a b")],
)
def test_awkward_text_is_kept(tmp_path, spelt, meant):
    (tmp_path / "model.ifc").write_text(TEXT.replace("'Site'", f"'{spelt}'"), encoding="utf-8")
    assert open_model(tmp_path / "model.ifc").ifc.by_type("IfcSite")[0].Name == meant


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return b"".join(map(archive.read, archive.namelist()))


@pytest.mark.parametrize(("how", "terminal"), [("cp1252", "ascii"), ("utf-16", "cp1252"), ("windows-paths", "cp437")])
def test_letters_reach_every_output(tmp_path, monkeypatch, clean, how, terminal):
    model, out = tmp_path / "mes modèles" / "Hôtel n° 2.IFCZIP", tmp_path / "résultats 層"
    model.parent.mkdir()
    with zipfile.ZipFile(model, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("export/étage/", b"")
        archive.writestr("export/étage/Hôtel.IFC", SAVED[how])
        archive.writestr("__MACOSX/export/._Hôtel.IFC", b"\0\5")
        archive.writestr("export/read me.txt", b"")
    monkeypatch.setattr(sys, "stdout", screen := io.TextIOWrapper(io.BytesIO(), terminal))
    assert run("check", model, "-o", out) == 1
    assert "FAIL: 4 failing issues" in screen.buffer.getvalue().decode(terminal)
    assert answers(written(out)) == clean
    assert STOREY in {member["storey"] for member in written(out)["members"]}
    for content in (unzipped(out / "issues.bcf"), unzipped(out / "report.xlsx"), (out / "report.html").read_bytes()):
        assert STOREY in html.unescape(content.decode("utf-8", "replace"))
    checked = out / "Hôtel n° 2.checked.ifc"
    assert checked.read_bytes().startswith(SAVED[how][:-100])
    assert STOREY in {storey.Name for storey in open_model(checked).ifc.by_type("IfcBuildingStorey")}


def test_a_wildcard_that_the_shell_left_alone(tmp_path, clean):
    (tmp_path / "floor [1].IFC").write_bytes(SAMPLE.read_bytes())
    assert run("check", tmp_path / "floor [1]*.IFC", "-o", tmp_path / "out") == 1
    assert answers(written(tmp_path / "out")) == clean
    assert ifcopenshell.open(tmp_path / "out" / "floor [1].checked.ifc").by_type("IfcBeam")


@pytest.mark.parametrize(
    ("read", "plain", "spellings"),
    [
        (find_rolled, "W18X50", ["w18 x 50", "W 18  X  50", "W18\xa0×\xa050", "W_18_x_50", "W460X74"]),
        (find_rolled, "HSS4X4X1/4", ["hss 4 x 4 x 1/4", "HSS4×4×¼", 'TS4"x4"x1/4"']),
        (find_designation, "16E448/220/60", ["16 E 448/220/60", "16e448 / 220 / 60", "16\xa0E\t448/220/60plf"]),
        (find_designation, "16E448/220/60", ["16E448–220–60", "16-E-448/220/60", "16E_448_220_60", '16" E448/220/60']),
        (find_designation, "16K4", ["16k4", "16 K 4"]),
        (find_cold_formed, "600S162-54", ["600s162-54", "600  S  162 - 54", "600S162‑54", "600-S-162-54"]),
        (find_cold_formed, "600T200-68 (33 ksi)", ["600T200-68 Fy=33", "600t200-68, Grade 33", "600T200-68(33)"]),
        (parse_angle, "2L1.5x.125", ["2l 1½ × 1½ × ⅛", "(2) L1-1/2*1-1/2*1/8"]),
    ],
)
def test_names_as_people_type_them(read, plain, spellings):
    assert read(plain) is not None
    assert [read(text) for text in spellings] == [read(plain)] * len(spellings)


def test_such_names_in_a_model(tmp_path, clean):
    text = TEXT.replace("W18X50", "w18 x 50").replace("16E448/220/60", "16 E 448/220/60").replace("14E", "14\xa0e ")
    (tmp_path / "model.ifc").write_text(text, encoding="cp1252")
    assert answers(ecospan_bim.check(tmp_path / "model.ifc").to_json()) == clean


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "cp1252"])
def test_settings_from_notepad_in_any_letter_case(tmp_path, codec):
    lines = [
        "Units =\xa0'si'",
        "[SLAB]",
        "Shored = TRUE",
        'Depth = "3½ In."',
        '[Storeys."ÉTAGE*"]',
        "LOADS.Live = 80\x1a",
    ]
    (tmp_path / "Réglages.TOML").write_bytes("\r\n".join(lines).encode(codec))
    settings = ecospan_bim.Settings.load(tmp_path / "Réglages.TOML")
    assert (settings["units"], settings["slab.shored"], settings["slab.depth"]) == ("SI", True, 3.5)
    assert settings.find("loads.live", settings.layers("storeys", [STOREY])).value == 80
