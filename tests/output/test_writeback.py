import re
import zipfile

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate
import pytest
from hypothesis import given
from hypothesis import strategies as st
from output.made_results import CREATED, HOSTILE

from ecospan_bim.errors import OutputError
from ecospan_bim.ifc.step.lexer import highest_id
from ecospan_bim.ifc.step.text import decode, sniff
from ecospan_bim.ifc.writeback.annotate import annotated
from ecospan_bim.model.files import ModelFile
from ecospan_bim.model.properties import Property

SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3_ADD2"]
UNITS = ["deg", "kip", "plf", "psf", "ksi", "kN", "kN/m", "kPa", "MPa"]
FULL = [
    Property("Status", "fail"),
    Property("Summary", HOSTILE + "\n😀 \\S\\ /* #5=", "text"),
    Property("Long", "x" * 300),
    Property("Utilisation", 1e-7, "ratio"),
    Property("Failed", 1, "integer"),
    Property("Skewed", True, "boolean"),
    Property("Span", 240, "in"),
    Property("Area", 14_400, "in2"),
    *(Property(unit, 2.0, unit) for unit in UNITS),
]
SETS = {10: FULL, 11: FULL[:1]}


def model(schema="IFC4", extra=""):
    tail = "" if schema == "IFC2X3" else ",$"
    return f"""ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ENDSEC; #900=X'),'2;1');
FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('{schema}'));
ENDSEC;
DATA;
#1=IFCPERSON($,'Modeller',$,$,$,$,$,$);
#2=IFCORGANIZATION($,'It''s \\S\\' \\X2\\00E9\\X0\\',$,$,$);
#3=IFCPERSONANDORGANIZATION(#1,#2,$);
#4=IFCAPPLICATION(#2,'1','CAD','cad');
#5=IFCOWNERHISTORY(#3,#4,$,.NOCHANGE.,$,$,$,0);
/* don't read #901=IFCPROPERTYSET('a',$,'Ecospan_Results',$,(#12)); */
#14 = IFCRELDEFINESBYPROPERTIES('0YvctVUKr0kugbFTf53O94',#5,$,$,(#10),#13);
#10= IFCBEAM('0YvctVUKr0kugbFTf53O90',#5,'#902=IFCWALL(); ENDSEC; /*',$,$,$,$,${tail});
#11=IFCBEAM('0YvctVUKr0kugbFTf53O91',#5,
  'Ecospan_Results',$,$,$,$,${tail});
#12=IFCPROPERTYSINGLEVALUE('Role',$,IFCLABEL('joist'),$);
#13=IFCPROPERTYSET('0YvctVUKr0kugbFTf53O93',#5,'Ecospan_Input','Ecospan_Results',(#12));{extra}
ENDSEC;
END-ISO-10303-21;
/* ENDSEC; */
"""


def write(data, sets=SETS, schema="IFC4"):
    data = data.encode() if isinstance(data, str) else data
    return annotated(ModelFile("m.ifc", schema, lambda: data, inches_per_unit=1 / 25.4), sets, CREATED)


def parse(data):
    return ifcopenshell.file.from_string(decode(data))


def results(file, step_id):
    return ifcopenshell.util.element.get_pset(file.by_id(step_id), "Ecospan_Results")


def faults(file, rules=False):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger, express_rules=rules)
    return sorted(str(entry["message"]) for entry in logger.statements)


def dangling(data):
    text = re.sub(r"/\* .*? \*/|'#902[^']*'|'ENDSEC[^']*'", "", data.decode())
    return set(re.findall(r"#(\d+)", text)) - set(re.findall(r"#(\d+) ?=", text))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_values_read_back_and_the_file_is_valid(schema):
    file = parse(write(model(schema), schema=schema))
    assert faults(file, rules=True) == faults(parse(model(schema).encode()), rules=True)
    found = results(file, 10)
    own = file.by_id(found.pop("id"))
    assert found == {entry.name: entry.value for entry in FULL} | {"Span": 6096.0, "Area": 9.2903}
    assert own.OwnerHistory.OwningApplication.ApplicationIdentifier == "ecospan-bim"
    named = {each.Name: each for each in own.HasProperties}
    assert named["Status"] in file.by_id(results(file, 11)["id"]).HasProperties
    assert [named[name].NominalValue.is_a() for name in ("Long", "Utilisation", "Span", "kip")] == [
        *("IfcText", "IfcRatioMeasure", "IfcLengthMeasure", "IfcForceMeasure")
    ]
    for unit, size in {"kip": 4448.222, "psf": 47.88026, "ksi": 6.894757e6, "deg": 0.01745329}.items():  # NIST SP 811
        assert named[unit].Unit.ConversionFactor.ValueComponent.wrappedValue == pytest.approx(size)
    assert [(e.Unit.Name, e.Exponent) for e in named["plf"].Unit.Elements] == [("lbf", 1), ("foot", -1)]


@given(st.text(st.characters(exclude_characters="\0", exclude_categories=["Cs"])) | st.text("\\'SX20;/*#"))
def test_any_text_reads_back_and_is_replaced(text):
    data = write(model(), {10: [Property("Summary", text)]})
    assert results(parse(data), 10)["Summary"] == text
    assert write(data, {}) == model().encode()


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("codec", "mark"),
    [("cp1252", ""), *((codec, mark) for codec in ("utf-8", "utf-16-le", "utf-16-be") for mark in ("", "\ufeff"))],
)
def test_every_original_byte_survives(codec, mark, newline):
    text = model().replace("Modeller", "Bjørn €").replace("\n", newline)
    original = (mark + text).encode(codec)
    assert (sniff(original), decode(original)) == (codec, text)
    data = write(original)
    head, end, tail = (mark + text).rpartition(f"ENDSEC;{newline}END-ISO")
    assert data.startswith(head.encode(codec)) and data.endswith((end + tail).encode(codec))
    added = data.decode(codec)[len(head) : -len(end + tail)]
    assert added.startswith("#15=") and added.count("\n") == added.count(";" + newline)
    assert write(data) == data
    assert write(data, {}) == original


def test_a_file_on_one_line():
    original = model().replace("\n", "").encode()
    assert results(parse(write(original)), 11)["Status"] == "fail"
    assert write(write(original), {}) == original


def test_an_element_that_has_no_results_now_loses_its_set():
    assert write(write(model()), {11: FULL[:1]}) == write(model(), {11: FULL[:1]})


@pytest.mark.parametrize("schema", SCHEMAS)
def test_results_are_replaced_after_another_tool_renumbers_the_file(schema):
    first = parse(write(model(schema), schema=schema))
    other = ifcopenshell.file(schema=schema)
    for entity in sorted(first, key=lambda each: -each.id()):
        other.add(entity)
    ids = {other.by_guid(first.by_id(step_id).GlobalId).id(): entries for step_id, entries in SETS.items()}
    assert ids.keys() != SETS.keys()
    again = parse(write(other.to_string(), ids, schema))
    assert sorted(each.is_a() for each in again) == sorted(each.is_a() for each in first)
    assert {each.GlobalId for each in again.by_type("IfcRoot")} == {each.GlobalId for each in first.by_type("IfcRoot")}
    assert len(list(parse(write(other.to_string(), {}, schema)))) == 10


@pytest.mark.parametrize("borrowed", ["history", "property", "unit", "set", "relation"])
def test_what_the_user_has_come_to_refer_to_is_never_left_dangling(borrowed):
    file = parse(write(model("IFC2X3"), schema="IFC2X3"))
    own, guid, history = file.by_id(results(file, 10)["id"]), "1YvctVUKr0kugbFTf53O90", file.by_id(5)
    if borrowed == "history":
        file.by_id(10).OwnerHistory = own.OwnerHistory
    elif borrowed == "property":
        file.by_id(13).HasProperties += (own.HasProperties[-1],)
    elif borrowed == "unit":
        file.by_id(12).Unit = own.HasProperties[-2].Unit
    elif borrowed == "set":
        file.createIfcBeamType(guid, history, "T", HasPropertySets=[own], PredefinedType="JOIST")
    else:
        document = file.createIfcDocumentReference(Name="D")
        file.createIfcRelAssociatesDocument(guid, history, None, None, own.PropertyDefinitionOf, document)
    sets = {10: [Property("Status", "pass")]}
    second = write(file.to_string(), sets, "IFC2X3")
    assert not dangling(second)
    again = parse(second)
    assert faults(again) == faults(file)
    assert [each.Name for each in again.by_type("IfcPropertySet")].count("Ecospan_Results") == 1
    assert results(again, 10)["Status"] == "pass" and b"'fail'" not in second
    assert len(again.by_type("IfcApplication")) == 2
    assert write(second, sets, "IFC2X3") == second


def test_repeated_global_ids_give_distinct_sets():
    file = parse(write(model().replace("53O91", "53O90")))
    assert len({each.GlobalId for each in file.by_type("IfcPropertySet")}) == 3


def test_a_reference_to_nothing_does_not_come_to_mean_our_lines():
    assert b"\n#21=" in write(model(extra="\n#15=IFCPERSONANDORGANIZATION(#1,#20,$);")).partition(b"#20,$);")[2][:6]


@pytest.mark.parametrize(("text", "sets"), [(model()[:600], {}), ("", {}), (model(), {902: FULL})])
def test_what_cannot_be_annotated_is_refused(text, sets):
    with pytest.raises(OutputError, match="cannot add results to m"):
        write(text, sets)


def test_real_exports(shared):
    paths = sorted((shared / "real").glob("*.ifc*"))
    if not paths:
        pytest.skip("no real models")
    for path in paths:
        data = path.read_bytes()
        if path.suffix == ".ifczip":
            with zipfile.ZipFile(path) as packed:
                data = packed.read(next(name for name in packed.namelist() if name.endswith(".ifc")))
        before = parse(data)
        ids = [each.id() for each in before.by_type("IfcElement")]
        checked = write(data, dict.fromkeys(ids, FULL), before.schema)
        after = parse(checked)
        assert results(after, ids[-1])["Summary"] == FULL[1].value, path
        assert write(checked, {}) == data, path
        if len(data) < 420_000:
            assert len(faults(after)) == len(faults(before)), path


@given(st.lists(st.integers(0, 120) | st.integers(0, 10**12)), st.integers(0, 3), st.sampled_from([0, 1990, 3000]))
def test_the_highest_id_is_found_wherever_it_stands(numbers, zeros, gap):
    lines = [f"#{'0' * zeros}{number}=A();" for number in numbers]
    text = "".join(lines[:-1]) + " " * gap + "".join(lines[-1:])
    assert highest_id(text.encode()) == max(numbers, default=0)
