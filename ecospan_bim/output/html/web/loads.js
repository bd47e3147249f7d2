// A member's service loads in the side panel: how much it carries, where that comes from, and what it rests on.

const LOAD_MEASURES = ["dead_kip", "live_kip"];
const UPRIGHT_KINDS = ["stud", "column", "wall"];

function sourcesOf(member) {
  const { source_list, source_lists, sources } = data.loads;
  return source_lists[source_list[member.index]].map((number) => {
    const [kind, floor, dead, live] = sources[number];
    return { kind, floor, dead, live };
  });
}

function reactionsOf(member) {
  return data.loads.supports[member.index].map(([support, number]) => {
    const [goesTo, dead, live] = data.loads.reactions[number];
    return { goesTo, support: members[support], dead, live };
  });
}

/** Each row has a `label`, and a `dead` and a `live` load that are null where they are not known. */
function loadTable(title, rows) {
  const heading = (words, style) => html("th", { scope: "col", class: style }, words);
  const cell = (load) => html("td", { class: "number" }, load === null ? "not known" : quantity(load, "kip"));
  const line = ({ label, dead, live }) => html("tr", null, html("th", { scope: "row" }, label), cell(dead), cell(live));
  const head = html("tr", null, heading(title), heading("Dead", "number"), heading("Live", "number"));
  return html("table", { class: "measures loads" }, html("thead", null, head), html("tbody", null, rows.map(line)));
}

function sourceLabel({ kind, floor }) {
  return floor ? `${capital(kind)}: ${floor}` : capital(kind);
}

function supportLabel({ goesTo, support }, linkTo) {
  if (goesTo === "ground") return "The ground";
  if (goesTo === "stranded") return html("span", { class: "status warning" }, "Nothing: this load is stranded");
  return support ? linkTo(support) : "Another member";
}

function loadsSection(member, linkTo) {
  const { dead_kip: dead, live_kip: live } = member.measures;
  const sources = sourcesOf(member).map((source) => ({ ...source, label: sourceLabel(source) }));
  const reactions = reactionsOf(member).map((reaction) => ({ ...reaction, label: supportLabel(reaction, linkTo) }));
  const label = UPRIGHT_KINDS.includes(member.kind) ? "At its foot" : "In all";
  const totals = dead === undefined ? [] : [{ label, dead, live }];
  const inDoubt = [...totals, ...reactions].some((row) => row.dead === null || row.live === null);
  const tables = [
    ["It carries", totals],
    [inDoubt ? "The known part comes from" : "It comes from", sources],
    ["It rests on", reactions],
  ].filter(([, rows]) => rows.length);
  if (!tables.length) return null;
  return [html("h3", null, "Service loads"), tables.map(([title, rows]) => loadTable(title, rows))];
}
