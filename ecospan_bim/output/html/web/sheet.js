// A check's calculation sheet. Its formulas and values come worded, and are only put together here.

function sheetTerms(check) {
  const [known, inputs, steps] = [new Map(), [], []];
  const slot = /\{(\w+)(!?)\}/g;
  for (const number of check.finding.terms) {
    const [symbol, label, value, bare, pattern, source, field, empirical] = data.checks.terms[number];
    if (pattern) {
      const numbers = pattern.replace(slot, (_, name, tight) => {
        const text = known.get(name)[empirical ? "bare" : "value"];
        return text[0] === "-" || (tight && text.includes(" ")) ? `(${text})` : text;
      });
      const formula = html("div", { class: "math" }, `= ${pattern.replace(slot, "$1")}`, html("br"), `= ${numbers}`);
      steps.push([symbol, [label, formula], value, source]);
    } else {
      inputs.push([symbol, label, value, field ? (data.checks.origins[check.origins][field] ?? "default") : source]);
    }
    known.set(symbol, { value, bare });
  }
  return { inputs, steps };
}

function sheetTable(heading, rows) {
  const styles = ["symbol math", null, "value", "source"];
  const line = (row) =>
    html(
      "tr",
      null,
      row.map((cell, i) => html("td", { class: styles[i] }, cell)),
    );
  return rows.length ? [html("h3", null, heading), html("table", null, rows.map(line))] : null;
}

function sheet(check) {
  const { finding } = check;
  const { inputs, steps } = sheetTerms(check);
  const disagreement = ({ title, sources, decision }) =>
    html("p", { class: "disagreement" }, html("b", null, `The sources disagree. ${title}.`), ` ${sources} ${decision}`);
  return html(
    "section",
    { class: "sheet" },
    html("p", { class: "soft" }, finding.clause),
    sheetTable("Inputs", inputs),
    sheetTable("Calculation", steps),
    sheetTable(
      "Also found",
      finding.reported.map(([label, value]) => ["", label, value, ""]),
    ),
    finding.notes.map((note) => html("p", null, `Note: ${note}`)),
    finding.disagreements.map((key) => disagreement(data.disagreements[key])),
    html("p", { class: "verdict" }, statusOf(finding.status), ` ${finding.comparison}`, html("br"), check.message),
  );
}

/** A line that opens into the sheet. `about` names the member, where that is not the one in the panel. */
function checkLine(check, about) {
  const { status, rule, utilisation } = check.finding;
  const message = html("span", { class: "soft" }, about ? `${about}: ` : "", check.message);
  const ratio = html("span", { class: "number" }, percent(utilisation));
  const line = html("details", { class: "check", "data-check": check.index, "data-rule": rule });
  line.append(html("summary", null, ratio, statusOf(status), " ", html("b", null, rule), message));
  line.build = () => line.children.length > 1 || line.append(sheet(check));
  line.addEventListener("toggle", line.build);
  return line;
}
