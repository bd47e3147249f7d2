// The table of members, the worst first.

const PAGE_OF_MEMBERS = 200;
const memberForm = byId("member-filters");
const anyFiledElsewhere = members.some((member) => member.storey && member.storey !== member.floor);
let listedMembers = [];
let memberQuery = null;

function addMemberRows() {
  const rows = byId("member-rows");
  const filters = formValues(memberForm);
  for (const { member, status, utilisation, governing } of listedMembers.slice(
    rows.rows.length,
    rows.rows.length + PAGE_OF_MEMBERS,
  )) {
    const name = link(member.name, "members", {
      ...filters,
      ...memberKey(member),
      check: filters.rule && governing?.index,
    });
    name.dataset.member = member.index;
    const cells = [
      name,
      capital(member.kind),
      member.floor,
      status && statusOf(status),
      percent(utilisation),
      governing?.finding.rule,
    ];
    rows.append(
      html(
        "tr",
        null,
        cells.map((cell, i) => html("td", { class: i === 4 && "number" }, cell)),
      ),
    );
  }
  byId("member-more").hidden = rows.rows.length >= listedMembers.length;
}

/** With a rule, a status finds the members that have such a check, even if they have a worse one too. */
function listMembers() {
  const { q, kind, status, rule, floor, storey, mark, issue } = formValues(memberForm);
  const found = searcher(q);
  const among = issue ? issues.find((each) => each.id === issue).members : members;
  const ofRule = ({ finding }) => finding.rule === rule && (!status || finding.status === status);
  listedMembers = among
    .filter((m) => (!kind || m.kind === kind) && (!mark || m.measures.mark === mark))
    .filter((m) => (!floor || m.floor === floor) && (!storey || m.storey === storey))
    .filter((m) => (!rule || m.checks.some(ofRule)) && found(() => `${m.name} ${m.guid} ${m.measures.mark ?? ""}`))
    .map((member) => ({ member, ...grade(member, rule) }))
    .filter((row) => rule || !status || row.status === status)
    .sort((a, b) => b.rank - a.rank || (b.utilisation ?? -1) - (a.utilisation ?? -1));
  memberQuery = address("", formValues(memberForm));
  byId("member-count").textContent =
    `${listedMembers.length.toLocaleString("en-US")} of ${counted(members.length, "member")}, the worst first`;
  byId("member-ratio").textContent = rule ? "Ratio" : "Utilisation";
  byId("member-rows").replaceChildren();
  addMemberRows();
}

function showMembers(values, member) {
  setForm(memberForm, values);
  const { storey } = memberForm.elements;
  storey.parentElement.hidden = !storey.value && !anyFiledElsewhere;
  if (memberQuery !== address("", formValues(memberForm))) listMembers();
  for (const name of byId("member-rows").querySelectorAll("a")) {
    name.ariaCurrent = name.dataset.member === String(member?.index) ? "true" : null;
  }
}

function setUpMembers() {
  const distinct = (pick) => [...new Set(members.map(pick))].filter(Boolean).sort(natural);
  const fields = memberForm.elements;
  addOptions(
    fields.kind,
    distinct((member) => member.kind),
    capital,
  );
  addOptions(fields.status, Object.keys(data.severity).reverse(), capital);
  addOptions(fields.rule, ruleNames);
  const usedNames = distinct((member) => member.floor);
  addOptions(fields.floor, new Set([...data.floors.filter((name) => usedNames.includes(name)), ...usedNames]));
  addOptions(
    fields.storey,
    distinct((member) => member.storey),
  );
  addOptions(
    fields.mark,
    distinct((member) => member.measures.mark),
  );
  for (const issue of issues) fields.issue.append(new Option(`Issue ${issue.number}`, issue.id));
  watchFilters(memberForm, "members", listMembers);
  byId("member-more").addEventListener("click", addMemberRows);
}
