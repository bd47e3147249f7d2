// Unpacks the embedded results into members, checks and issues that refer to each other.

async function unpack(id) {
  const text = atob(byId(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

const data = await unpack("model-data");

const members = data.members.guid.map((guid, index) => ({
  index,
  guid,
  name: data.members.name[index] || guid,
  kind: data.members.kind[index],
  floor: data.members.floor[index],
  storey: data.members.storey[index],
  file: data.members.file_index[index],
  measures: data.measures[data.members.measures[index]],
  checks: [],
  involved: [],
  requirements: [],
  issues: [],
}));
const places = data.checks.places.map((place) => place.map((index) => members[index]));

const checks = data.checks.case.map((number, index) => {
  const [finding, message, origins] = data.checks.cases[number];
  const check = { index, message, origins, finding: data.checks.findings[finding] };
  check.members = places[data.checks.place[index]];
  const alsoOf = data.checks.also_of[data.checks.place[index]];
  for (const member of new Set(check.members))
    (member === check.members[0] || alsoOf.includes(member.index) ? member.checks : member.involved).push(check);
  return check;
});

for (const [number, { finding, message, origins, members: own }] of data.checks.requirements.entries()) {
  const requirement = { index: `provide-${number}`, finding, message, origins: data.checks.origins.push(origins) - 1 };
  for (const index of new Set(own)) members[index].requirements.push(requirement);
}

const issues = [...document.querySelectorAll("#issue-list .issue")].map((card, index) => {
  const { id, merged, members: own, checks: found } = data.issues[index];
  const number = Number(card.querySelector("h3 .badge").textContent);
  const issue = { id, card, number, merged, title: card.querySelector("h3 a").textContent };
  issue.open = ["new", "active"].includes(card.dataset.state);
  issue.look = issue.open ? card.dataset.status : "closed";
  issue.members = own.map((place) => members[place]);
  issue.checks = found.map((place) => checks[place]);
  for (const member of issue.members) member.issues.push(issue);
  return issue;
});

data.walls.forEach((own, wall) => own.forEach((index) => (members[index].wall = wall)));

const byGuid = new Map();
for (const [index, file, guid] of [...members.map((m) => [m.index, m.file, m.guid]), ...data.copies]) {
  if (!byGuid.has(guid)) byGuid.set(guid, []);
  const sharing = byGuid.get(guid);
  if (sharing.at(-1)?.member !== members[index]) sharing.push({ member: members[index], file });
}

const ruleNames = [...new Set(data.checks.findings.map((finding) => finding.rule))].sort();
const severity = (check) => data.severity[check.finding.status];
const worstFirst = (a, b) => severity(b) - severity(a) || (b.finding.utilisation ?? -1) - (a.finding.utilisation ?? -1);

/**
 * The worst of a member's checks, or of those of one rule, whose ratio then stands for the utilisation.
 * The legend runs from the best swatch to the worst.
 */
function grade(member, rule) {
  let [governing, swatch, utilisation] = [null, 0, null];
  for (const check of member.checks) {
    const { finding } = check;
    if (rule && finding.rule !== rule) continue;
    if (!governing || worstFirst(check, governing) < 0) governing = check;
    const ratio = rule ? finding.ratio : finding.utilisation;
    if (ratio !== null) utilisation = Math.max(utilisation ?? -Infinity, ratio);
    swatch = Math.max(swatch, finding.swatch);
  }
  return { governing, status: governing?.finding.status, rank: swatch, swatch: data.legend[swatch], utilisation };
}

/** A GlobalId may be in several files, or name a wall of many solids: `file` or `part` tells which is meant. */
function findMember({ member: guid, file, part }) {
  const sharing = byGuid.get(guid) ?? [];
  const inFile = sharing.filter((each) => String(each.file) === (file ?? "0"));
  const likely = (inFile.length ? inFile : sharing).map((each) => each.member);
  return sharing[part]?.member ?? likely.sort((a, b) => grade(b).rank - grade(a).rank)[0];
}

function memberKey(member) {
  const sharing = byGuid.get(member.guid);
  return { member: member.guid, part: sharing.length > 1 ? sharing.findIndex((each) => each.member === member) : null };
}
