// The Plans view: choosing a floor, and moving about it by pointer and by keyboard.

/** Pixels that a pointer may move and still click. */
const CLICK_SLACK = 4;
/** Pixels to the inch, above which an issue is large enough to see without zooming. */
const LEGIBLE_SCALE = 0.5;
/** Inches of floor that are shown around what is picked. */
const PICKED_MARGIN = 200;
const frame = byId("plan-frame");
const usedFloors = floors.filter((floor) => floor.members.length || floor.issues.length);
let plan = null;

function planLook() {
  const [colour, rule, services] = ["colour", "rule", "services"].map((name) => byId(`plan-${name}`));
  return { byStatus: colour.value === "status", rule: rule.value, noServices: !services.checked };
}

/** The view stays where it was, unless it took in the whole floor. */
function drawFloor(floor) {
  const before = plan;
  plan = new Plan(floor, frame.clientWidth, frame.clientHeight, { ...before?.look, ...planLook() });
  frame.replaceChildren(plan.root);
  byId("plan-floor").value = floor.index;
  refill(byId("plan-legend"), plan.legend());
  plan.resize(frame.clientWidth, frame.clientHeight);
  if (before?.moved) moveView((view) => view.moveTo(before.x, before.y, before.scale));
  else plan.fit();
}

function moveView(change) {
  plan.moved = true;
  change(plan);
}

function zoomView(factor, x, y) {
  plan.moved = factor > 0;
  if (factor) plan.zoom(factor, x, y);
  else plan.fit();
}

function floorPanel(floor) {
  const joists = floor.members.filter((member) => member.kind === "joist").length;
  return [
    html("h2", null, floorName(floor)),
    html(
      "p",
      { class: "soft" },
      `${counted(joists, "joist")}, ${counted(floor.issues.filter(isFault).length, "issue")}. Pick a member to read its sheets.`,
    ),
    issueLinks(floor.issues, "plans"),
  ];
}

/** What is picked from outside the plan is brought close; a member that is picked on it stays where it is. */
function showPlans(values, member, issue, arriving) {
  const among = member?.floors ?? issue?.spots?.map((spot) => spot.floor) ?? [floors[values.floor - 1]].filter(Boolean);
  const first = issues.find((each) => each.open && each.spots)?.spots[0].floor;
  const withJoists = usedFloors.find((floor) => floor.members.some((each) => each.kind === "joist"));
  const floor = among.includes(plan?.floor)
    ? plan.floor
    : (among[0] ?? plan?.floor ?? first ?? withJoists ?? floors[0]);
  const stays = !arriving && floor === plan?.floor;
  if (floor !== plan?.floor) drawFloor(floor);
  plan.resize(frame.clientWidth, frame.clientHeight);
  plan.select(member, issue);
  const spots = member
    ? pointsOf([member])
    : (issue?.spots ?? []).filter((spot) => spot.floor === floor).map((spot) => spot.at);
  const [left, top, right, bottom] = boundsOf(spots);
  const inSight = clip(plan.toScreen([left, top]), plan.toScreen([right, bottom]), [0, 0, plan.width, plan.height]);
  const easilySeen = member ? inSight || member === hovered : inSight && plan.scale > LEGIBLE_SCALE;
  if (spots.length && !(stays && easilySeen)) moveView((view) => view.fit([left, top, right, bottom], PICKED_MARGIN));
  else if (plan.moved) plan.pan(0, 0);
  else plan.fit();
}

let hovered = null;

function pointerAt(event) {
  const box = plan.root.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

function hover(event) {
  const item = event.target.closest("a") ? null : plan.pick(...pointerAt(event));
  hovered = item?.member;
  frame.classList.toggle("pointing", !!item && hovered.kind !== "slab");
  frame.title = item
    ? [hovered.name, item.status && capital(item.status), percent(item.utilisation)].filter(Boolean).join(", ")
    : "";
}

/** One pointer pans or picks, and two pinch. */
function watchPointers() {
  const down = new Map();
  let dragged = 0;
  frame.addEventListener("pointerdown", (event) => {
    if (event.button || event.target.closest("a")) return;
    if (!down.size) dragged = 0;
    down.set(event.pointerId, pointerAt(event));
    frame.setPointerCapture(event.pointerId);
  });
  frame.addEventListener("pointermove", (event) => {
    if (!down.has(event.pointerId)) return hover(event);
    const [[x, y], [u, v]] = [pointerAt(event), down.get(event.pointerId)];
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    down.set(event.pointerId, [x, y]);
    dragged += Math.hypot(x - u, y - v);
    if (other)
      zoomView(Math.hypot(x - other[0], y - other[1]) / (Math.hypot(u - other[0], v - other[1]) || 1), ...other);
    else if (dragged > CLICK_SLACK) moveView((view) => view.pan(x - u, y - v));
  });
  frame.addEventListener("pointerup", (event) => {
    if (!down.delete(event.pointerId) || dragged > CLICK_SLACK) return;
    hovered = plan.pick(...pointerAt(event))?.member;
    go("plans", hovered && memberKey(hovered));
  });
  frame.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  const wheel = (event) => {
    event.preventDefault();
    zoomView(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...pointerAt(event));
  };
  frame.addEventListener("wheel", wheel, { passive: false });
}

/** Through the floor's members that have checks, the worst first. */
function stepMember(step) {
  const order = plan.drawn
    .filter((item) => item.status)
    .sort((a, b) => b.rank - a.rank || b.utilisation - a.utilisation);
  const at = order.findIndex((item) => item.member === plan.look.member);
  const next = order.at(at < 0 ? Math.min(step, 0) : (at + step) % order.length);
  if (next) location.replace(address("plans", memberKey(next.member)));
}

function stepFloor(step) {
  const next = usedFloors[usedFloors.indexOf(plan.floor) + step];
  if (next) go("plans", { floor: next.index + 1 });
}

function planKey(event) {
  const pan = (dx, dy) => () => moveView((view) => view.pan(dx, dy));
  const action = {
    ArrowLeft: pan(60, 0),
    ArrowRight: pan(-60, 0),
    ArrowUp: pan(0, 60),
    ArrowDown: pan(0, -60),
    "+": () => zoomView(1.5),
    "=": () => zoomView(1.5),
    "-": () => zoomView(1 / 1.5),
    0: () => zoomView(0),
    n: () => stepMember(1),
    p: () => stepMember(-1),
    PageUp: () => stepFloor(1),
    PageDown: () => stepFloor(-1),
    Enter: () => byId("panel").focus(),
  }[event.key.length > 1 ? event.key : event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}

function setUpPlans() {
  const label = (index) => {
    const open = floors[index].issues.filter((issue) => issue.open && isFault(issue)).length;
    return floorName(floors[index]) + (open ? `: ${counted(open, "issue")}` : "");
  };
  addOptions(byId("plan-floor"), usedFloors.map((floor) => floor.index).reverse(), label);
  addOptions(byId("plan-rule"), ruleNames);
  byId("plan-services").parentElement.hidden = !members.some(isService);
  byId("plan-floor").addEventListener("change", (event) => go("plans", { floor: Number(event.target.value) + 1 }));
  for (const name of ["colour", "rule", "services"])
    byId(`plan-${name}`).addEventListener("change", () => drawFloor(plan.floor));
  for (const button of document.querySelectorAll("[data-zoom]"))
    button.addEventListener("click", () => zoomView(Number(button.dataset.zoom)));
  frame.addEventListener("keydown", planKey);
  watchPointers();
  new ResizeObserver(() => {
    if (!plan || !frame.clientWidth) return;
    plan.resize(frame.clientWidth, frame.clientHeight);
    if (plan.moved) plan.pan(0, 0);
    else plan.fit();
  }).observe(frame);
}
