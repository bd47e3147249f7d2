// Filtering, sorting and opening the issues' cards, which are in the page already.

/** An opened card with more elements keeps their list folded. */
const MOST_UNFOLDED_ELEMENTS = 7;
/** How many characters of an id are enough to name its issue. */
const SHORT_ID = 8;
const issueForm = byId("issue-filters");

/** The issue that has a number (`7` or `#7`), an id or a short id, or that took in the issue that had it. */
function findIssue(name = "") {
  const wanted = name.trim().toLowerCase();
  const number = /^#?[1-9]\d{0,6}$/.test(wanted) && Number(wanted.replace("#", ""));
  const named = ({ id, number: own }) =>
    own === number || id.toLowerCase() === wanted || (wanted.length >= SHORT_ID && id.toLowerCase().startsWith(wanted));
  return issues.find(named) ?? issues.find((issue) => issue.merged.some(named));
}

function issueText(issue) {
  const written = [...issue.card.querySelectorAll("h3, .facts, .text > p:not(.actions), .comments, code")].map(
    (part) => part.textContent,
  );
  const ids = [issue, ...issue.merged].map((each) => each.id);
  const elements = issue.members.map((member) => `${member.name} ${member.guid}`);
  return [...ids, issue.card.dataset.storey, ...written, ...elements].join(" ");
}

/** Whether a filter's value fits an issue, which may have several rules and floors. */
function isFoundUnder(issue, name, value) {
  issue.found ??= JSON.parse(issue.card.dataset.found);
  return issue.found[name].includes(value);
}

/** Without a `field`, issues stay in order of priority. */
function issueOrder(field) {
  const key = (issue) => issue.card.dataset[field];
  if (!field) return () => 0;
  if (field === "ratio") return (a, b) => key(b) - key(a);
  return (a, b) => natural(key(a), key(b));
}

function listIssues() {
  const { q, sort, ...wanted } = formValues(issueForm);
  // A query of numbers alone, such as `#7 #12`, lists just those issues.
  const numbered = /^\s*(#\d+[\s,]*)+$/.test(q) && q.match(/#\d+/g).map((name) => findIssue(name));
  const inText = searcher(q);
  const found = (issue) => (numbered ? numbered.includes(issue) : inText(() => (issue.text ??= issueText(issue))));
  const fits = (issue) =>
    Object.entries(wanted).every(
      ([name, value]) =>
        !value || isFoundUnder(issue, name, value) || (name === "state" && value === "open" && issue.open),
    );
  let shown = 0;
  [...issues].sort(issueOrder(sort)).forEach((issue, place) => {
    issue.card.hidden = !(fits(issue) && found(issue));
    shown += !issue.card.hidden;
    const there = byId("issue-list").children[place];
    if (there !== issue.card) there.before(issue.card);
  });
  const filters = Object.entries({ ...wanted, search: q }).filter(([, value]) => value);
  const why = filters.map(([name, value]) => `${name === "storey" ? "floor" : name}: ${value}`).join(", ");
  byId("issue-count").textContent =
    `${why ? `${shown} of ` : ""}${counted(issues.length, "issue")}${why && ` (${why})`}`;
}

function issueActions(issue, onPlan) {
  const [worst] = issue.checks;
  const onWall = worst?.members.filter((member) => member.wall !== undefined) ?? [];
  const wall = (onWall.find((member) => member.kind !== "stud") ?? onWall[0])?.wall;
  const sheetAt = worst?.members.length && { ...memberKey(worst.members[0]), check: worst.index };
  return [
    onPlan
      ? link("Open in the list", "", { issue: issue.id })
      : issue.spots && link("Show on the plan", "plans", { issue: issue.id }),
    wall !== undefined && link("Wall elevation", "walls", { wall: wall + 1, issue: issue.id }),
    sheetAt ? link("Calculation sheet", "", sheetAt) : null,
  ];
}

/** A copy of the card, for the side panel. */
function issuePanel(issue, view) {
  const card = issue.card.cloneNode(true);
  card.removeAttribute("id");
  card.hidden = false;
  card.classList.remove("opened");
  for (const added of card.querySelectorAll(".locator, .close")) added.remove();
  refill(card.querySelector(".actions"), issueActions(issue, view === "plans"));
  if (view === "plans")
    for (const other of card.querySelectorAll(".to-issue")) other.hash = `plans&${other.hash.slice(1)}`;
  return card;
}

/** An opened card has a large picture, its elements, and a plan of where it is. */
function openIssue(issue) {
  for (const card of byId("issue-list").querySelectorAll(".opened")) {
    card.classList.remove("opened");
    card.querySelector("details").open = false;
    for (const added of card.querySelectorAll(".locator, .close")) added.remove();
  }
  if (!issue) return;
  if (issue.card.hidden) {
    setForm(issueForm, {});
    listIssues();
  }
  issue.card.classList.add("opened");
  const close = () => {
    go("issues", formValues(issueForm));
    issue.card.focus();
  };
  issue.card.querySelector("header").prepend(html("button", { type: "button", class: "close", click: close }, "Close"));
  issue.card.querySelector("details").open = issue.members.length <= MOST_UNFOLDED_ELEMENTS || !!issue.card.querySelector(".comments");
  if (issue.spots) {
    const plan = new Plan(issue.spots[0].floor, 660, 300, { issue, only: true });
    const label = `Show on the plan of ${floorName(plan.floor)}`;
    issue.card.append(
      html("a", { class: "locator", href: address("plans", { issue: issue.id }), "aria-label": label }, plan.root),
    );
    plan.fit();
  }
  issue.card.scrollIntoView();
  issue.card.focus({ preventScroll: true });
}

function showIssues(values, issue) {
  if (!issue) setForm(issueForm, values);
  listIssues();
  openIssue(issue);
}

function setUpIssues() {
  for (const issue of issues) refill(issue.card.querySelector(".actions"), issueActions(issue, false));
  watchFilters(issueForm, "issues", listIssues);
  listIssues();
}
