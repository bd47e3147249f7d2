"""Any tool's BCF is read and written back with nothing lost, and a bad file is refused in one line."""

import io
import random
import re
import zipfile
from collections import Counter
from datetime import UTC, datetime

import pytest
from bcf.bcfxml import load
from history.project import Project, Schemas, entries, floor, zipped
from lxml import etree
from PIL import Image

from ecospan_bim import InputError
from ecospan_bim.bcf import package, reader
from ecospan_bim.bcf.reader import read_bcf
from ecospan_bim.bcf.writer import archive

DATE = datetime(2026, 3, 4, tzinfo=UTC)
GUID = "0A1B2C3D-0000-4000-8000-00000000000A"
OTHER = {"2.1": "3.0", "3.0": "2.1"}
XYZ = "<X>1.5</X><Y>-2</Y><Z>3e-3</Z>"
VIEW = f"""<VisualizationInfo Guid="{GUID[:-1]}B"><Components><ViewSetupHints SpacesVisible="true"/>
<Selection><Component IfcGuid="{"1" * 22}"><OriginatingSystem>Revit</OriginatingSystem>
<AuthoringToolId>77</AuthoringToolId></Component></Selection><Visibility DefaultVisibility="false"/>
<Coloring><Color Color="40E0D0FF"><Component IfcGuid="{"2" * 22}"/></Color></Coloring></Components>
<OrthogonalCamera><CameraViewPoint>{XYZ}</CameraViewPoint><CameraDirection>{XYZ}</CameraDirection>
<CameraUpVector>{XYZ}</CameraUpVector><ViewToWorldScale>12.25</ViewToWorldScale></OrthogonalCamera>
<Lines><Line><StartPoint>{XYZ}</StartPoint><EndPoint>{XYZ}</EndPoint></Line></Lines>
<ClippingPlanes><ClippingPlane><Location>{XYZ}</Location><Direction>{XYZ}</Direction></ClippingPlane></ClippingPlanes>
<Bitmap><Bitmap>JPG</Bitmap><Reference>cloud.jpg</Reference><Location>{XYZ}</Location><Normal>{XYZ}</Normal>
<Up>{XYZ}</Up><Height>2</Height></Bitmap></VisualizationInfo>"""
MARKUP = f"""<Markup><Topic Guid="{GUID}" TopicType="Request" TopicStatus="In Progress">
<ReferenceLink>rfi-12</ReferenceLink><Title>Café &lt;b&gt;</Title><Priority>High</Priority><Labels>RFI</Labels>
<CreationDate>2026-01-02T03:04:05.678+02:00</CreationDate><CreationAuthor>ann@example.com</CreationAuthor>
<DueDate>2026-05-01T00:00:00+02:00</DueDate><AssignedTo>bo@example.com</AssignedTo><Stage>Shop drawings</Stage>
<Description>One\ntwo</Description><DocumentReference Guid="{GUID[:-1]}C">
<ReferencedDocument>../Calcs/S 12.pdf</ReferencedDocument><Description>Weld</Description></DocumentReference>
<RelatedTopic Guid="{GUID[:-1]}D"/></Topic><Comment Guid="{GUID[:-1]}E"><Date>2026-01-03T00:00:00Z</Date>
<Author>cy@example.com</Author><Comment>See the cloud</Comment><Viewpoint Guid="{GUID[:-1]}B"/></Comment>
<Viewpoints Guid="{GUID[:-1]}B"><Viewpoint>a.bcfv</Viewpoint><Snapshot>a.jpeg</Snapshot></Viewpoints>
<Viewpoints Guid="{GUID[:-1]}F"><Snapshot>photo.jpg</Snapshot></Viewpoints></Markup>"""


def jpeg(colour):
    Image.new("RGB", (8, 6), colour).save(stream := io.BytesIO(), "JPEG")
    return stream.getvalue()


def rich():
    inside = {"markup.bcf": MARKUP.encode(), "a.bcfv": VIEW.encode(), "loose.txt": b"nothing links to this"}
    inside |= {"a.jpeg": jpeg("red"), "photo.jpg": jpeg("blue"), "cloud.jpg": jpeg("green")}
    parts = {"bcf.version": b'<Version VersionId="2.1"/>', "Calcs/S 12.pdf": b"%PDF"}
    return parts | {f"{GUID}/{name}": data for name, data in inside.items()}


def rewritten(data, version):
    return archive(read_bcf("given.bcf", data), version, DATE)


def same(text):
    """One spelling for each number, date and GUID."""
    for read in (
        float,
        lambda text: datetime.fromisoformat(text).replace(tzinfo=datetime.fromisoformat(text).tzinfo or UTC),
    ):
        try:
            return read(text)
        except ValueError:
            pass
    return text.lower() if re.fullmatch(r"[\w-]{36}", text) else text.replace("\r", "")


def facts(data):
    """Every value in the file with its tag, and every file in it. The names of parts may change, and are left out."""
    found = Counter()
    parts = entries(data)
    for name, content in parts.items():
        if not re.search(r"\.bcf[vp]?$|^(extensions|documents)\.x|^bcf.version", name):
            found["file", content] = 1
            continue
        for element in etree.fromstring(content).iter(etree.Element):
            tag, text = etree.QName(element).localname, (element.text or "").strip()
            if name.startswith("extensions"):
                found["choice", text or element.get("value")] = 1
            elif name != "bcf.version":
                part = any(
                    each.endswith("/" + text.rpartition("/")[2]) or each == text.rpartition("/")[2] for each in parts
                )
                found.update([(tag, same(text))] if text and not (part and tag != "Filename") else [])
                found.update((tag, key.lower(), same(value)) for key, value in element.attrib.items() if "{" not in key)
    return found


@pytest.fixture(scope="module")
def schemas(shared):
    return Schemas(shared)


@pytest.fixture(scope="module")
def cases(shared):
    return {f"{path.parent.name}/{path.stem}": path.read_bytes() for path in sorted(shared.glob("bcf/cases/*/*.bcf"))}


def test_the_official_cases_are_written_back_whole(cases, schemas, tmp_path):
    assert len(cases) == 14
    for name, data in (*cases.items(), ("2.1/rich", zipped(rich()))):
        version = name[:3]
        written = rewritten(data, version)
        schemas.validate(written, version)
        assert not facts(data) - facts(written), name
        assert rewritten(written, version) == written, name
        (path := tmp_path / "written.bcf").write_bytes(written)
        with load(path) as file:
            assert len(file.topics) == sum(part.endswith("markup.bcf") for part in entries(data))


def test_the_other_version_loses_only_what_its_schema_cannot_hold(cases, schemas):
    lost = {"2.1": set(), "3.0": set()}
    for name, data in (*cases.items(), ("2.1/rich", zipped(rich()))):
        version = name[:3]
        schemas.validate(there := rewritten(data, OTHER[version]), OTHER[version])
        schemas.validate(back := rewritten(there, version), version)
        lost[version] |= {fact[:-1] for fact in facts(data) - facts(back)}
    assert lost == {"2.1": set(), "3.0": {("Topic", "serverassignedid"), ("AspectRatio",), ("FieldOfView",)}}


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_links_still_lead_to_their_files(version, tmp_path):
    (path := tmp_path / "written.bcf").write_bytes(rewritten(rewritten(zipped(rich()), OTHER[version]), version))
    with load(path) as file:
        handler = file.topics[GUID.lower()]
        view = handler.viewpoints["viewpoint.bcfv"]
        assert (view.snapshot, view.bitmaps) == (jpeg("red"), {"cloud.jpg": jpeg("green")})
        assert view.visualization_info.orthogonal_camera.view_to_world_scale == 12.25
        documents = handler.document_references if version == "2.1" else file.documents.documents
        assert {name.rpartition("/")[2]: data for name, data in documents.items()} == {"S 12.pdf": b"%PDF"}


def test_other_peoples_topics_pass_through_a_check(cases, schemas, tmp_path):
    project, given = Project(tmp_path), tmp_path / "theirs.bcfzip"
    given.write_bytes(cases["2.1/maximuminformation"])
    project.check(floor({1: 1.5}), previous=given)
    project.check(floor({1: 1.5}))
    schemas.validate(project.bcf.read_bytes(), "2.1")
    assert not facts(given.read_bytes()) - facts(project.bcf.read_bytes())
    assert [issue["state"] for issue in project.results["issues"]] == [
        "active",
        "active",
    ]  # With the slab edge to design.


def test_the_habits_of_other_zips_and_tools_are_read():
    parts = {"export\\" + name.replace("/", "\\"): data for name, data in rich().items()}
    markup = MARKUP.replace("<Markup>", '<Markup xmlns="urn:theirs">').replace("a.bcfv", "A.BCFV")
    parts[f"export\\{GUID}\\markup.bcf"] = ('<?xml version="1.0" encoding="UTF-16"?>' + markup).encode("utf-16")
    parts["__MACOSX/export/._bcf.version"] = b"\0"
    assert read_bcf("a", zipped(parts)) == read_bcf("b", zipped(rich()))


def test_no_name_leads_out_of_the_archive():
    names = ("../../up.txt", "/root.txt", "C:\\drive.txt", "a/../../b.txt")
    written = entries(rewritten(zipped(rich() | {name: name.encode() for name in names}), "2.1"))
    assert {name.encode() for name in names} <= set(written.values())
    assert not [name for name in written if re.search(r"^/|\.\.|:|\\", name)]


def with_markup(text):
    return zipped(rich() | {f"{GUID}/markup.bcf": text})


def test_an_entity_is_never_resolved(tmp_path):
    (secret := tmp_path / "secret.txt").write_text("the secret")
    markup = f'<!DOCTYPE Markup [<!ENTITY e SYSTEM "{secret.as_uri()}">]>' + MARKUP.replace("Café", "&e;")
    with pytest.raises(InputError, match="declares a document type"):
        read_bcf("given.bcf", with_markup(markup))


@pytest.mark.parametrize(
    ("module", "limit", "value", "message"),
    [
        (reader, "MAX_BYTES", 1000, "is over the limit"),
        (package, "MAX_UNPACKED", 3000, "unpacks to over"),
        (package, "MAX_ENTRIES", 7, "over the limit of 7 files"),
        (package, "MAX_XML", 500, "markup.bcf is over the limit"),
        (package, "MAX_TAGS", 100, "100 XML tags"),
    ],
)
def test_each_limit_holds(module, limit, value, message, monkeypatch, tmp_path):
    (path := tmp_path / "given.bcf").write_bytes(zipped(rich()))
    monkeypatch.setattr(module, limit, value)
    with pytest.raises(InputError, match=message):
        read_bcf(path.name, reader.read_limited(path))


def test_a_picture_counts_each_time_that_it_is_used(monkeypatch):
    again = f'<Viewpoints Guid="{GUID}"><Snapshot>photo.jpg</Snapshot></Viewpoints>'
    monkeypatch.setattr(package, "MAX_UNPACKED", 30_000)
    with pytest.raises(InputError, match="unpacks to over"):
        read_bcf("given.bcf", with_markup(MARKUP.replace("</Markup>", again * 100 + "</Markup>")))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.bcf", None, "does not exist"),
        ("a.bcf", b"", "not a BCF file: it is empty"),
        ("a.ifc", b"ISO-10303-21;", "not a BCF file"),
        ("a.xlsx", zipped({"xl/workbook.xml": "<a/>"}), "no bcf.version and no topic"),
        ("a.bcf", zipped(rich())[:-30], "cut-short"),
        ("a.bcf", zipped(rich(), zipfile.ZIP_BZIP2), "other than deflate"),
        ("a.bcf", with_markup(MARKUP[:200]), "not well-formed"),
        ("a.bcf", with_markup("<a>" * 5000 + "</a>" * 5000), "not well-formed"),
        ("a.bcf", with_markup("<Markup/>"), "holds no topic"),
        ("a.json", b'{"format": 1, "issues": [{"id": 5}]}', "is damaged"),
        ("a.json", b"[" * 100_000, "is damaged"),
        ("a.json", b'{"format": 2}', "has format 2"),
        ("", None, "holds neither"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_previous_gives_one_line_and_writes_nothing(name, content, message, tmp_path, capsys):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    project = Project(tmp_path)
    assert project.check(floor(count=1), previous=tmp_path / name) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert message in printed.err
    assert not project.out.exists()


ODD = ("", " ", "nan", "-inf", "1e999", "-1", "0", "9" * 30, "é\u202e", "../..", "markup.bcf", "a.bcfv", GUID, "true")
ODD += ("0001-01-01T00:00:00+14:00", "9999-12-31T23:59:59-23:59", "2026-01-01T00:00:00+00:00:30", "2026-W01", "%00")


def mutated(parts, chance):
    """Changes some values, tags and names, and leaves the XML well-formed."""
    parts = dict(parts)
    for _ in range(chance.randint(1, 8)):
        name = chance.choice([name for name in parts if name.endswith((".bcf", ".bcfv", ".bcfp", ".xml"))])
        root = etree.fromstring(parts[name])
        element, other = (chance.choice(list(root.iter(etree.Element))) for _ in "ab")
        match chance.randrange(7):
            case 0 | 1:
                element.text = chance.choice(ODD)
            case 2 if element.attrib:
                element.set(chance.choice(element.keys()), chance.choice(ODD))
            case 3 if element is not root:
                element.getparent().remove(element)
            case 4 if element is not root:
                element.addnext(etree.fromstring(etree.tostring(element)))
            case 5:
                element.tag = other.tag
            case _:
                parts[chance.choice(("", f"{GUID}/", "documents/")) + chance.choice(ODD) + "x"] = b"loose"
        parts[name] = etree.tostring(root)
    return parts


def test_odd_content_is_refused_or_written_back_valid(schemas):
    chance, read = random.Random(6), 0
    sources = [rich(), entries(rewritten(zipped(rich()), "3.0"))]
    for count in range(400):
        try:
            project = read_bcf("given.bcf", zipped(mutated(sources[count % 2], chance)))
        except InputError:
            continue
        read += 1
        for version in OTHER:
            schemas.validate(written := archive(project, version, DATE), version)
            assert len(read_bcf("written.bcf", written).topics) == len(project.topics)
    assert read > 300


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_damaged_bytes_raise_nothing_but_one_line():
    chance, whole, refused = random.Random(8), zipped(rich()), 0
    for _ in range(1500):
        data = bytearray(whole if chance.random() < 0.8 else whole[: chance.randrange(1, len(whole))])
        for _ in range(chance.randint(1, 4)):
            data[-1 - chance.randrange(min(chance.choice((900, 9000)), len(data)))] = chance.randrange(256)
        try:
            archive(read_bcf("given.bcf", bytes(data)), "3.0", DATE)
        except InputError as error:
            refused += 1
            assert "\n" not in str(error)
    assert refused > 750
