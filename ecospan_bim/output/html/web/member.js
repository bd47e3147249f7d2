// One member in the side panel: its measurements, its loads, its issues and its checks.

const MOST_SHARING = 12;

function badge(issue) {
  return html("span", { class: `badge ${issue.look}` }, issue.number);
}

function issueLinks(listed, view) {
  const item = (issue) =>
    html(
      "a",
      { class: "to-issue", href: address(view, { issue: issue.id }) },
      badge(issue),
      html("span", null, issue.title),
    );
  return html(
    "ul",
    { class: "plain" },
    listed.map((issue) => html("li", null, item(issue))),
  );
}

function measureRow(label, ...cells) {
  return html(
    "tr",
    null,
    html("th", { scope: "row" }, label),
    cells.map((cell) => html("td", null, cell)),
  );
}

function endsTable(member, linkTo) {
  const { ends } = member.measures;
  const support = (guid) => {
    const found = guid && findMember({ member: guid, file: String(member.file) });
    return found ? linkTo(found) : (guid ?? "none found");
  };
  const rows = Object.keys(ends[0])
    .filter((name) => name === "support" || ends.some((end) => end[name] !== null))
    .map((name) => {
      const cells = ends.map((end) => (name === "support" ? support(end.support) : measure(name, end[name])[1]));
      return measureRow(measure(name, null)[0], ...cells);
    });
  const head = html(
    "tr",
    null,
    html("td"),
    ends.map((_, i) => html("th", { scope: "col" }, `End ${i + 1}`)),
  );
  return html("table", { class: "measures" }, head, rows);
}

function measuresTable(member, linkTo) {
  const measured = Object.entries(member.measures).filter(
    ([name, value]) => typeof value !== "object" && !LOAD_MEASURES.includes(name),
  );
  const sharing = byGuid.get(member.guid).filter((each) => each.member !== member);
  const others = sharing
    .slice(0, MOST_SHARING)
    .map((each) => html("div", null, linkTo(each.member), `, ${data.files[each.file]}`));
  return html(
    "table",
    { class: "measures" },
    measured.map(([name, value]) => measureRow(...measure(name, value))),
    member.floor && measureRow("Floor", member.floor),
    member.storey && member.storey !== member.floor && measureRow("Filed under", member.storey),
    measureRow("GlobalId", [html("code", null, member.guid), ` in ${data.files[member.file] ?? "the model"}`]),
    others.length ? measureRow(`Shared with ${sharing.length}`, others) : null,
  );
}

/** The wall that a member is part of, or else the first that it bears on. */
function wallOf(member) {
  const supports = (member.measures.ends ?? []).map((end) => findMember({ member: end.support }));
  return [member, ...supports].find((each) => each?.wall !== undefined)?.wall;
}

/** `linkTo` makes a link to another member that stays in the view in hand. */
function memberPanel(member, view, linkTo) {
  const { status, utilisation } = grade(member);
  const about = (check) => (check.members[0] === member ? undefined : check.members[0].name);
  const lines = (found) => [...found].sort(worstFirst).map((check) => checkLine(check, about(check)));
  const { involved } = member;
  const others = html("details", { class: "involved" });
  others.append(html("summary", null, `${counted(involved.length, "check")} of other members that it takes part in`));
  others.addEventListener("toggle", () => filled(others, null, lines(involved)), { once: true });
  const wall = wallOf(member);
  return [
    html("h2", null, member.name),
    html(
      "p",
      { class: "facts" },
      status ? statusOf(status) : html("span", null, "No check of its own"),
      utilisation !== null && html("span", null, `${percent(utilisation)} utilised`),
      html("span", null, capital(member.kind)),
    ),
    html(
      "p",
      { class: "actions" },
      view !== "plans" && member.floors && link("Show on the plan", "plans", memberKey(member)),
      view !== "walls" &&
        wall !== undefined &&
        link("Wall elevation", "walls", { wall: wall + 1, ...memberKey(member) }),
      member.checks.length
        ? html("button", { type: "button", click: () => printOnly("member") }, "Print its sheets")
        : null,
    ),
    member.issues.length ? issueLinks(member.issues, view === "plans" ? view : "") : null,
    html("h3", null, "Measurements"),
    measuresTable(member, linkTo),
    member.measures.ends && endsTable(member, linkTo),
    loadsSection(member, linkTo),
    member.checks.length
      ? [html("h3", null, `${counted(member.checks.length, "check")}, the worst first`), lines(member.checks)]
      : null,
    member.requirements.length
      ? [html("h3", null, "To provide, with nothing modelled to compare"), member.requirements.map((one) => checkLine(one))]
      : null,
    involved.length ? [html("p"), others] : null,
  ];
}
