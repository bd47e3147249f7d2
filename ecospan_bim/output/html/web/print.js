// Getting ready for paper: a plan of every floor, and whatever is folded away but belongs in print.

const MOST_PRINTED_ELEMENTS = 4;
let unfolded = [];

/** `what` is `member` or `wall`. */
function printOnly(what) {
  document.body.dataset.print = what;
  window.print();
}

function printedPlan(floor) {
  const drawn = new Plan(floor, 1000, 620, planLook());
  drawn.fit();
  const title = `Plan of ${floorName(floor)}${drawn.look.rule && `, ${drawn.look.rule}`}`;
  return html(
    "div",
    { class: "printed-plan" },
    html("h2", null, title),
    drawn.root,
    html("div", { class: "legend" }, drawn.legend()),
  );
}

function beforePrint() {
  const { print } = document.body.dataset;
  const short = (details) =>
    details.querySelectorAll(".elements tbody tr").length <= MOST_PRINTED_ELEMENTS ||
    details.querySelector(".comments");
  const folded = print
    ? [...byId("panel").querySelectorAll(":scope > .check")]
    : [...byId("issue-list").querySelectorAll("details")].filter(short);
  unfolded = folded.filter((details) => !details.open);
  for (const details of unfolded) {
    details.build?.();
    details.open = true;
  }
  const worthPaper = (floor) => floor.issues.some(isFault) || floor.members.some((member) => member.kind === "joist");
  if (!print) refill(byId("printed-plans"), floors.filter(worthPaper).map(printedPlan));
}

function afterPrint() {
  for (const details of unfolded) details.open = false;
  byId("printed-plans").replaceChildren();
  delete document.body.dataset.print;
}

function setUpPrinting() {
  addEventListener("beforeprint", beforePrint);
  addEventListener("afterprint", afterPrint);
  byId("print-report").addEventListener("click", () => window.print());
}
