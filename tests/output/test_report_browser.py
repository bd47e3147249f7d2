"""report.html, driven in headless Chromium. Any console error or request fails a test."""

import re
from pathlib import Path

import pytest
from lxml import etree, html
from output.made_results import HOSTILE, bay, loaded_bay
from output.reports import results_of, words
from playwright.sync_api import expect
from stud_building import SPAN, tower

from ecospan_bim.output.drawings.elevation.wall import elevation_svg
from ecospan_bim.output.html.report import report_html
from ecospan_bim.output.html.sheets import sheets_html
from ecospan_bim.output.snapshots.snapshot import Scene
from ecospan_bim.results import Issue, MergedIssue, Results
from ifc_samples import Encoding, Standard, guid, hotel
from ifc_samples.steel_floor import steel_floor

expect.set_options(timeout=20_000)
SHORT = guid("L4 joist B1.3")


@pytest.fixture(scope="module")
def results():
    return results_of(hotel.hotel(), encoding=Encoding(unit="mm", rotation=31, naming="revit"))


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """Writes the report of some results once, and gives its address."""
    paths = {}

    def save(results):
        if results not in paths:
            paths[results] = tmp_path_factory.mktemp("report") / "report.html"
            paths[results].write_bytes(report_html(results, Scene(results)).encode())
        return paths[results].as_uri()

    return save


@pytest.fixture
def visit(browser, saved):
    page, faults = browser.new_page(viewport={"width": 1400, "height": 900}), []
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on(
        "request", lambda request: request.url.startswith(("file:", "data:", "blob:")) or faults.append(request.url)
    )

    def open_at(results, address=""):
        page.goto("about:blank")
        page.goto(saved(results) + address)
        page.wait_for_selector(".view.current")
        return page

    yield open_at
    page.close()
    assert not faults


def shown(page):
    """The numbers of the issues in the list."""
    return [int(number) for number in page.locator("#issue-list .issue:visible h3 .badge").all_text_contents()]


def numbers(results, wanted):
    return [number for number, issue in enumerate(results.issues, 1) if wanted(issue)]


def joist_box(page, element):
    return page.locator(f'#plan-frame [data-guid="{element}"]').bounding_box()


def test_it_opens_on_the_verdict_and_reads_without_scripts(browser, saved, visit, results):
    plain = browser.new_page(java_script_enabled=False)
    plain.goto(saved(results))
    for page in (plain, visit(results)):
        assert page.locator("#verdict").inner_text().startswith("FAIL: ")
        assert page.locator("#actions").bounding_box()["y"] < 400
    assert shown(plain) == numbers(results, bool)
    assert not plain.locator("#issue-filters").is_visible()


def test_issues_are_filtered_searched_and_sorted(visit, results):
    page = visit(results)
    page.get_by_role("link", name="Issues", exact=True).click()
    tools = page.locator("#issue-filters")
    for name, value in [("status", "warning"), ("priority", "Critical"), ("storey", "Level 3"), ("trade", "MEP")]:
        tools.locator(f"[name={name}]").select_option(value)
        assert shown(page) == numbers(results, lambda issue: getattr(issue, name) == value) != []  # noqa: B023
        tools.get_by_role("button", name="Clear").click()
    tools.get_by_label("Search").fill(f"{SHORT} BEARS")
    assert shown(page) == numbers(results, lambda issue: issue.rule == "seat.bearing-length")
    expect(page.locator("#issue-count")).to_contain_text(f"1 of {len(results.issues)} issues")
    tools.get_by_label("Search").fill("")
    tools.get_by_label("Sort by").select_option("ratio")
    ratios = [round(results.issues[number - 1].excess, 4) for number in shown(page)]
    assert ratios == sorted(ratios, reverse=True) and len(ratios) == len(results.issues)

    tools.locator("[name=rule]").select_option("ldm.joist-offset")
    tools.locator("[name=state]").select_option("open")
    before = shown(page)
    page.reload()
    page.wait_for_selector(".view.current")
    assert shown(page) == before != []
    assert sorted(before) == numbers(results, lambda issue: "ldm.joist-offset" in issue.rules)


def test_an_unsupported_end_sorts_first_and_an_issue_is_found_on_each_of_its_floors(visit):
    building = tower({}, {}, joists=(24, 82, 120, 168))
    building.joist("adrift", (0, 144, 236.5), (SPAN, 144, 236.5), Standard(3), Standard(3, bearing=-4))
    results = results_of(building)
    page = visit(results)
    page.get_by_role("link", name="Issues", exact=True).click()
    tools = page.locator("#issue-filters")
    tools.get_by_label("Sort by").select_option("ratio")
    assert results.issues[shown(page)[0] - 1].rule == "seat.no-support"
    (astray,) = (issue for issue in results.issues if "on 2 floors" in issue.title)
    for floor in astray.floors:
        tools.locator("[name=storey]").select_option(floor)
        assert astray.number in shown(page)


def test_a_joist_is_picked_on_the_plan_and_its_sheet_read(visit, results):
    page = visit(results, "#plans")
    page.locator("#plans").get_by_label("Floor", exact=False).first.select_option(label="Level 4 (+38 ft): 1 issue")
    expect(page.locator("#panel h2")).to_have_text("Level 4 (+38 ft)")
    box = joist_box(page, SHORT)
    assert box["height"] > 20 * box["width"], "The building is turned 31 degrees, and drawn square."
    page.mouse.click(box["x"] + box["width"] / 2 + 3, box["y"] + box["height"] / 2)
    panel = page.locator("#panel")
    expect(panel).to_contain_text(SHORT)
    assert joist_box(page, SHORT) == box
    assert panel.locator("tr", has_text="Span").inner_text().split() == ["Span", "30", "ft"]
    line = panel.locator(".check").first
    line.locator("summary").click()
    expect(line.locator(".verdict")).to_contain_text("it needs 2 1/2 in")
    assert "Lmin Least bearing 2.5 in Design Manual 3.3" in " ".join(line.inner_text().split())


def test_the_plan_pans_zooms_and_colours(visit, results):
    page = visit(results, "#plans&floor=4")
    joist, start = page.locator(f'#plan-frame [data-guid="{SHORT}"]'), joist_box(page, SHORT)
    page.mouse.move(300, 400)
    page.mouse.down()
    page.mouse.move(340, 430, steps=3)
    page.mouse.up()
    moved = joist_box(page, SHORT)
    assert (moved["x"] - start["x"], moved["y"] - start["y"]) == pytest.approx((40, 30), abs=1)
    assert "member" not in page.url
    page.get_by_role("button", name="Zoom in").click()
    assert joist_box(page, SHORT)["height"] / start["height"] == pytest.approx(1.5, abs=0.1)
    page.get_by_role("button", name="Fit").click()
    assert joist_box(page, SHORT) == pytest.approx(start, abs=0.1)

    assert joist.get_attribute("class") == "joist c-fail"
    assert page.locator("#plan-frame .label", has_text="✕").count() == 1
    page.locator("#plan-rule").select_option("joist.span")
    assert joist.get_attribute("class") != "joist c-fail"
    page.locator("#plan-colour").select_option("status")
    assert joist.get_attribute("class") == "joist c-pass"
    page.locator("#plan-rule").select_option("")
    page.locator("#plan-frame .marker").click()
    expect(page.locator("#panel .section")).to_contain_text("needs 2 1/2 in")


def test_the_keyboard_reaches_a_sheet(visit, results):
    page = visit(results)

    def tab_to(selector):
        for _ in range(25):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to("[href='#plans']")
    page.keyboard.press("Enter")
    expect(page.locator("#panel h2")).to_contain_text("Level 2")  # That of the first issue.
    tab_to("#plan-frame")
    page.keyboard.press("PageUp")
    expect(page.locator("#panel h2")).to_contain_text("Level 3")
    page.keyboard.press("PageUp")
    expect(page.locator("#panel h2")).to_contain_text("Level 4")
    start = joist_box(page, SHORT)
    page.keyboard.press("ArrowLeft")
    assert joist_box(page, SHORT)["x"] - start["x"] == pytest.approx(60, abs=1)
    page.keyboard.press("n")
    expect(page.locator("#panel")).to_contain_text(SHORT)
    page.keyboard.press("Enter")
    tab_to(".check > summary")
    page.keyboard.press("Enter")
    expect(page.locator("#panel .sheet")).to_contain_text("Least bearing")
    page.keyboard.press("Escape")
    expect(page.locator("#panel h2")).to_contain_text("Level 4")
    expect(page.locator("#plan-frame")).to_be_focused()


def test_an_address_opens_a_member_or_an_issue(visit, results):
    page = visit(results, f"#member={SHORT}")
    expect(page.locator("#panel")).to_contain_text(SHORT)
    expect(page.locator(f'#plan-frame [data-guid="{SHORT}"]')).to_be_in_viewport()
    last = results.issues[-1]
    page = visit(results, f"#issue={last.id}")
    expect(page.locator(".opened h3")).to_contain_text(last.title)
    expect(page.locator(".opened img")).to_be_in_viewport()
    page.keyboard.press("Escape")
    expect(page.locator(".opened")).to_have_count(0)
    page.go_back()
    page.locator(".opened").get_by_role("link", name="Calculation sheet").click()
    expect(page.locator("#panel .sheet .verdict")).to_contain_text(last.checks[0].message)
    expect(visit(results, "#member=nobody").locator("#panel")).to_contain_text("No member has the GlobalId nobody.")


@pytest.mark.parametrize("units", ["US", "SI"])
def test_sheets_are_those_that_the_calculator_prints(visit, results, units):
    """For a member of each rule. SI is tried on the steel floor, which has the flush seats."""
    found = results if units == "US" else results_of(steel_floor(), settings={"units": "SI"})
    page = visit(found, "#members")
    for member in {check.members[0] for check in {check.rule: check for check in found.checks}.values()}:
        page.evaluate("guid => location.hash = `members&member=${guid}`", member.guid)
        expect(page.locator("#panel code")).to_have_text(member.guid)
        drawn = page.evaluate("""() => [...document.querySelectorAll("#panel > .check")].map(line => {
            line.build();
            return line.querySelector(".sheet").textContent;
        })""")
        printed = html.fromstring(sheets_html("", [*member.checks, *member.requirements], units)).find_class("sheet")
        assert sorted(drawn) == sorted(one.text_content().removeprefix(one[0].text) for one in printed)


@pytest.mark.parametrize(
    ("units", "said"),
    [
        ("US", ["Span 22 ft", "Depth 14 in", "Bearing 1 3/4 in 2 1/2 in", "Service reaction 4.93 kip 4.93 kip"]),
        ("SI", ["Span 6706 mm", "Depth 356 mm", "Bearing 44 mm 64 mm", "Service reaction 21.9 kN 21.9 kN"]),
    ],
)
def test_a_members_measurements(visit, units, said):
    page = visit(results_of(steel_floor(), settings={"units": units}), f"#member={guid('BC1')}")
    rows = (row.split("\t") for row in page.locator("#panel .measures tr").all_inner_texts())
    assert set(said) <= {" ".join([label, *sorted(values)]) for label, *values in rows}


def test_members_are_graded_as_in_the_results(visit, results):
    page = visit(results, "#members&kind=joist")
    page.get_by_role("button", name="Show more").click()
    rows = page.evaluate("""() => [...document.querySelectorAll("#member-rows tr")]
        .map(row => [row.querySelector("a").dataset.member, row.cells[3].textContent, row.cells[4].textContent])""")
    assert len(rows) == results.recognised["joist"]
    for index, status, percent in rows:
        member = results.members[int(index)]
        assert status.lower() == member.status
        assert (float(percent[:-1]) / 100 if percent else None) == pytest.approx(member.utilisation, abs=0.0051)
    page = visit(results)
    page.locator("#unchecked").get_by_role("link", name="deck.bearing").click()
    slabs = {check.members[0] for check in results.checks if check.rule == "deck.bearing"}
    expect(page.locator("#member-count")).to_contain_text(f"{len(slabs)} of {len(results.members):,} members")


def test_a_wall_is_shown_picked_on_and_saved(visit, results):
    issue = next(issue for issue in results.issues if issue.rule == "track.construction-load")
    joist, track = issue.checks[0].members[:2]
    (wall,) = (wall for wall in results.walls if track in wall.members)
    page = visit(results, f"#issue={issue.id}")
    page.locator(".opened").get_by_role("link", name="Wall elevation").click()
    page.locator(f'#wall-drawing .picked[data-guid="{joist.guid}"] text').last.click()
    expect(page.locator("#panel .sheet .verdict")).to_contain_text(issue.checks[0].message)
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as SVG").click()

    def content(text):
        return [(e.tag, e.text, e.get("d"), e.get("data-guid")) for e in etree.fromstring(text).iter()]

    assert download.value.suggested_filename.endswith(".svg")
    assert content(Path(download.value.path()).read_bytes()) == content(elevation_svg(wall).encode())


def test_paper_gets_every_issue_and_a_plan_of_each_floor_with_joists(visit, results):
    page = visit(results, f"#member={SHORT}")
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert shown(page) == numbers(results, bool)
    assert page.locator(".printed-plan:visible").count() == 6
    assert not page.locator("#panel").is_visible()
    page.evaluate("dispatchEvent(new Event('afterprint')); document.body.dataset.print = 'member'")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    (joist,) = (member for member in results.members if member.guid == SHORT)
    assert (page.locator(".sheet:visible").count(), shown(page)) == (len(joist.checks) + len(joist.requirements), [])


def test_users_text_stays_text(visit):
    name, building = f"{HOSTILE} </script> &amp;", steel_floor()
    building.name = building["BC1"].name = building["C"].name = name
    building.storeys[name] = building.storeys.pop("Level 2")
    for element in building.elements.values():
        element.storey = name if element.storey == "Level 2" else element.storey
    found = results_of(building)
    page = visit(found, f"#member={guid('BC1')}")
    expect(page.locator("#panel h2")).to_have_text(name)
    page.locator("#panel .check summary").first.click()
    expect(page.locator("#panel .verdict")).to_contain_text(f"on {name}; it needs")
    assert name in page.locator("#plan-floor").inner_text()
    page.get_by_role("link", name="Members").click()
    expect(page.locator("#member-rows").get_by_role("link", name=name)).to_have_count(2)
    assert page.locator("img").count() == len(found.issues)
    assert words(html.fromstring(page.content()).find(".//h1")) == name


def bare():
    results = bay()
    results.members[0].body = None
    results.issues.append(Issue("gone", "joist.span", "fail", "Gone", state="missing", recorded=("lost",)))
    return results


@pytest.mark.parametrize("found", [Results([]), bare()], ids=["empty", "bare"])
def test_every_view_opens_with_little_to_show(visit, found):
    page = visit(found)
    views = [(tab, tab[1:]) for tab in page.locator("nav a").evaluate_all("tabs => tabs.map(tab => tab.hash)")]
    views += [(f"#issue={issue.id}", "issues") for issue in found.issues]
    views += [(f"#plans&issue={issue.id}", "plans") for issue in found.issues]
    views += [(f"#member={member.guid}", "plans" if member.body else "members") for member in found.members]
    for address, view in views:
        page.evaluate("address => location.hash = address", address)
        expect(page.locator(f"#{view}")).to_have_class(re.compile("current"))


def table_rows(page, selector):
    return [" ".join(row.split()) for row in page.locator(f"{selector} tr").all_inner_texts()]


def test_a_load_is_followed_from_a_girder_to_the_ground(visit):
    found = loaded_bay()
    page = visit(found, f"#members&member={found.members[1].guid}")
    assert table_rows(page, "#panel .loads tbody") == [
        "In all 8.5 kip 6 kip",
        "Floor: Level 2 8 kip 6 kip",
        "Girders 0.5 kip 0 kip",
        "column 4.25 kip 3 kip",
        "Nothing: this load is stranded 4.25 kip 3 kip",
    ]
    assert {"Floor Level 2", "Filed under Level 1"} <= set(table_rows(page, "#panel .measures"))
    page.locator("#panel .loads").get_by_role("link", name="column").click()
    expect(page.locator("#panel h2")).to_have_text("column")
    assert table_rows(page, "#panel .loads tbody") == [
        "At its foot 4.25 kip not known",
        "The ground 4.25 kip not known",
    ]


def test_members_are_listed_by_floor_and_a_link_by_storey_finds_what_is_filed_there(visit):
    found = loaded_bay()
    found.members[0].floor = "Level 1"
    for address, count in (("floor=Level 1", 1), ("floor=Level 2", 4), ("storey=Level 1", 5)):
        page = visit(found, f"#members&{address}")
        expect(page.locator("#member-count")).to_contain_text(f"{count} of 5 members")
    assert page.locator("#member-rows td:nth-child(3)").all_inner_texts() == ["Level 1", *["Level 2"] * 4]
    expect(page.locator("#member-filters [name=storey]")).to_be_visible()
    expect(visit(bay(), "#members").locator("#member-filters [name=storey]")).to_be_hidden()


def test_a_requirement_has_a_sheet_that_opens_only_when_asked(visit, results):
    page = visit(results)
    requirement = next(one for one in results.requirements if one.rule == "joist.bridging")
    page.evaluate("guid => { location.hash = `member=${guid}`; }", requirement.elements[0])
    line = page.locator('#panel .check[data-rule="joist.bridging"]')
    assert line.get_attribute("open") is None
    line.locator("summary").click()
    assert line.locator(".verdict").inner_text().startswith("Provide")


def test_a_number_a_short_id_and_a_merged_issue_lead_to_the_issue(visit):
    found = results_of(steel_floor())
    first, second, *_ = found.issues
    gone = "0a1b2c3d-0000-5000-8000-000000000000"
    first.number, second.number = 41, 4
    first.merged = (MergedIssue(gone, 57, "An earlier issue", "active", first.record),)
    for name in ("41", "%2341", first.id[:8], "57", gone, gone[:8]):
        page = visit(found, f"#issue={name}")
        expect(page.locator(".opened h3")).to_have_text(f"41{first.title}")
    search = visit(found, "#issues").locator("#issue-filters [name=q]")
    for query, number in (("#4", "4"), ("#57", "41"), (gone[:8], "41")):
        search.fill(query)
        expect(page.locator("#issue-list .issue:visible h3 .badge")).to_have_text([number])
    expect(visit(found, "#issue=99").locator("#panel")).to_contain_text("No issue has the number or id 99.")
