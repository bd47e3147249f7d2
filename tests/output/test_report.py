"""report.html, as it reads without JavaScript."""

import base64
import hashlib
import json
import re
import zipfile
from collections import Counter

import openpyxl
import pytest
from lxml import etree, html
from output.made_results import CREATED, HOSTILE, SEAT, bay, check, issue
from output.reports import page_of, results_of, words

import ecospan_bim
from ecospan_bim.output.folder import write
from ecospan_bim.output.html import issues as report_issues
from ecospan_bim.output.html.report import report_html
from ecospan_bim.output.snapshots.snapshot import Scene
from ecospan_bim.results import Change, Issue, Remark, Results
from ifc_samples import hotel, to_step
from ifc_samples.steel_floor import steel_floor

STATUSES = ("fail", "warning", "unchecked", "pass")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """All the outputs of a hotel with over 1,500 joists."""
    made = tmp_path_factory.mktemp("hotel")
    (made / "hotel.ifc").write_bytes(to_step(hotel.hotel(scale=5)).encode())
    write(ecospan_bim.check(made / "hotel.ifc"), made)
    return made


@pytest.fixture(scope="module")
def page(folder):
    return html.fromstring((folder / "report.html").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def data(folder):
    return json.loads((folder / "results.json").read_text())


def cells(table):
    return [[words(cell) for cell in row] for row in table.xpath(".//tbody/tr[not(@class)]")]


def whole(text):
    return int(text.replace(",", ""))


def test_1500_joists_take_under_10_mb(folder, data):
    assert sum(member["kind"] == "joist" for member in data["members"]) >= 1500
    assert (folder / "report.html").stat().st_size < 10_000_000


def test_the_clinic_with_its_ducts_takes_under_10_mb_and_shows_every_picture(shared):
    results = ecospan_bim.check(
        [shared / "real" / f"clinic_{name}.ifc" for name in ("structural", "ducts")], fixes=False
    )
    text = report_html(results, Scene(results))
    assert len(text.encode()) < 10_000_000
    assert text.count("<img ") == len(results.issues)


def test_the_checks_are_counted_as_in_the_other_outputs(folder, page, data):
    *rows, total = ([rule, *map(whole, counts)] for rule, _, *counts in cells(page.get_element_by_id("rules")))
    listed = Counter((each["rule"], each["status"]) for each in data["checks"] if "requirement" not in each)
    assert rows == [[rule, *(listed[rule, status] for status in STATUSES)] for rule in sorted(data["counts"])]
    assert sum(total[1:]) == listed.total()

    summary = list(openpyxl.load_workbook(folder / "report.xlsx", read_only=True)["Summary"].values)
    assert words(page.get_element_by_id("verdict")) == summary[0][1]
    assert all([row[0], "", *row[1:]] in [[one[0], "", *one[2:6]] for one in summary if one] for row in (*rows, total))

    standing = Counter(each["status"] for each in data["issues"])
    tiles = [whole(words(tile).split()[0]) for tile in page.find_class("tile")]
    assert tiles == [standing["fail"], standing["warning"], *total[3:]]


def test_the_issues_are_those_of_the_other_outputs_in_the_same_order(folder, page, data):
    cards = page.find_class("issue")
    shown = [(card.get("id").removeprefix("issue="), words(card.find(".//h3/a"))) for card in cards]
    assert shown == [(each["id"], each["title"]) for each in data["issues"]]
    _, *rows = openpyxl.load_workbook(folder / "report.xlsx", read_only=True)["Issues"].values
    assert [row[:2] for row in rows] == [(each["number"], each["title"]) for each in data["issues"]]
    with zipfile.ZipFile(folder / "issues.bcf") as bcf:
        topics = [etree.fromstring(bcf.read(name)).find("Topic") for name in bcf.namelist() if name.endswith(".bcf")]
        assert {t.findtext("Index"): t.get("Guid") for t in topics} == {
            words(card.find_class("badge")[0]): guid for card, (guid, _) in zip(cards, shown, strict=True)
        }
        for card, (guid, _), listed in zip(cards, shown, data["issues"], strict=True):
            assert base64.b64decode(card.find(".//img").get("src").partition(",")[2]) == bcf.read(
                f"{guid}/snapshot.png"
            )
            assert [row[2] for row in cells(card.find_class("elements")[0])] == listed["elements"]
            assert listed["description"] in words(card) and listed["fix"] in words(card)


def test_what_went_unchecked_is_on_the_first_page(page, data):
    assert page.find(".//main/section").get("id") == "summary"
    rows = cells(page.get_element_by_id("unchecked"))
    statuses = [each["status"] for each in data["checks"] if "requirement" not in each]
    assert sum(whole(count) for count, _ in rows) == statuses.count("unchecked") > 0
    for gap in data["unchecked"]:
        assert any(why.startswith(gap["reason"]) and f"{gap['rule']} ({gap['count']:,})" in why for _, why in rows)


def test_the_schedule_the_quantities_and_the_basis_are_there(page, data):
    marks, *_, items = map(cells, page.find_class("order"))
    assert [(row[0], whole(row[1])) for row in marks] == [(mark["mark"], mark["count"]) for mark in data["schedule"]]
    assert [row[0] for row in items] == [item["item"] for item in data["quantities"]]
    listed = [item.text for item in page.get_element_by_id("basis").iter("li")]
    assert listed == data["assumptions"] + data["left_to_engineer"]


def test_one_fault_under_several_rules_is_one_card_that_names_them(page):
    """The joist that was moved overloads the track and is too far from a stud, at each of its two ends."""
    of_tracks = (card for card in page.find_class("issue") if card.get("data-rule") == "track.construction-load")
    (card,) = (card for card in of_tracks if card.get("data-storey") == "Level 3")
    assert "ldm.joist-offset" in words(card)
    assert not card.find_class("related")


def test_issues_without_a_fix_are_linked_by_their_members():
    joist, girder, _, neighbour = bay().members
    places = {"seat.elevation": (joist, girder), "flush.gap": (joist, girder), "flush.reaction": (neighbour, girder)}
    places |= {"joist.span": (joist,), "joist.deflection": (joist,)}
    issues = [issue(check(rule, "fail", members)) for rule, members in places.items()]
    assert report_issues.related(issues) == [[1], [0], [], [4], [3]]


def test_nothing_is_fetched_and_only_its_own_script_may_run(page):
    (policy,) = page.xpath("//meta[@http-equiv='Content-Security-Policy']/@content")
    (script,) = page.xpath("//script[@type='module']")
    digest = base64.b64encode(hashlib.sha256(script.text.encode()).digest()).decode()
    assert policy.startswith(f"default-src 'none'; script-src 'sha256-{digest}';")
    assert all(target.startswith(("#", "data:")) for target in page.xpath("//@href | //@src"))


@pytest.mark.parametrize(
    ("units", "numbers"),
    [
        ("US", "Misses its limit by 3/4 in: measured 1 3/4 in, required 2 1/2 in"),
        ("SI", "Misses its limit by 19 mm: measured 44 mm, required 64 mm"),
    ],
)
def test_units_follow_the_setting(units, numbers):
    page = page_of(results_of(steel_floor(), settings={"units": units}))
    (card,) = page.xpath("//article[@data-rule='seat.bearing-length']")
    assert words(card.find_class("numbers")[0]) == numbers
    assert len(page.find_class("section")) == 3
    drawn = " ".join(text.text for text in page.iter("text"))
    assert bool(re.search(r"\d (in|kip)\b", drawn)) == (units == "US")


def test_only_a_fix_that_was_run_again_is_called_proven():
    results = bay()
    assert words(page_of(results).find_class("fix")[0]) == "Advice, not proven: Lengthen the joist."
    results.issues[0].changes = (Change("move", results.issues[0].members[:1], value=(1, 0, 0)),)
    assert words(page_of(results).find_class("fix")[0]) == "✓ Proven fix: Lengthen the joist."


def test_what_changed_since_the_previous_run():
    results = bay()
    assert "No earlier run" in words(page_of(results).get_element_by_id("changes"))
    short, remark = results.checks[0], Remark("pat@example.com", CREATED, "Agreed on site.")
    results.previous = "last-week"
    results.issues = [
        issue(short, id="a", state="active", change="It got worse.", assignee="Sam", due="2026-04-01T00:00:00Z"),
        issue(short, id="b", state="accepted", reason="Shimmed.", accepted_by="Pat", comments=(remark,)),
        Issue("c", "joist.span", "fail", "Was too long", state="resolved", members=short.members[:1]),
        Issue("d", "joist.span", "fail", "Gone", state="missing", location=SEAT, recorded=("lost",)),
    ]
    page = page_of(results)
    active, accepted, resolved, missing = map(words, page.find_class("issue"))
    assert all(said in active for said in ("Fail Still open", "It got worse.", "Assigned to Sam", "Due 2026-04-01"))
    assert "Accepted by Pat: Shimmed." in accepted and "pat@example.com, 2026-03-04: Agreed on site." in accepted
    assert "Resolved" in resolved and "Fail" not in resolved
    assert "No longer in the modellost" in missing
    headings = [words(heading) for heading in page.get_element_by_id("changes").iter("h3")]
    assert headings == ["Still open: 1", "Resolved: 1", "Accepted: 1", "Missing: 1"]
    assert words(page.find_class("tile")[0]) == "1 failing issue"
    assert len(page.findall(".//img")) == 2


def test_nothing_checked_is_no_pass():
    page = page_of(Results([]))
    assert words(page.get_element_by_id("verdict")).startswith("INCOMPLETE")
    assert "Nothing was checked." in words(page.get_element_by_id("unchecked"))


def test_pictures_stop_when_the_file_grows_large(monkeypatch):
    results = bay()
    results.issues *= 3
    monkeypatch.setattr(report_issues, "PICTURE_BYTES", 2 * len(Scene(results).view(results.issues[0]).png))
    pictures = page_of(results).find_class("picture")
    assert [words(picture) for picture in pictures] == ["", "", "Its picture is in issues.bcf."]


def test_users_text_stays_text():
    def made(name):
        results = bay()
        joist, girder = results.members[:2]
        joist.name = joist.guid = joist.storey = girder.name = results.files[0].project_name = results.previous = name
        results.checks.append(check("seat.elevation", "unchecked", [joist], message=name))
        told = (
            "id",
            "title",
            "description",
            "fix",
            "storey",
            "trade",
            "assignee",
            "due",
            "change",
            "reason",
            "accepted_by",
        )
        remarks = (Remark(name, CREATED, name),)
        results.issues = [issue(results.checks[0], state="accepted", comments=remarks, **dict.fromkeys(told, name))]
        results.assumptions, results.set_aside = [name], {name: 1}
        return page_of(results)

    name = f'{HOSTILE}"></script></title><!-- {{{{script}}}}'
    hostile, plain = made(name + "\x00\ud800"), made("plain")
    assert [(e.tag, e.keys()) for e in hostile.iter()] == [(e.tag, e.keys()) for e in plain.iter()]
    assert hostile.find(".//h1").text == name + "\ufffd\ufffd"
