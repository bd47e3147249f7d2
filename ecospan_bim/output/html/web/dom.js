// Making elements, and the addresses within the report. Text only ever enters the page as text.

const byId = (id) => document.getElementById(id);
const SVG = "http://www.w3.org/2000/svg";

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value != null && value !== false) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child || child === 0) node.append(child);
  return node;
}

const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) => filled(document.createElementNS(SVG, tag), attributes, children);

function refill(node, ...children) {
  node.replaceChildren();
  return filled(node, null, children);
}

const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1).replaceAll("_", " ");
const counted = (count, noun) => `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
const statusOf = (status) => html("span", { class: `status ${status}` }, capital(status));
const natural = new Intl.Collator("en", { numeric: true }).compare;
const announce = (words) => (byId("announcer").textContent = words);

/** Such as `#plans&member=<GlobalId>`. */
function address(view, values = {}) {
  const given = Object.entries(values).filter(([, value]) => value || value === 0);
  return "#" + [view, new URLSearchParams(given).toString().replaceAll("%24", "$")].filter(Boolean).join("&");
}

const link = (words, view, values) => html("a", { href: address(view, values) }, words);
const go = (view, values) => (location.hash = address(view, values));

function addOptions(select, values, label = String) {
  for (const value of values) select.append(new Option(label(value), value));
}

const formValues = (form) => Object.fromEntries(new FormData(form));

function setForm(form, values) {
  for (const field of form.elements) {
    if (!field.name) continue;
    field.value = values[field.name] ?? "";
    if (field.selectedIndex < 0) field.selectedIndex = 0;
  }
}

/** Keeps a view's filters in its address, so that a filtered list can be linked to. */
function watchFilters(form, view, apply) {
  const changed = () => {
    history.replaceState(null, "", address(view, formValues(form)));
    apply();
  };
  form.addEventListener("input", changed);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", (event) => {
    event.preventDefault();
    setForm(form, {});
    changed();
  });
}

/** A test of whether a text, which is only made if it is needed, holds every word of the query. */
function searcher(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (makeText) => {
    const text = words.length ? makeText().toLowerCase() : "";
    return words.every((word) => text.includes(word));
  };
}
