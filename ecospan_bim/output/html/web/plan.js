// The plan of one floor: its members in inches, with y down the page, under a view that pans and zooms.

/** From back to front. */
const LAYERS = "slab duct pipe wall girder joist_girder track header column joist stud".split(" ");
const layer = (member) => (LAYERS.includes(member.kind) ? LAYERS.indexOf(member.kind) : LAYERS.indexOf("girder"));
const isService = (member) => member.kind === "duct" || member.kind === "pipe";
/** Unchecked work runs all over a building, so it is marked only when it is picked, and is not counted. */
const isFault = (issue) => issue.look !== "unchecked";
const onPage = (tenths, i) => [tenths[2 * i] / 10, -tenths[2 * i + 1] / 10];

const floors = data.plan.floors.map((floor, index) => ({ ...floor, index, members: [], issues: [] }));
const floorName = (floor) => (floor.name ? `${floor.name} (${floor.level})` : `Floor at ${floor.level}`);

data.plan.members.forEach((index, placed) => {
  const [first, last] = data.plan.reach[placed];
  Object.assign(members[index], { placed, floors: floors.slice(first, last + 1) });
  for (const floor of members[index].floors) floor.members.push(members[index]);
});

data.plan.issues.forEach((marker, index) => {
  if (!marker) return;
  const issue = issues[index];
  issue.spots = marker.floors.map((floor, i) => ({ floor: floors[floor], at: onPage(marker.at, i) }));
  for (const floor of new Set(marker.floors)) floors[floor].issues.push(issue);
});

function ringsOf(member) {
  const { at, microradians, shape, outlines } = data.plan;
  const [[x, y], angle] = [onPage(at, member.placed), microradians[member.placed] / 1e6];
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return (member.rings ??= outlines[shape[member.placed]].map((flat) =>
    Array.from({ length: flat.length / 2 }, (_, i) => [
      x + c * flat[2 * i] - s * flat[2 * i + 1],
      y - s * flat[2 * i] - c * flat[2 * i + 1],
    ]),
  ));
}

function outlineOf(member) {
  const drawn = (ring) =>
    `M${ring.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}${ring.length > 2 ? "z" : ""}`;
  return ringsOf(member).map(drawn).join("");
}

function boundsOf(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points)
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
  return points.length ? box : [0, 0, 0, 0];
}

const pointsOf = (listed) => listed.filter((member) => member.floors).flatMap((member) => ringsOf(member).flat());

/** Zero inside the member's outline. */
function distanceTo(member, x, y) {
  let [least, inside] = [Infinity, false];
  for (const ring of ringsOf(member)) {
    ring.forEach(([ax, ay], i) => {
      const [bx, by] = ring.at(i - 1);
      const [dx, dy] = [bx - ax, by - ay];
      const along = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0), 1);
      least = Math.min(least, Math.hypot(x - ax - along * dx, y - ay - along * dy));
      if (ay > y !== by > y && x < ax + ((y - ay) * dx) / dy) inside = !inside;
    });
  }
  return inside ? 0 : least;
}

/** Pixels to the inch. */
const [LEAST_SCALE, GREATEST_SCALE] = [0.005, 40];
/** Pixels by which a click may miss a member. */
const PICK_REACH = 7;

/** Pixels that are added to a click's miss, so that what is drawn in front is picked first, and a slab last. */
function pickPenalty(member) {
  if (member.kind === "slab") return 99;
  return isService(member) ? 8 : (LAYERS.length - layer(member)) / 2;
}

class Plan {
  /** `look` may hold `byStatus`, `rule`, `noServices`, the picked `member` or `issue`, and `only` it. */
  constructor(floor, width, height, look = {}) {
    Object.assign(this, { floor, look, x: 0, y: 0, scale: 1 });
    this.drawn = floor.members.map((member) => ({ member, ...grade(member, look.rule) }));
    this.drawn.sort((a, b) => layer(a.member) - layer(b.member) || a.rank - b.rank);
    const paths = this.drawn.map((item) => {
      if (look.byStatus && item.status) item.swatch = data.legend.find((swatch) => swatch.key === item.status);
      const style = `${item.member.kind} c-${item.swatch.key}`;
      return svg("path", { class: style, d: outlineOf(item.member), "data-guid": item.member.guid });
    });
    const under = this.drawn.filter((item) => layer(item.member) < LAYERS.indexOf("joist")).length;
    [this.casing, this.halo, this.overlay] = [
      svg("path", { class: "casing" }),
      svg("path", { class: "halo" }),
      svg("g"),
    ];
    this.world = svg("g", null, paths.slice(0, under), this.casing, paths.slice(under), this.halo);
    const style = look.noServices ? "plan no-services" : "plan";
    this.root = svg(
      "svg",
      { class: style, role: "img", "aria-label": `Plan of ${floorName(floor)}` },
      this.world,
      this.overlay,
    );
    this.resize(width, height);
    this.select(look.member, look.issue);
  }

  resize(width, height) {
    Object.assign(this, { width, height });
    this.root.setAttribute("viewBox", `0 0 ${width} ${height}`);
  }

  select(member, issue) {
    Object.assign(this.look, { member, issue });
    this.picked = (member ? [member] : (issue?.members ?? [])).filter((each) => each.floors?.includes(this.floor));
    if (!member)
      this.picked = this.picked.filter((each) => each.kind !== "slab" || issue.checks[0]?.members[0] === each);
    const joists = this.picked.filter((each) => each.kind === "joist");
    const others = this.picked.filter((each) => each.kind !== "joist");
    this.casing.setAttribute("d", joists.map(outlineOf).join(""));
    this.halo.setAttribute("d", others.map(outlineOf).join(""));
  }

  toScreen([x, y]) {
    return [(x - this.x) * this.scale + this.width / 2, (y - this.y) * this.scale + this.height / 2];
  }

  toWorld(x, y) {
    return [(x - this.width / 2) / this.scale + this.x, (y - this.height / 2) / this.scale + this.y];
  }

  sees(point, margin = 0) {
    const [x, y] = this.toScreen(point);
    return x > margin && y > margin && x < this.width - margin && y < this.height - margin;
  }

  /** The box around the floor's structure. Services may stray far from it. */
  get bounds() {
    const structure = this.floor.members.filter((member) => !isService(member));
    return (this.floor.bounds ??= boundsOf(pointsOf(structure.length ? structure : this.floor.members)));
  }

  fit([left, top, right, bottom] = this.bounds, around = 0) {
    const across = (this.width - 90) / Math.max(right - left + 2 * around, 24);
    const down = (this.height - 90) / Math.max(bottom - top + 2 * around, 24);
    this.moveTo((left + right) / 2, (top + bottom) / 2, Math.min(across, down));
  }

  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const [u, v] = this.toWorld(x, y);
    const scale = Math.min(Math.max(this.scale * factor, LEAST_SCALE), GREATEST_SCALE);
    this.moveTo(u - (x - this.width / 2) / scale, v - (y - this.height / 2) / scale, scale);
  }

  pan(dx, dy) {
    this.moveTo(this.x - dx / this.scale, this.y - dy / this.scale, this.scale);
  }

  moveTo(x, y, scale) {
    Object.assign(this, { x, y, scale: Math.max(scale, LEAST_SCALE) });
    this.world.setAttribute("transform", `translate(${this.toScreen([0, 0])}) scale(${this.scale})`);
    this.world.style.setProperty("--weight", `${Math.min(Math.max(Math.round(this.scale * 24) / 4, 1), 3)}px`);
    refill(this.overlay, overlayOf(this));
  }

  /** The member at a point of the screen. A near miss counts, and what is in front counts for more. */
  pick(x, y) {
    const point = this.toWorld(x, y);
    let [best, least] = [null, Infinity];
    for (const item of this.drawn) {
      const { member } = item;
      if (isService(member) && this.look.noServices) continue;
      const miss = distanceTo(member, ...point) * this.scale;
      const score = miss + pickPenalty(member);
      if (miss < PICK_REACH && score <= least) [best, least] = [item, score];
    }
    return best;
  }

  legend() {
    const used = new Set(this.drawn.map((item) => item.swatch.key));
    const key = (style, outline, label) =>
      html(
        "span",
        null,
        svg("svg", { width: 24, height: 12, "aria-hidden": true }, svg("path", { class: style, d: outline })),
        label,
      );
    const marker = (look, label) =>
      this.floor.issues.some((issue) => issue.look === look) &&
      html("span", null, html("span", { class: `badge ${look}` }, "n"), label);
    const swatches = data.legend.filter((swatch) => used.has(swatch.key)).reverse();
    const none = this.look.rule ? "Not under this rule" : data.legend[0].label;
    return [
      swatches.map(({ key: name, mark, label }) =>
        key(`joist c-${name}`, "M0 6H24", name === "none" ? none : `${mark} ${label}`),
      ),
      this.floor.members.some(isService) && !this.look.noServices && key("duct", "M1 1h22v10H1z", "Duct or pipe"),
      [marker("fail", "Failing issue"), marker("warning", "Warning")],
      [marker("unchecked", "Unchecked work"), marker("closed", "Issue that is not open")],
    ];
  }
}
