// The Walls view. Like walls share a drawing, so each item's name and checks are added here.

let elevations = null;
let shownWall = null;

function wallDrawing(wall) {
  const source = wall.parts.map((part) => elevations.parts[part]).join("");
  const drawing = document.importNode(new DOMParser().parseFromString(source, "image/svg+xml").documentElement, true);
  for (const group of drawing.querySelectorAll("[data-item]")) {
    const { item } = group.dataset;
    const found = wall.checks[item].map((index) => checks[index]).sort((a, b) => severity(b) - severity(a));
    const remarks = new Set(found.map((check) => `${capital(check.finding.status)}: ${check.message}`));
    // XML has no way to hold these characters, and the drawing may be saved.
    const title = [wall.names[item], ...remarks].join("\n").replace(/[\0-\b\v\f\x0e-\x1f\ufffe\uffff]/g, "\ufffd");
    group.prepend(svg("title", null, title));
    const member = members[wall.members[item]];
    if (member) group.dataset.guid = member.guid;
  }
  return drawing;
}

async function loadWalls() {
  const loaded = await unpack("wall-data");
  const label = (number) => {
    const { names, swatch } = loaded.walls[number - 1];
    const { mark, label: meaning } = data.legend[swatch];
    return mark ? `${names[0]}: ${mark} ${meaning}` : names[0];
  };
  addOptions(
    byId("wall-choice"),
    loaded.walls.map((_, index) => index + 1),
    label,
  );
  elevations = loaded;
}

let wallsLoading = null;

async function showWalls(values, member, issue) {
  await (wallsLoading ??= loadWalls());
  const { walls } = elevations;
  if (!walls.length) return;
  const wall =
    walls[values.wall - 1] ?? shownWall ?? walls.reduce((worst, each) => (each.swatch > worst.swatch ? each : worst));
  if (wall !== shownWall) byId("wall-drawing").replaceChildren(wallDrawing(wall));
  shownWall = wall;
  byId("wall-choice").value = walls.indexOf(wall) + 1;
  const ofIssue = new Set(issue?.checks.map((check) => check.index));
  const picked = (item) =>
    item > 1 && (wall.members[item] === member?.index || wall.checks[item].some((c) => ofIssue.has(c)));
  for (const group of byId("wall-drawing").querySelectorAll("[data-item]"))
    group.classList.toggle("picked", picked(group.dataset.item));
  byId("wall-drawing").querySelector(".picked")?.scrollIntoView({ block: "nearest" });
  const whole = members[wall.members[0]];
  refill(
    byId("wall-links"),
    whole?.floors && link("Show on the plan", "plans", memberKey(whole)),
    " Pick a seat, a stud or a track to read its sheets.",
  );
}

function saveWall() {
  const text = new XMLSerializer().serializeToString(wallDrawing(shownWall));
  const name = shownWall.names[0].replace(/[^\p{L}\p{N}]+/gu, " ").trim();
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  html("a", { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function pickOnWall(event) {
  const item = event.target.closest("[data-guid]")?.dataset.item;
  if (!item) return;
  const member = members[shownWall.members[item]];
  const [worst] = shownWall.checks[item].map((index) => checks[index]).sort(worstFirst);
  go("walls", { wall: byId("wall-choice").value, ...memberKey(worst?.members[0] ?? member), check: worst?.index });
}

function setUpWalls() {
  if (!data.walls.length) {
    byId("wall-tools").hidden = true;
    byId("wall-links").textContent = "No bearing stud walls were found, so there are no elevations.";
  }
  byId("wall-choice").addEventListener("change", (event) => go("walls", { wall: event.target.value }));
  byId("wall-save").addEventListener("click", saveWall);
  byId("wall-print").addEventListener("click", () => printOnly("wall"));
  byId("wall-drawing").addEventListener("click", pickOnWall);
}
