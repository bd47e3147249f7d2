// Shows what the address names: a view such as `#issues`, `#member=<GlobalId>` or `#issue=7`, alone or together.

const panel = byId("panel");
let current = { view: null, values: {} };

/** The view for an address that names none. */
function impliedView(values, member) {
  if (values.member) return member?.floors ? "plans" : "members";
  return values.issue ? "issues" : "summary";
}

function parseAddress() {
  const values = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const [first] = Object.keys(values);
  const anchor = first && !values[first] ? byId(first) : null;
  if (anchor) delete values[first];
  const member = values.member ? findMember(values) : undefined;
  const issue = findIssue(values.issue);
  if (issue) values.issue = issue.id;
  return { view: anchor?.closest(".view")?.id ?? impliedView(values, member), anchor, values, member, issue };
}

/** The same view, with nothing picked. */
function unpicked() {
  const { member, file, part, check, ...rest } = current.values;
  if (current.view !== "members") delete rest.issue;
  return rest;
}

function closePanel() {
  go(current.view, unpicked());
  const opener = {
    plans: frame,
    walls: byId("wall-choice"),
    members: document.querySelector("#member-rows [aria-current]"),
  };
  opener[current.view]?.focus();
}

/** What to say if the address names something that is not in the report. */
function notFound({ values, member, issue }) {
  if (values.member && !member) return `No member has the GlobalId ${values.member}.`;
  if (values.issue && !issue) return `No issue has the number or id ${values.issue}.`;
  return null;
}

function panelContent({ view, member, issue }) {
  const linkTo = (other) => link(other.name, view, { ...unpicked(), ...memberKey(other) });
  if (member) return memberPanel(member, view, linkTo);
  return issue && ["plans", "walls"].includes(view) ? issuePanel(issue, view) : null;
}

function fillPanel(place) {
  const { view, values, member, issue } = place;
  const lost = notFound(place);
  const shown = lost ? html("p", null, lost) : panelContent(place);
  const close = html("button", { type: "button", class: "close", click: closePanel }, "Close");
  const within = panel.contains(document.activeElement);
  refill(panel, shown ? [close, shown] : view === "plans" && floorPanel(plan.floor));
  panel.hidden = !panel.children.length;
  panel.scrollTop = 0;
  if (within || (member && view === "members")) panel.focus({ preventScroll: true });
  const line = [...panel.querySelectorAll(".check")].find((each) => each.dataset.check === values.check);
  if (line) {
    line.build();
    line.open = true;
    line.scrollIntoView({ block: "nearest" });
  }
  if (shown) announce(lost || (member ? `${member.name}: ${grade(member).status ?? "no check"}` : issue.title));
}

function route() {
  const next = parseAddress();
  const { view, anchor, values, member, issue } = next;
  const [arriving, loading] = [view !== current.view, !current.view];
  current = next;
  for (const section of document.querySelectorAll(".view")) section.classList.toggle("current", section.id === view);
  for (const tab of document.querySelectorAll("nav a")) tab.ariaCurrent = tab.hash === `#${view}` ? "page" : null;
  if (arriving) {
    document.querySelector("main").scrollTop = 0;
    if (!loading) byId(view).querySelector("h2").focus({ preventScroll: true });
    if (view === "plans") panel.hidden = false;
  }
  if (view === "plans") showPlans(values, member, issue, arriving);
  if (view === "members") showMembers(values, member);
  fillPanel(next);
  if (view === "issues") showIssues(values, issue);
  if (view === "walls") showWalls(values, member, issue);
  if (anchor && anchor.id !== view) anchor.scrollIntoView();
}

setUpIssues();
setUpPlans();
setUpMembers();
setUpWalls();
setUpPrinting();
document.documentElement.classList.add("js");
addEventListener("hashchange", route);
addEventListener("keydown", (event) => {
  if (event.key === "Escape") document.querySelector("#panel > .close, .current .close")?.click();
});
route();
