// What is drawn over a plan at a constant size: grid lines, labels, issue markers, a scale and the model's axes.

/** Pixels: the radius of a grid line's bubble, and the height of an issue's marker. */
const [BUBBLE, MARKER] = [10, 19];
/** Pixels to the inch. Below the first, passes have no label. Above the second, all of an issue's spots show. */
const [FAR_SCALE, NEAR_SCALE] = [0.3, 0.6];
/** With more failures and warnings than this, a far view has no labels. */
const MOST_FAR_LABELS = 40;

/** The share of a line at which it enters and leaves a box, or null. */
function clip([ax, ay], [bx, by], [left, top, right, bottom]) {
  let [enter, leave] = [0, 1];
  for (const [start, run, low, high] of [
    [ax, bx - ax || 1e-9, left, right],
    [ay, by - ay || 1e-9, top, bottom],
  ]) {
    const shares = [(low - start) / run, (high - start) / run];
    [enter, leave] = [Math.max(enter, Math.min(...shares)), Math.min(leave, Math.max(...shares))];
  }
  return enter < leave ? [enter, leave] : null;
}

const between = ([ax, ay], [bx, by], share) => [ax + (bx - ax) * share, ay + (by - ay) * share];

/** Rectangles of the screen that are taken, in cells of a coarse grid. */
class Room {
  taken = new Set();

  claim(x, y, width, height) {
    const cells = [];
    for (let i = Math.round((x - width / 2) / 4); i < Math.round((x + width / 2) / 4); i++) {
      for (let j = Math.round((y - height / 2) / 4); j < Math.round((y + height / 2) / 4); j++)
        cells.push(i * 65536 + j);
    }
    if (cells.some((cell) => this.taken.has(cell))) return false;
    for (const cell of cells) this.taken.add(cell);
    return true;
  }
}

/** A line's bubble stays in sight, at its upper or left end. */
function gridLines(plan, room) {
  const edge = BUBBLE + 3;
  return data.plan.grid.map(([tag, ...tenths]) => {
    let [a, b] = [0, 1].map((i) => plan.toScreen(onPage(tenths, i)));
    if (a[0] + a[1] > b[0] + b[1]) [a, b] = [b, a];
    const shares = clip(a, b, [edge, edge, plan.width - edge, plan.height - edge]);
    if (!shares) return null;
    const [[x, y], end] = shares.map((share) => between(a, b, share));
    const width = Math.max(2 * BUBBLE, 7 * tag.length + 6);
    const bubble = svg("rect", {
      class: "bubble",
      x: x - width / 2,
      y: y - BUBBLE,
      width,
      height: 2 * BUBBLE,
      rx: BUBBLE,
    });
    const tagged = room.claim(x, y, width, 2 * BUBBLE) && [bubble, svg("text", { x, y }, tag)];
    return [svg("path", { class: "grid", d: `M${x} ${y}L${end}` }), tagged];
  });
}

/** The first place for a marker that is in sight and not taken, on a spiral out from its spot. */
function freePlace(plan, room, [u, v], width) {
  let place;
  for (let step = 0; step < 60; step++) {
    const ring = Math.floor(step / 4);
    const [angle, reach] = [(step * 2 - 1) * (Math.PI / 4) + ring * 0.7, 22 + 7 * ring];
    place = [u + reach * Math.cos(angle), v + reach * Math.sin(angle)];
    if (plan.sees(plan.toWorld(...place), 10) && room.claim(...place, width + 3, MARKER + 3)) break;
  }
  return place;
}

/** A marker stands beside its spot, further off where others are in the way. */
function markers(plan, room) {
  const { issue: picked, only, rule } = plan.look;
  const listed = plan.floor.issues.filter(
    (issue) => issue === picked || (!only && isFault(issue) && (!rule || isFoundUnder(issue, "rule", rule))),
  );
  const [leaders, badges] = [[], []];
  for (const { floor, at } of listed.flatMap((issue) => issue.spots))
    if (floor === plan.floor) room.claim(...plan.toScreen(at), 8, 8);
  for (const issue of listed) {
    const spots = issue.spots
      .filter((spot) => spot.floor === plan.floor && plan.sees(spot.at))
      .map((spot) => plan.toScreen(spot.at));
    if (!spots.length) continue;
    const [[u, v], width] = [spots[0], Math.max(MARKER, 7 * String(issue.number).length + 7)];
    const [x, y] = freePlace(plan, room, spots[0], width);
    const dots = issue === picked || plan.scale > NEAR_SCALE ? spots : spots.slice(0, 1);
    leaders.push(svg("path", { class: "ink", d: `M${u} ${v}L${x} ${y}` }));
    leaders.push(dots.map(([cx, cy]) => svg("circle", { class: "spot", cx, cy, r: issue === picked ? 4 : 2.5 })));
    const box = {
      x: x - width / 2,
      y: y - MARKER / 2,
      width,
      height: MARKER,
      rx: issue.look === "fail" ? 0 : MARKER / 2,
    };
    const style = `marker ${issue.look}${issue === picked ? " picked" : ""}`;
    const parts = [svg("title", null, issue.title), svg("rect", box), svg("text", { x, y }, issue.number)];
    badges.push(svg("a", { class: style, href: address("plans", { issue: issue.id }), tabindex: -1 }, parts));
  }
  return [leaders, badges];
}

/** Each member's mark and utilisation, the worst first, where there is room. They say what its colour says. */
function labels(plan, room) {
  plan.labelled ??= plan.drawn
    .filter(({ member, swatch, utilisation }) =>
      member.kind === "joist" ? swatch.mark || utilisation !== null : swatch.mark,
    )
    .filter(({ member, status }) => status !== "unchecked" || member.kind === "joist")
    .sort((a, b) => b.rank - a.rank || b.utilisation - a.utilisation);
  const isFlagged = ({ status }) => status === "fail" || status === "warning";
  const [far, crowded] = [plan.scale < FAR_SCALE, plan.labelled.filter(isFlagged).length > MOST_FAR_LABELS];
  return plan.labelled.map(({ member, swatch, status, utilisation }) => {
    const flagged = isFlagged({ status });
    if (far && (crowded || !flagged)) return null;
    const [ring] = ringsOf(member);
    const [a, b] = (member.kind === "joist" ? ring : [ring[0], ring[ring.length >> 1]]).map((point) =>
      plan.toScreen(point),
    );
    const shares = clip(a, b, [20, 20, plan.width - 20, plan.height - 20]);
    if (!shares) return null;
    let [x, y] = between(a, b, shares[0] * 0.66 + shares[1] * 0.34);
    // A low figure beside a mark would read as a pass.
    const words = `${swatch.mark} ${far || (swatch.mark && utilisation <= 1) ? "" : percent(utilisation)}`.trim();
    const upright = member.kind === "joist" && words.length > 1 && Math.abs(b[1] - a[1]) > Math.abs(b[0] - a[0]);
    if (upright) x -= 9;
    else if (words.length > 1 || member.kind !== "joist") y -= 9;
    const size = [6.5 * words.length + 4, 10];
    if (!room.claim(x, y, ...(upright ? size.reverse() : size))) return null;
    return svg(
      "text",
      { class: flagged ? "label flagged" : "label", x, y, transform: upright && `rotate(-90 ${x} ${y})` },
      words,
    );
  });
}

function scaleBar(plan) {
  const [unit, inches] = data.units === "SI" ? ["m", 1000 / data.si.in[0]] : ["ft", 12];
  const steps = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
  const size = steps.findLast((step) => step * inches * plan.scale < 130) ?? steps[0];
  const [across, y] = [size * inches * plan.scale, plan.height - 9];
  const [right, turn] = [plan.width - 38, (-data.plan.turn * 180) / Math.PI];
  return [
    svg("path", { class: "ink", d: `M${right - 26} ${y - 4}v4h${-across}v-4` }),
    svg("text", { class: "label", x: right - 26 - across / 2, y: y - 8 }, `${size} ${unit}`),
    svg(
      "g",
      { transform: `translate(${right} ${y - (turn > 5 ? 18 : 0)}) rotate(${turn})` },
      svg("title", null, "The model's axes"),
      svg("path", { class: "ink", d: "M-3-15l3-5 3 5m-3-5V0h20m-5-3l5 3-5 3" }),
      svg("text", { class: "label", y: -27 }, "Y"),
      svg("text", { class: "label", x: 27 }, "X"),
    ),
  ];
}

function overlayOf(plan) {
  const room = new Room();
  const [grid, marked] = [gridLines(plan, room), markers(plan, room)];
  return [svg("g", null, grid), plan.look.only ? null : labels(plan, room), svg("g", null, marked), scaleBar(plan)];
}
